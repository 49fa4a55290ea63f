"""The public `decompose`: read the power sums, find an answer, and have it checked."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import PowerSums
from pof_exact.certificate.status import Status
from pof_exact.prove.decomposition.chooser import find_decomposition
from pof_exact.prove.decomposition.proposal import Proposal, accepted
from pof_exact.prove.decomposition.result import Decomposition
from pof_exact.prove.results import read_rank, read_seed, recording
from pof_exact.reading.convert import read_inputs
from pof_exact.runtime.errors import InputError, OutOfTime

if TYPE_CHECKING:
    from pof_exact.prove.decomposition.search.approximate import Estimate


def decompose(
    f2: Any,
    f3: Any,
    *,
    f0: Any = None,
    f1: Any = None,
    subspace: Iterable[Any] | None = None,
    shift: Any = None,
    rank: int | None = None,
    approximate: bool = False,
    variables: Sequence[Any] | str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> "Decomposition | Estimate":
    """Find weights λ_i and forms q_i with f_d = Σ λ_i q_i^d, and prove them unique.

    Each form may be text, a sympy expression or `Poly`, or a FLINT polynomial. With both `f0` and
    `f1`, the addends are shifted by their mean, or by `shift`. With `subspace`, a list of forms,
    no SDP is solved and only addends in their span are considered. `rank` is the number of addends
    to search for when the theorem does not apply. `approximate` gives an estimate for rounded
    input, and proves nothing.

    >>> decompose("x^4 + 2*x^2*y^2", "x^6 + 2*x^3*y^3").addends
    [(1, x**2), (2, x*y)]
    """
    _require_options(f0, f1, subspace, shift, approximate)
    seed, rank = read_seed(seed), read_rank(rank, "the rank")
    spanning = {
        f"subspace form {i}": x for i, x in enumerate(() if subspace is None else subspace, 1)
    }
    optional = {k: x for k, x in [("f0", f0), ("f1", f1), ("shift", shift)] if x is not None}
    inputs = read_inputs({"f2": f2, "f3": f3, **optional, **spanning}, variables)
    forms = inputs.forms
    sums = PowerSums.of(forms["f2"], forms["f3"], forms.get("f0"), forms.get("f1"))
    addend_like = {
        name: _of_degree(name, form, sums.degree)
        for name, form in forms.items()
        if name == "shift" or name in spanning
    }
    space = None if subspace is None else [addend_like[name] for name in spanning]

    result: Decomposition | Estimate
    with recording(time_limit) as stages:
        try:
            if approximate:
                from pof_exact.prove.decomposition.search.approximate import estimate_decomposition

                result = estimate_decomposition(sums, rank=rank, seed=seed)
            else:
                result = _proved(sums, addend_like.get("shift"), space, rank, seed)
        except OutOfTime:
            reason = "the time limit was reached; try a longer one"
            result = Decomposition(status=Status.INCONCLUSIVE, reason=reason)
    notes = inputs.notes + result.notes
    if inputs.decimals and not approximate and result.status in ("none", "inconclusive"):
        notes += ("decimals are read exactly; if they are rounded, try approximate=True",)
    return replace(result, stages=tuple(stages), symbols=inputs.symbols, notes=notes)


def _proved(
    sums: PowerSums, shift: Form | None, space: list[Form] | None, rank: int | None, seed: int
) -> Decomposition:
    def find(attempt: int) -> Proposal:
        return find_decomposition(sums, shift=shift, subspace=space, rank=rank, seed=attempt)

    proposal, certificate, theorem = accepted(find, seed)
    result = Decomposition(
        status=proposal.status,
        reason=proposal.reason,
        certificate=certificate,
        theorem=theorem,
        classes=proposal.classes,
        isolated=proposal.isolated,
        witness=proposal.witness,
    )
    return replace(result, notes=_unused(result, sums, space, rank))


def _unused(
    result: Decomposition, sums: PowerSums, space: list[Form] | None, rank: int | None
) -> tuple[str, ...]:
    """Notes on the options that had no bearing on the answer."""
    notes = []
    if rank is not None and result.status in ("unique", "none") and result.rank != rank:
        notes.append(f"the theorem settles the question, so there was no search at rank {rank}")
    if space is not None and sums.degree == 1:
        notes.append("linear addends need no subspace, so the answer is about all of them")
    return tuple(notes)


def _require_options(f0: Any, f1: Any, subspace: Any, shift: Any, approximate: bool) -> None:
    if subspace is not None and (isinstance(subspace, str) or not isinstance(subspace, Iterable)):
        raise InputError("the subspace must be given as a list of forms")
    if shift is not None and (f0 is None or f1 is None):
        raise InputError("a shift needs f0 and f1: the shifted sums are computed from them")
    if shift is not None and subspace is not None:
        raise InputError("a shift only serves the SDP, which a subspace skips; give one of the two")
    if approximate and (shift is not None or subspace is not None):
        raise InputError("an approximate decomposition takes no shift and no subspace")


def _of_degree(name: str, form: Form, degree: int) -> Form:
    if form and form.degree != degree:
        raise InputError(f"{name} has degree {form.degree}, but the addends have degree {degree}")
    return form.with_degree(degree)
