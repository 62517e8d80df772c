"""What the XML formats share. They are written as text: a tree of 200,000 entries is too slow."""

import regex

from harrisgui.errors import HarrisError
from harrisgui.lexicon.records import Record

_ILLEGAL = regex.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_LANGUAGE_TAG = regex.compile(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
ANALYSIS_LANGUAGE = "en"  # of glosses and notes, which XML must name and we do not know


def escaped(record: Record) -> Record:
    """An example merely loses a character that XML cannot hold; anything else would be changed."""
    if _ILLEGAL.search(
        "".join(cell for cell in record._replace(example="") if isinstance(cell, str))
    ):
        raise HarrisError(f"the entry {record.form!r} holds a control character, which XML cannot")
    record = record._replace(example=_ILLEGAL.sub("", record.example))
    return Record._make(
        cell.translate(_ESCAPES) if cell and isinstance(cell, str) else cell for cell in record
    )


def escape(text: str) -> str:
    return _ILLEGAL.sub("", text).translate(_ESCAPES)


def language_tag(language: str) -> str:
    tag = language.replace("_", "-")
    return tag if _LANGUAGE_TAG.fullmatch(tag) else "und"
