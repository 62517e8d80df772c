"""The loop that every review tab shares: look, decide, next.

A tab supplies its items, its evidence widget, and what accepting or rejecting an item means.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.concordance import (
    NOWHERE,
    Occurrences,
    find_occurrences,
    neighbours,
)
from harrisgui.corpus.tokens import Tokens
from harrisgui.errors import HarrisError
from harrisgui.lexicon.decisions import Question, Status, Step
from harrisgui.lexicon.entries import WORD, Lexicon
from harrisgui.project.analyses.words import judge_words
from harrisgui.project.review.draft import UNPROMPTED, Draft, named
from harrisgui.project.review.queue import Item
from harrisgui.project.store.project import Project
from harrisgui.views.review.card import Card
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.neighbours import NeighbourBars
from harrisgui.views.review.queue_panel import QueuePanel
from harrisgui.views.review.queue_table import CONFIDENCE, FORM, PROPOSAL
from harrisgui.views.session import Session
from harrisgui.views.tab import Tab
from harrisgui.views.text.view import TextView
from harrisgui.views.widgets import button, column, frame, growing, row, splitter

Build = Callable[[Project], Step]
_COUNTED_AT_ONCE = 20_000  # the neighbours of more take long enough for the old ones to mislead


class ReviewTab(Tab):
    orders: ClassVar[Mapping[str, str]]
    answers: ClassVar[tuple[str, str]]  # what the buttons say for accept and for reject
    queue_width = 340

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.queue = QueuePanel(session, self.orders, self.status_of)
        self.concordance = Concordance(session)
        self.neighbours = NeighbourBars(self.look)
        self.text: TextView | None = None
        self._picked_offset: int | None = None
        self._decided_at: dict[str, Item | None] = {}  # by step
        self.accept_button = button(f"{self.answers[0]}  A", self.accept, "accept", "A or Enter")
        self.reject_button = button(f"{self.answers[1]}  R", self.reject, tip="R or Delete")
        self.skip_button = button("Skip  S", self.skip, tip="S or Space")
        buttons = row(
            self.accept_button, self.reject_button, self.skip_button, margins=(12, 10), gap=6
        )
        self.queue.box.addWidget(frame(buttons, "footStrip"))
        self.setFocusProxy(self.queue)
        self.offer_menu_on(self.queue.table)
        self.queue.moved.connect(self._moved)
        self.queue.renewed.connect(lambda: self._moved(quietly=True))
        self.queue.table.clicked.connect(self._note_pick)
        session.lexicon_changed.connect(self._show_card)
        session.undone.connect(self._return_to)
        session.words_changed.connect(self.outdate)
        session.state_changed.connect(self._show_waiting)

    def assemble(self, name: str, evidence: QWidget, details: QWidget | None = None) -> None:
        """Put the tab together around its evidence."""
        order, preferences = self.queue.order, self.session.preferences
        order.display(preferences.get(f"order {name}", ""))
        order.on_change(lambda: preferences.update(**{f"order {name}": order.value}))
        self.card = Card(self.look, details or self.neighbours)
        self.card.noted.connect(self._save_note)
        self.card.left.connect(self.queue.setFocus)
        if self.text:
            self.concordance.visited.connect(self.text.show_span)
            self.text.clicked.connect(self.pick_at)
        else:
            self.concordance.table.doubleClicked.connect(self._show_place)
        lower = splitter(
            f"{name} lower", False, (self.concordance, 600, True), (self.card, 370, False)
        )
        right = splitter(f"{name} right", True, (evidence, 420, True), (lower, 240, False))
        whole = splitter(name, False, (self.queue, self.queue_width, False), (right, 900, True))
        self.setLayout(column(growing(whole)))
        self._moved()

    # What a tab supplies.

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        """Also runs in a worker."""
        raise NotImplementedError

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        """The step that accepts, rejects or reopens the items. It may be built in a worker."""
        raise NotImplementedError

    def show_evidence(self, item: Item | None) -> None:
        """Runs when another item becomes current, and when the results have changed."""

    def size_of(self, items: Sequence[Item]) -> int:
        """About how many entries a decision on them writes."""
        return len(items)

    def selected_words(self) -> list[str]:
        return [item.form for item in self.queue.selection()]

    def finder(self, item: Item) -> Callable[[Tokens], Occurrences]:
        return lambda tokens: find_occurrences(tokens, item.form)

    def entry_name(self, item: Item) -> tuple[str, str]:
        """The form and morph type of the entry that an item's note belongs to."""
        return item.form, WORD

    def note_of(self, item: Item) -> str:
        entry = self.session.lexicon.find(*self.entry_name(item))
        return entry.note if entry else ""

    def write_note(self, draft: Draft, item: Item, text: str) -> None:
        draft.set_text(draft.entry(*self.entry_name(item)), Question.NOTE, text)

    # The actions.

    def accept(self) -> None:
        self._judge(self.queue.selection(), Status.ACCEPTED)

    def reject(self) -> None:
        self._judge(self.queue.selection(), Status.REJECTED)

    def reopen(self) -> None:
        self._judge(self.queue.selection(), Status.UNDECIDED)

    def mark_unwanted(self) -> None:
        if words := [(form, UNPROMPTED) for form in self.selected_words()]:
            self.commit(lambda project: judge_words(project, words, Status.UNWANTED), len(words))

    def accept_all(self) -> None:
        """Of the rows that pass the filter, those that are still undecided."""
        status_of = self.queue.model.status_of
        items = [item for item in self.queue.model.items if status_of(item) == Status.UNDECIDED]
        if items:
            self.session.decide(
                self.judgement(items, Status.ACCEPTED), self.size_of(items), self.session.say_saved
            )

    def skip(self) -> None:
        self.queue.advance(past_decided=False)

    def add_note(self) -> None:
        self.card.note.setFocus()

    def begin_filter(self) -> None:
        self.queue.filter.begin()

    def next_occurrence(self) -> None:
        self.concordance.step(1)

    def previous_occurrence(self) -> None:
        self.concordance.step(-1)

    def finish_typing(self) -> None:
        self.card.save_note()

    # The rest.

    def current_form(self) -> str | None:
        return self.queue.table.current.form if self.queue.table.current else None

    def reveal(self, form: str) -> None:
        self.queue.reveal(form)

    def pick_at(self, offset: int) -> None:
        """Make the word at an offset current, and stay at that occurrence."""
        words = self.session.words
        if words and (token := words.tokens.at(offset)) is not None:
            tokens = words.tokens
            self.visit(tokens.forms[tokens.types[token]], int(tokens.starts[token]))
            self._note_pick()

    def visit(self, form: str, offset: int) -> None:
        """Make a form current, at one of its occurrences."""
        before, self._picked_offset = self.queue.table.current, offset
        self.reveal(form)
        if before and self.queue.table.current == before and self.queue.is_settled:
            self._moved()

    def commit(self, build: Build, size: int = 1, advance: bool = True) -> None:
        """Save a step, and then move on unless the user has done so meanwhile."""
        item = self.queue.table.current
        was_open = item is not None and self.queue.is_open(item)
        before = self.session.project.undoable

        def saved() -> None:
            step = self.session.project.undoable
            if step and step != before:
                self.session.say_saved()
                self._decided_at[step.id] = item
            elif was_open:
                self.session.said.emit("There was nothing to save.")
                return
            now = self.queue.table.current
            if advance and item and now and now.key == item.key:
                self.queue.advance(past_decided=was_open)

        self.session.decide(build, size, saved)

    def begin_edit(
        self, text: str, advice: str, build: Callable[[Project, str], Step], advance: bool = True
    ) -> None:
        def submit(typed: str) -> None:
            try:
                step = build(self.session.project, typed)
            except HarrisError as error:
                self.card.refuse(f"{error}.")
            else:
                self.card.end_edit()
                self.commit(lambda _: step, len(step.decisions), advance)

        self.card.begin_edit(text, advice, submit)

    def use_columns(self, form: str, proposal: str, width: int, confidence: str, tip: str) -> None:
        """Title the queue's columns. One without a title is hidden; a width of 0 stretches."""
        table, model = self.queue.table, self.queue.model
        model.titles[FORM], model.titles[PROPOSAL], model.titles[CONFIDENCE] = (
            form,
            proposal,
            confidence,
        )
        model.tips[CONFIDENCE] = tip
        table.setColumnHidden(PROPOSAL, not proposal)
        table.setColumnHidden(CONFIDENCE, not confidence)
        header = table.horizontalHeader()
        header.setSectionResizeMode(
            PROPOSAL, header.ResizeMode.Fixed if width else header.ResizeMode.Stretch
        )
        header.resizeSection(PROPOSAL, width)

    def waiting_hint(self) -> str:
        if self.session.halted:
            return "The analysis was stopped. Press F5 to run it."
        return "Analysing the text…"

    def _judge(self, items: Sequence[Item], status: Status) -> None:
        if items:
            self.commit(
                self.judgement(items, status), self.size_of(items), status != Status.UNDECIDED
            )

    def _return_to(self, step: str) -> None:
        """So that the next key decides again on what was undone."""
        if item := self._decided_at.get(step):
            rows = (at for at, each in enumerate(self.queue.model.items) if each.key == item.key)
            if (at := next(rows, None)) is not None:
                self.queue.table.go_to(at)

    def _show_place(self) -> None:
        if (form := self.current_form()) and (offset := self.concordance.current()) is not None:
            self.place_wanted.emit(form, offset)

    def _note_pick(self) -> None:
        self.session.picked = self.current_form()

    def _show_waiting(self) -> None:
        if not self.queue.has_source:
            self.queue.table.set_hint(self.waiting_hint())

    def _show_card(self) -> None:
        item, model = self.queue.table.current, self.queue.model
        if item is None:
            self.card.show_item(None, "", "")
        else:
            status = model.status_of(item)
            self.card.show_item(
                item, f"{model.signs[status]} {model.meanings[status]}", self.note_of(item)
            )

    def _save_note(self, text: str) -> None:
        item = self.card.item
        assert item

        def build(project: Project) -> Step:
            draft = Draft(project)
            self.write_note(draft, item, text)
            return draft.step(f"note on {named([item.form])}")

        self.session.decide(build, then=self.session.say_saved)

    def _moved(self, quietly: bool = False) -> None:
        item = self.queue.table.current
        for each in (self.accept_button, self.reject_button, self.skip_button):
            each.setEnabled(item is not None)
        self._show_card()
        self.show_evidence(item)
        self.look_up(quietly)

    def look_up(self, quietly: bool = False) -> None:
        """Fill the concordance; `quietly`, without moving the text."""
        item, words = self.queue.table.current, self.session.words
        at = self.concordance.current() if quietly else self._picked_offset
        if item and not quietly:
            self._picked_offset = None

        def show(found: Occurrences) -> None:
            if self.text:
                self.text.mark(found, keep_current=quietly)
            self.concordance.show_occurrences(found, at, quietly)
            if len(found) > _COUNTED_AT_ONCE and not quietly:
                self.neighbours.show_sides(())
            sides = ("before", "after") if item else ()
            self.session.jobs.start(
                self.neighbours,
                lambda _: tuple(neighbours(words.tokens, found, side) for side in sides if words),
                self.neighbours.show_sides,
            )

        if item is None or words is None:
            self.session.jobs.cancel((self, "occurrences"))
            show(NOWHERE)
            return
        find = self.finder(item)
        # A quiet look-up must not swallow the jump that a pending one was going to make.
        quietly &= not self.session.jobs.is_running((self, "occurrences"))
        self.session.jobs.start((self, "occurrences"), lambda _: find(words.tokens), show)
