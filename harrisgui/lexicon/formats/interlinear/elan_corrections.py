"""Shares a corrected line out among the annotations that held it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from harrisgui.corpus.text import normalize

_TOKEN = re.compile(r"(\s*)(\S+)")


class _Token(NamedTuple):
    annotation: int
    space: str  # before it
    spelling: str


def corrected(values: Sequence[str], line: str) -> list[str]:
    """The annotations' new values. A word that is unchanged keeps its annotation, its code points
    and the white space before it."""
    old = [_Token(at, *each) for at, value in enumerate(values) for each in _TOKEN.findall(value)]
    whole = "".join(values)
    is_decomposed = normalize(whole) != whole and unicodedata.is_normalized("NFD", whole)
    words = (unicodedata.normalize("NFD", line) if is_decomposed else line).split()
    spellings = [normalize(each.spelling) for each in old], list(map(normalize, words))
    new: list[_Token] = []
    for kind, a, b, c, d in SequenceMatcher(None, *spellings, autojunk=False).get_opcodes():
        if kind == "equal":
            new += old[a:b]
        elif kind == "replace":
            new += _retyped(old[a:b], words[c:d])
        else:
            beside = old[max(a - 1, 0)].annotation if old else 0
            new += (_Token(beside, " ", each) for each in words[c:d])
    return [
        _spelt([each for each in new if each.annotation == at], value)
        for at, value in enumerate(values)
    ]


def _retyped(old: Sequence[_Token], words: Sequence[str]) -> Iterator[_Token]:
    """One for one; if words were also split or joined, each goes with the one most like it."""
    at = -1
    for word in words:
        if len(words) == len(old):
            best = at + 1
        else:
            likeness = [SequenceMatcher(None, each.spelling, word).ratio() for each in old]
            best = likeness.index(max(likeness[max(at, 0) :]), max(at, 0))
        yield _Token(old[best].annotation, old[best].space if best > at else " ", word)
        at = best


def _spelt(tokens: Sequence[_Token], value: str) -> str:
    """With the white space that the old value has at its ends."""
    inner = "".join((each.space or " ") + each.spelling for each in tokens).lstrip()
    return value.replace(value.strip(), inner, 1)
