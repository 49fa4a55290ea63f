"""Polynomials in t as lists of coefficients, constant term first, with no zero at the end.

With a `modulus` the coefficients are integers modulo it, and otherwise rational numbers.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise, zip_longest
from math import gcd, lcm
from typing import Any

from ..refusals import spend

# An int or a Fraction; in forms and matrices also an element of a number field.
Number = Any
Polynomial = list[Number]


def bit_size(numbers: Iterable[Number]) -> int:
    """The length of the longest of some rational numbers."""
    return max((x.numerator.bit_length() + x.denominator.bit_length() for x in numbers), default=0)


def integer_steps(bits: int) -> int:
    """The cost of multiplying integers of this length."""
    return 1 + (bits // 300) ** 2


def fraction_steps(bits: int) -> int:
    """The cost of multiplying and adding fractions of this length, mostly for their gcds."""
    return 20 + bits // 20 + (bits // 200) ** 2


def over_one_denominator(numbers: Sequence[Number]) -> tuple[list[int], int]:
    """The numerators of rational numbers over their least common denominator, and that."""
    common = 1
    for denominator in {x.denominator for x in numbers}:
        spend(integer_steps(common.bit_length()), "a common denominator")
        common = lcm(common, denominator)
    words = len(numbers) * (1 + common.bit_length() // 1000)
    spend(3 * words, "a common denominator", words)
    return [x.numerator * (common // x.denominator) for x in numbers], common


def trimmed(coefficients: Iterable[Number], modulus: int = 0) -> Polynomial:
    f = [c % modulus for c in coefficients] if modulus else list(coefficients)
    while f and not f[-1]:
        f.pop()
    return f


def plus(f: Polynomial, g: Polynomial, factor: Number = 1, modulus: int = 0) -> Polynomial:
    """f + factor * g."""
    return trimmed((a + factor * b for a, b in zip_longest(f, g, fillvalue=0)), modulus)


def times(f: Polynomial, g: Polynomial, modulus: int = 0) -> Polynomial:
    spend(len(f) * len(g) * _coefficient_steps(f + g, modulus), "a product of polynomials")
    result = [0] * (len(f) + len(g))
    for i, a in enumerate(f):
        if a:
            result[i : i + len(g)] = [c + a * b for c, b in zip(result[i:], g, strict=False)]
    return trimmed(result, modulus)


def divided(f: Polynomial, g: Polynomial, modulus: int = 0) -> tuple[Polynomial, Polynomial]:
    """The quotient and the remainder."""
    length = max(0, len(f) - len(g) + 1)
    spend(length * len(g) * _coefficient_steps(f + g, modulus), "a division of polynomials")
    unit = pow(g[-1], -1, modulus) if modulus else Fraction(1) / g[-1]
    rest, quotient = list(f), [0] * length
    for i in reversed(range(length)):
        top = rest.pop() * unit
        quotient[i] = top = top % modulus if modulus else top
        if top:
            rest[i:] = [a - top * b for a, b in zip(rest[i:], g, strict=False)]
    return trimmed(quotient), trimmed(rest, modulus)


def _coefficient_steps(f: Polynomial, modulus: int) -> int:
    return integer_steps(modulus.bit_length()) if modulus else fraction_steps(bit_size(f))


def primitive(f: Polynomial) -> Polynomial:
    """The positive multiple with coprime integer coefficients."""
    integers = over_one_denominator(f)[0]
    content = gcd(*integers)
    return [c // content for c in integers]


def monic(f: Polynomial, modulus: int = 0) -> Polynomial:
    return divided(f, f[-1:], modulus)[0]


def common_divisor(f: Polynomial, g: Polynomial, modulus: int = 0) -> Polynomial:
    """The monic greatest common divisor."""
    while g:
        rest = divided(f, g, modulus)[1]
        f, g = g, rest if modulus else primitive(rest)
    return monic(f, modulus)


def derivative(f: Polynomial, modulus: int = 0) -> Polynomial:
    return trimmed([j * c for j, c in enumerate(f)][1:], modulus)


def squarefree_part(f: Polynomial) -> Polynomial:
    """The primitive polynomial with the same roots, all simple."""
    return primitive(divided(f, common_divisor(f, derivative(f)))[0])


def value_of(f: Polynomial, x: Number) -> Number:
    """f(x), for a rational x. Horner's rule runs on the numerator and denominator of x."""
    spend(len(f) * integer_steps(bit_size(f) + len(f) * bit_size([x])), "a value of a polynomial")
    total, scale = 0, 1
    for c in reversed(f):
        total, scale = total * x.numerator + c * scale, scale * x.denominator
    return Fraction(total * x.denominator, scale)


def interpolated(values: Sequence[Number]) -> Polynomial:
    """The polynomial with these values at 0, 1, 2, ..., by Newton's differences."""
    spend(len(values) ** 2 * fraction_steps(bit_size(values)), "an interpolation")
    f: Polynomial = []
    binomial: Polynomial = [1]
    for j in range(len(values)):
        f = plus(f, binomial, values[0])
        binomial = times(binomial, [Fraction(-j, j + 1), Fraction(1, j + 1)])
        values = [b - a for a, b in pairwise(values)]
    return f


def sturm_chain(f: Polynomial) -> list[Polynomial]:
    chain = [primitive(f), primitive(derivative(f))]
    while chain[-1]:
        chain.append(primitive([-c for c in divided(chain[-2], chain[-1])[1]]))
    return chain[:-1]


def roots_between(chain: Sequence[Polynomial], lo: Number, hi: Number) -> int:
    """Sturm's theorem: the number of roots in (lo, hi] of a squarefree polynomial."""

    def changes(x: Number) -> int:
        signs = [value > 0 for f in chain if (value := value_of(f, x))]
        return sum(a != b for a, b in pairwise(signs))

    return changes(lo) - changes(hi)


def root_bound(f: Polynomial) -> int:
    """A power of two above twice every |c_(n-j) / c_n|^(1/j), and so above every root."""
    ratios = [abs(c) // abs(f[-1]) + 1 for c in reversed(f[:-1])]
    return 4 << max((r.bit_length() // j for j, r in enumerate(ratios, 1)), default=0)


def has_only_real_roots(f: Polynomial) -> bool:
    """For a squarefree polynomial."""
    bound = root_bound(f)
    return roots_between(sturm_chain(f), -bound, bound) == len(f) - 1
