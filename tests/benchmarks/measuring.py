"""Clocks, and the line that says whether a target holds."""

import os
import subprocess
import time
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    gigabytes: float


def timed(work):
    """The value of work(), and its wall time."""
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def process(*command):
    """The wall time and the peak memory of a command that succeeds, with its children."""
    start = time.perf_counter()
    child = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, child.returncode, usage = os.wait4(child.pid, 0)
    assert child.returncode == 0, command
    return Run(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9)


def target(what, value, *, most=None, least=None):
    met = value <= most if least is None else value >= least
    bound = f"at most {most}" if least is None else f"at least {least}"
    print(f"  {what}: {value:.2f} (target {bound}): {'met' if met else 'MISSED'}", flush=True)
