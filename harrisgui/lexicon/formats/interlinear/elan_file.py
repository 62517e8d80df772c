"""A user's ELAN file as a tree, in which symbolic annotations can be changed and all else stays."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.lexicon.formats.interlinear.elan_tiers import CONSTRAINTS, TYPES
from harrisgui.lexicon.formats.markup import DECLARATION, legal
from harrisgui.runtime.errors import HarrisError

Element = Any  # lxml's
# The schema's order, as far as anything is added.
_ORDER = ("HEADER", "TIME_ORDER", "TIER", "LINGUISTIC_TYPE", "LOCALE", "LANGUAGE", "CONSTRAINT")
_LAST_ID = "lastUsedAnnotationId"


def value_of(annotation: Element) -> str:
    return "".join(annotation.xpath("ANNOTATION_VALUE/text()"))


def set_value(annotation: Element, value: str) -> None:
    if (value := legal(value)) == value_of(annotation):
        return
    if (holder := annotation.find("ANNOTATION_VALUE")) is None:
        annotation.append(holder := annotation.makeelement("ANNOTATION_VALUE"))
    holder.text = value
    for comment in holder:
        comment.tail = None
    annotation.attrib.pop("CVE_REF", None)  # or ELAN would show the vocabulary's old entry


def tier_of(annotation: Element) -> Element:
    return annotation.getparent().getparent()


class ElanFile:
    def __init__(self, source: str, name: object) -> None:
        self.root = root = parse_xml(source, name, whole=True)
        if root.tag != "ANNOTATION_DOCUMENT" or root.find("HEADER") is None:
            raise HarrisError(f"{name}: this is not an ELAN file as ELAN writes them")
        self.tiers = {each.get("TIER_ID"): each for each in root.iterfind("TIER")}
        every = root.findall("TIER/ANNOTATION/*")
        self.annotations = {each.get("ANNOTATION_ID"): each for each in every}
        self.linked = {
            name
            for link in root.iterfind("REF_LINK_SET/*")
            for key in ("REF1", "REF2", "REFS")
            for name in link.get(key, "").split()
        }
        # By the annotation that they refer to, and their tier.
        self._below: dict[Element, dict[Element, list[Element]]] = defaultdict(dict)
        for each in every:
            if (parent := self.annotations.get(each.get("ANNOTATION_REF", ""))) is not None:
                self._below[parent].setdefault(tier_of(each), []).append(each)
        self._grown: set[Element] = set()
        self._indent = (root.text or "") if (root.text or "").isspace() else ""
        self._last_id = root.find(f"HEADER/PROPERTY[@NAME='{_LAST_ID}']")
        numbers = [name[1:] for name in self.annotations if name and name.startswith("a")]
        numbers.append(root.findtext(f"HEADER/PROPERTY[@NAME='{_LAST_ID}']", "").strip())
        self._used = max((int(each[:30]) for each in numbers if each.isdecimal()), default=0)

    def below(self, annotation: Element) -> dict[Element, list[Element]]:
        """By their tier, each in its order."""
        return {tier: _chained(own) for tier, own in self._below[annotation].items()}

    def with_descendants(self, annotation: Element) -> Iterator[Element]:
        yield annotation
        for own in self._below[annotation].values():
            for each in own:
                yield from self.with_descendants(each)

    def add_tier(self, owner: str, ending: str, kind: str, parent: Element) -> Element:
        names = (f"{owner}{f' {n}' * (n > 1)}_{ending}" for n in count(1))
        name = next(each for each in names if each not in self.tiers)
        about = {"LINGUISTIC_TYPE_REF": kind, "PARENT_REF": parent.get("TIER_ID", "")}
        if speaker := parent.get("PARTICIPANT"):
            about["PARTICIPANT"] = speaker
        tier = self.tiers[name] = self._add("TIER", about | {"TIER_ID": name})
        constraint = TYPES[kind]
        if self.root.find(f"LINGUISTIC_TYPE[@LINGUISTIC_TYPE_ID='{kind}']") is None:
            about = {"CONSTRAINTS": constraint, "GRAPHIC_REFERENCES": "false"}
            about |= {"LINGUISTIC_TYPE_ID": kind, "TIME_ALIGNABLE": "false"}
            self._add("LINGUISTIC_TYPE", about)
        if self.root.find(f"CONSTRAINT[@STEREOTYPE='{constraint}']") is None:
            about = {"DESCRIPTION": CONSTRAINTS[constraint], "STEREOTYPE": constraint}
            self._add("CONSTRAINT", about)
        return tier

    def add_annotation(self, tier: Element, parent: Element) -> Element:
        """It has no place among its like until `chain` gives it one."""
        self._used += 1
        about = {"ANNOTATION_ID": f"a{self._used}", "ANNOTATION_REF": parent.get("ANNOTATION_ID")}
        tier.append(wrapper := tier.makeelement("ANNOTATION"))
        wrapper.append(annotation := tier.makeelement("REF_ANNOTATION", about))
        annotation.append(tier.makeelement("ANNOTATION_VALUE"))
        self._grown.add(tier)
        return annotation

    def remove(self, annotation: Element) -> None:
        """With all that is below it."""
        for each in list(self.with_descendants(annotation)):
            tier_of(each).remove(each.getparent())

    def chain(self, parent: Element, tier: Element, annotations: list[Element]) -> None:
        self._below[parent][tier] = annotations
        for at, each in enumerate(annotations):
            if at:
                each.set("PREVIOUS_ANNOTATION", annotations[at - 1].get("ANNOTATION_ID"))
            else:
                each.attrib.pop("PREVIOUS_ANNOTATION", None)

    def written(self) -> str:
        from lxml import etree

        for tier in filter(self._grown.__contains__, self.tiers.values()):
            self._put_in_order(tier)
        if self._grown:
            if self._last_id is None:
                self._last_id = self.root.makeelement("PROPERTY", NAME=_LAST_ID)
                self.root.find("HEADER").append(self._last_id)
            self._last_id.text = str(self._used)
        return f"{DECLARATION}\n{etree.tostring(self.root.getroottree(), encoding='unicode')}\n"

    def _put_in_order(self, tier: Element) -> None:
        """That of the parents, since some programs go by the order in the file."""
        for parent in self.tiers[tier.get("PARENT_REF")].iterfind("ANNOTATION/*"):
            tier.extend(each.getparent() for each in _chained(self._below[parent].get(tier, [])))
        tier.text = inner = self._indent + self._indent.rpartition("\n")[2]
        for each in tier:
            each.tail = inner if each.getnext() is not None else self._indent

    def _add(self, tag: str, attributes: dict[str, str]) -> Element:
        earlier = _ORDER[: _ORDER.index(tag) + 1]
        last = next(each for each in reversed(self.root) if each.tag in earlier)
        last.addnext(element := self.root.makeelement(tag, attributes))
        element.tail, last.tail = last.tail, self._indent
        return element


def _chained(annotations: Sequence[Element]) -> list[Element]:
    following = {each.get("PREVIOUS_ANNOTATION"): each for each in annotations}
    ordered, name = [], None
    while (each := following.pop(name, None)) is not None:
        ordered.append(each)
        name = each.get("ANNOTATION_ID")
    return ordered if len(ordered) == len(annotations) else list(annotations)
