"""From a raw text to an exported list, by keys and clicks alone."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog

from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.preview import PreviewDialog
from helpers import TEXTS, judge, make_project, sample, statuses


def test_open_review_close_come_back_and_export(start, write, tmp_path, monkeypatch):
    corpus, out = write("tea.txt", sample("zh"), "gb18030"), tmp_path / "list.txt"
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(corpus)], ""))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(out), ""))
    user = start()
    user.click(user.window.start.open_button)
    preview = user.dialog(PreviewDialog)
    assert "GB18030" in preview.choices.encoding.currentText()
    assert preview.writing.spacing.value == "unspaced"
    user.click(preview.ok)
    user.activate()

    view = user.tab.curves
    row, _ = next(view.rows())
    assert view.points(view.gaps_of(row, user.session.words), "entropy_ahead")
    forms = user.queue[:8]
    user.press("A", "Enter", "R", "Delete", "S", "Space", "X")
    assert user.current == forms[7]
    user.click(user.tab.accept_button)
    assert user.queue[:8] == forms
    verdicts = ["accepted", "accepted", "rejected", "rejected", "-", "-", "unwanted", "accepted"]
    expected = {
        form: verdict for form, verdict in zip(forms, verdicts, strict=True) if verdict != "-"
    }
    assert user.window.close()

    user = start()
    recent = user.window.start.recent
    user.click(recent.viewport(), recent.visualItemRect(recent.item(0)).center())
    assert statuses(user.session.project) == expected
    assert user.current not in expected
    assert forms[7] in user.window.menus.named("undo").text()
    user.press("Ctrl+Z")
    bar = user.window.workbench.bar
    titles = [bar.tabText(at) for at in range(bar.count())]
    user.click(bar, bar.tabRect(titles.index("Lexicon")).center())
    assert len(user.tab.shown()) == 5
    user.click(user.tab.export_button)
    dialog = user.dialog(ExportDialog)
    dialog.format.choose("txt")
    user.click(dialog.ok)
    assert sorted(out.read_text(encoding="utf-8").split()) == sorted(forms[:2])


def test_a_sample_becomes_the_users_own_project(user, home):
    user.click(user.window.start.samples["de"])
    user.settle()
    word = user.current
    user.press("A", "Ctrl+W")
    user.click(user.window.start.samples["de"])
    assert user.session.project.file.path.parent == home / "data"
    assert statuses(user.session.project) == {word: "accepted"}


def test_a_dropped_file_is_previewed_and_a_second_drop_offers_the_project(user, write):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(write("a.txt", TEXTS["ru"], "koi8-r"))])
    nothing = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    paths = set()
    for choice in ("ok", "resume"):
        user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *nothing))
        user.settle()
        user.click(getattr(user.dialog(PreviewDialog), choice))
        paths.add(user.session.project.file.path)
    assert (len(paths), user.session.project.corpus.text) == (1, TEXTS["ru"])


def test_bad_files_are_named_and_change_nothing(user, write, tmp_path):
    user.open(make_project(tmp_path))
    session = user.session
    user.window.open_paths([write("broken.harris", b"nonsense")])
    user.settle()
    assert "broken.harris" in user.window.banner.message.text()
    user.window.open_paths([write("empty.txt", b"")])
    user.settle()
    preview = user.dialog(PreviewDialog)
    assert "empty.txt: the file is empty" in preview.problem.text()
    assert not preview.ok.isEnabled()
    assert user.session is session


def test_decisions_made_elsewhere_appear(user, tmp_path, qtbot):
    user.open(make_project(tmp_path))
    judge(Project.open(tmp_path / "test.harris"), "accepted", "茶树")
    qtbot.waitUntil(lambda: statuses(user.session.project) == {"茶树": "accepted"}, timeout=20_000)


def test_damaged_preferences_do_not_stop_a_start(start, write, tmp_path):
    for damage in (b"\xff{", b'{"zoom": "x", "recent": [1], "geometry": "zz", "curves": 3}'):
        write("home/config/preferences.json", damage)
        assert start().open(make_project(tmp_path, name=str(len(damage)))).current
