"""The syntax tree of a polynomial. `at` is a position in the source, for messages."""

from dataclasses import dataclass

import numpy as np
from flint import fmpq
from numpy.typing import NDArray


@dataclass(frozen=True, slots=True)
class Number:
    at: int
    value: fmpq


@dataclass(frozen=True, slots=True)
class Name:
    """A variable, a product such as `xy`, or the name of an earlier statement."""

    at: int
    word: str


@dataclass(frozen=True, slots=True)
class Sum:
    """Brackets always make a sum, if only of one term, so that (xy)^2 differs from xy^2."""

    at: int
    terms: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Product:
    at: int
    factors: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Negative:
    at: int
    operand: "Node"


@dataclass(frozen=True, slots=True)
class Reciprocal:
    at: int
    operand: "Node"


@dataclass(frozen=True, slots=True)
class Power:
    at: int
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True, slots=True)
class Listing:
    """Expressions between brackets, with commas."""

    at: int
    items: tuple["Node", ...]


@dataclass(frozen=True, slots=True, eq=False)
class Terms:
    """Many plain terms. Term t is numerators[t]/denominators[t] times the next counts[t] factors.

    A factor is an index into `powers`, which holds words with their exponents.
    """

    at: int
    numerators: list[int]
    denominators: list[int]
    counts: NDArray[np.int64]
    factors: NDArray[np.int32]
    powers: list[tuple[str, int]]


Node = Number | Name | Sum | Product | Negative | Reciprocal | Power | Listing | Terms
