"""The running text, with the words on which the analysis and the reference disagree."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from harrisgui.arrays import locate
from harrisgui.project.evaluation.sections import Evaluation
from harrisgui.views.session import Session
from harrisgui.views.text.flow import Row
from harrisgui.views.text.view import Hit, TextView

KEY = "Bracket above: found, but wrong. Bracket below: the gold word that was missed."


class MarkedText(TextView):
    marks_verdicts = False
    scale = 1.15
    airy = True
    above, below = 0.45, 0.5

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Text with its disagreements")
        self.evaluation: Evaluation | None = None

    def paint_under(self, painter: QPainter, row: Row) -> None:
        if self.evaluation is None:
            return
        theme = self.look.theme
        sides = (
            (self.evaluation.wrong, theme.orange, self.text_top - 1, 4),
            (self.evaluation.missed, theme.blue, self.text_bottom + 2, -4),
        )
        for spans, colour, y, hook in sides:
            painter.setPen(QPen(QColor(colour), 1.6, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
            for at in (
                range(locate(spans.ends, row.start + 1), locate(spans.starts, row.end))
                if spans
                else ()
            ):
                assert spans
                box = self.box(row, int(spans.starts[at]), int(spans.ends[at])).adjusted(
                    2, 0, -2, 0
                )
                corners = [
                    (box.left(), y + hook),
                    (box.left(), y),
                    (box.right(), y),
                    (box.right(), y + hook),
                ]
                painter.drawPolyline([QPointF(*each) for each in corners])

    def tip_at(self, hit: Hit) -> str | None:
        return KEY
