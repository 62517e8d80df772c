"""Shows texts as they were read, with all that was detected open to correction."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPlainTextEdit, QWidget

from harrisgui.corpus.decoding import ENCODINGS, encoding_title
from harrisgui.corpus.readers.sources import Reading, read_sources
from harrisgui.progress import Progress
from harrisgui.project.store.settings import Settings, detect_settings
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.jobs import Jobs
from harrisgui.views.look import Look
from harrisgui.views.widgets import Choice, counted, described, frame, growing, label, row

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
        self.tiers = described(QListWidget(), "Tiers", "The tiers that make up the text")
        self.tiers.setProperty("framed", True)
        self.tiers.setFixedWidth(200)
        self.tiers.hide()
        self.tiers.itemChanged.connect(self._read)
        self.notices = described(QPlainTextEdit(readOnly=True), "Notices")
        self.notices.setFixedHeight(72)
        self.notices.hide()
        self.encoding = Choice("Encoding", {None: "Automatic", **ENCODINGS})
        self.encoding.on_change(self._read)
        self.finished.connect(lambda _: jobs.cancel(self))

    def begin(
        self,
        encoding: str | None = None,
        above: Sequence[QWidget] = (),
        fields: Sequence[QWidget] = (),
    ) -> None:
        texts = growing(frame(row(growing(self.text), self.tiers)))
        self.fill(self.summary, *above, texts, self.notices, form(self.encoding, *fields))
        self.resize(760, 600)
        if encoding:
            self.encoding.offer({None: "Automatic", encoding: encoding, **ENCODINGS})
            self.encoding.display(encoding)
        self._read()
        self.open()

    def confirm(self) -> None:
        if self.reading:
            self.confirmed.emit(self.reading)
            self.accept()

    def show_detected(self, settings: Settings) -> None:
        """For a subclass that asks about them."""

    def refuse(self, message: str) -> None:
        self.problem.setText(message)
        self.ok.setEnabled(self.reading is not None)
        if self.reading is None:
            self.summary.setText("This could not be read")
            self.text.clear()

    def _read(self) -> None:
        paths, encoding = self.paths, self.encoding.value
        items = map(self.tiers.item, range(self.tiers.count()))
        tiers = [each.text() for each in items if each.checkState() == Qt.CheckState.Checked]

        def read(progress: Progress) -> tuple[Reading, Settings]:
            reading = read_sources(paths, encoding, progress, tiers)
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
        if self.encoding.value is None:
            found = {encoding_title(each.encoding) for each in documents}
            self.encoding.setItemText(
                0, f"Automatic: {found.pop() if len(found) == 1 else 'several'}"
            )
        with QSignalBlocker(self.tiers):
            self.tiers.clear()
            for tier, was_read in self.reading.tiers.items():
                state = Qt.CheckState.Checked if was_read else Qt.CheckState.Unchecked
                QListWidgetItem(tier, self.tiers).setCheckState(state)
        self.tiers.setVisible(bool(self.reading.tiers))
        notices = self.reading.notices[:_NOTICES_SHOWN]
        self.notices.setPlainText("\n".join(notices))
        self.notices.setVisible(bool(notices))
        doubt = "Does the text read correctly? If not, choose another encoding."
        self.problem.setText(doubt if self.reading.doubtful else "")
        self.show_detected(settings)
        self.ok.setEnabled(True)
