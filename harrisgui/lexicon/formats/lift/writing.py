"""Writes new entries, and those of an imported file as they came but for the user's changes."""

import re
from collections.abc import Iterator
from pathlib import Path

from harrisgui import __version__
from harrisgui.lexicon.formats.export import OWN_COLUMNS, Export, own_fields
from harrisgui.lexicon.formats.lift import elements
from harrisgui.lexicon.formats.lift.amending import amended, parsed
from harrisgui.lexicon.formats.lift.reading import OWN, Element
from harrisgui.lexicon.formats.markup import DECLARATION, check_characters, language_tag
from harrisgui.lexicon.formats.plain import write_lines
from harrisgui.lexicon.model.articles import sense_id
from harrisgui.lexicon.model.morph_types import marked
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import fingerprint

UNLISTED = "qaa"  # what FieldWorks calls a language that has no code
_GUID = re.compile(r'\A(<entry\b[^>]*?\sguid=")([^"]*)')
_OWN_FIELD = re.compile(f'<field type="{OWN}(\\w+)"')


def write_lift(path: Path, export: Export) -> None:
    entries = list(_entries(export))
    used = {name for each in entries for name in _OWN_FIELD.findall(each)}
    before, _, after = _frame(export, used).rpartition("</lift>")
    write_lines(path, [DECLARATION, before.rstrip(), *entries, f"</lift>{after}"])


def _entries(export: Export) -> Iterator[str]:
    language = language_tag(export.language, UNLISTED)
    exported, guids = {record.id for record in export.records}, set[str]()
    left_over = []
    for each in export.in_order():
        if isinstance(each, str):
            left_over.append(each)
            continue
        # A link may lead out of the file, to an entry that FieldWorks has already.
        links = [
            name
            for part in export.parts.get(each.id, ())
            if (name := _name(export, part, part in exported))
        ]
        if not (source := export.sources.get(each.id)):
            yield _new(each, export, language, links)
            continue
        text, article = source.text, export.articles[each.id]
        if fingerprint(each.cells(), article) != source.origin.fingerprint:
            check_characters(each, article)
            text = amended(source, each, export, links)
        if guid := _GUID.match(text):
            if guid[2].lower() in guids:  # for which FieldWorks would refuse the whole file
                text = guid[1] + each.id + text[guid.end() :]
            guids.add(guid[2].lower())
        yield text
    for text in left_over:
        if not (guid := _GUID.match(text)) or guid[2].lower() not in guids:
            yield text


def _name(export: Export, entry: str, is_exported: bool) -> str:
    if source := export.sources.get(entry):
        return str(parsed(source.text).get("id", ""))
    return f"e_{entry}" if is_exported else ""


def _new(record: Record, export: Export, language: str, links: list[str]) -> str:
    article = export.article(record)
    check_characters(record, article)
    glossed = export.gloss_language_of(record)
    order = f' order="{record.homograph}"' if record.homograph else ""
    time = export.times.get(record.id)
    modified = f' dateModified="{elements.date(time)}"' if time else ""
    parts = [
        f'<entry id="e_{record.id}" guid="{record.id}"{order}{modified}>',
        elements.holding("lexical-unit", marked(record.form, article.type), language),
        elements.morph_type(article.type),
        elements.holding("citation", article.citation, language),
        elements.holding("pronunciation", article.pronunciation, language),
        *(elements.variant(each, language, article.type) for each in article.variants),
        *(elements.own_field(name, text, glossed) for name, text in own_fields(record).items()),
        *(elements.component(name, place) for place, name in enumerate(links)),
        elements.holding("note", record.note, glossed),
        *(
            elements.sense(
                sense_id(record.id, each.key), export.tagged(record, each), language, glossed
            )
            for each in article.senses
        ),
        "</entry>",
    ]
    return "\n".join(filter(None, parts))


def _frame(export: Export, used: set[str]) -> str:
    """The latest imported file's header, with the lists and fields that it lacks."""
    from lxml import etree

    ours = f'<lift version="0.13" producer="harrisgui {__version__}">\n</lift>'
    root, *others = [parsed(each.text) for each in export.frames] or [parsed(ours)]
    root.text = root.text or "\n"
    for other in others:
        for group, key in (("ranges", "id"), ("fields", "tag")):
            for each in other.findall(f"header/{group}/*"):
                _declare(root, group, key, each)
    for name in (*OWN_COLUMNS, "form"):
        if name in used:
            told = elements.form(f"The {name} of the entry in harrisgui", export.gloss_language)
            _declare(root, "fields", "tag", parsed(f'<field tag="{OWN}{name}">{told}</field>'))
    return str(etree.tostring(root.getroottree(), encoding="unicode"))


def _declare(root: Element, group: str, key: str, element: Element) -> None:
    if root.find("header") is None:
        root.insert(0, parsed("<header/>"))
    if (holder := root.find(f"header/{group}")) is None:
        root.find("header").append(holder := parsed(f"<{group}>\n</{group}>"))
    if all(each.get(key) != element.get(key) for each in holder):
        element.tail = "\n"
        holder.append(element)
