"""The sum-of-squares support of a form, with everything that can be proved about it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pof_exact.algebra import progress
from pof_exact.algebra.convert import read_inputs
from pof_exact.algebra.errors import LimitError, OutOfTime
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix, Q
from pof_exact.algebra.forms import Form
from pof_exact.algebra.limits import MAX_GRAM_DEGREE, MAX_GRAM_SIZE
from pof_exact.algebra.monomials import Ranks
from pof_exact.algebra.progress import stage
from pof_exact.certificate.checker import checked
from pof_exact.certificate.document import Certificate, Json
from pof_exact.certificate.pruning import all_monomials, surviving_monomials
from pof_exact.prove.bases import independent_forms
from pof_exact.prove.results import read_seed, recording
from pof_exact.prove.support import gram_points, real_points
from pof_exact.prove.support import proof as proofs
from pof_exact.prove.support.dual import expose_or_refute
from pof_exact.prove.support.faces import (
    Face,
    Reduction,
    entry_count,
    inner_representation,
    reduce_face,
    sign_classes,
)
from pof_exact.prove.support.proof import Representation
from pof_exact.prove.support.result import Support
from pof_exact.prove.support.semidefinite import MAX_DEGREE

# Facial reduction holds one entry for each pair of monomials and each product. Up to the first
# figure it takes well under a second and comes first; past the second it would take many minutes.
_FEW_ENTRIES, _MOST_ENTRIES = 50_000, 12_000_000
_DUAL_SHARE = 1 / 3


@dataclass(frozen=True, eq=False)
class SupportFinding:
    """What the search found, before any check: a representation, a refutation, or a reason."""

    form: Form
    found: Representation | None = None
    refutation: Json | None = None
    reason: str | None = None

    @property
    def status(self) -> str:
        if self.found is not None:
            return self.found.status
        return "inconclusive" if self.refutation is None else "not_sos"

    def rational_hull(self) -> tuple[tuple[Form, ...], Json] | None:
        """A basis of the least rational space around a proved support, for `check_enclosure`."""
        found = self.found
        if found is None or found.enclosure is None or self.status != "proved":
            return None
        if (basis := found.basis.rational()) is None:
            parts = [part for each in found.basis.parts() for part in each]
            chain = found.enclosure["method"] == "chain"
            field = proofs.write_field(found.basis.real) if chain else {}
            return independent_forms(parts), found.enclosure | field
        if found.enclosure["method"] == "nearby":
            return basis, found.enclosure | {"products": proofs.write_gram(found.gram)}
        return basis, found.enclosure

    def certificate(self) -> Certificate | None:
        if self.refutation is not None:
            return proofs.refutation_certificate(self.form, self.refutation)
        return None if self.found is None else self.found.certificate()


def sos_support(
    form: Any,
    *,
    variables: Sequence[Any] | str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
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
    result = Support(status="inconclusive", form=given)
    with recording(time_limit) as stages:
        try:
            finding = find_support(given, seed=seed)
            result = support_result(given, finding, seed=seed, explain=True)
        except OutOfTime:
            result = replace(result, reason="the time limit was reached; try a longer one")
    return replace(result, stages=tuple(stages), symbols=inputs.symbols, notes=inputs.notes)


def support_result(
    form: Form, finding: SupportFinding, *, seed: int = 0, explain: bool = False
) -> Support:
    """Settle uniqueness, and check. With `explain`, also look for real zeros and at the dual."""
    found = finding.found
    if found is not None:
        if explain and found.status == "bounded":
            found = _with_zeros(found, seed)
        found = _with_uniqueness(found, seed)
        if explain and found.status == "proved":
            # The dual is a side issue, which must leave time to check the main answer.
            left = progress.seconds_left()
            with suppress(OutOfTime), progress.time_limit(left and left * _DUAL_SHARE):
                found = _with_dual(found, seed)
    finding = replace(finding, found=found)
    certificate = finding.certificate()
    return Support(
        status=finding.status,
        reason=None if finding.status == "proved" else finding.reason,
        certificate=certificate,
        theorem=None if certificate is None else checked(certificate),
        form=form,
        representation=found,
    )


def find_support(form: Form, *, seed: int = 0, most: int = MAX_DEGREE) -> SupportFinding:
    """Prune, then find a definite Gram matrix on a space that provably holds the support.

    Faces are sought over number fields of degree at most `most`.
    """
    if form.degree % 2:
        if not form:
            return find_support(form.with_degree(0), seed=seed)
        return _refuted_at_point(form, seed) or SupportFinding(form)
    with stage("prune") as current:
        ranks = surviving_monomials(form)
        current.note(f"{len(ranks):,} of {len(all_monomials(form)):,} monomials can occur")
    if len(ranks) > MAX_GRAM_SIZE or min(form.degree // 2, len(ranks)) > MAX_GRAM_DEGREE:
        raise LimitError(
            f"the Gram matrix is on {len(ranks):,} monomials of degree {form.degree // 2}; the "
            f"limit is {MAX_GRAM_SIZE:,} monomials, or {MAX_GRAM_DEGREE} above degree "
            f"{MAX_GRAM_DEGREE}"
        )
    with stage("support") as current:
        finding = _search(form, ranks, seed, most)
        current.note(_summary(finding))
    return finding


def enclose_without_solver(form: Form, space: Sequence[Form]) -> Json | None:
    """A proof for `check_enclosure` from pruning or from small integer zeros, if there is one."""
    spanning = FieldForms.of(form.variables, form.degree // 2, space)
    basis = replace(spanning, matrix=spanning.matrix.echelon()[0])
    ranks = surviving_monomials(form)
    if len(ranks) <= len(basis):
        alive = FieldForms.monomials(form.variables, basis.degree, ranks)
        if basis.stack(alive).matrix.rank() == len(basis):
            return proofs.chain_enclosure([], pruned=True)
    points = real_points.integer_zeros(form, basis)
    return None if points is None else proofs.zeros_enclosure(form.variables, points)


def _search(form: Form, ranks: Ranks, seed: int, most: int) -> SupportFinding:
    pruned = len(ranks) < len(all_monomials(form))
    entries = entry_count(form, sign_classes(form, ranks))
    if entries > _FEW_ENTRIES:
        if found := _regular(form, ranks, pruned, seed):
            return SupportFinding(form, found)
        if refuted := _refuted_at_point(form, seed):
            return refuted
    if entries > _MOST_ENTRIES:
        reason = (
            f"no unique or positive definite Gram matrix was found on the {len(ranks):,} monomials,"
            " and they are too many for facial reduction; try coordinates in which the form has"
            " fewer terms or more sign symmetries"
        )
        return SupportFinding(form, reason=reason)
    reduction = reduce_face(Face.of_monomials(form, ranks, Q), most)
    if reduction.gram is not None:
        return SupportFinding(form, _represented(reduction, reduction.face, pruned))
    if reduction.separating is not None:
        refutation = proofs.separation(reduction.face.chain, reduction.separating, pruned)
        return _refuted_at_point(form, seed) or SupportFinding(form, refutation=refutation)
    reason = (
        f"no face below one of dimension {len(reduction.face.basis)} was recognised over a number "
        f"field of degree at most {most}"
    )
    if inner := inner_representation(reduction.face, most):
        return SupportFinding(form, _represented(inner, reduction.face, pruned), reason=reason)
    reason += ", and no sum of squares over a smaller field was found"
    return _refuted_at_point(form, seed) or SupportFinding(form, reason=reason)


def _regular(form: Form, ranks: Ranks, pruned: bool, seed: int) -> Representation | None:
    from pof_exact.prove.support.regular import regular_support

    regular = regular_support(form, ranks, seed)
    if regular is None:
        return None
    enclosure = proofs.chain_enclosure([], pruned)
    if regular.enclosure is not None:
        enclosure = proofs.nearby_enclosure(regular.enclosure, pruned)
    basis = FieldForms.of(form.variables, form.degree // 2, regular.basis)
    gram = FieldMatrix.of(regular.gram)
    return Representation(form, basis, gram, len(basis), enclosure, nondegenerate=not pruned)


def _represented(inner: Reduction, outer: Face, pruned: bool) -> Representation:
    """A Gram matrix on the inner face, enclosed by the chain that led to the outer one."""
    assert inner.gram is not None
    basis, gram, chain = inner.face.basis, inner.gram, inner.face.chain[: len(outer.chain)]
    enclosure, upper = proofs.chain_enclosure(chain, pruned), len(outer.basis)
    if basis.real != Q and basis.rational() is not None:
        rational = reduce_face(inner.face.over_rationals())
        if rational.gram is not None and not rational.face.chain:
            enclosure |= proofs.write_field(basis.real) if chain else {}
            basis, gram = rational.face.basis, rational.gram
    exposed = upper == len(basis) and not pruned and len(chain) <= 1
    return Representation(outer.form, basis, gram, upper, enclosure, nondegenerate=exposed)


def _refuted_at_point(form: Form, seed: int) -> SupportFinding | None:
    point = real_points.negative_point(form, seed)
    if point is None:
        return None
    refutation = {"method": "point", "point": proofs.write_point(form.variables, point)}
    return SupportFinding(form, refutation=refutation)


def _with_zeros(found: Representation, seed: int) -> Representation:
    """Each real zero needs only its own field, so zeros may bound what no chain can."""
    with stage("real zeros") as current:
        points = real_points.bounding_zeros(found.form, found.basis, seed)
        current.note(f"{len(points)} independent conditions")
    upper = len(all_monomials(found.form)) - len(points)
    if upper >= found.upper:
        return found
    return replace(
        found, upper=upper, enclosure=proofs.zeros_enclosure(found.form.variables, points)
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
    if len(basis) == len(all_monomials(form)):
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
            found = replace(found, enclosure=proofs.chain_enclosure([answer], pruned=False))
        points = points or real_points.algebraic_zeros(form, basis, seed)
        if points:
            found = replace(found, enclosure=proofs.zeros_enclosure(form.variables, points))
        current.note(
            "real zeros account for the support" if points else "one functional exposes the support"
        )
    return replace(found, nondegenerate=True)


def _summary(finding: SupportFinding) -> str:
    found = finding.found
    if found is None or found.enclosure is None:
        return "not a sum of squares" if finding.refutation else "not settled"
    if found.status == "bounded":
        return f"dimension from {len(found.basis)} to {found.upper}"
    steps = len(found.enclosure.get("functionals", ()))
    how = {
        "monomials": "a positive definite Gram matrix",
        "nearby": "a functional near an exposing one",
        "chain": "an exposing functional" if steps == 1 else f"a chain of {steps} functionals",
    }[found.enclosure["method"]]
    return f"dimension {len(found.basis)}, by {how}"
