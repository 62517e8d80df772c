"""Makes an example of a place in the corpus, with its line's translation and its source."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.search.examples import sentence_at
from harrisgui.corpus.text import Corpus
from harrisgui.lexicon.model.articles import Example, example_at, tidy
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import AlignedFiles

_MOST_TRIED = 300  # lines of one sense, for a translation
_LONGEST_LINE = 400  # characters; a longer one is a paragraph, and no example


class _Line(NamedTuple):
    text: str  # only of one that is translated
    translation: str
    source: str


class Quoter:
    def __init__(self, corpus: Corpus, aligned: AlignedFiles | None, lexicon: Lexicon) -> None:
        self._corpus, self._aligned, self._lexicon = corpus, aligned or AlignedFiles(()), lexicon
        self._lines: dict[Extent, _Line] = {}  # many entries are illustrated by one line

    def example(self, place: Extent) -> Example:
        """A translation is of the whole line, so a translated line is quoted whole."""
        text, translation, source = self._line(place[0])
        own = example_at(0, text or sentence_at(self._corpus, *place), translation)
        return Example(*own[:3], source)

    def sourced(self, example: Example) -> Example:
        """One that the user has chosen or typed, if the corpus has it."""
        at = self._corpus.text.find(example.text) if " " in example.text else -1
        return example._replace(source=self._line(at).source) if at >= 0 else example

    def translated(self, places: Sequence[Extent]) -> list[Extent]:
        """Those that have a translation, or else all."""
        return [each for each in places[:_MOST_TRIED] if self._line(each[0]).text] or [*places]

    def _line(self, offset: int) -> _Line:
        corpus = self._corpus
        start, end = extent = corpus.line_around(offset)
        if extent not in self._lines:
            sentence = self._aligned.sentence_at(corpus, offset, self._lexicon)
            translation = tidy(sentence.translation) if end - start <= _LONGEST_LINE else ""
            text = translation and tidy(corpus.text[start:end])
            self._lines[extent] = _Line(text, translation, self._source(offset, sentence.reference))
        return self._lines[extent]

    def _source(self, offset: int, reference: str) -> str:
        if any(map(str.isalpha, reference)):
            return tidy(reference)
        document, line = self._corpus.line_of(offset)
        title = PurePath(self._corpus.documents[document].name).stem
        return tidy(f"{title} {reference}" if reference else f"{title}, line {line}")
