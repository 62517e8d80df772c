"""The window tells the truth about what is saved, and lets nothing go."""

import shutil

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog

from harrisgui.project.store.backups import list_backups
from harrisgui.project.store.project import Project
from harrisgui.project.store.recovery import restore
from harrisgui.views.dialogs.overruling import OverrulingDialog
from helpers import judge, locked, make_project, statuses


@pytest.fixture
def path(tmp_path):
    return tmp_path / "test.harris"


@pytest.fixture
def small(user, tmp_path):
    return user.open(make_project(tmp_path))


@pytest.fixture
def choose(monkeypatch):
    def choose(path):
        for name in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_, **__: (str(path), ""))

    return choose


def look_at_file(user):
    user.session.file_watcher.look()
    user.settle()


def test_closing_waits_for_what_is_being_saved(small, path):
    words, lock = small.queue[:2], locked(path)
    lock.__enter__()
    small.press("A", "A", wait=False)
    QTimer.singleShot(100, lambda: lock.__exit__(None, None, None))
    assert small.window.close()
    assert statuses(Project.open(path)) == dict.fromkeys(words, "accepted")


def test_closing_is_refused_if_the_last_write_fails(small, path, monkeypatch):
    monkeypatch.setattr("harrisgui.views.session.writer._IN_A_WORKER", 0.1)
    word = small.current
    with locked(path):
        small.press("A", wait=False)
        assert not small.window.close()
        assert not small.window.close()
        small.settle()
    small.take_offer(small.window.unsaved, "Try again")
    assert statuses(Project.open(path)) == {word: "accepted"}


def test_a_long_lock_drops_no_decision_and_moves_nothing(small, path, monkeypatch):
    monkeypatch.setattr("harrisgui.views.session.writer._IN_A_WORKER", 0.05)
    monkeypatch.setattr("harrisgui.views.session.file_watcher._A_LOOK", 0.01)
    words = small.queue[:4]
    with locked(path):
        small.press("A", "A", "R")
        assert "3 changes are not saved yet" in small.window.unsaved.message.text()
        assert "locked by another program" in small.window.unsaved.message.text()
        assert (small.current, small.window.status.saved.text()) == (
            words[3],
            "3 changes not saved",
        )
        assert statuses(small.session.project) == {}
    look_at_file(small)
    expected = dict(zip(words, ["accepted", "accepted", "rejected"], strict=False))
    assert (statuses(Project.open(path)), small.current) == (expected, words[3])
    assert small.window.unsaved.isHidden()


def test_unsaved_decisions_go_only_at_the_users_word(small, path):
    path.unlink()
    small.press("A")
    assert not small.window.close()
    small.take_offer(small.window.unsaved, "Discard it")
    assert small.window.close()


def test_backups_are_made_while_the_window_is_open(user, tmp_path, qtbot, monkeypatch):
    for name in ("_FIRST_BACKUP_MS", "_BACKUP_MS"):
        monkeypatch.setattr(f"harrisgui.views.session.file_watcher.{name}", 150)
    user.open(make_project(tmp_path))
    for count in (1, 2):
        user.press("A")
        qtbot.waitUntil(lambda count=count: len(list_backups()) == count, timeout=30_000)
    assert statuses(restore(list_backups()[0])) == statuses(user.session.project)


def test_an_older_copy_is_noticed_and_the_lost_steps_are_put_back(small, path):
    small.press("A")
    older = path.read_bytes()
    small.press("A", "R")
    whole = statuses(small.session.project)
    path.write_bytes(older)
    look_at_file(small)
    assert "has lost 2 steps" in small.window.rescue.message.text()
    assert "saved" not in small.window.status.saved.text().lower()
    small.take_offer(small.window.rescue, "Put them back")
    assert statuses(Project.open(path)) == statuses(small.session.project) == whole
    assert small.window.rescue.isHidden()


@pytest.mark.parametrize("offer", ["Put it back", "Save elsewhere…"])
def test_a_file_that_vanishes_is_noticed_and_made_again(small, path, choose, offer):
    small.press("A", "R")
    whole = statuses(small.session.project)
    path.unlink()
    look_at_file(small)
    assert "moved or deleted" in small.window.rescue.message.text()
    noted = small.current
    small.press("N")
    small.type("made meanwhile")
    small.press("Enter", "A")
    whole[noted] = "accepted"
    choose(elsewhere := path.with_stem("elsewhere"))
    small.take_offer(small.window.rescue, offer)
    look_at_file(small)
    assert small.session.lexicon.find(noted).note == "made meanwhile"
    assert small.session.project.file.path == (path if offer == "Put it back" else elsewhere)
    assert statuses(Project.open(small.session.project.file.path)) == whole
    assert small.window.rescue.isHidden()


def test_decisions_that_exist_only_in_the_window_are_not_called_safe(user, tmp_path, path, home):
    home.mkdir()
    (home / "data").write_text("a file, where the journal's folder should be")
    user.open(make_project(tmp_path)).press("A")
    path.unlink()
    look_at_file(user)
    assert "only in this window" in user.window.rescue.message.text()
    assert not user.window.close()


def test_a_copy_replaces_another_project_only_after_a_question(small, tmp_path, choose):
    other = make_project(tmp_path, name="other")
    small.press("A")
    choose(other.file.path)
    for is_meant in (False, True):
        assert Project.open(other.file.path).file == other.file
        small.window.menus.named("save_copy").trigger()
        small.settle()
        assert small.answer(is_meant) == "Replace this file?"
    assert statuses(Project.open(other.file.path)) == statuses(small.session.project)


def test_an_import_first_shows_the_answers_that_it_would_change(user, tmp_path, write, choose):
    user.open(judge(make_project(tmp_path, reviewer=""), "rejected", "茶树"))
    choose(write("list.txt", "茶树\n茶叶\n"))
    user.window.menus.named("ask_to_import").trigger()
    user.settle()
    dialog = user.dialog(OverrulingDialog)
    assert [each[0] for each in dialog.table.rows] == ["茶树"]
    assert statuses(user.session.project) == {"茶树": "rejected"}
    user.click(dialog.ok)
    assert statuses(user.session.project)["茶叶"] == "accepted"


def test_unsaved_decisions_stay_if_the_move_to_another_file_is_refused(small, path, tmp_path):
    copy = shutil.copy(path, tmp_path / "copy.harris")
    path.unlink()
    small.press("A", "N")
    small.type("still being typed")
    small.window.show_project(Project.open(copy))
    small.settle()
    shutil.copy(copy, path)
    look_at_file(small)
    entries = Project.open(path).lexicon.entries.values()
    assert sorted((each.status, each.note) for each in entries) == [
        ("accepted", ""),
        ("undecided", "still being typed"),
    ]
