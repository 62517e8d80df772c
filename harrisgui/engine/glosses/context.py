"""What a word's neighbours say about its gloss, where one form has had several."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Analysis
from harrisgui.runtime.arrays import Floats, Ints

_CUES = (
    "word before",
    "word after",
    "mark before",
    "mark after",
    "ending before",
    "ending after",
    "beginning before",
    "beginning after",
)
_AROUND = (-3, -2, -1, 1, 2)  # the stems there count whatever their order, as for agreement
_CHOICES = ("word", "first", "last", "stem", "any ending")
NAMES = [f"{choice}, by the {cue}" for choice in _CHOICES for cue in (*_CUES, "stems around")]
_PRIOR = 2.0  # in occurrences
_REACH = 3
_MOST_COMPARED = 10_000  # occurrences of a form


class WordContext(NamedTuple):
    """A word in its sentence."""

    key: str
    mark: str  # the punctuation after it
    analysis: Analysis | None


class _Parts(NamedTuple):
    choices: tuple[tuple[str, str], ...]  # after the word: each a form, and how it is glossed
    whole: str
    beginning: str
    ending: str
    stem: str


@lru_cache(maxsize=200_000)
def _parts(analysis: Analysis | None) -> _Parts:
    if not analysis or not analysis.morphs:
        whole = analysis.gloss if analysis else ""
        return _Parts((("", ""),) * 4, whole, whole, whole, whole)
    first, last = analysis.morphs[0], analysis.morphs[-1]
    stem = next((each for each in analysis.morphs if each.is_stem), first)
    choices = [("", "") if each is stem else (each.form, each.label) for each in (first, last)]
    choices += [(stem.form, stem.label), ("", "" if last is stem else last.label)]
    return _Parts(tuple(choices), analysis.gloss_line, first.label, last.label, stem.label)


class Contexts:
    def __init__(self, sentences: Iterable[Sequence[WordContext]]) -> None:
        self._numbers: dict[Hashable, int] = defaultdict(lambda: len(self._numbers))
        numbers, places = self._numbers, [_NOTHING] * _REACH
        for sentence in sentences:
            places += [*sentence, *[_NOTHING] * _REACH]
        kinds: dict[tuple[str, Analysis | None], int] = {}
        which = [kinds.setdefault((key, analysis), len(kinds)) for key, _, analysis in places]
        described = np.array([[numbers[each] for each in _described(*own)] for own in kinds])[which]
        marks = np.array([numbers[each.mark] for each in places])
        known = np.flatnonzero([each.analysis is not None for each in places])
        self._cues = _cues(described, marks, known)
        self._forms, self._glosses = described[known, 4::2].T, described[known, 5::2].T
        self._competing: dict[tuple[int, int], _CompetingGlosses | None] = {}

    def cues(self, sentence: Sequence[WordContext]) -> Ints:
        """A row for each word."""
        number, places = self._numbers.get, [*[_NOTHING] * _REACH, *sentence, *[_NOTHING] * _REACH]
        described = [[number(own, -1) for own in _described(p.key, p.analysis)] for p in places]
        marks = np.array([number(each.mark, -1) for each in places])
        return _cues(np.array(described), marks, np.arange(len(sentence)) + _REACH)

    def evidence(self, key: str, analyses: Sequence[Analysis], cues: Ints) -> Floats:
        """For each analysis, in the order of NAMES: the log of how much likelier each cue makes
        each of its glosses, among the occurrences of the same form."""
        evidence = np.zeros((len(analyses), len(_CHOICES), len(_CUES) + 1))
        lifts: dict[tuple[int, int], Floats] = {}
        for row, analysis in enumerate(analyses if len(analyses) > 1 else ()):
            numbers = [self._numbers.get(each, -1) for each in _described(key, analysis)[4:]]
            for choice, (form, gloss) in enumerate(zip(numbers[::2], numbers[1::2], strict=True)):
                if competing := self._competing_of(choice, form):
                    if (choice, form) not in lifts:
                        lifts[choice, form] = competing.lifts(cues)
                    evidence[row, choice] = lifts[choice, form][:, competing.columns.get(gloss, -1)]
        return evidence.reshape(len(analyses), -1)

    def _competing_of(self, choice: int, form: int) -> "_CompetingGlosses | None":
        """None if the form has only ever had one gloss."""
        if (choice, form) not in self._competing:
            rows = np.flatnonzero(self._forms[choice] == form)
            rows = rows[:: 1 + len(rows) // _MOST_COMPARED]
            glosses = self._glosses[choice][rows]
            differ = len(rows) and (glosses != glosses[0]).any()
            self._competing[choice, form] = (
                _CompetingGlosses(glosses, self._cues[rows]) if differ else None
            )
        return self._competing[choice, form]


class _CompetingGlosses:
    """The occurrences of one form, with their glosses and their cues."""

    def __init__(self, glosses: Ints, cues: Ints) -> None:
        kinds, self._glosses, counts = np.unique(glosses, return_inverse=True, return_counts=True)
        self.columns = {gloss: at for at, gloss in enumerate(kinds.tolist())}
        self._shares = (np.append(counts, 0) + 0.1) / (len(glosses) + 0.2)
        self._cues = cues.T.copy()
        self._lifts: dict[tuple[int, int], Floats] = {}

    def lifts(self, cues: Ints) -> Floats:
        """A row for each cue, and a column for each gloss; the last is for any other gloss."""
        fixed, values = len(_CUES), cues.tolist()
        around = [self._lift(fixed, each) for each in values[fixed:] if each >= 0]
        own = [self._lift(*each) for each in enumerate(values[:fixed])]
        return np.array([*own, sum(around, np.zeros(len(self._shares)))])

    def _lift(self, cue: int, value: int) -> Floats:
        if (cue, value) not in self._lifts:
            known = self._cues[cue : cue + 1 if cue < len(_CUES) else None]
            glosses = self._glosses[(known == value).any(axis=0)]
            both = np.bincount(glosses, minlength=len(self._shares))
            self._lifts[cue, value] = np.log(
                (both / self._shares + _PRIOR) / (len(glosses) + _PRIOR)
            )
        return self._lifts[cue, value]


_NOTHING = WordContext("", "", None)


def _described(key: str, analysis: Analysis | None) -> list[str]:
    parts = _parts(analysis)
    choices = (each for choice in parts.choices for each in choice)
    return [key, parts.beginning, parts.ending, parts.stem, key, parts.whole, *choices]


def _cues(described: Ints, marks: Ints, at: Ints) -> Ints:
    keys, beginnings, endings, stems = described[:, :4].T
    near = [each[at + step] for each in (endings, beginnings) for step in (-1, 1)]
    around = [stems[at + step] for step in _AROUND]
    # The first row is of no word, and tells nothing about agreement.
    around = [np.where(each == stems[0], -2, each) for each in around]
    cues = [keys[at - 1], keys[at + 1], marks[at - 1], marks[at], *near, *around]
    return np.column_stack(cues).astype(np.int32)
