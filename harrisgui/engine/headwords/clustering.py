"""Average-link clustering of the words, best pair first."""

import numpy as np

from harrisgui.runtime.arrays import Floats, Ints

THRESHOLD = 0.35
# Forms that differ at both ends are no pair, and nor are all of a very large paradigm's. So a
# pair that is missing counts as a fraction of a "no", and only so many count for each one known.
MISSING, MOST_MISSING = 0.15, 40


def cluster(seeds: Ints, named: int, one: Ints, other: Ints, probability: Floats) -> Ints:
    """Each word's group, as the lowest seed in it.

    Words with the same seed start together. Seeds below `named` never join each other, and nor
    do the words of a pair whose probability is −∞.
    """
    size = int(seeds.max(initial=0)) + 1
    groups, sizes = seeds.copy(), np.bincount(seeds, minlength=size).astype(float)
    one, other, total = seeds[one], seeds[other], probability
    known: Floats = np.ones(len(one))
    while True:
        low, high = np.minimum(one, other), np.maximum(one, other)
        may_join = (low != high) & (high >= named)
        links, link = np.unique(low[may_join] * size + high[may_join], return_inverse=True)
        one, other = np.divmod(links, size)
        total, known = (np.bincount(link, each[may_join]) * 1.0 for each in (total, known))
        missing = np.clip(sizes[one] * sizes[other] - known, 0, MOST_MISSING * known)
        mean = total / (known + MISSING * missing)
        strong = np.flatnonzero(mean > THRESHOLD)
        if not len(strong):
            return groups
        # All groups that are each other's best join at once, as they would have in turn.
        strong = strong[np.argsort(-mean[strong], kind="stable")]
        best, rank = np.full(size, len(strong)), np.arange(len(strong))
        for side in (one, other):
            np.minimum.at(best, side[strong], rank)
        joining = strong[(best[one[strong]] == rank) & (best[other[strong]] == rank)]
        renamed = np.arange(size)
        renamed[other[joining]] = one[joining]
        sizes[one[joining]] += sizes[other[joining]]
        alive = (best[one] < len(strong)) & (best[other] < len(strong))
        groups, one, other = renamed[groups], renamed[one[alive]], renamed[other[alive]]
        total, known = total[alive], known[alive]
