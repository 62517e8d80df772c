"""Makes an example of a place in the corpus, with its line's translation and its source."""

from collections.abc import Sequence
from pathlib import PurePath

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.search.examples import sentence_at
from harrisgui.corpus.text import Corpus
from harrisgui.lexicon.model.articles import Example, example_at, tidy
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import AlignedFiles

_MOST_TRIED = 300  # lines of one sense, for a translation
_LONGEST_LINE = 400  # characters; a longer one is a paragraph, and no example


class Quoter:
    def __init__(self, corpus: Corpus, aligned: AlignedFiles | None, lexicon: Lexicon) -> None:
        self._corpus, self._aligned, self._lexicon = corpus, aligned or AlignedFiles(()), lexicon

    def example(self, place: Extent) -> Example:
        """A translation is of the whole line, so a translated line is quoted whole."""
        corpus, translation = self._corpus, self._translation(place[0])
        line = corpus.text[slice(*corpus.line_around(place[0]))] if translation else ""
        own = example_at(0, tidy(line) or sentence_at(corpus, *place), tidy(translation))
        return own._replace(source=self._source(place[0]))

    def sourced(self, example: Example) -> Example:
        """One that the user has chosen or typed, if the corpus has it."""
        at = self._corpus.text.find(example.text) if " " in example.text else -1
        return example._replace(source=self._source(at)) if at >= 0 else example

    def translated(self, places: Sequence[Extent]) -> list[Extent]:
        """Those that have a translation, or else all."""
        return [each for each in places[:_MOST_TRIED] if self._translation(each[0])] or [*places]

    def _translation(self, offset: int) -> str:
        start, end = self._corpus.line_around(offset)
        sentence = self._aligned.sentence_at(self._corpus, offset, self._lexicon)
        return sentence.translation if end - start <= _LONGEST_LINE else ""

    def _source(self, offset: int) -> str:
        document, line = self._corpus.line_of(offset)
        title = PurePath(self._corpus.documents[document].name).stem
        reference = self._aligned.sentence_at(self._corpus, offset, self._lexicon).reference
        if any(map(str.isalpha, reference)):
            return tidy(reference)
        return tidy(f"{title} {reference}" if reference else f"{title}, line {line}")
