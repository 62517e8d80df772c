"""What kind of character each one is, and what that says about a text's writing system."""

from collections import Counter
from enum import IntEnum
from functools import cache

import numpy as np
import regex

from harrisgui.arrays import Ints
from harrisgui.corpus.text import CODE_POINTS, Corpus


class Class(IntEnum):
    """Classes of character. The letters come last, from ALPHABETIC on."""

    SPACE = 0
    PUNCTUATION = 1
    DIGIT = 2
    ALPHABETIC = 3  # of any script that puts spaces between words
    KATAKANA = 4
    HIRAGANA = 5
    HAN = 6
    SOUTHEAST_ASIAN = 7  # Thai, Lao, Khmer, Myanmar and their unspaced neighbours


_PATTERNS = [
    (Class.DIGIT, r"\p{Nd}"),
    (Class.HAN, r"(?=[\p{L}\p{Nl}])[\p{Han}\p{Yi}〆]|○"),
    (Class.DIGIT, r"\p{N}"),
    # Repetition and abbreviation marks stand alone; private-use characters are field letters.
    (Class.PUNCTUATION, r"[^\p{L}\p{M}\p{Co}\p{Cn}]|[ๆໆฯຯ]"),
    (Class.KATAKANA, r"[\p{Katakana}ーｰﾞﾟ]"),
    (Class.HIRAGANA, r"\p{Hiragana}"),
    (Class.SOUTHEAST_ASIAN, r"[\p{Line_Break=SA}\p{Javanese}\p{Balinese}]"),
]
_CLASS = regex.compile("|".join(f"({pattern})" for _, pattern in _PATTERNS))
_RIGHT_TO_LEFT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")
_LETTER = regex.compile(r"\p{L}")
_SAMPLE = 20_000  # characters enough to tell a writing system
# More letters than this to a space, and the spaces are not between words.
_LETTERS_PER_WORD = {Class.ALPHABETIC: 30, Class.SOUTHEAST_ASIAN: 9, Class.HAN: 4}


@cache
def class_of(character: str) -> Class:
    if character.isspace():
        return Class.SPACE
    match = _CLASS.match(character)
    return _PATTERNS[match.lastindex - 1][0] if match and match.lastindex else Class.ALPHABETIC


def class_table(corpus: Corpus) -> Ints:
    """The class of each code point of the corpus, indexed by code point."""
    table = np.zeros(CODE_POINTS, dtype=np.uint8)
    for character in corpus.characters:
        table[ord(character)] = class_of(character)
    return table


def sample(text: str) -> str:
    """Passages from all over the text, so that a preface cannot speak for the whole."""
    if len(text) <= _SAMPLE:
        return text
    passages = 40
    step = len(text) // passages
    return "\n".join(text[at : at + _SAMPLE // passages] for at in range(0, len(text), step))


def main_class(text: str) -> Class:
    """ALPHABETIC, SOUTHEAST_ASIAN, KATAKANA, or HAN for Chinese and ordinary Japanese."""
    counts = Counter(map(class_of, sample(text)))
    # A character or kana says about as much as two or three letters.
    han = 2.5 * (counts[Class.HAN] + counts[Class.HIRAGANA])
    weights = {
        Class.ALPHABETIC: float(counts[Class.ALPHABETIC]),
        Class.HAN: han,
        Class.SOUTHEAST_ASIAN: counts[Class.SOUTHEAST_ASIAN],
        Class.KATAKANA: counts[Class.KATAKANA] / 2,
    }
    return max(weights, key=weights.__getitem__)


def has_word_spaces(text: str) -> bool:
    main = main_class(text)
    passage = sample(text)
    letters = sum(class_of(character) >= Class.ALPHABETIC for character in passage)
    if main == Class.ALPHABETIC:
        breaks = len(passage.split())
    else:  # short lines are common here, and say nothing about word spaces
        breaks = sum(max(len(line.split()) - 1, 0) for line in passage.split("\n"))
    return letters <= breaks * _LETTERS_PER_WORD.get(main, _LETTERS_PER_WORD[Class.HAN])


def runs_right_to_left(text: str, default: bool = False) -> bool:
    """Whether most of the letters belong to a right-to-left script."""
    passage = sample(text)
    letters = len(_LETTER.findall(passage))
    return 2 * len(_RIGHT_TO_LEFT.findall(passage)) > letters if letters else default
