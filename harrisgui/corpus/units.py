"""Cuts a text into the units that statistics count, and the clauses that hold them."""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interning import intern, number_keys
from harrisgui.corpus.text import Corpus, code_points
from harrisgui.corpus.writing.addresses import find_addresses
from harrisgui.corpus.writing.elision import elisions
from harrisgui.corpus.writing.left_out import NOTHING, LeftOut, find_left_out
from harrisgui.corpus.writing.letters import Letters, reaching, read_letters
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.quotes import QUOTES
from harrisgui.corpus.writing.roles import Role, chosen_roles
from harrisgui.corpus.writing.scripts import Class, main_class
from harrisgui.corpus.writing.spellings import NON_JOINER, TYPED_VISARGA
from harrisgui.runtime.arrays import Flags, Ints, after, before, locate
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress, silent, stage

_CAPITAL = pattern_of(r"\p{Lu}")
_HEBREW = pattern_of(r"\p{Hebrew}")
# Punctuation that one spelling or another uses inside words: its signs, and where they are so.
_INSIDE_WORDS = [
    (signs, pattern_of(pattern))
    for signs, pattern in (
        (":", r":(?<=\p{Lu}:)(?=\p{Ll})"),  # Finnish and Swedish endings: EU:n
        (":", TYPED_VISARGA),
        ("”“", r"[”“](?<=\p{Hebrew}.)(?=\p{Hebrew})"),  # gershayim, from a word processor
        ("/", r"/(?<=(?<!\p{L})\p{Ethiopic}/)(?=\p{Ethiopic})"),  # abbreviations: ት/ቤት
        (",", r",(?<=\b[όΌ],)(?=τι\b)"),
        ("•∙", r"[•∙](?<=[lL].)(?=[lL])"),  # Catalan's middle dot
    )
]
_RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉"
_LETTERS_PER_TONE = 12  # digits that follow letters as often as this are tones
_LEAST_TONES = 4
_DECIMAL_POINTS = ".,．٫٬"
_PERCENT_SIGNS = "%％‰٪"
_HAN_NUMERALS = "〇○零一二三四五六七八九十百千万萬亿億兆两兩廿卅"


class Kind(IntEnum):
    """A FREE unit may join its neighbours into a word. The rest are fixed tokens."""

    FREE = 0
    FIXED_WORD = 1  # a run of katakana or of Latin letters in an unspaced text
    NUMBER = 2
    PUNCTUATION = 3  # or a web address, or what the user leaves out


class Spelt(NamedTuple):
    """The keys of the units, each distinct one held once with what lies before it."""

    spellings: Ints  # for each unit
    codes: Ints
    leads: Ints  # for each spelling: where in `codes` its gap begins, and the one before it ends
    starts: Ints  # and where the unit itself begins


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
    skipped: str = ""  # the characters, besides white space, that may lie between two units
    left_out: LeftOut = NOTHING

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
        between = self.corpus.text[self.ends[gap - 1] : self.starts[gap]]
        return between.strip(self.skipped) in ("", " ")

    @cached_property
    def spelt(self) -> Spelt:
        """The text as forms are matched against it."""
        reached = before(self.ends)
        numbers, firsts = intern(self.corpus.codes, reached, self.ends)
        places = (each[firsts].tolist() for each in (reached, self.starts, self.ends))
        text, pieces = self.corpus.text, []
        for lead, start, end in zip(*places, strict=True):
            # Between letters, since a key drops the separators at its ends.
            pieces.append(unit_by_unit(self.orthography, f"一{text[lead:start]}一")[1:-1])
            unit = text[start:end]
            pieces.append(" " if unit.isspace() else unit_by_unit(self.orthography, unit))
        bounds = np.cumsum([0, *map(len, pieces)])
        return Spelt(numbers, code_points("".join(pieces)), bounds[::2].copy(), bounds[1::2].copy())


def unit_by_unit(orthography: Orthography, form: str) -> str:
    """A form's key without non-joiners, since one unit cannot tell whether its own shows."""
    return orthography.key(form).replace(NON_JOINER, "")


def find_units(corpus: Corpus, orthography: Orthography, progress: Progress = silent) -> Units:
    units = _group_letters(corpus, orthography, progress)
    is_free = units.kinds == Kind.FREE
    free = _symbols(corpus, orthography, units.starts[is_free], units.ends[is_free])
    symbols = np.full(len(units), -1, dtype=np.int32)
    symbols[is_free] = free
    return replace(units, symbols=symbols)


