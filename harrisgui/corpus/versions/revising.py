"""Makes a text's next version from new lines, so that the words that stay keep their addresses."""

import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b
from itertools import count, groupby
from typing import NamedTuple

import regex

from harrisgui.corpus.versions.comparing import Comparison, compare, compare_line, in_rising_order
from harrisgui.corpus.versions.version import (
    ORIGINAL,
    Position,
    Stretch,
    TextLine,
    Version,
    Wording,
)
from harrisgui.runtime.batches import paced

_SPREAD = 1000  # new lines that two copies put in one place get numbers apart, and do not mingle


class Difference(NamedTuple):
    line: int  # from 0; for one that is gone, in the old version
    old: str
    new: str


@dataclass
class Revising:
    """What makes one version of another."""

    before: Version
    wordings: dict[str, Wording | None] = field(default_factory=dict)  # None: as in the original
    positions: dict[str, Position] = field(default_factory=dict)
    differences: list[Difference] = field(default_factory=list)
    heirs: dict[int, int] = field(default_factory=dict)  # the line that a reworded one has become

    def after(self) -> Version:
        wordings = {**self.before.wordings, **self.wordings}
        return Version(
            self.before.original,
            {key: wording for key, wording in wordings.items() if wording},
            {**self.before.positions, **self.positions},
        )


def retype_lines(version: Version, texts: Mapping[int, str], words: regex.Pattern[str]) -> Revising:
    """`texts` are by the lines' numbers."""
    revising = Revising(version)
    for number, text in paced(sorted(texts.items())):
        line = version.line(number)
        found = compare_line(line.wording.text or "", text, words)
        _reword(revising, line.key, line, text, _kept_stretches(found, [line])[0])
        if not line.key.isdecimal():  # so that it stays, if the step that brought it is undone
            revising.positions[line.key] = line.position
        revising.differences.append(Difference(number, found.old[0], text))
        revising.heirs[number] = number
    return revising


def revise(version: Version, texts: Sequence[str], words: regex.Pattern[str]) -> Revising:
    """`texts` are all the lines of the next version."""
    lines, revising = version.lines(), Revising(version)
    found = compare([line.wording.text or "" for line in lines], texts, words)
    pairs, kept = found.pairs, _kept_stretches(found, lines)
    positions = _new_positions(found, lines)
    for number, text in enumerate(texts):
        if number in found.same and number not in positions:
            continue
        was = pairs.get(number)
        line = None if was is None else lines[was]
        key = line.key if line else _new_key(revising, positions[number], text)
        if number in positions:
            revising.positions[key] = positions[number]
        if number not in found.same and not _is_only_moved(line, text, kept[number]):
            _reword(revising, key, line, text, kept[number])
        revising.differences.append(Difference(number, "" if was is None else found.old[was], text))
    heirs = {run.old_line: run.new_line for run in found.runs}
    revising.heirs = heirs | {was: number for number, was in found.retyped.items()}
    for was in sorted(set(range(len(lines))).difference(pairs.values())):
        revising.wordings[lines[was].key] = Wording(None)
        revising.differences.append(Difference(was, found.old[was], ""))
    revising.differences.sort(key=lambda each: (each.line, bool(each.new)))
    return revising


def _is_only_moved(line: TextLine | None, text: str, kept: Sequence[Stretch]) -> bool:
    return line is not None and (line.wording.text, line.wording.stretches) == (text, tuple(kept))


def _reword(
    revising: Revising, key: str, line: TextLine | None, text: str, kept: Sequence[Stretch]
) -> None:
    if line and _is_back_to_original(revising.before, line, text, kept):
        revising.wordings[key] = None
        return
    earlier = line.wording.id if line else ""
    depth = 1 + max(map(_depth, [earlier, *(each.wording for each in kept)]))
    revising.wordings[key] = Wording(text, f"{depth}.{_digest(key, earlier, text)}", tuple(kept))


def _is_back_to_original(
    version: Version, line: TextLine, text: str, kept: Sequence[Stretch]
) -> bool:
    """Then the decisions on the words that had been retyped hold again."""
    if not line.key.isdecimal():
        return False
    original = version.original.wording(range(int(line.key), int(line.key) + 1))
    if original.text != text:
        return False
    _, length, _, origin = original.kept[0]
    has_strangers = any(own.origin - own.start != origin for own in kept if own.wording == ORIGINAL)
    left = (other.kept for key, other in version.wordings.items() if key != line.key)
    return not has_strangers and not any(
        own.wording == ORIGINAL and origin <= own.origin < origin + length
        for stretches in left
        for own in stretches
    )


def _kept_stretches(found: Comparison, lines: Sequence[TextLine]) -> dict[int, list[Stretch]]:
    """By the new line."""
    kept: dict[int, list[Stretch]] = defaultdict(list)
    for run in found.runs:
        for own in lines[run.old_line].wording.stretches:
            start = max(own.start, run.old_start)
            length = min(own.start + own.length, run.old_start + run.length) - start
            if length > 0:
                now, origin = run.new_start + start - run.old_start, own.origin + start - own.start
                kept[run.new_line].append(Stretch(now, length, own.wording, origin))
    for number, stretches in kept.items():
        stretches.sort(key=lambda own: (_depth(own.wording), own.wording, own.start))
        kept[number] = list(_rejoined(stretches, found.new[number]))
    return kept


def _rejoined(stretches: Sequence[Stretch], text: str) -> Iterator[Stretch]:
    """The halves of a line that was split are one again when it is joined."""
    last = stretches[0]
    for own in stretches[1:]:
        is_aligned = (own.wording, own.origin - own.start) == (
            last.wording,
            last.origin - last.start,
        )
        if is_aligned and text[last.start + last.length : own.start] == " ":
            last = last._replace(length=own.start + own.length - last.start)
        else:
            yield last
            last = own
    yield last


def _new_positions(found: Comparison, lines: Sequence[TextLine]) -> dict[int, Position]:
    """For the lines that are new or have moved."""
    pairs = sorted(found.pairs.items())
    rising = in_rising_order([was for _, was in pairs])
    stays = {pairs[at][0]: lines[pairs[at][1]].position for at in rising}
    positions: dict[int, Position] = {}
    for is_placed, group in groupby(range(len(found.new)), stays.__contains__):
        if not is_placed:
            numbers = list(group)
            low, high = stays.get(numbers[0] - 1, (-1,)), stays.get(numbers[-1] + 1)
            prefix = _between(low, high, zlib.crc32(found.new[numbers[0]].encode()) % _SPREAD)
            positions |= {number: (*prefix, at) for at, number in enumerate(numbers)}
    return positions


def _between(low: Position, high: Position | None, step: int) -> Position:
    """What the positions of some lines between two others begin with."""
    if len(low) > 1:
        beside = (*low[:-2], low[-2] + 1 + step)
        if high is None or beside < high[: len(beside)]:
            return beside
    if high and len(high) > len(low) and high[: len(low)] == low:
        return (*low, high[len(low)] - 1 - step)
    return (*low, step)


def _new_key(revising: Revising, position: Position, text: str) -> str:
    """Two copies that take in the same line agree on it."""
    keys = (f"n{_digest(position[0], text, number)}" for number in count())
    taken: Iterable[Mapping[str, object]] = (revising.before.wordings, revising.wordings)
    return next(key for key in keys if not any(key in some for some in taken))


def _depth(wording: str) -> int:
    return int(wording.partition(".")[0] or 0)


def _digest(*parts: object) -> str:
    return blake2b("\n".join(map(str, parts)).encode(), digest_size=8).hexdigest()
