"""Threads share nothing that changes an answer."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import mpmath
import pytest

from interval_fn import I

from support import calls, python


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_eight_threads_give_the_answers_of_one():
    # A fresh process, so that the threads race to fill mpmath's caches.
    digests = python("-c", "import test_threads; test_threads.race()").stdout.split()
    assert digests == [calls.digest(calls.run(calls.workload(6)))] * 8


def race():
    work, done = calls.workload(6), threading.Event()

    def meddle():
        while not done.is_set():
            for bits in (2, 30, 700):
                mpmath.mp.prec = bits
                mpmath.log(+mpmath.pi)

    sys.setswitchinterval(1e-5)
    with ThreadPoolExecutor(9) as pool:
        meddler = pool.submit(meddle)
        try:
            print(*map(calls.digest, pool.map(calls.run, [work] * 8)))
        finally:
            done.set()
        meddler.result()


@pytest.mark.parametrize("constant", ["pi", "ln2"])
def test_a_call_in_the_middle_of_another_use_of_mpmath_is_right(constant):
    code = f"import test_threads; test_threads.interleave({constant!r})"
    first, *rest = python("-c", code, INTERVAL_FN_PURE="1").stdout.splitlines()
    assert set(rest) == {first}


def interleave(constant):
    """Call in at each line while mpmath lengthens a constant, as a thread with no GIL can."""

    def report(*_):
        print(repr(I.sin(I.of_int(100))), repr(I.pow_f(I.of_int(1087), 0.3)))
        return report

    report()
    with mpmath.workprec(500):
        sys.settrace(report)
        _ = +getattr(mpmath, constant)
        sys.settrace(None)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_precision_of_mpmath_is_left_alone():
    with mpmath.workprec(7):
        calls.run(calls.workload(1))
        assert mpmath.mp.prec == 7
