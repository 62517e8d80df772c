from pathlib import Path

import pytest

from harrisgui.corpus.readers.gold import parse_gold
from harrisgui.corpus.text import Corpus, Document
from harrisgui.engine.evaluation.alignment import align
from harrisgui.engine.evaluation.disagreements import KINDS, compare, kind_of
from harrisgui.engine.evaluation.lexicons import f_by_cut_offs, jaccard, papers_size
from harrisgui.engine.evaluation.words import boundary_score
from harrisgui.lexicon.storage.merge import cohens_kappa


def aligned(text, gold):
    return align(Corpus([Document("text", text)]), parse_gold(gold, Path("gold.txt")).sentences)


def test_words_boundaries_and_kinds_by_eye():
    found, gold = (aligned("abcdefgh", each).spans for each in ("a b cd ef g h", "ab c d e fg h"))
    comparison = compare(found, gold, Corpus([Document("text", "abcdefgh")]).line_starts)
    assert (comparison.words.precision, comparison.words.recall) == (1 / 6, 1 / 6)
    assert (comparison.boundaries.precision, comparison.boundaries.recall) == (3 / 5, 3 / 5)
    stretches = comparison.stretches()
    assert (stretches.starts.tolist(), stretches.ends.tolist()) == ([0, 2, 4], [2, 4, 7])
    assert (kind_of(2, 1), kind_of(1, 2), kind_of(2, 2)) == KINDS


def test_lines_that_differ_are_named_and_not_scored():
    reference = aligned("ab\nextra\n\ncd.ef.\ngh\nijk\nlm", "a b\ncd .\nef .\ng X\ni j\nl m")
    assert [token.form for token in reference.tokens] == ["a", "b", "cd", ".", "ef", ".", "l", "m"]
    assert [line for line, _ in reference.unmatched_gold] == [4, 5]
    assert reference.scored_lines.tolist() == [True, False, True, True, False, False, True]


@pytest.mark.parametrize(
    "text",
    [
        "我/Nh　喝/VC 茶/Na",
        "(S (NP (Nh 我) (-NONE- *))\n (VP (VC 喝) (NP (Na 茶))))",
        "#1:1.[1] S(agent:NP(Head:Nh:我)|VP(Head:VC:喝|goal:NP(Head:Na:茶)))#(PERIODCATEGORY)",
        "# text\n"
        + "\n".join(
            f"{n}\t{w}\t_\t{t}" + "\t_" * 6
            for n, w, t in ((1, "我", "Nh"), (2, "喝", "VC"), (2.1, "x", "X"), (3, "茶", "Na"))
        ),
    ],
)
def test_gold_formats(text):
    (sentence,) = parse_gold(text, Path("gold")).sentences
    assert [token.words[0] for token in sentence.tokens] == [
        ("我", "Nh"),
        ("喝", "VC"),
        ("茶", "Na"),
    ]
    assert sentence.depths == ([3, 2] if "NP" in text else [])


def test_tables_of_splits_and_of_morphs():
    splits = parse_gold("word\tparts\nStaatsfeind\tStaat + -s- + Feind", Path("g.tsv"))
    assert (splits.parts, splits.are_morphs) == ({"Staatsfeind": ["Staat", "Feind"]}, False)
    assert parse_gold("Word;Parts\nwalked;walk + ed", Path("g.csv")).are_morphs


def test_lexicon_measures_by_eye():
    scores = f_by_cut_offs(["a", "x", "b"], ["b", "a"])
    assert scores.tolist() == [[0, 2 / 3], [0, 1 / 2], [1 / 2, 4 / 5]]
    assert papers_size(scores, 3) == 3
    assert jaccard({"a", "x", "b"}, {"a", "b"}) == 2 / 3
    score = boundary_score([["un", "able"], ["cat"]], [["un", "ab", "le"], ["cat"]])
    assert (score.precision, score.recall) == (1, 0.5)


def test_kappa_by_eye():
    pairs = [("y", "y")] * 20 + [("y", "n")] * 5 + [("n", "y")] * 10 + [("n", "n")] * 15
    assert cohens_kappa(pairs) == pytest.approx(0.4)
    assert cohens_kappa([("y", "y")]) is cohens_kappa([]) is None
