"""The three ways in which a file is not accepted, and the account of the work done on it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# A step is one multiplication and addition of small integers: some 20 minutes in all.
MAX_STEPS = 10**10
# The numbers that one matrix or polynomial may hold: a few gigabytes.
MAX_ENTRIES = 2 * 10**7

_steps_left: ContextVar[int] = ContextVar("steps_left", default=MAX_STEPS)


class NoCertificate(Exception):
    """The text is not the JSON of a certificate."""


class TooLarge(Exception):
    """The certificate is neither accepted nor rejected: checking it would cost too much."""


class Invalid(Exception):
    """The certificate does not prove its claim. `rule` names the test that it failed."""

    def __init__(self, rule: str, detail: str) -> None:
        super().__init__(rule, detail)
        self.rule, self.detail = rule, detail


def require(condition: object, rule: str, detail: str) -> None:
    if not condition:
        raise Invalid(rule, detail)


@contextmanager
def allowance(steps: int) -> Iterator[None]:
    """Let the enclosed code spend this many steps."""
    token = _steps_left.set(steps)
    try:
        yield
    finally:
        _steps_left.reset(token)


def foresee(steps: int, what: str, entries: int = 0) -> None:
    """Give up before starting on `what`, if its estimated steps or entries are too many."""
    if entries > MAX_ENTRIES:
        raise TooLarge(f"{what} would hold {_roughly(entries)} numbers, past {MAX_ENTRIES:,}")
    if steps > (left := _steps_left.get()):
        raise TooLarge(f"{what} would take {_roughly(steps)} steps, and {left:,} are left")


def spend(steps: int, what: str, entries: int = 0) -> None:
    """Book the steps of an operation that is about to start."""
    foresee(steps, what, entries)
    _steps_left.set(_steps_left.get() - steps)


def _roughly(number: int) -> str:
    return f"{number:,}" if number < 10**15 else f"some 10^{int(number.bit_length() * 0.30103)}"
