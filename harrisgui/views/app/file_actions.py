"""What the File menu does with an open project: import, merge and save a copy."""

from PySide6.QtCore import QObject, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.storage.merge import Agreement
from harrisgui.project.exchange.texts.merging import merge_copy
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.project import Project
from harrisgui.project.store.recovery import save_copy
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress
from harrisgui.views.app.importing import import_lexicon
from harrisgui.views.app.rescue import ask_for_a_copys_name
from harrisgui.views.dialogs.agreement import AgreementDialog
from harrisgui.views.dialogs.files import ask_for_file
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.session.session import Session
from harrisgui.views.session.writer import MANY
from harrisgui.views.widgets.actions import Offers


class FileActions(QObject):
    glosses_imported = Signal()
    conflicts_wanted = Signal()  # the user wants to see what a merge has left in dispute

    def __init__(self, session: Session, owner: QWidget) -> None:
        super().__init__(owner)
        self.session, self._owner = session, owner

    def offers(self) -> Offers:
        return {
            "show_folder": self.show_folder,
            "save_copy": self.save_copy,
            "ask_to_import": self.ask_to_import,
            "ask_to_merge": self.ask_to_merge,
        }

    def show_folder(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(self.session.project.file.path.parent))

    def ask_to_import(self) -> None:
        if path := ask_for_file(
            self._owner, self.session.preferences, "A word list, a lexicon or a segmented text"
        ):
            import_lexicon(self.session, self._owner, path, self.glosses_imported.emit)

    def save_copy(self) -> None:
        session, project = self.session, self.session.project
        if path := ask_for_a_copys_name(self._owner, session.preferences, project.file):

            def write(guard: Guard, progress: Progress) -> None:
                if path.exists() and path.samefile(project.file.path):
                    raise HarrisError(f"{path}: this is the project itself; choose another name")
                with guard.writing(path) as aside:
                    save_copy(project.file, project.journal, aside)

            told = f"A copy is in {path}. You are still working in {project.file.path.name}."
            save_file(
                session, self._owner, "Saving a copy", write, lambda _: session.said.emit(told)
            )

    def ask_to_merge(self) -> None:
        if not (
            path := ask_for_file(
                self._owner, self.session.preferences, "A colleague's copy of this project"
            )
        ):
            return
        agreements: list[Agreement] = []

        def merge(project: Project, patience: float) -> Project:
            merged, agreement = merge_copy(project, path, patience)
            agreements.append(agreement)
            return merged

        def tell() -> None:
            dialog = AgreementDialog(self._owner, path.name, agreements[0])
            dialog.accepted.connect(self.conflicts_wanted)
            dialog.open()

        self.session.writer.write(merge, MANY, tell)
