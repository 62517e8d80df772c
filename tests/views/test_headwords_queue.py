from threading import current_thread, main_thread

import pytest

from harrisgui.corpus.search.phrases import Phrases
from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.analyses.headwords.analysis import given_headwords
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.headwords import set_headword
from harrisgui.views.tabs.lexicon.model import column_of
from helpers import make_project

VERBS = ["paint", "plant", "farm", "print", "climb", "hunt"]
TEXT = "\n".join(
    f"They {verb} the wind turbine, and she {verb}s two wind turbines. We {verb}ed and went home."
    for verb in VERBS
)


def at_queue(user, tmp_path, queue):
    return user.open(make_project(tmp_path, f"{TEXT}\n{TEXT}", language="en"), queue=queue).tab


def status(user):
    return user.tab.panel.model.status_of(user.tab.panel.table.current)


@pytest.fixture
def paint(user, tmp_path):
    queue = at_queue(user, tmp_path, "headwords")
    user.filter("paint")
    return queue


def test_forms_are_dropped_added_and_named_by_key(user, paint):
    lines = {line.form: line for line in paint.table.lines}
    assert list(lines) == ["paint", "paints", "painted"]
    assert lines["paints"].parallels == [f"{each}s" for each in lines["paint"].parallels] != []
    assert user.tab.panel.table.current.frequency == 6
    user.press("3", "Plus")
    user.type("gone")
    user.press("Enter")
    assert "not in the corpus" in user.tab.card.advice.text()
    user.type("went")
    user.press("Enter", "E")
    user.type("to paint")
    user.press("Enter")
    given = given_headwords(user.session.lexicon)
    assert given.headwords == dict.fromkeys(["paint", "paints", "went"], "to paint")
    assert given.apart == {("painted", "to paint")}
    assert "to paint" in user.queue
    user.press("Ctrl+Z")
    assert not user.session.lexicon.entries


def test_a_group_is_broken_up_and_put_back(user, paint):
    user.press("R")
    user.click_row(0)
    assert (paint.table.ticked, status(user)) == ({"paint"}, "rejected")
    user.press("U")
    assert (len(paint.table.ticked), status(user)) == (3, "undecided")
    user.press("1", "2", "3")
    assert paint.table.ticked == {"painted"}  # the last one stays


def test_the_forms_in_view_stay_when_an_answer_regroups_them(user, paint):
    draft = Draft(user.session.project)
    for form in ("painted", "went"):
        set_headword(draft, draft.entry(form), "painting")
    user.session.decide(lambda _: draft.step("answer elsewhere"))
    user.settle()
    assert {*paint.found.paradigm_of("paint").forms} != paint.table.ticked
    assert paint.table.ticked == {"paint", "paints", "painted"}
    assert (paint.card.item.form, paint.card.item.frequency) == ("paint", 6)


def test_the_project_keeps_a_reference_corpus(user, tmp_path, write, monkeypatch):
    queue = at_queue(user, tmp_path, "terms")
    other = write("other.txt", "The wind and the turbine are old news.")
    monkeypatch.setattr("harrisgui.views.tabs.vocabulary.terms.ask_for_files", lambda *_: [other])
    queue.ask_for_reference()
    user.settle()
    assert queue.heading.text().startswith("Compared with other.txt (8 words): the reference has")
    user.press("Ctrl+Z")
    assert queue.heading.text() == "Compared with general English (en)"


def test_a_term_is_taken_with_its_forms(user, tmp_path):
    queue = at_queue(user, tmp_path, "terms")
    user.filter("wind turbine")
    user.click_row(user.queue.index("wind turbine"))
    assert [row[0] for row in queue.shares.rows] == ["wind", "turbine"]
    user.press("A")
    lexicon = user.session.lexicon
    assert {each.form for each in lexicon.words() if each.answer(Question.TERM)} == {
        "wind turbine",
        "wind turbines",
    }
    user.click_row(user.queue.index("wind turbine"))
    user.press("R")
    assert not given_headwords(user.session.lexicon).headwords
    assert {each.status for each in user.session.lexicon.words()} == {"undecided"}
    queue.propose_span(TEXT.index("ent home"), TEXT.index("ome."))
    user.settle()
    assert user.tab.panel.table.current.form.endswith(" home")


def test_the_text_under_a_paradigm_has_no_gaps_to_click(user, paint):
    text = user.tab.text
    assert text.viewport().height() >= 2 * text.row_height
    user.click(text.viewport(), user.point_in_text(text.current[0] + 2, among_curves=True))
    assert not user.session.project.undoable


def test_every_phrase_in_the_lexicon_is_counted_and_not_by_the_windows_thread(
    user, tmp_path, monkeypatch
):
    project = make_project(tmp_path, TEXT, language="en")
    draft = Draft(project)
    draft.answer(draft.entry("wind turbine"), Question.TERM, False)
    draft.answer(draft.entry("went home"), Question.GLOSS, "returned")
    builders, index = [], Phrases
    monkeypatch.setattr(
        "harrisgui.corpus.search.index.Phrases",
        lambda tokens: (builders.append(current_thread()), index(tokens))[1],
    )
    user.open(project.decide(draft.step("two phrases")))
    user.window.workbench.show_tab("lexicon")
    user.settle()
    model = user.tab.model

    def counts():
        return [model.data(model.index(at, column_of("count"))) for at in range(2)]

    assert counts() == ["6", "6"]
    user.session.index._phrases = None
    assert counts() == ["", ""]
    assert builders and main_thread() not in builders
