"""Isolation: the derivative of the identities is injective at the addends."""

from collections.abc import Sequence

from ..arithmetic.forms import coefficients_in, monomial_count, monomials_of
from ..arithmetic.modular import Points, foresee_rank, rank_modulo, residue
from ..arithmetic.polynomials import divided, monic, plus, times
from ..reading import Node
from ..refusals import require
from .addends import Conjugates, Sums
from .independence import SPARE_POINTS


def check_isolation(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> None:
    """The partial derivatives are sum q^d, and z sum d q^(d-1) for each monomial z.

    Over a class, their coefficients of 1, t, t^2, ... take their place.
    """
    n, parts = len(sums.variables), [part for each in classes for part in each.parts]
    moduli = [monic(each.field.polynomial) for each in classes]
    p = proof["prime"].prime([*coefficients_in(parts), *(c for f in moduli for c in f)])
    size = len(parts) * (1 + monomial_count(n, sums.k))
    foresee_rank(size, size + SPARE_POINTS)
    points = Points(proof["seed"].seed(), size + SPARE_POINTS, n, p)
    terms = [points.product(z, points.variables) for z in monomials_of(n, sums.k)] if size else []
    columns: list[Sequence[int]] = []
    for each, f in zip(classes, moduli, strict=True):
        modulus, e = [residue(c, p) for c in f], len(each.parts)
        values = zip(*map(points.evaluate, each.parts), strict=True)
        rows = [_value_and_slope(list(q), sums, modulus, p) for q in values]
        functions = list(zip(*rows, strict=True))
        columns += functions[:e] + [points.times(s, z) for s in functions[e:] for z in terms]
    injective = rank_modulo(columns, points.count, p) == size
    require(injective, "isolation.rank", "the Jacobian of the identities has a kernel")


def _value_and_slope(q: list[int], sums: Sums, modulus: list[int], p: int) -> list[int]:
    """The coefficients of sum q^d, and then those of sum d q^(d-1), at one point."""
    powers = [[1]]
    for _ in range(max(sums.given)):
        powers.append(divided(times(powers[-1], q, p), modulus, p)[1])
    value: list[int] = []
    slope: list[int] = []
    for d in sums.given:
        value, slope = plus(value, powers[d], 1, p), plus(slope, powers[d - 1], d, p)
    return [c for f in (value, slope) for c in f + [0] * (len(q) - len(f))]
