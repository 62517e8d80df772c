"""Finds the sentences of a text wherever something else quotes them."""

import html
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from harrisgui.corpus.search.concordance import SENTENCE_END
from harrisgui.corpus.text import code_points, fold
from harrisgui.corpus.writing.spacing import has_word_spaces
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.patterns import pattern_of

ERASED = "[erased]"

_NO_LETTERS = pattern_of(r"[^\p{L}\p{M}\p{N}]+")
_LETTERS = pattern_of(r"[\p{L}\p{M}\p{N}]")
_ENTITY = pattern_of(r"&#?\w{1,8};")
_SHORTEST = 6  # letters; less is a word of the language, and nobody's own


def letters_in(text: str) -> str:
    """What two writings of a sentence share, however they are spaced and punctuated."""
    return _NO_LETTERS.sub("", fold(text))


class Quotations:
    """`elsewhere` is what the other texts say. A sentence that they have too is no quotation."""

    def __init__(self, lines: Iterable[str], elsewhere: str) -> None:
        self._elsewhere = elsewhere
        self._text = ""
        self._by_opening: dict[int, set[str]] = defaultdict(set)
        self.add(lines)

    def add(self, lines: Iterable[str]) -> None:
        own = {" ".join(line.split()) for line in lines}
        self._text += "\n".join(["", *own])
        is_spaced = has_word_spaces(self._text)
        pieces = {piece.strip() for line in own for piece in (line, *SENTENCE_END.split(line))}
        sentences = {letters_in(piece) for piece in pieces if " " in piece or not is_spaced}
        long = [each for each in sentences if len(each) >= _SHORTEST]
        openings = _fingerprints("".join(each[:_SHORTEST] for each in long))[::_SHORTEST]
        for opening, sentence in zip(openings.tolist(), long, strict=True):
            self._by_opening[opening].add(sentence)
        self._openings = np.array([0, *sorted(self._by_opening)], dtype=np.uint64)

    def are_in(self, example: str) -> bool:
        """Whether it holds a sentence of the lines, or, however short, stands in them."""
        text = " ".join(example.split())
        is_excerpt = bool(text) and text in self._text and text not in self._elsewhere
        return is_excerpt or self.without(text) != text

    def without(self, text: str) -> str:
        """With a mark in the place of each sentence."""
        if len(text) < _SHORTEST:
            return text
        # An entity is blanked with its length kept, so that the offsets stay those of the text.
        plain = _ENTITY.sub(lambda entity: html.unescape(entity[0]).ljust(len(entity[0])), text)
        letters = letters_in(plain)
        prints = _fingerprints(letters)
        known = self._openings.take(self._openings.searchsorted(prints), mode="clip") == prints
        found = [
            (start, start + len(sentence))
            for start in np.flatnonzero(known).tolist()
            for sentence in sorted(self._by_opening.get(int(prints[start]), ()), key=len)[::-1]
            if letters.startswith(sentence, start)
        ]
        offsets = [letter.start() for letter in _LETTERS.finditer(plain)] if found else []
        pieces, reached = [], 0
        for first, stop in found:
            start, end = offsets[first], offsets[stop - 1] + 1
            if start >= reached and self._is_quoted(plain[start:end]):
                pieces += [text[reached:start], ERASED]
                reached = end
        return "".join([*pieces, text[reached:]])

    def _is_quoted(self, stretch: str) -> bool:
        return " ".join(stretch.split()) not in self._elsewhere


def _fingerprints(letters: str) -> Ints:
    """One for the few letters from each offset on."""
    codes = code_points(letters).astype(np.uint64)
    count = max(len(codes) - _SHORTEST + 1, 0)
    prints = np.zeros(count, dtype=np.uint64)
    for step in range(_SHORTEST):
        prints = prints * np.uint64(1_000_003) + codes[step : step + count]
    return prints
