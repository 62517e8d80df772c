"""Is this a term? The evidence is how much commoner its words are here than elsewhere."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.headwords.analysis import ChosenParadigm, Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import (
    FormRow,
    headword_first,
    paradigm_rows,
)
from harrisgui.project.analyses.terms import analysis as terms
from harrisgui.project.analyses.terms.analysis import Terms
from harrisgui.project.analyses.terms.evidence import TermEvidence, changed_terms, evidence_for
from harrisgui.project.analyses.terms.reference import keep_reference, read_reference
from harrisgui.project.review.queue import Item
from harrisgui.project.store.changes import Change, Changes
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.files import ask_for_files
from harrisgui.views.review.queue_view import Build
from harrisgui.views.tabs.vocabulary.paradigm_view import Gathering
from harrisgui.views.widgets.controls import button, frame, growing, plain, row
from harrisgui.views.widgets.virtual_table import TextTable

if TYPE_CHECKING:
    from harrisgui.views.tabs.words.tab import WordsTab


class TermQueue(Gathering[Terms]):
    title = "Terms"
    kind = terms.KIND
    answers = ("Term", "Not a term")
    orders = terms.ORDERS
    doing = "Finding terms"
    questions = (Question.TERM,)
    columns = ("Term", "", 50, "", "")

    def __init__(self, tab: "WordsTab") -> None:
        super().__init__(tab, with_parallels=False)
        self.shares = TextTable("How common", tab.look, {"Per million": 0, "Here": 60, "There": 60})
        self.longer = TextTable("Longer terms", tab.look, {"Longer terms": 0, "Count": 62})
        self.longer.clicked.connect(lambda at: self.show_term(str(self.longer.rows[at.row()][0])))
        for each in (self.shares, self.longer):
            each.setFocusPolicy(self.table.focusPolicy())
            each.setSizePolicy(
                each.sizePolicy().horizontalPolicy(), each.sizePolicy().Policy.Ignored
            )
        compare, menu = button("Compare with", lambda: None, "link"), QMenu(tab)
        menu.addAction("A reference corpus…", self.ask_for_reference)
        menu.addAction("General language", lambda: self._keep_reference(""))
        compare.setProperty("menu", True)
        compare.setMenu(menu)
        tables = row(
            growing(self.table, 5), growing(self.shares, 3), growing(self.longer, 3), gap=16
        )
        self.lay_out(frame(tables), compare)

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        return terms.term_status(lexicon, item)

    @staticmethod
    def analyse(
        tokens: Tokens,
        settings: Settings,
        lexicon: Lexicon,
        earlier: Terms | None,
        progress: Progress,
    ) -> tuple[Terms, Changes]:
        found = terms.analyse_terms(tokens, settings, lexicon, "", earlier, progress)
        return found.prepared(), changed_terms(earlier or found, found)

    def count(self, form: str) -> int:
        return self.found.count(form) if self.found else 0

    def lines_of(self, paradigm: Paradigm) -> Callable[[], list[FormRow]]:
        assert self.found
        if of_a_word := self.found.headwords.paradigms.get(paradigm.headword):
            return partial(paradigm_rows, self.found.headwords, of_a_word)
        count = self.found.count
        return lambda: [FormRow(form, count(form)) for form in headword_first(paradigm)]

    def step(self, settled: Sequence[ChosenParadigm], status: Status) -> Build:
        return lambda project: terms.judge_terms(project, settled, status)

    def show_evidence(self, item: Item | None) -> None:
        super().show_evidence(item)
        jobs, found, paradigm = self.session.jobs, self.found, item and self.paradigm_of(item)
        if found and paradigm:
            blank = partial(self._show_figures, TermEvidence())
            jobs.start(
                self.shares,
                lambda _: evidence_for(found, paradigm),
                self._show_figures,
                meanwhile=blank,
            )
        else:
            jobs.cancel(self.shares)
            self._show_figures(TermEvidence())

    def show_term(self, form: str) -> None:
        if self.found and (paradigm := self.found.paradigm_of(form)):
            self.go_to(self.found.item_of(paradigm))
            self.tab.queue.setFocus()

    def pick_at(self, offset: int) -> bool:
        return self.join_span(offset, offset + 1)

    def show_change(self, change: Change) -> bool:
        self.show_term(change.form)
        return True

    def join_span(self, start: int, end: int) -> bool:
        """Dragging over words proposes them as a term."""
        if self.found and (form := self.found.form_between(start, end)):
            self.tab.stay_at(start)
            self.show_term(form)
        return True

    def ask_for_reference(self) -> None:
        session, settings = self.session, self.session.settings
        if paths := ask_for_files(self.tab, session.preferences, "Compare with a reference corpus"):

            def arrived(read: tuple[str, Sequence[str]]) -> None:
                self._keep_reference(read[0])
                if read[1]:
                    session.problem.emit(" ".join(read[1]))

            work = partial(read_reference, paths, settings)
            session.jobs.start(
                self.heading, work, arrived, "Counting the reference", session.problem.emit
            )

    def _keep_reference(self, counted: str) -> None:
        self.session.decide(lambda project: keep_reference(project, counted))

    def _show_figures(self, evidence: TermEvidence) -> None:
        self.shares.show_rows(evidence.shares)
        self.longer.show_rows(evidence.longer, "None recurs." if evidence.shares else "")

    def supply(self, found: Terms) -> None:
        compared = found.comparison
        notice = f": {compared.notice}" if compared.notice else ""
        self.heading.setText(f"Compared with {compared.title}{notice}")
        self.heading.setToolTip(plain(self.heading.text()))
        hint = "No word or phrase occurs twice. Add more text with File ▸ Add texts."
        items = partial(terms.term_items, found, self.session.lexicon)
        self.list_items(items, hint, (found.tokens.units.orthography, compared.title))
