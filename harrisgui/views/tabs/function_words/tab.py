"""Is this a function word? The evidence is its length, its frequency and its company."""

from collections.abc import Sequence

from harrisgui.engine.function_words.labelling import METHODS, Labelling
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.function_words.analysis import (
    ORDERS,
    changed_labels,
    keeps_guess,
    label_items,
    label_occurrence,
    label_status,
    label_types,
    learn_labels,
    occurrence_labels,
    type_labels,
)
from harrisgui.project.review.draft import Shown
from harrisgui.project.review.queue import Item
from harrisgui.project.store.changes import Changes
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.queue_view import Build, ReviewTab
from harrisgui.views.session.derived import Derived
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.function_words.labelled_text import MEANINGS, LabelledText
from harrisgui.views.tabs.function_words.reasons import Reasons
from harrisgui.views.tabs.function_words.scatter import Scatter
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    button,
    column,
    frame,
    growing,
    label,
    splitter,
    tool_strip,
)

_PLOTTED = 600  # the most frequent words
_Analysis = tuple[Labelling, list[Item], Changes]


class FunctionWordsTab(ReviewTab):
    orders = ORDERS
    answers = ("Function", "Content")
    queue_width = 360

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.text = self.labelled = LabelledText(session)
        self.reasons = Reasons(self.look)
        self.scatter = Scatter(session)
        self.analysis: Derived[_Analysis] = Derived(session, "Labelling", self._arrived)
        model = self.queue.model
        model.signs = model.signs | {Status.ACCEPTED: "v", Status.REJECTED: "P"}
        model.meanings = model.meanings | {
            Status.ACCEPTED: "a function word",
            Status.REJECTED: "a content word",
        }
        self.use_columns(
            "Form", "Guess", 56, "Chance of v", "Its mean probability of being a function word"
        )
        self.method = self.setting_choice("label_method", "Method", METHODS)
        only = "Label only the highlighted occurrence. Again takes the label back."
        strip = tool_strip(
            label("This occurrence only:", "muted"),
            button("v  1", lambda: self.pick(0), tip=f"{MEANINGS['v']}\n{only}"),
            button("P  2", lambda: self.pick(1), tip=f"{MEANINGS['P']}\n{only}"),
            self.notice,
            self.method,
        )
        panes = splitter(
            "function words evidence", False, (self.labelled, 640, True), (self.scatter, 290, False)
        )
        self.assemble("function words", frame(column(strip, growing(panes), gap=0)), self.reasons)
        self.feedback.follow(Question.LABEL)
        self.scatter.chosen.connect(self.reveal)
        self.concordance.visited.connect(self._explain)
        session.lexicon_changed.connect(self.outdate_soon)

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        return label_status(lexicon, item.form)

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        method = self.session.settings.label_method
        words = [
            (item.form, Shown(method, item.confidence, keeps_guess(item, status))) for item in items
        ]
        return lambda project: label_types(project, words, status)

    def refresh(self) -> None:
        if (words := self.session.words) is None:
            self.analysis.clear()
            return self._arrived()
        method, last = self.session.settings.label_method, self.analysis.result
        lexicon, earlier = self.session.lexicon, last[0] if last else None
        decided = type_labels(lexicon), occurrence_labels(words.tokens.corpus, lexicon)

        def work(progress: Progress) -> _Analysis:
            labelling = learn_labels(words.tokens, method, lexicon, progress, earlier)
            changes = changed_labels(earlier, labelling) if earlier else Changes()
            return labelling, label_items(labelling, "count")[:_PLOTTED], changes

        return self.analysis.update((words.tokens, method, decided), work)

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
        item, span = self.queue.table.current, self.labelled.current
        is_its = item and self.looked_up and item.key == self.looked_up.key
        return self.labelled.word_at(span[0]) if span and is_its else None

    def _explain(self) -> None:
        self.reasons.explain(self.labelled.labelling, self._current_word())

    def _arrived(self) -> None:
        if self.analysis.result is None:
            self.labelled.show_labels(None)
            return self.queue.supply(None, self.waiting_hint())
        labelling, commonest, changes = self.analysis.result
        self.labelled.show_labels(labelling)
        self.scatter.show_items(commonest)
        self.feedback.show_changes(changes)
        self.show_notice(labelling.notice)
        method = self.session.settings.label_method
        return self.queue.supply(
            lambda order: label_items(labelling, order), "There are no words.", method
        )
