"""A row of the entry pane with the glosses that the translations suggest, each taken by a click."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.model.articles import MAIN, Sense, article_of
from harrisgui.lexicon.model.entries import Entry
from harrisgui.project.analyses.translations.analysis import SUGGESTIONS
from harrisgui.project.analyses.translations.suggestions import MOST
from harrisgui.project.review import senses
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.lexicon.contents import of_article
from harrisgui.views.tabs.lexicon.fields import Edit, titled_row
from harrisgui.views.widgets.controls import STRETCH, button, frame, growing, label, literal, row

_LEAST_LIKELY = 0.05
_LETTERS = 14


class SuggestedGlosses:
    """Shown for a stem or a word that has no gloss yet."""

    def __init__(self, session: Session, pane: QWidget, edit: Callable[[Edit], object]) -> None:
        self._edit, self._watch = edit, session.scheduler.watch(SUGGESTIONS, pane)
        self._entry: Entry | None = None
        self._forms: Sequence[str] = ()
        self.glosses: list[str] = []
        self.buttons = [button("", partial(self._take, at), "link") for at in range(MOST)]
        title = label("Suggested", "muted", "Glosses from the translations of its lines")
        links = row(*self.buttons, STRETCH, gap=0, margins=(0, 3, 0, 0))
        self.row = titled_row(title, growing(frame(links)))
        self._watch.arrived.connect(self._show)

    def display(self, entry: Entry, forms: Sequence[str]) -> None:
        """`forms` are the words of the text that belong to it, if those are known."""
        self._entry, self._forms = entry, forms
        self._show()

    def _show(self) -> None:
        entry, suggestions, found = self._entry, self._watch.result, []
        if (
            entry
            and suggestions
            and not article_of(entry).gloss
            and entry.morph_type not in ("prefix", "suffix")
        ):
            forms = self._forms or [entry.form] * bool(suggestions.of_word(entry.form))
            found = [
                e for e in suggestions.of_stem(entry.form, forms) if e.probability > _LEAST_LIKELY
            ]
        self.glosses = [each.gloss for each in found]
        for at, link in enumerate(self.buttons):
            link.setVisible(at < len(found))
        for link, (gloss, probability, *_) in zip(self.buttons, found, strict=False):
            link.setText(literal(gloss if len(gloss) <= _LETTERS else f"{gloss[: _LETTERS - 1]}…"))
            link.setAccessibleName(f"Gloss it “{gloss}”")
            link.setToolTip(f"Take this gloss from the translations ({probability:.2f})")
        self.row.setVisible(bool(found))

    def _take(self, at: int) -> None:
        if self._entry and at < len(self.glosses):
            key = (article_of(self._entry).senses or (Sense(),))[0].key
            self._edit(of_article("gloss {}", senses.with_gloss(key, MAIN, self.glosses[at])))
