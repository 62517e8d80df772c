"""The words among which analogies are sought, respelt so that one code point is one letter."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from harrisgui.corpus.text import fold
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

LONGEST = 64  # letters: a word's cuts are the bits of one machine word
_GRAPHEME = pattern_of(r"\X")
_FIRST_STAND_IN = 0x100000  # a private-use plane


def _is_simple(word: str) -> bool:
    """Whether each code point is surely a letter of its own."""
    return word.isascii() or (word.isalpha() and max(word) < "\u0d00")


def letters_of(word: str) -> list[str]:
    return list(word) if _is_simple(word) else _GRAPHEME.findall(word)


def pieces_of(word: str, cuts: int) -> list[str]:
    """Bit i of `cuts` is the cut after i letters."""
    if not cuts:
        return [word]
    ends = list(accumulate(map(len, letters_of(word)), initial=0))
    inner = [end for at, end in enumerate(ends[:-1]) if at and cuts >> at & 1]
    return [word[start:end] for start, end in pairwise([0, *inner, len(word)])]


def cuts_of(pieces: Iterable[str]) -> int:
    """A cut inside a letter, as before a vowel sign, has no bit."""
    pieces = list(pieces)
    ends = set(accumulate(map(len, pieces)))
    places = accumulate(map(len, letters_of("".join(pieces))[:-1]))
    return sum(1 << at for at, place in enumerate(places, 1) if place in ends)


def check_length(word: str) -> None:
    if (length := len(letters_of(word))) > LONGEST:
        raise HarrisError(f"“{word[:20]}…” has {length} letters, and analogies stop at {LONGEST}")


class Alphabet:
    """A letter of several code points gets a stand-in."""

    def __init__(self, fold_case: bool = True) -> None:
        self._fold_case = fold_case
        self._stand_ins: dict[str, str] = {}

    def encode(self, word: str) -> str:
        word = fold(word) if self._fold_case else word
        if _is_simple(word):
            return word
        return "".join(
            each if len(each) == 1 else self._stand_in(each) for each in _GRAPHEME.findall(word)
        )

    def decode(self, word: str) -> str:
        return word.translate(
            {ord(stand_in): letter for letter, stand_in in list(self._stand_ins.items())}
        )

    def _stand_in(self, letter: str) -> str:
        return self._stand_ins.setdefault(
            letter, chr(_FIRST_STAND_IN + len(self._stand_ins) % 0xFFFE)
        )


@dataclass(frozen=True, eq=False)
class WordList:
    alphabet: Alphabet
    forms: list[str]  # as first spelt
    keys: list[str]
    numbers: dict[str, int]  # by key
    too_long: int  # how many were left out

    @classmethod
    def of(cls, words: Iterable[str]) -> "WordList":
        alphabet, spellings = Alphabet(), dict[str, str]()
        for word in words:
            spellings.setdefault(alphabet.encode(word), word)
        keys = [key for key in spellings if 0 < len(key) <= LONGEST]
        numbers = {key: number for number, key in enumerate(keys)}
        return cls(
            alphabet, [spellings[key] for key in keys], keys, numbers, len(spellings) - len(keys)
        )

    def number(self, word: str) -> int | None:
        return self.numbers.get(self.alphabet.encode(word))
