"""The tokens as a sequence of words, for the analyses that look at a word's neighbours."""

from dataclasses import dataclass

import numpy as np

from harrisgui.runtime.arrays import Flags, Ints, after, before


@dataclass(frozen=True, eq=False)
class WordSequence:
    # For each token:
    words: Ints  # its type, whatever its case
    capitalised: Flags
    opens_line: Flags
    # For each of those types:
    forms: list[str]  # in lower case
    keys: list[str]  # what `Orthography.folded` gives for any of its spellings
    counts: Ints
    is_word: Flags
    # For each type of the tokens:
    word_of_type: Ints

    def neighbours(self, distance: int, edge: int) -> Ints:
        """The word so many places later, or earlier if negative; `edge` beyond the line."""
        found, closes_line = self.words, after(self.opens_line, True)
        for _ in range(abs(distance)):
            found = (
                np.where(closes_line, edge, after(found))
                if distance > 0
                else np.where(self.opens_line, edge, before(found))
            )
        return found


def letter_counts(forms: list[str]) -> Ints:
    lengths = [len(form) if form.isalpha() else sum(map(str.isalpha, form)) for form in forms]
    return np.maximum(np.array(lengths, dtype=np.int64), 1)
