from harrisgui.project.store.changes import Change, Changes
from helpers import make_project, sample


def test_the_tally_follows_decisions_and_undo(user, tmp_path):
    user.open(make_project(tmp_path, sample("en")), "function_words")
    feedback = user.tab.feedback
    user.press("A", "A", "R")  # all three are guessed to be v
    assert feedback.tally.text() == "2 of the last 3 proposals accepted unchanged"
    assert feedback.marks.kept == [False, True, True]
    user.press("Ctrl+Z")
    assert feedback.tally.text() == "2 of the last 2 proposals accepted unchanged"
    user.show_tab("classes")
    assert user.tab.feedback.tally.isHidden()


def test_a_change_is_shown_as_before_and_after_and_leads_to_its_word(user, tmp_path):
    user.open(make_project(tmp_path, sample("en")), "function_words")
    feedback = user.tab.feedback
    assert not feedback.table.isVisible()
    assert not feedback.summary.isVisible()
    user.press("R")
    form, before, after = feedback.table.rows[0]
    assert (before, after) == ("v", "P")
    assert form.lower() != "the"
    first = feedback.table.visualRect(feedback.table.model().index(0, 0))
    user.click(feedback.table.viewport(), first.center())
    assert user.current == form
    user.click(feedback.summary)
    assert not feedback.table.isVisible()


def test_an_analysis_that_spells_its_word_needs_no_column_for_it(user, tmp_path):
    user.open(make_project(tmp_path, "a b"), "function_words")
    user.tab.feedback.show_changes(Changes(1, [Change("tykase", "tykase", "ty-ka-se")]))
    assert user.tab.feedback.table.rows == [("tykase", "ty-ka-se")]
    assert user.tab.feedback.summary.accessibleName() == "1 other word changed"
