"""Normalised variation of branching entropy: the most autonomous path through each clause."""

from harrisgui.engine.segmentation.autonomy import fit_autonomy
from harrisgui.engine.segmentation.lattice import best_cuts, span_posterior
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings, at_edges
from harrisgui.runtime.arrays import Flags, Floats
from harrisgui.runtime.parallel import in_parallel
from harrisgui.runtime.progress import Progress, stage

_TEMPERATURE = 2.0


def segment(ngrams: NGrams, settings: SegmentationSettings, progress: Progress) -> Boundaries:
    parts = ngrams.parts()
    autonomy = fit_autonomy(ngrams, parts, standardise=True, progress=stage(progress, 0, 0.3))
    boundaries = at_edges(ngrams.units.edges)

    def solve(part: slice) -> tuple[Flags, Floats]:
        scores = autonomy.scores(ngrams, ngrams.spans(part))
        return best_cuts(scores), span_posterior(scores, _TEMPERATURE)[1]

    for part, found in in_parallel(solve, parts, stage(progress, 0.3, 1)):
        boundaries.cuts[part], boundaries.probability[part] = found
    return boundaries
