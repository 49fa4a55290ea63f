"""Seeded random addends, for the benchmarks and for tests."""

import random

import numpy as np
from flint import fmpq

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import Form


def variables(n):
    return tuple(f"x{i + 1}" for i in range(n))


def random_forms(n, m, k, seed=0, bound=9):
    """m forms of degree k in n variables, with integer coefficients up to the bound."""
    rng, ranks = random.Random(f"{n} {m} {k} {seed}"), np.arange(monomials.count(n, k))
    return [
        Form.collect(variables(n), k, ranks, [rng.randint(-bound, bound) for _ in ranks])
        for _ in range(m)
    ]


def trace_free_quadrics(n, m, seed=0, bound=9):
    """The quadrics of the matrices n·A − tr(A)·I for random symmetric integer matrices A."""
    ranks = np.arange(monomials.count(n, 2))
    squares = monomials.exponents(n, 2).max(axis=1) == 2
    quadrics = []
    for form in random_forms(n, m, 2, seed, bound):
        entries = form.numerators_at(ranks)
        values = np.where(squares, n * entries - entries[squares].sum(), 2 * n * entries)
        quadrics.append(Form.collect(form.variables, 2, ranks, values))
    return quadrics


def random_weights(m, seed=0):
    rng = random.Random(f"weights {m} {seed}")
    return [fmpq(rng.randint(1, 9), rng.randint(1, 9)) for _ in range(m)]
