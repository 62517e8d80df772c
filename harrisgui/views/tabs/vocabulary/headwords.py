"""Are these the forms of one word? The evidence is other words that inflect in the same way."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.headwords import analysis as headwords
from harrisgui.project.analyses.headwords.analysis import ChosenParadigm, Headwords, Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import FormRow, paradigm_rows
from harrisgui.project.review.queue import Item
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.queue_view import Build
from harrisgui.views.tabs.vocabulary.paradigm_view import Gathering

if TYPE_CHECKING:
    from harrisgui.views.tabs.words.tab import WordsTab


class HeadwordQueue(Gathering[Headwords]):
    title = "Headwords"
    kind = headwords.KIND
    answers = ("One word", "Break up")
    orders = headwords.ORDERS
    doing = "Gathering forms"
    questions = (Question.HEADWORD, Question.APART)
    columns = ("Headword", "", 50, "", "")

    def __init__(self, tab: "WordsTab") -> None:
        super().__init__(tab, with_parallels=True)
        self.heading.setText(
            "Its forms, how often they occur and how surely they belong, "
            "beside other words that inflect in the same way"
        )
        self.lay_out(self.table)

    @staticmethod
    def status_of(lexicon: Lexicon, item: Item) -> str:
        return headwords.headword_status(lexicon, item)

    @staticmethod
    def analyse(
        tokens: Tokens,
        settings: Settings,
        lexicon: Lexicon,
        earlier: Headwords | None,
        progress: Progress,
    ) -> tuple[Headwords, Changes]:
        found = headwords.analyse_headwords(tokens, settings, lexicon, earlier, progress)
        return found.prepared(), headwords.changed_headwords(earlier or found, found)

    def count(self, form: str) -> int:
        return self.found.words.tokens.count(form) if self.found else 0

    def lines_of(self, paradigm: Paradigm) -> Callable[[], list[FormRow]]:
        assert self.found
        return partial(paradigm_rows, self.found, paradigm)

    def step(self, settled: Sequence[ChosenParadigm], status: Status) -> Build:
        dropped = self.found.dropped if self.found else {}
        return lambda project: headwords.judge_headwords(project, settled, status, dropped)

    def pick_at(self, offset: int) -> bool:
        if self.found and (token := self.found.words.tokens.at(offset)) is not None:
            tokens = self.found.words.tokens
            if paradigm := self.found.paradigm_of(tokens.forms[tokens.types[token]]):
                self.tab.stay_at(int(tokens.starts[token]))
                self.go_to(headwords.headword_item(self.found, paradigm))
        return True

    def supply(self, found: Headwords) -> None:
        method = found.words.tokens.units.orthography, found.language
        items = partial(headwords.headword_items, found)
        self.list_items(items, "There are no words.", method)
