"""The running text, with the places where the analysis and the reference disagree."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from harrisgui.project.evaluation.sections import Side
from harrisgui.project.evaluation.sides import Sides
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.error_analysis.both_sides import colour_of
from harrisgui.views.text.flow import Row
from harrisgui.views.text.view import Hit, TextView

KEY = "Brackets above show what was found, and brackets below what the gold has."


class MarkedText(TextView):
    marks_verdicts = False
    scale = 1.15
    airy = True
    above, below = 0.45, 0.5

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Text with its disagreements")
        self.sides: Sides | None = None

    def show_sides(self, sides: Sides | None) -> None:
        if sides is not self.sides:
            self.sides = sides
            self.repaint_evidence()

    def paint_under(self, painter: QPainter, row: Row) -> None:
        text = self.flow.corpus.text
        brackets = self.sides.brackets(text, row.start, row.end) if self.sides else ()
        for is_gold, start, end in brackets:
            if start >= row.end or end <= row.start:
                continue
            y, hook = (self.text_bottom + 2, -4) if is_gold else (self.text_top - 1, 4)
            colour = QColor(colour_of(Side.GOLD if is_gold else Side.FOUND, self.look.theme))
            painter.setPen(QPen(colour, 1.6, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
            box = self.box(row, start, end).adjusted(1.5, 0, -1.5, 0)
            corners = [(box.left(), hook), (box.left(), 0), (box.right(), 0), (box.right(), hook)]
            painter.drawPolyline([QPointF(x, y + down) for x, down in corners])

    def tip_at(self, hit: Hit) -> str | None:
        offset = hit.row.offset_at(hit.x)
        pair = self.sides.pair_at(offset) if self.sides and offset is not None else None
        return str(pair) if pair else None
