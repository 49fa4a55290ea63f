"""Integers given as formulas in n, such as the length of a study or the second size of a family."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from flint import fmpq

from pof_exact.reading.grammar.indexed import family_parser
from pof_exact.reading.grammar.tree import Node
from pof_exact.reading.grammar.unrolling import Scope
from pof_exact.runtime.errors import InputError


def integer_function(text: str, label: str = "the expression") -> Callable[[int], int]:
    """The function that an expression in n, such as `ceil((n+1)*(n+2)/6)`, stands for."""
    parser = family_parser(text, label)
    expression = parser.residue()
    if parser.token.kind != "end":
        raise parser.unexpected("an operator")

    def value(n: int) -> int:
        with _at(n, label) as scope:
            return scope.integer(expression, "the value")

    return value


def integer_ranges(text: str, label: str) -> Callable[[int], Iterator[int]]:
    """The integers that a list such as `1..n/2, n, 2n` holds at each n. Ends count."""
    parser = family_parser(text, label)

    def read_range() -> tuple[Node, Node | None]:
        return parser.residue(), parser.residue() if parser.accept("..", ":") else None

    ranges = parser.listed(read_range)
    if parser.token.kind != "end":
        raise parser.unexpected("an operator, '..' or a comma")

    def values(n: int) -> Iterator[int]:
        with _at(n, label) as scope:
            for first, last in ranges:
                if last is None:
                    yield scope.integer(first, "a value")
                else:
                    low, high = scope.number(first, "a bound"), scope.number(last, "a bound")
                    yield from range(int(low.ceil()), int(high.floor()) + 1)

    return values


@contextmanager
def _at(n: int, label: str) -> Iterator[Scope]:
    try:
        yield Scope({"n": fmpq(n)})
    except InputError as error:
        raise type(error)(f"{label}, at n = {n}: {error}") from None
