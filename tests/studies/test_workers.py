import os
import socket
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from pof_exact.runtime.errors import InputError
from pof_exact.studies import workers
from pof_exact.studies.api import study
from pof_exact.studies.workers import run_locally, run_on_cluster
from tests.studies import fakes
from tests.studies.fakes import TASKS


def assert_survived(results):
    assert sorted(task for task, _ in results) == TASKS
    outcomes = {task.sample: outcome for task, outcome in results}
    assert [outcomes[i].status for i in (0, 1, 3, 5)] == ["even", "odd", "odd", "odd"]
    assert "dying" in outcomes[2].reason
    assert "MemoryError: no room" in outcomes[4].reason
    assert [i for i in range(6) if not outcomes[i].final] == [2, 4]


def test_deaths_and_errors_cost_only_their_own_sample(tmp_path):
    work = partial(fakes.troubled, marker=str(tmp_path / "died"))
    assert_survived(list(run_locally(work, TASKS, 2)))


def test_a_worker_has_one_blas_thread(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    assert [outcome.status for _, outcome in run_locally(fakes.blas_threads, TASKS[:1], 1)] == ["1"]


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from pof_exact import study\nprint('started')\n"
        "print(study('unique-sos', 2, m=1, samples=2, workers=1)[0].unique)\n"
    )
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=300)
    assert (run.stdout, run.stderr) == ("started\n2\n", "")


def local_cluster(**options):
    distributed = pytest.importorskip("distributed")
    return distributed.LocalCluster(
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        threads_per_worker=1,
        silence_logs=50,
        **options,
    )


def test_a_cluster_gives_the_local_results_and_outlives_its_workers(tmp_path, monkeypatch):
    pytest.importorskip("distributed")  # It registers the settings that are changed below.
    import dask

    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]), prepend=os.pathsep)
    settings = {"n": "3..4", "m": "n-1", "samples": 3, "seed": 5}
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 1}),
        local_cluster(n_workers=2) as cluster,
    ):
        address = cluster.scheduler_address
        remote = study("unique-sos", scheduler=address, certificates=tmp_path / "a", **settings)
        work = partial(fakes.troubled, marker=str(tmp_path / "died"))
        assert_survived(list(run_on_cluster(work, TASKS, address)))
    assert remote.rows == study("unique-sos", workers=1, **settings).rows
    assert len(list((tmp_path / "a").iterdir())) == 6


@pytest.mark.slow
def test_the_loss_of_the_scheduler_is_reported(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]), prepend=os.pathsep)
    log = str(tmp_path / "log")
    Path(log + ".hold").touch()
    with local_cluster(n_workers=1) as cluster:
        work = partial(fakes.logged, log=log, pause=1)
        results = run_on_cluster(work, TASKS, cluster.scheduler_address)
        next(results)
    with pytest.raises(InputError, match="has gone"):
        list(results)


def test_an_address_with_no_scheduler_is_refused(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(InputError, match="cannot reach a Dask scheduler"):
            list(run_on_cluster(fakes.quick, TASKS, address))


def test_a_missing_dask_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[cluster\]"):
        list(run_on_cluster(fakes.quick, TASKS, "never used"))
