"""An estimator for mixtures of centred Gaussians, in the manner of scikit-learn."""

import warnings
from dataclasses import dataclass, fields
from numbers import Integral, Real
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from pof_exact.algebra.definite import Floats
from pof_exact.mixtures.em import Model, Whitened, posteriors
from pof_exact.mixtures.forward import sample_mixture
from pof_exact.mixtures.learning import Learner
from pof_exact.mixtures.result import Component, estimated
from pof_exact.mixtures.sample_moments import not_centred, whitening
from pof_exact.mixtures.samples import as_samples
from pof_exact.prove.results import read_rank
from pof_exact.runtime.errors import InputError

# Beside the total covariance, a component with less variance than this has none in a direction.
_FLAT = 1e-6


@dataclass(eq=False)
class CentredGaussianMixture:
    """Weights and covariances from samples: a start from their moments, and then EM.

    Without `n_components`, the Bayesian information criterion chooses it. EM stops when the mean
    log-likelihood gains less than `tol`. Densities use each covariance plus `reg_covar` times the
    total one. The result is an estimate, and proves nothing.
    """

    n_components: int | None = None
    tol: float = 1e-8
    reg_covar: float = 1e-9
    max_iter: int = 1000
    random_state: Any = 0

    def fit(self, X: Any, y: Any = None) -> Self:
        """Set `weights_`, `covariances_`, `ranks_` and `subspaces_`, by descending weight."""
        samples, count = as_samples(X, "the samples"), read_rank(self.n_components, "n_components")
        self._require_settings()
        if len(samples) <= max(count or 1, samples.shape[1]):
            raise InputError(
                f"{len(samples)} samples are too few: there must be more than coordinates and "
                "more than components; each row is one sample"
            )
        self._whitening, back = whitening(samples)
        if not len(back):
            raise InputError("every sample is zero")
        data = Whitened(samples, self._whitening)
        if cause := not_centred(data):
            message = f"the samples are clearly not centred: {cause}; the estimate assumes they are"
            warnings.warn(message, stacklevel=2)
        seed = self.random_state
        seed = seed.randint(2**31) if isinstance(seed, np.random.RandomState) else seed
        learner = Learner(
            data, np.random.default_rng(seed), self.reg_covar, self.tol, self.max_iter
        )
        self._store(learner.learn(count), back)
        if not self.converged_:
            warnings.warn(f"EM has not converged in {self.max_iter} steps", stacklevel=2)
        return self

    def _require_settings(self) -> None:
        if not (isinstance(self.max_iter, Integral) and self.max_iter > 0):
            raise InputError(f"max_iter must be a positive integer, not {self.max_iter!r}")
        for name, value in (("tol", self.tol), ("reg_covar", self.reg_covar)):
            if not (isinstance(value, Real) and 0 < value < np.inf):
                raise InputError(f"{name} must be a positive number, not {value!r}")

    def _store(self, model: Model, back: Floats) -> None:
        order = np.argsort(-model.weights, kind="stable")
        self._model = Model(model.weights[order], model.covariances[order])
        self._volume = np.log(np.linalg.svd(back, compute_uv=False)).sum()
        self.components_: list[Component] = []
        for weight, matrix in zip(self._model.weights, self._model.covariances, strict=True):
            rank = int((np.linalg.eigvalsh(matrix) > _FLAT).sum())
            self.components_.append(estimated(weight, back.T @ matrix @ back, rank))
        self.weights_ = self._model.weights
        self.covariances_ = np.array([each.covariance for each in self.components_])
        self.ranks_ = np.array([each.rank for each in self.components_])
        self.subspaces_ = [each.subspace for each in self.components_]
        self.n_components_, self.n_features_in_ = len(order), back.shape[1]
        self.means_ = np.zeros((self.n_components_, self.n_features_in_))
        self.converged_, self.n_iter_ = bool(model.converged), model.steps
        self.lower_bound_ = float(model.score - self._volume)

    def _posteriors(self, X: Any) -> tuple[Floats, Floats]:
        if not hasattr(self, "_model"):
            raise InputError("the estimator is not fitted yet: call fit first")
        samples = as_samples(X, "the samples")
        if samples.shape[1] != self.n_features_in_:
            raise InputError(
                f"the samples have {samples.shape[1]} coordinates, but the estimator was fitted "
                f"with {self.n_features_in_}"
            )
        found = posteriors(Whitened(samples, self._whitening), self._model, self.reg_covar)
        shares, logs = zip(*(each[1:] for each in found), strict=True)
        return np.hstack(shares).T, np.hstack(logs) - self._volume

    def predict_proba(self, X: Any) -> Floats:
        """For each sample, the probability of each component."""
        return self._posteriors(X)[0]

    def predict(self, X: Any) -> NDArray[np.intp]:
        """The likeliest component of each sample."""
        return self.predict_proba(X).argmax(axis=1)

    def fit_predict(self, X: Any, y: Any = None) -> NDArray[np.intp]:
        return self.fit(X).predict(X)

    def score_samples(self, X: Any) -> Floats:
        """The log-density at each sample."""
        return self._posteriors(X)[1]

    def score(self, X: Any, y: Any = None) -> float:
        """The mean log-density."""
        return float(self.score_samples(X).mean())

    def sample(self, n_samples: int = 1) -> tuple[Floats, NDArray[np.intp]]:
        """Samples of the fitted mixture, and the component of each."""
        return sample_mixture(
            self.weights_, self.covariances_, n_samples, seed=self.random_state, labels=True
        )

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def set_params(self, **parameters: Any) -> Self:
        for name, value in parameters.items():
            if name not in self.get_params():
                raise InputError(f"there is no parameter {name!r}")
            setattr(self, name, value)
        return self

    def __sklearn_tags__(self) -> Any:
        from sklearn.utils import Tags, TargetTags

        return Tags(estimator_type="density_estimator", target_tags=TargetTags(required=False))
