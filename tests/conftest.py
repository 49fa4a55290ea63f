import os
import sys

import pytest

from pof_exact.cli import processes

# The tests run in parallel processes, where more BLAS threads would only compete for the cores.
if "PYTEST_XDIST_WORKER" in os.environ:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "Agg")


@pytest.fixture(autouse=True)
def fork_on_linux(monkeypatch):
    """Threads that an earlier test left behind must not change how commands start."""
    monkeypatch.setattr(processes, "can_fork", lambda: sys.platform == "linux")
