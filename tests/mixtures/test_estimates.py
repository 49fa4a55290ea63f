"""Rounded moments and samples give estimates, and never proofs."""

import io
import pickle

import numpy as np
import pytest
import sympy
from sklearn.base import clone
from sklearn.pipeline import make_pipeline

from pof_exact import CentredGaussianMixture, InputError, mixture, mixture_moments, sample_mixture
from pof_exact.mixtures import em, samples
from pof_exact.mixtures.samples import read_samples
from tests.benchmarks.mixtures import error
from tests.cli.running import run
from tests.mixtures.planting import random_mixture

VALUES = [[1.5, -2.0], [1234.25, 0.5], [-0.125, 3.0]]


def drawn(n, m, rank, size=20_000):
    weights, covariances = random_mixture(n, m, rank)
    return np.array(covariances), *sample_mixture(weights, covariances, size, labels=True)


@pytest.mark.parametrize(("n", "m", "rank"), [(2, 1, 2), (2, 2, 2), (3, 3, 1), (4, 3, 2)])
def test_rounded_moments(n, m, rank):
    weights, covariances = random_mixture(n, m, rank)
    covariances = np.array(covariances, dtype=object) * sympy.Rational(1, 21)
    result = mixture(*(str(sympy.nfloat(f, 7)) for f in mixture_moments(weights, covariances)))
    assert (result.status, result.certificate, result.theorem) == ("estimate", None, None)
    assert [each.rank for each in result.components] == [rank] * m
    found = np.array([each.covariance for each in result.components])
    assert error(covariances.astype(float), found) < 1e-4


def test_floats_give_an_estimate_and_unrounded_decimals_a_proof():
    assert mixture(*mixture_moments([0.5, 0.5], [[[0.5]], [[1.5]]])).status == "estimate"
    moments = ("x^2", "3.75x^4", "26.25x^6")
    assert mixture(*moments).status == "unique"
    assert mixture(*moments, exact=False).status == "estimate"
    assert mixture("x^2", "3.7512x^4", "26.25x^6").status == "estimate"
    assert mixture("x^2", "3.7512x^4", "26.25x^6", exact=True).status == "unique"


@pytest.mark.parametrize(("n", "m", "rank"), [(2, 1, 2), (3, 2, 3), (3, 3, 1), (5, 4, 2)])
def test_the_estimator_finds_the_components(n, m, rank):
    truth, points, _ = drawn(n, m, rank)
    fitted = CentredGaussianMixture().fit(points)
    assert (fitted.n_components_, list(fitted.ranks_)) == (m, [rank] * m)
    assert error(truth, fitted.covariances_) < 0.06
    assert fitted.weights_.sum() == pytest.approx(1)


def test_subspaces_are_told_apart_in_any_units():
    _, points, labels = drawn(4, 3, 2, 5000)
    found = CentredGaussianMixture(3).fit_predict(points * [1e-6, 1, 1e3, 1e9])
    assert len(set(zip(labels, found, strict=True))) == 3


def test_the_density_is_normalised():
    from scipy.stats import multivariate_normal

    points = drawn(3, 1, 3, 2000)[1]
    fitted = CentredGaussianMixture(1).fit(points)
    expected = multivariate_normal(cov=points.T @ points / len(points)).logpdf(points)
    assert fitted.score_samples(points) == pytest.approx(expected, abs=1e-6)


def test_the_conventions_of_scikit_learn():
    points = drawn(2, 2, 2, 2000)[1]
    estimator = clone(CentredGaussianMixture(random_state=3).set_params(n_components=2))
    with pytest.raises(InputError, match="not fitted"):
        estimator.predict(points)
    labels = make_pipeline(estimator).fit(points).predict(points)
    assert (pickle.loads(pickle.dumps(estimator)).predict(points) == labels).all()
    assert estimator.predict_proba(points).sum(axis=1) == pytest.approx(1)
    assert estimator.sample(5)[0].shape == (5, 2)


