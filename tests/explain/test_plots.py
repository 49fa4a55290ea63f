"""What the pictures show."""

import numpy as np
import pytest

from pof_exact import (
    InputError,
    mixture,
    mixture_moments,
    plot_eigenvalues,
    plot_mixture,
    plot_spectrahedron,
    plot_zeros,
    sos_support,
)
from pof_exact.cli.example import examples
from pof_exact.explain.plots.spectrahedra import two_squares
from pof_exact.reading.convert import read_inputs
from tests.cli.running import run


def line(figure, label):
    return next(x for x in figure.axes[0].lines if x.get_label().startswith(label))


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("x^4 + y^4", 2),
        ("x^6 + x*y^5 + y^6", 4),
        ("(x^2 + y^2)^3", 2),
        ("y^2*(x^4 + y^4)", 2),
        ("x^6", 1),
    ],
)
def test_the_gram_matrices_of_rank_two(text, count):
    form = read_inputs({"f": text}, "x y").forms["f"]
    grams, k = two_squares(form), form.degree // 2
    assert len(grams) == count
    for gram in grams:
        coefficients = [np.fliplr(gram).trace(j) for j in range(k, -k - 1, -1)]
        assert coefficients == pytest.approx(
            list(map(float, form.coefficients(np.arange(2 * k + 1))))
        )
        assert np.linalg.matrix_rank(gram, 1e-9) <= 2


def test_the_spectrahedron_of_a_quartic_is_an_interval():
    ends = line(plot_spectrahedron("x^4 + y^4"), "the spectrahedron").get_xdata()
    assert ends == pytest.approx([-1, 0])


@pytest.mark.parametrize(("text", "message"), [("x^4 - y^4", "empty"), ("x^2 + y^2", "quartic or")])
def test_forms_without_a_picture(text, message):
    with pytest.raises(InputError, match=message):
        plot_spectrahedron(text)


def test_eigenvalues_before_and_after():
    figure = plot_eigenvalues(sos_support("(x^2 - z^2)^2 + (y^2 - z^2)^2"))
    rough, exact = (line(figure, label).get_ydata() for label in ("before", "exact, of rank 2"))
    assert rough[:2] == pytest.approx(exact[:2], rel=1e-3)
    assert len(set(exact[2:])) == 1 and exact[2] < rough.min()


def test_the_common_zeros_of_two_conics():
    points = line(plot_zeros(["x^2 - z^2", "y^2 - 4z^2"]), "common zeros").get_xydata()
    assert sorted(points.round(6).tolist()) == [[-1, -2], [-1, 2], [1, -2], [1, 2]]


@pytest.mark.parametrize(
    ("n", "rank", "kind"), [(1, 1, "rectilinear"), (2, 2, "rectilinear"), (4, 1, "3d")]
)
def test_mixtures_in_any_dimension(n, rank, kind):
    first = np.diag([1] * rank + [0] * (n - rank))
    table = mixture_moments(["1/2", "1/2"], [first, 4 * first[::-1, ::-1]], table=True)
    figure = plot_mixture(mixture(table))
    assert figure.axes[0].name == kind
    assert figure._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("command", "text"),
    [
        ("decompose", examples()["shifted"]),
        ("support", "x^6 + x*y^5 + y^6"),
        ("support", "(x^2 - y^2)^2*x^2"),
        ("mixture", examples()["subspaces"]),
    ],
)
def test_the_option(command, text, tmp_path):
    assert run(command, "-", "--plot", tmp_path / "a.png", stdin=text).code == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_a_result_without_a_picture_is_still_a_result(tmp_path):
    done = run("support", "-", "--plot", tmp_path / "a.svg", stdin="-x^2")
    assert done.code == 0 and "was not written" in done.err
    assert run("support", "-", "--plot", tmp_path / "a.doc", stdin="x^2").code == 2
