from PySide6.QtWidgets import QFileDialog, QMenu

from harrisgui.views.dialogs.preview import PreviewDialog
from harrisgui.views.dialogs.settings import SettingsDialog

TEXT = (
    "They pick tea/coffee on the hill when the har-\nvest begins, and the harvest lasts for about\n"
    "six weeks. Then they come down again.\n"
)


def give_role(user, characters, character, title):
    items = map(characters.item, range(characters.count()))
    item = next(each for each in items if each.text() == character)
    user.click(characters.viewport(), characters.visualItemRect(item).center())
    menu = user.dialog(QMenu)
    action = next(each for each in menu.actions() if each.text().startswith(title))
    user.click(menu, menu.actionGeometry(action).center())


def test_the_preview_follows_each_choice_and_the_project_keeps_them(user, write, monkeypatch):
    corpus = write("tea.txt", TEXT)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(corpus)], ""))
    user.click(user.window.start.open_button)
    preview = user.dialog(PreviewDialog)
    assert "tea / coffee on the hill when the har -\nvest" in preview.text.toPlainText()
    give_role(user, preview.writing.characters, "/", "Part of a word")
    assert preview.wrapped.isVisible()
    preview.join.click()
    user.settle()
    assert "tea/coffee on the hill when the harvest begins ," in preview.text.toPlainText()
    for spacing, is_doubted in (("unspaced", True), ("spaced", False)):
        preview.writing.spacing.choose(spacing)
        user.settle()
        assert preview.doubts.isVisible() == is_doubted
    preview.writing.language.setText("Tok Pisin")
    user.click(preview.ok)
    assert user.session.settings.language == "tpi"
    tokens = user.session.words.tokens
    assert (tokens.count("harvest"), tokens.count("tea/coffee")) == (2, 1)

    settings = SettingsDialog(user.session, user.window)
    settings.open()
    user.settle()
    assert settings.writing.language.text() == "Tok Pisin (tpi)"
    for spacing, is_doubted in (("unspaced", True), ("spaced", False)):
        settings.writing.spacing.choose(spacing)
        user.settle()
        assert ("read as unspaced" in settings.problem.text()) == is_doubted
    give_role(user, settings.writing.characters, "/", "Punctuation")
    user.click(settings.ok)
    assert user.session.words.tokens.count("coffee") == 1
    assert user.session.settings.orthography.punctuation == ""