def _group_letters(corpus: Corpus, orthography: Orthography, progress: Progress) -> Units:
    """Still without symbols: the letters take as much memory as numbering the units does."""
    letters = read_letters(corpus, orthography, stage(progress, 0, 0.5))
    left_out = find_left_out(corpus.text, orthography.left_out, stage(progress, 0.5, 0.6))
    is_left_out = _letters_within(left_out, letters)
    letters.classes[is_left_out] = Class.SPACE  # so that what touches them is judged by itself
    if orthography.spacing == "unspaced":
        kinds, joins = _unspaced_tokens(letters, orthography)
    else:
        kinds, joins = _spaced_tokens(letters, orthography)
    addresses = _addresses(letters, joins, orthography.spacing == "tokenized")
    _fix_as_no_words(letters, kinds, joins, addresses)
    _fix_as_no_words(letters, kinds, joins, is_left_out)
    progress(0.8)
    space = letters.classes == Class.SPACE
    free = (kinds == Kind.FREE) & ~space
    if orthography.words_are_given:
        inside = joins & free
        joins = joins & ~free
    elif orthography.spacing == "unspaced":
        inside = free & before(free)
    else:  # words are the units, and only a single plain space may lie inside a clause
        plain, separator = letters.among(" "), letters.among(letters.skipped) & space
        ended = free | (separator & before(free))
        inside = free & before(ended | (plain & before(ended)))
    firsts = ~joins & ~space
    starts, ends = letters.stored(
        letters.offsets[:-1][firsts], letters.offsets[1:][~after(joins) & ~space]
    )
    kinds, classes, edges = kinds[firsts], letters.classes[firsts], np.append(~inside[firsts], True)
    symbols = np.zeros(0, dtype=np.int32)
    return Units(
        corpus, orthography, starts, ends, kinds, classes, symbols, edges, letters.skipped, left_out
    )


def _symbols(corpus: Corpus, orthography: Orthography, starts: Ints, ends: Ints) -> Ints:
    spellings, firsts = intern(corpus.codes, starts, ends)
    spans = zip(starts[firsts].tolist(), ends[firsts].tolist(), strict=True)
    symbols = number_keys(orthography.key(corpus.text[start:end]) for start, end in spans)
    return spellings if symbols.max(initial=-1) + 1 == len(symbols) else symbols[spellings]


def _letters_within(left_out: LeftOut, letters: Letters) -> Flags:
    """By their first code points, and without the spaces."""
    if not len(left_out.starts):
        return np.zeros(len(letters.codes), dtype=bool)
    firsts = letters.offsets[:-1]
    within: Flags = left_out.holds(*letters.stored(firsts, firsts + 1))
    within &= letters.classes != Class.SPACE
    return within


def _addresses(letters: Letters, joins: Flags, keep_cuts: bool) -> Flags:
    found = np.zeros(len(joins), dtype=bool)
    for span in find_addresses(letters.seen.text):
        first, stop = (locate(letters.offsets, offset) for offset in span)
        if not (keep_cuts and (joins[first] or joins[stop : stop + 1].any())):
            found[first:stop] = True
    return found


def _fix_as_no_words(letters: Letters, kinds: Ints, joins: Flags, marked: Flags) -> None:
    """Each run of the marked letters becomes one token."""
    if marked.any():
        kinds[marked] = Kind.PUNCTUATION
        letters.classes[marked] = Class.PUNCTUATION
        follows = before(marked)
        joins[marked | follows] = False
        joins[marked & follows] = True


def _numbers_and_punctuation(letters: Letters) -> tuple[Ints, Flags]:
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


