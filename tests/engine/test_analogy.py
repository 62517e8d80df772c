from functools import cache
from itertools import combinations_with_replacement, pairwise, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harrisgui.engine.analogy.cycles import count_cycles
from harrisgui.engine.analogy.langlais import rank_factorizations
from harrisgui.engine.analogy.morphs import THRESHOLD, analyse_morphs
from harrisgui.engine.analogy.proportion import degree, minimal_factorizations, solve_words
from harrisgui.engine.analogy.search import build_index, find_analogies
from harrisgui.engine.analogy.word_list import WordList, cuts_of, pieces_of
from harrisgui.engine.evaluation.words import boundary_score
from harrisgui.runtime.errors import HarrisError
from helpers import shared


@cache
def factorizations(word, n):
    places = combinations_with_replacement(range(len(word) + 1), n - 1)
    return [tuple(word[a:b] for a, b in pairwise((0, *cuts, len(word)))) for cuts in places]


def by_definition(x, y, z, t):
    """The degree, and how the minimal factorizations cut t: Definition 2, tried in full."""
    if sorted(x + t) != sorted(y + z):
        return None
    for n in range(1, len(x) + len(t) + 1):
        found = set()
        # Two like columns in a row could be one, so in a minimal factorization they alternate.
        for fx, ft, first in product(factorizations(x, n), factorizations(t, n), (0, 1)):
            columns = [
                (a, b) if (i + first) % 2 else (b, a)
                for i, (a, b) in enumerate(zip(fx, ft, strict=True))
            ]
            if ("".join(a for a, _ in columns), "".join(b for _, b in columns)) == (y, z):
                found.add(cuts_of(filter(None, ft)))
        if found:
            return n, found
    return None


def searched(words, t, max_degree=None):
    index = build_index(WordList.of(words))
    found, result = find_analogies(index, t, max_degree), {}
    for number, triple in enumerate(found.triples):
        x, y, z = (index.words.forms[each] for each in triple)
        result[x, *sorted([y, z])] = (
            found.degrees[number],
            set(found.t_cuts[found.owners == number].tolist()),
        )
    assert len(result) == len(found)
    return result


@pytest.mark.slow
@settings(max_examples=25)
@given(
    st.sets(st.text("ab山", min_size=1, max_size=4), min_size=8, max_size=16),
    st.text("ab山", min_size=1, max_size=4),
)
def test_the_search_equals_the_definition(words, t):
    expected = {}
    for x, (y, z) in product(words - {t}, combinations_with_replacement(sorted(words - {t}), 2)):
        if x not in (y, z):
            verdict = by_definition(x, y, z, t)
            assert degree(x, y, z, t) == (verdict and verdict[0])
            expected |= {(x, y, z): verdict} if verdict else {}
    assert searched(sorted(words), t) == expected
    assert searched(sorted(words), t, 2) == {
        key: each for key, each in expected.items() if each[0] == 2
    }


@given(st.sets(st.text("abc", min_size=1, max_size=4), min_size=4, max_size=25))
def test_cycles_equal_enumeration(words):
    cuts = [(word[:at], word[at:]) for word in sorted(words) for at in range(len(word) + 1)]
    prefixes, suffixes = (
        np.unique([each[side] for each in cuts], return_inverse=True)[1] for side in (0, 1)
    )
    letters = np.array([[ord(("^" + p)[-1]), ord((s + "$")[0])] for p, s in cuts])
    for (p, s), counts in zip(
        cuts, count_cycles(prefixes, suffixes, *letters.T).tolist(), strict=True
    ):
        others = [
            (q, r) for q, r in cuts if q != p and r != s and p + r in words and q + s in words
        ]
        same = [(q[-1:] == p[-1:]) + (r[:1] == s[:1]) for q, r in others]
        assert counts == [same.count(0), same.count(2)]


@pytest.mark.parametrize(
    ("words", "least"),
    [
        ("cordially cordial appreciatively appreciative", 2),
        ("marcher marchons parler parlons", 2),
        ("unable unhappy able happy", 2),
        ("republishing unpublished rediscovering undiscovered", 3),
        ("prozabewerking prozawerk betekening teken", 4),
        ("prozawerk invloed prozabewerking beinvloeding", 4),
        ("arsala mursilun aslama muslimun", 5),
        ("读书 写书 读字 写字", 2),
    ],
)
def test_the_papers_examples(words, least):
    x, y, z, t = words.split()
    assert degree(x, y, z, t) == least == searched([x, y, z], t)[x, *sorted([y, z])][0]
    assert t in [each.word for each in solve_words(x, y, z)] or least > 3


def test_a_minimal_factorization_shows_the_alternations():
    columns = next(minimal_factorizations("cordially", "cordial", "appreciatively", "appreciative"))
    assert [(each.x, each.t) for each in columns] == [("cordial", "appreciative"), ("ly", "")]
    assert solve_words("walk", "walked", "jump")[0][:2] == ("jumped", 2)
    assert solve_words("a", "b", "c") == []


def test_letters_are_graphemes_up_to_the_limit():
    letter = "e\u0329"
    t = letter * 63 + "s"
    index = build_index(WordList.of(["cat", "cats", letter * 63]))
    assert pieces_of(t, rank_factorizations(find_analogies(index, t))[0].cuts) == [letter * 63, "s"]
    with pytest.raises(HarrisError, match="65 letters"):
        find_analogies(index, t + "s")


@pytest.mark.parametrize(("name", "floor"), [("en-lemmas", 68), ("en", 86), ("cs", 75), ("mn", 79)])
def test_boundary_f_of_the_default(name, floor):
    def lines(suffix):
        return shared("morphology", f"{name}-{suffix}").read_text(encoding="utf-8").splitlines()

    gold = {
        word: parts.split(" + ")
        for word, parts in (line.split("\t") for line in lines("gold.tsv")[1:])
    }
    words = WordList.of([*lines("words.txt"), *gold])
    analysis = analyse_morphs(words, language=name[:2])
    cuts = analysis.best_cuts(THRESHOLD)[0]
    assert (
        100
        * boundary_score(
            [pieces_of(word, cuts[words.number(word)]) for word in gold], gold.values()
        ).f
        >= floor
    )
    some = [words.number(word) for word in list(gold)[:50]]
    assert [analysis.rank(word, THRESHOLD, 5)[0].cuts for word in some] == [
        cuts[word] for word in some
    ]
