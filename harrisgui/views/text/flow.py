"""Wraps a corpus into rows, laying out only the blocks that are asked for.

Qt counts UTF-16 units and the corpus counts code points. This module alone converts.
"""

from bisect import bisect_left, bisect_right
from functools import cached_property
from itertools import accumulate

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QFontInfo, QPainter, QTextCharFormat, QTextLayout, QTextOption

from harrisgui.corpus.text import Corpus
from harrisgui.corpus.writing.scripts import runs_right_to_left
from harrisgui.runtime.patterns import pattern_of

_BLOCK = 1200  # characters; an endless line is laid out in pieces of about this many
_BREAK_WITHIN = 200
_BLOCKS_KEPT = 200
_ENDLESS = 100_000  # pixels
_GOOD_BREAK = pattern_of(r"(?<=[\s。，、！？；])[\p{L}\p{N}]")
_CLUSTER_START = pattern_of(r"[^\p{M}\u200d]")
_INK = pattern_of(r"\S")
_LAST_INK = pattern_of(r"(?r)\S")
_AS_SPACES = dict.fromkeys(map(ord, "\t\v\f\x1c\x1d\x1e\x1f\x85\u2028\u2029"), " ")
# Room between letters for the tint of a gap, in ems. Cursive and Indic scripts get none, which
# would break their shaping.
_SQUARE = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}ー\u3001-\u303f\uff01-\uff60"
_SEPARATE = r"\p{Latin}\p{Cyrillic}\p{Greek}\p{Thai}\p{Lao}"
_SPACED_RUNS = pattern_of(
    rf"(?P<square>[{_SQUARE}][{_SQUARE}\p{{M}}]*)|[{_SEPARATE}][{_SEPARATE}\p{{M}}]*"
)
_SQUARE_ROOM, _SEPARATE_ROOM = 0.42, 0.12


class Block:
    def __init__(self, flow: "Flow", start: int, end: int) -> None:
        self.start, self.end = start, end
        text = flow.corpus.text[start:end].translate(_AS_SPACES)
        self.right_to_left = runs_right_to_left(text, flow.right_to_left)
        self.utf16 = list(accumulate((1 + (each > "\uffff") for each in text), initial=0))
        self.room = [0.0] * (len(text) + 1)  # what was added just before each offset
        self.layout = QTextLayout(text, flow.font)
        option = QTextOption(Qt.AlignmentFlag.AlignLeading)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        if self.right_to_left:
            option.setTextDirection(Qt.LayoutDirection.RightToLeft)
            option.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute)
        else:
            option.setTextDirection(Qt.LayoutDirection.LeftToRight)
            if flow.airy:
                self._space_letters(text, QFontInfo(flow.font).pixelSize())
        self.layout.setTextOption(option)
        self.layout.setCacheEnabled(True)
        self.layout.beginLayout()
        while (line := self.layout.createLine()).isValid():
            line.setLineWidth(flow.width)
        self.layout.endLayout()
        lines = map(self.layout.lineAt, range(self.layout.lineCount()))
        self.row_starts = [start + bisect_left(self.utf16, line.textStart()) for line in lines]
        self.rows: dict[int, Row] = {}

    def _space_letters(self, text: str, em: int) -> None:
        spans = []
        for run in _SPACED_RUNS.finditer(text):
            room = round(em * (_SQUARE_ROOM if run["square"] else _SEPARATE_ROOM))
            self.room[run.start() + 1 : run.end() + 1] = [room] * len(run[0])
            style = QTextCharFormat()
            style.setFontLetterSpacingType(QFont.SpacingType.AbsoluteSpacing)
            style.setFontLetterSpacing(room)
            span = QTextLayout.FormatRange()
            span.start = self.utf16[run.start()]
            span.length = self.utf16[run.end()] - span.start
            span.format = style
            spans.append(span)
        self.layout.setFormats(spans)


