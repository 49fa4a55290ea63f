"""The answer of `relations` for forms with a parameter."""

from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpq_poly

from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.parametric import Parametric, write_polynomial
from pof_exact.certificate.records.record import Json
from pof_exact.certificate.statements.letters import Letters
from pof_exact.certificate.status import Status
from pof_exact.prove.relations.result import describe, is_short
from pof_exact.prove.results import Result, latex_text
from pof_exact.reading.writing import to_sympy


def _write(relation: Parametric, t: str) -> str:
    powers = ["{}", t + "*({})", *(f"{t}**{j}*({{}})" for j in range(2, len(relation)))]
    pairs = zip(powers, relation, strict=False)
    return " + ".join(power.format(write_form(part)) for power, part in pairs if part)


def _expression(relation: Parametric, t: str) -> Any:
    import sympy

    return sympy.Add(*(sympy.Symbol(t) ** j * to_sympy(part) for j, part in enumerate(relation)))


def _line(relation: Parametric, t: str, letters: Letters) -> str:
    text = _write(letters.respelled(relation), t).replace("**", "^")
    return f"{text} = 0" if is_short(*relation) else describe(*relation)


def _formula(relation: Parametric, t: str, letters: Letters) -> str:
    import sympy

    if is_short(*relation):
        return sympy.latex(_expression(letters.respelled(relation), t)) + " = 0"
    return latex_text(describe(*relation))[0]


@dataclass(frozen=True, repr=False, eq=False)
class ExceptionalValue:
    """The complex roots of an irreducible polynomial, with a relation that holds at each."""

    parameter: str
    minimal: fmpq_poly
    relation_parts: tuple[Form, ...]

    @property
    def polynomial(self) -> Any:
        """The minimal polynomial, as a sympy expression."""
        import sympy

        coefficients = [int(c.p) for c in reversed(self.minimal.coeffs())]
        return sympy.Poly(coefficients, sympy.Symbol(self.parameter)).as_expr()

    @property
    def value(self) -> Any:
        """The root as a sympy number if it is rational, and otherwise None."""
        import sympy

        root = self._root()
        return None if root is None else sympy.Rational(int(root.p), int(root.q))

    @property
    def relation(self) -> Any:
        """The relation, as a sympy expression in q1, q2, ... and the parameter."""
        return _expression(self.relation_parts, self.parameter)

    def _root(self) -> fmpq | None:
        return -self.minimal[0] / self.minimal[1] if self.minimal.degree() == 1 else None

    def to_json(self) -> Json:
        return {
            "polynomial": write_polynomial(self.minimal, self.parameter),
            "value": None if self._root() is None else str(self._root()),
            "relation": _write(self.relation_parts, self.parameter),
        }

    def __repr__(self) -> str:
        return self._line(Letters([self.parameter]))

    def _line(self, letters: Letters) -> str:
        t, root = self.parameter, self._root()
        equation = write_polynomial(self.minimal, t).replace("**", "^") + " = 0"
        where = equation if root is None else f"{t} = {root}"
        return f"{where}: {_line(self.relation_parts, t, letters)}"


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ParametricRelations(Result):
    """`independent` except exactly at the `exceptional` values, or `dependent` at every value."""

    degree: int
    parameter: str
    exceptional: tuple[ExceptionalValue, ...] = ()
    relation_parts: tuple[Form, ...] = ()

    @property
    def relation(self) -> Any:
        """A relation for all values, as a sympy expression, or None."""
        return _expression(self.relation_parts, self.parameter) if self.relation_parts else None

    def to_json(self) -> Json:
        listed = [value.to_json() for value in self.exceptional]
        return super().to_json() | {
            "degree": self.degree,
            "parameter": self.parameter,
            "relation": _write(self.relation_parts, self.parameter) or None,
            "exceptional": listed if self.status == Status.INDEPENDENT else None,
        }

    def lines(self) -> list[str]:
        t = self.parameter
        if self.relation_parts:
            return [f"Relation for every {t}:", f"  {_line(self.relation_parts, t, self._letters)}"]
        if self.exceptional:
            return [
                f"Exceptional values of {t}:",
                *(f"  {x._line(self._letters)}" for x in self.exceptional),
            ]
        return [f"No value of {t} is exceptional."] if self.settled else []

    def formulas(self) -> list[str]:
        import sympy

        if self.relation_parts:
            return [_formula(self.relation_parts, self.parameter, self._letters)]
        return [
            rf"{sympy.latex(x.polynomial)} = 0:\quad "
            + _formula(x.relation_parts, self.parameter, self._letters)
            for x in self.exceptional
        ]
