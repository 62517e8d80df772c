"""Is this line cut rightly?"""

from collections.abc import Iterable, Iterator
from typing import ClassVar, NamedTuple

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.segmentation.line_questions import informative_lines, passages
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.analysis import WORDS, WordAnalysis
from harrisgui.project.analyses.words.lines import as_cut, cuts_in, judge_lines
from harrisgui.project.review.draft import Draft, Shown
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.lines import (
    Line,
    LineDraft,
    decided_lines,
    line_between,
    line_status,
    line_subject,
)
from harrisgui.project.review.queue import INFORMATIVE, Asking, Proposals, Queue, Verdict
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Floats, Ints, locate
from harrisgui.runtime.progress import Progress

_KIND = "line"
_BATCH = 50


class LineCuts(NamedTuple):
    """The offsets at which a line's words start: as the user has left them, and as proposed."""

    cuts: frozenset[int]
    proposed: frozenset[int]


class LineQueue(Queue[WordAnalysis, LineCuts]):
    analyser = WORDS
    orders: ClassVar = INFORMATIVE | {"text": "In the order of the text"}
    questions = (Question.LINE,)

    def items(self, found: WordAnalysis, inputs: Inputs, order: str, progress: Progress) -> Items:
        """The informative lines and then the decided; or all, in the order of the text."""
        if order in INFORMATIVE:
            corpus, lexicon = found.tokens.corpus, inputs.lexicon
            decided = Items.of([line_item(corpus, at) for at in decided_lines(corpus, lexicon)])
            return _informative(found, lexicon, _BATCH).followed_by(decided)
        every = passages(found.tokens.units)
        return _items(
            found.tokens, every.firsts, every.stops, np.bincount(every.forms)[every.forms]
        )

    def status(self, lexicon: Lexicon, item: Item) -> str:
        return line_status(lexicon, self.noted(lexicon, item))

    def proposal(self, found: WordAnalysis, lexicon: Lexicon, item: Item) -> LineCuts:
        cuts = cuts_in(found.tokens, line_of(found.tokens.corpus, item))
        return LineCuts(cuts, cuts)

    def occurrences(self, found: WordAnalysis, inputs: Inputs, item: Item) -> Occurrences:
        return Occurrences(*np.array([line_of(inputs.corpus, item)]).T)

    def step(
        self, project: Project, found: WordAnalysis, proposals: Proposals[LineCuts], status: Status
    ) -> Step:
        method = project.settings.segmentation.method
        lines = [
            (line_of(project.corpus, item), cuts, Shown(method, item.confidence, cuts == proposed))
            for item, (cuts, proposed) in proposals
        ]
        return judge_lines(project, lines, status)

    def ask(self, found: WordAnalysis, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in _informative(found, inputs.lexicon, batch):
            words = as_cut(found.tokens, line_of(found.tokens.corpus, item))
            yield Asking(item.form, _KIND, item.frequency, words)

    def decide_rows(self, draft: Draft, inputs: Inputs, rows: Iterable[Verdict]) -> int:
        lines = LineDraft(draft)
        for row in rows:
            lines.decide(*row)
        return len(lines.decided)

    def is_gone(self, corpus: Corpus, item: Item) -> bool:
        return corpus.find(Subject("span", item.identity).span()) is None

    def method(self, found: WordAnalysis, settings: Settings) -> object:
        return found.tokens.units.orthography, found.segmenter.settings.method

    def noted(self, lexicon: Lexicon, item: Item) -> Subject:
        return Subject("span", item.identity)


def line_of(corpus: Corpus, item: Item) -> Line:
    return Line(*corpus.offsets(Subject("span", item.identity).span()))


def line_item(corpus: Corpus, line: Line, count: int = 1, confidence: float | None = None) -> Item:
    text = corpus.text[slice(*line)]
    return Item(text, count, confidence, kind=_KIND, identity=line_subject(corpus, line).key)


def _informative(words: WordAnalysis, lexicon: Lexicon, batch: int) -> Items:
    """The undecided lines, one of each text, those that would teach most first."""
    found, corpus = informative_lines(words.segmentation, batch), words.tokens.corpus
    lines = found.lines
    items = _items(words.tokens, lines.firsts, lines.stops, found.counts, found.confidence)
    rows = (items.row_of(line_item(corpus, line)) for line in decided_lines(corpus, lexicon))
    return items.in_rows(np.delete(np.arange(len(items)), [at for at in rows if at is not None]))


def _items(
    tokens: Tokens, firsts: Ints, stops: Ints, counts: Ints, confidence: Floats | None = None
) -> Items:
    """Each line runs from one unit to another."""
    corpus, starts, ends = tokens.corpus, tokens.units.starts[firsts], tokens.units.ends[stops - 1]
    in_text = np.argsort(starts)
    rising = starts[in_text]

    def item_at(at: int) -> Item:
        line = line_between(corpus, int(starts[at]), int(ends[at]))
        sure = None if confidence is None else float(confidence[at])
        return line_item(corpus, line, int(counts[at]), sure)

    def number_of(item: Item) -> int | None:
        if not (line := corpus.find(Subject("span", item.identity).span())):
            return None
        place = locate(rising, line[0] + 1)
        near = in_text[max(place - 1, 0) : place + 1].tolist()
        return next((at for at in near if item_at(at).key == item.key), None)

    return Items(np.arange(len(starts)), item_at, number_of)
