"""An entry as it is shown and exported: in plain words, with what the corpus adds."""

from itertools import compress
from typing import NamedTuple

from harrisgui.lexicon.model.articles import LIST_SEPARATOR, Article, article_of, joined
from harrisgui.lexicon.model.decisions import PLUS, Question, Status, Subject, split_text
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.headwords import headword_of
from harrisgui.lexicon.model.morph_types import WORD, usual_type
from harrisgui.lexicon.model.tags import tags_of
from harrisgui.lexicon.storage.originals import COLUMNS, fingerprint, origin_of

__all__ = ["LIST_SEPARATOR", "PLUS", "Record", "classes_of", "record_of"]
OF_TERMS = ("keyness", "texts")
AS_A_PART, AS_A_MEMBER = "part", "class member"


class Record(NamedTuple):
    """The fields are the columns of an exported table, in order."""

    form: str
    status: str = ""
    count: int = 0  # type: ignore[assignment]  # the column's name hides tuple.count
    label: str = ""
    parts: str = ""
    morphs: str = ""
    classes: str = ""
    pos: str = ""  # of all its senses, as is the gloss
    gloss: str = ""
    note: str = ""
    example: str = ""
    reviewer: str = ""
    morph_type: str = "word"
    homograph: int = 0
    id: str = ""
    headword: str = ""
    forms: str = ""  # a headword's other forms
    citation: str = ""
    pronunciation: str = ""
    variants: str = ""
    fieldworks_type: str = ""
    only_as: str = ""
    tags: str = ""
    keyness: float | str = ""  # of a term, as is the next
    texts: int | str = ""

    def cells(self) -> list[str]:
        return [getattr(self, column) for column in COLUMNS]


def record_of(
    entry: Entry,
    lexicon: Lexicon,
    count: int = 0,
    example: str = "",
    article: Article | None = None,
) -> Record:
    """`example` stands in if none has been chosen."""
    article = article or article_of(entry)
    has_senses = bool(entry.more)
    headword = headword_of(entry, lexicon) if Question.HEADWORD in entry.more else None
    return Record(
        entry.form,
        str(entry.status),
        count,
        entry.label,
        entry.split and split_text(entry.parsed("split")),
        entry.morphs and PLUS.join(entry.parsed("morphs")),
        entry.classes and classes_of(entry, lexicon),
        article.pos if has_senses else entry.pos,
        article.gloss if has_senses else entry.gloss,
        entry.note,
        (has_senses and article.example) or example,
        entry.reviewer,
        entry.morph_type,
        entry.homograph,
        entry.id,
        (headword or entry).form,
        "",
        article.citation,
        article.pronunciation,
        joined(article.variants),
        article.type,
        only_as(entry),
        joined(tags_of(entry)),
    )


def filled_columns(record: Record) -> set[str]:
    """Those that say more than they do of any word."""
    filled = set(compress(Record._fields, record))
    if record.headword == record.form:
        filled.discard("headword")
    if record.morph_type == WORD:
        filled.discard("morph_type")
    if record.fieldworks_type == usual_type(record.form, record.morph_type):
        filled.discard("fieldworks_type")
    return filled


def classes_of(entry: Entry, lexicon: Lexicon) -> str:
    identifiers = entry.parsed("classes") or ()
    names = (lexicon.value(Subject("class", each), Question.NAME) for each in identifiers)
    return LIST_SEPARATOR.join(sorted(filter(None, names)))


def only_as(entry: Entry) -> str:
    """How an entry came in, if the user has neither chosen it nor worked on it."""
    if entry.word or entry.joined or entry.status not in (Status.ACCEPTED, Status.UNDECIDED):
        return ""
    if entry.label or entry.pos or entry.gloss or entry.parsed("split") or entry.parsed("morphs"):
        return ""
    others = (entry.parsed("more") or {}).items()
    incidental = (Question.PART, Question.APART, Question.TAG)
    if any(value and not question.startswith(incidental) for question, value in others):
        return ""
    return AS_A_PART if entry.answer(Question.PART) else AS_A_MEMBER if entry.classes else ""


def is_as_imported(entry: Entry, lexicon: Lexicon, format: str) -> bool:
    """False for an entry that is new to a dictionary in this format, or has changed since."""
    if not (origin := origin_of(entry, format)):
        return False
    article = article_of(entry)
    cells = record_of(entry, lexicon, article=article).cells()
    return origin.fingerprint == fingerprint(cells, article)
