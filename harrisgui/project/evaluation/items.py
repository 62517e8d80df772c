"""The scorer of an analysis that gives one answer for each word, or for each token."""

from abc import abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.evaluation.patterns import Mark, Pattern, item_patterns
from harrisgui.project.evaluation.scorer import Scorer, Trial
from harrisgui.project.evaluation.sections import BOTH_SIDES, Mend, Section
from harrisgui.project.evaluation.sides import Error, Pair, Parts, Sides, numbered
from harrisgui.project.evaluation.tallies import differing_parts, tally
from harrisgui.project.evaluation.tools import Outcome
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import Ints

Answers = Sequence[Parts]


class ItemScorer(Scorer[Answers]):
    between = "-"
    are_pieces = False

    def __init__(
        self, trial: Trial, forms: Sequence[str], gold: Answers, item_of_token: Ints
    ) -> None:
        """A token of which the gold says nothing has the item -1."""
        super().__init__(trial)
        self.forms, self.gold, self.item_of_token = forms, gold, item_of_token

    @abstractmethod
    def measured(self, found: Answers, gold: Answers) -> dict[str, float]: ...

    @abstractmethod
    def decided(self) -> Iterable[bool]:
        """For each item, whether the user has answered for it."""

    def is_right(self, found: Parts, gold: Parts) -> bool:
        return found == gold

    def inputs(self) -> object:
        return super().inputs(), self.forms

    def size(self, undecided: bool = False) -> int:
        return sum(self._undecided) if undecided else len(self.forms)

    def figures(self, result: Answers, undecided: bool = False) -> dict[str, float]:
        if not undecided:
            return self.measured(result, self.gold)
        return self.measured(*(list(compress(of, self._undecided)) for of in (result, self.gold)))

    def sides_of(self, result: Answers, undecided: bool = False) -> Sides:
        wrong = [
            item
            for item, (found, gold) in enumerate(zip(result, self.gold, strict=True))
            if not self.is_right(found, gold) and (not undecided or self._undecided[item])
        ]
        errors, numbers = numbered(Error(self.forms[i], result[i], self.gold[i]) for i in wrong)
        of_item = np.full(len(self.forms) + 1, -1)
        of_item[wrong] = numbers
        of_token, tokens = of_item[self.item_of_token], self.trial.tokens
        spans = Occurrences(tokens.starts, tokens.ends)[of_token >= 0]
        return Sides(errors, spans, of_token[of_token >= 0], self.between, self.are_pieces)

    def outcome(self, result: Answers) -> Outcome | None:
        is_right = np.fromiter(map(self.is_right, result, self.gold), bool, len(self.gold))
        counts, tokens = np.array(list(map(self.counted, result, self.gold))), self.trial.tokens
        is_judged = self.item_of_token >= 0
        places = Occurrences(tokens.starts, tokens.ends)[is_judged]
        return Outcome(counts, is_right[self.item_of_token[is_judged]], places)

    def counted(self, found: Parts, gold: Parts) -> tuple[int, int, int]:
        """An item's share of the headline score: what is right, found and wanted."""
        return self.is_right(found, gold), 1, 1

    def by_form(self, answers: Mapping[str, Sequence[str]]) -> Answers | None:
        """A word that another tool says nothing of is left as it is."""
        folded = {fold(form): each for form, each in answers.items()}
        found = [
            tuple(answers.get(form) or folded.get(fold(form)) or (form,)) for form in self.forms
        ]
        return found if any(fold(form) in folded for form in self.forms) else None

    def patterns_of(self, result: Answers, marks: Iterable[Iterable[Mark]]) -> list[Pattern]:
        def example(item: int) -> Pair:
            found, gold = (self.between.join(each[item]) for each in (result, self.gold))
            return Pair(found if self.are_pieces else f"{self.forms[item]}: {found}", gold)

        spans = Occurrences(self.trial.tokens.starts, self.trial.tokens.ends)
        return item_patterns(
            marks, example, lambda items: spans[np.isin(self.item_of_token, items)]
        )

    def tokens_of(self, error: int) -> list[int]:
        places = self.sides.places([error])
        return [int(each) for each in self.trial.tokens.starts.searchsorted(places.starts)]

    def errors_section(self, note: str, mend: Mend, **more: Callable[[Error], Any]) -> Section:
        """`mend` takes the numbers of errors. `more` has further columns, by their titles."""
        sides, ranked = self.sides, self.sides.ranked

        def mend_rows(project: Project, rows: Sequence[int]) -> Step:
            errors = [ranked[row] for row in rows]
            what = named([sides.errors[each].form for each in errors])
            return Step(f"follow the gold on {what}", mend(project, errors).decisions)

        return Section(
            self.title,
            "Errors",
            note,
            ["Word", BOTH_SIDES, "Count", *more],
            [
                [
                    sides.errors[each].form,
                    sides.pair(each),
                    sides.counts[each],
                    *(cell(sides.errors[each]) for cell in more.values()),
                ]
                for each in ranked
            ],
            lambda row: sides.cases([ranked[row]]),
            mend=mend_rows if self.trial.may_mend else None,
            lists_errors=True,
        )

    def parts_section(self, part: str, note: str, by_occurrence: bool) -> Section:
        """Each part that one side of an error has and the other lacks."""
        columns = [part.capitalize(), "Wrongly found", "Missed"]
        blank = Section(self.title, f"Errors by {part}", note, columns, [])
        return tally(blank, self.sides, differing_parts, self.items.capitalize(), by_occurrence)

    @cached_property
    def _undecided(self) -> list[bool]:
        return [not each for each in self.decided()]


def one_by_one(correct: Callable[[Draft, int], None]) -> Mend:
    def mend(project: Project, errors: Sequence[int]) -> Step:
        draft = Draft(project)
        for error in errors:
            correct(draft, error)
        return draft.step("")

    return mend


def items_by_form(tokens: Tokens, forms: Sequence[str]) -> Ints:
    """For each token, which of the forms it is, with or without capitals."""
    folded = tokens.units.orthography.folded
    numbers = {folded(form): at for at, form in enumerate(forms)}
    exact = {form: at for at, form in enumerate(forms)}
    of_type = [exact.get(form, numbers.get(folded(form), -1)) for form in tokens.forms]
    return np.array(of_type, dtype=np.int64)[tokens.types]


def items_by_token(tokens: Tokens, judged: Sequence[int]) -> tuple[list[str], Ints]:
    """The form of each judged token, and for every token which of those it is."""
    items = np.full(len(tokens), -1)
    items[list(judged)] = np.arange(len(judged))
    return [tokens.forms[each] for each in tokens.types[list(judged)].tolist()], items


def commonest_by_word(tokens: Tokens, answers: Iterable[tuple[int, Parts]]) -> dict[str, Parts]:
    """From an answer for each token to one for each word, capitals aside."""
    folded, types = tokens.units.orthography.folded, tokens.types.tolist()
    votes: dict[str, Counter[Parts]] = defaultdict(Counter)
    spellings: dict[str, str] = {}
    for (word, answer), count in Counter((types[at], each) for at, each in answers).most_common():
        if tokens.is_word[word]:
            form = tokens.forms[word]
            votes[spellings.setdefault(folded(form), form)][answer] += count
    return {form: each.most_common(1)[0][0] for form, each in votes.items()}
