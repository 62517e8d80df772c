"""The tokens as a sequence of words, for the analyses that look at a word's neighbours."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary, ref

import numpy as np

from harrisgui.corpus.interning import number_keys
from harrisgui.corpus.tokens import Tokens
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


# Shared among the analyses, for as long as one of them keeps it.
_IN_USE: WeakKeyDictionary[Tokens, ref[WordSequence]] = WeakKeyDictionary()


def sequence_of(tokens: Tokens) -> WordSequence:
    sequence = _IN_USE[tokens]() if tokens in _IN_USE else None
    if sequence is None:
        _IN_USE[tokens] = ref(sequence := _sequence_of(tokens))
    return sequence


def _sequence_of(tokens: Tokens) -> WordSequence:
    orthography = tokens.units.orthography
    keys = list(map(orthography.folded, tokens.forms))
    word_of_type = number_keys(keys)
    forms = {key: orthography.lower(form) for key, form in zip(keys, tokens.forms, strict=True)}
    is_word = np.zeros(len(forms), dtype=bool)
    is_word[word_of_type] = tokens.is_word
    opens_line = np.zeros(len(tokens) + 1, dtype=bool)
    opens_line[np.searchsorted(tokens.starts, tokens.corpus.line_starts)] = True
    return WordSequence(
        word_of_type[tokens.types],
        tokens.corpus.where(lambda letter: letter != letter.lower())[tokens.starts],
        opens_line[:-1],
        list(forms.values()),
        list(forms),
        np.bincount(word_of_type, tokens.counts).astype(np.int64),
        is_word,
        word_of_type,
    )


def letter_counts(forms: list[str]) -> Ints:
    lengths = [len(form) if form.isalpha() else sum(map(str.isalpha, form)) for form in forms]
    return np.maximum(np.array(lengths, dtype=np.int64), 1)
