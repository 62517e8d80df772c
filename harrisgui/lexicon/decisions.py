"""A decision answers one question about one subject; a step is what one undo takes back."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from harrisgui.corpus.text import Span


class Status(StrEnum):
    UNDECIDED = "undecided"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    UNWANTED = "unwanted"  # a real word, kept out of the list
    DISPUTED = "disputed"


class Question(StrEnum):
    """docs/project-file.md gives the value that answers each."""

    FORM = "form"
    WORD = "word"
    JOIN = "join"
    WANTED = "wanted"
    LABEL = "label"
    SPLIT = "split"
    PART = "part"
    MORPHS = "morphs"
    MEMBER = "member:"  # followed by the class's UUID
    POS = "pos"
    GLOSS = "gloss"
    NOTE = "note"
    CUT = "cut"
    NAME = "name"
    CLASS = "class"
    TEXT = "text"
    CATEGORY = "category"


_JUDGEMENTS = frozenset(
    [
        Question.WORD,
        Question.JOIN,
        Question.WANTED,
        Question.LABEL,
        Question.SPLIT,
        Question.MORPHS,
        Question.CUT,
        Question.CLASS,
    ]
)


def is_judgement(question: str) -> bool:
    """Reviewers can dispute a judgement. Any other answer replaces all that it has seen."""
    return question in _JUDGEMENTS or question.startswith(Question.MEMBER)


class Subject(NamedTuple):
    kind: str
    key: str

    @classmethod
    def entry(cls, identifier: str) -> "Subject":
        return cls("entry", identifier)

    @classmethod
    def of_span(cls, span: Span) -> "Subject":
        return cls("span", f"{span.document}:{span.start}:{span.end}")

    def span(self) -> Span:
        document, start, end = self.key.split(":")
        return Span(document, int(start), int(end))


SETTINGS = Subject("project", "settings")  # each setting is a question about it


class Decision(NamedTuple):
    subject: Subject
    question: str
    value: Any  # whatever JSON can hold; None takes the answer back
    method: str | None = None  # the method and score that were shown
    score: float | None = None
    note: str | None = None
    settles: bool = False  # overrules the other reviewers' answers


@dataclass(frozen=True)
class Step:
    description: str  # completes "Undo ..."
    decisions: Sequence[Decision]
