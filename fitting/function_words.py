"""Fits the default v/P model."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from fitting.common import fit_logistic, ship
from fitting.data import tokenized, treebank
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.evaluation.labels import gold_label
from harrisgui.engine.function_words.features import occurrence_features
from harrisgui.engine.function_words.segments import segments_of
from harrisgui.engine.function_words.teaching import GivenLabels, Survey, type_scores
from harrisgui.engine.function_words.tiling import V
from harrisgui.engine.weights import Features, Weights, logistic, weighted_sum
from harrisgui.runtime.arrays import Ints

TREEBANKS = ("en-ewt", "fr-gsd", "de-gsd")
_PLACE_EMPHASIS = 2.5  # gets more homographs right, and is as far as F stays level
_DAMPING = 0.35  # an occurrence weighs count^-this, so that "the" is not all that is learnt


@cache
def labelled(*names: str, words: int | None = None) -> tuple[Tokens, Ints]:
    """The surface tokens of treebanks, or so many of their words, and the gold labels."""
    lines, gold, seen = [], [], 0
    for sentence in (each for name in names for each in treebank(name)):
        if words is None or seen < words:
            lines.append([token.form for token in sentence.tokens])
            gold += [gold_label(token) for token in sentence.tokens]
            seen += sum(any(map(str.isalpha, form)) for form in lines[-1])
    return tokenized(lines), np.array(gold)


@cache
def surveyed(name: str) -> tuple[Survey, Ints]:
    """With the gold label of each occurrence of a word."""
    tokens, gold = labelled(name)
    segments = segments_of(tokens.sequence)
    return Survey(segments), gold[segments.tokens]


def fit(names: Sequence[str]) -> dict[str, Weights]:
    """Each stage is fitted on what the ones before it give, with no labels of a user's."""
    weights: dict[str, Weights] = {}

    def fitted(evidence: Callable[[Survey], Features], by_type: bool = True) -> Weights:
        samples = []
        for survey, gold in map(surveyed, names):
            words, scored = survey.segments.words, np.flatnonzero(gold)
            rows = words[scored] if by_type else scored
            features = {name: values[rows] for name, values in evidence(survey).items()}
            counts = survey.segments.counts[words[scored]]
            samples.append((features, gold[scored] == V, counts**-_DAMPING))
        return fit_logistic(samples)

    def with_kin(survey: Survey) -> Features:
        alone = weighted_sum(survey.type_features, weights["type"])
        return {"type": alone, **survey.kin_features(logistic(alone))}

    def in_place(survey: Survey) -> Features:
        scores = type_scores(survey, GivenLabels(), weights)
        return occurrence_features(survey.segments, survey.tiled_v, scores)

    weights["type"] = fitted(lambda survey: survey.type_features)
    weights["kin"] = fitted(with_kin)
    weights["occurrence"] = {
        name: weight if name in ("type", "intercept") else round(_PLACE_EMPHASIS * weight, 3)
        for name, weight in fitted(in_place, by_type=False).items()
    }
    return weights


if __name__ == "__main__":
    ship(
        "function-words",
        "Universal Dependencies English-EWT, French-GSD and German-GSD",
        fit(TREEBANKS),
    )
