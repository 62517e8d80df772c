import numpy as np
import pytest

from harrisgui.engine.analogy.morphs import THRESHOLD, analyse_morphs, learn_morphs
from harrisgui.engine.analogy.prior import morph_prior, sound_classes, weights_for
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.engine.strings import Strings

STEMS = ["walk", "jump", "kick", "play", "look", "turn", "lift", "burn", "mend", "push", "r"]
WORDS = WordList.of(stem + end for stem in STEMS for end in ("", "s", "ed", "ing"))


def odds(counts, language=""):
    """Of r-ed."""
    prior = morph_prior(WORDS, weights_for(language), counts=counts)
    return learn_morphs(prior).scores[prior.places(WORDS.number("red"))][1]


def counts_with(red):
    return np.array([red if form == "red" else 2 for form in WORDS.forms])


@pytest.mark.parametrize("language", ["", "en"])
def test_a_frequent_word_is_less_readily_cut(language):
    assert odds(counts_with(200), language) < odds(counts_with(1), language) - 1


def test_words_that_occur_once_each_are_a_bare_list():
    assert odds(np.ones(len(WORDS.forms), dtype=np.int64)) == odds(None)


def test_a_longer_text_does_not_make_every_word_frequent():
    assert odds(counts_with(2) * 100_000) == pytest.approx(odds(counts_with(2) * 1000), abs=0.05)


@pytest.mark.parametrize("words", [[], ["a"], ["a", "b"], ["aa"], ["a" * 64, "a" * 63]])
@pytest.mark.parametrize("count", [0, 1, 5])
def test_the_smallest_lists_have_finite_odds(words, count):
    prior = morph_prior(WordList.of(words), weights_for(""), counts=np.full(len(words), count))
    assert np.isfinite(learn_morphs(prior).scores[prior.inner]).all()


def test_the_probabilities_of_all_ways_to_cut_a_word_add_up():
    analysis, word = analyse_morphs(WORDS), WORDS.number("walked")
    every = [analysis.probability(word, cuts, THRESHOLD) for cuts in range(0, 64, 2)]
    assert sum(every) == pytest.approx(1)
    assert max(every) == pytest.approx(analysis.best_cuts(THRESHOLD)[1][word])


@pytest.mark.parametrize("text", ["banana tomato salami kimono", "aroma akita umami okapi edamame"])
def test_vowels_are_told_from_consonants(text):
    strings = Strings(text.split())
    assert set(map(chr, strings.codes[sound_classes(strings) == 2])) == set(text) & set("aeiou")
