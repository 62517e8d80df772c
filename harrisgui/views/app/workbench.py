"""The tabs of one open project, and the ways from one to another."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtWidgets import QApplication, QSplitter, QStackedWidget, QTabBar, QWidget

from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.glossed_files import INTERLINEAR
from harrisgui.views.app.advice import Advice
from harrisgui.views.app.file_actions import FileActions
from harrisgui.views.app.word_menu import pop_up_for_word
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.help import HelpDialog
from harrisgui.views.dialogs.settings import SettingsDialog
from harrisgui.views.dialogs.span_decisions import SpanDecisionsDialog
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.page import Tab
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.interlinear.offer import GlossOffer
from harrisgui.views.tabs.lexicon.tab import LexiconTab
from harrisgui.views.tabs.registry import TABS, make_tab
from harrisgui.views.tabs.search import SearchField, SearchTab
from harrisgui.views.tabs.words.tab import WordsTab
from harrisgui.views.text.view import TextView
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import STRETCH, column, described, frame, growing, row

_SEARCH = "search"
_PAGES = [*TABS, _SEARCH]  # the last has a tab only while something is searched for


class Workbench(QWidget):
    tab_changed = Signal()
    menu_wanted = Signal()

    def __init__(self, session: Session, first_tab: str | None = None) -> None:
        super().__init__()
        self.session = session
        self.tabs: dict[str, Tab] = {}
        self.bar = described(QTabBar(), "Tabs")
        self.bar.setDrawBase(False)
        self.bar.setUsesScrollButtons(False)
        self.bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for title in TABS.values():
            self.bar.addTab(title)
        self.bar.setTabVisible(self.bar.addTab("Search"), False)
        self.search = growing(SearchField(), 9)
        self.search.textChanged.connect(self._follow_search)
        self.search.confirmed.connect(self._leave_search_field)
        self._is_returning = False
        self._pages = QStackedWidget()
        strip = frame(row(self.bar, STRETCH, self.search, margins=(4, 0, 12, 0)), "tabStrip")
        self.files = FileActions(session, self)
        self.files.conflicts_wanted.connect(self._show_conflicts)
        self.advice = Advice(session, partial(self.show_tab, "words"), self.files.ask_for_texts)
        self.offer = GlossOffer(session)
        for has_glosses in (self.offer.taken, self.files.glosses_imported):
            has_glosses.connect(partial(self.show_tab, "interlinear"))
        self.setLayout(column(strip, self.offer, self.advice, growing(self._pages), gap=0))
        is_known = session.project.file.path in session.preferences.recent()
        first = first_tab or (session.preferences.get("tab", "") if is_known else "")
        if not first and any(session.lexicon.answered(INTERLINEAR, Question.IMPORTED)):
            first = "interlinear"
        self.bar.setCurrentIndex(list(TABS).index(first) if first in TABS else 0)
        self.tab_name = self._last_of_the_tabs = _PAGES[self.bar.currentIndex()]
        self.bar.currentChanged.connect(self._switch)
        self._switch()
        session.whereabouts = self._whereabouts
        session.leaving.connect(self._leave_a_trail)
        session.back_wanted.connect(self.go_back)

    @property
    def tab(self) -> Tab:
        return self.tabs[self.tab_name]

    def show_tab(self, name: str) -> None:
        self.bar.setCurrentIndex(_PAGES.index(name))

    def show_word_in(self, name: str) -> None:
        self.session.picked = self.tab.current_form()
        self.show_tab(name)

    def show_place(self, form: str, offset: int) -> None:
        self.session.picked = None
        self.show_tab("words")
        assert isinstance(self.tab, WordsTab)
        self.tab.visit(form, offset)

    def begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()
        if _SEARCH not in self.tabs:  # while the user reaches for the first letter
            self.tabs[_SEARCH] = self._make_tab(_SEARCH)
        self._follow_search()

    def go_back(self) -> None:
        if trail := self.session.trail:
            trail.pop()()
            self.session.trail_changed.emit(bool(trail))
        else:
            self.session.said.emit("There is nowhere to go back to.")

    def go_to_line(self) -> None:
        if not (text := self._text_in_view()):
            self.show_tab("words")
        if text := text or self._text_in_view():
            text.ask_where_to_go()

    def offers(self) -> Offers:
        return {
            "show_tab": self.show_tab,
            "show_word_in": self.show_word_in,
            "undo": partial(self.session.reverse, "undo"),
            "redo": partial(self.session.reverse, "redo"),
            "analyse": self.analyse,
            "stop": self.session.jobs.stop,
            "copy_form": self.copy_form,
            "begin_search": self.begin_search,
            "go_back": self.go_back,
            "go_to_line": self.go_to_line,
            "show_settings": self.show_settings,
            "show_places": self.show_places,
            "export": self.export,
            "explain": self.explain,
            **self.files.offers(),
            **self.tab.offers(),
        }

    def analyse(self) -> None:
        self.session.analyse()
        self.tab.outdate()

    def copy_form(self) -> None:
        if lines := [each for each in self.tab.findChildren(Concordance) if each.table.hasFocus()]:
            lines[0].copy()
        elif form := self.tab.current_form():
            QApplication.clipboard().setText(form)

    def show_settings(self) -> None:
        SettingsDialog(self.session, self).open()

    def show_places(self) -> None:
        SpanDecisionsDialog(self.session, self).open()

    def export(self) -> None:
        if isinstance(tab := self.tab, LexiconTab):
            ExportDialog(self.session, self, tab.shown(), tab.filter.wanted.status).open()
        else:
            ExportDialog(self.session, self, None).open()

    def _show_conflicts(self) -> None:
        self.show_tab("lexicon")
        assert isinstance(self.tab, LexiconTab)
        self.tab.filter.clear()
        self.tab.filter.status.choose(Status.DISPUTED)
        if any(
            each.disputed
            for subject, answers in self.session.lexicon.answers.items()
            if subject.kind == "span"
            for each in answers.values()
        ):
            self.show_places()

    def explain(self) -> None:
        HelpDialog(self, self.bar.tabText(self.bar.currentIndex())).explain(self.tab_name)

    def remember_layout(self) -> None:
        states = {
            f"splitter {each.objectName()}": bytes(each.saveState().toHex().data()).decode()
            for each in self.findChildren(QSplitter)
        }
        self.session.preferences.update(tab=self._last_of_the_tabs, **states)

    def _whereabouts(self) -> Callable[[], None]:
        name, within = self.tab_name, self.tab.whereabouts()

        def go_back() -> None:
            self.session.picked, self._is_returning = None, True
            try:
                self.show_tab(name)
                within()
            finally:
                self._is_returning = False

        return go_back

    def _leave_a_trail(self) -> None:
        if not self._is_returning:
            self.session.trail.append(self._whereabouts())
            self.session.trail_changed.emit(True)

    def _text_in_view(self) -> TextView | None:
        return next((each for each in self.tab.findChildren(TextView) if each.isVisible()), None)

    def _follow_search(self) -> None:
        """While the user types in the field, it keeps the keys."""
        is_wanted, is_typing = bool(self.search.text()), self.search.hasFocus()
        if is_wanted:
            self.bar.setTabVisible(_PAGES.index(_SEARCH), True)
            self.show_tab(_SEARCH)
        else:
            if self.tab_name == _SEARCH:
                self.show_tab(self._last_of_the_tabs)
            self.bar.setTabVisible(_PAGES.index(_SEARCH), False)
        self.bar.updateGeometry()
        if is_typing:
            self.search.setFocus()

    def _leave_search_field(self) -> None:
        self._follow_search()
        self.tab.setFocus()

    def _show_in(self, name: str, form: str, offset: int) -> None:
        if name == self.tab_name:
            self._leave_a_trail()
        if name == "words":
            self.show_place(form, offset)
        else:
            self.session.picked = None
            self.show_tab(name)
            self.tab.reveal(form)

    def _propose(self, start: int, end: int) -> None:
        self.session.picked = None
        self.show_tab("words")
        assert isinstance(self.tab, WordsTab)
        self.tab.propose_span(start, end)

    def _make_tab(self, name: str) -> Tab:
        if name == _SEARCH:
            tab: Tab = (search := SearchTab(self.session, self.search))
            search.proposed.connect(self._propose)
        else:
            tab = make_tab(name, self.session)
        tab.menu_wanted.connect(self.menu_wanted)
        tab.place_wanted.connect(self.show_place)
        tab.export_wanted.connect(self.export)
        panels: list[TextView | Concordance] = [
            *tab.findChildren(TextView),
            *tab.findChildren(Concordance),
        ]
        for panel in panels:
            panel.menu_wanted.connect(partial(pop_up_for_word, self.session, self, self._show_in))
        for each in tab.findChildren(QSplitter):
            state = self.session.preferences.get(f"splitter {each.objectName()}", "")
            each.restoreState(QByteArray.fromHex(state.encode(errors="ignore")))
        self._pages.addWidget(tab)
        return tab

    def _switch(self) -> None:
        name = _PAGES[self.bar.currentIndex()]
        self.session.jobs.make_way()
        if self.tabs:
            self._leave_a_trail()
        if name not in self.tabs:
            self.tabs[name] = self._make_tab(name)
        self.tab_name = name
        self.advice.show_for(name)
        self._pages.setCurrentWidget(self.tab)
        if not self.search.hasFocus() or name != _SEARCH:
            self.tab.setFocus()
        if name != _SEARCH:
            self._last_of_the_tabs = name
            picked, self.session.picked = self.session.picked, None
            if picked:
                self.tab.reveal(picked)
        self.tab_changed.emit()
