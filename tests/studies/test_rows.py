import pytest
from scipy import stats

from pof_exact.studies.rows import BoundRow, Study, wilson_interval


@pytest.mark.parametrize(("successes", "trials"), [(0, 1), (0, 20), (7, 20), (20, 20), (3, 1000)])
def test_wilson_interval(successes, trials):
    expected = stats.binomtest(successes, trials).proportion_ci(method="wilson")
    assert wilson_interval(successes, trials) == pytest.approx(tuple(expected))


def test_a_study_is_a_table_and_a_list():
    study = Study("Title", (BoundRow(3, 2, 4, 5, None, ("Why.",)),), settled=True)
    assert str(study).splitlines() == [
        "Title",
        "",
        "|   n |   k | certified lower bound | upper bound |",
        "| --: | --: | --------------------: | ----------: |",
        "|   3 |   2 |                     4 |           5 |",
        "",
        "Why.",
    ]
    assert list(study) == [study[0]]
    assert study.to_json() == [
        {"n": 3, "k": 2, "lower": 4, "upper": 5, "radius": None, "reasons": ["Why."]}
    ]
