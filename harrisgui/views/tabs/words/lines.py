"""Is this line cut rightly? The user moves its cuts, and approves it whole."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, find_occurrences
from harrisgui.corpus.text import normalize
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.project.analyses.words.analysis import WordAnalysis
from harrisgui.project.analyses.words.line_queue import LineCuts, line_item, line_of
from harrisgui.project.analyses.words.lines import (
    cuts_in,
    inside_fixed_words,
    judge_lines,
    line_at,
    words_between,
)
from harrisgui.project.review.draft import Shown
from harrisgui.project.review.items import Item
from harrisgui.project.review.lines import line_subject, word_starts, words_of
from harrisgui.project.store.changes import Change
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import locate
from harrisgui.views.review.lookup import Finder
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.words.cut_line import CutLine, CutLineView
from harrisgui.views.tabs.words.with_curves import ViewWithCurves
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import ElidedLabel, column, frame, row

_DOUBTFUL = 0.15  # the probability that a gap is wrong
_KEYS = (
    "← → go from gap to gap, and with Ctrl to the next dot: a gap in doubt.  "
    "The minus key or a click cuts or joins.  A approves the line."
)


class LinesView(ViewWithCurves[LineCuts]):
    name = "lines"
    answers = ("Approve", "Leave out")
    first_step = (
        "Is this line cut as you would cut it? Mend it if not, and press A. "
        "The whole text learns from it."
    )
    no_items = "The text has no lines to correct."
    columns = Columns("Line")
    shows_any_word = can_mark_unwanted = False

    def __init__(self, session: Session) -> None:
        self.view = CutLineView(session.look)
        self._touched: dict[str, CutLine] = {}  # so that looking at another line loses no work
        self._wanted_caret: int | None = None
        self._orthography: object = None
        keys = ElidedLabel("muted")
        keys.setText(_KEYS)
        foot = frame(row(keys, margins=(16, 5)), "footStrip")
        super().__init__(session, frame(column(self.view, foot, gap=0)))
        self.panel.table.holds_sentences = True
        self.view.gap_clicked.connect(self.toggle_at)
        session.corpus_changed.connect(lambda: self._touched.clear())

    def shown_proposals(self, items: Sequence[Item], status: Status) -> dict[Item, LineCuts]:
        seen = {item: cut for item in items if (cut := self._in_hand(item))}
        if len(items) == 1 and self.view.shown:
            seen.setdefault(items[0], self.view.shown)
        for cut in seen.values():
            cut.is_submitted = status == Status.ACCEPTED
        return {item: LineCuts(cut.cuts, cut.proposed) for item, cut in seen.items()}

    def accept(self) -> None:
        if not (self.card.submit_edit() or self.show_more()):
            super().accept()

    def show_change(self, change: Change) -> None:
        if change.offset is not None:
            self.pick_at(change.offset)

    def toggle_gap(self, gap: int) -> None:
        """Outside the current line, it decides that one gap."""
        if (words := self.found) and not self.toggle_at(int(words.tokens.units.starts[gap])):
            super().toggle_gap(gap)

    def show_evidence(self, item: Item | None) -> None:
        words = self.session.words
        if item is None or words is None:
            self.view.show_line(None)
            return
        if words.tokens.units.orthography != self._orthography:  # the gaps may be others now
            self._orthography, self._touched = words.tokens.units.orthography, {}
        shown = self._in_hand(item) or self._cut(words, item)
        caret, self._wanted_caret = self._wanted_caret, None
        if caret is not None and shown.gaps and shown.line.start <= caret < shown.line.end:
            shown.caret = shown.gaps[min(bisect_left(shown.gaps, caret), len(shown.gaps) - 1)]
            self._touched[item.identity] = shown
        self.view.show_line(shown)
        self.lookup.stay_at = shown.word_at_caret.start

    def finder(self, found: WordAnalysis, item: Item) -> Finder:
        """The word at the caret: here, and wherever else the analysis has it."""
        assert self.view.shown
        (start, end), form = self.view.shown.word_at_caret, self.current_form() or ""

        def find() -> Occurrences:
            every = find_occurrences(found.tokens, form)
            at = locate(every.starts, start)
            if start in every.starts[at : at + 1]:
                return every
            return Occurrences(np.insert(every.starts, at, start), np.insert(every.ends, at, end))

        return find

    def current_form(self) -> str | None:
        shown = self.view.shown
        return shown.between(*shown.word_at_caret) if shown else None

    def offers(self) -> Offers:
        return super().offers() | {
            "move_caret": self.move_caret,
            "jump_caret": partial(self.move_caret, to_doubt=True),
            "toggle_cut": lambda: self.view.shown and self.toggle_at(self.view.shown.caret),
            "edit": self.edit,
        }

    def show_more(self) -> bool:
        """A wrong cut that was approved unseen would teach the whole corpus."""
        if has_more := len(self.panel.selection()) == 1 and self.view.show_more():
            self.session.said.emit("The line goes on. A approves it once you have seen its end.")
        return has_more

    def move_caret(self, rightwards: int, to_doubt: bool = False) -> None:
        """Where no doubtful gap is left in that direction, a jump goes to the next cut."""
        if not (shown := self.view.shown):
            return
        step = -rightwards if self.view.right_to_left else rightwards
        ahead = [gap for gap in shown.gaps[::step] if (gap - shown.caret) * step > 0]
        if to_doubt:
            doubtful = [gap for gap in ahead if gap in shown.doubtful]
            ahead = doubtful or [gap for gap in ahead if gap in shown.cuts]
        self._change(shown, ahead[0] if ahead else shown.caret, shown.cuts)

    def toggle_at(self, offset: int) -> bool:
        if not (shown := self.view.shown) or offset not in shown.gaps:
            return False
        self._change(shown, offset, shown.cuts ^ {offset})
        return True

    def propose_span(self, start: int, end: int) -> None:
        shown = self.view.shown
        if not shown or start < shown.line.start or end > shown.line.end:
            self.proposed.emit(start, end)
            return
        inner = {gap for gap in shown.gaps if start < gap < end}
        after = [gap for gap in shown.gaps if gap >= end][:1]
        ends = {start, *after}.intersection(shown.gaps)
        self._change(shown, min(ends, default=shown.caret), (shown.cuts - inner) | ends)

    def pick_at(self, offset: int) -> None:
        words, panel = self.found, self.panel
        if words and (line := line_at(words.tokens, offset)):
            item, self._wanted_caret = line_item(words.tokens.corpus, line), offset
            if panel.table.current and panel.table.current.key == item.key:
                self.show_evidence(item)
                self.look_up()
            else:
                panel.return_to(item)

    def edit(self) -> None:
        if not (shown := self.view.shown):
            return
        corpus, method = self.session.project.corpus, self.session.settings.segmentation.method

        def build(project: Project, typed: str) -> Step:
            words = words_of(shown.text, normalize(typed).split())
            cuts = frozenset(word_starts(corpus.text, shown.line, words)) - {shown.line.start}
            shown.is_submitted = True
            approved = (shown.line, cuts, Shown(method, None, cuts == shown.proposed))
            return judge_lines(project, [approved], Status.ACCEPTED)

        words = words_between(corpus, shown.line, shown.cuts)
        self.begin_edit(
            " ".join("_".join(word.split()) for word in words),
            "Put spaces between the words, and the line is approved.",
            build,
        )

    def _change(self, shown: CutLine, caret: int, cuts: frozenset[int]) -> None:
        item, word = self.panel.table.current, shown.word_at_caret
        assert item
        self._touched[item.identity], shown.caret, shown.is_submitted = shown, caret, False
        if cuts != shown.cuts:
            shown.cuts = cuts
            self.view.show_line(shown)
        self.view.show_caret()
        if shown.word_at_caret != word:
            self.lookup.stay_at = shown.word_at_caret.start
            self.look_up()

    def _in_hand(self, item: Item) -> CutLine | None:
        """What the user has made of a line. It comes back if its approval is undone."""
        if not (cut := self._touched.get(item.identity)):
            return None
        is_approved = self.queue.status(self.session.lexicon, item) == Status.ACCEPTED
        return None if cut.is_submitted and is_approved else cut

    def _cut(self, words: WordAnalysis, item: Item) -> CutLine:
        tokens, units, corpus = words.tokens, words.tokens.units, words.tokens.corpus
        line = line_of(corpus, item)
        inner = range(locate(units.ends, line.start + 1) + 1, locate(units.starts, line.end))
        gaps = [gap for gap in inner if units.may_join(gap)]
        offsets, cuts = units.starts[gaps].tolist(), cuts_in(tokens, line)
        probability = words.segmentation.probability[gaps].tolist()
        in_doubt = (_DOUBTFUL < each < 1 - _DOUBTFUL for each in probability)
        doubtful = [offset for offset, is_so in zip(offsets, in_doubt, strict=True) if is_so]
        if units.orthography.words_are_given:
            doubtful = []
        offsets = sorted(offsets + inside_fixed_words(units, line))
        approved = self.session.lexicon.value(line_subject(corpus, line), Question.LINE)
        if approved:  # which the analysis may not have caught up with
            starts = set(word_starts(corpus.text, line, approved))
            cuts, doubtful = cuts.difference(offsets) | starts.intersection(offsets), []
        caret = (doubtful or sorted(cuts.intersection(offsets)) or offsets or [line.start])[0]
        return CutLine(line, item.form, offsets, frozenset(doubtful), cuts, cuts, caret)
