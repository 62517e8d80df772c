"""Takes a file into the open project, after showing any earlier answers that it would change."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.tables import Table
from harrisgui.lexicon.decisions import Step
from harrisgui.lexicon.formats.table import read as read_lexicon
from harrisgui.progress import Progress
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.overruling import Overruled, overruled_by, sparing
from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.overruling import OverrulingDialog
from harrisgui.views.session import Session
from harrisgui.views.widgets import counted


def import_lexicon(session: Session, parent: QWidget, path: Path) -> None:
    project = session.project

    def read(progress: Progress) -> tuple[Table, Step, list[Overruled]]:
        table = read_lexicon(path)
        step = import_step(project, table)
        return table, step, overruled_by(step, project.lexicon)

    def arrived(found: tuple[Table, Step, list[Overruled]]) -> None:
        table, drafted, overruled = found
        told = f"Imported {counted(len(table.rows), 'entry', 'entries')}."

        def take_in(keep: bool) -> None:
            def build(now: Project) -> Step:
                """The user may have decided more meanwhile."""
                step = drafted if now.lexicon is project.lexicon else import_step(now, table)
                return sparing(step, overruled_by(step, now.lexicon)) if keep else step

            session.decide(
                build, len(table.rows), lambda: session.said.emit(" ".join([told, *table.notices]))
            )

        if overruled:
            dialog = OverrulingDialog(parent, session.look, path.name, overruled)
            dialog.chosen.connect(take_in)
            dialog.open()
        else:
            take_in(keep=True)

    session.jobs.start("import", read, arrived, "Reading")
