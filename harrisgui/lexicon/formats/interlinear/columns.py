"""A sentence as the columns of an interlinear text."""

from collections.abc import Iterator
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Sentence, Word, located, touching


class Column(NamedTuple):
    text: str  # with the punctuation that touches it
    word: Word | None  # none under punctuation that stands alone


def words_and_marks(sentence: Sentence) -> Iterator[Word | str]:
    reached = 0
    for (start, end), word in located(sentence.words, sentence.text):
        yield from sentence.text[reached:start].split()
        yield word
        reached = end
    yield from sentence.text[reached:].split()


def columns_of(sentence: Sentence) -> list[Column]:
    words = located(sentence.words, sentence.text)
    return [Column(*each) for each in touching(sentence.text, words)]
