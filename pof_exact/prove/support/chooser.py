"""The search for a support: by rounding one Gram matrix, or by facial reduction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix, Q
from pof_exact.algebra.forms import Form
from pof_exact.algebra.monomials import Ranks
from pof_exact.certificate.records.enclosure import (
    ByChain,
    ByNearby,
    ByZeros,
    Enclosure,
    NegativePoint,
    Refutation,
    Separation,
)
from pof_exact.certificate.records.support import Refuted, Representation
from pof_exact.certificate.rules.pruning import all_monomials, surviving_monomials
from pof_exact.certificate.status import Status
from pof_exact.prove.bases import independent_forms
from pof_exact.prove.support import real_points
from pof_exact.prove.support.faces import (
    Face,
    Reduction,
    entry_count,
    inner_representation,
    reduce_face,
    sign_classes,
)
from pof_exact.prove.support.semidefinite import MAX_DEGREE
from pof_exact.runtime.errors import LimitError
from pof_exact.runtime.limits import MAX_GRAM_DEGREE, MAX_GRAM_SIZE
from pof_exact.runtime.progress import stage

if TYPE_CHECKING:
    from pof_exact.prove.support.regular import Regular

# Facial reduction holds one entry for each pair of monomials and each product. Up to the first
# figure it takes well under a second and comes first; past the second it would take many minutes.
_FEW_ENTRIES, _MOST_ENTRIES = 50_000, 12_000_000
# Its path also grows with the length of the coefficients, which rounding hardly minds.
_FEW_BITS = 3_000_000
# Up to here it takes some seconds over the rationals: the price of a mere witness.
_WITNESS_ENTRIES = 300_000
# The rational hull of a support over a larger field is too wide to be of use, and slow to find.
_BRIEF_DEGREE = 4


@dataclass(frozen=True, eq=False)
class SupportFinding:
    """What the search found, before any check: a representation, a refutation, or a reason."""

    form: Form
    found: Representation | None = None
    refutation: Refutation | None = None
    reason: str | None = None

    @property
    def status(self) -> Status:
        if self.found is not None:
            return self.found.status
        return Status.INCONCLUSIVE if self.refutation is None else Status.NOT_SOS

    def rational_hull(self) -> tuple[tuple[Form, ...], Enclosure] | None:
        """A basis of the least rational space around a proved support, for `check_enclosure`."""
        found = self.found
        if found is None or found.enclosure is None or self.status != Status.PROVED:
            return None
        enclosure = found.enclosure
        if (basis := found.basis.rational()) is None:
            parts = [part for each in found.basis.parts() for part in each]
            if isinstance(enclosure, ByChain) and enclosure.functionals:
                enclosure = replace(enclosure, field=found.basis.real)
            return independent_forms(parts), enclosure
        if isinstance(enclosure, ByNearby):
            return basis, replace(enclosure, products=found.gram)
        return basis, enclosure

    @property
    def claim(self) -> Refuted | Representation | None:
        return Refuted(self.form, self.refutation) if self.refutation else self.found


def find_support(form: Form, *, seed: int = 0, brief: bool = False) -> SupportFinding:
    """Prune, then find a definite Gram matrix on a space that provably holds the support.

    `brief` is for a caller that needs a unique Gram matrix: it spends little on other supports.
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
        finding = _search(form, ranks, seed, brief)
        current.note(_summary(finding))
    return finding


