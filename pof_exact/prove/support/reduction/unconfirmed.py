"""Rational linear algebra straight from FLINT, for the large matrices that only make proposals.

`FieldMatrix` confirms each result for the checker's sake, which takes several times as long.
"""

from flint import fmpq_mat, nmod_mat

from pof_exact.algebra.field_matrices import FieldMatrix

# Any prime gives a lower bound on a rank; with one of this size the bound is nearly always sharp.
_PRIME = 2**61 - 1


def product(left: FieldMatrix, right: FieldMatrix) -> FieldMatrix:
    if len(left.parts) > 1:
        return left @ right
    return FieldMatrix(left.real, (left.parts[0] * right.parts[0],))


def independent_columns(matrix: FieldMatrix) -> list[int]:
    if len(matrix.parts) > 1 or 0 in matrix.shape:
        return matrix.independent_columns()
    return _pivots(*nmod_mat(matrix.parts[0].numer_denom()[0], _PRIME).rref())


def kernel(matrix: FieldMatrix) -> FieldMatrix:
    """The basis that is the identity in the columns without a pivot."""
    if len(matrix.parts) > 1:
        return matrix.kernel()
    (reduced, rank), width = matrix.parts[0].rref(), matrix.shape[1]
    pivots = _pivots(reduced, rank)
    basis = fmpq_mat(width - rank, width)
    for row, column in enumerate(sorted(set(range(width)) - set(pivots))):
        basis[row, column] = 1
        for i, pivot in enumerate(pivots):
            basis[row, pivot] = -reduced[i, column]
    return FieldMatrix(matrix.real, (basis,))


def _pivots(reduced: fmpq_mat | nmod_mat, rank: int) -> list[int]:
    columns = iter(range(reduced.ncols()))
    return [next(j for j in columns if reduced[row, j] != 0) for row in range(rank)]
