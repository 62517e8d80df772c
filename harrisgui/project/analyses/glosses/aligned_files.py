"""Lays what files say of their lines over the corpus: speakers, times, translations, glosses."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence, Word
from harrisgui.corpus.text import Corpus
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.lexicon.model.decisions import Question, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.glossed_files import Kept, kept_files, read_word
from harrisgui.project.analyses.glosses.finding_lines import SentenceFinder
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import locate
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress


@dataclass(eq=False)
class AlignedFiles:
    """Offsets are the corpus's."""

    files: Sequence[Kept]
    texts: dict[int, GlossedText] = field(default_factory=dict)  # by the document's index
    sentences: dict[int, Sentence] = field(default_factory=dict)  # by the start of the line
    words: dict[tuple[int, int], Word] = field(default_factory=dict)  # of imported files
    elsewhere: list[Sentence] = field(default_factory=list)  # imported, and not in the corpus

    def sentence_at(self, corpus: Corpus, offset: int, lexicon: Lexicon) -> Sentence:
        """What is known of the line that holds an offset, with the translation in force."""
        start, end = corpus.line_around(offset)
        sentence = self.sentences.get(start, Sentence(""))
        own = lexicon.value(Subject.of_span(corpus.span(start, end)), Question.FREE_TRANSLATION)
        return sentence if own is None else sentence._replace(translation=own)


class FileAnalyser(Analyser[list[Kept]]):
    """The project's glossed files, each of which is then read only once."""

    title = "Reading glosses"

    def lessons(self, inputs: Inputs) -> list[Kept]:
        return kept_files(inputs.lexicon)

    def run(
        self, inputs: Inputs, lessons: list[Kept], earlier: list[Kept] | None, progress: Progress
    ) -> list[Kept]:
        read = {kept: kept for kept in earlier or ()}
        return [read.get(kept, kept) for kept in lessons]


GLOSSED_FILES = FileAnalyser()


class AlignmentAnalyser(Analyser[AlignedFiles]):
    title = FileAnalyser.title
    setting_names = ("orthography",)
    needs = (GLOSSED_FILES,)
    needs_words = False

    def run(
        self, inputs: Inputs, lessons: None, earlier: AlignedFiles | None, progress: Progress
    ) -> AlignedFiles:
        return _align(
            inputs.corpus,
            sentence_finder(inputs.corpus, inputs.settings),
            inputs.result(GLOSSED_FILES),
        )


ALIGNED_FILES = AlignmentAnalyser()


def own_words(corpus: Corpus, lexicon: Lexicon) -> dict[tuple[int, int], Word]:
    """Those that were glossed here, which stand above the files' words."""
    return {
        offsets: read_word(answer.value)
        for offsets, answer in lexicon.placed(corpus, Question.ANALYSIS)
    }


def sentence_finder(corpus: Corpus, settings: Settings) -> SentenceFinder:
    return SentenceFinder(corpus, settings.orthography.spacing != "unspaced")


def _align(corpus: Corpus, finder: SentenceFinder, files: Sequence[Kept]) -> AlignedFiles:
    aligned = AlignedFiles(files)
    words: dict[int, dict[tuple[int, int], Word]] = {}  # by the start of the line
    for kept in paced(files):
        for text in kept.file.texts:
            found = finder.find(text, kept.file.name)
            for number, sentence in paced(enumerate(text.sentences)):
                if (start := found.lines.get(number)) is not None:
                    document = locate(corpus.document_starts, start + 1) - 1
                    if text.media or not aligned.texts.get(document, text).media:
                        aligned.texts[document] = text
                    aligned.sentences[start] = _over(
                        sentence, aligned.sentences.get(start, sentence)
                    )
                elif number not in found.stretches:
                    aligned.elsewhere += [sentence] * bool(kept.imported)
                    continue
                if kept.imported and any(word.analysis for word in sentence.words):
                    own = found.words(number, text, corpus)
                    if start is None or number in found.stretches:  # lines may have been joined
                        for extent, word in own.items():
                            words.setdefault(corpus.line_around(extent[0])[0], {})[extent] = word
                    else:
                        words[start] = _with_approved(own, words.get(start, {}))
    aligned.words = {extent: word for own in words.values() for extent, word in own.items()}
    return aligned


def _over(new: Sentence, old: Sentence) -> Sentence:
    """A text that comes back from FieldWorks may have lost its times, say."""
    kept = Sentence._make(own or earlier for own, earlier in zip(new, old, strict=True))
    return kept._replace(problem=new.problem)


def _with_approved(
    new: dict[tuple[int, int], Word], old: dict[tuple[int, int], Word]
) -> dict[tuple[int, int], Word]:
    """A later file's guess does not replace what was approved."""
    approved = {at: word for at, word in old.items() if at in new and lesson_in(word)}
    return new | {at: word for at, word in approved.items() if not lesson_in(new[at])}