class Row:
    """One line on the screen: code points `start..end` of the corpus."""

    def __init__(self, block: Block, index: int) -> None:
        self.block = block
        self.line = block.layout.lineAt(index)
        self.start = block.row_starts[index]
        self.end = block.row_starts[index + 1] if index + 1 < len(block.row_starts) else block.end

    def x(self, offset: int) -> float:
        """Where the boundary before a code point is: midway between the glyphs on either side."""
        return self._boundaries[min(max(offset, self.start), self.end) - self.start]

    def extent(self, start: int, end: int) -> tuple[float, float]:
        """The left and right of the part of a span that is in this row."""
        start, end = max(start, self.start), min(end, self.end)
        first, last = self.x(start), self.x(end)
        if self._is_bidirectional:  # where direction changes, a boundary has two places
            at = self._utf16(start)
            runs = self.line.glyphRuns(at, self._utf16(end) - at)
            if boxes := [run.boundingRect() for run in runs]:
                return min(box.left() for box in boxes), max(box.right() for box in boxes)
        return min(first, last), max(first, last)

    def offset_at(self, x: float) -> int | None:
        """The code point under `x`."""
        area = self.line.naturalTextRect()
        if not area.left() <= x <= area.right():
            return None
        at = self.line.xToCursor(x, self.line.CursorPosition.CursorOnCharacter)
        return min(self.block.start + bisect_right(self.block.utf16, at) - 1, self.end - 1)

    def draw(self, painter: QPainter, baseline: float) -> None:
        self.line.draw(painter, QPointF(0, baseline - self.line.ascent()))

    def _utf16(self, offset: int) -> int:
        return self.block.utf16[offset - self.block.start]

    @cached_property
    def _boundaries(self) -> list[float]:
        room, origin = self.block.room, self.block.start
        return [
            self.line.cursorToX(self._utf16(offset))[0] - room[offset - origin] / 2  # type: ignore[index]
            for offset in range(self.start, self.end + 1)
        ]

    @cached_property
    def _is_bidirectional(self) -> bool:
        return self._boundaries != sorted(self._boundaries, reverse=self.block.right_to_left)


class Flow:
    """Blank lines have no row."""

    def __init__(
        self, corpus: Corpus, font: QFont, width: float, right_to_left: bool, airy: bool
    ) -> None:
        self.corpus, self.font, self.width = corpus, font, width
        self.right_to_left, self.airy = right_to_left, airy
        self.first, self.last = 0, len(corpus.text)  # of the lines that it has
        self._blocks: dict[int, Block] = {}

    def row_at(self, offset: int) -> Row:
        """The row with the first visible character from `offset` on, or else the last row."""
        text = self.corpus.text
        ink = _INK.search(text, max(offset, self.first), self.last)
        ink = ink or _LAST_INK.search(text, self.first, self.last)
        offset = ink.start() if ink else self.first
        block = self._block_at(offset)
        index = bisect_right(block.row_starts, offset) - 1
        if index not in block.rows:
            block.rows[index] = Row(block, index)
        return block.rows[index]

    def after(self, row: Row) -> Row | None:
        return self.row_at(row.end) if _INK.search(self.corpus.text, row.end, self.last) else None

    def before(self, row: Row) -> Row | None:
        ink = _LAST_INK.search(self.corpus.text, self.first, row.start)
        return self.row_at(ink.start()) if ink else None

    def _block_at(self, offset: int) -> Block:
        line_start, line_end = self.corpus.line_around(offset)

        def bound(piece: int) -> int:
            at = line_start + piece * _BLOCK
            if piece == 0 or at + _BREAK_WITHIN >= line_end:
                return line_end if piece else line_start
            text, limit = self.corpus.text, at + _BREAK_WITHIN
            found = _GOOD_BREAK.search(text, at, limit) or _CLUSTER_START.search(text, at, limit)
            return found.start() if found else at

        piece = (offset - line_start) // _BLOCK
        if piece and bound(piece) > offset:
            piece -= 1
        start = bound(piece)
        if start not in self._blocks:
            if len(self._blocks) >= _BLOCKS_KEPT:
                self._blocks.pop(next(iter(self._blocks))).rows.clear()
            self._blocks[start] = Block(self, start, bound(piece + 1))
        return self._blocks[start]


def single_row(corpus: Corpus, font: QFont, right_to_left: bool, start: int, end: int) -> Row:
    """A stretch of one line, unwrapped."""
    return Row(Block(Flow(corpus, font, _ENDLESS, right_to_left, False), start, end), 0)
