"""Linking words to their translations, in a small made-up language."""

import random

import numpy as np
import pytest

from harrisgui.engine.translations.linker import Linker
from harrisgui.engine.translations.links import Links, Words, rivals
from harrisgui.engine.translations.terms import Language, Terms
from harrisgui.project.analyses.translations.language import language_code, load_language

STEMS = ["bakul", "tiron", "mesha", "lopig", "wanu", "serek", "dofi", "gumba", "yalte", "nizor"]
ENDINGS = ["", "ak", "imu", "ose", "un", "eti"]
MEANINGS = {
    "en": "dog river stone house woman canoe fire tree bird knife",
    "de": "Hund Fluss Stein Haus Frau Boot Feuer Baum Vogel Messer",
    "zh": "狐狸 河流 石头 房子 女人 小船 火焰 森林 老鹰 刀子",
    "": "anjing sungai batu rumah wanita perahu api pohon burung pisau",
}
FRAMES = {"en": "The {} is by the {} and a {}.", "de": "Der {} ist bei dem {} und ein {}."}
FRAMES |= {"zh": "{}在{}和{}的旁边。", "": "{} di {} dan {}"}


def linked(lines, translations, language):
    numbers = {}
    forms = [numbers.setdefault(word, len(numbers)) for line in lines for word in line]
    places = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    words = Words(list(numbers), np.array(forms), places, np.zeros(len(forms), dtype=bool))
    return Linker(Links(words, Terms(translations, language)))


def firsts(linker, known=None):
    ranked, spellings = linker.ranked(known or {}), linker.links.terms.spellings
    return dict(zip(ranked.words[::-1], (spellings[e] for e in ranked.lemmas[::-1]), strict=True))


@pytest.mark.parametrize("code", MEANINGS)
def test_inflected_words_find_their_meanings_in_any_language_of_translation(code):
    draw, meanings = random.Random(0), MEANINGS[code].split()
    chosen = [draw.sample(range(len(STEMS)), 3) for _ in range(40)]
    translations = [FRAMES[code].format(*(meanings[n] for n in own)) for own in chosen]
    chosen = [draw.sample(own, 3) for own in chosen]  # so that the order says nothing
    lines = [[STEMS[n] + draw.choice(ENDINGS) for n in own] for own in chosen]
    assert not code or language_code(translations, "") == code
    found = firsts(linked(lines, translations, load_language(code)))
    right = [meanings[n] for own in chosen for n in own]
    assert np.mean([found[at] == each for at, each in enumerate(right)]) > 0.85


def test_a_known_gloss_uses_up_its_word_of_the_translation():
    linker = linked([["bakul", "tiron"]], ["The dog is in the river."], load_language("en"))
    for taken, left in [("dog", "river"), ("river", "dog")]:
        assert firsts(linker, {0: linker.links.terms.numbers_in(taken)})[1] == left


def test_terms_are_lemmas_and_only_names_keep_their_capitals():
    terms = Terms(["Thinking of Maria's dogs, he didn't go.", "Rain fell."], load_language("en"))
    assert terms.spellings == [
        "think",
        "of",
        "Maria",
        "dog",
        "he",
        "do",
        "not",
        "go",
        "rain",
        "fall",
    ]
    assert terms.places_of(terms.numbers_in("dog.PL"), "Two dogs, one Dog") == [(4, 8), (14, 17)]


def test_a_script_with_no_spaces_and_no_word_list_is_cut_by_the_segmenter():
    terms = Terms(["หมากินปลา", "แมวกินปลา", "หมาเห็นแมว"] * 5, load_language(""))
    assert len(terms.lines) > 15
    assert all(each in "หมากินปลา แมวกินปลา หมาเห็นแมว" for each in terms.keys)


def test_a_very_long_line_has_no_more_links_a_word_than_a_short_one():
    words = [f"w{n}" for n in range(600)]
    assert len(linked([words], [" ".join(words)], Language()).links.pair) == 600 * 40


def test_translations_with_no_words_suggest_nothing():
    assert not firsts(linked([["bakul"]], ["…"], Language()))


def test_a_rival_is_the_best_other_one():
    found = rivals(np.array([0, 0, 0, 1, 1, 2]), np.array([1.0, 3, 2, 4, 4, 5]), 3)
    assert found.tolist() == [3, 2, 3, 4, 4, 0]
