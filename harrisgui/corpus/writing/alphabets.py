"""Sorts forms as a dictionary of their language would.

Letters count first. Accents that the alphabet does not name, capitals and an affix's hyphens only
decide between forms that are otherwise the same.
"""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import compress, count
from operator import eq

import numpy as np

from harrisgui.corpus.text import CODE_POINTS, code_points, fold, normalize
from harrisgui.corpus.writing.languages import has_dotless_i, language_code
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.files import resource

# Ranks are written as characters. Those of an alphabet come before all other letters.
_DROPPED, _LINE_END, _SPACE, _DIGITS, _LETTERS, _OTHERS = 0, 10, 32, 48, 0x80, 0x1000
_STAND_INS = 0xF0000  # for letters of several characters, in a private plane
_MOST_LETTERS = _OTHERS - _LETTERS
_LIGATURES = {"ß": "ss", "æ": "ae", "œ": "oe", "ﬁ": "fi", "ﬂ": "fl", "ĳ": "ij"}
_STROKED = dict(zip("øłđħŧıðɨʉɓɗƙŋɲɛəɔʃʒς", "oldhtidiubdknneeoszσ", strict=True))
_KATAKANA, _TO_HIRAGANA = range(0x30A1, 0x30F7), 0x60
# Thai and Lao write these vowels before the consonant that they follow in speech.
_LEADING_VOWEL = re.compile("([\u0e40-\u0e44\u0ec0-\u0ec4])([\u0e01-\u0e2e\u0e81-\u0eae])")


@cache
def _alphabets() -> dict[str, str]:
    lines = resource("alphabets.txt").read_text(encoding="utf-8").splitlines()
    rows = (line.partition(":") for line in lines if line and not line.startswith("#"))
    return {code: letters.strip() for codes, _, letters in rows for code in codes.split()}


def usual_letters(language: str) -> str:
    """Empty for a language whose letters sort as Unicode has them, accents apart."""
    return _alphabets().get(language_code(language), "") if language else ""


def checked_letters(text: str) -> str:
    """Letters between spaces; those with / between them are one letter. Commas are forgiven."""
    letters = normalize(text).replace(",", " ").split()
    is_run_together = len(letters) == 1 and "/" not in letters[0]
    return " ".join(re.findall(r".[\u0300-\u036f]*", letters[0]) if is_run_together else letters)


@dataclass(frozen=True)
class Alphabet:
    letters: str = ""
    language: str = ""

    def keys(self, forms: Sequence[str]) -> list[str]:
        """Strings that sort as the forms' letters do. A large lexicon is ranked all at once."""
        if not forms:
            return []
        ranks = self._ranks()
        text = self._folded("\n".join(forms))
        if text.count("\n") != len(forms) - 1:
            return self.keys([each.replace("\n", " ") for each in forms])
        long = sorted((each for each in ranks if len(each) > 1), key=len, reverse=True)
        for place, letter in enumerate(long):
            text = text.replace(letter, stand_in := chr(_STAND_INS + place))
            ranks[stand_in] = ranks[letter]
        if not text.isascii():
            for letter, parts in _LIGATURES.items():
                text = text if letter in ranks else text.replace(letter, parts)
            text = _LEADING_VOWEL.sub(r"\2\1", text)
        codes = code_points(text)
        present = np.bincount(codes, minlength=1)
        for code in np.flatnonzero(present).tolist():
            present[code] = _rank(chr(code), ranks)
        ranked: Ints = present.astype(np.int32)[codes]
        kept: bytes = ranked[ranked != _DROPPED].tobytes()
        return kept.decode("utf-32-le", "surrogatepass").split("\n")

    def order(
        self, forms: Sequence[str], tie: Callable[[int], tuple[object, ...]] = lambda at: ()
    ) -> list[int]:
        """The forms' places, sorted. `tie` orders those that are the very same."""
        keys = self.keys(forms)
        order = sorted(range(len(forms)), key=keys.__getitem__)
        keys = [keys[at] for at in order]
        start = stop = 0
        for second in (*compress(count(1), map(eq, keys, keys[1:])), -1):
            if second != stop:
                order[start:stop] = sorted(
                    order[start:stop], key=lambda at: (*_ties(forms[at]), *tie(at))
                )
                start = second - 1
            stop = second + 1
        return order

    def initials(self, forms: Sequence[str]) -> list[str]:
        """The heading that each form stands under in a dictionary; none if it has no letter."""
        names = {rank: letter for letter, rank in reversed(self._ranks().items())}

        @cache
        def heading(first: str) -> str:
            if (rank := ord(first or " ")) < _LETTERS:
                return "0–9" if rank >= _DIGITS else ""
            letter = names.get(rank) or chr(rank - _OTHERS)
            if "가" <= letter <= "힣":  # a Korean syllable stands under its first consonant
                return unicodedata.normalize("NFD", letter)[0]
            is_dotted = letter == "i" and has_dotless_i(self.language)
            return "İ" if is_dotted else letter.capitalize()

        return [heading(key[:1]) for key in self.keys(forms)]

    def _folded(self, text: str) -> str:
        if has_dotless_i(self.language):
            text = text.replace("I", "ı")
        return fold(text)

    def _ranks(self) -> dict[str, int]:
        letters = (self.letters or usual_letters(self.language)).split()[:_MOST_LETTERS]
        ranks: dict[str, int] = {}
        for rank, same in enumerate(letters, _LETTERS):
            for letter in filter(None, same.split("/")):
                ranks.setdefault(self._folded(letter), rank)
        return ranks


def _ties(form: str) -> tuple[bool, str, str]:
    """A word before an affix, no accent before an accent, a small letter before its capital."""
    return not form[:1].isalnum(), fold(form), form.swapcase()


def _rank(character: str, ranks: dict[str, int]) -> int:
    if character in ranks:
        return ranks[character]
    if character.isspace():
        return _LINE_END if character == "\n" else _SPACE
    if character.isdecimal():
        return _DIGITS + unicodedata.decimal(character)
    code, category = ord(character), unicodedata.category(character)
    is_accent = category == "Mn" and (code < 0x900 or 0xE47 <= code <= 0xE4E or code > 0x1DBF)
    if is_accent or category[0] in "PSC":
        return _DROPPED
    parts = unicodedata.normalize("NFD", character)
    # Vietnamese ậ is â with a tone, whichever mark Unicode puts first.
    named = (unicodedata.normalize("NFC", parts[0] + mark) for mark in parts[1:])
    if letter := next((each for each in named if each in ranks), None):
        return ranks[letter]
    if len(parts) > 1 and unicodedata.combining(parts[1]):
        return _rank(parts[0], ranks)
    if character in _STROKED:
        return _rank(_STROKED[character], ranks)
    return min(_OTHERS + code - _TO_HIRAGANA * (code in _KATAKANA), CODE_POINTS - 1)
