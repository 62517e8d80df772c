"""An entry as it is shown and exported: in plain words, with what the corpus adds."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from harrisgui.lexicon.decisions import Question, Subject
from harrisgui.lexicon.entries import Entry, Lexicon

PLUS = " + "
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


def split_text(parts: Sequence[Mapping[str, Any]]) -> str:
    """`Staat + -s- + Feind`: a linking element stands between hyphens."""
    pieces = []
    for part in parts:
        pieces += [part["lemma"], f"-{part['link']}-"] if part.get("link") else [part["lemma"]]
    return PLUS.join(pieces)


def classes_of(entry: Entry, lexicon: Lexicon) -> str:
    identifiers = entry.parsed("classes") or ()
    names = (lexicon.value(Subject("class", each), Question.NAME) for each in identifiers)
    return LIST_SEPARATOR.join(sorted(filter(None, names)))