def _unspaced_tokens(letters: Letters, orthography: Orthography) -> tuple[Ints, Flags]:
    kinds, joins = _numbers_and_punctuation(letters)
    main = main_class(letters.seen.text)
    alphabetic, digit = letters.classes == Class.ALPHABETIC, letters.classes == Class.DIGIT
    runs = []
    if main == Class.ALPHABETIC:
        tone = _tone_digits(letters, alphabetic, digit)
        link = letters.link(letters.having(Role.JOINER), alphabetic | tone)
        kinds[tone | link] = Kind.FREE
        joins &= ~before(tone)
        joins |= tone | link | before(link)
    else:
        quotes = "".join(each for each in letters.having(Role.JOINER) if each in QUOTES)
        foreign = alphabetic | letters.link(quotes, alphabetic)
        foreign |= _digits_in_names(letters, kinds)
        if hyphens := "".join(c for c in "-‐‑" if c not in orthography.punctuation):
            # Wi-Fi and COVID-19
            link = letters.link(hyphens, alphabetic | digit) & before(alphabetic)
            foreign |= link | reaching(kinds == Kind.NUMBER, before(link))
        runs.append((Kind.FIXED_WORD, foreign))
        if orthography.joiners:
            link = letters.link(orthography.joiners, letters.classes > Class.ALPHABETIC)
            kinds[link] = Kind.FREE
            joins |= link | before(link)
    if main != Class.KATAKANA:
        runs.append((Kind.FIXED_WORD, letters.classes == Class.KATAKANA))
    if orthography.numbers != "letters":
        numeral = letters.among(_HAN_NUMERALS)
        runs.append((Kind.NUMBER, numeral & (before(numeral) | after(numeral))))
    for kind, run in runs:
        kinds[run] = kind
        joins |= run & before(run)
    return kinds, joins


def _tone_digits(letters: Letters, alphabetic: Flags, digit: Flags) -> Flags:
    """Raised digits after a letter; plain ones too, where they follow most syllables."""
    following = np.count_nonzero(digit & before(alphabetic))
    if following < max(_LEAST_TONES, np.count_nonzero(alphabetic) / _LETTERS_PER_TONE):
        digit = digit & letters.among(_RAISED_DIGITS)
    return reaching(digit, before(alphabetic))


def _digits_in_names(letters: Letters, kinds: Ints) -> Flags:
    """Those of N95 and 3D, but not of 5km or 3.5G."""
    digit, capital = letters.classes == Class.DIGIT, letters.matching(_CAPITAL)
    alphabetic = letters.classes == Class.ALPHABETIC
    touching = before(alphabetic) | (after(capital) & ~after(after(alphabetic)))
    named = reaching(digit, touching)
    return named & ~reaching(kinds == Kind.NUMBER, ~digit)


def _spaced_tokens(letters: Letters, orthography: Orthography) -> tuple[Ints, Flags]:
    kinds, joins = _numbers_and_punctuation(letters)
    if orthography.spacing == "tokenized":
        solid = letters.classes != Class.SPACE
        joins = solid & before(solid)
    else:
        solid = letters.classes >= Class.DIGIT
        quotes = "".join(c for c in letters.having(Role.JOINER, Role.LETTER) if c in QUOTES)
        apostrophe = letters.link(quotes, solid)
        solid |= apostrophe | _links(letters, solid, orthography)
        joins |= solid & before(solid)
        apostrophe &= ~letters.among("".join(chosen_roles(orthography)))
        if apostrophe.any():
            starts = letters.offsets[:-1][solid & ~before(solid)]
            ends = letters.offsets[1:][solid & ~after(solid)]
            places = np.flatnonzero(apostrophe)
            glottal_stops = any(letters.roles[each] == Role.LETTER for each in quotes)
            elided = elisions(letters.seen, letters.offsets[places], starts, ends, glottal_stops)
            joins[places[elided] + 1] = False
    if not len(joins):
        return kinds, joins
    # A token is a word if it holds a letter, and otherwise a number if it holds a digit.
    firsts = np.flatnonzero(~joins)
    highest = np.maximum.reduceat(letters.classes, firsts)
    token_kinds = np.full(len(firsts), Kind.PUNCTUATION, dtype=np.uint8)
    token_kinds[highest == Class.DIGIT] = Kind.NUMBER
    token_kinds[highest >= Class.ALPHABETIC] = Kind.FREE
    return np.repeat(token_kinds, np.diff(firsts, append=len(joins))), joins


def _links(letters: Letters, solid: Flags, orthography: Orthography) -> Flags:
    """The marks that hold a word together."""
    links = letters.link(letters.having(Role.JOINER), solid)
    if letters.roles.get('"') == Role.JOINER and '"' not in orthography.joiners:
        links &= ~letters.among('"') | letters.link('"', letters.matching(_HEBREW))
    usual = set(letters.having(Role.PUNCTUATION)).difference(orthography.punctuation)
    for signs, pattern in _INSIDE_WORDS:
        if present := "".join(usual.intersection(signs)):
            found = [match.start() for match in pattern.finditer(letters.seen.text)]
            links |= letters.link(present, solid) & np.isin(letters.offsets[:-1], found)
    return links
