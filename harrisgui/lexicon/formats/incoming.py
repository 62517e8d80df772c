"""What every reader of a lexicon gives: a table with the columns of an export."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.readers.files.decoding import Decoded, read_bytes
from harrisgui.corpus.readers.files.tables import Row, Table
from harrisgui.corpus.text import normalize
from harrisgui.lexicon.model.articles import Article, tidy
from harrisgui.lexicon.model.morph_types import WORD, bare, kind_of, marked
from harrisgui.lexicon.storage.originals import Frame
from harrisgui.runtime.errors import HarrisError


@dataclass(slots=True)
class Lexeme(Row):
    """An entry of a dictionary. Its senses have the file's ids as keys, and the file's names
    for their languages."""

    article: Article
    text: str = ""  # as the file has it
    name: str = ""  # by which other entries link to it
    parts: Sequence[str] = ()  # their names
    parent: str = ""


@dataclass(frozen=True)
class Dictionary(Table):
    """A LIFT or Toolbox file, with all that it takes to write it again."""

    format: str
    lexemes: Sequence[Lexeme]  # the rows, and among them those that have no form
    frame: Frame
    languages: Sequence[str] = ()  # of the forms: the one that was read, then the commonest
    gloss_languages: Sequence[str] = ()  # the commonest first


@dataclass(frozen=True)
class WordList(Table):
    sentence: str = ""  # one of them, if it lists sentences and not words


@dataclass(frozen=True)
class Termbase(Table):
    """Its rows are the terms of its first language."""

    terms: Mapping[str, Sequence[str]]  # by language
    gloss_languages: Sequence[str]  # the one that was read first

    @property
    def languages(self) -> list[str]:
        return list(self.terms)


def lexeme_cells(form: str, note: str, article: Article, own: Mapping[str, str]) -> dict[str, str]:
    """`own` are the fields that an export of ours has left in the entry."""
    kind = kind_of(article.type)
    if marked(own.get("form", ""), article.type) == form:
        form = own.get("form", form)
    elif kind != WORD and "status" in own:
        form = bare(form)
    cells = {name: own[name] for name in _READ_BACK if name in own}
    cells["status"] = cells.get("status", "").lower() or "accepted"
    return cells | {
        "form": form,
        "morph_type": kind,
        "note": note,
        "pos": article.pos,
        "gloss": article.gloss,
    }


_READ_BACK = ("status", "label", "parts", "morphs", "classes", "id")


def as_saved(path: Path, decoded: Decoded) -> tuple[str, Frame]:
    """The text without our composing of its letters, and how it was saved."""
    data = read_bytes(path)
    try:
        saved = data.decode(decoded.encoding)
    except (UnicodeError, LookupError):  # damaged bytes were replaced
        saved = decoded.text
    text = saved.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    is_sound = text == decoded.text or normalize(text) == decoded.text
    encoding = decoded.encoding
    if saved.startswith("\ufeff") and encoding.startswith("utf"):
        encoding = "utf-8-sig" if encoding == "utf-8" else encoding[:6]
    frame = Frame("", encoding=encoding, line_end="\r\n" if "\r\n" in saved else "\n")
    return text if is_sound else decoded.text, frame


def entry_table(
    path: Path, entries: Iterable[tuple[int, dict[str, str]]], notices: list[str]
) -> Table:
    rows = [
        Row(line, {name: tidy(text) for name, text in cells.items()}) for line, cells in entries
    ]
    return Table(path, *numbered(path, rows, notices))


def numbered(
    path: Path, every: Sequence[Row], notices: list[str], fate: str = "are left out"
) -> tuple[list[Row], list[str]]:
    """Entries are accepted unless they say otherwise, and each one stays an entry of its own:
    a repeated form, with no homograph number or a used one, gets the next that is free."""
    if not (rows := [row for row in every if row.cells.get("form")]):
        raise HarrisError(f"{path}: the file holds no entries")
    if formless := len(every) - len(rows):
        first = next(row.line for row in every if not row["form"])
        told = f"entries with no form {fate}: {formless:,}, the first on line {first}"
        notices = [*notices, f"{path}: {told}"]
    taken: dict[tuple[str, str], set[int]] = defaultdict(set)
    clashing = []
    for row in rows:
        cells = row.cells
        cells["status"] = cells.get("status") or "accepted"
        numbers = taken[cells["form"], cells.get("morph_type") or WORD]
        given = cells.get("homograph", "")
        number = int(given) if given.isdecimal() and len(given) < 6 else 0
        if number in numbers:
            clashing.append((row, numbers))
        numbers.add(number)
        cells["homograph"] = str(number)
    for row, numbers in clashing:
        numbers.add(number := max(*numbers, 1) + 1)
        row.cells["homograph"] = str(number)
    return rows, notices
