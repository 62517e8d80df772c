"""Takes a file into the open project, after showing any earlier answers that it would change."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.files.tables import Table
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.lexicon.formats.incoming import Dictionary
from harrisgui.lexicon.formats.registry import read as read_lexicon
from harrisgui.lexicon.formats.toolbox.reading import NATIONAL
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.words.lines import unmade_cuts
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import languages_of
from harrisgui.project.exchange.overruling import Overruled, overruled_by, sparing
from harrisgui.project.exchange.segmented import Segmented, read_segmented
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.languages import FileLanguagesDialog
from harrisgui.views.dialogs.overruling import OverrulingDialog
from harrisgui.views.dialogs.sheet import with_sheet
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.interlinear.offer import import_glosses
from harrisgui.views.widgets.controls import counted


def import_lexicon(
    session: Session, parent: QWidget, path: Path, glossed: Callable[[], object] = lambda: None
) -> None:
    """`glossed` is called once a glossed text is in."""
    with_sheet(parent, session.jobs, path, partial(_read, session, parent, glossed))


def _read(session: Session, parent: QWidget, glossed: Callable[[], object], path: Path) -> None:
    forms, glosses = languages_of(session.settings)
    project = session.project

    def read(progress: Progress) -> Table | Segmented | GlossedFile:
        return (
            read_glossed(path) or read_segmented(project, path) or read_lexicon(path, None, forms)
        )

    def arrived(table: Table | Segmented | GlossedFile) -> None:
        if isinstance(table, GlossedFile):
            import_glosses(session, [table], glossed)
        elif isinstance(table, Dictionary) and not _has_our_languages(table, forms, glosses):
            dialog = FileLanguagesDialog(parent, table, glosses)
            dialog.chosen.connect(partial(_import, session, parent, table))
            dialog.open()
        else:
            _import(session, parent, table)

    session.jobs.start("import", read, arrived, "Reading")


def _has_our_languages(dictionary: Dictionary, forms: str, glosses: str) -> bool:
    if not dictionary.languages:  # Toolbox names none
        return bool(glosses) and NATIONAL not in dictionary.gloss_languages
    return dictionary.languages[0] == forms and glosses in (dictionary.gloss_languages or [glosses])


def _import(
    session: Session,
    parent: QWidget,
    found: Table | Segmented,
    forms: str = "",
    glosses: str = "",
    national: str = "",
) -> None:
    project, path = session.project, found.path

    def step_for(now: Project, table: Table | Segmented) -> Step:
        if isinstance(table, Segmented):
            return table.step(now)
        return import_step(now, table, glosses, national)

    def draft(progress: Progress) -> tuple[Table | Segmented, Step, list[Overruled], list[str]]:
        is_other = forms and isinstance(found, Dictionary) and forms != found.languages[0]
        table = read_lexicon(path, None, forms) if is_other else found
        step = step_for(project, table)
        notices = [*table.notices, *unmade_cuts(project, step)]
        return table, step, overruled_by(step, project.lexicon), notices

    def arrived(found: tuple[Table | Segmented, Step, list[Overruled], list[str]]) -> None:
        table, drafted, overruled, notices = found
        if isinstance(table, Segmented):
            told = f"Approved {counted(table.count, 'line')}."
        else:
            told = f"Imported {counted(len(table.rows), 'entry', 'entries')}."

        def take_in(keep: bool) -> None:
            def build(now: Project) -> Step:
                """The user may have decided more meanwhile."""
                step = drafted if now.lexicon is project.lexicon else step_for(now, table)
                return sparing(step, overruled_by(step, now.lexicon)) if keep else step

            def saved() -> None:
                session.said.emit(" ".join([told, *notices]))
                session.imported.emit()

            session.decide(build, len(drafted.decisions), saved)

        if overruled:
            dialog = OverrulingDialog(parent, session.look, path.name, overruled)
            dialog.chosen.connect(take_in)
            dialog.open()
        else:
            take_in(keep=True)

    session.jobs.start("import", draft, arrived, "Reading")
