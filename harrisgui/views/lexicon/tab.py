"""Every decided entry, editable, with its history and its occurrences."""

from collections.abc import Sequence
from functools import partial
from operator import attrgetter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QListWidget

from harrisgui.corpus.concordance import NOWHERE, find_occurrences
from harrisgui.errors import HarrisError
from harrisgui.lexicon.decisions import Status
from harrisgui.lexicon.entries import Entry
from harrisgui.progress import Progress
from harrisgui.project.exchange.export import count_of
from harrisgui.project.review.editing import add_entry, edit_entry, judge_entries
from harrisgui.project.review.history import history_of
from harrisgui.project.review.queue import Filter
from harrisgui.views.lexicon.model import COLUMNS, LexiconModel, column_of, sort_key
from harrisgui.views.lexicon.table import LexiconTable
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.filter_bar import FilterBar
from harrisgui.views.session import Session
from harrisgui.views.tab import Tab
from harrisgui.views.widgets import (
    STRETCH,
    button,
    column,
    described,
    frame,
    growing,
    label,
    row,
    splitter,
)


class LexiconTab(Tab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._rearranging = True
        self._wanted_form: str | None = None
        self.total = label(role="muted")
        add = button("Add entry…", self.add_entry, tip="A form that is there becomes a homograph")
        self.export_button = button("Export…", self.export_wanted.emit, "primary")
        self.filter = FilterBar(self.total, add, self.export_button, wide=True)
        self.model = LexiconModel(session, self)
        self.table = LexiconTable(self.look)
        self.table.setModel(self.model)
        header = self.table.horizontalHeader()
        for at, each in enumerate(COLUMNS):
            header.resizeSection(at, each.width)
        header.setStretchLastSection(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        self.concordance = Concordance(session)
        self.history = described(QListWidget(), "History")
        self.history.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.history.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.history.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.links = row(STRETCH, gap=0)
        past = frame(
            column(
                row(label("History", "heading"), self.links),
                self.history,
                margins=(16, 12, 8, 6),
                gap=6,
            )
        )
        lower = splitter("lexicon lower", False, (self.concordance, 800, True), (past, 370, False))
        upper = frame(column(self.filter, growing(self.table), gap=0))
        self.setLayout(column(splitter("lexicon", True, (upper, 450, True), (lower, 200, False))))
        self.setFocusProxy(self.table)
        self.offer_menu_on(self.table)

        self.filter.changed.connect(self._rearrange)
        self.filter.left.connect(self.table.setFocus)
        header.sortIndicatorChanged.connect(self._rearrange)
        self.model.edited.connect(self._save_cell)
        self.table.selectionModel().currentRowChanged.connect(self._show_entry)
        self.table.clicked.connect(self._note_pick)
        self.concordance.table.clicked.connect(self._go_to_place)
        session.lexicon_changed.connect(self.outdate)
        session.words_changed.connect(self.outdate)

    def shown(self) -> list[Entry]:
        entries = self.session.lexicon.entries
        return [entries[each] for each in self.model.ids if each in entries]

    def current_form(self) -> str | None:
        entry = self.model.entry(self.table.currentIndex().row())
        return entry.form if entry else None

    def reveal(self, form: str) -> None:
        if self.session.lexicon.spelt(form):
            self._wanted_form = form
            self.refresh()
        else:
            self.session.said.emit(f"“{form}” is not in the lexicon yet.")

    def refresh(self) -> None:
        """An edited row stays where it is until the user sorts or filters again."""
        lexicon, words, wanted = self.session.lexicon, self.session.words, self.filter.wanted
        tokens = words.tokens if words else None
        header = self.table.horizontalHeader()
        field = COLUMNS[header.sortIndicatorSection()].field
        reverse = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        staying = [] if self._rearranging else self.model.ids

        def work(progress: Progress) -> list[str]:
            entries = wanted.keep(
                lexicon.entries.values(),
                lambda entry: f"{entry.form}\n{entry.gloss}\n{entry.note}".rstrip(),
                attrgetter("form"),
                lambda entry: count_of(entry, tokens),
                attrgetter("status"),
            )
            kept = [each for each in staying if each in lexicon.entries]
            if kept:
                known = set(kept)
                entries = [entry for entry in entries if entry.id not in known]
            progress(0.5)
            entries.sort(key=sort_key(field, lexicon, tokens), reverse=reverse)
            return kept + [entry.id for entry in entries]

        self.table.viewport().update()
        self.session.jobs.start(self, work, self._show_rows, failed=self.filter.complain)

    def hideEvent(self, event: object) -> None:
        self._rearranging = True

    def accept(self) -> None:
        self._judge(self._selection(), Status.ACCEPTED)

    def reject(self) -> None:
        self._judge(self._selection(), Status.REJECTED)

    def mark_unwanted(self) -> None:
        self._judge(self._selection(), Status.UNWANTED)

    def reopen(self) -> None:
        self._judge(self._selection(), Status.UNDECIDED)

    def remove_entries(self) -> None:
        self._judge(self._selection(), None)

    def accept_all(self) -> None:
        self._judge(
            [each for each in self.shown() if each.status == Status.UNDECIDED], Status.ACCEPTED
        )

    def skip(self) -> None:
        self.table.go_to(min(self.table.currentIndex().row() + 1, len(self.model.ids) - 1))

    def edit(self) -> None:
        at = self.table.currentIndex().column()
        self._edit_column(at if COLUMNS[at].editable else 0)

    def add_note(self) -> None:
        self._edit_column(column_of("note"))

    def begin_filter(self) -> None:
        self.filter.begin()

    def finish_typing(self) -> None:
        if editor := self.table.indexWidget(self.table.currentIndex()):
            self.table.commitData(editor)

    def add_entry(self) -> None:
        form, confirmed = QInputDialog.getText(self, "Add an entry", "Form")
        if confirmed and form.strip():
            self.session.decide(
                lambda now: add_entry(now, form), then=lambda: self.reveal(form.strip())
            )

    def _edit_column(self, at: int) -> None:
        index = self.table.currentIndex().siblingAtColumn(at)
        if index.isValid():
            self.table.setCurrentIndex(index)
            self.table.edit(index)

    def _selection(self) -> list[Entry]:
        return [entry for at in self.table.selected_rows() if (entry := self.model.entry(at))]

    def _judge(self, entries: Sequence[Entry], status: Status | None) -> None:
        if entries:

            def saved() -> None:
                self.session.say_saved()
                if len(entries) == 1 and status:
                    self.skip()

            self.session.decide(
                lambda now: judge_entries(now, entries, status), len(entries), saved
            )

    def _save_cell(self, identifier: str, field: str, text: str) -> None:
        project = self.session.project
        try:
            step = edit_entry(project, project.lexicon.entries[identifier], field, text)
        except HarrisError as error:
            self.session.problem.emit(f"Nothing was changed: {error}.")
        else:
            self.session.decide(lambda _: step)

    def _rearrange(self) -> None:
        self._rearranging = True
        self.refresh()

    def _show_rows(self, ids: list[str]) -> None:
        self.filter.complain()
        lexicon, current = self.session.lexicon, self.table.currentIndex()
        at, cell = current.row(), max(current.column(), 0)
        target = self.model.ids[at] if at >= 0 else None
        if wanted := lexicon.spelt(self._wanted_form or ""):
            target = wanted[-1].id
            if target not in ids and self.filter.wanted != Filter():
                return self.filter.clear()
        self._rearranging, self._wanted_form = False, None
        if ids != self.model.ids or wanted:
            scroll = self.table.verticalScrollBar().value()
            self.model.show(ids)
            self.table.verticalScrollBar().setValue(scroll)
            at = ids.index(target) if target and target in ids else min(max(at, 0), len(ids) - 1)
            self.table.setCurrentIndex(self.model.index(at, cell))
        total = len(lexicon.entries)
        some = f"{len(ids):,} of " if len(ids) != total else ""
        self.total.setText(f"{some}{total:,} {'entry' if total == 1 else 'entries'}")
        self.table.set_hint(
            "Nothing matches the filter."
            if total
            else "The lexicon is empty. Accept a word in the Words tab, and it appears here."
        )
        return self._show_entry()

    def _show_entry(self) -> None:
        entry, jobs = self.model.entry(self.table.currentIndex().row()), self.session.jobs
        project, words = self.session.project, self.session.words

        self._link_parts(entry)

        def show_history(lines: list[tuple[str, str]]) -> None:
            self.history.clear()
            self.history.addItems([f"{what}\n{who}" for what, who in lines])

        jobs.start(
            self.history,
            lambda _: history_of(project, entry) if entry else [],
            show_history,
            failed=str,
        )
        jobs.start(
            (self, "occurrences"),
            lambda _: find_occurrences(words.tokens, entry.form) if words and entry else NOWHERE,
            self.concordance.show_occurrences,
        )

    def _link_parts(self, entry: Entry | None) -> None:
        while (old := self.links.takeAt(1)) and (link := old.widget()):
            link.deleteLater()
        for part in (entry.parsed("split") if entry else None) or ():
            if own := self.session.lexicon.entry(part["entry"]):
                self.links.addWidget(
                    button(
                        own.form[:20],
                        partial(self.reveal, own.form),
                        "link",
                        "Go to this part's entry",
                    )
                )

    def _note_pick(self) -> None:
        self.session.picked = self.current_form()

    def _go_to_place(self) -> None:
        if (form := self.current_form()) and (offset := self.concordance.current()) is not None:
            self.place_wanted.emit(form, offset)
