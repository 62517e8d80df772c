"""Is this a word? The evidence is the entropy around it in the running text."""

from collections.abc import Sequence

from harrisgui.project.analyses.words.analysis import WordAnalysis
from harrisgui.project.analyses.words.queue import JOIN
from harrisgui.project.analyses.words.steps import (
    absence,
    correct_word,
    divisions,
    extended,
    words_typed,
)
from harrisgui.project.review.draft import named
from harrisgui.project.review.items import Item
from harrisgui.views.review.queue_table import CONFIDENCE, Columns
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.words.with_curves import ViewWithCurves
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import button


class WordsView(ViewWithCurves[bool]):
    name = "words"
    answers = ("Word", "Not a word")
    first_step = (
        "Is the highlighted form a word? Press A if so, and R if not. "
        "Each answer teaches the analysis, and F1 tells more."
    )
    no_items = "No words were found. See Analysis ▸ Settings for what counts as a letter."
    columns = Columns("Form", " ", 50, "Confidence")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.cut_off = button(
            "Show all", lambda: session.change_settings(cut_off=0), "link", "Set in Error analysis"
        )
        self.panel.box.insertWidget(1, self.cut_off)
        self._fragment: tuple[Item, Item] | None = None  # and what it was extended to

    def show_result(self, found: WordAnalysis | None) -> None:
        cut_off, model = self.session.settings.cut_off, self.panel.model
        self.cut_off.setText(f"Only the best {cut_off:,} are shown. Show all")
        self.cut_off.setVisible(bool(cut_off))
        if found:
            model.full_bar = float(found.candidates.confidence.max(initial=1))
            model.tips[CONFIDENCE] = (
                "The least rise of entropy at its ends or fall inside it, in bits"
                if found.candidates.in_bits
                else "How sure the analysis is of its cuts, on average over its occurrences"
            )
            are_given = found.tokens.units.orthography.words_are_given
            self.panel.table.setColumnHidden(CONFIDENCE, are_given)

    def has_counter_evidence(self) -> bool:
        return not self.session.settings.orthography.words_are_given

    def offers(self) -> Offers:
        own: Offers = {"edit": self.edit, "divide_word": self.divide, "extend_word": self.extend}
        return super().offers() | own

    def propose_span(self, start: int, end: int) -> None:
        if words := self.found:
            form = " ".join(self.session.project.corpus.text[start:end].split())
            item, span = self.panel.table.current, self.shown_span()
            if item and self._fragment and self._fragment[1].key == item.key:
                item = self._fragment[0]
            self.propose(form, start, "" if words.tokens.count(form) else JOIN)
            longer, is_around = self.panel.table.current, span and start <= span[0] < span[1] <= end
            self._fragment = (item, longer) if item and longer and is_around else None
            self.panel.setFocus()
            self.session.said.emit(f"Is {named([form])} a word? A accepts it.")

    def accept(self) -> None:
        """The fragment that a word was extended from must not be next, for a stray A to accept."""
        current = self.panel.table.current
        if self._fragment and current and self._fragment[1].key == current.key:
            self.panel.dismiss(self._fragment[0])
        self._fragment = None
        super().accept()

    def edit(self) -> None:
        if item := self.panel.table.current:
            advice = "Type the right word, or words: they are accepted, and this one is rejected."
            self._correct(item, item.form, advice)

    def divide(self) -> None:
        item, words, span = self.panel.table.current, self.session.words, self.shown_span()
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
                self.session.navigation.leave()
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
