import pytest
from PySide6.QtWidgets import QFileDialog, QPushButton

from harrisgui.lexicon.model.records import record_of
from harrisgui.views.tabs.compounds.dictionary_dialog import SourcesDialog
from helpers import make_project, sample

TEXT = "Staatsfeind Staatsbahn Staatsfeind Bahnhof Hofstaat Staat Feind Bahn Hof " * 4


@pytest.fixture
def german(user, tmp_path):
    user.open(make_project(tmp_path, TEXT), "compounds")
    user.tab.reveal("Staatsfeind")
    user.settle()
    return user


def parts(user, form):
    return record_of(user.session.lexicon.find(form), user.session.lexicon).parts


def test_rules_and_a_word_list_of_ones_own(german, write, monkeypatch):
    words = write("words.txt", "Staat\nFeind\nBahn")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(words), ""))
    assert "only the corpus" in german.tab.notice.text()
    german.tab.show_sources()
    dialog = german.dialog(SourcesDialog)
    dialog.choose_words()
    german.settle()
    dialog.rules.setPlainText("[rules]\ns to nothing")
    german.click(dialog.ok)
    assert "line 2" in dialog.problem.text()
    dialog.rules.setPlainText("[rules]\n-s > -")
    german.click(dialog.ok)
    german.activate()
    german.tab.reveal("Staatsfeind")
    german.settle()
    shown = [each.lemmas for each in german.tab.splits[1]]
    assert ["Staatsfeind"] in shown
    german.press(str(shown.index(["Staat", "Feind"]) + 1))
    assert parts(german, "Staatsfeind") == "Staat + -s- + Feind"
    german.tab.reveal("Staatsfeind")
    german.window.workbench.show_word_in("lexicon")
    german.settle()
    german.click(german.tab.pane.parts.row.findChildren(QPushButton)[-1])
    assert german.current == "Feind"


def test_a_split_is_typed_or_refused(german):
    german.press("E")
    german.type("Staat +")
    german.press("Enter")
    assert "empty part" in german.tab.card.advice.text()
    german.type("Staat + s + Feind")
    german.press("Enter")
    assert parts(german, "Staatsfeind") == "Staat + -s- + Feind"
    german.tab.reveal("Bahnhof")
    german.press("R")
    entry = german.session.lexicon.find("Bahnhof")
    assert (entry.split, entry.status) == ("[]", "undecided")


def test_the_language_is_suggested(user, tmp_path):
    user.open(make_project(tmp_path, sample("en")), "compounds")
    user.click(user.tab.use_language)
    assert user.session.settings.language == "en"
    word, split = user.current, user.tab.splits[1][user.tab.choices.currentIndex().row()]
    user.press("A")
    assert parts(user, word) == " + ".join(split.lemmas)


def test_enter_takes_the_highlighted_row_even_if_it_is_whole(german):
    german.tab.choices.go_to([each.is_whole for each in german.tab.splits[1]].index(True))
    german.press("Enter")
    assert german.session.lexicon.find("Staatsfeind").parsed("split") == []


def test_a_part_that_is_not_in_the_word_is_queried_once(german):
    german.press("E")
    german.type("Staat + Zylo")
    german.press("Enter")
    assert "Zylo" in german.tab.card.advice.text()
    assert not german.session.lexicon.entries
    german.press("Enter")
    assert parts(german, "Staatsfeind") == "Staat + Zylo"


def test_a_correction_reaches_other_words_and_undo_takes_it_back(user, tmp_path):
    heads = ["balka", "dormi", "finte", "gulpa"]
    user.open(make_project(tmp_path, " ".join(heads * 9 + [f"travo{each}" for each in heads])))
    user.show_tab("compounds")
    user.tab.reveal("travobalka")
    user.press("E")
    user.type("trava + balka")
    user.press("Enter")
    feedback = user.tab.feedback
    assert feedback.tally.text() == "0 of the last 1 proposal accepted unchanged"
    learnt = feedback.table.rows
    assert [after for _, after in learnt] == [f"trava + {each}" for each in heads[1:]]
    user.press("Ctrl+Z")
    assert feedback.table.rows == [(after, before) for before, after in learnt]


def test_a_word_that_is_no_longer_proposed_keeps_its_count(german):
    german.press("R", "R", "R", "R")
    counts = {item.form: item.frequency for item in german.tab.panel.model.items}
    assert counts["Staatsfeind"] == 8
    assert all(counts.values())
