"""A row's cases, in the concordance and in the text, with both sides of each error."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.search.concordance import NOWHERE
from harrisgui.project.evaluation.sides import Cases, Pair
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.concordance_lines import Remarks
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.error_analysis.both_sides import paint_pair, width_of
from harrisgui.views.tabs.error_analysis.marked_text import KEY, MarkedText
from harrisgui.views.widgets.controls import Align, column, label, splitter, titled

_MEASURED = 30  # lines whose errors set the width of their column
_ALWAYS_FITS = 200  # pixels; a rare longer error is shortened
_SCALE = 0.92
_RIGHT = "right as it is"


class CasesPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._cases = Cases(NOWHERE)
        self.text = MarkedText(session)
        self.concordance = Concordance(session)
        key = label("above: found  ·  below: gold", "muted", KEY)
        text = titled("In the text", self.text, beside=(key,))
        panes = splitter("error cases", False, (self.concordance, 640, True), (text, 420, True))
        self.setLayout(column(panes))
        self.concordance.visited.connect(self._visit)
        self.concordance.otherwise.setToolTip(self.concordance.as_word.toolTip())

    def look_up(self, find: Callable[[], Cases] | None) -> None:
        if find:
            self._session.jobs.start(self, lambda _: find(), self._show)
        else:
            self._session.jobs.cancel(self)
            self._show(Cases(NOWHERE))
            self.concordance.table.set_hint("Select a row to see its cases.")

    def _show(self, cases: Cases) -> None:
        self._cases, self.concordance.names = cases, cases.names
        self.text.show_sides(cases.sides)
        self.text.mark(cases.spans)
        self.concordance.table.show_remarks(self._remarks(cases) if cases.sides else None)
        self.concordance.show_occurrences(cases.spans, title="Cases", others=cases.others)
        self.concordance.table.set_hint("This row has no cases in the corpus.")

    def _visit(self, start: int, end: int) -> None:
        self.text.show_sides(self._cases.sides_at(start))
        self.text.show_span(start, end)

    def _remarks(self, cases: Cases) -> Remarks:
        metrics = QFontMetricsF(self._session.look.text_font(_SCALE))
        pairs = filter(None, map(cases.pair_at, cases.spans.starts[:_MEASURED].tolist()))
        widths = sorted(width_of(pair, metrics) for pair in pairs) or [0]
        width = max(widths[len(widths) * 9 // 10], min(widths[-1] + 16, _ALWAYS_FITS))
        if cases.others:
            width = max(width, int(metrics.horizontalAdvance(_RIGHT)) + 2)
        return Remarks(width, partial(self._paint, cases), lambda at: str(_remark(cases, at)))

    def _paint(self, cases: Cases, painter: QPainter, offset: int, area: QRectF) -> None:
        remark, look = _remark(cases, offset), self._session.look
        painter.setFont(look.text_font(_SCALE))
        if isinstance(remark, Pair):
            paint_pair(painter, area, remark, look.theme)
        else:
            painter.setPen(QColor(look.theme.muted))
            painter.drawText(area, Align.AlignLeft | Align.AlignVCenter, remark)


def _remark(cases: Cases, offset: int) -> Pair | str:
    """Among cases of two kinds, those with no error say so."""
    return cases.pair_at(offset) or _RIGHT * bool(cases.others)
