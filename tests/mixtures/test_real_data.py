"""Real data are no mixture of centred Gaussians, and must still get a sensible fit."""

import io

import numpy as np
import pytest
from sklearn.mixture import GaussianMixture

from pof_exact import CentredGaussianMixture
from tests.mixtures.real_data import patches, split, table

pytestmark = pytest.mark.filterwarnings("ignore:the samples")


@pytest.mark.parametrize("name", ["iris", "wine", "breast_cancer", "diabetes", "linnerud"])
@pytest.mark.parametrize("count", [None, 2, 5])
def test_measurements_have_no_flat_direction(name, count):
    fitted, held_out = split(table(name), seed=count or 0)
    model = CentredGaussianMixture(count).fit(fitted)
    assert set(model.ranks_) == {fitted.shape[1]}
    assert model.score(held_out) > CentredGaussianMixture(1).fit(fitted).score(held_out) - 3


def test_a_warning_for_more_components_than_the_rows_can_fill():
    with pytest.warns(UserWarning, match="of the 10 components empty"):
        CentredGaussianMixture(10).fit(split(table("wine"))[0])


def test_breast_cancer_scores_near_scikit_learn():
    """The scores are near 35, and its components have means of their own."""
    leads = []
    for seed in range(5):
        fitted, held_out = split(table("breast_cancer"), seed)
        theirs = GaussianMixture(2, n_init=5, random_state=seed).fit(fitted).score(held_out)
        leads.append(CentredGaussianMixture(2).fit(fitted).score(held_out) - theirs)
    assert min(leads) > -3 and np.mean(leads) > -0.5


@pytest.mark.parametrize("count", [2, 3])
def test_digits_that_were_held_out_are_likely(count):
    """Some pixels are blank in nearly all images, so that there are flat directions."""
    fitted, held_out = split(table("digits"), seed=count)
    model, single = (CentredGaussianMixture(m).fit(fitted) for m in (count, 1))
    assert model.score(held_out) > single.score(held_out)
    flat = model.ranks_ < single.ranks_[0]
    assert flat.any() and (model.weights_ * len(fitted) > 3 * model.ranks_)[flat].all()


def saved(rows, style):
    text = io.StringIO()
    np.savetxt(text, rows, fmt=style)
    return np.loadtxt(io.StringIO(text.getvalue()))


@pytest.mark.parametrize(
    "stored",
    [
        lambda x: x,
        lambda x: x.astype(np.float32),
        lambda x: saved(x, "%.6f"),
        lambda x: saved(x, "%.6g"),
        lambda x: saved(x / 100, "%.6f"),
        lambda x: split(saved(x, "%.4f"))[0],
        lambda x: saved(255 * x, "%.1f"),
    ],
)
def test_patches_keep_their_flat_direction(stored):
    model = CentredGaussianMixture(2).fit(stored(patches(4, 2000)))
    assert model.ranks_.tolist() == [15, 15]
    assert np.abs(np.sum(model.subspaces_, axis=2)).max() < 0.01


def test_a_thin_direction_that_rounding_cannot_explain_stays():
    rows = patches(4, 2000) + 1e-4 * np.random.default_rng(0).normal(size=(2000, 1))
    assert CentredGaussianMixture(1).fit(saved(rows, "%.6f")).ranks_.tolist() == [16]
