"""Are these two spellings of one word?"""

from collections.abc import Iterable, Iterator
from typing import ClassVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.spellings.analysis import SPELLINGS, Pair, Spellings
from harrisgui.project.analyses.spellings.steps import SpellingDraft, judge_spellings
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import Asking, Proposals, Queue, Verdict
from harrisgui.project.review.spellings import KIND, pair_status, pair_subject
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress

_ROW = "spelling"
# Most pairs are plainly two words. Those below this are listed only to make up the least length.
_LEAST_CONFIDENCE, _LEAST_ROWS = 0.02, 1000


class SpellingQueue(Queue[Spellings, Pair]):
    """An item is known by its two words, whichever of them is preferred."""

    analyser = SPELLINGS
    orders: ClassVar = {"default": "Likeliest first", "count": "Likely and frequent first"}
    questions = SPELLINGS.questions

    def items(self, found: Spellings, inputs: Inputs, order: str, progress: Progress) -> Items:
        """Those in dispute, the open pairs, and then the decided ones."""
        survey, decided, size = found.survey, list(found.decided.values()), len(found.confidence)
        rows = found.likeliest()
        rows = rows[: max(int((found.confidence[rows] >= _LEAST_CONFIDENCE).sum()), _LEAST_ROWS)]
        if order == "count":
            counts = found.words.counts[survey.pairs.rarer[rows]]
            rows = rows[np.argsort(-(found.confidence[rows] ** 2) * counts, kind="stable")]
        places = {keys: size + at for at, keys in enumerate(found.decided)}
        surveyed = survey.find(found.decided)

        def item_at(number: int) -> Item:
            if number < size:
                return pair_item(found, found.pair(number))
            said, row = decided[number - size], surveyed[number - size]
            confidence = float(found.confidence[row]) if row >= 0 else None
            return pair_item(found, Pair(said.variant, said.preferred, confidence))

        def number_of(item: Item) -> int | None:
            keys = found.keys(item.form, item.proposal)
            number = places[keys] if keys in places else int(survey.find([keys])[0])
            return number if number >= 0 else None

        is_disputed = np.array([each.status == Status.DISPUTED for each in decided], dtype=bool)
        first, last = (size + np.flatnonzero(each) for each in (is_disputed, ~is_disputed))
        return Items(np.concatenate([first, rows, last]), item_at, number_of)

    def status(self, lexicon: Lexicon, item: Item) -> str:
        return pair_status(
            lexicon.answers.get(self.noted(lexicon, item), {}).get(Question.SPELLING)
        )

    def proposal(self, found: Spellings, lexicon: Lexicon, item: Item) -> Pair:
        said = lexicon.value(self.noted(lexicon, item), Question.SPELLING)
        variant, preferred = (said["form"], said["of"]) if said else (item.form, item.proposal)
        return Pair(variant, preferred, item.confidence)

    def occurrences(self, found: Spellings, inputs: Inputs, item: Item) -> Occurrences:
        return found.occurrences([item.form, item.proposal])

    def step(
        self, project: Project, found: Spellings, proposals: Proposals[Pair], status: Status
    ) -> Step:
        return judge_spellings(project, [pair for _, pair in proposals], status)

    def ask(self, found: Spellings, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in self.open_items(found, inputs, "default"):
            yield Asking(item.form, _ROW, item.frequency, item.proposal)

    def decide_rows(self, draft: Draft, inputs: Inputs, rows: Iterable[Verdict]) -> int:
        drafted, count = SpellingDraft(draft), 0
        for form, status, value in rows:
            if not value:
                raise HarrisError("the column “value” must give the other spelling")
            drafted.answer([Pair(form, value)], status)
            count += 1
        return count

    def method(self, found: Spellings, settings: Settings) -> object:
        return found.orthography

    def noted(self, lexicon: Lexicon, item: Item) -> Subject:
        return Subject(KIND, item.identity)


def pair_item(found: Spellings, pair: Pair) -> Item:
    keys = found.keys(pair.variant, pair.preferred)
    subject = found.decided[keys].subject if keys in found.decided else pair_subject(keys)
    count = found.count(pair.variant)
    return Item(pair.variant, count, pair.confidence, pair.preferred, _ROW, subject.key)
