"""Writes the report, with its charts drawn as they are for print."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from harrisgui.project.evaluation.report import CHART_WIDTH, write_report
from harrisgui.project.evaluation.sections import Section
from harrisgui.project.store.guard import Guard
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.error_analysis.chart import SectionChart
from harrisgui.views.widgets.look import Look


def chart_pictures(
    look: Look, parent: QWidget, sections: Sequence[Section]
) -> Iterator[tuple[int, bytes]]:
    """The PNG of each chart, with the place of its section."""
    printer = SectionChart(look)
    printer.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    printer.setParent(parent, Qt.WindowType.Window)
    printer.show()
    for at, section in enumerate(sections):
        if section.chart and section.rows:
            printer.show_section(section)
            yield at, printer.picture(".png", CHART_WIDTH)
    printer.deleteLater()


def export_report(
    session: Session, parent: QWidget, path: Path, title: str, sections: Sequence[Section]
) -> None:
    project, pictures = session.project, dict[int, bytes]()
    waiting = chart_pictures(session.look, parent, sections)

    def write(guard: Guard, progress: Progress) -> None:
        about = project.corpus, project.settings, project.lexicon
        write_report(path, guard, title, sections, *about, pictures)

    def draw() -> None:
        """A chart at a time, so that the window goes on answering."""
        if drawn := next(waiting, None):
            pictures.update([drawn])
            session.jobs.after((parent, waiting), 0, draw)
        else:
            told = f"The report is in {path}"
            save_file(
                session, parent, "Writing the report", write, lambda _: session.said.emit(told)
            )

    draw()
