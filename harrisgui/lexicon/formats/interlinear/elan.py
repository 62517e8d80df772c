"""ELAN's format, EAF 3.0. The tiers are named as ELAN names those of a FieldWorks text."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence, Word
from harrisgui.corpus.readers.glossed.tiers import APPROVED, GUESS, role_of
from harrisgui.lexicon.formats.interlinear.columns import words_and_marks
from harrisgui.lexicon.formats.markup import DECLARATION, escape

AUTHOR = 'AUTHOR="harrisgui"'
_UNTIMED = 2000  # milliseconds for a sentence that has no time
_SUBDIVISION, _ASSOCIATION = "Symbolic_Subdivision", "Symbolic_Association"
_TYPES = {"word": _SUBDIVISION, "morph": _SUBDIVISION, "item": _ASSOCIATION}
_MEDIA = ("MEDIA_URL", "RELATIVE_MEDIA_URL", "MIME_TYPE", "TIME_ORIGIN", "EXTRACTED_FROM")
_SCHEMA = (
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
    'xsi:noNamespaceSchemaLocation="http://www.mpi.nl/tools/elan/EAFv3.0.xsd"'
)


def recordings(texts: Sequence[GlossedText]) -> list[list[GlossedText]]:
    """A file has one time line. So a text with times needs its own, and the others share one."""
    timed = [each for each in texts if each.media or any(own.times for own in each.sentences)]
    rest = [each for each in texts if not any(each is own for own in timed)]
    return [[each] for each in timed] + [rest] * bool(rest)


class _Tiers:
    def __init__(self) -> None:
        self.times: list[int] = []
        self.annotations: dict[str, list[str]] = defaultdict(list)
        self.heads: dict[str, str] = {}
        self.ids = count(1)
        self._tier_of: dict[str, str] = {}
        self._speaker = ""
        self._free_from: dict[str, int] = {}

    def _add(self, tier: str, kind: str, value: str, parent: str, attributes: str) -> str:
        name, tag = f"a{next(self.ids)}", "REF_ANNOTATION" if parent else "ALIGNABLE_ANNOTATION"
        self._tier_of[name] = tier = escape(tier)
        self.heads[tier] = (
            f'TIER_ID="{tier}" LINGUISTIC_TYPE_REF="{kind}"'
            + f' PARTICIPANT="{escape(self._speaker)}"' * bool(self._speaker)
            + (f' PARENT_REF="{self._tier_of[parent]}"' if parent else "")
        )
        self.annotations[tier].append(
            f'    <ANNOTATION><{tag} ANNOTATION_ID="{name}" {attributes}>'
            f"<ANNOTATION_VALUE>{escape(value)}</ANNOTATION_VALUE></{tag}></ANNOTATION>"
        )
        return name

    def _part(self, tier: str, kind: str, value: str, parent: str, previous: str) -> str:
        follows = f' PREVIOUS_ANNOTATION="{previous}"' * bool(previous)
        return self._add(tier, kind, value, parent, f'ANNOTATION_REF="{parent}"{follows}')

    def _items(self, prefix: str, parent: str, items: dict[str, str]) -> None:
        for name, value in items.items():
            if value:
                self._part(f"{prefix}-{name}", "item", value, parent, "")

    def add(self, sentence: Sentence, text: GlossedText) -> None:
        self._speaker, latest = sentence.speaker, max(self.times[-1:], default=0)
        start, end = sentence.times or (latest, latest + _UNTIMED)
        # The annotations of one tier may not overlap.
        names = (f"{sentence.speaker or 'A'}{f' {n}' * (n > 1)}" for n in count(1))
        who = next(each for each in names if self._free_from.get(each, 0) <= start)
        self._free_from[who] = end
        self.times += [start, end]
        slots = f'TIME_SLOT_REF1="ts{len(self.times) - 1}" TIME_SLOT_REF2="ts{len(self.times)}"'
        phrase = self._add(f"{who}_phrase-txt-{text.language}", "phrase", sentence.text, "", slots)
        items = {f"gls-{text.gloss_language}": sentence.translation}
        for kind, language, said in sentence.fields:
            kind = kind.partition("@")[0].rpartition("_phrase-")[2]
            name = f"{kind}-{language}" if language else "note" if role_of(kind) else kind
            items[name] = f"{items.get(name, '')} {said}".strip()
        self._items(f"{who}_phrase", phrase, items)
        previous = ""
        for each in words_and_marks(sentence):
            form = each.form if isinstance(each, Word) else each
            previous = self._part(f"{who}_word-txt-{text.language}", "word", form, phrase, previous)
            if isinstance(each, Word):
                self._add_analysis(each, previous, who, text)

    def _add_analysis(self, word: Word, parent: str, who: str, text: GlossedText) -> None:
        if not (analysis := word.analysis):
            return
        language, previous = text.gloss_language, ""
        items = {f"gls-{language}": analysis.gloss, f"pos-{language}": analysis.pos}
        self._items(f"{who}_word", parent, items | {"status": GUESS if word.is_guess else APPROVED})
        for morph in analysis.morphs:
            tier = f"{who}_morph-txt-{text.language}"
            previous = self._part(tier, "morph", morph.form, parent, previous)
            items = {f"gls-{language}": morph.gloss, f"cf-{text.language}": morph.lexeme}
            items |= {f"msa-{language}": morph.pos, "type": morph.type}
            self._items(f"{who}_morph", previous, items)


def write_elan(texts: Sequence[GlossedText], date: str) -> Iterator[str]:
    tiers = _Tiers()
    for text in texts:
        for sentence in text.sentences:
            tiers.add(sentence, text)
    yield DECLARATION
    yield f'<ANNOTATION_DOCUMENT {AUTHOR} DATE="{date}" FORMAT="3.0" VERSION="3.0" {_SCHEMA}>'
    yield '  <HEADER MEDIA_FILE="" TIME_UNITS="milliseconds">'
    for medium in (each for text in texts for each in text.media):
        own = {"MEDIA_URL": "", "MIME_TYPE": "unknown"} | medium
        attributes = " ".join(f'{name}="{escape(own[name])}"' for name in _MEDIA if name in own)
        yield f"    <MEDIA_DESCRIPTOR {attributes}/>"
    yield f'    <PROPERTY NAME="lastUsedAnnotationId">{next(tiers.ids) - 1}</PROPERTY>'
    yield from ("  </HEADER>", "  <TIME_ORDER>")
    for number, time in sorted(enumerate(tiers.times, 1), key=lambda each: each[1]):
        yield f'    <TIME_SLOT TIME_SLOT_ID="ts{number}" TIME_VALUE="{time}"/>'
    yield "  </TIME_ORDER>"
    for name, head in tiers.heads.items():
        yield from (f"  <TIER {head}>", *tiers.annotations[name], "  </TIER>")
    yield '  <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="phrase" TIME_ALIGNABLE="true"/>'
    for name, constraint in _TYPES.items():
        own_type = f'LINGUISTIC_TYPE_ID="{name}" TIME_ALIGNABLE="false" CONSTRAINTS="{constraint}"'
        yield f"  <LINGUISTIC_TYPE {own_type}/>"
    yield f'  <CONSTRAINT STEREOTYPE="{_SUBDIVISION}" DESCRIPTION="Parts, in order"/>'
    yield f'  <CONSTRAINT STEREOTYPE="{_ASSOCIATION}" DESCRIPTION="One to one"/>'
    yield "</ANNOTATION_DOCUMENT>"
