"""Weights and addends in a certificate, and the identities that they must satisfy."""

from collections.abc import Sequence

from flint import fmpq_mat, fmpq_poly

from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import coefficient_matrix
from pof_exact.algebra.power_sums import Conjugates, PowerSums, expand
from pof_exact.certificate.document import Json, write_vector
from pof_exact.certificate.reading import Node, require


def write_addends(classes: Sequence[Conjugates]) -> list[Json]:
    return [
        {
            "polynomial": write_vector(each.field.polynomial.coeffs()),
            "weight": write_vector(each.field.coordinates(each.weight)),
            "parts": [write_form(part) for part in each.parts],
        }
        for each in classes
    ]


def read_addends(sums: PowerSums, addends: Node) -> tuple[Conjugates, ...]:
    """The classes of addends. Each root of a class's polynomial gives one addend.

    Tests that every root is real and that every weight is positive (nonzero, for k = 1).
    """
    classes = []
    for entry in addends.items():
        field = entry["polynomial"].number_field()
        weight = fmpq_poly(entry["weight"].vector(field.degree))
        parts = [p.form(sums.variables, sums.degree) for p in entry["parts"].items(field.degree)]
        require(len(field.real_roots) == field.degree, "addends.real", "an addend is not real")
        signs = {root.sign(weight) for root in field.real_roots}
        require(
            signs <= ({-1, 1} if sums.degree == 1 else {1}),
            "addends.weights",
            "a weight is zero, or negative although k > 1",
        )
        classes.append(Conjugates(field, weight, tuple(parts)))
    return tuple(classes)


def satisfies(sums: PowerSums, classes: Sequence[Conjugates], power: int) -> bool:
    """Whether f_power = Σ λ_i q_i^power."""
    return expand(classes, sums.variables, sums.degree, power) == sums.given()[power]


def check_identities(sums: PowerSums, classes: Sequence[Conjugates], powers: Sequence[int]) -> None:
    """Tests f_d = Σ λ_i q_i^d for each of the powers d, by expanding."""
    for d in powers:
        require(satisfies(sums, classes, d), "addends.identity", f"f{d} is not Σ λ_i q_i^{d}")


def are_independent(classes: Sequence[Conjugates], affine: bool) -> bool:
    """Whether the addends are linearly, or affinely, independent over R.

    The addends of a class are its parts times an invertible Vandermonde matrix, so they may be
    replaced by the parts. The affine coordinate 1 = t^0 belongs to the first part of each class.
    """
    rows = coefficient_matrix([part for each in classes for part in each.parts])[0].tolist()
    ones = [int(affine and j == 0) for each in classes for j in range(each.field.degree)]
    extended = [[one, *row] for one, row in zip(ones, rows, strict=True)]
    return not ones or fmpq_mat(extended).rank() == len(ones)
