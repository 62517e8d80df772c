"""The preview's controls for how files are read: encoding, format, and tiers or columns."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from harrisgui.corpus.decoding import ENCODINGS, encoding_title
from harrisgui.corpus.readers.sources import Reading, read_sources
from harrisgui.progress import Progress
from harrisgui.views.widgets import Choice, described, frame, growing, row


class ReadingChoices(QObject):
    """`fields` is a row of the form, and `beside` stands next to the text."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.encoding = Choice("Encoding", {None: "Automatic", **ENCODINGS})
        self.encoding.on_change(self.changed.emit)
        self.tiers = described(QListWidget(), "Tiers", "The tiers that make up the text")
        self.tiers.setProperty("framed", True)
        self.tiers.setFixedWidth(200)
        self.tiers.hide()
        self.tiers.itemChanged.connect(lambda _: self.changed.emit())
        self.beside = self.tiers
        self.fields = described(frame(row(growing(self.encoding))), "Encoding")

    def preset(self, encoding: str | None) -> None:
        if encoding:
            self.encoding.offer({None: "Automatic", encoding: encoding, **ENCODINGS})
            self.encoding.display(encoding)

    def reader(self, paths: Sequence[Path]) -> Callable[[Progress], Reading]:
        """For a worker: it holds the choices as they are now."""
        encoding, items = self.encoding.value, map(self.tiers.item, range(self.tiers.count()))
        tiers = [each.text() for each in items if each.checkState() == Qt.CheckState.Checked]
        return lambda progress: read_sources(paths, encoding, progress, tiers)

    def show(self, reading: Reading) -> list[str]:
        """Returns the notices, in the window's words."""
        if self.encoding.value is None:
            found = {encoding_title(each.encoding) for each in reading.documents}
            self.encoding.setItemText(
                0, f"Automatic: {found.pop() if len(found) == 1 else 'several'}"
            )
        with QSignalBlocker(self.tiers):
            self.tiers.clear()
            for tier, was_read in reading.tiers.items():
                state = Qt.CheckState.Checked if was_read else Qt.CheckState.Unchecked
                QListWidgetItem(tier, self.tiers).setCheckState(state)
        self.tiers.setVisible(bool(reading.tiers))
        return reading.notices

    def explain(self, refusal: str) -> str:
        """Offers the way to go on, and returns the message in the window's words."""
        return refusal
