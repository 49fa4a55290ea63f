"""An exact second Gram matrix, from a floating direction in which the given one can move."""

from collections.abc import Sequence
from math import floor, log2

import numpy as np
import scipy.linalg
from flint import fmpq, fmpq_mat, fmpz_mat

from pof_exact.algebra import linear, monomials
from pof_exact.algebra.definite import Floats
from pof_exact.algebra.forms import Form, coefficient_matrix
from pof_exact.algebra.multiplication import products
from pof_exact.prove.bases import float_array

# Rounding moves the eigenvalues by at most about 2^-8 of the least one.
_SPARE_BITS = 8


def gram_matrices(
    basis: Sequence[Form], addends: fmpq_mat, direction: Floats
) -> tuple[fmpq_mat, fmpq_mat]:
    """A positive definite Gram matrix of the sum of the addends' squares, and the given one.

    The rows of `addends` are coordinates in `basis`. `direction` is close to a Gram matrix of zero
    in that basis, and positive definite modulo the addends.
    """
    rows = float_array(addends)
    outer = scipy.linalg.null_space(rows)
    inner = scipy.linalg.null_space(outer.T)
    quotient, cross = outer.T @ direction @ outer, outer.T @ direction @ inner
    # By Schur's complement, given + t·direction is positive definite until t·loss reaches given.
    loss = cross.T @ np.linalg.solve(quotient, cross) - inner.T @ direction @ inner
    given = inner.T @ rows.T @ rows @ inner
    step = 0.5 / np.abs(scipy.linalg.eigvalsh(loss, given)).max()
    least = np.abs(np.linalg.eigvalsh(quotient)).min()
    unit = fmpq(2) ** (floor(log2(step * least / len(basis))) - _SPARE_BITS)
    whole = len(basis) == monomials.count(len(basis[0].variables), basis[0].degree)
    relation = (_monomial_relation if whole else _relation)(basis, direction * (step / float(unit)))
    exact = addends.transpose() * addends
    return exact + relation * unit, exact


def _monomial_relation(basis: Sequence[Form], direction: Floats) -> fmpq_mat:
    """Round a Gram matrix of zero on all monomials; one entry for each product takes the error."""
    n, degree, ranks = len(basis[0].variables), basis[0].degree, np.arange(len(basis))
    places = monomials.product_ranks(n, degree, ranks, degree, ranks).ravel()
    entries = np.array([round(x) for x in direction.ravel() / 2], dtype=object)
    errors = np.zeros(places.max() + 1, dtype=object)
    np.add.at(errors, places, entries)
    entries[np.unique(places, return_index=True)[1]] -= errors
    half = fmpz_mat(len(basis), len(basis), entries.tolist())
    return fmpq_mat(half + half.transpose())


def _relation(basis: Sequence[Form], direction: Floats) -> fmpq_mat:
    """The exact quadratic relation among the basis that is nearest to `direction`."""
    relations = linear.kernel(coefficient_matrix(products(basis, 2))[0].transpose())
    rows, columns = np.triu_indices(len(basis))
    wanted = direction[rows, columns] * np.where(rows == columns, 1, 2)
    weights = np.linalg.lstsq(float_array(relations).T, wanted)[0].tolist()
    relation = (fmpq_mat([[fmpq(*x.as_integer_ratio()) for x in weights]]) * relations).entries()
    half = fmpq_mat(len(basis), len(basis))
    for i, j, x in zip(rows.tolist(), columns.tolist(), relation, strict=True):
        half[i, j] = x / 2
    return half + half.transpose()
