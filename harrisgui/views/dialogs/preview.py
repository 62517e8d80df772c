"""Shows texts as they were read, with all that was detected open to correction."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from harrisgui.corpus.readers.sources import Reading
from harrisgui.progress import Progress
from harrisgui.project.store.settings import Settings, detect_settings
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.reading import ReadingChoices
from harrisgui.views.jobs import Jobs
from harrisgui.views.look import Look
from harrisgui.views.widgets import counted, described, frame, growing, label, row

_SHOWN = 3000  # characters
_NOTICES_SHOWN = 200


class PreviewDialog(Dialog):
    confirmed = Signal(object)  # the Reading

    def __init__(
        self, parent: QWidget, paths: Sequence[Path], look: Look, jobs: Jobs, title: str, verb: str
    ) -> None:
        super().__init__(parent, title, verb)
        self.paths, self.jobs = paths, jobs
        self.reading: Reading | None = None
        self.summary = label("Reading…", "heading")
        self.text = described(QPlainTextEdit(readOnly=True), "Preview of the text")
        self.text.setFont(look.text_font())
        self.choices = ReadingChoices(self)
        self.choices.changed.connect(self._read)
        self.notices = described(QPlainTextEdit(readOnly=True), "Notices")
        self.notices.setFixedHeight(72)
        self.notices.hide()
        self.finished.connect(lambda _: jobs.cancel(self))

    def begin(
        self,
        encoding: str | None = None,
        above: Sequence[QWidget] = (),
        fields: Sequence[QWidget] = (),
    ) -> None:
        texts = growing(frame(row(growing(self.text), self.choices.beside)))
        self.fill(self.summary, *above, texts, self.notices, form(self.choices.fields, *fields))
        self.resize(760, 600)
        self.choices.preset(encoding)
        self._read()
        self.open()

    def confirm(self) -> None:
        if self.reading:
            self.confirmed.emit(self.reading)
            self.accept()

    def show_detected(self, settings: Settings) -> None:
        """For a subclass that asks about them."""

    def refuse(self, message: str) -> None:
        self.problem.setText(self.choices.explain(message))
        self.ok.setEnabled(self.reading is not None)
        if self.reading is None:
            self.summary.setText("This could not be read")
            self.text.clear()

    def _read(self) -> None:
        read_files = self.choices.reader(self.paths)

        def read(progress: Progress) -> tuple[Reading, Settings]:
            reading = read_files(progress)
            return reading, detect_settings("\n".join(each.text for each in reading.documents))

        self.reading = None
        self.ok.setEnabled(False)
        self.jobs.start(self, read, self._show, "Reading", self.refuse)

    def _show(self, result: tuple[Reading, Settings]) -> None:
        self.reading, settings = result
        documents = self.reading.documents
        what = documents[0].name if len(documents) == 1 else counted(len(documents), "document")
        size = sum(len(each.text) - each.text.count("\n") for each in documents)
        self.summary.setText(f"{what}  ·  {counted(size, 'character')}")
        # Show a file whose encoding was guessed, if there is one: that is what needs checking.
        shown = next((each for each in documents if each.encoding != "utf-8"), documents[0])
        self.text.setPlainText(shown.text[:_SHOWN])
        notices = self.choices.show(self.reading)[:_NOTICES_SHOWN]
        self.notices.setPlainText("\n".join(notices))
        self.notices.setVisible(bool(notices))
        doubt = "Does the text read correctly? If not, choose another encoding."
        self.problem.setText(doubt if self.reading.doubtful else "")
        self.show_detected(settings)
        self.ok.setEnabled(True)
