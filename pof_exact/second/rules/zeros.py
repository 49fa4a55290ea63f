"""Real points, and the conditions that zeros of a sum of squares put on its squares."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..arithmetic.definiteness import is_definite
from ..arithmetic.fields import approximation, sign_of
from ..arithmetic.forms import Form, Monomial, applied, values_at
from ..arithmetic.matrices import matrix_product, plus_identity, transposed
from ..arithmetic.modular import LARGEST_PRIMES, foresee_rank, rank_modulo
from ..arithmetic.polynomials import Number, over_one_denominator
from ..reading import Names, Node

Point = Mapping[int, Number]

# Rows that approximations to these many bits cannot tell from dependent ones count as dependent.
_APPROXIMATION_BITS = (64, 512)


def read_point(node: Node, variables: Names) -> Point:
    """The stated coordinates. A rational point is scaled to integers by a positive number."""
    real, at = node.own_field(), node["at"]
    at.expect(isinstance(at.value, dict), "an object")
    point = {i: at[x].number(real) for i, x in enumerate(variables) if x in at.value}
    if real.degree > 1:
        return point
    return dict(zip(point, over_one_denominator(list(point.values()))[0], strict=True))


def sign_at(form: Form, point: Point) -> int:
    return sign_of(applied(values_at(form, point), form))


def conditions_at_least(
    points: Sequence[Point], zs: Sequence[Monomial], wanted: int, rational: bool
) -> int:
    """A lower bound on the rank of the values of the monomials at the points.

    Irrational rows are independent if the least singular value of an approximation exceeds the
    norm of its error.
    """
    foresee_rank(len(points), len(zs))
    rows, best = [values_at(zs, point) for point in points], 0
    if rational:
        for p in LARGEST_PRIMES:
            residues = ([row.get(z, 0) % p for z in zs] for row in rows)
            if (best := max(best, rank_modulo(residues, len(zs), p))) >= wanted:
                break
        return best
    for bits in _APPROXIMATION_BITS if len(points) <= len(zs) else ():
        error = Fraction(1, 2**bits)
        near = [[approximation(row.get(z, 0), error) // error for z in zs] for row in rows]
        gram = matrix_product(near, transposed(near))
        if is_definite(plus_identity(gram, -4 * len(points) * len(zs))):
            return len(points)
    return 0
