"""Runs an export from the window, and repeats the last one."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.project.analyses.words.analysis import WORDS, on_words
from harrisgui.project.exchange.export import Request, export
from harrisgui.project.exchange.listing import Lister
from harrisgui.project.exchange.repeating import recalled, recorded
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.written import checksum, remember_written
from harrisgui.runtime.files import make_folder
from harrisgui.runtime.progress import Progress, stage
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.dialogs.scope import scope_in_words
from harrisgui.views.session.session import Session


def _key(session: Session) -> str:
    """By the file too: a colleague's copy must not be exported over this one's list."""
    return f"last export {session.project.file.id} {session.project.file.path}"


def last_export(session: Session) -> tuple[Request, Path] | None:
    return recalled(session.preferences.get(_key(session), {}))


def run_export(
    session: Session,
    parent: QWidget,
    request: Request,
    path: Path,
    done: Callable[[], object] = lambda: None,
    failed: Callable[[str], object] | None = None,
    is_repeated: bool = False,
) -> None:
    project, inputs = session.project, session.scheduler.bare_inputs
    chosen = "" if request.ranking else scope_in_words(session)

    def work(guard: Guard, progress: Progress) -> tuple[str, Request]:
        if is_repeated:  # nobody is asked whether the file may be replaced
            guard.check_as_written(path)
        make_folder(path.parent)
        # The words that the window shows may not know the latest decision yet.
        latest = on_words(inputs, inputs.result(WORDS, stage(progress, 0, 0.2)))
        settled = replace(request, view=request.view and Lister().settled(project, request.view))
        what = export(project, latest, settled, path, stage(progress, 0.2, 1), guard)
        if path.is_file():
            remember_written(path, checksum(path))
        return what, settled

    def written(result: tuple[str, Request]) -> None:
        what, settled = result
        session.preferences.update(**{_key(session): recorded(settled, path)})
        session.said.emit(f"Exported {what} to {path}{f', from {chosen} only' * bool(chosen)}")
        done()

    save_file(session, parent, "Exporting", work, written, failed)
