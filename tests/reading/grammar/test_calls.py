"""The calls that other systems print."""

import pytest

from pof_exact import InputError
from tests.reading.texts import read


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Rational(3, 4)*x + Fraction(-1, 2)*y", "3/4*x - 1/2*y"),
        ("QQ(5)*x", "5*x"),
        ("expand((x + y)^2)", "x**2 + 2*x*y + y**2"),
        ("S(1)/2*x", "1/2*x"),
        ("Subscript[x, 1]*Subscript[x, 2]", "x_1*x_2"),
        ("Surd[-8, 3]*x + nthroot(81, 4)*y", "-2*x + 3*y"),
        (r"\cos\frac{\pi}{3} x", "1/2*x"),
        ("sqrt(0)*x + sqrt(1)*y", "y"),
        ("(x + y)^0*x", "x"),
        ("½x + ¾y", "1/2*x + 3/4*y"),
    ],
)
def test_a_call_has_its_value(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Rational(x, 2)*x", "takes two integers"),
        ("Rational(1, 0)*x", "division by zero"),
        ("nthroot(8)*x", "a number and the index"),
        ("nthroot(8, 1/2)*x", "a positive integer"),
        ("Poly(x**2 + y**2, x, y, modulus=5)", "finite field"),
        (r"\frac{1}{2}^2 x", "in brackets before raising"),
        (r"\frac x y", "expected '{'"),
        ("sqrt(2^20000 + 1)*x", "under a root has over"),
    ],
)
def test_a_bad_call_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
