"""A new ELAN file, in EAF 3.0, for texts that did not come from one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.readers.roles import role_of
from harrisgui.lexicon.formats.interlinear.elan_tiers import (
    CONSTRAINTS,
    ITEM,
    TYPES,
    Dependent,
    items_of,
    words_of,
)
from harrisgui.lexicon.formats.markup import DECLARATION, escape

_UNTIMED = 2000  # milliseconds for a sentence that has no time
_THEIR_ITEM = "item"  # a note or a reference is the user's, and no later export updates it
_MEDIA = ("MEDIA_URL", "RELATIVE_MEDIA_URL", "MIME_TYPE", "TIME_ORIGIN", "EXTRACTED_FROM")
_SCHEMA = (
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
    'xsi:noNamespaceSchemaLocation="http://www.mpi.nl/tools/elan/EAFv3.0.xsd"'
)


def has_time_line(text: GlossedText) -> bool:
    return bool(text.media) or any(each.times for each in text.sentences)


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

    def _add_below(self, parent: str, dependents: Iterable[Dependent], who: str) -> None:
        previous: dict[str, str] = {}
        for tier, kind, value, below in dependents:
            links = f'ANNOTATION_REF="{parent}"'
            if tier in previous:
                links += f' PREVIOUS_ANNOTATION="{previous[tier]}"'
            previous[tier] = self._add(f"{who}_{tier}", kind, value, parent, links)
            self._add_below(previous[tier], below, who)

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
        items = {
            f"gls-{text.gloss_language}": sentence.main_translation,
            "segnum": sentence.reference,
        }
        for kind, language, said in sentence.fields:
            kind = kind.partition("@")[0].rpartition("_phrase-")[2]
            name = f"{kind}-{language}" if language else "note" if role_of(kind) else kind
            items[name] = f"{items.get(name, '')} {said}".strip()
        said_of_it = [
            each if each.tier.startswith("phrase-gls-") else each._replace(type=_THEIR_ITEM)
            for each in items_of("phrase", items)
        ]
        self._add_below(phrase, [*said_of_it, *words_of(sentence, text)], who)


def write_elan(texts: Sequence[GlossedText], date: str) -> Iterator[str]:
    tiers = _Tiers()
    for text in texts:
        for sentence in text.sentences:
            tiers.add(sentence, text)
    yield DECLARATION
    about = f'AUTHOR="harrisgui" DATE="{date}" FORMAT="3.0" VERSION="3.0"'
    yield f"<ANNOTATION_DOCUMENT {about} {_SCHEMA}>"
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
    for name, constraint in (TYPES | {_THEIR_ITEM: TYPES[ITEM]}).items():
        own_type = f'LINGUISTIC_TYPE_ID="{name}" TIME_ALIGNABLE="false" CONSTRAINTS="{constraint}"'
        yield f"  <LINGUISTIC_TYPE {own_type}/>"
    for constraint, description in CONSTRAINTS.items():
        yield f'  <CONSTRAINT STEREOTYPE="{constraint}" DESCRIPTION="{description}"/>'
    yield "</ANNOTATION_DOCUMENT>"
