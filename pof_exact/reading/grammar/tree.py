"""The syntax tree of a polynomial. `at` is a position in the source, for messages."""

from typing import NamedTuple

import numpy as np
from flint import fmpq
from numpy.typing import NDArray


class Number(NamedTuple):
    at: int
    value: fmpq


class Name(NamedTuple):
    """A variable, a product such as `xy`, or the name of an earlier statement."""

    at: int
    word: str


class Sum(NamedTuple):
    """Brackets always make a sum, if only of one term, so that (xy)^2 differs from xy^2."""

    at: int
    terms: tuple["Node", ...]


class Product(NamedTuple):
    at: int
    factors: tuple["Node", ...]


class Power(NamedTuple):
    at: int
    base: "Node"
    exponent: "Node"


class Listing(NamedTuple):
    """Expressions between brackets, with commas."""

    at: int
    items: tuple["Node", ...]


class Terms(NamedTuple):
    """Many plain terms. Term t is numerators[t]/denominators[t] times the next counts[t] factors.

    A factor is an index into `powers`, which holds words with their exponents.
    """

    at: int
    numerators: list[int]
    denominators: list[int]
    counts: NDArray[np.int64]
    factors: NDArray[np.int32]
    powers: list[tuple[str, int]]


class Indexed(NamedTuple):
    """A variable such as x[i + 1]. This and the nodes below belong to indexed notation."""

    at: int
    letter: str
    indices: tuple["Node", ...]


class Call(NamedTuple):
    """A function or an operator that takes numbers."""

    at: int
    name: str
    arguments: tuple["Node", ...]


class Range(NamedTuple):
    """An index that takes the integers above all of `lows` and below `high`."""

    name: str
    lows: tuple["Bound", ...]
    high: "Bound"


class Loops(NamedTuple):
    """Ranges and conditions, the first outermost. `cost` is the length of one round's text."""

    clauses: tuple["Range | Node", ...] = ()
    cost: int = 0

    @property
    def indices(self) -> list[str]:
        return [clause.name for clause in self.clauses if isinstance(clause, Range)]


class Aggregate(NamedTuple):
    """The sum, prod or list of a term over some indices."""

    at: int
    kind: str
    term: "Node"
    loops: Loops


Plain = Number | Name | Sum | Product | Power | Listing | Terms
Node = Plain | Indexed | Call | Aggregate
# An expression, and whether the inequality is strict.
Bound = tuple[Node, bool]


def negative(at: int, node: Node) -> Product:
    return Product(at, (Number(at, fmpq(-1)), node))


def reciprocal(at: int, node: Node) -> Power:
    return Power(at, node, Number(at, fmpq(-1)))
