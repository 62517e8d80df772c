"""Xigt, in which an item's text may be stretches of other items, such as p1[0:5]."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from harrisgui.corpus.interlinear.glossed import MARKS, UNKNOWN, GlossedText, Sentence
from harrisgui.corpus.readers.content import Content
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.corpus.readers.glossed.examples import Example, content_of_examples
from harrisgui.corpus.readers.glossed.spelling import unsegmented
from harrisgui.corpus.readers.lines import translations
from harrisgui.corpus.readers.roles import GLOSS, MORPHS
from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime.patterns import pattern_of

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_SELECTION = pattern_of(r"([+,]?)\s*([^\W\d][\w.-]*)(?:\[([^\]]*)\])?")
_STRETCH = pattern_of(r"([+,]?)\s*(\d{1,9}):(\d{1,9})")


def read_xigt(text: str, name: object, wanted: Sequence[str]) -> Content:
    examples = [_Igt(each).example() for each in parse_xml(text, name).iter("igt")]
    empty = sum(not each[0].text.strip() for each in examples)
    warning = f"examples with no tier of phrases or words are left out: {empty:,}"
    return content_of_examples([(GlossedText("", ()), examples)], None, [warning] * bool(empty))


class _Igt:
    def __init__(self, element: Any) -> None:
        self._element = element
        self._texts: dict[str, str] = {}
        for item in element.iterfind("tier/item"):  # a tier follows those that it is cut from
            selection = item.get("content") or item.get("segmentation", "")
            self._texts[item.get("id")] = item.text or self._selected(selection)

    def _selected(self, expression: str) -> str:
        """A comma stands for a space, and a plus for none."""
        pieces = []
        for joint, name, stretches in _SELECTION.findall(expression):
            text = self._texts.get(name, "")
            own = [
                " " * (j == ",") + text[int(a) : int(b)] for j, a, b in _STRETCH.findall(stretches)
            ]
            pieces += [" " * (joint == ","), *(own or [text])]
        return "".join(pieces)

    def _tiers(self, kind: str) -> list[Any]:
        return [each for each in self._element.iterfind("tier") if each.get("type") == kind]

    def _text(self, item: Any) -> str:
        return self._texts[item.get("id")].strip()

    def _under(self, tiers: Sequence[Any]) -> dict[str, list[Any]]:
        """Their items, by the item that each is aligned with or cut from."""
        found = defaultdict(list)
        for item in (each for tier in tiers for each in tier.iterfind("item")):
            if above := _SELECTION.match(item.get("alignment") or item.get("segmentation", "")):
                found[above[2]].append(item)
        return found

    def example(self) -> Example:
        phrases, words = (
            [each for tier in self._tiers(kind)[:1] for each in tier.iterfind("item")]
            for kind in ("phrases", "words")
        )
        morphs = self._under(self._tiers("morphemes")[:1])
        glosses = [self._under([each]) for each in self._tiers("glosses")]

        def gloss(item: Any) -> str:
            found = next(filter(None, (each.get(item.get("id")) for each in glosses)), [])
            return ".".join(self._text(each).strip(MARKS) for each in found)

        lines: dict[str, list[str]] = {MORPHS: [], GLOSS: []}
        for word in words:
            own = morphs.get(word.get("id"), [])
            if not any(map(gloss, own)) and (gloss(word) or not own):
                own = [word]
            forms = list(map(self._text, own))
            joints = ["=" if "=" in a[-1:] + b[:1] else "-" for a, b in pairwise(forms)]
            labels = [gloss(each) or UNKNOWN for each in own]
            for role, pieces in ((MORPHS, [e.strip(MARKS) or e for e in forms]), (GLOSS, labels)):
                lines[role].append("".join(map(str.__add__, pieces, [*joints, ""])))
        sentence = Sentence(
            " ".join(map(self._text, phrases)) or unsegmented(lines[MORPHS]),
            fields=translations(
                (
                    language_tag(tier.get(_LANGUAGE, "")),
                    " ".join(map(self._text, tier.iter("item"))),
                )
                for tier in self._tiers("translations")
            ),
            reference=self._element.get("id", ""),
        )
        return sentence, f"line {self._element.sourceline:,}", lines if glosses or morphs else {}
