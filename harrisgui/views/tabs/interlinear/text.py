"""The running text with morphs and glosses under each word. A guess stands in a dashed frame."""

from collections.abc import Collection, Iterator

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen

from harrisgui.corpus.interlinear.glossed import UNKNOWN, Morph
from harrisgui.corpus.interlinear.leipzig import is_lexical
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.lexicon.model.articles import article_of, written
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.glosses.glossing import Glossing
from harrisgui.views.review.lit_words import paint_lit
from harrisgui.views.review.status import MEANINGS as _MEANINGS
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.interlinear.flow import (
    Column,
    Face,
    Faces,
    GlossFlow,
    GlossRow,
    joint_width,
)
from harrisgui.views.text.flow import Flow, Row
from harrisgui.views.text.view import Hit, TextView
from harrisgui.views.widgets.controls import Align
from harrisgui.views.widgets.theme import tint

MEANINGS = _MEANINGS | {
    Status.UNDECIDED: "a guess",
    Status.ACCEPTED: "approved",
    Status.REJECTED: "left unglossed",
}
# In ems: the baselines under the word's, the foot of a column, and a line of translation.
_MORPHS, _GLOSSES, _FOOT, _TRANSLATION, _BETWEEN_LINES = 1.32, 2.42, 2.86, 1.15, 0.55
_POS = 0.95  # the tier of parts of speech, if it is shown
_SHOWS_POS = "parts of speech"
_PADDING = 5
_LINES_READY = 20


