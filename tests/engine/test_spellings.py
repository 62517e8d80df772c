import random
from itertools import combinations

import numpy as np
import pytest

from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.variants import VariantGroups, preferred_spelling
from harrisgui.engine.headwords.vocabulary import vocabulary_of
from harrisgui.engine.spellings.pairs import near_pairs
from harrisgui.engine.spellings.ranking import learnt_scores, pairs_between, survey_of
from helpers import analyse, sample, shared


def distance(one, other):
    """With transpositions."""
    table = {(i, j): i + j for i in range(len(one) + 1) for j in range(len(other) + 1)}
    for i, a in enumerate(one, 1):
        for j, b in enumerate(other, 1):
            ways = [table[i - 1, j] + 1, table[i, j - 1] + 1, table[i - 1, j - 1] + (a != b)]
            if i > 1 and j > 1 and (a, b) == (other[j - 2], one[i - 2]):
                ways.append(table[i - 2, j - 2] + 1)
            table[i, j] = min(ways)
    return table[len(one), len(other)]


def test_the_index_finds_the_pairs_that_comparing_all_finds():
    draw, words = random.Random(0), set()
    for _ in range(40):
        words.add(word := "".join(draw.choices("abcde𠮷", k=draw.randint(3, 9))))
        for _ in range(3):
            at = draw.randrange(len(word) + 1)
            new = draw.choice(["", "a", "e", word[at : at + 2][::-1]])
            word = word[:at] + new + word[at + draw.choice([len(new), 1, 0]) :]
            words.add(word)
    words = sorted(each for each in words if len(each) >= 3)
    counts = np.array([draw.randint(1, 5) for _ in words])
    pairs = near_pairs(words, counts)
    found = [(words[a], words[b]) for a, b in zip(pairs.rarer, pairs.other, strict=True)]
    wanted = {
        (a, b) for a, b in combinations(words, 2) if distance(a, b) <= 1 + (min(len(a), len(b)) > 5)
    }
    assert len(wanted) > 80 and wanted <= {tuple(sorted(each)) for each in found}
    assert len(found) == len(set(map(frozenset, found)))
    assert all(distance(*each) <= 2 for each in found)
    assert (counts[pairs.rarer] <= counts[pairs.other]).all()


@pytest.mark.parametrize(
    ("one", "other", "edits"),
    [
        ("vnd", "und", [("v", "u")]),
        ("daß", "dass", [("ß", "ss")]),
        ("recieve", "receive", [("ie", "ei")]),
        ("recomend", "recommend", [("m", "mm")]),
        ("llama", "lama", [("ll", "l")]),
        ("arond", "around", [("", "u")]),
        ("keyne", "keine", [("y", "i")]),
        ("heymlych", "heimlich", [("y", "i")]),
        ("vnterwegs", "unterweg", [("v", "u"), ("s", "")]),
        ("house", "mouth", None),
        ("page3", "page4", None),
        ("page", "page4", None),
        ("ba7a", "baʔa", [("7", "ʔ")]),
    ],
)
def test_an_edit_is_a_pair_of_strings(one, other, edits):
    pairs, _ = pairs_between([(one, other)])
    assert (pairs.edits(0) if len(pairs) else None) == edits


def test_thousands_of_near_forms_make_a_bounded_number_of_pairs():
    words = [f"stem{a}{b}end" for a in "abcdefghijklmnopqrst" for b in "abcdefghijklmnopqrst"]
    assert len(words) < len(near_pairs(words, np.ones(len(words), int))) <= 8 * len(words)


@pytest.mark.parametrize(
    "text", ["", "1 2 3", "a b", "word", "one two", "x" * 500 + " " + "x" * 501]
)
def test_a_text_without_pairs_has_no_scores(text):
    survey = survey_of(vocabulary_of(analyse(text, spacing="spaced").tokens))
    assert not len(learnt_scores(survey, {("abc", "abd"): True}))


@pytest.fixture(scope="module")
def survey():
    text = sample("de")
    return survey_of(vocabulary_of(analyse(f"{text}\n{text[:3000].replace('ei', 'ey')}").tokens))


def rows_with(survey, edit):
    return [e for e in range(len(survey.pairs)) if [*map(sorted, survey.pairs.edits(e))] == [edit]]


def test_a_second_typists_habit_leads_unaided(survey):
    assert set(np.argsort(-survey.prior)[:10].tolist()) <= set(rows_with(survey, ["i", "y"]))


@pytest.mark.parametrize("same", [True, False])
def test_an_answer_teaches_its_edit_though_its_words_have_left_the_text(survey, same):
    moved = learnt_scores(survey, {("zzeitz", "zzeytz"): same}) - survey.prior
    assert (moved[rows_with(survey, ["i", "y"])] * (1 if same else -1) > 0.2).all()


def test_a_harmless_edit_does_not_excuse_another():
    survey = survey_of(vocabulary_of(analyse("bleiben bleyben treibst treybt").tokens))
    moved = learnt_scores(survey, {(f"{e}eit", f"{e}eyt"): True for e in "zswl"}) - survey.prior
    alone, mixed = moved[survey.find([("bleiben", "bleyben"), ("treibst", "treybt")])]
    assert mixed < alone / 2


def test_the_shipped_prior_ranks_a_real_corpus():
    rows = [e.split("\t") for e in shared("spellings", "sl.tsv").read_text("utf-8").splitlines()]
    words = vocabulary_of(analyse(" ".join(e[0] for e in rows), spacing="tokenized").tokens)
    standard, survey = {words.number(a): b for a, b in rows}, survey_of(words)
    best = np.argsort(-survey.prior)[:100]
    ends = zip(survey.pairs.rarer[best], survey.pairs.other[best], strict=True)
    assert sum(standard[a] == standard[b] for a, b in ends) >= 85


@pytest.mark.parametrize(
    ("answers", "name"),
    [("ab bc", "c"), ("bc ab", "c"), ("ab ac", "c"), ("ab bc ca", "a"), ("ac bc ab", "c")],
)
def test_chains_and_circles_leave_one_spelling(answers, name):
    groups = VariantGroups(Orthography("spaced"))
    for variant, preferred in answers.split():
        groups.join(variant, preferred)
    assert groups.preferred() == {each: name for each in "abc" if each != name}


def test_a_variant_keeps_its_capitals_and_a_name_gives_its_own():
    groups = VariantGroups(orthography := Orthography("spaced", dotless_i=True))
    for pair in ("Yki İki", "ankra Ankara"):
        groups.join(*pair.split())
    forms = ["yki", "Yki", "YKİ", "ankra", "iki"]
    assert [preferred_spelling(each, groups.preferred(), orthography) for each in forms] == [
        *("iki", "İki", "İKİ", "Ankara", "iki")
    ]
