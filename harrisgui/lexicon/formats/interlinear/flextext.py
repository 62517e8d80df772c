"""FieldWorks' interlinear format, by its schema FlexInterlinear.xsd."""

import uuid
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Morph, Sentence, Word
from harrisgui.lexicon.formats.interlinear.columns import words_and_marks
from harrisgui.lexicon.formats.markup import DECLARATION, escape
from harrisgui.lexicon.model.morph_types import FIELDWORKS_TYPES, type_shown_by

_GUESS = ' analysisStatus="guess"'


def write_flextext(texts: Sequence[GlossedText]) -> Iterator[str]:
    yield from (DECLARATION, '<document version="2">')
    for text in texts:
        yield from _inside("interlinear-text", _text(text))
    yield "</document>"


def _inside(tag: str, lines: Iterable[str], attributes: str = "") -> Iterator[str]:
    yield f"  <{tag}{attributes}>"
    yield from (f"  {each}" for each in lines)
    yield f"  </{tag}>"


def _items(fields: Iterable[tuple[str, str, str]], attributes: str = "") -> Iterator[str]:
    for kind, language, text in fields:
        if text:
            named = f'type="{escape(kind)}" lang="{escape(language)}"{attributes}'
            yield f"  <item {named}>{escape(text)}</item>"


def _guid(medium: dict[str, str]) -> uuid.UUID:
    return uuid.uuid5(uuid.NAMESPACE_URL, medium.get("MEDIA_URL", ""))


def _text(text: GlossedText) -> Iterator[str]:
    has_title = any(each.kind == "title" for each in text.fields)
    yield from _items([("title", text.gloss_language, text.title * (not has_title)), *text.fields])
    yield from _inside("paragraphs", _paragraphs(text))
    languages = [f'  <language lang="{escape(text.language)}" vernacular="true"/>']
    if text.gloss_language != text.language:
        languages.append(f'  <language lang="{escape(text.gloss_language)}"/>')
    yield from _inside("languages", languages)
    if text.media:
        media = (
            f'  <media guid="{_guid(each)}" location="{escape(each.get("MEDIA_URL", ""))}"/>'
            for each in text.media
        )
        yield from _inside("media-files", media, ' offset-type=""')


def _paragraphs(text: GlossedText) -> Iterator[str]:
    numbered = enumerate(text.sentences, 1)
    for _, own in groupby(numbered, lambda each: each[1].paragraph or -each[0]):
        phrases = (line for _, sentence in own for line in _phrase(sentence, text))
        yield from _inside("paragraph", _inside("phrases", phrases))


def _phrase(sentence: Sentence, text: GlossedText) -> Iterator[str]:
    attributes = f' speaker="{escape(sentence.speaker)}"' * bool(sentence.speaker)
    if sentence.times:
        attributes += ' begin-time-offset="{}" end-time-offset="{}"'.format(*sentence.times)
        attributes += f' media-file="{_guid(text.media[0])}"' if text.media else ""
    # The markers and tiers of other programs mean nothing to FieldWorks.
    fields = [
        each if each.language else Field("note", text.gloss_language, f"{each.kind}: {each.text}")
        for each in sentence.fields
    ]
    words = (
        _inside("word", _word(each, text) if isinstance(each, Word) else _mark(each, text))
        for each in words_and_marks(sentence)
    )
    lines = [
        *_items([("txt", text.language, sentence.text)]),
        *_items(each for each in fields if each.kind == "segnum"),
        *_inside("words", (line for each in words for line in each)),
        *_items([("gls", text.gloss_language, sentence.translation)]),
        *_items(each for each in fields if each.kind != "segnum"),
    ]
    return _inside("phrase", lines, attributes)


def _mark(mark: str, text: GlossedText) -> Iterator[str]:
    return _items([("punct", text.language, mark)])


def _word(word: Word, text: GlossedText) -> Iterator[str]:
    yield from _items([("txt", text.language, word.form)])
    if analysis := word.analysis:
        status, language = _GUESS * word.is_guess, text.gloss_language
        if analysis.morphs:
            morphs = (line for each in analysis.morphs for line in _morph(each, text))
            yield from _inside("morphemes", morphs, status)
        own = [("gls", language, analysis.gloss), ("pos", language, analysis.pos)]
        yield from _items([*own, *analysis.fields], status)


def _morph(morph: Morph, text: GlossedText) -> Iterator[str]:
    morph_type = morph.type if morph.type in FIELDWORKS_TYPES else type_shown_by(morph.form)
    items = [
        ("txt", text.language, morph.form),
        ("cf", text.language, morph.lexeme),
        *(each for each in morph.fields if each.kind == "hn"),
        ("gls", text.gloss_language, morph.gloss),
        ("msa", text.gloss_language, morph.pos),
        *(each for each in morph.fields if each.kind != "hn"),
    ]
    return _inside("morph", _items(items), f' type="{morph_type}"')
