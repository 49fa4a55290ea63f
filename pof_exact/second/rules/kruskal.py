"""Kruskal's criterion for linear addends."""

from collections.abc import Sequence
from itertools import combinations
from math import comb, prod

from ..arithmetic.forms import monomial_count, monomials_of
from ..arithmetic.modular import foresee_rank, rank_modulo
from ..reading import Node
from ..refusals import foresee, require, spend
from .addends import Conjugates, Sums, addend_count
from .scales import LinearAddends, check_fixed_scales


def check_kruskal(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> None:
    """The highest sum is a tensor with three factors, whose Kruskal ranks add up to 2m + 2."""
    addends, m = LinearAddends.read(sums, classes, proof), addend_count(classes)
    p, top = addends.p, max(sums.given)
    roots = [
        [t.integer(0, p - 1) for t in listed.items(len(each.parts))]
        for listed, each in zip(proof["roots"].items(len(classes)), classes, strict=True)
    ]
    degrees = [each.integer(1, top) for each in proof["degrees"].items(3)]
    ranks = [each.integer(1, m) for each in proof["ranks"].items(3)]
    require(sum(degrees) <= top and sum(ranks) >= 2 * m + 2, "kruskal.count", "the count fails")

    def at(f: Sequence[int], t: int) -> int:
        return sum(c * pow(t, j, p) for j, c in enumerate(f)) % p

    points = []
    for listed, f, point in zip(roots, addends.moduli, addends.coordinates, strict=True):
        splits = len(set(listed)) == len(listed) and not any(at(f, t) for t in listed)
        require(splits, "kruskal.roots", "these are not the roots of a class")
        points += [[at(x, t) for x in point] for t in listed]
    for degree, size in set(zip(degrees, ranks, strict=True)):
        length = monomial_count(addends.n, degree)
        foresee(comb(m, size) * foresee_rank(size, length), "the subsets of the addends")
        spend(m * length * degree, "the powers of the addends", m * length)
        terms = monomials_of(addends.n, degree)
        powers = [[prod(point[i] for i in z) % p for z in terms] for point in points]
        general = all(rank_modulo(rows, length, p) == size for rows in combinations(powers, size))
        require(general, "kruskal.independent", "some of the powers are dependent")
    check_fixed_scales(sums, addends, top)
