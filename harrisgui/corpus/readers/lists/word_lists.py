"""Lists of words: one a line, a column of a table, or a Hunspell dictionary."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import regex

from harrisgui.corpus.readers.content import check_tier_count
from harrisgui.corpus.readers.files.decoding import read_bytes
from harrisgui.corpus.readers.files.tables import (
    column_name,
    find_delimiter,
    heads_with_a_language,
    read_as_text,
    read_grid,
)
from harrisgui.corpus.readers.files.workbooks import best_sheet, read_sheets, split_sheet
from harrisgui.corpus.readers.lists.annotations import (
    are_parts_of_speech,
    is_number,
    with_glosses_apart,
    without_annotations,
    without_comments,
)
from harrisgui.corpus.readers.lists.hunspell import read_hunspell
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

# Common names for columns, the likeliest first.
COLUMN_NAMES = {
    "form": "form word words headword head_word lemma lexeme lexeme_form citation_form "
    "lexical_unit lexical_item entry lx wordform word_form term token vernacular orthography "
    "spelling orthographic_form item type wort stichwort "
    "mot palabra palavra kata слово 词 词语 单词 詞 詞語 単語 見出し語",
    "pos": "pos part_of_speech parts_of_speech partofspeech word_class wordclass "
    "grammatical_category grammatical_info gram_info lexical_category category ps upos tag wortart "
    "catégorie categoría часть_речи 词性 詞性 品詞",
    "gloss": "gloss glosses english_gloss ge meaning translation english definition sense "
    "concept traduction traducción tradução übersetzung "
    "glose glosa bedeutung перевод значение 释义 意味 french spanish portuguese german",
    "note": "note notes comment comments remark remarks nt",
    "status": "status",
    "count": "count frequency freq rank occurrences häufigkeit fréquence частота 词频 频率",
}
_NAMES = {column: names.split() for column, names in COLUMN_NAMES.items()}
_KNOWN = {name for names in _NAMES.values() for name in names}
_TABLE_ENDINGS = (".csv", ".tsv", ".xlsx")
_TITLE_ROWS, _SAMPLE = 30, 200
_THOUSANDS = pattern_of(r"(?<![^ ])\d{1,3}(?:,\d{3})+(?![^ ])")
_MOST = 0.8

_Grid = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class WordTable:
    """Rows whose cells are named as in COLUMN_NAMES, or else as in the file."""

    rows: list[tuple[int, dict[str, str]]]
    titles: dict[str, str]  # of the columns that hold anything, as the file has them
    notices: list[str]

    def left_out(self, path: Path, is_taken: Callable[[str], bool]) -> list[str]:
        titles = [title for column, title in self.titles.items() if not is_taken(column)]
        return [f"{path}: columns left out: {', '.join(titles)}"] * bool(titles)


def read_words(path: Path, encoding: str | None = None) -> tuple[list[str], list[str]]:
    """The words in order, and any notices about the file."""
    table = read_word_table(path, encoding)
    words = [cells["form"] for _, cells in table.rows if cells["form"]]
    return words, table.notices + table.left_out(path, "form".__eq__)


def read_word_table(path: Path, encoding: str | None = None) -> WordTable:
    path, sheet = split_sheet(path)
    is_dic = path.suffix.lower() == ".dic"
    decoded = None if is_dic else read_as_text(path, encoding, _names_its_words, sheet)
    if decoded is None or _is_hunspell(decoded.text):
        words, notices = read_hunspell(path, encoding)
        table = WordTable(list(enumerate(({"form": word} for word in words), 1)), {}, notices)
    else:
        table = _parse(decoded.text, path, decoded.notices(path))
    longest = max((cells["form"] for _, cells in table.rows), key=len, default="")
    if not longest:
        raise HarrisError(f"{path}: the file holds no words")
    if len(longest) > limits.FORM_CHARACTERS:
        limit = f"{limits.FORM_CHARACTERS:,} characters"
        raise HarrisError(f"{path}: “{longest[:20]}…” is over the limit of {limit} for a word")
    return table


def words_in_text(text: str, path: Path) -> list[str]:
    """Of a list or table that has been read already."""
    return [cells["form"] for _, cells in _parse(text, path, []).rows if cells["form"]]


def sheets_of(path: Path) -> list[str]:
    """The likeliest to hold the words first."""
    sheets = read_sheets(read_bytes(path), path)
    best = best_sheet(sheets, _names_its_words, of_words=True) if sheets else ""
    return sorted(sheets, key=best.__ne__)


def _is_hunspell(text: str) -> bool:
    """Under another ending: its first line counts the others, and some have flags."""
    count, _, rest = text.strip().partition("\n")
    return count.strip() == str(rest.count("\n") + 1) and "/" in rest


def _name(cell: str) -> str:
    """`gloss` for Gloss (English) and Gloss_en."""
    name = column_name(regex.sub(r"\([^()]*\)|[.:]", "", cell) or cell)
    return regex.sub(r"^(gloss|definition|translation)_[a-z]{2,3}$", r"\1", name)


def names_forms(title: str) -> bool:
    return _name(title) in _NAMES["form"]


def _names_its_words(text: str) -> bool:
    cells = "\t".join(text.split("\n", _TITLE_ROWS)[:_TITLE_ROWS]).split("\t")
    return any(map(names_forms, cells))


def _parse(text: str, path: Path, notices: list[str]) -> WordTable:
    suffix = path.suffix.lower()
    if suffix != ".xlsx":
        text, comments = without_comments(text, suffix in _TABLE_ENDINGS, _is_commented_header)
        notices += [f"{path}: comments are left out: {comments:,}"] * bool(comments)
    delimiter = "\t" if suffix in (".tsv", ".xlsx") else _delimiter(text, suffix)
    if not delimiter and suffix not in _TABLE_ENDINGS:
        if _is_run_on(text):
            text = regex.sub(r"[,;，、]", "\n", text)
            notices.append(f"{path}: the words are read from between the commas")
        elif (apart := with_glosses_apart(text)) != text:
            text, delimiter = apart, "\t"
    grid = read_grid(text, path, delimiter)
    check_tier_count(width := max((len(cells) for _, cells in grid), default=1), path)
    at = _header_row(grid, is_table=suffix in _TABLE_ENDINGS)
    header, body = ([], grid) if at is None else (grid[at][1], grid[at + 1 :])
    body = [(line, cells) for line, cells in body if cells != header or width == 1]
    for line, cells in body:
        if len(header) > 1 and any(cells[len(header) :]):
            raise HarrisError(f"{path}: line {line}: there are more cells than columns")
    columns = _columns(header + [""] * (width - len(header)), body, path)
    if header and not names_forms(header[columns.index("form")]):
        notices.append(
            f"{path}: the words are read from the column “{header[columns.index('form')]}”"
        )
    if columns == ["form"]:
        rows = [(line, {"form": cells[0]}) for line, cells in body]
    else:
        blank = {"form": ""}
        rows = [(line, blank | dict(zip(columns, cells, strict=False))) for line, cells in body]
    forms = [" ".join(cells["form"].split()) for _, cells in rows]
    if width == 1:
        names = forms[0].split() if forms else []
        forms, example = without_annotations(forms)
        if example and len(names) > 1 and all(_name(each) in _KNOWN for each in names):
            forms, rows = forms[1:], rows[1:]
        if example:
            notices.append(f"{path}: counts, ranks or tags are left out, as in “{example}”")
    for (_, named), form in zip(rows, forms, strict=True):
        named["form"] = form
    titles = {
        column: "".join(header[number : number + 1]) or str(number + 1)
        for number, column in enumerate(columns)
        if any(cells.get(column) for _, cells in rows)
    }
    return WordTable(rows, titles, notices)


def _is_run_on(text: str) -> bool:
    """Several words to a line, with commas between them."""
    lines = [line for line in text.split("\n", _SAMPLE)[:_SAMPLE] if line.strip()]
    rows = [[each.strip() for each in regex.split(r"[,;，、]", line)] for line in lines]
    if any(is_number(each) for row in rows for each in row):
        return False
    return bool(rows) and all(
        len(row) > 2 and 2 * sum(" " in each for each in row) < len(row)
        for row in rows[:-1] or rows
    )


def _is_commented_header(line: str) -> bool:
    cells = regex.split(r"[\t,;]", line)
    return len(cells) > 1 and any(map(names_forms, cells))


def _delimiter(text: str, suffix: str) -> str | None:
    """In a plain list a comma may be part of an entry, unless a header or counts say otherwise."""
    lines = [line for line in text.split("\n", _SAMPLE)[:_SAMPLE] if line.strip()]
    for delimiter in "\t;,|":
        rows = (line.split(delimiter) for line in lines[:_TITLE_ROWS] if delimiter in line)
        if sum(_name(cell) in _KNOWN for cell in next(rows, ())) > 1:
            return delimiter
    if not (found := find_delimiter(text)):
        return (
            next((each for each in ",;" if suffix == ".csv" and each in lines[0]), None)
            if lines
            else None
        )
    if found == "\t" or suffix == ".csv":
        return found
    if found == "," and not any("," in _THOUSANDS.sub("", line) for line in lines):
        return None
    columns = zip(*(line.split(found) for line in lines if found in line), strict=False)
    if any(are_parts_of_speech([cell.strip() for cell in each]) for each in columns):
        return found
    counted = sum(found in line and any(map(is_number, line.split(found))) for line in lines)
    is_named = found in lines[0] and any(_name(cell) in _KNOWN for cell in lines[0].split(found))
    return found if is_named or counted > _MOST * (len(lines) - 1) > 0 else None


def _header_row(grid: _Grid, is_table: bool) -> int | None:
    """Under any title. Further down, “word” is a word like any other."""
    rows = [cells for _, cells in grid[:_SAMPLE]]
    if max(map(len, rows), default=0) == 1:
        is_named = names_forms(rows[0][0]) or heads_with_a_language(rows)
        return 0 if is_table and is_named else None
    widest = 0
    for at, cells in enumerate(rows[:_TITLE_ROWS]):
        known, filled = sum(_name(cell) in _KNOWN for cell in cells), sum(map(bool, cells))
        stands_out = filled > widest and (filled > 1 or (is_table and at == 0))
        if (known > 1 or stands_out) and not any(map(is_number, cells)):
            below = rows[at + 1 :]
            heads_numbers = len(below) > 1 and any(
                cell and all(is_number("".join(row[n : n + 1])) for row in below)
                for n, cell in enumerate(cells)
            )
            if known or (heads_numbers and filled > 1) or heads_with_a_language(rows[at:]):
                return at
        widest = max(widest, filled)
    return None


def _columns(header: list[str], body: _Grid, path: Path) -> list[str]:
    """A name for each. With none for the words, they are the first column that is no number."""
    names = list(map(_name, header))
    plain = [column_name(cell) for cell in header]
    if twice := [name for name in plain if name in _NAMES and plain.count(name) > 1]:
        raise HarrisError(f"{path}: two columns are named “{twice[0]}”")
    columns = [name if name and name not in _NAMES else f"#{n}" for n, name in enumerate(plain)]
    free = list(range(len(header)))
    for column, common in _NAMES.items():
        found = [at for name in common for at in free if names[at] == name]
        if column == "form":  # AntConc leaves its column Headword empty
            found = [at for at in found if any(any(row[at : at + 1]) for _, row in body)] or found
        # "Type" names the words of a frequency list, but elsewhere their kind.
        if found and (names[found[0]] != "type" or set(names) & set(_NAMES["count"])):
            at = plain.index(column) if column in plain else found[0]
            columns[at] = column
            free = [each for each in free if each != at]

    def fitness(at: int) -> tuple[bool, bool, bool]:
        cells = [row[at] for _, row in body[:_SAMPLE] if at < len(row) and row[at]]
        are_words = sum(map(is_number, cells)) < _MOST * len(cells)
        are_words &= not are_parts_of_speech(cells)
        is_full = 2 * len(cells) > min(len(body), _SAMPLE)
        return are_words, at in free and names[at] not in ("id", *_NAMES["gloss"]), is_full

    if "form" not in columns:
        columns[max(range(len(header)), key=fitness)] = "form"
    return columns
