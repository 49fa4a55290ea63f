"""Prove that forms satisfy no relation of some degree, or find the relations."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import Form
from pof_exact.algebra.value_matrix import highest_rank, remembering_ranks
from pof_exact.certificate.checker import certified
from pof_exact.certificate.records.independence import ByEvaluation, Independence, Symmetry
from pof_exact.certificate.records.record import Claim
from pof_exact.certificate.records.relations import NoRelation, SomeRelations
from pof_exact.certificate.status import Status
from pof_exact.prove.relations.degrees import common_degree
from pof_exact.prove.relations.independence import (
    ATTEMPTS,
    TOO_LONG,
    UNLUCKY,
    Evaluation,
    cheap_proof,
    find_independence,
    subfamily_relation,
)
from pof_exact.prove.relations.lifting import lift_relations
from pof_exact.prove.relations.parametric import find_parametric
from pof_exact.prove.relations.parametric_result import ParametricRelations
from pof_exact.prove.relations.result import Relations
from pof_exact.prove.relations.symmetries import abelian_subgroup, read_symmetries
from pof_exact.prove.results import read_seed, recording
from pof_exact.reading.convert import read_inputs, read_parametric
from pof_exact.reading.objects import ObjectReader
from pof_exact.runtime.errors import InputError, LimitError, OutOfTime
from pof_exact.runtime.progress import stage

# Unless a basis is asked for, at most this many relations are computed to prove the dimension.
_LISTED_RELATIONS = 1000
# Once a relation is known, the dimension is worth this much work unasked: some seconds.
_DIMENSION_FLOPS = 5 * 10**11


def relations(
    forms: Iterable[object] | Mapping[str, object],
    *,
    degree: int = 3,
    basis: bool = False,
    first: bool = False,
    symmetries: Iterable[Sequence[int]] = (),
    parameter: Any = None,
    variables: Sequence[Any] | str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> Relations | ParametricRelations:
    """Decide whether forms of one degree satisfy a homogeneous relation of the given degree.

    A relation is a polynomial in q1, q2, ..., which stand for the forms in their order. With
    `basis`, all relations of that degree are found; with `first`, one is, and they are not
    counted. A symmetry lists the image of each variable, j for the j-th (from 0) and ~j for its
    negative; it must permute the forms up to sign, and only saves work. With `parameter`, the
    coefficients are polynomials in that symbol, and the answer names its exceptional values.

    >>> relations(["x^2", "x*y", "y^2"], degree=2).relation
    q1*q3 - q2**2
    """
    if isinstance(forms, str) or not isinstance(forms, Iterable):
        raise InputError("the forms must be given as a list")
    seed = read_seed(seed)
    values = forms.values() if isinstance(forms, Mapping) else forms
    named = {f"form {i}": value for i, value in enumerate(values, start=1)}
    if parameter is not None:
        if basis or list(symmetries):
            raise InputError("a parameter cannot be combined with a basis or with symmetries")
        parts = read_parametric(named, parameter, variables) if named else []
        name = ObjectReader().name(parameter)
        return find_parametric(parts, name, degree=degree, seed=seed, time_limit=time_limit)
    family = list(read_inputs(named, variables).forms.values()) if named else []
    return find_relations(
        family,
        degree=degree,
        basis=basis,
        first=first,
        symmetries=symmetries,
        seed=seed,
        time_limit=time_limit,
    )


def find_relations(
    forms: Sequence[Form],
    *,
    degree: int = 3,
    basis: bool = False,
    first: bool = False,
    symmetries: Iterable[Sequence[int]] = (),
    seed: int = 0,
    time_limit: float | None = None,
) -> Relations:
    """`relations`, for forms that have been read."""
    k = common_degree([[form] for form in forms], degree)
    if basis and first:
        raise InputError("ask for a basis of the relations or for the first one, not for both")
    forms = [form.with_degree(k) for form in forms]
    with recording(time_limit) as stages, remembering_ranks():
        try:
            question = _Question(forms, degree, basis, seed)
            answer = question.first if first else question.settle
            result = answer(read_symmetries(forms, symmetries))
        except OutOfTime as error:
            result = Relations(status=Status.INCONCLUSIVE, degree=degree, reason=str(error))
    return replace(result, stages=tuple(stages))


@dataclass(frozen=True)
class _Question:
    forms: Sequence[Form]
    degree: int
    basis: bool
    seed: int

    @property
    def total(self) -> int:
        return monomials.count(len(self.forms), self.degree)

    @property
    def surplus(self) -> int:
        """By how many the products outnumber the monomials: there are as many relations."""
        return max(0, self.total - highest_rank(self.forms, self.degree))

    def settle(self, symmetries: Sequence[Symmetry]) -> Relations:
        """Try the methods from the cheapest to the most general."""
        with stage("Jacobian and sparse order") as current:
            proof = cheap_proof(self.forms, self.degree, self.seed)
            current.note(f"a proof by the {proof.METHOD} method" if proof else "no proof")
        if proof:
            return self._independent(proof)
        known = self._subfamily_relation() if self.surplus and not self.basis else None
        commuting = abelian_subgroup(symmetries, self.seed)
        try:
            for seed in range(self.seed, self.seed + ATTEMPTS):
                evaluation = Evaluation(self.forms, self.degree, commuting, seed)
                if known and evaluation.flops > _DIMENSION_FLOPS:
                    break
                if result := self._evaluate(evaluation, known):
                    return result
        except LimitError:
            if self.basis or not (known := known or self._subfamily_relation()):
                raise
        return self._dependent([known], self.total) if known else self._inconclusive(UNLUCKY)

    def first(self, symmetries: Sequence[Symmetry]) -> Relations:
        """Stop at the first block that has a relation."""
        found = find_independence(self.forms, self.degree, symmetries=symmetries, seed=self.seed)
        if found.relation is not None:
            return self._dependent([found.relation], self.total)
        if found.proof is not None:
            return self._independent(found.proof)
        return self._inconclusive(found.reason or UNLUCKY)

    def _evaluate(self, evaluation: Evaluation, known: Form | None) -> Relations | None:
        """The answer by one prime, or None if that prime was unlucky."""
        with stage("kernel modulo a prime") as current:
            defects = list(evaluation.defects())
            nullity = sum(defect.nullity for defect in defects)
            current.note(f"dimension {nullity:,} modulo {evaluation.p}")
        if not defects:
            return self._independent(evaluation.proof())
        forms, group, seed = self.forms, evaluation.group, evaluation.seed
        if self.basis or (nullity != self.surplus and nullity <= _LISTED_RELATIONS):
            blocks = [defect.whole for defect in defects]
            found = lift_relations(forms, group, blocks, seed, self.basis or nullity == 1)
            if found is not None:
                complete = len(found) == nullity
                return self._dependent(found, nullity, evaluation.proof()) if complete else None
            if self.basis or nullity == 1:
                return self._inconclusive(TOO_LONG)
        if known is None:
            shortest = min((defect.shortest for defect in defects), key=lambda b: len(b.products))
            found = lift_relations(forms, group, [shortest], seed)
            if not found:
                return self._inconclusive(TOO_LONG) if found is None else None
            known = found[0]
        return self._dependent([known], nullity, evaluation.proof())

    def _subfamily_relation(self) -> Form | None:
        with stage("search a subfamily") as current:
            relation = subfamily_relation(self.forms, self.degree, self.seed)
            current.note("a relation" if relation else "no relation")
        return relation

    def _independent(self, proof: Independence) -> Relations:
        result = Relations(
            status=Status.INDEPENDENT,
            degree=self.degree,
            method=proof.METHOD,
            dimension_bounds=(0, 0),
            has_basis=self.basis,
        )
        return _certified(result, NoRelation(tuple(self.forms), self.degree, proof))

    def _dependent(
        self, found: Sequence[Form], most: int, rank: ByEvaluation | None = None
    ) -> Relations:
        bounds = (max(len(found), self.surplus), most)
        result = Relations(
            status=Status.DEPENDENT,
            degree=self.degree,
            method="evaluation",
            dimension_bounds=bounds,
            relation_forms=tuple(found if self.basis else found[:1]),
            has_basis=self.basis,
        )
        claim = SomeRelations(tuple(self.forms), self.degree, tuple(found), bounds, rank)
        return _certified(result, claim)

    def _inconclusive(self, reason: str) -> Relations:
        return Relations(status=Status.INCONCLUSIVE, degree=self.degree, reason=reason)


def _certified(result: Relations, claim: Claim) -> Relations:
    certificate, theorem = certified(claim)
    return replace(result, certificate=certificate, theorem=theorem)
