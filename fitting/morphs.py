"""Fits the default morph analysis."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from fitting.common import Sample, fit_logistic, ship
from fitting.data import lines_of
from harrisgui.engine.analogy.features import CutEvidence, cut_evidence
from harrisgui.engine.analogy.word_list import WordList, cuts_of
from harrisgui.engine.weights import Weights
from harrisgui.progress import silent

LISTS = ("en-lemmas", "en", "cs", "mn")
_STRENGTH = 10.0


@cache
def gold_morphs(name: str) -> dict[str, list[str]]:
    rows = (line.split("\t") for line in lines_of("morphology", f"{name}-gold.tsv")[1:])
    return {word: parts.split(" + ") for word, parts in rows}


@cache
def word_list(name: str) -> WordList:
    return WordList.of(
        [
            *lines_of("morphology", f"{name}-words.txt"),
            *(gold_morphs(name) if name in LISTS else ()),
        ]
    )


@cache
def evidence(name: str) -> CutEvidence:
    return cut_evidence(word_list(name).keys, silent)


@cache
def sample(name: str) -> Sample:
    words, found, places, answers = word_list(name), evidence(name), [], []
    for word, parts in gold_morphs(name).items():
        number, cuts = words.number(word), cuts_of(parts)
        inner = range(1, len(words.keys[number]))
        places += [found.strings.starts[number] + at for at in inner]
        answers += [bool(cuts >> at & 1) for at in inner]
    return (
        {key: each[places] for key, each in found.features.items()},
        np.array(answers),
        np.ones(len(places)),
    )


def fit(names: Sequence[str]) -> Weights:
    return fit_logistic([sample(name) for name in names], _STRENGTH)


if __name__ == "__main__":
    ship(
        "morphs",
        "English, Czech and Mongolian words of the SIGMORPHON 2022 task",
        {"cut": fit(LISTS)},
    )
