"""The main window: the start page or one open project."""

import gc
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QEventLoop
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import (
    QApplication,
    QFontDialog,
    QMainWindow,
    QMessageBox,
    QStackedWidget,
)

from harrisgui import __version__
from harrisgui.lexicon.storage.project_file import Gone, ProjectFile
from harrisgui.project.exchange.samples import open_sample
from harrisgui.project.store.backups import last_kept_at
from harrisgui.project.store.project import Project, is_project
from harrisgui.project.store.recovery import restore
from harrisgui.project.store.reviewers import rename
from harrisgui.runtime import faults
from harrisgui.runtime.desktop import set_menu_entry
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import resource
from harrisgui.runtime.progress import Progress
from harrisgui.views.app.keys import FieldKeys
from harrisgui.views.app.menus import ALL_MENUS, Menus
from harrisgui.views.app.rescue import Rescue
from harrisgui.views.app.start_page import StartPage
from harrisgui.views.app.status_bar import StatusBar
from harrisgui.views.app.workbench import Workbench
from harrisgui.views.dialogs import files
from harrisgui.views.dialogs.backups import BackupsDialog
from harrisgui.views.dialogs.help import HelpDialog
from harrisgui.views.dialogs.new_project import NewProjectDialog
from harrisgui.views.dialogs.reviewer import ReviewerDialog
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.banner import Banner
from harrisgui.views.widgets.controls import column, frame, growing, restyle
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.preferences import Preferences

