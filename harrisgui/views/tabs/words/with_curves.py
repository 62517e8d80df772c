"""What the queues of words and of lines share: the running text with its entropy curves."""

from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtWidgets import QMenu, QWidget

from harrisgui.engine.segmentation.curves import MAX_ORDER
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.project.analyses.words.analysis import WordAnalysis
from harrisgui.project.analyses.words.steps import toggle_cut
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.words.curve_styles import CURVES
from harrisgui.views.tabs.words.entropy_text import EntropyText
from harrisgui.views.tabs.words.legend import Legend
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import Role, button, column, frame, growing, plain, tool_strip

if TYPE_CHECKING:
    from harrisgui.views.tabs.words.detail import DetailWindow

_Proposal = TypeVar("_Proposal")
_USUAL_CURVES = ["entropy_ahead", "entropy_behind"]


class ViewWithCurves(QueueView[WordAnalysis, _Proposal]):
    def __init__(self, session: Session, *above_text: QWidget) -> None:
        super().__init__(session)
        self.text = self.curves = EntropyText(session)
        self.detail: DetailWindow | None = None
        self.legend = Legend(self.look)
        titles = {name: method.title for name, method in METHODS.items()}
        self.method = self.setting_choice("method", "Method", titles)
        for index, method in enumerate(METHODS.values()):
            self.method.setItemData(index, plain(method.summary), Role.ToolTipRole)
        lengths = {order: f"Context: {order}" for order in (None, *range(1, MAX_ORDER + 1))}
        self.order = self.setting_choice(
            "order", "Context length", lengths, "How many units beside a gap the curves look at"
        )
        chooser = button("Curves", lambda: None, tip="Which curves are drawn")
        chooser.setProperty("menu", True)
        chooser.setMenu(self._curve_menu())
        plot = button("Plot…", self.show_plot, tip="Zoom into this sentence, or save its plot")
        strip = tool_strip(growing(self.legend), chooser, self.order, self.method, plot)
        self.assemble(frame(column(strip, *above_text, growing(self.curves), gap=0)))
        session.imported.connect(self.panel.start_afresh)
        self.curves.gap_clicked.connect(self.toggle_gap)
        self.curves.span_dragged.connect(self.propose_span)
        self.concordance.visited.connect(self._follow_with_plot)
        session.words_changed.connect(self._follow_with_plot)
        for signal in (session.imported, session.settings_changed):
            signal.connect(self.outdate)
        for signal in (session.settings_changed, session.words_changed):
            signal.connect(self._show_settings)
        self._choose_curves()
        self._show_settings()

    def take_over(self, left: QueueView[Any, Any]) -> None:
        super().take_over(left)
        if isinstance(left, ViewWithCurves):
            self.detail = left.detail
            for name, action in self.curve_actions.items():
                action.setChecked(left.curve_actions[name].isChecked())
            self._follow_with_plot()

    def offers(self) -> Offers:
        return super().offers() | {"show_plot": self.show_plot, "show_changes": self.show_changes}

    def show_changes(self) -> None:
        places = self.watch.changes.places
        self.curves.mark(places)
        self.concordance.show_occurrences(places, title="Changed by your decision")

    def toggle_gap(self, gap: int) -> None:
        if words := self.found:
            self.commit(lambda project: toggle_cut(project, words.segmentation, gap), advance=False)

    def propose_span(self, start: int, end: int) -> None:
        raise NotImplementedError

    def show_plot(self) -> None:
        from harrisgui.views.tabs.words.detail import DetailWindow  # pyqtgraph is slow to load

        self.detail = self.detail or DetailWindow(self.session, self)
        self.detail.show()
        self._follow_with_plot()

    def _follow_with_plot(self) -> None:
        if self.isVisible() and self.detail and self.detail.isVisible():
            self.detail.follow(self.curves.current or (0, 0), self.curves.shown)

    def _curve_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setToolTipsVisible(True)
        chosen = self.session.preferences.texts("curves", _USUAL_CURVES)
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
        settings, words = self.session.settings.segmentation, self.found
        is_found = words and words.segmenter.settings == settings and settings.order is None
        length = f"{words.segmenter.order} (auto)" if words and is_found else "auto"
        self.order.setItemText(0, f"Context: {length}")
        self.method.setToolTip(plain(f"Method: {METHODS[settings.method].summary}"))
