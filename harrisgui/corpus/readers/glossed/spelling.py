"""Finds analysed words in their text by their letters, where counting does not tell."""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from harrisgui.corpus.interlinear.glossed import MARKS
from harrisgui.corpus.text import fold
from harrisgui.runtime.patterns import pattern_of

ALIKE = 0.5  # two unrelated strings of one alphabet reach about half of this
_ZERO = pattern_of(r"[-=]?[0∅Øø](?:[_.:]\S*)?[-=]?|<p:?>|<<\w+>.*>")  # or a pause, as DoReCo has
_NOT_WRITTEN = pattern_of(
    r"[-=][∅Ø0](?![^-=\s])|(?<![^-=\s])[∅Ø0][-=]|(?<=\S)[-=~]|[-=~](?=\S)|[<>∅]"
)
MORPHS_OF_A_WORD = pattern_of(r"\S+(?:(?:(?<=[-=])\s+|\s+(?=[-=]))\S+)*")  # as `a- na- soma`
_MOST_PARTS, _MOST_WORDS = 12, 3  # that may be written as one
_UNMARKED_JOIN = 0.6  # in letters: a space that only one of the two lines has
_BEAM = 40  # letters by which a way may lag behind the best, and still be followed
Match = tuple[range, range]  # of words, and of parts; one is empty if the other has no partner


@lru_cache(maxsize=50_000)
def letters(text: str) -> str:
    """Without case, accents and signs, which a text and its morphs often write differently."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFD", fold(text))))


def likeness(one: str, other: str) -> float:
    return Levenshtein.normalized_similarity(letters(one), letters(other))


@lru_cache(maxsize=50_000)
def is_zero(form: str) -> bool:
    """A word or a morph that is glossed but not spoken."""
    return bool(_ZERO.fullmatch(form))


def unsegmented(morphs: Sequence[str]) -> str:
    """The sentence, where a file gives only its morphs."""
    words = MORPHS_OF_A_WORD.findall(" ".join(morphs))
    return _NOT_WRITTEN.sub("", " ".join("".join(each.split()) for each in words))


def are_as_many(words: Sequence[str], parts: Sequence[str]) -> bool:
    """And not only because a word that is not spoken makes up for another."""
    pairs = zip(words, parts, strict=False)
    return len(words) == len(parts) and all(is_zero(a) or not is_zero(b) for a, b in pairs)


def go_in_step(words: Sequence[str], parts: Sequence[str]) -> bool:
    """One word may be unlike its morphs, as `went` is. Two in a row may be a shift."""
    if not are_as_many(words, parts):
        return False
    alike = [likeness(*each) >= ALIKE for each in zip(words, parts, strict=True)]
    return all(map(any, pairwise(alike)))


def matches(words: Sequence[str], parts: Sequence[str], are_bare: bool) -> list[Match] | None:
    """The parts are analysed words and clitics, or if `are_bare` morphs with no hyphens.

    None if they are neither spelt like the words nor as many."""
    in_step = [(range(at, at + 1),) * 2 for at in range(len(words))]
    is_even = are_as_many(words, parts)
    if likeness("".join(words), "".join(parts)) < ALIKE - 0.1:
        return in_step if is_even else None

    def is_alike(match: Match) -> bool:
        said, analysed = "".join(words[e] for e in match[0]), "".join(parts[e] for e in match[1])
        return all(match) and likeness(said, analysed) >= ALIKE - 0.1

    found = _cheapest(words, parts, are_bare)
    found = [each for each in found if each[0] or not is_zero(parts[each[1][0]])]
    alike = [True, *map(is_alike, found), True]
    if is_even and sum(alike[1:-1]) <= sum(map(is_alike, in_step)):
        return in_step
    sure: list[Match] = []
    for at, (own, theirs) in enumerate(found, 1):
        # A word that is unlike its morphs is theirs only if both its neighbours fit.
        is_sure = alike[at] or (alike[at - 1] and alike[at + 1]) or not (own and theirs)
        sure += [(own, theirs)] if is_sure else [(own, range(0)), (range(0), theirs)]
    return sure


def _cheapest(words: Sequence[str], parts: Sequence[str], are_bare: bool) -> list[Match]:
    """By the letters that would have to change."""
    said, spelt = list(map(letters, words)), list(map(letters, parts))
    zeros = list(map(is_zero, parts))
    joins = [
        _UNMARKED_JOIN * (not are_bare and one[-1] not in MARKS and other[0] not in MARKS)
        for one, other in pairwise(parts)
    ]

    def steps(word: int, part: int) -> Iterator[tuple[int, int, float]]:
        if part < len(parts):
            yield 0, 1, are_bare + (0 if zeros[part] else len(spelt[part]))
        if word < len(words):
            yield 1, 0, len(said[word])
        if word == len(words) or part == len(parts):
            return
        if zeros[part] and said[word] != spelt[part] and not are_bare:
            return
        joined, cost = "", 0.0
        for last in range(part, min(part + _MOST_PARTS, len(parts))):
            joined += "" if zeros[last] and said[word] != spelt[last] else spelt[last]
            cost += joins[last - 1] if last > part else 0
            yield 1, last - part + 1, cost + Levenshtein.distance(said[word], joined)
            if len(joined) > 2 * len(said[word]) + 2:
                break
        for count in range(2, min(_MOST_WORDS, len(words) - word) + 1):
            changes = Levenshtein.distance("".join(said[word : word + count]), spelt[part])
            yield count, 1, changes + _UNMARKED_JOIN * (count - 1)

    # For each number of words and of parts that are behind: the cost, and the place before.
    best: list[dict[int, tuple[float, int, int]]] = [{} for _ in range(len(words) + 1)]
    best[0][0] = 0, 0, 0
    for word, row in enumerate(best):
        part, most = min(row), min(row.values())[0] + _BEAM
        while part <= max(row):
            if part in row and (row[part][0] <= most or word == len(words)):
                for taken, used, cost in steps(word, part):
                    total, there = row[part][0] + cost, best[word + taken]
                    if part + used not in there or total <= there[part + used][0]:
                        there[part + used] = total, word, part
            part += 1
    found, word, part = [], len(words), len(parts)
    while word or part:
        _, first_word, first_part = best[word][part]
        found.append((range(first_word, word), range(first_part, part)))
        word, part = first_word, first_part
    return found[::-1]
