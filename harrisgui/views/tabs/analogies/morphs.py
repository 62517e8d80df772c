"""What are this word's morphs? The evidence is its analogies."""

from collections.abc import Sequence

from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.project.analyses.morphs.analysis import Factorized
from harrisgui.project.analyses.morphs.queue import MorphQueue
from harrisgui.project.review.items import Item
from harrisgui.project.review.typed_morphs import marked_affixes, parse_morphs, typed_morphs
from harrisgui.project.store.project import Project
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.review.queue_view import Build
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.analogies.evidence import WordEvidence
from harrisgui.views.tabs.analogies.with_controls import ViewWithControls
from harrisgui.views.widgets.actions import Offers


class MorphsView(ViewWithControls[Factorized, list[str]]):
    name = "morphs"
    answers = ("Accept", "No parts")
    first_step = (
        "Press A if the first row is right. If not, press a digit, or click "
        "the word to cut it. A hundred answers mend most of the rest."
    )
    columns = Columns("Form", "", 0, "Confidence", "The probability that all its cuts are right")

    def __init__(self, session: Session) -> None:
        self.evidence = WordEvidence(session)
        super().__init__(session, self.evidence)
        self.evidence.choices.doubleClicked.connect(lambda _: self._choose(self.evidence.pieces()))
        session.settings_changed.connect(self.outdate)

    def show_result(self, found: Factorized | None) -> None:
        if found:
            self.show_words(found.analysis.words)

    def show_evidence(self, item: Item | None) -> None:
        self.evidence.show_word(self.found, item.form if item else "")

    def shown_proposals(self, items: Sequence[Item], status: Status) -> dict[Item, list[str]]:
        word, pieces = self.evidence.word, self.evidence.pieces()
        return {item: pieces for item in items if pieces and item.form == word}

    def offers(self) -> Offers:
        word = self.evidence.cut_word
        return super().offers() | {
            "edit": self.edit,
            "pick": self.pick,
            "move_caret": word.move_caret,
            "toggle_cut": word.toggle,
        }

    def pick(self, choice: int) -> None:
        self._choose(self.evidence.pieces(choice))

    def edit(self) -> None:
        if item := self.panel.table.current:
            self.begin_edit(
                typed_morphs(self.evidence.pieces() or [item.form]),
                "Put - or + between the morphs.",
                lambda now, typed: self._typed(now, item, typed),
            )

    def _typed(self, project: Project, item: Item, typed: str) -> Step:
        assert self.found is not None
        chosen = [(item._replace(confidence=None), parse_morphs(item.form, typed))]
        stated = marked_affixes(item.form, typed)
        return MorphQueue().step(project, self.found, chosen, Status.ACCEPTED, stated)

    def _choose(self, pieces: list[str] | None) -> None:
        if pieces and (item := self.panel.table.current):
            self.commit(self._analysed(item, pieces))

    def _analysed(self, item: Item, pieces: list[str]) -> Build:
        """The item's confidence is that of other cuts."""
        return self.accepting(item._replace(confidence=None), pieces)
