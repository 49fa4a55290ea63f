"""Settings that hold for a block of code, in its own thread only."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")


@contextmanager
def bound(variable: ContextVar[T], value: T) -> Iterator[None]:
    """Give the variable this value in the enclosed code."""
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)
