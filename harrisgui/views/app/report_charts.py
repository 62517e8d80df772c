"""Draws a report's charts for the command line, with no window and no display."""

import os
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEvent, QPluginLoader, qInstallMessageHandler
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication, QWidget

from harrisgui.project.evaluation.sections import Section
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.app.display import missing_libraries
from harrisgui.views.app.launch import prepare_offscreen, start_application
from harrisgui.views.tabs.error_analysis.reporting import chart_pictures
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.preferences import Preferences


def draw_charts(sections: Sequence[Section]) -> dict[int, bytes]:
    if not QApplication.instance():
        _check_platform()
        prepare_offscreen(os.environ)
        start_application()
        qInstallMessageHandler(lambda *_: None)  # that platform warns of all that it cannot do
    if not QFontDatabase.families():
        raise HarrisError("no font is installed")
    window = QWidget()
    look = Look(Preferences(persistent=False), window, "light")
    pictures = dict(chart_pictures(look, window, sections))
    window.deleteLater()
    QCoreApplication.sendPostedEvents(window, QEvent.Type.DeferredDelete)
    return pictures


def _check_platform() -> None:
    """Qt would end the process if it could not load this, and the report would be lost."""
    folders = (Path(each, "platforms") for each in QCoreApplication.libraryPaths())
    plugins = (each for folder in folders for each in folder.glob("*qoffscreen*"))
    if not any(QPluginLoader(str(each)).load() for each in plugins):
        raise HarrisError(missing_libraries("its offscreen platform is missing"))
