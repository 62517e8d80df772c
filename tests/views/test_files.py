from PySide6.QtWidgets import QFileDialog

from harrisgui.project.analyses.words.steps import toggle_cut
from harrisgui.views.dialogs.backups import BackupsDialog
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.preview import PreviewDialog
from helpers import TEXTS, judge, make_project, statuses, words_of


def trigger(user, name):
    user.window.menus.named(name).trigger()
    user.settle()


def test_texts_are_added_and_every_decision_survives(user, tmp_path, write, monkeypatch):
    project = judge(make_project(tmp_path), "accepted", "茶树")
    user.open(project.decide(toggle_cut(project, words_of(project).segmentation, 1)))
    guidance = user.session.words.segmentation.guidance
    more = write("more.txt", TEXTS["zh-Hant"], "big5")
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(more)], ""))
    for _ in range(2):
        trigger(user, "ask_for_texts")
        user.click(user.dialog(PreviewDialog).ok)
    assert [each.name for each in user.session.words.tokens.corpus.documents] == [
        "text",
        "more.txt",
    ]
    assert user.session.words.segmentation.guidance == guidance
    user.window.grab()


def test_a_list_is_imported_exported_to_lift_and_restored(user, tmp_path, write, monkeypatch):
    user.open(make_project(tmp_path))
    words = write("list.txt", "茶树\r\n\r\n茶叶\r\n", "utf-8-sig")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(words), ""))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    trigger(user, "ask_to_import")
    imported = statuses(user.session.project)
    assert imported == {"茶树": "accepted", "茶叶": "accepted"}
    trigger(user, "export")
    dialog = user.dialog(ExportDialog)
    dialog.format.choose("lift")
    user.settle()
    assert dialog.table.rowCount() == 2
    user.click(dialog.ok)
    assert "language" in dialog.problem.text()
    dialog.language.setText("Chinese")
    dialog.gloss_language.setText("English")
    user.click(dialog.ok)
    assert [each.name for each in (tmp_path / "test LIFT").iterdir()] == ["test.lift"]
    trigger(user, "close_project")
    (tmp_path / "test.harris").write_bytes(b"ruined")
    trigger(user, "ask_for_backup")
    user.click(user.dialog(BackupsDialog).ok)
    assert statuses(user.session.project) == imported
