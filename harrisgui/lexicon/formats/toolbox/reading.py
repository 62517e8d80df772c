"""Finds the entries of a file, and the senses among an entry's fields."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from harrisgui.corpus.readers.files.decoding import read_text
from harrisgui.corpus.readers.roles import NATIONAL, REGIONAL
from harrisgui.lexicon.formats.incoming import (
    Dictionary,
    Lexeme,
    as_saved,
    lexeme_cells,
    numbered,
)
from harrisgui.lexicon.model.articles import MAIN, Article, Example, Sense, example_at, joined, tidy
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.morph_types import MORPH_TYPES, kind_of, type_shown_by, usual_type
from harrisgui.lexicon.storage.originals import TOOLBOX

OWN = "z"  # markers that begin so are by custom the user's own
VARIANTS = ("va", "a")  # the second holds the allomorphs for Toolbox's parser
TRANSLATIONS = ("xe", "xn", "xr")
# MDF names a language by its role. These tags stand in until the user says which they are.
VERNACULAR = "qaa-x-own"
ENDINGS = {MAIN: "e", NATIONAL: "n", REGIONAL: "r", VERNACULAR: "v"}
_LANGUAGES = {ending: tag for tag, ending in ENDINGS.items()}
_READ = ("hm", "lc", "ph", "ps", "sn", "xv", "xe", "nt", *VARIANTS)
_FIELD_START, _FIELD = re.compile(r"(?m)^(?=[ \t]*\\)"), re.compile(r"[ \t]*\\(\S*)")
_MEANING = re.compile(r"([gd])(?:([enrv])|_([A-Za-z]{2,3}(?:-\w+)*))")


@dataclass(eq=False, slots=True)
class Line:
    """A field, with the lines that continue it and the blank ones that follow."""

    marker: str
    value: str
    text: str
    number: int = 0


def lines_of(text: str) -> list[Line]:
    """Together their texts are the whole text, to the last space."""
    found, number = [], 1
    for own in _FIELD_START.split(text):
        if field := _FIELD.match(own):
            found.append(Line(field[1], tidy(own[field.end() :]), own, number))
        elif own:  # what stands above the first marker
            found.append(Line("", "", own, number))
        number += own.count("\n")
    return found


def text_of(lines: Iterable[Line]) -> str:
    return "".join(each.text for each in lines)


@lru_cache(1024)
def meaning_of(marker: str) -> tuple[str, str] | None:
    """`g` for a gloss or `d` for a definition, and its language."""
    if marker in ("g", "gl"):
        return "g", MAIN
    found = _MEANING.fullmatch(marker)
    return (found[1], found[3] or _LANGUAGES[found[2]]) if found else None


def read_toolbox(path: Path, encoding: str | None) -> Dictionary:
    """A subentry is an entry of its own, with the fields that follow it."""
    decoded = read_text(path, encoding)
    text, frame = as_saved(path, decoded)
    records: list[list[Line]] = [[]]
    for line in lines_of(text):
        if line.marker == "lx" or (line.marker == "se" and line.value):
            records.append([])
        records[-1].append(line)
    lexemes, parent = [], ""
    for lines in records[1:]:
        is_main = lines[0].marker == "lx"
        lexemes.append(read_entry(lines, "" if is_main else parent))
        parent = lexemes[-1].name if is_main and lines[0].value else "" if is_main else parent
    rows, notices = numbered(path, lexemes, decoded.notices(path), "are kept only for the export")
    glossed = Counter(
        tag
        for each in lexemes
        for sense in each.article.senses
        for tag in {*sense.glosses, *sense.definitions}
    )
    frame = frame._replace(text=text_of(records[0]))
    tags = [tag for tag, _ in glossed.most_common()]
    return Dictionary(path, rows, notices, TOOLBOX, lexemes, frame, (), tags)


def read_entry(lines: Sequence[Line], parent: str = "") -> Lexeme:
    values = defaultdict(list)
    for each in lines:
        if each.value:
            values[each.marker].append(each.value)
    form = lines[0].value
    own = {marker[1:]: texts[0] for marker, texts in values.items() if marker[:1] == OWN}
    if "status" in own and own["status"].lower() not in list(Status):  # the user's own \zstatus
        own = {}
    type, kind = own.get("type") or type_shown_by(form), own.get("morph_type", "")
    article = Article(
        usual_type(form, kind) if kind in MORPH_TYPES and kind != kind_of(type) else type,
        joined(values["lc"]),
        joined(values["ph"]),
        tuple(dict.fromkeys(each.value for each in variants_in(lines))),
        tuple(_senses(lines)),
    )
    cells = lexeme_cells(form, joined(values["nt"]), article, own)
    cells["homograph"] = joined(values["hm"][:1])
    number = lines[0].number
    return Lexeme(number, cells, article, text_of(lines), str(number), parent=parent)


def other_fields(lines: Sequence[Line]) -> list[str]:
    markers = dict.fromkeys(each.marker for each in lines[1:] if each.value)
    return [f"\\{each}" for each in markers if each not in _READ and not meaning_of(each)]


def variants_in(lines: Iterable[Line]) -> list[Line]:
    return [each for each in lines if each.marker in VARIANTS and each.value]


def sense_starts(lines: Sequence[Line]) -> list[int]:
    """Either order is found: `\\ps` above its `\\sn`s, or each `\\sn` above its `\\ps`."""
    starts: list[int] = []
    has: set[str] = set()
    for at, line in enumerate(lines):
        role = line.marker if line.marker in ("ps", "sn") else ""
        if not role and not (line.marker == "xv" or meaning_of(line.marker)):
            continue
        if role == "ps" and "meaning" in has and "ps" not in has:
            # After a gloss it is that sense's own, unless the sense had one from above.
            is_new = len(starts) > 1 and _heads_a_sense(lines[at + 1 :])
        else:
            is_new = role in has or (role == "sn" and "meaning" in has)
        if is_new or not starts:
            starts.append(at)
            has = set()
        has.add(role or "meaning")
    return starts


def _heads_a_sense(following: Sequence[Line]) -> bool:
    return any(each.marker == "sn" or meaning_of(each.marker) for each in following)


def _senses(lines: Sequence[Line]) -> Iterator[Sense]:
    starts, pos = sense_starts(lines), ""
    for start, stop in zip(starts, [*starts[1:], len(lines)], strict=False):
        own = lines[start:stop]
        texts: dict[str, dict[str, str]] = {"g": {}, "d": {}}
        for line in own:
            if line.marker == "ps":
                pos = line.value
            elif line.value and (meaning := meaning_of(line.marker)):
                known = texts[meaning[0]]
                known[meaning[1]] = joined([known.get(meaning[1], ""), line.value])
        examples = tuple(example for example, _ in examples_in(own))
        yield Sense("", pos, texts["g"], texts["d"], examples)


def examples_in(lines: Sequence[Line]) -> list[tuple[Example, list[Line]]]:
    """Each with its lines: the sentence, and the translations that follow it."""
    found: list[list[Line]] = []
    for line in lines:
        if line.marker == "xv":
            found.append([line])
        elif line.marker in TRANSLATIONS and found:
            found[-1].append(line)
    return [
        (example_at(place, own[0].value, said.value if (said := translation_in(own)) else ""), own)
        for place, own in enumerate(found)
        if own[0].value
    ]


def translation_in(example: Sequence[Line]) -> Line | None:
    written = (each for each in example[1:] if each.value)
    return min(written, key=lambda each: TRANSLATIONS.index(each.marker), default=None)
