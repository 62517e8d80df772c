"""The checks, and the analyses against a gold standard, another method or the user's decisions."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCompleter, QMenu, QWidget

from harrisgui.corpus.readers.files.tables import read_as_text
from harrisgui.corpus.readers.gold import parse_gold
from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.analyses.checks.analysis import CHECKS, Checks
from harrisgui.project.evaluation.categories import tag_errors, with_categories
from harrisgui.project.evaluation.checks import CHECKS_PAGE, check_sections
from harrisgui.project.evaluation.evaluate import (
    STAND_INS,
    SUMMARY,
    Evaluation,
    EvaluationAnalyser,
)
from harrisgui.project.evaluation.golds import (
    KeptGold,
    keep_gold,
    keep_output,
    kept_golds,
    kept_outputs,
)
from harrisgui.project.evaluation.learning import LEARNING, LearningAnalyser, learning_sections
from harrisgui.project.evaluation.patterns import PATTERNS
from harrisgui.project.evaluation.scorer import SCORES
from harrisgui.project.evaluation.sections import Mend, Section
from harrisgui.project.evaluation.sides import Pair
from harrisgui.views.dialogs.files import ask_for_file, ask_where_to_save
from harrisgui.views.review.page import Page
from harrisgui.views.session.scheduler import Watch
from harrisgui.views.session.session import Session
from harrisgui.views.session.writer import MANY
from harrisgui.views.tabs.error_analysis.cases import CasesPanel
from harrisgui.views.tabs.error_analysis.contents import Contents
from harrisgui.views.tabs.error_analysis.figures import row_key
from harrisgui.views.tabs.error_analysis.page import PagePanel
from harrisgui.views.tabs.error_analysis.reporting import export_report
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    Choice,
    button,
    column,
    counted,
    growing,
    label,
    literal,
    splitter,
    tool_strip,
)

_NOTHING = "Choose a gold file, or compare with another method or with your own decisions."
_UNDECIDED = "There is nothing to compare with until you have made some decisions."
_UNTAUGHT = "Once your decisions change a score, this page plots how it rose."
_SUMMARY_PAGE = ("", SUMMARY)
_AGAIN = "Press F5 to try again."


def _checked_text(path: Path) -> str:
    parse_gold(text := read_as_text(path).text, Path(path.name))
    return text


class ErrorAnalysisTab(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        # Hidden under the checks, where each mend would otherwise start a long comparison.
        self._comparing = QWidget(self)
        self._comparing.setFixedSize(0, 0)
        self.evaluation: Watch[Evaluation] = session.scheduler.watch(None, self._comparing)
        self.learning: Watch[list[Section]] = session.scheduler.watch(None, self)
        self.checks: Watch[Checks] = session.scheduler.watch(None, self)
        self.checks.arrived.connect(self._show_page)
        self.checks.failed = self._check_failed
        self.checks.finished.connect(self._follow_saving)
        self.evaluation.failed, self.learning.failed = self._failed, self._replay_failed
        self.evaluation.arrived.connect(self._arrived)
        self.evaluation.finished.connect(self._follow_saving)
        self.learning.arrived.connect(self._show_page)
        self.sections: list[Section] = []
        self._problem = self._replay_problem = ""
        self._awaited_tool = ""  # whose scores are shown when they come
        self._offered: dict[str, str] = {}
        self._replayed: Evaluation | None = None
        self._reference: KeptGold | str = ""
        self._chosen = ""
        self.against = Choice("Compare with", {"": "nothing yet"})
        self.report_button = button("Export a report…", self.ask_to_report)
        tools = button("Other tools", lambda: None, tip="Score their outputs beside ours")
        self.tools = QMenu(self)
        self.tools.aboutToShow.connect(self._list_tools)
        tools.setProperty("menu", True)
        tools.setMenu(self.tools)
        strip = tool_strip(
            label("Compare with", "muted"),
            self.against,
            button("Choose a gold file…", self.ask_for_gold),
            tools,
            self.notice,
            self.report_button,
        )
        self.contents, self.page, self.cases = Contents(), PagePanel(session), CasesPanel(session)
        self.table, self.text, self.concordance = (
            self.page.table,
            self.cases.text,
            self.cases.concordance,
        )
        right = splitter("error page", True, (self.page, 365, True), (self.cases, 215, True))
        panes = splitter("error pages", False, (self.contents, 180, False), (right, 1100, True))
        self.setLayout(column(strip, growing(panes), gap=0))
        self.setFocusProxy(self.contents)

        self.against.on_change(self.refresh)
        self.contents.currentRowChanged.connect(self._show_page)
        self.contents.itemClicked.connect(lambda _: self.table.setFocus())
        self.page.row_changed.connect(self._show_cases)
        self.page.mend_wanted.connect(self.mend)
        self.page.dismiss_wanted.connect(self.dismiss)
        self.page.chart.row_picked.connect(self._set_cut_off)
        self.page.category.returnPressed.connect(self._tag)
        self.table.doubleClicked.connect(self._open_errors)
        self.text.left.connect(self.table.setFocus)
        self.concordance.table.doubleClicked.connect(self._show_place)
        session.words_changed.connect(self.outdate)
        session.lexicon_changed.connect(self.outdate)
        session.writer.held_up.connect(self._forget_mended)
        session.jobs.stopped.connect(self._stopped)
        self._show_page()

    @property
    def section(self) -> Section | None:
        return self.page.section

    def current_form(self) -> str | None:
        span = self.text.current
        return self.session.project.corpus.text[span[0] : span[1]] if span else None

    def reveal(self, form: str) -> None:
        def names(cell: object) -> bool:
            return form in "|".join(cell).split("|") if isinstance(cell, Pair) else cell == form

        for section in (e for e in self.sections if e.lists_errors and e.title != PATTERNS):
            if rows := [at for at, row in enumerate(section.rows) if names(row[0])]:
                self.contents.open(section.page)
                self.page.filter.clear()
                self.table.setFocus()
                return self.table.pick(rows[0])
        if self.sections:
            self.session.said.emit(f"There is no disagreement about “{form}”.")
        return None

    def offers(self) -> Offers:
        return {
            "accept": self.accept,
            "reject": self.dismiss,
            "skip": self.page.step,
            "add_note": self._begin_category,
            "begin_filter": self.page.begin_filter,
            "next_occurrence": partial(self.concordance.step, 1),
            "previous_occurrence": partial(self.concordance.step, -1),
        }

    def whereabouts(self) -> Callable[[], object]:
        page, section, at = self.contents.page, self.section, self.table.current

        def go_back() -> None:
            self.contents.open(page)
            if section and at is not None:
                self.page.view.choose(section.view)
                self.page.seek(row_key(section.rows[at]))

        return go_back

    def accept(self) -> None:
        """In the list of pages Enter only opens one, and must not decide anything."""
        if self.contents.hasFocus() and self.section and not self.section.is_summary:
            self.table.setFocus()
        else:
            self.mend()

    def mend(self) -> None:
        """The selected errors; from the summary, go to them."""
        self.table.setFocus()
        if not ((section := self.section) and section.mend):
            self._open_errors()
        else:
            self._decide(section, section.mend)

    def dismiss(self) -> None:
        if (section := self.section) and section.dismiss:
            self.table.setFocus()
            self._decide(section, section.dismiss)

    def _decide(self, section: Section, build: Mend) -> None:
        mended = self.table.mended
        if rows := [at for at in self.table.selected() if row_key(section.rows[at]) not in mended]:
            self.session.decide(lambda now: build(now, rows), MANY, self.session.say_saved)
            mended.update(row_key(section.rows[at]) for at in rows)
            self.table.viewport().update()
        self.page.step()

    def refresh(self) -> None:
        session = self.session
        golds = kept_golds(session.project.corpus.documents, session.lexicon)
        self._offer({key: gold.title for key, gold in golds.items()})
        reference = golds.get(self.against.value, self.against.value)
        is_chosen = self.against.value != self._chosen
        self._chosen = self.against.value
        if reference != self._reference:
            self._reference = reference
            analyser = EvaluationAnalyser(reference) if reference else None
            session.scheduler.exchange(self.evaluation, analyser)
        self._problem = self._replay_problem = ""
        if reference and not session.words and session.scheduler.halted:
            self._problem = "The words have not been found yet. Press F5 to find them."
        self._list_sections()
        if is_chosen and reference and self.contents.page == CHECKS_PAGE:
            self.contents.open(_SUMMARY_PAGE)

    def ask_for_gold(self) -> None:
        if not (path := ask_for_file(self, self.session.preferences, "A gold standard")):
            return

        def choose() -> None:
            self.refresh()
            self.against.setCurrentIndex(0)

        def keep(text: str) -> None:
            self.session.decide(lambda now: keep_gold(now, path.name, text), MANY, choose)

        self.session.jobs.start((self, "gold"), lambda _: _checked_text(path), keep, "Reading")

    def ask_for_output(self) -> None:
        if path := ask_for_file(self, self.session.preferences, "Another tool's output"):
            keep = partial(self._keep_output, path.name)
            self.session.jobs.start((self, path), lambda _: _checked_text(path), keep, "Reading")

    def _keep_output(self, name: str, text: str = "") -> None:
        self._awaited_tool = name if text else ""
        self.session.decide(lambda now: keep_output(now, name, text), MANY, self.session.say_saved)

    def _list_tools(self) -> None:
        self.tools.clear()
        self.tools.addAction("Add an output…", self.ask_for_output)
        for each in kept_outputs(self.session.lexicon):
            self.tools.addAction(
                literal(f"Remove {each.title}"), partial(self._keep_output, each.title, "")
            )

    def ask_to_report(self) -> None:
        project, evaluation, sections = self.session.project, self.evaluation.result, self.sections
        path = ask_where_to_save(self, self.session.preferences, "Report", f"{project.name}.html")
        if not path or evaluation is None:
            return
        title = f"{project.name} against {evaluation.title}"

        def export(curves: list[Section]) -> None:
            export_report(self.session, self, path, title, [sections[0], *curves, *sections[1:]])

        replay = partial(learning_sections, project.file, evaluation.scorers)
        self.session.jobs.start((self, "report"), replay, export, "Replaying your decisions")

    def _offer(self, golds: dict[str, str]) -> None:
        if (titles := (golds or {"": "nothing yet"}) | STAND_INS) != self._offered:
            chosen, self._offered = self.against.value, titles
            self.against.offer(titles)
            self.against.display(chosen)

    def _arrived(self) -> None:
        self._problem = ""
        self._list_sections()
        self._show_added_tool()

    def _show_added_tool(self) -> None:
        for section in (each for each in self.sections if each.title == SCORES):
            if self._awaited_tool in (names := [row[0] for row in section.rows]):
                self.contents.open(section.page)
                self.table.pick(names.index(self._awaited_tool))
                self._awaited_tool = ""

    def _follow_saving(self) -> None:
        watch = self.checks if self.contents.page == CHECKS_PAGE else self.evaluation
        if watch.is_current and not self.session.writer.saving:
            self._forget_mended()

    def _failed(self, cause: str) -> None:
        self.evaluation.forget()
        self._problem = f"The comparison failed. {cause[0].upper()}{cause[1:].rstrip('.')}."
        self._list_sections()

    def _check_failed(self, cause: str) -> None:
        self.checks.forget()
        self.page.show_page([], f"Checking failed: {cause.rstrip('.')}. {_AGAIN}")

    def _replay_failed(self, cause: str) -> None:
        self._replay_problem = (
            f"Your decisions could not be replayed: {cause.rstrip('.')}. {_AGAIN}"
        )
        self._show_page()

    def _stopped(self) -> None:
        if self.evaluation.result is None or not self.evaluation.is_current:
            self.evaluation.forget()
            self._problem = f"The comparison was cancelled. {_AGAIN}" * bool(self._reference)
        self._replay_problem = f"The replay was cancelled. {_AGAIN}"
        self._list_sections()

    def _forget_mended(self) -> None:
        self.table.mended.clear()
        self.table.viewport().update()

    def _list_sections(self) -> None:
        evaluation, lexicon = self.evaluation.result, self.session.lexicon
        self.sections = with_categories(evaluation.sections, lexicon) if evaluation else []
        pages = list(dict.fromkeys(each.page for each in self.sections))
        if evaluation and any(
            each.questions and each.trial.may_mend for each in evaluation.scorers
        ):
            pages.insert(1, ("", LEARNING))
        shown, offered = self.contents.page, [CHECKS_PAGE, *(pages or [_SUMMARY_PAGE])]
        self.contents.offer(offered)
        if self._reference and shown not in offered:
            self.contents.open(offered[1])
        notices = list(evaluation.notices) if evaluation else []
        if evaluation and evaluation.left_out:
            notices.append(f"{counted(len(evaluation.left_out), 'line')} left out")
        self.show_notice("; ".join(notices))
        categories = {each.value for _, each in lexicon.answered("error", Question.CATEGORY)}
        self.page.category.setCompleter(QCompleter(sorted(categories), self.page.category))
        self._show_page()

    def _show_page(self) -> None:
        page, evaluation = self.contents.page, self.evaluation.result
        if (checking := CHECKS if page == CHECKS_PAGE else None) is not self.checks.analyser:
            self._comparing.setVisible(not checking)
            self.session.scheduler.exchange(self.checks, checking)
        self.report_button.setEnabled(bool(self.sections) and not checking)
        if evaluation and page == ("", LEARNING):
            if not self._replay_problem and self._replayed is not evaluation:
                self._replayed = evaluation
                replay = LearningAnalyser(self.session.project.file, evaluation.scorers)
                self.session.scheduler.exchange(self.learning, replay)
            waiting = self._replay_problem or "Replaying your decisions…"
            curves = self.learning.result
            return self.page.show_page(curves or [], waiting if curves is None else _UNTAUGHT)
        self._replay_problem, self._replayed = "", None
        self.session.scheduler.exchange(self.learning, None)
        if checking:
            found, is_halted = self.checks.result, self.session.scheduler.halted
            waiting = f"Checking was stopped. {_AGAIN}" if is_halted else "Checking…"
            return self.page.show_page(check_sections(found) if found is not None else [], waiting)
        waiting = "Comparing…" if evaluation is None else _UNDECIDED
        views = [each for each in self.sections if each.page == page]
        return self.page.show_page(
            views, self._problem or (waiting if self._reference else _NOTHING)
        )

    def _show_cases(self) -> None:
        section, at = self.section, self.table.current
        find = section and section.cases
        self.cases.look_up(partial(find, at) if find and at is not None else None)

    def _open_errors(self) -> None:
        section, at = self.section, self.table.current
        if section and section.is_summary and at is not None:
            own = [other for other in self.sections if other.group == section.rows[at][0]]
            self.contents.open(next((one for one in own if one.lists_errors), own[0]).page)

    def _set_cut_off(self, at: int) -> None:
        if (section := self.section) and section.ranking:
            size = section.rows[at][0]
            self.session.change_settings(cut_off=size, ranking=section.ranking)
            self.session.said.emit(f"The Words queue now stops after {size:,} candidates.")

    def _begin_category(self) -> None:
        if self.section and self.section.taggable:
            self.page.category.setFocus()
            self.page.category.selectAll()
        else:
            self.session.said.emit(
                "Categories are given under False positives and False negatives."
            )

    def _tag(self) -> None:
        if (section := self.section) and (rows := self.table.selected()):
            forms, category = [section.rows[at][0] for at in rows], self.page.category.text()
            self.table.setFocus()
            self.session.decide(
                lambda now: tag_errors(now, section.taggable, forms, category),
                len(forms),
                self.page.step,
            )

    def _show_place(self) -> None:
        words, offset = self.session.words, self.concordance.current()
        if words and offset is not None and (token := words.tokens.at(offset)) is not None:
            self.place_wanted.emit(words.tokens.text(token), offset)
