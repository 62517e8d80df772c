"""Takes a file into the open project, after showing any earlier answers that it would change."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.readers.files.tables import Table
from harrisgui.corpus.readers.roles import NATIONAL
from harrisgui.lexicon.formats.incoming import Dictionary, Termbase
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.words.lines import unmade_cuts
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import languages_of
from harrisgui.project.exchange.overruling import Overruled, overruled_by, sparing
from harrisgui.project.exchange.recognition import Recognised, read_lexicon, recognise
from harrisgui.project.exchange.segmented import Segmented
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.languages import FileLanguagesDialog
from harrisgui.views.dialogs.overruling import OverrulingDialog
from harrisgui.views.dialogs.question import ask
from harrisgui.views.dialogs.roles import GlossedPreview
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

    def go_on(recognised: Recognised) -> None:
        found = recognised.found
        if isinstance(found, list) and recognised.roles.roles:
            preview = GlossedPreview(parent, session.jobs, path, project)
            preview.confirmed.connect(lambda files: import_glosses(session, files, glossed))
            preview.show_read((found, recognised.roles))
            preview.open()
        elif isinstance(found, list):
            import_glosses(session, found, glossed)
        elif isinstance(found, Dictionary | Termbase) and _needs_languages(found, forms, glosses):
            dialog = FileLanguagesDialog(parent, found, glosses)
            dialog.chosen.connect(partial(_import, session, parent, found, recognised.told))
            dialog.open()
        else:
            _import(session, parent, found, recognised.told)

    def arrived(recognised: Recognised) -> None:
        if recognised.doubt:
            doubt = _briefly(recognised.doubt, path)
            ask(parent, "Import it all the same?", doubt, "Import", partial(go_on, recognised))
        else:
            go_on(recognised)

    session.jobs.start("import", lambda _: recognise(project, path), arrived, "Reading")


def _briefly(told: str, path: Path) -> str:
    return f"{told.replace(str(path), path.name, 1)}."


def _needs_languages(found: Dictionary | Termbase, forms: str, glosses: str) -> bool:
    if isinstance(found, Termbase) and len(found.languages) == 1:
        return False
    if not found.languages:  # Toolbox names none
        return not glosses or NATIONAL in found.gloss_languages
    return found.languages[0] != forms or glosses not in (found.gloss_languages or [glosses])


def _import(
    session: Session,
    parent: QWidget,
    found: Table | Segmented,
    taken_for: str,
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
        is_other = is_other or (forms and isinstance(found, Termbase))
        table = read_lexicon(project, path, None, forms, glosses) if is_other else found
        step = step_for(project, table)
        notices = [_briefly(taken_for, path), *table.notices, *unmade_cuts(project, step)]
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
