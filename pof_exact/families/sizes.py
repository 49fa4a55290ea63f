"""The values of n that a sweep goes through."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from numbers import Integral

from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.limits import MAX_VARIABLES

_RANGE = re.compile(r"([0-9]{1,18})(?:\s*(?:\.\.\.?|-)\s*([0-9]{1,18}))?")


def read_sizes(spec: str | int | Iterable[int]) -> tuple[int, ...]:
    """The distinct sizes in `8`, `range(2, 9)` or `"2,4,7..9"`, in their order. Ends count."""
    values = _written(spec) if isinstance(spec, str) else spec
    sizes = list(islice(values, MAX_VARIABLES + 1)) if isinstance(values, Iterable) else [values]
    for size in sizes:
        if isinstance(size, bool) or not isinstance(size, Integral):
            raise InputError(f"n must be an integer, not {type(size).__name__}")
        if size < 1:
            raise InputError("n must be at least 1")
        if size > MAX_VARIABLES:
            raise LimitError(f"n is over {MAX_VARIABLES:,}, the limit")
    if not sizes:
        raise InputError("no value of n is given")
    if len(sizes) > MAX_VARIABLES:
        raise LimitError(f"there are over {MAX_VARIABLES:,} values of n, the limit")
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
