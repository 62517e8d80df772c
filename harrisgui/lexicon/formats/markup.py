"""What the XML formats share. They are written as text: a tree of 200,000 entries is too slow."""

import re

from harrisgui.corpus.writing import languages
from harrisgui.lexicon.model.articles import Article
from harrisgui.lexicon.model.records import Record
from harrisgui.runtime.errors import HarrisError

_CONTROLS = r"\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"
_ILLEGAL = re.compile(f"[{_CONTROLS}]")
_SPECIAL = re.compile(f'[{_CONTROLS}&<>"]')
_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]{1,8})*")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'


def check_characters(record: Record, article: Article) -> None:
    """An example merely loses a character that XML cannot hold; anything else would be changed."""
    texts = [*record.cells(), record.pos, record.citation, record.pronunciation, record.variants]
    for sense in article.senses:
        texts += [*sense.glosses.values(), *sense.definitions.values()]
    if _ILLEGAL.search("".join(texts)):
        raise HarrisError(f"the entry {record.form!r} holds a control character, which XML cannot")


def legal(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return _ILLEGAL.sub("", text)


def escape(text: str) -> str:
    return _SPECIAL.sub(_entity, text)


def _entity(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[0], "")


def language_tag(language: str, otherwise: str = "und") -> str:
    """A tag stays as it is, since FieldWorks knows `swh` and `sw` as two languages."""
    tag = language if _LANGUAGE_TAG.fullmatch(language) else languages.language_tag(language)
    return otherwise if tag in ("", "und") else tag
