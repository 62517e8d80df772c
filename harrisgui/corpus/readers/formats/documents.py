"""The paragraphs of Word, OpenDocument and EPUB files, which are zip archives."""

import posixpath
import zipfile
from collections.abc import Sequence
from typing import Any
from urllib.parse import unquote

from harrisgui.corpus.readers.content import Content, content_of
from harrisgui.corpus.readers.files.containers import decode_markup, office_file, parse_xml
from harrisgui.corpus.readers.formats.markup import html_lines, paragraphs, parse_html
from harrisgui.corpus.text import normalize
from harrisgui.runtime.errors import HarrisError

_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# Word stores each text box twice, the second time as a fallback.
_WORD_SKIPPED = (f"{_WORD}del", f"{_WORD}moveFrom", f"{_WORD}rt", "{*}Fallback")
_ODT_BLOCKS = {"p", "h", "line-break"}
_ODT_SKIPPED = (
    "note annotation tracked-changes ruby-text title desc binary-data table-of-content number forms"
)
_EPUB_ASIDES = {
    "noteref",
    "footnote",
    "footnotes",
    "endnote",
    "endnotes",
    "rearnote",
    "pagebreak",
    "toc",
}
# EPUB 2 has no roles, so notes are known by their class, and the contents by their links.
_ASIDE_CLASSES = {"noteref", "footnote", "footnotes", "endnote", "endnotes", "pagenum"}
_NEARLY_ALL = 0.8


def read_docx(data: bytes, name: object, wanted: Sequence[str]) -> Content:
    """Those in tables too, with tracked changes accepted."""
    import docx
    from lxml import etree

    with office_file(data, name) as file:
        body = docx.Document(file).element.body
        etree.strip_elements(body, *_WORD_SKIPPED)
        lines: dict[Any, list[str]] = {each: [] for each in body.iter(f"{_WORD}p")}
        for run in body.iter(f"{_WORD}r"):  # a text box has paragraphs inside another's run
            lines.get(next(run.iterancestors(f"{_WORD}p"), None), []).append(run.text)
    return Content([("", normalize("\n".join(map("".join, lines.values()))))])


def _xml_part(archive: zipfile.ZipFile, part: str, name: object) -> Any:
    return parse_xml(decode_markup(archive.read(part), name).text, name)


def read_odt(data: bytes, name: object, wanted: Sequence[str]) -> Content:
    with office_file(data, name) as file, zipfile.ZipFile(file) as archive:
        if "META-INF/manifest.xml" in archive.namelist() and (
            b"encryption-data" in archive.read("META-INF/manifest.xml")
        ):
            raise HarrisError(f"{name}: this has a password; save it without one first")
        return _odt_content(_xml_part(archive, "content.xml", name))


def read_flat_odt(text: str, name: object, wanted: Sequence[str]) -> Content:
    return _odt_content(parse_xml(text, name))


def _odt_content(root: Any) -> Content:
    def edges(element: Any) -> tuple[str, str]:
        return " " * (element.tag in ("s", "tab")), ""

    bodies, skipped = root.iterfind("body"), set(_ODT_SKIPPED.split())
    return content_of(
        line for body in bodies for line in paragraphs(body, _ODT_BLOCKS, skipped, edges)
    )


def read_epub(data: bytes, name: object, wanted: Sequence[str]) -> Content:
    """The chapters in the order of the spine, each once."""
    with office_file(data, name) as file, zipfile.ZipFile(file) as archive:
        package = _xml_part(archive, "META-INF/container.xml", name).find(".//rootfile")
        root = _xml_part(archive, package.get("full-path"), name)
        folder = posixpath.dirname(package.get("full-path"))
        parts = {
            each.get("id"): posixpath.normpath(posixpath.join(folder, unquote(each.get("href"))))
            for each in root.iterfind("manifest/item")
            if "html" in each.get("media-type", "")
            and "nav" not in each.get("properties", "").split()
        }
        spine = (parts.get(each.get("idref")) for each in root.iterfind("spine/itemref"))
        chapters = dict.fromkeys(filter(None, spine))
        if "META-INF/encryption.xml" in archive.namelist():
            locked = _xml_part(archive, "META-INF/encryption.xml", name).iter("CipherReference")
            if any(unquote(each.get("URI", "")) in chapters for each in locked):
                raise HarrisError(f"{name}: the book is locked against copying (DRM)")
        return content_of(
            [line for part in chapters for line in _chapter(archive.read(part), f"{name}: {part}")]
        )


def _chapter(data: bytes, name: str) -> list[str]:
    root = parse_html(decode_markup(data, name).text, name)
    for element in root.iter("*"):
        roles = f"{element.get('epub:type', '')} {element.get('role', '')}".replace("doc-", "")
        classes = element.get("class", "").split()
        if _EPUB_ASIDES.intersection(roles.split()) or _ASIDE_CLASSES.intersection(classes):
            element.tag = "template"  # which is left out, but for the text after it
    lines, links = html_lines(root), root.findall(".//a[@href]")
    linked = sum(len("".join(each.itertext()).strip()) for each in links)
    is_contents = len(links) > 2 and linked > _NEARLY_ALL * sum(map(len, lines))
    return [] if is_contents else lines
