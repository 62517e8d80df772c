import pytest

from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.review.spellings import preferred_spellings
from harrisgui.project.store.changes import Change
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.tabs.vocabulary.change_dialog import ChangeDialog
from helpers import make_project

TEXT = """The colour of the harbour is a rumour.
The color of the harbor is a rumor.
A colour, a harbour and a rumour."""


@pytest.fixture
def view(user, tmp_path):
    view = user.open(make_project(tmp_path, TEXT), queue="spellings").tab
    go_to(user, "color")
    return view


def go_to(user, form):
    user.tab.panel.table.go_to(user.queue.index(form))
    user.settle()


def preferred(user):
    return preferred_spellings(user.session.lexicon, user.session.settings.orthography)


def test_each_spelling_stands_over_its_own_lines(view):
    assert [(e.form, e.lines.rowCount()) for e in view.spellings] == [("color", 1), ("colour", 2)]
    assert view.change.text().replace("\u200e", "") == "∅ → u"


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ("A", {"color": "colour"}),
        ("Left A", {"colour": "color"}),
        ("Left Right A", {"color": "colour"}),
        ("1", {"colour": "color"}),
        ("R", {}),
    ],
)
def test_a_key_makes_them_one_word_under_the_preferred_spelling(user, view, keys, wanted):
    user.press(*keys.split())
    assert preferred(user) == wanted
    assert user.session.words.tokens.count("color") == (3 if wanted else 1)
    assert [row[1:] for row in view.learnt.rows] == [(len(wanted), 1 - len(wanted), 2)]
    assert user.current != "color"


def test_a_listed_change_leads_to_its_pair(user, view):
    view.feedback.chosen.emit(Change("rumor ~ rumour", "0.40", "0.60"))
    user.settle()
    assert (user.tab, user.current) == (view, "rumor")


def test_a_third_spelling_and_a_pair_of_ones_own_are_typed(user, view):
    user.press("E")
    user.type("kala")
    user.press("Enter")
    user.press("Plus")
    dialog = user.dialog(Dialog)
    dialog.focusWidget().setText("is iz")
    user.click(dialog.ok)
    assert preferred(user) == {"color": "kala", "colour": "kala", "is": "iz"}


def test_a_key_corrects_the_texts_and_one_undo_takes_it_all_back(user, view):
    user.press("K")
    assert user.session.project.corpus.text == TEXT.replace("color", "colour")
    assert view.queue.status(user.session.lexicon, view.panel.table.current) == Status.UNDECIDED
    user.press("Ctrl+Z")
    assert (user.session.project.corpus.text, preferred(user)) == (TEXT, {})
    assert user.current == "color"


@pytest.mark.parametrize("corrects", [False, True])
def test_the_ticked_pairs_of_a_change_are_taken_at_once(user, view, corrects):
    user.press("Left", "L")
    dialog = user.dialog(ChangeDialog)
    dialog.table.go_to([each.variant for each in dialog.pairs].index("rumour"))
    dialog.toggle()
    dialog.corrects.setChecked(corrects)
    user.click(dialog.ok)
    user.activate()
    assert preferred(user) == {"colour": "color", "harbour": "harbor"}
    assert ("harbour" in user.session.project.corpus.text) != corrects
    user.press("Ctrl+Z")
    assert (user.session.project.corpus.text, preferred(user)) == (TEXT, {})
