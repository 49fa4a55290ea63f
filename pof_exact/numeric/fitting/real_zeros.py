"""The common real zeros of n − 1 quadrics in n variables, by Newton's method from many starts."""

import numpy as np

from pof_exact.algebra.definite import Floats

# There are at most 2^(n−1) zeros. With this many starts for each, missing one is rare.
_STARTS_PER_ZERO = 40
_MOST_STARTS = 10_000
_NEWTON_STEPS = 40
# Starts that do not converge can be drawn to a singular Jacobian; this keeps their steps defined.
_RIDGE = 1e-12
# For quadrics and points of norm one, a converged residual is far below this ...
_RESIDUAL = 1e-13
# ... and two converged points are the same zero when they are this close.
_SAME_POINT = 1e-7


def isolated_real_zeros(forms: Floats, n: int, seed: int) -> Floats:
    """The zeros as sorted rows whose largest coordinate is 1; `forms` has rows of coefficients."""
    matrices = np.zeros((len(forms), n, n))
    matrices[:, *np.triu_indices(n)] = forms / np.linalg.norm(forms, axis=1, keepdims=True)
    matrices = matrices + matrices.transpose(0, 2, 1)
    starts = min(_STARTS_PER_ZERO * 2 ** (n - 1), _MOST_STARTS)
    points = np.random.default_rng(seed).normal(size=(starts, n))
    for _ in range(_NEWTON_STEPS):
        points /= np.linalg.norm(points, axis=1, keepdims=True)
        gradients = np.tensordot(points, matrices, axes=(1, 2))
        values = gradients @ points[:, :, None] / 2
        transposed = gradients.transpose(0, 2, 1)
        normal = transposed @ gradients + points[:, :, None] * points[:, None] + _RIDGE * np.eye(n)
        points -= np.linalg.solve(normal, transposed @ values)[:, :, 0]
    points = points[np.abs(values).max(axis=(1, 2)) < _RESIDUAL]
    points /= np.take_along_axis(points, np.abs(points).argmax(axis=1)[:, None], axis=1)
    zeros = []
    while len(points):
        zeros.append(points[0].tolist())
        points = points[np.abs(points - points[0]).max(axis=1) > _SAME_POINT]
    return np.array(sorted(zeros)).reshape(-1, n)