def enclose_without_solver(form: Form, space: Sequence[Form]) -> Enclosure | None:
    """A proof for `check_enclosure` from pruning or from small integer zeros, if there is one."""
    spanning = FieldForms.of(form.variables, form.degree // 2, space)
    basis = replace(spanning, matrix=spanning.matrix.echelon()[0])
    ranks = surviving_monomials(form)
    if len(ranks) <= len(basis):
        alive = FieldForms.monomials(form.variables, basis.degree, ranks)
        if basis.stack(alive).matrix.rank() == len(basis):
            return ByChain(pruned=True)
    points = real_points.integer_zeros(form, basis)
    return None if points is None else ByZeros(False, tuple(points))


def _search(form: Form, ranks: Ranks, seed: int, brief: bool) -> SupportFinding:
    pruned = len(ranks) < len(all_monomials(form))
    entries = entry_count(form, sign_classes(form, ranks))
    most = _BRIEF_DEGREE if brief else MAX_DEGREE
    if entries > _FEW_ENTRIES or form.bits() * entries > _FEW_BITS:
        from pof_exact.prove.support.regular import Regular, regular_support

        regular = regular_support(form, ranks, seed, brief=brief)
        if isinstance(regular, Regular):
            return SupportFinding(form, _regular(form, regular, pruned))
        if refuted := _refuted_at_point(form, seed):
            return refuted
        if regular is not None:
            return _crowded(Face.of_monomials(form, ranks, Q), pruned, regular.rank, entries, seed)
    if entries > _MOST_ENTRIES:
        reason = (
            f"no unique or positive definite Gram matrix was found on the {len(ranks):,} monomials,"
            " and they are too many for facial reduction; try coordinates in which the form has"
            " fewer terms or more sign symmetries"
        )
        return SupportFinding(form, reason=reason)
    reduction = reduce_face(Face.of_monomials(form, ranks, Q), most)
    if settled := _settled(reduction, pruned, seed):
        return settled
    reason = (
        f"no face below one of dimension {len(reduction.face.basis)} was recognised over a number "
        f"field of degree at most {most}"
    )
    if inner := inner_representation(reduction.face, most):
        return SupportFinding(form, _represented(inner, reduction.face, pruned), reason=reason)
    reason += ", and no sum of squares over a smaller field was found"
    return _refuted_at_point(form, seed) or SupportFinding(form, reason=reason)


def _settled(reduction: Reduction, pruned: bool, seed: int) -> SupportFinding | None:
    """The support or a refutation, if the reduction ended in one of them."""
    form = reduction.face.form
    if reduction.gram is not None:
        return SupportFinding(form, _represented(reduction, reduction.face, pruned))
    if reduction.separating is None:
        return None
    refutation = Separation(pruned, tuple(reduction.face.chain), reduction.separating)
    return _refuted_at_point(form, seed) or SupportFinding(form, refutation=refutation)


def _crowded(face: Face, pruned: bool, rank: int, entries: int, seed: int) -> SupportFinding:
    """A rational answer, if that is cheap. The Gram matrix seems not to be unique anyway."""
    if entries <= _WITNESS_ENTRIES and (settled := _settled(reduce_face(face, 1), pruned, seed)):
        return settled
    reason = (
        f"in floating point it has a Gram matrix of rank {rank}, too high to be the only one; "
        "`support` tries harder to prove that"
    )
    return SupportFinding(face.form, reason=reason)


def _regular(form: Form, regular: "Regular", pruned: bool) -> Representation:
    enclosure = ByNearby(pruned, regular.enclosure) if regular.enclosure else ByChain(pruned)
    basis = FieldForms.of(form.variables, form.degree // 2, regular.basis)
    gram = FieldMatrix.of(regular.gram)
    return Representation(form, basis, gram, len(basis), enclosure, nondegenerate=not pruned)


def _represented(inner: Reduction, outer: Face, pruned: bool) -> Representation:
    """A Gram matrix on the inner face, enclosed by the chain that led to the outer one."""
    assert inner.gram is not None
    basis, gram, chain = inner.face.basis, inner.gram, inner.face.chain[: len(outer.chain)]
    enclosure, upper = ByChain(pruned, tuple(chain)), len(outer.basis)
    if basis.real != Q and basis.rational() is not None:
        rational = reduce_face(inner.face.over_rationals())
        if rational.gram is not None and not rational.face.chain:
            enclosure = replace(enclosure, field=basis.real if chain else Q)
            basis, gram = rational.face.basis, rational.gram
    exposed = upper == len(basis) and not pruned and len(chain) <= 1
    return Representation(outer.form, basis, gram, upper, enclosure, nondegenerate=exposed)


def _refuted_at_point(form: Form, seed: int) -> SupportFinding | None:
    point = real_points.negative_point(form, seed)
    if point is None:
        return None
    return SupportFinding(form, refutation=NegativePoint(point))


def _summary(finding: SupportFinding) -> str:
    found = finding.found
    if found is None or found.enclosure is None:
        return "not a sum of squares" if finding.refutation else "not settled"
    if found.status == Status.BOUNDED:
        return f"dimension from {len(found.basis)} to {found.upper}"
    how = "a functional near an exposing one"
    if isinstance(found.enclosure, ByChain):
        steps = len(found.enclosure.functionals)
        short = ["a positive definite Gram matrix", "an exposing functional"]
        how = short[steps] if steps < 2 else f"a chain of {steps} functionals"
    return f"dimension {len(found.basis)}, by {how}"
