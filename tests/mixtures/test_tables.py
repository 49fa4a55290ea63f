"""No row or column of a table is dropped or misread in silence."""

import pytest

from pof_exact import InputError
from pof_exact.mixtures.moments import is_table, of_text
from pof_exact.mixtures.samples import read_samples


def samples(tmp_path, text):
    (tmp_path / "data.csv").write_text(text)
    values, notes = read_samples(tmp_path / "data.csv")
    return values.tolist(), notes


@pytest.mark.parametrize("cell", ["#DIV/0!", "#N/A", "#NAME?", "####"])
def test_a_failed_cell_is_no_comment(tmp_path, cell):
    with pytest.raises(InputError, match="line 3, column 1"):
        samples(tmp_path, f"x,y\n1.5,2\n{cell},3\n4,5\n")


def test_comments_units_and_negatives_as_accounts_write_them(tmp_path):
    text = "# DATA\nx,y\n(m),(s)\n(1.5),2.5-\n## more\n3,4\n"
    assert samples(tmp_path, text) == ([[-1.5, -2.5], [3, 4]], ("the coordinates are x, y",))


def test_an_empty_column_is_reported(tmp_path):
    values, notes = samples(tmp_path, "x,y,z\n1.5,,2\n3,,4\n")
    assert values == [[1.5, 2], [3, 4]] and "the column y is empty" in notes


@pytest.mark.parametrize(
    "text",
    [
        "x,moment\n2,2\n4,15\n6,210\n",
        "moment,x\n2,2\n15,4\n210,6\n",
        "x,moment,remark\n2,2,checked\n4,15,\n6,210,checked\n",
        "x;moment\n2E+00;2\n4,0;15\n6E+00;2,1E+02\n",
    ],
)
def test_layouts_of_a_table_of_moments(text):
    assert is_table(text)
    forms = of_text(text, "table").forms
    assert [(f.variables, f.coefficients()) for f in forms] == [(("x",), [c]) for c in (2, 15, 210)]


def test_one_column_with_decimal_commas(tmp_path):
    assert samples(tmp_path, "-1,5880\n0,0125\n2\n")[0] == [[-1.588], [0.0125], [2]]
    assert samples(tmp_path, "-1,5880\n0,125\n")[0] == [[-1, 5880], [0, 125]]


@pytest.mark.parametrize("scale", [1e200, 1e-200])
def test_sizes_whose_squares_are_no_floats(scale):
    with pytest.raises(InputError, match="rescale"):
        read_samples([[scale, 0], [0, -scale], [scale, scale]])
