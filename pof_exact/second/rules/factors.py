"""Addends in a pencil: the ways to group the roots of a power sum on a line."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import comb, prod

from ..arithmetic.modular import Points, Residues, kernel_modulo, rank_modulo
from ..reading import Node
from ..refusals import require, spend
from .addends import Conjugates, Sums, addend_count
from .span import Weighted, known_powers, read_spanning


def check_factors(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> None:
    """Rivals span a pencil, and d of its members multiply to f_d. One has the first root, and one
    the first of the other roots. As the roots are simple, these two determine the pencil."""
    addends, k = read_spanning(sums, classes, proof, 2), sums.k
    p, powers = addends.p, known_powers(sums, addends.shifted)
    d = proof["power"].integer(2, max(powers))
    proof["power"].expect(d in powers, "that of a known sum")
    roots = [node.integer(0, p - 1) for node in proof["roots"].items(k * d)]
    nodes = range(k * max(sums.given) + 1)
    values = {j: _on_line(addends, j, nodes) for j in powers}
    are_roots = len(set(roots)) == k * d and not any(_on_line(addends, d, roots))
    require(are_roots and any(values[d]), "factors.roots", "these are not the simple roots")

    candidates = comb(k * d - 1, k - 1) * comb(k * d - k - 1, k - 1)
    spend(candidates * len(nodes) * (k + sum(j**2 for j in powers)), "the pairs of factors")
    fitting = 0
    for first in combinations(roots[1:], k - 1):
        start, *rest = (x for x in roots[1:] if x not in first)
        for second in combinations(rest, k - 1):
            groups = (roots[0], *first), (start, *second)
            u, v = ([prod(t - x for x in group) % p for t in nodes] for group in groups)
            fitting += _fits_pencil(values, u, v, addend_count(classes), p)
            require(fitting < 2, "factors.pencils", "a second pencil may hold a decomposition")


def _on_line(addends: Weighted, d: int, parameters: Sequence[int]) -> list[int]:
    """The values of f_d at the points t a + b."""
    p, n = addends.p, len(addends.sums.variables)
    ends, points = Points(addends.seed, 2, n, p), Points(0, len(parameters), 0, p)
    variables = [[(t * a + b) % p for t in parameters] for a, b in ends.variables]
    columns = zip(*(points.evaluate(form, variables) for form in addends.forms), strict=True)
    return [
        sum(w * pow(q, d, p) for w, q in zip(addends.weights, column, strict=True)) % p
        for column in columns
    ]


def _fits_pencil(
    values: Mapping[int, Residues], u: Residues, v: Residues, rank: int, p: int
) -> bool:
    """Whether each sum is sum_j binomial(d, j) m_j u^(d-j) v^j, with one recurrence for all m."""
    windows: list[Residues] = []
    for d, total in values.items():
        rows = [
            [*(comb(d, j) * pow(x, d - j, p) * pow(y, j, p) % p for j in range(d + 1)), f]
            for x, y, f in zip(u, v, total, strict=True)
        ]
        solutions = kernel_modulo(rows, d + 2, p)[1]
        if not solutions:
            return False
        windows += [solutions[0][j : j + rank + 1] for j in range(d - rank + 1)]
    return rank_modulo(windows, rank + 1, p) <= rank
