"""The paragraphs of HTML, and of XML of no known kind."""

import html
from collections.abc import Callable, Container, Sequence
from typing import Any

import regex

from harrisgui.corpus.readers.content import Content, check_tier_count, content_of, picked
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

HTML_BLOCKS = (
    "address article aside blockquote br caption dd div dt figcaption footer h1 h2 h3 h4 h5 h6 "
    "header hr legend li main p pre section summary td th tr center figure table ul ol dl form"
)
_HTML_SKIPPED = "head script style template noscript rt rp svg nav select button"
UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\u3001-\u303f\uff01-\uff60ー]"
_WRAPPED = pattern_of(
    rf"(?<={UNSPACED})[ \t]*+\n\s*+(?={UNSPACED})|(?<=་)[ \t]*+\n\s*+(?=\p{{Tibetan}})"
)
_NOTE_NUMBER = pattern_of(r"\s*+(\[)?\(?(?:\d{1,4}|[a-z*†‡])[)\]]?\s*")
BROKEN = "\ufffe"  # stands for a hyphen at the end of a printed line
_HYPHENATED = pattern_of(rf"(?<!\w)(\w++)([-{BROKEN}])(?=(\w++))")
_LITERAL = pattern_of(r"(?s)<!\[CDATA\[((?:(?!<!\[CDATA\[).)*?)\]\]>")
_END = "\0"  # of a paragraph; no text holds it


def unwrapped(text: str) -> str:
    """On one line. A line break within Chinese, Japanese or Tibetan is no space."""
    return " ".join(_WRAPPED.sub("", text).split())


def without_broken_words(text: str) -> str:
    """A hyphen at a line's end stays if the text has the same word with one elsewhere."""
    if BROKEN not in text:
        return text
    own = {(a.lower(), b.lower()) for a, sign, b in _HYPHENATED.findall(text) if sign == "-"}

    def mend(found: regex.Match[str]) -> str:
        first, sign, second = found.groups()
        stays = sign == "-" or (first.lower(), second.lower()) in own or not second[0].islower()
        return first + "-" * stays

    return _HYPHENATED.sub(mend, text).replace(BROKEN, "-")


def paragraphs(
    root: Any,
    blocks: Container[str],
    skipped: Container[str] = (),
    edges: Callable[[Any], tuple[str, str] | None] = lambda element: ("", ""),
) -> list[str]:
    """`edges` gives what stands before and after an element's text, or None to leave it out."""
    pieces: list[str] = []

    def visit(element: Any) -> None:
        if isinstance(element.tag, str) and element.tag not in skipped and (own := edges(element)):
            before, after = (_END, _END) if element.tag in blocks else own
            pieces.append(before + (element.text or ""))
            for child in element:
                visit(child)
                pieces.append(child.tail or "")
            pieces.append(after)

    visit(root)
    return list(filter(None, map(unwrapped, "".join(pieces).split(_END))))


def parse_html(text: str, name: object) -> Any:
    from lxml import etree

    parser = etree.HTMLParser(
        no_network=True, remove_comments=True, remove_pis=True, encoding="utf-8"
    )
    # To HTML's parser, XHTML's <title/> opens a title that swallows the page.
    text = regex.sub(r"<(?:title|script|style)(?:\s[^<>]*)?/>", "", text)
    # It also takes XHTML's literal sections for comments.
    text = _LITERAL.sub(lambda section: html.escape(section[1]), text)
    root = etree.fromstring(text.encode(), parser) if text.strip() else None
    for problem in parser.error_log:
        if "depth" in problem.message.lower():
            raise HarrisError(f"{name}: the HTML is over the limit of {limits.DEPTH} levels")
        if problem.type_name in ("ERR_RESOURCE_LIMIT", "ERR_NO_MEMORY"):
            raise HarrisError(f"{name}: a part of the HTML is too long to be read")
    return etree.Element("html") if root is None else root


def html_lines(root: Any) -> list[str]:
    return paragraphs(root, set(HTML_BLOCKS.split()), set(_HTML_SKIPPED.split()), _html_edges)


def _html_edges(element: Any) -> tuple[str, str] | None:
    """A link to a note is left out, or its number would end the word before it."""
    is_link = element.tag == "a" and "#" in element.get("href", "")
    if is_link and (number := _NOTE_NUMBER.fullmatch("".join(element.itertext()))):
        is_raised = element.getparent().tag == "sup" or element.find(".//sup") is not None
        if is_raised or number[1]:
            return None
    return "", ""


def read_html(text: str, name: object, wanted: Sequence[str]) -> Content:
    return content_of(html_lines(parse_html(text, name)))


def read_xml(text: str, name: object, wanted: Sequence[str]) -> Content:
    """An element is a line, unless it stands in running text. Each such element is a tier."""
    lines: list[tuple[str, str]] = []

    def edges(element: Any) -> tuple[str, str]:
        """An empty element, such as a time or a verse number, stands between words."""
        return " " * (not element.text and not len(element)), ""

    def visit(element: Any) -> None:
        texts = (element.text, *(child.tail for child in element))
        if element.tag == "note" or any(each and each.strip() for each in texts):
            own = paragraphs(element, {"p", "br", "lb"}, {"note"}, edges)
            lines.extend((element.tag, line) for line in own)
            outermost = element.xpath("descendant-or-self::note[not(ancestor::note)]")
            lines.extend(("note", "".join(note.itertext())) for note in outermost)
        else:
            for child in element.iterchildren("*"):
                visit(child)

    visit(parse_xml(text, name))
    names = dict.fromkeys(tag for tag, _ in lines)
    check_tier_count(len(names), name)
    read = picked(names, wanted, names.keys() - {"note"} or names)
    warning = "this kind of XML is not known, so headers, notes or glosses may be among the text"
    return content_of((line for tag, line in lines if read[tag]), read, () if wanted else [warning])
