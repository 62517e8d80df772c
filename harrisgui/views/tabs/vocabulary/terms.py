"""Is this a term? The evidence is how much commoner its words are here than elsewhere."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QMenu

from harrisgui.project.analyses.headwords.analysis import Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import (
    FormRow,
    headword_first,
    paradigm_rows,
)
from harrisgui.project.analyses.terms.analysis import Terms
from harrisgui.project.analyses.terms.evidence import TermEvidence, evidence_for
from harrisgui.project.analyses.terms.queue import term_item
from harrisgui.project.analyses.terms.reference import keep_reference, read_reference
from harrisgui.project.review.items import Item
from harrisgui.views.dialogs.files import ask_for_files
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.vocabulary.paradigm_view import ParadigmView
from harrisgui.views.widgets.controls import (
    button,
    column,
    counted,
    frame,
    growing,
    label,
    plain,
    row,
)
from harrisgui.views.widgets.virtual_table import TextTable


class TermsView(ParadigmView[Terms]):
    name = "terms"
    answers = ("Term", "Not a term")
    first_step = (
        "Is this a term of your subject? Press A if so, and R if not. "
        "Each answer teaches the ranking."
    )
    no_items = "No word or phrase occurs twice. Add more text with Texts ▸ Add texts."
    columns = Columns("Term")

    def __init__(self, session: Session) -> None:
        super().__init__(session, with_parallels=False)
        self.shares = TextTable(
            "How common", self.look, {"Per million": 0, "Here": 60, "There": 60}
        )
        self.longer = TextTable("Longer terms", self.look, {"Longer terms": 0, "Count": 62})
        self.longer.clicked.connect(lambda at: self.reveal(str(self.longer.rows[at.row()][0])))
        for table in (self.shares, self.longer):
            table.setFocusPolicy(self.table.focusPolicy())
            table.setSizePolicy(
                table.sizePolicy().horizontalPolicy(), table.sizePolicy().Policy.Ignored
            )
        compare, menu = button("Compare with", lambda: None, "link"), QMenu(self)
        menu.addAction("A reference corpus…", self.ask_for_reference)
        menu.addAction("General language", lambda: self._keep_reference(""))
        compare.setProperty("menu", True)
        compare.setMenu(menu)
        self.figures = label(tip="Keyness: how many times commoner its words are here than there")
        self.figures.setWordWrap(True)
        how_common = frame(column(growing(self.shares), row(self.figures, margins=(8, 4)), gap=0))
        tables = row(
            growing(self.table, 5), growing(how_common, 3), growing(self.longer, 3), gap=16
        )
        self.lay_out(frame(tables), compare)

    def show_result(self, found: Terms | None) -> None:
        if found:
            compared = found.comparison
            notice = f": {compared.notice}" if compared.notice else ""
            self.heading.setText(f"Compared with {compared.title}{notice}")
            self.heading.setToolTip(plain(self.heading.text()))

    def item_of(self, found: Terms, paradigm: Paradigm) -> Item:
        return term_item(found, paradigm)

    def propose_span(self, start: int, end: int) -> None:
        """Dragging over words proposes them as a term."""
        if self.found and (form := self.found.form_between(start, end)):
            self.visit(form, start)

    def count(self, form: str) -> int:
        return self.found.count(form) if self.found else 0

    def lines_of(self, paradigm: Paradigm) -> Callable[[], list[FormRow]]:
        assert self.found
        if of_a_word := self.found.headwords.paradigms.get(paradigm.headword):
            return partial(paradigm_rows, self.found.headwords, of_a_word)
        count = self.found.count
        return lambda: [FormRow(form, count(form)) for form in headword_first(paradigm)]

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

    def ask_for_reference(self) -> None:
        session, settings = self.session, self.session.settings
        if paths := ask_for_files(self, session.preferences, "Compare with a reference corpus"):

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
        texts = counted(len(self.session.project.corpus.documents), "text")
        told = [f"Keyness {evidence.keyness:,.1f}"] if isinstance(evidence.keyness, float) else []
        self.figures.setText(
            "  ·  ".join([*told, f"In {evidence.texts:,} of {texts}"]) * bool(evidence.texts)
        )
        self.longer.show_rows(evidence.longer, "None recurs." if evidence.shares else "")
