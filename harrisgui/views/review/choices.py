"""A word's ranked analyses as rows of chips, each picked by its number."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QRectF, QStringListModel, Qt
from PySide6.QtGui import QColor, QPainter

from harrisgui.engine.compounds.ranker import LEARNT
from harrisgui.views.widgets.controls import Align
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import Theme, tint
from harrisgui.views.widgets.virtual_table import DrawnTable

KEYS = 9


@dataclass(frozen=True)
class RankedRow:
    chips: Sequence[tuple[str, bool]]  # each with whether it is a linking element
    figure: str = ""
    remark: str = ""
    reasons: Mapping[str, float] = field(default_factory=dict)
    is_chosen: bool = False
    has_key: bool = True


def reason_colours(theme: Theme) -> dict[str, str]:
    return {
        "modifier": theme.orange,
        "head": theme.blue,
        "link": theme.purple,
        "family": theme.boundary,
        LEARNT: theme.ink,
    }


class Choices(DrawnTable):
    def __init__(self, name: str, look: Look, row_height: float = 2.1) -> None:
        super().__init__(name, look, row_height)
        self._inset = 0.5 - 0.7 / max(row_height, 1.6)
        self.analyses: Sequence[RankedRow] = []
        self._titles = QStringListModel(self)
        self.setModel(self._titles)
        self.setEditTriggers(DrawnTable.EditTrigger.NoEditTriggers)
        self.setSelectionMode(DrawnTable.SelectionMode.SingleSelection)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)

    def show_analyses(
        self, analyses: Sequence[RankedRow], hint: str = "", current: int = 0
    ) -> None:
        self.analyses = analyses
        self._titles.setStringList(
            [" + ".join(text for text, _ in each.chips) for each in analyses]
        )
        self.set_hint(hint)
        self._forget()
        if analyses:
            self.go_to(min(current, len(analyses) - 1))

    def row_content(self, at: int) -> Hashable:
        return at

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        theme, analysis = self.look.theme, self.analyses[at]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font())
        painter.setPen(QColor(theme.accepted if analysis.is_chosen else theme.muted))
        key = "✓" if analysis.is_chosen else str(at + 1) if at < KEYS and analysis.has_key else ""
        painter.drawText(QRectF(6, 0, 26, area.height()), Align.AlignCenter, key)
        painter.setPen(QColor(theme.muted))
        right = area.width() - 12
        painter.drawText(
            area.adjusted(0, 0, -12, 0), Align.AlignRight | Align.AlignVCenter, analysis.figure
        )
        right -= max(painter.fontMetrics().horizontalAdvance(analysis.figure), 36) + 10
        if any(each.reasons for each in self.analyses):
            width = min(area.width() * 0.26, 190)
            self._paint_reasons(
                painter, analysis.reasons, QRectF(right - width, area.center().y() - 5, width, 10)
            )
            right -= width + 10
        inset = round(area.height() * self._inset)
        room = QRectF(36, inset, right - 36, area.height() - 2 * inset)
        x = self._paint_chips(painter, analysis, room)
        painter.setFont(self.font())
        painter.setPen(QColor(theme.muted))
        remark = painter.fontMetrics().elidedText(
            analysis.remark, Qt.TextElideMode.ElideRight, int(right - x - 6)
        )
        painter.drawText(
            QRectF(x + 6, 0, max(right - x, 0), area.height()), Align.AlignVCenter, remark
        )

    def _paint_chips(self, painter: QPainter, analysis: RankedRow, room: QRectF) -> float:
        theme, x = self.look.theme, room.left()
        chips = analysis.chips[::-1] if self.look.right_to_left else analysis.chips
        painter.setFont(self.look.text_font())
        widths = [painter.fontMetrics().horizontalAdvance(text) + 18 for text, _ in chips]
        squeeze = min((room.width() - 4 * len(chips)) / sum(widths), 1)
        for (text, is_link), width in zip(chips, widths, strict=True):
            chip = QRectF(x, room.top(), width * squeeze, room.height())
            painter.setPen(Qt.PenStyle.NoPen if is_link else QColor(theme.border))
            painter.setBrush(tint(theme.purple, 0.16) if is_link else QColor(theme.paper))
            painter.drawRoundedRect(chip, 6, 6)
            painter.setPen(QColor(theme.purple if is_link else theme.ink))
            shown = painter.fontMetrics().elidedText(
                text, Qt.TextElideMode.ElideMiddle, int(chip.width()) - 4
            )
            painter.drawText(chip, Align.AlignCenter, shown)
            x = chip.right() + 4
        return x

    def _paint_reasons(self, painter: QPainter, reasons: Mapping[str, float], bar: QRectF) -> None:
        """What speaks against runs left from the zero line, and what speaks for runs right."""
        sums = [
            [sum(max(sign * value, 0) for value in each.reasons.values()) for each in self.analyses]
            for sign in (-1, 1)
        ]
        scale = bar.width() / max(max(sums[0]) + max(sums[1]), 1e-6)
        zero = bar.left() + max(sums[0]) * scale
        ends, colours = {False: zero, True: zero}, reason_colours(self.look.theme)
        for name, value in reasons.items():
            start = ends[value > 0]
            ends[value > 0] += value * scale
            piece = QRectF(start, bar.top(), value * scale, bar.height()).normalized()
            painter.fillRect(
                piece.adjusted(0.5, 0, -0.5, 0), QColor(colours.get(name, self.look.theme.faint))
            )
        painter.fillRect(
            QRectF(zero - 0.5, bar.top() - 4, 1, bar.height() + 8), QColor(self.look.theme.ink)
        )
