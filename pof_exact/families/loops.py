"""Going through the values of the indices in `for` and `if` clauses."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from flint import fmpq

from pof_exact.families.arithmetic import Scope, Value, number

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


def _nearest(scope: Scope, bound: Bound, side: int) -> int:
    """The first integer that the bound admits above it (side 1) or below it (side -1)."""
    expression, strict = bound
    value = side * number(expression(scope), "a bound")
    return side * int(value.floor() + 1 if strict else value.ceil())
