"""The table of corpus formats, and how a file's own is told."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.content import Content
from harrisgui.corpus.readers.files.containers import archive_kind, decode_markup, root_of
from harrisgui.corpus.readers.files.decoding import Decoded, decode, read_bytes
from harrisgui.corpus.readers.formats import (
    aozora,
    chat,
    columns,
    documents,
    html_in_text,
    markdown,
    markup,
    pdf,
    rtf,
    subtitles,
    tagged,
    tei,
    textgrid,
    toolbox,
    treebank,
    trees,
    usfm,
)
from harrisgui.corpus.readers.formats.plain import markup_warnings, read_plain
from harrisgui.corpus.readers.glossed import elan as glossed_elan
from harrisgui.corpus.readers.glossed import flextext as glossed_flextext
from harrisgui.corpus.readers.glossed import latex, xigt
from harrisgui.corpus.readers.glossed import toolbox as glossed_toolbox
from harrisgui.corpus.text import digest_of, normalize
from harrisgui.corpus.writing.scripts import Class, main_class
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

PLAIN = "plain"
_HEAD = 8_000  # characters enough to tell a format
_HAS_TEI_HEADER = pattern_of(r"(?:\s*+<[^<>]*+>){1,6}?\s*+<teiHeader[\s>]")  # as the BNC
_PENN = pattern_of(r"\s*+\((?:\s*+\(|[A-Z]+\s++\()[A-Z][\w$=-]*\s[^()]*[()]")


@dataclass(frozen=True)
class Format:
    title: str
    read: Callable[[str, Path, Sequence[str]], Content]
    suffixes: tuple[str, ...] = ()
    recognises: Callable[[str], object] = lambda head: False
    leaves_out: str = ""  # beside any tiers
    part: str = "tier"
    # As `read`, for a format whose tiers have roles that the user may choose.
    read_by_roles: Callable[[str, Path, Sequence[str], Choices], Content] | None = None


@dataclass(frozen=True)
class BinaryFormat:
    title: str
    read: Callable[[bytes, Path, Sequence[str]], Content]
    suffixes: tuple[str, ...]
    leaves_out: str = ""
    part: str = "column"
    read_by_roles: Callable[[bytes, Path, Sequence[str], Choices], Content] | None = None


def _read_trees(text: str, path: Path, wanted: Sequence[str]) -> Content:
    leaves = normalize("\n".join(each.text for each in trees.read_trees(text, path)))
    # A tree's leaves have spaces between them, whatever the script.
    is_spaced = main_class(leaves) == Class.ALPHABETIC
    return Content([("", leaves if is_spaced else leaves.replace(" ", ""))])


def _root_is(*tags: str, holding: str = "") -> Callable[[str], bool]:
    return lambda head: root_of(head) in tags and holding in head


def _is_html(head: str) -> bool:
    start = head.strip().lower()
    root = root_of(start)
    if start.startswith("<!doctype html") or root == "html":
        return True
    if root not in ("p", "div", "h1", "body", "head") or start.count("</") < 2:
        return False
    # With lines of bare text it is a text with tags in it, whose lines are to stay.
    return root in ("body", "head") or all(line.lstrip()[:1] in "<" for line in start.split("\n"))


_NOTES = "any notes, comments and page headers"
# In the order in which they are tried on a file's content.
TEXT_FORMATS = {
    PLAIN: Format("plain text", read_plain),
    "elan": Format(
        "ELAN",
        glossed_elan.read_elan,
        (".eaf",),
        _root_is("ANNOTATION_DOCUMENT"),
        read_by_roles=glossed_elan.read_elan,
    ),
    "flextext": Format(
        "FieldWorks text",
        glossed_flextext.read_flextext,
        (".flextext",),
        _root_is("document", holding="<interlinear-text"),
        read_by_roles=glossed_flextext.read_flextext,
    ),
    "tei": Format(
        "TEI",
        tei.read_tei,
        (".tei",),
        lambda head: _root_is("TEI", "TEI.2", "teiCorpus")(head) or _HAS_TEI_HEADER.match(head),
        "the header, and any notes, speakers' names and variant readings",
    ),
    "xigt": Format("Xigt examples", xigt.read_xigt, (), _root_is("xigt-corpus")),
    "fodt": Format(
        "flat OpenDocument text",
        documents.read_flat_odt,
        (".fodt",),
        _root_is("document", holding="<office:document"),
        _NOTES,
    ),
    "textgrid": Format(
        "Praat TextGrid",
        textgrid.read_textgrid,
        (".textgrid",),
        textgrid.is_textgrid,
        "any marks of pauses and noises",
    ),
    "conllu": Format(
        "CoNLL-U", treebank.read_treebank, (".conllu",), treebank.is_conllu, "the annotation"
    ),
    "trees": Format(
        "bracketed trees",
        _read_trees,
        (".mrg", ".ptb", ".parsed", ".trees"),
        lambda head: trees.SINICA.match(head) or _PENN.match(head),
        "the labels",
    ),
    "chat": Format("CHAT", chat.read_chat, (".cha",), chat.is_chat, "headers and codes"),
    "subtitles": Format(
        "subtitles",
        subtitles.read_subtitles,
        (".srt", ".vtt", ".sbv"),
        subtitles.is_subtitles,
        "styles and [sounds]",
        "line",
    ),
    "usfm": Format(
        "USFM",
        usfm.read_usfm,
        (".usfm",),
        usfm.is_usfm,
        "verse numbers, references and running heads",
        "part",
    ),
    "toolbox": Format(
        "Toolbox text",
        glossed_toolbox.read_toolbox,
        (),
        toolbox.is_toolbox,
        part="marker",
        read_by_roles=glossed_toolbox.read_toolbox,
    ),
    "vertical": Format(
        "vertical text", tagged.read_vertical, (".vrt", ".vert"), tagged.is_vertical, part="column"
    ),
    "tagged": Format("tagged text", tagged.read_tagged, (), tagged.is_tagged, "the tags"),
    "html": Format(
        "HTML",
        markup.read_html,
        (".html", ".htm", ".xhtml"),
        _is_html,
        "tags and any scripts, menus and numbers of notes",
    ),
    "xml": Format(
        "XML", markup.read_xml, (".xml",), lambda head: head.startswith("<?xml"), part="element"
    ),
    "table": Format(
        "a table",
        columns.read_delimited,
        (".csv", ".tsv"),
        columns.is_table,
        part="column",
        read_by_roles=columns.read_delimited,
    ),
    "markdown": Format(
        "Markdown",
        markdown.read_markdown,
        (".md", ".markdown"),
        markdown.is_markdown,
        "its marks, and any addresses, pictures, front matter and blocks of code",
    ),
    "latex": Format(
        "glossed examples in LaTeX", latex.read_latex, leaves_out="all but the examples"
    ),
    "aozora": Format(
        "Aozora Bunko text",
        aozora.read_aozora,
        leaves_out="the readings in 《》, the notes in ［＃］, and any legend or colophon",
    ),
    "html-in-text": Format(
        "text with HTML in it",
        html_in_text.read_html_in_text,
        leaves_out="the tags, and read entities such as &amp; as their characters",
    ),
}
BINARY_FORMATS = {
    "docx": BinaryFormat("a Word document", documents.read_docx, (".docx",), _NOTES),
    "odt": BinaryFormat("OpenDocument text", documents.read_odt, (".odt",), _NOTES),
    "rtf": BinaryFormat("RTF", rtf.read_rtf, (), _NOTES),
    "epub": BinaryFormat("EPUB", documents.read_epub, (".epub",), "any contents page and notes"),
    "pdf": BinaryFormat("PDF", pdf.read_pdf, (".pdf",), "any page numbers"),
    "xlsx": BinaryFormat(
        "a workbook", columns.read_workbook, (".xlsx",), read_by_roles=columns.read_workbook
    ),
}
INTERLINEAR = {TEXT_FORMATS[name] for name in ("elan", "flextext", "toolbox")}
TABLES = {TEXT_FORMATS["table"], BINARY_FORMATS["xlsx"]}
# Plain text may have its first mark far down, so these are tried on the whole of it.
_MARKED = {"aozora": aozora.is_aozora, "html-in-text": html_in_text.has_html}
_PLAIN_TEXTS = [TEXT_FORMATS[name] for name in (PLAIN, "markdown", *_MARKED)]
# Whoever typed or scanned these may have ended each line at the margin.
TYPED = {*_PLAIN_TEXTS, *(BINARY_FORMATS[name] for name in ("docx", "odt", "rtf"))}
# An ending that says less than the content may: .xml holds ELAN, and .tsv vertical text.
_VAGUE_ENDINGS = ("xml", "table")


@dataclass(frozen=True)
class Opened:
    """A file whose format is known, before its text is picked out."""

    path: Path
    format: Format | BinaryFormat
    decoded: Decoded
    data: bytes = b""
    digest: str = ""

    @property
    def may_be_a_list(self) -> bool:
        """Of words, as the other formats never are."""
        head = self.decoded.text[:_HEAD]
        if self.format is TEXT_FORMATS["tagged"]:
            return len(head.split()) < 3 * len(head.strip().split("\n"))
        if self.format is TEXT_FORMATS["vertical"]:
            return "\n</" not in head
        return self.format in (*_PLAIN_TEXTS, *TABLES)

    @property
    def may_be_glossed(self) -> bool:
        return self.format in (*INTERLINEAR, *TABLES, TEXT_FORMATS["xigt"], TEXT_FORMATS["latex"])

    def read(self, tiers: Sequence[str], choices: Choices | None = None) -> Content:
        if isinstance(self.format, BinaryFormat):
            if choices and self.format.read_by_roles:
                content = self.format.read_by_roles(self.data, self.path, tiers, choices)
            else:
                content = self.format.read(self.data, self.path, tiers)
            typed = [] if content.tiers else markup_warnings(content.texts[0][1], self.path)
            return replace(content, warnings=[*content.warnings, *typed])
        if choices and self.format.read_by_roles:
            return self.format.read_by_roles(self.decoded.text, self.path, tiers, choices)
        return self.format.read(self.decoded.text, self.path, tiers)


def open_file(path: Path, encoding: str | None, read_as: str | None) -> Opened:
    """`read_as` is one of TEXT_FORMATS; a binary file has no other reading than its own."""
    data, suffix = read_bytes(path), path.suffix.lower()
    if binary := _binary_format(data, suffix):
        return Opened(path, BINARY_FORMATS[binary], Decoded("", "utf-8"), data, digest_of(data))
    if data.startswith(b"ooBinaryFile"):
        raise HarrisError(f"{path}: this is Praat's binary form; in Praat, save it as a text file")
    by_ending = next((name for name, each in TEXT_FORMATS.items() if suffix in each.suffixes), None)
    is_markup = by_ending == "html" or data[:_HEAD].lstrip().startswith(b"<")
    decoded = (decode_markup if is_markup else decode)(data, path, encoding)
    name = read_as or _text_format(decoded.text, by_ending, suffix)
    return Opened(path, TEXT_FORMATS[name], decoded, digest=digest_of(data))


def opened_text(text: str, path: Path) -> Opened:
    """By its content alone."""
    return Opened(path, TEXT_FORMATS[_text_format(text, None, "")], Decoded(text, "utf-8"))


def _binary_format(data: bytes, suffix: str) -> str | None:
    start = data[:20].removeprefix(b"\xef\xbb\xbf").lstrip()
    if start.startswith((b"%PDF-", b"{\\rtf")):
        return "pdf" if start[:1] == b"%" else "rtf"
    by_ending = (name for name, each in BINARY_FORMATS.items() if suffix in each.suffixes)
    return archive_kind(data) or next(by_ending, None)


def _text_format(text: str, by_ending: str | None, suffix: str) -> str:
    if by_ending and by_ending not in _VAGUE_ENDINGS:
        return by_ending
    if not by_ending and latex.has_examples(text):  # its backslashes may look like Toolbox's
        return "latex"
    head = text.lstrip("\n")[:_HEAD]
    if len(head) == _HEAD:
        head = head.rpartition("\n")[0] or head
    found = next((name for name, each in TEXT_FORMATS.items() if each.recognises(head)), None)
    if suffix == ".csv" and found in (
        "tagged",
        "html",
        "markdown",
    ):  # so are its cells, but it is a table
        return "table"
    return found or by_ending or next((name for name, has in _MARKED.items() if has(text)), PLAIN)
