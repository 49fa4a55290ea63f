"""Find a proof that forms satisfy no relation of some degree, or else a relation.

Nothing here is checked: the caller puts the finding into a certificate.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pof_exact.algebra import monomials
from pof_exact.algebra.elimination import rank_mod
from pof_exact.algebra.evaluation import hashed_points, jacobian_mod, suitable_primes
from pof_exact.algebra.factor_lists import factor_lists, rank_of_factors
from pof_exact.algebra.forms import Form
from pof_exact.algebra.product_terms import total_terms
from pof_exact.algebra.symmetry import Block, Group
from pof_exact.algebra.value_matrix import ValueMatrix, highest_rank, point_count, split_products
from pof_exact.certificate.records.independence import (
    MAX_SEED,
    ByEvaluation,
    ByJacobian,
    BySparseOrder,
    Independence,
    Symmetry,
)
from pof_exact.certificate.records.relations import form_names
from pof_exact.prove.relations.lifting import lift_relations
from pof_exact.prove.relations.sparse_order import sparse_order
from pof_exact.prove.relations.symmetries import abelian_subgroup
from pof_exact.runtime.errors import LimitError
from pof_exact.runtime.progress import stage

# A prime is unlucky about once in a thousand times, unless the input was made for it.
ATTEMPTS = 8
UNLUCKY = f"{ATTEMPTS} primes in a row were unlucky; try another seed"
TOO_LONG = (
    "the products are dependent modulo a prime, but a relation would have coefficients too long "
    "to compute at this size; try fewer forms or a lower degree"
)
# Below this many products, evaluation takes milliseconds and has the shorter certificate.
_FEW_PRODUCTS = 300
# Peeling is tried where it is much cheaper than elimination, and takes about a minute at most.
_FLOPS_PER_TERM, _MOST_TERMS = 5000, 2 * 10**9
# Products in a subfamily that is searched on the off chance: a few seconds of elimination.
_PROBED_PRODUCTS = 6000
# Kernel vectors among which the shortest is chosen.
_CANDIDATES = 1000


@dataclass(frozen=True)
class Decision:
    """A proof for `check_independence`, or a relation in q1, q2, ..., or why there is neither."""

    proof: Independence | None = None
    relation: Form | None = None
    reason: str | None = None


@dataclass(frozen=True)
class Defect:
    """A block with a kernel modulo a prime, cut down to one short kernel vector, and to all."""

    nullity: int
    shortest: Block
    whole: Block


class Evaluation:
    """The matrix of the values of the products, split by commuting symmetries."""

    def __init__(
        self, forms: Sequence[Form], degree: int, symmetries: Sequence[Symmetry], seed: int
    ) -> None:
        self.forms, self.degree, self.symmetries = forms, degree, symmetries
        self.seed = seed & MAX_SEED
        self.group = Group(len(forms), [symmetry.forms for symmetry in symmetries])
        # Real characters first: a lone relation has one, since its conjugates are relations too.
        blocks = split_products(forms, degree, self.group)
        self.blocks = sorted(blocks, key=lambda block: len(block.conjugates))
        widths = [len(block.products) for block in self.blocks]
        heights = [point_count(forms, degree, width) for width in widths]
        self.flops = sum(
            w * h * (h + _FLOPS_PER_TERM) for w, h in zip(widths, heights, strict=True)
        )
        self.p = next(suitable_primes(forms, self.seed, self.group.exponent, max(heights)))

    def proof(self) -> ByEvaluation:
        return ByEvaluation(self.p, self.seed, tuple(self.symmetries))

    def defects(self) -> Iterator[Defect]:
        """Eliminate the blocks in turn, and report those with a kernel."""
        for number, block in enumerate(self.blocks, start=1):
            with stage(f"block {number} of {len(self.blocks)}") as current:
                defect = self._defect(block)
                current.note(f"a kernel of dimension {defect.nullity:,}" if defect else "no kernel")
            if defect:
                yield defect

    def _defect(self, block: Block) -> Defect | None:
        products = block.products
        factored = ValueMatrix(tuple(self.forms), self.group, block, self.seed, self.p).eliminate()
        nullity = len(products) - factored.rank
        if not nullity:
            return None
        used = factored.kernel(most=min(_CANDIDATES, factored.rank + 1)) != 0
        shortest = replace(block, products=products[used[used.sum(axis=1).argmin()]])
        whole = replace(block, products=products[used.any(axis=0)])
        return Defect(
            nullity * len(block.conjugates), shortest, whole if len(used) == nullity else block
        )


def cheap_proof(forms: Sequence[Form], degree: int, seed: int) -> Independence | None:
    """A proof by the Jacobian or by a sparse order, where one applies and works."""
    seed &= MAX_SEED
    p, m = next(suitable_primes(forms, seed)), len(forms)
    n = len(forms[0].variables) if forms else 0
    if m <= n and rank_mod(jacobian_mod(forms, hashed_points(seed, 1, n, p)[0], p), p) == m:
        return ByJacobian(p, seed)
    total = monomials.count(m, degree)
    if _FEW_PRODUCTS < total <= min(highest_rank(forms, degree), _MOST_TERMS // 100):
        affordable = total_terms(forms, degree) <= min(total**3 // _FLOPS_PER_TERM, _MOST_TERMS)
        order = sparse_order(forms, degree, seed, p) if affordable else None
        if order is not None:
            return BySparseOrder(p, seed, order)
    return None


def propose_independence(forms: Sequence[Form], degree: int, seed: int = 0) -> Independence:
    """A cheap proof if there is one, or else an evaluation proof that nobody has tried yet."""
    return cheap_proof(forms, degree, seed) or Evaluation(forms, degree, (), seed).proof()


def find_independence(
    forms: Sequence[Form], degree: int, *, symmetries: Sequence[Symmetry] = (), seed: int = 0
) -> Decision:
    """Decide whether the products of `degree` forms are independent."""
    if proof := cheap_proof(forms, degree, seed):
        return Decision(proof)
    too_many = monomials.count(len(forms), degree) > highest_rank(forms, degree)
    if too_many and (relation := subfamily_relation(forms, degree, seed)):
        return Decision(relation=relation)
    commuting = abelian_subgroup(symmetries, seed)
    try:
        return decide_by_evaluation(forms, degree, commuting, seed)
    except LimitError:
        if too_many or not (relation := subfamily_relation(forms, degree, seed)):
            raise
        return Decision(relation=relation)


def decide_by_evaluation(
    forms: Sequence[Form], degree: int, symmetries: Sequence[Symmetry], seed: int
) -> Decision:
    """Eliminate up to the first kernel and lift one vector. If that is no relation, start again."""
    for attempt in range(seed, seed + ATTEMPTS):
        evaluation = Evaluation(forms, degree, symmetries, attempt)
        defect = next(evaluation.defects(), None)
        if defect is None:
            return Decision(evaluation.proof())
        relations = lift_relations(forms, evaluation.group, [defect.shortest], attempt)
        if relations is None:
            return Decision(reason=TOO_LONG)
        if relations:
            return Decision(relation=relations[0])
    return Decision(reason=UNLUCKY)


def subfamily_relation(forms: Sequence[Form], degree: int, seed: int) -> Form | None:
    """A relation among the first few forms, or a power of q1 times one of a lower degree.

    No more forms are taken than make the products outnumber the monomials.
    """
    m = len(forms)
    for lower in sorted({min(2**power, degree) for power in range(degree.bit_length() + 1)}):
        most = min(_PROBED_PRODUCTS, highest_rank(forms, lower))
        size = next((j for j in range(1, m) if monomials.count(j, lower) > most), m)
        if monomials.count(size, lower) > 2 * _PROBED_PRODUCTS:
            size -= 1
        if relation := decide_by_evaluation(forms[:size], lower, (), seed).relation:
            factors = factor_lists(size, lower, relation.ranks)
            ranks = rank_of_factors(m, np.pad(factors, [(0, 0), (degree - lower, 0)]))
            return Form.collect(form_names(m), degree, ranks, relation.numerators)
    return None
