"""Running tasks on local processes or on a Dask cluster, whose workers may die."""

import os
import signal
from collections import Counter, deque
from collections.abc import Callable, Collection, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from contextlib import suppress
from typing import Any

from pof_exact.runtime.errors import InputError
from pof_exact.runtime.orphans import end_with
from pof_exact.runtime.progress import announce, keep_waiting
from pof_exact.studies.tasks import INCONCLUSIVE, Outcome, Task

Work = Callable[[Task], Outcome]
Results = Generator[tuple[Task, Outcome], None, None]

# A task that has taken this many workers with it is given up.
_ATTEMPTS = 3
# How often a wait looks at the time limit, in seconds.
_POLL = 0.2
_CONNECT_SECONDS = 10
# Tasks at the scheduler at once: enough for a large cluster, few enough to watch cheaply.
_SUBMITTED = 2048
_ONE_THREAD = {
    f"{library}_THREADS": "1"
    for library in ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "VECLIB_MAXIMUM")
}
_DIED = Outcome(INCONCLUSIVE, "its workers kept dying, perhaps for lack of memory", final=False)


def run_locally(work: Work, tasks: Sequence[Task], workers: int) -> Results:
    """Yield each task with its outcome, in the order in which they finish.

    Each worker is a pool of its own, so that its death touches no other task.
    """
    waiting, deaths = deque(tasks), Counter[Task]()
    running: dict[Future[Outcome], tuple[Task, Any]] = {}
    idle: list[Any] = []
    try:
        while waiting or running:
            while waiting and len(running) < workers:
                pool = idle.pop() if idle else _start_worker()
                with suppress(BrokenExecutor):  # It died while idle: take the next.
                    running[pool.submit(work, waiting[0])] = (waiting[0], pool)
                    waiting.popleft()
            for future in _some_finished(running):
                task, pool = running.pop(future)
                if not isinstance(future.exception(), BrokenExecutor):
                    idle.append(pool)
                    yield task, _outcome(future)
                    continue
                pool.shutdown(kill_workers=True)
                deaths[task] += 1
                if deaths[task] < _ATTEMPTS:
                    announce("a worker died; its sample goes to a new one")
                    waiting.append(task)
                else:
                    yield task, _DIED
    finally:
        for pool in [*idle, *(pool for _, pool in running.values())]:
            pool.shutdown(kill_workers=True)


def _start_worker() -> Any:
    """Loky never imports the caller's main module, so scripts need no guard and notebooks work."""
    from loky import ProcessPoolExecutor

    return ProcessPoolExecutor(1, initializer=_serve, initargs=(os.getpid(),), env=_ONE_THREAD)


def _serve(parent: int) -> None:
    """In a worker: leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with(parent)


def run_on_cluster(work: Work, tasks: Sequence[Task], address: str) -> Results:
    """As `run_locally`. Dask itself hands the tasks of a dead worker to the others.

    It blames every task that such a worker held, so those that it gives up run once more, alone.
    """
    with _connect(address) as client:
        if not client.nthreads():
            announce(f"the scheduler at {address} has no workers yet; waiting for some")
        blamed = []
        for task, outcome in _submitted(client, work, tasks, address):
            if outcome is _DIED:
                blamed.append(task)
            else:
                yield task, outcome
        for task in blamed:
            yield from _submitted(client, work, [task], address)


def _submitted(client: Any, work: Work, tasks: Sequence[Task], address: str) -> Results:
    from distributed import KilledWorker

    executor, waiting = client.get_executor(pure=False), deque(tasks)
    running: dict[Future[Outcome], Task] = {}
    gone = f"the scheduler at {address} has gone, or dropped the study"
    while waiting or running:
        while waiting and len(running) < _SUBMITTED:
            if client.status != "running":
                raise InputError(gone)
            task = waiting.popleft()
            running[executor.submit(work, task)] = task
        for future in _some_finished(running):
            if future.cancelled() or isinstance(future.exception(), CancelledError):
                raise InputError(gone)
            died = isinstance(future.exception(), KilledWorker)
            yield running.pop(future), _DIED if died else _outcome(future)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError(
            'a scheduler needs Dask: run pip install ".[cluster]" in a clone of pof_exact'
        ) from error
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error


def _some_finished(futures: Collection[Future[Outcome]]) -> set[Future[Outcome]]:
    keep_waiting()
    return wait(futures, _POLL, FIRST_COMPLETED).done


def _outcome(future: Future[Outcome]) -> Outcome:
    """An error in one sample, such as a lack of memory, costs only that sample."""
    error = future.exception()
    if error is None:
        return future.result()
    return Outcome(INCONCLUSIVE, f"it failed with {type(error).__name__}: {error}", final=False)
