"""Cuts a text into the units that statistics count, and the clauses that hold them."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from harrisgui.arrays import Flags, Ints, after, before, locate
from harrisgui.corpus.elision import elisions
from harrisgui.corpus.graphemes import letter_starts
from harrisgui.corpus.interning import intern
from harrisgui.corpus.orthography import Orthography
from harrisgui.corpus.scripts import Class, class_table, main_class
from harrisgui.corpus.text import Corpus, code_points
from harrisgui.progress import Progress, silent, stage

_APOSTROPHES = "'’"
_HYPHENS = "-‐‑\u00ad\u2060·"
_DECIMAL_POINTS = ".,．٫٬"
_PERCENT_SIGNS = "%％‰٪"
_HAN_NUMERALS = "〇○零一二三四五六七八九十百千万萬亿億兆两兩廿卅"


class Kind(IntEnum):
    """A FREE unit may join its neighbours into a word. The rest are fixed tokens."""

    FREE = 0
    FIXED_WORD = 1  # a run of katakana or of Latin letters in an unspaced text
    NUMBER = 2
    PUNCTUATION = 3


@dataclass(frozen=True)
class Units:
    """Every unit of a corpus, in order. Gap `g` lies just before unit `g`."""

    corpus: Corpus
    orthography: Orthography
    starts: Ints
    ends: Ints
    kinds: Ints
    classes: Ints
    symbols: Ints  # free units that are spelt alike share a symbol; fixed tokens have -1
    edges: Flags  # one for each gap, the last included: whether a clause ends there

    def __len__(self) -> int:
        return len(self.starts)

    def text(self, first: int, stop: int) -> str:
        """The text of units `first..stop`."""
        return self.corpus.text[self.starts[first] : self.ends[stop - 1]] if stop > first else ""

    def gap_at(self, offset: int) -> int | None:
        """The gap just before the unit that starts at `offset`, if one does."""
        gap = locate(self.starts, offset)
        return gap if gap < len(self) and self.starts[gap] == offset else None

    def may_join(self, gap: int) -> bool:
        """Whether a word can span this gap: none holds a line end, a tab or two spaces."""
        if not 0 < gap < len(self):
            return False
        return self.corpus.text[self.ends[gap - 1] : self.starts[gap]] in ("", " ")


@dataclass(frozen=True)
class _Letters:
    """Graphemes, spaces included, before they are grouped."""

    offsets: Ints  # with the text's end as the last
    codes: Ints  # the first code point of each
    classes: Ints
    present: frozenset[str]

    def among(self, characters: str) -> Flags:
        found = np.zeros(len(self.codes), dtype=bool)
        for character in self.present.intersection(characters):
            found |= self.codes == ord(character)
        return found

    def link(self, characters: str, sides: Flags) -> Flags:
        """Those of the given punctuation marks that stand between two of `sides`."""
        marks: Flags = self.among(characters) & (self.classes == Class.PUNCTUATION)
        marks &= before(sides) & after(sides)
        return marks


def find_units(corpus: Corpus, orthography: Orthography, progress: Progress = silent) -> Units:
    letters = _read_letters(corpus, orthography, stage(progress, 0, 0.6))
    if orthography.spacing == "unspaced":
        kinds, joins = _unspaced_tokens(corpus, letters, orthography)
    else:
        kinds, joins = _spaced_tokens(corpus, letters, orthography)
    progress(0.8)
    space = letters.classes == Class.SPACE
    free = (kinds == Kind.FREE) & ~space
    if orthography.words_are_given:
        inside = joins & free
        joins = joins & ~free
    elif orthography.spacing == "unspaced":
        inside = free & before(free)
    else:  # words are the units, and only a single plain space may lie inside a clause
        inside = free & (before(free) | before(letters.among(" ") & before(free)))
    firsts = ~joins & ~space
    starts = letters.offsets[:-1][firsts]
    ends = letters.offsets[1:][~after(joins) & ~space]

    kinds = kinds[firsts]
    is_free = kinds == Kind.FREE
    symbols = np.full(len(starts), -1, dtype=np.int32)
    codes = corpus.comparable_codes(orthography.fold_case)
    symbols[is_free] = intern(codes, starts[is_free], ends[is_free])[0]
    edges = np.append(~inside[firsts], True)
    return Units(corpus, orthography, starts, ends, kinds, letters.classes[firsts], symbols, edges)


def _read_letters(corpus: Corpus, orthography: Orthography, progress: Progress) -> _Letters:
    starts = letter_starts(corpus, orthography.multigraphs, progress)
    offsets = np.append(starts, np.int32(len(corpus.codes)))
    table = class_table(corpus)
    main = main_class(corpus.text)
    extra = orthography.extra_letters
    if set(extra) & set(_APOSTROPHES):  # word processors change the one into the other
        extra += _APOSTROPHES
    if orthography.numbers == "letters":
        table[table == Class.DIGIT] = main
    table[[ord(letter) for letter in extra if not letter.isspace()]] = main
    codes = corpus.codes[starts]
    classes = table[codes]
    if orthography.multigraphs:  # one that begins with a mark, as 'b does, is still a letter
        ends_in_letter = table[corpus.codes[offsets[1:] - 1]] >= Class.ALPHABETIC
        initials = code_points("".join(letters[0] for letters in orthography.multigraphs))
        classes[ends_in_letter & np.isin(codes, initials) & (classes < Class.ALPHABETIC)] = main
    return _Letters(offsets, codes, classes, frozenset(corpus.characters))


def _numbers_and_punctuation(letters: _Letters) -> tuple[Ints, Flags]:
    """Each letter's kind, and whether it joins the one before it into a fixed token."""
    digit = letters.classes == Class.DIGIT
    digit |= letters.link(_DECIMAL_POINTS, digit)
    number = digit | (letters.among(_PERCENT_SIGNS) & before(digit))
    mark = (letters.classes == Class.PUNCTUATION) & ~number
    kinds = np.zeros(len(number), dtype=np.uint8)
    kinds[number] = Kind.NUMBER
    kinds[mark] = Kind.PUNCTUATION
    repeated = mark & before(mark) & (letters.codes == before(letters.codes))
    return kinds, repeated | (number & before(digit))


