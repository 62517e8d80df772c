"""Fits the weights that rank a word's analyses, on the training files alone."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from fitting.common import ship
from fitting.data import DATA
from harrisgui.corpus.interlinear.glossed import Analysis, Sentence
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.engine.glosses.glosser import FEATURES, Glosser
from harrisgui.engine.glosses.word_contexts import contexts_of
from harrisgui.engine.weights import Weights
from harrisgui.runtime.arrays import Flags, Floats

LANGUAGES = {"lez": "Lezgi", "ntu": "Natügu", "nyb": "Nyangbo", "ddo": "Tsez"}
_FOLDS, _MOST_ASKED = 5, 150  # sentences of each fold
_FEW = 60  # sentences: one round knows only so many, as a new project does
_PENALTY = 2e-4
# A new stem with the right affixes is the best that can be had, but it is no whole gloss.
_WORTH_OF_A_NEW_STEM = 0.25
_START = {"seen": 5.0, "share": 1.0, "order": 0.5, "shapes": 0.5, "new letters": -1.5}


class Case(NamedTuple):
    features: Floats
    is_right: Flags
    is_near: Flags  # right, but for a stem that it does not know
    knew_few: bool


@cache
def sentences_of(language: str, part: str) -> list[Sentence]:
    file = read_glossed(DATA / "interlinear" / f"{language}-{part}.txt")
    assert file
    return [each for each in file.sentences if each.words]


def _rounds(language: str) -> Iterator[tuple[list[Sentence], list[Sentence]]]:
    sentences = sentences_of(language, "train")
    size = len(sentences) // _FOLDS
    for start in range(0, size * _FOLDS, size):
        asked = sentences[start : start + size]
        yield sentences[:start] + sentences[start + size :], asked[:: 1 + size // (2 * _MOST_ASKED)]
    yield sentences[:_FEW], sentences[_FEW : 2 * _FEW]


def _is_near(guess: Analysis, gold: Analysis) -> bool:
    return len(guess.morphs) == len(gold.morphs) and all(
        own.label == right.label or (not own.gloss and right.is_stem)
        for own, right in zip(guess.morphs, gold.morphs, strict=True)
    )


@cache
def cases_of(language: str) -> list[Case]:
    """Each fifth of the training file is glossed from the rest, every other line untranslated."""
    key, cases = Orthography().folded, []
    for known, asked in _rounds(language):
        glosser = Glosser([contexts_of(each, key) for each in known], {}, _START)
        for number, sentence in enumerate(asked):
            places = contexts_of(sentence, key)
            blank = [each._replace(analysis=None) for each in places]
            translation = sentence.translation * (number % 2)
            found = glosser.in_context(blank, range(len(blank)), translation)
            for (_, _, gold), (analyses, _, features) in zip(places, found, strict=True):
                if gold:
                    right = [
                        each.gloss_line.lower() == gold.gloss_line.lower() for each in analyses
                    ]
                    near = [_is_near(each, gold) for each in analyses]
                    cases.append(
                        Case(features, np.array(right), np.array(near), len(known) == _FEW)
                    )
    return cases


def fit(languages: Sequence[str]) -> Weights:
    """A softmax over each word's analyses. Each language weighs the same."""
    rows, wanted, worths = [], [], []
    for cases in map(cases_of, languages):
        for features, is_right, is_near, _ in cases:
            if len(features) > 1 and (is_right.any() or is_near.any()):
                rows.append(features)
                wanted.append(is_right if is_right.any() else is_near)
                worths.append((1 if is_right.any() else _WORTH_OF_A_NEW_STEM) / len(cases))
    return fit_choices(FEATURES, rows, wanted, np.array(worths) / len(languages), _START)


def fit_choices(
    names: Sequence[str],
    rows: Sequence[Floats],
    wanted: Sequence[Flags],
    worth: Floats,
    start: Weights,
) -> Weights:
    """For each case: its options' features, the options that would do, and its weight."""
    sizes = np.array([len(each) for each in rows])
    features, is_wanted, starts = np.vstack(rows), np.concatenate(wanted), np.cumsum(sizes) - sizes

    def loss(weights: Floats) -> tuple[float, Floats]:
        scores = features @ weights
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes)) + 1e-200
        total, right = (np.add.reduceat(each, starts) for each in (odds, odds * is_wanted))
        slopes = odds * (
            np.repeat(worth / total, sizes) - is_wanted * np.repeat(worth / right, sizes)
        )
        value = worth @ np.log(total / right) + _PENALTY * weights @ weights
        return float(value), slopes @ features + 2 * _PENALTY * weights

    first = np.array([start.get(name, 0.0) for name in names])
    found = minimize(loss, first, jac=True, method="L-BFGS-B", options={"maxiter": 150}).x
    return {name: round(float(each), 3) for name, each in zip(names, found, strict=True)}


def main() -> None:
    names = ", ".join(LANGUAGES.values())
    fitted_on = f"the training files of SIGMORPHON 2023's glossing task: {names}"
    ship("glosses", fitted_on, {"default": fit(list(LANGUAGES))})


if __name__ == "__main__":
    main()
