import pytest
from PySide6.QtCore import QPointF

from harrisgui.project.review.lines import decided_lines
from harrisgui.views.app.importing import import_lexicon
from helpers import TEXTS, make_project, sample


def choose_lines(user):
    user.show_queue("lines")
    user.settle()
    return user.tab.view


def approve(user):
    while user.tab.view.show_more():
        pass
    user.press("A")


def shown_words(view):
    return [view.shown.between(*each).strip() for each in view.shown.words]


def approved(user):
    return list(decided_lines(user.session.project.corpus, user.session.lexicon).values())


@pytest.fixture
def view(user, tmp_path):
    return choose_lines(user.open(make_project(tmp_path, sample("zh"))))


def test_keys_move_the_cuts_and_approval_teaches_and_undo_brings_the_work_back(user, view):
    line, proposed, unaided = view.shown.line, shown_words(view), user.session.words.tokens
    user.press("Minus", "Right", "Minus", "Ctrl+Right", "Left", "Left", "Period")
    corrected = shown_words(view)
    assert corrected != proposed
    assert not approved(user)
    user.press("Down", "Up")
    assert shown_words(view) == corrected
    approve(user)
    assert (approved(user), view.shown.line != line) == ([corrected], True)
    tokens = user.session.words.tokens
    inside = [n for n, start in enumerate(tokens.starts) if line.start <= start < line.end]
    assert list(map(tokens.text, inside)) == corrected
    assert user.tab.feedback.changes.total == len(user.tab.watch.changes.places) > 0
    approve(user)
    assert "1 of the last 2" in user.tab.feedback.tally.text()
    user.press("Ctrl+Z", "Ctrl+Z")
    assert (view.shown.line, shown_words(view), approved(user)) == (line, corrected, [])
    assert user.session.words.tokens.starts.tolist() == unaided.starts.tolist()


def test_a_click_toggles_a_cut_and_a_line_takes_a_note_and_typed_words(user, view):
    gap, cuts, text = view.shown.gaps[2], view.shown.cuts, view.shown.text
    user.click(view.viewport(), view.point_of(gap).toPoint())
    assert view.shown.cuts == cuts ^ {gap}
    user.click(view.viewport(), (view.point_of(gap) + QPointF(0, 900)).toPoint())
    user.press("X", "N")
    user.type("odd")
    user.press("Enter", "E")
    assert user.tab.queue.note(user.session.lexicon, user.tab.panel.table.current) == "odd"
    user.type("山 山")
    user.press("Enter")
    assert "do not spell the line" in user.tab.card.advice.text()
    user.type(f"{text[:3]} {text[3:]}")
    user.press("Enter")
    assert approved(user) == [[text[:3], text[3:]]]
    assert not user.session.lexicon.entries


def test_approval_takes_back_a_single_cut_that_says_otherwise(user, view):
    line, gap = view.shown.line, view.shown.gaps[0]
    user.show_queue("words")
    user.tab.curves.gap_clicked.emit(user.session.words.tokens.units.gap_at(gap))
    choose_lines(user)
    user.tab.pick_at(gap)
    user.settle()
    assert (view.shown.line, view.shown.caret) == (line, gap)
    user.press("Minus")
    is_cut = gap in view.shown.cuts
    approve(user)
    assert (gap in user.session.words.tokens.starts) == is_cut


def test_the_arrows_follow_the_screen_in_right_to_left_text(user, tmp_path):
    view = choose_lines(user.open(make_project(tmp_path, TEXTS["ar"])))
    first = view.shown.caret
    user.press("Left")
    assert view.shown.caret > first
    assert view.point_of(view.shown.caret).x() < view.point_of(first).x()


def test_a_segmented_file_is_imported_as_approved_lines(tea, write):
    words = list(sample("zh").split("\n")[2])
    import_lexicon(tea.session, tea.window, write("cut.txt", " ".join(words)))
    tea.settle()
    assert approved(tea) == [words]


def test_after_a_word_list_the_queue_goes_on_with_a_new_word(tea, write):
    listed = tea.queue[:40]
    import_lexicon(tea.session, tea.window, write("list.txt", "\n".join(listed)))
    tea.settle()
    assert tea.current not in listed
    tea.press("S")
    second = tea.current
    tea.tab.refresh()
    tea.settle()
    assert tea.current == second


def test_a_long_line_is_approved_only_once_its_end_was_seen(user, tmp_path):
    view = choose_lines(user.open(make_project(tmp_path, "山上有茶，" * 24)))
    user.press("A")
    assert not approved(user)
    assert view.point_of(view.shown.gaps[-1]).y() < view.viewport().height()
    view.show_caret()
    user.press("A")
    assert approved(user)
