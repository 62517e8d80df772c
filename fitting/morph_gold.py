"""Word lists and running texts whose morphs are known."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache
from itertools import accumulate, islice, pairwise

import numpy as np

from fitting.data import lines_of
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.runtime.arrays import Ints

FIELD_LANGUAGES = {
    "lez": "Lezgi",
    "ntu": "Natügu",
    "nyb": "Nyangbo",
    "ddo": "Tsez",
    "zu": "Zulu",
}
LANGUAGES = {
    **FIELD_LANGUAGES,
    "abq": "Abaza",
    "atz": "Arta",
    "bej": "Beja",
    "dar": "Sanzhi Dargwa",
    "hun": "Hungarian",
    "jya": "Japhug",
    "mhl": "Mauwake",
    "phl": "Palula",
    "tab": "Tabasaran",
    "tci": "Komnzo",
    "en-lemmas": "English lemmas",
    "en": "English",
    "cs": "Czech",
    "mn": "Mongolian",
    "erk": "Nafsan",
    "kac": "Jinghpaw",
    "kgv": "Kalamang",
}
LISTS = tuple(name for name in LANGUAGES if name not in ("erk", "kac", "kgv"))
TEXTS = ("lez", "ntu", "ddo", "atz", "dar", "erk", "kac", "kgv", "tab", "bej")
_TEXT_LENGTH = 12_000
_MOST_RESPELT = 2  # letters in which underlying morphs may differ from the word
_PUNCTUATION = '.,;:!?"“”«»()[]…#'


@dataclass(frozen=True, eq=False)
class Gold:
    words: WordList
    counts: Ints  # of each word, or 1 for each in a bare list
    morphs: Mapping[str, list[str]]  # of those words that have gold; in a text, the commonest
    running: tuple[tuple[str, list[str]], ...] = ()  # a text's words that have gold


def _rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in lines_of("morphology", f"{name}-gold.tsv")[1:]]


@cache
def gold_morphs(name: str) -> dict[str, list[str]]:
    return {word: parts.split(" + ") for word, parts, *_ in _rows(name)}


@cache
def word_list(name: str, thinning: int = 1) -> WordList:
    gold = gold_morphs(name) if name in LISTS else ()
    return WordList.of([*lines_of("morphology", f"{name}-words.txt")[::thinning], *gold])


@cache
def bare_list(name: str, thinning: int = 1) -> Gold:
    words = word_list(name, thinning)
    return Gold(words, np.ones(len(words.keys), dtype=np.int64), gold_morphs(name))


@cache
def counted_list(name: str) -> Gold:
    """With the counts of the text that it was drawn from, where the list gives them."""
    words = word_list(name)
    given = {words.number(word): int(count[0]) for word, _, *count in _rows(name) if count}
    counts = np.array([given.get(number, 1) for number in range(len(words.keys))])
    return Gold(words, counts, gold_morphs(name))


@cache
def running_text(name: str, length: int = _TEXT_LENGTH) -> Gold:
    text = list(islice(_glossed_words(name), length))
    counts = Counter(word for word, _ in text)
    words = WordList.of(word for word, _ in counts.most_common())
    running = tuple((word, laid) for word, parts in text if (laid := laid_over(word, parts)))
    analyses = defaultdict[str, Counter[tuple[str, ...]]](Counter)
    for word, parts in running:
        analyses[word][tuple(parts)] += 1
    morphs = {word: list(each.most_common(1)[0][0]) for word, each in analyses.items()}
    return Gold(words, np.array([counts[form] for form in words.forms]), morphs, running)


def _glossed_words(name: str) -> Iterator[tuple[str, list[str]]]:
    path = [f"{name}-train.txt"] if name in FIELD_LANGUAGES else ["translated", f"{name}.txt"]
    lines = lines_of("interlinear", *path)
    texts, analyses = (
        [fold(line).split()[1:] for line in lines if line.startswith(marker)]
        for marker in ("\\t", "\\m")
    )
    for text, analysis in zip(texts, analyses, strict=True):
        for word, morphs in zip(text, analysis, strict=True) if len(text) == len(analysis) else ():
            if any(map(str.isalpha, word)):
                yield word.strip(_PUNCTUATION), morphs.strip(_PUNCTUATION).split("-")


def laid_over(word: str, morphs: list[str]) -> list[str]:
    """The word cut where its morphs meet, or nothing if their spelling is too far from it."""
    if len(morphs) == 1:
        return [word]
    edits = SequenceMatcher(None, "".join(morphs), word, autojunk=False).get_opcodes()
    respelt = sum(max(b - a, d - c) for kind, a, b, c, d in edits if kind != "equal")
    if respelt > _MOST_RESPELT or "-" in word:
        return []
    cuts = {
        next((min(c + end - a, d) for _, a, b, c, d in edits if a <= end < b), len(word))
        for end in accumulate(map(len, morphs))
    }
    return [word[a:b] for a, b in pairwise(sorted({0, *cuts, len(word)}))]
