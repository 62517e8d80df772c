"""The preview of a new corpus, which makes its project."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.text import Corpus
from harrisgui.project.store.project import Project, unused_project_path
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.files import PROJECT_SUFFIX, make_folder
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.files import ask_where_to_save
from harrisgui.views.dialogs.preview import PreviewDialog
from harrisgui.views.dialogs.settings import WritingFields, characters_heading
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.widgets.controls import (
    button,
    column,
    described,
    field,
    frame,
    growing,
    label,
    row,
)
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.preferences import Preferences


class NewProjectDialog(PreviewDialog):
    created = Signal(object)  # the Project
    earlier_wanted = Signal(object)  # the path of the project that these files already have

    def __init__(
        self,
        parent: QWidget,
        paths: Sequence[Path],
        look: Look,
        preferences: Preferences,
        jobs: Jobs,
    ) -> None:
        super().__init__(parent, paths, look, jobs, "New project", "Create project")
        self._preferences = preferences
        self._spacing: str | None = None
        self.writing = WritingFields(self, look, jobs)
        self.writing.changed.connect(lambda: self.show_cut(self._chosen()))
        self._detected: Settings | None = None
        self.where = field("Project file", tip="Holds the text and all your decisions")
        self.where.setText(str(unused_project_path(paths[0].absolute().stem or "Corpus")))

    def ask(self, encoding: str | None, spacing: str | None) -> None:
        """With what the command line has said."""
        self._spacing, writing = spacing, self.writing
        writing.characters.setMaximumWidth(self.choices.roles.tiers.maximumWidth())
        where = described(
            frame(row(growing(self.where), button("Change…", self._choose_file))), "Project file"
        )
        self.begin(
            encoding,
            self._offer_earlier(),
            (writing.spacing, writing.unit, writing.language, where),
            column(characters_heading(), writing.characters),
        )

    def show_detected(self, corpus: Corpus, settings: Settings) -> None:
        """After a new reading, what the user has changed stays changed."""
        earlier, self._detected = self._detected, settings
        if earlier is None:
            self.writing.show(corpus, settings.changed(spacing=self._spacing))
        else:
            detected = earlier.flat()
            own = {name: to for name, to in self.writing.values().items() if to != detected[name]}
            self.writing.show(corpus, settings.changed(**own))

    def confirm(self) -> None:
        if self.reading is None:
            return
        path = Path(self.where.text().strip()).expanduser()
        if path.suffix.lower() != PROJECT_SUFFIX:
            path = Path(f"{path}{PROJECT_SUFFIX}")
        documents, settings = self.reading.documents, self._chosen()

        def create(progress: Progress) -> Project:
            make_folder(path.parent)
            return Project.create(path, documents, settings)

        def done(project: Project) -> None:
            made = self._preferences.get("made from", dict[str, object]())
            self._preferences.update(**{"made from": {**made, self._key(): str(project.file.path)}})
            self.accept()
            self.created.emit(project)

        self.ok.setEnabled(False)
        self.jobs.start(self, create, done, "Creating the project", self.refuse, cancellable=False)

    def _chosen(self) -> Settings:
        return Settings().changed(**self.writing.values())

    def _key(self) -> str:
        return "\n".join(str(path.absolute()) for path in self.paths)

    def _offer_earlier(self) -> list[QWidget]:
        """Someone who opens the same file again is most likely looking for their work."""
        earlier = Path(
            str(self._preferences.get("made from", dict[str, object]()).get(self._key()))
        )
        if not earlier.is_file():
            return []

        def go_back() -> None:
            self.reject()
            self.earlier_wanted.emit(earlier)

        said = growing(label(f"You have worked on this text before, in {earlier.name}.", wrap=True))
        self.resume = button("Open that project", go_back, "primary")
        self.ok.setProperty("role", "")
        self.ok.setDefault(False)
        self.resume.setDefault(True)
        return [frame(row(said, self.resume, margins=(12, 8)), "banner")]

    def _choose_file(self) -> None:
        name = Path(self.where.text()).stem + PROJECT_SUFFIX
        if path := ask_where_to_save(self, self._preferences, "Project file", name):
            self.where.setText(str(path))
