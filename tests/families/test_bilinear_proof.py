"""Each step of the proofs in docs/bilinear.md, for many n and without the provers."""

from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product
from math import comb, gcd

import numpy as np
import pytest
import scipy.linalg
from flint import fmpz_mat, nmod_mat

from tests.families import syzygies
from tests.families.syzygies import antisymmetric_dimension, linear_syzygies, triples

PRIME = 2**31 - 1


def sizes(first, quick, slow):
    marked = (pytest.param(n, marks=pytest.mark.slow) for n in range(quick + 1, slow + 1))
    return pytest.mark.parametrize("n", [*range(first, quick + 1), *marked])


def vectors(n):
    return np.array([np.bincount(t, minlength=n) for t in triples(n)])


def rank(rows):
    """Modulo a prime, so never above the true rank."""
    return nmod_mat(np.asarray(rows).tolist(), PRIME).rank()


def kernel(rows):
    basis, nullity = fmpz_mat(np.asarray(rows).tolist()).nullspace()
    return np.array([list(map(int, row)) for row in basis.transpose().tolist()[:nullity]], object)


def pairings(a, b, c, d):
    return [(a, b, c, d), (a, c, b, d), (a, d, b, c)]


@sizes(1, 24, 48)
def test_the_facts_about_triples(n):
    v = vectors(n)
    assert len(v) == -(-(n + 1) * (n + 2) // 6) == (n * n + 3 * n + 2 * gcd(3, n)) // 6
    shared = (v > 0).T.astype(int) @ (v > 0)
    assert np.all(shared[~np.eye(n, dtype=bool)] == 1)
    assert np.all((v > 1).sum(axis=0) == 1)
    assert rank([np.outer(row, row).ravel() for row in v]) == len(v)


def listed_zeros(n):
    """The points of the second and third kind, each as the matrix xyᵀ."""
    v, unit = vectors(n), np.eye(n, dtype=int)
    outer = [np.outer(unit[a], y) for a in range(n) for y in kernel(v[v[:, a] > 0])]
    return np.array([np.zeros((n, n), int), *outer, *(each.T for each in outer)], dtype=int)


@sizes(1, 16, 40)
def test_theorem_1_the_listed_zeros_leave_only_the_family(n):
    v, zeros = vectors(n), listed_zeros(n).reshape(-1, n * n)
    assert not (zeros @ np.array([np.outer(row, row).ravel() for row in v]).T).any()
    assert n * n - rank(zeros) == len(v)


@sizes(1, 12, 24)
def test_theorem_1_the_diagonal_gives_the_equation_of_the_defects(n):
    """Each solution of the equations off the diagonal has the stated defects on the diagonal."""
    v = vectors(n)
    flags = np.argwhere(v)
    unit = np.eye(2 * len(flags), dtype=int)
    alpha = dict(zip(map(tuple, flags), unit[: len(flags)], strict=True))
    beta = dict(zip(map(tuple, flags), unit[len(flags) :], strict=True))

    def entry(a, b):
        both = np.flatnonzero(v[:, a] * v[:, b])
        return sum((alpha[t, a] - beta[t, b]) * v[t, a] * v[t, b] for t in both)

    solutions = kernel([0 * unit[0], *(entry(a, b) for a, b in permutations(range(n), 2))])
    repeated = v.argmax(axis=0)
    defect = [alpha[repeated[a], a] - beta[repeated[a], a] for a in range(n)]
    assert len(solutions) == len(v) + n
    for a in range(n):
        halves = [c for c in range(n) if c != a and (2 * c + a) % n == 0]
        factor = v[repeated[a], a] ** 2
        assert factor in (4, 9) and len(halves) <= 2
        stated = factor * defect[a] - sum(defect[c] for c in halves)
        assert not (solutions @ (entry(a, a) - stated)).any()


def balanced_functions(n, label):
    """The dimension of the balanced functions on Z/n that see only the label of each pair."""
    places = {}
    equations = [
        [
            places.setdefault(frozenset([label(a, b), label(c, d)]), len(places))
            for a, b, c, d in pairings(*four)
        ]
        for four in combinations_with_replacement(range(n), 4)
    ]
    matrix = nmod_mat(len(equations), len(places), PRIME)
    for i, equation in enumerate(equations):
        for j in equation:
            matrix[i, j] += 1
    return len(places) - matrix.rank()


@sizes(1, 12, 22)
def test_lemma_1_modulo_n(n):
    assert balanced_functions(n, lambda a, b: tuple(sorted([a, b, (-a - b) % n]))) == 0


def test_lemma_1_needs_its_hypothesis_on_triples():
    assert balanced_functions(5, lambda a, b: frozenset([a, b])) == 5**2 * (5**2 - 1) // 12


def triple(a, b):
    return tuple(sorted([a, b, -a - b]))


def test_lemma_1_the_euclidean_step_uses_only_the_two_allowed_moves():
    for a, b, d in product(range(-9, 10), repeat=3):
        between, after = -a - b, a + b - d
        assert triple(a, b) == triple(a, between) and triple(between, d) == triple(after, d)
        assert after - a == (b - a) - (d - a)


def test_lemma_1_the_descent_ends_in_triples_that_meet():
    def height(a, b, c, d):
        return sum(x * x for x in (*triple(a, b), *triple(c, d)))

    @cache
    def steps(sigma, tau):
        if set(sigma) & set(tau):
            return 0
        (c, d, _), (_, b, a) = sorted([sigma, tau], key=lambda each: each[1])
        first, second, third = (height(*each) for each in pairings(a, b, c, d))
        assert first - second == 2 * (a - d) * (b - c) > 0
        assert first - third == 2 * (a - c) * (b - d) > 0
        return 1 + max(steps(triple(a, c), triple(b, d)), steps(triple(a, d), triple(b, c)))

    every = {triple(a, b) for a, b in product(range(-12, 13), repeat=2)}
    assert max(steps(*pair) for pair in combinations(every, 2)) > 5


@sizes(3, 16, 36)
def test_lemma_2(n):
    v, (a, b) = vectors(n), np.indices((n, n))
    weights = kernel(v.T)
    assert len(weights) == len(v) - n
    for gamma in weights:
        p = (v.T * gamma) @ v
        assert not p.sum(axis=1).any() and np.array_equal(p, p[a, (-a - b) % n])


@sizes(1, 9, 16)
def test_lemma_3(n):
    v = vectors(n)
    s, t = np.triu_indices(len(v))

    def row(x, y, z, w):
        return (x * y)[s] * (z * w)[t] + (x * y)[t] * (z * w)[s]

    e, ones = v.T, v.sum(axis=1)
    fours, pairs = (list(combinations_with_replacement(e, k)) for k in (4, 2))
    rows = [sum(row(*each) for each in pairings(*four)) for four in fours]
    rows += [row(ones, y, *pair) for y in e for pair in pairs]
    assert rank(rows) == len(s)


@pytest.mark.parametrize(("n", "dimension"), [(3, 1), (4, 10)])
def test_theorem_2_every_cubic_relation_among_symmetric_forms_is_balanced(n, dimension):
    """All symmetric bilinear forms do have relations, so the first half of the proof has a case."""
    unit, rng = np.eye(n, dtype=int), np.random.default_rng(n)
    forms = [np.outer(a, b) + np.outer(b, a) for a, b in combinations_with_replacement(unit, 2)]
    factors = np.array(list(combinations_with_replacement(range(len(forms)), 3)))
    x, y = rng.integers(-9, 10, (2, len(factors) + 20, n))
    values = np.einsum("pi,fij,pj->pf", x, forms, y)
    relations = kernel(values[:, factors].prod(axis=2))
    assert len(relations) == dimension
    for relation in relations:
        c = np.zeros([len(forms)] * 3)
        c[tuple(factors.T)] = relation // gcd(*relation)
        c = sum(c.transpose(order) for order in permutations(range(3)))
        r = np.einsum("rst,rab,scd,tef->abcdef", c, forms, forms, forms, optimize=True)
        assert r.any()
        assert not (r + np.einsum("acbdef->abcdef", r) + np.einsum("adbcef->abcdef", r)).any()
        assert not r.sum(axis=(0, 1, 2)).any()
        assert np.array_equal(-2 * r.sum(axis=(0, 2)), r.sum(axis=(0, 1)))


def products_at_points(columns, count, n):
    """The matrix whose rows are columns(x, y) at random points modulo the prime."""
    points = np.random.default_rng(n).integers(0, PRIME, (count + 10, 2, n))
    return [columns(x, y) % PRIME for x, y in points]


@sizes(1, 7, 11)
def test_theorem_2(n):
    v = vectors(n)
    r, s, t = np.array(list(combinations_with_replacement(range(len(v)), 3))).T

    def cubic_products(x, y):
        q = (v @ x % PRIME) * (v @ y % PRIME) % PRIME
        return q[r] * q[s] % PRIME * q[t]

    assert rank(products_at_points(cubic_products, len(r), n)) == len(r)


def functional_of(b):
    """Lemma 5: from b[i, j, k, l] = B(s_ij, s_kl), the values E(x_i y_j · x_k y_l)."""
    return (b + np.einsum("iljk->ijkl", b) - np.einsum("ikjl->ijkl", b)) / 4


def symmetrised(e):
    """From E(x_i y_j · x_k y_l), the values E(s_ij · s_kl)."""
    e = e + e.swapaxes(0, 1)
    return e + e.swapaxes(2, 3)


@sizes(1, 6, 6)
def test_lemma_5(n):
    b = symmetrised(np.random.default_rng(n).integers(-9, 10, [n] * 4))
    b = b + b.transpose(2, 3, 0, 1)
    e = functional_of(b)
    assert np.array_equal(e, e.swapaxes(0, 2)) and np.array_equal(e, e.swapaxes(1, 3))
    assert np.array_equal(symmetrised(e), b)
    mixed = e + e.swapaxes(0, 1)
    assert np.array_equal(mixed, mixed.swapaxes(2, 3))


@sizes(3, 8, 16)
def test_theorem_3_and_lemma_4_give_a_functional_for_a_perturbed_family(n):
    """In floating point, with a gap of many orders between the zero and the other eigenvalues."""
    v, zeros = vectors(n), listed_zeros(n).reshape(-1, n * n).astype(float)[1:]
    zeros /= np.linalg.norm(zeros, axis=1, keepdims=True)
    e = zeros.T @ zeros
    gap = np.linalg.eigvalsh(e)[len(v)]
    q = np.einsum("ti,tj->tij", v, v)
    noise = np.random.default_rng(n).standard_normal(q.shape)
    moved = (q + gap / (10 * n**2) * (noise + noise.swapaxes(1, 2))).reshape(len(v), -1)

    complement = scipy.linalg.null_space(q.reshape(len(v), -1))
    projection = complement @ np.linalg.inv(np.hstack([complement, moved.T]))[: -len(v)]
    change = functional_of(symmetrised((projection.T @ e @ projection - e).reshape([n] * 4)))
    e = e.reshape([n] * 4) + change
    assert np.allclose(e, e.swapaxes(0, 2), atol=1e-14)

    i, k = np.triu_indices(n)
    mixed = e.swapaxes(1, 2)[i, k][:, i, k]
    gaussian = np.diag(1.0 + (i == k)) + np.outer(i == k, i == k)
    pure = (np.linalg.norm(mixed, 2) + 1) * gaussian
    bilinear = e.reshape(n * n, n * n)
    moments = scipy.linalg.block_diag(bilinear, np.block([[pure, mixed], [mixed.T, pure]]))
    assert np.abs(bilinear @ moved.T).max() < 1e-12 < 1e-9 < np.abs(change).max()
    assert np.linalg.eigvalsh(moments)[len(v)] > min(gap, 1) / 2 > 1e-6


@sizes(2, 8, 14)
def test_statement_a_directly(n):
    v, (i, j) = vectors(n), np.triu_indices(n, 1)

    def multiples(x, y):
        q = (v @ x % PRIME) * (v @ y % PRIME) % PRIME
        return np.outer(q, (x[i] * y[j] - x[j] * y[i]) % PRIME).ravel()

    assert rank(products_at_points(multiples, len(v) * len(i), n)) == len(v) * len(i)


def bilinear_multiples(forms):
    """For matrices q_t, the products q_t · x_k y_l, as rows of symmetric coefficients."""
    n = forms.shape[1]
    products = np.einsum("tij,pkl->tpikjl", forms, np.eye(n * n, dtype=int).reshape(-1, n, n))
    products = products + products.swapaxes(2, 3)
    return (products + products.swapaxes(4, 5)).reshape(-1, n**4)


@sizes(2, 5, 7)
def test_theorem_4_only_the_trivial_identities_hold(n):
    q = np.einsum("ti,tj->tij", vectors(n), vectors(n))
    assert rank(bilinear_multiples(q)) == len(q) * n * n - comb(len(q), 2)


@sizes(3, 5, 7)
def test_theorem_4_the_projected_functional_exposes_a_perturbed_family(n):
    """In floating point, with a gap of many orders between the zero and the other eigenvalues."""
    v, zeros = vectors(n), listed_zeros(n).reshape(-1, n * n).astype(float)[1:]
    zeros /= np.linalg.norm(zeros, axis=1, keepdims=True)
    gap = np.linalg.eigvalsh(zeros.T @ zeros)[len(v)]
    e = (zeros.T @ zeros).reshape([n] * 4).swapaxes(1, 2).ravel()
    q = np.einsum("ti,tj->tij", v, v)
    moved = q + gap / (100 * n**2) * np.random.default_rng(n).standard_normal(q.shape)
    image = scipy.linalg.orth(bilinear_multiples(moved).T, 1e-11)
    change = image @ (image.T @ e)
    moments = (e - change).reshape([n] * 4).swapaxes(1, 2).reshape(n * n, n * n)
    assert np.abs(moments @ moved.reshape(len(v), -1).T).max() < 1e-11 < 1e-8 < np.abs(change).max()
    assert np.linalg.eigvalsh(moments)[len(v)] > gap / 2 > 1e-6


def test_theorem_4_and_lemma_6_on_a_family_for_which_statement_a_fails():
    """All symmetric forms in three variables: Σ s_ij a_ij = 0 has three solutions."""
    unit, pairs = np.eye(3, dtype=int), list(combinations_with_replacement(range(3), 2))
    q = np.array([np.outer(unit[i], unit[j]) + np.outer(unit[j], unit[i]) for i, j in pairs])
    skew = np.array([np.cross(unit, row) for row in unit])
    multiples = np.einsum(
        "sp,tpx->tsx", skew.reshape(3, 9), bilinear_multiples(q).reshape(6, 9, -1)
    )
    solutions = kernel(multiples.reshape(18, -1).T).astype(int)
    assert len(solutions) == 3
    x, y = np.random.default_rng(0).integers(-99, 100, (2, 3))
    for a in np.einsum("nts,sij->ntij", solutions.reshape(3, 6, 3), skew):
        assert ((x @ (q + a) @ y) ** 2).sum() == ((x @ (q - a) @ y) ** 2).sum()
        assert rank(np.vstack([q + a, q - a]).reshape(12, 9)) > 6
        assert not ((x @ q @ x) @ (x @ a)).any()


def syzygies_by_evaluation(quadrics):
    """As `linear_syzygies`, for any matrices, by one dense kernel at random points."""
    m, n, _ = quadrics.shape
    points = np.random.default_rng(n).integers(0, syzygies.PRIME, (m * n + 10, n))
    values = ((points @ quadrics % syzygies.PRIME) * points).sum(axis=2).T % syzygies.PRIME
    basis = syzygies.kernel((values[:, :, None] * points[:, None]).reshape(len(points), -1))
    return basis.reshape(m, n, basis.shape[1])


@sizes(2, 10, 15)
def test_the_sparse_elimination_finds_all_syzygies(n):
    found = linear_syzygies(n)
    dense = syzygies_by_evaluation(np.einsum("ti,tj->tij", vectors(n), vectors(n)))
    both = np.concatenate([found, dense], axis=2).reshape(len(found) * n, 2 * found.shape[2])
    assert syzygies.kernel(both).shape[1] == found.shape[2] == dense.shape[2]
    assert not syzygies.kernel(both[:, : found.shape[2]]).size


@pytest.mark.parametrize("n", [2, 3, 4, 5])
@pytest.mark.parametrize("unused", [0, 2])
def test_antisymmetric_syzygies_are_found_where_there_are_some(n, unused):
    """For all the quadrics they are the representation of GL(n) with the partition (2, 1, 1)."""
    unit = np.eye(unused + n, dtype=int)[unused:]
    quadrics = np.array([np.outer(a, b) for a, b in combinations_with_replacement(unit, 2)])
    assert antisymmetric_dimension(syzygies_by_evaluation(quadrics)) == 3 * comb(n + 1, 4)


@sizes(2, 18, 40)
def test_statement_a_by_lemma_6(n):
    assert antisymmetric_dimension(linear_syzygies(n)) == 0


def test_the_command_prints_a_row_for_each_n(capsys):
    assert syzygies.main(["--n", "5..6"]) == 0
    rows = [line.split()[:3] for line in capsys.readouterr().out.splitlines()[1:]]
    assert rows == [["5", "1", "0"], ["6", "4", "0"]]
