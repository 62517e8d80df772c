"""A model-written scrap of Swahili, and a few words of English."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from harrisgui.corpus.interlinear.glossed import Analysis, Morph, Word
from harrisgui.corpus.interlinear.leipzig import read_hyphenated, with_stem
from harrisgui.engine.glosses.composer import Composer
from harrisgui.engine.glosses.context import WordContext
from harrisgui.engine.glosses.glosser import Glosser
from harrisgui.engine.glosses.questions import most_informative, typicality
from harrisgui.engine.glosses.shapes import certain_shapes, is_close, shapes_of
from harrisgui.engine.glosses.word_contexts import lesson_in


def morphs(text):
    """`a-:3SG lala:sleep`"""
    return tuple(Morph(*morph.split(":")) for morph in text.split())


def glossed(text):
    analysis = Analysis(morphs(text))
    return WordContext("".join(morph.bare for morph in analysis.morphs), "", analysis)


VERBS = [
    [glossed(text)]
    for text in (
        "ni-:1SG na-:PRS lala:sleep",
        "a-:3SG li-:PST lala:sleep",
        "a-:3SG na-:PRS soma:read",
        "ni-:1SG li-:PST pika:cook",
        "wa-:3PL na-:PRS pika:cook",
    )
]


def best(glosser, word, before=(), translation=""):
    sentence = [*before, WordContext(word, "", None)]
    return glosser.rank(sentence, [len(before)], translation)[0][0]


@pytest.mark.parametrize(
    ("word", "lines", "times"),
    [
        ("alilala", ("a-li-lala", "3SG-PST-sleep"), 1),
        ("walisoma", ("wa-li-soma", "3PL-PST-read"), 0),
        ("ninacheza", ("ni-na-cheza", "1SG-PRS-?"), 0),
        ("1984", ("1984", "1984"), 0),
    ],
)
def test_a_word_is_recalled_or_built_from_the_morphs_of_others(word, lines, times):
    guess = best(Glosser(VERBS, {}), word)
    assert (guess.analysis.lines, guess.times) == (lines, times)


def test_a_stem_that_only_the_lexicon_has_is_used():
    glosser = Glosser(VERBS, {Morph("cheza", "play"): ["cheza"]})
    assert best(glosser, "ninacheza").analysis.gloss_line == "1SG-PRS-play"


def test_with_no_text_to_learn_from_a_prefix_comes_before_the_stem_and_a_suffix_after():
    listed = {morph: [morph.bare] for morph in morphs("en-:CAUS -en:PTCP light:light")}
    composer = Composer([], listed)
    assert composer.compose(["enlighten"]).analyses[0] == morphs("en-:CAUS light:light -en:PTCP")


def test_given_morphs_get_their_glosses_and_an_unknown_one_gets_none():
    cut = [Morph("wa"), Morph("li"), Morph("cheza")]
    assert Glosser(VERBS, {}).composer.glossed(cut) == morphs("wa-:3PL li-:PST cheza")


def test_the_word_before_or_the_translation_chooses_between_two_glosses():
    pairs = [("the:DEF", "saw:tool"), ("we:1PL", "saw:see.PST")]
    glosser = Glosser([list(map(glossed, pair)) for pair in pairs] * 4, {})
    for before, word in pairs:
        assert best(glosser, "saw", [glossed(before)]).analysis.morphs == morphs(word)
    glosser = Glosser([[glossed("mbuzi:goat")], [glossed("mbuzi:grater")]], {})
    for gloss in ("goat", "grater"):
        assert best(glosser, "mbuzi", translation=f"A {gloss}.").analysis.gloss_line == gloss


@pytest.mark.parametrize(
    ("word", "analysis", "shapes"),
    [
        ("stopped", "stop -ed", ("stop", "ped")),
        ("baking", "bake -ing", ("bak", "ing")),
        ("sheep", "sheep -∅", ("sheep", "")),
        ("álilála", "a- li- lala", ("á", "li", "lála")),
    ],
)
def test_the_shapes_of_morphs_add_up_to_the_word(word, analysis, shapes):
    assert shapes_of(word, morphs(analysis)) == shapes
    assert is_close(word, morphs(analysis))


@pytest.mark.parametrize(
    ("word", "analysis", "shapes"),
    [
        ("kitabı", "kitap -ı", ("kitab", "ı")),
        ("evlerde", "ev -lar -de", ("ev", "ler", "de")),
        ("arabaya", "araba -a", ()),
        ("kitabı", "kitap -i", ()),
        ("sumulat", "um- sulat", ()),
        ("sumulat", "-um- sulat", ()),
    ],
)
def test_a_shape_is_certain_only_if_the_word_leaves_no_choice(word, analysis, shapes):
    assert certain_shapes(word, morphs(analysis)) == shapes


def is_in_order(found):
    kinds = "".join("p" if e.form[-1] in "-=" else "s" if e.form[0] in "-=" else "S" for e in found)
    return re.fullmatch("(p*Ss*)+", kinds)


@given(
    st.lists(st.sampled_from(["ka", "ler", "de", "ni", "ev", "zu", "-"]), min_size=1, max_size=4)
)
def test_no_guess_has_a_suffix_before_its_stem_or_a_prefix_after_it(pieces):
    listed = {each: [each.bare] for each in morphs("ka-:CAUS ni=:1SG -ler:PL =de:too ev:house")}
    composer = Composer([("evler", morphs("ev:house -ler:PL"))], listed)
    if not (letters := [each for each in pieces if each != "-"]):
        return
    for each in composer.compose(["".join(pieces)]).analyses:
        assert is_in_order(each)
    cut = with_stem(read_hyphenated("-".join(letters), ""), lambda _: 0)
    assert is_in_order(found := composer.glossed(cut))
    assert [each.bare for each in found] == letters


def test_a_known_prefix_leaves_the_stem_to_what_follows_it():
    composer = Composer([], {Morph("kala-", "CAUS"): ["kala"]})
    assert composer.glossed(morphs("kala -zu")) == morphs("kala-:CAUS zu")


def test_a_suppletive_form_has_no_shapes_to_trust():
    assert not is_close("went", morphs("go -ed"))


def test_nothing_is_learnt_from_a_guess_or_from_bare_cuts():
    analysis = Analysis(morphs("lala:sleep"))
    assert lesson_in(Word("lala", analysis)) == analysis
    assert lesson_in(Word("lala", analysis, is_guess=True)) is None
    assert lesson_in(Word("lala", Analysis(morphs("lala")))) is None


def test_words_that_are_composed_together_get_what_each_would_alone():
    words = ["walisoma", "", "ninacheza", "álilála", "a" * 70, "wa-li-pika", "nilisomo", "1984"]
    together = Glosser(VERBS, {})
    together.prepare(words)
    for word in words:
        alone = Glosser(VERBS, {}).candidates(word)
        assert together.candidates(word).analyses == alone.analyses
        assert together.candidates(word).features == pytest.approx(alone.features)


@pytest.mark.parametrize("word", ["alisomo", "alisom", "alisooma", "alisóma"])
def test_a_stem_is_known_with_one_letter_changed(word):
    found = Glosser(VERBS, {}).candidates(word).analyses
    assert "3SG-PST-read" in [each.gloss_line for each in found]


def test_a_word_with_an_affix_that_many_lack_is_asked_before_a_more_frequent_one_and_only_once():
    verbs = {f"tuna{stem}": ["tu", "na", stem] for stem in ("lala", "soma", "pika")}
    counts = {"kitabu": 11, "alilala": 50, **dict.fromkeys(verbs, 10)}
    asked = most_informative(Glosser(VERBS, {}), counts, lambda word: verbs.get(word, [word]))
    assert asked[:2] == ["tunalala", "kitabu"]


def test_the_typical_place_of_a_word_is_between_its_usual_neighbours():
    spellings, keys = ["we", "saw", "it", "the", "cuts"], np.array([3, 1, 4, 0, 1, 2, 0, 1, 2])
    scores = typicality(keys, spellings)
    assert scores[1] < scores[4] == scores[7]
