"""A decision answers one question about one subject; a step is what one undo takes back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Any, NamedTuple, Self

from harrisgui.corpus.text import Document, Span

PLUS = " + "
DERIVED = "derived"  # the answer to `heads` or `part` that follows from those about other entries

WITH_THE_CLASS = "with the class"  # a membership that nobody has looked at, and so no verdict


class Status(StrEnum):
    UNDECIDED = "undecided"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    UNWANTED = "unwanted"  # a real word, kept out of the list
    DISPUTED = "disputed"


VERDICTS = (Status.ACCEPTED, Status.REJECTED)


class OnConflict(Enum):
    """What becomes of answers that differ."""

    DISPUTE = auto()  # a judgement: only its own reviewer replaces it, or someone who settles it
    # Any other answer replaces all that it has seen. These are about the ones that it has not.
    DISPUTE_UNSEEN = auto()
    SIDE_BY_SIDE = auto()
    LINE_BY_LINE = auto()
    WORD_BY_WORD = auto()  # of a glossed file
    LATEST = auto()


@dataclass(frozen=True)
class Asked:
    """All that the log, the lexicon, a merge and the history know of a question."""

    subjects: str = ""  # their kinds, between spaces
    value: type = object
    on_conflict: OnConflict = OnConflict.LATEST
    title: str = ""
    column: str = ""  # of `entries`. An entry's answer with none is kept in the column `more`.
    in_words: Callable[[Any], str] = str
    takes_for_a_word: bool = False  # to analyse a form is to accept it
    gist: Callable[[Any], object] = lambda value: value  # what two answers share if they agree
    brief: Callable[[Any], object] | None = None  # all that is kept outside the log, if not all


def split_text(parts: Sequence[Mapping[str, Any]]) -> str:
    """`Staat + -s- + Feind`: a linking element stands between hyphens."""
    pieces = []
    for part in parts:
        pieces += [part["lemma"], f"-{part['link']}-"] if part.get("link") else [part["lemma"]]
    return PLUS.join(pieces)


def _glossed(word: Mapping[str, Any]) -> str:
    analysis = word.get("analysis", {})
    morphs = (f"{each['form']} ‘{each.get('gloss', '')}’" for each in analysis.get("morphs", ()))
    return PLUS.join(morphs) or analysis.get("gloss", "no gloss")


def _either(yes: str, no: str) -> Callable[[Any], str]:
    return lambda value: yes if value else no


_UNKNOWN = Asked()  # a setting's name


class Question(StrEnum):
    """A new one needs a line here, and a row in docs/project-file.md for its value."""

    asked: Asked

    def __new__(cls, name: str, asked: Asked = _UNKNOWN) -> Self:
        question = str.__new__(cls, name)
        question._value_, question.asked = name, asked
        return question

    FORM = (
        "form",
        Asked(
            "entry",
            dict,
            OnConflict.DISPUTE_UNSEEN,
            "form",
            in_words=lambda name: name["form"],
            gist=lambda name: (name["form"], name["morph_type"]),
        ),
    )
    WORD = "word", Asked("entry", str, OnConflict.DISPUTE, "as a word", "word")
    JOIN = "join", Asked("entry", str, OnConflict.DISPUTE, "as a join", "joined")
    WANTED = "wanted", Asked("entry", bool, OnConflict.DISPUTE, "wanted", "", _either("yes", "no"))
    REMOVED = (
        "removed",
        Asked("entry", bool, OnConflict.LATEST, "removed", "", _either("yes", "no")),
    )
    PRESUMES = "presumes", Asked("entry", dict)
    LABEL = (
        "label",
        Asked("entry span", str, OnConflict.DISPUTE, "v/P", "label", takes_for_a_word=True),
    )
    SPLIT = (
        "split",
        Asked(
            "entry",
            list,
            OnConflict.DISPUTE,
            "parts",
            "split",
            lambda parts: split_text(parts) or "not a compound",
            takes_for_a_word=True,
            gist=split_text,  # two copies may know one part by different UUIDs
        ),
    )
    PART = (
        "part",
        Asked(
            "entry", bool, OnConflict.LATEST, "part of another word", "", _either("yes", "no"), True
        ),
    )
    MORPHS = (
        "morphs",
        Asked(
            "entry",
            list,
            OnConflict.DISPUTE,
            "morphs",
            "morphs",
            lambda morphs: PLUS.join(morphs) or "none",
            takes_for_a_word=True,
        ),
    )
    MEMBER = (  # followed by the class's UUID
        "member:",
        Asked(
            "entry",
            object,
            OnConflict.DISPUTE,
            "in the class",
            "",
            _either("yes", "no"),
            True,
            bool,
        ),
    )
    HEADWORD = (
        "headword",
        Asked(
            "entry",
            dict,
            OnConflict.DISPUTE,
            "headword",
            in_words=lambda headword: headword["form"],
            takes_for_a_word=True,
            gist=lambda headword: headword["form"],
        ),
    )
    STEM = (  # of a word, which then needs no second entry as a morph
        "stem",
        Asked(
            "entry",
            bool,
            OnConflict.DISPUTE,
            "stem",
            "",
            _either("yes", "no"),
            takes_for_a_word=True,
        ),
    )
    HEADS = (
        "heads",
        Asked(
            "entry", bool, OnConflict.LATEST, "headword of others", "", _either("yes", "no"), True
        ),
    )
    APART = (  # followed by a headword
        "apart:",
        Asked("entry", bool, OnConflict.LATEST, "kept apart from", "", _either("yes", "no")),
    )
    TERM = "term", Asked("entry", bool, OnConflict.DISPUTE, "term", "", _either("yes", "no"), True)
    TAG = "tag:", Asked("entry", bool, OnConflict.LATEST, "tag", "", _either("yes", "no"))
    POS = "pos", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "part of speech", "pos")
    GLOSS = "gloss", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "gloss", "gloss")
    NOTE = "note", Asked("entry class span spellings", str, OnConflict.SIDE_BY_SIDE, "note", "note")
    # The rest of an article. `articles.py` says what follows each colon.
    TYPE = "type", Asked("entry", str, OnConflict.LATEST, "morph type")
    CITATION = "citation", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "citation form")
    PRONUNCIATION = "pronunciation", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "pronunciation")
    VARIANT = "variant:", Asked("entry", int, OnConflict.LATEST, "variant", "", "number {}".format)
    SENSE = "sense:", Asked("entry", int, OnConflict.LATEST, "sense", "", "number {}".format)
    SENSE_REMOVED = (
        "sense removed:",
        Asked(
            "entry",
            list,
            title="a sense removed",
            in_words=lambda links: "no" if links is False else "yes",
        ),
    )
    SENSE_POS = "pos:", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "part of speech")
    SENSE_GLOSS = "gloss:", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "gloss")
    DEFINITION = "definition:", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "definition")
    EXAMPLE = "example:", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "example")
    TRANSLATION = "translation:", Asked("entry", str, OnConflict.SIDE_BY_SIDE, "translation")
    SOURCE = (  # followed by a format, as is the next
        "source:",
        Asked(
            "entry",
            dict,
            OnConflict.DISPUTE_UNSEEN,
            title="imported",
            in_words=lambda source: source["file"],
            gist=lambda source: source["text"].split(),
            brief=lambda source: source["origin"],
        ),
    )
    FRAME = "frame:", Asked("dictionary", dict, title="imported", brief=lambda frame: True)
    CUT = "cut", Asked("span", bool, OnConflict.DISPUTE, "cut", "", _either("forced", "forbidden"))
    LINE = (
        "line",
        Asked("span", list, OnConflict.DISPUTE, "line", "", lambda words: f"{len(words):,} words"),
    )
    ANALYSIS = (
        "analysis",
        Asked("span", dict, OnConflict.DISPUTE, "gloss", in_words=_glossed, gist=_glossed),
    )
    FREE_TRANSLATION = (
        "free translation",
        Asked("span", str, OnConflict.SIDE_BY_SIDE, "translation"),
    )
    LINK = (  # followed by a morph and its gloss
        "link:",
        Asked("entry", str, OnConflict.LATEST, "in the texts", in_words=lambda sense: "linked"),
    )
    BECOMES = (
        "becomes",
        Asked("morph", dict, OnConflict.LATEST, "in the texts"),
    )
    GLOSSED_FILE = (
        "glossed file",
        Asked("interlinear", dict, OnConflict.WORD_BY_WORD, "glossed text"),
    )
    IMPORTED = "imported", Asked("interlinear", int, title="imported")
    WORDING = (
        "wording",
        Asked("line", dict, OnConflict.DISPUTE_UNSEEN, "wording", gist=lambda own: own["text"]),
    )
    POSITION = "position", Asked("line", list, title="position")
    IN_CORPUS = "in corpus", Asked("text", bool, title="in the corpus")
    ERASED = "erased", Asked("text", bool, title="erased")
    READING = (
        "reading",
        Asked("text", dict, title="read", brief=lambda reading: reading | {"lines": []}),
    )
    FILE_COPY = "file copy", Asked("text", str, title="its file", brief=lambda copy: True)
    SPELLING = (
        "spelling",
        Asked(
            "spellings",
            dict,
            OnConflict.DISPUTE,
            "spelling",
            in_words=lambda said: f"one word, “{said['of']}”" if said["same"] else "two words",
            gist=lambda said: said["same"] and said["of"].casefold(),
        ),
    )
    NAME = "name", Asked("class", str, OnConflict.SIDE_BY_SIDE, "name")
    CLASS = "class", Asked("class", str, OnConflict.DISPUTE, "as a class")
    TEXT = "text", Asked("file", str, OnConflict.LINE_BY_LINE, "text")
    RULE = "rule", Asked("pattern", bool, title="as a rule")
    MEANT = "meant", Asked("check", bool, title="meant", in_words=_either("yes", "no"))
    CATEGORY = "category", Asked("error", str, OnConflict.SIDE_BY_SIDE, "category")
    IS_IMPORT = "is import", Asked("step", bool)


_ASKED: dict[str, Asked] = {each: each.asked for each in Question}
# Files of which every line bears on the others, so that two versions cannot be mixed.
GOLD, GOLD_NAME = "gold standard", "gold standard's name"
TOOL = "output of "  # likewise; followed by the name of another tool's file


def asked(question: str) -> Asked:
    if known := _ASKED.get(question):
        return known
    name, colon, _ = question.partition(":")
    return _ASKED.get(name + colon, _UNKNOWN)


def questions_about(kind: str) -> list[Question]:
    return [each for each in Question if kind in each.asked.subjects.split()]


def is_judgement(question: str) -> bool:
    return asked(question).on_conflict is OnConflict.DISPUTE


IN_A_TEXT = ("text", "line", "span")  # the kinds of subject whose keys begin with a text's UUID


class Subject(NamedTuple):
    kind: str
    key: str

    @classmethod
    def entry(cls, identifier: str) -> "Subject":
        return cls("entry", identifier)

    @classmethod
    def of_span(cls, span: Span) -> "Subject":
        key = f"{span.document}:{span.start}:{span.end}"
        return cls("span", f"{key}:{span.wording}" if span.wording else key)

    def span(self) -> Span:
        document, start, end, *wording = self.key.split(":")
        return Span(document, int(start), int(end), *wording)

    @property
    def document(self) -> str:
        """The UUID of the text that this is, or is in; empty for any other kind of subject."""
        return self.key.partition(":")[0] if self.kind in IN_A_TEXT else ""


SETTINGS = Subject("project", "settings")  # each setting is a question about it


class Decision(NamedTuple):
    subject: Subject
    question: str
    value: Any  # whatever JSON can hold; None takes the answer back
    method: str | None = None  # the method and score that were shown
    score: float | None = None
    kept: bool | None = None  # whether what was proposed was accepted unchanged
    note: str | None = None
    settles: bool = False  # overrules the other reviewers' answers


@dataclass(frozen=True)
class Step:
    description: str  # completes "Undo ..."
    decisions: Sequence[Decision]
    is_import: bool = False  # it takes in a file, so its answers are not the reviewer's own work
    texts: Sequence[Document] = ()  # just read: new ones, and others under the UUID they have here


@dataclass(frozen=True)
class Reviewer:
    """Steps carry the name for people to read, and the identity to tell whose they are."""

    name: str
    identity: str | None = None  # without one, every step under the name is theirs
    former_names: tuple[str, ...] = ()  # under which they may have made steps with no identity

    def made(self, identity: str | None, name: str) -> bool:
        if identity and self.identity:
            return identity == self.identity
        return name == self.name or name in self.former_names
