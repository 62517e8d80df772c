import pytest

from harrisgui.corpus.dictionaries import Dictionary
from harrisgui.engine.compounds.ranker import LEARNT, Splitter
from harrisgui.engine.compounds.rules import Operation, Rules
from harrisgui.engine.compounds.splits import Piece, laid_over
from harrisgui.engine.compounds.tables import build_tables
from harrisgui.engine.compounds.teaching import instructive_words, operation_of, taught

HEADS = ["balka", "dormi", "finte", "gulpa", "hemri"]
STEMS = ["trav", "pesk", "mold", "kriz", "snub", "vast", "lunk", "brem"]
# The lemma ends in -a, which is -o in a compound, and never stands alone in the text.
GOLD = {f"{stem}o{HEADS[at % 5]}": [f"{stem}a", HEADS[at % 5]] for at, stem in enumerate(STEMS)}


@pytest.fixture(scope="module")
def splitter():
    counts = dict.fromkeys(HEADS, 20) | dict.fromkeys(GOLD, 1)
    return Splitter(build_tables(Dictionary(), counts), Rules())


def decided(count):
    return [laid_over(*each) for each in list(GOLD.items())[:count]]


def best(splitter, words, force=True):
    return [splits[0].lemmas for splits in splitter.rank(words, 1, force)]


def test_a_joint_is_learnt_for_lemmas_that_the_corpus_lacks(splitter):
    rest = list(GOLD)[5:]
    assert not any(
        found == GOLD[word] for word, found in zip(rest, best(splitter, rest), strict=True)
    )
    learnt = taught(splitter, decided(5))
    assert best(learnt, rest) == [GOLD[word] for word in rest]
    for split in learnt.rank(rest[:1], 30, explain=True)[0]:
        assert split.reasons[LEARNT]
        assert sum(split.reasons.values()) == pytest.approx(split.score, abs=1e-3)


def test_the_same_decisions_give_the_same_scores_and_none_give_the_prior(splitter):
    one, other = (taught(splitter, each) for each in (decided(5), decided(5)[::-1]))
    assert one.rank(list(GOLD)) == other.rank(list(GOLD))
    assert taught(splitter, []).rank(list(GOLD)) == splitter.rank(list(GOLD))


def test_words_left_whole_teach_too(splitter):
    *refused, other = (head + "balka" for head in HEADS)
    assert best(splitter, [other], force=False) == [["hemri", "balka"]]
    learnt = taught(splitter, [laid_over(word, [word]) for word in refused])
    assert best(learnt, [other], force=False) == [[other]]


def test_an_inflected_head_keeps_the_lemma_that_it_was_given(splitter):
    learnt = taught(splitter, [laid_over("dormibalkan", ["dormi", "balka"])])
    assert best(learnt, ["gulpabalkan"]) == [["gulpa", "balka"]]


@pytest.mark.parametrize(
    ("word", "lemmas"),
    [("a", "a b c"), ("ab", "ab"), ("e-mail", "e mail"), ("travobalka", "unrelated words")],
)
def test_a_split_that_cannot_be_learnt_from_does_no_harm(splitter, word, lemmas):
    learnt = taught(splitter, [laid_over(word, lemmas.split())])
    assert best(learnt, ["dormibalka"]) == [["dormi", "balka"]]


def test_a_batch_of_questions_does_not_repeat_itself(splitter):
    words = [f"{stem}o{head}" for stem in STEMS[:2] for head in HEADS]
    first, second, *_ = order = instructive_words(splitter, words, []).tolist()
    assert sorted(order) == list(range(len(words)))
    assert words[first][:4] != words[second][:4]
    assert words[first][5:] != words[second][5:]


@pytest.mark.parametrize(
    ("lemma", "surface", "operation"),
    [
        ("Staat", "Staats", Operation("s")),
        ("Buch", "Bücher", Operation("er", umlaut=True)),
        ("Schule", "Schul", Operation("", "e")),
        ("ложь", "лже", Operation("лже", "ложь")),
        ("something", "otherwise", None),
    ],
)
def test_the_operation_that_a_part_shows(lemma, surface, operation):
    assert operation_of(Piece(lemma, surface)) == operation


@pytest.mark.parametrize(
    ("lemmas", "surfaces"),
    [
        ("Staat Feind", "Staats feind"),
        ("Kranke Haus", "Kranken häuser"),
        ("backen Haus", "Back haus"),
        ("Arbeit Ei", "Arbeits ei"),
        ("Wind Kraft Anlage", "Wind kraft anlagen"),
    ],
)
def test_lemmas_are_laid_over_their_word(lemmas, surfaces):
    split = laid_over(surfaces.replace(" ", ""), lemmas.split())
    assert [piece.surface for piece in split.pieces] == surfaces.split()
