from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from harrisgui.views.dialogs.preview import PreviewDialog


def test_damage_marker_and_format_are_chosen_in_the_preview(user, write, monkeypatch):
    record = "\\tx mąż śpiewał piosenkę\n\\ft the man sang\n".encode()
    corpus = write("story.txt", record * 4 + b"\\tx ko\xffniec")
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(corpus)], ""))
    user.click(user.window.start.open_button)
    preview = user.dialog(PreviewDialog)
    choices = preview.choices

    def first_line():
        user.settle()
        return preview.reading and preview.reading.documents[0].text.split("\n")[0]

    assert first_line() is None
    assert "tick “Read past damage”" in preview.problem.text()
    choices.past_damage.click()
    assert first_line() == "mąż śpiewał piosenkę"
    choices.tiers.item(0).setCheckState(Qt.CheckState.Unchecked)
    assert first_line() is None
    assert not preview.ok.isEnabled()
    choices.tiers.item(1).setCheckState(Qt.CheckState.Checked)
    assert first_line() == "the man sang"
    QTest.keyClick(choices.read_as, Qt.Key.Key_Down)
    assert first_line() == "\\tx mąż śpiewał piosenkę"
