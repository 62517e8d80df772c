"""A version of a text: the original, with other wordings and positions for some of its lines.

A place is addressed in the oldest wording that had it. So a word keeps its address, and the
decisions about it, wherever it moves, and all copies of a project agree on that address.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from harrisgui.runtime.arrays import Ints

ORIGINAL = ""  # in the place of a wording's id

Position = tuple[int, ...]  # lines are in the order of these; the original's nth has (n,)


class Stretch(NamedTuple):
    """Characters of a line that an earlier wording had too."""

    start: int
    length: int
    wording: str
    origin: int  # where they start in that wording, or in the whole original


class Wording(NamedTuple):
    text: str | None  # None for a line that is gone
    id: str = ORIGINAL  # how many wordings lie before it, a dot, and a digest
    kept: tuple[Stretch, ...] = ()  # the oldest first

    @property
    def stretches(self) -> tuple[Stretch, ...]:
        return (*self.kept, Stretch(0, len(self.text or ""), self.id, 0)) if self.id else self.kept

    def address(self, start: int, end: int) -> tuple[int, int, str]:
        """The same characters in the oldest wording that had them together."""
        stretches = self.stretches or (Stretch(0, 0, ORIGINAL, 0),)
        holders = (own for own in stretches if _holds(own.start, own.length, start, end))
        first, _, wording, origin = next(holders, stretches[-1])
        return origin + start - first, origin + end - first, wording


class TextLine(NamedTuple):
    key: str  # its number in the original, from 0, or else a digest
    position: Position
    wording: Wording


@dataclass(frozen=True)
class Original:
    text: str

    @cached_property
    def line_starts(self) -> Ints:
        """With that of a line after the last."""
        codes = np.frombuffer(self.text.encode("utf-32-le", "surrogatepass"), dtype=np.int32)
        return np.concatenate([[0], np.flatnonzero(codes == ord("\n")) + 1, [len(codes) + 1]])

    def __len__(self) -> int:
        return len(self.line_starts) - 1

    def wording(self, lines: range) -> Wording:
        start, end = int(self.line_starts[lines.start]), int(self.line_starts[lines.stop]) - 1
        return Wording(self.text[start:end], kept=(Stretch(0, end - start, ORIGINAL, start),))


class _Piece(NamedTuple):
    """A line, or all the lines of the original between two changes."""

    start: int
    first_line: int
    wording: Wording
    lines: range | TextLine


@dataclass(frozen=True)
class Version:
    original: Original
    wordings: Mapping[str, Wording] = field(default_factory=dict)  # by the line's key
    positions: Mapping[str, Position] = field(default_factory=dict)

    @cached_property
    def text(self) -> str:
        return "\n".join(piece.wording.text or "" for piece in self._pieces)

    def lines(self) -> list[TextLine]:
        return [
            line
            for piece in self._pieces
            for line in (
                map(self._original_line, piece.lines)
                if isinstance(piece.lines, range)
                else [piece.lines]
            )
        ]

    def line(self, number: int) -> TextLine:
        """Counted from 0. A text that has lost every line has its first one, empty."""
        if not self._pieces:
            return TextLine("0", (0,), Wording(""))
        piece = self._pieces[bisect_right(self._pieces, number, key=itemgetter(1)) - 1]
        if isinstance(piece.lines, range):
            return self._original_line(piece.lines[number - piece.first_line])
        return piece.lines

    @cached_property
    def changed_lines(self) -> dict[str, int]:
        """By its key, the number of each line that is not simply the original's."""
        own = (piece for piece in self._pieces if isinstance(piece.lines, TextLine))
        return {str(piece.lines[0]): piece.first_line for piece in own}

    def address(self, start: int, end: int) -> tuple[int, int, str]:
        if not (at := bisect_right(self._pieces, start, key=itemgetter(0))):
            return start, end, ORIGINAL
        piece = self._pieces[at - 1]
        return piece.wording.address(start - piece.start, end - piece.start)

    def find(self, start: int, end: int, wording: str) -> int | None:
        """Where the characters of an address start now, unless any of them has changed."""
        stretches = self._by_wording.get(wording, [])
        if at := bisect_right(stretches, start, key=itemgetter(0)):
            origin, length, now = stretches[at - 1]
            if _holds(origin, length, start, end):
                return now + start - origin
        return None

    @cached_property
    def _by_wording(self) -> dict[str, list[tuple[int, int, int]]]:
        found = defaultdict(list)
        for piece in self._pieces:
            for start, length, wording, origin in piece.wording.stretches:
                found[wording].append((origin, length, piece.start + start))
        return {wording: sorted(own) for wording, own in found.items()}

    @cached_property
    def _pieces(self) -> list[_Piece]:
        pieces, start, first_line = [], 0, 0
        for lines in self._in_order():
            is_many = isinstance(lines, range)
            wording = self.original.wording(lines) if isinstance(lines, range) else lines.wording
            pieces.append(_Piece(start, first_line, wording, lines))
            start += len(wording.text or "") + 1
            first_line += len(lines) if is_many else 1
        return pieces

    def _in_order(self) -> Iterator[range | TextLine]:
        marks: list[tuple[Position, str]] = []  # with no key, where an original line was
        for key in self.wordings.keys() | self.positions.keys():
            marks += [((int(key),), "")] if key.isdecimal() else []
            if key.isdecimal() or (key in self.positions and key in self.wordings):
                marks.append((self.positions.get(key) or (int(key),), key))
        reached = 0
        for position, key in sorted(marks):
            if (stop := position[0] + (len(position) > 1)) > reached:
                yield range(reached, stop)
                reached = stop
            if not key:
                reached = position[0] + 1
                continue
            wording = self.wordings.get(key) or self._original_line(int(key)).wording
            if wording.text is not None:
                yield TextLine(key, position, wording)
        if reached < len(self.original):
            yield range(reached, len(self.original))

    def _original_line(self, number: int) -> TextLine:
        return TextLine(str(number), (number,), self.original.wording(range(number, number + 1)))


def _holds(first: int, length: int, start: int, end: int) -> bool:
    """A gap is the same one only if what stands on both its sides is."""
    if start == end:
        return first < start < first + length
    return first <= start and end <= first + length
