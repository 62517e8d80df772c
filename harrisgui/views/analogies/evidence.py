"""One word's ranked factorizations, and under the highlighted one the analogies that give it."""

import numpy as np
from PySide6.QtWidgets import QWidget

from harrisgui.engine.analogy.langlais import rank_factorizations, supporting, weakest_support
from harrisgui.engine.analogy.search import find_analogies
from harrisgui.engine.analogy.verify import Analogies
from harrisgui.engine.analogy.word_list import cuts_of, pieces_of
from harrisgui.progress import Progress
from harrisgui.project.analyses.analogies import AnalogyAnalysis
from harrisgui.project.review.queue import probabilities
from harrisgui.views.analogies.aligned import AlignedAnalogies
from harrisgui.views.analogies.harris_curve import HarrisCurve
from harrisgui.views.review.choices import KEYS, Analysis, Choices
from harrisgui.views.session import Session
from harrisgui.views.widgets import column, counted, growing, label, splitter, titled

_DEGREE = "An analogy's degree is the number of columns that it needs."
_DEFAULT_SHOWN, _LANGLAIS_SHOWN = 5, 60


class WordEvidence(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.word = ""
        self.ranked: list[int] = []  # each factorization's cuts
        self.analogies = Analogies.joined([])
        self._analysis: AnalogyAnalysis | None = None
        self._threshold = 0.0
        self._searching = False
        self.choices = Choices("Factorizations", session.look)
        self.curve = HarrisCurve(session.look)
        self.aligned = AlignedAnalogies(session.look)
        self.total = label(role="muted", tip=_DEGREE)
        left = titled("Factorizations", growing(self.choices), self.curve)
        right = titled("Analogies", self.aligned, beside=(self.total,))
        self.setLayout(
            column(splitter("analogies evidence", False, (left, 440, True), (right, 460, True)))
        )
        self.choices.selectionModel().currentRowChanged.connect(self._show_support)

    def pieces(self, choice: int | None = None) -> list[str] | None:
        """Of a factorization, by default the highlighted one."""
        at = self.choices.currentIndex().row() if choice is None else choice
        return (
            pieces_of(self.word, self.ranked[at])
            if 0 <= at < min(len(self.ranked), KEYS if choice else len(self.ranked))
            else None
        )

    def show_word(self, analysis: AnalogyAnalysis | None, word: str, threshold: float) -> None:
        """Degree 2 comes first, and the rest fills in. Another word cancels the search."""
        self._threshold = threshold
        if word != self.word or analysis is not self._analysis:
            self.word, self._analysis, self.ranked = word, analysis, []
            self.analogies, self._searching = Analogies.joined([]), bool(analysis and word)
            self._session.jobs.cancel(self)
            self._search(2)
        self._rank()

    def _search(self, max_degree: int | None) -> None:
        analysis, word = self._analysis, self.word
        if analysis is None or not word:
            return

        def work(progress: Progress) -> Analogies:
            return find_analogies(analysis.index, word, max_degree, progress)

        def arrived(analogies: Analogies) -> None:
            self.analogies, self._searching = analogies, max_degree is not None
            self._rank()
            if max_degree:
                self._search(None)

        def refused(why: str) -> None:
            self._searching = False
            self.aligned.set_hint(f"{why}.")

        self._session.jobs.start(self, work, arrived, failed=refused)

    def _rank(self) -> None:
        analysis, word, analogies = self._analysis, self.word, self.analogies
        number = analysis.words.number(word) if analysis else None
        by_default = self._session.settings.morph_method == "default"
        if analysis and number is not None and by_default:
            found = analysis.morphs.rank(number, self._threshold, _DEFAULT_SHOWN)
            figures = {
                each.cuts: f"{share:.0%}"
                for each, share in zip(found, probabilities(found), strict=True)
            }
        else:
            figures = {
                each.cuts: f"{each.score:,.0f}"
                for each in rank_factorizations(analogies)[:_LANGLAIS_SHOWN]
            }
        entry = self._session.lexicon.find(word)
        decided = cuts_of(entry.parsed("morphs")) if entry and entry.morphs else None
        at = self.choices.currentIndex().row()
        highlighted = self.ranked[at] if 0 < at < len(self.ranked) else None
        self.ranked = [*figures, *([] if decided is None or decided in figures else [decided])]
        rows = []
        for cuts in self.ranked:
            remark = "" if cuts else "no parts"
            if cuts and by_default:
                if count := weakest_support(analogies, cuts):
                    remark = counted(count, "analogy", "analogies")
                    remark += " or more" * (cuts.bit_count() > 1)
                elif not self._searching:
                    remark = "a cut has no analogy"
            rows.append(
                Analysis(
                    [(each, False) for each in pieces_of(word, cuts)],
                    figures.get(cuts, ""),
                    remark,
                    is_chosen=cuts == decided,
                )
            )
        current = (
            self.ranked.index(highlighted)
            if highlighted is not None and highlighted in self.ranked
            else 0
        )
        self.choices.show_analyses(
            rows, "No analogy cuts this word." if word and not self._searching else "", current
        )
        self._show_support()

    def _show_support(self) -> None:
        analysis, at = self._analysis, self.choices.currentIndex().row()
        cuts = self.ranked[at] if 0 <= at < len(self.ranked) else 0
        exactly = self._session.settings.morph_method != "default"
        shown = (
            supporting(self.analogies, cuts, exactly) if cuts else np.arange(len(self.analogies))
        )
        hint = "Searching…" if self._searching else "No analogy supports this." if self.word else ""
        self.aligned.show_analogies(
            (analysis.words, self.analogies) if analysis else None, self.word, cuts, shown, hint
        )
        self.curve.show_word(analysis.morphs if analysis else None, self.word, cuts)
        so_far = " so far" if self._searching else ""
        self.total.setText(
            f"{len(shown):,} of {len(self.analogies):,}{so_far}" if self.word else ""
        )
