"""Collects garbage on the window's thread. A collection in a worker could destroy a widget."""

import gc
import time

from PySide6.QtCore import QObject, QTimer

_LOOK_MS = 50
_YOUNG_SECONDS = 0.5  # between collections of the objects made since the last one
_MANY_NEW_OBJECTS = 20_000  # more would make that collection noticeable
_OLD_SECONDS = 600.0  # between collections of all, which take longer


def collect_cycles(application: QObject) -> None:
    """From now on."""
    young_at = old_at = time.monotonic()

    def look() -> None:
        nonlocal young_at, old_at
        now = time.monotonic()
        if now > old_at + _OLD_SECONDS:
            gc.collect()
            young_at = old_at = now
        elif now > young_at + _YOUNG_SECONDS or gc.get_count()[0] > _MANY_NEW_OBJECTS:
            gc.collect(1)
            young_at = now

    gc.freeze()  # the modules, which every full collection would have to walk
    timer = QTimer(application, interval=_LOOK_MS)
    timer.timeout.connect(look)
    timer.start()
