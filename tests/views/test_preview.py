import openpyxl
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from harrisgui.views.app.importing import import_lexicon
from harrisgui.views.dialogs.preview import PreviewDialog
from harrisgui.views.dialogs.settings import SettingsDialog
from harrisgui.views.dialogs.sheet import SheetDialog

TEXT = (
    "They pick tea/coffee on the hill when the har-\nvest begins, and the harvest lasts for about\n"
    "six weeks. Then they come down again.\n"
)


def place_of(characters, character):
    items = map(characters.item, range(characters.count()))
    item = next(each for each in items if each.text() == character)
    return characters.visualItemRect(item).center()


def give_role(user, characters, character, title):
    place = place_of(characters, character)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, place, place)
    QApplication.sendEvent(characters.viewport(), event)
    menu = user.dialog(QMenu)
    action = next(each for each in menu.actions() if each.text().startswith(title))
    user.click(menu, menu.actionGeometry(action).center())


def test_the_preview_follows_each_choice_and_the_project_keeps_them(user, write, monkeypatch):
    corpus = write("tea.txt", TEXT)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(corpus)], ""))
    user.click(user.window.start.open_button)
    preview = user.dialog(PreviewDialog)
    assert "tea / coffee on the hill when the har -\nvest" in preview.text.toPlainText()
    characters = preview.writing.characters
    for shown in ("tea/coffee", "tea / coffee"):
        user.click(characters.viewport(), place_of(characters, "/"))
        assert shown in preview.text.toPlainText()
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


def test_a_workbook_of_several_sheets_asks_which_to_import(tea, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["lala"])
    nouns = book.create_sheet("Nouns")
    for word in ("word", "simba", "mti"):
        nouns.append([word])
    book.save(path := tmp_path / "a.xlsx")
    import_lexicon(tea.session, tea.window, path)
    tea.settle()
    dialog = tea.dialog(SheetDialog)
    assert dialog.sheet.value == "Nouns"
    dialog.sheet.choose("Sheet")
    tea.click(dialog.ok)
    lexicon = tea.session.project.lexicon
    assert lexicon.find("lala")
    assert not lexicon.find("simba")
