"""Lets the window's thread have the GIL while it draws.

That thread lets go of it some two hundred times for one key, in Qt, numpy and SQLite, and each time
it must win it back from any worker that is running Python.
"""

import sys
import threading

USUAL_SWITCH_SECONDS = 0.0005  # so long a thread waits for the GIL before it insists
_URGENT_SWITCH_SECONDS = 0.00001  # for good, this would slow workers that run side by side
_LONGEST_WAIT = 0.15  # seconds, since a worker may hold what the window wants
_window_is_free = threading.Event()
_window_is_free.set()


def begin_drawing() -> None:
    _window_is_free.clear()
    sys.setswitchinterval(_URGENT_SWITCH_SECONDS)


def end_drawing() -> None:
    sys.setswitchinterval(USUAL_SWITCH_SECONDS)
    _window_is_free.set()


def give_way() -> None:
    """A worker waits here. Reporting progress calls this, as does each kernel and each batch."""
    if not _window_is_free.is_set() and threading.current_thread() is not threading.main_thread():
        _window_is_free.wait(_LONGEST_WAIT)
