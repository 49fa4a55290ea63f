"""Ranges and conditions select the indices that Python's own would."""

from math import comb, factorial

import pytest

from pof_exact import InputError
from tests.reading.texts import read


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("i < 3 or i > 7", lambda i: i < 3 or i > 7),
        ("i > 2 and i < 6 or i == 9", lambda i: 2 < i < 6 or i == 9),
        ("not i % 2 == 0", lambda i: i % 2),
        ("2 < i <= 5", lambda i: 2 < i <= 5),
        ("i ≡ 4 (mod 3)", lambda i: i % 3 == 1),
        ("i == 5 mod 4", lambda i: i % 4 == 1),
        ("binomial(9, i) > 80", lambda i: comb(9, i) > 80),
        ("factorial(i) < 100", lambda i: factorial(i) < 100),
    ],
)
def test_a_condition_selects_its_indices(condition, holds):
    expected = " + ".join(f"x{i}" for i in range(1, 10) if holds(i))
    assert read(f"sum(x[i] for 1 <= i <= 9 if {condition})").replace("_", "") == expected


@pytest.mark.parametrize(
    ("clauses", "message"),
    [
        ("for i in 1:2:9", "takes no step"),
        ("for i in range(1, 9, 2)", "takes no step"),
        ("for i in 9", "as in i in 1..n"),
        ("for 1 <= i <= 3 for 1 <= i <= 3", "index"),
        ("for 1 <= i <= 3 if i ≡ 1", "a modulus"),
        ("for 1 <= i <= 3 if factorial(-i) > 1", "must lie between 0 and"),
        ("for 1 <= i <= 3 if factorial(i/2) > 1", "must be an integer"),
        ("for 1 <= i <= 3 if binomial(i) > 1", "takes 2 arguments"),
        ("for 1 <= i <= 3 if i % 0 == 1", "by zero"),
        ("for -1 <= i <= 3", "index"),
        ("for 1 <= i <= 3" + " if i > 0" * 21, "over 20"),
    ],
)
def test_a_bad_clause_is_named(clauses, message):
    with pytest.raises(InputError, match=message):
        read(f"sum(x[i] {clauses})")
