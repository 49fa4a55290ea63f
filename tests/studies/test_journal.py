import json

import pytest

from pof_exact.runtime.errors import InputError
from pof_exact.studies.journal import open_journal
from pof_exact.studies.tasks import Outcome, Task
from tests.studies.fakes import fake

HEADER = '{"format": "pof-exact study", "version": 1, "experiment": "fake", "seed": 0}\n'
EVEN = '{"n": 3, "m": 2, "sample": 0, "status": "even"}\n'
ODD = '{"n": 3, "m": 2, "sample": 1, "status": "odd"}\n'


def statuses(path):
    with open_journal(path, fake()) as journal:
        return {task.sample: outcome.status for task, outcome in journal.outcomes.items()}


def test_each_outcome_is_on_disk_at_once_and_only_once(tmp_path):
    path = tmp_path / "study.jsonl"
    with open_journal(path, fake()) as journal:
        journal.add(Task(3, 2, 0), Outcome("even"))
        assert path.read_text() == HEADER + EVEN
        journal.add(Task(3, 2, 0), Outcome("even"))
        journal.add(Task(3, 2, 2), Outcome("inconclusive", "why\nnot", "1/8"))
    assert len(path.read_text().splitlines()) == 3
    with open_journal(path, fake()) as journal:
        assert journal.outcomes[Task(3, 2, 2)] == Outcome("inconclusive", "why\nnot", "1/8")


@pytest.mark.parametrize("kept", range(0, len(ODD), 5))
def test_a_torn_last_line_is_dropped(tmp_path, kept):
    path = tmp_path / "study.jsonl"
    path.write_text(HEADER + EVEN + ODD[:kept])
    with open_journal(path, fake()) as journal:
        assert list(journal.outcomes) == [Task(3, 2, 0)]
        journal.add(Task(3, 2, 1), Outcome("odd"))
    assert path.read_text() == HEADER + EVEN + ODD


@pytest.mark.parametrize(
    "text",
    [
        HEADER + EVEN + ODD.strip(),
        "\ufeff" + (HEADER + EVEN + ODD).replace("\n", "\r\n"),
        HEADER + EVEN + "\n" + ODD + EVEN,
        HEADER + EVEN.replace("even", "inconclusive") + EVEN + ODD,
    ],
)
def test_harmless_edits_lose_nothing(tmp_path, text):
    path = tmp_path / "study.jsonl"
    path.write_bytes(text.encode())
    assert statuses(path) == statuses(path) == {0: "even", 1: "odd"}
    assert path.read_bytes().endswith(b"\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("my notes, with no newline", "not a study file"),
        ("[" * 100_000, "not a study file"),
        (HEADER.replace('"version": 1', '"version": 2'), "version 2"),
        (HEADER.replace('"seed": 0', '"seed": 7') + ODD[:9], "seed 7, not 0"),
        (HEADER.replace("fake", "beta"), "experiment 'beta'"),
        (HEADER + ODD[:9] + "\n" + EVEN, "line 2"),
        (HEADER + EVEN + ODD.replace("odd", "unique"), 'line 3: "status"'),
        (HEADER + EVEN.replace("3", "true"), 'line 2: "n"'),
        (HEADER + EVEN.replace("}", ', "reason": 1}'), 'line 2: "reason"'),
        (HEADER + EVEN.replace("}", ', "radius": "1/0"}'), "line 2"),
        (HEADER + EVEN + EVEN.replace("even", "odd"), "line 3: an earlier line"),
    ],
    ids=range(11),
)
def test_a_file_that_does_not_fit_is_refused_and_left_alone(tmp_path, text, message):
    path = tmp_path / "study.jsonl"
    path.write_text(text)
    with pytest.raises(InputError, match=message):
        statuses(path)
    assert path.read_text() == text


def test_an_empty_file_is_started(tmp_path):
    path = tmp_path / "study.jsonl"
    path.touch()
    assert statuses(path) == {}
    assert json.loads(path.read_text())["version"] == 1


def test_two_runs_cannot_share_a_file(tmp_path):
    path = tmp_path / "study.jsonl"
    with open_journal(path, fake()), pytest.raises(InputError, match="in use by another run"):
        statuses(tmp_path / ".." / tmp_path.name / "study.jsonl")
    assert statuses(path) == {}


@pytest.mark.parametrize("name", [".", "missing/study.jsonl"])
def test_a_bad_path_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="plain file in an existing folder"):
        statuses(tmp_path / name)
