"""Expectation-maximisation for centred Gaussians, on samples whose second moment is I."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pof_exact.algebra.definite import Floats
from pof_exact.mixtures.samples import chunks
from pof_exact.runtime.progress import check_time

# The products of the coordinates are kept between iterations if they are no more than this many.
_KEPT_ENTRIES = 2**26


class Whitened:
    """Samples times a matrix, in chunks."""

    def __init__(self, samples: NDArray[Any], whitening: Floats) -> None:
        self.samples, self.whitening, self.n = samples, whitening, whitening.shape[1]
        self.pairs = np.triu_indices(self.n)
        self._kept: list[Floats] | None = None

    def __len__(self) -> int:
        return len(self.samples)

    def chunks(self, width: int) -> Iterator[Floats]:
        """The coordinates, with one column for each sample."""
        return (self.whitening.T @ chunk.T for chunk in chunks(self.samples, width))

    def products(self) -> Iterable[Floats]:
        """The products z_a·z_b with a ≤ b, in which a log-density is linear."""
        if self._kept is not None:
            return self._kept
        rows, columns = self.pairs
        blocks = (z[rows] * z[columns] for z in self.chunks(8 * len(rows)))
        if len(self) * len(rows) > _KEPT_ENTRIES:
            return blocks
        self._kept = list(blocks)
        return self._kept


@dataclass(frozen=True)
class Model:
    """Weights and covariances, with the mean log-likelihood of the step that gave them."""

    weights: Floats
    covariances: Floats
    score: float = -np.inf
    steps: int = 0
    converged: bool = False


def posteriors(
    data: Whitened, model: Model, floor: float
) -> Iterator[tuple[Floats, Floats, Floats]]:
    """For each chunk: its products, each component's share of each sample, and the log-densities.

    `floor` is added to the eigenvalues, so that singular covariances have densities.
    """
    values, vectors = np.linalg.eigh(model.covariances)
    values = values.clip(min=0) + floor
    precisions = vectors / values[:, None, :] @ vectors.transpose(0, 2, 1)
    rows, columns = data.pairs
    slopes = precisions[:, rows, columns] * np.where(rows == columns, -0.5, -1.0)
    offsets = np.log(model.weights) - np.log(2 * np.pi * values).sum(axis=1) / 2
    for products in data.products():
        logs = slopes @ products + offsets[:, None]
        top = logs.max(axis=0)
        shares = np.exp((logs - top).clip(min=-200))  # Denormal numbers are slow.
        total = shares.sum(axis=0)
        yield products, shares / total, top + np.log(total)


def improve(data: Whitened, model: Model, floor: float, tolerance: float, most: int) -> Model:
    """Iterate until the mean log-likelihood gains less than the tolerance."""
    rows, columns = data.pairs
    last = -np.inf
    for step in range(1, most + 1):
        check_time()
        counts, sums, score = (
            np.zeros(len(model.weights)),
            np.zeros((len(model.weights), len(rows))),
            0.0,
        )
        for products, shares, logs in posteriors(data, model, floor):
            counts += shares.sum(axis=1)
            sums += shares @ products.T
            score += logs.sum() / len(data)
        covariances = np.zeros_like(model.covariances)
        covariances[:, rows, columns] = covariances[:, columns, rows] = sums / counts[:, None]
        model = Model(counts / len(data), covariances, score, step, score - last < tolerance)
        if model.converged:
            break
        last = score
    return model
