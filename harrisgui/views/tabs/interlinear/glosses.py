"""Is this the word's gloss? The evidence is the running text, as it has been glossed so far."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QMimeData, Qt
from PySide6.QtWidgets import QApplication, QCheckBox, QSplitter

from harrisgui.corpus.interlinear.glossed import Analysis, Extent, Word
from harrisgui.engine.glosses.glosser import Guess
from harrisgui.lexicon.formats.interlinear import examples
from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.project.analyses.glosses.analysis import GlossedCorpus
from harrisgui.project.analyses.glosses.glossing import METHOD, GlossedWord
from harrisgui.project.analyses.glosses.progress import GLOSS_PROGRESS
from harrisgui.project.analyses.glosses.queue import GlossQueue
from harrisgui.project.analyses.glosses.steps import gloss_words, translate_line
from harrisgui.project.exchange.interlinear import sentence_of
from harrisgui.project.review.draft import Shown, named
from harrisgui.project.review.items import Item
from harrisgui.project.review.queue import INFORMATIVE
from harrisgui.project.review.typed_glosses import typed_analysis
from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.change import ask_to_rename
from harrisgui.views.review import choices
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.interlinear.completion import Completer
from harrisgui.views.tabs.interlinear.problems import ProblemsDialog
from harrisgui.views.tabs.interlinear.reglossing import ask_to_regloss
from harrisgui.views.tabs.interlinear.text import MEANINGS, InterlinearText
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    button,
    column,
    counted,
    described,
    frame,
    growing,
    literal,
    tool_strip,
)

_LEAST_LIKELY = 0.001
_NOTHING_GLOSSED = "Nothing is glossed yet. Press E to gloss this word, or import a glossed text."

_SUGGESTED = "Glosses in purple italics come from the translations. A approves one."


class GlossesView(QueueView[GlossedCorpus, GlossedWord | None]):
    name = "glosses"
    answers = ("Approve", "No gloss")
    first_step = (
        "Press A if the highlighted guess is right, or E to type its morphs "
        "and glosses. Each answer improves the other guesses."
    )
    no_items = "No word is left to gloss."
    columns = Columns("Word")
    queue_width = 330
    queue: GlossQueue

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.text = self.glossed = InterlinearText(session)
        self.choices = choices.Choices("Analyses", self.look, row_height=1.45)
        self.watch.near = lambda: self.glossed.position[0]
        self.completer = Completer(self.choices)
        self._offered: list[Analysis] = []
        self._lit = ""  # the current word's gloss, which is looked for in the translations
        self._approved: Word | None = None  # last, and so what can be repeated
        self.panel.model.meanings = MEANINGS
        self.everywhere = button(
            "",
            self.repeat_everywhere,
            tip="Approve that analysis for every occurrence that is still a guess",
        )
        self.for_all = described(
            QCheckBox(),
            "For every occurrence",
            "An answer holds for every occurrence of the word that is still a guess",
        )
        self.for_all.setChecked(True)
        self.for_all.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        session.scheduler.watch(GLOSS_PROGRESS, self)  # for the status bar
        self.problems = button("", self.show_problems, "link")
        strip = tool_strip(
            button("Edit  E", self.edit, tip="Type the word's morphs and glosses"),
            button("Translate  T", self.translate, tip="Type the line's translation"),
            self.for_all,
            self.everywhere,
            self.notice,
            self.problems,
            button(
                "Copy as example",
                self.copy_example,
                tip="The selected lines, for a word processor. Shift+click selects more.",
            ),
            button("LaTeX", self.copy_latex, tip="Copy the selected lines for the package gb4e"),
        )
        self.assemble(frame(column(strip, growing(self.glossed), gap=0)), self.choices)
        for name, sizes in {"lower": [440, 560], "right": [520, 220]}.items():
            for panes in self.findChildren(QSplitter, f"{self.saved_name} {name}"):
                panes.setSizes(sizes)
        self.completer.attach(self.card.editor)
        self.card.edit_ended.connect(self._end_typing)
        self.glossed.extended.connect(self.select_up_to)
        self.choices.clicked.connect(lambda index: self._choose(index.row()))
        self.concordance.lines.find_lit = self._find_lit
        self.concordance.visited.connect(lambda start, _: self.pick_at(start))
        self.panel.table.selectionModel().selectionChanged.connect(self._show_selection)
        session.lexicon_changed.connect(self._follow_decisions)
        self.for_all.toggled.connect(self._show_reach)
        self.panel.order.on_change(self._show_reach)
        self.panel.moved.connect(self._show_reach)
        self._show_strip()

    @property
    def word(self) -> GlossedWord | None:
        item, words = self.panel.table.current, self.found
        return words.word_of(item, self.session.lexicon) if item and words else None

    def shown_proposals(
        self, items: Sequence[Item], status: Status
    ) -> dict[Item, GlossedWord | None]:
        if status == Status.ACCEPTED and len(items) == 1 and (word := self.word):
            self._approved = Word(word.form, word.analysis)
        return {}

    def accept(self) -> None:
        """A guess that lacks a gloss is one to be typed."""
        word = self.word
        is_blank = word and (not word.analysis or (word.is_guess and word.analysis.has_gaps))
        if self.card.submit_edit():
            return
        if is_blank and len(self.panel.selection()) == 1:
            self.edit()
            self.session.said.emit("A gloss is missing, so there is nothing to save yet.")
        else:
            super().accept()

    def show_result(self, found: GlossedCorpus | None) -> None:
        self.glossed.show_glosses(found.glossing if found else None)
        self.concordance.want_translations(bool(found and found.glossing.suggestions))
        self._show_strip()
        self._show_analyses()

    def show_evidence(self, item: Item | None) -> None:
        if (word := self.word) and self.found:
            self.lookup.stay_at = word.start
            if self.glossed.current != (word.start, word.end):
                self.glossed.show_span(word.start, word.end)
        else:
            self.glossed.current = None
        self._show_analyses()

    def pick_at(self, offset: int) -> None:
        item, current = self.found.item_at(offset) if self.found else None, self.panel.table.current
        if item and not (current and item.key == current.key):
            self.panel.return_to(item)

    def select_up_to(self, offset: int) -> None:
        item, table = self.found.item_at(offset) if self.found else None, self.panel.table
        if item and (at := table.queue.items.row_of(item)) is not None:
            rows = QItemSelection(table.currentIndex(), table.queue.index(at, 0))
            flag = QItemSelectionModel.SelectionFlag
            table.selectionModel().select(rows, flag.ClearAndSelect | flag.Rows)

    def visit(self, form: str, offset: int) -> None:
        self.when_found(partial(self.pick_at, offset))

    def reveal(self, form: str) -> None:
        """Its first occurrence that is still a guess, if there is one."""

        def go() -> None:
            if (words := self.found) and not (self.word and self.word.form == form):
                guessed = words.open_starts(form, self.session.lexicon)
                if starts := guessed or words.occurrences(form).starts[:1].tolist():
                    self.pick_at(starts[0])

        self.when_found(go)

    def offers(self) -> Offers:
        return super().offers() | {
            "pick": self.pick,
            "edit": self.edit,
            "repeat_everywhere": self.repeat_everywhere,
            "regloss_word": self.regloss_word,
            "rename_gloss": self.rename_gloss,
            "toggle_pos": self.glossed.toggle_pos,
            "translate": self.translate,
            "copy_example": self.copy_example,
            "copy_latex": self.copy_latex,
        }

    def pick(self, choice: int) -> None:
        if choice < len(self._offered) and (word := self.word) and (words := self.found):
            analysis = self._offered[choice]
            if not analysis.has_gaps:
                self.commit(partial(self._approval, self.queue, words, word, analysis))
            else:
                self.edit(analysis)

    def edit(self, analysis: Analysis | None = None) -> None:
        if not (word := self.word) or not (words := self.found):
            return
        known, typed = words.known_morphs, typed_analysis(analysis or word.analysis, word.form)
        self.begin_edit(
            typed,
            "Morphs, a space, glosses. Tab completes.",
            lambda now, text: self._approval(
                self.queue, words, word, known.read(text, word.form), now
            ),
        )
        translation = self.session.sentence_at(word.start).translation
        suggestions = words.glossing.suggestions
        self.completer.known = known
        self.completer.suggested = suggestions.glosses_for(word.start, word.form, translation)
        # What wants typing is a gap, or else the gloss that was only suggested.
        wanted = word.stem_gloss if word.is_suggested and not analysis and "?" not in typed else "?"
        if (gap := typed.find(wanted, typed.find(" "))) > 0:
            self.card.editor.setSelection(gap, len(wanted))
        self.completer.offer()

    def translate(self) -> None:
        if (word := self.word) and self.found:
            glossing = self.found.glossing
            number = glossing.number_at(word.start)
            self.begin_edit(
                glossing.line(number, self.session.lexicon).sentence.translation,
                "The translation of this line.",
                lambda now, text: translate_line(now, glossing.line_span(number), text),
                advance=False,
            )

    def repeat_everywhere(self) -> None:
        if not (words := self.found) or not (last := self._approved) or not self._others():
            self.session.said.emit(
                "Approve a word first; this repeats that at its other occurrences."
            )
            return

        def build(now: Project) -> Step:
            return gloss_words(now, words.everywhere(now.lexicon, last))

        def done() -> None:
            self.session.say_saved()
            if (item := self.panel.table.current) and not self.panel.is_open(item):
                self.panel.advance(past_decided=True)

        self.session.decide(build, self._others(), done)

    def regloss_word(self) -> None:
        if (word := self.word) and self.found:
            ask_to_regloss(self.session, self, word, self.found.known_morphs)

    def rename_gloss(self) -> None:
        morphs = word.analysis.morphs if (word := self.word) and word.analysis else ()
        ask_to_rename(self.session, self, morphs[-1].gloss if morphs else "")

    def copy_example(self) -> None:
        self._copy(examples.plain_examples, examples.html_examples)

    def copy_latex(self) -> None:
        self._copy(examples.latex_examples)

    def show_problems(self) -> None:
        ProblemsDialog(self, self.found.problems if self.found else []).open()

    def _copy(self, plain: examples.Writer, html: examples.Writer | None = None) -> None:
        if not self.found or not (items := self.panel.selection()):
            return
        sentences = list(map(sentence_of, self.found.lines_of(items, self.session.lexicon)))
        data = QMimeData()
        data.setText("\n".join(plain(sentences)) + "\n")
        if html:
            data.setHtml('<meta charset="utf-8">' + "\n".join(html(sentences)))
        QApplication.clipboard().setMimeData(data)
        guesses = sum(word.is_guess for each in sentences for word in each.words)
        doubt = f", with {counted(guesses, 'guess', 'guesses')} to check" * bool(guesses)
        self.session.said.emit(f"Copied {counted(len(sentences), 'line')}{doubt}.")

    def _approval(
        self,
        queue: GlossQueue,
        words: GlossedCorpus,
        word: GlossedWord,
        analysis: Analysis,
        project: Project,
    ) -> Step:
        is_kept = bool(word.analysis and word.analysis.lines == analysis.lines)
        self._approved = approved = Word(word.form, word.analysis if is_kept else analysis)
        shown = Shown(METHOD, None, is_kept if word.is_guess else None)
        answer = project.corpus.span(word.start, word.end), approved, shown
        return queue.glossing_step(project, words, [answer])

    def _show_reach(self) -> None:
        """In the informative order a row stands for a word, and otherwise for one occurrence."""
        is_by_word = self.panel.order.value in INFORMATIVE
        item, words = self.panel.table.current, self.found
        self.queue = GlossQueue(is_by_word and self.for_all.isChecked())
        self.for_all.setVisible(is_by_word)
        if is_by_word:
            count = len(words.open_starts(item.form, self.session.lexicon)) if item and words else 0
            self.for_all.setText(f"Answer for all {count:,}" if count > 1 else "Answer for all")

    def _find_lit(self, start: int, end: int, translation: str) -> list[Extent]:
        if not self.found:
            return []
        glossing, suggestions = self.found.glossing, self.found.glossing.suggestions
        said = suggestions.rendering(start, glossing.corpus.text[start:end], translation, self._lit)
        return suggestions.places_of(said, translation)

    def _choose(self, row: int) -> None:
        (self.completer.take if self.completer.known else self.pick)(row)

    def _end_typing(self) -> None:
        self.completer.known = None
        self._show_analyses()

    def _show_analyses(self) -> None:
        if self.completer.known:
            return
        word, guesses = self.word, list[Guess]()
        self._lit = word.stem_gloss if word else ""
        self.concordance.table.viewport().update()
        if word and self.found:
            guesses = self.found.ranked(word)
        guesses = [
            e for at, e in enumerate(guesses) if not at or e.times or e.probability > _LEAST_LIKELY
        ]
        self._offered = [guess.analysis for guess in guesses[: choices.KEYS]]
        rows = [
            choices.RankedRow(
                [(analysis.gloss_line, False)],
                f"{probability:.2f}" if probability else "",
                analysis.morph_line
                + f"   {times:,} ×" * bool(times)
                + "   from the translations" * is_suggested,
                is_chosen=bool(not at and word and word.status == Status.ACCEPTED),
            )
            for at, (analysis, probability, times, is_suggested) in enumerate(
                guesses[: choices.KEYS]
            )
        ]
        self.choices.show_analyses(rows)

    def _show_selection(self) -> None:
        words, items = self.found, self.panel.selection()
        self.glossed.show_selection(
            {words.extent(item)[0] for item in items[:2000]} if words else ()
        )

    def _others(self) -> int:
        words, last = self.found, self._approved
        return len(words.open_starts(last.form, self.session.lexicon)) if words and last else 0

    def _show_strip(self) -> None:
        self._show_reach()
        others, words = self._others(), self.found
        self.everywhere.setVisible(others > 0)
        if others and self._approved:
            what = named([self._approved.form])
            self.everywhere.setText(literal(f"The same for {others:,} more {what}  O"))
        problems = len(words.problems) if words else 0
        self.problems.setVisible(problems > 0)
        self.problems.setText(f"Not lined up: {counted(problems, 'sentence')}")
        if not words or words.glossing.glosser.seen:
            self.show_notice("")
        else:
            self.show_notice(_SUGGESTED if words.glossing.suggestions else _NOTHING_GLOSSED)

    def _follow_decisions(self) -> None:
        if self.session.project.redoable:  # what was undone is not to be repeated
            self._approved = None
        self._show_analyses()
        self._show_strip()
