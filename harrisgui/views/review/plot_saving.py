"""Saves a plot for a paper, in a chosen format and at a chosen width."""

import math
from pathlib import Path

from PySide6.QtWidgets import QDoubleSpinBox, QPushButton

from harrisgui.project.store.guard import Guard
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.files import ask_where_to_save
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.review.plot import PRINTED_POINTS, Plot
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import Choice, button, described, label

_FORMATS = {".pdf": "PDF, for print", ".svg": "SVG, to edit", ".png": "PNG, a picture"}
_COLUMN, _PAGE = 8.5, 17.0  # centimetres
_NARROWEST, _WIDEST = 7, 60


def save_button(session: Session, plot: Plot, role: str = "") -> QPushButton:
    tip = "Save the figure as PDF, SVG or PNG"
    return button("Save…", lambda: SavePlotDialog(session, plot).open(), role, tip)


class SavePlotDialog(Dialog):
    def __init__(self, session: Session, plot: Plot) -> None:
        super().__init__(plot, "Save the figure", "Save…")
        self._session, self._plot = session, plot
        self.format = Choice("Format", _FORMATS)
        self.format.display(session.preferences.get("figure format", ""))
        self.centimetres = described(QDoubleSpinBox(), "Width")
        self.centimetres.setDecimals(1)
        least = min(math.ceil(100 * plot.least_width() / plot.pixels_in(100)), _WIDEST)
        self.centimetres.setRange(max(least, _NARROWEST), _WIDEST)
        self.centimetres.setSingleStep(0.5)
        self.centimetres.setSuffix(" cm")
        self.centimetres.setValue(session.preferences.get("figure width", _PAGE))
        advice = (
            f"A journal's column is about {_COLUMN:g} cm wide, and its page {_PAGE:g} cm.\n"
            f"The text is {PRINTED_POINTS} points at any width."
        )
        if least > _NARROWEST:
            advice += f"\nThis much text needs {least} cm. Zoom in for a narrower figure."
        self.fill(form(self.format, self.centimetres), label(advice, "muted"))

    def confirm(self) -> None:
        self.centimetres.interpretText()
        suffix, width, preferences = (
            self.format.value,
            self.centimetres.value(),
            self._session.preferences,
        )
        name = f"{self._plot.view.accessibleName()}{suffix}"
        if path := ask_where_to_save(self, preferences, self.windowTitle(), name):
            preferences.update(**{"figure format": suffix, "figure width": width})
            save_plot(self._session, self._plot, path, width)
            self.accept()


def save_plot(session: Session, plot: Plot, path: Path, centimetres: float = _PAGE) -> None:
    picture = plot.picture(path.suffix.lower(), plot.pixels_in(centimetres))

    def write(guard: Guard, progress: Progress) -> None:
        with guard.writing(path) as aside:
            aside.write_bytes(picture)

    save_file(session, plot, "", write, lambda _: session.said.emit(f"The figure is in {path}"))
