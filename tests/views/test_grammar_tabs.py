import pytest

from harrisgui.views.review.queue_table import FORM
from helpers import make_project, sample


@pytest.fixture
def bees(user, tmp_path):
    return user.open(make_project(tmp_path, sample("en"), class_count=12))


def test_labels_for_a_type_and_for_one_occurrence(bees):
    bees.show_tab("function_words")
    text = bees.tab.labelled
    assert bees.current == "the"
    assert ("the", "3") in [column[:2] for column in bees.tab.reasons.columns]
    assert "likely a function word, by its use elsewhere" in bees.tab.reasons.verdict
    first = text.word_at(text.current[0])
    bees.press("F3", "2")
    second = text.word_at(text.current[0])
    assert (text.label_of(first), text.label_of(second)) == (("v", False), ("P", True))
    bees.press("A")
    assert (text.label_of(first), text.label_of(second)) == (("v", True), ("P", True))
    word = bees.current
    bees.press("R")
    labels = {entry.form: (entry.label, entry.status) for entry in bees.session.lexicon.words()}
    assert labels == {"the": ("v", "accepted"), word: ("P", "accepted")}
    bees.tab.scatter.chosen.emit("honey")
    bees.settle()
    assert bees.current == "honey"


def own_classes(user):
    return {each.name: set(each.members) for each in user.tab.classes.values() if each.name}


def test_a_class_is_named_edited_and_survives_a_new_analysis(bees):
    bees.show_tab("classes")
    members = [row[0] for row in bees.tab.members.rows]
    assert bees.tab.contexts.rows
    bees.press("E")
    bees.type("mine")
    bees.press("Enter", "Up")
    bees.click(bees.tab.add_button)
    bees.type("zebra")
    bees.press("Enter", "Enter")  # past the warning that the corpus lacks it
    bees.tab.members.go_to(0)
    bees.click(bees.tab.split_button)
    expected = {"mine": {*members[1:], "zebra"}, members[0]: {members[0]}}
    assert own_classes(bees) == expected
    bees.tab.method.choose("huang-powers")
    bees.settle()
    assert own_classes(bees) == expected
    bees.tab.panel.table.setCurrentIndex(bees.tab.panel.model.index(0, FORM))
    bees.press("Shift+Down", "M")
    assert list(own_classes(bees).values()) == [{*members, "zebra"}]
    bees.press("Ctrl+Z")
    assert own_classes(bees) == expected


def test_a_word_is_shown_in_its_class(bees):
    bees.tab.reveal("honey")
    bees.window.workbench.show_word_in("classes")
    bees.settle()
    assert bees.current == "honey"


def test_the_reason_for_a_label_names_the_words_beside_it(user, tmp_path):
    text = "gardens of flowers. of. of. of."
    user.open(make_project(tmp_path, text, label_method="vergne"), "function_words")
    assert user.tab.reasons.verdict == (
        "A function word: here it is short and frequent beside “gardens” and “flowers”."
    )
    assert "PvP" in user.tab.reasons.toolTip()
