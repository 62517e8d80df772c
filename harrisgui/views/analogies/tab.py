"""What are this word's morphs? The evidence is its analogies. A second queue holds the morphs."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QMenu, QSlider, QStackedWidget

from harrisgui.corpus.concordance import Occurrences, find_in_words
from harrisgui.corpus.readers.word_lists import read_words
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.morphs import METHODS, Morph, MorphInventory, langlais_morphs
from harrisgui.lexicon.decisions import Status
from harrisgui.lexicon.entries import WORD, Lexicon
from harrisgui.lexicon.records import PLUS
from harrisgui.project.analyses import analogies
from harrisgui.project.analyses.analogies import AnalogyAnalysis, Factorized
from harrisgui.project.review.draft import UNPROMPTED, Shown
from harrisgui.project.review.editing import parse_morphs
from harrisgui.project.review.own_files import DICTIONARY, keep_file, own_file
from harrisgui.project.review.queue import Item
from harrisgui.views.actions import Offers
from harrisgui.views.analogies.evidence import WordEvidence
from harrisgui.views.analogies.solver import Solver
from harrisgui.views.derived import Derived
from harrisgui.views.dialogs.files import ask_for_file
from harrisgui.views.review.tab import Build, ReviewTab
from harrisgui.views.session import Session
from harrisgui.views.table import TextTable
from harrisgui.views.widgets import (
    Choice,
    button,
    column,
    described,
    frame,
    growing,
    label,
    titled,
    tool_strip,
)

_STEPS = 10  # of the slider, to one unit of the threshold


class AnalogiesTab(ReviewTab):
    orders = analogies.ORDERS
    answers = ("Accept", "No parts")
    queue_width = 360

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.analysis: Derived[AnalogyAnalysis] = Derived(
            session, "Finding analogies", self.refresh
        )
        self.factorized: Derived[Factorized] = Derived(session, "", self.refresh)
        self.sampled: Derived[MorphInventory] = Derived(
            session, "Searching for morphs", self.refresh
        )
        self.evidence = WordEvidence(session)
        self.members = TextTable(
            "Words with this morph", self.look, {"Word": 240, "Count": 80, "Morphs": 0}, (0, 2)
        )
        self.solver = Solver(session)
        self.mode = Choice(
            "Queue",
            {False: "Words", True: "Morphs"},
            "Review whole words, or the morphs found in them",
        )
        self.granularity = described(
            QSlider(Qt.Orientation.Horizontal), "Granularity", "Further right gives more cuts"
        )
        self.granularity.setRange(-4 * _STEPS, 4 * _STEPS)
        self.granularity.setFixedWidth(110)
        self.granularity.setTracking(False)
        self.granularity.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.automatic = button(
            "Auto", self._toggle_automatic, tip="Let the granularity follow your decisions"
        )
        self.automatic.setCheckable(True)
        sources = button(
            "Search in", lambda: None, tip="The words among which analogies are sought"
        )
        sources.setProperty("menu", True)
        sources.setMenu(self._source_menu())
        method = self.setting_choice("morph_method", "Method", METHODS)
        strip = tool_strip(
            self.mode,
            sources,
            self.notice,
            label("Granularity", "muted"),
            self.granularity,
            self.automatic,
            method,
        )
        self._pages = QStackedWidget()
        self._pages.addWidget(self.evidence)
        self._pages.addWidget(titled("Words with this morph", self.members))
        self.assemble("analogies", frame(column(strip, growing(self._pages), gap=0)), self.solver)
        self.mode.on_change(self.refresh)
        self.granularity.valueChanged.connect(
            lambda value: session.change_settings(threshold=-value / _STEPS)
        )
        self.evidence.choices.doubleClicked.connect(
            lambda index: self._choose(self.evidence.pieces())
        )
        self.members.doubleClicked.connect(
            lambda index: self.reveal(index.siblingAtColumn(0).data())
        )
        session.lexicon_changed.connect(self.outdate_soon)

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        return analogies.morph_status(lexicon, item)

    def entry_name(self, item: Item) -> tuple[str, str]:
        return item.form, item.kind or WORD

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        factorized = self.factorized.result
        if items[0].kind or factorized is None:
            morphs = [Morph(item.form, item.kind) for item in items if item.kind]
            return lambda project: analogies.judge_morphs(project, morphs, status)
        seen = {self.evidence.word: self.evidence.pieces()}
        shown = self.session.settings.morph_method
        chosen = [
            (
                each.form,
                seen.get(each.form) or factorized.pieces.get(each.form, [each.form]),
                Shown(shown, each.confidence),
            )
            for each in items
        ]
        return lambda project: analogies.choose_morphs(
            project, factorized.inventory, chosen, status
        )

    def finder(self, item: Item) -> Callable[[Tokens], Occurrences]:
        forms = self._words_with(item) if item.kind else [item.form]
        return lambda tokens: find_in_words(tokens, forms)

    def reveal(self, form: str) -> None:
        analysis = self.analysis.result
        if analysis and (number := analysis.words.number(form)) is not None:
            form = analysis.words.forms[number]
        self.mode.choose(False)
        super().reveal(form)

    def whereabouts(self) -> Callable[[], object]:
        mode, within = self.mode.value, super().whereabouts()

        def go_back() -> None:
            self.mode.choose(mode)
            within()

        return go_back

    def offers(self) -> Offers:
        return super().offers() | {"edit": self.edit, "pick": self.pick}

    def pick(self, choice: int) -> None:
        if not self.mode.value:
            self._choose(self.evidence.pieces(choice))

    def edit(self) -> None:
        item, factorized = self.queue.table.current, self.factorized.result
        if item and item.kind:
            morph = Morph(item.form, item.kind)
            advice = "Write a prefix as un-, a suffix as -ness, and a stem bare."
            self.begin_edit(
                analogies.written(morph),
                advice,
                lambda now, typed: analogies.retype_morph(now, morph, typed),
            )
        elif item and factorized:
            self.begin_edit(
                PLUS.join(self.evidence.pieces() or [item.form]),
                "Put + between the morphs.",
                lambda now, typed: analogies.choose_morphs(
                    now,
                    factorized.inventory,
                    [(item.form, parse_morphs(item.form, typed), UNPROMPTED)],
                    Status.ACCEPTED,
                ),
            )

    def refresh(self) -> None:
        words, settings, lexicon = self.session.words, self.session.settings, self.session.lexicon
        self._show_controls()
        if words is None:
            for each in (self.analysis, self.factorized, self.sampled):
                each.clear()
            return self.queue.supply(None, self.waiting_hint())
        own = own_file(lexicon, DICTIONARY) if settings.search_own_words else ""
        inputs = (
            words.tokens,
            own,
            settings.language if settings.search_dictionary else "",
            analogies.non_words(lexicon),
        )
        self.analysis.update(
            inputs, lambda progress: analogies.analyse_analogies(*inputs, progress)
        )
        if (analysis := self.analysis.result) is None:
            return self.queue.supply(None, self.waiting_hint())
        self.solver.words = analysis.words
        self.show_notice(f"{len(analysis.words.forms):,} words are searched")
        decided = analogies.decided_morphs(lexicon)

        self.factorized.update(
            (analysis, settings.threshold, decided),
            lambda _: analogies.factorize_corpus(analysis, settings.threshold, decided),
        )
        if self.mode.value and settings.morph_method != "default":
            all_factors = settings.morph_method == "langlais-factors"
            self.sampled.update(
                (analysis, all_factors),
                lambda progress: langlais_morphs(analysis.words, all_factors, progress=progress),
            )
        else:
            self.session.jobs.cancel(self.sampled)
        return self._list()

    def show_evidence(self, item: Item | None) -> None:
        analysis, factorized = self.analysis.result, self.factorized.result
        word = item.form if item and not item.kind else ""
        self.evidence.show_word(analysis, word, factorized.threshold if factorized else 0)
        if item and item.kind and analysis and factorized:
            forms = self._words_with(item)
            self.session.jobs.start(
                self.members,
                lambda _: [
                    (form, analysis.counts.get(form, 0), PLUS.join(factorized.pieces.get(form, ())))
                    for form in forms
                ],
                self.members.show_rows,
                meanwhile=lambda: self.members.show_rows([]),
            )
        else:
            self.session.jobs.cancel(self.members)
            self.members.show_rows([])

    def _inventory(self) -> MorphInventory | None:
        if self.session.settings.morph_method != "default":
            return self.sampled.result if self.sampled.is_current else None
        return self.factorized.result.inventory if self.factorized.result else None

    def _words_with(self, item: Item) -> list[str]:
        inventory = self._inventory()
        return inventory.words.get(Morph(item.form, item.kind), []) if inventory else []

    def _choose(self, pieces: list[str] | None) -> None:
        if pieces and (factorized := self.factorized.result):
            chosen = [(self.evidence.word, pieces, Shown(self.session.settings.morph_method))]
            self.commit(
                lambda now: analogies.choose_morphs(
                    now, factorized.inventory, chosen, Status.ACCEPTED
                )
            )

    def _list(self) -> None:
        factorized, inventory = self.factorized.result, self._inventory()
        if self.mode.value and inventory:
            self.queue.supply(
                lambda _: analogies.morph_items(inventory),
                "No morphs were found.",
                self.session.settings.morph_method,
                about="morphs",
            )
        elif factorized and not self.mode.value:
            self.queue.supply(
                lambda order: analogies.factorization_items(factorized, order),
                "There are no words.",
            )
        else:
            self.queue.supply(None, self.waiting_hint())

    def _show_controls(self) -> None:
        settings, of_morphs = self.session.settings, self.mode.value
        self._pages.setCurrentIndex(int(of_morphs))
        self.queue.order.setEnabled(not of_morphs)
        self.reject_button.setText("Not a morph  R" if of_morphs else "No parts  R")
        if of_morphs:
            self.use_columns("Morph", "Type", 70, "", "")
        else:
            self.use_columns(
                "Form", "", 0, "Confidence", "The probability that all its cuts are right"
            )
        self.automatic.setChecked(settings.threshold is None)
        if self.factorized.result and not self.granularity.isSliderDown():
            threshold = (
                self.factorized.result.threshold
                if settings.threshold is None
                else settings.threshold
            )
            with QSignalBlocker(self.granularity):
                self.granularity.setValue(round(-threshold * _STEPS))
        for setting, action in self._sources.items():
            action.setChecked(getattr(settings, setting))
        self._sources["search_dictionary"].setEnabled(bool(settings.language))
        self._sources["search_own_words"].setEnabled(
            bool(own_file(self.session.lexicon, DICTIONARY))
        )

    def _toggle_automatic(self) -> None:
        self.session.change_settings(
            threshold=None if self.automatic.isChecked() else -self.granularity.value() / _STEPS
        )

    def _source_menu(self) -> QMenu:
        menu = QMenu(self)
        titles = {
            "search_dictionary": "The language's dictionary too",
            "search_own_words": "Your word list too",
        }
        self._sources = {setting: menu.addAction(title) for setting, title in titles.items()}
        for setting, action in self._sources.items():
            action.setCheckable(True)
            action.triggered.connect(
                lambda on, setting=setting: self.session.change_settings(**{setting: on})
            )
        menu.addAction("Choose a word list…", self.choose_words)
        return menu

    def choose_words(self) -> None:
        def keep(read: tuple[list[str], list[str]]) -> None:
            self.session.said.emit(" ".join(read[1]))
            self.session.decide(
                lambda now: keep_file(now, DICTIONARY, "\n".join(read[0])), len(read[0]) // 200
            )
            self.session.change_settings(search_own_words=True)

        if path := ask_for_file(self, self.session.preferences, "Your word list"):
            self.session.jobs.start((self, "list"), lambda _: read_words(path), keep, "Reading")
