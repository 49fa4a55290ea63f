"""Factoring over the rationals, after Zassenhaus: factor modulo a prime, lift, and recombine."""

from collections.abc import Iterator
from itertools import combinations, count, islice
from math import comb, isqrt
from random import Random

from ..refusals import foresee, spend
from .polynomials import (
    Polynomial,
    common_divisor,
    derivative,
    divided,
    monic,
    plus,
    primitive,
    squarefree_part,
    times,
    trimmed,
)

# Each further prime rules out more degrees of factors, and may offer fewer pieces to recombine.
_PRIMES_COMPARED = 6


def is_prime(p: int) -> bool:
    return p > 1 and all(p % d for d in range(2, isqrt(p) + 1))


def is_irreducible(f: Polynomial) -> bool:
    return len(f) == 2 or (len(f) > 2 and [len(g) for g in irreducible_factors(f)] == [len(f)])


def irreducible_factors(polynomial: Polynomial) -> list[Polynomial]:
    """Each factor of a nonzero polynomial once, primitive, with a positive leading coefficient."""
    f = primitive(monic(polynomial))
    foresee(50 * len(f) ** 3, "factoring a polynomial")
    if not any(_stays_squarefree(f, p) for p in (1009, 1013, 1019)):
        f = squarefree_part(f)
    if len(f) <= 2:
        return [f] if len(f) == 2 else []
    degrees, choices = set(range(1, len(f) - 1)), []
    primes = (p for p in count(3) if is_prime(p) and _stays_squarefree(f, p))
    for p in islice(primes, _PRIMES_COMPARED):
        pieces, sums = list(_factors_modulo(monic(f, p), p)), {0}
        for piece in pieces:
            sums |= {s + len(piece) - 1 for s in sums}
        degrees &= sums
        if not degrees:
            return [f]
        choices.append((len(pieces), p, pieces))
    _, p, pieces = min(choices)
    # Mignotte: a factor, scaled to the leading coefficient of f, stays below half of this.
    bound = 2 ** len(f) * f[-1] * sum(map(abs, f))
    modulus = p
    while modulus <= bound:
        modulus *= modulus
    return _recombined(f, [_lifted(f, g, p, modulus) for g in pieces], modulus, degrees)


def _stays_squarefree(f: Polynomial, p: int) -> bool:
    return f[-1] % p != 0 and common_divisor(trimmed(f, p), derivative(f, p), p) == [1]


def _power_modulo(base: Polynomial, exponent: int, f: Polynomial, p: int) -> Polynomial:
    result = [1]
    for bit in f"{exponent:b}":
        result = divided(times(result, result, p), f, p)[1]
        if bit == "1":
            result = divided(times(result, base, p), f, p)[1]
    return result


def _factors_modulo(f: Polynomial, p: int) -> Iterator[Polynomial]:
    """The irreducible factors of degree d are those of t^(p^d) - t that have not come before."""
    frobenius, degree = [0, 1], 1
    while 2 * degree < len(f):
        frobenius = _power_modulo(frobenius, p, f, p)
        part = common_divisor(f, plus(frobenius, [0, 1], -1, p), p)
        yield from _factors_of_degree(part, degree, p, Random(0))
        f, degree = divided(f, part, p)[0], degree + 1
    if len(f) > 1:
        yield f


def _factors_of_degree(f: Polynomial, degree: int, p: int, rng: Random) -> list[Polynomial]:
    """Cantor and Zassenhaus: a random polynomial is a square modulo half of the factors."""
    while len(f) > degree + 1:
        guess = trimmed(rng.randrange(p) for _ in f)
        part = common_divisor(f, plus(_power_modulo(guess, p**degree // 2, f, p), [1], -1, p), p)
        if 1 < len(part) < len(f):
            halves = part, divided(f, part, p)[0]
            return [g for half in halves for g in _factors_of_degree(half, degree, p, rng)]
    return [f] if len(f) > 1 else []


def _lifted(f: Polynomial, g: Polynomial, p: int, modulus: int) -> Polynomial:
    """The factor modulo a power of p that is g modulo p, by Newton's method."""
    cofactor = divided(f, g, p)[0]
    inverse, m = _power_modulo(cofactor, p ** (len(g) - 1) - 2, g, p), p
    while m < modulus:
        m *= m
        g = plus(g, divided(times(divided(f, g, m)[1], inverse, m), g, m)[1], 1, m)
        correction = plus([2], times(inverse, divided(f, g, m)[0], m), -1, m)
        inverse = divided(times(inverse, correction, m), g, m)[1]
    return g


def _recombined(
    f: Polynomial, pieces: list[Polynomial], modulus: int, degrees: set[int]
) -> list[Polynomial]:
    """Every factor is a product of pieces, so the one with the fewest pieces is irreducible."""
    for size in range(1, len(pieces) // 2 + 1):
        spend(comb(len(pieces), size) * size * 20, "factoring a polynomial")
        for chosen in combinations(pieces, size):
            if sum(len(piece) - 1 for piece in chosen) not in degrees:
                continue
            candidate = f[-1:]
            for piece in chosen:
                candidate = times(candidate, piece, modulus)
            g = primitive([c - modulus if 2 * c > modulus else c for c in candidate])
            if g[0] and f[0] % g[0]:
                continue
            quotient, rest = divided(f, g)
            if not rest:
                others = [piece for piece in pieces if piece not in chosen]
                return [g, *_recombined(primitive(quotient), others, modulus, degrees)]
    return [f]
