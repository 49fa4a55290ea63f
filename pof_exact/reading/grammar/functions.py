"""The functions of indexed notation. They take numbers, and a truth value is 0 or 1."""

import math
import operator
from collections.abc import Callable

from flint import fmpq, fmpz

from pof_exact.runtime.errors import InputError

# Enough for coefficients such as n^n and n! at the largest n.
MAX_BITS = 2**14

Function = Callable[..., fmpq | fmpz | int]


def integer(value: fmpq, what: str = "the argument") -> int:
    if value.q != 1:
        raise InputError(f"{what} must be an integer, not {str(value)[:30]}")
    return int(value.p)


def _natural(value: fmpq) -> int:
    if not 0 <= integer(value) <= MAX_BITS:
        raise InputError(f"the argument must lie between 0 and {MAX_BITS:,}")
    return int(value)


# Each function with its number of arguments; None stands for one or more.
FUNCTIONS: dict[str, tuple[int | None, Function]] = {
    "abs": (1, abs),
    "binomial": (2, lambda n, k: math.comb(_natural(n), _natural(k)) if k >= 0 else 0),
    "ceil": (1, fmpq.ceil),
    "factorial": (1, lambda value: math.factorial(_natural(value))),
    "floor": (1, fmpq.floor),
    "gcd": (None, lambda *values: math.gcd(*map(integer, values))),
    "max": (None, lambda *values: max(values)),
    "min": (None, lambda *values: min(values)),
}
COMPARISONS: dict[str, Function] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    **dict.fromkeys(["==", "=", "≡"], operator.eq),
    **dict.fromkeys(["!=", "≢"], operator.ne),
}
OPERATORS: dict[str, Function] = {
    **COMPARISONS,
    "not": lambda value: value == 0,
    "//": lambda a, b: (a / b).floor(),
    "%": lambda a, b: a - (a / b).floor() * b,
}
