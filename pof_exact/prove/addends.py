"""Real addends, one for each root of a class, as sympy, JSON, text and LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import Any

from flint import fmpq, fmpq_poly

from pof_exact.algebra.convert import latex, latex_name, to_sympy
from pof_exact.algebra.expanded import write_form
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import Conjugates
from pof_exact.certificate.document import Json, write_vector


@dataclass(frozen=True)
class Addend:
    """The addend Σ_j t^j·parts[j] with its weight, where t is the real number `root`."""

    root: RealField
    weight: fmpq_poly
    parts: tuple[Form, ...]

    @property
    def is_rational(self) -> bool:
        return len(self.parts) == 1

    @property
    def symbol(self) -> str:
        """A name for t that is no variable's."""
        names = chain(["t"], (f"t{i}" for i in count()))
        return next(name for name in names if name not in self.parts[0].variables)

    def to_json(self) -> Json:
        data: Json = {
            "weight": self._text(_constants(self.weight)),
            "form": self._text(self.parts),
        }
        if not self.is_rational:
            short = self.root.shortened()
            data["field"] = {
                "symbol": self.symbol,
                "polynomial": self._text(_constants(self.root.field.polynomial)),
                "interval": write_vector([short.lo, short.hi]),
            }
        return data

    def to_sympy(self, symbols: Sequence[Any] | None) -> tuple[Any, Any]:
        """The weight and the form, with square roots or `CRootOf` for irrational numbers."""
        import sympy

        t = sympy_root(self.root)

        def value(parts: Sequence[Form], symbols: Sequence[Any] | None) -> Any:
            if len(parts) == 1:
                return to_sympy(parts[0], symbols)
            return sympy.expand(sum(t**j * to_sympy(x, symbols) for j, x in enumerate(parts)))

        return value(_constants(self.weight), None), value(self.parts, symbols)

    def latex(self) -> tuple[str, str, str]:
        """The weight, the form, and the definition of t (empty for a rational addend)."""
        t = latex_name(self.symbol)

        def formula(parts: Sequence[Form]) -> str:
            powers = ["", t, *(f"{t}^{{{j}}}" for j in range(2, len(parts)))]
            return _polynomial(parts, [latex(x) for x in parts], powers, " ")

        polynomial = formula(_constants(self.root.field.polynomial))
        where = "" if self.is_rational else rf"{polynomial} = 0,\ {t} \approx {self.decimal()}"
        return formula(_constants(self.weight)), formula(self.parts), where

    def decimal(self) -> str:
        """The value of t, to six digits."""
        return self.root.approximate(fmpq_poly([0, 1])).str(6, radius=False)

    def _text(self, parts: Sequence[Form]) -> str:
        powers = ["", self.symbol, *(f"{self.symbol}**{j}" for j in range(2, len(parts)))]
        return _polynomial(parts, [write_form(x) for x in parts], powers, "*")


def real_addends(classes: Sequence[Conjugates]) -> list[Addend]:
    """The addends of each class in turn, by ascending root."""
    return [
        Addend(root, each.field.reduce(each.weight), each.parts)
        for each in classes
        for root in each.field.real_roots
    ]


def sympy_root(root: RealField) -> Any:
    """The generator of a field all of whose roots are real."""
    import sympy

    coefficients = [int(c) for c in root.field.polynomial.numer().coeffs()[::-1]]
    if len(coefficients) == 3:
        a, b, c = coefficients
        offset = sympy.sqrt(b * b - 4 * a * c) / (2 * abs(a))
        return sympy.Rational(-b, 2 * a) + (offset if root.index else -offset)
    return sympy.CRootOf(sympy.Poly(coefficients, sympy.Symbol("t")), root.index)


def _constants(element: fmpq_poly) -> list[Form]:
    return [Form.from_terms((), {(): value}) for value in element.coeffs() or [fmpq(0)]]


def _polynomial(
    parts: Sequence[Form], texts: Sequence[str], powers: Sequence[str], times: str
) -> str:
    """Σ parts[j]·powers[j]: numbers from the highest power down, forms from the lowest up."""
    terms = []
    for part, text, power in zip(parts, texts, powers, strict=False):
        if not power or not part:
            terms.append(text if part else "")
        elif len(part) > 1:
            terms.append(f"{power}{times}({text})")
        elif text.lstrip("- ") == "1":
            terms.append(text[:-1] + power)
        else:
            terms.append(f"{text}{times}{power}")
    ordered = filter(None, terms if parts[0].degree else terms[::-1])
    return " + ".join(ordered).replace("+ - ", "- ").replace("+ -", "- ") or "0"
