import pytest
from PySide6.QtCore import QPoint

from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.articles import article_of
from harrisgui.project.analyses.morphs.glossing import gloss_of
from harrisgui.project.exchange.samples import open_sample
from harrisgui.project.review.morphs import entry_of
from harrisgui.project.store.settings import settings_step
from harrisgui.views.tabs.lexicon.model import column_of
from helpers import judge, make_project

STEMS = ["walk", "jump", "kick", "play", "look", "turn", "lift", "burn", "mend", "push"]
TEXT = " ".join(stem + end for stem in STEMS for end in ("", "s", "ed", "ing"))


@pytest.fixture
def verbs(user, tmp_path):
    user.open(judge(make_project(tmp_path, TEXT), "rejected", "pushs"), "analogies")
    user.tab.reveal("walking")
    user.settle()
    return user


def entries(user):
    return {
        (each.form, each.morph_type)
        for each in user.session.lexicon.entries.values()
        if each.status == "accepted"
    }


def test_a_word_and_its_morphs_are_accepted(verbs):
    evidence = verbs.tab.evidence
    assert evidence.pieces() == ["walk", "ing"]
    shown = {word for each in evidence.aligned.shown for word in evidence.aligned.words_of(each)}
    assert "pushing" in shown
    assert "pushs" not in shown
    verbs.press("1")
    assert entries(verbs) == {("walking", "word"), ("walk", "word"), ("ing", "suffix")}
    word = verbs.current
    verbs.press("R")
    assert verbs.session.lexicon.find(word).morphs == "[]"


def test_cuts_are_set_by_click_by_key_and_by_typing(verbs):
    def morphs_of(form):
        return verbs.session.lexicon.find(form).parsed("morphs")

    evidence = verbs.tab.evidence
    word = evidence.cut_word
    for gap, pieces in ((4, ["walking"]), (5, ["walki", "ng"]), (1, ["w", "alki", "ng"])):
        verbs.click(word, QPoint(round(word.gap_places()[gap]), word.height() - 20))
        assert evidence.pieces() == pieces
    verbs.press("Minus", "Left", "Period")  # takes the last cut back, and goes round to the end
    verbs.press("A")
    assert morphs_of("walking") == ["walki", "n", "g"]
    assert word.caret is None
    verbs.tab.reveal("jumped")
    verbs.press("E")
    assert verbs.tab.card.editor.text() == "-".join(evidence.pieces())
    verbs.type("jum-p-ed")
    verbs.press("Enter")
    assert morphs_of("jumped") == ["jum", "p", "ed"]


def test_the_evidence_says_why(verbs):
    for word in ("kicking", "playing"):
        verbs.tab.reveal(word)
        verbs.press("A")
    verbs.tab.reveal("walking")
    verbs.settle()
    assert [row[0] for row in verbs.tab.evidence.reasons.rows] == [
        "walk is a word by itself and is found in 3 other words",
        "-ing ends 2 of your words",
    ]


def test_feedback_tells_what_was_kept_and_what_changed(verbs):
    verbs.press("A")
    for stem in STEMS[1:6]:
        verbs.tab.reveal(f"{stem}ed")
        verbs.press("E")
        verbs.type(f"{stem}-e-d")
        verbs.press("Enter")
        if changes := verbs.tab.feedback.changes.listed:
            break
    assert changes
    assert {each[:3] for each in changes} <= {(f"{e}ed", f"{e}-ed", f"{e}-e-d") for e in STEMS}
    assert list(verbs.tab.feedback.marks.kept)[-2:] == [False, True]


def test_the_lexicon_shows_a_morphs_words(verbs):
    verbs.press("A")
    verbs.show_tab("lexicon")
    verbs.tab.reveal("ing")
    verbs.settle()
    at = verbs.tab.table.currentIndex().row()
    assert verbs.tab.model.index(at, column_of("count")).data() == "10"
    assert verbs.tab.concordance.lines.rowCount() == 10


def test_the_queue_of_morphs(verbs):
    verbs.show_queue("inventory")
    verbs.settle()
    morph = verbs.current
    assert morph in ("ed", "ing")
    assert "walk" + morph in [row[0] for row in verbs.tab.members.rows]
    verbs.press("A")
    assert entries(verbs) == {(morph, "suffix")}


