"""What decisions about words, and an imported word list, add to the default's lattice.

Accepted words act as a dictionary as far as they cover the text's vocabulary. A dictionary says
two things that a few words do not: a long match is hardly chance, and a missing string is suspect.
"""

from dataclasses import dataclass, replace

import numpy as np

from harrisgui.corpus.search.matching import Matches
from harrisgui.engine.segmentation.gap_features import GapFeatures
from harrisgui.engine.segmentation.guidance import Placed
from harrisgui.engine.segmentation.scoring import Bonuses, LatticeScorer
from harrisgui.runtime.arrays import Flags, Floats

# What a decision adds to a span's score: for one unit, for two, and for each further one.
_ACCEPTED = (0.0, 4.0, 0.0)
_LISTED = (0.0, 4.0, 6.0)  # the same, in a dictionary
_JOINED = (0.0, 12.0, 8.0)
_REJECTED = (-4.0, -20.0, 0.0)
_UNLISTED_UNIT, _UNLISTED_WORD = 3.0, 6.0
_UNLISTED_RECURRING = 2.0  # times the logarithm of its count
# Shares of the first guess's longer word types that are accepted: where a dictionary begins,
# where it is one, and where a missing word is charged in full.
_FEW, _MANY, _MOST = 0.08, 0.18, 0.5
_LEAST_TYPES = 500  # or in a short text a handful of decisions would pass for a dictionary


@dataclass(frozen=True)
class DecidedWords:
    words: Matches  # the occurrences that the lattice has a span for
    amounts: Floats
    teaches: Flags  # a dictionary's words do not: nobody has looked at them in this text
    # Every span is charged, and the amounts refund the accepted words.
    by_length: Floats
    by_type: Floats | float  # the commoner a string, the less likely that the list overlooked it

    @classmethod
    def of(cls, features: GapFeatures, placed: Placed) -> "DecidedWords":
        ngrams = features.ngrams
        further = np.arange(ngrams.longest_word) - 1

        def by_length(one: float, two: float, more: float = 0) -> Floats:
            return np.where(further < 0, one, two + more * further)

        def spans(words: Matches) -> Matches:
            words = words[words.stops - words.firsts <= ngrams.longest_word]
            return words[words.stops - words.firsts <= ngrams.room[words.firsts]]

        accepted, joined, rejected = map(spans, (placed.accepted, placed.joined, placed.rejected))
        of_units, of_words = _coverage(features, accepted)
        listing = float(np.interp(of_words, [_FEW, _MANY], [0, 1]))
        fullness = float(np.interp(of_words, [_FEW, _MOST], [0, 1])) ** 1.5
        charges = by_length(
            _UNLISTED_UNIT * listing * min(of_units / max(of_words, _FEW), 1),
            _UNLISTED_WORD * fullness,
        )
        tables = (
            listing * by_length(*_LISTED) + (1 - listing) * by_length(*_ACCEPTED) + charges,
            by_length(*_JOINED) + charges,
            by_length(*_REJECTED),
        )
        groups = (accepted, joined, rejected)
        words = accepted + joined + rejected
        kinds = np.repeat(np.arange(3, dtype=np.int32), [len(each.forms) for each in groups])
        columns = words.stops - words.firsts - 1
        teaches = (columns > 0) & ((kinds > 0) | (listing < 1))
        words = Matches(words.firsts, words.stops, 3 * words.forms + kinds)
        amounts = np.stack(tables)[kinds, columns]
        # Or accepting a word that the analysis has not found would change nothing.
        unfound = np.flatnonzero(_is_unfound(features, accepted))
        lacking = (1 - listing) * (by_length(*_JOINED) - by_length(*_ACCEPTED))
        amounts[unfound] += lacking[columns[unfound]]
        if not fullness:
            return cls(words, amounts, teaches, charges, 0.0)
        by_type = np.log(np.maximum(ngrams.counts, 1), dtype=np.float32)
        by_type *= _UNLISTED_RECURRING * fullness**2
        by_type[: ngrams.offsets[1]] = 0
        amounts += by_type[ngrams.type_at(words.firsts, columns + 1)]
        return cls(words, amounts, teaches, charges, by_type)

    def charged(self, scorer: LatticeScorer) -> LatticeScorer:
        words = replace(scorer.words, earned=scorer.words.earned - self.by_type)
        return replace(scorer, words=words).with_lengths(-self.by_length)

    def bonuses(self) -> Bonuses:
        return Bonuses.of(self.words, self.amounts)

    def instructive(self) -> tuple[Matches, Floats]:
        return self.words[self.teaches], self.amounts[self.teaches]


def _is_piece(features: GapFeatures, words: Matches) -> Flags:
    gaps, piece = features.piece_gaps, features.piece_at[words.firsts]
    is_piece: Flags = (gaps[piece] == words.firsts) & (gaps[piece + 1] == words.stops)
    return is_piece


def _is_unfound(features: GapFeatures, words: Matches) -> Flags:
    """Whether the first guess cuts an occurrence's form everywhere."""
    found: Flags = np.bincount(words.forms, _is_piece(features, words))[words.forms] > 0
    return ~found


def _coverage(features: GapFeatures, accepted: Matches) -> tuple[float, float]:
    """The share of the first guess's types that is accepted: of single units, and of the rest."""
    pieces = features.piece_at[accepted.firsts[_is_piece(features, accepted)]]
    is_listed = np.zeros(len(features.frequency), dtype=bool)
    is_listed[features.piece_types[pieces]] = True
    units, words = (is_listed[kind] for kind in features.piece_kinds)
    return units.sum() / max(len(units), 1), words.sum() / max(len(words), _LEAST_TYPES)
