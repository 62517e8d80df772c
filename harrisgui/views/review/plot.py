"""A pyqtgraph plot that follows the theme and draws itself for a paper."""

import html

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QWidget

from harrisgui.views.widgets.controls import column, described
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import LIGHT, Theme

PRINTED_POINTS = 8  # the size of the text on paper, whatever the figure's width
_PNG_SCALE = 3
_INCH = 2.54  # centimetres
_LOWEST, _HIGHEST = 290, 380  # pixels


class Plot(QWidget):
    """A subclass draws in `draw`, which runs again for each theme and for print."""

    def __init__(self, look: Look, name: str) -> None:
        super().__init__()
        self.look = look
        pg.setConfigOptions(antialias=True)
        self.view = described(pg.PlotWidget(enableMenu=False), name)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.item = self.view.getPlotItem()
        self.legend = self.item.addLegend(offset=(-8, 2))
        self.setLayout(column(self.view, margins=(0, 4, 10, 2)))
        look.changed.connect(self.redraw)

    def draw(self, theme: Theme) -> None:
        raise NotImplementedError

    def redraw(self, theme: Theme | None = None) -> None:
        theme = theme or self.look.theme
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

    def pixels_in(self, centimetres: float) -> int:
        """How wide a figure is laid out, to be printed at that width."""
        return round(centimetres / _INCH * self.logicalDpiX() / self._reduction())

    def least_width(self) -> int:
        """In pixels, under which its labels would run into each other."""
        return 0

    def printed_height(self, width: int) -> int:
        return min(max(int(0.56 * width), _LOWEST), _HIGHEST)

    def picture(self, suffix: str, width: int) -> bytes:
        """PDF, SVG or PNG: as it is zoomed, but on white, and laid out anew at `width` pixels."""
        size, seen, output = self.size(), self.item.viewRange(), QBuffer()
        output.open(QBuffer.OpenModeFlag.WriteOnly)
        beside = self.width() - self.view.viewport().width()
        self.resize(width + beside, self.printed_height(width))
        self._redraw_at(seen, LIGHT)
        self.view.grab()  # settles the axes, whose widths follow their labels
        self.item.layout.activate()  # which would otherwise wait for the event loop
        {".pdf": self._write_pdf, ".svg": self._write_svg, ".png": self._write_png}[suffix](output)
        self.resize(size)
        self._redraw_at(seen)
        return bytes(output.data().data())

    def _reduction(self) -> float:
        return PRINTED_POINTS / self.font().pointSizeF()

    def _redraw_at(self, seen: list[list[float]], theme: Theme | None = None) -> None:
        self.redraw(theme)
        if any(self.item.getViewBox().mouseEnabled()):
            self.item.setRange(xRange=seen[0], yRange=seen[1], padding=0)

    def _write_pdf(self, output: QBuffer) -> None:
        size, page = QSizeF(self.view.viewport().size()) * self._reduction(), QPdfWriter(output)
        exactly = QPageSize.SizeMatchPolicy.ExactMatch
        page.setResolution(self.logicalDpiX())
        page.setPageSize(QPageSize(size / self.logicalDpiX(), QPageSize.Unit.Inch, "", exactly))
        page.setPageMargins(QMarginsF())
        page.setTitle(self.view.accessibleName())
        self._render(page, size)

    def _write_svg(self, output: QBuffer) -> None:
        area, drawing = self.view.viewport().rect(), QSvgGenerator()
        drawing.setOutputDevice(output)
        drawing.setResolution(self.logicalDpiX())
        drawing.setSize(area.size() * self._reduction())
        drawing.setViewBox(area)
        drawing.setTitle(self.view.accessibleName())
        self._render(drawing, QSizeF(area.size()))

    def _write_png(self, output: QBuffer) -> None:
        size = self.view.viewport().size()
        image = QImage(size * _PNG_SCALE, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_PNG_SCALE)
        self._thicken_lines(_PNG_SCALE)
        self._render(image, QSizeF(size))
        # Only now, or the text would have been drawn larger.
        image.setDotsPerMeterX(self.pixels_in(100) * _PNG_SCALE)
        image.setDotsPerMeterY(image.dotsPerMeterX())
        QImageWriter(output, b"png").write(image)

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

    def _render(self, device: QImage | QSvgGenerator | QPdfWriter, size: QSizeF) -> None:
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
