"""The words of a corpus, given by its spaces or induced, and their types."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.arrays import Flags, Ints, locate
from harrisgui.corpus.interning import intern
from harrisgui.corpus.text import CHUNK, Corpus
from harrisgui.corpus.units import Kind, Units


@dataclass(frozen=True)
class Tokens:
    """Every token, punctuation too, in order."""

    units: Units
    gaps: Ints  # token i is units gaps[i]..gaps[i + 1]
    starts: Ints
    ends: Ints
    types: Ints
    # For each type:
    forms: list[str]  # its commonest spelling, as written
    counts: Ints
    is_word: Flags  # neither a number nor punctuation

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def corpus(self) -> Corpus:
        return self.units.corpus

    @cached_property
    def _type_by_key(self) -> dict[str, int]:
        key = self.units.orthography.key
        return {key(form): index for index, form in enumerate(self.forms)}

    def type_of(self, form: str) -> int | None:
        return self._type_by_key.get(self.units.orthography.key(form))

    def count(self, form: str) -> int:
        index = self.type_of(form)
        return 0 if index is None else int(self.counts[index])

    def at(self, offset: int) -> int | None:
        """The token that covers `offset`."""
        token = locate(self.starts, offset + 1) - 1
        return token if token >= 0 and offset < self.ends[token] else None

    def text(self, token: int) -> str:
        return self.corpus.text[self.starts[token] : self.ends[token]]


def cut_tokens(units: Units, cuts: Flags) -> Tokens:
    """The tokens that result from cutting at the marked gaps."""
    corpus = units.corpus
    gaps = np.flatnonzero(cuts).astype(np.int32)
    starts, ends = units.starts[gaps[:-1]], units.ends[gaps[1:] - 1]
    codes = corpus.comparable_codes(units.orthography.fold_case)
    types, examples = intern(codes, starts, ends)
    if codes is not corpus.codes:
        spellings, firsts = intern(corpus.codes, starts, ends)
        commonest_first = firsts[np.argsort(-np.bincount(spellings), kind="stable")]
        examples = commonest_first[np.unique(types[commonest_first], return_index=True)[1]]
    forms = [
        corpus.text[start:end]
        for start, end in zip(starts[examples].tolist(), ends[examples].tolist(), strict=True)
    ]
    wordlike = np.append(0, np.cumsum(units.kinds <= Kind.FIXED_WORD, dtype=np.int32))
    is_word = wordlike[gaps[examples + 1]] > wordlike[gaps[examples]]
    return Tokens(units, gaps, starts, ends, types, forms, np.bincount(types), is_word)


def segmented_lines(tokens: Tokens) -> Iterator[str]:
    """The text in pieces, a line for each of its lines, with one space between tokens.

    A space inside a token becomes `_`.
    """
    corpus = tokens.corpus
    covered = np.zeros(len(corpus.codes) + 1, dtype=np.int8)
    covered[tokens.starts] = 1
    covered[tokens.ends] -= 1
    keep = np.cumsum(covered[:-1], dtype=np.int8).astype(bool)
    codes = corpus.codes.copy()
    codes[keep & corpus.spaces()] = ord("_")
    keep |= codes == ord("\n")
    first_in_line = np.zeros(len(tokens) + 1, dtype=bool)
    first_in_line[np.searchsorted(tokens.starts, corpus.line_starts)] = True
    spaced = np.zeros(len(codes), dtype=bool)
    spaced[tokens.starts[~first_in_line[:-1]]] = True
    for start in range(0, len(codes), 20 * CHUNK):
        part = slice(start, start + 20 * CHUNK)
        piece = np.insert(
            codes[part][keep[part]], np.flatnonzero(spaced[part][keep[part]]), ord(" ")
        )
        yield piece.tobytes().decode("utf-32-le")
    yield "\n"
