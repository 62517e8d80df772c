"""The lines of any string or pattern, whatever the cuts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences, are_tokens
from harrisgui.corpus.search.query import Query
from harrisgui.project.analyses.texts.searching import TEXT, TIERS, search_tier
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.neighbours import NeighbourBars
from harrisgui.views.review.page import Page
from harrisgui.views.session.session import Session
from harrisgui.views.text.view import TextView
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    Choice,
    button,
    column,
    described,
    frame,
    growing,
    restyle,
    splitter,
    tool_strip,
)

_NEIGHBOURS = 12
_LEAVING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down)


class SearchField(QLineEdit):
    confirmed = Signal()

    def __init__(self) -> None:
        super().__init__()
        described(self, "Search the corpus", "Any string, whatever the cuts")
        self.setPlaceholderText("Search the corpus  Ctrl+F")
        self.setClearButtonEnabled(True)
        self.setMinimumWidth(170)
        self.setMaximumWidth(300)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
        if event.key() in (*_LEAVING_KEYS, Qt.Key.Key_Escape):
            self.confirmed.emit()
        else:
            super().keyPressEvent(event)


class SearchTab(Page):
    def __init__(self, session: Session, field: SearchField) -> None:
        super().__init__(session)
        self._field = field
        self._shown: Query | None = None
        self._return_to: int | None = None
        self.is_exact = described(
            QCheckBox("Match exactly"), "Match exactly", "Tell A from a, and ’ from '"
        )
        self.is_pattern = described(
            QCheckBox("Regular expression"),
            "Regular expression",
            r"For example \bun\w+ for words in un-, or (.)\1 for any doubled character",
        )
        self.tier = Choice("Where to look", TIERS, "The glosses are those that have been approved")
        self.tier.on_change(self._follow_tier)
        self.propose_button = button(
            "Propose as a word  W", self.propose, tip="Take the current line's string to Words"
        )
        self.concordance = Concordance(session, mingled=True)
        self.concordance.table.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.neighbours = NeighbourBars(session, _NEIGHBOURS)
        self.text = TextView(session, "Text")
        beside = frame(column(self.neighbours, margins=(16, 8, 14, 12)))
        upper = splitter("search upper", False, (self.concordance, 900, True), (beside, 330, False))
        whole = splitter("search", True, (upper, 420, True), (self.text, 200, False))
        strip = tool_strip(
            self.tier, 8, self.is_exact, 8, self.is_pattern, 16, self.notice, self.propose_button
        )
        self.setLayout(column(strip, growing(whole), gap=0))
        self.setFocusProxy(self.concordance.table)
        for box in (self.is_exact, self.is_pattern):
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            box.toggled.connect(self.outdate)
        field.textChanged.connect(self.outdate)
        session.words_changed.connect(self.outdate)
        session.scope_changed.connect(self.outdate)
        session.lexicon_changed.connect(lambda: None if self.tier.value == TEXT else self.outdate())
        self.concordance.visited.connect(self.text.show_span)
        self.concordance.table.doubleClicked.connect(self.propose)
        self.neighbours.chosen.connect(self.concordance.narrow)
        self.text.left.connect(self.setFocus)

    def offers(self) -> Offers:
        return {
            "propose_word": self.propose,
            "copy_form": self.concordance.copy,
            "next_occurrence": partial(self.concordance.step, 1),
            "previous_occurrence": partial(self.concordance.step, -1),
        }

    def current_form(self) -> str | None:
        span = self.concordance.current_span()
        return self.session.project.corpus.text[span[0] : span[1]] if span else None

    def reveal(self, form: str) -> None:
        self.is_pattern.setChecked(False)
        self.tier.choose(TEXT)
        self._field.setText(form)

    def whereabouts(self) -> Callable[[], object]:
        query, offset = self._shown or self._query(), self.concordance.current()

        def go_back() -> None:
            self._return_to = offset
            self.is_pattern.setChecked(query.is_pattern)
            self.is_exact.setChecked(query.is_exact)
            self._field.setText(query.text)
            self.refresh()

        return go_back

    def propose(self) -> None:
        if self.tier.value == TEXT and (span := self.concordance.current_span()):
            self.proposed.emit(*span)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._field.clear()
        else:
            super().keyPressEvent(event)

    def refresh(self) -> None:
        inputs, words, query = self.session.inputs, self.session.words, self._query()
        jobs, tier = self.session.jobs, self.tier.value

        def work(progress: Progress) -> tuple[Occurrences, Occurrences, Occurrences]:
            found = search_tier(inputs, query, tier, progress).distinct_places
            if words is None or not found or tier != TEXT:
                return found, found, NOWHERE
            whole = are_tokens(words.tokens, found)
            return found, found[whole], found[~whole]

        def show(result: tuple[Occurrences, Occurrences, Occurrences]) -> None:
            found, as_word, others = result
            is_same = query == self._shown and self._return_to is None
            at = self.concordance.current() if is_same else self._return_to
            self._shown, self._return_to = query, None
            self._show_problem("")
            self.text.mark(found, keep_current=is_same)
            self.concordance.show_occurrences(as_word, at, is_same, "Found", others)
            self.propose_button.setEnabled(bool(found) and tier == TEXT)
            self.neighbours.show_beside(found, quietly=True)

        def blank(problem: str = "") -> None:
            self._shown = None
            self._show_problem(problem)
            self.text.mark(NOWHERE)
            self.concordance.show_occurrences(NOWHERE, title="Found")
            self.concordance.table.set_hint(problem or "Searching… F5 starts it again if stopped.")
            self.propose_button.setEnabled(False)
            self.neighbours.show_beside(NOWHERE)

        meanwhile = None if query == self._shown else blank
        jobs.start(self, work, show, "Searching", blank, meanwhile=meanwhile, is_awaited=True)

    def _follow_tier(self) -> None:
        self._shown = None
        if self.tier.value != TEXT:
            self.concordance.show_translations(True)
        self.outdate()

    def _query(self) -> Query:
        return Query(self._field.text(), self.is_pattern.isChecked(), self.is_exact.isChecked())

    def _show_problem(self, problem: str) -> None:
        restyle(self._field, "invalid", bool(problem))