def _unspaced_tokens(
    corpus: Corpus, letters: _Letters, orthography: Orthography
) -> tuple[Ints, Flags]:
    kinds, joins = _numbers_and_punctuation(letters)
    main = main_class(corpus.text)
    runs = []
    if main != Class.ALPHABETIC:
        foreign = letters.classes == Class.ALPHABETIC
        runs.append((Kind.FIXED_WORD, foreign | letters.link(_APOSTROPHES, foreign)))
    if main != Class.KATAKANA:
        katakana = letters.classes == Class.KATAKANA
        # The length mark belongs to whichever kana it follows.
        katakana &= ~(letters.among("ー") & before(letters.classes == Class.HIRAGANA))
        runs.append((Kind.FIXED_WORD, katakana))
    if orthography.numbers != "letters":
        numeral = letters.among(_HAN_NUMERALS)
        runs.append((Kind.NUMBER, numeral & (before(numeral) | after(numeral))))
    for kind, run in runs:
        kinds[run] = kind
        joins |= run & before(run)
    return kinds, joins


def _spaced_tokens(
    corpus: Corpus, letters: _Letters, orthography: Orthography
) -> tuple[Ints, Flags]:
    kinds, joins = _numbers_and_punctuation(letters)
    if orthography.spacing == "tokenized":
        solid = letters.classes != Class.SPACE
        joins = solid & before(solid)
    else:
        solid = letters.classes >= Class.DIGIT
        apostrophe = letters.link(_APOSTROPHES, solid)
        solid |= apostrophe | letters.link(_HYPHENS, solid)
        joins |= solid & before(solid)
        if apostrophe.any():
            starts = letters.offsets[:-1][solid & ~before(solid)]
            ends = letters.offsets[1:][solid & ~after(solid)]
            places = np.flatnonzero(apostrophe)
            joins[places[elisions(corpus, letters.offsets[places], starts, ends)] + 1] = False
    if not len(joins):
        return kinds, joins
    # A token is a word if it holds a letter, and otherwise a number if it holds a digit.
    firsts = np.flatnonzero(~joins)
    highest = np.maximum.reduceat(letters.classes, firsts)
    token_kinds = np.full(len(firsts), Kind.PUNCTUATION, dtype=np.uint8)
    token_kinds[highest == Class.DIGIT] = Kind.NUMBER
    token_kinds[highest >= Class.ALPHABETIC] = Kind.FREE
    return np.repeat(token_kinds, np.diff(firsts, append=len(joins))), joins
