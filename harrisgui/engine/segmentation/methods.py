"""The table of segmenters. Each fits once, and then decodes again as decisions come in."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from harrisgui.engine.segmentation import default, huang_powers, magistry, nvbe
from harrisgui.engine.segmentation.guidance import Placed, obey
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.progress import Progress


class Model(Protocol):
    """A dataclass of arrays and numbers, so that it can be cached."""

    def decode(self, ngrams: NGrams, placed: Placed, progress: Progress) -> Boundaries: ...

    def with_edges(self, gaps: Ints) -> "Model":
        """For the same text with one more fixed token before each of these gaps."""


@dataclass(frozen=True)
class Overruled:
    """The model of a method that learns nothing from decisions."""

    boundaries: Boundaries

    def decode(self, ngrams: NGrams, placed: Placed, progress: Progress) -> Boundaries:
        return obey(self.boundaries, placed)

    def with_edges(self, gaps: Ints) -> "Overruled":
        cuts, probability = self.boundaries.cuts, self.boundaries.probability
        return Overruled(Boundaries(np.insert(cuts, gaps, True), np.insert(probability, gaps, 1)))


@dataclass(frozen=True)
class Method:
    title: str
    summary: str
    fit: Callable[[NGrams, SegmentationSettings, Progress], Model]
    order: int | None = None  # the context that it cuts by, and so the one its curves show


METHODS = {
    "default": Method(
        "Default method",
        "Entropy cues, refined by a lexicon and a spelling model learnt from the text",
        default.fit,
    ),
    "magistry": Method(
        "Magistry & Sagot",
        "Cuts wherever the entropy ahead rises; needs millions of characters",
        lambda *given: Overruled(magistry.segment(*given)),
        magistry.ORDER,
    ),
    "huang-powers": Method(
        "Huang & Powers",
        "Cuts at crests of entropy and troughs of mutual information",
        lambda *given: Overruled(huang_powers.segment(*given)),
        huang_powers.ORDER,
    ),
    "nvbe": Method(
        "nVBE",
        "Picks the most autonomous words: those whose ends are freer than their insides",
        lambda *given: Overruled(nvbe.segment(*given)),
    ),
}
