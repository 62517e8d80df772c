"""There is one current item, in view, which every panel shows and every key decides."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from helpers import TEXTS, locked, make_project, sample, statuses


@pytest.mark.parametrize("key", ["Ctrl+Home", "Home", "Ctrl+End", "Ctrl+Down", "Ctrl+PageDown"])
def test_a_key_that_moves_takes_the_selection_along(tea, key):
    tea.click_row(4)
    tea.press(key)
    shown = tea.tab.card.item.form
    assert shown != tea.queue[4]
    tea.press("A")
    assert statuses(tea.session.project) == {shown: "accepted"}


def test_the_word_that_a_tab_opens_on_is_in_view(tea):
    tea.tab.panel.table.go_to(400)
    tea.settle()
    word = tea.current
    tea.window.workbench.show_word_in("function_words")
    tea.settle()
    table = tea.tab.panel.table
    assert tea.current == word
    assert table.rowAt(0) <= table.currentIndex().row() <= table.last_row_seen()


def test_keys_pressed_while_the_file_is_locked_go_to_one_word_each(tea):
    words = tea.queue[:3]
    with locked(tea.session.project.file.path):
        tea.press("A", "A", "R", wait=False)
        assert tea.session.writer.saving
    tea.settle()
    expected = dict(zip(words, ["accepted", "accepted", "rejected"], strict=True))
    assert statuses(tea.session.project) == expected


def test_words_do_not_linger_in_the_queue_of_morphs(user, tmp_path):
    word = user.open(make_project(tmp_path, sample("en")), "analogies").current
    user.show_queue("inventory")
    assert all(item.kind for item in user.tab.panel.model.items)
    user.press("A", wait=False)
    user.settle()
    assert word not in statuses(user.session.project)


def test_a_space_typed_in_unspaced_text_means_two_words(tea):
    word = tea.current
    tea.press("E")
    tea.type("这 是")
    tea.press("Enter")
    assert statuses(tea.session.project) == {word: "rejected", "这": "accepted", "是": "accepted"}


def test_a_form_that_the_corpus_lacks_is_saved_only_after_a_warning(tea):
    tea.press("E")
    tea.type("飞船")
    tea.press("Enter")
    assert "“飞船” does not occur" in tea.tab.card.advice.text()
    assert not statuses(tea.session.project)
    tea.press("Enter")
    assert statuses(tea.session.project)["飞船"] == "accepted"


def test_rejecting_under_a_filter_goes_on_to_the_rows_that_remain(tea):
    said = []
    tea.session.said.connect(said.append)
    tea.filter("茶")
    tea.press("End", "R")
    assert tea.current == tea.queue[0] == tea.tab.card.item.form
    start, end = tea.tab.text.current
    assert (start, sample("zh")[start:end]) == (tea.tab.concordance.current(), tea.current)
    assert [each.split(":")[0] for each in said] == ["Saved"]


def test_rejecting_more_rows_than_were_seen_asks_first(tea):
    tea.press("Shift+PageDown", "Shift+PageDown", "Shift+PageDown", "Shift+PageDown", "R")
    assert tea.answer(yes=False).startswith("Reject")
    assert not statuses(tea.session.project)


@pytest.mark.parametrize("focus", ["filter", "note", "order", "concordance", "tabs"])
def test_undo_works_whatever_has_the_focus(tea, focus):
    word, tab = tea.current, tea.tab
    tea.press("R")
    widget = {
        "filter": tab.panel.filter.text,
        "note": tab.card.note,
        "order": tab.panel.order,
        "concordance": tab.concordance.table,
        "tabs": tea.window.workbench.bar,
    }[focus]
    widget.setFocus()
    assert QApplication.focusWidget() is widget
    tea.press("Ctrl+Z")
    assert (statuses(tea.session.project), tea.current) == ({}, word)


def test_undo_returns_to_the_tab_the_word_and_the_place(tea):
    tea.tab.concordance.table.go_to(50)
    word, place = tea.current, tea.tab.text.current
    tea.press("A")
    tea.show_tab("lexicon")
    tea.press("Ctrl+Z")
    assert (tea.window.workbench.tab_name, tea.current) == ("words", word)
    assert tea.tab.text.current == place


def test_the_accept_button_takes_the_correction_that_is_being_typed(tea):
    word = tea.current
    tea.press("E")
    tea.type("青石坪")
    tea.click(tea.tab.accept_button)
    assert statuses(tea.session.project) == {word: "rejected", "青石坪": "accepted"}


def test_undo_in_classes_returns_to_the_member_so_that_delete_means_the_same(user, tmp_path):
    members = user.open(make_project(tmp_path, sample("en")), "classes").tab.members
    members.setFocus()
    user.press("Down", "Down")
    member, following = user.current, members.rows[3][0]
    user.press("Delete")
    step = user.session.project.undoable.description
    assert step.startswith(f"remove “{member}” from a class, and keep")
    assert user.current == following
    user.press("Ctrl+Z", "Delete")
    assert user.session.project.undoable.description == step


def test_the_wheel_changes_no_setting(tea):
    choice, nowhere = tea.tab.method, QPointF(5, 5)
    still = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase)
    turn = QWheelEvent(nowhere, nowhere, QPoint(), QPoint(0, -120), *still, False)
    QApplication.sendEvent(choice, turn)
    tea.settle()
    assert tea.session.project.undoable is None


@pytest.mark.parametrize(
    ("text", "queue"), [(TEXTS["zh"], "words"), (TEXTS["th"], "lines"), (TEXTS["cs"], "words")]
)
def test_words_opens_on_the_queue_that_suits_and_says_what_to_do(user, tmp_path, text, queue):
    project = make_project(tmp_path, text)
    feedback = user.open(project).tab.feedback
    assert (user.tab.name, feedback.first_step.isVisible()) == (queue, True)
    assert user.tab.curves.isVisible() and user.tab.curves.has_gaps and user.tab.curves.shown
    assert " A" in feedback.first_step.text()
    user.press("A")
    assert feedback.first_step.isHidden()
    user.press("Q")
    chosen = user.tab.name
    assert user.open(project).tab.name == chosen != queue
