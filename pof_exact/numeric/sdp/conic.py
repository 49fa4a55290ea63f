"""The plain Gram SDP, through cvxpy."""

import warnings
from typing import Any

from pof_exact.algebra.definite import Floats
from pof_exact.numeric.sdp.gram_map import GramMap, Proposal
from pof_exact.runtime.progress import seconds_left

# Forms that are not close to the threshold of uniqueness take 100 to 300 steps.
_SCS_STEPS, _SCS_RESIDUAL = 1500, 1e-9


def splitting(gram_map: GramMap, form: Floats) -> Proposal | None:
    """SCS: operator splitting, which needs little memory and finds a Gram matrix of any rank."""
    settings = {"max_iters": _SCS_STEPS, "eps_abs": _SCS_RESIDUAL, "eps_rel": _SCS_RESIDUAL}
    return solve_gram_sdp(gram_map, form, "SCS", time_limit_secs=seconds_left() or 0, **settings)


def solve_gram_sdp(
    gram_map: GramMap, form: Floats, solver: str, **settings: Any
) -> Proposal | None:
    """Whatever matrix the solver ends with. Its status proves nothing, so it is not consulted."""
    import cvxpy

    gram = cvxpy.Variable((gram_map.size, gram_map.size), PSD=True)
    represents = gram_map.rows @ cvxpy.vec(gram, order="C") == form
    try:
        with warnings.catch_warnings(action="ignore"):
            cvxpy.Problem(cvxpy.Minimize(0), [represents]).solve(solver=solver, **settings)
    except cvxpy.SolverError:
        return None
    return None if gram.value is None else Proposal(gram.value)
