"""Is this a morph? The items are the pieces of all the words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, find_in_words
from harrisgui.engine.analogy.inventory import MorphInventory, langlais_morphs
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.engine.analogy.paradigm import Paradigm, paradigm_of
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.morphs.analysis import FACTORIZED, Factorized
from harrisgui.project.analyses.morphs.glossing import set_gloss
from harrisgui.project.analyses.words.analysis import TOKENS, is_in_corpus
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.morphs import (
    entry_of,
    judge_morph,
    judge_morphs,
    stated_morph,
    written,
)
from harrisgui.project.review.queue import Asking, EntryName, Proposals, Queue, Verdict
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress


@dataclass(frozen=True, eq=False)
class Inventory:
    factorized: Factorized
    method: str
    morphs: MorphInventory

    def words_with(self, item: Item) -> list[str]:
        return self.morphs.words.get(Morph(item.form, item.kind), [])

    def stands_alone(self, form: str) -> bool:
        return self.factorized.inventory.stands_alone(form)

    def paradigm(self, item: Item) -> Paradigm:
        pieces = self.factorized.pieces
        words = (pieces[each] for each in paced(self.words_with(item)) if each in pieces)
        return paradigm_of(map(self.factorized.inventory.typed, words))


class _SampleAnalyser(Analyser[MorphInventory]):
    """Langlais's methods, which do not learn."""

    title = "Searching for morphs"
    setting_names = ("morph_method",)
    needs = (FACTORIZED.analogies,)

    def run(
        self, inputs: Inputs, lessons: None, earlier: object, progress: Progress
    ) -> MorphInventory:
        all_factors = inputs.settings.morph_method == "langlais-factors"
        words = inputs.result(FACTORIZED.analogies).words
        return langlais_morphs(words, all_factors, progress=progress)


class InventoryAnalyser(Analyser[Inventory]):
    title, setting_names = _SampleAnalyser.title, _SampleAnalyser.setting_names
    needs = (FACTORIZED,)

    def run(self, inputs: Inputs, lessons: None, earlier: object, progress: Progress) -> Inventory:
        factorized, method = inputs.result(FACTORIZED), inputs.settings.morph_method
        if method == "default":
            return Inventory(factorized, method, factorized.inventory)
        return Inventory(factorized, method, inputs.result(_SampleAnalyser(), progress))

    def changes(self, old: Inventory, new: Inventory, near: int) -> Changes:
        return FACTORIZED.changes(old.factorized, new.factorized, near)


def _gloss_row(draft: Draft, row: Verdict, gloss: str) -> None:
    if row.status != Status.ACCEPTED:
        raise HarrisError(f"{named([row.form])} is {row.status}, so it cannot have a gloss")
    set_gloss(draft, stated_morph(row.form, row.value), gloss, partial(is_in_corpus, draft.inputs))


class InventoryQueue(Queue[Inventory, Morph]):
    analyser = InventoryAnalyser()
    orders: ClassVar = {"default": "In most words first"}
    questions = (Question.MORPHS,)
    further_columns: ClassVar = {"gloss": _gloss_row}

    def items(self, found: Inventory, inputs: Inputs, order: str, progress: Progress) -> Items:
        """A morph occurs as often as the words that hold it."""
        morphs, counts = (
            [morph for morph, _ in found.morphs.ranked()],
            found.factorized.analysis.counts,
        )
        numbers = {morph: number for number, morph in enumerate(morphs)}

        holders = (found.morphs.words.get(morph, ()) for morph in morphs)
        totals = np.array([sum(counts.get(word, 0) for word in words) for words in paced(holders)])

        def item_at(number: int) -> Item:
            form, kind = morphs[number]
            return Item(form, int(totals[number]), proposal=kind, kind=kind)

        return Items(
            np.arange(len(morphs)),
            item_at,
            lambda item: numbers.get(Morph(item.form, item.kind)),
        )

    def status(self, lexicon: Lexicon, item: Item) -> str:
        entry = entry_of(lexicon, Morph(item.form, item.kind))
        return entry.status if entry else Status.UNDECIDED

    def proposal(self, found: Inventory, lexicon: Lexicon, item: Item) -> Morph:
        return Morph(item.form, item.kind)

    def occurrences(self, found: Inventory, inputs: Inputs, item: Item) -> Occurrences:
        forms = found.factorized.analysis.spellings(found.words_with(item))
        return find_in_words(inputs.result(TOKENS), forms)

    def step(
        self, project: Project, found: Inventory, proposals: Proposals[Morph], status: Status
    ) -> Step:
        return judge_morphs(project, [morph for _, morph in proposals], status, found.stands_alone)

    def ask(self, found: Inventory, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in self.open_items(found, inputs, "default"):
            yield Asking(written(Morph(item.form, item.kind)), "morph", item.frequency, item.kind)

    def decide_rows(self, draft: Draft, inputs: Inputs, rows: Iterable[Verdict]) -> int:
        verdicts: dict[Morph, Status] = {}
        for form, status, value in rows:
            morph = stated_morph(form, value)
            if (earlier := verdicts.setdefault(morph, status)) != status:
                raise HarrisError(f"{named([form])} is {status} here, but {earlier} further up")
        for morph, status in verdicts.items():
            judge_morph(draft, morph, status, partial(is_in_corpus, inputs))
        return len(verdicts)

    def method(self, found: Inventory, settings: Settings) -> object:
        return found.method

    def noted(self, lexicon: Lexicon, item: Item) -> EntryName:
        entry = entry_of(lexicon, Morph(item.form, item.kind))
        return EntryName(entry.form, entry.morph_type) if entry else EntryName(item.form, item.kind)
