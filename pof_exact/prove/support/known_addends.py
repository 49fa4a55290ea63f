"""The support of a sum of squares whose addends are known, without a semidefinite program."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

import numpy as np
from flint import fmpq, fmpq_mat, fmpz_mat

from pof_exact.algebra import linear, monomials
from pof_exact.algebra.forms import Form, span_dimension
from pof_exact.algebra.multiplication import dot
from pof_exact.algebra.points import Point
from pof_exact.certificate.checker import certified
from pof_exact.certificate.records.enclosure import ByZeros
from pof_exact.certificate.rejection import Rejected
from pof_exact.prove.relations.independence import find_independence
from pof_exact.prove.support.proof import rational_representation
from pof_exact.prove.support.result import Support
from pof_exact.runtime.progress import check_time, stage

# The nonzero coordinates of a point.
Zero = dict[int, int | fmpq]


def support_by_zeros(forms: Sequence[Form], seed: int) -> Support | None:
    """Prove that Σ q² has the support span(q), one Gram matrix and a nondegenerate dual.

    This works for quadrics with enough real zeros on and next to coordinate subspaces.
    """
    variables = forms[0].variables
    if forms[0].degree != 2 or span_dimension(forms) < len(forms):
        return None
    with stage("real zeros") as current:
        zeros = list(coordinate_zeros(forms))
        current.note(f"{len(zeros):,} next to coordinate subspaces")
    if len(zeros) + len(forms) < monomials.count(len(variables), 2):
        return None
    with stage("quadratic relations"):
        independence = find_independence(forms, 2, seed=seed).proof
    if independence is None:
        return None
    enclosure = ByZeros(False, tuple(map(Point.rational, zeros)))
    claim = rational_representation(
        dot(forms, forms), forms, None, enclosure, independence=independence, nondegenerate=True
    )
    try:
        certificate, theorem = certified(claim)
        return Support(
            status=claim.status,
            certificate=certificate,
            theorem=theorem,
            form=claim.form,
            representation=claim,
        )
    except Rejected as rejection:
        if rejection.rule != "support.bounds":
            raise
    return None


def coordinate_zeros(quadrics: Sequence[Form]) -> Iterator[Zero]:
    """Common zeros: in coordinate subspaces S on which the quadrics vanish, and in each e_a + S.

    On e_a + S the quadrics are affine functions, so their zeros there solve a linear system.
    """
    n = len(quadrics[0].variables)
    # For each monomial x_a·x_b, its integer coefficient in each quadric that has it.
    terms: dict[tuple[int, int], dict[int, int]] = {}
    for i, quadric in enumerate(quadrics):
        for powers, value in zip(quadric.exponents(), quadric.numerators, strict=True):
            a, b = np.repeat(np.arange(n), powers).tolist()
            terms[b, a] = terms.setdefault((a, b), {})
            terms[a, b][i] = value
    for subspace in _vanishing_subspaces(n, set(terms)):
        yield from (dict.fromkeys(pair, 1) for pair in combinations_with_replacement(subspace, 2))
        for a in sorted(set(range(n)) - set(subspace)):
            check_time()
            columns = [terms.get((a, b), {}) for b in [*subspace, a]]
            rows = [[column.get(i, 0) for column in columns] for i in set().union(*columns)]
            yield from _solutions(fmpq_mat(fmpz_mat(rows)), subspace, a)


def _vanishing_subspaces(n: int, present: set[tuple[int, int]]) -> Iterator[list[int]]:
    """Maximal sets of variables with no monomial among them, which cover all that can be."""
    usable = [a for a in range(n) if (a, a) not in present]
    covered: set[int] = set()
    for first in usable:
        if first not in covered:
            chosen = [first]
            for a in usable:
                if a != first and not any((a, b) in present for b in chosen):
                    chosen.append(a)
            covered.update(chosen)
            yield sorted(chosen)


def _solutions(system: fmpq_mat, subspace: Sequence[int], a: int) -> Iterator[Zero]:
    """Points that affinely span the solutions. The last column of `system` holds the constants."""
    *directions, base = linear.kernel(system).tolist() or [[0]]
    if base[-1] != 0:
        for step in [[0] * len(base), *directions]:
            yield {b: x + y for b, x, y in zip([*subspace, a], base, step, strict=True) if x + y}
