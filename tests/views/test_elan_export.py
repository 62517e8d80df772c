import pytest
from PySide6.QtWidgets import QFileDialog

from harrisgui.corpus.text import Document
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import detect_settings
from harrisgui.views.dialogs.export import ExportDialog


@pytest.mark.parametrize(
    ("names", "files"),
    [(["day 1/tale.txt"], ["tale.eaf"]), (["a.txt", "b.txt"], ["a.eaf", "b.eaf"])],
)
def test_the_dialog_proposes_the_texts_name_or_a_folder(user, tmp_path, monkeypatch, names, files):
    (out := tmp_path / "out").mkdir()
    documents = [Document(name, f"the cat of {name} sleeps") for name in names]
    user.open(Project.create(tmp_path / "p.harris", documents, detect_settings(documents[0].text)))
    user.session.preferences.update(folder=str(out))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *asked: (asked[2], ""))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *asked: asked[2])
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    dialog.format.choose("elan")
    user.click(dialog.ok)
    user.settle()
    assert sorted(each.name for each in out.iterdir()) == files
