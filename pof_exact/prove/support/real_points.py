"""Exact real points: zeros that account for a support, or that bound it."""

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray

from pof_exact.algebra import monomials
from pof_exact.algebra.definite import Floats
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import Q
from pof_exact.algebra.forms import Form
from pof_exact.algebra.monomials import Exponents
from pof_exact.algebra.points import Point, conditions, signs_at
from pof_exact.certificate.rules.pruning import all_monomials
from pof_exact.numeric.fitting import zero_search
from pof_exact.numeric.recognition import balls
from pof_exact.numeric.recognition.algebraic import recognise
from pof_exact.prove.support.reduction.semidefinite import MAX_DEGREE

# Zeros are shown to explain a support. In fields of higher degree they explain nothing.
_MOST_DEGREE = 6
_PRECISIONS, _BITS_PER_DEGREE = (160, 640, 2560), 110
_STARTS_PER_CONDITION = 12
# Past these numbers of monomials, the searches cost more than the rest of the proof.
_MOST_FOR_GRID, _MOST_FOR_NEWTON = 500, 56


def integer_zeros(form: Form, basis: FieldForms) -> list[Point] | None:
    """Small integer zeros of the form at which only the span of the basis vanishes."""
    ranks = all_monomials(form)
    if not form.variables or len(ranks) > _MOST_FOR_GRID:
        return None
    candidates = _grid_zeros(basis)
    chosen = zero_search.independent_points(_powers(basis), candidates)
    return _accounting(form, basis, [Point.rational(candidates[i].tolist()) for i in chosen])


def algebraic_zeros(form: Form, basis: FieldForms, seed: int) -> list[Point] | None:
    """The same with real algebraic zeros, each in a field of its own."""
    wanted = len(all_monomials(form)) - len(basis)
    points = _independent_zeros(basis, seed, _MOST_DEGREE, wanted)
    return _accounting(form, basis, points) if points else None


def bounding_zeros(form: Form, basis: FieldForms, seed: int) -> list[Point]:
    """Zeros that put independent conditions on the support, though perhaps not all of them."""
    points = _independent_zeros(basis, seed, MAX_DEGREE, 1)
    ring = len(form.variables), basis.degree, all_monomials(form)
    vanish = all(signs == {0} for signs in signs_at([form], points))
    return points if vanish and conditions(points, *ring, len(points)) == len(points) else []


def _independent_zeros(basis: FieldForms, seed: int, most: int, fewest: int) -> list[Point]:
    """Common zeros of the basis in fields of degree at most `most`, if there are enough."""
    powers = _powers(basis)
    if not basis.variables or not len(basis) or len(powers) > _MOST_FOR_NEWTON:
        return []
    own, wanted = powers[basis.ranks], len(powers) - len(basis)
    rows = zero_search.unit_rows(_approximate(basis))
    integers = _grid_zeros(basis)
    others = zero_search.common_zeros(rows, own, _STARTS_PER_CONDITION * wanted, seed)
    points = [Point.rational(x.tolist()) for x in integers]
    candidates = np.vstack([integers, others])
    for _ in range(2 * wanted):
        chosen = zero_search.independent_points(powers, candidates)[:wanted]
        if len(chosen) < fewest:
            return []
        pending = [i for i in chosen if i >= len(points)]
        if not pending or not (point := _exact_zero(basis, own, candidates[pending[0]], most)):
            return [points[i] for i in chosen if i < len(points)]
        place = np.zeros(len(basis.variables))
        for i, value in point.coordinates.items():
            place[i] = float(point.real.approximate(fmpq_poly([1]) * value))
        candidates = np.insert(np.delete(candidates, pending[0], 0), len(points), place, 0)
        points.append(point)
    return []


def _exact_zero(basis: FieldForms, powers: Exponents, near: Floats, most: int) -> Point | None:
    for bits in (bits for bits in _PRECISIONS if bits <= _BITS_PER_DEGREE * most):
        values = zero_search.sharpen(_approximate(basis, bits + 64), powers, near, bits)
        if values is None:
            break
        if found := recognise(values, bits - 16, Q, most):
            real, (_, *elements) = found
            if real.field.degree > 1:
                return Point(real, {i: x for i, x in enumerate(elements) if x != 0})
            return Point.rational([x[0] for x in elements])
    return None


def _accounting(form: Form, basis: FieldForms, points: list[Point]) -> list[Point] | None:
    """The points, if they are zeros and leave no more dimensions than the basis has."""
    ranks = all_monomials(form)
    wanted = len(ranks) - len(basis)
    if len(points) != wanted or any(signs != {0} for signs in signs_at([form], points)):
        return None
    rank = conditions(points, len(form.variables), basis.degree, ranks, wanted)
    return points if rank == wanted else None


def _grid_zeros(basis: FieldForms) -> NDArray[np.int64]:
    points = zero_search.grid(len(basis.variables))
    if not len(basis):
        return points
    rows = zero_search.unit_rows(_approximate(basis))
    return points[zero_search.vanishing(rows, _powers(basis)[basis.ranks], points)]


def _powers(basis: FieldForms) -> Exponents:
    return monomials.exponents(len(basis.variables), basis.degree)


def _approximate(forms: FieldForms, bits: int = 64) -> balls.Balls:
    return balls.to_array(forms.matrix.approximate(bits))
