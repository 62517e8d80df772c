"""FieldWorks' interlinear texts, with their analyses."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from harrisgui.corpus.interlinear.glossed import (
    MARKS,
    Analysis,
    Field,
    GlossedText,
    Morph,
    Sentence,
    Word,
)
from harrisgui.corpus.readers.content import Content, text_of
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.corpus.readers.formats import flextext
from harrisgui.corpus.readers.formats.flextext import Unit, baseline, parse_flextext

_MARKED = {"prefix": "{}-", "suffix": "-{}", "infix": "-{}-", "proclitic": "{}=", "enclitic": "={}"}


def read_flextext(text: str, name: object, wanted: Sequence[str]) -> Content:
    content = flextext.read_flextext(text, name, wanted)
    read = [tier for tier, is_read in content.tiers.items() if is_read]
    return replace(content, lines=lambda: read_texts(text, name, read))


def read_texts(text: str, name: object, read: Collection[str]) -> list[GlossedText]:
    root = parse_xml(text, name)
    units = parse_flextext(root, name)
    return [_text(*each) for each in zip(units, root.iter("interlinear-text"), strict=True)]


def _items(unit: Unit) -> Iterator[tuple[str, str, str]]:
    yield from unit.items
    for part in unit.parts:
        yield from _items(part)


def _text(unit: Unit, element: Any) -> GlossedText:
    def main_language(kind: str) -> str:
        tags = Counter(tag for each, tag, said in _items(unit) if each == kind and said)
        return max(tags, key=tags.__getitem__, default="")

    language, gloss_language = main_language("txt"), main_language("gls")
    paragraphs: dict[Any, int] = {}
    sentences = [
        _sentence(phrase, own, gloss_language)._replace(
            paragraph=paragraphs.setdefault(own.getparent(), len(paragraphs) + 1)
        )
        for phrase, own in zip(unit.parts, element.iterfind(".//phrases/*"), strict=True)
    ]
    return GlossedText(
        text_of([unit.item("title")]),
        tuple(each for each in sentences if each.text),
        tuple({"MEDIA_URL": each.get("location", "")} for each in element.iterfind(".//media")),
        tuple(_fields(unit)),
        language,
        gloss_language,
    )


def _fields(unit: Unit) -> list[Field]:
    return [Field(kind, tag, text_of([said])) for kind, tag, said in unit.items if said]


def _taken(fields: list[Field], kind: str, language: str = "") -> str:
    """Takes the first such field out of the list."""
    for at, each in enumerate(fields):
        if each.kind == kind and language in ("", each.language):
            return fields.pop(at).text
    return ""


def _sentence(phrase: Unit, element: Any, language: str) -> Sentence:
    fields = _fields(phrase)
    _taken(fields, "txt")
    translation = _taken(fields, "gls", language) or _taken(fields, "gls")
    begin, end = (phrase.attributes.get(f"{each}-time-offset", "") for each in ("begin", "end"))
    is_timed = begin.isdecimal() and end.isdecimal() and len(begin + end) < 32
    words = (
        _word(word, own, language)
        for word, own in zip(phrase.parts, element.iterfind("words/word"), strict=True)
    )
    return Sentence(
        text_of([baseline(phrase)]),
        tuple(each for each in words if each.form),
        translation,
        phrase.attributes.get("speaker", ""),
        (int(begin), int(end)) if is_timed else None,
        tuple(fields),
    )


def _word(word: Unit, element: Any, language: str) -> Word:
    fields, morphs = _fields(word), tuple(_morph(each, language) for each in word.parts)
    form = _taken(fields, "txt") or "".join(each.bare for each in morphs)
    gloss, pos = _taken(fields, "gls", language), _taken(fields, "pos")
    if not (morphs or gloss or pos or fields):
        return Word(form)
    # The status of the morphs, where there is one, and otherwise that of any item.
    statuses = element.xpath("morphemes/@analysisStatus") or element.xpath(
        "morphemes//@analysisStatus" if morphs else "item/@analysisStatus"
    )
    is_guess = any(each.startswith("guess") for each in statuses)
    return Word(form, Analysis(morphs, gloss, pos, tuple(fields)), is_guess)


def _morph(morph: Unit, language: str) -> Morph:
    fields, morph_type = _fields(morph), morph.attributes.get("type", "")
    form, lexeme = _taken(fields, "txt"), _taken(fields, "cf")
    if (form := form or lexeme) == form.strip(MARKS):
        form = _MARKED.get(morph_type, "{}").format(form)
    gloss, pos = _taken(fields, "gls", language), _taken(fields, "msa")
    return Morph(form, gloss, lexeme, morph_type, pos, tuple(fields))
