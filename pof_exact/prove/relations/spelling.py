"""Relations as text, LaTeX and sympy: in q1, q2, ..., or in the user's own names."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pof_exact.algebra.field_polynomials import Layers, forms_in, renamed
from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.names import is_name
from pof_exact.certificate.records.relations import form_names
from pof_exact.prove.notation import Notation, joined
from pof_exact.prove.results import latex_text
from pof_exact.reading.writing import latex

# A longer relation is described instead of printed; JSON and the certificate hold all of it.
_SHOWN_TERMS, _SHOWN_BITS = 200, 20_000


def is_short(*forms: Form) -> bool:
    """Whether a person would want to see these forms written out."""
    bits = sum(len(form) * form.bits() for form in forms)
    return sum(map(len, forms)) <= _SHOWN_TERMS and bits <= _SHOWN_BITS


def describe(*forms: Form) -> str:
    return f"a relation of {sum(map(len, forms)):,} terms, in full in the JSON and the certificate"


def own_names(given: Sequence[str | None]) -> tuple[str, ...]:
    """The names, with q1, q2, ... in the gaps. None if they add nothing, or are ambiguous."""
    usual = form_names(len(given))
    names = tuple(x if x and is_name(x) else q for x, q in zip(given, usual, strict=True))
    return names if names != usual and len(set(names)) == len(names) else ()


@dataclass(frozen=True)
class Spelling:
    """Relations in these names. A generator that is a square root is written as one."""

    notation: Notation
    names: tuple[str, ...]

    @property
    def radicand(self) -> int | None:
        real = self.notation.real
        constant, *rest = real.field.polynomial.coeffs()
        is_root = rest == [0, 1] and constant.q == 1 and real.index == 1
        return -int(constant.p) if is_root else None

    def text(self, relation: Layers) -> str:
        """Text that sympy reads."""
        t = f"sqrt({self.radicand})" if self.radicand else self.notation.symbol
        return joined(renamed(relation, self.names), write_form, t, "{}**{}", "*", "({})")

    def sympy(self, relation: Layers) -> Any:
        return self.notation.sympy(renamed(relation, self.names))

    def line(self, relation: Layers) -> str:
        forms = forms_in(relation)
        return (
            f"{self.text(relation)} = 0".replace("**", "^")
            if is_short(*forms)
            else describe(*forms)
        )

    def formula(self, relation: Layers) -> str:
        relation = renamed(relation, self.names)
        if not is_short(*forms_in(relation)):
            return latex_text(describe(*forms_in(relation)))[0]
        if not self.radicand:
            return f"{self.notation.latex(relation)} = 0"
        root = rf"\sqrt{{{self.radicand}}}"
        return joined(relation, latex, root, "{}^{{{}}}", " ", r"\left({}\right)") + " = 0"
