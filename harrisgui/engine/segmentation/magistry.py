"""Magistry & Sagot (2011): cut wherever the entropy of the next unit rises."""

import numpy as np

from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.segmentation.curves import ROUNDING, variation
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings
from harrisgui.runtime.arrays import Floats
from harrisgui.runtime.parallel import in_parallel, parts_of
from harrisgui.runtime.progress import Progress, silent

ORDER = 3


def segment(ngrams: NGrams, settings: SegmentationSettings, progress: Progress) -> Boundaries:
    """The probability is only the logistic of the rise: the paper has none."""
    edges = ngrams.units.edges
    rise = _rise(ngrams, settings, progress)
    return Boundaries(edges | (rise > ROUNDING), np.maximum(1 / (1 + np.exp(-rise)), edges))


def confidence(ngrams: NGrams, settings: SegmentationSettings, tokens: Tokens) -> Floats:
    """For each type, in bits: the least rise at its ends or fall inside, in its best occurrence.

    A clause edge is certain, so it sets no limit; a unit alone in its clause has confidence 0.
    """
    if not len(tokens):
        return np.zeros(0)
    edges, gaps = ngrams.units.edges, tokens.gaps
    rise = _rise(ngrams, settings)
    inside = np.where(edges, np.inf, -rise)
    inside[gaps] = np.inf
    ends = np.where(edges[gaps], np.inf, rise[gaps])
    local = np.minimum(np.minimum.reduceat(inside, gaps[:-1]), np.minimum(ends[:-1], ends[1:]))
    best = np.full(len(tokens.forms), -np.inf)
    np.maximum.at(best, tokens.types, np.where(np.isinf(local), 0, local).astype(best.dtype))
    return best


def _rise(ngrams: NGrams, settings: SegmentationSettings, progress: Progress = silent) -> Floats:
    order = min(settings.order or ORDER, ngrams.longest)
    rise = np.zeros(len(ngrams.units.edges), dtype=np.float32)

    def measure(part: slice) -> Floats:
        return variation(ngrams, np.arange(part.start, part.stop), order, settings.backoff)

    for part, values in in_parallel(measure, parts_of(len(rise)), progress):
        rise[part] = np.nan_to_num(values)
    return rise
