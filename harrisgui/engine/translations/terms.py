"""The words of the translations, each under its lemma, in any language."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import log, log10
from typing import Any

import numpy as np
from numpy.typing import NDArray

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.text import fold
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.batches import paced
from harrisgui.runtime.patterns import pattern_of

_UNSPACED = "".join(
    rf"\p{{scx={script}}}"
    for script in ("Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar", "Tibetan")
)
_LETTER = r"[\p{L}\p{M}\p{N}]"
_RUN = rf"[[\p{{L}}\p{{M}}]&&[{_UNSPACED}]--[\p{{Inherited}}ʼ]]+"
_SPACED = rf"[[{_LETTER}\u200c\u200d]--[[{_UNSPACED}]--[\p{{Inherited}}ʼ]]]"
_WORD = pattern_of(rf"(?V1)({_RUN})|{_SPACED}+(?:['’]{_SPACED}+)*")
_CLITIC = pattern_of(r"(?i)^\p{L}{1,2}['’](?=\p{L}{3})|['’]\p{L}{1,2}$")
_SENTENCE_END = pattern_of(r"""[.!?:…("“”„«»‘]""")
_LONGEST_WORD = 8  # in a script with no spaces
_UNLISTED = 1e-9  # the frequency of a character that is no word
_SHORTEST_STEM, _LONGEST_ENDING = 4, 3
_RARER = 8
_MOST_NAMES = 0.16  # of the words that begin no line
_NO_NAME = 5e-5  # a word that is so common in its language
_CLASSES = 40  # of endings, and of the words before

Cutter = Callable[[Sequence[str]], Sequence[Sequence[str]]]
"""Cuts each run of a script with no spaces into its words."""


@dataclass(frozen=True, eq=False)
class Language:
    """What is known of the translations' language, which may be nothing."""

    lemmas: Mapping[str, str] = field(default_factory=dict)
    frequencies: Mapping[str, float] = field(default_factory=dict)
    cut: Cutter = lambda runs: [list(run) for run in runs]  # serves if there are no frequencies


class Terms:
    """A term is a lemma in one line. The arrays of terms are in the order of the lines."""

    def __init__(self, translations: Sequence[str], language: Language) -> None:
        self.language, self._numbers = language, dict[str, int]()
        runs = sorted({e[1] for text in translations for e in _WORD.finditer(text) if e[1]})
        cut = map(self._likeliest_words, runs) if language.frequencies else language.cut(runs)
        self._cuts = dict(zip(runs, cut, strict=True))
        extents = [list(self._extents(text)) for text in paced(translations)]
        lines = list(zip(translations, extents, strict=True))
        counts = Counter(text[start:end] for text, own in lines for start, end in own)
        self._forms = {fold(form) for form in counts}
        later = [text[start].isupper() for text, own in lines for start, _ in own[1:]]
        # In German a capital marks a noun, and so says nothing of names.
        self._marks_nouns = sum(later) > _MOST_NAMES * len(later) + 5
        inner = {
            text[start:end]
            for text, own in lines
            for (_, reached), (start, end) in pairwise(own)
            if text[start].isupper() and not _SENTENCE_END.search(text, reached, start)
        }
        self._names = {e for e in inner if fold(e) not in counts and not self._marks_nouns}
        self._lemmas = {form: self._lemma(form) for form in paced(counts)}
        rows, endings = list[list[int]](), dict[str, int]()
        for line, (text, own) in enumerate(paced(lines)):
            seen, before, reached = dict[int, list[int]](), -1, 0
            for place, (start, end) in enumerate(own):
                form = text[start:end]
                lemma = self._lemmas[form]
                number = self._numbers.setdefault(fold(lemma), len(self._numbers))
                is_inside = bool(place) and not _SENTENCE_END.search(text, reached, start)
                if row := seen.get(number):
                    row[3], row[4] = place, row[4] + 1
                else:
                    ending = fold(form[-2:]) if fold(form) != fold(lemma) else ""
                    kind = endings.setdefault(ending, len(endings))
                    capital = is_inside and form[0].isupper()
                    rows.append(row := [line, number, place, place, 1, capital, kind, before])
                    seen[number] = row
                before, reached = number, end
        table = np.array(rows, dtype=np.int32).reshape(-1, 8).T.copy()
        self.lines, self.lemmas, self.first_places, self.last_places, self.times = table[:5]
        self.capitals, self.endings, self.before = (
            table[5],
            *(by_rank(e, _CLASSES) for e in table[6:]),
        )
        self.line_lengths = np.array([len(own) for own in extents], dtype=np.int32)
        self.keys = list(self._numbers)
        cited = {
            fold(self._lemmas[form]): self._lemmas[form] for form, _ in counts.most_common()[::-1]
        }
        lower = {fold(own): own for form, own in self._lemmas.items() if not form[0].isupper()}
        inside = np.bincount(self.lemmas, self.capitals, len(self.keys)).tolist()
        self.spellings = [
            lower.get(key) or self._spelling(cited[key], count > 0)
            for key, count in zip(self.keys, inside, strict=True)
        ]
        self.capitals *= not self._marks_nouns
        general = (language.frequencies.get(key.casefold(), 1e-8) for key in self.keys)
        self.generality = np.array([log10(each) + 8 for each in general], dtype=np.float32)

    def numbers_in(self, gloss: str) -> set[int]:
        """Of the lemmas that a gloss names, as `go.out` names two."""
        found = (self._number(gloss[start:end]) for start, end in self._extents(gloss))
        return {each for each in found if each is not None}

    def lemmas_in(self, translation: str) -> list[str]:
        """The rarest first, since those are the likeliest glosses."""
        return [
            self.spellings[n]
            for n in sorted(self.numbers_in(translation), key=lambda n: (self.generality[n], n))
        ]

    def places_of(self, numbers: set[int], translation: str) -> list[Extent]:
        own = self._extents(translation)
        return [(a, b) for a, b in own if self._number(translation[a:b]) in numbers]

    def _number(self, form: str) -> int | None:
        lemma = self._lemmas.get(form) or self._lemma(form)
        return self._numbers.get(fold(lemma), self._numbers.get(fold(form)))

    def _in_use(self, lemma: str, key: str) -> str:
        """A dictionary may give an obsolete lemma, as *thinke* for *thinking*."""
        share = self.language.frequencies.get
        if share(lemma.casefold(), 0) * _RARER >= share(key, 0):
            return lemma
        shorter = (key[:size] for size in range(len(key) - 1, max(len(lemma) - 2, 1), -1))
        return next((each for each in shorter if share(each, 0) >= share(key, 0)), lemma)

    def _spelling(self, lemma: str, is_inside: bool) -> str:
        """With the capital of a name, which a word does not get by beginning a sentence."""
        frequencies = self.language.frequencies
        share = frequencies.get(lemma.casefold(), 0)
        is_name = is_inside or (frequencies and not share)
        return lemma.capitalize() if is_name and share < _NO_NAME else lemma

    def _extents(self, text: str) -> Iterator[Extent]:
        for found in _WORD.finditer(text):
            start, end = found.span()
            if run := found[1]:
                for word in self._cuts.get(run) or self._likeliest_words(run):
                    yield start, (start := start + len(word))
            elif found[0].isalnum() or not (clitic := _CLITIC.search(found[0])):
                yield start, end
            elif found[0][-3:].lower() in ("n't", "n’t"):
                yield from [(start, end - 3)] * (end - 3 > start) + [(end - 3, end)]
            elif clitic.start():
                yield start, start + clitic.start()
            else:
                yield start + clitic.end(), end

    def _lemma(self, form: str) -> str:
        key, lemmas = fold(form), self.language.lemmas
        if key in ("n't", "n’t"):
            return "not"
        if lemmas:
            first, second = (form, key) if self._marks_nouns else (key, form)
            lemma = self._in_use(lemmas.get(first) or lemmas.get(second) or first, key)
            return form if form in self._names and not key.startswith(fold(lemma)) else lemma
        # With no dictionary, a word stands under the shortest one that it lengthens a little.
        sizes = range(max(_SHORTEST_STEM, len(key) - _LONGEST_ENDING), len(key))
        return next((key[:size] for size in sizes if key[:size] in self._forms), key)

    def _likeliest_words(self, run: str) -> list[str]:
        frequencies, best = self.language.frequencies, [(0.0, 0)]
        if not frequencies:
            return [run]
        for end in range(1, len(run) + 1):
            best.append(
                max(
                    (best[start][0] + log(share), start)
                    for start in range(max(end - _LONGEST_WORD, 0), end)
                    if (share := frequencies.get(run[start:end], _UNLISTED * (end - start == 1)))
                )
            )
        words, end = [], len(run)
        while end:
            words.append(run[best[end][1] : end])
            end = best[end][1]
        return words[::-1]


def by_rank(values: NDArray[Any], most: int) -> Ints:
    """Numbers the commonest values from 0. All the others share the last number."""
    _, inverse, counts = np.unique(values, return_inverse=True, return_counts=True)
    ranks = np.argsort(np.argsort(-counts, kind="stable"), kind="stable")
    return np.minimum(ranks, most - 1).astype(np.int32)[inverse]