def test_chunks_do_not_change_the_estimate(monkeypatch):
    points = drawn(2, 2, 2, 3000)[1]
    whole = CentredGaussianMixture(2).fit(points).covariances_
    monkeypatch.setattr(samples, "_CHUNK_ENTRIES", 2**13)
    monkeypatch.setattr(em, "_KEPT_ENTRIES", 0)
    assert CentredGaussianMixture(2).fit(points).covariances_ == pytest.approx(whole, rel=1e-3)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda x: x + 1, "mean"),
        (lambda x: np.exp(x / 2) - np.exp(x / 2).mean(axis=0), "skewed"),
        (lambda x: x + 4 * np.sign(x[::-1, :1]), "flatter"),
    ],
)
def test_a_warning_for_samples_that_are_not_centred(change, cause):
    points = change(np.random.default_rng(0).normal(size=(5000, 2)))
    with pytest.warns(UserWarning, match=f"not centred.*{cause}"):
        CentredGaussianMixture(1).fit(points)


@pytest.mark.parametrize(
    "content",
    [
        b"1.5,-2\n1234.25,0.5\n-0.125,3",
        "x,y\r\n1.5,-2\r\n1234.25,.5\r\n-0.125,3\r\n,\r\n".encode("utf-8-sig"),
        "Größe;Höhe;\n1,5;-2;\n1.234,25;0,5;\n-0,125;3;\n".encode("cp1252"),
        "x\ty\n1,5\t−2\n1\xa0234,25\t0,5\n−0,125\t3\n".encode("utf-16"),
        b'sep=,\nMy samples,\n\n"x","y"\n"1.5","-2"\n"1,234.25","5E-1"\n"-0.125","3"\n',
        b",x,y\n0,1.5,-2\n1,1234.25,0.5\n2,-0.125,3\n",
        b",0,1\n0,1.5,-2\n1,1234.25,0.5\n2,-0.125,3\n",
        b"0,1\n1.5,-2\n1234.25,0.5\n-0.125,3\n",
        b'"x" "y"\n"1" 1.5 -2\n"2" 1234.25 0.5\n"3" -0.125 3\n',
        b"# numpy\n  1.5e0   -2\n1234.25   0.5\n-0.125    3\n",
        b"1,5 -2\n1234,25 0,5\n-0,125 3\n",
    ],
)
def test_files_as_spreadsheets_save_them(content, tmp_path):
    (tmp_path / "data.csv").write_bytes(content)
    assert read_samples(tmp_path / "data.csv")[0].tolist() == VALUES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no row of numbers"),
        (b"x,y\n1,2\n3,\n5,6", r"line 3, column 2 \(y\): a value is missing"),
        (b"x,y\n1,2\n3,NaN", "line 3"),
        (b"x,y,kind\n1,2,a\n3,4,b", "line 2.*--columns"),
        (b"1,2\n3,4,5\n6,7", "line 2"),
        (b"x,y\n1,2\n3,4,5\n6,7", "line 3"),
        (b"1,234;2\n3;4", "decimals or thousands"),
        (b"1,5;2.5\n3;4", "decimal mark"),
        (b"PK\x03\x04", "save the samples as CSV"),
        (b"\x93NUMPY\x01", "not a whole .npy"),
    ],
)
def test_files_that_cannot_be_read(content, message, tmp_path):
    (tmp_path / "data.csv").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_samples(tmp_path / "data.csv")


def test_pickles_are_not_loaded(tmp_path):
    np.save(tmp_path / "data.npy", np.array([{}, {}]), allow_pickle=True)
    with pytest.raises(InputError):
        read_samples(tmp_path / "data.npy")


def test_the_command_on_samples(tmp_path):
    points, content = drawn(3, 2, 1, 2000)[1], io.BytesIO()
    np.save(tmp_path / "data.npy", points)
    np.savetxt(content, points, delimiter=",", header="a,b,c", comments="")
    first = run("mixture", "--samples", tmp_path / "data.npy", "--json").json()
    second = run(
        "mixture", "--samples", "-", "--columns", "a,b,3", "--json", stdin=content.getvalue()
    )
    assert (second.code, first["status"]) == (0, "estimate")
    assert first["components"] == second.json()["components"]
    assert [len(each["subspace"]) for each in first["components"]] == [1, 1]
    assert "not centred" in run("mixture", "--samples", "-", stdin=_csv(points + 9)).err


def _csv(points):
    return "\n".join(",".join(map(str, row)) for row in points)
