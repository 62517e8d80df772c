"""FieldWorks' interlinear texts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from harrisgui.corpus.readers.content import Content, check_tier_count, picked, text_of
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_BASELINE = "txt"
_OPENING = pattern_of(r"[\p{Ps}\p{Pi}¿¡]")


@dataclass(frozen=True)
class Unit:
    """A text, whose parts are phrases, whose parts are words, whose parts are morphs."""

    items: list[tuple[str, str, str]]  # type, language and text
    parts: list["Unit"]
    attributes: dict[str, str]

    def item(self, kind: str) -> str:
        return next((text for each, _, text in self.items if each == kind and text), "")


def parse_flextext(root: Any, name: object) -> list[Unit]:
    def unit(element: Any, paths: Sequence[str]) -> Unit:
        items = [
            (each.get("type", ""), each.get("lang", ""), " ".join("".join(each.itertext()).split()))
            for each in element.iterfind("item")
        ]
        parts = [unit(each, paths[1:]) for each in element.iterfind(paths[0])] if paths else []
        return Unit(items, parts, dict(element.attrib))

    levels = (".//phrases/*", "words/word", "morphemes/morph")
    if not (texts := [unit(each, levels) for each in root.iter("interlinear-text")]):
        raise HarrisError(f"{name}: this holds no interlinear text")
    return texts


def read_flextext(text: str, name: object, wanted: Sequence[str]) -> Content:
    """Beside the baseline, each item of the phrases is a tier, such as gls-en."""
    texts = parse_flextext(parse_xml(text, name), name)

    def tiers_of(phrase: Unit) -> dict[str, str]:
        tiers = {_BASELINE: baseline(phrase)}
        for kind, tag, said in phrase.items:
            if said and kind != "segnum" and (kind != _BASELINE or said != tiers[_BASELINE]):
                tiers[f"{kind}-{tag}"] = f"{tiers.get(f'{kind}-{tag}', '')} {said}"
        return tiers

    phrases = [[tiers_of(phrase) for phrase in each.parts] for each in texts]
    read = picked((tier for own in phrases for each in own for tier in each), wanted, [_BASELINE])
    check_tier_count(len(read), name)
    titles = [each.item("title") or str(number) for number, each in enumerate(texts, 1)]
    lines = [[said for each in own for tier, said in each.items() if read[tier]] for own in phrases]
    return Content(
        [
            (title * (len(texts) > 1), text_of(own))
            for title, own in zip(titles, lines, strict=True)
        ],
        read,
    )


def baseline(phrase: Unit) -> str:
    """FieldWorks marks as punctuation whatever it does not analyse: numbers, foreign words."""
    if own := phrase.item(_BASELINE):
        return own
    pieces, glued, quoting, is_low = [], True, False, False
    for word in phrase.parts:
        mark = word.item("punct")
        if mark in ("–", "—"):
            pieces.append(f" {mark} ")
        elif is_low and mark[:1] in ("“", "‘"):  # these close what „ opened
            pieces.append(mark)
            glued = is_low = False
        elif mark:
            is_low |= mark[-1] in "„‚"
            quotes = mark[0] == '"' and not quoting
            is_word = any(map(str.isalnum, mark))
            stands_apart = quotes or _OPENING.match(mark) or (is_word and mark[0] not in ",.;:!?)")
            pieces.append(" " * bool(stands_apart and not glued) + mark)
            quoting ^= mark.count('"') % 2 == 1
            glued = bool(_OPENING.match(mark[-1])) or (mark[-1] == '"' and quoting) or mark == "-"
        else:
            morphs = (each.item(_BASELINE).strip("-=") for each in word.parts)
            pieces.append(" " * (not glued) + (word.item(_BASELINE) or "".join(morphs)))
            glued = False
    return " ".join("".join(pieces).split())
