"""Huang & Powers (2002): cut AB|CD at crests of entropy and troughs of mutual information.

The paper's thresholds suit 220 MB of Chinese. The adapted rule takes the crest of the two
entropies' sum, and holds sum and mutual information against percentiles of the corpus.
"""

import numpy as np

from harrisgui.arrays import Floats, after, before
from harrisgui.corpus.scripts import Class, main_class
from harrisgui.engine.segmentation.curves import ROUNDING, curves
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings

ORDER = 2
_PAPER_ENTROPY = 9.0
_PAPER_TROUGH = 3.0
_ENTROPY_PERCENTILE = 70
_PMI_PERCENTILE = 35


def segment(ngrams: NGrams, settings: SegmentationSettings) -> Boundaries:
    """The probability is only the logistic of the widest margin by which a rule is met."""
    units = ngrams.units
    if units.edges.all():
        return Boundaries(units.edges, np.ones(len(units.edges)))
    gaps = np.arange(len(units.edges), dtype=np.int32)
    at = curves(ngrams, gaps, settings.order or ORDER, settings.backoff)
    total = at.entropy_ahead + at.entropy_behind
    if settings.rule == "paper":
        crest = np.fmax(_crest(at.entropy_ahead), _crest(at.entropy_behind))
        high = total - _given(settings.entropy_threshold, _PAPER_ENTROPY)
    else:
        crest = _crest(total)
        usual = float(np.nanpercentile(total, _ENTROPY_PERCENTILE))
        high = total - _given(settings.entropy_threshold, usual)
    # Letters attract one another so evenly that only the paper's relative rule works for them.
    letters = (
        units.orthography.unit == "letter" and main_class(units.corpus.text) == Class.ALPHABETIC
    )
    if settings.rule == "paper" or letters:
        trough = _crest(-at.pmi) - _given(settings.pmi_threshold, _PAPER_TROUGH)
    else:
        usual = float(np.nanpercentile(at.pmi, _PMI_PERCENTILE))
        trough = _given(settings.pmi_threshold, usual) - at.pmi
    margin = np.nan_to_num(np.fmax(np.fmax(crest, high), trough))
    probability = np.where(units.edges, 1, 1 / (1 + np.exp(-np.clip(margin, -50, 50))))
    return Boundaries(units.edges | (margin > ROUNDING), probability)


def _crest(values: Floats) -> Floats:
    """How far each value stands above both its neighbours; NaN beside a clause edge."""
    height: Floats = values - np.maximum(before(values, np.nan), after(values, np.nan))
    return height


def _given(threshold: float | None, otherwise: float) -> float:
    return otherwise if threshold is None else threshold
