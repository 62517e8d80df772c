"""Keyword in context, for any number of occurrences, with the evidence against beside them."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from harrisgui.corpus.search.concordance import (
    NOWHERE,
    ORDERS,
    Occurrences,
    joined,
    sampled,
    sort_occurrences,
)
from harrisgui.corpus.search.scope import WHOLE_CORPUS
from harrisgui.project.exchange.concordance import Row, as_text, concordance_rows, write_concordance
from harrisgui.project.store.guard import Guard
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.files import ask_where_to_save
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.review.concordance_lines import ConcordanceLines, LineTable
from harrisgui.views.review.dispersion import Dispersion
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    STRETCH,
    Choice,
    Index,
    button,
    column,
    counted,
    growing,
    label,
    literal,
    row,
)

_MOST_COPIED = 20_000
_SELECT = "Select a word to see where it occurs."


class Concordance(QWidget):
    visited = Signal(int, int)  # the span of the current line
    menu_wanted = Signal(object, list)  # the offset under the pointer, and this panel's actions

    def __init__(self, session: Session, mingled: bool = False) -> None:
        """Unless `mingled`, the lines that are cut otherwise come after the rest."""
        super().__init__()
        self._session, self._mingled = session, mingled
        self.found = self.others = NOWHERE
        self._narrowed: Occurrences | None = None
        self.names: tuple[str, str] | None = None  # of the two kinds of line, if not by their cuts
        self._are_wanted = False  # the translations
        self.lines = ConcordanceLines(session, self)
        self.title = label("Concordance", "heading", "Every occurrence, with its context")
        self.as_word = button("", partial(self._narrow_by_cuts, True), "link", "Show only these")
        self.otherwise = button(
            "",
            partial(self._narrow_by_cuts, False),
            "link",
            "The same letters, where the analysis cuts at the green lines. Show only these.",
        )
        self.widen = button("", self._widen, "chip", "Show all lines again")
        self.dispersion = Dispersion(session)
        self.order = Choice(
            "Concordance order", ORDERS | {"sample": "A random sample"}, role="quiet"
        )
        self.order.on_change(
            lambda: self._arrange(None if self.order.value == "sample" else self.current())
        )
        more = button(
            "⋯", lambda: None, "link", "Copy or export these lines, or show their translations"
        )
        more.setAccessibleName("Copy or export")
        more.clicked.connect(lambda: self._pop_up_under(more))
        self.table = LineTable(self.lines)
        self.table.set_hint(_SELECT)
        self.table.selectionModel().currentRowChanged.connect(self._visit)
        self.table.clicked.connect(self._visit)
        self.table.leaving.connect(session.navigation.leave)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._ask_for_menu)
        self.dispersion.clicked.connect(self._go_near)
        for signal in (session.words_changed, session.details.arrived, session.lexicon_changed):
            signal.connect(self.table.viewport().update)
        session.corpus_changed.connect(self._forget_lines)
        self.lines.shows_translations = session.preferences.get(self._preference, False)
        counts = (self.as_word, self.otherwise, self.widen)
        self._head = row(
            self.title,
            *counts,
            STRETCH,
            growing(self.dispersion, 9),
            self.order,
            more,
            margins=(16, 8, 6, 2),
            gap=2,
        )
        self.setLayout(column(self._head, self.table, gap=2))
        self._name = "Concordance"
        self._show_head()

    def offer(self, control: QWidget) -> None:
        self._head.insertWidget(5, control)

    def current(self) -> int | None:
        """The offset of the current line's keyword."""
        span = self.current_span()
        return span[0] if span else None

    def current_span(self) -> tuple[int, int] | None:
        at = self.table.currentIndex().row()
        return self.lines.offsets(at) if at >= 0 else None

    def step(self, lines: int) -> None:
        if count := self.lines.rowCount():
            self.table.go_to((self.table.currentIndex().row() + lines) % count)

    def show_occurrences(
        self,
        found: Occurrences,
        at: int | None = None,
        quietly: bool = False,
        title: str = "Concordance",
        others: Occurrences | None = None,
    ) -> None:
        """Make the line at offset `at` current, or the first; `quietly`, it is visited only if
        it is another than before. `others` are the same string, cut otherwise."""
        if not quietly or found is NOWHERE:
            self.others, self._narrowed = NOWHERE, None
        if not found.are_tokens:
            found, others = found[:0], found
        self.found, self.others, self._name = (
            found,
            self.others if others is None else others,
            title,
        )
        where = "corpus" if self._session.scope == WHOLE_CORPUS else "chosen lines"
        self.table.set_hint(_SELECT if found is NOWHERE else f"This does not occur in the {where}.")
        self._arrange(at, quietly)

    def add_others(self, others: Occurrences) -> None:
        if others or self.others:
            self.others = others
            self._arrange(self.current(), quietly=True)

    def narrow(self, some: Occurrences, title: str) -> None:
        self._narrowed = some
        self.widen.setText(literal(f"{title}: {len(some):,}  ✕"))
        self.widen.setAccessibleName("Show all lines")
        self._arrange(None)

    def show_translations(self, are_shown: bool) -> None:
        self.lines.shows_translations = are_shown
        self.table.viewport().update()

    def toggle_translations(self) -> None:
        self.show_translations(not self.lines.shows_translations)
        self._session.preferences.update(**{self._preference: self.lines.shows_translations})

    def showEvent(self, event: QShowEvent) -> None:
        self.show_translations(self._session.preferences.get(self._preference, self._are_wanted))

    def want_translations(self, are_wanted: bool) -> None:
        """They are shown, unless the user has hidden them."""
        self._are_wanted = are_wanted
        self.show_translations(self._session.preferences.get(self._preference, are_wanted))

    def copy(self, everything: bool = False) -> None:
        shown = self.lines.occurrences
        lines = shown if everything else shown[np.array(self.table.selected_rows(), dtype=int)]
        if len(lines) > _MOST_COPIED:
            self._session.said.emit(f"{len(lines):,} lines are too many to copy. Export them.")
            return
        rows = self._rows_of(lines)

        def copied(text: str) -> None:
            QApplication.clipboard().setText(text)
            self._session.said.emit(f"Copied {counted(len(lines), 'line')}.")

        self._session.jobs.start((self, "copy"), lambda progress: as_text(rows(progress)), copied)

    def export(self) -> None:
        session, lines = self._session, self.lines.occurrences
        if path := ask_where_to_save(self, session.preferences, "Export lines", "concordance.csv"):
            rows, told = self._rows_of(lines), f"Wrote {counted(len(lines), 'line')} to {path}."

            def write(guard: Guard, progress: Progress) -> None:
                with guard.writing(path) as aside:
                    write_concordance(aside, rows(progress))

            save_file(session, self.table, "Exporting", write, lambda _: session.said.emit(told))

    @property
    def _preference(self) -> str:
        return f"translations {self._session.project.file.id}"

    def _forget_lines(self) -> None:
        """Their offsets are those of the earlier text."""
        self.show_occurrences(NOWHERE)
        self.table.set_hint("The text has changed, and its lines are being found again…")

    def _rows_of(self, lines: Occurrences) -> Callable[[Progress], Iterator[Row]]:
        corpus, words = self._session.project.corpus, self._session.words
        tokens = words.tokens if words else None
        return lambda progress: concordance_rows(corpus, tokens, lines, progress=progress)

    def _arrange(self, at: int | None, quietly: bool = False) -> None:
        corpus, order = self._session.project.corpus, self.order.value
        groups = [self.found, self.others] if self._narrowed is None else [self._narrowed]
        groups = [each for each in groups if each] or [NOWHERE]
        is_mingled = self._mingled and len(groups) > 1

        def ordered(progress: Progress | None = None) -> Occurrences:
            parts = groups
            if is_mingled:
                both = joined(groups)
                parts = [both[np.argsort(both.starts, kind="stable")]]
            parts = [
                sampled(each, keep=at)
                if order == "sample"
                else sort_occurrences(corpus, each, order)
                for each in parts
            ]
            return joined(parts) if len(parts) > 1 else parts[0]

        show = partial(self._show_lines, at=at, quietly=quietly)
        if order == "corpus" and not is_mingled:
            self._session.jobs.cancel(self)
            show(ordered())
        else:
            blank = None if quietly else lambda: self.lines.show(NOWHERE)
            self._session.jobs.start(self, ordered, show, meanwhile=blank)

    def _show_lines(self, lines: Occurrences, at: int | None, quietly: bool) -> None:
        scroll, span = self.table.verticalScrollBar().value(), self.current_span()
        self.lines.show(lines)
        self.dispersion.show_occurrences(lines)
        self._show_head()
        if lines:
            line = 0 if at is None else int(abs(lines.starts - at).argmin())
            stays = quietly and self.lines.offsets(line) == span
            self.blockSignals(stays)
            self.table.go_to(line)
            self.blockSignals(False)
            if stays:
                self.table.verticalScrollBar().setValue(scroll)

    def _show_head(self) -> None:
        is_whole = self._narrowed is None
        by_cuts = is_whole and bool(self.others)
        total = counted(len(self.found) + len(self.others), "occurrence")
        if 0 < len(self.lines.occurrences) < len(self.found) + len(self.others):
            total = f"{len(self.lines.occurrences):,} of {total}"
        is_bare = self.found is NOWHERE or by_cuts or not is_whole
        self.title.setText(self._name if is_bare else f"{self._name}  ·  {total}")
        for link, text in (
            (self.as_word, f"{len(self.found):,} {self._cut(as_word=True)}"),
            (self.otherwise, f"{len(self.others):,} {self._cut(as_word=False)}"),
        ):
            link.setText(text)
            link.setAccessibleName(text)
            link.setVisible(by_cuts)
        self.as_word.setEnabled(bool(self.found))
        self.widen.setVisible(not is_whole)

    def _narrow_by_cuts(self, as_word: bool) -> None:
        self.narrow(self.found if as_word else self.others, self._cut(as_word))

    def _cut(self, as_word: bool) -> str:
        if self.names:
            return self.names[not as_word]
        if as_word:
            return "as a word"
        return (
            "otherwise" if self._session.settings.orthography.words_are_given else "cut otherwise"
        )

    def _widen(self) -> None:
        self._narrowed = None
        self._arrange(self.current())

    def _go_near(self, offset: int) -> None:
        if self.lines.occurrences:
            self._session.navigation.leave()
            self.table.go_to(int(abs(self.lines.occurrences.starts - offset).argmin()))

    def _visit(self, index: Index) -> None:
        if index.isValid():
            self.dispersion.mark(self.lines.offsets(index.row())[0])
            self.visited.emit(*self.lines.offsets(index.row()))

    def _actions(self) -> list[tuple[str, Callable[[], object]]]:
        if not (count := self.lines.rowCount()):
            return []
        return [
            (f"Copy {counted(len(self.table.selected_rows()), 'selected line')}", self.copy),
            (f"Copy all {count:,}", partial(self.copy, everything=True)),
            ("Export the lines…", self.export),
            (
                f"{'Hide' if self.lines.shows_translations else 'Show'} translations",
                self.toggle_translations,
            ),
        ]

    def _ask_for_menu(self, point: QPoint) -> None:
        self.menu_wanted.emit(self.table.offset_at(point), self._actions())

    def _pop_up_under(self, control: QWidget) -> None:
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        for title, act in self._actions():
            menu.addAction(title, act)
        menu.popup(control.mapToGlobal(control.rect().bottomLeft()))
