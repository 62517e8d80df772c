"""A pyqtgraph plot that follows the theme and saves itself for a paper."""

import html
from pathlib import Path

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPixmap
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QWidget

from harrisgui.project.store.guard import Guard
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.files import ask_where_to_save
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import column, described
from harrisgui.views.widgets.theme import LIGHT, Theme

_PRINT_SCALE = 3


class Plot(QWidget):
    """A subclass draws in `draw`, which runs again for each theme and for print."""

    def __init__(self, session: Session, name: str) -> None:
        super().__init__()
        self.session = session
        pg.setConfigOptions(antialias=True)
        self.view = described(pg.PlotWidget(enableMenu=False), name)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.item = self.view.getPlotItem()
        self.legend = self.item.addLegend(offset=(-8, 2))
        self.setLayout(column(self.view, margins=(0, 4, 10, 2)))
        session.look.changed.connect(self.redraw)

    def draw(self, theme: Theme) -> None:
        raise NotImplementedError

    def redraw(self, theme: Theme | None = None) -> None:
        theme = theme or self.session.look.theme
        self.item.clear()
        self.view.setBackground(theme.paper)
        self.legend.setLabelTextColor(theme.muted)
        self.legend.setBrush(theme.paper)
        self.legend.setPen(theme.border)
        for side in ("left", "bottom"):
            self.item.getAxis(side).setPen(theme.faint)
            self.item.getAxis(side).setTextPen(theme.muted)
            self.item.getAxis(side).enableAutoSIPrefix(False)
        self.draw(theme)

    def name_axes(self, bottom: str, left: str) -> None:
        self.item.setLabels(bottom=html.escape(bottom), left=html.escape(left))

    def ask_to_save(self, suffix: str) -> None:
        name = f"{self.view.accessibleName()}{suffix}"
        if path := ask_where_to_save(self, self.session.preferences, "Save the plot", name):
            self.save(path)

    def save(self, path: Path) -> None:
        picture, said = self.picture(path.suffix.lower()), self.session.said

        def write(guard: Guard, progress: Progress) -> None:
            with guard.writing(path) as aside:
                aside.write_bytes(picture)

        save_file(self.session, self, "", write, lambda _: said.emit(f"The plot is in {path}"))

    def picture(self, suffix: str, scale: int = _PRINT_SCALE) -> bytes:
        """As it is zoomed, but on white: SVG or PNG."""
        area, seen, output = self.view.viewport().rect(), self.item.viewRange(), QBuffer()
        self.redraw(LIGHT)
        self.item.setRange(xRange=seen[0], yRange=seen[1], padding=0)
        self.view.grab()  # settles the axes, whose widths follow their labels
        self.item.layout.activate()  # which would otherwise wait for the event loop
        if suffix == ".svg":
            drawing = QSvgGenerator()
            drawing.setOutputDevice(output)
            drawing.setResolution(self.logicalDpiX())
            drawing.setSize(area.size())
            drawing.setViewBox(area)
            drawing.setTitle(self.view.accessibleName())
            self._render(drawing, area.size())
        else:
            image = QImage(area.size() * scale, QImage.Format.Format_RGB32)
            image.setDevicePixelRatio(scale)
            self._thicken_lines(scale)
            self._render(image, area.size())
            QPixmap(image).save(output, "PNG")
        self.redraw()
        self.item.setRange(xRange=seen[0], yRange=seen[1], padding=0)
        return bytes(output.data().data())

    def _thicken_lines(self, scale: int) -> None:
        """Their widths are in pixels, however fine those are."""
        for item in self.view.scene().items():
            if isinstance(item, pg.PlotCurveItem | pg.InfiniteLine | pg.AxisItem):
                is_curve, is_axis = (isinstance(item, e) for e in (pg.PlotCurveItem, pg.AxisItem))
                pen = pg.mkPen(
                    item.opts["pen"] if is_curve else item.pen() if is_axis else item.pen
                )
                pen.setWidthF(pen.widthF() * scale)
                style = dict(item.labelStyle) if is_axis else None
                item.setPen(pen)
                if style and item.labelText:  # an axis gives its title the pen's colour
                    item.setLabel(item.labelText, **style)

    def _render(self, device: QImage | QSvgGenerator, size: QSize) -> None:
        target = QRectF(0, 0, size.width(), size.height())
        # Markers are drawn from cached bitmaps unless their items know of the export.
        exportable = [item for item in self.view.scene().items() if hasattr(item, "setExportMode")]
        with QPainter(device) as painter:
            painter.setRenderHints(
                QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing
            )
            painter.fillRect(target, QColor(LIGHT.paper))
            for item in exportable:
                item.setExportMode(True, {"antialias": True, "painter": painter})
            self.view.scene().render(painter, target, QRectF(self.view.viewport().rect()))
            for item in exportable:
                item.setExportMode(False)
