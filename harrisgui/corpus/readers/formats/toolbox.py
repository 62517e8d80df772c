"""Toolbox's standard format, and other texts whose lines start with a backslash code."""

from collections import Counter
from dataclasses import dataclass

from harrisgui.corpus.readers.content import text_of
from harrisgui.runtime.patterns import pattern_of

_FIELD = pattern_of(r"[ \t]*\\(\S*)[ \t]?(.*)")
_MARKER = pattern_of(r"[ \t]*\\([\w@.-]+)(?:\s|$)")
RECORD_MARKERS = ("ref", "rf", "block", "utterance_id")
TRANSLATION = pattern_of(r"f[tenr]?\w?|l|t[fn]")
_LEAST_MARKED = 0.3  # of the lines; the others continue a field


@dataclass(frozen=True)
class Field:
    line: int
    marker: str  # without its backslash; empty for what stands above the first marker
    value: str  # with its spaces and line breaks, which align the columns of an interlinear text


def parse_fields(text: str) -> list[Field]:
    found: list[tuple[int, str, list[str]]] = [(1, "", [])]
    for number, line in enumerate(text.split("\n"), 1):
        if field := _FIELD.match(line):
            found.append((number, field[1], [field[2]]))
        else:
            found[-1][2].append(line)
    fields = [Field(line, marker, "\n".join(lines).rstrip()) for line, marker, lines in found]
    return fields if fields[0].value else fields[1:]


def is_toolbox(head: str) -> bool:
    lines = [line for line in head.split("\n") if line.strip()]
    found = [_MARKER.match(line) for line in lines]
    markers = Counter(each[1] for each in found if each)
    if markers["tx"] > 1 and len(markers) > 1:  # under a preface of any length
        return True
    if "_sh" in markers or (markers and found[0] and markers.keys() & {"tx", "ref", "lx"}):
        return bool(any(found[:5]))
    recur = any(count > 1 for count in markers.values())
    return (
        any(found[:5])
        and (recur or (all(found) and len(found) > 1))
        and markers.total() > _LEAST_MARKED * len(lines)
        and not markers.keys() & {"item", "ex", "gll"}  # LaTeX's
    )


def texts_in(fields: list[Field]) -> list[tuple[str, list[Field]]]:
    """Each with its title. Some files use \\id for sentences, and not for texts."""
    counts = Counter(each.marker for each in fields if each.value.strip())
    if not 1 < counts["id"] < max(counts[each] for each in RECORD_MARKERS):
        return [("", fields)]
    texts: list[tuple[str, list[Field]]] = [("", [])]
    for each in fields:
        if each.marker == "id":
            texts.append((text_of([each.value]), []))
        texts[-1][1].append(each)
    return texts
