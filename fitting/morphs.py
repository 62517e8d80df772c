"""Fits the prior of the morph analysis: one for any language, and one each for three."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from fitting.common import Sample, fit_logistic, ship
from fitting.data import lines_of
from harrisgui.engine.analogy.features import cut_evidence
from harrisgui.engine.analogy.prior import ANY_LANGUAGE, standardised
from harrisgui.engine.analogy.word_list import WordList, cuts_of
from harrisgui.engine.weights import Weights
from harrisgui.runtime.progress import silent

FIELD_LANGUAGES = {
    "lez": "Lezgi",
    "ntu": "Natügu",
    "nyb": "Nyangbo",
    "ddo": "Tsez",
    "zu": "Zulu",
}
TAILORED = {"en": ("en-lemmas", "en"), "cs": ("cs",), "mn": ("mn",)}
LISTS = (*FIELD_LANGUAGES, *(name for names in TAILORED.values() for name in names))
# Small weights carry over to another language best.
_STRENGTH, _TAILORED_STRENGTH = 1500.0, 10.0
# A tailored prior sees each list whole, and for small corpora with only one word in so many.
_THINNINGS = (1, 1, 1, 5, 50)


@cache
def gold_morphs(name: str) -> dict[str, list[str]]:
    rows = (line.split("\t") for line in lines_of("morphology", f"{name}-gold.tsv")[1:])
    return {word: parts.split(" + ") for word, parts, *_ in rows}


@cache
def word_list(name: str, thinning: int = 1) -> WordList:
    gold = gold_morphs(name) if name in LISTS else ()
    return WordList.of([*lines_of("morphology", f"{name}-words.txt")[::thinning], *gold])


@cache
def _evidence(name: str, thinning: int) -> tuple[list[str], np.ndarray, np.ndarray]:
    found = cut_evidence(word_list(name, thinning).keys, silent)
    return list(found.features), standardised(found), found.strings.starts


def sample(name: str, thinning: int = 1, step: int = 1) -> Sample:
    """The cuts of one gold word in `step`."""
    words, places, answers = word_list(name, thinning), [], []
    names, features, starts = _evidence(name, thinning)
    for word, parts in list(gold_morphs(name).items())[::step]:
        number, cuts = words.number(word), cuts_of(parts)
        inner = range(1, len(words.keys[number]))
        places += [starts[number] + at for at in inner]
        answers += [bool(cuts >> at & 1) for at in inner]
    columns = dict(zip(names, features[places].T.astype(float), strict=True))
    return columns, np.array(answers), np.ones(len(places))


def fit(names: Sequence[str]) -> Weights:
    return fit_logistic([sample(name) for name in names], _STRENGTH)


def fit_without(name: str) -> Weights:
    """The two English lists are one language."""
    return fit([each for each in LISTS if each.split("-")[0] != name.split("-")[0]])


def fit_tailored(language: str, step: int = 1) -> Weights:
    samples = [sample(name, each, step) for name in TAILORED[language] for each in _THINNINGS]
    return fit_logistic(samples, _TAILORED_STRENGTH)


if __name__ == "__main__":
    ship(
        "morphs",
        "English, Czech and Mongolian words of the SIGMORPHON 2022 task; for any language also "
        "Lezgi, Natügu, Nyangbo and Tsez words of the 2023 task, and Zulu words of Moeng et al.",
        {ANY_LANGUAGE: fit(LISTS), **{each: fit_tailored(each) for each in TAILORED}},
    )
