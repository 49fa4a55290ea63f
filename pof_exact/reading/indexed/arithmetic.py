"""What the operators and functions of indexed notation compute, within limits.

A value is an exact number, or a polynomial that is still text: its indices are filled in, and the
ordinary parser expands it later, under its own limits.
"""

import math
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeAlias

from flint import fmpq

from pof_exact.reading.tokens import canonical
from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.progress import check_time

Value: TypeAlias = fmpq | str
Variable = tuple[str, tuple[int, ...]]

# Enough for coefficients such as n^n and n! at the largest n.
MAX_BITS = 2**14
# Characters of notation gone through, and of numbers written, for one n: some seconds of work.
MAX_WORK = 50_000_000


@dataclass
class Scope:
    """The values of n and the indices, and what has been met and spent so far.

    With a `modulus`, the indices of variables are reduced into 1..modulus. Without `variables`,
    only numbers are allowed.
    """

    indices: dict[str, fmpq]
    variables: dict[str, Variable] | None = None
    modulus: int | None = None
    work: int = field(default=0, init=False)

    def spend(self, work: int) -> None:
        check_time()
        self.work += work
        if self.work > MAX_WORK:
            raise LimitError("the ranges hold too many combinations of indices")

    @contextmanager
    def binding(self, values: Mapping[str, fmpq]) -> Iterator[None]:
        """Give values to new indices. After an error they stay, for its message."""
        for name in values.keys() & self.indices.keys():
            raise InputError(f"{name[:30]} has a value already and cannot be a new index")
        self.indices.update(values)
        yield
        for name in values:
            del self.indices[name]

    def look_up(self, name: str) -> Value:
        """The value of an index, or else a variable: x_1 is x[1], and x_i is x[i]."""
        if name in self.indices:
            return self.indices[name]
        letter, *suffixes = canonical(name).split("_")
        if all(x in self.indices or (x.isdecimal() and len(x) < 10) for x in suffixes):
            return self.variable(letter, [int(self.indices.get(x, x)) for x in suffixes])
        if any(set(x) <= self.indices.keys() for x in suffixes if x):
            raise InputError(f"write the indices of {name[:30]} in brackets, as in x[i, j]")
        return self.variable(name, ())

    def variable(self, letter: str, indices: Sequence[int]) -> str:
        """The name of a variable: `x3` for x[3], and `x_1_2` for x[1, 2]."""
        if self.variables is None:
            raise InputError(f"{letter[:30]} is not known here")
        if self.modulus is not None:
            indices = [(index - 1) % self.modulus + 1 for index in indices]
        if not all(0 <= index < 10**9 for index in indices):
            raise InputError(
                f"an index of {letter[:30]} is negative or huge; "
                "reduce it with % or add the line `indices modulo n`"
            )
        plain = len(indices) == 1 and not letter[-1].isdigit()
        name = ("" if plain else "_").join([letter, *map(str, indices)])
        if indices or name not in self.variables:
            self.variables[name] = letter, tuple(indices)
        return name

    def text(self, value: Value) -> str:
        """The value as an operand."""
        if isinstance(value, str):
            return value
        written = str(value) if value >= 0 and value.q == 1 else f"({value})"
        self.spend(len(written))
        return written

    def add(self, values: Sequence[Value]) -> Value:
        return self._fold(values, operator.add, fmpq(0), " + ")

    def multiply(self, values: Sequence[Value]) -> Value:
        return self._fold(values, operator.mul, fmpq(1), "*")

    def product(self, steps: Sequence[tuple[str, Value]]) -> Value:
        """Apply operators from left to right. An empty one is a product written without `*`."""
        factors: list[Value] = []
        before = "*"
        for sign, value in steps:
            if not sign and before not in ("", "*") and not isinstance(value, str):
                raise InputError(f"a {before} b c is ambiguous: write a {before} (b*c) or add a *")
            if sign in ("//", "%"):
                factors = [(quotient if sign == "//" else remainder)(self.multiply(factors), value)]
            else:
                factors.append(self.power(value, fmpq(-1)) if sign == "/" else value)
            before = sign
        return self.multiply(factors)

    def _fold(
        self, values: Sequence[Value], join: Callable[[fmpq, fmpq], fmpq], unit: fmpq, sign: str
    ) -> Value:
        total, texts = unit, []
        for value in values:
            if isinstance(value, str):
                texts.append(value)
            else:
                total = bounded(join(total, value))
        if not texts:
            return total
        return f"({sign.join(texts if total == unit else [self.text(total), *texts])})"

    def power(self, base: Value, exponent: Value) -> Value:
        times = integer(exponent, "an exponent")
        if isinstance(base, str):
            if times < 0:
                raise InputError("a variable cannot be in a denominator or have a negative power")
            return f"({base}^{self.text(exponent)})"
        if base == 0 and times < 0:
            raise InputError("division by zero")
        if base in (-1, 0, 1):
            return base ** (2 - times % 2) if times else fmpq(1)
        _require_bits((base.height_bits() - 1) * abs(times))
        return bounded(base**times)


def number(value: Value, what: str) -> fmpq:
    if isinstance(value, str):
        raise InputError(f"{what} must be a number, but {value[:30]} is not n or an index")
    return value


def integer(value: Value, what: str) -> int:
    exact = number(value, what)
    if exact.q != 1:
        raise InputError(f"{what} must be an integer, not {str(exact)[:30]}")
    return int(exact.p)


def bounded(value: fmpq) -> fmpq:
    _require_bits(value.height_bits())
    return value


def _require_bits(bits: int) -> None:
    if bits > MAX_BITS:
        raise LimitError(f"a number has over {MAX_BITS:,} bits, the limit")


def quotient(left: Value, right: Value) -> fmpq:
    """Division, rounded down."""
    if number(right, "a divisor") == 0:
        raise InputError("division by zero")
    return fmpq((number(left, "a dividend") / right).floor())


def remainder(left: Value, right: Value) -> fmpq:
    return left - quotient(left, right) * right


def _natural(value: fmpq) -> int:
    """An argument of factorial or binomial."""
    size = integer(value, "the argument")
    if not 0 <= size <= MAX_BITS:
        raise InputError(f"the argument must lie between 0 and {MAX_BITS:,}")
    return size


def _binomial(top: fmpq, bottom: fmpq) -> int:
    return math.comb(_natural(top), _natural(bottom)) if bottom >= 0 else 0


# Each function with its number of arguments; None stands for one or more.
FUNCTIONS: dict[str, tuple[int | None, Callable[..., fmpq | int]]] = {
    "abs": (1, abs),
    "binomial": (2, _binomial),
    "ceil": (1, lambda value: value.ceil()),
    "factorial": (1, lambda value: math.factorial(_natural(value))),
    "floor": (1, lambda value: value.floor()),
    "gcd": (None, lambda *values: math.gcd(*(integer(x, "the argument") for x in values))),
    "max": (None, lambda *values: max(values)),
    "min": (None, lambda *values: min(values)),
}
COMPARISONS: dict[str, Callable[[fmpq, fmpq], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "=": operator.eq,
    "!=": operator.ne,
    "≡": operator.eq,
    "≢": operator.ne,
}
