"""The precision of FLINT's balls, which is one setting for all the threads of a process."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flint import ctx

from pof_exact.runtime.progress import check_time

# How often a thread that waits for its turn looks at its time limit, in seconds.
_POLL = 0.05
_turn = threading.RLock()


@contextmanager
def workprec(bits: int) -> Iterator[None]:
    """Compute with balls of `bits` bits in the enclosed code, and then restore the precision.

    Threads take turns, which costs little, as FLINT holds the interpreter anyway. Blocks may nest.
    Outside a block the precision may be another thread's, so all ball arithmetic belongs in one.
    A generator must not yield inside a block.
    """
    turn = _turn
    while not turn.acquire(timeout=_POLL):
        check_time()
    before = ctx.prec
    try:
        ctx.prec = bits
        yield
    finally:
        ctx.prec = before
        turn.release()


def _forget_other_threads() -> None:
    """A forked child has one thread, and must not wait for one that stayed behind."""
    global _turn
    _turn = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_other_threads)
