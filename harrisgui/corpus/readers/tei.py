"""TEI: the reading text of an edition or a corpus."""

from collections.abc import Sequence
from typing import Any

import regex

from harrisgui.corpus.containers import parse_xml
from harrisgui.corpus.readers.content import Content, content_of
from harrisgui.corpus.readers.markup import UNSPACED, paragraphs

_BLOCKS = "p ab head l u item cell div lg sp stage label opener closer trailer"
_PASSED_OVER = "passed-over"
_SKIPPED = (
    "teiHeader note fw del facsimile speaker standOff listWit wit witDetail figDesc desc am "
    "surplus fs spanGrp interpGrp linkGrp timeline rt index metamark"
)
_PREFERRED = {"choice": ("corr", "expan", "reg"), "app": ("lem",), "rdgGrp": ("lem",)}
# Control characters, which XML cannot hold, mark where a word starts and ends and what is joined.
_START, _END, _JOIN, _UNBROKEN = "\x01", "\x02", "\x03", "\x04"
_GAP = regex.compile(f"( ?){_END}( ?){_START}( ?)")
_TOUCHING = regex.compile(rf"(?<!{UNSPACED}|\p{{Line_Break=SA}}){_END}{_START}")
_JOINED = regex.compile(f"(?:[-‐\xad¬⸗](?=[ {_END}]*+{_UNBROKEN}))?[ {_START}-{_UNBROKEN}]++")
_OPENING = regex.compile(r"[\p{Ps}\p{Pi}¿¡]+")


def read_tei(text: str, name: object, wanted: Sequence[str]) -> Content:
    root = parse_xml(text, name)
    for element in root.iter(*_PREFERRED):
        _keep_one_reading(element)
    for word in root.iter("w"):  # line breaks between its morphs are only layout
        word.text = None if _is_layout(word.text) else word.text
        for part in word:
            part.tail = None if _is_layout(part.tail) else part.tail
    lines = paragraphs(root, set(_BLOCKS.split()), set(_SKIPPED.split()), _edges)
    return content_of(map(_spaced, lines))


def _is_layout(text: str | None) -> bool:
    return text is not None and text.isspace() and "\n" in text


def _keep_one_reading(element: Any) -> None:
    """The editor's, or else the first. The white space between readings is only layout."""
    readings = [each for each in element.iterchildren("*") if each.tag not in _SKIPPED.split()]
    preferred = _PREFERRED[element.tag]
    best = (each for each in readings if each.tag in preferred or each.find("lem") is not None)
    kept = next(best, readings[0] if readings else None)
    element.text = None if readings else element.text
    for each in readings:
        if each is not kept:
            each.set(_PASSED_OVER, "")
    for each in element:
        each.tail = None


def _edges(element: Any) -> tuple[str, str] | None:
    """What stands before and after an element's text, or None if that is left out."""
    if element.get(_PASSED_OVER) is not None:
        return None
    tag, join, parent = element.tag, element.get("join", ""), element.getparent()
    if tag in ("lb", "pb", "cb"):
        return (_UNBROKEN if element.get("break") == "no" else " " * (tag == "lb")), ""
    if parent is not None and parent.tag == "w":
        return "", ""
    if tag == "w":
        before, after = _START, _END
    elif tag in ("pc", "c") and (mark := element.text or "").strip() not in ("", "-", "'", "’"):
        before, after = (_START, "") if _OPENING.fullmatch(mark) else ("", _END)
    else:
        return "", ""
    return (
        _JOIN if join in ("left", "both") else before,
        _JOIN if join in ("right", "both") else after,
    )


def _spaced(line: str) -> str:
    """Where most words have spaces between them, those that have none are written together."""
    gaps = _GAP.findall(line)
    if 2 * sum(map(any, gaps)) <= len(gaps):
        line = _TOUCHING.sub(" ", line)
    return _JOINED.sub(
        lambda run: " " * (" " in run[0] and _JOIN not in run[0] and _UNBROKEN not in run[0]), line
    )
