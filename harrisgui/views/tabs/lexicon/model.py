"""The lexicon as a virtual, editable table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from operator import not_
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from harrisgui.corpus.writing.alphabets import Alphabet
from harrisgui.lexicon.model.articles import written
from harrisgui.lexicon.model.decisions import Question, Status, asked
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.headwords import headword_of
from harrisgui.lexicon.model.morph_types import MORPH_TYPES
from harrisgui.lexicon.model.records import only_as, record_of
from harrisgui.project.analyses.usage.counts import NO_HOLDERS, count_of, is_counted
from harrisgui.project.exchange.selection import Usage, alphabetical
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
    field: str  # of Record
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
    Column("headword", "Headword", 120, "The entry that this is a form of"),
    Column("parts", "Parts", 150, "Of a compound, as in Staat + -s- + Feind"),
    Column("morphs", "Morphs", 120, "As in un + happi + ness"),
    Column("classes", "Classes", 96, "Names of word classes, with ; between them"),
    Column("note", "Note", 110),
    Column("morph_type", "Kind", 70, choices={each: each for each in MORPH_TYPES}),
    Column("reviewer", "Reviewer", 90, "Who last changed the entry", editable=False),
]
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_MOVES: dict[int, tuple[int, int]] = {
    **dict.fromkeys([*_ENTER, Qt.Key.Key_Down], (1, 0)),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Tab: (0, 1),
    Qt.Key.Key_Backtab: (0, -1),
}
_SENSES = (Question.SENSE, Question.SENSE_GLOSS, Question.DEFINITION)
_SEARCHED = (Question.SENSE_GLOSS, Question.DEFINITION, Question.VARIANT, Question.CITATION)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def column_of(field: str) -> int:
    return [column.field for column in COLUMNS].index(field)


def shown_form(entry: Entry) -> str:
    return written(entry) + str(entry.homograph or "").translate(_SUBSCRIPTS)


def shown_status(entry: Entry) -> str:
    if role := only_as(entry):
        return f"◦ {role}"
    return f"{SIGNS[entry.status]} {entry.status}"


def searched_text(entry: Entry) -> str:
    text = f"{entry.form}\n{entry.gloss}\n{entry.note}".rstrip()
    if not any(each in entry.more for each in _SEARCHED):
        return text
    answers = entry.parsed("more").items()
    others = (
        question.partition(":")[2] if question.startswith(Question.VARIANT) else value
        for question, value in answers
        if question.startswith(_SEARCHED)
    )
    return "\n".join([text, *others])


def cell_text(entry: Entry, field: str, lexicon: Lexicon) -> str:
    if field == "headword":  # a table would otherwise repeat every form
        headword = headword_of(entry, lexicon)
        return headword.form if headword else ""
    has_senses = field in ("pos", "gloss") and any(each in entry.more for each in _SENSES)
    if field in Entry._fields and field not in ("morphs", "classes") and not has_senses:
        return str(getattr(entry, field))
    return str(getattr(record_of(entry, lexicon), field))


def in_order(
    entries: Sequence[Entry], field: str, usage: Usage, alphabet: Alphabet, reverse: bool = False
) -> list[Entry]:
    """Entries that tie are in the order of their forms, and empty cells come last."""
    entries = alphabetical(entries, alphabet)
    if field == "count":
        entries.sort(key=lambda entry: -usage.count(entry), reverse=reverse)
    elif field != "form":
        texts = [cell_text(entry, field, usage.lexicon) for entry in entries]
        filled = [at for at, text in enumerate(texts) if text]
        own = alphabet if field in ("headword", "parts", "morphs") else Alphabet()
        keys = dict(zip(filled, own.keys([texts[at] for at in filled]), strict=True))
        filled.sort(key=keys.__getitem__, reverse=reverse)
        return [*(entries[at] for at in filled), *compress(entries, map(not_, texts))]
    return entries[::-1] if reverse and field == "form" else entries


class LexiconModel(QAbstractTableModel):
    """Holds ids only: a cell always shows what the lexicon has now."""

    edited = Signal(str, str, str)  # an entry's id, a field, and the text typed

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self.ids: list[str] = []
        self.holders = NO_HOLDERS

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
            return f"{count_of(entry, indexed, self.holders):,}"
        text = cell_text(entry, field, self._session.lexicon)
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
