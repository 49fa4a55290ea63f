"""One point of a Gram spectrahedron, as a matrix and as an explicit sum of squares."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flint import fmpq, fmpq_poly

from pof_exact.algebra import linear
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.certificate.records.record import Json
from pof_exact.prove.notation import Notation, Parts
from pof_exact.prove.results import latex_text

# Exact elimination on a dense Gram matrix makes numbers whose length grows with its size. Past this
# size times the degree of the field, the squares are worked out only on request.
_MOST_ELIMINATED = 120
# More bits than these in all make formulas that nobody reads.
_SHOWN_BITS = 4000
IN_FULL = "in full in the JSON and the certificate"


@dataclass(frozen=True, eq=False)
class Squares:
    """The form as Σ gram[i, j]·basis[i]·basis[j], with a positive definite matrix."""

    forms: FieldForms
    matrix: FieldMatrix
    symbols: tuple[Any, ...] | None = None

    @cached_property
    def notation(self) -> Notation:
        return Notation(self.forms.real, self.forms.variables, self.symbols)

    @property
    def rank(self) -> int:
        return len(self.forms)

    @property
    def basis(self) -> list[Any]:
        """Independent forms, as sympy expressions."""
        return [self.notation.sympy(parts) for parts in self.forms.parts()]

    @property
    def gram(self) -> Any:
        """The Gram matrix on `basis`, as a sympy matrix."""
        return self.notation.matrix(self.matrix)

    @property
    def sum_of_squares(self) -> list[tuple[Any, Any]]:
        """Pairs (w, q) of sympy expressions with w > 0 for which Σ w·q² is the form."""
        return [(self.notation.sympy(w), self.notation.sympy(q)) for w, q in self._terms]

    @cached_property
    def _terms(self) -> list[tuple[Parts, Parts]]:
        """Complete one square after another. Rational forms get coprime integer coefficients."""
        real, rest = self.forms.real, self.matrix
        weights, rows = [], []
        for i in range(self.rank):
            row = rest.select([i])
            weights.append(fmpq_poly([part[0, i] for part in row.parts]))
            rows.append(row.scale(real.field.inverse(weights[-1])))
            rest = rest + -(row.T @ rows[-1])
        none = FieldMatrix.of(linear.stack([], self.rank), real)
        terms: list[tuple[Parts, Parts]] = []
        for weight, parts in zip(
            weights, self.forms.combine(none.stack(*rows)).parts(), strict=True
        ):
            if not any(parts[1:]):
                whole = parts[0].primitive()
                content = fmpq(parts[0].numerators[0] // whole.numerators[0], parts[0].denominator)
                weight, parts = weight * content**2, (whole,)
            terms.append((self.notation.number(weight), parts))
        return terms

    @property
    def _affordable(self) -> bool:
        return self.rank * self.forms.real.field.degree <= _MOST_ELIMINATED

    def to_json(self) -> Json:
        text = self.notation.text
        terms = self._terms if self._affordable else None
        return {
            "field": self.notation.field(),
            "basis": [text(parts) for parts in self.forms.parts()],
            "gram": self.notation.rows(self.matrix),
            "sum_of_squares": terms and [{"weight": text(w), "form": text(q)} for w, q in terms],
        }

    def lines(self, heading: str) -> list[str]:
        """The basis and the squares as text, or where to find them."""
        style, basis = self.notation, self.forms.parts()
        shown = map(style.plain, basis) if is_readable(basis) else [IN_FULL]
        lines = [f"{heading}:", *(f"  {line}" for line in (*shown, *style.where()))]
        if (terms := self._short_terms()) is None:
            where = "the JSON" if self._affordable else "`sum_of_squares` in Python"
            return [*lines, f"The sum of squares is too long to show; see {where}."]
        lines += ["As a sum of squares:"] * bool(terms)
        for i, (weight, form) in enumerate(terms):
            factor = _factor(style.plain(weight), weight, "({})*", "{}*")
            lines.append(f"  {'+' if i else ' '} {factor}({style.plain(form)})^2")
        return lines

    def formulas(self, heading: str, name: str) -> list[str]:
        """The same in LaTeX, where the form is called `name`."""
        style, basis = self.notation, self.forms.parts()
        if not is_readable(basis):
            return latex_text(f"{heading}, {IN_FULL}")
        rows = [*latex_text(f"{heading}:"), *(rf"\quad {style.latex(q)}" for q in basis)]
        for i, (weight, form) in enumerate(self._short_terms() or ()):
            factor = _factor(style.latex(weight), weight, r"\left({}\right)", "{}")
            start = r"\quad {} + " if i else f"{name} = "
            rows.append(rf"{start}{factor}\left({style.latex(form)}\right)^2")
        return rows + style.where_latex()

    def _short_terms(self) -> list[tuple[Parts, Parts]] | None:
        """The weights and forms of the squares, if a person would want to see them."""
        if not self._affordable or not is_readable(self.forms.parts()):
            return None
        return self._terms if is_readable([each for term in self._terms for each in term]) else None

    def __repr__(self) -> str:
        degree = self.forms.real.field.degree
        return f"<Gram matrix of rank {self.rank} over a field of degree {degree}>"


def is_readable(forms: Any) -> bool:
    """Whether forms, each given by its parts, are short enough to show. A term counts 12 bits."""
    sizes = (
        len(part) * (12 + part.bits() + part.denominator.bit_length())
        for parts in forms
        for part in parts
    )
    return sum(sizes) <= _SHOWN_BITS


def _factor(text: str, weight: Parts, long: str, short: str) -> str:
    """A weight in front of a square: nothing for 1, and in brackets if it is a sum."""
    return "" if text == "1" else (long if sum(map(bool, weight)) > 1 else short).format(text)
