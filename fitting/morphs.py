"""Fits the prior of the morph analysis: one for any language, and one each for three."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from fitting.common import Sample, fit_logistic, ship
from fitting.morph_gold import LISTS, TEXTS, Gold, bare_list, counted_list, running_text
from harrisgui.engine.analogy.features import CutEvidence, cut_evidence
from harrisgui.engine.analogy.prior import (
    ANY_LANGUAGE,
    SECOND_READING,
    Readings,
    measured,
    odds_of,
    second_features,
    sound_classes,
)
from harrisgui.engine.analogy.second_reading import frequencies
from harrisgui.engine.analogy.word_list import cuts_of
from harrisgui.engine.weights import Features, Weights
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import silent

TAILORED = {"en": ("en-lemmas", "en"), "cs": ("cs",), "mn": ("mn",)}
# Small weights carry over to another language best. These are of the first and second reading.
_STRENGTHS, _TAILORED_STRENGTHS = (3000.0, 3000.0), (10.0, 30.0)
# A tailored prior sees each list whole, and for small corpora with only one word in so many.
_THINNINGS = (1, 1, 1, 5, 50)
_BY_COUNT = 0.7  # a word weighs this power of its count: between a list and a text
_SHORT_TEXT = 700  # words
_WORDS, _TAILORED_WORDS = 1000, 2000  # of each gold list or text; more do not change the weights


@cache
def _evidence(gold: Gold) -> tuple[CutEvidence, Features, Features]:
    """With the features of the first reading, and those of the counts."""
    found = cut_evidence(gold.words.keys, silent)
    first = dict(zip(found.features, measured(found, {}).T, strict=True))
    return replace(found, features={}), first, frequencies(found, gold.counts)


@cache
def _answers(gold: Gold, most: int, step: int) -> tuple[Ints, Flags, Floats]:
    """The inner places of some gold words, which are cuts, and what each weighs."""
    forms = list(gold.morphs)[::step]
    forms = random.Random(0).sample(forms, min(most, len(forms)))
    cuts = {gold.words.number(form): cuts_of(gold.morphs[form]) for form in forms}
    strings = _evidence(gold)[0].strings
    words, places = strings.cuts(1, 1, np.array([each for each in cuts if each is not None]))
    offsets = (places - strings.starts[words]).tolist()
    answers = [bool(cuts[word] >> at & 1) for word, at in zip(words.tolist(), offsets, strict=True)]
    return places, np.array(answers), gold.counts[words] ** _BY_COUNT


def sample(gold: Gold, first: Weights | None, most: int = _WORDS, step: int = 1) -> Sample:
    """For the first reading, or given its weights, for the second."""
    evidence, features, counted = _evidence(gold)
    places, answers, weights = _answers(gold, most, step)
    columns = {name: values[places] for name, values in features.items()}
    if first:
        odds = odds_of(features.items(), first)
        more = second_features(evidence, sound_classes(evidence.strings), odds)
        columns |= {name: values[places] for name, values in (*more, *counted.items())}
    return {name: values.astype(np.float32) for name, values in columns.items()}, answers, weights


def _fit_filled(samples: Sequence[Sample], strength: float) -> Weights:
    """A bare list lacks the features of counts, which are 0 for it."""
    names = max((columns for columns, _, _ in samples), key=len)
    filled = [
        (
            {name: columns.get(name, np.zeros(len(answers), np.float32)) for name in names},
            answers,
            weights,
        )
        for columns, answers, weights in samples
    ]
    return fit_logistic(filled, strength)


def language_of(name: str) -> str:
    """The two English lists are one language."""
    return name.split("-")[0]


@cache
def fit_without(language: str = "") -> Readings:
    def others(names: Iterable[str]) -> list[str]:
        return [name for name in names if language_of(name) != language]

    lists = [bare_list(name) for name in others(LISTS)]
    texts = [
        *(each for each in map(counted_list, others(LISTS)) if each.counts.max() > 1),
        *map(running_text, others(TEXTS)),
        *(running_text(name, _SHORT_TEXT) for name in others(TEXTS)),
    ]
    first = fit_logistic([sample(each, None) for each in lists], _STRENGTHS[0])
    second = _fit_filled([sample(each, first) for each in (*lists, *texts)], _STRENGTHS[1])
    return Readings(first, second)


def fit_tailored(language: str, step: int = 1) -> Readings:
    """On one gold word in `step`. These lists have no counts, whose weights are the others'."""
    lists = [bare_list(name, each) for name in TAILORED[language] for each in _THINNINGS]

    def fit(first: Weights | None, strength: float) -> Weights:
        samples = {each: sample(each, first, _TAILORED_WORDS, step) for each in set(lists)}
        return fit_logistic([samples[each] for each in lists], strength)

    first = fit(None, _TAILORED_STRENGTHS[0])
    return Readings(first, {**fit_without().second, **fit(first, _TAILORED_STRENGTHS[1])})


if __name__ == "__main__":
    fitted = {ANY_LANGUAGE: fit_without(), **{each: fit_tailored(each) for each in TAILORED}}
    ship(
        "morphs",
        "English, Czech and Mongolian words of the SIGMORPHON 2022 task; for any language also "
        "the lists and texts of 18 more, whose sources docs/figures.md names",
        {name: each.first for name, each in fitted.items()}
        | {name + SECOND_READING: each.second for name, each in fitted.items()},
    )
