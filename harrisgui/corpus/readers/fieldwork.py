"""The utterances of ELAN and FieldWorks files."""

from collections.abc import Sequence
from typing import Any

import regex

from harrisgui import limits
from harrisgui.corpus.containers import parse_xml
from harrisgui.errors import HarrisError

_Utterances = list[tuple[int, str]]  # each with its start time
_OPENING = regex.compile(r"[\p{Ps}\p{Pi}¿¡]+")


def eaf_tiers(text: str, name: object) -> tuple[dict[str, _Utterances], list[str]]:
    """Every tier, and those that most likely hold the transcription."""
    # Not through pympi, which fails on real files whose tiers refer to subdivisions.
    root = parse_xml(text, name)
    if root.tag != "ANNOTATION_DOCUMENT":
        raise HarrisError(f"{name}: this is not an ELAN file")
    slots = {
        each.get("TIME_SLOT_ID"): each.get("TIME_VALUE", "") for each in root.iter("TIME_SLOT")
    }
    annotations = {each.get("ANNOTATION_ID"): each for each in root.iterfind("TIER/ANNOTATION/*")}

    def start(annotation: Any) -> str:
        for _ in range(limits.DEPTH):
            if (parent := annotation.get("ANNOTATION_REF")) is None:
                return str(slots.get(annotation.get("TIME_SLOT_REF1"), ""))
            if (annotation := annotations.get(parent)) is None:
                break
        raise HarrisError(f"{name}: an annotation refers to {parent!r}, which leads to no time")

    tiers: dict[str, _Utterances] = {}
    independent = set()
    for tier in root.iterfind("TIER"):
        time, utterances = 0, tiers.setdefault(tier.get("TIER_ID", ""), [])
        for annotation in tier.iterfind("ANNOTATION/*"):
            given = start(annotation)
            time = int(given) if given.isdecimal() else time  # a subdivision may have none
            value = annotation.findtext("ANNOTATION_VALUE") or ""
            utterances.append((time, " ".join(value.split())))
        if tier.get("PARENT_REF") is None:
            independent.add(tier.get("TIER_ID"))

    def weight(tier: str) -> tuple[bool, int]:
        size = sum(len(value) for _, value in tiers[tier])
        return bool(size) and tier in independent, size

    main = max(tiers, key=weight, default="")
    return tiers, [tier for tier in tiers if tier.partition("@")[0] == main.partition("@")[0]]


def eaf_lines(tiers: dict[str, _Utterances], chosen: Sequence[str]) -> list[str]:
    """In the order spoken."""
    utterances = [each for tier in chosen for each in tiers.get(tier, ())]
    return [value for _, value in sorted(utterances, key=lambda each: each[0])]


def flextext_texts(text: str, name: object) -> list[tuple[str, list[str]]]:
    """Each text's title, and a line for each of its phrases."""
    texts = list(parse_xml(text, name).iter("interlinear-text"))
    if not texts:
        raise HarrisError(f"{name}: this holds no interlinear text")
    return [
        (
            each.findtext("item[@type='title']") or str(number),
            [_phrase(phrase) for phrase in each.iterfind(".//phrases/*")],
        )
        for number, each in enumerate(texts, 1)
    ]


def _phrase(phrase: Any) -> str:
    if own := " ".join((phrase.findtext("item[@type='txt']") or "").split()):
        return own
    line, glued, quoting = "", True, False
    for word in phrase.iterfind("words/word"):
        if mark := (word.findtext("item[@type='punct']") or "").strip():
            opens = bool(_OPENING.fullmatch(mark)) or (mark == '"' and not quoting)
            line += " " * (opens and not glued) + mark
            glued, quoting = opens, quoting != (mark.count('"') % 2 == 1)
        else:
            morphs = (
                each.text or "" for each in word.iterfind("morphemes/morph/item[@type='txt']")
            )
            form = word.findtext("item[@type='txt']") or "".join(
                each.strip("-=") for each in morphs
            )
            line, glued = line + " " * (not glued) + form, False
    return " ".join(line.split())
