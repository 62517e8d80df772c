"""Names the entry and sense of each approved morph, so that FieldWorks finds them in our LIFT."""

from collections.abc import Sequence
from functools import cache, partial

from harrisgui.corpus.interlinear.glossed import (
    CIRCUMFIX,
    REDUPLICANT,
    Analysis,
    Field,
    GlossedText,
    Morph,
    Word,
)
from harrisgui.lexicon.model.articles import MAIN, type_of, written
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.morph_types import starred
from harrisgui.lexicon.storage.originals import gloss_language_of
from harrisgui.project.review.morph_entries import MorphEntries, as_listed

FIELDWORKS = "fieldworks"
LEXICON_FILE, TEXTS_FILE = "1-lexicon.lift", "2-texts.flextext"


class LinkedTexts:
    def __init__(self, texts: Sequence[GlossedText], lexicon: Lexicon) -> None:
        self._entries = MorphEntries(lexicon)
        self._without_sense: dict[str, None] = {}
        self.texts = list(map(self._text, texts))

    @property
    def notice(self) -> str:
        if not (lacking := self._without_sense):
            return ""
        return (
            f" (glosses that no accepted entry has, and that FieldWorks will leave out: "
            f"{len(lacking):,}, such as {next(iter(lacking))})"
        )

    def _text(self, text: GlossedText) -> GlossedText:
        link = cache(partial(self._morph, text.language, text.gloss_language))

        @cache
        def linked(analysis: Analysis) -> Analysis:
            # FieldWorks takes the morphs of a new word only if the word itself has a gloss.
            gloss = analysis.gloss or analysis.gloss_line * analysis.is_glossed
            return analysis._replace(morphs=tuple(map(link, analysis.morphs)), gloss=gloss)

        def word(own: Word) -> Word:
            return own if own.is_guess or not own.analysis else Word(own.form, linked(own.analysis))

        sentences = (each._replace(words=tuple(map(word, each.words))) for each in text.sentences)
        return text._replace(sentences=tuple(sentences))

    def _morph(self, language: str, gloss_language: str, morph: Morph) -> Morph:
        entry, sense = (morph.bare and self._entries.find(morph)) or (None, None)
        if entry and entry.status != Status.ACCEPTED:
            entry = sense = None
        if morph.gloss and morph.bare and not (sense and sense.glosses):
            self._without_sense[f"{morph.form} “{morph.gloss}”"] = None
        if not entry:
            return morph._replace(lexeme=morph.lexeme and starred(morph.lexeme, morph.type))
        fields = [each for each in morph.fields if each.kind != "hn"]
        fields += [Field("hn", language, str(entry.homograph))] * bool(entry.homograph)
        gloss, listed = morph.gloss, as_listed(morph)
        if sense and sense.glosses:
            main = gloss_language_of(entry) or gloss_language
            glosses = {main if tag == MAIN else tag: said for tag, said in sense.glosses.items()}
            if gloss_language in glosses:  # to the letter, as `go out` and not `go.out`
                gloss = gloss.replace(listed.gloss, glosses[gloss_language], 1)
            else:
                fields = [each for each in fields if each.kind != "gls"]
                fields += [Field("gls", *each) for each in glosses.items()]
                gloss = ""
        own_type = type_of(entry)
        keeps_type = own_type == CIRCUMFIX or morph.type not in ("", REDUPLICANT)
        return morph._replace(
            form=morph.form if listed.is_stem == morph.is_stem else listed.form,
            gloss=gloss,
            lexeme=starred(written(entry), own_type),
            type=morph.type if keeps_type else own_type,
            pos=morph.pos or (sense.pos if sense else ""),
            fields=tuple(fields),
        )
