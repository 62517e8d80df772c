"""Says when the project's file has lost work or has gone, and offers to mend that."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.storage.journal import Journal
from harrisgui.lexicon.storage.project_file import ProjectFile
from harrisgui.project.store import recovery
from harrisgui.project.store.backups import journal_path
from harrisgui.project.store.project import Project
from harrisgui.runtime.files import PROJECT_SUFFIX
from harrisgui.views.dialogs.files import ask_where_to_save
from harrisgui.views.session.session import Session
from harrisgui.views.session.writer import MANY
from harrisgui.views.widgets.banner import Banner
from harrisgui.views.widgets.preferences import Preferences


class Rescue(Banner):
    """It stays for as long as the trouble does. `load` opens what a worker's function returns."""

    def __init__(
        self, preferences: Preferences, load: Callable[[Callable[[], Project]], object]
    ) -> None:
        super().__init__()
        self._preferences, self._load = preferences, load
        self._session: Session | None = None
        self._shown: object = None

    def follow(self, session: Session | None) -> None:
        self._session, self._shown = session, None
        self.hide()
        if session:
            session.state_changed.connect(self._show_state)
            self._show_state()

    def offer_to_make_again(self, cause: str, file: ProjectFile) -> None:
        """For a project that could not be opened."""
        offers = self._for_a_gone_file(file, Journal(journal_path(file)))
        self.tell(f"{cause}. This computer has kept its texts and decisions.", offers=offers)

    def _show_state(self) -> None:
        if (session := self._session) is None:
            return
        project = session.project
        state = (session.file_watcher.gone, project.lost, project.journal.is_on_disk)
        if state == self._shown:
            return
        self._shown = state
        if gone := session.file_watcher.gone:
            where = (
                "This computer has kept your decisions"
                if project.journal.is_on_disk
                else "Your decisions now exist only in this window"
            )
            text = f"{gone}. {where}, and no more can be saved until it has a file again."
            self.tell(text, offers=self._for_a_gone_file(project.file, project.journal), stays=True)
        elif project.lost:
            offers = {
                "Put them back": lambda: self._mend(
                    lambda now: recovery.put_back(now.file, now.journal)
                ),
                "Save elsewhere…": lambda: self._save_elsewhere(project.file, project.journal),
                "Go on without them": lambda: self._mend(recovery.leave_out),
            }
            self.tell(f"{recovery.loss_notice(project)}.", offers=offers, stays=True)
        else:
            self.hide()

    def _for_a_gone_file(
        self, file: ProjectFile, journal: Journal
    ) -> dict[str, Callable[[], object]]:
        def put_back() -> Project:
            recovery.put_back(file, journal)
            return Project.open(file.path)

        def here() -> None:
            if self._session and self._session.project.file == file:
                self._mend(lambda now: recovery.put_back(now.file, now.journal))
            else:
                self._load(put_back)

        offers: dict[str, Callable[[], object]] = (
            {} if file.path.exists() else {"Put it back": here}
        )
        return offers | {"Save elsewhere…": lambda: self._save_elsewhere(file, journal)}

    def _mend(self, mend: Callable[[Project], None]) -> None:
        def apply(project: Project, patience: float) -> Project:
            mend(project)
            return project.refreshed(patience)

        if self._session:
            self._session.writer.write(apply, MANY)

    def _save_elsewhere(self, file: ProjectFile, journal: Journal) -> None:
        def saved(path: Path) -> Project:
            recovery.save_copy(file, journal, path)
            return Project.open(path)

        if path := ask_for_a_copys_name(self, self._preferences, file):
            self._load(lambda: saved(path))


def ask_for_a_copys_name(
    parent: QWidget, preferences: Preferences, file: ProjectFile
) -> Path | None:
    name = f"{file.path.stem} copy{PROJECT_SUFFIX}"
    return ask_where_to_save(parent, preferences, "Save a copy of the project", name)
