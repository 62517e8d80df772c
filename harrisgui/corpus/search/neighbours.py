"""What stands before and after the occurrences of a form."""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.runtime.arrays import Floats


@dataclass(frozen=True)
class Neighbours:
    different: int
    commonest: list[tuple[str, int]]
    lines: list[Occurrences]  # beside each of the commonest
    association: list[float] | None = None  # their logDice, if they were chosen by it


def neighbours(
    tokens: Tokens, occurrences: Occurrences, side: str, top: int = 5, by_association: bool = False
) -> Neighbours:
    """What comes `before` or `after`. In a text without spaces the commonest are units, which
    show a fragment; the most associated are always words."""
    units, corpus = tokens.units, tokens.corpus
    spaced = by_association or units.orthography.spacing != "unspaced"
    starts, ends = (tokens.starts, tokens.ends) if spaced else (units.starts, units.ends)
    if side == "before":
        beside = np.searchsorted(ends, occurrences.starts, side="right") - 1
    else:
        beside = np.searchsorted(starts, occurrences.ends)
    exists = (beside >= 0) & (beside < len(starts))
    beside, own = beside[exists], occurrences[exists]
    lines = corpus.line_starts
    in_line = lines.searchsorted(starts[beside], "right") == lines.searchsorted(own.starts, "right")
    beside, own = beside[in_line], own[in_line]
    if spaced:
        keys = tokens.types[beside]
    else:  # fixed tokens have no symbol, so their types stand in
        keys = units.symbols[beside]
        fixed = keys < 0
        keys[fixed] = -1 - tokens.types[tokens.gaps.searchsorted(beside[fixed], "right") - 1]
    keys = keys - keys.min(initial=0)  # which leaves the types as they are
    counts = np.bincount(keys)
    present = np.flatnonzero(counts)
    scores: Floats = counts[present].astype(float)
    if by_association:
        present = present[tokens.is_word[present]]
        scores = 14 + np.log2(2 * counts[present] / (len(occurrences) + tokens.counts[present]))
    order = np.argsort(-scores, kind="stable")[:top]
    best, association = present[order], scores[order].tolist() if by_association else None
    shown = [(beside[(keys == key).argmax()], int(counts[key])) for key in best]
    commonest = [(corpus.text[starts[i] : ends[i]], n) for i, n in shown]
    return Neighbours(len(present), commonest, [own[keys == key] for key in best], association)
