"""Joint fits to sums that are only known approximately, and the choice of their rank."""

import numpy as np

from pof_exact.numeric.fitting.joint_fit import EXACT_COST, Fit, JointFit
from pof_exact.numeric.fitting.rank_growth import SPARE_ADDENDS, growing, reductions
from pof_exact.numeric.fitting.staged_fit import staged_fit

# The last addend that the sums need takes the cost down to the noise. One that only fits noise
# seldom gains the first of these factors, and never the second.
_DROP, _CLEAR_DROP = 30.0, 1e3
# Growth ends after this many flops, some tens of seconds.
_WORK = 2e11
# A fit with as many parameters as equations meets any sums. It is used only if no other has a
# smaller cost than this.
_POOR_COST = 2e-3
_STARTS = 3


def noisy_fit(problem: JointFit, rank: int | None, rng: np.random.Generator) -> Fit | None:
    """The best fit that is found of this rank, or else of the rank where the cost levels off."""
    best: dict[int, Fit] = {}
    for _ in range(_STARTS):
        if problem.work > _WORK and best:
            break
        _keep(best, *_descending(problem, _ascending(problem, rank, rng), rank or 1))
        # Only the stages find negative weights, and for linear forms they are cheap.
        linear = range(1, problem.dimension + 2) if problem.calculus.k == 1 else ()
        for size in [rank] if rank else linear or ([_elbow(problem, best)] if best else []):
            _keep(best, *filter(None, [staged_fit(problem, size, rng)]))
        chosen = rank or (_elbow(problem, best) if best else 0)
        if chosen in best and (best[chosen].exact or _gain(problem, best, chosen) > _CLEAR_DROP):
            break
    return best.get(rank or _elbow(problem, best)) if best else None


def _ascending(problem: JointFit, rank: int | None, rng: np.random.Generator) -> Fit | None:
    """A fit with a few addends to spare."""
    saturated = -(-problem.equations // (problem.dimension + 1))
    fits = growing(
        problem,
        rank or 1,
        rank + SPARE_ADDENDS - 1 if rank else saturated,
        rng,
        np.inf if rank else problem.work + _WORK,
    )
    costs, fit = [], None
    for fit in fits:
        costs.append(fit.cost)
        if len(costs) > 2 and costs[-3] > _DROP * costs[-2] and costs[-2] < 2 * costs[-1]:
            break
    return fit


def _descending(problem: JointFit, fit: Fit | None, lowest: int) -> list[Fit]:
    """The fit, and what is left of it as its addends go one by one, until it is poor."""
    fits = [fit] if fit else []
    while fits and fits[-1].rank > lowest:
        poor = max(_POOR_COST, _CLEAR_DROP * fits[0].cost)
        if lowest == 1 and fits[-1].cost > poor:
            break
        trials = map(problem.descend, reductions(problem, fits[-1]))
        fits.append(min(trials, key=lambda each: each.cost))
    return fits


def _keep(best: dict[int, Fit], *fits: Fit) -> None:
    for fit in fits:
        if fit.rank not in best or fit.cost < best[fit.rank].cost:
            best[fit.rank] = fit


def _freedom(problem: JointFit, rank: int) -> int:
    return problem.equations - rank * (problem.dimension + 1)


def _gain(problem: JointFit, best: dict[int, Fit], rank: int) -> float:
    """By what factor the last addend lowers the cost for each degree of freedom."""
    if rank > 1 and rank - 1 not in best:
        return 1.0
    before = best[rank - 1].cost if rank > 1 else 1.0
    share = max(1, _freedom(problem, rank)) / max(1, _freedom(problem, rank - 1))
    return share * max(before, EXACT_COST) / max(best[rank].cost, EXACT_COST)


def _elbow(problem: JointFit, best: dict[int, Fit]) -> int:
    """The last rank with a steep drop. With few equations to spare, a drop can be chance."""
    ranks = sorted(rank for rank in best if _freedom(problem, rank) > 0)
    if not ranks or best[ranks[-1]].cost > _POOR_COST:
        ranks = sorted(best)
    roomy = [rank for rank in ranks if _freedom(problem, rank + 1) > 0 or best[rank].exact]
    for choice, drop in ((roomy, _CLEAR_DROP), (ranks, _CLEAR_DROP), (ranks, _DROP)):
        if steep := [rank for rank in choice if _gain(problem, best, rank) > drop]:
            return steep[-1]
    return max(ranks, key=lambda rank: _gain(problem, best, rank))
