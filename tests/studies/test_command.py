import json
import signal
import subprocess
import sys

import pytest

from tests.cli.running import run
from tests.studies.test_sweep import eventually


def test_json_rows_a_comparison_and_a_plot(tmp_path):
    pytest.importorskip("matplotlib")
    table, picture = tmp_path / "fractions.csv", tmp_path / "figure.svg"
    table.write_text("distribution,m_minus_n,n,fraction_unique\ngramian,0,3,0\n")
    options = ["--samples", 2, "--distribution", "gramian", "--workers", 1, "--json"]
    outcome = run(
        "study", "unique-sos", "--n", "2..3", "--compare", table, "--plot", picture, *options
    )
    keys = ("n", "m", "samples", "unique", "not_unique", "inconclusive", "published")
    assert outcome.code == 0
    assert [[row[key] for key in keys] for row in outcome.json()] == [
        [2, 2, 2, 0, 2, 0, None],
        [3, 3, 2, 0, 2, 0, 0],
    ]
    assert "published" in picture.read_text()


def test_a_time_limit_gives_exit_1_and_still_a_picture(tmp_path):
    pytest.importorskip("matplotlib")
    outcome = run("study", "beta", "--time-limit", 1e-9, "--plot", tmp_path / "bounds.PNG")
    assert outcome.code == 1
    assert (tmp_path / "bounds.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--plot", "figure.doc"], "must end in .png"),
        (["--plot", "missing/figure.png"], "no folder"),
        (["--compare", "missing.csv"], "missing.csv"),
        (["--m", "__import__('os')"], "--m"),
    ],
)
def test_bad_options_cost_no_work(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    outcome = run("study", "unique-sos", "--save", "study.jsonl", *options)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_study_resumes_to_the_rows_of_an_unbroken_one(tmp_path, stop):
    save = tmp_path / "study.jsonl"
    arguments = ["study", "unique-sos", "--n", "3..4", "--m", "n-1", "--samples", "30", "--json"]
    command = [sys.executable, "-m", "pof_exact", *arguments, "--save", save]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            eventually(lambda: save.exists() and save.read_text().count("\n") > 5)
        finally:
            process.send_signal(stop)
        assert b"Traceback" not in process.communicate(timeout=120)[1]
    before = save.read_text()
    assert before.count("\n") < 61
    assert run(*arguments, "--save", save).json() == run(*arguments).json()
    assert save.read_text().startswith(before)
    records = [json.loads(line) for line in save.read_text().splitlines()[1:]]
    assert len(records) == len({(x["n"], x["sample"]) for x in records}) == 60
