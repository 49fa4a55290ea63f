"""The `for` and `if` clauses: reading them, and going through the values of their indices.

loops = {"for" range {"," range} | ("if" | "where") condition}
range = names ("in" | "=") (sum (".." | ":") sum | "range" "(" [sum ","] sum ")")
      | sum less names {less names} less sum
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from flint import fmpq

from pof_exact.reading.indexed.arithmetic import Scope, Value, number
from pof_exact.reading.tokens import NAME
from pof_exact.runtime.errors import LimitError

if TYPE_CHECKING:
    from pof_exact.reading.indexed.expressions import Reader

MAX_CLAUSES = 20

_NAMES = rf"{NAME}(?:\s*,\s*{NAME})*+"
_LISTED = re.compile(rf"{_NAMES}\s*(?:in\b|[=∈])")
_CHAINED = re.compile(rf"{_NAMES}\s*[<≤]")

Expression = Callable[[Scope], Value]
# An expression, and whether the inequality is strict.
Bound = tuple[Expression, bool]


@dataclass(frozen=True)
class Range:
    """An index that takes the integers above all of `lows` and below `high`, in ascending order."""

    name: str
    lows: tuple[Bound, ...]
    high: Bound

    def run(self, scope: Scope, cost: int) -> Iterator[None]:
        first = max(_nearest(scope, low, 1) for low in self.lows)
        last = _nearest(scope, self.high, -1)
        scope.spend(cost * max(1, last - first + 1))
        with scope.binding({self.name: fmpq(first)}):
            for value in range(first, last + 1):
                scope.indices[self.name] = fmpq(value)
                yield


@dataclass(frozen=True)
class Filter:
    """A condition on the indices before it."""

    condition: Expression

    def run(self, scope: Scope, cost: int) -> Iterator[None]:
        if number(self.condition(scope), "a condition") != 0:
            yield


@dataclass(frozen=True)
class Loops:
    """Nested clauses, the first outermost. `cost` is the work of one round, in characters."""

    clauses: tuple[Range | Filter, ...]
    cost: int

    def indices(self) -> list[str]:
        return [clause.name for clause in self.clauses if isinstance(clause, Range)]

    def run(self, scope: Scope, depth: int = 0) -> Iterator[None]:
        """Set the indices in `scope` to each combination in turn, in lexicographic order."""
        if depth == len(self.clauses):
            yield
            return
        for _ in self.clauses[depth].run(scope, self.cost):
            yield from self.run(scope, depth + 1)


def read_loops(reader: "Reader", start: int) -> Loops:
    """The clauses of the expression that began at `start`."""
    clauses: list[Range | Filter] = []
    while reader.accept("for", "if", "where"):
        if reader.last.text != "for":
            clauses.append(Filter(reader.condition()))
        else:
            clauses += _read_ranges(reader, clauses)
            while reader.accept(","):
                clauses += _read_ranges(reader, clauses)
        if len(clauses) > MAX_CLAUSES:
            raise reader.error(f"there are over {MAX_CLAUSES} indices and conditions", LimitError)
    loops = Loops(tuple(clauses), cost=reader.last.end - start)
    reader.indices.update(loops.indices())
    return loops


def _read_ranges(reader: "Reader", earlier: Sequence[Range | Filter]) -> list[Range]:
    """The ranges in `i, j in 1..n`, or in a chain such as `1 <= i < j, k <= n`."""
    text = reader.source.text
    if _LISTED.match(text, reader.token.start):
        names = reader.names()
        reader.take()
        low, high = _read_interval(reader)
        return [Range(name, (low,), high) for name in names]
    known = {"n", *(clause.name for clause in earlier if isinstance(clause, Range))}
    lows, strict, groups = [reader.sum()], _read_less(reader), []
    while reader.token.text not in known and _CHAINED.match(text, reader.token.start):
        names = reader.names()
        groups.append((names, tuple((low, strict) for low in lows)))
        lows, strict = [_index(name) for name in names], _read_less(reader)
    if not groups:
        raise reader.unexpected("a new index with both its bounds, as in 1 <= i <= n")
    high = reader.sum(), strict
    return [Range(name, below, high) for names, below in groups for name in names]


def _read_interval(reader: "Reader") -> tuple[Bound, Bound]:
    """`1..n` and `1:n` include their end; `range(1, n)` does not, as in Python."""
    if reader.accept("range"):
        *low, high = reader.arguments("()")
        if len(low) > 1:
            raise reader.error("a range takes no step; add a condition such as `if i % 2 == 1`")
        return (low[0] if low else lambda _: fmpq(0), False), (high, True)
    first = reader.sum()
    if not reader.accept("..", ":"):
        raise reader.unexpected("'..', as in i in 1..n")
    if reader.token.text.startswith("."):
        reader.seek(reader.token.start + 1)  # The third dot of 1...5 is no decimal point.
    return (first, False), (reader.sum(), False)


def _read_less(reader: "Reader") -> bool:
    """Read `<` or `<=`, and say whether it is strict."""
    if not reader.accept("<", "<="):
        raise reader.unexpected("a range such as 1 <= i <= n or i in 1..n (conditions follow `if`)")
    return reader.last.text == "<"


def _index(name: str) -> Expression:
    return lambda scope: scope.indices[name]


def _nearest(scope: Scope, bound: Bound, side: int) -> int:
    """The first integer that the bound admits above it (side 1) or below it (side -1)."""
    expression, strict = bound
    value = side * number(expression(scope), "a bound")
    return side * int(value.floor() + 1 if strict else value.ceil())
