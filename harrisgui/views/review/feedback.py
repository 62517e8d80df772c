"""Under the queue: how well the proposals are doing, and what the last decisions changed."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QWidget

from harrisgui.project.store.changes import Change, Changes
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    ElidedLabel,
    button,
    column,
    counted,
    described,
    label,
    row,
)
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.virtual_table import TextTable

LATEST = 50
_ROWS_SHOWN = 4
_AFTER_THE_NEXT_ITEM_MS = 100
_LISTED = "list changes"  # a preference
_WHEN_TO_STOP = (
    f"Your last {LATEST} decisions on single rows, the latest on the right.\n"
    "A tall mark is a proposal that you had to correct.\n"
    "When these have become rare in the order “Most informative first”,\n"
    "further review teaches the analysis little."
)


class KeptMarks(QWidget):
    """A mark for each proposal, told apart by height as well as by colour."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "Latest proposals", _WHEN_TO_STOP)
        self._look = look
        self.kept: Sequence[bool] = ()  # the latest first
        self.setFixedHeight(10)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, step = self._look.theme, self.width() / LATEST
        styles = {True: (theme.boundary, 4), False: (theme.orange, 10), None: (theme.border, 2)}
        with QPainter(self) as painter:
            for age in range(LATEST):
                colour, height = styles[self.kept[age] if age < len(self.kept) else None]
                mark = QRectF(round((LATEST - 1 - age) * step), 10 - height, int(step) - 1, height)
                painter.fillRect(mark, QColor(colour))


class Feedback(QFrame):
    chosen = Signal(Change)

    def __init__(self, session: Session, questions: Sequence[str], first_step: str) -> None:
        """It counts the proposals that answer these `questions`."""
        super().__init__()
        self.setObjectName("footStrip")
        self._session = session
        self._questions = questions
        self.changes = Changes()
        self.marks = KeptMarks(session.look)
        self.tally = described(ElidedLabel("muted"), "Proposals accepted", _WHEN_TO_STOP)
        self.first_step = label(first_step, "muted", wrap=True)
        self.summary = button(
            "", self._toggle_list, "link", "What your last decisions changed elsewhere"
        )
        self.table = TextTable("Changes", session.look, {"Before": 0, "After": 0}, (0, 1, 2))
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # a click leaves the keys with the queue
        self.table.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.table.clicked.connect(self._choose)
        self._is_listed = session.preferences.get(_LISTED, True)
        inset = (12, 0)
        self.setLayout(
            column(
                row(self.summary, None, margins=(6, 0)),
                self.table,
                column(self.first_step, self.tally, self.marks, margins=inset, gap=3),
                margins=(0, 4, 0, 8),
                gap=3,
            )
        )
        session.lexicon_changed.connect(self._count_soon)
        session.corpus_changed.connect(self._forget_changes)
        self._forget_changes()
        self._show_kept([])
        self._count_soon()

    def show_changes(self, changes: Changes) -> None:
        self.changes = changes
        self._show_list()

    def _forget_changes(self) -> None:
        self.changes = Changes()
        self.table.hide()
        self._show_list()

    def _show_list(self) -> None:
        total, listed, noun, needs_form, _ = self.changes
        arrow = "" if not listed else "▾ " if self._is_listed else "▸ "
        told = f"{counted(total, f'other {noun}')} changed" if total else f"No other {noun} changed"
        self.summary.setText(arrow + told)
        self.summary.setAccessibleName(told)
        self.summary.setEnabled(bool(listed))
        self._offer_summary()
        if needs_form:
            self.table.set_columns({"Form": 0, "Before": 0, "After": 0})
            self.table.show_rows([each[:3] for each in listed])
        else:
            self.table.set_columns({"Before": 0, "After": 0})
            self.table.show_rows([each[1:3] for each in listed])
        # Once it has come, it keeps its room: the queue must not jump with every decision.
        is_shown = self._is_listed and (bool(listed) or not self.table.isHidden())
        self.table.setVisible(is_shown)
        rows = _ROWS_SHOWN * self.table.verticalHeader().defaultSectionSize()
        self.table.setFixedHeight(self.table.horizontalHeader().sizeHint().height() + rows + 2)

    def _offer_summary(self) -> None:
        self.summary.setVisible(bool(self.marks.kept or self.changes.total))

    def _toggle_list(self) -> None:
        self._is_listed = not self._is_listed
        self._session.preferences.update(**{_LISTED: self._is_listed})
        self._show_list()

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(self.changes.listed[index.row()])

    def _count_soon(self) -> None:
        self._session.jobs.after(self, _AFTER_THE_NEXT_ITEM_MS, self._count)

    def _count(self) -> None:
        project, questions = self._session.project, self._questions
        # A file that is locked or gone is reported when a decision needs it.
        self._session.jobs.start(
            self, lambda _: project.latest_kept(questions, LATEST), self._show_kept, failed=str
        )

    def _show_kept(self, kept: Sequence[bool]) -> None:
        self.marks.kept = kept
        self.marks.update()
        self._offer_summary()
        proposals = counted(len(kept), "proposal")
        self.tally.setText(f"{sum(kept)} of the last {proposals} accepted unchanged")
        for each in (self.tally, self.marks, self.first_step):
            each.setVisible(bool(kept) != (each is self.first_step))
