"""Finds a form that spans several tokens, such as a term, whatever its capitals."""

from collections.abc import Iterator

import numpy as np

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences, joined
from harrisgui.corpus.tokens import Tokens
from harrisgui.runtime.arrays import before


class Phrases:
    def __init__(self, tokens: Tokens) -> None:
        sequence, orthography = tokens.sequence, tokens.units.orthography
        self._folded, self._is_spaced = orthography.folded, orthography.spacing != "unspaced"
        self._numbers = {key: number for number, key in enumerate(sequence.keys)}
        for variant, spelling in tokens.preferred.items():
            if (number := self._numbers.get(self._folded(spelling))) is not None:
                self._numbers[variant] = number
        self._starts, self._ends = tokens.starts, tokens.ends
        self._order = np.argsort(sequence.words, kind="stable").astype(np.int32)
        self._firsts = np.append(0, np.cumsum(sequence.counts))
        # For each token, its word if it can continue a phrase.
        self._continuing = np.append(np.where(sequence.opens_line, -1, sequence.words), -1)
        self._is_apart = np.append(tokens.starts > before(tokens.ends), False)

    def find(self, form: str) -> Occurrences:
        parts, waiting = [NOWHERE], []
        for word, rest in self._beginnings(self._folded(form)):
            waiting.append((self._order[self._firsts[word] : self._firsts[word + 1]], 1, rest))
        while waiting:
            firsts, length, rest = waiting.pop()
            if not rest:
                parts.append(Occurrences(self._starts[firsts], self._ends[firsts + length - 1]))
                continue
            if self._is_spaced:
                firsts = firsts[self._is_apart[firsts + length] == rest.startswith(" ")]
            for word, further in self._beginnings(rest.lstrip()):
                if len(kept := firsts[self._continuing[firsts + length] == word]):
                    waiting.append((kept, length + 1, further))
        return joined(parts)

    def _beginnings(self, text: str) -> Iterator[tuple[int, str]]:
        for stop in range(1, len(text) + 1):
            if text[:stop] in self._numbers:
                yield self._numbers[text[:stop]], text[stop:]
