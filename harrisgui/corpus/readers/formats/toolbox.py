"""Toolbox's standard format, and other texts whose lines start with a backslash code."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from harrisgui.corpus.readers.content import Content, check_tier_count, picked, text_of
from harrisgui.corpus.readers.transcription import Tier, choose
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


def read_toolbox(text: str, name: object, wanted: Sequence[str]) -> Content:
    fields = [each for each in parse_fields(text) if not each.marker.startswith("_")]
    values = defaultdict(list)
    for each in fields:
        if each.marker and each.value.strip():
            values[each.marker].append(" ".join(each.value.split()))
    check_tier_count(len(values), name)
    if "lx" in values and "tx" not in values:  # a lexicon: its examples, or else its headwords
        likeliest = ["\\xv" if "xv" in values else "\\lx"]
        read, warnings = picked((f"\\{each}" for each in values), wanted, likeliest), list[str]()
    else:
        read, warnings = choose([Tier(f"\\{each}", own) for each, own in values.items()], wanted)
    chosen = {marker for marker in values if read[f"\\{marker}"]}
    texts = [
        (title, text)
        for title, own in texts_in(fields)
        if (text := text_of(_utterances(own, chosen)))
    ]
    if fields and not fields[0].marker:
        warnings.append("what stands above the first marker is left out")
    return Content(texts, read, warnings)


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


def _utterances(fields: list[Field], chosen: set[str]) -> Iterator[str]:
    """Toolbox wraps a long sentence into several bundles of lines, all in one record."""
    pieces: list[str] = []
    in_record, opened, previous = False, "", ""
    for each in fields:
        starts_record = each.marker in RECORD_MARKERS
        in_record |= starts_record
        is_chosen = each.marker in chosen
        wraps = in_record and each.marker == opened != previous
        if starts_record or (not wraps if is_chosen else TRANSLATION.fullmatch(each.marker)):
            yield " ".join(pieces)
            pieces = []
        if is_chosen:
            pieces.append(each.value)
            opened = each.marker
        previous = each.marker
    yield " ".join(pieces)
