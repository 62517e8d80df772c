"""What the queues of headwords and of terms share: forms that are ticked, added and named."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.search.phrases import find_any
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.headwords.analysis import ChosenParadigm, Headwords, Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import FormRow, headword_first
from harrisgui.project.analyses.terms.analysis import Terms
from harrisgui.project.analyses.words.analysis import WordAnalysis
from harrisgui.project.review.draft import checked_form, named
from harrisgui.project.review.queue import Item
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.queue_panel import ItemSource
from harrisgui.views.review.queue_view import Build
from harrisgui.views.session.derived import Derived
from harrisgui.views.tabs.vocabulary.paradigm_table import ParadigmTable
from harrisgui.views.tabs.words.mode import Mode
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    ElidedLabel,
    button,
    column,
    counted,
    frame,
    growing,
    row,
)

if TYPE_CHECKING:
    from harrisgui.views.tabs.words.tab import WordsTab

_KEYS = "1–9 tick a form, or ← → go to one and – ticks it."
_SPARE_ROWS = 6
_Found = TypeVar("_Found", bound=Headwords | Terms)


class Gathering(Mode, Generic[_Found]):
    doing: ClassVar[str]  # while it analyses
    is_about_cuts = False

    def __init__(self, tab: "WordsTab", with_parallels: bool) -> None:
        super().__init__(tab)
        self.analysis: Derived[tuple[_Found, Changes]] = Derived(
            self.session, self.doing, self._arrived
        )
        self._analysing: object = None
        self.table = ParadigmTable(tab.look, with_parallels)
        self.table.clicked.connect(self._clicked)
        self.summary = ElidedLabel("muted")
        self.heading = ElidedLabel("muted")
        self._ticks: dict[str, dict[str, bool]] = {}  # the user's, by item, until they decide
        self._is_untouched = False  # by any answer, when it was shown
        self._shown: tuple[Item, Paradigm] | None = None
        # By way of the table, with which the connection ends: a mode is no Qt object.
        self.session.lexicon_changed.connect(self.table.outdated)
        self.table.outdated.connect(self._follow_decisions)
        tab.curves.setMinimumHeight(self.table.minimumHeight())

    def lay_out(self, evidence: QWidget, *beside_heading: QWidget) -> None:
        head = row(growing(self.heading), *beside_heading, margins=(16, 6, 12, 2))
        foot = row(
            growing(self.summary),
            button("Add a form  +", self.add_form, "link"),
            button("Name the headword  E", self.edit, "link"),
            margins=(16, 0, 12, 4),
        )
        self.pane = growing(frame(column(head, growing(evidence), foot, gap=0), "toolStrip"), 2)

    # What a queue supplies.

    @staticmethod
    def analyse(
        tokens: Tokens,
        settings: Settings,
        lexicon: Lexicon,
        earlier: _Found | None,
        progress: Progress,
    ) -> tuple[_Found, Changes]:
        """Runs in a worker."""
        raise NotImplementedError

    def supply(self, found: _Found) -> None:
        raise NotImplementedError

    def count(self, form: str) -> int:
        raise NotImplementedError

    def lines_of(self, paradigm: Paradigm) -> Callable[[], list[FormRow]]:
        """The function runs in a worker."""
        raise NotImplementedError

    def step(self, settled: Sequence[ChosenParadigm], status: Status) -> Build:
        raise NotImplementedError

    # The rest.

    @property
    def found(self) -> _Found | None:
        return self.analysis.result[0] if self.analysis.result else None

    def paradigm_of(self, item: Item) -> Paradigm | None:
        return self.found.paradigm_of(item.identity or item.form) if self.found else None

    def list_items(self, source: ItemSource, hint: str, method: object) -> None:
        """A row in view stays the row of its form, though that be renamed or regrouped."""
        queue = self.tab.queue
        in_view = queue.model.items[: queue.table.last_row_in_use() + _SPARE_ROWS]
        rows = [
            (item.identity, self.paradigm_of(item)) for item in in_view if item.kind == self.kind
        ]
        kept = {paradigm.headword: identity for identity, paradigm in rows[::-1] if paradigm}

        def items(order: str) -> list[Item]:
            return [
                item._replace(identity=kept[item.form]) if item.form in kept else item
                for item in source(order)
            ]

        queue.supply(items, hint, method, about=self.kind)

    def go_to(self, item: Item) -> None:
        listed = (each for each in self.tab.queue.model.items if each.form == item.form)
        self.tab.queue.return_to(next(listed, item))

    def refresh(self, words: WordAnalysis) -> None:
        self._analyse(words)
        if self.analysis.is_current or not self.tab.queue.has_source:
            self._list()

    def finder(self, item: Item) -> Callable[[Tokens], Occurrences]:
        """The form that the user has gone to, or else all that are ticked."""
        settled = self._settled(item)
        forms = settled.forms if settled else [item.form]
        is_one = self.table.currentIndex().row() > 0
        return partial(find_any, forms=[self.table.current] if is_one else forms)

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        if status != Status.ACCEPTED:
            for item in items:
                self._ticks.pop(item.identity, None)
        return self.step([each for item in items if (each := self._settled(item))], status)

    def show_evidence(self, item: Item | None) -> None:
        paradigm, before = self.paradigm_of(item) if item else None, self._shown
        if item and before and before[0].key == item.key and self._stands_still(item):
            return None  # a number must mean the form that the user has seen beside it
        self._is_untouched = bool(paradigm and self.found and self.found.is_untouched(paradigm))
        self._shown = (item, paradigm) if item and paradigm else None
        if not (item and paradigm):
            self.session.jobs.cancel(self)
            return self._show_lines([])
        if not before or (before[0].key, before[1]) != (item.key, paradigm):
            self.table.show_lines([], ())
            self._show_lines([FormRow(form, self.count(form)) for form in headword_first(paradigm)])
        lines = self.lines_of(paradigm)
        return self.session.jobs.start(self, lambda _: lines(), self._show_lines)

    def word_of(self, item: Item) -> str:
        return item.form if self.count(item.form) else item.identity

    def offers(self) -> Offers:
        return {
            "edit": self.edit,
            "add_form": self.add_form,
            "pick": self.tick,
            "toggle_cut": lambda: self.tick(self.table.currentIndex().row()),
            "move_caret": self._move,
        }

    def tick(self, at: int) -> None:
        if self._shown and 0 <= at < len(self.table.lines):
            form = self.table.lines[at].form
            self._set(form, form not in self.table.ticked)

    def add_form(self) -> None:
        def submit(typed: str) -> None:
            try:
                form = checked_form(typed)
            except HarrisError as error:
                return self.tab.card.refuse(f"{error}.")
            if not self.count(form):
                return self.tab.card.refuse(f"{named([form])} is not in the corpus, as spelt here.")
            self.tab.card.end_edit()
            return self._set(form, True)

        if self._shown:
            self.tab.card.begin_edit("", "Type another of its forms, to be ticked.", submit)

    def edit(self) -> None:
        if not (self._shown and (settled := self._settled(self._shown[0]))):
            return

        def build(project: Project, typed: str) -> Step:
            return self.step([settled._replace(headword=checked_form(typed))], Status.ACCEPTED)(
                project
            )

        advice = "Type the headword, which need not occur. The ticked forms go under it."
        self.tab.begin_edit(settled.headword, advice, build)

    def _stands_still(self, item: Item) -> bool:
        return self._is_untouched and self.status_of(self.session.lexicon, item) == Status.UNDECIDED

    def _settled(self, item: Item) -> ChosenParadigm | None:
        shown = self._shown
        if not (
            paradigm := shown[1] if shown and shown[0].key == item.key else self.paradigm_of(item)
        ):
            return None
        ticks = dict.fromkeys(headword_first(paradigm), True) | self._ticks.get(item.identity, {})
        forms = [form for form, is_in in ticks.items() if is_in]
        if not forms:  # a refresh has taken away all that the user left ticked
            forms = list(paradigm.forms)
        name = paradigm.headword
        if not ticks.get(name, True):
            name = min(forms, key=len)
        return ChosenParadigm(name, forms, paradigm, item.confidence)

    def _set(self, form: str, is_in: bool) -> None:
        assert self._shown
        if not is_in and len(self.table.ticked) == 1:
            return self.session.said.emit("A headword needs at least one form.")
        self._ticks.setdefault(self._shown[0].identity, {})[form] = is_in
        self._show_lines(self.table.lines, form)
        return self.tab.look_up()

    def _show_lines(self, lines: Sequence[FormRow], current: str = "") -> None:
        settled = self._settled(self._shown[0]) if self._shown else None
        self.summary.setText(
            f"{counted(len(settled.forms), 'form')} ticked.  {_KEYS}" if settled else ""
        )
        if not settled:
            return self.table.show_lines([], ())
        listed = {each.form for each in lines}
        added = [FormRow(form, self.count(form)) for form in settled.forms if form not in listed]
        return self.table.show_lines(
            [*lines, *added], {*settled.forms}, current or self.table.current
        )

    def _move(self, step: int) -> None:
        if self.table.lines:
            self.table.go_to((self.table.currentIndex().row() + step) % len(self.table.lines))
            self.tab.look_up()

    def _clicked(self, index: QModelIndex) -> None:
        if self.table.is_on_tick(self.table.viewport().mapFromGlobal(QCursor.pos()).x()):
            self.tick(index.row())
        else:
            self.tab.look_up()

    def _analyse(self, words: WordAnalysis) -> None:
        session, about = self.session, (words.tokens.units, self.session.settings)
        if about == self._analysing and session.jobs.is_running(self.analysis):
            return  # or a quick reviewer would never see one end; the next batch follows it
        self._analysing = about
        work = partial(self.analyse, words.tokens, session.settings, session.lexicon, self.found)
        self.analysis.update((words.tokens, session.settings, session.lexicon.revision), work)

    def _arrived(self) -> None:
        if self.tab.mode.value == self.kind:
            self._list()
            if self.session.words:
                self._analyse(self.session.words)

    def _list(self) -> None:
        if self.analysis.result is None:
            return self.tab.queue.supply(None, f"{self.doing}…", about=self.kind)
        self.tab.feedback.show_changes(self.analysis.result[1])
        return self.supply(self.analysis.result[0])

    def _follow_decisions(self) -> None:
        if self.tab.mode.value == self.kind:
            self.tab.outdate_soon()
