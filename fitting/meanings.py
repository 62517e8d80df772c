"""Fits what the translations add to the odds that two words have one headword."""

from functools import cache
from typing import NamedTuple

import numpy as np

from fitting.common import ship
from fitting.data import tokenized
from fitting.glosses import fit_choices
from fitting.translations import LANGUAGES, sentences_of, text_of, without
from harrisgui.corpus.text import fold
from harrisgui.engine.headwords.meanings import meaning_features
from harrisgui.engine.headwords.survey import Survey, survey_of
from harrisgui.engine.headwords.vocabulary import vocabulary_of
from harrisgui.engine.translations.linker import Linker
from harrisgui.engine.translations.suggestion import Suggestion
from harrisgui.engine.weights import Weights
from harrisgui.project.analyses.translations.suggestions import LinkedText, Suggestions
from harrisgui.runtime.arrays import Ints

_MOST_PAIRS = 6000


class Gathered(NamedTuple):
    survey: Survey
    suggested: list[list[Suggestion]]
    lexemes: Ints  # for each word: alike where the stems' glosses and first letters are


@cache
def gathered(code: str) -> Gathered:
    sentences, links = sentences_of(code), text_of(code).links
    tokens = tokenized([[word.form for word in each.words] for each in sentences])
    survey, linker = survey_of(vocabulary_of(tokens)), Linker(links, without(code))
    numbers = {form: number for number, form in enumerate(links.words.forms)}
    text = LinkedText(tokens.units.orthography, numbers=numbers, linker=linker)
    stems = {
        fold(word.form): str(
            [(fold(e.bare[:1]), e.label) for e in word.analysis.morphs if e.is_stem]
        )
        for each in sentences
        for word in each.words
        if word.analysis
    }
    lexemes = np.unique([stems.get(each, each) for each in survey.words.keys], return_inverse=True)
    suggested = map(Suggestions(text, linker.ranked({})).of_word, survey.words.keys)
    return Gathered(survey, list(suggested), lexemes[1])


@cache
def fit(left_out: tuple[str, ...] = ()) -> Weights:
    """Each pair is a choice between one lexeme and two."""
    rows, wanted, worths = [], [], []
    for survey, suggested, lexemes in (gathered(e) for e in LANGUAGES if e not in left_out):
        features = {**meaning_features(survey, suggested), "prior": survey.prior}
        drawn = slice(None, None, 1 + len(survey.prior) // _MOST_PAIRS)
        own = np.column_stack(list(features.values()))[drawn]
        same = (lexemes[survey.one] == lexemes[survey.other])[drawn]
        rows += list(np.stack([own, np.zeros_like(own)], axis=1))
        wanted += list(np.column_stack([same, ~same]))
        worths += [1 / len(own)] * len(own)
    weights = fit_choices(list(features), rows, wanted, np.array(worths), {"prior": 1})
    return {name: round(weights[name] / weights["prior"], 3) for name in ("alike", "unlike")}


if __name__ == "__main__":
    names = ", ".join(LANGUAGES.values())
    ship("meanings", f"glossed texts with English translations, in {names}", {"default": fit()})
