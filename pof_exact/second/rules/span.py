"""Addends modulo a prime, and the last step of a proof that all rivals lie in their span."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, prod
from random import Random

from ..arithmetic.forms import (
    Form,
    along,
    coefficients_in,
    combination,
    monomial_count,
    monomials_of,
)
from ..arithmetic.modular import Points, Residues, foresee_rank, rank_modulo, residue
from ..arithmetic.polynomials import Number, monic
from ..reading import Node
from ..refusals import require, spend
from .addends import Conjugates, Sums, addend_count
from .independence import SPARE_POINTS

# A smaller prime would make a rank depend on the luck of each checker.
LEAST_LARGE_PRIME = 2**16


@dataclass(frozen=True)
class Weighted:
    """Forms and weights modulo p with the power sums of the addends, less their mean if `shifted`.

    The addends span `size` dimensions, if they are independent.
    """

    sums: Sums
    p: int
    seed: int
    shifted: bool
    size: int
    weights: Sequence[int]
    forms: Sequence[Form]


def large_prime(proof: Node, numbers: Sequence[Number], least: int = 0) -> int:
    p = proof["prime"].prime(numbers)
    proof["prime"].expect(p > max(LEAST_LARGE_PRIME, least), "larger")
    return p


def is_shifted(sums: Sums, proof: Node) -> bool:
    shifted = proof["shifted"].boolean()
    proof["shifted"].expect(not shifted or sums.given.keys() >= {0, 1, 2, 3}, "false")
    return shifted


def known_powers(sums: Sums, shifted: bool) -> list[int]:
    """The positive powers whose sums are known; the shifted one of power 1 is zero."""
    powers = sorted(sums.given)
    return [d for i, d in enumerate(powers) if (i == d > 1 if shifted else d)]


def modulo(form: Form, p: int) -> Form:
    return {z: residue(c, p) for z, c in form.items()}


def read_weighted(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> Weighted:
    """By Lagrange's formula, a trace over a class is a weighted sum of values at t = 0, 1, ..."""
    proof.expect(classes, "about at least one addend")
    top, shifted = max(sums.given), is_shifted(sums, proof)
    numbers = coefficients_in(part for each in classes for part in each.parts)
    numbers += [c for each in classes for c in (*monic(each.field.polynomial), *each.weight)]
    p = large_prime(proof, numbers, top * max(len(each.parts) for each in classes))
    weights, forms = [], []
    for each in classes:
        field, nodes = each.field, range(top * (len(each.parts) - 1) + 1)
        spend(len(nodes) ** 3 * len(each.parts), "the weights of a class")
        for a in nodes:
            factors = (
                field.element([Fraction(-b, a - b), Fraction(1, a - b)]) for b in nodes if b != a
            )
            weights.append(residue(field.trace(prod(factors, start=field.element(each.weight))), p))
            forms.append(modulo(combination([a**j for j in range(len(each.parts))], each.parts), p))
    if shifted:
        require(sum(weights) % p, "span.mean", "the weights add up to zero modulo the prime")
        mean = combination([w * pow(sum(weights), -1, p) for w in weights], forms)
        forms = [modulo(combination([1, -1], [form, mean]), p) for form in forms]
    size = addend_count(classes) - shifted
    return Weighted(sums, p, proof["seed"].seed(), shifted, size, weights, forms)


def random_residues(rng: Random, count: int, p: int) -> list[int]:
    spend(5 * count, "random numbers")
    return [rng.randrange(p) for _ in range(count)]


def points_in(
    frame: Iterable[Residues], count: int, seed: int, p: int
) -> tuple[Points, list[Residues]]:
    """Points with a coordinate for each vector of the frame, and the variables' values there."""
    vectors = list(frame)
    points = Points(seed + 2**32, count, len(vectors), p)
    linear: list[Form] = [
        {(j,): c for j, c in enumerate(column) if c} for column in zip(*vectors, strict=True)
    ]
    return points, [points.evaluate(form) for form in linear]


def check_alone_in_span(addends: Weighted, frame: Sequence[Residues] | None = None) -> None:
    """The addends are independent (on the frame's span), and have no relation in a degree d >= 3
    up to which the powers fix the scales. Then they are the only shortest ones in their span."""
    p, size, n = addends.p, addends.size, len(addends.sums.variables)
    points = Points(addends.seed + 2**32, size + SPARE_POINTS, n, p)
    variables: Sequence[Residues] = points.variables
    if frame is not None:
        variables = points_in(frame or [[0] * n], points.count, addends.seed, p)[1]
    basis: list[Form] = []
    values: list[Residues] = []
    for form in addends.forms:
        if rank_modulo([*values, row := points.evaluate(form, variables)], points.count, p) > len(
            values
        ):
            basis.append(form)
            values.append(row)
    require(len(basis) >= size, "span.independent", "the addends are dependent")

    powers = sorted(addends.sums.given)
    step = gcd(*(d - powers[0] for d in powers))
    enough = [d for d in powers if d > 2 and gcd(*(d - j for j in powers if 0 < j < d)) == step]
    require(enough, "span.scaling", "the scales of the addends are open")
    require(_lacks_relation(addends, basis, enough[0]), "span.relation", "there may be a relation")


def _lacks_relation(addends: Weighted, basis: Sequence[Form], degree: int) -> bool:
    p, n, rng = addends.p, len(addends.sums.variables), Random(addends.seed)
    point, count = Points(addends.seed + 2**32, 1, n, p), len(basis) + SPARE_POINTS
    directions = [random_residues(rng, n, p) for _ in range(count)]
    jacobian = [[point.evaluate(along(form, v))[0] for v in directions] for form in basis]
    if rank_modulo(jacobian, count, p) == len(basis):
        return True
    count = monomial_count(len(basis), degree)
    if count > monomial_count(n, addends.sums.k * degree):
        return False
    foresee_rank(count, count + SPARE_POINTS)
    points = Points(addends.seed + 2**32, count + SPARE_POINTS, n, p)
    values = [points.evaluate(form) for form in basis]
    products = (points.product(z, values) for z in monomials_of(len(basis), degree))
    return rank_modulo(products, points.count, p) == count


def read_spanning(sums: Sums, classes: Sequence[Conjugates], proof: Node, size: int) -> Weighted:
    """Addends that span so many dimensions, and are the only shortest ones there."""
    addends = read_weighted(sums, classes, proof)
    require(addends.size == size, "span.size", "the method is for another number of addends")
    check_alone_in_span(addends)
    return addends
