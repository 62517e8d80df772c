import gc
import weakref

import pytest
import shiboken6
from PySide6.QtCore import QObject

from harrisgui.project.analyses.queues import QUEUES
from harrisgui.views.app import garbage
from helpers import make_project, sample


class Row:
    pass


@pytest.fixture
def cycle(qtbot, monkeypatch):
    """Whether an object that holds itself is still alive, and a way to let go of it."""
    monkeypatch.setattr(garbage, "_YOUNG_SECONDS", 600)
    monkeypatch.setattr(gc, "freeze", lambda: None)
    owner, held = QObject(), [Row()]
    held[0].own = held[0]
    gc.collect()
    gc.disable()
    garbage.collect_cycles(owner)
    yield weakref.ref(held[0]), held
    shiboken6.delete(owner)
    gc.enable()


def test_young_cycles_are_collected_early_when_many_objects_are_new(qtbot, cycle):
    row = Row()
    row.own, is_alive = row, weakref.ref(row)
    del row
    many = [Row() for _ in range(2 * garbage._MANY_NEW_OBJECTS)]
    qtbot.waitUntil(lambda: is_alive() is None and bool(many))


def test_old_cycles_are_collected_too(qtbot, cycle, monkeypatch):
    is_alive, held = cycle
    held.clear()
    monkeypatch.setattr(garbage, "_OLD_SECONDS", 0)
    qtbot.waitUntil(lambda: is_alive() is None)


@pytest.mark.slow
@pytest.mark.parametrize("next_project", [False, True])
def test_a_closed_project_is_freed_with_all_its_results(user, tmp_path, next_project):
    user.open(make_project(tmp_path, sample("de")))
    for name in QUEUES:
        user.show_queue(name)
        user.press("R")
    user.show_tab("lexicon")
    user.show_tab("error_analysis")
    user.tab.against.choose("decisions")
    user.settle()
    user.window.workbench.search.setText("Zug")
    user.settle()
    session = user.session
    watched = [session, session.project, session.project.corpus, session.words.tokens]
    alive = list(map(weakref.ref, watched))
    del session, watched
    if next_project:
        user.open(make_project(tmp_path, name="other"))
    else:
        user.press("Ctrl+W")
    assert [reference() for reference in alive] == [None] * len(alive)
