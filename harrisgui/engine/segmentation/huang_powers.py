"""Huang & Powers (2002): cut AB|CD at crests of entropy and troughs of mutual information.

The paper's thresholds suit 220 MB of Chinese. The adapted rule takes the crest of the two
entropies' sum, and holds sum and mutual information against percentiles of the corpus.
"""

import numpy as np

from harrisgui.corpus.writing.scripts import Class, main_class
from harrisgui.engine.segmentation.curves import ROUNDING, curves, sample_of_gaps
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings, at_edges
from harrisgui.runtime.arrays import Floats, after, before
from harrisgui.runtime.parallel import in_parallel, parts_of
from harrisgui.runtime.progress import Progress

ORDER = 2
_PAPER_ENTROPY = 9.0
_PAPER_TROUGH = 3.0
_ENTROPY_PERCENTILE = 70
_PMI_PERCENTILE = 35


def segment(ngrams: NGrams, settings: SegmentationSettings, progress: Progress) -> Boundaries:
    """The probability is only the logistic of the widest margin by which a rule is met."""
    units, order = ngrams.units, settings.order or ORDER
    boundaries = at_edges(units.edges)
    usual = curves(ngrams, sample_of_gaps(units), order, settings.backoff)
    if not len(usual.pmi):
        return boundaries
    as_in_paper = settings.rule == "paper"
    # Letters attract one another so evenly that only the paper's relative rule works for them.
    letters = (
        units.orthography.unit == "letter" and main_class(units.corpus.text) == Class.ALPHABETIC
    )
    relative = as_in_paper or letters
    usual_total = np.percentile(usual.entropy_ahead + usual.entropy_behind, _ENTROPY_PERCENTILE)
    usual_pmi = np.percentile(usual.pmi, _PMI_PERCENTILE)
    high = _given(settings.entropy_threshold, _PAPER_ENTROPY if as_in_paper else float(usual_total))
    low = _given(settings.pmi_threshold, _PAPER_TROUGH if relative else float(usual_pmi))

    def margins(part: slice) -> Floats:
        at = curves(ngrams, np.arange(part.start, part.stop), order, settings.backoff)
        total = at.entropy_ahead + at.entropy_behind
        crests = (at.entropy_ahead, at.entropy_behind) if as_in_paper else (total,)
        trough = _crest(-at.pmi) - low if relative else low - at.pmi
        widest: Floats = np.fmax.reduce([*map(_crest, crests), total - high, trough])
        return np.nan_to_num(widest, nan=np.inf)

    for part, margin in in_parallel(margins, parts_of(len(units), units.edges), progress):
        boundaries.cuts[part] = margin > ROUNDING
        boundaries.probability[part] = 1 / (1 + np.exp(-np.clip(margin, -50, 50)))
    return boundaries


def _crest(values: Floats) -> Floats:
    """How far each value stands above both its neighbours; NaN beside a clause edge."""
    height: Floats = values - np.maximum(before(values, np.nan), after(values, np.nan))
    return height


def _given(threshold: float | None, otherwise: float) -> float:
    return otherwise if threshold is None else threshold