def test_a_morph_is_glossed_beside_its_paradigm(verbs):
    verbs.show_queue("inventory")
    verbs.click_row(verbs.queue.index("walk"))
    places = dict(verbs.tab.paradigm.rows)
    assert places["Stem"].startswith("walk (") and "-ed (1)" in places["Suffix 1"]
    verbs.press("G")
    verbs.type("go")
    verbs.press("Enter")
    assert verbs.current != "walk" and not verbs.tab.glosses.analyses
    assert entries(verbs) == {("walk", "word")}
    verbs.click_row(verbs.queue.index("walk"))
    assert [(e.chips[0][0], e.is_chosen) for e in verbs.tab.glosses.analyses] == [("go", True)]


def test_a_stem_takes_a_gloss_from_the_translations_by_its_digit(user, tmp_path):
    user.open(open_sample("tr", tmp_path), queue="inventory")
    rows = user.tab.panel.model.items
    lexicon = user.session.lexicon
    for item in rows:
        if item.kind == "stem" and not gloss_of(lexicon, morph := Morph(item.form, item.kind)):
            user.tab.panel.return_to(item)
            user.settle()
            if len(offered := [each.chips[0][0] for each in user.tab.glosses.analyses]) > 1:
                break
    assert any(translation for *_, translation in user.tab.members.rows)
    user.press("1")
    assert gloss_of(user.session.lexicon, morph) == offered[0]
    user.tab.panel.return_to(item)
    user.settle()
    user.press("2")  # which does not replace the first
    assert gloss_of(user.session.lexicon, morph) == offered[0]
    user.press("Enter")
    senses = article_of(entry_of(user.session.lexicon, morph)).senses
    assert len(senses) == 2 and senses[0].gloss == offered[0]


def test_granularity_langlais_and_the_solver(verbs):
    verbs.tab.granularity.setValue(-20)
    verbs.settle()
    assert verbs.tab.found.threshold == verbs.session.settings.threshold == 2
    verbs.click(verbs.tab.automatic)
    assert verbs.session.settings.threshold is None
    verbs.session.change_settings(morph_method="langlais")
    verbs.settle()
    # Of 26 analogies, those with kick and look can cut before the k too, and count half.
    assert verbs.tab.evidence.choices.analyses[0].figure == "23"
    for term, text in zip(verbs.tab.solver.terms, ("walk", "walked", "kick"), strict=True):
        term.setFocus()
        verbs.type(text)
    assert verbs.tab.solver.solutions.rows[0] == ("kicked", "degree 2", "✓ attested")
    verbs.show_queue("inventory")
    assert verbs.tab.solver.solutions.rows[0][0] == "kicked"


def test_the_morphs_of_one_method_do_not_pass_for_anothers(verbs):
    verbs.show_queue("inventory")
    project = verbs.session.project
    other = project.settings.changed(morph_method="langlais")
    verbs.session.adopt(project.decide(settings_step(other, project.settings)))
    assert not verbs.queue and not verbs.tab.accept_button.isEnabled()
    verbs.settle()
    assert verbs.tab.found.method == "langlais"


def test_the_order_that_an_earlier_release_saved_is_kept(user, tmp_path):
    user.window.preferences.update(**{"order analogies": "count"})
    assert user.open(make_project(tmp_path), "analogies").tab.panel.order.value == "count"


def test_a_word_has_one_confidence(user, tmp_path):
    user.open(make_project(tmp_path, f"{TEXT} unturnedings"), "analogies")
    for answer in ("", "R"):  # the second time, the cuts are the user's and not the best
        user.tab.reveal("unturnedings")
        user.settle()
        if answer:
            user.press(answer)
            user.tab.reveal("unturnedings")
            user.settle()
        choices = user.tab.evidence.choices
        shown = choices.analyses[choices.currentIndex().row()].figure
        assert shown == f"{user.tab.panel.table.current.confidence:.2f}"


def test_analogies_of_chance_come_last(user, tmp_path):
    user.open(make_project(tmp_path, f"r ring r ring s sing s sing {TEXT}"), "analogies")
    user.tab.reveal("walking")
    user.settle()
    aligned = user.tab.evidence.aligned
    shortest = [min(map(len, aligned.words_of(each))) for each in aligned.shown]
    assert shortest[0] >= 4
    assert shortest[-2:] == [1, 1]
