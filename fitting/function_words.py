"""Fits the default v/P model."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from fitting.common import Sample, fit_logistic, ship
from fitting.data import tokenized, treebank
from harrisgui.arrays import Ints
from harrisgui.corpus.sequence import sequence_of
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.evaluation.labels import gold_label
from harrisgui.engine.function_words.features import occurrence_features, type_features
from harrisgui.engine.function_words.labelling import tiled_ignoring_case
from harrisgui.engine.function_words.segments import Segments, segments_of
from harrisgui.engine.function_words.tiling import V
from harrisgui.engine.weights import Features, Weights, weighted_sum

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


def fit(names: Sequence[str]) -> dict[str, Weights]:
    def sample(segments: Segments, gold: Ints, features: Features) -> Sample:
        scored = gold[segments.tokens] != 0
        weights = segments.sequence.counts[segments.words] ** -_DAMPING
        rows = {name: values[scored] for name, values in features.items()}
        return rows, gold[segments.tokens][scored] == V, weights[scored]

    texts, first = [], []
    for tokens, gold in map(labelled, names):
        segments = segments_of(sequence_of(tokens))
        tiled = tiled_ignoring_case(segments)
        features = type_features(segments, tiled, {})
        texts.append((segments, gold, tiled, features))
        first.append(
            sample(segments, gold, {name: each[segments.words] for name, each in features.items()})
        )
    by_type = fit_logistic(first)
    second = [
        sample(
            segments, gold, occurrence_features(segments, tiled, weighted_sum(features, by_type))
        )
        for segments, gold, tiled, features in texts
    ]
    by_place = {
        name: weight if name in ("type", "intercept") else round(_PLACE_EMPHASIS * weight, 3)
        for name, weight in fit_logistic(second).items()
    }
    return {"type": by_type, "occurrence": by_place}


if __name__ == "__main__":
    ship(
        "function-words",
        "Universal Dependencies English-EWT, French-GSD and German-GSD",
        fit(TREEBANKS),
    )
