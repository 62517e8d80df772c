"""Texts whose words have known standard spellings: real ones, and clean ones with slips put in."""

import random
import unicodedata
from collections import Counter, defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from fitting.data import Lines, lines_of, tokenized, treebank
from harrisgui.corpus.interning import number_keys
from harrisgui.engine.headwords.vocabulary import Vocabulary, vocabulary_of
from harrisgui.runtime.arrays import Ints

NORMALISED = ("de", "is", "sl", "en")
TREEBANKS = ("eu-bdt", "fi-tdt", "tr-boun", "wo-wtb", "id-gsd", "fr-gsd")
GLOSSED = ("lez", "ntu", "nyb", "ddo")
_RUNNING_WORDS = 30_000
_SLIPS = 0.006  # of the running words
_VOWELS = "aeiouyаеиоуыэ"


class Spelt(NamedTuple):
    words: Vocabulary
    standard: Ints  # for each word, the number of its commonest standard spelling


@cache
def normalised(language: str) -> Spelt:
    rows = [line.split("\t") for line in lines_of("spellings", f"{language}.tsv")]
    return _spelt([[written for written, _ in rows]], [[standard for _, standard in rows]])


def clean_lines(name: str) -> Lines:
    if name in GLOSSED:
        tiers = lines_of("interlinear", f"{name}-train.txt")
        lines = [line.split()[1:] for line in tiers if line.startswith("\\t ")]
    else:
        lines = [[token.form for token in each.tokens] for each in treebank(name)]
    lines = [[word.strip('.,!?«»"') or word for word in line] for line in lines]
    return lines[: int(np.searchsorted(np.cumsum(list(map(len, lines))), _RUNNING_WORDS))]


@cache
def miswritten(name: str, habits: int, seed: int = 0) -> Spelt:
    """With slips anywhere, and so many habits of a second typist, who has a third of the lines."""
    lines, draw = clean_lines(name), random.Random(f"{name} {habits} {seed}")
    letters = [each for line in lines[:300] for word in line for each in word if each.islower()]
    rules = [_habit(letters, draw) for _ in range(habits)]
    written = []
    for number, line in enumerate(lines):
        for old, new, share in rules * (number // 40 % 3 == 0):
            line = [
                word.replace(old, new) or word if draw.random() < share else word for word in line
            ]
        written.append([_slip(e, letters, draw) if draw.random() < _SLIPS else e for e in line])
    return _spelt(written, lines)


def _habit(letters: list[str], draw: random.Random) -> tuple[str, str, float]:
    letter = draw.choice(letters if draw.random() < 0.5 else sorted(set(letters)))
    ways = [
        (letter, _like(letter, letters, draw)),
        (letter, draw.choice("ŋɛɔʃəxq")),
        (letter, letter + draw.choice([letter, "h", "'"])),
        (letter, unicodedata.normalize("NFC", letter + "\u0301")),
        (letter * 2, letter),
    ]
    return *draw.choice(ways), draw.choice([0.15, 0.5, 1])


def _like(letter: str, letters: list[str], draw: random.Random) -> str:
    """A vowel for a vowel, and a consonant for a consonant."""
    return draw.choice([each for each in letters if (each in _VOWELS) == (letter in _VOWELS)])


def _slip(word: str, letters: list[str], draw: random.Random) -> str:
    if len(word) < 4 or not word.isalpha():
        return word
    at = draw.randrange(1, len(word) - 1)
    own, following = word[at : at + 2]
    ways = [own, following, following + own, own * 2 + following]
    ways += [_like(own, letters, draw) + following, own + draw.choice(letters) + following]
    return word[:at] + draw.choice(ways) + word[at + 2 :]


def _spelt(written: Lines, standard: Lines) -> Spelt:
    words, seen = vocabulary_of(tokenized(written)), defaultdict[str, Counter[str]](Counter)
    for line, standards in zip(written, standard, strict=True):
        for word, own in zip(line, standards, strict=True):
            seen[words.key(word)][own.lower()] += 1
    commonest = (seen[key].most_common(1)[0][0] if key in seen else key for key in words.keys)
    return Spelt(words, number_keys(commonest))
