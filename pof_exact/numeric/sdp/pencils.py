"""Where a line through a positive definite matrix leaves the psd cone."""

import numpy as np
from flint import arb, arb_mat

from pof_exact.numeric.recognition import balls
from pof_exact.runtime.precision import workprec

_MOST_STEPS = 40


def line_ends(definite: arb_mat, direction: arb_mat, bits: int) -> list[arb]:
    """The two t, to this many bits, at which G + tR is psd and singular. R must be indefinite.

    They are −1/λ for the extreme eigenvalues λ of G⁻¹R. A Cholesky factor in high precision
    makes the problem symmetric and well scaled, and inverse iteration refines the eigenvalues.
    """
    with workprec(2 * bits):
        rest = balls.to_array(definite)
        factor = np.zeros(rest.shape, dtype=object)
        for j in range(len(rest)):
            if not rest[j, j].mid() > 0:
                return []
            factor[:, j] = [x.mid() / rest[j, j].mid().sqrt() for x in rest[:, j]]
            rest = rest - np.outer(factor[:, j], factor[:, j])
        inverse = balls.to_matrix(balls.inverse(factor))
        matrix = (inverse * direction * inverse.transpose()).mid()
        entries = balls.to_array(matrix)
        scale = arb((1, int(balls.magnitudes(entries).max())))
        vectors = np.linalg.eigh((entries / scale).astype(np.float64))[1]
        return [-1 / _eigenvalue(matrix, balls.to_matrix(vectors[:, [j]]), bits) for j in (0, -1)]


def _eigenvalue(matrix: arb_mat, vector: arb_mat, bits: int) -> arb:
    """Rayleigh quotient iteration. The shift is kept off the eigenvalue by 2^−bits."""
    identity, value = balls.to_matrix(np.eye(matrix.nrows())), arb(0)
    for _ in range(_MOST_STEPS):
        row = vector.transpose()
        last, value = value, ((row * matrix * vector)[0, 0] / (row * vector)[0, 0]).mid()
        offset = abs(value) * arb((1, -bits))
        if abs(value - last) < offset:
            break
        vector = (matrix - identity * (value + offset)).solve(vector, algorithm="approx")
    return value
