"""The elements that we add to a LIFT file, as text: a tree of 200,000 entries is too slow."""

from collections.abc import Mapping
from datetime import UTC, datetime

from harrisgui.lexicon.formats.lift.reading import COMPONENT, OWN
from harrisgui.lexicon.formats.markup import escape
from harrisgui.lexicon.model.articles import Example, Sense


def date(time: str) -> str:
    return datetime.fromisoformat(time).astimezone(UTC).isoformat()[:19] + "Z"


def form(text: str, language: str, tag: str = "form") -> str:
    return f'<{tag} lang="{escape(language)}"><text>{escape(text)}</text></{tag}>'


def holding(tag: str, text: str, language: str) -> str:
    return text and f"<{tag}>{form(text, language)}</{tag}>"


def morph_type(name: str) -> str:
    return f'<trait name="morph-type" value="{escape(name)}"/>'


def variant(text: str, language: str, type: str) -> str:
    return f"<variant>{form(text, language)}{morph_type(type)}</variant>"


def own_field(name: str, text: str, language: str) -> str:
    return f'<field type="{OWN}{name}">{form(text, language)}</field>'


def component(name: str, place: int) -> str:
    """FieldWorks marks its own links as primary, and would not know one without the mark."""
    return (
        f'<relation type="{COMPONENT}" ref="{escape(name)}" order="{place}">'
        '<trait name="is-primary" value="true"/>'
        '<trait name="complex-form-type" value="Compound"/></relation>'
    )


def translation(text: str, language: str) -> str:
    return text and f'<translation type="Free translation">{form(text, language)}</translation>'


def example(own: Example, language: str, gloss_language: str) -> str:
    translated = translation(own.translation, gloss_language)
    source = own.source and f' source="{escape(own.source)}"'
    return f"<example{source}>{own.text and form(own.text, language)}{translated}</example>"


def sense(identifier: str, own: Sense, language: str, gloss_language: str) -> str:
    """Its glosses and definitions are under their languages' tags."""
    parts = [
        f'<sense id="{identifier}">',
        own.pos and f'<grammatical-info value="{escape(own.pos)}"/>',
        *(form(text, tag, "gloss") for tag, text in own.glosses.items()),
        _definition(own.definitions),
        *(example(each, language, gloss_language) for each in own.examples),
        "</sense>",
    ]
    return "\n".join(filter(None, parts))


def _definition(texts: Mapping[str, str]) -> str:
    forms = "".join(form(text, tag) for tag, text in texts.items())
    return forms and f"<definition>{forms}</definition>"
