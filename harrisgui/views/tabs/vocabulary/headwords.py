"""Are these the forms of one word? The evidence is other words that inflect in the same way."""

from collections.abc import Callable
from functools import partial

from harrisgui.project.analyses.headwords.analysis import Headwords, Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import FormRow, paradigm_rows
from harrisgui.project.analyses.headwords.queue import headword_item
from harrisgui.project.review.items import Item
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.vocabulary.paradigm_view import ParadigmView


class HeadwordsView(ParadigmView[Headwords]):
    name = "headwords"
    answers = ("One word", "Break up")
    first_step = (
        "Are these the forms of one word? Untick any that is not, "
        "by its digit, and press A. Each answer teaches the analysis."
    )
    columns = Columns("Headword")

    def __init__(self, session: Session) -> None:
        super().__init__(session, with_parallels=True)
        self.heading.setText(
            "Its forms, how often they occur and how surely they belong, "
            "beside other words that inflect in the same way"
        )
        self.lay_out(self.table)

    def item_of(self, found: Headwords, paradigm: Paradigm) -> Item:
        return headword_item(found, paradigm)

    def count(self, form: str) -> int:
        return self.found.words.tokens.count(form) if self.found else 0

    def lines_of(self, paradigm: Paradigm) -> Callable[[], list[FormRow]]:
        assert self.found
        return partial(paradigm_rows, self.found, paradigm)
