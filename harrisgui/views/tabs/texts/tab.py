"""The project's texts with their size, speakers and progress, and the chosen one to read."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter

from PySide6.QtWidgets import QPushButton

from harrisgui.corpus.search.concordance import find_occurrences
from harrisgui.lexicon.model.texts import StoredText
from harrisgui.project.analyses.glosses.progress import GLOSS_PROGRESS
from harrisgui.project.analyses.texts.overview import EXPORT, TEXTS_OVERVIEW, TextFigures
from harrisgui.project.exchange.texts.removing import remove_texts, removed_texts, restore_texts
from harrisgui.project.exchange.texts.updating import CHANGED, MISSING, SAME
from harrisgui.project.review.progress import percent
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.erase import ask_to_erase
from harrisgui.views.review.page import Page
from harrisgui.views.session.session import Session
from harrisgui.views.session.writer import MANY
from harrisgui.views.tabs.texts.next_steps import NextSteps
from harrisgui.views.tabs.texts.reader import Reader
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    STRETCH,
    button,
    column,
    counted,
    frame,
    growing,
    splitter,
    tool_strip,
)
from harrisgui.views.widgets.virtual_table import TextTable

_COLUMNS = {"Text": 0, "Words": 72, "Speakers": 96, "Approved": 84, "File": 84}
_STATES = {SAME: "", CHANGED: "changed", MISSING: "missing"}
_NO_TEXTS = "The project has no texts. Add some, or undo their removal."

_Listing = tuple[list[str], list[list[object]]]  # the texts' UUIDs, and their rows


class TextsTab(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._ids: list[str] = []
        self._figures: dict[str, TextFigures] = {}  # which stay while they are counted anew
        self._overview = session.scheduler.watch(TEXTS_OVERVIEW, self)
        self._glossed = session.scheduler.watch(GLOSS_PROGRESS, self)
        self.table = TextTable("Texts", self.look, _COLUMNS, ())
        self.reader, self.next_steps = Reader(session), NextSteps()

        def asking(title: str, action: str, tip: str = "") -> QPushButton:
            return button(title, partial(self.action_wanted.emit, action), tip=tip)

        self.update_button = asking(
            "Update…", "update_texts", "Take in what has changed in the files"
        )
        self.find_button = asking("Find the files…", "find_folder", "If their folder has moved")
        self.remove_button = button(
            "Remove", self.remove, tip="Out of the corpus; it can be put back"
        )
        self.restore_button = button("Put back", self.restore)
        self.erase_button = button("Erase…", self.erase, tip="For good, with all that quotes it")
        self.correct_button = asking("Correct the line  E", "correct_line")
        self.hear_button = asking(
            "Hear  H", "hear_line", "Where the line has times and a recording"
        )
        texts = tool_strip(
            asking("Add…", "ask_for_texts"),
            self.update_button,
            self.find_button,
            STRETCH,
            self.remove_button,
            self.restore_button,
            self.erase_button,
        )
        lines = tool_strip(
            self.correct_button,
            self.hear_button,
            asking("Replace…", "replace_spelling", "A spelling, everywhere"),
            self.notice,
        )
        left = frame(column(texts, growing(self.table), self.next_steps, gap=0))
        right = frame(column(lines, growing(self.reader), gap=0))
        self.setLayout(
            column(growing(splitter("texts", False, (left, 540, False), (right, 740, True))))
        )
        self.setFocusProxy(self.table)
        self.table.selectionModel().selectionChanged.connect(self._show_text)
        self.reader.left.connect(self.table.setFocus)
        self.reader.text_wanted.connect(self._go_to_text_at)
        self.reader.double_clicked.connect(partial(self.action_wanted.emit, "correct_line"))
        self.next_steps.chosen.connect(self._take_step)
        for signal in (self._overview.arrived, self._glossed.arrived, session.sources.checked):
            signal.connect(self.outdate)
        self._show_text()

    def offers(self) -> Offers:
        return {
            "remove_texts": self.remove,
            "restore_texts": self.restore,
            "erase_texts": self.erase,
            "edit": partial(self.action_wanted.emit, "correct_line"),
        }

    def refresh(self) -> None:
        project, sources, overview = (
            self.session.project,
            self.session.sources,
            self._overview.result,
        )
        if overview:
            self._figures = overview.figures
            self.next_steps.show_steps(overview.steps_with(self._glossed.result))
        figures, states = self._figures, sources.states

        def work(progress: Progress) -> _Listing:
            rows: dict[str, list[object]] = {}
            for each in paced(filter(attrgetter("id"), project.corpus.documents)):
                words, speakers, approved = figures.get(each.id, TextFigures(0, 0, (), 0))[1:]
                size = words if each.id in figures else ""  # until they are counted
                share = percent(approved / words) if approved else ""
                state = _STATES.get(states.get(each.id, ""), "")
                rows[each.id] = [each.name, size, ", ".join(speakers), share, state]
            rows |= {text.id: [text.name, "", "", "", "removed"] for text in removed_texts(project)}
            return list(rows), list(rows.values())

        self.session.jobs.start(self, work, self._show_rows)

    def current_form(self) -> str | None:
        span = self.reader.current
        return self.session.project.corpus.text[span[0] : span[1]] if span else None

    def reveal(self, form: str) -> None:
        words = self.session.words
        if words and (found := find_occurrences(words.tokens, form)):
            self.visit(form, int(found.starts[0]))

    def visit(self, form: str, offset: int) -> None:
        self.reader.go_to(offset)
        self.reader.setFocus()

    def whereabouts(self) -> Callable[[], object]:
        corpus, offset = self.session.project.corpus, self.reader.place()
        return lambda: self.reader.go_to(self.session.project.corpus.follow(corpus, offset))

    def remove(self) -> None:
        if ids := {text.id for text in self._selected(are_removed=False)}:
            self.session.decide(lambda now: remove_texts(now, ids), MANY, self.session.say_saved)

    def restore(self) -> None:
        if ids := {text.id for text in self._selected(are_removed=True)}:
            self.session.decide(lambda now: restore_texts(now, ids), MANY, self.session.say_saved)

    def erase(self) -> None:
        if texts := [*self._selected(are_removed=False), *self._selected(are_removed=True)]:
            ask_to_erase(self.session, self, texts)

    def _selected(self, are_removed: bool) -> list[StoredText]:
        project, ids = self.session.project, {self._ids[at] for at in self.table.selected_rows()}
        return [
            text
            for text in project.texts
            if text.id in ids
            and not text.erased
            and (project.corpus.index_of(text.id) is None) == are_removed
        ]

    def _take_step(self, queue: str) -> None:
        (self.action_wanted if queue == EXPORT else self.queue_wanted).emit(queue)

    def _go_to_text_at(self, offset: int) -> None:
        corpus = self.session.project.corpus
        self.reader.show_text(document := corpus.documents[corpus.line_of(offset)[0]].id)
        if document in self._ids:
            self.table.go_to(self._ids.index(document))

    def _show_rows(self, listing: _Listing) -> None:
        ids, rows = listing
        if ids == self._ids and ids:
            self.table.renew_rows(rows)
        else:
            at, self._ids = max(self.table.currentIndex().row(), 0), ids
            self.table.show_rows(rows, _NO_TEXTS)
            shown = self.reader.document
            self.table.go_to(ids.index(shown) if shown in ids else min(at, len(ids) - 1))
        states = set(self.session.sources.states.values())
        self.find_button.setVisible(MISSING in states)
        self._show_text()

    def _show_text(self) -> None:
        at, corpus = self.table.currentIndex().row(), self.session.project.corpus
        document = self._ids[at] if 0 <= at < len(self._ids) else self.reader.document
        self.reader.show_text(document)
        index = corpus.index_of(document) if document else None
        is_removed = at >= 0 and index is None
        self.restore_button.setVisible(is_removed)
        self.remove_button.setVisible(not is_removed)
        for each in (self.correct_button, self.hear_button, self.remove_button):
            each.setEnabled(index is not None)
        self.erase_button.setEnabled(at >= 0)
        if index is None:
            self.show_notice("This text has been removed from the corpus." * is_removed)
        else:
            lines = counted(corpus.count_lines(index), "line")
            self.show_notice(self.session.sources.problems.get(document) or lines)
