"""What are this word's morphs? The evidence is its analogies. A second queue holds the morphs."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QMenu, QSlider, QStackedWidget

from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.corpus.search.concordance import Occurrences, find_in_words
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.inventory import MorphInventory, langlais_morphs
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.engine.analogy.morphs import METHODS
from harrisgui.lexicon.model.decisions import PLUS, Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.analyses.morphs import analysis as analogies
from harrisgui.project.analyses.morphs.analysis import Factorized
from harrisgui.project.analyses.usage.counts import spellings_of
from harrisgui.project.review import morphs
from harrisgui.project.review.draft import Shown
from harrisgui.project.review.own_files import DICTIONARY, keep_file, own_file
from harrisgui.project.review.queue import Item
from harrisgui.project.review.typed_morphs import parse_morphs, typed_morphs
from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.files import ask_for_file
from harrisgui.views.dialogs.sheet import with_sheet
from harrisgui.views.review.first_steps import OF_MORPHS
from harrisgui.views.review.queue_view import Build, ReviewTab
from harrisgui.views.session.derived import Derived
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.analogies.evidence import WordEvidence
from harrisgui.views.tabs.analogies.solver import Solver
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    button,
    column,
    described,
    frame,
    growing,
    label,
    titled,
    tool_strip,
)
from harrisgui.views.widgets.virtual_table import TextTable

_STEPS = 10  # of the slider, to one unit of the threshold


class AnalogiesTab(ReviewTab):
    orders = analogies.ORDERS
    answers = ("Accept", "No parts")
    queue_width = 360

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.factorized: Derived[Factorized] = Derived(session, "Finding morphs", self._show)
        self._compared: Factorized | None = None
        self.sampled: Derived[MorphInventory] = Derived(
            session, "Searching for morphs", self.refresh
        )
        self.evidence = WordEvidence(session)
        self.members = TextTable(
            "Words with this morph", self.look, {"Word": 240, "Count": 80, "Morphs": 0}, (0, 2)
        )
        self.solver = Solver(session)
        self.mode = self.offer_queues({False: "Words", True: "Morphs"})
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
        self.open_on("analogies", False)
        self.mode.on_change(self._show)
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
        return morphs.morph_status(lexicon, item)

    def entry_name(self, item: Item) -> tuple[str, str]:
        if not item.kind:
            return item.form, WORD
        entry = morphs.entry_of(self.session.lexicon, Morph(item.form, item.kind))
        return (entry.form, entry.morph_type) if entry else (item.form, item.kind)

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        factorized = self.factorized.result
        if items[0].kind or factorized is None:
            judged = [Morph(item.form, item.kind) for item in items if item.kind]
            return lambda project: morphs.judge_morphs(project, judged, status)
        seen, is_alone = {self.evidence.word: self.evidence.pieces()}, len(items) == 1
        method = self.session.settings.morph_method

        def build(project: Project) -> Step:
            chosen = []
            for item in items:
                pieces = seen.get(item.form) or factorized.pieces_of(item.form)
                said = pieces if status == Status.ACCEPTED else [item.form]
                kept = analogies.is_kept(factorized, item.form, said) if is_alone else None
                chosen.append((item.form, pieces, Shown(method, item.confidence, kept)))
            return morphs.choose_morphs(project, factorized.inventory, chosen, status)

        return build

    def finder(self, item: Item) -> Callable[[Tokens], Occurrences]:
        factorized, words_with = self.factorized.result, self._words_with(item)

        def find(tokens: Tokens) -> Occurrences:
            forms = words_with() if item.kind else [item.form]
            return find_in_words(
                tokens, spellings_of(factorized.analysis, forms) if factorized else forms
            )

        return find

    def reveal(self, form: str) -> None:
        words = self.factorized.result and self.factorized.result.analysis.words
        if words and (number := words.number(form)) is not None:
            form = words.forms[number]
        self.mode.choose(False)
        super().reveal(form)

    def offers(self) -> Offers:
        word = self.evidence.cut_word
        return super().offers() | {
            "edit": self.edit,
            "pick": self.pick,
            "move_caret": word.move_caret,
            "toggle_cut": word.toggle,
        }

    def pick(self, choice: int) -> None:
        if not self.mode.value:
            self._choose(self.evidence.pieces(choice))

    def edit(self) -> None:
        item, factorized = self.queue.table.current, self.factorized.result
        if item and item.kind:
            morph = Morph(item.form, item.kind)
            advice = "Write a prefix as un-, a suffix as -ness, and a stem bare."
            self.begin_edit(
                morphs.written(morph),
                advice,
                lambda now, typed: morphs.retype_morph(now, morph, typed),
            )
        elif item and factorized:
            self.begin_edit(
                typed_morphs(self.evidence.pieces() or [item.form]),
                "Put - or + between the morphs.",
                lambda now, typed: self._analysed(
                    factorized, item.form, parse_morphs(item.form, typed)
                )(now),
            )

    def refresh(self) -> None:
        words, settings, lexicon = self.session.words, self.session.settings, self.session.lexicon
        if words is None:
            self.factorized.clear()
            self.sampled.clear()
            return self._show()
        tokens = words.tokens
        self.factorized.update(
            (tokens, settings, lexicon.revision),
            lambda progress: analogies.factorize_corpus(tokens, settings, lexicon, progress),
        )
        is_relearning = self.factorized.result and not self.factorized.is_current
        return self._show_controls() if is_relearning else self._show()

    def _show(self) -> None:
        self._show_controls()
        method, factorized = self.session.settings.morph_method, self.factorized.result
        self.feedback.follow(Question.MORPHS, first_step=OF_MORPHS * self.mode.value)
        self._show_changes(factorized)
        if factorized:
            words = self.solver.words = factorized.analysis.words
            self.show_notice(f"{len(words.forms):,} words are searched")
        if factorized and self.mode.value and method != "default":
            all_factors = method == "langlais-factors"
            self.sampled.update(
                (words, all_factors),
                lambda progress: langlais_morphs(words, all_factors, progress=progress),
            )
        else:
            self.session.jobs.cancel(self.sampled)
        self._list()

    def _show_changes(self, new: Factorized | None) -> None:
        old, self._compared = self._compared, new
        if old and new and old is not new:
            self.session.jobs.start(
                (self, "changes"),
                lambda _: analogies.changed_morphs(old, new),
                self.feedback.show_changes,
            )

    def show_evidence(self, item: Item | None) -> None:
        factorized = self.factorized.result
        self.evidence.show_word(factorized, item.form if item and not item.kind else "")
        if item and item.kind and factorized:
            words_with, counts = self._words_with(item), factorized.analysis.counts
            self.session.jobs.start(
                self.members,
                lambda _: [
                    (form, counts.get(form, 0), PLUS.join(factorized.pieces.get(form, ())))
                    for form in words_with()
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

    def _words_with(self, item: Item) -> Callable[[], list[str]]:
        """For a worker to call."""
        inventory, morph = self._inventory(), Morph(item.form, item.kind)
        return lambda: inventory.words.get(morph, []) if inventory else []

    def _choose(self, pieces: list[str] | None) -> None:
        if pieces and (factorized := self.factorized.result):
            self.commit(self._analysed(factorized, self.evidence.word, pieces))

    def _analysed(self, factorized: Factorized, form: str, pieces: list[str]) -> Build:
        kept = analogies.is_kept(factorized, form, pieces)
        chosen = [(form, pieces, Shown(self.session.settings.morph_method, kept=kept))]
        return lambda now: morphs.choose_morphs(now, factorized.inventory, chosen, Status.ACCEPTED)

    def _list(self) -> None:
        factorized, inventory = self.factorized.result, self._inventory()
        if self.mode.value and inventory and factorized:
            self.queue.supply(
                lambda _: analogies.morph_items(inventory, factorized.analysis.counts),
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

        def read(path: Path) -> None:
            self.session.jobs.start((self, "list"), lambda _: read_words(path), keep, "Reading")

        if path := ask_for_file(self, self.session.preferences, "Your word list"):
            with_sheet(self, self.session.jobs, path, read)
