"""How much the gap before each unit looks like the start of a word, whatever word that is."""

import numpy as np

from harrisgui.arrays import Floats, Ints
from harrisgui.corpus.scripts import Class
from harrisgui.engine.segmentation.curves import lookup, sample_of_gaps
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.parallel import in_parallel, parts_of
from harrisgui.progress import Progress

_ENTROPY_CUE = 0.7
_SCRIPT_CUE = 3.0  # a Japanese word seldom goes from hiragana back to kanji
_DOUBLING_CUE = -1.5  # a doubled unit is mostly reduplication or a long sound
_MOST_DEVIATIONS = 10  # holds in the outliers of a degenerate text


def gap_cues(ngrams: NGrams, progress: Progress) -> Floats:
    """Mainly z(z(entropy after the two units before) + z(entropy before the two after))."""
    units, pairs = ngrams.units, ngrams.types[1]

    def entropies(gaps: Ints) -> tuple[Floats, Floats]:
        earlier = np.where(gaps >= 2, pairs[gaps - 2], -1)
        return lookup(ngrams.successor_entropy, earlier), lookup(
            ngrams.predecessor_entropy, pairs[gaps]
        )

    ahead, behind = entropies(sample_of_gaps(units))
    z_ahead, z_behind = _Standard(ahead), _Standard(behind)
    z_sum = _Standard(z_ahead(ahead) + z_behind(behind))

    def cue(part: slice) -> tuple[Ints, Floats]:
        gaps = part.start + np.flatnonzero(~units.edges[part])
        ahead, behind = entropies(gaps)
        values = _ENTROPY_CUE * z_sum(z_ahead(ahead) + z_behind(behind))
        classes, symbols = units.classes, units.symbols
        values[(classes[gaps - 1] == Class.HIRAGANA) & (classes[gaps] == Class.HAN)] += _SCRIPT_CUE
        values[symbols[gaps - 1] == symbols[gaps]] += _DOUBLING_CUE
        return gaps, values

    cues = np.zeros(len(units), dtype=np.float16)
    for _, (gaps, values) in in_parallel(cue, parts_of(len(units)), progress):
        cues[gaps] = values
    return cues


class _Standard:
    """Gives z-scores by the mean and deviation of a sample, and 0 for what is undefined."""

    def __init__(self, sample: Floats) -> None:
        known = sample[~np.isnan(sample)]
        self._mean = self._scale = 0.0
        if len(known) and known.std() > 1e-4:
            self._mean, self._scale = float(known.mean()), 1 / float(known.std())

    def __call__(self, values: Floats) -> Floats:
        scores = np.clip((values - self._mean) * self._scale, -_MOST_DEVIATIONS, _MOST_DEVIATIONS)
        scores[np.isnan(scores)] = 0
        return scores
