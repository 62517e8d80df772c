"""What a word's neighbours say about its gloss, where one form has had several."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Analysis, Morph
from harrisgui.engine.glosses.tables import Counts, bounds_of, closed, find
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.kernel import kernel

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
_FIXED = len(_CUES)
_AROUND = (-3, -2, -1, 1, 2)  # the stems there count whatever their order, as for agreement
_CHOICES = ("word", "first", "last", "stem", "any ending")
NAMES = [f"{choice}, by the {cue}" for choice in _CHOICES for cue in (*_CUES, "stems around")]
_PRIOR = 2.0  # in occurrences
_REACH = 3
_MOST_COMPARED = 10_000  # occurrences of a form
# A word is described by numbers: for each choice a form and its gloss, and then these.
_KEY, _BEGINNING, _ENDING, _STEM, _MARK = 0, 10, 11, 7, 12
_STEPS = np.array([-1, 1, -1, 0, -1, 1, -1, 1, *_AROUND])
_COLUMNS = np.array([_KEY, _KEY, _MARK, _MARK, *[_ENDING] * 2, *[_BEGINNING] * 2, *[_STEM] * 5])
_EMPTY, _UNKNOWN = 0, -1  # the numbers of "", and of what the lessons never had


class WordContext(NamedTuple):
    """A word in its sentence."""

    key: str
    mark: str  # the punctuation after it
    analysis: Analysis | None


class Contexts:
    def __init__(self, sentences: Iterable[Sequence[WordContext]]) -> None:
        self._numbers = {"": _EMPTY}
        self._morphs: dict[Morph, tuple[int, int, bool]] = {}
        self._is_learning = True
        places = [_NOTHING] * _REACH
        for sentence in sentences:
            places += [*sentence, *[_NOTHING] * _REACH]
        kinds: dict[WordContext, int] = {}
        which = [kinds.setdefault(each, len(kinds)) for each in places]
        self._described: dict[tuple[str, Analysis | None], tuple[int, ...]] = {}
        words = self._table(list(kinds))[which]
        known = np.flatnonzero(np.array([each.analysis is not None for each in kinds])[which])
        self._is_learning = False
        self._count(words[known], _cues(words, known))

    def _count(self, words: Ints, cues: Ints) -> None:
        """Only a form that has had several glosses is counted, with each gloss and each cue."""
        size, choices = len(self._numbers) + 1, len(_CHOICES)
        forms = (words[:, : 2 * choices : 2] * choices + np.arange(choices)).ravel()
        pairs = forms * size + words[:, 1 : 2 * choices : 2].ravel()
        distinct = Counts(pairs).keys
        glosses = Counts(distinct // size)
        competing = glosses.keys[glosses.counts > 1]
        self._ambiguous = set((competing[competing % choices == 0] // choices).tolist())
        self._groups = np.full(size * choices, -1)  # the last are for a form that is not known
        self._groups[competing] = np.arange(len(competing))
        rows = np.flatnonzero(self._groups[forms] >= 0)
        rows = rows[forms[rows].argsort(kind="stable")]
        groups = self._groups[forms[rows]]
        sizes = np.bincount(groups)
        ranks = np.arange(len(rows)) - bounds_of(sizes)[groups]
        is_compared = ranks % (1 + sizes // _MOST_COMPARED)[groups] == 0
        rows, groups = rows[is_compared], groups[is_compared]
        seen, columns, times = np.unique(pairs[rows], return_inverse=True, return_counts=True)
        self._size, self._pairs = size, closed(seen)
        self._totals, self._times = np.bincount(groups), np.append(times, 0)

        around = np.sort(cues[:, _FIXED:], axis=1)  # a stem counts once, however often it is there
        around[:, 1:][around[:, 1:] == around[:, :-1]] = _UNKNOWN
        values = np.hstack([cues[:, :_FIXED], around])[rows // choices]
        slots = groups[:, None] * (_FIXED + 1) + np.minimum(np.arange(len(_STEPS)), _FIXED)
        counts = Counts(
            ((slots * size + values) * len(self._pairs) + columns[:, None])[values >= 0]
        )
        cued, columns = np.divmod(counts.keys, len(self._pairs))
        self._rows = cued.searchsorted(np.arange(len(competing) * (_FIXED + 1) + 1) * size)
        self._cued = np.array([cued % size, columns, counts.counts])

    def _number(self, text: str) -> int:
        if self._is_learning:
            return self._numbers.setdefault(text, len(self._numbers))
        return self._numbers.get(text, _UNKNOWN)

    def _of_morph(self, morph: Morph) -> tuple[int, int, bool]:
        found = self._number(morph.form), self._number(morph.label), morph.is_stem
        self._morphs[morph] = found
        return found

    def described(self, key: str, analysis: Analysis | None) -> tuple[int, ...]:
        word = self._number(key)
        if not analysis or not analysis.morphs:
            whole = self._number(analysis.gloss if analysis else "")
            return word, whole, *[_EMPTY] * 5, whole, _EMPTY, _EMPTY, whole, whole
        known = self._morphs.get
        morphs = [known(each) or self._of_morph(each) for each in analysis.morphs]
        first, last = morphs[0], morphs[-1]
        for stem in morphs:
            if stem[2]:
                break
        else:
            stem = first
        is_compared = self._is_learning or word in self._ambiguous
        whole = self._number(analysis.gloss_line) if is_compared else _UNKNOWN
        prefix = _NO_AFFIX if first is stem else first
        suffix = _NO_AFFIX if last is stem else last
        choices = word, whole, prefix[0], prefix[1], suffix[0], suffix[1], stem[0], stem[1]
        return *choices, _EMPTY, suffix[1], first[1], last[1]

    def _table(self, words: Sequence[WordContext]) -> Ints:
        numbers = list[int]()
        for key, mark, analysis in words:
            if (found := self._described.get((key, analysis))) is None:
                found = self._described[key, analysis] = self.described(key, analysis)
            numbers += found
            numbers.append(self._number(mark))
        return np.array(numbers, np.int64).reshape(len(words), -1)

    def choices(self, described: Sequence[tuple[int, ...]]) -> Ints:
        """What `evidence` needs of analyses: for each choice, the number of the form if it has had
        several glosses, and that of the form with this gloss."""
        table, count = np.array(described, np.int64), len(_CHOICES)
        forms = table[:, : 2 * count : 2] * count + np.arange(count)
        pairs, is_found = find(self._pairs, forms * self._size + table[:, 1 : 2 * count : 2])
        return np.hstack([self._groups[forms], np.where(is_found, pairs, len(self._pairs) - 1)])

    def evidence(
        self, sentence: Sequence[WordContext], wanted: Sequence[int], choices: Ints, bounds: Ints
    ) -> Floats:
        """For each analysis of each wanted word, in the order of NAMES: the log of how much
        likelier each cue makes each of its glosses, among the occurrences of the same form."""
        words = self._table([*[_NOTHING] * _REACH, *sentence, *[_NOTHING] * _REACH])
        cues = _cues(words, np.array(wanted) + _REACH)
        return _lifts(cues, choices, bounds, self._rows, self._cued, self._totals, self._times)


_NOTHING = WordContext("", "", None)
_NO_AFFIX = (_EMPTY, _EMPTY, False)


def _cues(words: Ints, at: Ints) -> Ints:
    cues: Ints = np.ascontiguousarray(words[at[:, None] + _STEPS, _COLUMNS])
    around = cues[:, _FIXED:]
    around[around == _EMPTY] = _UNKNOWN  # no word is there, which tells nothing about agreement
    return cues


@kernel
def _lifts(
    cues: Ints, choices: Ints, bounds: Ints, rows: Ints, cued: Ints, totals: Ints, times: Ints
) -> Floats:
    count = choices.shape[1] // 2
    found = np.zeros((len(choices), count * (_FIXED + 1)))
    for word in range(len(cues)):
        first, end = bounds[word], bounds[word + 1]
        for row in range(first, end if end - first > 1 else first):
            for choice in range(count):
                group, pair = choices[row, choice], choices[row, count + choice]
                if group < 0:
                    continue
                offset, same = choice * (_FIXED + 1), first
                while choices[same, choice] != group or choices[same, count + choice] != pair:
                    same += 1
                if same < row:
                    for column in range(offset, offset + _FIXED + 1):
                        found[row, column] = found[same, column]
                    continue
                share = (times[pair] + 0.1) / (totals[group] + 0.2)
                for cue in range(cues.shape[1]):
                    value, slot = cues[word, cue], group * (_FIXED + 1) + min(cue, _FIXED)
                    low, high, cue_times, both = rows[slot], rows[slot + 1], 0, 0
                    while low < high:
                        middle = (low + high) >> 1
                        if cued[0, middle] < value:
                            low = middle + 1
                        else:
                            high = middle
                    while low < rows[slot + 1] and cued[0, low] == value:
                        cue_times += cued[2, low]
                        if cued[1, low] == pair:
                            both = cued[2, low]
                        low += 1
                    if cue_times:
                        lift = (both / share + _PRIOR) / (cue_times + _PRIOR)
                        found[row, offset + min(cue, _FIXED)] += np.log(lift)
    return found
