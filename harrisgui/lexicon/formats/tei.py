"""TEI Lex-0."""

from collections.abc import Iterator
from pathlib import Path

from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.markup import DECLARATION, check_characters, escape, language_tag
from harrisgui.lexicon.formats.plain import write_lines
from harrisgui.lexicon.model.articles import Sense
from harrisgui.lexicon.model.morph_types import marked
from harrisgui.lexicon.model.records import Record

_NOTES = ("status", "count", "label", "parts", "morphs", "classes", "reviewer", "morph_type")


def write_tei(path: Path, export: Export) -> None:
    write_lines(path, _lines(export))


def _lines(export: Export) -> Iterator[str]:
    language = language_tag(export.language)
    yield f"""{DECLARATION}
<TEI xmlns="http://www.tei-c.org/ns/1.0" type="lex-0">
<teiHeader>
<fileDesc>
<titleStmt><title>{escape(export.title)}</title></titleStmt>
<publicationStmt><publisher/><availability status="unknown"><p/></availability></publicationStmt>
</fileDesc>
<profileDesc><langUsage>
<language ident="{language}" role="objectLanguage">{language}</language>
</langUsage></profileDesc>
</teiHeader>
<text><body>"""
    if not export.records:  # the schema allows no empty body
        yield "<p/>"
    for record in export.records:
        yield "\n".join(filter(None, _entry(record, export, language)))
    yield "</body></text></TEI>"


def _entry(record: Record, export: Export, language: str) -> Iterator[str]:
    article = export.article(record)
    check_characters(record, article)
    number = f' n="{record.homograph}"' if record.homograph else ""
    yield f'<entry xml:id="e_{record.id}" xml:lang="{language}"{number}>'
    spoken = article.pronunciation and f"<pron>{escape(article.pronunciation)}</pron>"
    yield _form("lemma", marked(record.form, article.type), spoken)
    yield article.citation and _form("citation", article.citation)
    yield from (_form("variant", each) for each in article.variants)
    yield from (_form("inflected", form) for form, _ in export.forms.get(record.id, ())[1:])
    yield _pos(record.pos)
    for name in _NOTES:
        if value := getattr(record, name):
            yield f'<note type="{name}">{escape(str(value))}</note>'
    yield record.note and f"<note>{escape(record.note)}</note>"
    for place, sense in enumerate(article.senses):
        yield f'<sense xml:id="s_{record.id}{f"_{place + 1}" if place else ""}">'
        yield _pos(sense.pos) if sense.pos != record.pos else ""
        yield from _meanings(export.tagged(record, sense), export.gloss_language_of(record))
        yield "</sense>"
    yield "</entry>"


def _form(type: str, text: str, more: str = "") -> str:
    return f'<form type="{type}"><orth>{escape(text)}</orth>{more}</form>'


def _pos(pos: str) -> str:
    return pos and f'<gramGrp><gram type="pos">{escape(pos)}</gram></gramGrp>'


def _meanings(sense: Sense, gloss_language: str) -> Iterator[str]:
    for tag, text in (*sense.glosses.items(), *sense.definitions.items()):
        yield f'<def xml:lang="{language_tag(tag)}">{escape(text)}</def>'
    for _, text, translation, source in sense.examples:
        translated = translation and (
            f'<cit type="translation" xml:lang="{language_tag(gloss_language)}">'
            f"<quote>{escape(translation)}</quote></cit>"
        )
        cited = source and f"<bibl>{escape(source)}</bibl>"
        yield f'<cit type="example"><quote>{escape(text)}</quote>{translated}{cited}</cit>'
