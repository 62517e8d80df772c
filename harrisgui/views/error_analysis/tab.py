"""The analysis against a gold standard, another method or the user's own decisions."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCompleter, QListWidget

from harrisgui.corpus.concordance import NOWHERE, Occurrences
from harrisgui.corpus.readers.gold import parse_gold
from harrisgui.corpus.tables import read_as_text
from harrisgui.lexicon.decisions import GOLD, GOLD_NAME, Question, Step
from harrisgui.progress import Progress
from harrisgui.project.evaluation.evaluate import DECISIONS, STAND_INS, evaluate
from harrisgui.project.evaluation.report import write_report
from harrisgui.project.evaluation.sections import Evaluation, Section
from harrisgui.project.evaluation.words import tag_errors, with_categories
from harrisgui.project.review.own_files import gold_standards, keep_file
from harrisgui.project.store.project import Project
from harrisgui.views.actions import Offers
from harrisgui.views.derived import Derived
from harrisgui.views.dialogs.files import ask_for_file, ask_where_to_save
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.error_analysis.chart import SectionChart
from harrisgui.views.error_analysis.marked_text import KEY, MarkedText
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.session import Session
from harrisgui.views.tab import Tab
from harrisgui.views.table import TextTable
from harrisgui.views.widgets import (
    Choice,
    button,
    column,
    described,
    draft_field,
    frame,
    growing,
    label,
    row,
    splitter,
    titled,
    tool_strip,
)

_NOTHING = "Choose a gold file, or compare with another method or with your own decisions."
_REPORT_CHART = (760, 400)


class ErrorAnalysisTab(Tab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.evaluation: Derived[Evaluation] = Derived(session, "Comparing", self._list_sections)
        self.sections: list[Section] = []
        self.against = Choice("Compare with", {"": "nothing yet"})
        self.report_button = button("Export a report…", self.ask_to_report)
        strip = tool_strip(
            label("Compare with", "muted"),
            self.against,
            button("Choose a gold file…", self.ask_for_gold),
            self.notice,
            self.report_button,
        )
        self.contents = described(QListWidget(), "Sections")
        self.contents.setStyleSheet("QListWidget::item { padding: 5px 14px; }")
        self.note = growing(label(role="muted", wrap=True))
        self.category = draft_field(
            "Your category", "Your category  N", "Tags the selected errors when you press Enter"
        )
        self.category.setFixedWidth(190)
        self.saves = [
            button(kind.upper(), partial(self._save_chart, f".{kind}"), "link", "Save the chart")
            for kind in ("svg", "png")
        ]
        self.table = TextTable("Figures", self.look, {})
        self.table.set_hint(_NOTHING)
        self.chart = SectionChart(session)
        self.text = MarkedText(session)
        self.concordance = Concordance(session)
        head = row(self.note, self.category, *self.saves, margins=(16, 8, 12, 4))
        figures = frame(
            column(
                head,
                growing(
                    splitter(
                        "errors figures", False, (self.table, 500, True), (self.chart, 520, True)
                    )
                ),
                gap=0,
            )
        )
        upper = splitter("errors upper", False, (self.contents, 250, False), (figures, 1000, True))
        text = titled(
            "In the text", self.text, beside=(label("above: found  ·  below: gold", "muted", KEY),)
        )
        lower = splitter("errors lower", False, (self.concordance, 560, True), (text, 700, True))
        self.setLayout(
            column(
                strip,
                growing(splitter("errors", True, (upper, 370, True), (lower, 210, True))),
                gap=0,
            )
        )
        self.setFocusProxy(self.contents)

        self.against.on_change(self.refresh)
        self.contents.currentRowChanged.connect(self._show_section)
        self.table.selectionModel().currentRowChanged.connect(self._show_cases)
        self.chart.row_picked.connect(self._pick_row)
        self.category.returnPressed.connect(self._tag)
        self.concordance.visited.connect(self.text.show_span)
        self.concordance.table.doubleClicked.connect(self._show_place)
        session.words_changed.connect(self.outdate)
        session.lexicon_changed.connect(self.outdate_soon)
        self._show_section()

    @property
    def section(self) -> Section | None:
        at = self.contents.currentRow()
        return self.sections[at] if 0 <= at < len(self.sections) else None

    def current_form(self) -> str | None:
        span = self.text.current
        return self.session.project.corpus.text[span[0] : span[1]] if span else None

    def reveal(self, form: str) -> None:
        for place, section in enumerate(self.sections):
            forms = [each[0] for each in section.rows] if section.taggable else []
            if form in forms:
                self.contents.setCurrentRow(place)
                return self.table.go_to(forms.index(form))
        return self.session.said.emit(f"There is no disagreement about “{form}”.")

    def offers(self) -> Offers:
        return {
            "add_note": self.category.setFocus,
            "next_occurrence": partial(self.concordance.step, 1),
            "previous_occurrence": partial(self.concordance.step, -1),
        }

    def refresh(self) -> None:
        words, settings, lexicon = self.session.words, self.session.settings, self.session.lexicon
        golds = {f"{GOLD} {at}": each for at, each in enumerate(gold_standards(lexicon))}
        titles = (
            {key: name for key, (name, _) in golds.items()} or {"": "nothing yet"}
        ) | STAND_INS
        if list(titles.values()) != list(map(self.against.itemText, range(self.against.count()))):
            self.against.offer(titles)
        name, text = golds.get(self.against.value, ("", ""))
        if words is None or not (against := self.against.value):
            self.evaluation.clear()
        else:
            self.evaluation.update(
                (
                    words.tokens,
                    against,
                    text,
                    settings,
                    lexicon.entries if against == DECISIONS else None,
                ),
                lambda progress: evaluate(
                    words,
                    parse_gold(text, Path(name)) if text else against,
                    settings,
                    lexicon,
                    progress,
                ),
            )
        self._list_sections()

    def ask_for_gold(self) -> None:
        if not (path := ask_for_file(self, self.session.preferences, "A gold standard")):
            return

        def read(progress: Progress) -> str:
            text = read_as_text(path).text
            parse_gold(text, path)
            return text

        def keep(text: str) -> None:
            def build(project: Project) -> Step:
                steps = (keep_file(project, GOLD, text), keep_file(project, GOLD_NAME, path.name))
                return Step(
                    "choose a gold standard", [each for step in steps for each in step.decisions]
                )

            self.session.decide(build, len(text) // 2000, lambda: self.against.setCurrentIndex(0))

        self.session.jobs.start((self, "gold"), read, keep, "Reading")

    def ask_to_report(self) -> None:
        project, evaluation, sections = self.session.project, self.evaluation.result, self.sections
        path = ask_where_to_save(self, self.session.preferences, "Report", f"{project.name}.html")
        if not path or evaluation is None:
            return
        printer, pictures = SectionChart(self.session), dict[str, bytes]()
        printer.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        printer.setParent(self, Qt.WindowType.Window)
        printer.resize(*_REPORT_CHART)
        printer.show()

        def draw(waiting: list[Section]) -> None:
            """A chart at a time, so that the window goes on answering."""
            if waiting:
                printer.show_section(waiting[0])
                pictures[waiting[0].title] = printer.picture(".png", scale=2)
                return self.session.jobs.after((self, "report"), 0, lambda: draw(waiting[1:]))
            printer.deleteLater()
            title = f"{project.name} against {evaluation.title}"
            return save_file(
                self.session,
                self,
                "Writing the report",
                lambda guard, _: write_report(
                    path,
                    guard,
                    title,
                    sections,
                    project.corpus,
                    project.settings,
                    project.lexicon,
                    pictures,
                ),
                lambda _: self.session.said.emit(f"The report is in {path}"),
            )

        draw([each for each in sections if each.chart and each.rows])

    def _list_sections(self) -> None:
        evaluation, title, at = (
            self.evaluation.result,
            self.section and self.section.title,
            self.table.currentIndex().row(),
        )
        self.sections = (
            with_categories(evaluation.sections, self.session.lexicon) if evaluation else []
        )
        titles = [each.title for each in self.sections]
        notices = evaluation.notices if evaluation else []
        self.show_notice(
            f"{len(notices):,} lines differ, and are not scored"
            if "Lines that differ" in titles
            else " ".join(notices)
        )
        self.report_button.setEnabled(bool(titles))
        self.text.evaluation = evaluation
        self.text.repaint_evidence()
        self.category.setCompleter(
            QCompleter(
                sorted(
                    {
                        each.value
                        for _, each in self.session.lexicon.answered("error", Question.CATEGORY)
                    }
                ),
                self.category,
            )
        )
        scroll = self.table.verticalScrollBar().value()
        with QSignalBlocker(self.contents):
            self.contents.clear()
            self.contents.addItems(titles)
            self.contents.setCurrentRow(titles.index(title) if title in titles else 0)
        self._show_section()
        if title in titles and 0 <= at < len(self.table.rows):
            self.table.verticalScrollBar().setValue(scroll)
            self.table.go_to(at)

    def _show_section(self) -> None:
        section = self.section
        has_chart = bool(section and section.chart and section.rows)
        self.note.setText(section.note if section else "")
        self.category.setVisible(bool(section and section.taggable))
        for each in (self.chart, *self.saves):
            each.setVisible(has_chart)
        self.chart.show_section(section if has_chart else None)
        self.table.set_columns(dict.fromkeys(section.columns if section else (), 0))
        waiting = (
            "Comparing…" if self.evaluation.result is None else "There is nothing to compare yet."
        )
        self.table.show_rows(
            section.rows if section else [],
            "None." if section else waiting if self.against.value else _NOTHING,
        )
        self.table.fit_columns()
        if self.table.rows:
            self.table.go_to(0)
        else:
            self._show_cases()

    def _show_cases(self) -> None:
        section, at = self.section, self.table.currentIndex().row()
        if section and section.taggable and at >= 0:
            self.category.setText(str(section.rows[at][-1]))

        def show(cases: Occurrences) -> None:
            self.text.mark(cases)
            self.concordance.show_occurrences(cases)

        find = section.cases[at] if section and 0 <= at < len(section.cases) else lambda: NOWHERE
        self.session.jobs.start(self.table, lambda _: find(), show)

    def _pick_row(self, at: int) -> None:
        self.table.go_to(at)
        if (section := self.section) and section.ranking:
            self.session.change_settings(cut_off=section.rows[at][0], ranking=section.ranking)
            self.session.said.emit(
                f"The Words queue now stops after {section.rows[at][0]:,} candidates."
            )

    def _tag(self) -> None:
        if section := self.section:
            forms, category = (
                [str(section.rows[at][0]) for at in self.table.selected_rows()],
                self.category.text(),
            )
            following = min(self.table.currentIndex().row() + 1, len(section.rows) - 1)
            self.session.decide(
                lambda now: tag_errors(now, section.taggable, forms, category),
                len(forms),
                lambda: self.table.go_to(following),
            )
            self.table.setFocus()

    def _save_chart(self, suffix: str) -> None:
        self.chart.ask_to_save(suffix)

    def _show_place(self) -> None:
        words, offset = self.session.words, self.concordance.current()
        if words and offset is not None and (token := words.tokens.at(offset)) is not None:
            self.place_wanted.emit(words.tokens.text(token), offset)
