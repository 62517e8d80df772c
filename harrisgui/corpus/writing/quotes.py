"""Tells the apostrophes at the edges of words ('aka, ma') from quotation marks."""

from collections import Counter
from typing import NamedTuple

from harrisgui.corpus.text import fold
from harrisgui.runtime.patterns import pattern_of

QUOTES = "'’‘‛`´′＇"
_AT_EDGE = pattern_of(
    rf"(?P<opens>[{QUOTES}‚])(?<![\p{{L}}\p{{M}}\d].)(?=(?P<word>\p{{L}}[\p{{L}}\p{{M}}]{{0,40}}))"
    rf"|[{QUOTES}](?<=(?P<word>[\p{{L}}\p{{M}}]{{1,40}}).|\S.)(?![\p{{L}}\d])"
)
_WORD = pattern_of(rf"(?<![{QUOTES}\p{{L}}\p{{M}}])[\p{{L}}\p{{M}}]++(?![{QUOTES}])")
# Here an apostrophe at the end of a word is everyday spelling: a geresh, or an elision.
ENDS_IN_APOSTROPHE = pattern_of(r"[\p{Hebrew}\p{Greek}]")
_LONGEST_QUOTATION = 1000  # characters
_LEAST_CASES = 2
_WORDS_PER_GLOTTAL_STOP = 250  # English, with its dogs' and '90s, stays far below this


class _Mark(NamedTuple):
    offset: int
    opens: bool
    word: str  # empty after punctuation
    paired: bool = False


def writes_glottal_stops(passage: str) -> bool:
    """Quotation marks come in pairs, and letters do not."""
    marks = _marks(passage)
    lone = sum(bool(mark.word) and not mark.paired for mark in marks)
    least = max(_LEAST_CASES, len(marks) / 4, len(passage.split()) / _WORDS_PER_GLOTTAL_STOP)
    return lone >= least


def word_edges(text: str, glottal_stops: bool) -> list[int]:
    """The offsets of the apostrophes that begin or end a word, and belong to it."""
    marks = [mark for mark in _marks(text) if mark.word]
    if not glottal_stops:
        return [
            mark.offset
            for mark in marks
            if not (mark.opens or mark.paired) and ENDS_IN_APOSTROPHE.match(mark.word)
        ]
    # Such a text may have quotations too. Their words are more often seen without the mark.
    marked = Counter((mark.opens, mark.word) for mark in marks)
    bare = Counter(fold(match[0]) for match in _WORD.finditer(text))
    proven = {(mark.opens, mark.word) for mark in marks if not mark.paired}
    return [
        mark.offset
        for mark in marks
        if (mark.opens, mark.word) in proven or marked[mark.opens, mark.word] > bare[mark.word]
    ]


def _marks(text: str) -> list[_Mark]:
    marks: list[_Mark] = []
    for match in _AT_EDGE.finditer(text, concurrent=True):
        mark = _Mark(match.start(), bool(match["opens"]), fold(match["word"] or ""))
        last = marks[-1] if marks else mark
        if last.opens and not mark.opens and mark.offset - last.offset < _LONGEST_QUOTATION:
            marks[-1], mark = last._replace(paired=True), mark._replace(paired=True)
        marks.append(mark)
    return marks
