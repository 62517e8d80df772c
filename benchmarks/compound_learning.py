"""How the compound splitter gains from a simulated reviewer, and how quickly it follows one.

The reviewer takes the first words of the queue that the gold lists have, and gives their gold
splits. The language is left out of the prior's fit, and the reviewed words out of every score.
"""

import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice, starmap
from statistics import mean, median

from benchmarks.measure import print_table
from benchmarks.points import record_curves
from benchmarks.reviewer import asked_by
from fitting.compounds import (
    LANGUAGES,
    LIST_ALONE,
    TEXT_AND_LIST,
    derived_words,
    fit,
    gold_splits,
    simple_words,
    splitter_for,
)
from fitting.data import lines_of
from harrisgui.corpus.dictionaries import Dictionary
from harrisgui.engine.compounds.ranker import Splitter
from harrisgui.engine.compounds.rules import Rules
from harrisgui.engine.compounds.splits import laid_over
from harrisgui.engine.compounds.tables import build_tables
from harrisgui.engine.compounds.teaching import taught
from harrisgui.engine.evaluation.splits import comparable
from harrisgui.engine.weights import Weights
from harrisgui.project.analyses.compounds.analysis import changed_splits, find_compounds
from harrisgui.project.analyses.compounds.splitter import TaughtSplitter

BATCH, CHECKPOINTS = 25, (0, 25, 50, 100, 200)
WITHOUT_DICTIONARY = {
    "de": TEXT_AND_LIST,
    "ru": TEXT_AND_LIST,
    "nl": LIST_ALONE,
    "fi": TEXT_AND_LIST,
    "en": TEXT_AND_LIST,
}
Gold = Mapping[str, Sequence[str]]


def gold_lemmas(language: str) -> Gold:
    gold: dict[str, Sequence[str]] = {}
    for fitting in (True, False):
        whole = simple_words(language, fitting) + derived_words(language, fitting)
        gold |= {word: [word] for word in whole}
        gold |= {word: parts for word, parts, _ in gold_splits(language, fitting)}
    return gold


@cache
def prior_without(language: str, kind: str) -> Weights:
    return fit(kind, [each for each in LANGUAGES[kind] if each != language])


def reviewed(splitter: Splitter, gold: Gold, words: Sequence[str]) -> TaughtSplitter:
    splits = starmap(laid_over, ((word, gold[word]) for word in words))
    return TaughtSplitter(taught(splitter, splits), None, frozenset(words))


def top_1(splitter: Splitter, gold: Gold, words: Sequence[str], force: bool) -> float:
    ranked = splitter.rank(words, 1, force)
    return 100 * mean(
        comparable(splits[0].lemmas) == comparable(gold[word])
        for word, splits in zip(words, ranked, strict=True)
    )


def review(language: str, setting: str) -> tuple[dict[int, float], list[float]]:
    """Top 1 of the compounds at each checkpoint. And on the words that are left after 100
    decisions: that score unaided and taught, and the same with whole words in play."""
    splitter, gold = splitter_for(language, setting), gold_lemmas(language)
    splitter = replace(splitter, weights=prior_without(language, splitter.tables.vocabulary.kind))
    curve, paired, asked = {}, [], list[str]()
    for made in range(0, CHECKPOINTS[-1] + 1, BATCH):
        analyser = reviewed(splitter, gold, asked)
        rest = [word for word in gold if word not in analyser.decided]
        compounds = [word for word in rest if len(gold[word]) > 1]
        if made in CHECKPOINTS:
            curve[made] = top_1(analyser.splitter, gold, compounds, True)
        if made == 100:
            paired = [
                top_1(each, gold, words, force)
                for words, force in ((compounds, True), (rest, False))
                for each in (splitter, analyser.splitter)
            ]
        found = find_compounds(analyser, Counter(rest))
        asked += [row.form for row in islice(asked_by("compounds", found, BATCH), BATCH)]
    return curve, paired


def speed_rows() -> Iterator[list[object]]:
    """With 500 decisions in force and no dictionary, as the window does it."""
    gold, dutch = gold_lemmas("nl"), lines_of("morphology", "nl-words.txt")
    for words in (dutch[:: len(dutch) // 10_000][:10_000], dutch):
        counts = Counter(words)
        splitter = Splitter(build_tables(Dictionary(), counts), Rules())
        old, times = find_compounds(TaughtSplitter(splitter, None), counts), []
        for _ in range(3):
            start, analyser = time.perf_counter(), reviewed(splitter, gold, list(gold)[:500])
            learnt, new = time.perf_counter(), find_compounds(analyser, counts)
            changed_splits(old, new)
            assert new.questions
            times.append((learnt - start, time.perf_counter() - start))
        yield [f"{len(words):,}", *(f"{median(each):.2f} s" for each in zip(*times, strict=True))]


def main() -> None:
    alone = {language: review(language, each) for language, each in WITHOUT_DICTIONARY.items()}
    helped = {language: review(language, "frequencies") for language in ("de", "ru", "nl", "en")}
    header = ["Language", *map(str, CHECKPOINTS), "Same compounds, 0 → 100", "All words, 0 → 100"]
    for title, results in (("the corpus alone", alone), ("a dictionary", helped)):
        cells = {name: [*curve.values(), *paired] for name, (curve, paired) in results.items()}
        cells["Mean"] = [mean(each) for each in zip(*cells.values(), strict=True)]
        rows = (
            [name, *curve, f"{unaided:.1f} → {learnt:.1f}", f"{all_unaided:.1f} → {all_learnt:.1f}"]
            for name, (*curve, unaided, learnt, all_unaided, all_learnt) in cells.items()
        )
        print_table(f"Top 1 after so many decisions, with {title}", header, rows)
    record_curves("compounds", {language: curve for language, (curve, _) in alone.items()})
    header = ["Words", "Until the open word follows", "Until the whole queue does"]
    print_table("Splitting again after a decision", header, speed_rows())
