"""What approved lines teach where the spaces give the words: to cut *don't*, or to keep *No.*"""

import numpy as np

from harrisgui.engine.learning.correction import fit_labels
from harrisgui.engine.learning.features import Columns, Keyed
from harrisgui.engine.segmentation.gap_features import GapFeatures
from harrisgui.engine.segmentation.guidance import Placed, sample_of
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.runtime.arrays import Flags, Ints, ranges
from harrisgui.runtime.parallel import in_parallel, parts_of

_PRIOR = 0.5  # log odds that one example overturns for its own word, and a few for words like it
_SPECIFIC = ("0 units before, 3 after", "piece before", "piece after", "both pieces")
_MOST_UNITS = 100_000


def conventional_cuts(ngrams: NGrams, placed: Placed) -> Flags:
    """Only gaps with no space in them can change."""
    edges, lines = ngrams.units.edges, sample_of(placed.approved, _MOST_UNITS)
    cuts, gaps = edges.copy(), ranges(lines.firsts + 1, lines.stops)
    if (np.isin(gaps, placed.forced) == edges[gaps]).all():
        return cuts
    features = GapFeatures.of(ngrams, np.uint8(255) * edges[:-1])
    gaps = gaps[features.is_open[gaps]]
    prior = np.where(edges[gaps], _PRIOR, -_PRIOR)

    def columns(gaps: Ints) -> Columns:
        """A letter or two of context would cut many words that only look alike."""
        found, at_mark = features.particular(gaps), edges[gaps]
        return {
            name: Keyed(column.values * (at_mark | (name in _SPECIFIC)), column.scale)
            for name, column in found.items()
        }

    learnt = fit_labels(columns(gaps), prior, np.isin(gaps, placed.forced))

    def overturned(part: slice) -> Flags:
        towards_cut = learnt.of(columns(np.arange(part.start, part.stop)))
        against = np.where(edges[part], -towards_cut, towards_cut)
        return np.asarray(features.is_open[part] & (against > _PRIOR))

    for part, flips in in_parallel(overturned, parts_of(len(ngrams.units))):
        cuts[part] ^= flips
    return cuts
