"""Arrays of FLINT's real balls, used as floating-point numbers of any precision."""

import numpy as np
from flint import arb, arb_mat
from numpy.typing import NDArray

Balls = NDArray[np.object_]


def to_array(matrix: arb_mat) -> Balls:
    entries = matrix.mid().entries()
    shape = matrix.nrows(), matrix.ncols()
    return np.fromiter(entries, dtype=object, count=len(entries)).reshape(shape)


def to_matrix(array: NDArray[np.generic]) -> arb_mat:
    """The matrix of a two-dimensional array of floats, integers or balls."""
    return arb_mat(*array.shape, array.ravel().tolist())


def product(left: NDArray[np.generic], right: NDArray[np.generic]) -> Balls:
    return to_array(to_matrix(left) * to_matrix(right))


def inverse(array: Balls) -> Balls:
    identity = to_matrix(np.eye(len(array)))
    return to_array(to_matrix(array).solve(identity, algorithm="approx"))


def magnitudes(array: Balls) -> NDArray[np.float64]:
    """The binary logarithms of the absolute values, also where doubles would overflow."""
    with np.errstate(divide="ignore"):
        logs = np.log2(np.abs(array.astype(np.float64)))
    for place in zip(*np.nonzero((np.abs(logs) > 1000) & (array != 0)), strict=True):
        mantissa, exponent = array[place].mid().man_exp()
        logs[place] = mantissa.bit_length() + int(exponent) if mantissa else -np.inf
    return logs


def powers_of_two(exponents: NDArray[np.generic]) -> Balls:
    values = [arb((1, int(exponent))) for exponent in exponents.ravel()]
    return np.fromiter(values, dtype=object, count=len(values)).reshape(exponents.shape)
