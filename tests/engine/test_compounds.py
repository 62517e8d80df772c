import pytest

from harrisgui.corpus.dictionaries import Dictionary, suggest_language
from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.engine.compounds.clouet_daille import Ingredients, PaperSplitter
from harrisgui.engine.compounds.ranker import Splitter
from harrisgui.engine.compounds.rules import Operation, Rules, parse_rules, shipped_rules
from harrisgui.engine.compounds.splits import Piece
from harrisgui.engine.compounds.tables import build_tables
from harrisgui.engine.evaluation.splits import gold_rank, share_within
from harrisgui.runtime.errors import HarrisError
from helpers import sample

GERMAN = parse_rules(shipped_rules("de"), "de")


def paper(lemmas, corpus=None, rules=GERMAN, **ingredients):
    tables = build_tables(Dictionary(lemmas.split()), corpus or {})
    return PaperSplitter(tables.vocabulary, rules, Ingredients(**ingredients))


@pytest.mark.parametrize(
    ("weighting", "scores"), [("frequency", [1.5, 1.25]), ("none", [1.0, 1.0])]
)
def test_the_papers_traktionsbatterie(weighting, scores):
    splitter = paper(
        "traktion trakt ion batterie", {"batterie": 1, "und": 9999}, weighting=weighting
    )
    exact = list(splitter.rank("Traktionsbatterie", force=True))[:2]
    assert [each.lemmas for each in exact] == [
        ["traktion", "batterie"],
        ["trakt", "ion", "batterie"],
    ]
    assert [each.score for each in exact] == pytest.approx(scores, abs=0.005)


def test_each_ingredient_can_be_switched_off():
    def best(word, **ingredients):
        split = paper("staat feind kraft", **ingredients).rank(word, force=True)[0]
        return split.lemmas, round(split.score, 3)

    assert best("Staatsfeind") == (["staat", "feind"], 1)
    assert best("Staatsfeind", rule_set="none") == (
        ["staat", "feind"],
        round(((5 / 6) ** 2 + 1) / 2, 3),
    )
    assert best("Staatsfeind", rule_set="none", similarity=1) == (["Staatsfeind"], 0)
    assert best("Hydrokraft") == (["hydro", "kraft"], 1)
    assert best("Hydrokraft", neoclassical=False) == (["Hydrokraft"], 0)


def test_a_linking_element_is_learnt_from_a_word_list():
    stems = [a + b for a in ("bal", "dor", "fin", "gul", "hem") for b in ("ka", "mo", "ri", "te")]
    words = stems + [f"{a}ng{b}" for a in stems[:10] for b in stems[10:]]
    tables = build_tables(Dictionary(), dict.fromkeys(words, 5))
    assert Operation(*max(tables.learnt, key=lambda each: each[3])[:3]) == Operation("ng")
    before = Splitter(tables, Rules()).rank(["hemtengbalka"], force=True, explain=True)[0][0]
    assert [(each.lemma, each.link) for each in before.pieces] == [("hemte", "ng"), ("balka", "")]
    assert sum(before.reasons.values()) == pytest.approx(before.score, abs=1e-3)


@pytest.mark.parametrize(
    ("lemma", "surface", "link"),
    [
        ("Staat", "Staats", "s"),
        ("Buch", "Bücher", "er"),
        ("вода", "водо", "о"),
        ("Schule", "Schul", ""),
    ],
)
def test_links(lemma, surface, link):
    assert Piece(lemma, surface).link == link


@pytest.mark.parametrize("text", ["[rules]\n-s > -\ns to e", "\n\n[rulez]", "[prefixes]\nun\n4x"])
def test_a_bad_rule_file_names_its_line(text):
    with pytest.raises(HarrisError, match=r"mine: line 3: "):
        parse_rules(text, "mine")


@pytest.mark.parametrize("language", ["de", "ru", "nl", "en", "xx"])
def test_the_shipped_rules_are_sound(language):
    assert bool(parse_rules(shipped_rules(language), language).rules) == (language != "xx")


def test_hunspell_dictionaries(write):
    write("a.aff", "SET ISO8859-1\n")
    path = write("a.dic", "3\nTür/PS\nkm\\/h\nHaus/X po:noun\n", "latin-1")
    assert read_words(path) == (["Tür", "km/h", "Haus"], [])


def test_the_language_is_suggested_only_when_it_can_be_told():
    assert [suggest_language(sample(each)) for each in ("de", "en")] == ["de", "en"]
    assert suggest_language("balka dormo finri gulte " * 50) == ""


def test_ranks_by_eye():
    ranks = [gold_rank([["a", "b"], ["Fuß", "Ball"]], ["fuss", "ball"]), gold_rank([["a"]], ["b"])]
    assert (ranks, share_within(ranks, 1), share_within(ranks, 5)) == ([2, None], 0, 0.5)
