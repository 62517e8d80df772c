import gc
import weakref
from functools import partial

import pytest
from PySide6.QtCore import QObject

from harrisgui.views.app import garbage as freeing
from harrisgui.views.app.garbage import Leftovers


class Row:
    pass


def table_of(size):
    rows = [Row() for _ in range(size)]
    return partial(print, {"rows": rows}), weakref.WeakSet(rows)


@pytest.fixture
def leftovers(qtbot):
    return Leftovers()


def test_a_large_result_is_freed_a_little_at_a_time(qtbot, leftovers, monkeypatch):
    result, alive = table_of(5500)
    sizes, free = [len(alive)], leftovers._free_a_little
    monkeypatch.setattr(leftovers, "_free_a_little", lambda: (free(), sizes.append(len(alive))))
    leftovers.add(result)
    leftovers.add(result)
    del result
    qtbot.waitUntil(lambda: not alive)
    assert list(dict.fromkeys(sizes)) == [5500, 4500, 3500, 2500, 1500, 500, 0]


def test_a_result_in_use_stays_whole_and_is_not_freed_by_its_last_user(qtbot, leftovers):
    result, alive = table_of(2000)
    leftovers.add(result)
    leftovers._step()
    assert len(result.args[0]["rows"]) == 2000
    del result
    assert len(alive) == 2000
    qtbot.waitUntil(lambda: not alive)


def test_what_a_newer_result_shares_is_kept(qtbot, leftovers):
    shared, own = [Row() for _ in range(2000)], Row()
    is_alive = weakref.ref(own)
    leftovers.add((own, shared))
    del own
    qtbot.waitUntil(lambda: is_alive() is None)
    assert len(shared) == 2000


def test_cycles_are_collected_early_when_many_objects_are_new(qtbot, monkeypatch):
    monkeypatch.setattr(freeing, "_SECONDS_BETWEEN_COLLECTIONS", 600)
    monkeypatch.setattr(gc, "freeze", lambda: None)
    owner, was_enabled = QObject(), gc.isenabled()
    gc.disable()
    try:
        freeing.collect_cycles(owner)
        row = Row()
        row.own, is_alive = row, weakref.ref(row)
        del row
        many = [Row() for _ in range(2 * freeing._MANY_NEW_OBJECTS)]
        qtbot.waitUntil(lambda: is_alive() is None and bool(many))
    finally:
        del owner
        if was_enabled:
            gc.enable()
