"""The loop that every queue shares in the window: look, decide, next.

A queue's view adds its evidence, and the gestures by which the user changes a proposal.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.model.articles import joined
from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.analyses.queues import QUEUES, queue_named, queues_of
from harrisgui.project.analyses.words.steps import judge_words
from harrisgui.project.review.draft import UNPROMPTED, named
from harrisgui.project.review.items import Item
from harrisgui.project.review.queue import EntryName, Queue
from harrisgui.project.review.tags import shared_tags, tagging, typed_tags
from harrisgui.project.store.changes import Change
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.question import ask_to_accept_all, if_meant
from harrisgui.views.review.card import Card
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.feedback import Feedback
from harrisgui.views.review.lookup import Finder, Lookup
from harrisgui.views.review.neighbours import NeighbourBars
from harrisgui.views.review.page import Page
from harrisgui.views.review.queue_panel import QueuePanel
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.session.session import Session
from harrisgui.views.text.view import TextView
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import button, column, frame, growing, row, splitter
from harrisgui.views.widgets.virtual_table import Table

Build = Callable[[Project], Step]
_RECENT_TAGS, _TAGS_SHOWN = 12, 30  # sets of them, and characters
_Found = TypeVar("_Found")
_Proposal = TypeVar("_Proposal")


class QueueView(Page, Generic[_Found, _Proposal]):
    word_wanted = Signal(str)  # in the tab's first queue

    name: ClassVar[str]  # in the table of queues
    answers: ClassVar[tuple[str, str]]  # what the buttons say for accept and for reject
    first_step: ClassVar[str]  # what it says until its first decision
    no_items: ClassVar[str] = "There are no words."
    columns: ClassVar[Columns]
    queue_width: ClassVar[int] = 340
    shows_any_word: ClassVar[bool] = True  # otherwise `reveal` is left to the tab's first queue
    can_mark_unwanted: ClassVar[bool] = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.queue: Queue[_Found, _Proposal] = queue_named(self.name)
        self.watch = session.scheduler.watch(self.queue.analyser, self)
        self.panel = QueuePanel(session, self.queue)
        self.concordance = Concordance(session)
        self.neighbours = NeighbourBars(session)
        self.lookup = Lookup(session, self.concordance, self.neighbours, self)
        self.text: TextView | None = None
        self._when_found: Callable[[], object] | None = None
        self.accept_button = button(f"{self.answers[0]}  A", self.accept, "accept", "A or Enter")
        self.reject_button = button(f"{self.answers[1]}  R", self.reject, tip="R or Delete")
        self.skip_button = button("Skip  S", self.skip, tip="S or Space")
        buttons = row(
            self.accept_button, self.reject_button, self.skip_button, margins=(12, 10), gap=6
        )
        self.feedback = Feedback(session, self.queue.questions, self.first_step)
        self.feedback.chosen.connect(self.show_change)
        self.panel.box.addWidget(self.feedback)
        self.panel.box.addWidget(frame(buttons, "footStrip"))
        self.panel.table.use_columns(self.columns)
        self.setFocusProxy(self.panel)
        self.offer_menu_on(self.panel.table)
        self.panel.moved.connect(self._moved)
        self.panel.renewed.connect(lambda: self._moved(quietly=True))
        self.panel.table.clicked.connect(self._note_pick)
        self.watch.arrived.connect(self.outdate)
        session.lexicon_changed.connect(self._show_card)
        session.state_changed.connect(self._show_waiting)
        session.replaced.connect(self._keep_the_place)
        session.scope_changed.connect(lambda: self._moved(quietly=True))

    def assemble(self, evidence: QWidget, details: QWidget | None = None) -> None:
        """Put the page together around its evidence."""
        name, order, preferences = self.saved_name, self.panel.order, self.session.preferences
        order.display(preferences.get(f"order {name}", ""))
        order.on_change(lambda: preferences.update(**{f"order {name}": order.value}))
        self.card = Card(self.look, details or self.neighbours)
        self.card.noted.connect(self._save_note)
        self.card.left.connect(self.panel.setFocus)
        self.lookup.text = self.text
        if self.text:
            self.concordance.visited.connect(self.text.show_span)
            self.text.clicked.connect(self.pick_at)
            self.text.left.connect(self.panel.setFocus)
        else:
            self.concordance.table.doubleClicked.connect(self._show_place)
        lower = splitter(
            f"{name} lower", False, (self.concordance, 600, True), (self.card, 370, False)
        )
        right = splitter(f"{name} right", True, (evidence, 420, True), (lower, 240, False))
        self.sides = splitter(
            name, False, (self.panel, self.queue_width, False), (right, 900, True)
        )
        self.setLayout(column(growing(self.sides)))
        self._moved()

    @property
    def saved_name(self) -> str:
        """In the preferences, where a tab's first queue goes by the tab's name."""
        tab = QUEUES[self.name].tab
        return tab.replace("_", " ") if queues_of(tab)[0] == self.name else self.name

    @property
    def found(self) -> _Found | None:
        return self.watch.result

    # What a view may supply.

    def take_over(self, left: "QueueView[Any, Any]") -> None:
        """From the queue of this tab that the user has left."""
        self.sides.setSizes(left.sides.sizes())  # so that the switch stays where it is

    def show_result(self, found: _Found | None) -> None:
        """Runs before the rows of a new result are listed."""

    def show_evidence(self, item: Item | None) -> None:
        """Runs when another item becomes current, and when the rows have been listed anew."""

    def shown_proposals(self, items: Sequence[Item], status: Status) -> Mapping[Item, _Proposal]:
        """Of the items that are being answered, those whose proposal the user may have changed."""
        return {}

    def finder(self, found: _Found, item: Item) -> Finder:
        return partial(self.queue.occurrences, found, self.session.inputs, item)

    def has_counter_evidence(self) -> bool:
        """Whether the concordance should add where the item's form is cut otherwise."""
        return False

    def selected_words(self) -> list[str]:
        return [item.form for item in self.panel.selection()]

    def show_change(self, change: Change) -> None:
        """One of those that `feedback` lists."""
        if change.offset is None:
            self.reveal(change.form)
        else:
            self.visit(change.form, change.offset)

    # The actions.

    def offers(self) -> Offers:
        unwanted: Offers = {"mark_unwanted": self.mark_unwanted} if self.can_mark_unwanted else {}
        return unwanted | {
            "accept": self.accept,
            "reject": self.reject,
            "skip": self.skip,
            "reopen": self.reopen,
            "accept_all": self.accept_all,
            "add_note": self.add_note,
            "edit_tags": self.edit_tags,
            "begin_filter": self.panel.filter.begin,
            "next_occurrence": partial(self.concordance.step, 1),
            "previous_occurrence": partial(self.concordance.step, -1),
        }

    def accept(self) -> None:
        """While the proposal is being corrected, it is the correction that is accepted."""
        if not self.card.submit_edit():
            self._judge(self.panel.selection(), Status.ACCEPTED)

    def reject(self) -> None:
        self._judge(self.panel.selection(), Status.REJECTED)

    def reopen(self) -> None:
        self._judge(self.panel.selection(), Status.UNDECIDED)

    def mark_unwanted(self) -> None:
        if words := [(form, UNPROMPTED) for form in self.selected_words()]:

            def mark() -> None:
                self.commit(lambda now: judge_words(now, words, Status.UNWANTED), len(words))

            if_meant(self, Status.UNWANTED, len(words), mark)

    def skip(self) -> None:
        self.panel.model.skipped |= {item.key for item in self.panel.selection()}
        self.panel.table.viewport().update()
        self.panel.advance(past_decided=False)

    def add_note(self) -> None:
        self.card.note.setFocus()

    def edit_tags(self) -> None:
        """A word with none is offered the last that were typed, so # and Enter repeat them."""
        if not (names := self._entry_names(self.panel.selection())):
            return self.session.said.emit("There is no word here to tag.")
        lexicon, preferences = self.session.lexicon, self.session.preferences
        shown = shared_tags([lexicon.find(*each) for each in names])
        recent = preferences.texts(key := f"tags {self.session.project.file.id}")

        def build(project: Project, text: str) -> Step:
            if typed := joined(sorted(typed_tags(text))):
                preferences.update(**{key: list(dict.fromkeys([typed, *recent]))[:_RECENT_TAGS]})
            return tagging(project, names, text, shown)

        advice = f"Tags of {named([each.form for each in names])}, with ; between them."
        advice += " ↑ and ↓ offer earlier ones." * bool(recent)
        first = joined(sorted(shown)) or joined(recent[:1])
        self.begin_edit(first, advice, build, advance=False, alternatives=recent)
        return None if shown else self.card.editor.selectAll()

    def finish_typing(self) -> None:
        self.card.save_note()

    def accept_all(self) -> None:
        """Of the rows that pass the filter, those that are still undecided."""
        session, rows = self.session, self.panel.model.items
        status_of = partial(self.queue.status, session.lexicon)

        def undecided(progress: Progress) -> list[Item]:
            return [item for item in rows if status_of(item) == Status.UNDECIDED]

        def ask(items: list[Item]) -> None:
            if not items or self.found is None:
                return session.said.emit("No row here is undecided.")
            build, size = self._judgement(items, Status.ACCEPTED), self.queue.size(items)
            return ask_to_accept_all(
                self, len(items), lambda: session.decide(build, size, session.say_saved)
            )

        session.jobs.start((self, "accept all"), undecided, ask)

    # The rest.

    def refresh(self) -> None:
        found, session = self.found, self.session
        self.show_result(found)
        self.feedback.show_changes(self.watch.changes)
        if found is None:
            self.panel.supply(None, self._waiting_hint())
            return
        items = partial(self.queue.items, found, session.inputs)
        self.panel.supply(items, self.no_items, self.queue.method(found, session.settings))
        if act := self._when_found:
            self.when_found(act)

    def when_found(self, act: Callable[[], object]) -> None:
        """Now, or else when the analysis has a result."""
        self._when_found = act if self.found is None else None
        if self.found is not None:
            act()

    def accepting(self, item: Item, proposal: _Proposal) -> Build:
        """The step that accepts the item with a proposal of the user's choice."""
        queue, found = self.queue, self.found
        assert found is not None
        return lambda project: queue.step(project, found, [(item, proposal)], Status.ACCEPTED)

    def shown_span(self) -> tuple[int, int] | None:
        """The highlighted occurrence, once that is one of the current item."""
        is_its = self.lookup.shows(self.panel.table.current)
        return self.concordance.current_span() if is_its else None

    def reveal(self, form: str) -> None:
        if self.shows_any_word:
            self.panel.reveal(form)
        else:
            self.word_wanted.emit(form)

    def whereabouts(self) -> Callable[[], object]:
        """So that the next key decides again on what was undone."""
        item, offset = self.panel.table.current, self.concordance.current()
        scrolled = self.text.position if self.text else None
        focus = self.focusWidget()  # which may say what a key is about

        def go_back() -> None:
            if item and not self.queue.is_gone(self.session.project.corpus, item):
                self.lookup.stay_at, self.lookup.scroll_back = offset, scrolled
                self.panel.return_to(item)
                (focus if isinstance(focus, Table) else self.panel).setFocus()
                self.look_up()

        return go_back

    def look_up(self, quietly: bool = False) -> None:
        """Fill the concordance; `quietly`, without moving the text."""
        if (item := self.panel.table.current) is None or (found := self.found) is None:
            self.lookup.clear()
        else:
            self.lookup.show(item, self.finder(found, item), quietly, self.has_counter_evidence())

    def current_form(self) -> str | None:
        return self.panel.table.current.form if self.panel.table.current else None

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
        self._go(offset, lambda: self.panel.reveal(form, proposal))

    def commit(self, build: Build, size: int = 1, advance: bool = True) -> None:
        """Save a step, and move on. While the disk is slow, the next key is for the next item."""
        panel, session, item = self.panel, self.session, self.panel.table.current
        was_open = item is not None and panel.is_open(item)
        keys = {chosen.key for chosen in panel.selection()} if advance else set()
        steps: list[Step] = []
        session.jobs.make_way()

        def built(project: Project) -> Step:
            steps[:] = [build(project)]
            return steps[0]

        def saved() -> None:
            panel.model.saving -= keys
            if steps[0].decisions:
                session.say_saved()
            elif was_open:
                session.said.emit("There was nothing to save.")

        failures = session.writer.failed_writes
        panel.table.show_current()
        session.decide(built, size, saved)
        if session.writer.saving or session.writer.unsaved:
            panel.model.saving |= keys
            panel.table.viewport().update()
        elif session.writer.failed_writes > failures or (was_open and not steps[0].decisions):
            return
        if advance and item:
            panel.advance(past_decided=was_open)
            if self.text and self.text.hasFocus():
                panel.setFocus()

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

        self.panel.table.show_current()
        self.card.begin_edit(text, advice, submit, alternatives)

    def _judge(self, items: Sequence[Item], status: Status) -> None:
        if items and self.found is not None:
            build, size = self._judgement(items, status), self.queue.size(items)
            advance = status != Status.UNDECIDED
            if_meant(self, status, len(items), lambda: self.commit(build, size, advance))

    def _keep_the_place(self, old: Project) -> None:
        """For when the changed text has been analysed."""
        corpus, item, lookup = self.session.project.corpus, self.panel.table.current, self.lookup
        if corpus is old.corpus or (offset := self.concordance.current()) is None:
            return
        lookup.stay_at = offset = corpus.follow(old.corpus, offset)
        if self.text:
            lookup.scroll_back = corpus.follow(old.corpus, self.text.position[0]), 0
        if item and self.queue.is_gone(corpus, item):
            self.when_found(partial(self.pick_at, offset))

    def _go(self, offset: int, move: Callable[[], object]) -> None:
        before, self.lookup.stay_at = self.panel.table.current, offset
        move()
        if before and self.panel.table.current == before and self.panel.is_settled:
            self._moved()

    def _show_place(self) -> None:
        if (form := self.current_form()) and (offset := self.concordance.current()) is not None:
            self.place_wanted.emit(form, offset)

    def _note_pick(self) -> None:
        self.session.navigation.picked = self.current_form()

    def _judgement(self, items: Sequence[Item], status: Status) -> Build:
        queue, found, shown = self.queue, self.found, self.shown_proposals(items, status)
        assert found is not None
        return lambda project: queue.answer(project, found, items, status, shown)

    def _waiting_hint(self) -> str:
        if self.watch.is_halted or self.session.scheduler.words.is_halted:
            return "The analysis was stopped. Press F5 to run it."
        return f"{self.queue.analyser.title}…" if self.session.words else "Analysing the text…"

    def _show_waiting(self) -> None:
        writer, model = self.session.writer, self.panel.model
        if model.saving and not (writer.saving or writer.unsaved):
            model.saving = set()
            self.panel.table.viewport().update()
        if not self.panel.has_source:
            self.panel.table.set_hint(self._waiting_hint())

    def _entry_names(self, items: Sequence[Item]) -> list[EntryName]:
        """Where the items are lines or classes, those of the words that are picked in them."""
        noted = [self.queue.noted(self.session.lexicon, item) for item in items]
        if names := [each for each in noted if isinstance(each, EntryName)]:
            return list(dict.fromkeys(names))
        forms = self.selected_words() if self.can_mark_unwanted else [self.current_form() or ""]
        return [EntryName(form, WORD) for form in forms if form.strip()]

    def _show_card(self) -> None:
        item, model = self.panel.table.current, self.panel.model
        if item is None:
            self.card.show_item(None, "", "")
        else:
            status, note = model.status_of(item), self.queue.note(self.session.lexicon, item)
            told, lexicon = f"{model.signs[status]} {model.meanings[status]}", self.session.lexicon
            name = self.queue.noted(lexicon, item)
            if isinstance(name, EntryName) and (tags := shared_tags([lexicon.find(*name)])):
                told = f"{joined(sorted(tags))[:_TAGS_SHOWN]}  ·  {told}"
            self.card.show_item(item, told, note)

    def _save_note(self, text: str) -> None:
        item, queue = self.card.item, self.queue
        assert item
        self.session.decide(
            lambda now: queue.note_step(now, item, text), then=self.session.say_saved
        )

    def _moved(self, quietly: bool = False) -> None:
        item = self.panel.table.current
        self.session.jobs.make_way()
        for answer in (self.accept_button, self.reject_button, self.skip_button):
            answer.setEnabled(item is not None)
        self._show_card()
        self.show_evidence(item)
        self.look_up(quietly)
