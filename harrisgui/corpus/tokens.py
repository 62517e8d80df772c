"""The words of a corpus, given by its spaces or induced, and their types."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.arrays import Flags, Ints, count_each, locate, places_of, ranges
from harrisgui.corpus.interning import intern
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.units import Kind, Units
from harrisgui.parallel import parts_of


@dataclass(frozen=True, eq=False)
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

    def word_counts(self) -> dict[str, int]:
        words = np.flatnonzero(self.is_word)
        return dict(
            zip(
                (self.forms[each] for each in words.tolist()),
                self.counts[words].tolist(),
                strict=True,
            )
        )

    def at(self, offset: int) -> int | None:
        """The token that covers `offset`."""
        token = locate(self.starts, offset + 1) - 1
        return token if token >= 0 and offset < self.ends[token] else None

    def text(self, token: int) -> str:
        return self.corpus.text[self.starts[token] : self.ends[token]]


def cut_tokens(units: Units, cuts: Flags) -> Tokens:
    """The tokens that result from cutting at the marked gaps."""
    corpus = units.corpus
    gaps = places_of(cuts)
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
    firsts, stops = gaps[examples], gaps[examples + 1]
    kinds = units.kinds[ranges(firsts, stops)]
    is_word = np.zeros(len(forms), dtype=bool)
    is_word[np.repeat(np.arange(len(forms)), stops - firsts)[kinds <= Kind.FIXED_WORD]] = True
    return Tokens(units, gaps, starts, ends, types, forms, count_each(types, len(forms)), is_word)


def segmented_lines(tokens: Tokens) -> Iterator[str]:
    """The text in pieces, a line for each of its lines, with one space between tokens.

    A space inside a token becomes `_`.
    """
    corpus = tokens.corpus
    spaces = [ord(character) for character in corpus.characters if character.isspace()]
    reached = 0
    for part in parts_of(len(tokens)):
        starts, ends = tokens.starts[part], tokens.ends[part]
        previous_ends = np.append(reached, ends[:-1])
        lines = corpus.line_starts.searchsorted([starts, previous_ends], "right")
        breaks = lines[0] - lines[1]
        room = np.maximum(breaks, previous_ends > 0)  # what is written before each token
        places = np.cumsum(room + ends - starts) - (ends - starts)
        letters = corpus.codes[ranges(starts, ends)]
        letters[np.isin(letters, spaces)] = ord("_")
        codes = np.repeat(
            np.where(breaks, ord("\n"), ord(" ")).astype(np.int32), room + ends - starts
        )
        codes[ranges(places, places + ends - starts)] = letters
        yield codes.tobytes().decode("utf-32-le")
        reached = int(ends[-1])
    yield "\n" * (corpus.text.count("\n", reached) + 1)
