"""FieldWorks' interlinear format, by its schema FlexInterlinear.xsd."""

import uuid
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Morph, Sentence, Word
from harrisgui.lexicon.formats.interlinear.columns import words_and_marks
from harrisgui.lexicon.formats.markup import DECLARATION, escape
from harrisgui.lexicon.model.morph_types import FIELDWORKS_TYPES, starred, type_shown_by

_STATUS = {True: ' analysisStatus="guess"', False: ' analysisStatus="humanApproved"'}
_VERNACULAR = ("txt", "cf", "punct")
_MORPH_ITEMS = ("txt", "cf", "hn", "gls", "msa")


def write_flextext(texts: Sequence[GlossedText]) -> Iterator[str]:
    yield from (DECLARATION, '<document version="2">')
    guids = _Guids()
    for text in texts:
        yield from _Text(text, guids).lines()
    yield "</document>"


class _Guids:
    """The same in every export, so that FieldWorks offers to merge; and none twice in a file."""

    def __init__(self) -> None:
        self._given: set[uuid.UUID] = set()
        self._names: Counter[tuple[uuid.UUID, str]] = Counter()

    def of(self, own: str, owner: uuid.UUID, name: str) -> uuid.UUID:
        try:
            if (guid := uuid.UUID(own)) not in self._given:
                self._given.add(guid)
                return guid
        except ValueError:
            pass  # it has none of its own
        self._names[owner, name] += 1
        return uuid.uuid5(owner, f"{self._names[owner, name]} {name!a}")


def _inside(tag: str, lines: Iterable[str], attributes: str = "") -> Iterator[str]:
    yield f"  <{tag}{attributes}>"
    yield from (f"  {each}" for each in lines)
    yield f"  </{tag}>"


class _Text:
    def __init__(self, text: GlossedText, guids: _Guids) -> None:
        self._text, self._guids = text, guids
        self._guid = guids.of(text.guid, uuid.NAMESPACE_URL, text.guid or text.title)
        self._is_vernacular = {text.language: True}
        self._is_vernacular.setdefault(text.gloss_language, False)
        self._origins = {e.get("MEDIA_URL", ""): e.get("TIME_ORIGIN", "") for e in text.media}
        self._first = next(iter(self._origins), "")
        recordings = [*self._origins, *(each.recording for each in text.sentences)]
        self._media = {
            each: guids.of("", self._guid, f"media {each}")
            for each in dict.fromkeys(filter(None, recordings))
        }

    def lines(self) -> Iterator[str]:
        return _inside("interlinear-text", self._parts(), f' guid="{self._guid}"')

    def _parts(self) -> Iterator[str]:
        text = self._text
        title = text.title * all(each.kind != "title" for each in text.fields)
        yield from self._items([("title", text.gloss_language, title), *text.fields])
        yield from _inside("paragraphs", self._paragraphs())
        languages = (  # only now are they all known
            f'  <language lang="{escape(tag)}"' + ' vernacular="true"' * is_vernacular + "/>"
            for tag, is_vernacular in self._is_vernacular.items()
        )
        yield from _inside("languages", languages)
        media = [f'  <media guid="{g}" location="{escape(at)}"/>' for at, g in self._media.items()]
        yield from _inside("media-files", media, ' offset-type=""') if media else ()

    def _items(self, fields: Iterable[tuple[str, str, str]], attributes: str = "") -> Iterator[str]:
        for kind, tag, said in fields:
            if said:
                if not tag:  # the markers and tiers of other programs mean nothing to FieldWorks
                    kind, tag, said = "note", self._text.gloss_language, f"{kind}: {said}"
                self._is_vernacular[tag] = self._is_vernacular.get(tag) or kind in _VERNACULAR
                named = f'type="{escape(kind)}" lang="{escape(tag)}"{attributes}'
                yield f"  <item {named}>{escape(said)}</item>"

    def _paragraphs(self) -> Iterator[str]:
        numbered = enumerate(self._text.sentences, 1)
        for _, own in groupby(numbered, lambda each: each[1].paragraph or -each[0]):
            phrases = (line for _, sentence in own for line in self._phrase(sentence))
            yield from _inside("paragraph", _inside("phrases", phrases))

    def _attributes(self, sentence: Sentence) -> str:
        guid = self._guids.of(sentence.guid, self._guid, sentence.reference or sentence.text)
        found = f' guid="{guid}"' + f' speaker="{escape(sentence.speaker)}"' * bool(
            sentence.speaker
        )
        recording = sentence.recording or self._first
        if sentence.times:
            origin = self._origins.get(recording, "")  # FieldWorks counts from the file's start
            begin, end = (e + (int(origin) if origin.isdecimal() else 0) for e in sentence.times)
            found += f' begin-time-offset="{begin}" end-time-offset="{end}"'
        if recording and (sentence.times or sentence.recording or sentence.speaker):
            found += f' media-file="{self._media[recording]}"'
        return found

    def _phrase(self, sentence: Sentence) -> Iterator[str]:
        text, fields = self._text, sentence.fields
        words = (_inside("word", self._word(each)) for each in words_and_marks(sentence))
        numbers = [each for each in fields if each.kind == "segnum"]
        lines = [
            *self._items([("txt", text.language, sentence.text)]),
            *self._items(numbers or [("segnum", text.gloss_language, sentence.reference)]),
            *_inside("words", (line for each in words for line in each)),
            *self._items([("gls", text.gloss_language, sentence.main_translation)]),
            *self._items(each for each in fields if each.kind != "segnum"),
        ]
        return _inside("phrase", lines, self._attributes(sentence))

    def _word(self, word: Word | str) -> Iterator[str]:
        if isinstance(word, str):
            yield from self._items([("punct", self._text.language, word)])
            return
        yield from self._items([("txt", self._text.language, word.form)])
        if analysis := word.analysis:
            status, language = _STATUS[word.is_guess], self._text.gloss_language
            if analysis.morphs:
                morphs = (line for each in analysis.morphs for line in self._morph(each))
                yield from _inside("morphemes", morphs, status)
            own = [("gls", language, analysis.gloss), ("pos", language, analysis.pos)]
            yield from self._items([*own, *analysis.fields], status)

    def _morph(self, morph: Morph) -> Iterator[str]:
        morph_type = morph.type if morph.type in FIELDWORKS_TYPES else type_shown_by(morph.form)
        language, gloss_language = self._text.language, self._text.gloss_language
        items = [
            *morph.fields,
            Field("txt", language, starred(morph.form, morph_type)),
            Field("cf", language, morph.lexeme),
            Field("gls", gloss_language, morph.sense_gloss),
            Field("msa", gloss_language, morph.pos),
        ]
        # Of several items of one type FieldWorks reads the last, so the main ones stay last.
        items.sort(key=lambda each: (*_MORPH_ITEMS, each.kind).index(each.kind))
        return _inside("morph", self._items(items), f' type="{morph_type}"')
