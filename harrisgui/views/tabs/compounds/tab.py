"""Is this a compound, and of what? The evidence is its ranked splits, and its family."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QLocale

from harrisgui.corpus.dictionaries import suggest_language
from harrisgui.engine.compounds.ranker import LEARNT
from harrisgui.engine.compounds.rules import parse_rules
from harrisgui.engine.compounds.splits import Split
from harrisgui.engine.compounds.tables import HEAD, MODIFIER, Tables
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.compounds import analysis as compounds
from harrisgui.project.analyses.compounds.analysis import CompoundAnalyser, Compounds
from harrisgui.project.analyses.terms.analysis import TermScores
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.editing import parse_parts, set_split
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.review.queue import Item, probabilities
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import COMPOUND_METHODS
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.choices import Choices, RankedRow, reason_colours
from harrisgui.views.review.queue_view import Build, ReviewTab
from harrisgui.views.session.derived import Derived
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
_REQUEUE_AFTER_MS = 250  # the open word follows a decision first; the whole queue is slower
_REASONS = {
    "modifier": "How good a word the first part is",
    "head": "How good a word the last part is",
    "link": "How usual the joint between them is",
    "family": "How many other words start or end so",
    LEARNT: "What your decisions on other words say",
}
_Evidence = tuple[list[Split], list[list[Item]]]


class CompoundsTab(ReviewTab):
    orders = compounds.ORDERS
    answers = ("Split", "Not a compound")
    queue_width = 400

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._term_scores = TermScores()
        self.tables: Derived[tuple[Tables, str | None, str]] = Derived(
            session, "Reading the dictionary", self.refresh
        )
        self.analyser: Derived[CompoundAnalyser] = Derived(session, "", self._analyser_arrived)
        self.found: Derived[tuple[Compounds, Changes]] = Derived(
            session, "Finding compounds", self._found_arrived
        )
        self._searched: Tables | None = None  # that the latest search for compounds is in
        self.splits: tuple[str, list[Split]] = ("", [])  # those shown, and whose they are
        self.use_columns("Form", "", 0, "Confidence", "The probability of its best split")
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
        self.assemble("compounds", frame(column(strip, growing(panes), gap=0)))
        self.feedback.follow(Question.SPLIT)
        self.choices.doubleClicked.connect(lambda index: self.pick(index.row()))
        self.choices.selectionModel().currentRowChanged.connect(self._describe_choice)
        for table in self.families:
            table.setFocusPolicy(self.choices.focusPolicy())
            table.clicked.connect(lambda index: self.reveal(index.siblingAtColumn(0).data()))
        session.lexicon_changed.connect(self.outdate_soon)
        self.look.changed.connect(self._colour_key)
        self._colour_key()

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        return compounds.split_status(lexicon, item.form)

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        """Accepting takes the highlighted split, or else the best that is not "whole"."""
        method = self.session.settings.compound_method
        found = self._compounds
        best, rather_whole = (found.best, found.rather_whole) if found else ({}, frozenset())
        at = self.choices.currentIndex().row()

        def keeps(form: str) -> bool | None:
            is_judged = form in best and status != Status.UNDECIDED and self._is_proposal(form)
            return (form in rather_whole) == (status == Status.REJECTED) if is_judged else None

        chosen = [
            self._shown_choice(at, status)
            if item.form == self.splits[0] and at >= 0
            else (item.form, best.get(item.form), Shown(method, item.confidence, keeps(item.form)))
            for item in items
        ]
        return lambda project: compounds.choose_splits(project, chosen, status)

    def offers(self) -> Offers:
        return super().offers() | {"edit": self.edit, "pick": self.pick}

    def pick(self, choice: int) -> None:
        if self.splits[0] == self.current_form() and choice < len(self.splits[1]):
            chosen = [self._shown_choice(choice)]
            self.commit(lambda project: compounds.choose_splits(project, chosen, Status.ACCEPTED))

    def _shown_choice(
        self, at: int, status: Status = Status.ACCEPTED
    ) -> tuple[str, Split | None, Shown]:
        (form, splits), method = self.splits, self.session.settings.compound_method
        score = probabilities(splits)[at] if method == "default" else splits[at].score
        kept = {Status.ACCEPTED: at == 0, Status.REJECTED: splits[0].is_whole}.get(status)
        return form, splits[at], Shown(method, score, kept if self._is_proposal(form) else None)

    def _is_proposal(self, form: str) -> bool:
        """Once a word is decided, its first split is the user's own."""
        return compounds.decided_split(self.session.lexicon, form) is None

    @property
    def _compounds(self) -> Compounds | None:
        return self.found.result[0] if self.found.result else None

    def edit(self) -> None:
        if (form := self.current_form()) is None:
            return
        is_proposed = self.splits[0] == form and self._is_proposal(form)
        first = self.splits[1][0].lemmas if is_proposed else None

        def build(project: Project, typed: str) -> Step:
            draft, parts = Draft(project), parse_parts(typed)
            kept = [each.lemma for each in parts] == first if first else None
            set_split(draft, draft.entry(form), parts, Shown(kept=kept))
            return draft.step(f"split {named([form])}")

        def doubt(typed: str) -> str | None:
            lemmas = (each.lemma for each in parse_parts(typed))
            stranger = next((each for each in lemmas if not compounds.resembles(each, form)), None)
            return stranger and f"{named([stranger])} is not in this word"

        proposal = self.choices.currentIndex().data() if self.splits[0] == form else None
        self.begin_edit(
            proposal or form,
            "Type the lemmas and links, as in Staat + -s- + Feind.",
            build,
            doubt=doubt,
        )

    def show_sources(self) -> None:
        SourcesDialog(
            self.session, self, self.tables.result[0] if self.tables.result else None
        ).open()

    def refresh(self) -> None:
        words, settings, lexicon = self.session.words, self.session.settings, self.session.lexicon
        if words is None:
            for each in (self.tables, self.analyser, self.found):
                each.clear()
            self.feedback.show_changes(Changes())
            return self._list()
        language, own, tokens = settings.language, own_file(lexicon, DICTIONARY), words.tokens

        def load(progress: Progress) -> tuple[Tables, str | None, str]:
            suggestion = "" if language else suggest_language(tokens.corpus.text)
            tables = compounds.load_tables(language, own, tokens.word_counts(), progress)
            return tables, compounds.dictionary_notice(language, bool(own)), suggestion

        self.tables.update((tokens, language, own), load)
        if not self.tables.is_current or self.tables.result is None:
            return None if self.queue.has_source else self._list()
        tables, notice, suggestion = self.tables.result
        self.show_notice(notice)
        self.use_language.setVisible(bool(suggestion))
        self.use_language.setText(f"Use the {_language_name(suggestion)} dictionary")
        rules, evidence = (
            compounds.rules_text(language, lexicon),
            compounds.compound_lessons(lexicon),
        )
        paper = settings.ingredients if settings.compound_method != "default" else None
        return self.analyser.update(
            (tables, rules, evidence, paper),
            lambda _: compounds.analyser_for(
                tables, parse_rules(rules, compounds.rules_name(language)), evidence, paper
            ),
        )

    def show_evidence(self, item: Item | None) -> None:
        analyser, found, lexicon = self.analyser.result, self._compounds, self.session.lexicon
        if item is None or analyser is None:
            self.session.jobs.cancel(self.choices)
            return self._show("", ([], [[], []]))

        def work(progress: Progress) -> _Evidence:
            splits = (
                analyser.rank([item.form], 30, explain=True)[0]
                if analyser.ingredients is None
                else analyser.rank([item.form], _SHOWN)[0]
            )
            splits = [
                each for place, each in enumerate(splits) if place < _SHOWN - 1 or each.is_whole
            ]
            splits = compounds.with_decided_first(
                splits, compounds.decided_split(lexicon, item.form)
            )
            pieces = next((each.pieces for each in splits if not each.is_whole), splits[0].pieces)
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
        same = form == self.splits[0] and [each.lemmas for each in splits] == [
            each.lemmas for each in self.splits[1]
        ]
        self.splits = (form, splits)
        decided = compounds.decided_split(self.session.lexicon, form)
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
                [(each.form, each.frequency) for each in family if each.form != form],
                "No others." if form else "",
            )

    def _describe_choice(self) -> None:
        if 0 <= (at := self.choices.currentIndex().row()) < len(self.splits[1]):
            split = self.splits[1][at]
            lines = [f"{name}: {value:+.2f}" for name, value in split.reasons.items()]
            self.choices.setToolTip(
                plain("\n".join([split.tree, *lines, f"score: {split.score:.2f}"]))
            )

    def _analyser_arrived(self) -> None:
        self.session.jobs.after(
            (self, "requeue"), _REQUEUE_AFTER_MS if self._compounds else 0, self._requeue
        )
        self.show_evidence(self.queue.table.current)

    def _requeue(self) -> None:
        analyser, words = self.analyser.result, self.session.words
        if not (analyser and words and self.tables.result):
            return
        tables = self.tables.result[0]
        is_learning = tables is self._searched
        if is_learning and self.session.jobs.is_running(self.found):
            return  # or a quick reviewer would never see one end; the next batch follows it
        self._searched, earlier = tables, self._compounds if is_learning else None

        def work(progress: Progress) -> tuple[Compounds, Changes]:
            found = compounds.find_compounds(analyser, words.tokens.word_counts(), progress)
            return found, compounds.changed_splits(earlier, found) if earlier else Changes()

        self.found.update(analyser, work)

    def _found_arrived(self) -> None:
        assert self.found.result
        self.feedback.show_changes(self.found.result[1])
        self._list()
        self._requeue()

    def _list(self) -> None:
        found, lexicon = self._compounds, self.session.lexicon
        in_view = self.queue.model.items[: self.queue.table.last_row_in_use() + 1]
        forms = [item.form for item in in_view]
        scores = partial(self._term_scores.of, self.session.words, self.session.settings, lexicon)
        self.queue.supply(
            partial(compounds.compound_items, found, lexicon, in_view=forms, term_scores=scores)
            if found
            else None,
            "No likely compounds. A dictionary helps: see Dictionary and rules."
            if found
            else self.waiting_hint(),
            self.session.settings.language,
        )

    def _use_suggestion(self) -> None:
        if self.tables.result:
            self.use_language.hide()
            self.session.change_settings(language=self.tables.result[2])

    def _colour_key(self) -> None:
        for each, colour in zip(self.key, reason_colours(self.look.theme).values(), strict=True):
            each.setStyleSheet(f"color: {colour}")


def _language_name(code: str) -> str:
    language = QLocale.codeToLanguage(code)
    is_known = language != QLocale.Language.AnyLanguage
    return QLocale.languageToString(language) if is_known else f"“{code}”"
