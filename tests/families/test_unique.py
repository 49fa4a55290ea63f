"""`family` with the check `unique`, and with a second size."""

import pytest

from pof_exact import InputError, family, verify

CHAIN = "x[j]^2 - x[n]^2 for 1 <= j <= m"


def test_each_member_has_one_certificate_and_one_theorem(tmp_path):
    rows = family("bilinear", "2..6", check="unique", certificates=tmp_path)
    assert rows.settled
    assert {(row.status, row.identifiable) for row in rows} == {("unique", True)}
    assert len(list(tmp_path.iterdir())) == 5
    theorem = verify(tmp_path / "bilinear-n6-unique.json")
    assert theorem.statement == rows[-1].to_json()["theorem"]
    assert "any positive weights" in theorem.statement


def test_a_second_size(tmp_path):
    rows = family(CHAIN, "1..3", m="1..n-1", check="unique", certificates=tmp_path)
    assert [(row.n, row.second_size, row.status) for row in rows] == [
        (2, 1, "unique"),
        (3, 1, "unique"),
        (3, 2, "unique"),
    ]
    assert (tmp_path / "family-n3-m2-unique.json").exists()
    assert str(rows).startswith("|   n |   m | forms |")


def test_the_key_m_still_counts_the_forms():
    (row,) = family(lambda n, m: ["x", f"y + {n * m}*x"], 2, m=7, check="unique", powers=4)
    assert (row.m, row.to_json()["m"], row.second_size) == (2, 2, 7)
    assert (row.status, row.identifiable) == ("found", True)


def test_a_member_that_is_not_identifiable_is_settled():
    rows = family(lambda n: ["x"] * n, 2, check="unique")
    assert (rows[0].identifiable, rows.settled) == (False, True)
    assert "repeat" in str(rows)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"m": "n+1..n"}, "empty at every"),
        ({"m": 1, "powers": 3}, "belong to the check `unique`"),
        ({"m": 1, "check": "unique", "degree": 2}, "check for relations"),
        ({"m": 1, "check": "unique", "solver": "none"}, "solver"),
        ({}, "--m"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        family(CHAIN, 2, **options)
