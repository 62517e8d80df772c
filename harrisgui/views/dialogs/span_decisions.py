"""Lists the decisions about single places, and which of them lie dormant."""

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from harrisgui.project.review.span_decisions import (
    SpanDecision,
    span_decisions,
    take_back_span_decisions,
)
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import described, growing, label


class SpanDecisionsDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, "Decisions about single places", "Take the selected back")
        self._session = session
        self.setProperty("decides", True)  # so Undo works here
        self._places: list[SpanDecision] = []
        self.cancel.setText("Close")
        self.advice = label(role="muted", wrap=True)
        self.list = described(QTreeWidget(), "Decisions")
        self.list.setHeaderLabels(["Text", "Decision", "State", "Where", "Reviewer"])
        self.list.setRootIsDecorated(False)
        self.list.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.fill(self.advice, growing(self.list))
        self.resize(860, 440)
        session.lexicon_changed.connect(self._refresh)
        session.words_changed.connect(self._refresh)
        self._refresh()

    def confirm(self) -> None:
        chosen = [self._places[index.row()] for index in self.list.selectionModel().selectedRows()]
        self._session.decide(lambda project: take_back_span_decisions(project, chosen), len(chosen))

    def _refresh(self) -> None:
        project, words = self._session.project, self._session.words
        tokens = words.tokens if words else None
        self._session.jobs.start(self, lambda _: span_decisions(project, tokens), self._show)

    def _show(self, places: list[SpanDecision]) -> None:
        self._places = places
        self.list.clear()
        rows = [
            [each.text, each.decision, each.state, each.where, each.reviewer] for each in places
        ]
        self.list.addTopLevelItems([QTreeWidgetItem(cells) for cells in rows])
        for at in range(self.list.columnCount()):
            self.list.resizeColumnToContents(at)
        self.ok.setEnabled(bool(places))
        self.advice.setText(
            "A dormant decision is about a place that is no longer a gap or a word. It is kept, "
            "and wakes if the place comes back."
            if places
            else "There are none yet. In Words, click a gap among the curves to force a cut."
        )
