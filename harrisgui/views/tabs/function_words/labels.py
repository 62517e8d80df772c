"""Is this a function word? The evidence is its length, its frequency and its company."""

from harrisgui.engine.function_words.labelling import METHODS, Labelling
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.function_words.queue import label_items, label_occurrence
from harrisgui.project.review.items import Item
from harrisgui.views.review.plot_saving import save_button
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.function_words.labelled_text import MEANINGS, LabelledText
from harrisgui.views.tabs.function_words.reasons import Reasons
from harrisgui.views.tabs.function_words.scatter import Scatter
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    STRETCH,
    button,
    column,
    frame,
    growing,
    label,
    row,
    splitter,
    tool_strip,
)

_PLOTTED = 600  # the most frequent words


class LabelsView(QueueView[Labelling, str]):
    name = "labels"
    answers = ("Function", "Content")
    first_step = (
        "Press A for a function word (v) and R for a content word (P). "
        "Each answer teaches the analysis."
    )
    columns = Columns(
        "Form", "Guess", 56, "Chance of v", "Its mean probability of being a function word"
    )
    queue_width = 360

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.text = self.labelled = LabelledText(session)
        self.reasons = Reasons(self.look)
        self.scatter = Scatter(session.look)
        save = save_button(session, self.scatter, "link")
        model = self.panel.model
        model.signs = model.signs | {Status.ACCEPTED: "v", Status.REJECTED: "P"}
        model.meanings = model.meanings | {
            Status.ACCEPTED: "a function word",
            Status.REJECTED: "a content word",
        }
        self.method = self.setting_choice("label_method", "Method", METHODS)
        only = "Label only the highlighted occurrence. Again takes the label back."
        strip = tool_strip(
            label("This occurrence only:", "muted"),
            button("v  1", lambda: self.pick(0), tip=f"{MEANINGS['v']}\n{only}"),
            button("P  2", lambda: self.pick(1), tip=f"{MEANINGS['P']}\n{only}"),
            self.notice,
            self.method,
        )
        plot = frame(column(growing(self.scatter), row(STRETCH, save), gap=0))
        panes = splitter(
            "function words evidence", False, (self.labelled, 640, True), (plot, 290, False)
        )
        self.assemble(frame(column(strip, growing(panes), gap=0)), self.reasons)
        self.scatter.chosen.connect(self.reveal)
        self.concordance.visited.connect(self._explain)

    def show_result(self, found: Labelling | None) -> None:
        self.labelled.show_labels(found)
        if found:
            self.show_notice(found.notice)
            self.session.jobs.start(
                self.scatter, lambda _: label_items(found, "count")[:_PLOTTED], self._plot
            )

    def _plot(self, commonest: list[Item]) -> None:
        self.scatter.show_items(commonest)
        self.scatter.mark(self.panel.table.current)

    def show_evidence(self, item: Item | None) -> None:
        self.scatter.mark(item)
        self._explain()

    def offers(self) -> Offers:
        return super().offers() | {"pick": self.pick}

    def pick(self, choice: int) -> None:
        labelling, word = self.labelled.labelling, self._current_word()
        if labelling and word is not None and choice < 2:
            token = int(labelling.segments.tokens[word])
            self.commit(
                lambda now: label_occurrence(now, labelling.tokens, token, "vP"[choice]),
                advance=False,
            )

    def _current_word(self) -> int | None:
        """The highlighted occurrence, once that is one of the current item."""
        span, is_its = self.labelled.current, self.lookup.shows(self.panel.table.current)
        return self.labelled.word_at(span[0]) if span and is_its else None

    def _explain(self) -> None:
        self.reasons.explain(self.labelled.labelling, self._current_word())
