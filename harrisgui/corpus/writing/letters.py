"""A text as its letters, each with the class and role that it has in its place."""

from dataclasses import dataclass

import numpy as np
import regex

from harrisgui.corpus.text import CODE_POINTS, Corpus, Document, among, code_points
from harrisgui.corpus.writing.graphemes import letter_starts
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.quotes import ENDS_IN_APOSTROPHE, QUOTES, word_edges
from harrisgui.corpus.writing.roles import Role, chosen_roles, roles_of
from harrisgui.corpus.writing.scripts import Class, class_of, main_class
from harrisgui.runtime.arrays import Flags, Ints, after, before, true_indices
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress

_UNSEEN = (Role.BOUNDARY, Role.SYLLABLE_MARK, Role.IGNORED)
_EXTENDS = pattern_of(r"[\p{GCB=Extend}\p{GCB=ZWJ}\p{GCB=SpacingMark}]")
_MONGOLIAN = pattern_of(r"\p{Mongolian}")
_SUFFIX_SPACE = "\u202f"  # holds a Mongolian suffix to its stem


@dataclass(frozen=True)
class Letters:
    """Graphemes, spaces included, before they are grouped."""

    seen: Corpus  # the text without the characters that count for nothing
    origins: Ints | None  # where each of its characters is in the stored text, if that differs
    offsets: Ints  # in `seen`, with its end as the last
    codes: Ints  # the first code point of each
    classes: Ints
    roles: dict[str, Role]  # by character

    @property
    def skipped(self) -> str:
        """The characters, other than white space, that lie between units."""
        return "".join(c for c, role in self.roles.items() if role in _UNSEEN and not c.isspace())

    def having(self, *roles: Role) -> str:
        return "".join(each for each, role in self.roles.items() if role in roles)

    def among(self, characters: str) -> Flags:
        return among(self.codes, [ord(each) for each in set(characters) if each in self.roles])

    def matching(self, pattern: regex.Pattern[str]) -> Flags:
        return self.among("".join(pattern.findall("".join(self.roles))))

    def link(self, characters: str, sides: Flags) -> Flags:
        """Those of the given punctuation marks that stand between two of `sides`."""
        marks: Flags = self.among(characters) & (self.classes == Class.PUNCTUATION)
        marks &= before(sides) & after(sides)
        return marks

    def stored(self, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
        """Spans of `seen` as spans of the stored text."""
        if self.origins is None:
            return starts, ends
        return self.origins[starts], self.origins[ends - 1] + 1


def read_letters(corpus: Corpus, orthography: Orthography, progress: Progress) -> Letters:
    roles, chosen = roles_of(corpus, orthography), chosen_roles(orthography)
    main = main_class(corpus.text)
    table = _class_table(roles, chosen, main)
    seen, origins, syllable_starts = _without_unseen(corpus, roles, table)
    syllabic = [Class.TIBETAN, main] if orthography.syllable_marks else [Class.TIBETAN]
    in_syllables = None
    if Role.SYLLABLE_MARK in roles.values() or main == Class.TIBETAN:
        in_syllables = np.isin(table[seen.codes], syllabic)
    starts = letter_starts(seen, orthography.multigraphs, progress)
    if in_syllables is not None or chosen or origins is not None:
        starts = _regrouped(seen, starts, table, chosen, in_syllables, syllable_starts)
    offsets = np.append(starts, np.int32(len(seen.codes)))
    codes = seen.codes[starts]
    classes = table[codes]
    if orthography.multigraphs:  # one that begins with a mark, as 'b does, is still a letter
        ends_in_letter = table[seen.codes[offsets[1:] - 1]] >= Class.ALPHABETIC
        initials = code_points("".join(letters[0] for letters in orthography.multigraphs))
        classes[ends_in_letter & np.isin(codes, initials) & (classes < Class.ALPHABETIC)] = main
    letters = Letters(seen, origins, offsets, codes, classes, roles)
    if orthography.spacing != "tokenized":
        _class_by_place(letters, chosen, orthography.spacing == "spaced")
    return letters


def _class_table(roles: dict[str, Role], chosen: dict[str, Role], main: Class) -> Ints:
    """Indexed by code point. A sign is a letter only in a word, unless the user has made it one."""
    table = np.zeros(CODE_POINTS, dtype=np.uint8)
    for character, role in roles.items():
        kind = class_of(character)
        if role in _UNSEEN:
            kind = Class.SPACE
        elif role in (Role.JOINER, Role.PUNCTUATION):
            kind = Class.PUNCTUATION
        elif character in chosen or (role == Role.LETTER and kind == Class.DIGIT):
            kind = main
        table[ord(character)] = kind
    return table


def _without_unseen(
    corpus: Corpus, roles: dict[str, Role], table: Ints
) -> tuple[Corpus, Ints | None, Ints]:
    """The text that is left, its characters' origins, and where a syllable mark was taken out."""
    nowhere = np.zeros(0, dtype=np.int32)
    if not any(role in _UNSEEN and not each.isspace() for each, role in roles.items()):
        return corpus, None, nowhere
    ignored = corpus.where(lambda each: roles[each] == Role.IGNORED)
    # A joiner or a variation selector stays with the letter whose shape it picks.
    shaping = ignored & corpus.where(_EXTENDS.match)
    bearer = (table[corpus.codes] != Class.SPACE) | shaping
    origins = true_indices(~ignored | (shaping & reaching(shaping, before(bearer & ~shaping))))
    codes = corpus.codes[origins]
    letter = (table[codes] >= Class.ALPHABETIC) | shaping[origins]
    mark = corpus.where(lambda each: roles[each] == Role.SYLLABLE_MARK)[origins]
    mark &= before(letter) & after(letter)
    syllable_starts = true_indices(before(mark)[~mark])
    origins, codes = origins[~mark], codes[~mark]
    text = codes.tobytes().decode("utf-32-le", "surrogatepass")
    return Corpus([Document("", text)]), origins, syllable_starts


def reaching(run: Flags, sources: Flags) -> Flags:
    """Those of `run` whose unbroken run holds one of `sources`."""
    places = np.flatnonzero(run)
    numbers = np.cumsum(np.diff(places, prepend=-2) > 1)
    found = np.zeros(len(run), dtype=bool)
    found[places] = np.isin(numbers, numbers[sources[places]])
    return found


def _regrouped(
    seen: Corpus,
    starts: Ints,
    table: Ints,
    chosen: dict[str, Role],
    in_syllables: Flags | None,
    syllable_starts: Ints,
) -> Ints:
    """Makes a letter of each syllable, and lets no letter hold a boundary or a chosen mark."""
    first = np.zeros(len(seen.codes), dtype=bool)
    first[starts] = True
    if in_syllables is not None:  # the Tibetan visarga ends a syllable with no tsheg after it
        first &= ~(in_syllables & before(in_syllables & (seen.codes != ord("ཿ"))))
    first[syllable_starts] = True
    apart = (table[seen.codes] == Class.SPACE) & ~seen.where(_EXTENDS.match)
    apart |= seen.where(lambda each: chosen.get(each) in (Role.PUNCTUATION, Role.BOUNDARY))
    return true_indices(first | apart | before(apart))


def _class_by_place(letters: Letters, chosen: dict[str, Role], spaced: bool) -> None:
    """Settles the characters whose class depends on their neighbours."""
    classes = letters.classes
    signs = "".join(
        each
        for each in letters.having(Role.LETTER)
        if class_of(each) == Class.PUNCTUATION and each not in chosen
    )
    if in_words := "".join(each for each in signs if not (spaced and each in QUOTES)):
        run, letter = letters.among(in_words), classes == Class.ALPHABETIC
        classes[reaching(run, before(letter) | after(letter))] = Class.ALPHABETIC
    quotes = "".join(each for each in QUOTES if each in letters.roles and each not in chosen)
    glottal_stops = any(each in signs for each in quotes)
    if spaced and quotes and (glottal_stops or ENDS_IN_APOSTROPHE.search("".join(letters.roles))):
        edges = np.isin(letters.offsets[:-1], word_edges(letters.seen.text, glottal_stops))
        classes[edges & letters.among(quotes)] = Class.ALPHABETIC
    if colons := "".join(c for c in letters.having(Role.BOUNDARY) if c in "፡:" and c not in chosen):
        # Two make a full stop, and one between digits belongs to a time or a verse.
        colon, digit = letters.among(colons), classes == Class.DIGIT
        stop = before(colon) | after(colon) | (before(digit) & after(digit))
        classes[colon & stop] = Class.PUNCTUATION
    if _SUFFIX_SPACE in letters.roles:
        mongolian = letters.matching(_MONGOLIAN) & (classes == Class.ALPHABETIC)
        inside = letters.among(_SUFFIX_SPACE) & before(mongolian) & after(mongolian)
        classes[inside] = Class.ALPHABETIC
