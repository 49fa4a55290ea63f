"""The answer of `sos_support`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pof_exact.algebra.forms import Form
from pof_exact.algebra.points import Point
from pof_exact.certificate.checker import certified
from pof_exact.certificate.records.enclosure import ByZeros, NegativePoint, Refutation, Separation
from pof_exact.certificate.records.record import Json
from pof_exact.certificate.records.support import Representation
from pof_exact.certificate.status import Status
from pof_exact.prove.notation import Notation, Parts
from pof_exact.prove.results import Result, latex_text
from pof_exact.prove.support import gram_points
from pof_exact.prove.support.moments import moment_matrices
from pof_exact.prove.support.squares import Squares, is_readable
from pof_exact.runtime.progress import side_issue

_SHOWN_ZEROS = 24
_IN_FULL = "in full in the JSON and the certificate"


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Support(Result):
    """The sum-of-squares support of a form: `proved`, `bounded`, `not_sos` or `inconclusive`.

    Whatever is not proved is None. With `bounded`, `basis` spans a part of the support.
    """

    form: Form
    representation: Representation | None = None
    refutation: Refutation | None = None
    symbols: tuple[Any, ...] | None = None

    @property
    def dimension_bounds(self) -> tuple[int, int] | None:
        found = self.representation
        return (len(found.basis), found.upper) if found else None

    @property
    def dimension(self) -> int | None:
        return self._squares.rank if self._squares and self.status == Status.PROVED else None

    @property
    def basis(self) -> list[Any] | None:
        """A basis of the support, as sympy expressions."""
        return self._squares.basis if self._squares else None

    @property
    def gram(self) -> Any:
        """A positive definite Gram matrix on `basis`, as a sympy matrix."""
        return self._squares and self._squares.gram

    @property
    def second_gram(self) -> Any:
        """Another Gram matrix on `basis`: the witness that there is more than one."""
        second = self.representation and self.representation.second_gram
        return second and self._squares and self._squares.notation.matrix(second)

    @property
    def sum_of_squares(self) -> list[tuple[Any, Any]] | None:
        """Pairs (w, q) of sympy expressions with w > 0 for which Σ w·q² is the form."""
        return self._squares.sum_of_squares if self._squares else None

    @property
    def unique_gram(self) -> bool | None:
        return self.representation.unique_gram if self.representation else None

    @property
    def dual_nondegenerate(self) -> bool | None:
        """Whether the support is the kernel of a single psd moment matrix."""
        return self.representation.dual_nondegenerate if self.representation else None

    @cached_property
    def boundary_point(self) -> Squares | None:
        """A Gram matrix of smaller rank than `gram`, if an exact one is found; or the only one.

        It has `rank`, `basis`, `gram` and `sum_of_squares`, and is checked like any other.
        """
        if self.representation is None or self.unique_gram:
            return self._squares
        point = gram_points.boundary_point(self.representation)
        if point is None:
            return None
        certified(point)
        return Squares(point.basis, point.gram, self.symbols)

    @property
    def zeros(self) -> list[tuple[Any, ...]] | None:
        """Real zeros at which just the support vanishes; with `bounded`, those behind the bound."""
        points = self._zeros
        return points and [tuple(map(style.sympy, values)) for style, values in points]

    @property
    def moment_matrices(self) -> list[tuple[list[Any], Any]]:
        """Each moment matrix of the proof as a sympy matrix, after the forms that index it."""
        proof = self.representation.enclosure if self.representation else self.refutation
        return moment_matrices(self.form, proof, self.symbols) if proof else []

    @property
    def negative_point(self) -> tuple[Any, ...] | None:
        """A point where the form is negative, if that is the proof of `not_sos`."""
        point = self._negative_point
        return point and tuple(map(point[0].sympy, point[1]))

    @property
    def separating_functional(self) -> Any:
        """A functional that is negative on the form, as the polynomial Σ E(monomial)·monomial."""
        found = self._separating
        return found and found[0].sympy(found[1])

    def to_json(self) -> Json:
        squares, found = self._squares, self.representation
        second = found and found.second_gram
        point, functional = self._negative_point, self._separating
        boundary = None
        with side_issue():
            boundary = self.boundary_point if second else None
        return {
            **super().to_json(),
            "variables": list(self.form.variables),
            "dimension": self.dimension,
            "dimension_bounds": self.dimension_bounds and list(self.dimension_bounds),
            "unique_gram": self.unique_gram,
            "dual_nondegenerate": self.dual_nondegenerate,
            **dict.fromkeys(["basis", "gram", "sum_of_squares"]),
            "field": functional and functional[0].field(),
            **(squares.to_json() if squares else {}),
            "second_gram": second and squares and squares.notation.rows(second),
            "boundary_point": boundary and boundary.to_json(),
            "zeros": self._zeros
            and [{"point": list(map(s.text, at)), "field": s.field()} for s, at in self._zeros],
            "negative_point": point and list(map(point[0].text, point[1])),
            "separating_functional": functional and functional[0].text(functional[1]),
        }

    def lines(self) -> list[str]:
        lines = []
        names = f"({', '.join(self.form.variables)})"
        if point := self._negative_point:
            lines.append(f"The form is negative at {names} = {_written(*point)}.")
        if functional := self._separating:
            style, parts = functional
            lines.append("A functional E separates the form from the sums of squares.")
            lines.append("Its value at each monomial is the coefficient in:")
            lines.append(f"  {style.plain(parts) if is_readable([parts]) else _IN_FULL}")
            lines += [f"  {line}" for line in style.where()]
        if squares := self._squares:
            style, basis = squares.notation, squares.forms.parts()
            lines.append(f"{self._heading()}:")
            shown = map(style.plain, basis) if is_readable(basis) else [_IN_FULL]
            lines += [f"  {line}" for line in (*shown, *style.where())]
            if terms := squares.short_terms():
                lines.append("As a sum of squares:")
                for i, (weight, form) in enumerate(terms):
                    factor = _factor(style.plain(weight), weight, "({})*", "{}*")
                    lines.append(f"  {'+' if i else ' '} {factor}({style.plain(form)})^2")
        if zeros := self._zeros:
            verb = "is" if self.status == Status.PROVED else "lies in"
            lines.append(
                f"The support {verb} the space of forms that vanish at these zeros {names}:"
            )
            lines += [f"  {_written(*zero)}" for zero in zeros[:_SHOWN_ZEROS]]
            if len(zeros) > _SHOWN_ZEROS:
                lines.append(f"  and {len(zeros) - _SHOWN_ZEROS} more, {_IN_FULL}")
        return lines

    def formulas(self) -> list[str]:
        if point := self._negative_point:
            return [rf"f\left({', '.join(map(point[0].latex, point[1]))}\right) \lt 0"]
        if (functional := self._separating) and is_readable(functional[1:]):
            style, parts = functional
            return [rf"\sum_m E(m)\,m = {style.latex(parts)}", *style.where_latex()]
        if (squares := self._squares) is None:
            return []
        style, basis = squares.notation, squares.forms.parts()
        if not is_readable(basis):
            return latex_text(f"{self._heading()}, {_IN_FULL}")
        rows = [*latex_text(f"{self._heading()}:"), *(rf"\quad {style.latex(q)}" for q in basis)]
        for i, (weight, form) in enumerate(squares.short_terms() or ()):
            factor = _factor(style.latex(weight), weight, r"\left({}\right)", "{}")
            start = r"\quad {} + " if i else "f = "
            rows.append(rf"{start}{factor}\left({style.latex(form)}\right)^2")
        return rows + style.where_latex()

    def _heading(self) -> str:
        lower, upper = self.dimension_bounds or (0, 0)
        if lower == upper:
            return f"A basis of the support, of dimension {lower}"
        return f"The support has dimension {lower} to {upper}. It contains"

    @cached_property
    def _squares(self) -> Squares | None:
        found = self.representation
        return Squares(found.basis, found.gram, self.symbols) if found else None

    @cached_property
    def _zeros(self) -> list[tuple[Notation, list[Parts]]] | None:
        proof = self.representation and self.representation.enclosure
        return list(map(self._point, proof.zeros)) if isinstance(proof, ByZeros) else None

    @property
    def _negative_point(self) -> tuple[Notation, list[Parts]] | None:
        proof = self.refutation
        return self._point(proof.point) if isinstance(proof, NegativePoint) else None

    def _point(self, point: Point) -> tuple[Notation, list[Parts]]:
        variables = self.form.variables
        style = Notation(point.real, variables, self.symbols)
        return style, [style.number(point.coordinates.get(i, 0)) for i in range(len(variables))]

    @property
    def _separating(self) -> tuple[Notation, Parts] | None:
        if not isinstance(self.refutation, Separation):
            return None
        functional = self.refutation.separating
        return Notation(functional.real, self.form.variables, self.symbols), functional.parts()[0]


def _written(style: Notation, values: list[Parts]) -> str:
    return ", ".join([f"({', '.join(map(style.plain, values))})", *style.where()])


def _factor(text: str, weight: Parts, long: str, short: str) -> str:
    """A weight in front of a square: nothing for 1, and in brackets if it is a sum."""
    return "" if text == "1" else (long if sum(map(bool, weight)) > 1 else short).format(text)
