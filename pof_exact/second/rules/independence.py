"""Proofs that the products of `degree` forms are linearly independent.

A minor that is nonzero modulo a prime is nonzero, and a rational matrix has one rank over all
fields that contain the rationals.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ..arithmetic.forms import Form, Monomial, coefficients_in, monomial_count, products_of
from ..arithmetic.modular import Points, foresee_rank, rank_modulo, residue
from ..reading import Node
from ..refusals import require
from .symmetries import blocks_of, read_symmetries

SPARE_POINTS = 8


@dataclass(frozen=True)
class Products:
    """The products of `degree` of some forms of degree k in n variables, and the `extra` forms."""

    forms: Sequence[Form]
    n: int
    k: int
    degree: int
    extra: Sequence[Form] = ()

    def sample(self, proof: Node) -> tuple[int, int]:
        """The prime and the seed of a proof."""
        p = proof["prime"].prime(coefficients_in([*self.forms, *self.extra]))
        return p, proof["seed"].seed()


def check_independence(products: Products, proof: Node) -> None:
    INDEPENDENCE_METHODS[proof["method"].choice(INDEPENDENCE_METHODS)](products, proof)


def _by_jacobian(products: Products, proof: Node) -> None:
    """Forms whose Jacobian has full row rank at a point satisfy no polynomial equation at all."""
    forms = [*products.forms, *products.extra]
    full = jacobian_rank(forms, products.n, *products.sample(proof)) == len(forms)
    require(full, "independence.jacobian", "the Jacobian lacks full row rank")


def jacobian_rank(forms: Sequence[Form], n: int, p: int, seed: int) -> int:
    """At the first point, with each column times its variable."""
    point, rows = Points(seed, 1, n, p), []
    for form in forms:
        row = [0] * n
        for z, c in form.items():
            term = residue(c, p) * point.product(z, point.variables)[0]
            for j in z:
                row[j] = (row[j] + term) % p
        rows.append(row)
    return rank_modulo(rows, n, p)


def _by_evaluation(products: Products, proof: Node) -> None:
    require(not relations_at_most(products, proof), "independence.rank", "the values are dependent")


def _by_sparse_order(products: Products, proof: Node) -> None:
    """In a relation, nothing could cancel a monomial of the first product that later ones lack."""
    proof.expect(products.forms and not products.extra, "another method")
    products.sample(proof)
    total = monomial_count(len(products.forms), products.degree)
    order = [entry.integer(0, total - 1) for entry in proof["order"].items(total)]
    proof["order"].expect(len(set(order)) == total, "a list of all the products")
    expanded = products_of(products.forms, products.degree)
    later: set[Monomial] = set()
    for place in reversed(order):
        own = not later.issuperset(expanded[place])
        require(own, "independence.order", "a product has no monomial that all later ones lack")
        later.update(expanded[place])


def relations_at_most(products: Products, proof: Node) -> int:
    """A bound on the dimension of the relations: each vanishes at all the hashed points."""
    forms, n, degree = products.forms, products.n, products.degree
    p, seed = products.sample(proof)
    proof.expect(forms, "about at least one form")
    listed = None if products.extra else proof.get("symmetries")
    cycles = [] if listed is None else read_symmetries(listed, forms, n)
    proof["prime"].expect(all((p - 1) % len(cycle) == 0 for cycle in cycles), "1 modulo each order")
    room, bound = monomial_count(n, products.k * degree), 0
    for conjugates, sums in blocks_of(cycles, len(forms), degree, p):
        columns = len(sums) + len(products.extra)
        count = min(columns, room) + SPARE_POINTS
        foresee_rank(columns, count)
        points = Points(seed, count, n, p)
        values = [points.evaluate(form) for form in forms]
        given = [(g, values) for g in sums] + [(g, points.variables) for g in products.extra]
        rank = rank_modulo((points.evaluate(*pair) for pair in given), count, p)
        bound += conjugates * (columns - rank)
    return bound


INDEPENDENCE_METHODS = {
    "jacobian": _by_jacobian,
    "evaluation": _by_evaluation,
    "sparse": _by_sparse_order,
}
