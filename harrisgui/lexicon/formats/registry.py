"""The table of lexicon formats."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.readers.files.containers import root_of
from harrisgui.corpus.readers.files.decoding import read_bytes
from harrisgui.corpus.readers.files.tables import Table
from harrisgui.corpus.readers.files.workbooks import split_sheet
from harrisgui.lexicon.formats import cldf, plain, tei, tools, xlsx
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.incoming import Lexeme
from harrisgui.lexicon.formats.lift import reading as lift
from harrisgui.lexicon.formats.lift.amending import parsed
from harrisgui.lexicon.formats.lift.writing import write_lift
from harrisgui.lexicon.formats.tbx import reading as tbx
from harrisgui.lexicon.formats.tbx.writing import write_tbx
from harrisgui.lexicon.formats.toolbox import reading as toolbox
from harrisgui.lexicon.formats.toolbox.writing import write_toolbox
from harrisgui.lexicon.formats.web_page import write_web_page
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import LIFT, TOOLBOX, Original
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

WEB_PAGE = "dictionary"
_HEAD = 40_000
_RECORD = pattern_of(r"(?:\A|[\r\n])[ \t]*\\lx\s")


@dataclass(frozen=True)
class Format:
    title: str
    suffixes: tuple[str, ...]  # the first is the one written; an empty one means a folder
    write: Callable[[Path, Export], None]
    columns: tuple[str, ...] | None = None  # what it has room for; None is the user's choice
    takes: Callable[[Entry], bool] = lambda entry: True
    read: Callable[[Path, str | None], Table] = plain.read_list
    by_headword: bool = False  # whatever the user chooses
    names_languages: bool = False
    is_for_terms: bool = False  # it takes only the terms, once the user has marked any
    has_its_ending: bool = True  # otherwise it must be asked for by name

    @property
    def is_folder(self) -> bool:
        return self.suffixes == ("",)


def _is_word(entry: Entry) -> bool:
    return entry.morph_type == WORD


_ALL, _FORM = Record._fields, ("form",)
FORMATS = {
    "txt": Format("Word list", (".txt",), plain.write_txt, _FORM),
    "stoplist": Format(
        "Stop list: the function words",
        (".txt",),
        plain.write_txt,
        _FORM,
        lambda entry: entry.label == "v",
    ),
    "xlsx": Format("Excel workbook", (".xlsx",), xlsx.write_xlsx),
    "csv": Format("CSV, for spreadsheets", (".csv",), plain.write_csv),
    "tsv": Format("TSV, for programs", (".tsv",), plain.write_tsv),
    "json": Format("JSON", (".json",), plain.write_json, read=plain.read_json),
    WEB_PAGE: Format(
        "Dictionary to read and print",
        (".html", ".htm"),
        write_web_page,
        ("form", "pronunciation", "pos", "gloss", "example"),
        names_languages=True,
        has_its_ending=False,
    ),
    LIFT: Format("LIFT, for FieldWorks", (".lift",), write_lift, _ALL, names_languages=True),
    TOOLBOX: Format(
        "Toolbox (MDF)",
        (".sfm", ".mdf", ".db"),
        write_toolbox,
        _ALL,
        read=toolbox.read_toolbox,
    ),
    "tei": Format("TEI Lex-0", (".xml", ".tei"), tei.write_tei, _ALL, names_languages=True),
    "cldf": Format("CLDF Dictionary", ("",), cldf.write_cldf, _ALL, names_languages=True),
    "tbx": Format(
        "TBX, for termbases",
        (".tbx",),
        write_tbx,
        ("form", "forms", "count", "pos", "gloss", "note", "example"),
        lambda entry: _is_word(entry) and entry.answer(Question.TERM) is not False,
        by_headword=True,
        names_languages=True,
        is_for_terms=True,
    ),
    "jieba": Format(
        "jieba user dictionary", (".txt",), tools.write_jieba, ("form", "pos"), _is_word
    ),
    "hunspell": Format(
        "Hunspell dictionary",
        (".dic",),
        tools.write_hunspell,
        _FORM,
        _is_word,
    ),
}


def format_for(path: Path) -> str | None:
    suffix = path.suffix.lower()
    named = (name for name, own in FORMATS.items() if own.has_its_ending and suffix in own.suffixes)
    return next(named, None) if suffix else None


def format_of_content(path: Path) -> str | None:
    """That of a dictionary or a termbase, whatever its ending; None for anything else."""
    if split_sheet(path)[1]:
        return None
    # Their markers are ASCII, which is found in this way in any encoding.
    head = read_bytes(path)[:_HEAD].replace(b"\0", b"").decode("latin-1").lstrip("ï»¿ÿþ")
    if root := root_of(head):
        return LIFT if root == "lift" else "tbx" if root in tbx.ROOTS else None
    may_be_a_cell = format_for(path) in ("csv", "tsv", "xlsx") and head.lstrip()[:1] != "\\"
    return TOOLBOX if _RECORD.search(head) and not may_be_a_cell else None


def read(
    path: Path, encoding: str | None = None, language: str = "", gloss_language: str = ""
) -> Table:
    """The languages pick among those of a file that has several."""
    name = format_of_content(path) or format_for(split_sheet(path)[0]) or "txt"
    if name == "tei":
        raise HarrisError(
            f"{path}: TEI is only written, and other XML is not known; a lexicon is read from "
            "LIFT, Toolbox, TBX, JSON, a table or a list"
        )
    if name == LIFT:
        return lift.read_lift(path, encoding, language)
    if name == "tbx":
        return tbx.read_tbx(path, encoding, language, gloss_language)
    return FORMATS[name].read(path, encoding)


def reread(format: str, source: Original) -> Lexeme:
    if format == LIFT:
        return lift.read_entry(parsed(source.text), source.language)
    return toolbox.read_entry(toolbox.lines_of(source.text))


def unshown(format: str, source: Original) -> list[str]:
    """The names of the fields that an imported entry has beyond those that can be edited."""
    if format == LIFT:
        return lift.other_fields(parsed(source.text))
    return toolbox.other_fields(toolbox.lines_of(source.text))
