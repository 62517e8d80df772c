"""Is this a compound, and of what? The evidence is its ranked splits, and its family."""

from collections.abc import Sequence

from PySide6.QtCore import QLocale

from harrisgui.engine.compounds.ranker import LEARNT
from harrisgui.engine.compounds.splits import Split
from harrisgui.engine.compounds.tables import HEAD, MODIFIER
from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.project.analyses.compounds.analysis import Compounds, parts_in
from harrisgui.project.analyses.compounds.queue import ChosenSplit
from harrisgui.project.analyses.compounds.splitter import (
    SPLITTER,
    decided_split,
    resembles,
    with_decided_first,
)
from harrisgui.project.analyses.compounds.tables import DICTIONARY_ADVICE, TABLES
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.editing import parse_parts, set_split
from harrisgui.project.review.items import Item
from harrisgui.project.review.queue import probabilities
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import COMPOUND_METHODS
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.choices import Choices, RankedRow, reason_colours
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.compounds.dictionary_dialog import SourcesDialog
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    button,
    column,
    frame,
    growing,
    label,
    plain,
    splitter,
    titled,
    tool_strip,
)
from harrisgui.views.widgets.virtual_table import TextTable

_SHOWN = 6
_REASONS = {
    "modifier": "How good a word the first part is",
    "head": "How good a word the last part is",
    "link": "How usual the joint between them is",
    "family": "How many other words start or end so",
    LEARNT: "What your decisions on other words say",
}
_Evidence = tuple[list[Split], list[list[tuple[str, int]]]]


