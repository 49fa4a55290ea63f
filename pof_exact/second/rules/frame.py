"""The restriction: a nearby functional for the forms u(My) confines squares in all variables."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..arithmetic.definiteness import root_above
from ..arithmetic.fields import Field, coordinates_of, sign_of
from ..arithmetic.forms import (
    Form,
    Monomial,
    coefficients_in,
    collected,
    monomials_of,
    parts_of,
    substituted,
)
from ..arithmetic.matrices import rank_of
from ..arithmetic.polynomials import Number, value_of
from ..reading import Names, Node
from ..refusals import require
from .nearby import check_nearby


@dataclass(frozen=True)
class Approximation:
    """The generator of a field is within `error` of `value`."""

    value: Number
    error: Number

    @classmethod
    def read(cls, node: Node, real: Field) -> "Approximation":
        value, error = node["value"].rational(), node["error"].positive()
        gap = real.element([-value, 1])
        close = sign_of(error - gap) > 0 < sign_of(error + gap)
        require(close, "face.approximation", "the generator is farther from that number")
        return cls(value, error)

    def distance(self, forms: Sequence[Form]) -> Number:
        """A bound on how far the forms move: each power of t, times the norm of its parts."""
        size, degree = abs(self.value), max(map(len, map(coordinates_of, coefficients_in(forms))))
        layers = zip(*(parts_of(form, degree) for form in forms), strict=True)
        norms = [root_above(sum(c * c for c in coefficients_in(layer))) for layer in layers]
        return sum(x * ((size + self.error) ** j - size**j) for j, x in enumerate(norms))


def with_number(form: Form, value: Number) -> Form:
    """The form with a rational number in the place of t."""
    return collected((z, value_of(coordinates_of(c), value)) for z, c in form.items())


def check_exposed(
    space: Sequence[Form],
    zs: Sequence[Monomial],
    variables: Names,
    proof: Node,
    near: Approximation | None,
) -> None:
    """A functional exposes the space: a rational one, or one within reach of its approximation."""
    if near is None:
        check_nearby(space, zs, variables, proof)
        return
    proof.expect(proof.get("syzygies") is None, "without further syzygies")
    centre = [with_number(form, near.value) for form in space]
    check_nearby(centre, zs, variables, proof, near.distance(space) if any(space) else 0)


def check_restriction(
    space: Sequence[Form], n: int, k: int, proof: Node, near: Approximation | None = None
) -> None:
    """On all nearby frames the squares restrict into the span. Their coefficients are the same on
    each, since all columns but one determine them."""
    rows = proof.since(2)["frame"].items(n)
    proof.expect(space and rows, "about a space that is not zero")
    size = len(rows[0].items(least=2, most=n))
    proof["nearby"].expect(proof["nearby"].get("syzygies") is None, "without further syzygies")
    linear = [collected(((j,), x) for j, x in enumerate(row.vector(size))) for row in rows]
    cut = [substituted(form, linear) for form in space]
    on_hyperplane = [{z: c for z, c in form.items() if size - 1 not in z} for form in cut]
    independent = rank_of(on_hyperplane) == len(space)
    require(independent, "restriction.independent", "the forms are dependent on the hyperplane")
    names = [f"y{j + 1}" for j in range(size)]
    check_exposed(cut, monomials_of(size, k), names, proof["nearby"], near)
