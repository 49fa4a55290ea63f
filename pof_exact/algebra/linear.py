"""The exact matrix operations that FLINT's `fmpq_mat` lacks."""

from collections.abc import Iterable, Sequence

from flint import fmpq_mat


def echelon(matrix: fmpq_mat) -> tuple[fmpq_mat, list[int]]:
    """The nonzero rows of the reduced row echelon form, and their pivot columns."""
    reduced, rank = matrix.rref()
    columns: list[int] = []
    for row in range(rank):
        start = columns[-1] + 1 if columns else 0
        columns.append(next(j for j in range(start, matrix.ncols()) if reduced[row, j] != 0))
    width = matrix.ncols()
    return fmpq_mat(rank, width, reduced.entries()[: rank * width]), columns


def pivots(matrix: fmpq_mat) -> list[int]:
    """The first columns that form a basis of the column space."""
    return echelon(matrix)[1]


def kernel(matrix: fmpq_mat) -> fmpq_mat:
    """A basis, as rows, of the vectors v with matrix·v = 0."""
    reduced, bound = echelon(matrix)
    free = sorted(set(range(matrix.ncols())) - set(bound))
    basis = fmpq_mat(len(free), matrix.ncols())
    for row, column in enumerate(free):
        basis[row, column] = 1
        for i, pivot in enumerate(bound):
            basis[row, pivot] = -reduced[i, column]
    return basis


def submatrix(matrix: fmpq_mat, rows: Sequence[int], columns: Sequence[int]) -> fmpq_mat:
    return fmpq_mat(len(rows), len(columns), [matrix[i, j] for i in rows for j in columns])


def stack(matrices: Iterable[fmpq_mat], width: int) -> fmpq_mat:
    """The matrices, each `width` wide, one below the other."""
    blocks = list(matrices)
    entries = [entry for block in blocks for entry in block.entries()]
    return fmpq_mat(sum(block.nrows() for block in blocks), width, entries)


def identity(size: int) -> fmpq_mat:
    return fmpq_mat(size, size, [int(i == j) for i in range(size) for j in range(size)])


def is_zero(matrix: fmpq_mat) -> bool:
    return matrix == fmpq_mat(matrix.nrows(), matrix.ncols())