class InterlinearText(TextView):
    extended = Signal(int)  # by a click with Shift
    scale = 1.15
    above, below = 0.3, 3.0
    left_margin, right_margin = 54, 22
    marks_verdicts = False

    def __init__(self, session: Session) -> None:
        self.glossing: Glossing | None = None
        self._selected: Collection[int] = ()
        self._set_tiers(session.preferences.get(_SHOWS_POS, False))
        super().__init__(session, "Text with morphs and glosses")
        session.lexicon_changed.connect(self._renew)

    def show_glosses(self, glossing: Glossing | None) -> None:
        self.glossing = glossing if glossing and len(glossing) else None
        self._renew()

    def toggle_pos(self) -> None:
        self._set_tiers(not self.shows_pos)
        self.session.preferences.update(**{_SHOWS_POS: self.shows_pos})
        self.lay_out()
        if self.shows_pos:
            self.session.said.emit("Each morph shows the part of speech that the lexicon gives it.")

    def _set_tiers(self, shows_pos: bool) -> None:
        self.shows_pos, self._foot = shows_pos, _FOOT + _POS * shows_pos
        self.below = InterlinearText.below + _POS * shows_pos

    def show_selection(self, starts: Collection[int]) -> None:
        self._selected = starts
        self.viewport().update()

    def make_flow(self) -> Flow:
        glossing, session, plain = self.glossing, self.session, super().make_flow()
        if not glossing or glossing.corpus is not plain.corpus:
            return plain
        self.faces = Faces(self.look, self.scale)
        return GlossFlow(
            plain.corpus,
            self.faces,
            plain.width,
            plain.right_to_left,
            glossing,
            lambda number: glossing.line(number, session.lexicon),
            (lambda morph: glossing.entries_in(session.lexicon).pos(morph))
            if self.shows_pos
            else None,
        )

    def height_of(self, row: Row) -> int:
        if not isinstance(row, GlossRow) or row.end < row.glossed.end:
            return self.row_height
        return self.row_height + round((len(row.below) * _TRANSLATION + _BETWEEN_LINES) * self.em)

    def scroll_by(self, pixels: float) -> None:
        """The lines that come next are guessed in the background, before they are needed."""
        super().scroll_by(pixels)
        glossing, jobs = self.glossing, self.session.jobs
        if glossing and not jobs.is_running(self):
            first, step = glossing.number_at(self.position[0]), 1 if pixels > 0 else -1
            coming = range(first, first + step * _LINES_READY, step)
            if wanted := [each for each in coming if glossing.is_unguessed(each)]:
                jobs.start(self, lambda _: list(map(glossing.line, wanted)), lambda _: None)

    def mark(self, occurrences: Occurrences, keep_current: bool = False) -> None:
        super().mark(occurrences, keep_current=True)

    def box(self, row: Row, start: int, end: int) -> QRectF:
        """Only the current word's takes in its glosses."""
        box = super().box(row, start, end)
        if not isinstance(row, GlossRow) or not box.width():
            return box
        is_current = (start, end) == self.current
        box.setBottom(self.baseline + (self._foot + 0.12 if is_current else 0.32) * self.em)
        return box.adjusted(-_PADDING - 2 * is_current, 0, _PADDING + 2 * is_current, 0)

    def paint_pointer(self, painter: QPainter, row: Row) -> None:
        if isinstance(row, GlossRow) and row.below:
            self._paint_lit(painter, row)
        if isinstance(row, GlossRow) and len(self._selected) > 1:
            for each in row.columns:
                if each.word and each.word.start in self._selected:
                    painter.fillRect(
                        self._frame(each, self.text_top), tint(self.look.theme.accent, 0.1)
                    )

    def paint_under(self, painter: QPainter, row: Row) -> None:
        if not isinstance(row, GlossRow):
            return
        theme, faces, width = self.look.theme, self.faces, self.flow.width
        if row.start == row.glossed.start:
            self._paint_number(painter, row)
        for column in row.columns:
            self._paint_column(painter, row, column)
        for text, is_warning, left, baseline in self._below(row):
            colour = theme.rejected if is_warning else theme.muted
            self._write(painter, faces.translation, colour, left, baseline, text)
        if row.end == row.glossed.end:
            painter.fillRect(
                QRectF(-40, self.height_of(row) - 1, width + 46, 1), QColor(theme.rule)
            )

    def _below(self, row: GlossRow) -> Iterator[tuple[str, bool, float, float]]:
        """Each with its left end and its baseline."""
        for number, (text, is_warning) in enumerate(row.below, 1):
            left = self.flow.width - self.faces.translation.width(text) if row.right_to_left else 0
            yield (
                text,
                is_warning,
                left,
                self.baseline + (self._foot + number * _TRANSLATION) * self.em,
            )

    def _paint_lit(self, painter: QPainter, row: GlossRow) -> None:
        """The current word, in the translation of each line that has it."""
        if not (glossing := self.glossing) or not self.current:
            return
        key, line = glossing.key(glossing.corpus.text[slice(*self.current)]), row.glossed
        own = [each for each in line.words if glossing.key(each.form) == key]
        if not (word := next((e for e in own if e.start == self.current[0]), own and own[0])):
            return
        suggestions, font = glossing.suggestions, self.faces.translation.font
        said = suggestions.rendering(
            word.start, word.form, line.sentence.translation, word.stem_gloss
        )
        for text, is_warning, left, baseline in self._below(row):
            if not is_warning and (lit := suggestions.places_of(said, text)):
                origin = QPointF(left, round(baseline))
                paint_lit(painter, font, text, lit, origin, self.look.theme.highlight)

    def _paint_number(self, painter: QPainter, row: GlossRow) -> None:
        number = self.flow.corpus.line_of(row.start)[1]
        painter.setFont(self.look.text_font(0.72))
        painter.setPen(QColor(self.look.theme.faint))
        place = QRectF(-self.left_margin, self.text_top, self.left_margin - 16, 1.6 * self.em)
        painter.drawText(place, Align.AlignRight | Align.AlignVCenter, str(number))

    def _frame(self, column: Column, top: float) -> QRectF:
        bottom = self.baseline + self._foot * self.em
        left, width = round(column.left) - _PADDING + 0.5, round(column.width) + 2 * _PADDING - 1
        return QRectF(left, round(top) + 0.5, width, round(bottom - top))

    def _paint_column(self, painter: QPainter, row: GlossRow, column: Column) -> None:
        theme, faces, word = self.look.theme, self.faces, column.word

        def write(face: Face, colour: str, start: float, drop: float, text: str) -> None:
            left = column.width - start - face.width(text) if row.right_to_left else start
            self._write(
                painter, face, colour, column.left + left, self.baseline + drop * self.em, text
            )

        if row.right_to_left:  # so that its punctuation stays on the right side of it
            write(faces.word, theme.ink, 0, 0, f"\u2067{column.text}\u2069")
        else:
            write(faces.word, theme.ink, 0, 0, column.text)
        if word and word.is_guess:
            colour = theme.rejected if word.status == Status.DISPUTED else theme.orange
            painter.setPen(QPen(tint(colour, 0.75), 1, Qt.PenStyle.DashLine))
            painter.setBrush(tint(colour, 0.05))
            painter.drawRoundedRect(self._frame(column, self.baseline + 0.42 * self.em), 4, 4)
        if word and not column.cells:
            write(faces.morph, theme.faint, 0, _MORPHS, "–")
        for joint, morph, gloss, start, _, pos in column.cells:
            if joint:
                middle = start - (joint_width(faces) + faces.gloss.width(joint)) / 2
                for drop in (_MORPHS, _GLOSSES):
                    write(faces.gloss, theme.faint, middle, drop, joint)
            write(faces.morph, theme.ink, start, _MORPHS, morph)
            colour = (
                theme.orange
                if gloss == UNKNOWN
                else theme.blue
                if is_lexical(gloss)
                else theme.muted
            )
            if word and word.is_suggested and gloss == word.stem_gloss:  # in a translation's type
                write(faces.suggested, theme.purple, start, _GLOSSES, gloss)
            else:
                write(faces.gloss, colour, start, _GLOSSES, gloss)
            if pos:
                write(faces.pos, theme.muted, start, _GLOSSES + _POS, pos)

    @staticmethod
    def _write(painter: QPainter, face: Face, colour: str, x: float, y: float, text: str) -> None:
        painter.setFont(face.font)
        painter.setPen(QColor(colour))
        painter.drawText(QPointF(x, round(y)), text)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.modifiers() != Qt.KeyboardModifier.ShiftModifier:
            super().mouseReleaseEvent(event)
        elif (hit := self.hit(event.position())) and (at := hit.row.offset_at(hit.x)) is not None:
            self.extended.emit(at)

    def tip_at(self, hit: Hit) -> str | None:
        column = hit.row.column_at(hit.x) if isinstance(hit.row, GlossRow) else None
        if not column or not (word := column.word):
            return None
        morphs = word.analysis.morphs if word.analysis else ()
        source = f", with “{word.stem_gloss}” from the translations" * word.is_suggested
        return "\n".join(
            [f"{word.form}: {MEANINGS[word.status]}{source}", *map(self._told, morphs)]
        )

    def _told(self, morph: Morph) -> str:
        found = self.glossing and self.glossing.entries_in(self.session.lexicon).find(morph)
        if not found:
            return f"{morph.form}  {morph.label}:  not in the lexicon"
        entry, article = found[0], article_of(found[0])
        name = written(entry) + str(entry.homograph or "")
        return f"{morph.form}  {morph.label}:  the entry {name} {article.pos} ‘{article.gloss}’"

    def _renew(self) -> None:
        """What is in view stays where it is, and only the lines that differ are drawn again."""
        position, shown = self.position, [row for row, _ in self.rows()]
        self.flow = flow = self.make_flow()
        kept = flow.keep_unchanged(shown) if isinstance(flow, GlossFlow) else set()
        self._pictures = {start: own for start, own in self._pictures.items() if start in kept}
        self.position = position
