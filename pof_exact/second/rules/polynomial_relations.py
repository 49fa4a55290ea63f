"""Relations among polynomials of any degrees, whose coefficients lie in a real number field.

A polynomial is the list of its coefficients of 1, t, t^2, ..., each a rational polynomial.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ..arithmetic.fields import Field
from ..arithmetic.forms import (
    Form,
    Monomial,
    coefficients_in,
    collected,
    monomial_count,
    monomials_of,
    substituted,
)
from ..arithmetic.modular import Points, foresee_rank, rank_modulo, residue
from ..names import is_name
from ..reading import MAX_DEGREE, MAX_VARIABLES, Names, Node
from ..refusals import require, spend
from .independence import SPARE_POINTS, jacobian_rank

Layered = list[Form]


def check_polynomial_relations(
    variables: Names, symbols: Names, given: Node, claim: Node, proof: Node
) -> None:
    """`symbols` stand for the polynomials in a relation."""
    real, entries = given.own_field(), given["polynomials"].items(least=1, most=MAX_VARIABLES)
    polynomials = [_layered(entry, variables, real) for entry in entries]
    if listed := given.get("names"):
        names = [*variables, *(entry.text() for entry in listed.items(len(entries)))]
        listed.expect(all(map(is_name, names)) and len(set(names)) == len(names), "new names")
    status, asked = claim["status"].choice(["independent", "dependent"]), claim.get("degree")
    ranks = _Ranks.read(proof, polynomials, len(variables), real, graded=asked is not None)
    if status == "dependent":
        _check_dependent(ranks, symbols, real, claim)
    elif asked is None:
        least = min(jacobian_rank(x, ranks.n, ranks.p, ranks.seed) for x in ranks.images())
        require(least == len(entries), "independence.jacobian", "the Jacobian lacks full row rank")
    else:
        free = not ranks.relations_at_most(asked.integer(1, MAX_DEGREE))
        require(free, "independence.rank", "the values are dependent")


def _check_dependent(ranks: "_Ranks", symbols: Names, real: Field, claim: Node) -> None:
    degree, least = claim["degree"].integer(1, MAX_DEGREE), claim["least"].boolean()
    relations = [_layered(entry, symbols, real) for entry in claim["relations"].items(least=1)]
    first, lowest = max(_degrees_in(relations[:1]), default=0), 0 if ranks.with_one else degree
    fit = first and all(lowest <= d <= degree for d in _degrees_in(relations))
    claim["relations"].expect(fit, "relations of the stated degree")
    lower, upper = (entry.integer(1, 2**53) for entry in claim["dimension_bounds"].items(2))
    uses = Counter(z for g in relations for layer in g for z in layer)
    own = all(any(uses[z] == 1 for layer in g[:1] for z in layer) for g in relations)
    require(own, "relations.independent", "a relation has no monomial of its own")
    factors: list[Form] = [{(): 1}, *(_over_field(each, real) for each in ranks.polynomials)]
    for g in relations:
        padded = {
            (0,) * (degree - len(z)) + tuple(i + 1 for i in z): c
            for z, c in _over_field(g, real).items()
        }
        require(not substituted(padded, factors), "relations.expansion", "a relation is not zero")
    total = ranks.products(degree)
    shown = max(len(relations), ranks.products(degree - first), total - ranks.room(degree))
    require(lower <= shown, "relations.lower", "fewer relations are shown")
    bounded = total <= upper or ranks.relations_at_most(degree) <= upper
    require(bounded, "relations.upper", "there may be more relations")
    below = least and ranks.relations_at_most(first - 1)
    require(not below, "relations.least", "there may be a relation of lower degree")


def _layered(node: Node, variables: Names, real: Field) -> Layered:
    layers = []
    for entry in node.items(most=real.degree):
        graded = [each.graded_form(variables) for each in entry.items()]
        descend = all(d > e for (_, d), (_, e) in pairwise(graded))
        entry.expect(descend and all(f for f, _ in graded), "nonzero forms of descending degrees")
        layers.append({z: c for form, _ in graded for z, c in form.items()})
    return layers


def _over_field(polynomial: Layered, real: Field) -> Form:
    keys = {z for layer in polynomial for z in layer}
    return {z: real.element(layer.get(z, 0) for layer in polynomial) for z in keys}


def _degrees_in(polynomials: Sequence[Layered]) -> set[int]:
    return {len(z) for polynomial in polynomials for layer in polynomial for z in layer}


@dataclass(frozen=True)
class _Ranks:
    """Polynomials in n variables, the weight of each, and how to take them modulo a prime."""

    polynomials: list[Layered]
    n: int
    p: int
    seed: int
    roots: list[int]
    weights: list[int]

    @classmethod
    def read(
        cls, proof: Node, polynomials: list[Layered], n: int, real: Field, graded: bool
    ) -> "_Ranks":
        monic = [Fraction(c, real.polynomial[-1]) for c in real.polynomial]
        p = proof["prime"].prime([*monic, *coefficients_in(x for q in polynomials for x in q)])
        listed = proof["roots"].items(real.degree) if real.degree > 1 else []
        roots = [entry.integer(0, p - 1) for entry in listed] or [0]
        values = [sum(residue(c, p) * pow(x, j, p) for j, c in enumerate(monic)) for x in roots]
        split = len(set(roots)) == len(roots) and not any(value % p for value in values)
        require(split, "relations.roots", "these are not all the roots modulo the prime")
        given = proof.get("weights") if graded else None
        w = [entry.integer(-(2**40), 2**40) for entry in given.items(n)] if given else [0] * n
        found = [{sum(w[i] for i in z) for layer in q for z in layer} for q in polynomials]
        require(max(map(len, found)) < 2, "relations.grading", "a polynomial has two weights")
        return cls(polynomials, n, p, proof["seed"].seed(), roots, list(map(sum, found)))

    @property
    def with_one(self) -> bool:
        """Whether 1 counts as a factor: unless they are forms of one positive degree."""
        degrees = _degrees_in(self.polynomials)
        return len(degrees) != 1 or 0 in degrees

    def products(self, degree: int) -> int:
        return monomial_count(len(self.polynomials) + self.with_one, degree)

    def room(self, degree: int) -> int:
        k = max(_degrees_in(self.polynomials), default=0)
        return monomial_count(self.n + self.with_one, k * degree)

    def images(self) -> Iterator[list[Form]]:
        """The polynomials modulo the prime, with each root in turn for t."""
        for root in self.roots:
            spend(sum(len(layer) for q in self.polynomials for layer in q), "a reduction")
            yield [
                collected(
                    (z, residue(c, self.p) * pow(root, j, self.p))
                    for j, layer in enumerate(q)
                    for z, c in layer.items()
                )
                for q in self.polynomials
            ]

    def relations_at_most(self, degree: int) -> int:
        """A relation splits by weight, and each part vanishes at the points, for some root."""
        m, room = len(self.polynomials), self.room(degree)
        blocks: dict[int, list[Monomial]] = defaultdict(list)
        for padded in monomials_of(m + self.with_one, degree):
            z = tuple(i for i in padded if i < m)
            blocks[sum(self.weights[i] for i in z)].append(z)

        def point_count(block: list[Monomial]) -> int:
            return min(len(block), room) + min(len(block), room) // 32 + SPARE_POINTS

        largest, nullities = max(blocks.values(), key=len), []
        foresee_rank(len(largest), point_count(largest))
        for image in self.images():
            everywhere = Points(self.seed, point_count(largest), self.n, self.p)
            values, nullity = [everywhere.evaluate(q) for q in image], 0
            for block in blocks.values():
                points = Points(self.seed, point_count(block), 0, self.p)
                first = [each[: points.count] for each in values]
                rows = (points.product(z, first) for z in block)
                nullity += len(block) - rank_modulo(rows, points.count, self.p)
            nullities.append(nullity)
        return max(nullities)
