import json
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.progress import time_limit
from pof_exact.studies.sweep import Execution, open_sweep
from tests.studies import fakes
from tests.studies.fakes import TASKS, fake, parity

HELD_RUN = """
import sys
from tests.studies.test_sweep import fake, fakes, run
run(fake(fakes.logged, log=sys.argv[1], pause=1), save=sys.argv[2])
"""


def run(experiment, tasks=TASKS, **options):
    with open_sweep(experiment, Execution(workers=1, **options)) as sweep:
        return {task: outcome.status for task, outcome in sweep.run(tasks).items()}


def saved_samples(path):
    return [json.loads(line)["sample"] for line in path.read_text().splitlines()[1:]]


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_killed_run_resumes_with_nothing_lost_or_repeated(tmp_path):
    log, hold, save = (tmp_path / name for name in ("log", "log.hold", "study.jsonl"))
    log.touch()
    hold.touch()
    experiment = fake(fakes.logged, log=str(log), pause=1)
    command = [sys.executable, "-c", HELD_RUN, log, save]
    with subprocess.Popen(command, cwd=Path(__file__).parents[2]) as process:
        try:
            eventually(lambda: log.read_text().count("\n") == 4)
            with pytest.raises(InputError, match="in use"):
                run(experiment, save=save)
        finally:
            process.kill()
    eventually(lambda: has_ended(int(log.read_text().split()[-1])))
    assert saved_samples(save) == [0, 1, 2]
    hold.unlink()
    assert run(experiment, save=save) == {task: parity(task) for task in TASKS}
    assert saved_samples(save) == [0, 1, 2, 3, 4, 5]
    assert log.read_text().split()[::2] == list("0123345")


def test_the_time_limit_ends_the_workers(tmp_path):
    log = tmp_path / "log"
    Path(f"{log}.hold").touch()
    before = {child.pid for child in psutil.Process().children()}
    with time_limit(0.5):
        statuses = run(fake(fakes.logged, log=str(log), pause=1), save=tmp_path / "study.jsonl")
    assert [statuses[task] for task in TASKS[3:]] == ["inconclusive"] * 3
    assert set(saved_samples(tmp_path / "study.jsonl")) <= {0, 1, 2}
    new = [child for child in psutil.Process().children() if child.pid not in before]
    assert all("resource_tracker" in " ".join(child.cmdline()) for child in new)


def test_failures_of_the_machine_are_not_saved(tmp_path):
    save = tmp_path / "study.jsonl"
    statuses = run(fake(fakes.troubled, marker="unused"), TASKS[3:], save=save)
    assert list(statuses.values()) == ["odd", "inconclusive", "odd"]
    assert saved_samples(save) == [3, 5]


def test_missing_certificates_are_made_without_a_second_record(tmp_path):
    save, folder = tmp_path / "study.jsonl", tmp_path / "a" / "proofs"
    run(fake(), TASKS[:2], save=save)
    run(fake(), TASKS[:3], save=save, certificates=folder)
    assert saved_samples(save) == [0, 1, 2]
    names = sorted(path.name for path in folder.iterdir())
    assert names == [f"fake-seed0-n3-m2-sample{i}.json" for i in range(3)]


def test_refusals_come_before_any_work(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot make the folder"):
        run(fake(), certificates=tmp_path / "file")
    with pytest.raises(LimitError, match="2 forms in 3 variables needs about"):
        run(replace(fake(), memory=lambda task: 2**60))
