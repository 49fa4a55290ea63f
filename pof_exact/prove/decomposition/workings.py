"""The objects of each stage of a decomposition, rebuilt from its certificate."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat

from pof_exact.algebra.field_matrices import FieldMatrix, Q
from pof_exact.algebra.forms import Form, coefficient_matrix, forms_from_rows, occurring
from pof_exact.algebra.linear import pivots
from pof_exact.algebra.monomials import Ranks
from pof_exact.algebra.monomials import count as count_monomials
from pof_exact.algebra.pencil import Pencil, coordinates
from pof_exact.algebra.power_sums import Conjugates, expand
from pof_exact.certificate.document import Certificate
from pof_exact.certificate.records.addends import Confinement
from pof_exact.certificate.records.decomposition import Decomposed, Obstructed, RankBounded
from pof_exact.certificate.records.enclosure import Enclosure, Refutation
from pof_exact.certificate.records.envelope import read_claim
from pof_exact.certificate.records.mixture import Components, NoMixture
from pof_exact.certificate.records.obstruction import NotDiagonal, NotSquares
from pof_exact.certificate.records.record import Claim
from pof_exact.certificate.statements.letters import substitutes
from pof_exact.prove.decomposition.addends import shown_addends
from pof_exact.prove.notation import Notation, sympy_latex
from pof_exact.prove.support.moments import moment_matrices
from pof_exact.reading.convert import to_sympy


class Stages:
    """The exact objects that a certificate of a decomposition or of a mixture states or implies."""

    def __init__(self, claim: Claim) -> None:
        claim = claim.decomposed if isinstance(claim, Components) else claim
        assert isinstance(claim, Decomposed | Obstructed | NoMixture | RankBounded)
        self.sums = claim.sums
        self.proof = proof = (
            claim.obstruction if isinstance(claim, Obstructed | NoMixture) else claim
        )
        self.classes: tuple[Conjugates, ...] | None = getattr(proof, "addends", None)
        self.confinement: Confinement | None = getattr(proof, "confinement", None)
        if self.sums.degree == 1 and self.sums.pencil_powers:
            self.confinement = Confinement.given(self.sums)
        self.space = self.confinement.space if self.confinement else None
        shifting = proof if isinstance(proof, NotSquares) else self.confinement
        self.shift = shifting.shift if shifting else Form.zero(claim.variables, self.sums.degree)

    @classmethod
    def of(cls, certificate: Certificate) -> "Stages":
        return cls(read_claim(certificate.data))

    @property
    def about_squares(self) -> Enclosure | Refutation | None:
        """The part of the proof that concerns the squares of the shifted f2."""
        if isinstance(self.proof, NotSquares):
            return self.proof.refutation
        return self.confinement.enclosure if self.confinement else None

    @cached_property
    def shifted(self) -> list[Conjugates]:
        """The addends less the shift."""
        return [
            replace(x, parts=(x.parts[0] - self.shift, *x.parts[1:])) for x in self.classes or ()
        ]

    @cached_property
    def linear(self) -> list[Conjugates] | None:
        """The shifted addends as linear forms in Y1, Y2, ..., which stand for the space."""
        if not self.space or self.classes is None:
            return None
        ranks = occurring(self.space)
        ranks = ranks[pivots(coefficient_matrix(self.space, ranks)[0])]
        inverse = coefficient_matrix(self.space, ranks)[0].inv()
        names, places = coordinates(len(ranks)), np.arange(len(ranks))
        rows = (coefficient_matrix(each.parts, ranks)[0] * inverse for each in self.shifted)
        parts = (forms_from_rows(names, 1, each, places) for each in rows)
        return [replace(x, parts=each) for x, each in zip(self.shifted, parts, strict=True)]

    @cached_property
    def pulled_back(self) -> dict[int, Form] | None:
        powers, names = self.sums.pencil_powers, coordinates(len(self.space or ()))
        if isinstance(self.proof, NotDiagonal) and self.proof.pulled_back:
            return dict(self.proof.pulled_back)
        if self.sums.degree == 1 and powers:
            return {d: replace(self.sums.given()[d], variables=names) for d in powers}
        if self.linear is None:
            return None
        return {d: expand(self.linear, names, 1, d) for d in powers}

    @cached_property
    def pencil(self) -> Pencil | None:
        return Pencil.of(self.pulled_back) if self.pulled_back else None

    @cached_property
    def direction(self) -> list[fmpq] | None:
        """That of the obstruction, or else a short one whose operator has simple eigenvalues."""
        if isinstance(self.proof, NotDiagonal):
            return list(self.proof.defect.direction)
        if self.pencil is None or not self.classes:
            return None
        rng = random.Random(0)
        for attempt in count(4):
            direction = [fmpq(rng.randint(0, attempt**2 // 16)) for _ in range(self.pencil.size)]
            polynomial = self.pencil.operator(direction).charpoly()
            if any(direction) and polynomial.gcd(polynomial.derivative()).degree() == 0:
                return direction
        raise AssertionError("unreachable")

    def gram(self, ranks: Ranks) -> fmpq_mat:
        """Σ λ_i c_i c_iᵀ, where c_i holds the coefficients of a shifted addend."""
        total = fmpq_mat(len(ranks), len(ranks))
        for each in self.shifted:
            rows = coefficient_matrix(each.parts, ranks)[0]
            total += rows.transpose() * each.trace_matrix() * rows
        return total


@dataclass(frozen=True)
class Eigenproblem:
    """The matrices M of the quadric and M_v of the cubic's slice, and the operator M_v·M⁻¹.

    The columns of `eigenvectors` are the coefficients of the linear forms, in the order of the
    addends. If M is singular, the operator and its eigenvectors are cut down to its pivots.
    """

    direction: Any
    quadric: Any
    slice: Any
    operator: Any
    eigenvalues: list[Any]
    eigenvectors: Any

    def _repr_latex_(self) -> str:
        from sympy import latex

        rows = [
            rf"v = {latex(self.direction.T)},\quad M = {latex(self.quadric)},\quad "
            rf"M_v = {latex(self.slice)}",
            rf"M_v M^{{-1}} = {latex(self.operator)}",
        ]
        if self.eigenvalues:
            values = ", ".join(map(latex, self.eigenvalues))
            rows.append(rf"\text{{eigenvalues }} {values}")
            rows.append(rf"\text{{eigenvectors }} {latex(self.eigenvectors)}")
        return r"$$\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}$$"


class Substitution(dict[Any, Any]):
    """A map from symbols to forms, for sympy's `subs`."""

    def _repr_latex_(self) -> str:
        write = sympy_latex([*self, *self.values()])
        rows = (rf"{write(y)} &\mapsto {write(u)}" for y, u in self.items())
        return r"$$\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}$$"


