"""Are these the forms of one word?"""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.engine.headwords.grouping import instructive_groups
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.headwords import headword_of, kept_apart_from
from harrisgui.project.analyses.headwords.analysis import HEADWORDS, Headwords, Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import headword_first
from harrisgui.project.analyses.headwords.steps import ChosenParadigm, judge_headwords
from harrisgui.project.analyses.words.analysis import INDEX
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.headwords import keep_apart, set_headword
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import INFORMATIVE, Asking, Proposals, Queue
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress

BETWEEN_FORMS = ", "
_KIND = "headword"
_BATCH = 50


def _headword(draft: Draft, entry: Entry, status: Status, value: str) -> None:
    if not value:
        raise HarrisError("the column “value” must give the headword")
    (set_headword if status == Status.ACCEPTED else keep_apart)(draft, entry, value)


class HeadwordQueue(Queue[Headwords, ChosenParadigm | None]):
    """An item is known by one of its forms, so it stays itself when it is renamed or regrouped."""

    analyser = HEADWORDS
    orders: ClassVar = {**INFORMATIVE, "count": "Count", "forms": "Most forms first"}
    questions = HEADWORDS.questions
    entry_kinds: ClassVar = {_KIND: _headword}

    def items(self, found: Headwords, inputs: Inputs, order: str, progress: Progress) -> Items:
        ranked = np.argsort(-found.totals, kind="stable")
        if order in INFORMATIVE:
            waiting = _open_paradigms(found, _BATCH)
            ranked = np.append(waiting, ranked[~np.isin(ranked, waiting)])
        elif order == "forms":
            ranked = ranked[np.argsort(-found.groups.sizes[ranked], kind="stable")]

        def number_of(item: Item) -> int | None:
            paradigm = found.paradigm_of(item.identity or item.form)
            return found.groups.numbers[paradigm.headword] if paradigm else None

        return Items(ranked, lambda number: headword_item(found, found.paradigm(number)), number_of)

    def status(self, lexicon: Lexicon, item: Item) -> str:
        entries = [lexicon.find(form) for form in item.proposal.split(BETWEEN_FORMS)]
        if any(entry and entry.disputes(Question.HEADWORD) for entry in entries):
            return Status.DISPUTED
        rest = [e for e in entries if not (e and item.form in kept_apart_from(e))]
        if rest and all(
            e and (headword_of(e, lexicon) or e.status == Status.REJECTED) for e in rest
        ):
            return Status.ACCEPTED
        return Status.REJECTED if len(rest) < len(entries) else Status.UNDECIDED

    def proposal(self, found: Headwords, lexicon: Lexicon, item: Item) -> ChosenParadigm | None:
        return as_proposed(found.paradigm_of(item.identity or item.form), item)

    def occurrences(self, found: Headwords, inputs: Inputs, item: Item) -> Occurrences:
        return inputs.result(INDEX).find_any(item.proposal.split(BETWEEN_FORMS))

    def step(
        self,
        project: Project,
        found: Headwords,
        proposals: Proposals[ChosenParadigm | None],
        status: Status,
    ) -> Step:
        chosen = [paradigm for _, paradigm in proposals if paradigm]
        return judge_headwords(project, chosen, status, found.dropped)

    def ask(self, found: Headwords, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for paradigm in map(found.paradigm, _open_paradigms(found, batch).tolist()):
            yield Asking(found.form_to_ask(paradigm), _KIND, paradigm.total, paradigm.headword)

    def method(self, found: Headwords, settings: Settings) -> object:
        return found.words.tokens.units.orthography, found.language


def as_proposed(paradigm: Paradigm | None, item: Item) -> ChosenParadigm | None:
    if paradigm is None:
        return None
    return ChosenParadigm(paradigm.headword, headword_first(paradigm), paradigm, item.confidence)


def headword_item(found: Headwords, paradigm: Paradigm) -> Item:
    name, forms, total = paradigm
    listed = forms
    if len(forms) == 1 and forms[0] not in found.decided:  # what is left of a rejected group
        listed = [*forms, *(form for form in found.dropped.get(name, ()) if form != forms[0])]
    sure = min(map(found.belonging, forms))
    return Item(name, total, sure, BETWEEN_FORMS.join(listed), _KIND, paradigm.example)


def _open_paradigms(found: Headwords, batch: int) -> Ints:
    """Those with an undecided form, the ones that would teach most first."""
    grouping, numbers = found.grouping, found.groups.numbers
    reviewed = np.bincount(grouping.groups, grouping.answers.named >= 0) > 0
    asked = instructive_groups(grouping, reviewed, batch).tolist() if len(reviewed) else []
    names = dict.fromkeys(grouping.names[group] for group in asked)
    first = np.array([numbers[name] for name in names if name in numbers], dtype=np.int64)
    ranked = np.append(first, np.setdiff1d(np.arange(len(numbers)), first))
    touched = {found.by_form.get(form) for form in found.decided} | found.dropped.keys()
    closed = [
        numbers[name]
        for name in touched
        if name in numbers and not found.is_open(found.paradigms[name])
    ]
    return ranked[~np.isin(ranked, closed)]
