"""The values of n, and of a second size m, that a sweep goes through."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from numbers import Integral

from pof_exact.reading.formulas import integer_ranges
from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.limits import MAX_VARIABLES

_RANGE = re.compile(r"([0-9]{1,18})(?:\s*(?:\.\.\.?|-)\s*([0-9]{1,18}))?")


def read_sizes(spec: str | int | Iterable[int]) -> tuple[int, ...]:
    """The distinct sizes in `8`, `range(2, 9)` or `"2,4,7..9"`, in their order. Ends count."""
    sizes = _checked(_written(spec) if isinstance(spec, str) else spec, "n")
    if not sizes:
        raise InputError("no value of n is given")
    return sizes


def read_second_sizes(
    spec: str | int | Iterable[int] | Callable[[int], int | Iterable[int]],
) -> Callable[[int], tuple[int, ...]]:
    """The values of m at each n: sizes as for n, a text such as `1..n` or `2n`, or a function.

    A range that is given in terms of n may be empty at some n.
    """
    if isinstance(spec, str) and not all(_RANGE.fullmatch(x.strip()) for x in spec.split(",")):
        spec = integer_ranges(spec, "the values of m")
    if callable(spec):
        return lambda n: _checked(spec(n), "m")
    sizes = _checked(_written(spec) if isinstance(spec, str) else spec, "m")
    return lambda _: sizes


def _checked(values: int | Iterable[int], name: str) -> tuple[int, ...]:
    sizes = list(islice(values, MAX_VARIABLES + 1)) if isinstance(values, Iterable) else [values]
    for size in sizes:
        if isinstance(size, bool) or not isinstance(size, Integral):
            raise InputError(f"{name} must be an integer, not {type(size).__name__}")
        if size < 1:
            raise InputError(f"{name} must be at least 1")
        if size > MAX_VARIABLES:
            raise LimitError(f"{name} is over {MAX_VARIABLES:,}, the limit")
    if len(sizes) > MAX_VARIABLES:
        raise LimitError(f"there are over {MAX_VARIABLES:,} values of {name}, the limit")
    return tuple(dict.fromkeys(map(int, sizes)))


def _written(text: str) -> Iterator[int]:
    for part in text.split(","):
        match = _RANGE.fullmatch(part.strip())
        if not match:
            raise InputError(
                f"cannot read {part[:40]!r} as values of n: write 8, 2..12 or 2,4,7..9"
            )
        first, last = int(match[1]), int(match[2] or match[1])
        if first > last:
            raise InputError(f"the range {match[0]} is empty: put the smaller end first")
        yield from range(first, last + 1)
