"""Labels a text by Vergne's tiling, or by the default model that starts from it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.segments import Segments, segments_of
from harrisgui.engine.function_words.teaching import GivenLabels, Survey, probability_of_v
from harrisgui.engine.function_words.tiling import UNDETERMINED, P, Tiling, V, tile
from harrisgui.engine.weights import Weights, shipped
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.progress import Progress, silent

METHODS = {
    "default": "Default method",
    "vergne": "Vergne's tiling",
    "vergne-strict": "Vergne, as stated",
}
_ENOUGH_WORDS = 1000


@dataclass(frozen=True, eq=False)
class Labelling:
    tokens: Tokens
    method: str
    given: GivenLabels
    survey: Survey
    # For each occurrence of a word:
    counts: Ints  # of its form as written, which is what Vergne's tiling compares
    tiling: Tiling
    probability: Floats  # of v
    labels: Ints

    @property
    def segments(self) -> Segments:
        return self.survey.segments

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
    given: GivenLabels | None = None,
    progress: Progress = silent,
    weights: Mapping[str, Weights] | None = None,
    earlier: Labelling | None = None,
) -> Labelling:
    """The default method learns from the `given` labels, but is not overruled by them here.

    An `earlier` labelling only saves time.
    """
    given = given or GivenLabels()
    if earlier and earlier.tokens is tokens and earlier.method == method:
        survey, counts, tiling = earlier.survey, earlier.counts, earlier.tiling
    else:
        segments = segments_of(tokens.sequence)
        survey, counts = Survey(segments), tokens.counts[tokens.types[segments.tokens]]
        lengths = segments.lengths[segments.words]
        tiling = tile(lengths, counts, segments.opens, method == "vergne-strict")
    progress(0.2)
    if method != "default" or not len(counts):
        probability, labels = np.array([0.5, 1, 0])[tiling.labels], tiling.labels
    else:
        probability = probability_of_v(survey, given, weights or shipped("function-words"))
        labels = np.where(probability > 0.5, V, P).astype(np.int8)
    return Labelling(tokens, method, given, survey, counts, tiling, probability, labels)
