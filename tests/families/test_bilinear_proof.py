"""The steps of the proofs in docs/bilinear.md, on small cases and without the package."""

from itertools import combinations_with_replacement, product

import numpy as np
import pytest
from flint import fmpz_mat


def triples(n):
    return [t for t in combinations_with_replacement(range(n), 3) if sum(t) % n == 0]


def vectors(n):
    return np.array([np.bincount(t, minlength=n) for t in triples(n)])


def matrix(rows):
    return fmpz_mat(np.asarray(rows).tolist())


def kernel(rows):
    basis, nullity = matrix(rows).nullspace()
    return np.array([list(map(int, row)) for row in basis.transpose().tolist()[:nullity]], object)


def pairings(a, b, c, d):
    return [(a, b, c, d), (a, c, b, d), (a, d, b, c)]


@pytest.mark.parametrize("n", range(1, 25))
def test_the_facts_about_triples(n):
    v = vectors(n)
    assert len(v) == -(-(n + 1) * (n + 2) // 6)
    shared = (v > 0).T.astype(int) @ (v > 0)
    assert np.all(shared[~np.eye(n, dtype=bool)] == 1)
    assert np.all((v > 1).sum(axis=0) == 1)
    assert matrix([np.outer(row, row).ravel() for row in v]).rank() == len(v)


@pytest.mark.parametrize("n", range(2, 13))
def test_the_listed_zeros_leave_only_the_family(n):
    v, unit = vectors(n), np.eye(n, dtype=int)
    outer = [np.outer(unit[a], y) for a in range(n) for y in kernel(v[v[:, a] > 0])]
    rows = [each.ravel() for each in outer] + [each.T.ravel() for each in outer]
    assert n * n - matrix([np.zeros(n * n, int), *rows]).rank() == len(v)


def balanced_functions(n, label):
    """The dimension of the balanced functions on Z/n that see only the label of each pair."""
    equations = [
        [frozenset([label(a, b), label(c, d)]) for a, b, c, d in pairings(*four)]
        for four in combinations_with_replacement(range(n), 4)
    ]
    unknowns = list({pair for equation in equations for pair in equation})
    rows = [[equation.count(pair) for pair in unknowns] for equation in equations]
    return len(unknowns) - matrix(rows).rank()


@pytest.mark.parametrize("n", range(1, 13))
def test_lemma_1_modulo_n(n):
    assert balanced_functions(n, lambda a, b: tuple(sorted([a, b, (-a - b) % n]))) == 0


def test_lemma_1_needs_its_hypothesis_on_triples():
    assert balanced_functions(5, lambda a, b: frozenset([a, b])) == 5**2 * (5**2 - 1) // 12


def test_the_height_falls_as_stated():
    def height(a, b, c, d):
        return a * a + b * b + (a + b) ** 2 + c * c + d * d + (c + d) ** 2

    ordered = [t for t in combinations_with_replacement(range(-12, 13), 3) if sum(t) == 0]
    for (_, b, a), (c, d, _) in product(ordered, repeat=2):
        first, second, third = (height(*each) for each in pairings(a, b, c, d))
        assert (first - second, first - third) == (2 * (a - d) * (b - c), 2 * (a - c) * (b - d))
        assert b <= d or first > max(second, third)


@pytest.mark.parametrize("n", range(3, 19))
def test_lemma_2(n):
    v = vectors(n)
    weights = kernel(v.T)
    assert len(weights) == len(v) - n
    for gamma in weights:
        p = (v.T * gamma) @ v
        assert all(p[a, b] == p[a, (-a - b) % n] for a, b in product(range(n), repeat=2))


def test_a_cubic_relation_among_symmetric_bilinear_forms_is_balanced():
    """The determinant of xyᵀ + yxᵀ, in three variables each, is such a relation."""
    sign = np.zeros((3, 3, 3), int)
    for i in range(3):
        sign[i, i - 2, i - 1], sign[i, i - 1, i - 2] = 1, -1
    r = np.einsum("ace,bdf->abcdef", sign, sign)
    for axis in (0, 2, 4):
        r = r + r.swapaxes(axis, axis + 1)
    x, y = np.array([2, -3, 5]), np.array([7, 1, -4])
    assert r.any() and np.einsum("abcdef,a,b,c,d,e,f", r, x, y, x, y, x, y) == 0
    assert not (r + np.einsum("abcedf->abcdef", r) + np.einsum("abcfde->abcdef", r)).any()