_A_TURN_MS = 12


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences | None = None, theme: str | None = None) -> None:
        super().__init__()
        self.preferences = preferences or Preferences()
        self.look = Look(self.preferences, self, theme)
        self.jobs = Jobs(self)  # for opening; an open project has its own
        self.workbench: Workbench | None = None
        self.first_tab: str | None = None
        self._warned = False
        self._faults_told = faults.noted()
        self.banner, self.unsaved = Banner(), Banner()
        self.rescue = Rescue(self.preferences, self.load)
        self.start = StartPage(self.look)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start)
        self.setCentralWidget(
            frame(column(self.rescue, self.unsaved, self.banner, growing(self._pages), gap=0))
        )
        self.status = StatusBar(self.jobs)
        self.setStatusBar(self.status)
        self.menus = Menus(self, self.look, self._offers)
        FieldKeys(self, [self.menus.named("undo"), self.menus.named("redo")])
        self.setWindowIcon(QIcon(str(resource("icons", "harrisgui.svg"))))
        self.setAcceptDrops(True)
        self.jobs.failed.connect(self.tell_problem)
        self.start.files_wanted.connect(self.ask_for_files)
        self.start.folder_wanted.connect(self.ask_for_folder)
        self.start.sample_chosen.connect(self.open_sample)
        self.start.project_chosen.connect(self.open_project)
        room = self.screen().availableSize()
        self.resize(min(1440, room.width()), min(900, room.height() - 30))
        geometry = self.preferences.get("geometry", "").encode(errors="ignore")
        self.restoreGeometry(QByteArray.fromHex(geometry))
        if name := self.preferences.get("reviewer", ""):  # where format 1's release kept it
            with suppress(HarrisError):
                rename(name)
                self.preferences.update(reviewer="")
        self._show_start()

    @property
    def session(self) -> Session | None:
        return self.workbench.session if self.workbench else None

    def open_paths(
        self, paths: Sequence[Path], encoding: str | None = None, spacing: str | None = None
    ) -> None:
        if len(paths) == 1 and is_project(paths[0]):
            self.open_project(paths[0])
        elif paths:
            preview = NewProjectDialog(self, paths, self.look, self.preferences, self.jobs)
            preview.created.connect(self.show_project)
            preview.earlier_wanted.connect(self.open_project)
            preview.finished.connect(self.activateWindow)
            preview.ask(encoding, spacing)

    def open_project(self, path: Path) -> None:
        def work(progress: Progress) -> Project | tuple[str, ProjectFile]:
            try:
                return Project.open(path).refreshed()
            except Gone as error:
                if file := last_kept_at(path):
                    return str(error), file
                raise

        def opened(found: Project | tuple[str, ProjectFile]) -> None:
            if isinstance(found, Project):
                self.show_project(found)
            else:
                self.rescue.offer_to_make_again(*found)

        self.jobs.start("open", work, opened, "Opening")

    def open_sample(self, language: str) -> None:
        self.load(lambda: open_sample(language))

    def load(self, opener: Callable[[], Project]) -> None:
        self.jobs.start("open", lambda _: opener().refreshed(), self.show_project, "Opening")

    def show_project(self, project: Project) -> None:
        """Fonts, widgets and the first layout each take a while, so each has a turn of its own."""
        old = self.session
        is_moving = old and old.file_watcher.gone and old.project.file.id == project.file.id
        unsaved = old.writer.unsaved if old and is_moving else []
        if old and is_moving:
            old.writer.discard_unsaved()
        if not self.close_project():
            if old:
                old.writer.unsaved[:0] = unsaved
            return
        self.banner.hide()
        if missing_font := self.look.adapt_to(project.corpus.text):
            self.banner.tell(missing_font, problem=False)
        self.jobs.after(
            "show", _A_TURN_MS, lambda: self._build_workbench(project).writer.take_over(unsaved)
        )

    def _build_workbench(self, project: Project) -> Session:
        session = Session(project, self.look, self.preferences)
        session.problem.connect(self.tell_problem)
        session.writer.held_up.connect(self._tell_of_unsaved)
        session.lexicon_changed.connect(self._refresh_menus)
        session.state_changed.connect(self._refresh_menus)
        session.state_changed.connect(self._follow_saving)
        workbench = self.workbench = Workbench(session, self.first_tab)
        session.setParent(workbench)
        workbench.tab_changed.connect(self._refresh_menus)
        workbench.menu_wanted.connect(self.menus.pop_up)

        def show() -> None:
            self._pages.setCurrentIndex(self._pages.addWidget(workbench))
            workbench.page.setFocus()
            self.status.follow(session)
            self.rescue.follow(session)
            self.setWindowTitle(f"{project.name} – harrisgui")
            self.preferences.opened(project.file.path)
            self._refresh_menus()
            session.scheduler.run_due()
            session.sources.check()
            # Importing it would hold up the first tab that has a plot.
            self.jobs.start("plots", lambda _: import_module("pyqtgraph"), lambda _: None)

        self.jobs.after("show", _A_TURN_MS, show)
        return session

    def close_project(self) -> bool:
        """False if something could not be saved: the user must see to that first."""
        if (workbench := self.workbench) is None:
            return True
        session = workbench.session
        failures = session.writer.failed_writes
        workbench.page.finish_typing()
        workbench.lines.finish_typing()
        session.writer.try_again()
        while session.writer.saving:
            flags = QEventLoop.ProcessEventsFlag
            QApplication.processEvents(flags.ExcludeUserInputEvents | flags.WaitForMoreEvents)
        if session.writer.failed_writes > failures:
            return False
        workbench.remember_layout()
        workbench.lines.player.stop()
        self.jobs.start(object(), session.close(), lambda _: None, failed=str)
        self.jobs.cancel("show")
        self.workbench = None
        self._show_start()
        self._pages.removeWidget(workbench)
        # Its widgets and their slots hold each other, and have long been among the old objects.
        workbench.destroyed.connect(self._collect_soon)
        workbench.deleteLater()
        return True

    def ask_for_files(self) -> None:
        self.open_paths(files.ask_for_files(self, self.preferences, "Open texts or a project"))

    def ask_for_folder(self) -> None:
        if folder := files.ask_for_folder(self, self.preferences, "Open a folder of texts"):
            self.open_paths([folder])

    def ask_for_backup(self) -> None:
        dialog = BackupsDialog(self, self.look)
        dialog.chosen.connect(lambda backup: self.load(lambda: restore(backup)))
        dialog.open()

    def ask_for_name(self) -> None:
        def take_it_up() -> None:
            if self.session:
                self.session.writer.write(lambda project, _: project.reviewed_by())

        dialog = ReviewerDialog(self)
        dialog.accepted.connect(take_it_up)
        dialog.open()

    def ask_for_font(self) -> None:
        confirmed, font = QFontDialog.getFont(self.look.text_font(), self, "Text font")
        if confirmed:
            self.look.choose_family(font.family())

    def zoom(self, steps: int | None = None) -> None:
        self.look.zoom(steps)

    def list_keys(self) -> None:
        HelpDialog(self, "Keys").list_keys(ALL_MENUS.items())

    def about(self) -> None:
        told = "It makes no network connection: your texts stay on this computer."
        told += "\n\nIt uses Qt, by The Qt Company and others, under the GNU LGPL, version 3."
        if getattr(sys, "frozen", False):
            told += " The folder “notices” in the application has all licences and credits."
        QMessageBox.about(self, "harrisgui", f"harrisgui {__version__}\n\n{told}")

    def tell_problem(self, text: str) -> None:
        is_ours, self._faults_told = faults.noted() > self._faults_told, faults.noted()
        self.banner.tell(text, offers={"Copy a report": self.copy_report} if is_ours else None)

    def copy_report(self) -> None:
        QApplication.clipboard().setText(faults.report())
        self.status.say("Copied a report with versions and errors. It holds none of your text.")

    def add_to_menu(self) -> None:
        self.jobs.start("menu", lambda _: set_menu_entry(), self.status.say, "Adding")

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.UpdateRequest:  # all drawing happens within it
            self.jobs.make_way()
        return super().event(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            restyle(self.start.drop, "active", True)
            event.acceptProposedAction()

    def dragLeaveEvent(self, event: QEvent) -> None:
        restyle(self.start.drop, "active", False)

    def dropEvent(self, event: QDropEvent) -> None:
        restyle(self.start.drop, "active", False)
        urls = event.mimeData().urls()
        self.open_paths([Path(url.toLocalFile()) for url in urls if url.isLocalFile()])

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._close_if_safe():
            event.ignore()
            return
        self.preferences.update(geometry=bytes(self.saveGeometry().toHex().data()).decode())
        self.jobs.cancel_all()
        self.jobs.wait()

    def _collect_soon(self) -> None:
        self.jobs.after("collect", 0, gc.collect)

    def _close_if_safe(self) -> bool:
        """It refuses once if the decisions exist nowhere but in this window."""
        session = self.session
        if (
            session
            and session.file_watcher.gone
            and not (session.project.journal.is_on_disk or self._warned)
        ):
            self._warned = True
            self.banner.tell("Closing now would lose your decisions. Save them elsewhere first.")
            return False
        return self.close_project()

    def _offers(self) -> Offers:
        own: Offers = {
            "ask_for_files": self.ask_for_files,
            "ask_for_folder": self.ask_for_folder,
            "ask_for_backup": self.ask_for_backup,
            "ask_for_name": self.ask_for_name,
            "ask_for_font": self.ask_for_font,
            "close_project": self._close_if_safe,
            "quit": self.close,
            "zoom": self.zoom,
            "list_keys": self.list_keys,
            "about": self.about,
            "copy_report": self.copy_report,
            "add_to_menu": self.add_to_menu,
        }
        return own | self.workbench.offers() if self.workbench else own

    def _tell_of_unsaved(self, cause: str) -> None:
        if session := self.session:
            count, them = (
                len(session.writer.unsaved),
                "it" if len(session.writer.unsaved) == 1 else "them",
            )
            changes = "Your last change is" if count == 1 else f"Your last {count:,} changes are"
            text = f"{changes} not saved yet: {cause}. Until then, only this window has {them}."
            offers = {
                "Try again": session.writer.try_again,
                f"Discard {them}": session.writer.discard_unsaved,
            }
            self.unsaved.tell(text, offers=offers, stays=True)

    def _follow_saving(self) -> None:
        session = self.session
        if session and (session.writer.saving or session.writer.unsaved):  # those can be undone too
            self.menus.named("undo").setEnabled(True)
        else:
            self.unsaved.hide()

    def _refresh_menus(self) -> None:
        self.menus.refresh(self.session.project if self.session else None)

    def _show_start(self) -> None:
        self.start.show_recent(self.preferences.recent())
        self._pages.setCurrentWidget(self.start)
        self.start.setFocus()
        self.status.follow(None)
        self.rescue.follow(None)
        self.unsaved.hide()
        self.setWindowTitle("harrisgui")
        self._refresh_menus()
