"""Lets the window's thread have Python to itself while it draws.

That thread lets go of the GIL some two hundred times for one key, in Qt, numpy and SQLite, and each
time it must win it back from any worker that is running Python. So the workers are given a profile
hook, in which they wait at their next call. The hook then removes itself, and costs them nothing.
"""

import ctypes
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_LONGEST_REST = 0.15  # seconds, since a worker may hold a lock that the window wants
_NAP = 0.003
_deadline = 0.0
_workers: dict[int, int] = {}  # by thread, the address of its state in the interpreter
_changing = threading.Lock()  # so that no hook is given to a thread that has ended
_own_state = ctypes.PYFUNCTYPE(ctypes.c_void_p)(("PyThreadState_Get", ctypes.pythonapi))


def begin_rest() -> None:
    global _deadline
    _deadline = time.monotonic() + _LONGEST_REST
    with _changing:
        if _workers:
            _hook_workers()


def end_rest() -> None:
    global _deadline
    _deadline = 0.0
    _unhook_others()


def is_worker() -> bool:
    return threading.get_ident() in _workers


@contextmanager
def may_rest(is_allowed: bool = True) -> Iterator[None]:
    """Whether this thread can be stopped anywhere in the block."""
    was_allowed = is_worker()
    _allow(is_allowed)
    try:
        yield
    finally:
        _allow(was_allowed)


def _allow(is_allowed: bool) -> None:
    with _changing:
        if is_allowed:
            _workers[threading.get_ident()] = _own_state()
        else:
            _workers.pop(threading.get_ident(), None)
    _rest()


def _rest() -> None:
    """Takes no lock, not even an event's: the hook can interrupt a thread that holds it."""
    while is_worker() and time.monotonic() < _deadline:
        time.sleep(_NAP)


def _hook(*event: object) -> int:
    if not _changing.locked():  # perhaps by this very thread; the next call will do
        _rest()
        sys.setprofile(None)
    return 0


if sys.version_info >= (3, 12):

    def _hook_workers() -> None:
        threading.setprofile_all_threads(_hook)

    def _unhook_others() -> None:
        """While an idle thread keeps its hook, all of them run slower."""
        if threading.getprofile() is _hook:
            threading.setprofile_all_threads(None)

else:  # where only C can set another thread's hook, as debuggers do
    _ADDRESS = ctypes.c_void_p
    _Hook = ctypes.PYFUNCTYPE(ctypes.c_int, _ADDRESS, _ADDRESS, ctypes.c_int, _ADDRESS)
    _C_HOOK = _Hook(_hook)
    _set_hook = ctypes.PYFUNCTYPE(ctypes.c_int, _ADDRESS, _Hook, _ADDRESS)(
        ("_PyEval_SetProfile", ctypes.pythonapi)
    )

    def _hook_workers() -> None:
        for state in _workers.values():
            _set_hook(state, _C_HOOK, None)

    def _unhook_others() -> None:
        """There are none."""
