from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.lexicon.model.articles import article_of
from harrisgui.views.app.importing import import_lexicon
from harrisgui.views.dialogs.preview import PreviewDialog
from harrisgui.views.dialogs.roles import GlossedPreview

GLOSSED = (
    "\\tx kuşlar öttü\n\\mb kuş-lar öt-tü\n\\ge bird-PL <b>sing-PST\n"
    "\\gn burung-JMK nyanyi-LMP\n\\ft The birds sang.\n"
)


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


def test_roles_are_changed_in_the_preview_and_remembered(user, write, monkeypatch):
    corpus = write("story.txt", GLOSSED)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(corpus)], ""))
    user.click(user.window.start.open_button)
    user.settle()
    preview = user.dialog(PreviewDialog)
    roles = preview.choices.roles
    assert "<b>sing-PST" in roles.example.toPlainText()
    roles.kinds["\\ge"].choose("note")
    user.settle()
    assert "bird-PL" not in roles.example.toPlainText()
    assert "burung-JMK" in roles.example.toPlainText()
    assert not read_sources([corpus]).roles.chosen
    user.click(preview.ok)
    user.settle()
    assert read_sources([write("other.txt", GLOSSED)]).roles.chosen == {"\\ge": ("note", "")}


def test_an_import_shows_the_roles_first_and_then_what_arrived(tea, write):
    said = []
    tea.session.said.connect(said.append)
    import_lexicon(tea.session, tea.window, write("story.txt", GLOSSED))
    tea.settle()
    preview = tea.dialog(GlossedPreview)
    QTest.keyClicks(language := preview.roles.languages["\\gn"], "id")
    language.editingFinished.emit()
    tea.settle()
    preview.roles.main.choose("id")
    tea.settle()
    assert not tea.session.lexicon.spelt("kuş")
    tea.click(preview.ok)
    tea.settle()
    assert [article_of(each).gloss for each in tea.session.lexicon.spelt("kuş")] == ["burung"]
    assert tea.session.settings.gloss_language == "id"
    assert said[-1].startswith("Words now approved: 0 of 2; not approved: 2 in sentences that")
