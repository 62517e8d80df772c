"""TEI Lex-0."""

from collections.abc import Iterator
from pathlib import Path

from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.markup import DECLARATION, escape, escaped, language_tag
from harrisgui.lexicon.formats.plain import write_lines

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
    for each in map(escaped, export.records):
        number = f' n="{each.homograph}"' if each.homograph else ""
        parts = [
            f'<entry xml:id="e_{each.id}" xml:lang="{language}"{number}>',
            f'<form type="lemma"><orth>{each.form}</orth></form>',
            each.pos and f'<gramGrp><gram type="pos">{each.pos}</gram></gramGrp>',
            *(
                f'<note type="{name}">{value}</note>'
                for name in _NOTES
                if (value := getattr(each, name))
            ),
            each.note and f"<note>{each.note}</note>",
            f'<sense xml:id="s_{each.id}">',
            each.gloss and f"<def>{each.gloss}</def>",
            each.example and f'<cit type="example"><quote>{each.example}</quote></cit>',
            "</sense></entry>",
        ]
        yield "\n".join(filter(None, parts))
    yield "</body></text></TEI>"
