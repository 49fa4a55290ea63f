"""From samples to a model: a start from the moments, then EM, for each number of components."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pof_exact.algebra import monomials
from pof_exact.algebra.definite import Floats
from pof_exact.mixtures.em import Model, Whitened, improve
from pof_exact.mixtures.sample_moments import matrices, moment_problem
from pof_exact.numeric.fitting.joint_fit import JointFit
from pof_exact.numeric.fitting.staged_fit import staged_fit
from pof_exact.runtime.progress import stage

# Starts are compared on this many samples, until a step gains less than this.
_SCREENED, _ROUGH, _ROUGH_STEPS = 20_000, 1e-4, 150
_RANDOM_STARTS = 2
# A start has no eigenvalue below this share of its mean one: EM cannot leave a wrong subspace.
_INFLATION = 0.05
# The number of components stops growing when this many more have not helped.
_PATIENCE, _MOST_COMPONENTS = 2, 40
# The moments are used while they take fewer flops than this, and the fit has so few unknowns.
_MOMENT_WORK, _MOST_UNKNOWNS = 2e11, 1500


@dataclass
class Learner:
    """`floor`, `tolerance` and `most` are as for `improve`."""

    data: Whitened
    rng: np.random.Generator
    floor: float
    tolerance: float
    most: int

    def learn(self, components: int | None) -> Model:
        """The likeliest model with this many components, or the one with the least BIC."""
        best = model = improve(self.data, self._single(), self.floor, np.inf, 1)
        with stage("components", total=components) as current:
            for count in range(2, (components or _MOST_COMPONENTS) + 1):
                if components is None and count > len(best.weights) + _PATIENCE:
                    break
                model = self._best_start(count, model, thorough=components in (None, count))
                if components or self.criterion(model) < self.criterion(best):
                    best = model
                current.advance()
            current.note(f"{len(best.weights)}" + ", by the BIC" * (components is None))
        with stage("EM") as current:
            best = improve(self.data, best, self.floor, self.tolerance, self.most)
            current.note(f"{best.steps} steps")
        return best

    def criterion(self, model: Model) -> float:
        """The Bayesian information criterion."""
        parameters = len(model.weights) * (1 + monomials.count(self.data.n, 2)) - 1
        return parameters * np.log(len(self.data)) - 2 * len(self.data) * model.score

    def _single(self) -> Model:
        return Model(np.ones(1), np.eye(self.data.n)[None])

    def _best_start(self, count: int, smaller: Model, thorough: bool) -> Model:
        starts = self._starts(count, smaller, thorough)
        trials = (improve(self._few, x, self.floor, _ROUGH, _ROUGH_STEPS) for x in starts)
        best = max(trials, key=lambda model: model.score)
        return improve(self.data, best, self.floor, _ROUGH / 10, _ROUGH_STEPS) if thorough else best

    def _starts(self, count: int, smaller: Model, thorough: bool) -> Iterator[Model]:
        """From the moments, with the widest or the heaviest component split, and at random."""
        if thorough and (start := self._from_moments(count)):
            yield start
        spreads = np.linalg.slogdet(smaller.covariances + self.floor * np.eye(self.data.n))[1]
        widest = np.argmax(spreads)
        for i in {int(widest), int(np.argmax(smaller.weights))}:
            weights = np.r_[smaller.weights, smaller.weights[i] / 2]
            weights[i] /= 2
            values, vectors = np.linalg.eigh(smaller.covariances[i])
            root = vectors * np.sqrt(values.clip(min=0))
            halves = root @ self._random(2) @ root.T
            covariances = np.concatenate([smaller.covariances, halves[:1]])
            covariances[i] = halves[1]
            yield Model(weights, covariances)
        for _ in range(_RANDOM_STARTS * thorough):
            yield Model(np.full(count, 1 / count), self._random(count))

    def _random(self, count: int) -> Floats:
        """Positive definite matrices with the mean I."""
        n = self.data.n
        factors = self.rng.normal(size=(count, n, 2 * n))
        return factors @ factors.transpose(0, 2, 1) / (2 * n)

    def _from_moments(self, count: int) -> Model | None:
        n = self.data.n
        if count * monomials.count(n, 2) > _MOST_UNKNOWNS or self._problem is None:
            return None
        fit = staged_fit(self._problem, count, self.rng)
        if fit is None or not np.isfinite(fit.cost) or not (fit.weights > 0).all():
            return None
        values, vectors = np.linalg.eigh(np.eye(n) + matrices(fit.forms, n))
        values = np.maximum(values, _INFLATION * np.abs(values).mean(axis=1, keepdims=True))
        weights = fit.weights.clip(_INFLATION / count, 1)
        covariances = vectors * values[:, None, :] @ vectors.transpose(0, 2, 1)
        return Model(weights / weights.sum(), covariances)

    @cached_property
    def _problem(self) -> JointFit | None:
        if len(self.data) * monomials.count(self.data.n, 3) ** 2 > _MOMENT_WORK:
            return None
        return moment_problem(self.data)

    @cached_property
    def _few(self) -> Whitened:
        if len(self.data) <= _SCREENED:
            return self.data
        rows = np.sort(self.rng.choice(len(self.data), _SCREENED, replace=False))
        return Whitened(self.data.samples[rows], self.data.whitening)
