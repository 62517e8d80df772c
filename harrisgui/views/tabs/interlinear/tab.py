"""Is this the word's gloss? The evidence is the running text, as it has been glossed so far."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QMimeData
from PySide6.QtWidgets import QApplication, QSplitter

from harrisgui.corpus.interlinear.glossed import Analysis, Word
from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.glosses.glosser import Guess
from harrisgui.lexicon.formats.interlinear import examples
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.glossing import METHOD, GlossedWord, gloss_corpus
from harrisgui.project.analyses.glosses.queue import (
    ORDERS,
    GlossQueue,
    changed_glosses,
    gloss_status,
    judge_glosses,
)
from harrisgui.project.analyses.glosses.steps import gloss_words, translate_line
from harrisgui.project.exchange.interlinear import sentence_of
from harrisgui.project.review.draft import Shown, named
from harrisgui.project.review.queue import Item
from harrisgui.project.review.typed_glosses import typed_analysis
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress
from harrisgui.views.review import choices
from harrisgui.views.review.queue_view import Build, ReviewTab
from harrisgui.views.session.derived import Derived
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.interlinear.completion import Completer
from harrisgui.views.tabs.interlinear.problems import ProblemsDialog
from harrisgui.views.tabs.interlinear.text import MEANINGS, InterlinearText
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    button,
    column,
    counted,
    frame,
    growing,
    literal,
    tool_strip,
)

_AFTER_A_PAUSE_MS = 900  # an approval teaches little, and the next key should not wait for it
_LEAST_LIKELY = 0.001
_FIRST_STEP = "Nothing is glossed yet. Press E to gloss this word, or import a glossed text."
_Result = tuple[GlossQueue, Changes]


class InterlinearTab(ReviewTab):
    orders = ORDERS
    answers = ("Approve", "No gloss")
    queue_width = 330

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.text = self.glossed = InterlinearText(session)
        self.choices = choices.Choices("Analyses", self.look, row_height=1.45)
        self.analysis: Derived[_Result] = Derived(session, "Glossing", self._arrived)
        self.completer = Completer(self.choices)
        self._offered: list[Analysis] = []
        self._approved: Word | None = None  # last, and so what can be repeated
        self._has_corrected = True
        self._wanted: Callable[[], object] | None = None  # a place, until the glosses are there
        self.queue.model.meanings = MEANINGS
        self.use_columns("Word", "", 0, "", "")
        self.everywhere = button(
            "",
            self.repeat_everywhere,
            tip="Approve that analysis for every occurrence that is still a guess",
        )
        self.problems = button("", self.show_problems, "link")
        strip = tool_strip(
            button("Edit  E", self.edit, tip="Type the word's morphs and glosses"),
            button("Translate  T", self.translate, tip="Type the line's translation"),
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
        self.assemble(
            "interlinear", frame(column(strip, growing(self.glossed), gap=0)), self.choices
        )
        for name, sizes in {"lower": [440, 560], "right": [520, 220]}.items():
            for each in self.findChildren(QSplitter, f"interlinear {name}"):
                each.setSizes(sizes)
        self.completer.attach(self.card.editor)
        self.feedback.follow(Question.ANALYSIS)
        self.card.edit_ended.connect(self._end_typing)
        self.glossed.extended.connect(self.select_up_to)
        self.choices.clicked.connect(lambda index: self._choose(index.row()))
        self.concordance.visited.connect(lambda start, _: self.pick_at(start))
        self.queue.table.selectionModel().selectionChanged.connect(self._show_selection)
        session.lexicon_changed.connect(self._follow_decisions)
        self._show_strip()

    @property
    def words(self) -> GlossQueue | None:
        result = self.analysis.result
        return (
            result[0]
            if result and result[0].glossing.corpus is self.session.project.corpus
            else None
        )

    @property
    def word(self) -> GlossedWord | None:
        item, words = self.queue.table.current, self.words
        return words.word_of(item, self.session.lexicon) if item and words else None

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        return gloss_status(lexicon, item)

    def judgement(self, items: Sequence[Item], status: Status) -> Build:
        words = self.words
        assert words
        if status == Status.ACCEPTED and len(items) == 1 and (word := self.word):
            self._approved = Word(word.form, word.analysis)
        self._has_corrected |= status != Status.ACCEPTED
        return lambda now: judge_glosses(now, words, items, status)

    def accept(self) -> None:
        """A guess that lacks a gloss is one to be typed."""
        word = self.word
        is_blank = word and (not word.analysis or (word.is_guess and word.analysis.has_gaps))
        if self.card.submit_edit():
            return
        if is_blank and len(self.queue.selection()) == 1:
            self.edit()
            self.session.said.emit("A gloss is missing, so there is nothing to save yet.")
        else:
            super().accept()

    def refresh(self) -> None:
        if (found := self.session.words) is None:
            self.analysis.clear()
            return self._arrived()
        tokens, lexicon, settings = found.tokens, self.session.lexicon, self.session.settings
        earlier, offset = self.words, self.glossed.position[0]

        def work(progress: Progress) -> _Result:
            words = GlossQueue(gloss_corpus(tokens, settings, lexicon, progress), earlier)
            return words, changed_glosses(earlier, words, offset, progress)

        self._has_corrected = False
        return self.analysis.update((tokens, lexicon.revision), work)

    def finder(self, item: Item) -> Callable[[Tokens], Occurrences]:
        words = self.words
        return lambda _: words.occurrences(item.form) if words else NOWHERE

    def show_evidence(self, item: Item | None) -> None:
        if (word := self.word) and self.words:
            self._picked_offset = word.start
            if self.glossed.current != (word.start, word.end):
                self.glossed.show_span(word.start, word.end)
        else:
            self.glossed.current = None
        self._show_analyses()

    def pick_at(self, offset: int) -> None:
        item, current = self.words.item_at(offset) if self.words else None, self.queue.table.current
        if item and not (current and item.key == current.key):
            self.queue.return_to(item)

    def select_up_to(self, offset: int) -> None:
        item, table = self.words.item_at(offset) if self.words else None, self.queue.table
        if item and (at := table.queue.row_of(item)) is not None:
            rows = QItemSelection(table.currentIndex(), table.queue.index(at, 0))
            flag = QItemSelectionModel.SelectionFlag
            table.selectionModel().select(rows, flag.ClearAndSelect | flag.Rows)

    def visit(self, form: str, offset: int) -> None:
        self._wanted = None if self.words else partial(self.visit, form, offset)
        self.pick_at(offset)

    def reveal(self, form: str) -> None:
        """Its first occurrence that is still a guess, if there is one."""
        self._wanted = None if self.words else partial(self.reveal, form)
        if (words := self.words) and not (self.word and self.word.form == form):
            starts = (
                words.open_starts(form, self.session.lexicon)
                or words.occurrences(form).starts[:1].tolist()
            )
            if starts:
                self.pick_at(starts[0])

    def offers(self) -> Offers:
        return super().offers() | {
            "pick": self.pick,
            "edit": self.edit,
            "repeat_everywhere": self.repeat_everywhere,
            "translate": self.translate,
            "copy_example": self.copy_example,
            "copy_latex": self.copy_latex,
        }

    def pick(self, choice: int) -> None:
        if choice < len(self._offered) and (word := self.word):
            analysis = self._offered[choice]
            if not analysis.has_gaps:
                self.commit(lambda now: self._approval(now, word, analysis))
            else:
                self.edit(analysis)

    def edit(self, analysis: Analysis | None = None) -> None:
        if not (word := self.word) or not (words := self.words):
            return
        known, typed = words.known_morphs, typed_analysis(analysis or word.analysis, word.form)
        self.begin_edit(
            typed,
            "Morphs, a space, glosses. Tab completes.",
            lambda now, text: self._approval(now, word, known.read(text)),
        )
        self.completer.known = known
        if (gap := typed.find("?", typed.find(" "))) > 0:  # which is what wants typing
            self.card.editor.setSelection(gap, 1)
        self.completer.offer()

    def translate(self) -> None:
        if (word := self.word) and self.words:
            glossing = self.words.glossing
            number = glossing.number_at(word.start)
            self.begin_edit(
                glossing.line(number, self.session.lexicon).sentence.translation,
                "The translation of this line.",
                lambda now, text: translate_line(now, glossing.line_span(number), text),
                advance=False,
            )

    def repeat_everywhere(self) -> None:
        if not (words := self.words) or not (last := self._approved) or not self._others():
            self.session.said.emit(
                "Approve a word first; this repeats that at its other occurrences."
            )
            return

        def build(now: Project) -> Step:
            return words.approval_everywhere(now, last)

        def done() -> None:
            self.session.say_saved()
            if (item := self.queue.table.current) and not self.queue.is_open(item):
                self.queue.advance(past_decided=True)

        self._has_corrected = True
        self.session.decide(build, self._others(), done)

    def copy_example(self) -> None:
        self._copy(examples.plain_examples, examples.html_examples)

    def copy_latex(self) -> None:
        self._copy(examples.latex_examples)

    def show_problems(self) -> None:
        ProblemsDialog(self, self.words.problems if self.words else []).open()

    def _copy(self, plain: examples.Writer, html: examples.Writer | None = None) -> None:
        if not self.words or not (items := self.queue.selection()):
            return
        sentences = list(map(sentence_of, self.words.lines_of(items, self.session.lexicon)))
        data = QMimeData()
        data.setText("\n".join(plain(sentences)) + "\n")
        if html:
            data.setHtml('<meta charset="utf-8">' + "\n".join(html(sentences)))
        QApplication.clipboard().setMimeData(data)
        guesses = sum(word.is_guess for each in sentences for word in each.words)
        doubt = f", with {counted(guesses, 'guess', 'guesses')} to check" * bool(guesses)
        self.session.said.emit(f"Copied {counted(len(sentences), 'line')}{doubt}.")

    def _approval(self, project: Project, word: GlossedWord, analysis: Analysis) -> Step:
        is_kept = bool(word.analysis and word.analysis.lines == analysis.lines)
        self._approved = approved = Word(word.form, word.analysis if is_kept else analysis)
        self._has_corrected |= not is_kept
        shown = Shown(METHOD, None, is_kept if word.is_guess else None)
        return gloss_words(project, [(project.corpus.span(word.start, word.end), approved, shown)])

    def _choose(self, row: int) -> None:
        (self.completer.take if self.completer.known else self.pick)(row)

    def _end_typing(self) -> None:
        self.completer.known = None
        self._show_analyses()

    def _show_analyses(self) -> None:
        if self.completer.known:
            return
        word, guesses = self.word, list[Guess]()
        if word and self.words:
            guesses = self.words.ranked(word)
        guesses = [
            e for at, e in enumerate(guesses) if not at or e.times or e.probability > _LEAST_LIKELY
        ]
        self._offered = [each.analysis for each in guesses[: choices.KEYS]]
        rows = [
            choices.RankedRow(
                [(analysis.gloss_line, False)],
                f"{probability:.2f}" if probability else "",
                analysis.morph_line + f"   {times:,} ×" * bool(times),
                is_chosen=bool(not at and word and word.status == Status.ACCEPTED),
            )
            for at, (analysis, probability, times) in enumerate(guesses[: choices.KEYS])
        ]
        self.choices.show_analyses(rows)

    def _show_selection(self) -> None:
        words, items = self.words, self.queue.selection()
        self.glossed.show_selection(
            {words.extent(each)[0] for each in items[:2000]} if words else ()
        )

    def _others(self) -> int:
        words, last = self.words, self._approved
        return len(words.open_starts(last.form, self.session.lexicon)) if words and last else 0

    def _show_strip(self) -> None:
        others, words = self._others(), self.words
        self.everywhere.setVisible(others > 0)
        if others and self._approved:
            what = named([self._approved.form])
            self.everywhere.setText(literal(f"The same for {others:,} more {what}  O"))
        problems = len(words.problems) if words else 0
        self.problems.setVisible(problems > 0)
        self.problems.setText(f"Not lined up: {counted(problems, 'sentence')}")
        self.show_notice(_FIRST_STEP if words and not words.glossing.glosser.seen else "")

    def _follow_decisions(self) -> None:
        project = self.session.project
        if project.redoable:  # what was undone is not to be repeated
            self._approved = None
        self._show_analyses()
        self._show_strip()
        is_slight = (
            not (self._has_corrected or project.redoable)
            and project.undoable
            and project.undoable.description.startswith("gloss")
        )
        if is_slight:
            self.session.jobs.after((self, "soon"), _AFTER_A_PAUSE_MS, self.outdate)
        else:
            self.outdate_soon()

    def _arrived(self) -> None:
        words = self.words
        self.glossed.show_glosses(words.glossing if words else None)
        self._show_strip()
        if not words or not self.analysis.result:
            self.queue.supply(None, self.waiting_hint())
            return
        self.feedback.show_changes(self.analysis.result[1])
        self.queue.supply(words.items, "There are no words.", words.glossing.aligned)
        self._show_analyses()
        if wanted := self._wanted:
            wanted()
