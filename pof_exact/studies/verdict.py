"""Is the Gram matrix of a sum of given squares of quadrics unique? A proof either way."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
from flint import fmpq_mat

from pof_exact.algebra import linear, monomials
from pof_exact.algebra.definite import Floats
from pof_exact.algebra.forms import Form, coefficient_matrix, forms_from_rows
from pof_exact.algebra.multiplication import dot
from pof_exact.algebra.points import Point
from pof_exact.certificate.checker import certified
from pof_exact.certificate.records.enclosure import ByNearby, ByZeros, Enclosure
from pof_exact.certificate.records.support import Representation
from pof_exact.certificate.rejection import Rejected
from pof_exact.numeric.fitting.real_zeros import isolated_real_zeros
from pof_exact.numeric.sdp.exposing import Exposed, MomentSpace, Movable, decide
from pof_exact.numeric.sdp.gram_map import GramMap
from pof_exact.prove.bases import float_array
from pof_exact.prove.nearby.functional import find_nearby
from pof_exact.prove.relations.independence import propose_independence
from pof_exact.prove.support.proof import rational_representation
from pof_exact.studies.sampling import GRID, through_points
from pof_exact.studies.second_gram import gram_matrices
from pof_exact.studies.tasks import INCONCLUSIVE, Outcome

# Real zeros are rounded to multiples of 1/grid. The first is nearly always fine enough, and keeps
# the certificate short.
_ZERO_GRIDS = (2**6 * GRID, 2**20 * GRID)


def settle_uniqueness(forms: tuple[Form, ...]) -> Outcome:
    """The verdict of the first proposed certificate that the checker accepts."""
    for claim in _proposals(forms):
        with suppress(Rejected):
            certificate = certified(claim)[0]
            return Outcome("unique" if claim.unique else "not_unique", certificate=certificate)
    return Outcome(INCONCLUSIVE, "it is too near the border between the two cases for doubles")


def _proposals(forms: tuple[Form, ...]) -> Iterator[Representation]:
    variables, n = forms[0].variables, len(forms[0].variables)
    addends, ranks = coefficient_matrix(forms, np.arange(monomials.count(n, 2)))
    gram_map = GramMap(n, 2, ranks)
    space = MomentSpace.of(gram_map)
    side = decide(space, float_array(addends))
    if isinstance(side, Movable):
        basis = forms_from_rows(variables, 2, linear.identity(len(ranks)), ranks)
        yield _not_unique(forms, basis, addends, side.direction, None)
    elif isinstance(side, Exposed):
        proof = find_nearby(forms, ranks, functional=side.point / gram_map.product_scales)
        if proof is not None:
            yield _unique(forms, ByNearby(False, proof))
    if len(forms) == n - 1:
        zeros = isolated_real_zeros(float_array(addends), n, seed=0)
        for grid in _ZERO_GRIDS if len(zeros) else ():
            yield from _with_rational_zeros(forms, space, np.rint(zeros * grid).astype(np.int64))


def _with_rational_zeros(
    forms: tuple[Form, ...], space: MomentSpace, points: monomials.Ranks
) -> Iterator[Representation]:
    """Round the sample anew, to forms that vanish at the points, and decide on that face.

    Every Gram matrix lives on the quadrics through the real zeros. Those of a plainly rounded
    sample are algebraic of degree 2^(n−1), and then no rational second Gram matrix need exist.
    """
    variables, exact = forms[0].variables, points.astype(object)
    rows, columns = np.triu_indices(len(variables))
    values = fmpq_mat((exact[:, rows] * exact[:, columns]).tolist())
    moved = through_points(forms, values)
    if moved is None:
        return
    addends, ranks = coefficient_matrix(moved, np.arange(len(rows)))
    face, pivots = linear.echelon(linear.kernel(values))
    side = decide(space.restricted(float_array(face)), float_array(addends))
    if isinstance(side, Movable):
        yield _not_unique(
            moved,
            forms_from_rows(variables, 2, face, ranks),
            linear.submatrix(addends, range(len(moved)), pivots),
            side.direction[np.ix_(pivots, pivots)],
            ByZeros(False, tuple(map(Point.rational, points.tolist()))),
        )


def _unique(forms: Sequence[Form], enclosure: Enclosure) -> Representation:
    """The support is the span of the forms, and they satisfy no quadratic relation."""
    return rational_representation(
        dot(forms, forms),
        forms,
        enclosure=enclosure,
        independence=propose_independence(forms, 2, 0),
        nondegenerate=True,
    )


def _not_unique(
    forms: Sequence[Form],
    basis: Sequence[Form],
    coordinates: fmpq_mat,
    direction: Floats,
    enclosure: Enclosure | None,
) -> Representation:
    """Beside the given Gram matrix there is one that is positive definite on `basis`."""
    definite, given = gram_matrices(basis, coordinates, direction)
    return rational_representation(dot(forms, forms), basis, definite, enclosure, second_gram=given)
