"""The paragraphs of HTML, TEI and Word documents."""

from collections.abc import Container, Iterator
from pathlib import Path
from typing import Any

import regex

from harrisgui import limits
from harrisgui.corpus.containers import office_file, parse_xml
from harrisgui.errors import HarrisError

_HTML_BLOCKS = (
    "address article aside blockquote br caption dd div dt figcaption footer h1 h2 h3 h4 h5 h6 "
    "header hr li main p pre section td th tr"
)
_HTML_SKIPPED = "head script style template noscript rt rp svg"
_TEI_BLOCKS = "p ab head l u item cell div lg sp speaker stage"
_TEI_SKIPPED = "teiHeader note fw del sic abbr orig facsimile"
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\u3001-\u303f\uff01-\uff60ー]"
_WRAPPED = regex.compile(rf"(?<={_UNSPACED})[ \t]*\n\s*(?={_UNSPACED})")


def html_lines(text: str, name: object) -> list[str]:
    from lxml import etree

    parser = etree.HTMLParser(
        no_network=True, remove_comments=True, remove_pis=True, encoding="utf-8"
    )
    root = etree.fromstring(text.encode(), parser) if text.strip() else None
    if any("depth" in each.message.lower() for each in parser.error_log):
        raise HarrisError(f"{name}: the HTML is over the limit of {limits.DEPTH} levels")
    return [] if root is None else _paragraphs(root, _HTML_BLOCKS.split(), _HTML_SKIPPED.split())


def tei_lines(text: str, name: object) -> list[str]:
    """Of a choice, the corrected and expanded reading."""
    root = parse_xml(text, name)
    for element in root.iter("sic", "abbr", "orig"):
        if element.getparent() is not None and element.getparent().tag != "choice":
            element.tag = "seg"
    return _paragraphs(root, _TEI_BLOCKS.split(), _TEI_SKIPPED.split())


def docx_lines(path: Path) -> list[str]:
    """Those in tables too, with tracked changes accepted."""
    import docx

    with office_file(path) as data:
        paragraphs = docx.Document(data).element.body.iter(f"{_WORD}p")
        runs = "./w:r | ./w:*[not(self::w:del or self::w:moveFrom)]/w:r | ./w:sdt/w:sdtContent/w:r"
        return ["".join(run.text for run in each.xpath(runs)) for each in paragraphs]


def _paragraphs(root: Any, blocks: Container[str], skipped: Container[str]) -> list[str]:
    def pieces(element: Any) -> Iterator[str]:
        """A NUL, which no text holds, marks the end of a paragraph."""
        if isinstance(element.tag, str) and element.tag not in skipped:
            edge = "\0" if element.tag in blocks else ""
            yield (
                edge
                + (" " if element.tag == "lb" and element.get("break") != "no" else "")
                + (element.text or "")
            )
            for child in element:
                yield from pieces(child)
                yield child.tail or ""
            yield edge

    lines = (" ".join(_WRAPPED.sub("", each).split()) for each in "".join(pieces(root)).split("\0"))
    return list(filter(None, lines))
