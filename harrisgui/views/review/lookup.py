"""Finds the current item's occurrences in a worker, for the concordance and the text."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences, cut_otherwise
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.items import Item
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.neighbours import NeighbourBars
from harrisgui.views.session.session import Session
from harrisgui.views.text.view import TextView

Finder = Callable[[], Occurrences]


class Lookup(QObject):
    def __init__(
        self, session: Session, concordance: Concordance, bars: NeighbourBars, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._session, self._concordance, self._bars = session, concordance, bars
        self.text: TextView | None = None
        self.item: Item | None = None  # whose occurrences are shown
        self.stay_at: int | None = None  # the next one begins at the occurrence nearest to this
        self.scroll_back: tuple[int, float] | None = None  # and with the text in this position
        self._is_jumping = False
        bars.chosen.connect(concordance.narrow)

    def shows(self, item: Item | None) -> bool:
        return bool(item and self.item and item.key == self.item.key)

    def clear(self) -> None:
        self._session.jobs.cancel(self)
        self._blank()

    def show(self, item: Item, find: Finder, quietly: bool, with_other_cuts: bool) -> None:
        """`quietly`, the text does not move. `with_other_cuts` adds where the form is no word."""
        jobs, inputs = self._session.jobs, self._session.inputs
        tokens = inputs.result(TOKENS)
        # A quiet look-up must not swallow the jump that a pending one was going to make.
        quietly &= self.shows(item) and not self._is_jumping
        self._is_jumping = not quietly
        at = self._concordance.current() if quietly else self.stay_at

        def arrived(found: Occurrences) -> None:
            self.item, self._is_jumping = item, False
            if self.text:
                self.text.mark(found, keep_current=quietly and bool(found))
            self._concordance.show_occurrences(found, at, quietly)
            jobs.cancel(against := (self, "cut otherwise"))
            if found.are_tokens and with_other_cuts:
                add = self._concordance.add_others
                jobs.start(against, lambda _: chosen(cut_otherwise(tokens, item.form)), add)
            if not quietly:
                if self.text and self.scroll_back:
                    self.text.position = self.scroll_back
                self.stay_at = self.scroll_back = None
            self._bars.show_beside(found, quietly)

        def chosen(found: Occurrences) -> Occurrences:
            """An item that is one place keeps its line, which would otherwise lead away from it."""
            if (lines := inputs.result(CHOSEN)).are_all:
                return found
            return found[
                lines.holds(found.starts) | (found.starts == (at if item.identity else -1))
            ]

        def begin() -> None:
            jobs.start(
                self, lambda _: chosen(find()), arrived, meanwhile=None if quietly else self._blank
            )

        jobs.after(self, 0, begin)  # the item itself is drawn first

    def _blank(self) -> None:
        self.item = None
        if self.text:
            self.text.mark(NOWHERE)
        self._concordance.show_occurrences(NOWHERE)
        self._session.jobs.cancel((self, "cut otherwise"))
        self._bars.show_beside(NOWHERE)
