"""Are these two spellings of one word? The evidence is their lines, side by side."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.project.analyses.spellings.analysis import BETWEEN, Pair, Spellings, change_text
from harrisgui.project.analyses.spellings.evidence import about_pair, about_spelling
from harrisgui.project.analyses.spellings.queue import pair_item
from harrisgui.project.analyses.spellings.steps import (
    Respelling,
    correct_spellings,
    judge_spellings,
    respelling,
    spell_both,
    typed_pair,
)
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.review.items import Item
from harrisgui.project.store.changes import Change
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.question import ask, ask_for_text, if_meant
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.vocabulary.change_dialog import ChangeDialog
from harrisgui.views.tabs.vocabulary.spelling_side import SpellingSide
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    ElidedLabel,
    button,
    column,
    counted,
    frame,
    growing,
    label,
    plain,
    row,
    tool_strip,
)
from harrisgui.views.widgets.virtual_table import TextTable


class SpellingsView(QueueView[Spellings, Pair]):
    name = "spellings"
    answers = ("One word", "Two words")
    first_step = (
        "Are these two spellings of one word? Press A if so, and R if not. "
        "Each answer teaches which changes matter."
    )
    no_items = "No two words are spelt nearly alike. + adds a pair of your own."
    columns = Columns("Spelling", "Of", 130)
    shows_any_word = False
    can_mark_unwanted = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.pair: Pair | None = None  # the current item's, as the user has turned it
        self._item: Item | None = None
        self.spellings = SpellingSide(session, 1), SpellingSide(session, 2)
        for at, side in enumerate(self.spellings):
            side.chosen.connect(partial(self.prefer, at))
            side.visited.connect(lambda offset, own=side: self.place_wanted.emit(own.form, offset))
            side.table.setFocusProxy(self.panel)
        self.change, self.remark = label(tip="The change"), ElidedLabel("muted")
        self.list_button = button("All with this change…  L", self.list_change, "link")
        self.correct_button = button(
            "Correct the texts  K",
            self.correct,
            "link",
            "Makes them one word, and respells it in the texts. Your files are not changed.",
        )
        columns = {"Changes learnt": 0, "Same": 52, "Not": 44, "Open": 52}
        self.learnt = TextTable("Changes learnt", self.look, columns)
        self.learnt.setToolTip(plain("Click a change to see all its open pairs"))
        self.learnt.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.learnt.clicked.connect(lambda at: self._list_learnt(at.row()))
        strip = tool_strip(self.change, growing(self.remark), self.list_button, self.correct_button)
        sides = row(*map(growing, self.spellings), gap=0)
        # A key must mean the spelling that the user has seen preferred.
        self.panel.stands_still = self.panel.is_open
        session.lexicon_changed.connect(self._show_pair)
        self.look.changed.connect(self._show_pair)
        self.assemble(frame(column(strip, growing(frame(sides)), gap=0)), self.learnt)

    def show_result(self, found: Spellings | None) -> None:
        rows = [(change_text(each.edits), *each[2:]) for each in (found.learnt if found else ())]
        self.learnt.show_rows(rows, "The changes that you answer about are counted here.")

    def show_evidence(self, item: Item | None) -> None:
        found, session, before = self.found, self.session, self._item
        self._item = item if found else None
        if not (item and found):
            self.pair = None
            session.jobs.cancel(self.change)
            self._show_lines([NOWHERE, NOWHERE])
            return self._show_pair()
        is_another = not before or before.key != item.key
        if is_another or not self.panel.is_open(item):
            self.pair = self.queue.proposal(found, session.lexicon, item)
        self._show_pair()
        inputs, forms = session.inputs, [side.form for side in self.spellings]

        def lines(progress: Progress) -> list[Occurrences]:
            every = (found.occurrences([form]) for form in forms)
            return [each[inputs.result(CHOSEN).holds(each.starts)] for each in every]

        blank = partial(self._show_lines, [NOWHERE, NOWHERE]) if is_another else None
        return session.jobs.start(self.change, lines, self._show_lines, meanwhile=blank)

    def shown_proposals(self, items: Sequence[Item], status: Status) -> dict[Item, Pair]:
        shown = self._item and self._item.key
        return {item: self.pair for item in items if self.pair and item.key == shown}

    def show_change(self, change: Change) -> None:
        variant, _, preferred = change.form.partition(BETWEEN)
        if self.found:
            self.panel.return_to(pair_item(self.found, Pair(variant, preferred)))

    def offers(self) -> Offers:
        return super().offers() | {
            "edit": self.edit,
            "add_form": self.add_pair,
            "pick": self.pick,
            "move_caret": lambda step: self.prefer(int(step > 0)),
            "correct_spelling": self.correct,
            "list_change": self.list_change,
        }

    def prefer(self, side: int) -> None:
        if self.pair and self.pair.variant == self.spellings[side].form:
            self.pair = self.pair.turned
            self._show_pair()

    def pick(self, side: int) -> None:
        if side < len(self.spellings):
            self.prefer(side)
            self.accept()

    def edit(self) -> None:
        if pair := self.pair:
            advice = "Type the spelling that both go under, which need not occur."
            self.begin_edit(pair.preferred, advice, lambda now, typed: spell_both(now, pair, typed))

    def add_pair(self) -> None:
        def take(typed: str) -> None:
            def build(project: Project) -> Step:
                assert found
                return judge_spellings(project, [typed_pair(found, typed)], Status.ACCEPTED, False)

            self.session.decide(build, then=self.session.say_saved)

        if found := self.found:
            name = "A spelling, a space, and the one that you prefer"
            ask_for_text(self, "Add a pair of spellings", name, "One word", take)

    def correct(self) -> None:
        if found := self.found:
            items, lexicon = self.panel.selection(), self.session.lexicon
            shown = self.shown_proposals(items, Status.ACCEPTED)
            pairs = [shown.get(e) or self.queue.proposal(found, lexicon, e) for e in items]
            if_meant(self, Status.ACCEPTED, len(pairs), lambda: self._correct(pairs))

    def list_change(self, pair: Pair | None = None) -> None:
        found, session = self.found, self.session
        if not (found and (pair := pair or self.pair)):
            return

        def arrived(pairs: list[Pair]) -> None:
            if pairs and self.found and self.found.survey is found.survey:
                ChangeDialog(session, self, found, pairs, self._answer_all).open()
            else:
                session.said.emit("No open pair has this change.")

        inputs = session.inputs  # which know the answers that `found` may not have learnt yet
        session.jobs.start(
            self.list_button,
            lambda _: inputs.result(self.queue.analyser).with_change_of(pair),
            arrived,
        )

    def _list_learnt(self, at: int) -> None:
        if self.found:
            self.list_change(self.found.learnt[at].example)

    def _answer_all(self, pairs: list[Pair], status: Status, corrects: bool) -> None:
        if corrects:
            self._correct(pairs)
        else:
            build = partial(judge_spellings, pairs=pairs, status=status, are_proposals=False)
            self.session.decide(build, len(pairs), self._go_on)

    def _correct(self, pairs: Sequence[Pair]) -> None:
        found, session = self.found, self.session
        if not (found and pairs):
            return
        project, inputs = session.project, session.inputs

        def arrived(planned: Respelling) -> None:
            build = partial(correct_spellings, pairs=pairs, corrections=planned.corrections)
            save = partial(
                session.decide, build, len(pairs) + len(planned.corrections), self._go_on
            )
            if planned.left:
                told = (
                    f"{counted(planned.left, 'gloss or decision', 'glosses or decisions')}"
                    " about these words as they are now spelt would no longer apply. A makes them "
                    "one word and leaves the texts as they are."
                )
                ask(
                    self,
                    f"Correct {counted(len(planned.corrections), 'line')}?",
                    told,
                    "Correct",
                    save,
                )
            else:
                save()

        # Under a key of its own, so that a second correction does not cancel the first.
        session.jobs.start(
            (self, *pairs),
            lambda _: respelling(project, inputs, found, pairs),
            arrived,
            "Correcting",
        )

    def _go_on(self) -> None:
        self.session.say_saved()
        self.panel.start_afresh()

    def _show_pair(self) -> None:
        found, item, pair, lexicon = self.found, self._item, self.pair, self.session.lexicon
        for each in (self.list_button, self.correct_button):
            each.setEnabled(pair is not None)
        if not (found and item and pair):
            for side in self.spellings:
                side.show_spelling("", "", "", False)
            self.change.clear()
            self.remark.clear()
            return
        key = found.orthography.folded
        forms = pair[:2] if key(pair.variant) == key(item.form) else pair.turned[:2]
        for side, form, other in zip(self.spellings, forms, forms[::-1], strict=True):
            side.show_spelling(
                form, other, about_spelling(found, lexicon, form), form == pair.preferred
            )
        self.change.setFont(self.look.text_font(1.2, bold=True))
        self.change.setText(change_text(found.edits(pair)))
        self.remark.setText(about_pair(found, lexicon, pair))
        self.remark.setToolTip(plain(self.remark.text()) if self.remark.text() else "")

    def _show_lines(self, found: Sequence[Occurrences]) -> None:
        for side, own in zip(self.spellings, found, strict=True):
            side.show_lines(own)
