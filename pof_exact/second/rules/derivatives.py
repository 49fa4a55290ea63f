"""The ideal J of the derivatives of the sums, in one degree e, on a subspace, modulo a prime.

Forms stand as their values at points, and random elements stand for all of J. That can only lose
rank.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb
from random import Random

from ..arithmetic.forms import (
    Form,
    along,
    coefficients_in,
    combination,
    monomial_count,
    monomials_of,
)
from ..arithmetic.modular import (
    Points,
    Residues,
    foresee_rank,
    kernel_modulo,
    packed,
    rank_modulo,
    unpacked,
)
from ..reading import Node
from ..refusals import require, spend
from .addends import Conjugates, Sums
from .independence import SPARE_POINTS
from .span import (
    Weighted,
    check_alone_in_span,
    is_shifted,
    known_powers,
    large_prime,
    modulo,
    points_in,
    random_residues,
    read_weighted,
)

# From a power d, a direction, and a way to evaluate forms, to the derivative of order d - 1 of f_d.
Derivative = Callable[[int, Sequence[int], Callable[[Form], Residues]], Residues]


class Restricted:
    """The forms of degree e on the subspace of a proof."""

    def __init__(self, sums: Sums, proof: Node, p: int) -> None:
        self.n, self.k, self.p, self.seed = len(sums.variables), sums.k, p, proof["seed"].seed()
        self.dimension = proof["dimension"].integer(1, self.n)
        self.e = proof["degree"].integer(self.k, 1000)
        self.powers = known_powers(sums, is_shifted(sums, proof))
        self.rng = Random(self.seed)
        self.frame: list[Residues] = [[int(i == j) for j in range(self.n)] for i in range(self.n)]
        if self.dimension < self.n:
            self.frame = list(
                zip(*Points(self.seed, self.dimension, self.n, p).variables, strict=True)
            )

    def size(self, degree: int) -> int:
        return monomial_count(self.dimension, degree) if degree >= 0 else 0

    def monomials(self, degree: int, points: Points) -> list[Residues]:
        listed = monomials_of(self.dimension, degree) if degree >= 0 else []
        return [points.product(z, points.variables) for z in listed]

    def mixtures(self, functions: Sequence[Residues], count: int, length: int) -> list[Residues]:
        """Random linear combinations."""
        spend(count * length * (2 + len(functions) // 16), "combinations", count * length // 4)
        rows = [packed(function) for function in functions]
        sums = (
            zip(random_residues(self.rng, len(rows), self.p), rows, strict=True)
            for _ in range(count)
        )
        return [unpacked(sum(c * row for c, row in pairs), length, self.p) for pairs in sums]

    def most_generated(self, forms: int) -> int:
        """General forms generate the most, and each adds at most the codimension in degree e - k of
        the ideal of those before it. For random ones modulo p that is no smaller."""
        lower, p = self.size(self.e - self.k), self.p
        foresee_rank(lower, lower)
        points = points_in(self.frame, lower + SPARE_POINTS, self.seed, p)[0]
        basis, multipliers = (self.monomials(d, points) for d in (self.k, self.e - 2 * self.k))
        rows: list[Residues] = []
        total = 0
        for _ in range(forms):
            added = lower - rank_modulo(rows, points.count, p)
            total += added
            if total >= self.size(self.e) or not added:
                break
            form = self.mixtures(basis, 1, points.count)[0]
            rows += [points.times(form, z) for z in multipliers]
        return min(total, self.size(self.e))

    def elements(
        self, derivative: Derivative, count: int, width: int
    ) -> tuple[Points, list[Residues]]:
        """Some points, and the values there of random elements of J."""
        count, width, p = count + SPARE_POINTS, width + SPARE_POINTS, self.p
        foresee_rank(count, width)
        points, variables = points_in(self.frame, width, self.seed, p)
        rows: list[Residues] = [[0] * width] * count
        for d in self.powers:
            if (degree := d * (self.k - 1) + 1) > self.e:
                continue
            needed = min(monomial_count(self.n, d - 1), self.size(degree), count) + SPARE_POINTS
            directions = (random_residues(self.rng, self.n, p) for _ in range(needed))
            generators = [
                derivative(d, v, lambda f: points.evaluate(f, variables)) for v in directions
            ]
            left = self.mixtures(generators, count, width)
            right = self.mixtures(self.monomials(self.e - degree, points), count, width)
            rows = [
                [(x + y * z) % p for x, y, z in zip(*triple, strict=True)]
                for triple in zip(rows, left, right, strict=True)
            ]
        return points, rows


def check_derivatives(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> None:
    check_weighted_derivatives(read_weighted(sums, classes, proof), proof)


def check_weighted_derivatives(addends: Weighted, proof: Node) -> None:
    """J is as large as the rivals' ideal can be, and only the span of the addends multiplies into
    it. So the rivals lie in that span on this subspace, on those nearby, and so everywhere."""
    space, p = Restricted(addends.sums, proof, addends.p), addends.p
    check_alone_in_span(addends, space.frame[: space.dimension - (space.dimension < space.n)])
    most, room = space.most_generated(addends.size), space.size(space.k)
    width = min(space.size(space.e), most + room)
    points, rows = space.elements(lambda *at: _by_leibniz(addends, *at), most, width)
    rank, kernel = kernel_modulo(rows, points.count, p, room + 2 * SPARE_POINTS)
    require(rank >= most, "derivatives.rank", "the derivatives generate too little")

    count, basis = room + SPARE_POINTS, space.monomials(space.k, points)
    functionals = space.mixtures(kernel, count, points.count)
    multipliers = space.mixtures(space.monomials(space.e - space.k, points), count, points.count)
    spend(count * room * points.count, "a catalecticant")
    pairing = [
        [sum(x * y for x, y in zip(weights, z, strict=True)) % p for z in basis]
        for weights in map(points.times, functionals, multipliers)
    ]
    colon = room - rank_modulo(pairing, room, p)
    require(colon <= addends.size, "derivatives.colon", "more forms may multiply into the ideal")


def _by_leibniz(
    addends: Weighted, d: int, direction: Sequence[int], evaluate: Callable[[Form], Residues]
) -> Residues:
    """Multiplies each weight d times by its addend, keeping the derivatives below order d."""
    p, total = addends.p, evaluate({})
    for weight, form in zip(addends.weights, addends.forms, strict=True):
        jet = []
        for _ in range(min(d, addends.sums.k + 1)):
            jet.append(evaluate(form))
            form = modulo(along(form, direction), p)
        spend(len(total) * len(jet) * d**2, "the derivatives of a power")
        power: list[Residues] = [[0 if order else weight] * len(total) for order in range(d)]
        for _ in range(d):
            power = [_product_rule(power, jet, order, p) for order in range(d)]
        total = [(x + y) % p for x, y in zip(total, power[-1], strict=True)]
    return total


def _product_rule(f: Sequence[Residues], g: Sequence[Residues], order: int, p: int) -> Residues:
    total = [0] * len(f[0])
    for j, factor in enumerate(g[: order + 1]):
        c = comb(order, j) % p
        total = [(x + c * y * z) % p for x, y, z in zip(total, f[order - j], factor, strict=True)]
    return total


def check_rank_by_derivatives(sums: Sums, least: int, proof: Node) -> None:
    """Fewer addends could not generate so much. Less their mean, they span one dimension less."""
    shifted, total = is_shifted(sums, proof), sums.given.get(0, {}).get((), 0)
    require(total or not shifted, "span.mean", "f0 is zero")
    mean = combination([1 / Fraction(total)], [sums.given[1]]) if total and 1 in sums.given else {}
    p = large_prime(proof, coefficients_in([*sums.given.values(), mean]))
    space = Restricted(sums, proof, p)
    reduced = {d: modulo(sums.shifted(mean if shifted else {}, d), p) for d in space.powers}

    def derivative(d: int, v: Sequence[int], evaluate: Callable[[Form], Residues]) -> Residues:
        form = reduced[d]
        for _ in range(d - 1):
            spend(10 * len(form) * sums.k * d, "a derivative")
            form = modulo(along(form, v), p)
        return evaluate(form)

    most = space.most_generated(least - 1 - shifted)
    points, rows = space.elements(derivative, most + 1, most + 1)
    larger = rank_modulo(rows, points.count, p) > most
    require(larger, "derivatives.bound", "fewer addends might generate the derivatives")
