from itertools import product

import numpy as np
import pytest

from pof_exact.numeric.fitting.real_zeros import isolated_real_zeros


@pytest.mark.parametrize("n", [2, 3, 5])
def test_all_zeros_of_a_real_complete_intersection(n):
    """The forms 4·x_i² − x_n² vanish at (±1/2, ..., ±1/2, 1)."""
    forms = [np.diag(4 * np.eye(n)[i] - np.eye(n)[-1])[np.triu_indices(n)] for i in range(n - 1)]
    zeros = isolated_real_zeros(np.array(forms), n, seed=0)
    expected = [[*signs, 1] for signs in product([-0.5, 0.5], repeat=n - 1)]
    assert sorted(zeros.round(9).tolist()) == expected


def test_a_definite_form_has_none():
    assert isolated_real_zeros(np.array([[1.0, 0, 1]]), 2, seed=0).shape == (0, 2)
