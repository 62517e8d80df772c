"""Lists the decisions about single places, and which of them lie dormant."""

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from harrisgui.project.review.corrections import settle_line
from harrisgui.project.review.span_decisions import (
    SpanDecision,
    span_decisions,
    take_back_span_decisions,
)
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import described, growing, label

_MOST_LISTED = 2000
_WIDEST = 330


class SpanDecisionsDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, "Rules and single places", "Take the selected back")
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
        self.resize(1040, 480)
        self.list.itemSelectionChanged.connect(self._name_the_action)
        session.lexicon_changed.connect(self._refresh)
        session.words_changed.connect(self._refresh)
        self._refresh()

    def confirm(self) -> None:
        if len(chosen := self._selected()) == 1 and chosen[0].wording:
            self._session.decide(lambda _: settle_line(chosen[0].subject, chosen[0].wording))
        elif places := [each for each in chosen if not each.wording]:
            self._session.decide(lambda now: take_back_span_decisions(now, places), len(places))

    def _selected(self) -> list[SpanDecision]:
        return [self._places[index.row()] for index in self.list.selectionModel().selectedRows()]

    def _name_the_action(self) -> None:
        self.ok.setEnabled(bool(self._selected()))
        is_wording = [bool(each.wording) for each in self._selected()] == [True]
        self.ok.setText("Keep this wording" if is_wording else "Take the selected back")

    def _refresh(self) -> None:
        project, words = self._session.project, self._session.words
        tokens = words.tokens if words else None
        self._session.jobs.start(self, lambda _: span_decisions(project, tokens), self._show)

    def _show(self, places: list[SpanDecision]) -> None:
        self.list.clear()
        self._places = places[:_MOST_LISTED]
        rows = [
            [each.text, each.decision, each.state, each.where, each.reviewer]
            for each in self._places
        ]
        self.list.addTopLevelItems([QTreeWidgetItem(cells) for cells in rows])
        for at in range(self.list.columnCount()):
            self.list.resizeColumnToContents(at)
            self.list.setColumnWidth(at, min(self.list.columnWidth(at), _WIDEST))
        self._name_the_action()
        self.advice.setText(
            "Select what you want to take back. A rule holds in every text. A decision whose "
            "words have changed, or that is dormant since its place is no longer a "
            "gap or a word, is kept, and holds again if the place comes back. Where the wording of "
            "a line is disputed, select the one to keep."
            + f" These are the first {_MOST_LISTED:,} of {len(places):,}."
            * (len(places) > _MOST_LISTED)
            if places
            else "There are none yet. In Words, click a gap among the curves to force a cut. "
            "In Error analysis, a pattern can be made a rule."
        )
