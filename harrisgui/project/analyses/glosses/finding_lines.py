"""Finds the sentences of a glossed text among the lines of a corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property

from harrisgui.corpus.interlinear.glossed import Extent, GlossedFile, GlossedText, Word, located
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.versions.comparing import compare, word_pattern
from harrisgui.corpus.versions.quoting import letters_in
from harrisgui.runtime.arrays import locate


@dataclass
class Found:
    """By the number of a sentence. Offsets are the corpus's."""

    lines: dict[int, int] = field(default_factory=dict)  # the start of its line
    # Where its line has been reworded: each stretch that stays, and where that starts now.
    stretches: dict[int, list[tuple[Extent, int]]] = field(default_factory=dict)

    def words(self, number: int, text: GlossedText, corpus: Corpus) -> dict[Extent, Word]:
        sentence = text.sentences[number]
        if number not in self.stretches:
            start = self.lines[number]
            line = corpus.text[start : corpus.line_around(start)[1]]
            return {(start + a, start + b): word for (a, b), word in located(sentence.words, line)}
        return {
            (now + a - first, now + b - first): word
            for (a, b), word in located(sentence.words, sentence.text)
            for (first, last), now in self.stretches[number]
            if first <= a and b <= last
        }


class _Index:
    """The lines of some documents, to compare by their letters."""

    def __init__(self, corpus: Corpus, documents: Iterable[int]) -> None:
        self._places: list[tuple[int, int]] = []  # each line's document and start
        self._sizes, keys = Counter[int](), []
        for document in documents:
            for start, line in _lines_of(corpus, document):
                if key := letters_in(line):
                    self._places.append((document, start))
                    keys.append(key)
                    self._sizes[document] += len(key)
        self._matcher = SequenceMatcher(None, [], keys, autojunk=False)

    def find(self, lines: Sequence[str], is_known: bool) -> dict[int, int]:
        """A new text may repeat a sentence of an old one. So unless it `is_known` to be about
        them, a document counts only if most of it, or most of this text, is the same."""
        keys = list(map(letters_in, lines))
        self._matcher.set_seq1(keys)
        pairs = [
            (own + step, *self._places[other + step])
            for own, other, size in self._matcher.get_matching_blocks()
            for step in range(size)
        ]
        shared, size = Counter[int](), sum(map(len, keys))
        for number, document, _ in pairs:
            shared[document] += len(keys[number])
        return {
            number: start
            for number, document, start in pairs
            if is_known or 2 * shared[document] > min(size, self._sizes[document])
        }


class SentenceFinder:
    def __init__(self, corpus: Corpus, is_spaced: bool) -> None:
        self._corpus, self._words = corpus, word_pattern(is_spaced)
        self._by_text = defaultdict(list)
        for number, document in enumerate(corpus.documents):
            self._by_text[document.text].append(number)
            if document.version:
                self._by_text[document.version.original.text].append(number)

    @cached_property
    def _whole_corpus(self) -> _Index:
        return _Index(self._corpus, range(len(self._corpus.documents)))

    def find(self, text: GlossedText, name: str) -> Found:
        corpus, lines = self._corpus, [sentence.text for sentence in text.sentences]
        whole, document = (
            "\n".join(lines),
            corpus.index_of(text.document) if text.document else None,
        )
        if document is None and (same := self._by_text.get(whole)):
            names = {at: corpus.documents[at].name for at in same}
            document = max(same, key=lambda at: sum(own in names[at] for own in (name, text.title)))
        if document is None:
            found = Found(self._whole_corpus.find(lines, is_known=False))
            document = self.document_of(found)
        elif corpus.documents[document].text == whole:
            return Found({at: start for at, (start, _) in enumerate(_lines_of(corpus, document))})
        else:
            found = Found(_Index(corpus, [document]).find(lines, is_known=True))
        if document is not None and len(found.lines) < len(lines):
            self._add_reworded(found, lines, document)
        return found

    def document_of(self, found: Found) -> int | None:
        """The index of the one that holds all the lines, if one does."""
        starts = self._corpus.document_starts
        ends = [each(found.lines.values()) for each in (min, max) if found.lines]
        documents = {locate(starts, start + 1) - 1 for start in ends}
        return documents.pop() if len(documents) == 1 else None

    def bound(self, file: GlossedFile) -> GlossedFile:
        """With each text naming its document, so that it stays there however that changes."""

        def bind(text: GlossedText) -> GlossedText:
            document = None if text.document else self.document_of(self.find(text, file.name))
            if document is None:
                return text
            return text._replace(document=self._corpus.documents[document].id)

        return file._replace(texts=tuple(map(bind, file.texts)))

    def _add_reworded(self, found: Found, sentences: Sequence[str], document: int) -> None:
        starts, lines = zip(*_lines_of(self._corpus, document), strict=True)
        by_start, taken = dict(zip(starts, lines, strict=True)), set(found.lines.values())
        # Those that are placed already are given as their lines, and keep the others in order.
        given = [
            by_start[found.lines[at]] if at in found.lines else own
            for at, own in enumerate(sentences)
        ]
        left, compared = (
            set(range(len(given))) - found.lines.keys(),
            compare(given, lines, self._words),
        )
        for line, number in compared.pairs.items():
            if number in left and starts[line] not in taken and lines[line].strip():
                found.lines[number] = starts[line]
                found.stretches |= {} if line in compared.same else {number: []}
        for run in compared.runs:
            if run.old_line in left:
                stretch = (
                    (run.old_start, run.old_start + run.length),
                    starts[run.new_line] + run.new_start,
                )
                found.stretches.setdefault(run.old_line, []).append(stretch)


def _lines_of(corpus: Corpus, document: int) -> Iterator[tuple[int, str]]:
    start = int(corpus.document_starts[document])
    for line in corpus.documents[document].text.split("\n"):
        yield start, line
        start += len(line) + 1
