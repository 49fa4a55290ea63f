import shutil
from pathlib import Path

import pytest

from pof_exact import InputError, study, verify
from pof_exact.studies import sweep
from pof_exact.studies.tasks import Outcome

FIXTURES = Path(__file__).with_name("fixtures")


@pytest.fixture
def in_process(monkeypatch):
    """Starting a worker costs more than these samples. The list holds the tasks that ran."""
    ran = []

    def run(work, tasks, workers):
        for task in tasks:
            ran.append(task)
            yield task, work(task)

    monkeypatch.setattr(sweep, "run_locally", run)
    return ran


def test_any_number_of_workers_gives_the_same_rows_and_proofs(tmp_path):
    settings = {"n": "3..4", "m": ["n-1", "n"], "samples": 3, "seed": 7}
    one, three = (
        study("unique-sos", workers=count, certificates=tmp_path / str(count), **settings)
        for count in (1, 3)
    )
    assert one == three
    assert [row.unique + row.not_unique for row in one] == [3] * 4
    paths = sorted((tmp_path / "1").iterdir())
    assert len(paths) == 12
    for path in paths:
        assert path.read_text() == (tmp_path / "3" / path.name).read_text()
        assert verify(path).status == "proved"


def test_the_papers_length_in_twice_the_variables(in_process):
    rows = study("unique-sos", [2, 3], m="m(n)", variables="2*n", samples=2)
    assert [(x.n, x.variables, x.m, x.unique) for x in rows] == [(2, 4, 2, 2), (3, 6, 4, 2)]


def test_a_version_1_file_is_resumed_and_agrees_with_a_fresh_run(in_process, tmp_path):
    save = shutil.copy(FIXTURES / "v1.jsonl", tmp_path)
    settings = {"n": 3, "m": ["n-1", "n"], "samples": 5}
    resumed = study("unique-sos", save=save, **settings)
    assert [(task.m, task.sample) for task in in_process] == [(2, 4), (3, 4)]
    assert resumed == study("unique-sos", **settings)


def test_a_finished_search_runs_nothing_again(in_process, tmp_path):
    first = study("typical-length", "3..4", save=tmp_path / "study.jsonl")
    assert [(row.lower, row.upper) for row in first] == [(2, 2), (4, 4)]
    assert study("typical-length", "3..4", save=tmp_path / "study.jsonl") == first
    assert len(in_process) == 2


def test_three_binary_cubics_fall_short_of_the_count(in_process):
    rows = study("beta", "2..3", k=3)
    assert [(row.lower, row.upper) for row in rows] == [(2, 3), (5, 5)]
    assert rows.settled


@pytest.mark.parametrize(("undecided", "settled"), [(1, True), (2, False)])
def test_one_sample_in_twenty_may_be_inconclusive(monkeypatch, undecided, settled):
    def run(work, tasks, workers):
        for task in tasks:
            yield task, Outcome("inconclusive" if task.sample < undecided else "unique")

    monkeypatch.setattr(sweep, "run_locally", run)
    result = study("unique-sos", 3)
    assert (result[0].inconclusive, result[0].interval[1]) == (undecided, 1)
    assert result.settled is settled


@pytest.mark.parametrize("experiment", ["unique-sos", "beta", "typical-length"])
def test_the_time_limit_leaves_a_study_unsettled(experiment):
    result = study(experiment, 4, time_limit=0)
    assert not result.settled
    assert "time limit" in str(result)


@pytest.mark.parametrize(
    ("experiment", "options", "message"),
    [
        ("unique", {}, "no study 'unique'"),
        ("beta", {"m": 3}, "no option 'm'"),
        ("beta", {"k": 0}, "k must be at least 1"),
        ("beta", {"n": 60}, "of memory"),
        ("typical-length", {"n": 1}, "n must be at least 2"),
        ("typical-length", {"n": 900}, "of memory"),
        ("unique-sos", {"n": "5..3"}, "range"),
        ("unique-sos", {"n": 900}, "of memory"),
        ("unique-sos", {"m": "n-3"}, "at n = 3, m must be at least 1"),
        ("unique-sos", {"m": "n/2"}, "at n = 3"),
        ("unique-sos", {"m": "n+"}, "--m"),
        ("unique-sos", {"m": 10**5000}, "limit"),
        ("unique-sos", {"m": []}, "at least one expression"),
        ("unique-sos", {"m": abs}, "an integer or an expression"),
        ("unique-sos", {"variables": 1}, "number of variables must be at least 2"),
        ("unique-sos", {"samples": 0}, "at least 1"),
        ("unique-sos", {"samples": 2.5}, "must be an integer"),
        ("unique-sos", {"n": "3..4", "samples": 10**6}, "samples in all"),
        ("unique-sos", {"distribution": "normal"}, "gaussian or gramian"),
        ("unique-sos", {"seed": -1}, "seed must be at least 0"),
        ("unique-sos", {"workers": 0}, "workers must be at least 1"),
        ("unique-sos", {"scheduler": ""}, "must be an address"),
        ("unique-sos", {"scheduler": "tcp://", "workers": 2}, "not both"),
        ("unique-sos", {"save": 3}, "save must be a path"),
        ("unique-sos", {"certificates": ""}, "certificates must be a path"),
    ],
    ids=range(25),
)
def test_bad_arguments_are_refused_before_any_work(in_process, experiment, options, message):
    with pytest.raises(InputError, match=message):
        study(experiment, **{"n": 3, **options})
    assert not in_process
