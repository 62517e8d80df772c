import pytest
from lxml import etree
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QLineEdit, QPushButton

from harrisgui.lexicon.model.articles import article_of
from harrisgui.views.app.importing import import_lexicon
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.languages import FileLanguagesDialog, LanguagesDialog
from harrisgui.views.tabs.lexicon.model import column_of
from helpers import edit, judge, make_project, statuses

TEXT = "bank (2), 17 %\nWe sat on the bank of the river.\nThe bank lent us the money at last."


@pytest.fixture
def lexicon(user, tmp_path):
    return user.open(judge(make_project(tmp_path, TEXT), "accepted", "bank", "river"), "lexicon")


def senses(user, form="bank"):
    own = article_of(user.session.lexicon.find(form)).senses
    return [(each.pos, each.gloss, [example.text for example in each.examples]) for each in own]


def forms(user):
    return [entry.form for entry in user.tab.shown()]


def test_an_entry_is_written_by_key(lexicon):
    lexicon.press("Ctrl+Enter")
    assert lexicon.tab.pane.cards[0].fields["example", 0].placeholderText().startswith("We sat")
    lexicon.type("shore")
    lexicon.press("Up")
    lexicon.type("noun")
    lexicon.press("Ctrl+N")
    lexicon.type("lender")
    lexicon.press("F3", "F3", "Ctrl+L")
    money = ("noun", "lender", ["The bank lent us the money at last."])
    assert senses(lexicon) == [("noun", "shore", []), money]
    lexicon.press("Ctrl+Shift+Up")
    assert senses(lexicon) == [money, ("noun", "shore", [])]
    assert lexicon.tab.model.index(0, column_of("gloss")).data() == "lender; shore"
    lexicon.press("Ctrl+Shift+Backspace")
    assert senses(lexicon) == [("noun", "shore", [])]
    lexicon.press("Ctrl+Z")
    assert senses(lexicon)[0] == money
    assert set(statuses(lexicon.session.project).values()) == {"accepted"}


def test_typing_goes_to_the_entry_that_it_began_in(lexicon):
    lexicon.press("Ctrl+Enter")
    lexicon.type("shore")
    lexicon.press("PageDown")
    lexicon.type("stream")
    lexicon.tab.table.go_to(0)
    lexicon.settle()
    lexicon.type("not meant")
    lexicon.press("Esc")
    assert (senses(lexicon), senses(lexicon, "river")) == (
        [("", "shore", [])],
        [("", "stream", [])],
    )
    assert QApplication.focusWidget() is lexicon.tab.table


def test_an_affix_shows_its_hyphen(lexicon):
    types = lexicon.tab.pane.type
    types.choose("enclitic")
    types.activated.emit(types.currentIndex())
    lexicon.settle()
    assert lexicon.tab.model.index(0, 0).data() == lexicon.tab.pane.title.text() == "=bank"


def test_a_heading_sorts_and_keeps_the_one_current_entry(lexicon):
    lexicon.press("Down")
    header = lexicon.tab.table.horizontalHeader()
    lexicon.click(header.viewport(), QPoint(20, 5))
    assert (forms(lexicon), lexicon.current) == (["river", "bank"], "river")
    lexicon.press("R")
    assert statuses(lexicon.session.project) == {"bank": "accepted", "river": "rejected"}


def test_the_users_alphabet_orders_the_table(lexicon):
    lexicon.tab.ask_for_languages()
    dialog = lexicon.dialog(LanguagesDialog)
    dialog.alphabet.setText("r a b")
    lexicon.click(dialog.ok)
    assert forms(lexicon) == ["river", "bank"]


def test_the_export_asks_for_languages_and_holds_what_was_chosen(user, tmp_path):
    project = judge(make_project(tmp_path, TEXT), "accepted", "riverbank")
    user.open(edit(project, "riverbank", "parts", "river + bank"), "lexicon")
    assert user.tab.model.index(0, column_of("status")).data() == "◦ part"
    user.press("Ctrl+E")
    dialog, path = user.dialog(ExportDialog), tmp_path / "out" / "a.lift"
    dialog.format.choose("lift")
    dialog.export_to(path)
    assert "language of the forms" in dialog.problem.text() and not path.exists()
    dialog.language.setText("English")
    dialog.gloss_language.setText("French")
    dialog.export_to(path)
    user.settle()
    assert etree.parse(path).xpath("//lexical-unit/form[@lang='en']/text/text()") == ["riverbank"]
    assert user.session.settings.gloss_language == "fr"


