"""The fast route to the support: a Gram matrix that is positive definite, or unique and exposed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from flint import fmpq, fmpq_mat

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import Form, combine, forms_from_rows
from pof_exact.algebra.monomials import Ranks
from pof_exact.algebra.multiplication import dot
from pof_exact.certificate.records.nearby import NearbyFunctional
from pof_exact.numeric.sdp.gram_map import GramMap
from pof_exact.numeric.sdp.gram_sdp import Solver, solvers, widening
from pof_exact.numeric.sdp.interior_point import interior_point
from pof_exact.numeric.sdp.refinement import Factor, factorisations
from pof_exact.prove.coordinates import action, changes_of_variables, in_variables
from pof_exact.prove.nearby.functional import nearby_in_variables
from pof_exact.prove.rounding import round_definite, round_low_rank
from pof_exact.runtime.progress import stage

# A rational Gram matrix of a form with b-bit coefficients is sought to 2b bits after the point and
# this many more. Most need none; one that needs more is taken to be irrational.
_EXTRA_BITS = 200

_Gram = tuple[tuple[Form, ...], fmpq_mat]


@dataclass(frozen=True)
class Regular:
    """form = Σ gram[i, j]·basis[i]·basis[j] with a positive definite matrix.

    `enclosure` is the proof for `check_nearby`, or None if the basis is all the monomials.
    """

    basis: tuple[Form, ...]
    gram: fmpq_mat
    enclosure: NearbyFunctional | None


@dataclass(frozen=True)
class Crowded:
    """A floating Gram matrix whose rank is too high for it to be the only one."""

    rank: int


def regular_support(
    form: Form, ranks: Ranks, seed: int = 0, *, brief: bool = False
) -> Regular | Crowded | None:
    """The support, within the monomials `ranks` that survive pruning, or None. It is unchecked.

    If `brief`, a singular matrix that is crowded is reported, and not refined.
    """
    if not form or form.degree % 2 or not form.degree or not len(ranks):
        return None
    gram_map = GramMap(len(form.variables), form.degree // 2, ranks)
    if not np.isin(form.ranks, gram_map.products).all():
        return None
    for change in changes_of_variables(form, ranks):
        changed, back = in_variables([form], change)[0], None if change is None else change.inv()
        for found in _exact_grams(gram_map, changed, ranks, brief):
            if isinstance(found, Crowded):
                return found
            basis, gram = found
            if len(basis) < len(ranks):
                if enclosure := nearby_in_variables(basis, ranks, change, seed):
                    return Regular(in_variables(basis, back), gram, enclosure)
            elif back is None:
                return Regular(basis, gram, None)
            else:
                matrix = action(form.variables, form.degree // 2, ranks, back)
                return Regular(basis, matrix.transpose() * gram * matrix, None)
    return None


def _exact_grams(
    gram_map: GramMap, form: Form, ranks: Ranks, brief: bool
) -> Iterator[_Gram | Crowded]:
    """The first Gram matrix that a solver finds, if it is rational; then a definite one."""
    for solver in solvers(gram_map):
        found, factor = _solve(gram_map, form, ranks, solver, brief)
        if found is not None:
            yield found
        if factor is not None:
            wider = widening(gram_map, factor.float_rows())
            if wider and (found := _solve(gram_map, form, ranks, wider, brief)[0]):
                yield found
            if brief and _is_crowded(factor := _widest(factor)):
                yield Crowded(len(factor.rows))
            return


def _widest(factor: Factor) -> Factor:
    """A factor of the highest rank, where an interior-point method is affordable."""
    if _is_crowded(factor) or interior_point not in solvers(factor.gram_map):
        return factor
    return next(factorisations(factor.gram_map, factor.target, interior_point), factor)


def _is_crowded(factor: Factor) -> bool:
    """Whether the rows have more products than there are monomials, and so a relation."""
    return monomials.count(len(factor.rows), 2) > len(factor.gram_map.products)


def _solve(
    gram_map: GramMap, form: Form, ranks: Ranks, solver: Solver, brief: bool
) -> tuple[_Gram | None, Factor | None]:
    """An exact Gram matrix if one rounds, and the factor unless the solver failed."""
    primitive = form.primitive()
    content = fmpq(form.numerators[0] // primitive.numerators[0], form.denominator)
    with stage("Gram matrix") as current:
        current.note(f"{solver.__name__.replace('_', ' ')}: no convergence")
        for factor in factorisations(gram_map, primitive.numerators_at(gram_map.products), solver):
            current.advance()
            full = len(factor.rows) == len(ranks)
            if rounded := round_definite(factor) if full else round_low_rank(factor):
                basis = forms_from_rows(form.variables, form.degree // 2, rounded[0], ranks)
                if full or dot(combine(rounded[1], basis), basis) == primitive:
                    current.note(f"exact, of rank {len(basis)} and size {len(ranks)}")
                    return (basis, rounded[1] * content), factor
            hopeless = brief and not full and _is_crowded(factor)
            if hopeless or -factor.error > 2 * primitive.bits() + _EXTRA_BITS:
                current.note(f"of rank {len(factor.rows)}, but not a simple rational one")
                return None, factor
    return None, None
