"""Is this a compound, and of what?"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import ClassVar, NamedTuple

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, find_occurrences
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.compounds.analysis import COMPOUNDS, Compounds
from harrisgui.project.analyses.compounds.splitter import decided_split
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.editing import Part, decide_analysis, set_split
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import (
    INFORMATIVE,
    Asking,
    Proposals,
    Queue,
    analysis_status,
    surest_or_most_doubtful,
)
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress

_AS_TERMS = "terms"


class ChosenSplit(NamedTuple):
    parts: Sequence[Part] | None  # none at all leaves the word whole; None is no proposal
    score: float | None = None
    is_first: bool = False  # among the word's analyses
    is_whole_first: bool = False


class CompoundQueue(Queue[Compounds, ChosenSplit]):
    analyser = COMPOUNDS
    orders: ClassVar = {
        "default": "Best first",
        **INFORMATIVE,
        _AS_TERMS: "As terms",
        "count": "Count",
    }
    questions = (Question.SPLIT,)
    entry_kinds: ClassVar = {"split": partial(decide_analysis, "parts")}

    def items(self, found: Compounds, inputs: Inputs, order: str, progress: Progress) -> Items:
        """The decided words are listed too, however unlikely they now are."""
        forms, likely = found.forms, found.likely
        if order in INFORMATIVE:
            ranked = list(dict.fromkeys([*found.questions, *likely.tolist()]))
        else:
            places = surest_or_most_doubtful(found.counts[likely], found.probability[likely], order)
            ranked = likely[places].tolist()
            # A hyphen needs nobody's judgement, so those come last.
            ranked.sort(key=lambda word: "-" in forms[word] and order != "count")
        if order == _AS_TERMS:
            # Here, since only this order needs the engines of terms to be loaded.
            from harrisgui.project.analyses.terms.analysis import TERMS

            scores = inputs.result(TERMS, progress).scores_by_form()
            ranked.sort(key=lambda at: ("-" in forms[at], -scores.get(forms[at], -math.inf)))
        listed = set(ranked)
        decided = {entry.form for entry in inputs.lexicon.words() if entry.split}
        others = sorted(form for form in decided if found.numbers.get(form) not in listed)
        count, numbers = inputs.result(TOKENS).count, np.array(ranked, dtype=np.int64)
        items = Items(numbers, partial(_item, found), lambda item: found.numbers.get(item.form))
        return items.followed_by(Items.of([Item(form, count(form)) for form in others]))

    def status(self, lexicon: Lexicon, item: Item) -> str:
        return analysis_status(lexicon.find(item.form), Question.SPLIT)

    def proposal(self, found: Compounds, lexicon: Lexicon, item: Item) -> ChosenSplit:
        """The best split that is not "whole"."""
        if (word := found.numbers.get(item.form)) is None or not found.probability[word]:
            return ChosenSplit(None)
        is_whole = bool(found.rather_whole[word])
        return ChosenSplit(found.parts(word), item.confidence, not is_whole, is_whole)

    def occurrences(self, found: Compounds, inputs: Inputs, item: Item) -> Occurrences:
        return find_occurrences(inputs.result(TOKENS), item.form)

    def step(
        self, project: Project, found: Compounds, proposals: Proposals[ChosenSplit], status: Status
    ) -> Step:
        draft, method = Draft(project), project.settings.compound_method
        for item, split in proposals:
            # Once a word is decided, its first split is the user's own.
            is_proposed = split.parts is not None and not decided_split(project.lexicon, item.form)
            kept = split.is_whole_first if status == Status.REJECTED else split.is_first
            shown = Shown(method, split.score, kept if is_proposed else None)
            if status == Status.UNDECIDED:
                set_split(draft, draft.entry(item.form), None)
            elif status == Status.REJECTED:
                set_split(draft, draft.entry(item.form), [], shown)
            elif split.parts is not None:
                set_split(draft, draft.entry(item.form), split.parts, shown)
        what = named([item.form for item, _ in proposals])
        if status == Status.UNDECIDED:
            return draft.step(f"reopen {what}")
        is_whole = status == Status.REJECTED or all(split.parts == [] for _, split in proposals)
        return draft.step(f"leave {what} whole" if is_whole else f"split {what}")

    def ask(self, found: Compounds, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in map(partial(_item, found), found.questions):
            if self.status(inputs.lexicon, item) == Status.UNDECIDED:
                yield Asking(item.form, "split", item.frequency, item.proposal)

    def method(self, found: Compounds, settings: Settings) -> object:
        return settings.language


def _item(found: Compounds, word: int) -> Item:
    sure = float(found.probability[word]) or None
    return Item(found.forms[word], int(found.counts[word]), sure, found.best(word))