def test_the_import_offers_the_files_languages(lexicon, tmp_path):
    (path := tmp_path / "a.lift").write_text(
        '<lift><entry><lexical-unit><form lang="sr"><text>вода</text></form>'
        '<form lang="sr-Latn"><text>voda</text></form></lexical-unit><sense>'
        '<gloss lang="en"><text>water</text></gloss><gloss lang="fr"><text>eau</text></gloss>'
        "</sense></entry></lift>",
        encoding="utf-8",
    )
    import_lexicon(lexicon.session, lexicon.window, path)
    lexicon.settle()
    dialog = lexicon.dialog(FileLanguagesDialog)
    dialog.forms.choose("sr-Latn")
    dialog.glosses.choose("fr")
    lexicon.click(dialog.ok)
    assert lexicon.session.lexicon.find("voda").gloss == "eau"
    assert lexicon.session.settings.writing_system == "sr-Latn"


def test_typing_on_a_form_neither_judges_nor_respells_it(lexicon):
    lexicon.tab.table.go_to(0, column_of("form"))
    lexicon.press(*"TRADE", "Enter")
    assert statuses(lexicon.session.project) == {"bank": "accepted", "river": "accepted"}
    lexicon.press("Up", "F2")
    lexicon.type("banks")
    lexicon.press("Enter")
    assert "banks" in forms(lexicon)


def test_a_click_that_misses_a_field_takes_the_keys_from_the_table(lexicon):
    gloss = lexicon.tab.pane.cards[0].fields["gloss", ""]
    page = lexicon.tab.pane.widget()
    lexicon.click(page, QPoint(2, gloss.mapTo(page, gloss.rect().center()).y()))
    lexicon.press("R", "I", "M", "Enter")
    assert senses(lexicon) == [("", "rim", [])]
    assert lexicon.session.lexicon.find("bank").status == "accepted"


def test_long_forms_are_seen_to_their_ends(user, tmp_path):
    form = "Instandhaltungsstrategien"
    user.open(judge(make_project(tmp_path, form), "accepted", form), "lexicon")
    assert user.tab.table.columnWidth(0) >= user.tab.table.sizeHintForColumn(0) > 170


def test_a_form_leads_to_its_headword(user, tmp_path):
    project = edit(judge(make_project(tmp_path, TEXT), "accepted", "sat"), "sat", "headword", "sit")
    tab = user.open(project, "lexicon").tab
    tab.reveal("sat")
    user.settle()
    (link,) = [each for each in tab.pane.headword.row.findChildren(QPushButton) if each.isVisible()]
    user.click(link)
    assert (tab.current_form(), tab.pane.headword.row.isVisible()) == ("sit", False)


def test_an_imported_list_is_sorted_in(lexicon, write):
    lexicon.tab.filter.origin.choose("")
    words = [f"a{letter}" for letter in "bcdefghijklm"]
    import_lexicon(lexicon.session, lexicon.window, write("list.txt", "\n".join(words)))
    lexicon.settle()
    assert forms(lexicon) == [*words, "bank", "river"]


def test_an_entry_is_added_by_key(lexicon):
    lexicon.tab.add_entry()
    dialog = lexicon.dialog(Dialog)
    assert not dialog.ok.isEnabled()
    dialog.findChild(QLineEdit).setText(" money ")
    lexicon.click(dialog.ok)
    assert lexicon.tab.current_form() == "money"


def test_the_lexicon_remembers_that_it_was_by_headword(lexicon):
    lexicon.tab.filter.by_headword.setChecked(True)
    lexicon.settle()
    project = lexicon.session.project
    lexicon.press("Ctrl+W")
    assert lexicon.open(project, "lexicon").tab.view.by_headword
