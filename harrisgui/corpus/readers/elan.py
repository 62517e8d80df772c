"""ELAN's annotation documents. Not through pympi, which fails on references to subdivisions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from harrisgui import limits
from harrisgui.corpus.containers import parse_xml
from harrisgui.corpus.readers.content import Content, check_tier_count, content_of, picked
from harrisgui.corpus.readers.transcription import Tier, in_order_spoken, transcriptions
from harrisgui.errors import HarrisError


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
        for each in tier.iterfind("ANNOTATION/*"):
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


def read_elan(text: str, name: object, wanted: Sequence[str]) -> Content:
    tiers = [_described(each) for each in parse_elan(parse_xml(text, name), name)]
    read = picked((each.name for each in tiers), wanted, transcriptions(tiers))
    return content_of(in_order_spoken(tiers, read), read)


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
