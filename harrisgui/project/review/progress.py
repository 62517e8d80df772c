"""How far the review has come."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.runtime.arrays import Flags


class ReviewProgress(NamedTuple):
    accepted: int = 0  # entries
    coverage: float = 0.0  # the share of the running words that have a verdict


def reviewed(lexicon: Lexicon, tokens: Tokens | None) -> ReviewProgress:
    entries = lexicon.entries.values()
    accepted = sum(entry.status == Status.ACCEPTED for entry in entries)
    if tokens is None:
        return ReviewProgress(accepted)
    open_ones = (Status.UNDECIDED, Status.DISPUTED)
    judged = {
        tokens.type_of(entry.form)
        for entry in entries
        if entry.morph_type == WORD and entry.status not in open_ones
    }
    running = tokens.counts * tokens.is_word
    covered = running[[each for each in judged if each is not None]].sum()
    return ReviewProgress(accepted, float(covered / max(running.sum(), 1)))


def percent(share: float) -> str:
    """Never 0 or 100 unless it is so."""
    return "under 1%" if 0 < share < 0.01 else f"{int(share * 100)}%"


def touched(tokens: Tokens, extents: Sequence[tuple[int, int]]) -> Flags:
    """For each token, whether it lies in one of the extents, or partly so."""
    starts, ends = np.array(extents, dtype=np.int64).reshape(-1, 2).T
    size = len(tokens) + 1
    opened = np.bincount(tokens.ends.searchsorted(starts, "right"), minlength=size)
    closed = np.bincount(tokens.starts.searchsorted(ends), minlength=size)
    return np.cumsum(opened - closed)[:-1] > 0
