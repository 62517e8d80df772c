"""Is this the word's gloss? There is an item for each occurrence."""

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar

from harrisgui.corpus.interlinear.glossed import Word
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import Corpus, Span
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.analysis import (
    GLOSSES,
    IMPORTED_KIND,
    GlossedCorpus,
    gloss_status,
)
from harrisgui.project.analyses.glosses.glossing import METHOD, GlossedWord
from harrisgui.project.analyses.glosses.steps import add_glosses, gloss_words
from harrisgui.project.review.draft import Draft, Shown, checked_form, named
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import INFORMATIVE, Asking, Proposals, Queue, Verdict
from harrisgui.project.review.typed_glosses import typed_analysis
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress


class GlossQueue(Queue[GlossedCorpus, GlossedWord | None]):
    analyser = GLOSSES
    orders: ClassVar = {"text": "In the order of the text", **INFORMATIVE}
    questions = (Question.ANALYSIS,)

    def __init__(self, holds_everywhere: bool = False) -> None:
        """If so, an answer is also one for the word's other occurrences that are guesses."""
        self._holds_everywhere = holds_everywhere

    def items(self, found: GlossedCorpus, inputs: Inputs, order: str, progress: Progress) -> Items:
        return found.items(order)

    def status(self, lexicon: Lexicon, item: Item) -> str:
        return gloss_status(lexicon, item)

    def proposal(self, found: GlossedCorpus, lexicon: Lexicon, item: Item) -> GlossedWord | None:
        return found.word_of(item, lexicon)

    def occurrences(self, found: GlossedCorpus, inputs: Inputs, item: Item) -> Occurrences:
        return found.occurrences(item.form)

    def step(
        self,
        project: Project,
        found: GlossedCorpus,
        proposals: Proposals[GlossedWord | None],
        status: Status,
    ) -> Step:
        """Approve what is shown, where it lacks no gloss; leave unglossed; or reopen."""
        words = []
        for item, word in proposals:
            if not word:
                continue
            span = Subject("span", item.identity).span()
            shown = Shown(METHOD, None, status == Status.ACCEPTED if word.is_guess else None)
            if status == Status.UNDECIDED:
                imported = found.glossing.aligned.words.get((word.start, word.end), Word(""))
                again = imported.analysis if item.kind == IMPORTED_KIND else None
                words.append((span, Word(word.form, again, is_guess=True), Shown()))
            elif status == Status.REJECTED:
                words.append((span, Word(word.form), shown))
            elif word.is_guess and word.analysis and not word.analysis.has_gaps:
                words.append((span, Word(word.form, word.analysis), shown))
        return self.glossing_step(project, found, words)

    def glossing_step(
        self, project: Project, found: GlossedCorpus, words: Sequence[tuple[Span, Word, Shown]]
    ) -> Step:
        if self._holds_everywhere:
            words = found.with_other_occurrences(project.lexicon, words)
        return gloss_words(project, words)

    def size(self, items: Sequence[Item]) -> int:
        if self._holds_everywhere:
            return sum({each.form: each.frequency for each in items}.values())
        return len(items)

    def ask(self, found: GlossedCorpus, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in self.open_items(found, inputs, "informative"):
            if word := found.word_of(item, inputs.lexicon):
                typed = typed_analysis(word.analysis, word.form)
                yield Asking(item.form, "gloss", item.frequency, typed)

    def decide_rows(self, draft: Draft, inputs: Inputs, rows: Iterable[Verdict]) -> int:
        """An answer holds for every occurrence that is still a guess, and counts if any is."""
        found, answers = inputs.result(GLOSSES), dict[str, Word]()
        for form, status, value in rows:
            if not found.occurrences(form := checked_form(form)):
                raise HarrisError(f"the corpus has no word {named([form])}")
            if status == Status.ACCEPTED and not value:
                raise HarrisError("the column “value” must give the morphs and glosses")
            analysis = found.known_morphs.read(value, form) if status == Status.ACCEPTED else None
            word = Word(form, analysis)
            if answers.setdefault(found.glossing.key(form), word).analysis != analysis:
                raise HarrisError(f"{named([form])} is glossed otherwise further up")
        places = [found.everywhere(draft.lexicon, word) for word in answers.values()]
        add_glosses(draft, [place for own in places for place in own])
        return sum(map(bool, places))

    def is_gone(self, corpus: Corpus, item: Item) -> bool:
        return corpus.find(Subject("span", item.identity).span()) is None

    def method(self, found: GlossedCorpus, settings: Settings) -> object:
        return found.glossing.aligned
