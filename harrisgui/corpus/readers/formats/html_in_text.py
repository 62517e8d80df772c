"""Plain text in which HTML's tags and entities were left, as in corpora taken from the web.

Linguists write angle brackets too: s<um>ulat, <laugh>, the letter <b>. So a tag must have one of
HTML's names, and show that it is one by an end tag, an attribute or its place.
"""

import html
from collections import defaultdict
from collections.abc import Sequence
from html.entities import html5

import regex

from harrisgui.corpus.readers.content import Content
from harrisgui.corpus.readers.formats.markup import HTML_BLOCKS
from harrisgui.corpus.readers.formats.plain import read_plain
from harrisgui.corpus.text import normalize
from harrisgui.runtime.patterns import pattern_of

_BLOCKS = set(f"{HTML_BLOCKS} html head body title tbody thead tfoot nav img".split())
_HIDDEN = {"script", "style", "noscript", "rt", "rp"}  # with what they hold
_INLINE = (
    "a abbr audio b bdi bdo big button cite code col colgroup del dfn em embed font i iframe "
    "input ins kbd label link mark meta nobr o:p object option param picture q rb ruby s samp "
    "select small source span strike strong sub sup time tt u var video wbr"
)
_NAMES = {*_BLOCKS, *_HIDDEN, *_INLINE.split()}
_BREAKS = {"br", "hr"}
_OPEN_ENDED = {"p", "li"}  # HTML needs no end tag for these
# An excerpt may have lost their end tags, and they are nobody's notation.
_ONLY_HTML = pattern_of(r"strong|div|span|font|blockquote|center|html|body|tbody|wbr|h[1-6]")
_ATTRIBUTE = r"""\s++[\w:-]++(?:\s*+=\s*+(?:"[^"<]{0,9999}+"|'[^'<]{0,9999}+'|[^\s<>]++))?"""
_TAG = pattern_of(
    rf"<(?P<end>/)?(?P<name>[A-Za-z][A-Za-z\d:]{{0,11}}+)(?P<attributes>(?:{_ATTRIBUTE})*+)"
    r"\s*+(?P<empty>/)?>|<!--(?:(?!<!--).)*?-->|<!(?i:doctype)[^<>]*>",
    regex.DOTALL,
)
_ONE_EMPHASIS = pattern_of(r"<([biu])></\1>")  # which the writer may well have typed
_ENTITY = pattern_of(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|([A-Za-z][A-Za-z\d]{1,30}));")
_AFTER_A_SENTENCE = pattern_of(r"(?m)(?<=(?:^|[.!?。！？>\"”»])[ \t]*)")
_BEFORE_A_SENTENCE = pattern_of(r"(?m)[ \t]*+(?:$|[<\p{Lu}\p{Lo}\p{N}\"“«„])")
_AS_A_WORD = pattern_of(r"(?<=\p{L} |[(,] ?)<\w+>(?: \p{Ll}|[,.;:)])")
_GAP = "\0"  # where a block's tag stood; no text holds it
_GAPS_AT_AN_EDGE = pattern_of(r"(?m)^[ \t]*+\0[\0 \t]*+|(?<![\0 \t])[ \t]*+\0[\0 \t]*+$")
_GAPS = pattern_of(r"(?<![\0 \t])[ \t]*+\0[\0 \t]*+")
_LEAST_BREAKS = 3


def has_html(text: str) -> bool:
    if "&" in text and any(_character(each) != each[0] for each in _ENTITY.finditer(text)):
        return True
    tags = "".join(text[start:end] for start, end, _ in _tags(text)) if "<" in text else ""
    return bool(tags) and not _ONE_EMPHASIS.fullmatch(tags)


def read_html_in_text(text: str, name: object, wanted: Sequence[str]) -> Content:
    return read_plain(without_html(text), name, wanted)


def without_html(text: str) -> str:
    """Every line stays where it is."""
    for _ in range(2):  # a news feed escapes its HTML once more
        pieces, reached = [], 0
        for start, end, name in _tags(text):
            if start >= reached:
                gap = _GAP * (name in _BLOCKS)
                pieces += [text[reached:start], gap, "\n" * text.count("\n", start, end)]
            reached = max(reached, end)
        text = _ENTITY.sub(_character, "".join(pieces) + text[reached:])
    return normalize(_GAPS.sub(" ", _GAPS_AT_AN_EDGE.sub("", text)))


def _character(entity: regex.Match[str]) -> str:
    if entity[1] and f"{entity[1]};" not in html5:
        return entity[0]
    character = html.unescape(entity[0])
    return " " if character.isspace() else entity[0] if character == "\ufffd" else character


def _tags(text: str) -> list[tuple[int, int, str]]:
    """The extent and the name of each, in order. That of a script takes in the script."""
    tags, has_notation = [], False
    opened: dict[str, list[tuple[regex.Match[str], bool]]] = defaultdict(list)
    for tag in _TAG.finditer(text):
        name = (tag["name"] or "").lower()
        if not name:
            tags.append((*tag.span(), name))
        elif name not in _NAMES or (tag["attributes"] and "=" not in tag["attributes"]):
            has_notation = True
        elif tag["end"]:
            tags.append((*tag.span(), name))
            if opened[name]:
                first = opened[name].pop()[0]
                tags.append((first.start(), (tag if name in _HIDDEN else first).end(), name))
        elif tag["empty"]:
            tags.append((*tag.span(), name))
        else:
            opened[name].append((tag, bool(tag["attributes"])))
    unclosed = [(name, *each) for name, own in opened.items() for each in own]
    tags += [(*tag.span(), name) for name, tag, has_attributes in unclosed if has_attributes]
    bare = [(name, tag) for name, tag, has_attributes in unclosed if not has_attributes]
    has_notation |= any(name not in _BREAKS | _OPEN_ENDED for name, _ in bare)
    is_html, breaks = bool(tags), sum(name in _BREAKS for name, _ in bare)

    def is_tag(name: str, tag: regex.Match[str]) -> bool:
        is_a_word = bool(_AS_A_WORD.match(text, tag.start()))
        if name in _BREAKS:
            return is_html or not is_a_word or (breaks >= _LEAST_BREAKS and not has_notation)
        if name in _OPEN_ENDED:
            begins = _BEFORE_A_SENTENCE.match(text, tag.end())
            is_glued = text[tag.end() : tag.end() + 1].isalpha()
            if not _AFTER_A_SENTENCE.match(text, tag.start()):
                return False
            return (
                bool(begins or is_glued)
                if is_html
                else bool(begins) and (is_glued or not has_notation)
            )
        return is_html and bool(_ONLY_HTML.fullmatch(name))

    return sorted(tags + [(*tag.span(), name) for name, tag in bare if is_tag(name, tag)])
