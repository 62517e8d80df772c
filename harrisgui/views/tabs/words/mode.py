"""A further queue of the Words tab. While it is chosen, the tab hands it what concerns its rows."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.search.concordance import Occurrences, find_occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.analysis import WordAnalysis
from harrisgui.project.review.queue import Item
from harrisgui.project.store.changes import Change
from harrisgui.views.review.queue_view import Build
from harrisgui.views.widgets.actions import Offers

if TYPE_CHECKING:
    from harrisgui.views.tabs.words.tab import WordsTab


class Mode:
    title: ClassVar[str]
    kind: ClassVar[str]  # of its items
    answers: ClassVar[tuple[str, str]]
    orders: ClassVar[Mapping[str, str]]
    questions: ClassVar[tuple[str, ...]]  # whose proposals the feedback counts
    columns: ClassVar[tuple[str, str, int, str, str]]  # for `ReviewTab.use_columns`
    is_about_cuts: ClassVar = True  # if not, the text has no curves, and no gaps to click

    def __init__(self, tab: "WordsTab") -> None:
        self.tab, self.session = tab, tab.session
        self.pane: QWidget | None = None  # shown above the running text

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        raise NotImplementedError

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        raise NotImplementedError

    def refresh(self, words: WordAnalysis) -> None:
        """Supply the tab's queue, with `kind` as what it is about."""
        raise NotImplementedError

    def show_evidence(self, item: Item | None) -> None:
        """Also runs, with None, when another queue is chosen."""

    def finder(self, item: Item) -> Callable[[Tokens], Occurrences]:
        return lambda tokens: find_occurrences(tokens, item.form)

    def word_of(self, item: Item) -> str:
        """What the other tabs should show for it."""
        return item.form

    def offers(self) -> Offers:
        return {}

    def show_more(self) -> bool:
        """Whether it had more of the current item to show, before that may be accepted."""
        return False

    def show_change(self, change: Change) -> bool:
        """Whether it has shown one of those that the feedback lists."""
        return change.offset is not None and self.pick_at(change.offset)

    # Each of these says whether it has dealt with a gesture in the running text.

    def pick_at(self, offset: int) -> bool:
        return False

    def toggle_at(self, offset: int) -> bool:
        return False

    def join_span(self, start: int, end: int) -> bool:
        return False
