"""Running a computation in a child process.

A long call into FLINT holds the interpreter, so within one process neither a time limit nor Ctrl-C
could end it, and a progress bar would freeze. The parent only listens, and can always kill.
"""

import os
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextvars import Context
from multiprocessing.connection import Connection, Pipe
from typing import Any, NoReturn, TypeVar

from pof_exact.runtime import progress
from pof_exact.runtime.errors import InputError, OutOfTime
from pof_exact.runtime.progress import Listener, Stage

T = TypeVar("T")

# The child is told to stop this much sooner, so that it can report what it has proved so far.
_GRACE_SHARE, _LONGEST_GRACE = 0.1, 3.0
_SECONDS_BETWEEN_UPDATES = 0.1
_LONGEST_WAIT = 3600.0


class Stopped(Exception):
    """The child ended without an answer."""


def supervised(work: Callable[[], T], seconds: float | None, listener: Listener) -> T:
    """The value of `work()`, which must pickle. Raises `OutOfTime` after `seconds`."""
    deadline = None if seconds is None else time.monotonic() + seconds
    sooner = None if seconds is None else seconds - min(_GRACE_SHARE * seconds, _LONGEST_GRACE)
    if not hasattr(os, "fork"):
        return Context().run(_listened, work, sooner, listener)
    receiver, sender = Pipe(duplex=False)
    lifeline, held = os.pipe()
    sys.stdout.flush()
    # Blocked, Ctrl-C can reach neither the child nor a parent that is not yet ready to kill it.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    child = os.fork()
    if child == 0:
        os.close(held)
        receiver.close()
        _serve(work, sooner, sender, lifeline)
    try:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        sender.close()
        return _listen(receiver, deadline, listener)
    except EOFError:
        pass
    finally:
        os.kill(child, signal.SIGKILL)
        status = os.waitpid(child, 0)[1]
        receiver.close()
        os.close(lifeline)
        os.close(held)
    raise Stopped(_cause_of_death(os.waitstatus_to_exitcode(status)))


def _listened(work: Callable[[], T], seconds: float | None, listener: Listener) -> T:
    with progress.listener(listener), progress.time_limit(seconds):
        return work()


def _listen(receiver: Connection, deadline: float | None, listener: Listener) -> Any:
    while True:
        left = _LONGEST_WAIT if deadline is None else deadline - time.monotonic()
        if left <= 0:
            raise OutOfTime("the time limit was reached")
        if not receiver.poll(min(left, _LONGEST_WAIT)):
            continue
        event, value = receiver.recv()
        if event == "returned":
            return value
        if event == "raised":
            raise value
        getattr(listener, event)(value)


def _cause_of_death(code: int) -> str:
    if code == -signal.SIGKILL:
        return "the system killed the computation, most likely for want of memory"
    ending = f"signal {signal.Signals(-code).name}" if code < 0 else f"exit status {code}"
    return f"the computation ended with {ending}"


def _serve(
    work: Callable[[], object], seconds: float | None, sender: Connection, lifeline: int
) -> NoReturn:
    """The life of the child."""
    try:
        _end_with_parent(lifeline)
        sender.send(("returned", Context().run(_listened, work, seconds, _Relay(sender))))
    except (InputError, OutOfTime) as error:
        sender.send(("raised", error))
    except MemoryError:
        sender.send(("raised", Stopped("the machine ran out of memory")))
    except BrokenPipeError:
        pass
    except Exception as error:
        traceback.print_exc()
        sender.send(("raised", Stopped(f"an internal error, please report it: {error!r}")))
    finally:
        os._exit(1)


def _end_with_parent(lifeline: int) -> None:
    """However the parent dies, its end of the pipe closes, and Linux ends this process by SIGIO.

    Elsewhere the child ends at its next report, which finds no reader.
    """
    import fcntl

    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


class _Relay(Listener):
    def __init__(self, sender: Connection) -> None:
        self._sender = sender
        self._updated = 0.0

    def started(self, stage: Stage) -> None:
        self._sender.send(("started", stage))

    def advanced(self, stage: Stage) -> None:
        if time.monotonic() > self._updated + _SECONDS_BETWEEN_UPDATES:
            self._updated = time.monotonic()
            self._sender.send(("advanced", stage))

    def finished(self, stage: Stage) -> None:
        self._sender.send(("finished", stage))

    def announced(self, message: str) -> None:
        self._sender.send(("announced", message))
