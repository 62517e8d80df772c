"""Every piece of every word, and the probability of each cut and piece under any scores."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from harrisgui.engine.strings import HashIndex, Strings, group
from harrisgui.runtime.arrays import Flags, Floats, Ints, ranges
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import in_parallel, parts_of

_WORDS_AT_ONCE = 10_000
_LONG = 10  # letters: longer pieces are too few to tell apart


class Position(IntEnum):
    """Of a piece in its word. Bit 0 says that letters precede it, and bit 1 that some follow."""

    WHOLE = 0
    LAST = 1
    FIRST = 2
    MIDDLE = 3

    @classmethod
    def of(cls, at: int, pieces: int) -> "Position":
        return cls((at > 0) + 2 * (at < pieces - 1))


class Shapes(NamedTuple):
    """What can be said of a piece without reading it. A piece's shape is a row of these."""

    lengths: Ints
    are_words: Ints
    positions: Ints


_SHAPE_AXES = (_LONG + 1, 2, len(Position))
SHAPES = Shapes(*np.indices(_SHAPE_AXES).reshape(len(_SHAPE_AXES), -1))


class Posteriors(NamedTuple):
    log_total: float  # of the weights of all analyses
    cuts: Floats  # for each place; 1 at a word's ends
    pieces: Floats


@dataclass(frozen=True, eq=False)
class Lattice:
    """Pieces are listed by word, then by where they stop, then by where they start."""

    lengths: Ints  # of the words
    strings: Ints  # a number for each piece, shared by those that are spelt alike
    shapes: Ints
    hashes: Ints  # of each string

    @classmethod
    def of(cls, words: Strings) -> "Lattice":
        left = np.arange(len(words.codes)) - np.repeat(words.starts, words.lengths + 1)
        goes_on, bounds = words.codes != ord("\n"), np.cumsum(left)
        strings, shapes = np.empty(left.sum(), np.int32), np.empty(left.sum(), np.uint8)
        whole = HashIndex.of(words.hashes)
        hashes: list[Ints] = [np.zeros(0, dtype=np.uint64)]
        stops = np.arange(len(left))
        for length in range(1, int(words.lengths.max(initial=0)) + 1):
            stops = stops[left[stops] >= length]
            distinct, numbers = group(words.between(stops - length, stops))
            pieces = bounds[stops] - length
            strings[pieces] = numbers + sum(map(len, hashes))
            positions = (left[stops] > length) + 2 * goes_on[stops]
            are_words = (whole.find(distinct) >= 0)[numbers]
            shapes[pieces] = np.ravel_multi_index(
                (min(length, _LONG), are_words, positions), _SHAPE_AXES
            )
            hashes.append(distinct)
        return cls(words.lengths, strings, shapes, np.concatenate(hashes))

    @property
    def sizes(self) -> Ints:
        """How many pieces each word has."""
        return self.lengths * (self.lengths + 1) // 2

    @property
    def wholes(self) -> Ints:
        """The piece that is each word."""
        return np.cumsum(self.sizes) - self.lengths

    def places_of(self, words: Ints) -> Ints:
        stops = np.cumsum(self.lengths + 1)[words]
        return ranges(stops - self.lengths[words] - 1, stops)

    def pieces_of(self, words: Ints) -> Ints:
        stops = np.cumsum(self.sizes)[words]
        return ranges(stops - self.sizes[words], stops)

    def only(self, words: Ints) -> "Lattice":
        pieces = self.pieces_of(words)
        return Lattice(self.lengths[words], self.strings[pieces], self.shapes[pieces], self.hashes)

    def numbers_of(self, hashes: Ints) -> Ints:
        """The string with each hash, or -1 if no word holds it."""
        if not len(hashes):
            return np.zeros(0, dtype=np.int64)
        distinct, which = group(hashes)
        found = HashIndex.of(distinct).find(self.hashes)
        numbers = np.full(len(distinct), -1)
        numbers[found[found >= 0]] = np.flatnonzero(found >= 0)
        return numbers[which]

    def analyses(self, cuts: list[int]) -> tuple[Flags, Flags]:
        """The places and the pieces that these cuts, one set for each word, make."""
        offsets = ranges(np.zeros_like(self.lengths), self.lengths + 1)
        bits = np.repeat(np.array(cuts, dtype=object), self.lengths + 1) >> offsets.astype(object)
        is_cut = (bits & 1).astype(bool) | (offsets == 0)
        is_cut[np.cumsum(self.lengths + 1) - 1] = True
        edges = np.flatnonzero(is_cut)
        stops, lengths = edges[1:], np.diff(edges)
        is_piece = np.zeros(len(self.strings), dtype=bool)
        is_piece[(np.cumsum(offsets)[stops] - lengths)[offsets[stops] > 0]] = True
        return is_cut, is_piece

    def posteriors(self, cut_scores: Floats, piece_scores: Floats) -> Posteriors:
        """An analysis weighs the exponential of the sum of its inner cuts' and pieces' scores."""
        cuts, pieces = np.empty(len(cut_scores)), np.empty_like(piece_scores)
        places, bounds = (np.append(0, np.cumsum(each)) for each in (self.lengths + 1, self.sizes))

        def solve(words: slice) -> float:
            own = slice(places[words.start], places[words.stop])
            theirs = slice(bounds[words.start], bounds[words.stop])
            scores = cut_scores[own], piece_scores[theirs]
            return _forward_backward(self.lengths[words], *scores, cuts[own], pieces[theirs])

        parts = parts_of(len(self.lengths), length=_WORDS_AT_ONCE)
        return Posteriors(sum(each for _, each in in_parallel(solve, parts)), cuts, pieces)


@kernel
def _forward_backward(
    lengths: Ints, cut_scores: Floats, piece_scores: Floats, cuts: Floats, pieces: Floats
) -> float:
    """Going forward, `cuts` holds log weights, and `pieces` each one's share of its stop's."""
    log_total, start, row = 0.0, 0, 0
    for length in lengths:
        cuts[start] = 0
        for stop in range(1, length + 1):
            best, total = -np.inf, 0.0
            for first in range(stop):
                best = max(best, cuts[start + first] + piece_scores[row + first])
            for first in range(stop):
                pieces[row + first] = np.exp(cuts[start + first] + piece_scores[row + first] - best)
                total += pieces[row + first]
            for first in range(stop):
                pieces[row + first] /= total
            cuts[start + stop] = best + np.log(total)
            cuts[start + stop] += cut_scores[start + stop] if stop < length else 0
            row += stop
        log_total += cuts[start + length]
        for first in range(length):
            cuts[start + first] = 0
        cuts[start + length], back = 1, row
        for stop in range(length, 0, -1):
            back -= stop
            for first in range(stop):
                pieces[back + first] *= cuts[start + stop]
                cuts[start + first] += pieces[back + first]
        start += length + 1
    return log_total
