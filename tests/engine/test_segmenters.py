import numpy as np
import pytest

from harrisgui.engine.evaluation.words import word_score
from harrisgui.engine.segmentation import default, ngrams
from harrisgui.engine.segmentation.candidates import RANKINGS, rank
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.segmenter import segment
from harrisgui.runtime import parallel
from helpers import analyse, judge, make_project, sample, segmented, shared, tokens_of, words_of


@pytest.mark.parametrize(
    ("name", "floor"), [("zh-gsdsimp", 81), ("zh-sinica", 81), ("ja-gsd", 75), ("th-pud", 72)]
)
def test_word_f_of_the_default(name, floor):
    lines = shared("segmentation", f"{name}.txt").read_text(encoding="utf-8").splitlines()
    gold = [line.split() for line in lines]
    words = analyse("\n".join(map("".join, gold)))
    found = [line.split() for line in segmented(words).split("\n")]
    assert 100 * word_score(found, gold).f >= floor
    if name == "zh-sinica":
        known = {word for line in gold for word in line}
        best = rank(words.candidates, "default")[0][:1000]
        assert sum(words.candidates.forms[i] in known for i in best) >= 960


@pytest.mark.parametrize("method", ["default", "nvbe"])
def test_neither_cores_nor_parts_change_the_words(method, monkeypatch):
    whole = analyse(sample("zh"), method=method).segmentation
    monkeypatch.setattr(ngrams, "_SPANS_IN_PART", 4000)
    monkeypatch.setattr(ngrams, "PART", 500)
    in_parts = []
    for threads in (1, 5):
        monkeypatch.setattr(parallel, "_THREADS", threads)
        in_parts.append(analyse(sample("zh"), method=method).segmentation.probability)
    assert np.array_equal(*in_parts)
    assert in_parts[0] == pytest.approx(whole.probability, abs=1e-3)


def test_a_fit_on_a_sample_finds_nearly_the_same_words(monkeypatch):
    whole = analyse(sample("zh")).segmentation
    monkeypatch.setattr(ngrams, "_SPANS_IN_PART", 1000)
    monkeypatch.setattr(default, "_LEAST_SAMPLE", len(whole.cuts) // 13)
    assert 0.95 < np.mean(analyse(sample("zh")).segmentation.cuts == whole.cuts) < 1


def test_word_score_by_eye():
    score = word_score([["a", "b", "cd"]], [["ab", "cd"]])
    assert (score.precision, score.recall, score.f) == (1 / 3, 1 / 2, 0.4)


def test_magistry_cuts_at_rises_and_takes_the_weakest_figure_of_the_best_occurrence():
    words = analyse(sample("zh"), method="magistry", order=1)
    tokens, edges = words.tokens, words.tokens.units.edges
    rise = words.segmenter.curves(np.arange(len(edges))).variation
    assert (words.segmentation.cuts == (edges | (rise > 1e-5))).all()
    best = {}
    for token in range(len(tokens)):
        first, stop = tokens.gaps[token : token + 2]
        figures = [rise[gap] for gap in (first, stop) if not edges[gap]]
        figures += [-rise[gap] for gap in range(first + 1, stop)]
        best[tokens.text(token)] = max(best.get(tokens.text(token), -9), min(figures, default=0))
    found = words.candidates
    assert found.confidence.tolist() == pytest.approx([best[form] for form in found.forms])


def test_huang_and_powers_exactly_as_in_the_paper():
    words = analyse(sample("zh"), method="huang-powers", rule="paper")
    edges = words.tokens.units.edges
    at = words.segmenter.curves(np.arange(len(edges)))
    for gap in np.flatnonzero(~edges):
        sides = (gap - 1, gap + 1)
        crest = any(
            all(curve[gap] > curve[side] + 1e-5 for side in sides)
            for curve in (at.entropy_ahead, at.entropy_behind)
        )
        high = at.entropy_ahead[gap] + at.entropy_behind[gap] > 9 + 1e-5
        trough = all(at.pmi[side] - at.pmi[gap] > 3 + 1e-5 for side in sides)
        assert words.segmentation.cuts[gap] == (crest or high or trough)


def test_the_four_rankings():
    found = analyse(sample("zh"), method="magistry").candidates
    n, c = found.counts, found.confidence
    expected = {"frequency": n, "product": c * n, "log": c * np.log(n), "confidence": c}
    for name in RANKINGS:
        order, scores = rank(found, name)
        assert scores == pytest.approx(expected.get(name, expected["log"]))
        assert (np.diff(scores[order]) <= 0).all()


@pytest.mark.parametrize("method", METHODS)
def test_every_method_follows_decisions(method):
    text = sample("zh")
    words = analyse(text, method=method)
    whole = max((f for f in words.candidates.forms if len(f) == 2), key=words.tokens.count)
    long = text[:6]
    forced, forbidden = text.index("公路") + 1, text.index("，")
    guidance = Guidance(
        frozenset([long]),
        frozenset([long]),
        frozenset([whole]),
        frozenset([forced]),
        frozenset([forbidden]),
    )
    tokens = segment(words.segmenter, guidance).tokens
    assert (tokens.count(whole), tokens.count(long)) == (0, 1)
    assert forced in tokens.starts
    assert forbidden not in tokens.starts
    assert (segment(words.segmenter, Guidance()).cuts == words.segmentation.cuts).all()


def test_numbers_can_join_their_classifiers():
    text = sample("zh") + "\n那是1987年，很早。"
    assert "1987" in tokens_of(text)
    assert "1987年" in tokens_of(text, numbers="joined")


def test_words_as_units_find_multi_word_units():
    assert any("_" in token for token in tokens_of(sample("en"), unit="token"))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("text", ["哈" * 30_000, "山", "。。", "12", "a" * 5000 + "b"])
def test_degenerate_texts_lose_nothing(text, method):
    assert "".join(tokens_of(text, method=method)) == text


def test_an_accepted_word_that_the_analysis_had_not_found_is_kept_whole(tmp_path):
    forms = ["四十多公里", "几十户人家", "向阳的山坡", "最后一座"]
    project = make_project(tmp_path, sample("zh"))
    assert not any(map(words_of(project).tokens.count, forms))
    assert all(map(words_of(judge(project, "accepted", *forms)).tokens.count, forms))
