"""An entry as it is shown and exported: in plain words, with what the corpus adds."""

from typing import NamedTuple

from harrisgui.lexicon.decisions import PLUS, Question, Subject, split_text
from harrisgui.lexicon.entries import Entry, Lexicon

__all__ = ["LIST_SEPARATOR", "PLUS", "Record", "classes_of", "record_of"]
LIST_SEPARATOR = "; "


class Record(NamedTuple):
    """The fields are the columns of an exported table, in order."""

    form: str
    status: str = ""
    count: int = 0  # type: ignore[assignment]  # the column's name hides tuple.count
    label: str = ""
    parts: str = ""
    morphs: str = ""
    classes: str = ""
    pos: str = ""
    gloss: str = ""
    note: str = ""
    example: str = ""
    reviewer: str = ""
    morph_type: str = "word"
    homograph: int = 0
    id: str = ""


def record_of(entry: Entry, lexicon: Lexicon, count: int = 0, example: str = "") -> Record:
    return Record(
        entry.form,
        str(entry.status),
        count,
        entry.label,
        split_text(entry.parsed("split") or ()),
        PLUS.join(entry.parsed("morphs") or ()),
        classes_of(entry, lexicon),
        entry.pos,
        entry.gloss,
        entry.note,
        example,
        entry.reviewer,
        entry.morph_type,
        entry.homograph,
        entry.id,
    )


def classes_of(entry: Entry, lexicon: Lexicon) -> str:
    identifiers = entry.parsed("classes") or ()
    names = (lexicon.value(Subject("class", each), Question.NAME) for each in identifiers)
    return LIST_SEPARATOR.join(sorted(filter(None, names)))
