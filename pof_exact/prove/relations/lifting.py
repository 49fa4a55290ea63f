"""From kernels modulo primes to rational relations."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from math import prod

import numpy as np
from flint import fmpq, fmpq_mat

from pof_exact.algebra import linear, monomials
from pof_exact.algebra.elimination import eliminate
from pof_exact.algebra.evaluation import hashed_integers, suitable_primes
from pof_exact.algebra.factor_lists import factor_lists
from pof_exact.algebra.forms import Form, Integers, forms_from_rows
from pof_exact.algebra.modular import Residues, reduce
from pof_exact.algebra.monomials import Ranks
from pof_exact.algebra.multiplication import substitute
from pof_exact.algebra.rationals import reconstruct_all
from pof_exact.algebra.symmetry import Block, Group, move_monomials
from pof_exact.algebra.value_matrix import SPARE_POINTS, ValueMatrix
from pof_exact.certificate.records.relations import form_names
from pof_exact.runtime.limits import require_memory
from pof_exact.runtime.progress import stage

# Each prime costs an elimination and gives ten bits. Past this many, FLINT's p-adic solver is
# faster, on matrices that are small enough for it.
_FEW_PRIMES, _EXACT_COLUMNS = 6, 2000
# For larger matrices, flops after which lifting gives up: some minutes.
_LIFTING_FLOPS = 10**13
# Without patience, long coefficients are only sought where that takes about a second.
_QUICK_COLUMNS = 250


def lift_relations(
    forms: Sequence[Form], group: Group, blocks: Sequence[Block], seed: int, patient: bool = True
) -> tuple[Form, ...] | None:
    """A basis of the relations in these blocks and their conjugates; None if it is too long.

    Each relation has a monomial that the others lack, and has been expanded to zero. The kernels
    modulo several primes are scaled alike, joined by Chinese remainders, and reconstructed.
    """
    degree = blocks[0].products.shape[1]
    images = [move_monomials(g, block.products)[0] for block in blocks for g in group.elements]
    support = monomials.distinct(np.concatenate(images))
    exact = len(support) <= (_EXACT_COLUMNS if patient else _QUICK_COLUMNS)
    flops = sum(len(block.products) ** 3 * len(block.conjugates) for block in blocks)
    budget = _FEW_PRIMES if exact or not patient else max(_FEW_PRIMES, _LIFTING_FLOPS // flops)
    size = max(len(block.products) for block in blocks) + SPARE_POINTS
    own, known, modulus, tried = np.arange(len(support) + 1), np.zeros((), dtype=object), 1, 1
    with stage("lift the relations") as current:
        for p in islice(suitable_primes(forms, seed, group.exponent, size), budget):
            kernel = np.vstack([_kernel(forms, group, x, support, seed, p) for x in blocks])
            if len(kernel) == 0:
                return ()
            if len(kernel) < len(own):  # the first prime, or all before it were unlucky
                own, modulus, tried = eliminate(kernel.copy(), p).columns[: len(kernel)], 1, 1
                others = np.setdiff1d(np.arange(len(support)), own)
                known = np.zeros((len(own), len(others)), dtype=object)
            scaling = eliminate(kernel[:, own], p)
            scaled = scaling.solve(kernel[:, others])
            if scaled is None or len(kernel) != len(own) or scaling.rank < len(own):
                continue
            step = (scaled.astype(np.int64) - known % p) * pow(modulus, -1, p) % p
            known, modulus = known + step * modulus, modulus * p
            current.advance()
            if modulus.bit_length() >= tried * 9 // 8:
                tried = modulus.bit_length()
                found = _reconstruct(forms, degree, support[own], support[others], known, modulus)
                if found:
                    return found
        return _solve_exactly(forms, degree, support, len(own), seed) if exact else None


def _kernel(
    forms: Sequence[Form], group: Group, block: Block, support: Ranks, seed: int, p: int
) -> Residues:
    """The kernels of a block and of its conjugates, as coefficients of the products `support`."""
    kernels = []
    for power in block.conjugates:
        phases = block.phases * power % group.exponent
        factored = ValueMatrix(
            tuple(forms), group, replace(block, phases=phases), seed, p
        ).eliminate()
        nullity = len(block.products) - factored.rank
        require_memory(48 * nullity * len(block.conjugates) * len(support), "a basis of relations")
        vectors = factored.kernel()
        spread = np.zeros((nullity, len(support)))
        for element, value in zip(group.elements, group.character(phases, p), strict=True):
            ranks, signs = move_monomials(element, block.products)
            spread[:, np.searchsorted(support, ranks)] += vectors * (value * signs)
        kernels.append(reduce(spread, p))
    return np.vstack(kernels)


def _reconstruct(
    forms: Sequence[Form], degree: int, own: Ranks, others: Ranks, known: Integers, modulus: int
) -> tuple[Form, ...]:
    relations = []
    for rank, row in zip(own, known, strict=True):
        used = np.flatnonzero(row)
        values = reconstruct_all(row[used], modulus)
        if values is None:
            return ()
        ranks = np.append(others[used], rank)
        names = form_names(len(forms))
        relations.append(Form.from_coefficients(names, degree, ranks, [*values, fmpq(1)]))
    return _confirmed(forms, relations)


def _solve_exactly(
    forms: Sequence[Form], degree: int, support: Ranks, nullity: int, seed: int
) -> tuple[Form, ...]:
    """The kernel of the exact values at small integer points."""
    n, count = len(forms[0].variables), max(0, len(support) - nullity) + SPARE_POINTS
    # Wide enough that a form of the products' degree vanishes at few of the points.
    radius = 8 * forms[0].degree * degree + 16
    points = (hashed_integers(seed, count * n).reshape(count, n) % (2 * radius) - radius).tolist()
    polynomials = [form.to_flint() for form in forms]
    products = factor_lists(len(forms), degree, support).tolist()
    bits = degree * max(f.bits() + f.degree * radius.bit_length() for f in forms)
    require_memory(count * len(support) * (200 + bits // 2), "the exact matrix of values")
    rows = []
    for point in points:
        values = [polynomial(*point) for polynomial in polynomials]
        rows.append([prod(values[i] for i in factors) for factors in products])
    kernel = linear.kernel(fmpq_mat(rows))
    return _confirmed(forms, forms_from_rows(form_names(len(forms)), degree, kernel, support))


def _confirmed(forms: Sequence[Form], relations: Sequence[Form]) -> tuple[Form, ...]:
    """The relations with coprime integer coefficients, shortest first, if all expand to zero."""
    tidy = [g.primitive() if g.numerators[0] > 0 else -g.primitive() for g in relations]
    if any(substitute(relation, forms) for relation in tidy):
        return ()
    return tuple(sorted(tidy, key=lambda g: (len(g), g.bits(), g.ranks.tolist())))
