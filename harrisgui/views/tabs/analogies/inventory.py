"""Is this a morph? The evidence is the words that hold it."""

from functools import partial

from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.project.analyses.morphs.inventory import Inventory
from harrisgui.project.review.items import Item
from harrisgui.project.review.morphs import retype_morph, written
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.analogies.with_controls import ViewWithControls
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import titled
from harrisgui.views.widgets.virtual_table import TextTable


class InventoryView(ViewWithControls[Inventory, Morph]):
    name = "inventory"
    answers = ("Accept", "Not a morph")
    first_step = "Is this a morph? Press A if so, and R if not. Each answer teaches the analysis."
    no_items = "No morphs were found."
    columns = Columns("Morph", "Type", 70)
    shows_any_word = False

    def __init__(self, session: Session) -> None:
        title, widths = "Words with this morph", {"Word": 240, "Count": 80, "Morphs": 0}
        self.members = TextTable(title, session.look, widths, (0, 2))
        super().__init__(session, titled(title, self.members))
        self.members.doubleClicked.connect(lambda at: self.reveal(at.siblingAtColumn(0).data()))
        session.settings_changed.connect(self._follow_method)

    def _follow_method(self) -> None:
        """Another method's search takes long, and meanwhile the old rows would pass for its own."""
        if self.found and self.found.method != self.session.settings.morph_method:
            self.watch.forget()
            self.outdate()

    def show_result(self, found: Inventory | None) -> None:
        if found:
            self.show_words(found.factorized.analysis.words)

    def show_evidence(self, item: Item | None) -> None:
        jobs, found, blank = self.session.jobs, self.found, partial(self.members.show_rows, [])
        if not (item and found):
            jobs.cancel(self.members)
            return blank()
        counts, pieces = found.factorized.analysis.counts, found.factorized.pieces

        def rows(progress: Progress) -> list[tuple[str, int, str]]:
            forms = found.words_with(item)
            return [
                (form, counts.get(form, 0), PLUS.join(pieces.get(form, ())))
                for form in paced(forms)
            ]

        return jobs.start(self.members, rows, self.members.show_rows, meanwhile=blank)

    def offers(self) -> Offers:
        return super().offers() | {"edit": self.edit}

    def edit(self) -> None:
        if item := self.panel.table.current:
            morph = Morph(item.form, item.kind)
            advice = "Write a prefix as un-, a suffix as -ness, and a stem bare."
            self.begin_edit(
                written(morph), advice, lambda now, typed: retype_morph(now, morph, typed)
            )
