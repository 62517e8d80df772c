"""Interlinear text: sentences whose words are cut into morphs and glossed."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

import regex

from harrisgui.corpus.text import fold
from harrisgui.runtime.patterns import pattern_of

MARKS = "-="  # of an affix and of a clitic
UNKNOWN = "?"  # stands for a gloss that is missing
APOSTROPHES = "'’"
_EDGE = r"[[\p{P}\p{Z}<>|+]--[%s]]+"
_NOT_IN_A_GLOSS = pattern_of(r"[-=\s]+")


Extent = tuple[int, int]
_Word = TypeVar("_Word")


class Field(NamedTuple):
    """What a file says beside that which is analysed here. It is kept for the way back."""

    kind: str
    language: str
    text: str


class Morph(NamedTuple):
    form: str  # with the marks of an affix or a clitic, as in `t-`, `-se` and `=ka`
    gloss: str = ""
    lexeme: str = ""  # the form of its entry, if the file names one
    type: str = ""  # FieldWorks' morph type, if the file names one
    pos: str = ""
    fields: tuple[Field, ...] = ()

    @property
    def bare(self) -> str:
        return self.form.strip(MARKS)

    @property
    def is_stem(self) -> bool:
        return self.form == self.bare

    @property
    def label(self) -> str:
        """The gloss by the Leipzig rules, where a hyphen or a space would be a boundary."""
        return _label(self.gloss) or UNKNOWN * bool(self.bare)


@lru_cache(maxsize=50_000)
def _label(gloss: str) -> str:
    return _NOT_IN_A_GLOSS.sub(".", gloss.strip(MARKS + " "))


class Analysis(NamedTuple):
    morphs: tuple[Morph, ...] = ()
    gloss: str = ""  # of the word as a whole, if the file has one
    pos: str = ""
    fields: tuple[Field, ...] = ()

    @property
    def is_glossed(self) -> bool:
        return bool(self.gloss) or any(each.gloss for each in self.morphs)

    @property
    def has_gaps(self) -> bool:
        return UNKNOWN in (each.label for each in self.morphs) and not self.gloss

    @property
    def joints(self) -> list[str]:
        """The sign before each morph; none before the first."""
        forms = [each.form for each in self.morphs]
        return [
            "" if not at else "=" if "=" in forms[at - 1][-1:] + form[:1] else "-"
            for at, form in enumerate(forms)
        ]

    @property
    def morph_line(self) -> str:
        return self._line([each.bare for each in self.morphs])

    @property
    def gloss_line(self) -> str:
        if self.gloss and not any(each.gloss for each in self.morphs):
            return ".".join(self.gloss.split())
        return self._line([each.label for each in self.morphs])

    @property
    def lines(self) -> tuple[str, str]:
        """What two analyses share if they are the same to a reader."""
        return self.morph_line, self.gloss_line

    def _line(self, pieces: Sequence[str]) -> str:
        return "".join(joint + piece for joint, piece in zip(self.joints, pieces, strict=True))


class Word(NamedTuple):
    form: str
    analysis: Analysis | None = None
    is_guess: bool = False


class Sentence(NamedTuple):
    text: str
    words: tuple[Word, ...] = ()  # without punctuation; none if the file does not tell them apart
    translation: str = ""
    speaker: str = ""
    times: tuple[int, int] | None = None  # in milliseconds
    fields: tuple[Field, ...] = ()
    problem: str = ""  # where it is and why, if its tiers do not line up
    paragraph: int = 0  # from 1, if the file has paragraphs
    reference: str = ""  # its name or number in the file
    recording: str = ""  # a URL or a path, if its text has several
    place: str = ""  # by which an export finds it in the file: in ELAN, its annotations' ids


class GlossedText(NamedTuple):
    title: str
    sentences: tuple[Sentence, ...]
    media: tuple[dict[str, str], ...] = ()  # each as the attributes of ELAN's MEDIA_DESCRIPTOR
    fields: tuple[Field, ...] = ()
    language: str = ""
    gloss_language: str = ""


class GlossedFile(NamedTuple):
    name: str
    texts: tuple[GlossedText, ...]

    @property
    def sentences(self) -> list[Sentence]:
        return [each for text in self.texts for each in text.sentences]

    @property
    def analysed(self) -> list[Word]:
        return [word for each in self.sentences for word in each.words if word.analysis]

    @property
    def problems(self) -> list[str]:
        return [each.problem for each in self.sentences if each.problem]


def located(words: Iterable[Word], text: str) -> list[tuple[Extent, Word]]:
    """Those of the words that stand in the text, in their order and whatever their case."""
    found, folded, at = [], fold(text), 0
    for word in words:
        if (start := folded.find(fold(word.form), at)) >= 0:
            at = start + len(word.form)
            found.append(((start, at), word))
    return found


def touching(text: str, words: Sequence[tuple[Extent, _Word]]) -> list[tuple[str, _Word | None]]:
    """Each word with the punctuation that touches it, and the punctuation that stands alone."""
    columns: list[tuple[str, _Word | None]] = []
    reached = 0
    for (start, end), word in [*words, ((len(text), len(text)), None)]:
        between, marks = text[reached:start], text[reached:start].split()
        if marks and columns and not between[0].isspace():
            columns[-1] = columns[-1][0] + marks.pop(0), columns[-1][1]
        opening = marks.pop() if word and marks and not between[-1].isspace() else ""
        columns += [(each, None) for each in marks]
        columns += [(opening + text[start:end], word)] if word else []
        reached = end
    return columns


def trimmed(word: str, first: str = APOSTROPHES, last: str = APOSTROPHES) -> str:
    """Without the punctuation around it, but for the signs that may be its first or last letter."""
    return word if word.isalpha() else _edges(first, last).sub("", word)


@lru_cache
def _edges(first: str, last: str) -> regex.Pattern[str]:
    return regex.compile(f"(?V1)^{_EDGE % (first or 'a')}|(?<=.){_EDGE % (last or 'a')}$")


def is_punctuation(token: str) -> bool:
    return not token.isalpha() and not any(map(str.isalnum, token))
