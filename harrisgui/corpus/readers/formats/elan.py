"""ELAN's annotation documents."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from harrisgui.corpus.readers.content import check_tier_count
from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError

_ASSOCIATION = "Symbolic_Association"


@dataclass(frozen=True)
class Annotation:
    id: str
    value: str
    start: (
        int  # in milliseconds; one with no time of its own has that of its parent or a share of it
    )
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
    language: str = ""


def parse_elan(root: Any, name: object) -> list[ElanTier]:
    if root.tag != "ANNOTATION_DOCUMENT":
        raise HarrisError(f"{name}: this is not an ELAN file")
    check_tier_count(len(root.findall("TIER")), name)
    slots = {
        each.get("TIME_SLOT_ID"): int(time)
        for each in root.iter("TIME_SLOT")
        if (time := each.get("TIME_VALUE", "")).isdecimal() and len(time) < 16
    }
    _divide_evenly(slots, _parents_first(root.findall("TIER"), name))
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
        end, annotations = 0, []
        for each in _in_sequence(tier.findall("ANNOTATION/*")):
            timed, value = (
                aligned(each),
                " ".join((each.findtext("ANNOTATION_VALUE") or "").split()),
            )
            start = slots.get(timed.get("TIME_SLOT_REF1"), end)
            end = slots.get(timed.get("TIME_SLOT_REF2"), start)
            annotations.append(
                Annotation(each.get("ANNOTATION_ID"), value, start, end, each.get("ANNOTATION_REF"))
            )
        kind = tier.get("LINGUISTIC_TYPE_REF", "")
        declared = types.get(kind, {})
        language = language_tag(tier.get("LANG_REF", ""))
        return ElanTier(
            tier.get("TIER_ID", ""),
            tier.get("PARENT_REF"),
            tier.get("PARTICIPANT", "").strip(),
            kind,
            declared.get("CONSTRAINTS", ""),
            "CONTROLLED_VOCABULARY_REF" in declared,
            annotations,
            "" if language in ("und", "qaa", "mis", "zxx") else language,
        )

    return [parse_tier(each) for each in root.iterfind("TIER")]


def _parents_first(tiers: Sequence[Any], name: object) -> list[Any]:
    parents = {each.get("TIER_ID"): each.get("PARENT_REF") for each in tiers}

    def depth(tier: Any) -> int:
        above = {own := tier.get("TIER_ID")}
        while (own := parents.get(own)) and own not in above:
            above.add(own)
        if len(above) > limits.DEPTH:
            raise HarrisError(f"{name}: its tiers are over the limit of {limits.DEPTH} levels")
        return len(above)

    return sorted(tiers, key=depth)


def _divide_evenly(slots: dict[str, int], tiers: Iterable[Any]) -> None:
    """Gives times to the slots that have none, between those that their neighbours have."""
    for tier in tiers:
        aligned = tier.iterfind("ANNOTATION/ALIGNABLE_ANNOTATION")
        ends = {each.get("TIME_SLOT_REF1"): each.get("TIME_SLOT_REF2") for each in aligned}
        for first in [each for each in ends if each in slots]:
            chain = [first, ends.pop(first)]
            while chain[-1] not in slots and chain[-1] in ends:
                chain.append(ends.pop(chain[-1]))
            if len(chain) > 2 and chain[-1] in slots:
                start, length = slots[first], slots[chain[-1]] - slots[first]
                slots |= {e: start + length * at // (len(chain) - 1) for at, e in enumerate(chain)}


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


class Tree:
    """How the tiers, and their annotations, hang on each other."""

    def __init__(self, tiers: Sequence[ElanTier]) -> None:
        self.tiers = {each.name: each for each in tiers}
        # By an annotation's tier and id, those directly below it, each with its tier.
        self.children: dict[tuple[str, str], list[tuple[str, Annotation]]] = defaultdict(list)
        self._dividing: set[str] = set()
        self.undivided: set[str] = set()  # these may divide their parent, but hold whole lines
        for tier in self.tiers.values():
            if parent := self.tiers.get(tier.parent or ""):
                self._hang(tier, parent)

    def _hang(self, tier: ElanTier, parent: ElanTier) -> None:
        above = sorted(parent.annotations, key=lambda each: each.start)
        starts, owners = [each.start for each in above], set()
        own = sorted(tier.annotations, key=lambda each: 0 if each.parent else each.start)
        for each in own if above else ():
            owner = each.parent or above[max(bisect_right(starts, each.start) - 1, 0)].id
            self.children[parent.name, owner].append((tier.name, each))
            owners.add(owner)
        if tier.constraint != _ASSOCIATION and (tier.constraint or len(owners) < len(own)):
            self._dividing.add(tier.name)
            if len(owners) == len(own) and 4 * sum(" " in e.value for e in own) > len(own):
                self.undivided.add(tier.name)

    def ancestry(self, name: str) -> list[str]:
        """The tier, its parent, and so on."""
        names = {name: None}
        while (name := self.tiers[name].parent or "") in self.tiers and name not in names:
            names[name] = None
        return list(names)

    def divides(self, name: str) -> bool:
        """Whether an annotation of its parent may have several of this tier's."""
        return name in self._dividing

    def level(self, name: str) -> str:
        """The highest tier whose annotations go one to one with this one's."""
        names = self.ancestry(name)
        return next(filter(self.divides, names), names[-1])

    def line_tier(self, text: str) -> str:
        """The tier each of whose annotations is a line of that text. Single words that subdivide
        an annotation make one line."""
        top, held = self.level(text), text
        for _ in self.ancestry(text):
            annotations = self.tiers[top].annotations
            is_part = top == text or all(each.parent for each in annotations)
            if not (self.divides(top) and is_part and self._holds_words(held)):
                break
            top = held = self.level(self.tiers[top].parent or top)
        return top

    def _holds_words(self, name: str) -> bool:
        values = [each.value for each in self.tiers[name].annotations if each.value]
        return sum(" " in each for each in values) <= len(values) / 10
