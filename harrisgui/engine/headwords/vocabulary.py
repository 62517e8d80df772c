"""The words of a corpus, whatever their case, with what their occurrences say about each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.corpus.tokens import Tokens
from harrisgui.runtime import batches
from harrisgui.runtime.arrays import Flags, Floats, Ints, before

_BITS = 64
_PASSAGES = 4 * _BITS


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The words are numbered in the order of their keys."""

    tokens: Tokens
    word_of_type: Ints  # -1 for a number or punctuation
    keys: list[str]
    counts: Ints
    capitals: Floats  # the share of its occurrences, where the place does not call for one
    passages: Ints  # a row of bits: the stretches of the text that it occurs in
    neighbours: Ints  # two rows of bits: the common words seen to its left, and to its right

    def __len__(self) -> int:
        return len(self.keys)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {key: number for number, key in enumerate(self.keys)}

    @cached_property
    def _keys_by_form(self) -> dict[str, str]:
        pairs = zip(self.tokens.forms, self.word_of_type.tolist(), strict=True)
        return {form: self.keys[word] for form, word in pairs if word >= 0}

    def key(self, form: str) -> str:
        tokens = self.tokens
        return self._keys_by_form.get(form) or tokens.units.orthography.folded(
            tokens.spelling_of(form)
        )

    def number(self, form: str) -> int | None:
        return self._numbers.get(self.key(form))

    @cached_property
    def spellings(self) -> list[list[str]]:
        """Each word's forms. The first is the one to cite, which a sentence's start is not."""
        tokens = self.tokens
        is_small = np.array([form[:1] == form[:1].lower() for form in tokens.forms], dtype=bool)
        is_usual = is_small == (np.append(self.capitals, 0)[self.word_of_type] < 0.6)
        order = np.lexsort((-tokens.counts, ~is_usual))
        found: list[list[str]] = [[] for _ in self.keys]
        for each, word in zip(order.tolist(), self.word_of_type[order].tolist(), strict=True):
            if word >= 0:
                found[word].append(tokens.forms[each])
        return found

    @cached_property
    def is_acronym(self) -> Flags:
        return np.array([forms[0].isupper() for forms in self.spellings], dtype=bool)

    def form(self, word: int) -> str:
        return self.spellings[word][0]


def vocabulary_of(tokens: Tokens) -> Vocabulary:
    sequence = tokens.sequence
    kept = batches.sort(np.flatnonzero(sequence.is_word).tolist(), sequence.keys.__getitem__)
    number = np.full(len(sequence.keys), -1)
    number[kept] = np.arange(len(kept))
    words, size = number[sequence.words], len(kept)
    at = np.flatnonzero(words >= 0)
    own, counts = words[at], sequence.counts[kept]

    # A capital at the start of a line or after punctuation says next to nothing.
    weight = np.where(sequence.opens_line | (before(words, -1) < 0), 0.02, 1)[at]
    capitalised = np.bincount(own, weight * sequence.capitalised[at], size)
    capitals = capitalised / (np.bincount(own, weight, size) + 0.04)

    passages = np.zeros((size, _PASSAGES // _BITS), dtype=np.uint64)
    _set_bits(passages, own, np.arange(len(at)) * _PASSAGES // max(len(at), 1))
    rank = np.full(len(sequence.keys) + 1, _BITS)
    common = np.argsort(-sequence.counts, kind="stable")[:_BITS]
    rank[common] = np.arange(len(common))
    neighbours = np.zeros((size, 2), dtype=np.uint64)
    for side, distance in enumerate((-1, 1)):
        ranks = rank[sequence.neighbours(distance, len(sequence.keys))[at]]
        _set_bits(neighbours, own[ranks < _BITS], ranks[ranks < _BITS] + side * _BITS)
    keys = [sequence.keys[each] for each in kept]
    word_of_type = np.where(tokens.is_word, number[sequence.word_of_type], -1)
    return Vocabulary(tokens, word_of_type, keys, counts, capitals, passages, neighbours)


def _set_bits(bits: Ints, rows: Ints, places: Ints) -> None:
    masks = np.uint64(1) << (places % _BITS).astype(np.uint64)
    np.bitwise_or.at(bits.reshape(-1), rows * bits.shape[1] + places // _BITS, masks)
