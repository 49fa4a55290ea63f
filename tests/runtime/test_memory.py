import errno
import importlib
import inspect
import pickle
import sys
import weakref

import numpy as np
import psutil
import pytest

import pof_exact
from pof_exact.runtime.errors import LimitError
from pof_exact.runtime.limits import require_memory
from pof_exact.runtime.memory import group_limits, within_memory
from tests.cli.running import run

V1 = "31 25 0:27 {} /sys/fs/cgroup/memory rw shared:9 - cgroup cgroup rw,memory\n"
V2 = "30 25 0:26 {} /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n"
DISK = "25 1 8:1 / / rw - ext4 /dev/sda1 rw\n"


@pytest.mark.parametrize(
    ("groups", "mounts", "files", "limits"),
    [
        pytest.param(
            "0::/slurm/job_7/step_0/task_0\n",
            V2.format("/"),
            {
                "slurm/job_7/step_0/task_0/memory.max": "max",
                "slurm/job_7/memory.max": "700",
                "slurm/job_8/memory.max": "1",
                "slurm/memory.max": "9000",
            },
            [700, 9000],
            id="a batch job, version 2",
        ),
        pytest.param(
            "5:cpu,cpuacct:/other\n4:memory:/slurm/job_7/step_0\n0::/\n",
            V1.format("/") + V2.format("/"),
            {
                "memory/slurm/job_7/memory.limit_in_bytes": "700",
                "memory/other/memory.limit_in_bytes": "1",
            },
            [700],
            id="a batch job, version 1",
        ),
        pytest.param(
            "4:memory:/docker/abc/inner\n",
            V1.format("/docker/abc"),
            {"memory/memory.limit_in_bytes": "500", "memory/inner/memory.limit_in_bytes": "300"},
            [300, 500],
            id="a container that mounts its own part",
        ),
        pytest.param("0::/\n", V2.format("/"), {"memory.max": "500"}, [500], id="a namespace"),
        pytest.param("0::/a\n", V2.format("/b"), {"memory.max": "500"}, [500], id="moved"),
    ],
)
def test_the_limits_of_nested_groups(tmp_path, groups, mounts, files, limits):
    files = {f"sys/fs/cgroup/{name}": f"{text}\n" for name, text in files.items()}
    files |= {"proc/self/cgroup": groups, "proc/self/mountinfo": DISK + mounts}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(group_limits(tmp_path)) == limits


def test_a_system_without_groups(tmp_path):
    assert list(group_limits(tmp_path)) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs ulimit")
def test_a_limit_on_the_address_space_refuses_in_advance(monkeypatch):
    import resource

    used = psutil.Process().memory_info().vms

    def limit(kind):
        return (used + 10**9 if kind == resource.RLIMIT_AS else resource.RLIM_INFINITY,) * 2

    monkeypatch.setattr(resource, "getrlimit", limit)
    require_memory(0.9e9, "this")
    with pytest.raises(LimitError, match=r"there are 1\.0 GB"):
        require_memory(1.1e9, "this")


def test_a_failed_allocation_is_a_limit_and_frees_what_was_held():
    held = []

    @within_memory
    def greedy():
        array = np.zeros(10)
        held.append(weakref.ref(array))
        return np.zeros(2**58)

    with pytest.raises(LimitError, match="ran out of memory: Unable to allocate") as caught:
        greedy()
    assert isinstance(caught.value, MemoryError) and held[0]() is None


@pytest.mark.parametrize(
    ("error", "raised"),
    [
        (OSError(errno.ENOMEM, "Cannot allocate memory"), LimitError),
        (ImportError("libblas.so: failed to map segment from shared object"), LimitError),
        (OSError(errno.EACCES, "Permission denied"), OSError),
        (ImportError("no module named scs"), ImportError),
    ],
)
def test_only_a_lack_of_memory_is_translated(error, raised):
    def fail():
        raise error

    with pytest.raises(raised):
        within_memory(fail)()


def allocate_too_much(*arguments, **options):
    return bytearray(2**60)


@pytest.mark.parametrize("name", [name for name in pof_exact.__all__ if name.islower()])
def test_every_exported_function_is_guarded_and_still_pickles(monkeypatch, name):
    function = getattr(pof_exact, name)
    assert pickle.loads(pickle.dumps(function)) is function
    module = importlib.import_module(inspect.unwrap(function).__module__)
    monkeypatch.setattr(module, name, allocate_too_much)
    monkeypatch.delattr(pof_exact, name)
    with pytest.raises(LimitError, match="ran out of memory"):
        getattr(pof_exact, name)()


@pytest.mark.skipif(sys.platform != "linux", reason="only a forked child is patched")
def test_a_command_ends_with_an_error_and_a_sweep_goes_on(monkeypatch):
    monkeypatch.setattr("pof_exact.runtime.progress.Stage.note", allocate_too_much)
    done = run("relations", "-", "--json", stdin="x^2\ny^2")
    assert (done.code, done.out) == (2, "")
    assert "Error: the computation ran out of memory (last stage: read)" in done.err
    rows = run("family", "squares", "--n", "2..3", "--check", "relations", "--json").json()
    assert [row["relations"] for row in rows] == ["inconclusive"] * 2
