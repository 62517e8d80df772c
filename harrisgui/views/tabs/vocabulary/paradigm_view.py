"""What the queues of headwords and of terms share: forms that are ticked, added and named."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.project.analyses.headwords.analysis import Headwords, Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import FormRow, headword_first
from harrisgui.project.analyses.headwords.steps import ChosenParadigm
from harrisgui.project.analyses.terms.analysis import Terms
from harrisgui.project.analyses.words.analysis import INDEX
from harrisgui.project.review.draft import checked_form, named
from harrisgui.project.review.items import Item
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.review.lookup import Finder
from harrisgui.views.review.queue_view import Build, QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.vocabulary.paradigm_table import ParadigmTable
from harrisgui.views.tabs.words.entropy_text import EntropyText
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

_KEYS = "1–9 tick a form, or ← → go to one and – ticks it."
_Found = TypeVar("_Found", bound=Headwords | Terms)


class ParadigmView(QueueView[_Found, ChosenParadigm | None]):
    can_mark_unwanted = False

    def __init__(self, session: Session, with_parallels: bool) -> None:
        super().__init__(session)
        self.text = self.running = EntropyText(session)
        self.running.show_gaps(False)
        self.running.span_dragged.connect(self.propose_span)
        self.table = ParadigmTable(self.look, with_parallels)
        self.table.clicked.connect(self._clicked)
        self.summary = ElidedLabel("muted")
        self.heading = ElidedLabel("muted")
        self._ticks: dict[str, dict[str, bool]] = {}  # the user's, by item, until they decide
        self._is_untouched = False  # by any answer, when it was shown
        self._shown: tuple[Item, Paradigm] | None = None
        self.panel.stands_still = self._stands_still
        self.running.setMinimumHeight(self.table.minimumHeight())

    def lay_out(self, evidence: QWidget, *beside_heading: QWidget) -> None:
        head = row(growing(self.heading), *beside_heading, margins=(16, 6, 12, 2))
        foot = row(
            growing(self.summary),
            button("Add a form  +", self.add_form, "link"),
            button("Name the headword  E", self.edit, "link"),
            margins=(16, 0, 12, 4),
        )
        pane = growing(frame(column(head, growing(evidence), foot, gap=0), "toolStrip"), 2)
        self.assemble(frame(column(pane, growing(self.running), gap=0)))

    # What a queue supplies.

    def count(self, form: str) -> int:
        raise NotImplementedError

    def lines_of(self, paradigm: Paradigm) -> Callable[[], list[FormRow]]:
        """The function runs in a worker."""
        raise NotImplementedError

    def item_of(self, found: _Found, paradigm: Paradigm) -> Item:
        raise NotImplementedError

    # The rest.

    def paradigm_of(self, item: Item) -> Paradigm | None:
        return self.found.paradigm_of(item.identity or item.form) if self.found else None

    def reveal(self, form: str) -> None:
        def go() -> None:
            if self.found and (paradigm := self.found.paradigm_of(form)):
                self.panel.return_to(self.item_of(self.found, paradigm))
                self.panel.setFocus()
            else:
                self.session.said.emit(f"{named([form])} is no word of the corpus.")

        self.when_found(go)

    def propose_span(self, start: int, end: int) -> None:
        """What was dragged over is to be a word."""
        self.proposed.emit(start, end)

    def finder(self, found: _Found, item: Item) -> Finder:
        """The form that the user has gone to, or else all that are ticked."""
        chosen = self._chosen(item)
        forms = chosen.forms if chosen else [item.form]
        wanted = [self.table.current] if self.table.currentIndex().row() > 0 else forms
        inputs = self.session.inputs
        return lambda: inputs.result(INDEX).find_any(wanted)

    def shown_proposals(
        self, items: Sequence[Item], status: Status
    ) -> dict[Item, ChosenParadigm | None]:
        if status != Status.ACCEPTED:
            for item in items:
                self._ticks.pop(item.identity, None)
        in_hand = {*self._ticks, self._shown and self._shown[0].identity}
        return {item: self._chosen(item) for item in items if item.identity in in_hand}

    def commit(self, build: Build, size: int = 1, advance: bool = True) -> None:
        self._is_untouched = False
        super().commit(build, size, advance)

    def current_form(self) -> str | None:
        item = self.panel.table.current
        return item and (item.form if self.count(item.form) else item.identity)

    def show_evidence(self, item: Item | None) -> None:
        paradigm, before = self.paradigm_of(item) if item else None, self._shown
        if item and before and before[0].key == item.key and self._stands_still(item):
            return None  # a number must mean the form that the user has seen beside it
        self._is_untouched = bool(paradigm and self.found and self.found.is_untouched(paradigm))
        self._shown = (item, paradigm) if item and paradigm else None
        if not (item and paradigm):
            self.session.jobs.cancel(self.table)
            return self._show_lines([])
        if not before or (before[0].key, before[1]) != (item.key, paradigm):
            self.table.show_lines([], ())
            self._show_lines([FormRow(form, self.count(form)) for form in headword_first(paradigm)])
        lines = self.lines_of(paradigm)
        return self.session.jobs.start(self.table, lambda _: lines(), self._show_lines)

    def offers(self) -> Offers:
        return super().offers() | {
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
                return self.card.refuse(f"{error}.")
            if not self.count(form):
                return self.card.refuse(f"{named([form])} is not in the corpus, as spelt here.")
            self.card.end_edit()
            return self._set(form, True)

        if self._shown:
            self.card.begin_edit("", "Type another of its forms, to be ticked.", submit)

    def edit(self) -> None:
        item = self._shown and self._shown[0]
        if not (item and (chosen := self._chosen(item))):
            return

        def build(project: Project, typed: str) -> Step:
            renamed = chosen._replace(headword=checked_form(typed))
            return self.accepting(item, renamed)(project)

        advice = "Type the headword, which need not occur. The ticked forms go under it."
        self.begin_edit(chosen.headword, advice, build)

    def _stands_still(self, item: Item) -> bool:
        return (
            self._is_untouched and self.queue.status(self.session.lexicon, item) == Status.UNDECIDED
        )

    def _chosen(self, item: Item) -> ChosenParadigm | None:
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
        return self.look_up()

    def _show_lines(self, lines: Sequence[FormRow], current: str = "") -> None:
        chosen = self._chosen(self._shown[0]) if self._shown else None
        self.summary.setText(
            f"{counted(len(chosen.forms), 'form')} ticked.  {_KEYS}" if chosen else ""
        )
        if not chosen:
            return self.table.show_lines([], ())
        listed = {each.form for each in lines}
        added = [FormRow(form, self.count(form)) for form in chosen.forms if form not in listed]
        return self.table.show_lines(
            [*lines, *added], {*chosen.forms}, current or self.table.current
        )

    def _move(self, step: int) -> None:
        if self.table.lines:
            self.table.go_to((self.table.currentIndex().row() + step) % len(self.table.lines))
            self.look_up()

    def _clicked(self, index: QModelIndex) -> None:
        if self.table.is_on_tick(self.table.viewport().mapFromGlobal(QCursor.pos()).x()):
            self.tick(index.row())
        else:
            self.look_up()
