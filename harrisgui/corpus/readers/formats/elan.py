"""ELAN's annotation documents."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from harrisgui.corpus.readers.content import Content, check_tier_count, content_of
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.corpus.readers.transcription import Tier, choose, in_order_spoken
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError


@dataclass(frozen=True)
class Annotation:
    id: str
    value: str
    start: int  # in milliseconds; one with no time of its own has that of its parent or neighbour
    end: int
    parent: str | None  # the annotation that it refers to


@dataclass(frozen=True)
class ElanTier:
    name: str
    parent: str | None
    participant: str
    linguistic_type: str
    constraint: str  # such as Symbolic_Subdivision
    has_vocabulary: bool
    annotations: list[Annotation]


def parse_elan(root: Any, name: object) -> list[ElanTier]:
    if root.tag != "ANNOTATION_DOCUMENT":
        raise HarrisError(f"{name}: this is not an ELAN file")
    check_tier_count(len(root.findall("TIER")), name)
    slots = {
        each.get("TIME_SLOT_ID"): int(time)
        for each in root.iter("TIME_SLOT")
        if (time := each.get("TIME_VALUE", "")).isdecimal() and len(time) < 16
    }
    by_id = {each.get("ANNOTATION_ID"): each for each in root.iterfind("TIER/ANNOTATION/*")}
    types = {each.get("LINGUISTIC_TYPE_ID"): each.attrib for each in root.iter("LINGUISTIC_TYPE")}

    def aligned(annotation: Any) -> Any:
        for _ in range(limits.DEPTH):
            if (parent := annotation.get("ANNOTATION_REF")) is None:
                return annotation
            if (annotation := by_id.get(parent)) is None:
                break
        raise HarrisError(f"{name}: an annotation refers to {parent!r}, which leads to no time")

    def parse_tier(tier: Any) -> ElanTier:
        start, annotations = 0, []
        for each in _in_sequence(tier.findall("ANNOTATION/*")):
            timed, value = (
                aligned(each),
                " ".join((each.findtext("ANNOTATION_VALUE") or "").split()),
            )
            start = slots.get(timed.get("TIME_SLOT_REF1"), start)
            end = slots.get(timed.get("TIME_SLOT_REF2"), start)
            annotations.append(
                Annotation(each.get("ANNOTATION_ID"), value, start, end, each.get("ANNOTATION_REF"))
            )
        kind = tier.get("LINGUISTIC_TYPE_REF", "")
        declared = types.get(kind, {})
        return ElanTier(
            tier.get("TIER_ID", ""),
            tier.get("PARENT_REF"),
            tier.get("PARTICIPANT", "").strip(),
            kind,
            declared.get("CONSTRAINTS", ""),
            "CONTROLLED_VOCABULARY_REF" in declared,
            annotations,
        )

    return [parse_tier(each) for each in root.iterfind("TIER")]


def _in_sequence(annotations: list[Any]) -> list[Any]:
    """The parts of a subdivision each name the one before, and may be stored in any order."""
    following = {each.get("PREVIOUS_ANNOTATION"): each for each in annotations}
    following.pop(None, None)
    ordered = {}
    for each in annotations:
        link = None if each.get("PREVIOUS_ANNOTATION") else each
        while link is not None and link not in ordered:
            ordered[link] = True
            link = following.get(link.get("ANNOTATION_ID"))
    return list(ordered | dict.fromkeys(annotations, True))


def read_elan(text: str, name: object, wanted: Sequence[str]) -> Content:
    parsed = {each.name: each for each in parse_elan(parse_xml(text, name), name)}
    tiers = list(map(_described, parsed.values()))
    read, warnings = choose(tiers, wanted)
    taken = [_in_phrases(each, parsed.get(each.parent or "")) for each in tiers if read[each.name]]
    return content_of(in_order_spoken(taken, read), read, warnings)


def holds_words(values: Sequence[str]) -> bool:
    return sum(" " in each for each in values) <= len(values) / 10


def _in_phrases(tier: Tier, parent: ElanTier | None) -> Tier:
    """Single words that subdivide their parent's annotation make one line."""
    if not parent or not holds_words(tier.values):
        return tier
    starts = sorted(each.start for each in parent.annotations)
    words = sorted(zip(tier.spans, tier.values, strict=True), key=lambda each: each[0][0])
    phrases = [list(own) for _, own in groupby(words, lambda each: bisect(starts, each[0][0]))]
    return replace(
        tier,
        values=[" ".join(word for _, word in own) for own in phrases],
        spans=[own[0][0] for own in phrases],
    )


def _described(tier: ElanTier) -> Tier:
    filled = [each for each in tier.annotations if each.value]
    return Tier(
        tier.name,
        [each.value for each in filled],
        [(each.start, each.end) for each in filled],
        tier.participant,
        tier.linguistic_type,
        tier.parent,
        tier.has_vocabulary,
    )
