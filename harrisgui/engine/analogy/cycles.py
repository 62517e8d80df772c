"""Counts the analogies of degree 2 at every cut of every word, without listing them.

They are the 4-cycles of the graph with an edge from prefix to suffix for each cut. Ranking the
vertices by degree, and counting each cycle from its highest one, keeps this fast.
"""

import numpy as np

from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import in_parallel

_LANES = 2  # each needs counts of its own


def count_cycles(prefixes: Ints, suffixes: Ints, last_letters: Ints, first_letters: Ints) -> Floats:
    """For each cut: those whose cut cannot slide, as both its letters differ from x's, and
    those whose cut can slide both ways."""
    size, offset = len(prefixes), int(prefixes.max()) + 1
    ends = np.concatenate([prefixes, suffixes + offset])
    degrees = np.bincount(ends)
    rank = np.empty(len(degrees), dtype=np.int32)
    rank[np.argsort(np.minimum(degrees, 2**16 - 1).astype(np.uint16), kind="stable")] = np.arange(
        len(degrees)
    )
    letters = np.zeros(len(degrees), dtype=np.int32)
    letters[rank[ends]] = np.concatenate([last_letters, first_letters])
    # A vertex with a single edge is in no cycle.
    edges = np.flatnonzero((degrees[ends[:size]] > 1) & (degrees[ends[size:]] > 1)).astype(np.int32)
    sources = rank[ends[np.concatenate([edges, edges + size])]]
    targets, edges = np.roll(sources, len(edges)), np.tile(edges, 2)
    by_rank = np.argsort(sources.astype(np.int64) << 32 | targets)
    by_letter = np.argsort(sources.astype(np.int64) << 32 | letters[targets])
    bounds = np.append(0, np.cumsum(np.bincount(sources, minlength=len(degrees))))
    graph = (
        bounds,
        letters,
        targets[by_rank],
        edges[by_rank],
        targets[by_letter],
        edges[by_letter],
    )

    def count(lane: slice) -> Floats:
        counts = np.zeros((size, 2), dtype=np.float32)
        _count(lane.start, *graph, np.zeros((len(degrees), 2), dtype=np.int32), counts)
        return counts

    total: Floats = np.sum(
        [each for _, each in in_parallel(count, [slice(lane, None) for lane in range(_LANES)])],
        axis=0,
    )
    return total


@kernel
def _count(
    lane: int,
    bounds: Ints,
    letters: Ints,
    ranked: Ints,
    ranked_edges: Ints,
    lettered: Ints,
    lettered_edges: Ints,
    paths: Ints,
    counts: Floats,
) -> None:
    """`paths[w]` counts the paths u-v-w: all of them, and those whose v has the current letter."""
    for u in range(lane, len(letters), _LANES):
        for sign in (1, -1):
            for at in range(bounds[u], bounds[u + 1]):
                v = ranked[at]
                for far in range(bounds[v], bounds[v + 1] if v < u else 0):
                    if ranked[far] >= u:
                        break
                    paths[ranked[far], 0] += sign
            first = bounds[u]
            while sign > 0 and first < bounds[u + 1]:
                stop = first + 1
                while stop < bounds[u + 1] and letters[lettered[stop]] == letters[lettered[first]]:
                    stop += 1
                for phase in range(3):  # count the letter's paths, credit the edges, clear
                    for at in range(first, stop):
                        v = lettered[at]
                        for far in range(bounds[v], bounds[v + 1] if v < u else 0):
                            w = ranked[far]
                            if w >= u:
                                break
                            if phase != 1:
                                paths[w, 1] += 1 - phase
                            elif paths[w, 0] > 1:
                                slides = int(letters[w] == letters[u])
                                cycles = paths[w, 1] - 1 if slides else paths[w, 0] - paths[w, 1]
                                counts[lettered_edges[at], slides] += cycles
                                counts[ranked_edges[far], slides] += cycles
                first = stop
