"""What the translations suggest for a word of the text, for a form, and for a stem."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import sqrt

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent, trimmed
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.engine.translations.linker import Linker, Ranked
from harrisgui.engine.translations.suggestion import Suggestion, least_likely
from harrisgui.runtime.arrays import Ints, locate

MOST = 3
_SHOWN = 0.1  # for a word of the translation to be lit up
_SHORTEST_STEM = 3  # a shorter one is found in too many words by chance
_MOST_OCCURRENCES = 200  # of a form, for its mean


@dataclass(frozen=True, eq=False)
class LinkedText:
    """The words of the translated lines, and after them each other form once."""

    orthography: Orthography
    starts: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    numbers: Mapping[str, int] = field(default_factory=dict)  # of the folded forms
    linker: Linker | None = None

    def key(self, form: str) -> str:
        return self.orthography.folded(trimmed(form) or form)

    @cached_property
    def by_form(self) -> tuple[Ints, Ints]:
        """The words in the order of their forms, and where each form's begin."""
        assert self.linker
        forms = self.linker.links.words.numbers
        return np.argsort(forms, kind="stable"), np.append(0, np.cumsum(np.bincount(forms)))


class Suggestions:
    """Each list has the likeliest first, however unsure, and is empty with no translations."""

    def __init__(self, text: LinkedText, ranked: Ranked | None, answers: int = 0) -> None:
        self.text, self._ranked, self._answers = text, ranked, answers
        self._of_forms: dict[int, list[Suggestion]] = {}

    def __bool__(self) -> bool:
        return self._ranked is not None and bool(len(self._ranked.words))

    def at(self, start: int, form: str) -> list[Suggestion]:
        """For the word that starts at this offset of the corpus."""
        starts = self.text.starts
        word = locate(starts, start)
        is_linked = word < len(starts) and starts[word] == start
        return self._of_occurrence(word, MOST) if is_linked else self.of_word(form)

    def of_word(self, form: str) -> list[Suggestion]:
        """Over all its occurrences."""
        number = self.text.numbers.get(self.text.key(form))
        return [] if number is None else self._of_form(number)[:MOST]

    def of_stem(self, stem: str, words: Iterable[str] = ()) -> list[Suggestion]:
        """Over the words that have it. If they are not given, those that have its letters."""
        numbers, key = self.text.numbers, self.text.key(stem)
        keys = set(map(self.text.key, words)) or (
            {each for each in numbers if key in each} if len(key) >= _SHORTEST_STEM else {key}
        )
        scores, total = defaultdict[str, float](float), 0.0
        for each in sorted(keys & numbers.keys()):
            firsts, number = self.text.by_form[1], numbers[each]
            # A word says most of its stem if it is frequent, and little else than that stem.
            weight = sqrt(firsts[number + 1] - firsts[number]) * min(len(key) / len(each), 1)
            total += weight
            for gloss, probability, *_ in self._of_form(number):
                scores[gloss] += weight * probability
        return [Suggestion(gloss, score / total) for gloss, score in _highest_first(scores)[:MOST]]

    def rendering(self, start: int, form: str, translation: str, gloss: str) -> str:
        """What the translation of its line has for a word: `gloss`, or else a suggestion."""
        suggested = (each.gloss for each in self.at(start, form) if each.probability > _SHOWN)
        return next((e for e in [gloss, *suggested] if self.places_of(e, translation)), "")

    def places_of(self, gloss: str, translation: str) -> list[Extent]:
        """Of its words, however they are inflected."""
        if not gloss or not (linker := self.text.linker):
            return []
        return linker.links.terms.places_of(linker.links.terms.numbers_in(gloss), translation)

    def glosses_for(self, start: int, form: str, translation: str) -> list[str]:
        """To complete what is typed: the suggestions, and then the lemmas of the line."""
        suggested = [each.gloss for each in self.at(start, form)]
        lemmas = self.text.linker.links.terms.lemmas_in(translation) if self.text.linker else []
        return list(dict.fromkeys([*suggested, *lemmas]))

    def _of_occurrence(self, word: int, most: int) -> list[Suggestion]:
        if self._ranked is None or not (linker := self.text.linker):
            return []
        (words, *columns), links = self._ranked, linker.links
        first, form = locate(words, word), int(links.words.numbers[word])
        own = slice(first, min(locate(words, word + 1), first + most))
        return [
            Suggestion(
                links.terms.spellings[lemma],
                probability,
                links.kin.extent(form, substring) if substring >= 0 else None,
                least_likely(float(links.terms.generality[lemma]), self._answers),
            )
            for lemma, probability, substring in zip(
                *(e[own].tolist() for e in columns), strict=True
            )
        ]

    def _of_form(self, number: int) -> list[Suggestion]:
        if (found := self._of_forms.get(number)) is None:
            order, firsts = self.text.by_form
            words = order[firsts[number] : firsts[number + 1]][:_MOST_OCCURRENCES].tolist()
            scores, last = defaultdict[str, float](float), {}
            for word in words:
                for each in self._of_occurrence(word, 2 * MOST):
                    scores[each.gloss] += each.probability / len(words)
                    last[each.gloss] = each
            found = [last[gloss]._replace(probability=own) for gloss, own in _highest_first(scores)]
            self._of_forms[number] = found
        return found


def _highest_first(scores: Mapping[str, float]) -> list[tuple[str, float]]:
    return sorted(scores.items(), key=lambda each: -each[1])
