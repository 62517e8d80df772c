"""How many of the first candidates are gold terms, beside YAKE, and what review adds."""

from collections.abc import Iterator, Sequence

import numpy as np
import yake

from benchmarks.measure import print_table
from fitting.terms import LANGUAGES, fit, gold_terms, plain, sample, text_of
from harrisgui.engine.terms.ranking import score
from harrisgui.runtime.arrays import Floats

_FIRST, _FIRST_PHRASES = 200, 100
_BATCH, _REVIEWED = 25, 100
Shares = tuple[float, float]


def shares(is_gold: Sequence[bool], is_phrase: Sequence[bool]) -> Shares:
    gold = np.array(is_gold)
    return 100 * gold[:_FIRST].mean(), 100 * gold[np.array(is_phrase)][:_FIRST_PHRASES].mean()


def ranked(language: str, compared: bool, scores: Floats) -> Shares:
    found, is_gold = sample(language, compared)
    order = np.argsort(-scores, kind="stable")
    return shares(is_gold[order], found.phrases.lengths[order] > 1)


def by_yake(language: str) -> Shares:
    found = yake.KeywordExtractor(lan=language, n=3, top=1500).extract_keywords(text_of(language))
    forms = list(dict.fromkeys(plain(form) for form, _ in found))
    return shares([form in gold_terms(language) for form in forms], [" " in form for form in forms])


def quality(language: str) -> Iterator[tuple[str, Shares]]:
    weights = fit([each for each in LANGUAGES if each != language])
    found, is_gold = sample(language, True)
    yield "By count", ranked(language, True, found.phrases.counts * 1.0)
    yield "YAKE", by_yake(language)
    yield "Language left out", ranked(language, True, score(found, {}, weights))
    yield "As shipped, fitted on these texts", ranked(language, True, score(found, {}))
    alone = score(sample(language, False)[0], {}, weights)
    yield "Language left out, nothing to compare with", ranked(language, False, alone)
    judged: dict[int, bool] = {}
    while len(judged) < _REVIEWED:
        scores = score(found, judged, weights)
        scores[list(judged)] = -np.inf
        judged |= {each: bool(is_gold[each]) for each in np.argsort(-scores)[:_BATCH].tolist()}
    for title, given in (("The rest after 100 answers, unlearnt", {}), ("… learnt", judged)):
        scores = score(found, given, weights)
        scores[list(judged)] = -np.inf
        yield title, ranked(language, True, scores)


def main() -> None:
    found = [dict(quality(language)) for language in LANGUAGES]

    def row(title: str) -> list[str]:
        cells = [each[title] for each in found]
        mean = np.mean(cells, axis=0)
        return [title, *(f"{a:.0f} / {b:.0f}" for a, b in cells), f"{mean[0]:.1f} / {mean[1]:.1f}"]

    title = "Gold terms among the first 200 / the first 100 phrases, %"
    print_table(title, ["", *LANGUAGES, "Mean"], map(row, found[0]))
