"""Finds the sentences of glossed files among the lines of a corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence, Word, located
from harrisgui.corpus.text import Corpus, fold
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.glossed_files import Kept, kept_files, read_word
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.arrays import locate
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress

_NO_LETTERS = pattern_of(r"[^\p{L}\p{M}\p{N}]+")


@dataclass(eq=False)
class AlignedFiles:
    """Offsets are the corpus's."""

    files: Sequence[Kept]
    texts: dict[int, GlossedText] = field(default_factory=dict)  # by the document's index
    sentences: dict[int, Sentence] = field(default_factory=dict)  # by the start of the line
    words: dict[tuple[int, int], Word] = field(default_factory=dict)  # of imported files
    elsewhere: list[Sentence] = field(default_factory=list)  # imported, and not in the corpus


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
    needs = (GLOSSED_FILES,)

    def run(
        self, inputs: Inputs, lessons: None, earlier: AlignedFiles | None, progress: Progress
    ) -> AlignedFiles:
        return _align(inputs.corpus, inputs.result(GLOSSED_FILES))


ALIGNED_FILES = AlignmentAnalyser()


def own_words(corpus: Corpus, lexicon: Lexicon) -> dict[tuple[int, int], Word]:
    """Those that were glossed here, which stand above the files' words."""
    return {
        corpus.offsets(subject.span()): read_word(answer.value)
        for subject, answer in lexicon.answered("span", Question.ANALYSIS)
    }


def _align(corpus: Corpus, files: Sequence[Kept]) -> AlignedFiles:
    aligned, lines = AlignedFiles(files), _Lines(corpus)
    words: dict[int, dict[tuple[int, int], Word]] = {}
    for kept in files:
        for text in kept.file.texts:
            found = lines.find(text, kept.file.name)
            for number, sentence in enumerate(text.sentences):
                if (start := found.get(number)) is None:
                    aligned.elsewhere += [sentence] * bool(kept.imported)
                    continue
                document = locate(corpus.document_starts, start + 1) - 1
                if text.media or not aligned.texts.get(document, text).media:
                    aligned.texts[document] = text
                aligned.sentences[start] = _over(sentence, aligned.sentences.get(start, sentence))
                if kept.imported and any(each.analysis for each in sentence.words):
                    line = corpus.text[start : corpus.line_around(start)[1]]
                    own = {(start + a, start + b): w for (a, b), w in located(sentence.words, line)}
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


class _Lines:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._by_text = defaultdict(list)
        for number, document in enumerate(corpus.documents):
            self._by_text[document.text].append(number)

    @cached_property
    def _all(self) -> tuple[list[tuple[int, int]], Counter[int], SequenceMatcher[str]]:
        """Each line's document and start, each document's letters, and the lines to compare."""
        places, keys, sizes = [], [], Counter[int]()
        for number, document in enumerate(self._corpus.documents):
            for start, line in self._lines_of(number, document.text):
                if key := _letters(line):
                    places.append((number, start))
                    keys.append(key)
                    sizes[number] += len(key)
        return places, sizes, SequenceMatcher(None, [], keys, autojunk=False)

    def _lines_of(self, document: int, text: str) -> Iterator[tuple[int, str]]:
        start = int(self._corpus.document_starts[document])
        for line in text.split("\n"):
            yield start, line
            start += len(line) + 1

    def find(self, text: GlossedText, name: str) -> dict[int, int]:
        """The line of each sentence, by its number. A new text may repeat a sentence of an old
        one, so a document counts only if most of it, or most of this text, is the same."""
        whole, documents = "\n".join(each.text for each in text.sentences), self._corpus.documents
        if same := self._by_text.get(whole):
            best = max(
                same, key=lambda at: sum(e in documents[at].name for e in (name, text.title))
            )
            return {at: start for at, (start, _) in enumerate(self._lines_of(best, whole))}
        places, sizes, matcher = self._all
        keys = [_letters(each.text) for each in text.sentences]
        matcher.set_seq1(keys)
        pairs = [
            (own + step, *places[other + step])
            for own, other, size in matcher.get_matching_blocks()
            for step in range(size)
        ]
        shared, size = Counter[int](), sum(map(len, keys))
        for number, document, _ in pairs:
            shared[document] += len(keys[number])
        return {
            number: start
            for number, document, start in pairs
            if 2 * shared[document] > min(size, sizes[document])
        }


def _letters(line: str) -> str:
    return _NO_LETTERS.sub("", fold(line))
