"""How much the gap before each unit looks like the start of a word, whatever word that is."""

import numpy as np

from harrisgui.corpus.writing.scripts import Class
from harrisgui.engine.segmentation.curves import sample_of_gaps
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.runtime.arrays import Floats, Ints, before
from harrisgui.runtime.parallel import in_parallel
from harrisgui.runtime.progress import Progress

CUE_STEP = 1 / 1024
_ENTROPY_CUE = 0.7
_SCRIPT_CUE = 3.0  # a Japanese word seldom goes from hiragana back to kanji
_DOUBLING_CUE = -1.5  # a doubled unit is mostly reduplication or a long sound
_MOST_DEVIATIONS = 10  # holds in the outliers of a degenerate text


def gap_cues(ngrams: NGrams, progress: Progress) -> Ints:
    """Mainly z(z(entropy after the two units before) + z(entropy before the two after)).

    They are counted in steps of CUE_STEP.
    """
    units, gaps = ngrams.units, sample_of_gaps(ngrams.units)
    earlier, later = ngrams.type_at(gaps - 2, 2), ngrams.type_at(gaps, 2)

    def standardised(entropy: Floats, sample: Ints) -> Floats:
        """For each pair, and last for no pair."""
        of_pairs = np.append(entropy[: ngrams.offsets[2]], np.float32(np.nan))
        return _Standard(of_pairs[sample])(of_pairs)

    ahead = standardised(ngrams.successor_entropy, earlier)
    behind = standardised(ngrams.predecessor_entropy, later)
    z_sum = _Standard(ahead[earlier] + behind[later])

    def cue(part: slice) -> Floats:
        pairs, classes, symbols = ngrams.spans(part)[1], units.classes[part], units.symbols[part]
        values = _ENTROPY_CUE * z_sum(
            ahead.take(before(before(pairs, -1), -1)) + behind.take(pairs)
        )
        values[(before(classes) == Class.HIRAGANA) & (classes == Class.HAN)] += _SCRIPT_CUE
        values[before(symbols) == symbols] += _DOUBLING_CUE
        return np.where(units.edges[part], 0, np.rint(values / CUE_STEP))

    cues = np.zeros(len(units), dtype=np.int16)
    for part, values in in_parallel(cue, ngrams.parts(), progress):
        cues[part] = values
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
