"""LIFT 0.13, for FieldWorks."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harrisgui import __version__
from harrisgui.corpus.containers import parse_xml, read_markup
from harrisgui.corpus.tables import Table
from harrisgui.errors import HarrisError
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.incoming import entry_table
from harrisgui.lexicon.formats.markup import ANALYSIS_LANGUAGE, DECLARATION, escaped, language_tag
from harrisgui.lexicon.formats.plain import write_lines
from harrisgui.lexicon.records import LIST_SEPARATOR, PLUS

# FieldWorks calls an ordinary word a stem.
_MORPH_TYPES = {"word": "stem", "stem": "bound stem", "prefix": "prefix", "suffix": "suffix"}
_OURS = {
    "bound stem": "stem",
    "bound root": "stem",
    "prefix": "prefix",
    "proclitic": "prefix",
    "suffix": "suffix",
    "enclitic": "suffix",
}
# Columns that LIFT has no place for go into custom fields.
_FIELDS = {
    name: f"harrisgui-{name}"
    for name in ("status", "count", "label", "parts", "morphs", "classes", "reviewer")
}


def write_lift(path: Path, export: Export) -> None:
    write_lines(path, _lines(export))


def _text(text: object, language: str = ANALYSIS_LANGUAGE) -> str:
    return f'<form lang="{language}"><text>{text}</text></form>'


def _lines(export: Export) -> Iterator[str]:
    language, exported = language_tag(export.language), {record.id for record in export.records}
    yield DECLARATION
    yield f'<lift version="0.13" producer="harrisgui {__version__}">\n<header><fields>'
    yield from (
        f'<field tag="{tag}">{_text(f"The {name} of the entry in harrisgui")}</field>'
        for name, tag in _FIELDS.items()
    )
    yield "</fields></header>"
    for each in map(escaped, export.records):
        order = f' order="{each.homograph}"' if each.homograph else ""
        morph_type = (
            "phrase"
            if " " in each.form and each.morph_type == "word"
            else _MORPH_TYPES[each.morph_type]
        )
        parts = [
            f'<entry id="e_{each.id}" guid="{each.id}"{order}>',
            f"<lexical-unit>{_text(each.form, language)}</lexical-unit>",
            f'<trait name="morph-type" value="{morph_type}"/>',
            *(
                f'<field type="{tag}">{_text(value)}</field>'
                for name, tag in _FIELDS.items()
                if (value := getattr(each, name))
            ),
            *(
                f'<relation type="_component-lexeme" ref="e_{part}" order="{at}">'
                '<trait name="complex-form-type" value="Compound"/></relation>'
                for at, part in enumerate(export.parts.get(each.id, ()))
                if part in exported
            ),
            each.note and f"<note>{_text(each.note)}</note>",
            f'<sense id="s_{each.id}">',
            each.pos and f'<grammatical-info value="{each.pos}"/>',
            each.gloss and f'<gloss lang="{ANALYSIS_LANGUAGE}"><text>{each.gloss}</text></gloss>',
            each.example and f"<example>{_text(each.example, language)}</example>",
            "</sense></entry>",
        ]
        yield "\n".join(filter(None, parts))
    yield "</lift>"


def read_lift(path: Path, encoding: str | None) -> Table:
    """Leniently: real exports do not all fit the schema."""
    decoded = read_markup(path, encoding)
    root = parse_xml(decoded.text, path)
    if root.tag != "lift":
        raise HarrisError(f"{path}: this is not a LIFT file")
    entries = [each for each in root.iterfind("entry") if not each.get("dateDeleted")]
    forms = {each.get("id"): _form(each) for each in entries}
    return entry_table(
        path, ((each.sourceline, _cells(each, forms)) for each in entries), decoded.notices(path)
    )


def _first(element: Any, path: str) -> str:
    found = element.find(path)
    return "" if found is None else "".join(found.itertext())


def _form(entry: Any) -> str:
    return _first(entry, "lexical-unit/form/text") or _first(entry, "citation/form/text")


def _cells(entry: Any, forms: dict[str, str]) -> dict[str, str]:
    senses = entry.findall("sense")
    glosses = (
        _first(each, "gloss/text") or _first(each, "definition/form/text") for each in senses
    )
    compound = "relation[@type='_component-lexeme'][trait/@value='Compound']/@ref"
    parts = [forms.get(each, "") for each in entry.xpath(compound)]
    cells = {
        "form": _form(entry),
        "id": entry.get("guid", ""),
        "homograph": entry.get("order", ""),
        "morph_type": _OURS.get(
            "".join(entry.xpath("trait[@name='morph-type'][1]/@value")), "word"
        ),
        "pos": LIST_SEPARATOR.join(dict.fromkeys(entry.xpath("sense/grammatical-info/@value"))),
        "gloss": LIST_SEPARATOR.join(filter(None, glosses)),
        "note": LIST_SEPARATOR.join(
            _first(each, "form/text") for each in entry.xpath("note[not(@type)]")
        ),
        "parts": PLUS.join(parts) if len(parts) > 1 and all(parts) else "",
    }
    own = {field.get("type"): _first(field, "form/text") for field in entry.iterfind("field")}
    return cells | {name: own[tag] for name, tag in _FIELDS.items() if tag in own}
