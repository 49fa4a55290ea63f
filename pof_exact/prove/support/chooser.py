"""The search for a support: by rounding one Gram matrix, or by facial reduction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix, Q
from pof_exact.algebra.forms import Form
from pof_exact.algebra.monomials import Ranks
from pof_exact.certificate.document import Certificate, Json
from pof_exact.certificate.pruning import all_monomials, surviving_monomials
from pof_exact.prove.bases import independent_forms
from pof_exact.prove.support import proof as proofs
from pof_exact.prove.support import real_points
from pof_exact.prove.support.faces import (
    Face,
    Reduction,
    entry_count,
    inner_representation,
    reduce_face,
    sign_classes,
)
from pof_exact.prove.support.proof import Representation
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
    refutation = proofs.separation(reduction.face.chain, reduction.separating, pruned)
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
