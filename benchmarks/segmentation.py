"""The quality of the segmenters, of the rankings and of the boundary probability."""

from itertools import accumulate

import numpy as np

from benchmarks.measure import print_table
from fitting.data import (
    HELD_OUT,
    PEOPLES_DAILY,
    SEGMENTED,
    analyse,
    found_words,
    gold_words,
    raw,
)
from harrisgui.engine.evaluation.words import word_score
from harrisgui.engine.segmentation.candidates import RANKINGS, rank
from harrisgui.project.analyses.words.analysis import WordAnalysis

CORPORA = [*SEGMENTED, PEOPLES_DAILY, HELD_OUT]
VARIANTS = {
    "Default": {},
    "Magistry & Sagot": {"method": "magistry"},
    "… with back-off": {"method": "magistry", "backoff": True},
    "Huang & Powers, adapted": {"method": "huang-powers"},
    "… as in the paper": {"method": "huang-powers", "rule": "paper"},
    "nVBE": {"method": "nvbe"},
}


def word_f(name: str, settings: dict[str, object]) -> float:
    gold = gold_words(name)
    return 100 * word_score(found_words(analyse(raw(gold), **settings)), gold).f


def precision(name: str, words: WordAnalysis, ranking: str, top: int) -> float:
    known = {word for line in gold_words(name) for word in line}
    best = rank(words.candidates, ranking)[0][:top]
    return 100 * float(np.mean([words.candidates.forms[i] in known for i in best]))


def calibration_error(name: str, words: WordAnalysis) -> float:
    """Over ten bins, and the gaps inside clauses."""
    units = words.tokens.units
    starts = list(accumulate(len(word) for line in gold_words(name) for word in [*line, "\n"]))
    gaps = np.flatnonzero(~units.edges)
    probability = words.segmentation.probability[gaps]
    errors = probability - np.isin(units.starts[gaps], starts)
    bins = np.minimum(probability * 10, 9).astype(int)
    return float(np.abs(np.bincount(bins, errors)).sum() / len(gaps))


def main() -> None:
    rows = ([title, *(word_f(name, each) for name in CORPORA)] for title, each in VARIANTS.items())
    print_table("Word F", ["Method", *CORPORA], rows)
    default = {name: analyse(raw(gold_words(name))) for name in CORPORA}
    print_table(
        "The default's candidates and probabilities",
        ["", *CORPORA],
        [
            ["Gold words in the top 1,000, %"]
            + [precision(name, default[name], "default", 1000) for name in CORPORA],
            ["Calibration error"]
            + [f"{calibration_error(name, default[name]):.3f}" for name in CORPORA],
        ],
    )
    paper = analyse(raw(gold_words(PEOPLES_DAILY)), method="magistry")
    print_table(
        f"Magistry & Sagot's rankings on {PEOPLES_DAILY}: gold words, %",
        ["Ranking", "Top 1,000", "Top 10,000"],
        (
            [name, *(precision(PEOPLES_DAILY, paper, name, top) for top in (1000, 10_000))]
            for name in list(RANKINGS)[1:]
        ),
    )
