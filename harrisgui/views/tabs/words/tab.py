"""Is this a word? The evidence is the entropy around it in the running text.

The tab's other queues are its MODES.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, ClassVar

from PySide6.QtWidgets import QMenu

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.writing.scripts import Class, main_class
from harrisgui.engine.segmentation.candidates import RANKINGS
from harrisgui.engine.segmentation.curves import MAX_ORDER
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.lexicon.model.decisions import Question, Status, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.analysis import (
    JOIN,
    judge_words,
    toggle_cut,
    word_items,
    word_status,
)
from harrisgui.project.analyses.words.steps import (
    absence,
    correct_word,
    divisions,
    extended,
    words_typed,
)
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.queue import INFORMATIVE, Item
from harrisgui.project.store.changes import Change
from harrisgui.project.store.project import Project
from harrisgui.views.review.queue_table import CONFIDENCE, PROPOSAL
from harrisgui.views.review.queue_view import Build, ReviewTab
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.vocabulary.headwords import HeadwordQueue
from harrisgui.views.tabs.vocabulary.terms import TermQueue
from harrisgui.views.tabs.words.curve_styles import CURVES
from harrisgui.views.tabs.words.entropy_text import EntropyText
from harrisgui.views.tabs.words.legend import Legend
from harrisgui.views.tabs.words.lines import Lines
from harrisgui.views.tabs.words.mode import Mode
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import Role, button, column, frame, growing, plain, tool_strip

if TYPE_CHECKING:
    from harrisgui.views.tabs.words.detail import DetailWindow

MODES: dict[str, type[Mode]] = {each.kind: each for each in (Lines, HeadwordQueue, TermQueue)}


class WordsTab(ReviewTab):
    orders: ClassVar = {"default": "", **INFORMATIVE} | {
        name: ranking.title for name, ranking in RANKINGS.items()
    }
    answers = ("Word", "Not a word")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.text = self.curves = EntropyText(session)
        self.modes = {kind: make(self) for kind, make in MODES.items()}
        titles = {"": "Words"} | {kind: each.title for kind, each in MODES.items()}
        self.mode = self.offer_queues(titles)
        self._chosen: Mode | None = None  # None is the queue of words
        self._orders_left: dict[Mode | None, str] = {}
        self.detail: DetailWindow | None = None
        self.legend = Legend(self.look)
        self.method = self.setting_choice(
            "method", "Method", {name: each.title for name, each in METHODS.items()}
        )
        for index, each in enumerate(METHODS.values()):
            self.method.setItemData(index, plain(each.summary), Role.ToolTipRole)
        lengths = {order: f"Context: {order}" for order in (None, *range(1, MAX_ORDER + 1))}
        self.order = self.setting_choice(
            "order", "Context length", lengths, "How many units beside a gap the curves look at"
        )
        chooser = button("Curves", lambda: None, tip="Which curves are drawn")
        chooser.setProperty("menu", True)
        chooser.setMenu(self._curve_menu())
        plot = button("Plot…", self.show_plot, tip="Zoom into this sentence, or save its plot")
        self.strip = tool_strip(growing(self.legend), chooser, self.order, self.method, plot)
        panes = [each.pane for each in self.modes.values() if each.pane]
        self.assemble("words", frame(column(self.strip, *panes, growing(self.curves), gap=0)))
        for pane in panes:
            pane.hide()
        self.feedback.follow(Question.WORD, Question.JOIN)
        self.mode.on_change(self._change_queue)
        session.words_changed.connect(self._list_changes)
        session.imported.connect(self.queue.start_afresh)
        session.imported.connect(self.outdate)
        self.cut_off = button(
            "Show all", lambda: session.change_settings(cut_off=0), "link", "Set in Error analysis"
        )
        self.queue.box.insertWidget(2, self.cut_off)
        self.queue.order.on_change(self._show_settings)
        session.settings_changed.connect(self.outdate)
        self.curves.gap_clicked.connect(self._toggle_cut)
        self.curves.span_dragged.connect(self.propose_span)
        self.concordance.visited.connect(self._follow_with_plot)
        for signal in (session.settings_changed, session.words_changed, session.state_changed):
            signal.connect(self._show_settings)
        session.words_changed.connect(self._follow_with_plot)
        self._choose_curves()
        self._show_settings()
        self.open_on("words", _suitable_queue(session.project))

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        if item.kind:
            return MODES[item.kind].status_of(lexicon, item)
        return word_status(lexicon, item.form)

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        if self._chosen:
            return self._chosen.judgement(items, status)
        method = self.session.settings.segmentation.method
        words = [
            (item.form, Shown(method, item.confidence, _keeps(item, status))) for item in items
        ]
        joins = {item.form for item in items if item.proposal}
        return lambda project: judge_words(project, words, status, joins)

    def refresh(self) -> None:
        words, lexicon, settings = self.session.words, self.session.lexicon, self.session.settings
        if words is None:
            self.queue.supply(None, self.waiting_hint())
            return
        if self._chosen:
            self._chosen.refresh(words)
            return
        found, model = words.candidates, self.queue.model
        model.full_bar = float(found.confidence.max(initial=1))
        model.tips[CONFIDENCE] = (
            "The least rise of entropy at its ends or fall inside it, in bits"
            if found.in_bits
            else "How sure the analysis is of its cuts, on average over its occurrences"
        )
        self.queue.table.setColumnHidden(CONFIDENCE, words.tokens.units.orthography.words_are_given)
        method = (
            words.tokens.units.orthography,
            words.segmenter.settings.method,
            settings.cut_off,
            settings.ranking,
        )
        hint = "No words were found. See Analysis ▸ Settings for what counts as a letter."
        self.queue.supply(lambda order: word_items(words, lexicon, settings, order), hint, method)

    def offers(self) -> Offers:
        offers = super().offers() | {"show_plot": self.show_plot, "show_changes": self.show_changes}
        if not self._chosen:
            return offers | {
                "edit": self.edit,
                "divide_word": self.divide,
                "extend_word": self.extend,
            }
        del offers["mark_unwanted"]
        return offers | self._chosen.offers()

    def accept(self) -> None:
        if not (self.card.submit_edit() or (self._chosen and self._chosen.show_more())):
            super().accept()

    def show_evidence(self, item: Item | None) -> None:
        if self._chosen:
            self._chosen.show_evidence(item)

    def finder(self, item: Item) -> Callable[[Tokens], Occurrences]:
        return self._chosen.finder(item) if self._chosen else super().finder(item)

    def note_of(self, item: Item) -> str:
        if item.kind != Lines.kind:
            return super().note_of(item)
        return str(self.session.lexicon.value(Subject("span", item.identity), Question.NOTE) or "")

    def write_note(self, draft: Draft, item: Item, text: str) -> None:
        if item.kind == Lines.kind:
            draft.answer_about(Subject("span", item.identity), Question.NOTE, text.strip() or None)
        else:
            super().write_note(draft, item, text)

    def current_form(self) -> str | None:
        item = self.queue.table.current
        return self._chosen.word_of(item) if item and self._chosen else super().current_form()

    def reveal(self, form: str) -> None:
        self.mode.choose("")
        super().reveal(form)

    def pick_at(self, offset: int) -> None:
        if not (self._chosen and self._chosen.pick_at(offset)):
            super().pick_at(offset)

    def show_change(self, change: Change) -> None:
        if not (self._chosen and self._chosen.show_change(change)):
            super().show_change(change)

    def stay_at(self, offset: int) -> None:
        """The next look-up begins at the occurrence nearest to this."""
        self._picked_offset = offset

    def has_counter_evidence(self, item: Item) -> bool:
        return not (item.kind or self.session.settings.orthography.words_are_given)

    def edit(self) -> None:
        if item := self.queue.table.current:
            advice = "Type the right word, or words: they are accepted, and this one is rejected."
            self._correct(item, item.form, advice)

    def divide(self) -> None:
        item, words, span = self.queue.table.current, self.session.words, self.shown_span()
        if item and words and span:
            ways, likeliest = divisions(words.segmentation, *span)
            if ways:
                advice = "Up and Down move the cut. Both parts are accepted in the place of this."
                self._correct(item, ways[likeliest], advice, ways)
            else:
                self.session.said.emit(f"{named([item.form])} has no gap to divide it at.")

    def extend(self, side: int) -> None:
        if (words := self.session.words) and (span := self.shown_span()):
            if longer := extended(words.tokens, *span, -side if self.look.right_to_left else side):
                self.session.leaving.emit()
                self.propose_span(*longer)
            else:
                self.session.said.emit("The line ends there.")

    def _correct(self, item: Item, text: str, advice: str, ways: Sequence[str] = ()) -> None:
        if words := self.session.words:
            self.begin_edit(
                text,
                advice,
                lambda project, typed: correct_word(project, words.tokens, item.form, typed),
                doubt=lambda typed: absence(words.tokens, words_typed(words.tokens, typed)),
                alternatives=ways,
            )

    def show_changes(self) -> None:
        self.curves.mark(self.session.changes)
        self.concordance.show_occurrences(self.session.changes, title="Changed by your decision")

    def show_plot(self) -> None:
        from harrisgui.views.tabs.words.detail import DetailWindow  # pyqtgraph is slow to load

        self.detail = self.detail or DetailWindow(self.session, self)
        self.detail.show()
        self._follow_with_plot()

    def _follow_with_plot(self) -> None:
        if self.detail and self.detail.isVisible():
            self.detail.follow(self.curves.current or (0, 0), self.curves.shown)

    def _change_queue(self) -> None:
        left, order = self._chosen, self.queue.order
        self.finish_typing()
        self.queue.supply(None, "", about=self.mode.value or None)
        self._orders_left[left] = order.value
        chosen = self._chosen = self.modes.get(self.mode.value)
        for each in self.modes.values():
            if each.pane:
                each.pane.setVisible(each is chosen)
        is_about_cuts = not chosen or chosen.is_about_cuts
        self.strip.setVisible(is_about_cuts)
        self.curves.show_gaps(is_about_cuts)
        self.queue.table.holds_sentences = isinstance(chosen, Lines)
        order.offer((chosen or self).orders)
        order.display(self._orders_left.get(chosen))
        accept, reject = (chosen or self).answers
        self.accept_button.setText(f"{accept}  A")
        self.reject_button.setText(f"{reject}  R")
        self.use_columns(*(chosen.columns if chosen else ("Form", " ", 50, "Confidence", "")))
        self.feedback.follow(*(chosen.questions if chosen else (Question.WORD, Question.JOIN)))
        self._show_settings()
        self.refresh()
        self.queue.setFocus()
        self.session.state_changed.emit()  # other actions are on offer

    def _list_changes(self) -> None:
        self.feedback.show_changes(self.session.listed_changes)

    def _toggle_cut(self, gap: int) -> None:
        if words := self.session.words:
            if self._chosen and self._chosen.toggle_at(int(words.tokens.units.starts[gap])):
                return
            self.commit(lambda project: toggle_cut(project, words.segmentation, gap), advance=False)

    def propose_span(self, start: int, end: int) -> None:
        if (words := self.session.words) and not (
            self._chosen and self._chosen.join_span(start, end)
        ):
            self.mode.choose("")
            form = " ".join(self.session.project.corpus.text[start:end].split())
            self.propose(form, start, "" if words.tokens.count(form) else JOIN)
            self.queue.setFocus()
            self.session.said.emit(f"Is {named([form])} a word? A accepts it.")

    def _curve_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setToolTipsVisible(True)
        chosen = self.session.preferences.texts("curves", ["entropy_ahead", "entropy_behind"])
        self.curve_actions = {name: menu.addAction(style.title) for name, style in CURVES.items()}
        for name, action in self.curve_actions.items():
            action.setCheckable(True)
            action.setChecked(name in chosen)
            action.setToolTip(plain(CURVES[name].meaning))
            action.toggled.connect(self._choose_curves)
        return menu

    def _choose_curves(self) -> None:
        names = [name for name, action in self.curve_actions.items() if action.isChecked()]
        self.session.preferences.update(curves=names)
        self.curves.show_curves(names)
        self.legend.show_curves(names)
        self._follow_with_plot()

    def _show_settings(self) -> None:
        settings, words = self.session.settings.segmentation, self.session.words
        automatic = words and words.segmenter.settings == settings and settings.order is None
        title = (
            f"Context: {words.segmenter.order} (auto)" if words and automatic else "Context: auto"
        )
        self.order.setItemText(0, title)
        self.cut_off.setText(f"Only the best {self.session.settings.cut_off:,} are shown. Show all")
        self.cut_off.setVisible(bool(self.session.settings.cut_off) and not self._chosen)
        if not self._chosen:
            self.queue.table.showColumn(PROPOSAL)
            self.queue.table.setColumnWidth(PROPOSAL, 50)
        self.method.setToolTip(plain(f"Method: {METHODS[settings.method].summary}"))


def _suitable_queue(project: Project) -> str:
    """Where spaces give the words, they need gathering. Where a word has many letters, a line
    teaches far more than a word does."""
    orthography = project.settings.orthography
    if orthography.spacing != "unspaced":
        return HeadwordQueue.kind if orthography.words_are_given else ""
    return "" if main_class(project.corpus.text) == Class.HAN else Lines.kind


def _keeps(item: Item, status: Status) -> bool | None:
    """Whether an answer leaves the text as it was cut: a join is asked about two words."""
    if status == Status.UNDECIDED or item.confidence is None:
        return None
    return (status == Status.ACCEPTED) != (item.proposal == JOIN)
