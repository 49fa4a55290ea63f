"""The second checker's arithmetic, against FLINT's and against planted answers."""

import random
from fractions import Fraction
from math import prod

import pytest
from flint import fmpz_mat, fmpz_poly, nmod_mat

from pof_exact.second.arithmetic.definiteness import is_definite, psd_kernel, psd_rank
from pof_exact.second.arithmetic.factoring import irreducible_factors
from pof_exact.second.arithmetic.fields import real_fields, sign_of
from pof_exact.second.arithmetic.matrices import determinant, sparse_rows
from pof_exact.second.arithmetic.modular import LARGEST_PRIMES, rank_modulo

SEEDS = range(12)


def planted(rng, rows, columns, bound=3):
    entries = [rng.randint(-bound, bound) for _ in range(rows * columns)]
    return fmpz_mat(rows, columns, entries)


def integers(matrix):
    return [[int(x) for x in row] for row in matrix.tolist()]


@pytest.mark.parametrize("seed", SEEDS)
def test_factors(seed):
    rng = random.Random(seed)
    pieces = [fmpz_poly([rng.randint(1, 10**seed) for _ in range(d)]) for d in (2, 3, 3, 6)]
    # The last two factor modulo every prime.
    f = prod([*pieces, pieces[0], fmpz_poly([0, 1])], start=fmpz_poly([1, 0, -10, 0, 1]))
    f *= -fmpz_poly([1, 0, 0, 0, 1])
    expected = [[int(c) for c in g.coeffs()] for g, _ in f.factor()[1]]
    assert sorted(irreducible_factors([int(c) for c in f.coeffs()])) == sorted(expected)


@pytest.mark.parametrize("p", [5, *LARGEST_PRIMES])
@pytest.mark.parametrize("seed", SEEDS)
def test_ranks_modulo_a_prime(seed, p):
    rng = random.Random(seed)
    matrix = planted(rng, 36, 4 * seed + 1, p) * planted(rng, 4 * seed + 1, 40, p)
    rows = [[x % p for x in row] for row in integers(matrix)]
    assert rank_modulo(rows, 40, p) == nmod_mat(rows, p).rank()


@pytest.mark.parametrize("seed", SEEDS)
def test_determinants(seed):
    matrix = planted(random.Random(seed), 6, 6, 1)
    assert determinant(sparse_rows(integers(matrix))) == int(matrix.det())


@pytest.mark.parametrize("seed", SEEDS)
def test_definiteness_at_the_boundary(seed):
    factor = planted(random.Random(seed), 6, 4, 2 ** (8 * seed + 1))
    matrix, rank = integers(factor * factor.transpose()), factor.rank()
    kernel = psd_kernel(matrix, [{i: 1} for i in range(6)])
    assert len(kernel) == 6 - rank
    assert not any(sum(row[i] * x for i, x in v.items()) for row in matrix for v in kernel)
    for step in Fraction(1, 10**40), Fraction(-1, 10**40):
        moved = [[x + step * (i == j) for j, x in enumerate(row)] for i, row in enumerate(matrix)]
        assert is_definite(moved) == (step > 0) == (psd_rank(moved) is not None)


def test_signs_at_roots_that_lie_close_together():
    """t^9 - 2 (10^6 t - 1)^2 has two roots within 10^-32 of 10^-6, and a large one."""
    fields = real_fields([-2, 4 * 10**6, -2 * 10**12, 0, 0, 0, 0, 0, 0, 1])
    differences = [real.element([Fraction(-1, 10**6), 1]) for real in fields]
    assert sorted(map(sign_of, differences)) == [-1, 1, 1]
    assert all(x * x.inverse == 1 for x in differences)
