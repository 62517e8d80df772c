"""The letters around the cuts of many readings, as hashes."""

from dataclasses import dataclass

import numpy as np

from harrisgui.engine.strings import Strings
from harrisgui.runtime.arrays import Ints


@dataclass(frozen=True)
class Letters:
    """Each array has a row for each reading."""

    strings: Strings
    words: Ints
    places: Ints  # of the cuts, in `strings`
    stem_ends: Ints  # where the modifier's lemma stops agreeing with the word
    additions: Ints  # what the lemma has after that
    added: Ints  # and its length

    def around(self, before: int, after: int) -> Ints:
        """So many on either side of the cut, or as many as the word has."""
        starts, ends = self.strings.starts[self.words], self.strings.ends[self.words]
        return self.strings.between(
            np.maximum(self.places - before, starts), np.minimum(self.places + after, ends)
        )

    def head(self, less: int = 0) -> Ints:
        """Without so many of its last letters."""
        ends = np.maximum(self.strings.ends[self.words] - less, self.places)
        return self.strings.between(self.places, ends)

    def modifier(self) -> Ints:
        """As it stands."""
        return self.strings.prefixes[self.places]

    def lemma_ending(self, size: int) -> Ints:
        """Of the modifier's lemma, and never less than what was added."""
        first = self.stem_ends - np.maximum(size - self.added, 0)
        kept = np.maximum(first, self.strings.starts[self.words])
        ending = self.strings.between(kept, self.stem_ends)
        return ending * self.strings.powers[self.added] + self.additions
