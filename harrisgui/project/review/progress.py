"""How far the review has come."""

from typing import NamedTuple

from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.morph_types import WORD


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
