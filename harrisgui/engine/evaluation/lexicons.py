"""An induced lexicon against a gold one, as in section 5.2 of Magistry & Sagot."""

from collections.abc import Sequence, Set

import numpy as np

from harrisgui.runtime.arrays import Floats, Ints

_STEPS = 60
_PAPERS_F = 0.6


def jaccard(one: Set[str], other: Set[str]) -> float:
    return len(one & other) / max(len(one | other), 1)


def cut_offs(size: int) -> Ints:
    return np.unique(np.ceil(np.linspace(0, size, _STEPS + 1)[1:]).astype(np.int64))


def f_by_cut_offs(induced: Sequence[str], gold: Sequence[str]) -> Floats:
    """F of the best i induced forms against the j most frequent gold ones, at all `cut_offs`.

    Jaccard's index is F / (2 - F).
    """
    rows, columns = cut_offs(len(induced)), cut_offs(len(gold))
    rank = {form: at for at, form in enumerate(gold)}
    shared = np.array(
        [(at, rank[form]) for at, form in enumerate(induced) if form in rank]
    ).reshape(-1, 2)
    both = np.zeros((len(rows), len(columns)))
    np.add.at(
        both,
        (rows.searchsorted(shared[:, 0], "right"), columns.searchsorted(shared[:, 1], "right")),
        1,
    )
    scores: Floats = 2 * both.cumsum(axis=0).cumsum(axis=1) / np.add.outer(rows, columns)
    return scores


def papers_size(scores: Floats, induced: int) -> int:
    """The largest lexicon that keeps an F of 0.6; failing that, the one with the best F."""
    best = scores.max(axis=1)
    return int(cut_offs(induced)[np.flatnonzero(best >= min(_PAPERS_F, best.max()))[-1]])
