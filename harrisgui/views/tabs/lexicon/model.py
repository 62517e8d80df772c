"""The lexicon as a virtual, editable table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from harrisgui.lexicon.model.articles import written
from harrisgui.lexicon.model.decisions import Question, Status, asked
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import MORPH_TYPES
from harrisgui.lexicon.model.records import only_as
from harrisgui.project.analyses.usage.counts import NO_HOLDERS, is_counted
from harrisgui.project.exchange.listing import cell_text
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.review.history import local_time
from harrisgui.project.store.origins import Origins
from harrisgui.views.review.status import SIGNS, status_colour
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    NO_INDEX,
    Align,
    Choice,
    Index,
    Role,
    draft_field,
    plain,
)


@dataclass(frozen=True)
class Column:
    field: str  # that `cell_text` knows
    title: str
    width: int
    tip: str = ""
    editable: bool = True
    choices: Mapping[str, str] | None = None

    @property
    def is_typed_in(self) -> bool:
        return self.editable and not self.choices

    @property
    def can_be_filled(self) -> bool:
        """By Delete or by pasting."""
        return (self.is_typed_in and self.field != "form") or self.field == "label"


_SETTABLE = {each: str(each) for each in Status if each != Status.DISPUTED}
COLUMNS = [
    Column("form", "Form", 170),
    Column("status", "Status", 122, choices=_SETTABLE),  # type: ignore[arg-type]
    Column(
        "count",
        "Count",
        66,
        "Occurrences in the corpus; of a morph, those of its words",
        editable=False,
    ),
    Column(
        "label",
        "v/P",
        52,
        "v: a function word. P: a content word.",
        choices={"": "", "v": "v", "P": "P"},
    ),
    Column("pos", "Part of speech", 110),
    Column("gloss", "Gloss", 150, "Of each sense, with ; between them"),
    Column("tags", "Tags", 80, "Your own, with ; between them (#)"),
    Column("headword", "Headword", 120, "The entry that this is a form of"),
    Column("parts", "Parts", 150, "Of a compound, as in Staat + -s- + Feind"),
    Column("morphs", "Morphs", 120, "As in un + happi + ness"),
    Column("classes", "Classes", 96, "Names of word classes, with ; between them"),
    Column("note", "Note", 110),
    Column("morph_type", "Kind", 70, choices={each: each for each in MORPH_TYPES}),
    Column("reviewer", "Reviewer", 90, "Who last changed the entry", editable=False),
    Column("time", "Changed", 130, "When it was last changed", editable=False),
    Column("term", "Term", 60, "Accepted in the queue of terms", editable=False),
    Column("origin", "Origin", 150, "Work here, and the imports that brought it", editable=False),
]
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_MOVES: dict[int, tuple[int, int]] = {
    **dict.fromkeys([*_ENTER, Qt.Key.Key_Down], (1, 0)),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Tab: (0, 1),
    Qt.Key.Key_Backtab: (0, -1),
}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def column_of(field: str) -> int:
    return [column.field for column in COLUMNS].index(field)


def shown_form(entry: Entry) -> str:
    return written(entry) + str(entry.homograph or "").translate(_SUBSCRIPTS)


def shown_status(entry: Entry) -> str:
    if role := only_as(entry):
        return f"◦ {role}"
    return f"{SIGNS[entry.status]} {entry.status}"


class LexiconModel(QAbstractTableModel):
    """Holds ids only: a cell always shows what the lexicon has now."""

    edited = Signal(str, str, str)  # an entry's id, a field, and the text typed

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self.ids: list[str] = []
        self.holders = NO_HOLDERS
        self.origins = Origins()
        self.gathered: Mapping[
            str, Sequence[Entry]
        ] = {}  # a headword's forms, if it stands for them

    def show(self, ids: list[str]) -> None:
        self.beginResetModel()
        self.ids = ids
        self.endResetModel()

    def extend(self, ids: list[str]) -> None:
        """The rows that there are stay, and so does a cell that is being typed in."""
        self.beginInsertRows(NO_INDEX, len(self.ids), len(ids) - 1)
        self.ids = ids
        self.endInsertRows()

    def entry(self, at: int) -> Entry | None:
        return self._session.lexicon.entries.get(self.ids[at]) if 0 <= at < len(self.ids) else None

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.ids)

    def columnCount(self, parent: Index = NO_INDEX) -> int:
        return len(COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        column = COLUMNS[section]
        if role == Role.ToolTipRole and column.tip:
            return plain(column.tip)
        if role == Role.TextAlignmentRole and column.field == "count":
            return Align.AlignRight | Align.AlignVCenter
        return column.title if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if COLUMNS[index.column()].editable else flags

    def data(self, index: Index, role: int = 0) -> Any:
        if (entry := self.entry(index.row())) is None:
            return None
        field, look = COLUMNS[index.column()].field, self._session.look
        if role == Role.FontRole and field in ("form", "headword", "parts", "morphs"):
            return look.text_font(1 if field == "form" else 0.88)
        if role == Role.ForegroundRole and field == "status":
            return status_colour("" if only_as(entry) else entry.status, look.theme)
        if role == Role.TextAlignmentRole and field == "count":
            return Align.AlignRight | Align.AlignVCenter
        if role not in (Role.DisplayRole, Role.EditRole, Role.ToolTipRole):
            return None
        if field == "count":
            indexed = self._session.index
            if not indexed or not is_counted(entry, indexed, self.holders):
                return ""
            return f"{self._usage().count(entry):,}"
        text = cell_text(entry, field, self._session.lexicon, self.origins)
        if field == "time" and text:
            text = local_time(text)
        if field == "form" and role != Role.EditRole and entry.id in self.gathered:
            others = ", ".join(form for form, _ in self._usage().counted_forms(entry)[1:])
            text = f"{shown_form(entry)}  ({others})"
            return plain(text) if role == Role.ToolTipRole else text
        if role == Role.ToolTipRole:
            return plain(text) if text else None
        if role == Role.DisplayRole and field == "status":
            return shown_status(entry)
        if role == Role.DisplayRole and entry.rivals:
            question = {"parts": Question.SPLIT}.get(field, field)
            if rivals := entry.parsed("rivals").get(question):
                return " ≠ ".join(
                    dict.fromkeys(asked(question).in_words(each) for each, _ in rivals)
                )
        if role == Role.DisplayRole and field == "form":
            return shown_form(entry)
        return text

    def _usage(self) -> Usage:
        session = self._session
        return Usage(session.lexicon, session.index, self.holders, self.gathered, by_headword=True)

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        entry = self.entry(index.row())
        settles = (
            entry and COLUMNS[index.column()].field == "form" and entry.disputes(Question.FORM)
        )
        if settles or value != self.data(index, Role.EditRole):
            self.edited.emit(self.ids[index.row()], COLUMNS[index.column()].field, value)
        return True


class CellEditors(QStyledItemDelegate):
    left = Signal(int, int)  # by a key that moves so many rows and columns

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and isinstance(watched, QWidget)):
            return super().eventFilter(watched, event)
        move = _MOVES.get(event.key())
        is_choosing = isinstance(watched, Choice) and event.key() in (
            Qt.Key.Key_Up,
            Qt.Key.Key_Down,
        )
        if event.type() != QEvent.Type.KeyPress or move is None or is_choosing:
            return super().eventFilter(watched, event)
        self.commitData.emit(watched)
        self.closeEditor.emit(watched)
        is_back = event.key() in _ENTER and event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        self.left.emit(*((-1, 0) if is_back else move))
        return True

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = COLUMNS[index.column()]
        editor = (
            Choice(column.title, column.choices) if column.choices else draft_field(column.title)
        )
        editor.setParent(parent)
        editor.setAccessibleName(column.title)
        editor.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        if isinstance(editor, Choice):
            editor.activated.connect(lambda _: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, Choice):
            editor.setCurrentIndex(-1)  # a disputed status is none of the choices
            editor.display(index.data(Role.EditRole))
        elif isinstance(editor, QLineEdit):
            editor.setText(index.data(Role.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, Choice) and editor.currentIndex() >= 0:
            model.setData(index, str(editor.value))
        elif isinstance(editor, QLineEdit):
            model.setData(index, editor.text())
