"""What the Texts menu does with whole texts: add, update, remove and erase them."""

from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.readers.source_files import Reading
from harrisgui.corpus.search.scope import WHOLE_CORPUS
from harrisgui.project.exchange.texts.updating import CHANGED, Intake, adding, changes_in_files
from harrisgui.project.store.erasing import awaiting_erasure
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.erase import ask_to_erase
from harrisgui.views.dialogs.files import ask_for_file, ask_for_files, ask_for_folder
from harrisgui.views.dialogs.preview import PreviewDialog
from harrisgui.views.dialogs.scope import ScopeDialog, scope_in_words
from harrisgui.views.dialogs.update import UpdateDialog, take_in
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.banner import Banner
from harrisgui.views.widgets.controls import counted


class TextActions(QObject):
    def __init__(self, session: Session, owner: QWidget) -> None:
        super().__init__(owner)
        self._session, self._owner = session, owner
        self.changed, self.erased, self.chosen = self.banners = Banner(), Banner(), Banner()
        self._told_of: Collection[str] = ()
        session.sources.checked.connect(self._tell_of_files)
        session.scope_changed.connect(self._tell_of_scope)
        session.corpus_changed.connect(self._tell_of_scope)

    def offers(self) -> Offers:
        return {
            "ask_for_texts": self.ask_for_texts,
            "ask_for_folder_of_texts": self.ask_for_folder_of_texts,
            "update_texts": self.update,
            "find_folder": self.find_folder,
            "find_file": self.find_file,
            "choose_lines": self.choose_lines,
        }

    def ask_for_texts(self) -> None:
        self._add(ask_for_files(self._owner, self._session.preferences, "Texts to add"))

    def ask_for_folder_of_texts(self) -> None:
        if folder := ask_for_folder(self._owner, self._session.preferences, "A folder to add"):
            self._add([folder])

    def find_folder(self) -> None:
        if folder := ask_for_folder(
            self._owner, self._session.preferences, "Where the texts are now"
        ):
            self.update([folder])

    def find_file(self) -> None:
        if file := ask_for_file(
            self._owner, self._session.preferences, "The file of one of the texts"
        ):
            self.update([file])

    def update(self, sources: Sequence[Path] = ()) -> None:
        self._take_in(lambda project, progress: changes_in_files(project, sources, progress))

    def choose_lines(self) -> None:
        ScopeDialog(self._session, self._owner).open()

    def _add(self, paths: list[Path]) -> None:
        session = self._session

        def add(reading: Reading) -> None:
            self._take_in(
                lambda project, progress: adding(project, reading.documents, paths, progress)
            )

        if paths:
            titles = "Add texts", "Add to the project"
            preview = PreviewDialog(
                self._owner, paths, session.look, session.jobs, *titles, session.settings
            )
            preview.confirmed.connect(add)
            preview.begin()

    def _take_in(self, find: Callable[[Project, Progress], Intake]) -> None:
        """What would change a text is shown first."""
        session, project = self._session, self._session.project

        def arrived(intake: Intake) -> None:
            found = intake.matches
            if intake.changed or found.gone:
                UpdateDialog(session, self._owner, intake).open()
            elif found.problems:
                session.problem.emit(f"Nothing was updated: {next(iter(found.problems.values()))}.")
            elif found.strangers and not found.again:
                session.problem.emit("None of the project's texts is in that folder.")
            else:
                take_in(session, intake)

        session.jobs.start(
            self, lambda progress: find(project, progress), arrived, "Comparing", is_awaited=True
        )

    def _tell_of_files(self) -> None:
        session = self._session
        states, documents = session.sources.states, session.project.corpus.documents
        names = [each.name for each in documents if states.get(each.id) == CHANGED]
        if not names:
            self.changed.hide()
        elif names != self._told_of:  # what was dismissed stays so
            told = f"{names[0]} has" if len(names) == 1 else f"{len(names):,} texts have"
            told += " been changed outside harrisgui."
            self.changed.tell(told, False, {"Show the changes…": self.update})
        self._told_of = names
        if waiting := awaiting_erasure(session.project):
            what = waiting[0].name if len(waiting) == 1 else counted(len(waiting), "text")
            told = (
                f"A colleague has erased {what}. Here it is only removed, and still in the project."
            )
            self.erased.tell(
                told,
                False,
                {"Erase it here too…": lambda: ask_to_erase(session, self._owner, waiting)},
            )
        else:
            self.erased.hide()

    def _tell_of_scope(self) -> None:
        if chosen := scope_in_words(self._session):
            offers: Offers = {
                "Show all": lambda: self._session.choose(WHOLE_CORPUS),
                "Change…": self.choose_lines,
            }
            told = f"Concordances, the search, the lexicon's counts and exports have only {chosen}."
            self.chosen.tell(told, False, offers, stays=True)
        else:
            self.chosen.hide()
