"""Labels a text by Vergne's tiling, or by the default model that starts from it.

The default has two logistic stages: one scores each type, and one moves that score by the
place of each occurrence, so a homograph can get both labels.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Flags, Floats, Ints
from harrisgui.corpus.sequence import sequence_of
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.features import occurrence_features, type_features
from harrisgui.engine.function_words.segments import Segments, segments_of
from harrisgui.engine.function_words.tiling import UNDETERMINED, P, Tiling, V, tile
from harrisgui.engine.weights import Weights, logistic, shipped, weighted_sum
from harrisgui.progress import Progress, silent

METHODS = {
    "default": "Default method",
    "vergne": "Vergne's tiling",
    "vergne-strict": "Vergne, as stated",
}
_ENOUGH_WORDS = 1000


@dataclass(frozen=True, eq=False)
class Labelling:
    tokens: Tokens
    segments: Segments
    # For each occurrence of a word:
    counts: Ints  # of its form as written, which is what Vergne's tiling compares
    tiling: Tiling
    probability: Floats  # of v
    labels: Ints

    @property
    def notice(self) -> str | None:
        if (words := len(self.labels)) >= _ENOUGH_WORDS:
            return None
        return (
            f"too little text for sure labels: {words:,} words, where {_ENOUGH_WORDS:,} are wanted"
        )

    def by_token(self) -> Ints:
        labels = np.full(len(self.tokens), UNDETERMINED, dtype=np.int8)
        labels[self.segments.tokens] = self.labels
        return labels


def label_words(
    tokens: Tokens,
    method: str = "default",
    known: Mapping[str, bool] | None = None,
    progress: Progress = silent,
    weights: Mapping[str, Weights] | None = None,
) -> Labelling:
    """`known` says of some lower-case forms whether they are v: evidence about the others."""
    segments = segments_of(sequence_of(tokens))
    counts = tokens.counts[tokens.types[segments.tokens]]
    tiling = tile(
        segments.lengths[segments.words], counts, segments.opens, method == "vergne-strict"
    )
    progress(0.2)
    if method != "default" or not len(counts):
        probability = np.array([0.5, 1, 0])[tiling.labels]
        return Labelling(tokens, segments, counts, tiling, probability, tiling.labels)
    weights, known = weights or shipped("function-words"), known or {}
    forms = segments.sequence.forms
    decided = {word: known[form] for word, form in enumerate(forms) if form in known}
    tiled_v = tiled_ignoring_case(segments)
    scores = weighted_sum(type_features(segments, tiled_v, decided), weights["type"])
    progress(0.7)
    features = occurrence_features(segments, tiled_v, scores)
    probability = logistic(weighted_sum(features, weights["occurrence"]))
    labels = np.where(probability > 0.5, V, P).astype(np.int8)
    return Labelling(tokens, segments, counts, tiling, probability, labels)


def tiled_ignoring_case(segments: Segments) -> Flags:
    words = segments.words
    tiling = tile(segments.lengths[words], segments.sequence.counts[words], segments.opens)
    is_v: Flags = tiling.labels == V
    return is_v
