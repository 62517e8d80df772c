"""Is this a morph, and what is its gloss? The evidence is the words that hold it."""

from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QSplitter

from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.engine.translations.suggestion import Suggestion
from harrisgui.lexicon.model.articles import LIST_SEPARATOR
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.project.analyses.morphs.glossing import (
    gloss_morph,
    gloss_of,
    paradigm_rows,
    translations_of,
)
from harrisgui.project.analyses.morphs.inventory import Inventory
from harrisgui.project.analyses.translations.analysis import SUGGESTIONS
from harrisgui.project.review.items import Item
from harrisgui.project.review.morphs import retype_morph, written
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.choices import Choices, RankedRow
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.analogies.with_controls import ViewWithControls
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import button, splitter, titled
from harrisgui.views.widgets.virtual_table import TextTable

_COLUMNS = {"Word": 170, "Count": 64, "Morphs": 220, "Translation of a line": 0}
_LEAST_LIKELY = 0.02


class _Evidence(NamedTuple):
    words: list[tuple[str, int, str, str]]
    paradigm: list[tuple[str, str]]
    suggestions: list[Suggestion]


_NO_EVIDENCE = _Evidence([], [], [])


class InventoryView(ViewWithControls[Inventory, Morph]):
    name = "inventory"
    answers = ("Accept", "Not a morph")
    first_step = "Is this a morph? Press A if so, R if not, and G to gloss it. Each answer teaches."
    no_items = "No morphs were found."
    columns = Columns("Morph", "Type", 70)
    shows_any_word = False

    def __init__(self, session: Session) -> None:
        title = "Words with this morph"
        self.members = TextTable(title, session.look, _COLUMNS, (0, 2))
        self.paradigm = TextTable("Paradigm", session.look, {"Place": 80, "Morphs": 0}, ())
        self.glosses = Choices("Glosses", session.look, row_height=1.3)
        self._suggested: list[Suggestion] = []
        self._shown_for: Item | None = None
        typing = button("Type  G", self.gloss, "link", "Type the morph's gloss")
        below = splitter(
            "inventory paradigm",
            False,
            (titled("Paradigm, with numbers of words", self.paradigm), 620, True),
            (titled("Gloss", self.glosses, beside=(typing,)), 280, False),
        )
        panes = (titled(title, self.members), 230, True), (below, 140, False)
        super().__init__(session, splitter("inventory evidence", True, *panes))
        self.paradigm.horizontalHeader().hide()
        for right in self.findChildren(QSplitter, f"{self.saved_name} right"):
            right.setSizes([520, 190])
        self._suggestions = session.scheduler.watch(SUGGESTIONS, self)
        self._suggestions.arrived.connect(lambda: self.show_evidence(self.panel.table.current))
        self.glosses.clicked.connect(lambda at: self.pick(at.row()))
        session.lexicon_changed.connect(self._show_glosses)
        self.members.doubleClicked.connect(lambda at: self.reveal(at.siblingAtColumn(0).data()))
        session.settings_changed.connect(self._follow_method)

    def _follow_method(self) -> None:
        """Another method's search takes long, and meanwhile the old rows would pass for its own."""
        if self.found and self.found.method != self.session.settings.morph_method:
            self.watch.forget()
            self.outdate()

    def show_result(self, found: Inventory | None) -> None:
        if found:
            self.show_words(found.factorized.analysis.words)

    def show_evidence(self, item: Item | None) -> None:
        jobs, found, inputs = self.session.jobs, self.found, self.session.inputs
        is_another = (item and item.key) != (self._shown_for and self._shown_for.key)
        self._shown_for = item
        if is_another:  # a digit must never give it what was suggested for the one before
            self._suggested = []
            self._show_glosses()
        if not (item and found):
            jobs.cancel(self.members)
            return self._show(_NO_EVIDENCE)
        analysis, pieces = found.factorized.analysis, found.factorized.pieces
        suggestions = self._suggestions.result if item.kind == "stem" else None

        def work(progress: Progress) -> _Evidence:
            forms = found.words_with(item)
            said = translations_of(inputs, list(analysis.spellings(forms)))
            rows = [
                (e, analysis.counts.get(e, 0), PLUS.join(pieces.get(e, ())), said.get(fold(e), ""))
                for e in paced(forms)
            ]
            progress(0.5)
            suggested = suggestions.of_stem(item.form, forms) if suggestions else []
            return _Evidence(
                rows,
                paradigm_rows(found.paradigm(item), inputs.lexicon),
                [each for each in suggested if each.probability >= _LEAST_LIKELY],
            )

        blank = partial(self._show, _NO_EVIDENCE) if is_another else None
        return jobs.start(self.members, work, self._show, meanwhile=blank)

    def _show(self, evidence: _Evidence) -> None:
        self.members.show_rows(evidence.words)
        self.members.setColumnHidden(3, not any(row[3] for row in evidence.words))
        self.paradigm.show_rows(evidence.paradigm)
        self._suggested = evidence.suggestions
        self._show_glosses()

    def _offered(self) -> list[Suggestion]:
        """The gloss that it has comes first."""
        item = self._shown_for
        own = gloss_of(self.session.lexicon, Morph(item.form, item.kind)) if item else ""
        others = [each for each in self._suggested if each.gloss not in own.split(LIST_SEPARATOR)]
        return [Suggestion(own, 0)] * bool(own) + others

    def _show_glosses(self) -> None:
        rows = [
            RankedRow([(gloss, False)], f"{chance:.2f}", "translation")
            if chance
            else RankedRow([(gloss, False)], is_chosen=True)
            for gloss, chance, *_ in self._offered()
        ]
        self.glosses.show_analyses(rows, "Press G to type one." * bool(self._shown_for))

    def offers(self) -> Offers:
        return super().offers() | {"edit": self.edit, "gloss_morph": self.gloss, "pick": self.pick}

    def _stands_alone(self, form: str) -> bool:
        return self.found is not None and self.found.stands_alone(form)

    def pick(self, choice: int) -> None:
        """Rewording a gloss changes it in every text, so no single key replaces one."""
        offered, item = self._offered(), self.panel.table.current
        if item and choice < len(offered):
            morph, gloss = Morph(item.form, item.kind), offered[choice].gloss
            if choice and (own := gloss_of(self.session.lexicon, morph)):
                self.gloss(own + LIST_SEPARATOR + gloss)
            else:
                self.commit(lambda now: gloss_morph(now, morph, gloss, self._stands_alone))

    def gloss(self, begun: str = "") -> None:
        if item := self.panel.table.current:
            morph = Morph(item.form, item.kind)
            self.begin_edit(
                begun or gloss_of(self.session.lexicon, morph),
                f"The gloss of {written(morph)}, with ; between senses.",
                lambda now, typed: gloss_morph(now, morph, typed, self._stands_alone),
                alternatives=[each.gloss for each in self._offered()],
            )

    def edit(self) -> None:
        if item := self.panel.table.current:
            morph = Morph(item.form, item.kind)
            advice = "Write a prefix as un-, a suffix as -ness, and a stem bare."
            self.begin_edit(
                written(morph),
                advice,
                lambda now, typed: retype_morph(now, morph, typed, self._stands_alone),
            )
