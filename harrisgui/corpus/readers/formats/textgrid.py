"""Praat's TextGrids: long, short and chronological.

To Praat, and so here, the file is a run of numbers and quoted strings, and all else is comment.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median

from harrisgui.corpus.interlinear.glossed import GlossedText
from harrisgui.corpus.readers.content import Content, check_tier_count
from harrisgui.corpus.readers.lines import (
    content_of_lines,
    media_of,
    recording_beside,
    timed_sentences,
)
from harrisgui.corpus.readers.transcription import Tier, choose, in_order_spoken
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_START = pattern_of(
    r'\s*(?:(?:File type\s*=\s*)?"ooTextFile[^"\n]*"\s*(?:Object class\s*=\s*)?"TextGrid"'
    r'|"Praat (chronological) TextGrid text file")'
)
_TOKEN = pattern_of(r'"((?:[^"]++|"")*+)"|!.*|\[[^\[\]\n]*\]|([^\s"=!\[]+)')
_NUMBER = pattern_of(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_NO_SPEECH = pattern_of(r"<[^<>]*>|_|sil|SIL|sp|spn")  # as a whole label
_CODE = pattern_of(
    r"(?i)(?<!\S)(?:[#*+@]|xxx|ipu_\d+|\{\w+\}|\((?:\.+|\d+\.\d+)\)|[<\[(]{1,2}"
    r"(?:sil|pause|noise|laugh|cough|breath|unk|unclear|unintelligible|inaudible)(?:s|ing|ter)?"
    r"[>\])]{1,2}"
    r")(?!\S)"
)
_TRIGRAPH = pattern_of(r"\\\S\S")
_WORD_SECONDS = 0.8  # most words are shorter, and most utterances longer


def is_textgrid(head: str) -> bool:
    return bool(_START.match(head))


class _Values:
    def __init__(self, text: str, start: int, name: object) -> None:
        self._text, self._name = text, name
        self._tokens = (
            each
            for each in _TOKEN.finditer(text, start)
            if each[1] is not None or _NUMBER.match(each[2] or "")
        )
        self._next = next(self._tokens, None)

    def __bool__(self) -> bool:
        return self._next is not None

    def damage(self) -> HarrisError:
        if self._next is None:
            return HarrisError(f"{self._name}: the TextGrid ends too early")
        line = self._text.count("\n", 0, self._next.start()) + 1
        return HarrisError(f"{self._name}: line {line}: the TextGrid is damaged here")

    def _take(self, group: int) -> str:
        if self._next is None or self._next[group] is None:
            raise self.damage()
        taken, self._next = self._next[group], next(self._tokens, None)
        return taken

    def string(self) -> str:
        return " ".join(self._take(1).replace('""', '"').split())

    def number(self) -> float:
        found = _NUMBER.match(self._take(2))
        assert found
        return float(found[0])

    def count(self) -> int:
        return int(max(min(self.number(), len(self._text)), 0))


def parse_textgrid(text: str, name: object) -> list[Tier]:
    if not (start := _START.match(text)):
        raise HarrisError(f"{name}: this is not a TextGrid saved as text")
    values, is_chronological = _Values(text, start.end(), name), bool(start[1])
    tiers: list[tuple[str, bool, list[tuple[float, float, str]]]] = []

    def take_item(tier: int) -> None:
        _, has_points, items = tiers[tier]
        time = values.number()
        items.append((time, time if has_points else values.number(), values.string()))

    values.number(), values.number()
    check_tier_count(count := values.count() if values else 0, name)
    for _ in range(count):
        has_points = values.string() != "IntervalTier"
        tiers.append((values.string(), has_points, []))
        values.number(), values.number()
        for _ in range(0 if is_chronological else values.count()):
            take_item(-1)
    while values:
        if not (is_chronological and 0 < (tier := values.count()) <= count):
            raise values.damage()
        take_item(tier - 1)

    made: dict[str, Tier] = {}
    for number, (title, has_points, items) in enumerate(tiers, 1):
        title = title if title and title not in made else f"{title} {number}".strip()
        items = [(start, end, _CODE.sub("", label).strip()) for start, end, label in items]
        said = [item for item in items if item[2] and not _NO_SPEECH.fullmatch(item[2])]
        # The Montreal aligner's "Ann - words".
        speaker = title.partition(" - ")[0] if " - " in title else ""
        labels, spans = [item[2] for item in said], [item[:2] for item in said]
        made[title] = Tier(title, labels, spans, speaker, labels_only=has_points)
    return list(made.values())


def read_textgrid(text: str, path: Path, wanted: Sequence[str]) -> Content:
    tiers = parse_textgrid(text, path)
    read, warnings = choose(tiers, wanted)
    tiers = [_in_phrases(each) if read[each.name] else each for each in tiers]
    lines = in_order_spoken(tiers, read)
    coded = next(filter(None, map(_TRIGRAPH.search, lines)), None)
    warning = "codes such as {} are read as typed; in Praat, convert them to Unicode first"
    warnings += [warning.format(coded[0])] if coded else []

    def described() -> GlossedText:
        media = media_of(recording_beside(path, path.stem))
        return GlossedText("", timed_sentences(tiers, read), media)

    return content_of_lines(lines, described, read, warnings)


def _in_phrases(tier: Tier) -> Tier:
    """A tier with an interval for each word gets a line for each stretch between pauses."""
    if not tier.values or median(end - start for start, end in tier.spans) > _WORD_SECONDS:
        return tier
    if sum(" " in each for each in tier.values) > len(tier.values) / 10:
        return tier
    phrases = list(_stretches(tier))
    return replace(
        tier, values=[" ".join(words) for _, words in phrases], spans=[span for span, _ in phrases]
    )


def _stretches(tier: Tier) -> Iterator[tuple[tuple[float, float], list[str]]]:
    first, last, words = 0.0, 0.0, list[str]()
    for (start, end), word in zip(tier.spans, tier.values, strict=True):
        if not words or start > last:
            yield (first, last), words
            first, words = start, []
        words.append(word)
        last = end
    yield (first, last), words