class CompoundsView(QueueView[Compounds, ChosenSplit]):
    name = "compounds"
    answers = ("Split", "Not a compound")
    first_step = (
        "Press A if the first split is right, a digit for another, "
        "or R if it is no compound. Each answer teaches the analysis."
    )
    no_items = "No likely compounds. A dictionary helps: see Dictionary and rules."
    columns = Columns("Form", "", 0, "Confidence", "The probability of its best split")
    queue_width = 400

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        # The open word follows a decision first, since the whole queue is slower.
        self.splitter = session.scheduler.watch(SPLITTER, self)
        self.splitter.arrived.connect(lambda: self.show_evidence(self.panel.table.current))
        self.tables = session.scheduler.watch(TABLES, self)
        self.advice = session.scheduler.watch(DICTIONARY_ADVICE, self)
        self.advice.arrived.connect(self._show_advice)
        self.splits: tuple[str, list[Split]] = ("", [])  # those shown, and whose they are
        self.choices = Choices("Ranked splits", self.look)
        self.families = [
            TextTable(name, self.look, {name: 0, "Count": 64})
            for name in ("Same modifier", "Same head")
        ]
        self.key = [label(f"■ {name}", tip=tip) for name, tip in _REASONS.items()]
        self.use_language = button("Use the language’s dictionary", self._use_suggestion, "primary")
        self.use_language.hide()
        strip = tool_strip(
            button("Dictionary and rules…", self.show_sources),
            self.use_language,
            self.notice,
            self.setting_choice("compound_method", "Method", COMPOUND_METHODS),
        )
        family = frame(column(*self.families, margins=(4, 6, 0, 0), gap=2))
        ranked = titled("Splits", self.choices, beside=tuple(self.key))
        panes = splitter("compounds evidence", False, (ranked, 620, True), (family, 270, False))
        self.assemble(frame(column(strip, growing(panes), gap=0)))
        self.choices.doubleClicked.connect(lambda index: self.pick(index.row()))
        self.choices.selectionModel().currentRowChanged.connect(self._describe_choice)
        for table in self.families:
            table.setFocusPolicy(self.choices.focusPolicy())
            table.clicked.connect(lambda index: self.reveal(index.siblingAtColumn(0).data()))
        self.look.changed.connect(self._colour_key)
        self._colour_key()

    def shown_proposals(self, items: Sequence[Item], status: Status) -> dict[Item, ChosenSplit]:
        at = self.choices.currentIndex().row()
        return {item: self._choice(at) for item in items if item.form == self.splits[0] and at >= 0}

    def offers(self) -> Offers:
        return super().offers() | {"edit": self.edit, "pick": self.pick}

    def pick(self, choice: int) -> None:
        item = self.panel.table.current
        if item and self.splits[0] == item.form and choice < len(self.splits[1]):
            self.commit(self.accepting(item, self._choice(choice)))

    def _choice(self, at: int) -> ChosenSplit:
        splits, by_default = self.splits[1], self.session.settings.compound_method == "default"
        score = probabilities(splits)[at] if by_default else splits[at].score
        return ChosenSplit(parts_in(splits[at]), score, at == 0, splits[0].is_whole)

    def _is_proposal(self, form: str) -> bool:
        """Once a word is decided, its first split is the user's own."""
        return decided_split(self.session.lexicon, form) is None

    def edit(self) -> None:
        if (form := self.current_form()) is None:
            return
        is_proposed = self.splits[0] == form and self._is_proposal(form)
        first = self.splits[1][0].lemmas if is_proposed else None

        def build(project: Project, typed: str) -> Step:
            draft, parts = Draft(project), parse_parts(typed)
            kept = [part.lemma for part in parts] == first if first else None
            set_split(draft, draft.entry(form), parts, Shown(kept=kept))
            return draft.step(f"split {named([form])}")

        def doubt(typed: str) -> str | None:
            lemmas = (part.lemma for part in parse_parts(typed))
            stranger = next((lemma for lemma in lemmas if not resembles(lemma, form)), None)
            return stranger and f"{named([stranger])} is not in this word"

        proposal = self.choices.currentIndex().data() if self.splits[0] == form else None
        self.begin_edit(
            proposal or form,
            "Type the lemmas and links, as in Staat + -s- + Feind.",
            build,
            doubt=doubt,
        )

    def show_sources(self) -> None:
        SourcesDialog(self.session, self, self.tables.result).open()

    def show_evidence(self, item: Item | None) -> None:
        learnt, found, lexicon = self.splitter.result, self.found, self.session.lexicon
        if item is None or learnt is None:
            self.session.jobs.cancel(self.choices)
            return self._show("", ([], [[], []]))

        def work(progress: Progress) -> _Evidence:
            splits = (
                learnt.rank([item.form], 30, explain=True)[0]
                if learnt.ingredients is None
                else learnt.rank([item.form], _SHOWN)[0]
            )
            splits = [
                split for place, split in enumerate(splits) if place < _SHOWN - 1 or split.is_whole
            ]
            splits = with_decided_first(splits, decided_split(lexicon, item.form))
            pieces = next(
                (split.pieces for split in splits if not split.is_whole), splits[0].pieces
            )
            sides = ((pieces[0].lemma, MODIFIER), (pieces[-1].lemma, HEAD))
            return splits, [found.family(*side) if found else [] for side in sides]

        return self.session.jobs.start(
            self.choices,
            work,
            lambda result: self._show(item.form, result),
            meanwhile=None
            if item.form == self.splits[0]
            else lambda: self._show("", ([], [[], []])),
        )

    def _show(self, form: str, evidence: _Evidence) -> None:
        splits, families = evidence
        same = form == self.splits[0] and [other.lemmas for other in splits] == [
            other.lemmas for other in self.splits[1]
        ]
        self.splits = (form, splits)
        decided = decided_split(self.session.lexicon, form)
        by_paper = self.session.settings.compound_method != "default"
        analyses = []
        for split, share in zip(splits, probabilities(splits), strict=True):
            chips = [
                (text, is_link)
                for piece in split.pieces
                for text, is_link in ((piece.lemma, False), (f"-{piece.link}-", True))
                if text != "--" and not (is_link and piece is split.pieces[-1])
            ]
            remark = "leave whole" if split.is_whole else split.tree if "(" in split.tree else ""
            figure = f"{split.score:.2f}" if by_paper else f"{share:.0%}"
            analyses.append(
                RankedRow(
                    chips,
                    figure,
                    remark,
                    split.reasons,
                    bool(decided and decided.lemmas == split.lemmas),
                )
            )
        self.choices.show_analyses(
            analyses,
            "",
            self.choices.currentIndex().row()
            if same
            else int(len(splits) > 1 and splits[0].is_whole and not decided),
        )
        for table, family in zip(self.families, families, strict=True):
            table.show_rows(
                [member for member in family if member[0] != form],
                "No others." if form else "",
            )

    def _describe_choice(self) -> None:
        if 0 <= (at := self.choices.currentIndex().row()) < len(self.splits[1]):
            split = self.splits[1][at]
            lines = [f"{name}: {value:+.2f}" for name, value in split.reasons.items()]
            self.choices.setToolTip(
                plain("\n".join([split.tree, *lines, f"score: {split.score:.2f}"]))
            )

    def _show_advice(self) -> None:
        notice, language = self.advice.result or (None, "")
        self.show_notice(notice)
        self.use_language.setVisible(bool(language))
        self.use_language.setText(f"Use the {_language_name(language)} dictionary")

    def _use_suggestion(self) -> None:
        if advice := self.advice.result:
            self.use_language.hide()
            self.session.change_settings(language=advice.likely_language)

    def _colour_key(self) -> None:
        for key, colour in zip(self.key, reason_colours(self.look.theme).values(), strict=True):
            key.setStyleSheet(f"color: {colour}")


def _language_name(code: str) -> str:
    language = QLocale.codeToLanguage(code)
    is_known = language != QLocale.Language.AnyLanguage
    return QLocale.languageToString(language) if is_known else f"“{code}”"
