"""Prove that forms satisfy no relation of some degree, or find the relations."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from pof_exact.algebra import monomials
from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.value_matrix import highest_rank, remembering_ranks
from pof_exact.certificate.checker import checked
from pof_exact.certificate.document import Json, build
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
from pof_exact.prove.relations.result import Relations
from pof_exact.prove.relations.symmetries import Symmetry, abelian_subgroup, read_symmetries
from pof_exact.prove.results import read_seed, recording
from pof_exact.reading.convert import read_inputs, read_parametric
from pof_exact.reading.objects import ObjectReader
from pof_exact.runtime.errors import InputError, LimitError, OutOfTime
from pof_exact.runtime.limits import MAX_VARIABLES
from pof_exact.runtime.progress import stage

if TYPE_CHECKING:
    from pof_exact.prove.relations.parametric_result import ParametricRelations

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
) -> "Relations | ParametricRelations":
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
        from pof_exact.prove.relations.parametric import find_parametric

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
            result = Relations(status="inconclusive", degree=degree, reason=str(error))
    return replace(result, stages=tuple(stages))


def common_degree(family: Sequence[Sequence[Form]], degree: int) -> int:
    """The degree of the forms, each given by its parts, if the question about them makes sense."""
    if not isinstance(degree, int) or isinstance(degree, bool) or degree < 1:
        raise InputError(f"the degree of a relation must be a positive integer, not {degree!r}")
    if not family:
        raise InputError("there are no forms")
    if len(family) > MAX_VARIABLES:
        raise LimitError(f"there are {len(family):,} forms; the limit is {MAX_VARIABLES:,}")
    monomials.require_numberable(len(family), degree)
    if len({part.variables for parts in family for part in parts}) != 1:
        raise InputError("the forms must have the same variables")
    degrees = [(part.degree, i) for i, parts in enumerate(family, 1) for part in parts if part]
    k, first = degrees[0] if degrees else (0, 1)
    for other, i in degrees:
        if other != k:
            raise InputError(
                f"the forms must have one degree, but q{first} has degree {k} and q{i} has degree "
                f"{other}; multiply by powers of a new variable to ask about mixed degrees"
            )
    return k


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
            current.note(f"a proof by the {proof['method']} method" if proof else "no proof")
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

    def _independent(self, proof: Json) -> Relations:
        result = Relations(
            status="independent",
            degree=self.degree,
            method=proof["method"],
            dimension_bounds=(0, 0),
            has_basis=self.basis,
        )
        return self._certified(result, {}, {"independence": proof})

    def _dependent(self, found: Sequence[Form], most: int, rank: Json | None = None) -> Relations:
        bounds = (max(len(found), self.surplus), most)
        result = Relations(
            status="dependent",
            degree=self.degree,
            method="evaluation",
            dimension_bounds=bounds,
            relation_forms=tuple(found if self.basis else found[:1]),
            has_basis=self.basis,
        )
        claim = {"dimension_bounds": list(bounds), "relations": list(map(write_form, found))}
        proof = {key: value for key, value in (rank or {}).items() if key != "method"}
        return self._certified(result, claim, {"rank": proof} if proof else {})

    def _inconclusive(self, reason: str) -> Relations:
        return Relations(status="inconclusive", degree=self.degree, reason=reason)

    def _certified(self, result: Relations, claim: Json, proof: Json) -> Relations:
        given = {"forms": list(map(write_form, self.forms))}
        claim = {"status": result.status, "degree": self.degree, **claim}
        certificate = build("relations", self.forms[0].variables, given, claim, proof)
        return replace(result, certificate=certificate, theorem=checked(certificate))
