"""A linguist glosses a translated text by confirming what the translations suggest."""

import pytest

from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.exchange.samples import open_sample
from helpers import judge


@pytest.fixture
def tales(user, tmp_path):
    return user.open(open_sample("tr", tmp_path), "interlinear")


def go_to(user, form):
    user.tab.reveal(form)
    user.settle()


def test_a_suggestion_is_marked_lit_up_and_approved_by_one_key(tales):
    go_to(tales, "kuzuyu")
    word, lines = tales.tab.word, tales.tab.concordance.lines
    assert (word.stem_gloss, word.is_suggested) == ("lamb", True)
    assert "from the translations" in tales.tab.choices.analyses[0].remark
    assert [lines.translation(at)[slice(*lines.lit(at)[0])] for at in range(2)] == ["lamb"] * 2
    go_to(tales, "kedi")
    tales.press("A")
    assert article_of(tales.session.lexicon.find("kedi")).gloss == "cat"
    go_to(tales, "kediye")
    assert (tales.tab.word.lines[1], tales.tab.word.is_suggested) == ("cat-DAT", False)


def test_typing_replaces_a_suggestion_and_the_translation_completes_it(tales):
    go_to(tales, "kedi")
    tales.press("E")
    assert tales.tab.card.editor.selectedText() == "cat"
    tales.type("kedi und")
    tales.press("Tab")
    assert tales.tab.card.editor.text() == "kedi under"


def test_an_entry_takes_a_suggested_gloss(user, tmp_path):
    user.open(judge(open_sample("tr", tmp_path), Status.ACCEPTED, "çoban"), "lexicon")
    go_to(user, "çoban")
    suggested = user.tab.pane.suggested
    assert suggested.glosses[0] == "shepherd"
    user.click(suggested.buttons[0])
    user.settle()
    assert article_of(user.session.lexicon.find("çoban")).gloss == "shepherd"
    assert suggested.row.isHidden()
