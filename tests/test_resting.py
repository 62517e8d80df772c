import sys
import threading
import time
from contextlib import contextmanager

import pytest

from harrisgui.runtime import resting
from harrisgui.runtime.parallel import side_by_side
from harrisgui.runtime.resting import begin_rest, end_rest, is_worker, may_rest


@pytest.fixture(autouse=True)
def _ended():
    yield
    end_rest()


@pytest.fixture
def naps(monkeypatch):
    """Set once a thread rests, which it then does until the rest is ended."""
    napping, sleep = threading.Event(), time.sleep
    monkeypatch.setattr(resting, "_LONGEST_REST", 600)
    monkeypatch.setattr(resting.time, "sleep", lambda seconds: (napping.set(), sleep(seconds)))
    return napping


@contextmanager
def counting(is_allowed=True):
    """A thread in a loop that never asks whether it should rest."""
    steps, started, stop = [], threading.Event(), threading.Event()

    def count():
        with may_rest(), may_rest(is_allowed):
            started.set()
            while not stop.is_set():
                steps.append(None)

    thread = threading.Thread(target=count, daemon=True)
    thread.start()
    assert started.wait(30)
    try:
        yield steps
    finally:
        end_rest()
        stop.set()
        thread.join(30)


def advances(steps, patience):
    before, deadline = len(steps), time.monotonic() + patience
    while len(steps) < before + 2 and time.monotonic() < deadline:
        threading.Event().wait(0.002)
    return len(steps) >= before + 2


def test_a_worker_stops_wherever_it_is_and_goes_on_afterwards(naps):
    with counting() as steps:
        begin_rest()
        assert naps.wait(30)
        assert not advances(steps, 0.05)
        end_rest()
        assert advances(steps, 30)


def test_a_rest_that_nobody_ends_runs_out():
    with counting() as steps:
        begin_rest()
        assert advances(steps, 30)


def test_a_worker_that_the_window_may_wait_for_does_not_rest(naps):
    with counting(is_allowed=False) as steps:
        begin_rest()
        assert advances(steps, 30)
        assert not naps.is_set()


def test_the_hook_is_gone_after_the_rest(naps):
    with counting():
        begin_rest()
        assert naps.wait(30)
    assert sys.getprofile() is None
    assert threading.getprofile() is None


@pytest.mark.parametrize("is_allowed", [True, False])
def test_work_beside_a_workers_rests_with_it(is_allowed):
    with may_rest(is_allowed):
        assert side_by_side(lambda _: is_worker(), lambda _: is_worker()) == (is_allowed,) * 2


def test_workers_that_come_and_go_among_rests_never_hang():
    done = []

    def come_and_go():
        for _ in range(150):
            with may_rest(), may_rest(False):
                sorted(range(50), key=str)
        done.append(None)

    def draw():
        while len(done) < 40:
            begin_rest()
            time.sleep(0)
            begin_rest()
            end_rest()
            time.sleep(0)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        threads = [
            threading.Thread(target=each, daemon=True) for each in [draw, *[come_and_go] * 40]
        ]
        for thread in threads:
            thread.start()
        threads[0].join(60)
    finally:
        sys.setswitchinterval(interval)
    assert len(done) == 40
