"""A project with a translated text and no glosses, and a reviewer who knows them all."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from fitting.translations import sentences_of
from harrisgui.corpus.interlinear.glossed import Analysis, Word
from harrisgui.corpus.text import Document, fold
from harrisgui.lexicon.model.decisions import Question, Subject
from harrisgui.project.analyses.glosses.analysis import GLOSSES, GlossedCorpus
from harrisgui.project.analyses.glosses.glossing import GlossedWord
from harrisgui.project.analyses.glosses.queue import GlossQueue
from harrisgui.project.analyses.glosses.steps import gloss_words
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs, Results
from harrisgui.project.store.settings import Settings


class ReviewedText:
    def __init__(self, code: str, path: Path) -> None:
        sentences = sentences_of(code)
        text = "\n".join(" ".join(e.form.replace(" ", "_") for e in own.words) for own in sentences)
        project = Project.create(
            path, [Document("text", text)], Settings().changed(spacing="tokenized")
        )
        corpus, draft = project.corpus, Draft(project)
        for start, sentence in zip(corpus.line_starts.tolist(), sentences, strict=False):
            if sentence.translation:
                line = Subject.of_span(corpus.span(*corpus.line_around(start)))
                draft.answer_about(line, Question.FREE_TRANSLATION, sentence.translation)
        self.project = project.decide(draft.step("translate"))
        self._results, self.answers = Results(), 0
        self._learn()
        glossing, words = self.found.glossing, [e for own in sentences for e in own.words]
        self.gold = dict(zip(glossing.starts.tolist(), words, strict=True))
        self._usual: dict[str, Counter[Analysis | None]] = defaultdict(Counter)
        for word in words:
            self._usual[glossing.key(word.form)][word.analysis] += 1

    def _learn(self) -> None:
        self.inputs = Inputs.of(self.project, self._results)
        self.found: GlossedCorpus = self.inputs.result(GLOSSES)

    def asked(self, count: int) -> list[GlossedWord]:
        """The next words of the program's own queue."""
        items = GlossQueue().open_items(self.found, self.inputs, "informative")
        words = (self.found.word_of(each, self.project.lexicon) for each in islice(items, count))
        return list(filter(None, words))

    def usual(self, form: str) -> Analysis | None:
        own = self._usual[self.found.glossing.key(form)]
        return own.most_common(1)[0][0] if own else None

    def answer(self, forms: Sequence[str]) -> None:
        """Each with its commonest analysis, for all its occurrences."""
        lexicon = self.project.lexicon
        places = [e for f in forms for e in self.found.everywhere(lexicon, Word(f, self.usual(f)))]
        if places:
            self.project = self.project.decide(gloss_words(self.project, places))
        self.answers += len(forms)
        self._learn()

    def glossed(self) -> Iterator[tuple[GlossedWord, Word]]:
        """Each word as it is shown, and as it should be."""
        for line in self.found.glossing.lines():
            yield from ((e, self.gold[e.start]) for e in line.words if e.start in self.gold)


def is_whole(guess: Analysis | None, gold: Analysis | None) -> bool:
    return bool(guess and gold and fold(guess.gloss_line) == fold(gold.gloss_line))
