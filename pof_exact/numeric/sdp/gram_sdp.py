"""Solvers for a psd Gram matrix of a form of norm about 1, and the order in which to try them."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from pof_exact.algebra.definite import Floats
from pof_exact.numeric.sdp.conic import splitting
from pof_exact.numeric.sdp.exposing import MomentSpace, Movable, decide
from pof_exact.numeric.sdp.gram_map import GramMap, Proposal
from pof_exact.numeric.sdp.interior_point import interior_point
from pof_exact.numeric.sdp.low_rank import low_rank_fit
from pof_exact.runtime.progress import check_time

Solver = Callable[[GramMap, Floats], Proposal | None]

# By the number of coefficients: the interior-point method takes a tenth of a second, some seconds,
# and about a minute. It is the most reliable solver, and the others are faster on easy input.
_TINY, _SMALL, _MEDIUM = 400, 1400, 5000
# The least eigenvalues to aim at, as shares of the mean one, and the steps spent on each.
_FLOORS = ((0.1, 20), (0.01, 60), (0.001, 120))
# Steps between tests of definiteness, and steps that the acceleration remembers.
_STRIDE, _MEMORY = 5, 10
# Keeps the extrapolation bounded when the remembered steps are nearly dependent.
_RIDGE = 1e-8


def solvers(gram_map: GramMap) -> list[Solver]:
    """The solvers that suit this size, cheapest first."""
    size = len(gram_map.products)
    if size <= _TINY:
        return [interior_point, low_rank_fit]
    if size <= _SMALL:
        return [low_rank_fit, interior_point]
    first_order: list[Solver] = [low_rank_fit, definite_splitting, splitting]
    return [*first_order, interior_point] if size <= _MEDIUM else first_order


def definite_splitting(gram_map: GramMap, form: Floats) -> Proposal | None:
    """A positive definite Gram matrix, if one lies well inside the cone."""
    mean = abs(np.trace(gram_map.moments(form))) / gram_map.size
    for share, steps in _FLOORS:
        iterates = _douglas_rachford(gram_map, form, share * mean)
        for gram in islice(iterates, 0, steps, _STRIDE):
            candidate = gram_map.project(gram, form)
            if np.linalg.eigvalsh(candidate)[0] > share * mean / 10:
                return Proposal(candidate)
    return None


def widening(gram_map: GramMap, rows: Floats) -> Solver | None:
    """A solver that moves from the sum of these squares to a definite matrix, if one exists."""
    side = decide(MomentSpace.of(gram_map), rows * gram_map.scales)
    if not isinstance(side, Movable):
        return None
    direction = side.direction / np.outer(gram_map.scales, gram_map.scales)
    start = rows.T @ rows / np.linalg.norm(gram_map.form(rows.T @ rows))
    line = (start + direction / np.linalg.norm(direction) * t for t in 0.25 ** np.arange(20))
    best = Proposal(max(line, key=lambda gram: np.linalg.eigvalsh(gram)[0]))

    def widen(gram_map: GramMap, form: Floats) -> Proposal:
        return best

    return widen


def _douglas_rachford(gram_map: GramMap, form: Floats, floor: float) -> Iterator[Floats]:
    """Matrices G ⪰ floor·I that approach the Gram matrices, under Anderson acceleration."""
    point = gram_map.moments(form)
    steps, images = np.zeros((2, _MEMORY, point.size))
    overlaps = np.zeros((_MEMORY, _MEMORY))
    known, last = 0, None
    while True:
        check_time()
        values, vectors = np.linalg.eigh(point)
        gram = (vectors * np.maximum(values, floor)) @ vectors.T
        step = (gram_map.project(2 * gram - point, form) - gram).ravel()
        image, residual = point.ravel() + step, float(np.linalg.norm(step))
        yield gram
        if last is not None and known and residual > 2 * np.linalg.norm(last[0]):
            point, known, last = last[1].reshape(point.shape), 0, None
            continue
        if last is not None:
            slot = known % _MEMORY
            steps[slot], images[slot] = step - last[0], image - last[1]
            overlaps[slot] = overlaps[:, slot] = steps @ steps[slot]
            known += 1
        last, used = (step, image), min(known, _MEMORY)
        system = overlaps[:used, :used]
        ridge = _RIDGE * np.trace(system) + np.sqrt(_RIDGE) * residual**2 + np.finfo(float).tiny
        weights = np.linalg.solve(system + ridge * np.eye(used), steps[:used] @ step)
        point = (image - weights @ images[:used]).reshape(point.shape)
