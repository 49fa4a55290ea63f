"""Definiteness of symmetric matrices, and bounds on norms."""

from collections.abc import Sequence
from fractions import Fraction
from math import isqrt
from operator import mul

from ..refusals import foresee, spend
from .fields import are_rational, reciprocal, sign_of
from .matrices import Matrix, Sparse, less_multiple, matrix_product, sparse_rows, transposed
from .polynomials import Number

# The precision of a rounded Cholesky factor, and of a bound on a square root.
_FACTOR_BITS, _ROOT_BITS = 60, 64


def foresee_definiteness(size: int) -> None:
    foresee(size**3 // 6, f"the definiteness of a matrix of size {size:,}", size**2)


def psd_kernel(matrix: Matrix, basis: Sequence[Sparse]) -> list[Sparse] | None:
    """The kernel, as combinations of `basis`; None unless the matrix is symmetric and psd.

    Each pivot must be positive, or zero together with its row. The basis follows the elimination,
    so at a zero row it holds a vector of the kernel.
    """
    if matrix != transposed(matrix):
        return None
    if are_rational(x for row in matrix for x in row) and _has_rounded_factor(matrix):
        return []
    rows, vectors, kernel = sparse_rows(matrix), list(basis), []
    for k in range(len(rows)):
        row = {j: x for j, x in rows[k].items() if j >= k}
        if not row:
            kernel.append(vectors[k])
            continue
        if sign_of(row.get(k, 0)) <= 0:
            return None
        unit = reciprocal(row.pop(k))
        for i, x in row.items():
            rows[i] = less_multiple(rows[i], x * unit, {j: y for j, y in row.items() if j >= i})
            vectors[i] = less_multiple(vectors[i], x * unit, vectors[k])
    return kernel


def psd_rank(matrix: Matrix) -> int | None:
    """The rank of a symmetric positive semidefinite matrix, and None for any other."""
    kernel = psd_kernel(matrix, [{} for _ in matrix])
    return None if kernel is None else len(matrix) - len(kernel)


def is_definite(matrix: Matrix) -> bool:
    return psd_rank(matrix) == len(matrix)


def _has_rounded_factor(matrix: Matrix) -> bool:
    """A sufficient test of positive definiteness, on integers of bounded length.

    Scale the matrix so that its diagonal is at most B^2, and run Cholesky's method on integers,
    rounding down and holding back n (B + 1) on the diagonal. Then L has a diagonal of at most B,
    and the scaled matrix is L L^T plus a remainder whose diagonal is at least n (B + 1) and whose
    other entries lie between 0 and B + 1. By Gershgorin's theorem that is positive definite.
    """
    n, bound = len(matrix), 2**_FACTOR_BITS
    diagonal = [row[i] for i, row in enumerate(matrix)]
    if not n or min(diagonal) <= 0:
        return False
    spend(n**3 // 6 + 10 * n**2, f"the definiteness of a matrix of size {n:,}", n**2)
    top, bottom = (Fraction(bound**2) / max(diagonal)).as_integer_ratio()
    factor: list[list[int]] = []
    for i, row in enumerate(matrix):
        scaled = [x.numerator * top // (x.denominator * bottom) for x in row[: i + 1]]
        new: list[int] = []
        for x, earlier in zip(scaled, factor, strict=False):
            new.append((x - sum(map(mul, new, earlier))) // earlier[-1])
            if abs(new[-1]) > bound:
                return False
        square = scaled[i] - sum(map(mul, new, new)) - n * (bound + 1)
        if square < 1:
            return False
        factor.append([*new, isqrt(square)])
    return True


def root_above(x: Number) -> Fraction:
    """At least the square root, and close to it."""
    square = x.numerator * x.denominator << 2 * _ROOT_BITS
    return Fraction(isqrt(square) + bool(square), x.denominator << _ROOT_BITS)


def frobenius_above(matrix: Matrix) -> Fraction:
    return root_above(sum(x * x for row in matrix for x in row))


def spectral_above(matrix: Matrix) -> Fraction:
    """At least the largest singular value: the 4-norm of all of them."""
    return root_above(frobenius_above(matrix_product(matrix, transposed(matrix))))
