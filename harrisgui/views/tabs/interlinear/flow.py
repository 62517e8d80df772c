"""Wraps glossed lines into rows of columns, each a word over its morphs over their glosses."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QPainter

from harrisgui.corpus.interlinear.glossed import Morph, touching
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.writing.scripts import runs_right_to_left
from harrisgui.project.analyses.glosses.glossing import GlossedLine, GlossedWord, Glossing
from harrisgui.views.text.flow import Flow, Row
from harrisgui.views.widgets.look import Look

PosOf = Callable[[Morph], str]
_LINES_KEPT = 120
_GAP = 1.05  # between words, in ems


class Face(NamedTuple):
    font: QFont
    metrics: QFontMetricsF

    @classmethod
    def of(cls, font: QFont, italic: bool = False) -> "Face":
        font = QFont(font)
        font.setItalic(italic)
        return cls(font, QFontMetricsF(font))

    def width(self, text: str) -> float:
        return self.metrics.horizontalAdvance(text)


class Faces:
    def __init__(self, look: Look, scale: float) -> None:
        self.word = Face.of(look.text_font(scale))
        self.morph, self.gloss = (Face.of(look.text_font(each * scale)) for each in (0.86, 0.76))
        self.suggested = Face.of(self.gloss.font, italic=True)
        self.translation = Face.of(look.text_font(0.8 * scale), italic=True)
        self.pos = Face.of(look.text_font(0.68 * scale), italic=True)
        self.em = QFontInfo(self.word.font).pixelSize()


class Cell(NamedTuple):
    """A morph over its gloss."""

    joint: str
    morph: str
    gloss: str
    start: float  # from where the word begins, in the direction of reading
    width: float
    pos: str


@dataclass
class Column:
    text: str
    word: GlossedWord | None
    cells: list[Cell]
    width: float
    left: float = 0


def _column(text: str, word: GlossedWord | None, faces: Faces, pos_of: PosOf | None) -> Column:
    analysis, cells, reached = word and word.analysis, [], 0.0
    if word and analysis:
        written = zip(analysis.joints, analysis.written, strict=True)
        pieces = [
            (joint, each.bare, each.label, pos_of(each) if pos_of else "")
            for joint, each in written
        ]
        for joint, morph, gloss, pos in (
            pieces
            if any(e.gloss for e in analysis.morphs) or not analysis.gloss
            else [("", *word.lines, analysis.pos if pos_of else "")]
        ):
            reached += joint_width(faces) * bool(joint)
            width = max(faces.morph.width(morph), faces.gloss.width(gloss), faces.pos.width(pos))
            cells.append(Cell(joint, morph, gloss, reached, width, pos))
            reached += width
    return Column(text, word, cells, max(faces.word.width(text), reached))


def joint_width(faces: Faces) -> float:
    return 0.55 * faces.em


class GlossRow(Row):
    def __init__(self, line: GlossedLine, number: int, columns: list[Column], start: int) -> None:
        self.glossed, self.number, self.columns = line, number, columns
        self.start, self.end = start, line.end
        self.right_to_left = False
        self.siblings: list[GlossRow] = []  # all the rows of its line
        self.below: list[tuple[str, bool]] = []  # under a line's last row; whether it is a warning

    def column_at(self, x: float) -> Column | None:
        return next((e for e in self.columns if e.left - 6 <= x <= e.left + e.width + 6), None)

    def extent(self, start: int, end: int) -> tuple[float, float]:
        own = [e for e in self.columns if e.word and e.word.start < end and e.word.end > start]
        if not own:
            return 0, 0
        return min(each.left for each in own), max(each.left + each.width for each in own)

    def offset_at(self, x: float) -> int | None:
        column = self.column_at(x)
        return column.word.start if column and column.word else None

    def draw(self, painter: QPainter, baseline: float) -> None:
        """The view draws its tiers."""


class GlossFlow(Flow):
    def __init__(
        self,
        corpus: Corpus,
        faces: Faces,
        width: float,
        right_to_left: bool,
        glossing: Glossing,
        line: Callable[[int], GlossedLine],
        pos_of: PosOf | None = None,
    ) -> None:
        super().__init__(corpus, faces.word.font, width, right_to_left, False)
        self._faces, self._glossing, self._line = faces, glossing, line
        self._pos_of = pos_of
        self._rows: dict[int, list[GlossRow]] = {}

    def row_at(self, offset: int) -> GlossRow:
        rows = self._rows_of(self._glossing.number_at(offset))
        return rows[max(bisect_right(rows, offset, key=lambda each: each.start) - 1, 0)]

    def after(self, row: Row) -> GlossRow | None:
        assert isinstance(row, GlossRow)
        if row.end < row.glossed.end:
            return self.row_at(row.end)
        return self._rows_of(row.number + 1)[0] if row.number + 1 < len(self._glossing) else None

    def before(self, row: Row) -> GlossRow | None:
        return self.row_at(row.start - 1) if row.start > self._glossing.bounds[0] else None

    def keep_unchanged(self, earlier: Iterable[Row]) -> set[int]:
        """Take over the rows whose lines are still the same, and give their starts."""
        rows = [
            each
            for each in earlier
            if isinstance(each, GlossRow) and each.number < len(self._glossing)
        ]
        for row in {each.number: each for each in rows}.values():
            if row.glossed == self._line(row.number) and self._has_its_pos(row):
                self._rows[row.number] = row.siblings
        return {each.start for each in rows if each.number in self._rows}

    def _has_its_pos(self, row: GlossRow) -> bool:
        """The lexicon may have changed them, though the line is the same."""
        return not self._pos_of or all(
            each.cells == _column(each.text, each.word, self._faces, self._pos_of).cells
            for own in row.siblings
            for each in own.columns
        )

    def _rows_of(self, number: int) -> list[GlossRow]:
        if number not in self._rows:
            if len(self._rows) >= _LINES_KEPT:
                del self._rows[next(iter(self._rows))]
            self._rows[number] = self._wrapped(self._line(number), number)
        return self._rows[number]

    def _wrapped(self, line: GlossedLine, number: int) -> list[GlossRow]:
        rows, reached = [GlossRow(line, number, [], line.start)], 0.0
        is_mirrored = runs_right_to_left(line.text, self.right_to_left)
        extents = [((each.start - line.start, each.end - line.start), each) for each in line.words]
        for text, word in touching(line.text, extents):
            column = _column(text, word, self._faces, self._pos_of)
            if (
                word
                and word.start > rows[-1].start
                and reached
                and reached + column.width > self.width
            ):
                rows[-1].end, reached = word.start, 0
                rows.append(GlossRow(line, number, [], word.start))
            column.left = self.width - reached - column.width if is_mirrored else reached
            reached += column.width + _GAP * self._faces.em
            rows[-1].columns.append(column)
            rows[-1].right_to_left = is_mirrored
        for each in rows:
            each.siblings = rows
        translation, problem = line.sentence.translation, line.sentence.problem
        said = f"‘{translation}’" if translation else ""
        warning = f"Not all its glosses were imported: {problem}." if problem else ""
        for text, is_warning in ((said, False), (warning, True)):
            rows[-1].below += [(own, is_warning) for own in self._lines_of(text.split())]
        return rows

    def _lines_of(self, words: Sequence[str]) -> list[str]:
        face, lines = self._faces.translation, list[str]()
        for word in words:
            if lines and face.width(f"{lines[-1]} {word}") <= self.width:
                lines[-1] += f" {word}"
            elif face.width(word) <= self.width:
                lines.append(word)
            else:  # in a script with no spaces
                size = max(int(len(word) * self.width / face.width(word)) - 1, 1)
                lines += [word[at : at + size] for at in range(0, len(word), size)]
        return lines
