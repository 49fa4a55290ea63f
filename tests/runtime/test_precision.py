import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from flint import ctx

import pof_exact
from pof_exact.runtime.errors import OutOfTime
from pof_exact.runtime.precision import workprec
from pof_exact.runtime.progress import time_limit


def test_blocks_nest_and_restore_the_precision_after_an_error():
    before = ctx.prec
    with pytest.raises(ZeroDivisionError), workprec(200):
        with workprec(300):
            assert ctx.prec == 300
        assert ctx.prec == 200
        raise ZeroDivisionError
    assert ctx.prec == before


def test_threads_never_see_each_others_precision():
    def seen(bits):
        with workprec(bits):
            time.sleep(0.001)
            return ctx.prec

    before, asked = ctx.prec, list(range(100, 140))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(seen, asked)) == asked
    assert ctx.prec == before


def test_a_thread_that_waits_for_its_turn_keeps_its_time_limit():
    inside, leave = threading.Event(), threading.Event()

    def hold():
        with workprec(100):
            inside.set()
            leave.wait(30)

    with ThreadPoolExecutor(1) as pool:
        pool.submit(hold)
        inside.wait()
        with pytest.raises(OutOfTime), time_limit(0), workprec(200):
            pass
        leave.set()


def test_threads_prove_what_one_thread_proves_and_leave_the_precision_alone():
    def certificate(k):
        sums = f"2*x^2 + {2 * k}*y^2", f"2*x^3 + {6 * k}*x*y^2"
        results = pof_exact.decompose(*sums), pof_exact.sos_support(f"(x^3 - {k}*y^3)^2")
        return [each.certificate.to_json() for each in results]

    before, interval = ctx.prec, sys.getswitchinterval()
    alone = list(map(certificate, (2, 3, 5, 7)))
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(certificate, (2, 3, 5, 7))) == alone
    finally:
        sys.setswitchinterval(interval)
    assert ctx.prec == before
