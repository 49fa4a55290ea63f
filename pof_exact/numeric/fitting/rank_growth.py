"""Joint fits of changing rank: grow until the sums are met, then drop what is not needed.

A few spare addends remove most local minima. At an exact fit they show as tiny addends, or as
copies of others.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from pof_exact.numeric.fitting.apolar import bombieri
from pof_exact.numeric.fitting.joint_fit import EXACT_COST, Fit, JointFit

# Addends that a fit may have beyond the rank that is sought.
SPARE_ADDENDS = 3
# The rank grows by this share of itself, so that the last few fits take most of the work.
_GROWTH = 0.2
# Growth ends when this many steps in a row each leave more than this share of the cost.
_IDLE_STEPS, _IDLE_SHARE = 3, 0.97
# Ways to drop an addend that are tried before a fit is taken to need all of them.
_REMOVALS = 2
# Below this cost, slow progress means a singular solution more often than a local minimum.
_NEARLY_EXACT = 1e-12
# An addend with a smaller t adds nothing to f3 that double precision could tell from zero.
_VANISHING = 1e-10


def empty_fit(problem: JointFit) -> Fit:
    return problem.evaluate(Fit(np.zeros(0), np.zeros((0, problem.dimension)), np.zeros(0)))[0]


def extended(
    problem: JointFit, fit: Fit, count: int, rng: np.random.Generator, sign: float = 1
) -> Fit:
    """The best fit near `fit` with `count` random addends more, sized to what is left to fit.

    Their weights have the signs `sign`, `sign`², and so on.
    """
    size = min(1.0, max(fit.cost, EXACT_COST) ** 0.25) / np.sqrt(count + 2)
    u = rng.normal(size=(count, problem.dimension))
    u *= size / bombieri(problem.calculus.k) / np.linalg.norm(u, axis=1, keepdims=True)
    t, signs = np.full(count, 1 / size), sign ** np.arange(1.0, count + 1)
    return problem.descend(Fit(np.r_[fit.t, t], np.r_[fit.u, u], np.r_[fit.signs, signs]))


def growing(
    problem: JointFit,
    first: int,
    last: int,
    rng: np.random.Generator,
    budget: float = inf,
    signed: bool = False,
) -> Iterator[Fit]:
    """Fits from rank `first` on, until one is exact, or has rank `last`, or growth is in vain."""
    fit, count, idle = empty_fit(problem), first, 0
    while count > 0 and idle < _IDLE_STEPS and not fit.exact:
        if problem.work + problem.step_work(fit.rank + count) > budget:
            return
        trials = (extended(problem, fit, count, rng, sign) for sign in (1, -1)[: 1 + signed])
        larger = min(trials, key=lambda trial: trial.cost)
        idle = idle + 1 if larger.cost > _IDLE_SHARE * fit.cost else 0
        fit = larger
        yield fit
        count = min(max(1, int(_GROWTH * fit.rank)), last - fit.rank)


def shrunk(problem: JointFit, fit: Fit) -> Fit:
    """The fit, less as many addends as can go while it stays exact, or becomes so."""
    while fit.rank > 1 and fit.cost < _NEARLY_EXACT:
        trials = (problem.descend(start) for start in reductions(problem, fit))
        smaller = next((x for x in trials if x.exact or x.cost < fit.cost), None)
        if smaller is None:
            break
        fit = smaller
    return fit


def reductions(problem: JointFit, fit: Fit) -> list[Fit]:
    """The most promising fits with one addend fewer: each is dropped, or joins its nearest."""
    forms, weights = fit.forms, fit.weights
    distances = np.linalg.norm(forms[:, None] - forms, axis=2) + np.diag(np.full(fit.rank, inf))
    starts = []
    for i, j in enumerate(distances.argmin(axis=1)):
        kept, total = np.arange(fit.rank) != i, weights[i] + weights[j]
        starts.append(Fit(fit.t[kept], fit.u[kept], fit.signs[kept]))
        if total and (i < j or distances[j].argmin() != i):
            t, u, signs = fit.t.copy(), fit.u.copy(), fit.signs.copy()
            t[j], signs[j] = abs(total) ** -0.5, np.sign(total)
            u[j] = (weights[i] * forms[i] + weights[j] * forms[j]) / (total * t[j])
            starts.append(Fit(t[kept], u[kept], signs[kept]))
    return sorted((problem.evaluate(x)[0] for x in starts), key=lambda x: x.cost)[:_REMOVALS]


def unfolded(problem: JointFit, fit: Fit) -> Fit:
    """The same sums without infinite weights: t = 0 stands for the two addends q and −q."""
    folded = abs(fit.t) < _VANISHING
    if not folded.any() or set(problem.targets) != {2, 3}:
        return fit
    halves = fit.u[folded] / np.sqrt(2)
    t = np.r_[fit.t[~folded], np.ones(2 * len(halves))]
    signs = np.r_[fit.signs[~folded], fit.signs[folded], fit.signs[folded]]
    return problem.descend(Fit(t, np.r_[fit.u[~folded], halves, -halves], signs))
