"""Real number fields. A rational element is always an int or a Fraction, never an `Algebraic`."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import prod

from ..refusals import spend
from .polynomials import (
    Number,
    Polynomial,
    bit_size,
    derivative,
    divided,
    fraction_steps,
    plus,
    root_bound,
    roots_between,
    sturm_chain,
    times,
    trimmed,
    value_of,
)


@dataclass
class Field:
    """Q(t), where t is the only root of an irreducible polynomial between lo and hi.

    Without such an interval, t is any complex root, and elements have no sign.
    """

    polynomial: Polynomial
    lo: Fraction = Fraction(0)
    hi: Fraction = Fraction(0)

    @property
    def degree(self) -> int:
        return len(self.polynomial) - 1

    def element(self, coefficients: Iterable[Number]) -> Number:
        """The number with these coefficients of 1, t, t^2, ..."""
        f = trimmed(coefficients)
        if len(f) > self.degree:
            f = divided(f, self.polynomial)[1]
        return Algebraic(self, f) if len(f) > 1 else sum(f)

    def trace(self, x: Number) -> Number:
        """The sum of the conjugates. By Lagrange, it is the top coefficient of x p' over p's."""
        product = self.element(times(coordinates_of(x), derivative(self.polynomial)))
        return Fraction(sum(coordinates_of(product)[self.degree - 1 :]), self.polynomial[-1])

    def narrow(self) -> None:
        """Halve the interval. The root is irrational, so it is never the middle."""
        middle = (self.lo + self.hi) / 2
        if (value_of(self.polynomial, middle) > 0) == (value_of(self.polynomial, self.lo) > 0):
            self.lo = middle
        else:
            self.hi = middle


RATIONALS = Field([0, 1])


@dataclass(frozen=True)
class Algebraic:
    """An irrational element of a field, and so not zero."""

    field: Field
    coefficients: Polynomial

    def __add__(self, other: Number) -> Number:
        return self.field.element(plus(self.coefficients, coordinates_of(other)))

    def __mul__(self, other: Number) -> Number:
        return self.field.element(times(self.coefficients, coordinates_of(other)))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Number:
        return self * -1

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    @cached_property
    def inverse(self) -> Number:
        """By Euclid's algorithm, in which g = v * self throughout."""
        f, g = self.field.polynomial, self.coefficients
        u: Polynomial = []
        v: Polynomial = [1]
        while len(g) > 1:
            quotient, rest = divided(f, g)
            f, g, u, v = g, rest, v, plus(u, times(quotient, v), -1)
        return self.field.element(divided(v, g)[0])


def coordinates_of(x: Number) -> Polynomial:
    return x.coefficients if isinstance(x, Algebraic) else trimmed([x])


def are_rational(numbers: Iterable[Number]) -> bool:
    return not any(isinstance(x, Algebraic) for x in numbers)


def reciprocal(x: Number) -> Number:
    return x.inverse if isinstance(x, Algebraic) else Fraction(1) / x


def power_of(x: Number, exponent: int) -> Number:
    bits = exponent * bit_size(coordinates_of(x))
    spend(exponent * fraction_steps(bits), "a power of a number")
    return prod([x] * exponent)


def number_steps(numbers: Iterable[Number]) -> int:
    """The cost of one multiplication and addition among these numbers."""
    lists = [coordinates_of(x) for x in numbers]
    length = max(map(len, lists), default=1)
    return length**2 * fraction_steps(max(map(bit_size, lists), default=0))


def approximation(x: Number, error: Fraction) -> Number:
    """A rational number within `error` of x, by the mean value theorem."""
    if not isinstance(x, Algebraic):
        return x
    field, slopes = x.field, [abs(c) for c in derivative(x.coefficients)]
    while (field.hi - field.lo) * value_of(slopes, int(max(-field.lo, field.hi)) + 1) > error:
        field.narrow()
    return value_of(x.coefficients, field.lo)


def sign_of(x: Number) -> int:
    error = Fraction(1, 16)
    while abs(near := approximation(x, error)) <= error and isinstance(x, Algebraic):
        error *= error
    return (near > 0) - (near < 0)


def real_fields(polynomial: Polynomial) -> list[Field]:
    """One field for each real root of an irreducible polynomial."""
    chain, bound = sturm_chain(polynomial), Fraction(root_bound(polynomial))
    pending, fields = [(-bound, bound)], []
    while pending:
        lo, hi = pending.pop()
        roots = roots_between(chain, lo, hi)
        if roots == 1:
            fields.append(Field(chain[0], lo, hi))
        elif roots:
            pending += [(lo, (lo + hi) / 2), ((lo + hi) / 2, hi)]
    return fields
