"""Every decided entry, editable, with its history and its occurrences."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QListWidget, QMenu

from harrisgui.corpus.search.concordance import NOWHERE
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.headwords import forms_by_headword
from harrisgui.project.analyses.usage.counts import HOLDERS, NO_HOLDERS
from harrisgui.project.analyses.usage.quoting import Quoter
from harrisgui.project.analyses.words.steps import absence
from harrisgui.project.exchange.listing import Lister, View
from harrisgui.project.exchange.overview import Overview, Suggestions, overview_of, suggestions_of
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.review.draft import named
from harrisgui.project.review.editing import add_entry, edit_cells, judge_entries
from harrisgui.project.review.entry_filters import OWN
from harrisgui.project.review.history import disputes_of, history_of
from harrisgui.project.review.morph_entries import links_of
from harrisgui.project.review.senses import emptied_senses
from harrisgui.project.review.tags import tagging
from harrisgui.project.store.origins import Origins
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.change import ask_to_rename
from harrisgui.views.dialogs.languages import GlossLanguageDialog, LanguagesDialog
from harrisgui.views.dialogs.question import ask_for_text, ask_to_accept_all, if_meant
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.page import Page
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.lexicon.changes import EntryChanges
from harrisgui.views.tabs.lexicon.entry_grid import LexiconTable
from harrisgui.views.tabs.lexicon.fields import Edit
from harrisgui.views.tabs.lexicon.filter_bar import EntryFilterBar, offered_by
from harrisgui.views.tabs.lexicon.model import (
    COLUMNS,
    LexiconModel,
    column_of,
)
from harrisgui.views.tabs.lexicon.pane import EntryPane
from harrisgui.views.tabs.lexicon.sense_card import SenseCard
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    button,
    column,
    described,
    frame,
    growing,
    label,
    splitter,
)

_WHILE_TYPING_MS = 300  # new rows wait, since they would close the cell
_ADDED_BELOW = 10  # new rows; with more, as after an import, the table is sorted again
_CHECKED_AT_ONCE = 200  # cells; a slip among more is found when they are saved
_Listed = tuple[View, Origins, Mapping[str, Sequence[Entry]], list[str]]


class LexiconTab(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._rearranging = True
        self._lister, self._is_first, self._is_origin_chosen = Lister(), True, False
        self._surveyed: object = None  # the lexicon that the filters and suggestions were made of
        self._forms: Mapping[str, Sequence[Entry]] = {}  # by headword
        self._shown_id = ""
        self._wanted: tuple[str, int | None] | None = None  # an entry to go to, and a column
        self.total = label(role="muted")
        add = button("Add entry…", self.add_entry, tip="A form that is there becomes a homograph")
        self.export_button = button(
            "Export…", partial(self.action_wanted.emit, "export"), "primary"
        )
        languages = button("Languages…", self.ask_for_languages, tip="And the alphabet")
        self.filter = EntryFilterBar(self.total, languages, add, self.export_button)
        self.filter.by_headword.setChecked(session.preferences.get(self._gathering, False))
        self.model = LexiconModel(session, self)
        self._holders = session.scheduler.watch(HOLDERS, self)
        self._holders.arrived.connect(self._show_counts)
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
        self.history.setWordWrap(True)
        self.history.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.history.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.history.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.concordance.offer(
            button("Use as example", self.use_example, "link", "The current line (Ctrl+L)")
        )
        self.mover = button("Move to a sense…", self.move_lines, "link", "The selected lines")
        self.concordance.offer(self.mover)
        self.pane = EntryPane(session)
        self.changes = EntryChanges(session, self, self._go_to_entry)
        past = frame(
            column(label("History", "heading"), self.history, margins=(19, 10, 8, 4), gap=4)
        )
        left = splitter("lexicon", True, (self.table, 420, True), (self.concordance, 190, False))
        right = splitter("lexicon entry", True, (self.pane, 500, True), (past, 110, False))
        both = splitter("lexicon sides", False, (left, 860, True), (right, 410, False))
        self.setLayout(column(self.filter, growing(both), gap=0))
        self.setFocusProxy(self.table)
        self.offer_menu_on(self.table)

        self.filter.changed.connect(self.rearrange)
        self.filter.origin.on_change(self._keep_the_origin)
        self.filter.by_headword.toggled.connect(self._remember_gathering)
        self.filter.left.connect(self.table.setFocus)
        header.sortIndicatorChanged.connect(self.rearrange)
        self.model.edited.connect(self._save_cell)
        self.table.filled.connect(self._fill)
        self.table.refused.connect(session.said)
        self.table.selectionModel().currentRowChanged.connect(self._show_entry)
        self.table.clicked.connect(self._note_pick)
        self.concordance.table.doubleClicked.connect(self._go_to_place)
        self.pane.edited.connect(self._save_field)
        self.pane.keys.paged.connect(self._page)
        self.pane.keys.left.connect(self.table.setFocus)
        self.pane.entry_wanted.connect(self._go_to_entry)
        self.pane.language_wanted.connect(self._ask_for_gloss_language)
        self.pane.sense_menu_wanted.connect(self.change_sense)
        self.pane.removal_wanted.connect(self._remove_sense)
        self.pane.words_wanted.connect(self.concordance.narrow)
        session.details.arrived.connect(self.outdate)
        session.settings_changed.connect(self.rearrange)
        session.lexicon_changed.connect(self.outdate)
        session.words_changed.connect(self.outdate)
        session.scope_changed.connect(self.rearrange)

    @property
    def view(self) -> View:
        header, bar = self.table.horizontalHeader(), self.filter
        return View(
            bar.entries,
            bar.wanted,
            bar.by_headword.isChecked(),
            COLUMNS[header.sortIndicatorSection()].field,
            header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder,
            self._is_first and bar.origin.value == OWN,
        )

    def rearrange(self) -> None:
        self._rearranging = True
        self.outdate()

    def shown(self) -> list[Entry]:
        entries = self.session.lexicon.entries
        return [entries[each] for each in self.model.ids if each in entries]

    def current_form(self) -> str | None:
        entry = self.model.entry(self.table.currentIndex().row())
        return entry.form if entry else None

    def reveal(self, form: str) -> None:
        if entries := self.session.lexicon.spelt(form):
            self._go_to_entry(entries[-1].id)
        else:
            self.session.said.emit(f"“{form}” is not in the lexicon yet.")

    def refresh(self) -> None:
        """An edited row stays where it is until the user sorts or filters again."""
        session, lister, wanted = self.session, self._lister, self.view
        project, inputs, index, lexicon = (
            session.project,
            session.inputs,
            session.index,
            session.lexicon,
        )
        staying = [] if self._rearranging else self.model.ids

        def work(progress: Progress) -> _Listed:
            view, holders = lister.settled(project, wanted), NO_HOLDERS
            if index and view.needs_counts:  # else the rows need not wait
                holders = inputs.result(HOLDERS, progress)
            forms = forms_by_headword(lexicon) if view.by_headword else {}
            usage = Usage(lexicon, index, holders, forms, view.by_headword)
            entries = lister.passing(project, usage, view)
            if kept := [each for each in staying if each in lexicon.entries]:
                known = set(kept)
                if len(new := [each for each in entries if each.id not in known]) <= _ADDED_BELOW:
                    entries = new
                else:
                    kept = []
            progress(0.5)
            ids = lister.in_order(project, usage, view, entries)
            return view, lister.origins(project), forms, kept + ids

        self.table.viewport().update()
        session.jobs.start(self, work, self._show_view, failed=self.filter.complain)

    def hideEvent(self, event: QHideEvent) -> None:
        """Unless the user has asked for other entries, the tab opens on their work each time."""
        self._rearranging = True
        if not (self._is_origin_chosen or event.spontaneous() or self.filter.origin.value == OWN):
            self.session.jobs.cancel(self)
            self.filter.origin.display(OWN)
            self._is_first = self._stale = True

    def offers(self) -> Offers:
        return {
            "accept": partial(self._judge, Status.ACCEPTED),
            "reject": partial(self._judge, Status.REJECTED),
            "mark_unwanted": partial(self._judge, Status.UNWANTED),
            "reopen": partial(self._judge, Status.UNDECIDED),
            "remove_entries": partial(self._judge, None),
            "accept_all": self.accept_all,
            "skip": self.skip,
            "edit": self.edit,
            "edit_entry": self.pane.begin,
            "add_sense": self.pane.add_sense,
            "move_sense": self.pane.move_sense,
            "remove_sense": self.pane.remove_sense,
            "change_sense": self.change_sense,
            "merge_entry": self.merge_entry,
            "rename_gloss": self.rename_gloss,
            "use_example": self.use_example,
            "ask_for_languages": self.ask_for_languages,
            "add_note": partial(self._edit_column, column_of("note")),
            "edit_tags": self.edit_tags,
            "copy_form": self.table.copy,
            "begin_filter": self.filter.begin,
            "next_occurrence": partial(self.concordance.step, 1),
            "previous_occurrence": partial(self.concordance.step, -1),
        }

    def whereabouts(self) -> Callable[[], object]:
        current = self.table.currentIndex()
        entry, at = self.model.entry(current.row()), current.column()

        def go_back() -> None:
            self._wanted = (entry.id, at) if entry else None
            if not self.pane.has_the_keys:
                self.table.setFocus()
            self.refresh()

        return go_back

    def accept_all(self) -> None:
        if entries := [each for each in self.shown() if each.status == Status.UNDECIDED]:
            ask_to_accept_all(self, len(entries), lambda: self._decide(entries, Status.ACCEPTED))
        else:
            self.session.said.emit("No row here is undecided.")

    def skip(self) -> None:
        self.table.go_to(min(self.table.currentIndex().row() + 1, len(self.model.ids) - 1))

    def edit(self) -> None:
        at = self.table.currentIndex().column()
        self._edit_column(at if COLUMNS[at].editable else 0)

    def edit_tags(self) -> None:
        if len(entries := self._selected()) < 2:
            return self._edit_column(column_of("tags"))

        def add(text: str) -> None:
            self._save(lambda now: tagging(now, entries, text), len(entries))

        return ask_for_text(self, f"Tag {len(entries):,} entries", "Tags to add", "Add", add)

    def use_example(self) -> None:
        if not (span := self._current_line()):
            self.session.said.emit("The concordance has no line to take as an example.")
        else:
            session = self.session
            quoter = Quoter(session.project.corpus, session.details.result, session.lexicon)
            self.pane.take_example(quoter.example(span))

    def merge_entry(self) -> None:
        """With two rows selected, the other one is offered."""
        if entry := self._saved_entry():
            others = [each for each in self._selected() if each.id != entry.id]
            self.changes.merge(entry, others[0] if len(others) == 1 else None)

    def rename_gloss(self) -> None:
        entry = self._saved_entry()
        gloss = article_of(entry).sense(self.pane.active.key).gloss if entry else ""
        ask_to_rename(self.session, self, gloss)

    def change_sense(self, card: SenseCard | None = None) -> None:
        if not (entry := self._saved_entry()):
            return
        card, article, changes = card or self.pane.active, article_of(entry), self.changes
        sense, has_others = article.sense(card.key), len(article.senses) > 1
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        for title, act, is_possible in (
            ("Merge into another sense…", partial(changes.merge_sense, entry, sense), has_others),
            ("Split off as a homograph…", partial(changes.split_off, entry, sense), has_others),
            ("Move the selected lines here…", partial(self.move_lines, card), has_others),
            ("Re-cut in all its words…", partial(changes.recut, entry, sense), True),
        ):
            menu.addAction(title, act).setEnabled(is_possible)
        menu.popup(card.more.mapToGlobal(card.more.rect().bottomLeft()))

    def move_lines(self, card: SenseCard | None = None) -> None:
        lines = self.concordance.lines
        places = list(map(lines.offsets, self.concordance.table.selected_rows()))
        if not places:
            self.session.said.emit("Select lines in the concordance first.")
        elif (entry := self._saved_entry()) and article_of(entry).senses:
            self.changes.move_lines(entry, places, (card or self.pane.active).key)

    def ask_for_languages(self) -> None:
        LanguagesDialog(self.session, self).open()

    def finish_typing(self) -> None:
        self.pane.save()
        if editor := self.table.indexWidget(self.table.currentIndex()):
            self.table.commitData(editor)

    def add_entry(self) -> None:
        def add(form: str) -> None:
            def added() -> None:
                self.reveal(form)
                self._warn_if_absent(form)

            self.session.decide(lambda now: add_entry(now, form), then=added)

        ask_for_text(self, "Add an entry", "Form", "Add", add)

    def _saved_entry(self) -> Entry | None:
        self.finish_typing()
        return self.model.entry(self.table.currentIndex().row())

    def _selected(self) -> list[Entry]:
        return [entry for at in self.table.selected_rows() if (entry := self.model.entry(at))]

    def _remove_sense(self, card: SenseCard) -> None:
        if entry := self._saved_entry():
            self.changes.remove_sense(entry, article_of(entry).sense(card.key))

    def _ask_for_gloss_language(self) -> None:
        dialog = GlossLanguageDialog(self)
        dialog.chosen.connect(self.pane.add_language)
        dialog.open()

    def _go_to_entry(self, identifier: str) -> None:
        self._wanted = (identifier, None)
        self.refresh()

    def _page(self, rows: int) -> None:
        self.pane.save()
        if 0 <= (at := self.table.currentIndex().row() + rows) < len(self.model.ids):
            self.table.go_to(at)

    @property
    def _gathering(self) -> str:
        """Its name in the preferences."""
        return f"by headword {self.session.project.file.id}"

    def _remember_gathering(self, is_on: bool) -> None:
        self.session.preferences.update(**{self._gathering: is_on})

    def _keep_the_origin(self) -> None:
        self._is_first, self._is_origin_chosen = False, True

    def _save_field(self, identifier: str, edit: Edit) -> None:
        def build(project: Project) -> Step:
            entry = project.lexicon.entry(identifier)
            return edit(project, entry) if entry else Step("", [])

        if not self._save(build):
            self._show_entry()

    def _edit_column(self, at: int) -> None:
        if self.table.currentIndex().isValid():
            self.table.go_to(self.table.currentIndex().row(), at)
            self.table.scrollTo(self.table.currentIndex())
            self.table.edit(self.table.currentIndex())

    def _judge(self, status: Status | None) -> None:
        """None removes the selected entries."""
        entries = self._selected()

        def act() -> None:
            failures = self.session.writer.failed_writes
            self.table.show_current()
            self._decide(entries, status)
            if len(entries) == 1 and status and self.session.writer.failed_writes == failures:
                self.skip()

        if not status and any(map(links_of, entries)):
            self.changes.remove(entries)
        elif entries:
            if_meant(self, status, len(entries), act)

    def _decide(self, entries: Sequence[Entry], status: Status | None) -> None:
        def build(project: Project) -> Step:
            """Of the entries as they are by then: other changes may be waiting to be saved."""
            now = (project.lexicon.entry(each.id) for each in entries)
            return judge_entries(project, list(filter(None, now)), status)

        self.session.decide(build, len(entries), self.session.say_saved)

    def _save_cell(self, identifier: str, field: str, text: str) -> None:
        def type_again() -> None:
            """What was typed is not thrown away for one slip."""
            if identifier in self.model.ids and not self.table.editor:
                self.table.go_to(self.model.ids.index(identifier))
                self._edit_column(column_of(field))
                if editor := self.table.editor:
                    editor.setText(text)

        if self._change([(identifier, field, text)]):
            if field == "form":
                self._warn_if_absent(text)
        elif (editor := self.table.editor) and editor.hasFocus():
            self.session.jobs.after((self, "again"), 0, type_again)

    def _fill(self, cells: list[tuple[int, int, str]]) -> None:
        changes = [
            (self.model.ids[at], COLUMNS[column].field, text)
            for at, column, text in cells
            if text or self.model.index(at, column).data()
        ]
        self._change(changes)

    def _change(self, cells: list[tuple[str, str, str]]) -> bool:
        def build(project: Project) -> Step:
            found = ((project.lexicon.entry(key), field, text) for key, field, text in cells)
            return edit_cells(
                project, [(entry, field, text) for entry, field, text in found if entry]
            )

        return self._save(build, len(cells))

    def _save(self, build: Callable[[Project], Step], size: int = 1) -> bool:
        session = self.session
        try:
            step = build(session.project) if size <= _CHECKED_AT_ONCE else None
        except HarrisError as error:
            session.problem.emit(f"Nothing was changed: {error}.")
            return False
        if step and not step.decisions and not session.writer.saving:
            return True
        respelt = [
            each.subject.key
            for each in (step.decisions if step and size == 1 else ())
            if each.question == Question.FORM and session.lexicon.entry(each.subject.key)
        ]

        def saved() -> None:
            session.say_saved()
            if entry := respelt and session.lexicon.entry(respelt[0]):
                self._offer_merge(entry)

        emptied = emptied_senses(step, session.lexicon) if step else []
        if not (used := [own for own in emptied if own[1].key in links_of(own[0]).values()]):
            session.decide(build, size, saved)
        elif len(used) == size == 1:
            self.changes.remove_sense(*used[0])
        else:
            what = named([sense.gloss for _, sense in used], "of these glosses")
            session.problem.emit(
                f"Nothing was changed: the texts use {what}. Remove the sense instead."
            )
        return True

    def _offer_merge(self, entry: Entry) -> None:
        namesakes = self.session.lexicon.homographs(entry.form, entry.morph_type)
        if other := next((each for each in namesakes if each.id != entry.id), None):
            self.changes.merge(entry, other, is_respelt=True)

    def _warn_if_absent(self, form: str) -> None:
        if words := self.session.words:
            self.session.jobs.start(
                (self, "absent"),
                lambda _: absence(words.tokens, [form]),
                lambda warning: self.session.said.emit(f"{warning}.") if warning else None,
            )

    def _show_view(self, found: _Listed) -> None:
        view, self.model.origins, self.model.gathered, ids = found
        if self._is_first and not view.is_first:
            self._is_first = False
            self.filter.origin.display(view.entries.origin)
        self._show_rows(ids)
        self.table.viewport().update()
        self._survey(view)

    def _survey(self, view: View) -> None:
        """After the rows, which need not wait for it."""
        project, lister, jobs = self.session.project, self._lister, self.session.jobs
        if (lexicon := project.lexicon) is self._surveyed:
            return
        self._surveyed, is_ready = lexicon, self._surveyed is not None
        jobs.start(
            (self, "vocabulary"),
            lambda _: (suggestions_of(lexicon), forms_by_headword(lexicon)),
            self._offer,
        )
        jobs.start(
            self.filter, lambda _: offered_by(lexicon, lister.origins(project)), self.filter.offer
        )
        if not (is_ready or view.needs_counts):
            usage = Usage(lexicon, self.session.index)
            jobs.start(lister, lambda _: lister.prepare(project, usage, view), lambda _: None)

    def _show_rows(self, ids: list[str]) -> None:
        self.filter.complain()
        lexicon, current = self.session.lexicon, self.table.currentIndex()
        # Under Status the letters are commands, as they are in a queue.
        at, cell = current.row(), current.column() if current.isValid() else column_of("status")
        target = self.model.ids[at] if at >= 0 else None
        if (
            self.table.state() == self.table.State.EditingState
            and ids[: len(self.model.ids)] != self.model.ids
        ):
            return self.session.jobs.after((self, "typing"), _WHILE_TYPING_MS, self.refresh)
        if wanted := self._wanted and lexicon.entry(self._wanted[0]):
            assert self._wanted
            target, cell = wanted.id, cell if self._wanted[1] is None else self._wanted[1]
            if target not in ids and not self.view.is_whole:
                return self.filter.clear()
        self._rearranging, self._wanted = False, None
        is_longer = (
            0 < len(self.model.ids) < len(ids) and ids[: len(self.model.ids)] == self.model.ids
        )
        if is_longer and not wanted:
            self.model.extend(ids)
            self.table.widen_for_forms()
        elif ids != self.model.ids or wanted:
            scroll = self.table.verticalScrollBar().value()
            self.model.show(ids)
            self.table.widen_for_forms()
            self.table.verticalScrollBar().setValue(scroll)
            at = ids.index(target) if target and target in ids else min(max(at, 0), len(ids) - 1)
            self.table.go_to(at, cell)
            self.table.show_current()
        total = len(lexicon.entries)
        some = f"{len(ids):,} of " if len(ids) != total else ""
        self.total.setText(f"{some}{total:,} {'entry' if total == 1 else 'entries'}")
        self.table.set_hint(
            f"Nothing matches the filter: {'; '.join(self.view.in_words())}."
            if total
            else "The lexicon is empty. Accept a word in the Words tab, and it appears here."
        )
        return self._show_entry()

    def _show_counts(self) -> None:
        entry, old = self.model.entry(self.table.currentIndex().row()), self.model.holders
        new = self.model.holders = self._holders.result or NO_HOLDERS
        self.table.viewport().update()
        if entry and old.get(entry.id) != new.get(entry.id):
            self._show_entry()

    def _offer(self, found: tuple[Suggestions, Mapping[str, Sequence[Entry]]]) -> None:
        vocabulary, forms = found
        self.pane.offer(vocabulary)
        earlier, self._forms = self._forms, forms
        if earlier.get(self._shown_id) != forms.get(self._shown_id):
            self._show_entry()

    def _show_entry(self) -> None:
        entry, jobs = self.model.entry(self.table.currentIndex().row()), self.session.jobs
        project, holders = self.session.project, self.model.holders
        usage = Usage(
            project.lexicon,
            self.session.index,
            holders,
            self._forms,
            aligned=self.session.details.result,
        )
        is_same = bool(entry) and self._shown_id == (entry and entry.id)
        self._shown_id = entry.id if entry else ""
        line = self.concordance.current() if is_same else None
        self.pane.display(entry)
        self.mover.setVisible(bool(entry and len(article_of(entry).senses) > 1))
        jobs.start(
            self.pane,
            lambda _: overview_of(project, usage, entry) if entry else Overview(),
            self.pane.show_overview,
            failed=str,
        )

        def show_history(lines: list[tuple[str, str]]) -> None:
            self.history.clear()
            self.history.addItems(disputes_of(entry, project.lexicon) if entry else [])
            self.history.addItems([f"{what}\n{who}" for what, who in lines])

        jobs.start(
            self.history,
            lambda _: history_of(project, entry) if entry else [],
            show_history,
            failed=lambda _: show_history([]),
            meanwhile=self.history.clear,
        )
        jobs.start(
            (self, "occurrences"),
            lambda _: usage.occurrences(entry) if entry else NOWHERE,
            lambda found: self.concordance.show_occurrences(found, line),
            meanwhile=None if is_same else lambda: self.concordance.show_occurrences(NOWHERE),
        )

    def _current_line(self) -> tuple[int, int] | None:
        at = self.concordance.table.currentIndex().row()
        return self.concordance.lines.offsets(at) if at >= 0 else None

    def _note_pick(self) -> None:
        self.session.navigation.picked = self.current_form()

    def _go_to_place(self) -> None:
        if (form := self.current_form()) and (offset := self.concordance.current()) is not None:
            self.place_wanted.emit(form, offset)
