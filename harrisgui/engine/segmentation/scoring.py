"""The default segmenter's score of a span: the sum of four terms, and of what decisions add."""

from dataclasses import dataclass, replace

import numpy as np

from harrisgui.corpus.search.matching import Matches
from harrisgui.engine.segmentation.autonomy import Autonomy
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.spelling import WordModel
from harrisgui.runtime.arrays import Floats, Ints, locate, ranges
from harrisgui.runtime.kernel import kernel

TEMPERATURE = 2.0  # untempered posteriors are too sure of themselves
TERMS = ("autonomy", "cue", "spelling", "lexicon")


@dataclass(frozen=True)
class LatticeScorer:
    autonomy: Autonomy
    cues: Ints
    words: WordModel
    cue_weight: float

    def lattice(
        self, ngrams: NGrams, places: slice | Ints, types: Ints, added: Floats | float = 0.0
    ) -> Floats:
        """`types` are the spans at `places`, and `added` goes to all that start at one."""
        cues = self.cues[places] * np.float32(self.cue_weight) + added
        scores = self.autonomy.scores(ngrams, types, cues)
        self.words.add_to(scores, types)
        return scores

    def weighted(self, weights: Floats) -> "LatticeScorer":
        """With each of the TERMS multiplied by its weight."""
        autonomy, cue, spelling, lexicon = weights.tolist()
        words = self.words
        return LatticeScorer(
            Autonomy(autonomy * self.autonomy.slopes, autonomy * self.autonomy.intercepts),
            self.cues,
            WordModel(
                spelling * words.by_place, spelling * words.by_length, lexicon * words.earned
            ),
            cue * self.cue_weight,
        )

    def with_lengths(self, added: Floats | float) -> "LatticeScorer":
        return replace(self, words=replace(self.words, by_length=self.words.by_length + added))


@dataclass(frozen=True)
class Bonuses:
    """What is added to single spans of the lattice, sorted by place."""

    places: Ints
    columns: Ints
    amounts: Floats

    @classmethod
    def of(cls, words: Matches, amounts: Floats) -> "Bonuses":
        order = np.argsort(words.firsts, kind="stable")
        columns = words.stops - words.firsts - 1
        return cls(words.firsts[order], columns[order], amounts[order].astype(np.float32))

    def weighted(self, weight: float) -> "Bonuses":
        """With those for accepted words multiplied."""
        amounts = self.amounts
        return replace(self, amounts=np.where(amounts > 0, np.float32(weight) * amounts, amounts))

    def add_to(self, scores: Floats, part: slice) -> None:
        these = slice(locate(self.places, part.start), locate(self.places, part.stop))
        _add(self.places[these] - part.start, self.columns[these], self.amounts[these], scores)

    def at(self, places: Ints, longest: int) -> Floats:
        """As a lattice with a row for each of these places."""
        wanted = places.astype(self.places.dtype)
        firsts, stops = (self.places.searchsorted(wanted, side) for side in ("left", "right"))
        these, rows = ranges(firsts, stops), np.repeat(np.arange(len(places)), stops - firsts)
        lattice = np.zeros((len(places), longest))
        np.add.at(lattice, (rows, self.columns[these]), self.amounts[these])
        return lattice


@kernel
def _add(rows: Ints, columns: Ints, amounts: Floats, scores: Floats) -> None:
    for i in range(len(rows)):
        scores[rows[i], columns[i]] += amounts[i]
