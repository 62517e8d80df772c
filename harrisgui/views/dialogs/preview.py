"""Shows a corpus as it was read, with all that was detected open to correction."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from harrisgui.corpus.decoding import ENCODINGS, encoding_title
from harrisgui.corpus.readers.sources import PROJECT_SUFFIX, Reading, read_sources
from harrisgui.progress import Progress
from harrisgui.project.project import Project
from harrisgui.project.samples import make_folder, unused_project_path
from harrisgui.project.settings import Settings, detect_settings
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.files import ask_where_to_save
from harrisgui.views.dialogs.settings import WritingFields
from harrisgui.views.jobs import Jobs
from harrisgui.views.look import Look
from harrisgui.views.preferences import Preferences
from harrisgui.views.widgets import Choice, button, described, field, frame, growing, label, row

_SHOWN = 3000  # characters
_NOTICES_SHOWN = 200


class PreviewDialog(Dialog):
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
        super().__init__(parent, "New project", "Create project")
        self._paths, self._preferences, self._jobs = paths, preferences, jobs
        self._reading: Reading | None = None
        self._spacing: str | None = None
        self.summary = label("Reading…", "heading")
        self.text = described(QPlainTextEdit(readOnly=True), "Preview of the text")
        self.text.setFont(look.text_font())
        self.notices = described(QPlainTextEdit(readOnly=True), "Notices")
        self.notices.setFixedHeight(72)
        self.notices.hide()
        self.encoding = Choice("Encoding", {None: "Automatic", **ENCODINGS})
        self.encoding.on_change(self._read)
        self.writing = WritingFields()
        self.where = field("Project file", tip="Holds the text and all your decisions")
        self.where.setText(str(unused_project_path(paths[0].absolute().stem or "Corpus")))
        where = frame(row(growing(self.where), button("Change…", self._choose_file)))
        writing = self.writing
        fields = form(
            self.encoding,
            writing.spacing,
            writing.unit,
            writing.language,
            described(where, "Project file"),
        )
        self.fill(self.summary, *self._offer_earlier(), growing(self.text), self.notices, fields)
        self.resize(760, 600)
        self.finished.connect(lambda _: jobs.cancel(self))

    def preset(self, encoding: str | None, spacing: str | None) -> None:
        """Start reading, with what the command line has said."""
        self._spacing = spacing
        if encoding:
            self.encoding.offer({None: "Automatic", encoding: encoding, **ENCODINGS})
            self.encoding.display(encoding)
        self._read()

    def confirm(self) -> None:
        if self._reading is None:
            return
        path = Path(self.where.text().strip()).expanduser()
        if path.suffix.lower() != PROJECT_SUFFIX:
            path = Path(f"{path}{PROJECT_SUFFIX}")
        documents, settings = self._reading.documents, Settings().changed(**self.writing.values())
        reviewer = self._preferences.get("reviewer", "")

        def create(progress: Progress) -> Project:
            make_folder(path.parent)
            return Project.create(path, documents, settings, reviewer)

        def done(project: Project) -> None:
            made = self._preferences.get("made from", dict[str, object]())
            self._preferences.update(**{"made from": {**made, self._key(): str(project.file.path)}})
            self.accept()
            self.created.emit(project)

        self.ok.setEnabled(False)
        self._jobs.start(
            self, create, done, "Creating the project", self._refuse, cancellable=False
        )

    def _key(self) -> str:
        return "\n".join(str(path.absolute()) for path in self._paths)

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

    def _read(self) -> None:
        paths, encoding = self._paths, self.encoding.value

        def read(progress: Progress) -> tuple[Reading, Settings]:
            reading = read_sources(paths, encoding, progress)
            return reading, detect_settings("\n".join(each.text for each in reading.documents))

        self._reading = None
        self.ok.setEnabled(False)
        self._jobs.start(self, read, self._show, "Reading", self._refuse)

    def _show(self, result: tuple[Reading, Settings]) -> None:
        self._reading, settings = result
        documents = self._reading.documents
        size = sum(len(each.text) - each.text.count("\n") for each in documents)
        what = documents[0].name if len(documents) == 1 else f"{len(documents):,} documents"
        self.summary.setText(f"{what}  ·  {size:,} characters")
        # Show a file whose encoding was guessed, if there is one: that is what needs checking.
        shown = next((each for each in documents if each.encoding != "utf-8"), documents[0])
        self.text.setPlainText(shown.text[:_SHOWN])
        if self.encoding.value is None:
            found = {encoding_title(each.encoding) for each in documents}
            self.encoding.setItemText(
                0, f"Automatic: {found.pop() if len(found) == 1 else 'several'}"
            )
        notices = self._reading.notices[:_NOTICES_SHOWN]
        self.notices.setPlainText("\n".join(notices))
        self.notices.setVisible(bool(notices))
        doubt = "Does the text read correctly? If not, choose another encoding."
        self.problem.setText(doubt if self._reading.doubtful else "")
        self.writing.show(
            settings.changed(language=self.writing.language.text(), spacing=self._spacing)
        )
        self.ok.setEnabled(True)

    def _refuse(self, message: str) -> None:
        self.problem.setText(message)
        self.ok.setEnabled(self._reading is not None)
        if self._reading is None:
            self.summary.setText("This could not be read")
            self.text.clear()

    def _choose_file(self) -> None:
        name = Path(self.where.text()).stem + PROJECT_SUFFIX
        if path := ask_where_to_save(self, self._preferences, "Project file", name):
            self.where.setText(str(path))
