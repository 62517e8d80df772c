"""Two words that are translated alike are likelier to be one lexeme, and the reverse."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from harrisgui.engine.headwords.survey import Survey
from harrisgui.engine.translations.suggestion import Suggestion
from harrisgui.engine.weights import Features, Weights, shipped, weighted_sum

_COMPARED = 3


def meaning_features(survey: Survey, suggested: Sequence[Sequence[Suggestion]]) -> Features:
    """`suggested` is for each word."""
    numbers, shape = dict[str, int](), (len(suggested), _COMPARED)
    glosses, chances = np.full(shape, -1, np.int32), np.zeros(shape, np.float32)
    for word, own in enumerate(suggested):
        for rank, (gloss, probability, *_) in enumerate(own[:_COMPARED]):
            glosses[word, rank] = numbers.setdefault(gloss, len(numbers))
            chances[word, rank] = probability
    one, other = survey.one, survey.other
    is_same = glosses[one][:, :, None] == glosses[other][:, None, :]
    both = np.sqrt(chances[one][:, :, None] * chances[other][:, None, :])
    return {"alike": (both * is_same).sum(axis=(1, 2)), "unlike": both[:, 0, 0] * ~is_same[:, 0, 0]}


def with_meanings(
    survey: Survey, suggested: Sequence[Sequence[Suggestion]], weights: Weights | None = None
) -> Survey:
    features = meaning_features(survey, suggested)
    odds = weighted_sum(features, weights or shipped("meanings")["default"])
    return replace(survey, prior=survey.prior + odds)
