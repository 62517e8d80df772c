"""One word's ranked factorizations, and the reasons and analogies for the highlighted one."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from harrisgui.engine.analogy.convincing import most_convincing
from harrisgui.engine.analogy.langlais import rank_factorizations, supporting, weakest_support
from harrisgui.engine.analogy.search import find_analogies
from harrisgui.engine.analogy.verify import Analogies
from harrisgui.engine.analogy.word_list import cuts_of, pieces_of
from harrisgui.project.analyses.glosses.approved import KNOWN_GLOSSES
from harrisgui.project.analyses.morphs.analysis import Factorized
from harrisgui.project.analyses.morphs.reasons import reasons_for
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.choices import KEYS, Choices, RankedRow
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.analogies.aligned import AlignedAnalogies
from harrisgui.views.tabs.analogies.cut_word import CutWord
from harrisgui.views.widgets.controls import column, counted, growing, label, splitter, titled
from harrisgui.views.widgets.virtual_table import TextTable

_DEGREE = "An analogy's degree is the number of columns that it needs."
_DEFAULT_SHOWN, _LANGLAIS_SHOWN = 5, 60


class WordEvidence(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.word = ""
        self.ranked: list[int] = []  # each factorization's cuts
        self.analogies = Analogies.joined([])
        self._factorized: Factorized | None = None
        self._own: int | None = None  # the cuts that the user has highlighted or made
        self._filling = False
        self._searching = False
        self._glosses = session.scheduler.watch(KNOWN_GLOSSES, self)
        self._glosses.arrived.connect(self._rank)
        self.choices = Choices("Factorizations", session.look)
        self.cut_word = CutWord(session.look)
        self.reasons = TextTable("Why", session.look, {"Why": 0})
        self.reasons.horizontalHeader().hide()
        self.reasons.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.reasons.setSelectionMode(TextTable.SelectionMode.NoSelection)
        self.aligned = AlignedAnalogies(session.look)
        self.total = label(role="muted", tip=_DEGREE)
        hint = label("Cut by click, or by ← → and minus", "muted")
        left = titled("Factorizations", self.cut_word, growing(self.choices), beside=(hint,))
        analogies = titled("Analogies", self.aligned, beside=(self.total,))
        why = titled("Why", self.reasons)
        right = splitter("analogies why", True, (why, 150, False), (analogies, 260, True))
        self.setLayout(
            column(splitter("analogies evidence", False, (left, 440, True), (right, 460, True)))
        )
        self.choices.selectionModel().currentRowChanged.connect(self._note_highlight)
        self.cut_word.toggled.connect(self._toggle)

    def pieces(self, choice: int | None = None) -> list[str] | None:
        """Of a factorization, by default the highlighted one."""
        at = self.choices.currentIndex().row() if choice is None else choice
        if not 0 <= at < min(len(self.ranked), KEYS if choice else len(self.ranked)):
            return None
        # The user's own cuts may lie inside a letter.
        known = self._factorized.pieces_of(self.word) if self._factorized else [self.word]
        return known if cuts_of(known) == self.ranked[at] else pieces_of(self.word, self.ranked[at])

    def show_word(self, factorized: Factorized | None, word: str) -> None:
        """Degree 2 comes first, and the rest fills in. Another word cancels the search."""
        old, new = (each and each.analysis for each in (self._factorized, factorized))
        self._factorized = factorized
        if word != self.word:
            self._own = None
        if word != self.word or new is not old:
            self.word, self.ranked = word, []
            self.analogies, self._searching = Analogies.joined([]), bool(new and word)
            self._session.jobs.cancel(self)
            self._search(2)
        self._rank()

    def _toggle(self, gap: int) -> None:
        self._own = self.cut_word.cuts ^ 1 << gap
        self._rank()

    def _note_highlight(self) -> None:
        if not self._filling:
            self._own = self._highlighted()
            self._show_support()

    def _highlighted(self) -> int:
        at = self.choices.currentIndex().row()
        return self.ranked[at] if 0 <= at < len(self.ranked) else 0

    def _search(self, max_degree: int | None) -> None:
        if self._factorized is None or not self.word:
            return
        analysis, word = self._factorized.analysis, self.word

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
        factorized, word, analogies = self._factorized, self.word, self.analogies
        number = factorized.analysis.words.number(word) if factorized else None
        by_default = self._session.settings.morph_method == "default"
        if factorized and number is not None and by_default:
            found = factorized.morphs.rank(number, factorized.threshold, _DEFAULT_SHOWN)
            figures = {
                each.cuts: f"{factorized.confidence(number, each.cuts):.2f}" for each in found
            }
        else:
            figures = {
                each.cuts: f"{each.score:,.0f}"
                for each in rank_factorizations(analogies)[:_LANGLAIS_SHOWN]
            }
        entry = self._session.lexicon.find(word)
        decided = cuts_of(entry.parsed("morphs")) if entry and entry.morphs else None
        users = [each for each in (self._own, decided) if each is not None]
        self.ranked = list(dict.fromkeys([*figures, *users[::-1]]))
        rows = []
        for cuts in self.ranked:
            remark = "" if cuts else "no parts"
            if cuts and by_default:
                if count := weakest_support(analogies, cuts):
                    remark = counted(count, "analogy", "analogies")
                    remark += " or more" * (cuts.bit_count() > 1)
                elif not self._searching:
                    remark = "a cut has no analogy"
            if gloss := self._glosses.result and self._glosses.result.of(pieces_of(word, cuts)):
                remark = f"{gloss}   {remark}"
            rows.append(
                RankedRow(
                    [(each, False) for each in pieces_of(word, cuts)],
                    figures.get(cuts, "yours"),
                    remark,
                    is_chosen=cuts == decided,
                )
            )
        hint = "No analogy cuts this word." if word and not self._searching else ""
        self._filling = True
        self.choices.show_analyses(rows, hint, self.ranked.index(users[0]) if users else 0)
        self._filling = False
        self._show_support()

    def _show_support(self) -> None:
        factorized, cuts = self._factorized, self._highlighted()
        analysis = factorized.analysis if factorized else None
        exactly = self._session.settings.morph_method != "default"
        shown = (
            supporting(self.analogies, cuts, exactly) if cuts else np.arange(len(self.analogies))
        )
        if factorized:
            shown = most_convincing(factorized.morphs, self.word, cuts, self.analogies, shown)
        hint = "Searching…" if self._searching else "No analogy supports this." if self.word else ""
        self.aligned.show_analogies(
            (analysis.words, self.analogies) if analysis else None, self.word, cuts, shown, hint
        )
        self.cut_word.show_word(factorized.morphs if factorized else None, self.word, cuts)
        pieces = self.pieces() or [self.word]
        reasons = reasons_for(factorized, self.word, pieces) if factorized and self.word else []
        self.reasons.show_rows([(each,) for each in reasons])
        so_far = " so far" if self._searching else ""
        self.total.setText(
            f"{len(shown):,} of {len(self.analogies):,}{so_far}" if self.word else ""
        )
