"""Writes new entries, and those of an imported file as they came but for the user's changes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime
from pathlib import Path

from harrisgui.lexicon.formats.export import Export, own_fields
from harrisgui.lexicon.formats.toolbox import fields
from harrisgui.lexicon.formats.toolbox.amending import amended
from harrisgui.lexicon.formats.toolbox.reading import OWN, lines_of
from harrisgui.lexicon.model.morph_types import marked, type_shown_by
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import Frame, fingerprint

_OURS = Frame("\\_sh v3.0  400  MDF 4.0\n")
_DATE = re.compile(r"(?m)^([ \t]*\\dt)\b[ \t]*(\S*)")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def write_toolbox(path: Path, export: Export) -> None:
    frame = export.frames[0] if export.frames else _OURS
    pieces = [frame.text]
    for text in _records(export, frame.renamed):
        pieces += ["\n" * (pieces[-1][-1:] not in ("", "\n")), text]
    text = "".join(pieces).replace("\n", frame.line_end)
    try:  # Toolbox's own settings for the file name its encoding
        data = text.encode(frame.encoding)
    except UnicodeError:
        data = text.encode("utf-8")
    path.write_bytes(data)


def _records(export: Export, renamed: Mapping[str, str]) -> Iterator[str]:
    ordered = list(export.in_order())
    exported = {record.id for record in export.records}
    subentries = defaultdict(list)
    for each in ordered:
        source = None if isinstance(each, str) else export.sources.get(each.id)
        if source and source.parent in exported:
            subentries[source.parent].append(each)
    for each in ordered:
        if isinstance(each, str):
            yield each
        elif not (source := export.sources.get(each.id)):
            yield _new(each, export, renamed)
        elif source.parent not in exported:
            yield _as_it_came([each, *subentries[each.id]], export)  # type: ignore[list-item]


def _as_it_came(family: list[Record], export: Export) -> str:
    """An entry and its subentries are one record, with one date."""
    texts, times = [], []
    for record in family:
        source = export.sources[record.id]
        text = source.text
        if fingerprint(record.cells(), export.articles[record.id]) != source.origin.fingerprint:
            text = amended(source, record, export.articles[record.id])
            times += [export.times[record.id]] * (text != source.text)
        texts.append(text)
    if parent := export.sources[family[0].id].parent:  # which is not exported
        first, _, rest = texts[0].replace("\\se", "\\lx", 1).partition("\n")
        main = export.sources.get(parent)
        named = fields.line("mn", lines_of(main.text)[0].value).text if main else ""
        texts[0] = f"\n{first}\n{named}{rest}"
    text = "".join(each if each.endswith("\n") else f"{each}\n" for each in texts[:-1]) + texts[-1]
    return _dated(text, max(times)) if times else text


def _dated(text: str, time: str) -> str:
    if not (dates := list(_DATE.finditer(text))):
        return text
    day, last = datetime.fromisoformat(time).astimezone().date(), dates[-1]
    toolbox = f"{day.day:02}/{_MONTHS[day.month - 1]}/{day.year}"  # whatever the system's language
    date = day.isoformat() if re.match(r"\d{4}-", last[2]) else toolbox
    return f"{text[: last.start()]}{last[1]} {date}{text[last.end() :]}"


def _new(record: Record, export: Export, renamed: Mapping[str, str]) -> str:
    article = export.article(record)
    found = [
        ("lx", marked(record.form, article.type)),
        ("hm", str(record.homograph or "")),
        ("lc", article.citation),
        ("ph", article.pronunciation),
    ]
    found, pos = [each for each in found if each[1]], ""
    for number, sense in enumerate(article.senses, 1):
        found += [("ps", sense.pos)] * (sense.pos != pos)
        found += [("sn", str(number))] * (len(article.senses) > 1)
        found += fields.meanings(sense, renamed)
        pos = sense.pos
    found += [("va", each) for each in article.variants]
    found += [("nt", record.note)] * bool(record.note)
    own = own_fields(record) | {"morph_type": record.morph_type, "id": record.id}
    if article.type != type_shown_by(marked(record.form, article.type)):
        own["type"] = article.type
    found += [(OWN + name, text) for name, text in own.items()]
    return "\n" + "".join([f"\\{marker} {value}\n" for marker, value in found])
