"""Objects, names and sizes that are refused, each with its cause."""

import numpy as np
import pytest
import sympy

from pof_exact import InputError, LimitError
from tests.reading.texts import read

x, y, i = sympy.symbols("x y i")
WIDE = " + ".join(f"x{j}" for j in range(60))


@pytest.mark.parametrize(
    ("value", "variables", "message"),
    [
        (np.ma.masked_equal(np.eye(2), 0), None, "masked entries"),
        (np.eye(2), "x y z", "3 variables, but the array"),
        (sympy.Sum(x**i, (i, 1, 2)), None, "doit"),
        (sympy.Symbol("a", commutative=False) * x, None, "commuting"),
        (sympy.Poly(x * y, modulus=5), None, "finite field"),
        (x**1.5, None, "exponent"),
        (sympy.Eq(x, y), None, "constraint"),
        (1j, None, "complex"),
        ("x*y", ["x", "y", "x"], "twice"),
        ("abc", ["a", "ab", "bc", "c"], r"a\*bc|ab\*c"),
        ("x^2 + \ufffd", None, "UTF-8"),
        ("f =", None, "nothing follows"),
    ],
    ids=str,
)
def test_bad_input_is_named(value, variables, message):
    with pytest.raises(InputError, match=message):
        read(value, variables)


@pytest.mark.parametrize(
    ("text", "variables"),
    [(f"({WIDE})^7", None), ("x1", "x1..x2000"), (f"(10^20000*x + {WIDE})^4", None)],
    ids=["terms", "variables", "digits"],
)
def test_a_size_past_a_limit_is_refused_before_any_work(text, variables):
    with pytest.raises(LimitError, match="limit"):
        read(text, variables)
