"""The sum-of-squares support of a form, with everything that can be proved about it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.forms import Form
from pof_exact.algebra.multiplication import dot
from pof_exact.certificate.checker import certified
from pof_exact.certificate.records.enclosure import ByChain, ByZeros
from pof_exact.certificate.records.support import Representation
from pof_exact.certificate.rules.pruning import all_monomials
from pof_exact.certificate.status import Status
from pof_exact.numeric.sdp.conic import using_solver
from pof_exact.prove.results import read_seed, recording
from pof_exact.prove.support import gram_points, real_points
from pof_exact.prove.support.chooser import SupportFinding, find_support
from pof_exact.prove.support.dual import expose_or_refute
from pof_exact.prove.support.result import Support
from pof_exact.reading.convert import read_inputs
from pof_exact.runtime import progress
from pof_exact.runtime.errors import OutOfTime
from pof_exact.runtime.progress import stage


def sos_support(
    form: Any,
    *,
    variables: Sequence[Any] | str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    solver: str | None = None,
) -> Support:
    """The span of all forms that occur in sum-of-squares representations of a form, over R.

    The form may be text, a sympy expression or `Poly`, or a FLINT polynomial. A polynomial that
    is not a form is homogenised, and `notes` says so.

    >>> sos_support("x^4 + (y^2 - x*z)^2").basis
    [x**2, x*z - y**2]
    """
    seed = read_seed(seed)
    inputs = read_inputs({"form": form}, variables, homogenise=True)
    given = inputs.forms["form"]
    result = Support(status=Status.INCONCLUSIVE, form=given)
    with using_solver(solver), recording(time_limit) as stages:
        try:
            finding = find_support(given, seed=seed)
            result = support_result(given, finding, seed=seed, explain=True)
        except OutOfTime:
            result = replace(result, reason="the time limit was reached; try a longer one")
    return replace(result, stages=tuple(stages), symbols=inputs.symbols, notes=inputs.notes)


def support_of_squares(forms: Sequence[Form], seed: int) -> Support:
    """The support of the sum of the squares of these forms."""
    finding = find_support(dot(forms, forms), squares=forms, seed=seed)
    return support_result(finding.form, finding, seed=seed, explain=True)


def support_result(
    form: Form, finding: SupportFinding, *, seed: int = 0, explain: bool = False
) -> Support:
    """Settle uniqueness, and check. With `explain`, also look for real zeros and at the dual."""
    found = finding.found
    if found is not None:
        found = _with_uniqueness(found, seed)
        if explain and found.status == Status.PROVED:
            with progress.side_issue():
                found = _with_dual(found, seed)
    finding = replace(finding, found=found)
    certificate, theorem = certified(finding.claim) if finding.claim else (None, None)
    return Support(
        status=finding.status,
        reason=None if finding.status == Status.PROVED else finding.reason,
        certificate=certificate,
        theorem=theorem,
        form=form,
        representation=found,
        refutation=finding.refutation,
    )


def _with_uniqueness(found: Representation, seed: int) -> Representation:
    with stage("uniqueness") as current:
        found = gram_points.settle_uniqueness(found, seed)
        if found.unique:
            current.note("the support has no quadratic relation")
        else:
            current.note("a second Gram matrix exists" if found.second_gram else "not settled")
    return found


def _with_dual(found: Representation, seed: int) -> Representation:
    """Prefer real zeros to a functional, and one functional to pruning or a chain."""
    form, basis = found.form, found.basis
    if len(basis) == len(all_monomials(form)) or isinstance(found.enclosure, ByZeros):
        return found
    with stage("dual") as current:
        points = real_points.integer_zeros(form, basis)
        if points is None and not found.nondegenerate:
            answer = expose_or_refute(form, basis)
            if not isinstance(answer, FieldForms):
                current.note(
                    "no single functional exposes the support" if answer else "not settled"
                )
                return replace(found, degeneracy=answer)
            found = replace(found, enclosure=ByChain(False, (answer,)))
        points = points or real_points.algebraic_zeros(form, basis, seed)
        if points:
            found = replace(found, enclosure=ByZeros(False, tuple(points)))
        current.note(
            "real zeros account for the support" if points else "one functional exposes the support"
        )
    return replace(found, nondegenerate=True)
