"""The monomials that the squares in a sum of squares can use."""

from collections import defaultdict
from collections.abc import Container
from itertools import combinations

from ..arithmetic.forms import Monomial, merged, monomials_of
from ..refusals import spend


def surviving_monomials(terms: Container[Monomial], n: int, k: int) -> list[Monomial]:
    """For a form of degree 2k with these terms.

    If a^2 is no term, and no product of two other monomials that remain, then its coefficient 0 is
    the sum of the squares of the coefficients of a. So a may leave.
    """
    alive = monomials_of(n, k)
    while not all(merged(a, a) in terms for a in alive):
        # Two monomials multiply to a square only if they have the same odd exponents.
        classes = defaultdict(list)
        for a in alive:
            classes[frozenset(i for i in set(a) if a.count(i) % 2)].append(a)
        pairs = sum(len(members) ** 2 for members in classes.values())
        spend(pairs * (3 + k) + 20 * k * len(alive), "pruning monomials")
        mixed = {merged(*pair) for each in classes.values() for pair in combinations(each, 2)}
        kept = [a for a in alive if merged(a, a) in terms or merged(a, a) in mixed]
        if kept == alive:
            break
        alive = kept
    return alive
