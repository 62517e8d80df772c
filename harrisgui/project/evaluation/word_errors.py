"""The tables of a segmentation's errors."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from harrisgui.corpus.search.concordance import joined
from harrisgui.engine.analogy.word_list import letters_of
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.engine.evaluation.disagreements import Comparison, kind_of
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.evaluation.scorer import Trial
from harrisgui.project.evaluation.sections import (
    BOTH_SIDES,
    COMMONEST,
    Mend,
    Section,
    counts_chart,
    grouped,
    texts_of,
)
from harrisgui.project.evaluation.sides import Cases, Pair, Parts, Sides
from harrisgui.project.evaluation.tallies import tally
from harrisgui.project.evaluation.word_mending import mend_words
from harrisgui.project.review.filters import length_of
from harrisgui.project.store.project import Project

WORD_GROUP = "Words"
SIDES = ("false positive", "false negative")
SIDE_TITLES = [f"{side.capitalize()}s" for side in SIDES]
LONGEST = 10  # longer words are counted together
_KINDS = (
    "Over-cut: a gold word was cut up. Under-cut: gold words were run together. Crossing: the "
    "cuts fall in other places."
)
_COUNTED = "Errors counted"
_MOST_GROUPS = 500


def length_title(length: int) -> str:
    return f"{length}{'+' * (length == LONGEST)}"


def _ends(words: Parts) -> list[int]:
    return list(accumulate(len("".join(each.split())) for each in words))


class WordErrors:
    """Its words are the wrong ones that were found, and after them the missed ones of the gold."""

    def __init__(
        self, trial: Trial, reference: Reference, comparison: Comparison, sides: Sides
    ) -> None:
        self._trial, self._reference, self._sides = trial, reference, sides
        self._words = joined([comparison.wrong, comparison.missed])
        self._wrong = len(comparison.wrong)
        self._forms = texts_of(trial.tokens.corpus.text, self._words)
        self._stretches = sides.spans.ends.searchsorted(self._words.starts, "right")
        self._errors: list[int] = sides.error_of[self._stretches].tolist()
        self._kinds = [kind_of(len(found), len(gold)) for _, found, gold in sides.errors]

    def sections(self) -> Iterator[Section]:
        sides, ranked = self._sides, self._sides.ranked
        yield Section(
            WORD_GROUP,
            "Errors",
            f"Each stretch of text that the two sides cut differently. {_KINDS}",
            [BOTH_SIDES, "Count", "Kind"],
            [[sides.pair(each), sides.counts[each], self._kinds[each]] for each in ranked],
            lambda row: sides.cases([ranked[row]]),
            mend=self._mender(lambda row: [ranked[row]]),
        )
        if not ranked:
            return
        yield self._side(0, "Words that were found, but that the gold does not have there.")
        yield self._side(1, "Words of the gold that were not found there.")
        yield self._counted("Kind", _KINDS, (self._kinds[each] for each in self._errors))
        yield self._by_length()
        yield self._by_character()
        if tags := self._reference.tags():
            gold, words = self._reference.spans, self._words
            firsts, stops = (
                gold.ends.searchsorted(words.starts, "right"),
                gold.starts.searchsorted(words.ends),
            )
            touched = (
                " ".join(tags[a:b]) if b - a < 3 else "three or more"
                for a, b in zip(firsts, stops, strict=True)
            )
            note = "A false positive has the tags of all the gold words that it touches."
            yield self._counted("Part of speech", note, touched)

    def _side(self, side: int, note: str) -> Section:
        first, stop = (self._wrong, len(self._forms)) if side else (0, self._wrong)
        groups = [
            (form, [first + at for at in places])
            for form, places in grouped(self._forms[first:stop])
        ]
        return Section(
            WORD_GROUP,
            SIDE_TITLES[side],
            note,
            ["Form", "Count", COMMONEST, "Your category"],
            [[form, len(words), self._commonest(words), ""] for form, words in groups],
            lambda row: self._cases(groups[row][1]),
            mend=self._mender(lambda row: (self._errors[each] for each in groups[row][1])),
            taggable=SIDES[side],
        )

    def _by_character(self) -> Section:
        are_given = self._trial.settings.orthography.words_are_given

        def beside(words: Parts, others: Parts) -> Iterator[str]:
            ends, shared = _ends(words), set(_ends(others))
            for (before, after), end in zip(pairwise(words), ends, strict=False):
                both = {letters_of(before)[-1], letters_of(after)[0]}
                signs = {each for each in both if not each.isalnum()}
                if end not in shared:
                    yield from (are_given and signs) or both

        note = "The characters on either side of a cut that only one side makes."
        note += " Beside a sign, the letters are not counted." * are_given
        columns = ["Character", "Wrong cuts", "Missed cuts"]
        return tally(
            Section(WORD_GROUP, _COUNTED, note, columns, [], view="By character"),
            self._sides,
            lambda error: (beside(error.found, error.gold), beside(error.gold, error.found)),
            "Cuts",
        )

    def _by_length(self) -> Section:
        lengths = (length_title(min(length_of(form), LONGEST)) for form in self._forms)
        order = [length_title(each) for each in range(LONGEST + 1)]
        section = self._counted("Length", "In letters or characters.", lengths, order)
        assert section.chart
        chart = replace(section.chart, kind="columns", x_title="Length", y_title="Occurrences")
        return replace(section, chart=chart)

    def _counted(
        self, name: str, note: str, keys: Iterable[str], order: Sequence[str] = ()
    ) -> Section:
        """By the key of each word: in `order`, with no gaps, or else the commonest first."""
        members: dict[str, list[int]] = defaultdict(list)
        for word, key in enumerate(keys):
            members[key].append(word)
        ranked = sorted(members, key=lambda key: (-len(members[key]), key))[:_MOST_GROUPS]
        if present := [at for at, key in enumerate(order) if key in members]:
            ranked = list(order[present[0] : present[-1] + 1])
        rows: list[list[Any]] = []
        for key in ranked:
            words = members[key]
            wrong = sum(each < self._wrong for each in words)
            rows.append([key, wrong, len(words) - wrong, self._commonest(words)])
        return Section(
            WORD_GROUP,
            _COUNTED,
            note,
            [name, *SIDE_TITLES, COMMONEST],
            rows,
            lambda row: self._cases(members[ranked[row]]),
            counts_chart(rows, SIDE_TITLES, "Occurrences", name),
            f"By {name.lower()}",
        )

    def _commonest(self, words: list[int]) -> Pair | str:
        return self._sides.commonest({self._errors[each] for each in words})

    def _cases(self, words: list[int]) -> Cases:
        return Cases(self._sides.spans[np.unique(self._stretches[words])], self._sides)

    def _mender(self, errors_of: Callable[[int], Iterable[int]]) -> Mend | None:
        def mend(project: Project, rows: Sequence[int]) -> Step:
            errors = sorted({error for row in rows for error in errors_of(row)})
            return mend_words(project, self._trial.words, self._reference, self._sides, errors)

        return mend if self._trial.may_mend else None
