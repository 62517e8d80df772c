"""Gives a user's ELAN file back with their corrections, and with our tiers added or updated."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, MutableMapping, Sequence
from difflib import SequenceMatcher
from itertools import accumulate

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.readers.roles import APPROVED
from harrisgui.corpus.text import normalize
from harrisgui.lexicon.formats.interlinear.elan_corrections import corrected
from harrisgui.lexicon.formats.interlinear.elan_file import (
    ElanFile,
    Element,
    set_value,
    tier_of,
    value_of,
)
from harrisgui.lexicon.formats.interlinear.elan_tiers import (
    MORPH,
    STATUS_TIER,
    TYPES,
    Dependent,
    items_of,
    words_of,
)
from harrisgui.runtime.errors import HarrisError

_ENDING = re.compile(r"_((?:word|morph|phrase)-(?:txt|gls|pos|cf|msa|status|type)(?:-[\w-]*)?)$")
_WORDS, _TRANSLATION = "word-txt", "phrase-gls"


def amend_elan(
    source: str,
    text: GlossedText,
    as_read: Sequence[Sentence],
    relink: Callable[[MutableMapping[str, str]], object] = lambda link: None,
) -> str:
    """`as_read` are the sentences of `source`, and those of `text` name their annotations in
    `place`. `relink` may change the attributes of each link to a recording or another file."""
    file = ElanFile(source, text.title)
    amender, earlier = _Amender(file, text), {each.place: each for each in as_read}
    by_place = defaultdict(list)
    for sentence in text.sentences:
        if sentence.place:
            by_place[sentence.place].append(sentence)
    for place, own in by_place.items():
        amender.amend(_joined(own), earlier.get(place, Sentence("")))
    for link in file.root.xpath("HEADER/MEDIA_DESCRIPTOR | HEADER/LINKED_FILE_DESCRIPTOR"):
        relink(link.attrib)
    return file.written()


def _joined(sentences: Sequence[Sentence]) -> Sentence:
    """A line that was split is still one annotation."""
    return sentences[0]._replace(
        text=" ".join(each.text for each in sentences),
        words=tuple(word for each in sentences for word in each.words),
        translation=" ".join(dict.fromkeys(e.translation for e in sentences if e.translation)),
    )


def _role(ending: str) -> str:
    """A tier stays ours when the text's language is named later. Glosses have one for each."""
    parts = ending.split("-")
    return ending if parts[1] == "gls" else "-".join(parts[:2])


class _Amender:
    def __init__(self, file: ElanFile, text: GlossedText) -> None:
        self.file, self.text = file, text
        # A tier of the user's may have one of our types, but then not such a name.
        self.tiers: dict[tuple[str, str], Element] = {}  # by their parent's name and their role
        for name, tier in file.tiers.items():
            if tier.get("LINGUISTIC_TYPE_REF") in TYPES and (ending := _ENDING.search(name or "")):
                role = _role(ending[1])
                if "-gls" not in role or role.endswith(f"-gls-{text.gloss_language}"):
                    self.tiers.setdefault((tier.get("PARENT_REF"), role), tier)
        self.roles = {tier: role for (_, role), tier in self.tiers.items()}

    def amend(self, sentence: Sentence, as_read: Sentence) -> None:
        names = sentence.place.split()
        if missing := [each for each in names if each not in self.file.annotations]:
            raise HarrisError(f"{self.text.title}: the file has no annotation {missing[0]}")
        holders = [self.file.annotations[each] for each in names]
        values = corrected(list(map(value_of, holders)), sentence.text)
        if sentence.text.split() != as_read.text.split():
            for holder, value in zip(holders, values, strict=True):
                set_value(holder, value)
        words: list[list[Dependent]] = [[] for _ in holders]
        bounds, reached = list(accumulate(map(_letters, values[:-1]))), 0
        for word in words_of(sentence, self.text):
            words[bisect_right(bounds, reached)].append(word)
            reached += _letters(word.value)
        for holder, own in zip(holders, words, strict=True):
            self._update(holder, _WORDS, own, tier_of(holder).get("TIER_ID"))
        if sentence.translation.split() != as_read.translation.split():
            language, first = self.text.gloss_language, holders[0]
            items = items_of("phrase", {f"gls-{language}": sentence.translation})
            self._update(first, f"{_TRANSLATION}-{language}", items, tier_of(first).get("TIER_ID"))

    def _update(self, parent: Element, role: str, wanted: Sequence[Dependent], owner: str) -> None:
        """Make one tier of ours say this under `parent`. `owner` begins a new tier's name."""
        key = tier_of(parent).get("TIER_ID"), role
        if (tier := self.tiers.get(key)) is None:
            if not wanted:
                return
            tier = self.file.add_tier(owner, wanted[0].tier, wanted[0].type, tier_of(parent))
            self.tiers[key], self.roles[tier] = tier, role
        old = self.file.below(parent).get(tier, [])
        kept = _counterparts(old, wanted)
        for each in old:
            if each not in kept.values():
                self._remove(each)
        new = [
            kept[at] if at in kept else self.file.add_annotation(tier, parent)
            for at in range(len(wanted))
        ]
        self.file.chain(parent, tier, new)
        for annotation, dependent in zip(new, wanted, strict=True):
            self._fill(annotation, dependent, owner)

    def _fill(self, annotation: Element, wanted: Dependent, owner: str) -> None:
        there = {self.roles.get(tier): own for tier, own in self.file.below(annotation).items()}
        below: dict[str, list[Dependent]] = {role: [] for role in there if role}
        for each in wanted.below:
            below.setdefault(_role(each.tier), []).append(each)
        if (
            value_of(annotation) == wanted.value
            and APPROVED in map(value_of, there.get(STATUS_TIER, ()))
            and APPROVED not in (each.value for each in below[STATUS_TIER])
        ):
            return  # a guess does not replace what the file has as approved
        set_value(annotation, wanted.value)
        for role, own in below.items():
            self._update(annotation, role, own, owner)

    def _remove(self, annotation: Element) -> None:
        for each in self.file.with_descendants(annotation):
            if tier_of(each) not in self.roles and (value := value_of(each).strip()):
                held = f"your tier “{tier_of(each).get('TIER_ID')}” has “{' '.join(value.split())}”"
            elif each.get("ANNOTATION_ID") in self.file.linked:
                held = "you have a reference link"
            else:
                continue
            raise HarrisError(
                f"{self.text.title}: {held} on “{value_of(annotation)}” of the tier "
                f"“{tier_of(annotation).get('TIER_ID')}”, which is no longer so here; "
                "move or delete that in ELAN, and update the text"
            )
        self.file.remove(annotation)


def _counterparts(old: Sequence[Element], wanted: Sequence[Dependent]) -> dict[int, Element]:
    """The annotations that live on, with what the user has put under them, by their new places.
    A word may be respelt, but morphs that are cut otherwise are other morphs."""
    if not old:
        return {}
    values = list(map(value_of, old)), [each.value for each in wanted]
    kept: dict[int, Element] = {}
    for kind, a, b, c, d in SequenceMatcher(None, *values, autojunk=False).get_opcodes():
        if kind == "equal" or (b - a == d - c and wanted[c].type != MORPH):
            kept.update(zip(range(c, d), old[a:b], strict=True))
    return kept


def _letters(value: str) -> int:
    return len("".join(normalize(value).split()))
