"""The lexicon's table, which takes keys as a spreadsheet does."""

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QLineEdit

from harrisgui.views.tabs.lexicon.model import COLUMNS, CellEditors
from harrisgui.views.widgets.controls import Index, Role
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import tint
from harrisgui.views.widgets.virtual_table import Table

_Key, _Held = Qt.Key, Qt.KeyboardModifier
_ENTER, _CLEAR = (_Key.Key_Return, _Key.Key_Enter), (_Key.Key_Delete, _Key.Key_Backspace)
_TRIGGERS = Table.EditTrigger.DoubleClicked | Table.EditTrigger.EditKeyPressed
_ROWS_MEASURED, _WIDEST_FORM = 40, 260


class LexiconTable(Table):
    """In a column of text, letters are typed. In the others they are the commands of a queue."""

    filled = Signal(list)  # a row, a column and a text for each cell that is cleared or pasted into
    refused = Signal(str)

    def __init__(self, look: Look) -> None:
        super().__init__("Lexicon", look)
        editors = CellEditors(self)
        editors.left.connect(self._step)
        self.setItemDelegate(editors)
        self.setSelectionBehavior(Table.SelectionBehavior.SelectItems)
        self.setEditTriggers(_TRIGGERS)
        # A heading sorts. Qt would also select its column, for the next key to judge.
        self.horizontalHeader().sectionPressed.disconnect()
        self.horizontalHeader().sectionEntered.disconnect()

    @property
    def editor(self) -> QLineEdit | None:
        editor = self.indexWidget(self.currentIndex())
        return editor if isinstance(editor, QLineEdit) else None

    def go_to(self, at: int, column: int | None = None) -> None:
        index = self.model().index(
            at, max(self.currentIndex().column(), 0) if column is None else column
        )
        self.selectionModel().setCurrentIndex(
            index, QItemSelectionModel.SelectionFlag.ClearAndSelect
        )

    def widen_for_forms(self) -> None:
        """Long forms of one word differ only at their ends, so those must be seen."""
        self.horizontalHeader().setResizeContentsPrecision(_ROWS_MEASURED)
        for at, column in enumerate(COLUMNS):
            if column.field in ("form", "headword"):
                needed = min(self.sizeHintForColumn(at) + 4, _WIDEST_FORM)
                self.setColumnWidth(at, max(self.columnWidth(at), needed))

    def copy(self) -> None:
        cells = self._selected_cells()
        rows = {at: list[str]() for at, _ in cells}
        for cell in cells:
            rows[cell[0]].append(self.model().index(*cell).data(Role.EditRole) or "")
        QApplication.clipboard().setText("\n".join(map("\t".join, rows.values())))

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        column = COLUMNS[current.column()]
        # Choosing an entry means a click on its form, which the next letter must not replace.
        typed = current.isValid() and column.is_typed_in and column.field != "form"
        self.setEditTriggers(_TRIGGERS | Table.EditTrigger.AnyKeyPressed if typed else _TRIGGERS)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, typed)
        self.viewport().update()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() != QEvent.Type.KeyRelease:
            if event.type() == QEvent.Type.ShortcutOverride and self._is_mine(event):
                event.accept()  # or the letters of a gloss would accept and reject entries
                return True
            if event.type() == QEvent.Type.KeyPress and self._tab_across(event):
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.state() == Table.State.EditingState or not self._is_mine(event):
            super().keyPressEvent(event)
        elif event.key() in _ENTER:
            self._step(-1 if event.modifiers() & _Held.ShiftModifier else 1, 0)
        elif event.key() in _CLEAR:
            self._fill([(*cell, "") for cell in self._selected_cells()])
        elif event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        elif COLUMNS[self.currentIndex().column()].field == "label":
            self._fill([(*cell, event.text()) for cell in self._selected_cells()])
        elif COLUMNS[self.currentIndex().column()].field == "form":
            self.refused.emit("F2 respells this entry, and Ctrl+Enter goes to its gloss.")
        else:
            self.edit(self.currentIndex())
            if editor := self.editor:
                editor.selectAll()
                editor.insert(event.text())

    def _paint_rows(self, event: QPaintEvent) -> None:
        super()._paint_rows(event)
        if (current := self.currentIndex()).isValid():
            cell, theme = self.visualRect(current), self.look.theme
            with QPainter(self.viewport()) as painter:
                painter.fillRect(
                    0, cell.top(), self.width(), cell.height(), tint(theme.accent, 0.06)
                )
                painter.fillRect(0, cell.top(), 3, cell.height(), QColor(theme.accent))
                painter.setPen(QPen(QColor(theme.accent), 2))
                painter.drawRect(cell.adjusted(1, 1, -1, -1))

    def _is_mine(self, event: QKeyEvent) -> bool:
        """Rather than a command's. Under Status, Enter and Delete accept and reject."""
        if not self.currentIndex().isValid():
            return False
        column = COLUMNS[self.currentIndex().column()]
        if event.matches(QKeySequence.StandardKey.Paste):
            return True
        held = event.modifiers()
        # Windows reports AltGr as Control with Alt, and macOS types letters with Alt.
        if held & _Held.ControlModifier and not held & _Held.AltModifier:
            return False
        if event.key() in _ENTER or (event.key() in _CLEAR and not held & _Held.ShiftModifier):
            return column.field != "status"
        if column.field == "label":
            return event.text().lower() in ("v", "p")
        is_command = held == _Held.AltModifier and event.text().isascii()
        return (
            column.is_typed_in
            and bool(event.text())
            and event.text().isprintable()
            and not is_command
        )

    def _tab_across(self, event: QKeyEvent) -> bool:
        """Past either end of the row, Tab leaves the table."""
        columns = {_Key.Key_Tab: 1, _Key.Key_Backtab: -1}.get(_Key(event.key()), 0)
        current = self.currentIndex()
        if not (columns and current.isValid() and 0 <= current.column() + columns < len(COLUMNS)):
            return False
        self._step(0, columns)
        return True

    def _step(self, rows: int, columns: int) -> None:
        current: QModelIndex = self.currentIndex()
        if (
            next_one := current.sibling(current.row() + rows, current.column() + columns)
        ).isValid():
            self.go_to(next_one.row(), next_one.column())

    def _selected_cells(self) -> list[tuple[int, int]]:
        selection = self.selectionModel().selection()
        return sorted(
            {
                (at, column)
                for span in map(selection.at, range(selection.count()))
                for at in range(span.top(), span.bottom() + 1)
                for column in range(span.left(), span.right() + 1)
            }
        )

    def _paste(self) -> None:
        """One value fills the selection, and a block starts at its corner."""
        block = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
        cells = self._selected_cells()
        if len(block) == 1 == len(block[0]):
            self._fill([(*cell, block[0][0]) for cell in cells])
        elif block and cells:
            top, left = cells[0]
            if top + len(block) > self.model().rowCount() or left + max(map(len, block)) > len(
                COLUMNS
            ):
                self.refused.emit("What you copied does not fit into the table from here.")
            else:
                self._fill(
                    [
                        (at, column, text)
                        for at, texts in enumerate(block, top)
                        for column, text in enumerate(texts, left)
                    ]
                )

    def _fill(self, cells: list[tuple[int, int, str]]) -> None:
        self.scrollTo(self.currentIndex())
        if free := [each for each in cells if COLUMNS[each[1]].can_be_filled]:
            self.filled.emit(free)
        else:
            self.refused.emit(
                "F2 edits this cell, R rejects the entry, and Shift+Delete removes it."
            )
