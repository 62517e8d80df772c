"""What are this word's morphs?"""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import ClassVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, find_in_words
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.engine.analogy.word_list import cuts_of
from harrisgui.lexicon.model.decisions import PLUS, Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.morphs.analysis import FACTORIZED, Factorized
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.draft import Draft, Shown
from harrisgui.project.review.editing import decide_analysis
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.morphs import choose_morphs, enter_cut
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
from harrisgui.runtime.progress import Progress


def _decide_morphs(draft: Draft, entry: Entry, status: Status, value: str) -> None:
    decide_analysis("morphs", draft, entry, status, value)
    if len(pieces := draft.value(entry, Question.MORPHS)) > 1:
        enter_cut(draft, draft.inputs.result(FACTORIZED).inventory, entry.form, pieces)


class MorphQueue(Queue[Factorized, list[str]]):
    """To reject a word is to say that it has no parts."""

    analyser = FACTORIZED
    orders: ClassVar = {**INFORMATIVE, "default": "Best first", "count": "Count"}
    questions = (Question.MORPHS,)
    entry_kinds: ClassVar = {"morphs": _decide_morphs}

    def items(self, found: Factorized, inputs: Inputs, order: str, progress: Progress) -> Items:
        size = len(found.pieces)
        if order in INFORMATIVE:
            reviewed = [word for word in found.morphs.reviewed.cuts if word < size]
            ranked = np.append(found.questions, np.array(reviewed, dtype=np.int64))
        else:
            counts = np.fromiter(found.analysis.counts.values(), np.int64, size)
            ranked = surest_or_most_doubtful(counts, found.sure[:size], order)
        if order == "default":
            is_whole = np.array([len(pieces) < 2 for pieces in found.pieces.values()], dtype=bool)
            ranked = ranked[np.argsort(is_whole[ranked], kind="stable")]

        def number_of(item: Item) -> int | None:
            word = found.analysis.words.number(item.form)
            return word if word is not None and word < size else None

        def item_at(word: int) -> Item:
            item = _item(found, word)
            entry = inputs.lexicon.find(item.form) if item.form in found.decided else None
            is_glossed = item.form in found.decided and not (entry and entry.morphs)
            return item._replace(is_implied=is_glossed)

        return Items(ranked, item_at, number_of)

    def status(self, lexicon: Lexicon, item: Item) -> str:
        status = analysis_status(lexicon.find(item.form), Question.MORPHS)
        return Status.ACCEPTED if item.is_implied and status == Status.UNDECIDED else status

    def proposal(self, found: Factorized, lexicon: Lexicon, item: Item) -> list[str]:
        return found.pieces_of(item.form)

    def occurrences(self, found: Factorized, inputs: Inputs, item: Item) -> Occurrences:
        return find_in_words(inputs.result(TOKENS), found.analysis.spellings([item.form]))

    def step(
        self,
        project: Project,
        found: Factorized,
        proposals: Proposals[list[str]],
        status: Status,
        stated: Iterable[Morph] = (),
    ) -> Step:
        chosen = []
        for item, pieces in proposals:
            said = pieces if status == Status.ACCEPTED else [item.form]
            kept = _is_kept(found, item.form, said) if len(proposals) == 1 else None
            shown = Shown(project.settings.morph_method, item.confidence, kept)
            chosen.append((item.form, pieces, shown))
        return choose_morphs(project, found.inventory, chosen, status, stated)

    def ask(self, found: Factorized, inputs: Inputs, batch: int) -> Iterator[Asking]:
        """A word that seems to have no parts is its own proposal."""
        for item in map(partial(_item, found), found.questions.tolist()):
            if not ((entry := inputs.lexicon.find(item.form)) and entry.morphs):
                yield Asking(item.form, "morphs", item.frequency, item.proposal or item.form)


def _item(found: Factorized, word: int) -> Item:
    form = found.analysis.words.forms[word]
    proposal = PLUS.join(pieces) if len(pieces := found.pieces[form]) > 1 else ""
    return Item(form, found.analysis.counts[form], float(found.sure[word]), proposal)


def _is_kept(found: Factorized, form: str, pieces: list[str]) -> bool | None:
    """Whether these morphs are the ones proposed. A decided word has no proposal."""
    number = found.analysis.words.number(form)
    if number is None or number in found.morphs.reviewed.cuts:
        return None
    return cuts_of(pieces) == found.cuts[number]
