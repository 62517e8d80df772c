"""The table of segmenters. Each fits once, and then decodes again as decisions come in."""

from collections.abc import Callable
from dataclasses import dataclass

from harrisgui.arrays import Floats
from harrisgui.engine.segmentation import default, huang_powers, magistry, nvbe
from harrisgui.engine.segmentation.guidance import Placed, obey
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings
from harrisgui.progress import Progress

Decoder = Callable[[Placed, Progress], Boundaries]
Remember = Callable[[Callable[[], Floats]], Floats]
"""Given a slow computation, returns its result, perhaps from a cache."""
Fitter = Callable[[NGrams, SegmentationSettings, Remember, Progress], Decoder]


@dataclass(frozen=True)
class Method:
    title: str
    summary: str
    fit: Fitter
    order: int | None = None  # the context that it cuts by, and so the one its curves show


def _fit_default(
    ngrams: NGrams, settings: SegmentationSettings, remember: Remember, progress: Progress
) -> Decoder:
    base = default.base_scores(ngrams)
    fitted = remember(lambda: default.fit(ngrams, base, progress))
    return lambda placed, progress: default.decode(ngrams, base, fitted, placed, progress)


def _overruled(segment: Callable[[NGrams, SegmentationSettings], Boundaries]) -> Fitter:
    """For a method that learns nothing from decisions."""

    def fit(
        ngrams: NGrams, settings: SegmentationSettings, remember: Remember, progress: Progress
    ) -> Decoder:
        boundaries = segment(ngrams, settings)
        return lambda placed, progress: obey(boundaries, placed)

    return fit


METHODS = {
    "default": Method(
        "Default method",
        "Entropy cues, refined by a lexicon and a spelling model learnt from the text",
        _fit_default,
    ),
    "magistry": Method(
        "Magistry & Sagot",
        "Cuts wherever the entropy ahead rises; needs millions of characters",
        _overruled(magistry.segment),
        magistry.ORDER,
    ),
    "huang-powers": Method(
        "Huang & Powers",
        "Cuts at crests of entropy and troughs of mutual information",
        _overruled(huang_powers.segment),
        huang_powers.ORDER,
    ),
    "nvbe": Method(
        "nVBE",
        "Picks the most autonomous words: those whose ends are freer than their insides",
        _overruled(nvbe.segment),
    ),
}
