"""The built-in families, and users' own."""

import pytest
import sympy

from pof_exact import InputError, LimitError, family, verify
from pof_exact.families.sweep import load_family
from tests.cli.running import run
from tests.families import results
from tests.prove.planting import assert_recovered


def listed(text, n):
    done = run("family", "-", "--n", n, "--list", "--json", stdin=text)
    assert done.code == 0, done.err
    return done.json()[0]["forms"]


def test_the_bilinear_family(tmp_path):
    for row in family("bilinear", "2..7", certificates=tmp_path):
        assert row.m == -(-(row.n + 1) * (row.n + 2) // 6)
        assert (row.relations, row.support) == ("independent", "proved")
        assert row.unique_gram and row.dual_nondegenerate
    assert {verify(path).status for path in tmp_path.iterdir()} == {"independent", "proved"}


@pytest.mark.parametrize("n", [4, pytest.param(8, marks=pytest.mark.slow)])
def test_the_bilinear_family_comes_back_from_its_power_sums(n):
    forms = load_family("bilinear").member(n).forms
    assert assert_recovered([1] * len(forms), forms).rank == len(forms)


def test_the_perturbed_bilinear_family():
    for row in family("bilinear", "2..4", check="radius"):
        assert row.results["radius"].radius > 0 and row.results["radius"].no_cubic_relation


def test_the_squares_are_numbered_in_the_order_of_their_triples():
    x1, x2, x3 = sympy.symbols("x1:4")
    (row,) = family("squares", 3, check="relations")
    assert row.forms == [9 * x1**2, sympy.expand((x1 + x2 + x3) ** 2), 9 * x2**2, 9 * x3**2]


@pytest.mark.slow
def test_the_squares_have_a_cubic_relation_at_21():
    (row,) = family("squares", 21, check="relations")
    assert (row.m, row.relations, row.to_json()["relation_dimension"]) == (85, "dependent", 1)
    assert verify(row.results["relations"].certificate).status == "dependent"


def test_a_function_with_symmetries():
    def cycle(n):
        x = sympy.symbols(f"x:{n}")
        return [x[i] * x[i - 1] for i in range(n)]

    def rotation(n):
        return [{f"x{i}": f"x{(i + 1) % n}" for i in range(n)}]

    rows = family(cycle, "3..8", check="relations", symmetries=rotation)
    # A cycle of even length 2d has one relation of degree d.
    assert [row.n for row in rows if row.relations == "dependent"] == [4, 6]


@pytest.mark.parametrize(
    ("text", "n", "forms"),
    [
        ("x[i]*x[j] for 1 <= i < j <= n", 3, ["x1*x2", "x1*x3", "x2*x3"]),
        ("x_i^2 for i in 1..n if i % 2 == 1", 3, ["x1**2", "x3**2"]),
        (
            "indices modulo n\nx[i]*x[i + 1] for i in range(1, n + 1)",
            3,
            ["x1*x2", "x2*x3", "x1*x3"],
        ),
        ("sum(i^j*x[i] for 1 <= i <= n) for 0 <= j <= 1", 2, ["x1 + x2", "x1 + 2*x2"]),
        ("x[i]*y[j] for 1 <= i, j <= n if i + j ≡ 0 (mod n)", 2, ["x1*y1", "x2*y2"]),
    ],
)
def test_indexed_notation(text, n, forms):
    assert listed(text, n) == forms


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no forms"),
        ("x[i] for 1 <= i <= m", "line 1"),
        ("x[i]/(i - 1) for 1 <= i <= n", "division by zero"),
        ("x[i]^i for 1 <= i <= n", "one degree"),
        ("x[i] for i in __import__('os')", "line 1"),
        ("x[i]*x[1] for 1 <= i <= n\nsymmetry x[i] -> x[n + 1 - i]", "does not permute"),
    ],
)
def test_bad_families(text, message):
    done = run("family", "-", "--n", 3, stdin=text)
    assert done.code == 2 and message in done.err


def test_limits_and_bad_sizes():
    with pytest.raises(LimitError):
        family("x[i] for 1 <= i <= 10^12", 2)
    with pytest.raises(InputError):
        family("squares", "5..2")


def test_a_parameter_has_its_exceptional_values():
    """The determinant of this circulant is 1 − (−t)^n."""
    text = "indices modulo n\nx[i] + t*x[i + 1] for 1 <= i <= n"
    (row,) = run("family", "-", "--n", 4, "--degree", 1, "--json", stdin=text).json()
    assert {each["polynomial"] for each in row["exceptional"]} == {"t - 1", "t + 1", "t**2 + 1"}


def test_rows_in_json():
    (row,) = run("family", "squares", "--n", 5, "--check", "relations", "--json").json()
    keys = ("n", "m", "relations", "relation", "support", "unique_gram", "dual_nondegenerate")
    assert [row[key] for key in keys] == [5, 7, "independent", None, None, None, None]


def test_the_first_rows_of_the_table_of_results(tmp_path, capsys):
    results.main([str(tmp_path), "--n", "2..4"])

    def cells(text):
        return [[x.strip() for x in line.split("|")[1:9]] for line in text.splitlines()[2:5]]

    published = results.TABLE.search(results.PAGE.read_text(encoding="utf-8"))[0]
    assert cells(capsys.readouterr().out) == cells(published)


def test_the_bilinear_family_is_recovered_from_its_power_sums():
    forms = load_family("bilinear").member(8).forms
    assert assert_recovered([1] * len(forms), forms).rank == 15
