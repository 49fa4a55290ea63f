"""Output that Macaulay2 has spread over several lines."""

import pytest

from pof_exact import InputError
from tests.reading.texts import read


def test_fractions_exponents_and_indices_find_their_places():
    text = """
     1 3     2
o2 = -x  - 3x x
     4 1     1 2
"""
    assert read(text) == "1/4*x_1**3 - 3*x_1**2*x_2"


def test_a_digit_without_a_place_is_not_guessed():
    with pytest.raises(InputError, match="one-line output"):
        read("\n     2\no2 = x*y + y*y\n")


def test_a_number_that_is_cut_in_two_is_joined():
    assert read("o5 = 12*x^2+34\n     56*y^2") == "12*x**2 + 3456*y**2"
