"""All the open pairs that have one change, to be looked at and then answered at once."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from harrisgui.corpus.search.concordance import joined
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.spellings.analysis import Pair, Spellings, change_text
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.review.concordance_lines import ConcordanceLines, LineTable
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import button, counted, described, growing, label, row
from harrisgui.views.widgets.virtual_table import TextTable

Answering = Callable[[list[Pair], Status, bool], object]  # and whether to correct the texts
_LINES_OF_EACH = 2


class ChangeDialog(Dialog):
    def __init__(
        self,
        session: Session,
        parent: QWidget,
        found: Spellings,
        pairs: Sequence[Pair],
        answer: Answering,
    ) -> None:
        super().__init__(parent, "All pairs with this change", "One word each")
        self._found, self._answer = found, answer
        self.pairs, self.ticks = list(pairs), [True] * len(pairs)
        self.heading = label()
        self.heading.setFont(session.look.text_font(1.2, bold=True))
        columns = {
            "": 34,
            "Spelling": 0,
            "Count": 64,
            "Counts as": 0,
            "Its count": 76,
            "Likely": 64,
        }
        self.table = TextTable("Pairs", session.look, columns, (1, 3))
        self.table.setSelectionMode(TextTable.SelectionMode.ExtendedSelection)
        self.table.clicked.connect(lambda at: None if at.column() else self.toggle())
        self.table.installEventFilter(self)
        self.lines = ConcordanceLines(session, self)
        session.corpus_changed.connect(self.reject)
        examples = LineTable(self.lines)
        examples.setFixedHeight(
            2 * _LINES_OF_EACH * examples.verticalHeader().defaultSectionSize() + 4
        )
        self.corrects = described(QCheckBox("Also correct the texts"), "Also correct the texts")
        self.apart = button("Different words", lambda: self._finish(Status.REJECTED))
        turn = button("Prefer the other spelling", self.turn, "link")
        told = "The least likely come first. Space unticks a pair, which then stays undecided."
        self.fill(
            row(self.heading, None, turn),
            label(told, "muted", wrap=True),
            growing(self.table),
            examples,
            self.corrects,
            others=[self.apart],
        )
        self.table.show_rows(self._rows())
        self.table.selectionModel().currentRowChanged.connect(self._show_lines)
        self.table.go_to(0)
        self.table.setFocus()
        self.resize(780, 600)
        self._renew()

    def toggle(self) -> None:
        rows = self.table.selected_rows()
        is_ticked = not all(self.ticks[at] for at in rows)
        for at in rows:
            self.ticks[at] = is_ticked
        self._renew()

    def turn(self) -> None:
        self.pairs = [each.turned for each in self.pairs]
        self._renew()

    def confirm(self) -> None:
        self._finish(Status.ACCEPTED)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_press = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Space:
            self.toggle()
            return True
        return False

    def _finish(self, status: Status) -> None:
        ticked = [pair for pair, is_ticked in zip(self.pairs, self.ticks, strict=True) if is_ticked]
        corrects = status == Status.ACCEPTED and self.corrects.isChecked()
        self.accept()
        self._answer(ticked, status, corrects)

    def _rows(self) -> list[tuple[object, ...]]:
        count = self._found.count
        return [
            ("☑" if is_ticked else "☐", one, count(one), other, count(other), f"{sure or 0:.2f}")
            for (one, other, sure), is_ticked in zip(self.pairs, self.ticks, strict=True)
        ]

    def _renew(self) -> None:
        self.table.renew_rows(self._rows())
        change = change_text(self._found.edits(self.pairs[0]))
        self.heading.setText(
            f"{change}     {sum(self.ticks):,} of {counted(len(self.pairs), 'pair')}"
        )
        for each in (self.ok, self.apart):
            each.setEnabled(any(self.ticks))

    def _show_lines(self) -> None:
        pair = self.pairs[self.table.currentIndex().row()]
        self.lines.show(joined([self._found.occurrences([e])[:_LINES_OF_EACH] for e in pair[:2]]))
