"""The preview's controls for how files are read: encoding, format, and tiers or columns."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.files.decoding import (
    AUTOMATIC,
    ENCODINGS,
    HOW_TO_GO_ON,
    REPLACE,
    encoding_title,
    named_encoding,
)
from harrisgui.corpus.readers.registry import TEXT_FORMATS
from harrisgui.corpus.readers.source_files import Reading, read_sources
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.roles import RoleChoices
from harrisgui.views.widgets.controls import (
    Choice,
    column,
    described,
    frame,
    growing,
    label,
    plain,
    row,
)

_GO_ON = "Read past damage"
_AUTOMATIC = {None: "Automatic"}


def _as_choice(title: str) -> str:
    title = title.removeprefix("a ")
    return title[0].upper() + title[1:]


class ReadingChoices(QObject):
    """`fields` is a row of the form, and `beside` stands next to the text."""

    changed = Signal()

    def __init__(self, parent: QObject, gloss_language: str) -> None:
        super().__init__(parent)
        titles = {name: _as_choice(each.title) for name, each in TEXT_FORMATS.items()}
        self.read_as = Choice("Format", _AUTOMATIC | titles, "Plain text keeps every code and tag")
        self.read_as.on_change(self._start_afresh)
        self.encoding = Choice("Encoding", {None: "Automatic", **ENCODINGS})
        self.encoding.on_change(self._start_afresh)
        self.encoding.setMinimumContentsLength(18)
        self.encoding.setSizeAdjustPolicy(
            Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.past_damage = described(QCheckBox(_GO_ON), _GO_ON, "Damaged bytes become \ufffd")
        self.past_damage.hide()
        self.past_damage.clicked.connect(lambda: self.changed.emit())
        controls = (growing(self.read_as), label("Encoding", "muted"), growing(self.encoding))
        self.fields = described(frame(row(*controls, self.past_damage)), "Format")

        self.tiers = described(QListWidget(), "Tiers", "Tick what makes up the text")
        self.tiers.setProperty("framed", True)
        self.tiers.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.tiers.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.tiers.itemChanged.connect(self._pick_tiers)
        self._heading = label(role="muted")
        self._picked: list[str] | None = None  # which leaves each file its own choice
        self.beside = frame(column(self._heading, growing(self.tiers), gap=4))
        self.beside.setFixedWidth(200)
        self.beside.hide()
        self.roles = RoleChoices(self, gloss_language)
        self.roles.changed.connect(self.changed)
        self.roles.tiers.setFixedWidth(420)
        self.roles.example.setFixedHeight(118)
        self._show_roles(False)

    def _show_roles(self, are_shown: bool) -> None:
        self.roles.tiers.setVisible(are_shown)
        self.roles.example.setVisible(are_shown)

    def preset(self, encoding: str | None) -> None:
        if named := named_encoding(encoding):
            self.encoding.offer({None: "Automatic", named: named, **ENCODINGS})
            self.encoding.display(named)
        if encoding and encoding.endswith(REPLACE):
            self.past_damage.setChecked(True)
            self.past_damage.show()

    def reader(self, paths: Sequence[Path]) -> Callable[[Progress], Reading]:
        """For a worker: it holds the choices as they are now."""
        encoding = (self.encoding.value or AUTOMATIC) + REPLACE * self.past_damage.isChecked()
        tiers, read_as = self._picked, self.read_as.value
        roles, main = dict(self.roles.given), self.roles.gloss_language

        def read(progress: Progress) -> Reading:
            if tiers == []:  # between unticking one and ticking another
                raise HarrisError("Tick what makes up the text.")
            return read_sources(paths, encoding, progress, tiers or (), read_as, roles, main)

        return read

    def show(self, reading: Reading, example: GlossedFile | None) -> list[str]:
        """Returns the notices, in the window's words."""
        encodings = {encoding_title(each.encoding) for each in reading.documents}
        formats = {_as_choice(kind.title) for kind in reading.accounts}
        for choice, found in ((self.encoding, encodings), (self.read_as, formats)):
            if choice.value is None:
                choice.setItemText(0, f"Automatic: {found.pop() if len(found) == 1 else 'several'}")
        self._heading.setText(f"{reading.part.capitalize()}s to read")
        self._list(reading.tiers)
        has_roles = len(reading.roles.roles) > 1
        # The table of roles says which tiers are the text, and all that a notice would of them.
        says_all = has_roles and reading.tiers.keys() == reading.roles.roles.keys()
        self.beside.setVisible(len(reading.tiers) > 1 and not says_all)
        self.roles.show(reading.roles, example)
        self._show_roles(has_roles)
        return list(map(self.explain, reading.problems if says_all else reading.notices))

    def explain(self, refusal: str) -> str:
        """Offers the way to go on, and returns the message in the window's words."""
        cause, way, _ = refusal.partition(HOW_TO_GO_ON)
        if not way:
            return refusal
        self.past_damage.show()
        return f"{cause}{way}tick “{_GO_ON}”"

    def _list(self, tiers: dict[str, bool]) -> None:
        """The same tiers keep their rows, and so the keyboard its place."""
        with QSignalBlocker(self.tiers):
            if [each.text() for each in self._items()] != list(tiers):
                self.tiers.clear()
                for tier in tiers:
                    QListWidgetItem(tier, self.tiers).setToolTip(plain(tier))
            for item, was_read in zip(self._items(), tiers.values(), strict=True):
                item.setCheckState(Qt.CheckState.Checked if was_read else Qt.CheckState.Unchecked)

    def _items(self) -> list[QListWidgetItem]:
        return [self.tiers.item(at) for at in range(self.tiers.count())]

    def _pick_tiers(self) -> None:
        ticked = (each for each in self._items() if each.checkState() == Qt.CheckState.Checked)
        self._picked = [each.text() for each in ticked]
        self.changed.emit()

    def _start_afresh(self) -> None:
        """Another format has other tiers, and another encoding spells their names otherwise."""
        self._picked, self.roles.given = None, {}
        self.beside.hide()
        self._show_roles(False)
        self.changed.emit()