@dataclass(frozen=True)
class Workings:
    """Each stage's object in sympy, or None if the proof has no such stage."""

    _stages: Stages
    _symbols: tuple[Any, ...] | None = None

    @property
    def shift(self) -> Any:
        """The form that is subtracted from each addend."""
        return to_sympy(self._stages.shift, self._symbols)

    @property
    def monomials(self) -> Any:
        """The column of the monomials that index `gram`."""
        sums = self._stages.sums
        ring, ranks = (sums.variables, sums.degree), self._ranks
        return self._column([Form.collect(*ring, ranks[[i]], [1]) for i in ranks])

    @property
    def gram(self) -> Any:
        """The Gram matrix of the shifted f2 that the addends give."""
        known = self._stages.classes is not None and 2 in self._stages.sums.powers
        return _matrix(self._stages.gram(self._ranks)) if known else None

    @property
    def support(self) -> Any:
        """A column of forms whose span holds the shifted addends."""
        return None if self._stages.space is None else self._column(self._stages.space)

    @property
    def moment_matrices(self) -> list[tuple[list[Any], Any]]:
        """Each moment matrix in the proof of the support, after the forms that index it."""
        stages = self._stages
        if not (proof := stages.about_squares):
            return []
        return moment_matrices(stages.sums.shifted(stages.shift, 2), proof, self._symbols)

    @property
    def moment_matrix(self) -> Any:
        """The first of `moment_matrices`."""
        return next((matrix for _, matrix in self.moment_matrices), None)

    @property
    def phi(self) -> Substitution | None:
        """The map φ from the new variables Y1, Y2, ... to the forms of `support`."""
        if self._stages.space is None:
            return None
        return Substitution(zip(self._coordinates, self.support, strict=True))

    @property
    def g2(self) -> Any:
        """The quadric that φ maps to the shifted f2."""
        return self._pulled_back(2)

    @property
    def g3(self) -> Any:
        """The cubic that φ maps to the shifted f3."""
        return self._pulled_back(3)

    @property
    def eigenproblem(self) -> Eigenproblem | None:
        import sympy

        pencil, direction = self._stages.pencil, self._stages.direction
        if pencil is None or direction is None:
            return None
        names, affine = sympy.symbols(pencil.quadric.variables), self._stages.sums.affine
        forms = [
            x.to_sympy()[1] + int(affine) * names[0]
            for x in shown_addends(self._stages.linear or ())
        ]
        vectors = sympy.Matrix(len(names), len(forms), lambda i, j: forms[j].diff(names[i]))
        v = _matrix(fmpq_mat(pencil.size, 1, direction))
        matrices = map(
            _matrix, (pencil.matrix, pencil.slice(direction), pencil.operator(direction))
        )
        quadric, cubic, operator = matrices
        values = list((v.T * vectors).expand())
        return Eigenproblem(v, quadric, cubic, operator, values, vectors[pencil.core, :])

    @property
    def _coordinates(self) -> list[Any]:
        """Y1, Y2, ..., with another letter if Y is the user's."""
        from sympy import Symbol

        letter = substitutes("Y", self._stages.sums.variables)["Y"]
        return [Symbol(f"{letter}{i + 1}") for i in range(len(self._stages.space or ()))]

    def _pulled_back(self, power: int) -> Any:
        forms = self._stages.pulled_back
        return forms and to_sympy(forms[power], self._coordinates)

    @property
    def _ranks(self) -> Ranks:
        sums = self._stages.sums
        return np.arange(count_monomials(len(sums.variables), sums.degree))

    def _column(self, forms: Sequence[Form]) -> Any:
        import sympy

        return sympy.Matrix(len(forms), 1, [to_sympy(form, self._symbols) for form in forms])

    def __repr__(self) -> str:
        return f"<workings: {', '.join(self._shown())}>"

    def _shown(self) -> dict[str, Any]:
        names = ("monomials", "gram", "support", "moment_matrix", "phi", "g2", "g3", "eigenproblem")
        return {name: value for name in names if (value := getattr(self, name)) is not None}

    def _repr_markdown_(self) -> str:
        write = sympy_latex([self.monomials])

        def formula(value: Any) -> str:
            own = isinstance(value, Substitution | Eigenproblem)
            return value._repr_latex_() if own else f"$${write(value)}$$"

        return "\n\n".join(f"`{name}`\n\n{formula(x)}" for name, x in self._shown().items())


def _matrix(matrix: fmpq_mat) -> Any:
    return Notation(Q, ()).matrix(FieldMatrix.of(matrix))
