"""The forms of a headword, each ticked or not, beside the same forms of other words."""

from collections.abc import Collection, Hashable, Sequence

from PySide6.QtCore import QPointF, QRectF, QStringListModel, Qt
from PySide6.QtGui import QColor, QPainter, QTextCharFormat, QTextLayout

from harrisgui.project.analyses.headwords.paradigm_rows import (
    MOST_PARALLELS,
    FormRow,
    shared_stretch,
)
from harrisgui.views.review.choices import KEYS
from harrisgui.views.widgets.controls import Align
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.virtual_table import DrawnTable

_KEY, _TICK, _FIGURE, _GAP = 30, 28, 54, 22
_FEWEST_ROWS = 4


class ParadigmTable(DrawnTable):
    def __init__(self, look: Look, with_parallels: bool) -> None:
        super().__init__("Forms", look, row_height=1.25)
        self.lines: Sequence[FormRow] = []
        self.ticked: Collection[str] = ()
        self._with_parallels = with_parallels
        self._titles = QStringListModel(self)
        self.setModel(self._titles)
        self.setEditTriggers(DrawnTable.EditTrigger.NoEditTriggers)
        self.setSelectionMode(DrawnTable.SelectionMode.SingleSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the keys stay with the queue
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)

    def show_lines(
        self, lines: Sequence[FormRow], ticked: Collection[str], current: str = ""
    ) -> None:
        self.lines, self.ticked = lines, ticked
        forms, scrolled = [each.form for each in lines], self.verticalScrollBar().value()
        self._titles.setStringList(
            [f"{form}, {'in' if form in ticked else 'out'}" for form in forms]
        )
        self._forget()
        if current in forms:
            self.verticalScrollBar().setValue(scrolled)
            self.go_to(forms.index(current))
        elif forms:
            self.go_to(0)

    @property
    def current(self) -> str:
        return self.lines[at].form if (at := self.currentIndex().row()) >= 0 else ""

    def is_on_tick(self, x: int) -> bool:
        return x < _KEY + _TICK

    def row_content(self, at: int) -> Hashable:
        return at

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        theme, line, base = self.look.theme, self.lines[at], self.lines[0]
        is_in, height = line.form in self.ticked, area.height()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font())
        painter.setPen(QColor(theme.muted))
        painter.drawText(
            QRectF(6, 0, _KEY - 6, height), Align.AlignCenter, str(at + 1) * (at < KEYS)
        )
        box = QRectF(_KEY + 2.5, height // 2 - 7.5, 15, 15)
        painter.setPen(QColor(theme.go if is_in else theme.faint))
        painter.setBrush(QColor(theme.go if is_in else theme.paper))
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(QColor("white"))
        painter.drawText(box, Align.AlignCenter, "✓" * is_in)

        x, room = float(_KEY + _TICK), area.width() - _KEY - _TICK - 2 * _FIGURE - _GAP
        width = room * 0.3 if self._with_parallels else room
        used = self._paint_form(painter, line.form, base.form, QRectF(x, 0, width, height), is_in)
        painter.setPen(QColor(theme.muted))
        if line.elsewhere and not is_in:
            note = painter.fontMetrics().elidedText(
                f"under {line.elsewhere}", Qt.TextElideMode.ElideRight, int(width - used - 8)
            )
            painter.drawText(QRectF(x + used + 8, 0, width, height), Align.AlignVCenter, note)
        x += width
        for figure in (f"{line.occurrences:,}×", "" if line.sure is None else f"{line.sure:.0%}"):
            painter.drawText(
                QRectF(x, 0, _FIGURE, height), Align.AlignRight | Align.AlignVCenter, figure
            )
            x += _FIGURE
        if not self._with_parallels:
            return
        painter.fillRect(QRectF(x + _GAP / 2, 0, 1, height), QColor(theme.rule))
        x, width = x + _GAP + 4, (room - width - 4) / MOST_PARALLELS
        for form, its_base in zip(line.parallels, base.parallels, strict=False):
            self._paint_form(painter, form, its_base, QRectF(x, 0, width - 8, height), False)
            x += width

    def _follow_look(self) -> None:
        super()._follow_look()
        self.setMinimumHeight(_FEWEST_ROWS * self.verticalHeader().defaultSectionSize())

    def _paint_form(
        self, painter: QPainter, form: str, base: str, room: QRectF, is_in: bool
    ) -> float:
        """What it does not share with the base is coloured and underlined. Returns its width."""
        theme, font = self.look.theme, self.look.text_font()
        painter.save()
        painter.setFont(font)
        # A long compound differs from its neighbours at its ends, not in its middle.
        shown = painter.fontMetrics().elidedText(
            form, Qt.TextElideMode.ElideMiddle, int(room.width())
        )
        start, stop = shared_stretch(form, base)
        affix = QTextCharFormat()
        affix.setForeground(QColor(theme.orange))
        affix.setFontUnderline(True)
        front, back = shown[:start], shown[max(len(shown) - len(form) + stop, 0) :]
        ranges = []
        for before, piece in (("", front), (shown.removesuffix(back), back)):
            part = QTextLayout.FormatRange()
            part.start, part.length, part.format = _units(before), _units(piece), affix
            ranges.append(part)
        layout = QTextLayout(shown, font)  # one run of text, so that joined scripts stay joined
        layout.setFormats(ranges if " " not in form else [])
        layout.beginLayout()
        line = layout.createLine()
        layout.endLayout()
        painter.setPen(QColor(theme.ink if is_in else theme.muted))
        left = room.left() - line.naturalTextRect().left()
        layout.draw(painter, QPointF(left, (room.height() - line.height()) / 2))
        painter.restore()
        return line.naturalTextWidth()


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2
