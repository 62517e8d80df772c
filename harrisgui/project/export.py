"""Gathers entries for an export, with their counts and an example of each."""

from collections.abc import Iterable

import numpy as np
import regex

from harrisgui.corpus.concordance import context
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.entries import WORD, Entry, Lexicon
from harrisgui.lexicon.records import Record, record_of
from harrisgui.progress import Progress, silent

_SENTENCE_END = r"[。！？।؟]+[”’」』]?|[.!?]+[”’»\"]?(?=\s)"
_NEXT_END = regex.compile(_SENTENCE_END)
_LAST_END = regex.compile(f"(?r){_SENTENCE_END}")
_EXAMPLE_REACH = 120


def records_of(
    entries: Iterable[Entry], lexicon: Lexicon, tokens: Tokens | None, progress: Progress = silent
) -> list[Record]:
    """Without `tokens`, counts are 0 and examples are empty."""
    entries = list(entries)
    if tokens is None:
        return [record_of(entry, lexicon) for entry in entries]
    firsts = np.zeros(len(tokens.forms), dtype=np.int64)
    firsts[tokens.types[::-1]] = np.arange(len(tokens))[::-1]
    records = []
    for done, entry in enumerate(entries):
        if done % 2000 == 0:
            progress(done / len(entries))
        word = tokens.type_of(entry.form) if entry.morph_type == WORD else None
        if word is None:
            records.append(record_of(entry, lexicon))
        else:
            example = _sentence_of(tokens, int(firsts[word]))
            records.append(record_of(entry, lexicon, int(tokens.counts[word]), example))
    return records


def _sentence_of(tokens: Tokens, token: int) -> str:
    start, end = int(tokens.starts[token]), int(tokens.ends[token])
    left, right = context(tokens.corpus, start, end, _EXAMPLE_REACH)
    if earlier := _LAST_END.search(left):
        left = left[earlier.end() :]
    elif len(left) == _EXAMPLE_REACH:
        left = "…" + left
    if later := _NEXT_END.search(right):
        right = right[: later.end()]
    elif len(right) == _EXAMPLE_REACH:
        right += "…"
    return " ".join((left + tokens.text(token) + right).split())
