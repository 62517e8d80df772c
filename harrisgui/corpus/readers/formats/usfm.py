"""USFM, the markup of Paratext's scripture translations."""

from collections.abc import Iterator, Mapping, Sequence

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.readers.content import Content, picked
from harrisgui.corpus.readers.formats.markup import unwrapped
from harrisgui.corpus.readers.lines import content_of_lines
from harrisgui.runtime.patterns import pattern_of

_VERSE = pattern_of(r"(?m)^[ \t]*(?:\\\w+ +(?:\d+ +)?){0,3}\\v \d")
_BOOK = pattern_of(r"\s*\\id [A-Z\d]{3}\b")
_STRUCTURE = pattern_of(r"(?m)^\\(?:c \d|mt\d? |toc\d |ip |h )|\\[a-z]+\*")
_INTERLINEAR = pattern_of(r"(?m)^\\(?:tx|t|lx|mb) ")
_MARKER = pattern_of(r"\\\+?([a-z][a-z\d]*(?:-(?:[se]|\d+))?)?(\*)?[ \t]?")
_GLUED_NUMBER = pattern_of(r"(?<=\\[cv])(?=\d)")
# Printed verse and chapter numbers whose end marker was forgotten.
_UNCLOSED = pattern_of(r"\\(vp|va|ca) ++[^\s\\]++(?![^\\]{0,99}+\\(?:\+|\1\*))")
_SPACE = pattern_of(r"~|//")
_NUMBER = pattern_of(r"\s*\S+")
_TEXT, _HEADINGS, _INTRODUCTION, _NOTES = "text", "headings", "introduction", "notes"
# By a marker's name without its level. An empty tier is no text at all.
_PARAGRAPHS = {
    marker: tier
    for tier, markers in {
        _TEXT: "p m po pr cls pmo pm pmc pmr pi mi nb pc ph b q qr qc qm qd lh li lf lim tr th thr "
        "thc tc tcr tcc d lit c v esbe",
        _HEADINGS: "mt mte ms s sp sd qa cd",
        _INTRODUCTION: "imt is ip ipc ipi im imi ipq imq ipr iq ib ili iot io iex imte ie",
        "": "id ide usfm sts rem h toc toca mr sr r cl cp periph restore esb",
    }.items()
    for marker in markers.split()
}
_SPANS = dict.fromkeys(("f", "fe", "ef"), _NOTES) | dict.fromkeys(
    ("x", "ex", "fig", "va", "vp", "ca", "rq", "ref", "ior", "cat", "fm", "pro", "ndx"), ""
)
_NUMBERED = {"c", "v", "f", "fe", "ef"}  # a number or a note's caller follows
_PLACES = ("id", "c", "v")  # book, chapter and verse
_NOTE_REFERENCES = {"fr", "fv", "xt"}


def is_usfm(head: str) -> bool:
    if _INTERLINEAR.search(head) or not head.lstrip().startswith("\\"):
        return False
    return bool(_VERSE.search(head) or (_BOOK.match(head) and _STRUCTURE.search(head)))


def read_usfm(text: str, name: object, wanted: Sequence[str]) -> Content:
    text = _UNCLOSED.sub(" ", _GLUED_NUMBER.sub(" ", text))
    found = [(tier, verse, "".join(pieces)) for tier, verse, pieces in _paragraphs(text) if tier]
    names = (tier for tier, _, line in found if line.strip())
    read = picked(names, wanted, [_TEXT, _HEADINGS, _INTRODUCTION])
    sentences = tuple(
        Sentence(unwrapped(_SPACE.sub(" ", line)), reference=verse)
        for tier, verse, line in found
        if read.get(tier)
    )
    lines = (each.text for each in sentences)
    return content_of_lines(lines, lambda: GlossedText("", sentences), read)


def _paragraphs(text: str) -> list[tuple[str, str, list[str]]]:
    """Each with its tier and its reference. A verse or a paragraph ends a note that was never
    closed, so that no more is lost."""
    paragraph = current = (_TEXT, "", list[str]())
    found, span, place = [paragraph], "", dict.fromkeys(_PLACES, "")
    for marker, closes, following in _marked(text):
        kind = marker.rstrip("0123456789-")
        if not closes and kind in place:
            place |= dict.fromkeys(_PLACES[_PLACES.index(kind) :], "")
            place[kind] = "".join(following.split()[:1])
        if closes:
            if marker == span:
                current, span = paragraph, ""
        elif kind in _PARAGRAPHS:
            paragraph = current = (_PARAGRAPHS[kind], _reference(place, _PARAGRAPHS[kind]), [])
            found.append(paragraph)
            span = ""
        elif kind in _SPANS and not span:
            current, span = (_SPANS[kind], paragraph[1], []), marker
            found.append(current)
        if not closes and kind in _NUMBERED and (number := _NUMBER.match(following)):
            following = following[number.end() :]
        if closes or kind not in _NOTE_REFERENCES:
            current[2].append(following)
    return found


def _reference(place: Mapping[str, str], tier: str) -> str:
    """A heading is no part of the verse before it."""
    numbers = ":".join(filter(None, [place["c"], place["v"] * (tier == _TEXT)]))
    return f"{place['id']} {numbers}".strip()


def _marked(text: str) -> Iterator[tuple[str, bool, str]]:
    """Each marker, whether it closes, and the text up to the next, without attributes."""
    marker, closes, start = "", False, 0
    for match in _MARKER.finditer(text + "\\"):
        following = text[start : match.start()]
        if match[2]:
            following = following.partition("|")[0]
        elif marker.endswith("-s"):  # a milestone that is left open ends with its line
            following = following.partition("\n")[2]
        yield marker, closes, following
        marker, closes = match[1] or "", bool(match[2])
        start = match.end(2) if closes else match.end()
