"""The loop that every review tab shares: look, decide, next.

A tab supplies its items, its evidence widget, and what accepting or rejecting an item means.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.search.concordance import (
    NOWHERE,
    Occurrences,
    cut_otherwise,
    find_occurrences,
    neighbours,
)
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.analyses.words.analysis import judge_words
from harrisgui.project.review.draft import UNPROMPTED, Draft, named
from harrisgui.project.review.queue import Item
from harrisgui.project.store.changes import Change
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.dialogs.question import ask_to_accept_all, if_meant
from harrisgui.views.review.card import Card
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.feedback import Feedback
from harrisgui.views.review.neighbours import NeighbourBars
from harrisgui.views.review.page import Tab
from harrisgui.views.review.queue_panel import QueuePanel
from harrisgui.views.review.queue_table import CONFIDENCE, FORM, PROPOSAL
from harrisgui.views.review.switch import Switch
from harrisgui.views.session.session import Session
from harrisgui.views.text.view import TextView
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import button, column, frame, growing, row, splitter
from harrisgui.views.widgets.virtual_table import Table

Build = Callable[[Project], Step]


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
        self.switch: Switch | None = None
        self._picked_offset: int | None = None
        self._jumping = False
        self._scroll_back: tuple[int, float] | None = None
        self.looked_up: Item | None = None  # whose occurrences the concordance and the text show
        self.accept_button = button(f"{self.answers[0]}  A", self.accept, "accept", "A or Enter")
        self.reject_button = button(f"{self.answers[1]}  R", self.reject, tip="R or Delete")
        self.skip_button = button("Skip  S", self.skip, tip="S or Space")
        buttons = row(
            self.accept_button, self.reject_button, self.skip_button, margins=(12, 10), gap=6
        )
        self.feedback = Feedback(session)
        self.feedback.chosen.connect(self.show_change)
        self.queue.box.addWidget(self.feedback)
        self.queue.box.addWidget(frame(buttons, "footStrip"))
        self.setFocusProxy(self.queue)
        self.offer_menu_on(self.queue.table)
        self.neighbours.chosen.connect(self.concordance.narrow)
        self.queue.model.has_note = lambda item: bool(self.note_of(item))
        self.queue.moved.connect(self._moved)
        self.queue.renewed.connect(lambda: self._moved(quietly=True))
        self.queue.table.clicked.connect(self._note_pick)
        session.lexicon_changed.connect(self._show_card)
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
            self.text.left.connect(self.queue.setFocus)
        else:
            self.concordance.table.doubleClicked.connect(self._show_place)
        lower = splitter(
            f"{name} lower", False, (self.concordance, 600, True), (self.card, 370, False)
        )
        right = splitter(f"{name} right", True, (evidence, 420, True), (lower, 240, False))
        whole = splitter(name, False, (self.queue, self.queue_width, False), (right, 900, True))
        self.setLayout(column(growing(whole)))
        self._moved()

    def offer_queues(self, titles: Mapping[Any, str]) -> Switch:
        self.switch = Switch(titles)
        self.queue.box.insertLayout(0, row(self.switch, margins=(11, 9, 11, 0)))
        return self.switch

    def open_on(self, name: str, suitable: object) -> None:
        """The queue that the user last chose in this project, or else the one that suits it."""
        switch, preferences = self.switch, self.session.preferences
        assert switch
        key = f"queue {name} {self.session.project.file.id}"
        switch.choose(suitable)
        switch.setCurrentIndex(preferences.get(key, switch.currentIndex()))
        switch.currentChanged.connect(lambda at: preferences.update(**{key: at}))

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

    def has_counter_evidence(self, item: Item) -> bool:
        """Whether the concordance should add where the item's form is cut otherwise."""
        return False

    def show_change(self, change: Change) -> None:
        """One of those that `feedback` lists."""
        if change.offset is None:
            self.reveal(change.form)
        else:
            self.visit(change.form, change.offset)

    def entry_name(self, item: Item) -> tuple[str, str]:
        """The form and morph type of the entry that an item's note belongs to."""
        return item.form, WORD

    def note_of(self, item: Item) -> str:
        entry = self.session.lexicon.find(*self.entry_name(item))
        return entry.note if entry else ""

    def write_note(self, draft: Draft, item: Item, text: str) -> None:
        draft.set_text(draft.entry(*self.entry_name(item)), Question.NOTE, text)

    # The actions.

    def offers(self) -> Offers:
        switching: Offers = {"next_queue": self.switch.choose_next} if self.switch else {}
        return switching | {
            "accept": self.accept,
            "reject": self.reject,
            "skip": self.skip,
            "reopen": self.reopen,
            "mark_unwanted": self.mark_unwanted,
            "accept_all": self.accept_all,
            "add_note": self.add_note,
            "begin_filter": self.queue.filter.begin,
            "next_occurrence": partial(self.concordance.step, 1),
            "previous_occurrence": partial(self.concordance.step, -1),
        }

    def accept(self) -> None:
        """While the proposal is being corrected, it is the correction that is accepted."""
        if not self.card.submit_edit():
            self._judge(self.queue.selection(), Status.ACCEPTED)

    def reject(self) -> None:
        self._judge(self.queue.selection(), Status.REJECTED)

    def reopen(self) -> None:
        self._judge(self.queue.selection(), Status.UNDECIDED)

    def mark_unwanted(self) -> None:
        if words := [(form, UNPROMPTED) for form in self.selected_words()]:

            def mark() -> None:
                self.commit(lambda now: judge_words(now, words, Status.UNWANTED), len(words))

            if_meant(self, Status.UNWANTED, len(words), mark)

    def accept_all(self) -> None:
        """Of the rows that pass the filter, those that are still undecided."""
        status_of = self.queue.model.status_of
        items = [item for item in self.queue.model.items if status_of(item) == Status.UNDECIDED]
        if not items:
            self.session.said.emit("No row here is undecided.")
            return
        build, size = self.judgement(items, Status.ACCEPTED), self.size_of(items)
        ask_to_accept_all(
            self, len(items), lambda: self.session.decide(build, size, self.session.say_saved)
        )

    def skip(self) -> None:
        self.queue.model.skipped |= {item.key for item in self.queue.selection()}
        self.queue.table.viewport().update()
        self.queue.advance(past_decided=False)

    def add_note(self) -> None:
        self.card.note.setFocus()

    def finish_typing(self) -> None:
        self.card.save_note()

    # The rest.

    def current_form(self) -> str | None:
        return self.queue.table.current.form if self.queue.table.current else None

    def shown_span(self) -> tuple[int, int] | None:
        """The highlighted occurrence, once that is one of the current item."""
        item, looked_up = self.queue.table.current, self.looked_up
        is_its = item and looked_up and item.key == looked_up.key
        return self.concordance.current_span() if is_its else None

    def reveal(self, form: str) -> None:
        self.queue.reveal(form)

    def whereabouts(self) -> Callable[[], object]:
        """So that the next key decides again on what was undone."""
        item, offset = self.queue.table.current, self.concordance.current()
        scrolled = self.text.position if self.text else None
        focus = self.focusWidget()  # which may say what a key is about
        queue = self.switch.currentIndex() if self.switch else 0

        def go_back() -> None:
            if self.switch:
                self.switch.setCurrentIndex(queue)
            if item:
                self._picked_offset, self._scroll_back = offset, scrolled
                self.queue.return_to(item)
                (focus if isinstance(focus, Table) else self.queue).setFocus()
                self.look_up()

        return go_back

    def pick_at(self, offset: int) -> None:
        """Make the word at an offset current, and stay at that occurrence."""
        words = self.session.words
        if words and (token := words.tokens.at(offset)) is not None:
            tokens = words.tokens
            self.visit(tokens.forms[tokens.types[token]], int(tokens.starts[token]))
            self._note_pick()

    def visit(self, form: str, offset: int) -> None:
        """Make a form current, at one of its occurrences."""
        self._go(offset, lambda: self.reveal(form))

    def propose(self, form: str, offset: int, proposal: str) -> None:
        """Make a stretch of the text the current item, for the user to decide on."""
        self._go(offset, lambda: self.queue.reveal(form, proposal=proposal))

    def commit(self, build: Build, size: int = 1, advance: bool = True) -> None:
        """Save a step, and move on. While the disk is slow, the next key is for the next item."""
        queue, session, item = self.queue, self.session, self.queue.table.current
        was_open = item is not None and queue.is_open(item)
        keys = {each.key for each in queue.selection()} if advance else set()
        steps: list[Step] = []
        session.jobs.make_way()

        def built(project: Project) -> Step:
            steps[:] = [build(project)]
            return steps[0]

        def saved() -> None:
            queue.model.saving -= keys
            if steps[0].decisions:
                session.say_saved()
            elif was_open:
                session.said.emit("There was nothing to save.")

        failures = session.failed_writes
        queue.table.show_current()
        session.decide(built, size, saved)
        if session.saving or session.unsaved:
            queue.model.saving |= keys
            queue.table.viewport().update()
        elif session.failed_writes > failures or (was_open and not steps[0].decisions):
            return
        if advance and item:
            queue.advance(past_decided=was_open)
            if self.text and self.text.hasFocus():
                queue.setFocus()

    def begin_edit(
        self,
        text: str,
        advice: str,
        build: Callable[[Project, str], Step],
        advance: bool = True,
        doubt: Callable[[str], str | None] = lambda typed: None,
        alternatives: Sequence[str] = (),
    ) -> None:
        """What `doubt` says against the typed text is shown once; a second Enter saves it."""
        doubted: set[str] = set()

        def submit(typed: str) -> None:
            try:
                step = build(self.session.project, typed)
            except HarrisError as error:
                return self.card.refuse(f"{error}.")
            if typed not in doubted and (warning := doubt(typed)):
                doubted.add(typed)
                return self.card.refuse(f"{warning}. Enter saves it anyway.")
            self.card.end_edit()
            return self.commit(lambda _: step, len(step.decisions), advance)

        self.queue.table.show_current()
        self.card.begin_edit(text, advice, submit, alternatives)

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
            build, size = self.judgement(items, status), self.size_of(items)
            advance = status != Status.UNDECIDED
            if_meant(self, status, len(items), lambda: self.commit(build, size, advance))

    def _go(self, offset: int, move: Callable[[], object]) -> None:
        before, self._picked_offset = self.queue.table.current, offset
        move()
        if before and self.queue.table.current == before and self.queue.is_settled:
            self._moved()

    def _show_place(self) -> None:
        if (form := self.current_form()) and (offset := self.concordance.current()) is not None:
            self.place_wanted.emit(form, offset)

    def _note_pick(self) -> None:
        self.session.picked = self.current_form()

    def _show_waiting(self) -> None:
        if self.queue.model.saving and not (self.session.saving or self.session.unsaved):
            self.queue.model.saving = set()
            self.queue.table.viewport().update()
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
        self.session.jobs.make_way()
        for each in (self.accept_button, self.reject_button, self.skip_button):
            each.setEnabled(item is not None)
        self._show_card()
        self.show_evidence(item)
        self.look_up(quietly)

    def look_up(self, quietly: bool = False) -> None:
        """Fill the concordance; `quietly`, without moving the text."""
        item, words = self.queue.table.current, self.session.words
        jobs, key = self.session.jobs, (self, "occurrences")
        against = (self, "cut otherwise")
        # A quiet look-up must not swallow the jump that a pending one was going to make.
        quietly &= (
            bool(item and self.looked_up and item.key == self.looked_up.key) and not self._jumping
        )
        self._jumping = not quietly
        at = self.concordance.current() if quietly else self._picked_offset

        def blank() -> None:
            self.looked_up = None
            if self.text:
                self.text.mark(NOWHERE)
            self.concordance.show_occurrences(NOWHERE)
            jobs.cancel(self.neighbours)
            jobs.cancel(against)
            self.neighbours.show_sides(())

        def show(found: Occurrences) -> None:
            assert words
            self.looked_up, self._jumping = item, False
            if self.text:
                self.text.mark(found, keep_current=quietly and bool(found))
            self.concordance.show_occurrences(found, at, quietly)
            jobs.cancel(against)
            if found.are_tokens and item and self.has_counter_evidence(item):
                form = item.form
                jobs.start(
                    against,
                    lambda _: cut_otherwise(words.tokens, form),
                    self.concordance.add_others,
                )
            if not quietly:
                if self.text and self._scroll_back:
                    self.text.position = self._scroll_back
                self._picked_offset = self._scroll_back = None
            jobs.start(
                self.neighbours,
                lambda _: tuple(
                    neighbours(words.tokens, found, side) for side in ("before", "after")
                ),
                self.neighbours.show_sides,
                meanwhile=None if quietly else lambda: self.neighbours.show_sides(()),
            )

        if item is None or words is None:
            jobs.cancel(key)
            blank()
        else:
            find, meanwhile = self.finder(item), None if quietly else blank

            def begin() -> None:
                jobs.start(key, lambda _: find(words.tokens), show, meanwhile=meanwhile)

            jobs.after(key, 0, begin)  # the item itself is drawn first
