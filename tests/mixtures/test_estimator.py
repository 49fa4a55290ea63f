"""The estimator as users of scikit-learn and pandas expect it."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.mixture import GaussianMixture
from sklearn.pipeline import make_pipeline
from sklearn.utils import estimator_checks

from pof_exact import CentredGaussianMixture, InputError, mixture, sample_mixture
from pof_exact.mixtures import learning

POINTS = sample_mixture([0.5, 0.5], [np.diag([1, 25]), np.diag([9, 1])], 600)
FRAME = pd.DataFrame(POINTS, columns=["x", "y"])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("center", [False, True])
def test_the_checks_of_scikit_learn(center):
    estimator = CentredGaussianMixture(center=center)
    outcomes = estimator_checks.check_estimator(estimator)
    assert sum(each["status"] == "passed" for each in outcomes) >= 35
    estimator_checks.check_dataframe_column_names_consistency("mixture", estimator)


def test_scikit_learn_is_not_needed():
    program = (
        "import sys; sys.modules.update(sklearn=None, pandas=None)\n"
        "from pof_exact import CentredGaussianMixture, InputError\n"
        "model = CentredGaussianMixture(1)\n"
        "try: model.predict([1])\n"
        "except InputError: print(model.fit([2, -2, 2, -2]).covariances_.round(6))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[[[4.]]]\n"


def test_clones_pipelines_and_pickles():
    estimator = clone(CentredGaussianMixture(random_state=3).set_params(n_components=2))
    with pytest.raises(InputError, match="not fitted"):
        estimator.sample()
    labels = make_pipeline(estimator).fit(POINTS).predict(POINTS)
    assert (pickle.loads(pickle.dumps(estimator)).predict(POINTS) == labels).all()
    assert estimator.predict_proba(POINTS).sum(axis=1) == pytest.approx(1)
    assert estimator.sample(5)[0].shape == (5, 2)


def test_the_bic():
    criteria = [CentredGaussianMixture(m).fit(POINTS).bic(POINTS) for m in (1, 2, 3)]
    assert np.argmin(criteria) + 1 == CentredGaussianMixture().fit(POINTS).n_components_ == 2
    with_a_mean = CentredGaussianMixture(1, center=True).fit(POINTS)
    assert with_a_mean.bic(POINTS) == pytest.approx(GaussianMixture().fit(POINTS).bic(POINTS))


def test_each_of_n_init_is_one_more_run(monkeypatch):
    starts, trial = [], learning.Learner._trial
    monkeypatch.setattr(learning.Learner, "_trial", lambda *x: starts.append(x) or trial(*x))
    counts = []
    for n_init in (1, 4):
        starts.clear()
        CentredGaussianMixture(2, n_init=n_init).fit(POINTS[:100])
        counts.append(len(starts))
    assert counts[1] - counts[0] == 3


@pytest.mark.parametrize(
    ("name", "value"), [("n_init", 0), ("center", "no"), ("random_state", -1), ("tol", 0)]
)
def test_bad_settings(name, value):
    with pytest.raises(InputError, match=name):
        CentredGaussianMixture(**{name: value}).fit(POINTS)


@pytest.mark.parametrize("frame", [FRAME, pd.DataFrame(POINTS)])
def test_reordered_columns_are_refused(frame):
    model = CentredGaussianMixture(2).fit(frame)
    assert model.score(frame) == pytest.approx(model.score(POINTS))
    with pytest.raises(InputError, match="same order"):
        model.predict(frame.iloc[:, ::-1])


def test_names_go_with_the_last_fit():
    model = CentredGaussianMixture(1).fit(FRAME)
    assert model.feature_names_in_.tolist() == ["x", "y"]
    assert not hasattr(model.fit(POINTS), "feature_names_in_")


@pytest.mark.parametrize("columns", [["y", "x"], [2, 1], "y, x", pd.Index(["y", "x"])])
def test_columns_of_a_frame(columns):
    frame = FRAME.assign(kind="a", gap=np.nan, day=pd.Timestamp(0))
    result = mixture(samples=frame, columns=columns, components=1)
    assert result.components[0].covariance == pytest.approx(np.flip(POINTS.T @ POINTS) / 600)
    assert result.notes == ("the coordinates are y, x",)


@pytest.mark.parametrize(
    ("frame", "columns", "message"),
    [
        (FRAME, ["z"], "no column 'z'; there are x, y"),
        (FRAME.set_axis(["x", "x"], axis=1), ["x"], "several columns"),
        (FRAME.assign(kind="a"), None, "column kind"),
        (FRAME.assign(gap=np.nan), None, "row 1, column gap: the value is missing"),
        (FRAME.assign(gap=pd.array([None] * 600, dtype="Int64")), None, "column gap"),
    ],
)
def test_frames_that_cannot_be_read(frame, columns, message):
    with pytest.raises(InputError, match=message):
        mixture(samples=frame, columns=columns)
