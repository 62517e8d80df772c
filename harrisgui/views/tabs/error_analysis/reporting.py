"""Writes the report, with its charts drawn as they are for print."""

from collections.abc import Sequence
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


def export_report(
    session: Session, parent: QWidget, path: Path, title: str, sections: Sequence[Section]
) -> None:
    project, printer, pictures = session.project, SectionChart(session), dict[int, bytes]()
    printer.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    printer.setParent(parent, Qt.WindowType.Window)
    printer.show()

    def write(guard: Guard, progress: Progress) -> None:
        about = project.corpus, project.settings, project.lexicon
        write_report(path, guard, title, sections, *about, pictures)

    def draw(waiting: list[int]) -> None:
        """A chart at a time, so that the window goes on answering."""
        if not waiting:
            printer.deleteLater()
            told = f"The report is in {path}"
            save_file(
                session, parent, "Writing the report", write, lambda _: session.said.emit(told)
            )
            return
        at = waiting[0]
        printer.resize(CHART_WIDTH, printer.printed_height(sections[at]))
        printer.show_section(sections[at])
        pictures[at] = printer.picture(".png")
        session.jobs.after(printer, 0, lambda: draw(waiting[1:]))

    draw([at for at, each in enumerate(sections) if each.chart and each.rows])
