"""Real points: the signs of forms there, and the conditions that vanishing there imposes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from flint import arb_mat, fmpq, fmpq_poly

from pof_exact.algebra import modular, monomials
from pof_exact.algebra.elimination import rank_mod
from pof_exact.algebra.field_matrices import Entries, Q
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form, Scalar, numerator_matrix, occurring
from pof_exact.algebra.monomials import Ranks
from pof_exact.algebra.rationals import common_denominator
from pof_exact.runtime.limits import require_memory
from pof_exact.runtime.precision import workprec
from pof_exact.runtime.progress import check_time

# A determinant that balls of these precisions cannot tell from zero counts as zero.
_PRECISIONS = (128, 1024, 8192)
# A rank is lost modulo a prime with a chance of about 1/p, so a few primes are enough.
_PRIMES_TRIED = 3


@dataclass(frozen=True)
class Point:
    """A real point by its nonzero coordinates: integers, or polynomials in the field's t."""

    real: RealField
    coordinates: dict[int, int | fmpq_poly]

    @classmethod
    def rational(cls, values: Mapping[int, Scalar] | Sequence[Scalar]) -> "Point":
        """The point with these coordinates, scaled by a positive number to integers."""
        pairs = values.items() if isinstance(values, Mapping) else enumerate(values)
        nonzero = {i: fmpq(value) for i, value in pairs if value}
        scale = common_denominator(nonzero.values())
        return cls(Q, {i: int((value * scale).p) for i, value in nonzero.items()})


class Evaluator:
    """Values of some monomials. A sparse point costs only the monomials that it does not kill."""

    def __init__(self, n: int, degree: int, ranks: Ranks) -> None:
        self.powers, self.degree = monomials.exponents(n, degree, ranks), degree

    def __call__(self, point: Point) -> tuple[Ranks, Entries]:
        """The places of the monomials in the point's variables, and their values there."""
        check_time()
        powers = self.powers[:, list(point.coordinates)]
        places = np.flatnonzero(powers.sum(axis=1) == self.degree)
        values = np.ones(len(places), dtype=object)
        for column, value in zip(powers[places].T, point.coordinates.values(), strict=True):
            table = np.ones(column.max(initial=0) + 1, dtype=object)
            for power in range(1, len(table)):
                table[power] = table[power - 1] * value
                if isinstance(value, fmpq_poly):
                    table[power] = point.real.field.reduce(table[power])
            values *= table[column]
        return places, values


def signs_at(forms: Sequence[Form], points: Sequence[Point]) -> list[set[int]]:
    """For each point, the signs that one or more forms of one degree take there."""
    ranks = occurring(forms)
    rows = numerator_matrix(forms, ranks)[0]
    evaluate = Evaluator(len(forms[0].variables), forms[0].degree, ranks)
    signs = []
    for point in points:
        places, values = evaluate(point)
        totals = (rows[:, places] * values).sum(axis=1)
        signs.append({point.real.sign(fmpq_poly([1]) * x) if x != 0 else 0 for x in totals})
    return signs


def conditions(points: Sequence[Point], n: int, degree: int, ranks: Ranks, wanted: int) -> int:
    """A lower bound on the rank of the matrix A of the values of the monomials at the points.

    Lemma. A minor that is nonzero modulo a prime is nonzero. If a ball around det(AAᵀ) excludes
    zero, the rows of A are independent. The search for a good prime ends at the rank `wanted`.
    """
    require_memory(40 * len(points) * len(ranks), "the values of monomials at real zeros")
    rows = list(map(Evaluator(n, degree, ranks), points))
    if not rows or not len(ranks):
        return 0
    if all(point.real.field.degree == 1 for point in points):
        best = 0
        for _, p in zip(range(_PRIMES_TRIED), modular.primes(), strict=False):
            matrix = np.zeros((len(rows), len(ranks)))
            for row, (places, values) in zip(matrix, rows, strict=True):
                row[places] = values % p
            best = max(best, rank_mod(matrix, p))
            if best >= wanted:
                break
        return best
    for bits in _PRECISIONS if len(points) <= len(ranks) else ():
        with workprec(bits):
            balls = arb_mat(len(rows), len(ranks))
            for i, (point, (places, values)) in enumerate(zip(points, rows, strict=True)):
                for j, value in zip(places.tolist(), values, strict=True):
                    balls[i, j] = point.real.approximate(fmpq_poly([1]) * value, bits)
            if (balls * balls.transpose()).det() > 0:
                return len(points)
    return 0
