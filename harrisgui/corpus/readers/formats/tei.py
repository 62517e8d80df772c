"""TEI: the reading text of an edition or a corpus."""

from collections.abc import Sequence
from typing import Any

from harrisgui.corpus.readers.content import Content, content_of
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.corpus.readers.formats.markup import (
    BROKEN,
    UNSPACED,
    paragraphs,
    unwrapped,
    without_broken_words,
)
from harrisgui.runtime.patterns import pattern_of

_BLOCKS = (
    "p ab head l u item cell div lg sp stage label opener closer trailer byline dateline salute "
    "signed castItem titlePart docAuthor docDate docImprint epigraph argument figure addrLine "
    "div1 div2 div3 div4 line entry orth pron def gramGrp"
)
_BETWEEN_WORDS = {"s", "bibl", "pause", "vocal", "kinesic", "incident", "shift", "space"}
_PASSED_OVER, _OPENS = "passed-over", "opens"  # attributes of our own
_SKIPPED = (
    "teiHeader note fw del facsimile speaker standOff listWit wit witDetail figDesc desc am "
    "surplus fs spanGrp interpGrp linkGrp timeline rt index metamark listBibl listApp listPerson"
)
_PREFERRED = {"choice": ("corr", "expan", "reg"), "app": ("lem",), "rdgGrp": ("lem",)}
# Control characters, which XML cannot hold, mark where a word starts and ends and what is joined.
_START, _END, _JOIN, _UNBROKEN, _LINE = "\x01", "\x02", "\x03", "\x04", "\x05"
_HYPHEN_AT_END = pattern_of(rf"(?<=[\p{{L}}\p{{M}}])(?:(-|‐)|[\xad¬⸗]) ?{_LINE}[ {_LINE}]*+")
_GAP = pattern_of(f"( ?){_END}( ?){_START}( ?)")
_TOUCHING = pattern_of(rf"(?<!{UNSPACED}|\p{{Line_Break=SA}}){_END}{_START}")
_JOINED = pattern_of(f"(?:[-‐\xad¬⸗](?=[ {_END}]*+{_UNBROKEN}))?[ {_START}-{_UNBROKEN}]++")
_OPENING = pattern_of(r"[\p{Ps}\p{Pi}¿¡]+")


def read_tei(text: str, name: object, wanted: Sequence[str]) -> Content:
    root = parse_xml(text, name)
    for element in root.iter(*_PREFERRED):
        _keep_one_reading(element)
    for word in root.iter("w"):  # line breaks between its morphs are only layout
        word.text = None if _is_layout(word.text) else word.text
        for part in word:
            part.tail = None if _is_layout(part.tail) else part.tail
    _pair_quotes(root)
    lines = paragraphs(root, set(_BLOCKS.split()), set(_SKIPPED.split()), _edges)
    whole = _HYPHEN_AT_END.sub(lambda each: BROKEN * bool(each[1]), "\n".join(lines))
    lines = without_broken_words(whole).split("\n")
    return content_of(_spaced(unwrapped(line.replace(_LINE, "\n"))) for line in lines)


def _pair_quotes(root: Any) -> None:
    """Of the straight quotation marks in a sentence, every other one opens."""
    open_in = set[Any]()
    for mark in root.iter("pc", "c"):
        if mark.text == '"':
            open_in ^= {mark.getparent()}
            if mark.getparent() in open_in:
                mark.set(_OPENS, "")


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
    if element.get(_PASSED_OVER) is not None or element.get("type") == "noteAnchor":
        return None
    tag, join, parent = element.tag, element.get("join", ""), element.getparent()
    if tag in ("lb", "pb", "cb"):
        in_word = next(element.iterancestors("w"), None) is not None
        unsaid = _UNBROKEN if in_word else _LINE * (tag == "lb")
        return {"no": _UNBROKEN, "yes": "\n"}.get(element.get("break"), unsaid), ""
    if parent is not None and parent.tag == "w":
        return "", ""
    if tag in _BETWEEN_WORDS:
        return "\n", "\n" * (not (element.tail or "").strip())
    if tag == "w":
        before, after = _START, _END
        join = {"I": "right", "M": "both", "F": "left"}.get(element.get("part"), join)
    elif tag == "num" and any(map(_is_word, (element.getprevious(), element.getnext()))):
        before, after = _START, _END
    elif tag in ("pc", "c") and (mark := element.text or "").strip() not in ("", "-", "'", "’"):
        opens = _OPENING.fullmatch(mark) or element.get(_OPENS) is not None
        before, after = (_START, "") if opens else ("", _END)
    else:
        return "", ""
    return (
        _JOIN if join in ("left", "both") else before,
        _JOIN if join in ("right", "both") else after,
    )


def _is_word(element: Any) -> bool:
    return element is not None and next(element.iter("w"), None) is not None


def _spaced(line: str) -> str:
    """Where most words have spaces between them, those that have none are written together."""
    gaps = _GAP.findall(line)
    if 2 * sum(map(any, gaps)) <= len(gaps):
        line = _TOUCHING.sub(" ", line)
    return _JOINED.sub(
        lambda run: " " * (" " in run[0] and _JOIN not in run[0] and _UNBROKEN not in run[0]), line
    )
