"""Experiments that cost nothing, for testing the machinery around them."""

import os
import time
from pathlib import Path

from pof_exact.certificate.document import Certificate
from pof_exact.studies.tasks import Experiment, Outcome, Task

TASKS = [Task(3, 2, sample) for sample in range(6)]


def parity(task):
    return "odd" if task.sample % 2 else "even"


def fake(settle=None, **settings):
    return Experiment("fake", settings or {"seed": 0}, ("even", "odd"), settle or quick, one_byte)


def one_byte(task):
    return 1


def quick(task, seed=0):
    return Outcome(parity(task), certificate=Certificate({"sample": task.sample}))


def logged(task, log, pause=0):
    with open(log, "a") as stream:
        stream.write(f"{task.sample} {os.getpid()}\n")
    while task.sample == 3 and pause and Path(log + ".hold").exists():
        time.sleep(0.02)
    return Outcome(parity(task))


def troubled(task, marker):
    """Sample 1 kills its first worker, sample 2 every worker, and sample 4 raises."""
    if task.sample == 2 or (task.sample == 1 and not Path(marker).exists()):
        if task.sample == 1:
            Path(marker).touch()
        os._exit(9)
    if task.sample == 4:
        raise MemoryError("no room")
    return Outcome(parity(task))


def blas_threads(task):
    import numpy  # noqa: F401
    from threadpoolctl import threadpool_info

    return Outcome(str(max((pool["num_threads"] for pool in threadpool_info()), default=1)))
