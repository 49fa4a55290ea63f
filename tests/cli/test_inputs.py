"""What the commands take from a file."""

import pytest

from pof_exact import InputError
from pof_exact.algebra.form_text import write_form
from pof_exact.cli.inputs import read_addends, read_statements, read_sums


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "input.txt").write_text(text, encoding="utf-8")
        return str(tmp_path / "input.txt")

    return save


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("p = x + y\nF_4 = p^4\nf0 = 1", {0: 0, 4: 4}),
        ("x^2\nx^3", {2: 2, 3: 3}),
        ("x^5", {None: 5}),
        ("f1 = x\nf2 = y\nF = f1^3 + f2^3", {None: 3}),
    ],
)
def test_power_sums(saved, text, degrees):
    assert {power: x.degree for power, x in read_sums(saved(text)).sums.items()} == degrees


@pytest.mark.parametrize(
    ("text", "members"),
    [
        ("a = 2\na*x\n-y^2", [(None, "2*x"), (None, "-y**2")]),
        ("p = x\nq = p^2", [("p", "x"), ("q", "x**2")]),
        ("p = x\np^2\np^3", [(None, "x**2"), (None, "x**3")]),
        ("ring r = 0,(x,y),dp; ideal I = x2, xy;", [(None, "x**2"), (None, "x*y")]),
        ("P<x,y> := PolynomialRing(QQ, 2); I := ideal<P | x, y>;", [(None, "x"), (None, "y")]),
        ("syms x y\nF = [x; y];", [(None, "x"), (None, "y")]),
        ("x[i] for i in 1..2\n-x[3]", [(None, "x_1"), (None, "x_2"), (None, "-x_3")]),
    ],
)
def test_a_list(saved, text, members):
    assert [(name, write_form(x.form())) for name, x in read_statements(saved(text))] == members


@pytest.mark.parametrize("line", ["1, 2, 1/2", "[1, 2, 1/2]", "1,2,1/2", "(1, 2, 0.5)"])
def test_addends_with_weights(saved, line):
    addends, weights = read_addends(saved(f"weights = {line}\n-x^2\nq = y^2\nx*y"))
    assert [name for name, _ in addends] == [None, "q", None]
    assert [write_form(each.form()) for each in weights] == ["1", "2", "1/2"]


@pytest.mark.parametrize(
    ("line", "message"), [("1", "number of weights is 1"), ("a, b", "must be a number")]
)
def test_bad_weights(saved, line, message):
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        read_addends(saved(f"x\ny\nweights = {line}"))
