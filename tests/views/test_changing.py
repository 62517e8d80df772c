"""A linguist changes their mind about entries and glosses, and the texts follow."""

import pytest
from PySide6.QtWidgets import QApplication, QMenu

from harrisgui.corpus.interlinear.glossed import Analysis, Morph, Word
from harrisgui.lexicon.model.articles import article_of
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.analyses.glosses.steps import gloss_words
from harrisgui.project.analyses.senses.entries import entries_written
from harrisgui.project.exchange.samples import open_sample
from harrisgui.project.review.draft import UNPROMPTED
from harrisgui.views.dialogs.change import ChangeDialog
from harrisgui.views.tabs.lexicon.model import column_of
from helpers import edit


@pytest.fixture
def tales(user, tmp_path):
    """One *bir* has a second sense."""
    project = open_sample("tr", tmp_path)
    start = project.corpus.text.index("bir kadın")
    one = project.corpus.span(start, start + 3), Word("bir", Analysis((Morph("bir", "one"),)))
    return user.open(project.decide(gloss_words(project, [(*one, UNPROMPTED)])), "lexicon")


def go_to(user, form):
    user.tab.reveal(form)
    user.settle()


def glosses(user, form):
    words = user.session.inputs.result(APPROVED).words.values()
    return [each.analysis.gloss_line for each in words if each.form.lower() == form]


def meanings(user, form):
    found = entries_written(user.session.lexicon, form)
    return [article_of(each).gloss for each in found]


def dialog(user):
    shown = user.dialog(ChangeDialog)
    shown.activateWindow()
    user.settle()
    QApplication.processEvents()
    return shown


def confirm(user):
    """Gives what the dialog said that it would do."""
    shown = user.dialog(ChangeDialog)
    told = shown.effect.text()
    user.click(shown.ok)
    user.activate()
    return told


def choose_for_sense(user, title):
    user.press("Ctrl+Shift+M")
    menu = user.dialog(QMenu)
    (action,) = [each for each in menu.actions() if each.text().startswith(title)]
    menu.hide()
    action.trigger()
    return dialog(user)


def test_a_sense_shows_its_words_and_is_split_off(tales):
    go_to(tales, "bir")
    before, card = glosses(tales, "bir"), tales.tab.pane.cards[1]
    gloss = card.fields["gloss", ""].text()
    assert card.words.text().startswith(f"{before.count(gloss)} approved")
    tales.click(card.words)
    assert tales.tab.concordance.lines.rowCount() == before.count(gloss)
    card.fields["gloss", ""].setFocus()
    choose_for_sense(tales, "Split off")
    assert f"changes {before.count(gloss)} approved word" in confirm(tales)
    assert (meanings(tales, "bir")[1], glosses(tales, "bir")) == (gloss, before)


def test_lines_move_and_a_sense_in_use_is_removed_only_after_asking(tales):
    go_to(tales, "bir")
    first, second = (card.fields["gloss", ""] for card in tales.tab.pane.cards[:2])
    place, approved = tales.tab.concordance.current_span(), tales.session.inputs.result(APPROVED)
    assert approved.words[place].analysis.gloss_line == first.text()
    second.setFocus()
    choose_for_sense(tales, "Move the selected")
    assert "changes 1 approved word" in confirm(tales)
    assert tales.session.inputs.result(APPROVED).words[place].analysis.gloss_line == second.text()
    second.setFocus()
    tales.press("Ctrl+Shift+Backspace")
    dialog(tales)
    assert "; " in meanings(tales, "bir")[0]
    confirm(tales)
    assert set(glosses(tales, "bir")) == {first.text()} == set(meanings(tales, "bir"))


def test_respelling_offers_a_merge(tales):
    go_to(tales, "köy")
    tales.tab.table.go_to(tales.tab.table.currentIndex().row(), column_of("form"))
    tales.press("F2")
    tales.type("elma")
    tales.press("Enter")
    assert dialog(tales).cancel.text() == "Keep both"
    confirm(tales)
    assert (meanings(tales, "elma"), glosses(tales, "köyde")[0]) == (
        ["apple; village"],
        "village-LOC",
    )


def test_an_entry_in_use_is_removed_only_after_asking(tales):
    go_to(tales, "köy")
    tales.tab.offers()["remove_entries"]()
    dialog(tales)
    assert meanings(tales, "köy")
    confirm(tales)
    assert (meanings(tales, "köy"), glosses(tales, "köyde")) == ([], [])


def test_labels_and_words_are_changed_from_the_text(user, tmp_path):
    user.open(edit(open_sample("tr", tmp_path), "köy", "pos", "n"), "interlinear")
    user.tab.pick_at(user.session.project.corpus.text.index("köyde"))
    user.settle()
    user.press("Ctrl+Shift+R")
    dialog(user)
    user.press("Tab")
    user.type("INE")
    confirm(user)
    assert user.tab.word.lines[1] == "village-INE"
    user.press("Shift+O")
    dialog(user)
    user.type("köy-de village-AT")
    confirm(user)
    assert set(glosses(user, "köyde")) == {"village-AT"}
    user.press("Shift+P")
    row = user.tab.glossed.flow.row_at(user.tab.word.start)
    (column,) = [each for each in row.columns if each.text == "köyde"]
    assert [cell.pos for cell in column.cells] == ["n", ""]
