"""The words of a text without its punctuation and numbers, which end the segments."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.corpus.sequence import WordSequence, letter_counts
from harrisgui.engine.learning.features import key_of
from harrisgui.engine.strings import group
from harrisgui.runtime.arrays import Flags, Floats, Ints, after, before


@dataclass(frozen=True, eq=False)
class Segments:
    sequence: WordSequence
    # For each occurrence of a word:
    tokens: Ints
    words: Ints
    opens: Flags
    # For each type:
    lengths: Ints

    @property
    def edge(self) -> int:
        """The type that stands for a segment's end."""
        return len(self.lengths)

    @cached_property
    def counts(self) -> Ints:
        """For each type; 0 for what is no word."""
        return self.sequence.counts * self.sequence.is_word

    @cached_property
    def by_count(self) -> Ints:
        return np.argsort(-self.counts, kind="stable")

    @cached_property
    def sides(self) -> tuple[Ints, Ints]:
        """The type to the left of each occurrence, and to the right."""
        left = np.where(self.opens, self.edge, before(self.words))
        return left, np.where(after(self.opens, True), self.edge, after(self.words))

    def total(self, values: Floats | Flags) -> Floats:
        """For each type, the sum over its occurrences."""
        return np.bincount(self.words, values, self.edge).astype(float)

    def among_peers(self, side: int, values: Floats | Flags) -> tuple[Floats, Floats]:
        """For each occurrence: how many tokens of other types have the same neighbour on that
        side, and the sum of their `values`, which are given by type."""
        neighbours, own = self.sides[side], self.pair_counts[side]
        own_values = values[self.words].astype(float)
        peers = np.bincount(neighbours)[neighbours] - own
        return peers, np.bincount(neighbours, own_values)[neighbours] - own * own_values

    @cached_property
    def pair_counts(self) -> list[Floats]:
        """For each side and occurrence: how often its type has that neighbour."""
        pairs = (group(key_of(side, self.words))[1] for side in self.sides)
        return [np.bincount(each).astype(np.float32)[each] for each in pairs]


def segments_of(sequence: WordSequence) -> Segments:
    is_word = sequence.is_word[sequence.words]
    opens = (sequence.opens_line | ~before(is_word))[is_word]
    tokens = np.flatnonzero(is_word)
    return Segments(sequence, tokens, sequence.words[tokens], opens, letter_counts(sequence.forms))
