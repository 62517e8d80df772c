"""TBX-Basic as ISO 30042:2008 has it, which is the version that translators' tools read."""

from collections.abc import Iterator
from pathlib import Path

from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.markup import DECLARATION, check_characters, escape, language_tag
from harrisgui.lexicon.formats.plain import write_lines
from harrisgui.lexicon.model.articles import LIST_SEPARATOR, Sense
from harrisgui.lexicon.model.records import Record
from harrisgui.runtime.errors import HarrisError

COUNTED_FORMS = "In the corpus: "  # begins a note
# TBX-Basic has these parts of speech, and "other".
_PARTS_OF_SPEECH = {
    **dict.fromkeys(("n", "noun"), "noun"),
    **dict.fromkeys(("v", "verb", "vi", "vt"), "verb"),
    **dict.fromkeys(("adj", "adjective"), "adjective"),
    **dict.fromkeys(("adv", "adverb"), "adverb"),
    **dict.fromkeys(("propn", "proper noun", "nprop"), "properNoun"),
}


def write_tbx(path: Path, export: Export) -> None:
    if not export.records:
        raise HarrisError("there are no terms to export, and a TBX file must hold at least one")
    write_lines(path, _lines(export))


def _lines(export: Export) -> Iterator[str]:
    yield f"""{DECLARATION}
<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">
<martif type="TBX-Basic" xml:lang="{language_tag(export.language)}">
<martifHeader>
<fileDesc>
<titleStmt><title>{escape(export.title)}</title></titleStmt>
<sourceDesc><p>Terms reviewed in harrisgui</p></sourceDesc>
</fileDesc>
<encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>
</martifHeader>
<text><body>"""
    for record in export.records:
        article = export.article(record)
        check_characters(record, article)
        for place, sense in enumerate(article.senses):  # a termbase has an entry for each concept
            yield f'<termEntry id="c_{record.id}{f"_{place + 1}" if place else ""}">'
            yield from filter(None, _concept(record, export.tagged(record, sense), export))
            yield "</termEntry>"
    yield "</body></text></martif>"


def _concept(record: Record, sense: Sense, export: Export) -> Iterator[str]:
    """A gloss in another language is the term's equivalent there."""
    own = language_tag(export.language)
    glosses = {language_tag(tag): text for tag, text in sense.glosses.items()}
    definitions = {language_tag(tag): text for tag, text in sense.definitions.items()}
    yield _element("note", record.note)
    for language in sorted(definitions.keys() - {own, *glosses}):  # a langSet needs a term
        yield _element("descrip", definitions[language], "definition", language)
    yield f'<langSet xml:lang="{own}">'
    yield _element("descrip", definitions.pop(own, ""), "definition")
    yield _element("note", glosses.pop(own, ""))
    yield from _term(record, sense, export)
    for variant in export.article(record).variants:
        yield f"<tig>{_element('term', variant)}{_element('termNote', 'variant', 'termType')}</tig>"
    yield "</langSet>"
    for language, gloss in glosses.items():
        yield f'<langSet xml:lang="{language}">'
        yield _element("descrip", definitions.pop(language, ""), "definition")
        yield from (f"<tig>{_element('term', each)}</tig>" for each in gloss.split(LIST_SEPARATOR))
        yield "</langSet>"


def _term(record: Record, sense: Sense, export: Export) -> Iterator[str]:
    yield f"<tig>{_element('term', record.form)}"
    pos = sense.pos and _PARTS_OF_SPEECH.get(sense.pos.lower().rstrip("."), "other")
    yield _element("termNote", pos, "partOfSpeech")
    yield from (_element("descrip", example.text, "context") for example in sense.examples)
    # As terms of their own, a translator's tool would offer the inflected forms as synonyms.
    forms = ", ".join(f"{form} ({n})" for form, n in export.forms.get(record.id, ()) if n)
    yield _element("note", forms and COUNTED_FORMS + forms)
    yield "</tig>"


def _element(name: str, text: str, type: str = "", language: str = "") -> str:
    attributes = f' type="{type}"' * bool(type) + f' xml:lang="{language}"' * bool(language)
    return text and f"<{name}{attributes}>{escape(text)}</{name}>"
