"""Starts Qt and the window, or draws the window into a picture."""

import os
import re
import signal
import sys
import tempfile
from collections.abc import MutableMapping
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import (
    QBuffer,
    QEvent,
    QEventLoop,
    QTimer,
    QtMsgType,
    Signal,
    qInstallMessageHandler,
)
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.project.exchange.samples import open_sample
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.project import Project, is_project
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime import process
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import data_kept_in
from harrisgui.views.app import display
from harrisgui.views.app.garbage import collect_cycles
from harrisgui.views.app.window import MainWindow
from harrisgui.views.session.jobs import explain
from harrisgui.views.tabs.registry import tab_named
from harrisgui.views.widgets.preferences import Preferences

_ONLOOKER = "reviewer"  # a picture draws no identity for the person at this computer
_QUIET_TURNS = 8  # of the event loop with no job running, after which a picture is complete


@dataclass(frozen=True)
class Launch:
    paths: tuple[Path, ...] = ()
    sample: str | None = None
    screenshot: Path | None = None
    force: bool = False
    tab: str | None = None
    theme: str | None = None
    size: str | None = None
    encoding: str | None = None
    spacing: str | None = None


class Application(QApplication):
    file_sent = Signal(list)  # macOS sends a double-clicked file as an event, not as an argument

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_sent.emit([Path(event.file())])
        return super().event(event)


def prepare_offscreen(environment: MutableMapping[str, str], system: str = sys.platform) -> None:
    environment["QT_QPA_PLATFORM"] = "offscreen"
    if system == "win32":  # where that platform looks for no fonts by itself
        fonts = Path(environment.get("WINDIR", "C:/Windows"), "Fonts")
        environment.setdefault("QT_QPA_FONTDIR", str(fonts))


def launch(options: Launch) -> int:
    tab = tab_named(options.tab) if options.tab else None
    size = re.fullmatch(r"(\d{3,4})[x×](\d{3,4})", options.size or "1440x900")
    if not size:
        raise HarrisError(f"“{options.size}” is not a size such as 1280x720")
    if options.screenshot:
        prepare_offscreen(os.environ)
    elif not display.has_display():
        raise HarrisError(display.no_display())
    application = start_application()
    if options.screenshot:  # the offscreen platform warns of all that it cannot do
        qInstallMessageHandler(lambda *_: None)
    window = MainWindow(Preferences(persistent=not options.screenshot), options.theme)
    window.first_tab = tab
    if options.size or options.screenshot:
        window.resize(int(size[1]), int(size[2]))
    if options.screenshot:
        _screenshot(window, options, options.screenshot)
        return 0
    sys.excepthook = lambda kind, error, trace: window.tell_problem(explain(error))
    application.file_sent.connect(window.open_paths)
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    window.show()
    if options.sample:
        window.open_sample(options.sample)
    else:
        window.open_paths(options.paths, options.encoding, options.spacing)
    return application.exec()


def start_application() -> Application:
    def on_message(kind: QtMsgType, context: object, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:  # Qt would abort as soon as this returns
            print(f"harrisgui: {display.failed_to_connect()}", file=sys.stderr, flush=True)
            os._exit(1)

    qInstallMessageHandler(on_message)
    application = Application(["harrisgui"])
    qInstallMessageHandler(None)
    application.setStyle("Fusion")
    application.setDesktopFileName("harrisgui")
    font = application.font()
    font.setPointSizeF(max(font.pointSizeF(), 10))
    if sys.platform == "linux" and font.family() in ("Sans Serif", "DejaVu Sans"):
        font.setFamilies(["Noto Sans", font.family()])  # no desktop has chosen one
    application.setFont(font)
    process.tune()
    collect_cycles(application)
    return application


def settle(window: MainWindow) -> None:
    """Run the event loop until all work is done."""
    quiet = 0
    while quiet < _QUIET_TURNS:
        loop = QEventLoop()
        QTimer.singleShot(5, loop.quit)
        loop.exec()
        idle = window.jobs.idle and (window.session is None or window.session.jobs.idle)
        quiet = quiet + 1 if idle else 0


def _screenshot(window: MainWindow, options: Launch, target: Path) -> None:
    """A corpus gets a project that is thrown away, so that a picture leaves nothing behind."""
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        data_kept_in(Path(folder)),
    ):
        try:
            window.show()
            project = _project(options, Path(folder))
            guard = Guard(project.corpus.documents if project else (), force=options.force)
            guard.check(target)
            if project:
                window.show_project(project)
            settle(window)
            if window.banner.property("problem"):
                raise HarrisError(window.banner.message.text())
            window.status.refresh()
            settle(window)
            picture = QBuffer()
            window.grab().save(picture, "PNG")
            with guard.writing(target) as temporary:
                temporary.write_bytes(picture.data().data())
        finally:
            window.close()


def _project(options: Launch, folder: Path) -> Project | None:
    if options.sample:
        return open_sample(options.sample, folder, _ONLOOKER)
    if not options.paths:
        return None
    if len(options.paths) == 1 and is_project(options.paths[0]):
        return Project.open(options.paths[0], _ONLOOKER)
    reading = read_sources(options.paths, options.encoding)
    for notice in reading.notices:
        print(f"harrisgui: {notice}", file=sys.stderr)
    settings = detect_settings("\n".join(each.text for each in reading.documents))
    settings = settings.changed(spacing=options.spacing)
    return Project.create(folder / "corpus.harris", reading.documents, settings, _ONLOOKER)
