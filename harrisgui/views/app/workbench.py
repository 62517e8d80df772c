"""The tabs of one open project, and the ways from one to another."""

from functools import partial

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtWidgets import QApplication, QSplitter, QStackedWidget, QTabBar, QWidget

from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.queues import QUEUES
from harrisgui.project.analyses.suitability import first_queue
from harrisgui.project.exchange.queue_rows import Ranking
from harrisgui.views.app.advice import Advice
from harrisgui.views.app.file_actions import FileActions
from harrisgui.views.app.line_actions import LineActions
from harrisgui.views.app.text_actions import TextActions
from harrisgui.views.app.word_menu import Entries, pop_up_for_word
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.exporting import last_export, run_export
from harrisgui.views.dialogs.help import HelpDialog
from harrisgui.views.dialogs.settings import SettingsDialog
from harrisgui.views.dialogs.span_decisions import SpanDecisionsDialog
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.page import Page
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.review.tab import ReviewTab
from harrisgui.views.session.navigation import WayBack
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.interlinear.offer import GlossOffer
from harrisgui.views.tabs.lexicon.tab import LexiconTab
from harrisgui.views.tabs.registry import TABS, make_tab
from harrisgui.views.tabs.search import SearchField, SearchTab
from harrisgui.views.tabs.words.words import WordsView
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
        self.tabs: dict[str, ReviewTab | Page] = {}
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
        self._pages = QStackedWidget()
        strip = frame(row(self.bar, STRETCH, self.search, margins=(4, 0, 12, 0)), "tabStrip")
        self.files = FileActions(session, self)
        self.files.conflicts_wanted.connect(self._show_conflicts)
        self.texts = TextActions(session, self)
        self.lines = LineActions(session, self, lambda: self.page)
        self.advice = Advice(session, partial(self.show_tab, "words"), self.texts.ask_for_texts)
        self.offer = GlossOffer(session)
        for has_glosses in (self.offer.taken, self.files.glosses_imported):
            has_glosses.connect(partial(self.show_tab, "interlinear"))
        self.setLayout(
            column(strip, *self.texts.banners, self.offer, self.advice, growing(self._pages), gap=0)
        )
        is_known = session.project.file.path in session.preferences.recent()
        first = first_tab or (session.preferences.get("tab", "") if is_known else "")
        self.bar.setCurrentIndex(list(TABS).index(first if first in TABS else "words"))
        self.tab_name = self._last_of_the_tabs = _PAGES[self.bar.currentIndex()]
        self.bar.currentChanged.connect(self._switch)
        self._switch()
        session.navigation.locate = self._whereabouts

    @property
    def page(self) -> Page:
        tab = self.tabs[self.tab_name]
        return tab.page if isinstance(tab, ReviewTab) else tab

    def show_tab(self, name: str) -> None:
        self.bar.setCurrentIndex(_PAGES.index(name))

    def show_queue(self, name: str) -> None:
        self.show_tab(QUEUES[name].tab)
        tab = self.tabs[self.tab_name]
        assert isinstance(tab, ReviewTab)
        tab.choose(name)

    def show_word_in(self, name: str) -> None:
        self.session.navigation.picked = self.page.current_form()
        self.show_tab(name)

    def show_place(self, form: str, offset: int) -> None:
        self.session.navigation.picked = None
        self.show_queue("words")
        assert isinstance(self.page, WordsView)
        self.page.visit(form, offset)

    def begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()
        if _SEARCH not in self.tabs:  # while the user reaches for the first letter
            self.tabs[_SEARCH] = self._make_tab(_SEARCH)
        self._follow_search()

    def go_to_line(self) -> None:
        if not (text := self._text_in_view()):
            self.show_tab("words")
        if text := text or self._text_in_view():
            text.ask_where_to_go()

    def offers(self) -> Offers:
        tab, switching = self.tabs[self.tab_name], Offers()
        if isinstance(tab, ReviewTab) and len(tab.queues) > 1:
            switching["next_queue"] = tab.choose_next
        return switching | {
            "show_tab": self.show_tab,
            "show_word_in": self.show_word_in,
            "undo": partial(self.session.writer.reverse, "undo"),
            "redo": partial(self.session.writer.reverse, "redo"),
            "analyse": self.analyse,
            "stop": self.session.jobs.stop,
            "copy_form": self.copy_form,
            "begin_search": self.begin_search,
            "go_back": self.session.navigation.go_back,
            "go_to_line": self.go_to_line,
            "show_settings": self.show_settings,
            "show_places": self.show_places,
            "export": self.export,
            "repeat_export": self.repeat_export,
            "explain": self.explain,
            **self.files.offers(),
            **self.texts.offers(),
            **self.lines.offers(),
            **self.page.offers(),
        }

    def analyse(self) -> None:
        self.session.scheduler.run_again()
        self.page.outdate()

    def copy_form(self) -> None:
        if lines := [
            panel for panel in self.page.findChildren(Concordance) if panel.table.hasFocus()
        ]:
            lines[0].copy()
        elif form := self.page.current_form():
            QApplication.clipboard().setText(form)

    def show_settings(self) -> None:
        SettingsDialog(self.session, self).open()

    def show_places(self) -> None:
        SpanDecisionsDialog(self.session, self).open()

    def export(self) -> None:
        page, ranking = self.page, None
        page.finish_typing()
        if isinstance(page, QueueView):
            ranking = Ranking(page.name, page.panel.order.value, page.panel.filter.wanted)
        if "lexicon" not in self.tabs:
            self.tabs["lexicon"] = self._make_tab("lexicon")
        lexicon = self.tabs["lexicon"]
        assert isinstance(lexicon, LexiconTab)
        lexicon.rearrange()  # an edited row may no longer pass the filter
        dialog = ExportDialog(self.session, self, lexicon.view, ranking)
        dialog.lexicon_wanted.connect(partial(self.show_tab, "lexicon"))
        dialog.open()

    def repeat_export(self) -> None:
        if last := last_export(self.session):
            self.page.finish_typing()
            run_export(self.session, self, *last, is_repeated=True)
        else:
            self.export()

    def _show_conflicts(self) -> None:
        self.show_tab("lexicon")
        assert isinstance(self.page, LexiconTab)
        self.page.filter.clear()
        self.page.filter.status.choose(Status.DISPUTED)
        if any(
            answer.disputed
            for subject, answers in self.session.lexicon.answers.items()
            if subject.kind in ("span", "line")
            for answer in answers.values()
        ):
            self.show_places()

    def explain(self) -> None:
        HelpDialog(self, self.bar.tabText(self.bar.currentIndex())).explain(self.tab_name)

    def remember_layout(self) -> None:
        states = {
            f"splitter {panes.objectName()}": bytes(panes.saveState().toHex().data()).decode()
            for panes in self.findChildren(QSplitter)
        }
        self.session.preferences.update(tab=self._last_of_the_tabs, **states)

    def _whereabouts(self) -> WayBack:
        page, within = self.page, self.page.whereabouts()
        if isinstance(page, QueueView):
            show = partial(self.show_queue, page.name)
        else:
            show = partial(self.show_tab, self.tab_name)
        return lambda: (show(), within())

    def _text_in_view(self) -> TextView | None:
        return next((text for text in self.page.findChildren(TextView) if text.isVisible()), None)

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
        self.page.setFocus()

    def _show_in(self, name: str, form: str, offset: int) -> None:
        if name == self.tab_name:
            self.session.navigation.leave()
        if name == "words":
            self.show_place(form, offset)
        elif name == "texts":
            self.session.navigation.picked = None
            self.show_tab(name)
            self.page.visit(form, offset)
        else:
            self.session.navigation.picked = None
            self.show_tab(name)
            self.page.reveal(form)

    def _propose(self, start: int, end: int) -> None:
        self.session.navigation.picked = None
        self.show_queue("words")
        assert isinstance(self.page, WordsView)
        self.page.propose_span(start, end)

    def _make_tab(self, name: str) -> ReviewTab | Page:
        session = self.session
        tab = SearchTab(session, self.search) if name == _SEARCH else make_tab(name, session)
        if isinstance(tab, ReviewTab):
            tab.page_made.connect(self._connect_page)
            tab.page_changed.connect(self.tab_changed)
            tab.open(first_queue(session.project.corpus, session.settings))
        else:
            self._connect_page(tab)
        self._pages.addWidget(tab)
        return tab

    def _pop_up_for(self, panel: TextView | Concordance, offset: int | None, more: Entries) -> None:
        entries = [*self.lines.entries_for(panel, offset), *more]
        pop_up_for_word(self.session, self, self._show_in, offset, entries)

    def _connect_page(self, page: Page) -> None:
        page.menu_wanted.connect(self.menu_wanted)
        page.place_wanted.connect(self.show_place)
        page.proposed.connect(self._propose)
        page.action_wanted.connect(lambda name: self.offers()[name]())
        page.queue_wanted.connect(self.show_queue)
        panels: list[TextView | Concordance] = [
            *page.findChildren(TextView),
            *page.findChildren(Concordance),
        ]
        for panel in panels:
            panel.menu_wanted.connect(partial(self._pop_up_for, panel))
        for panes in page.findChildren(QSplitter):
            state = self.session.preferences.get(f"splitter {panes.objectName()}", "")
            panes.restoreState(QByteArray.fromHex(state.encode(errors="ignore")))

    def _switch(self) -> None:
        name = _PAGES[self.bar.currentIndex()]
        self.session.jobs.make_way()
        if self.tabs:
            self.session.navigation.leave()
        if name not in self.tabs:
            self.tabs[name] = self._make_tab(name)
        self.tab_name = name
        self.advice.show_for(name)
        self._pages.setCurrentWidget(self.tabs[name])
        if not self.search.hasFocus() or name != _SEARCH:
            self.page.setFocus()
        if name != _SEARCH:
            self._last_of_the_tabs = name
            picked, self.session.navigation.picked = self.session.navigation.picked, None
            if picked:
                self.page.reveal(picked)
        self.tab_changed.emit()
