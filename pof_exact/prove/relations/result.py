"""The answer of `relations`."""

from dataclasses import dataclass
from typing import Any

from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.certificate.records.record import Json
from pof_exact.prove.results import Result, latex_text
from pof_exact.reading.writing import latex, to_sympy

# A longer relation is described instead of printed; JSON and the certificate hold all of it.
_SHOWN_TERMS, _SHOWN_BITS = 200, 20_000


def is_short(*forms: Form) -> bool:
    """Whether a person would want to see these forms written out."""
    bits = sum(len(form) * form.bits() for form in forms)
    return sum(map(len, forms)) <= _SHOWN_TERMS and bits <= _SHOWN_BITS


def describe(*forms: Form) -> str:
    return f"a relation of {sum(map(len, forms)):,} terms, in full in the JSON and the certificate"


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Relations(Result):
    """Whether forms satisfy a relation of a degree: `independent`, `dependent` or `inconclusive`.

    `dimension_bounds` are proved bounds on the dimension of the space of these relations.
    `relation_forms` holds one relation, or a basis if one was asked for, in q1, q2, ...
    """

    degree: int
    method: str | None = None
    dimension_bounds: tuple[int, int] | None = None
    relation_forms: tuple[Form, ...] = ()
    has_basis: bool = False

    @property
    def dimension(self) -> int | None:
        """The dimension of the space of relations, if it is proved."""
        lo, hi = self.dimension_bounds or (0, None)
        return lo if lo == hi else None

    @property
    def relation(self) -> Any:
        """A relation as a sympy expression, or None."""
        return to_sympy(self.relation_forms[0]) if self.relation_forms else None

    @property
    def basis(self) -> list[Any] | None:
        """A basis of the relations as sympy expressions, if one was asked for."""
        return [to_sympy(form) for form in self.relation_forms] if self.has_basis else None

    def to_json(self) -> Json:
        texts = [write_form(form) for form in self.relation_forms]
        return super().to_json() | {
            "degree": self.degree,
            "method": self.method,
            "relation": texts[0] if texts else None,
            "dimension": self.dimension,
            "dimension_bounds": self.dimension_bounds and list(self.dimension_bounds),
            "basis": texts if self.has_basis else None,
        }

    def lines(self) -> list[str]:
        if not self.relation_forms:
            return []
        return [
            f"A basis of the relations of degree {self.degree}:" if self.has_basis else "Relation:",
            *(
                f"  {write_form(form).replace('**', '^')} = 0"
                if is_short(form)
                else f"  {describe(form)}"
                for form in self._letters.respelled(self.relation_forms)
            ),
        ]

    def formulas(self) -> list[str]:
        return [
            f"{latex(form)} = 0" if is_short(form) else latex_text(describe(form))[0]
            for form in self._letters.respelled(self.relation_forms)
        ]
