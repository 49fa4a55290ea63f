"""Approximate subspaces in echelon form, and the rational vectors that they hold."""

from dataclasses import dataclass

import numpy as np
from flint import arb, fmpz_mat

from pof_exact.numeric.recognition import balls
from pof_exact.numeric.recognition.balls import Balls
from pof_exact.runtime.progress import check_time

# Lattice vectors that are short by chance have nearly equal lengths. A true one is shorter than
# they are by at least this many bits.
_GAP_BITS = 4


@dataclass(frozen=True, eq=False)
class Subspace:
    """The span of rows that are the identity in the columns `pivots`, and `tail` in the others."""

    pivots: list[int]
    free: list[int]
    tail: Balls

    @classmethod
    def spanned_by(cls, rows: Balls) -> "Subspace":
        """Eliminate with the largest pivots, so that the tail is small."""
        rows, pivots = rows.copy(), []
        for i in range(len(rows)):
            pivot = int(np.argmax(balls.magnitudes(rows[i])))
            row = np.array([(x / rows[i, pivot].mid()).mid() for x in rows[i]], dtype=object)
            rows = rows - np.outer(rows[:, pivot], row)
            rows[i], rows[:, pivot] = row, arb(0)
            pivots.append(pivot)
        free = sorted(set(range(rows.shape[1])) - set(pivots))
        return cls(pivots, free, balls.to_array(balls.to_matrix(rows[:, free])))

    def agreement(self, rows: Balls) -> float:
        """To how many bits the span of these rows lies in the subspace."""
        errors = balls.product(rows[:, self.pivots], self.tail) - rows[:, self.free]
        if not errors.size:
            return np.inf
        sizes = balls.magnitudes(rows).max(axis=1)
        return float((sizes - balls.magnitudes(errors).max(axis=1)).min())

    def rational_vectors(self, bits: int) -> list[list[int]]:
        """Independent integer vectors that seem to lie in the subspace, if it is right to `bits`.

        They are the vectors before the last gap in a reduced basis of the integer lattice, in a
        norm that weights the distance from the subspace by 2^bits.
        """
        check_time()
        rank, size = len(self.pivots), len(self.pivots) + len(self.free)
        if not rank or not self.free:
            return np.eye(size, dtype=np.int64)[self.pivots].tolist()
        lattice = np.zeros((size, 2 * size - rank), dtype=object)
        lattice[np.arange(size), np.arange(size)] = 1 << _GAP_BITS
        lattice[self.free, np.arange(size, 2 * size - rank)] = -(1 << bits + _GAP_BITS)
        for pivot, row in zip(self.pivots, self.tail, strict=True):
            lattice[pivot, size:] = [fixed_point(x, bits + _GAP_BITS) for x in row]
        reduced = fmpz_mat(lattice.tolist()).lll().tolist()
        reduced.sort(key=lambda row: sum(x * x for x in row))
        lengths = [sum(x * x for x in row).bit_length() / 2 for row in reduced]
        gaps = [i for i in range(1, rank + 1) if lengths[i] - lengths[i - 1] >= _GAP_BITS]
        return [
            [int(x) >> _GAP_BITS for x in row[:size]] for row in reduced[: max(gaps, default=0)]
        ]


def fixed_point(number: arb, bits: int) -> int:
    """The integer nearest to number·2^bits."""
    mantissa, exponent = map(int, number.mid().man_exp())
    shift = exponent + bits
    return mantissa << shift if shift >= 0 else ((mantissa >> (-shift - 1)) + 1) >> 1
