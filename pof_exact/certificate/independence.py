"""Proofs that the products of `degree` forms are linearly independent, or nearly so.

All rest on one fact: a minor that is not zero modulo a prime is not zero. And the rank of a
rational matrix is the same over the rationals, the reals and the complex numbers.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import prod

import numpy as np

from pof_exact.algebra import monomials
from pof_exact.algebra.elimination import rank_mod
from pof_exact.algebra.evaluation import hashed_points, jacobian_mod
from pof_exact.algebra.forms import Form
from pof_exact.algebra.modular import PRIME_LIMIT, SMALLEST_PRIME, is_modulus
from pof_exact.algebra.product_terms import ProductTerms
from pof_exact.algebra.symmetry import (
    MAX_GROUP_ORDER,
    Group,
    Permutation,
    compose,
    move_form,
    powers,
)
from pof_exact.algebra.value_matrix import SPARE_POINTS as SPARE_POINTS
from pof_exact.algebra.value_matrix import ValueMatrix, split_products
from pof_exact.certificate.reading import Node, require
from pof_exact.runtime.progress import stage

MAX_SEED = 2**32 - 1


def check_independence(
    forms: Sequence[Form], degree: int, proof: Node, extra: Form | None = None
) -> None:
    """The products of `degree` of the forms, and with them `extra`, are linearly independent."""
    method = proof["method"].choice(["jacobian", "evaluation"] + ["sparse"] * (extra is None))
    if method == "jacobian":
        _check_jacobian([*forms] if extra is None else [*forms, extra], proof)
    elif method == "sparse":
        _check_sparse_order(forms, degree, proof)
    else:
        defect = any(nullities(forms, degree, proof, extra))
        require(not defect, "independence.rank", "the matrix of values has a kernel")


def _check_jacobian(forms: Sequence[Form], proof: Node) -> None:
    """Forms whose Jacobian has full row rank somewhere satisfy no polynomial equation at all."""
    p, seed = _read_sample(forms, proof)
    point = hashed_points(seed, 1, len(forms[0].variables) if forms else 0, p)[0]
    rank = rank_mod(jacobian_mod(forms, point, p), p)
    require(rank == len(forms), "independence.jacobian", "the Jacobian lacks full row rank")


def _check_sparse_order(forms: Sequence[Form], degree: int, proof: Node) -> None:
    """If each product has a monomial that occurs in no later one, they are independent.

    The first product in a relation could not lose that monomial. Monomials with one code are
    treated as one, which can only hide such a monomial.
    """
    p, seed = _read_sample(forms, proof)
    total = monomials.count(len(forms), degree)
    proof.expect(0 < total < 2**31, "about at least one product and fewer than 2^31")
    order = [entry.integer(0, total - 1) for entry in proof["order"].items(total)]
    proof["order"].expect(len(set(order)) == total, "a list of all the products")
    position = np.argsort(order).astype(np.int32)
    terms = ProductTerms(forms, degree, seed, p)
    last = np.zeros(terms.size, dtype=np.int32)
    with stage("sparse order", total=2 * total) as current:
        for batch, codes in terms.batches(np.arange(total)):
            np.maximum.at(last, codes.ravel(), position[batch].repeat(codes.shape[1]))
            current.advance(len(batch))
        for batch, codes in terms.batches(np.arange(total)):
            require(
                terms.survive(batch, codes, last[codes] == position[batch, None]).all(),
                "independence.order",
                "a product has no monomial that all later ones lack",
            )
            current.advance(len(batch))


def nullities(
    forms: Sequence[Form], degree: int, proof: Node, extra: Form | None = None
) -> Iterator[int]:
    """Numbers, one for each block, whose sum is at least the dimension of the space of relations.

    A relation vanishes at every point, so it is in the kernel of the matrix of values. An abelian
    group that permutes the relations splits them into eigenspaces, one for each character. Their
    space is rational, so Galois conjugate characters have equally many.
    """
    p, seed = _read_sample(forms if extra is None else [*forms, extra], proof)
    proof.expect(forms, "about at least one form")
    symmetries = proof.get("symmetries") if extra is None else None
    group = Group(len(forms)) if symmetries is None else _read_group(forms, symmetries)
    proof["prime"].expect((p - 1) % group.exponent == 0, f"1 modulo {group.exponent}")
    blocks = split_products(forms, degree, group)
    for block in blocks:
        matrix = ValueMatrix(tuple(forms), group, block, seed, p, () if extra is None else (extra,))
        yield matrix.nullity() * len(block.conjugates)


def _read_sample(forms: Sequence[Form], proof: Node) -> tuple[int, int]:
    """A prime modulo which the forms have values, and the seed of the points."""
    p = proof["prime"].integer(SMALLEST_PRIME, PRIME_LIMIT)
    proof["prime"].expect(is_modulus(p), "a prime")
    proof["prime"].expect(all(f.denominator % p for f in forms), "prime to every denominator")
    return p, proof["seed"].integer(0, MAX_SEED)


def _read_group(forms: Sequence[Form], symmetries: Node) -> Group:
    """A change of variables that permutes the forms, up to sign, maps relations to relations."""
    m, generators = len(forms), []
    signed = [*forms, *(-form for form in forms)]
    for symmetry in symmetries.items(most=MAX_GROUP_ORDER.bit_length()):
        on_variables = _read_permutation(symmetry["variables"], len(forms[0].variables))
        on_forms = _read_permutation(symmetry["forms"], m)
        require(
            all(move_form(on_variables, forms[i]) == signed[on_forms[i]] for i in range(m)),
            "independence.symmetry",
            f"{symmetry.path} does not permute the forms as it says",
        )
        generators.append(on_forms)
    require(
        all(np.array_equal(compose(g, h), compose(h, g)) for g, h in combinations(generators, 2)),
        "independence.commute",
        "the symmetries do not commute",
    )
    size = prod(len(powers(generator)) for generator in generators)
    symmetries.expect(size <= MAX_GROUP_ORDER, f"a group of order at most {MAX_GROUP_ORDER}")
    return Group(m, generators)


def _read_permutation(node: Node, size: int) -> Permutation:
    """The images of 1, 2, ..., size, each with its sign."""
    images = np.array([entry.integer(-size, size) for entry in node.items(size)], dtype=np.int64)
    node.expect(sorted(abs(images)) == list(range(1, size + 1)), "a signed permutation")
    return abs(images) - 1 + size * (images < 0)
