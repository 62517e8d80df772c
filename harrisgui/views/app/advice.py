"""Above a tab that has little to offer on this corpus: why, and where to go."""

from collections.abc import Callable

from harrisgui.project.analyses.suitability import obstacle_to
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.banner import Banner


class Advice(Banner):
    def __init__(
        self, session: Session, go_to_words: Callable[[], object], add_texts: Callable[[], object]
    ) -> None:
        super().__init__()
        self._session = session
        self._ways_out = {False: {"Go to Words": go_to_words}, True: {"Add texts…": add_texts}}
        self._tab = ""
        self._dismissed: set[str] = set()
        self.dismiss.clicked.connect(lambda: self._dismissed.add(self._tab))
        session.words_changed.connect(lambda: self.show_for(self._tab))

    def show_for(self, tab: str) -> None:
        self._tab, words = tab, self._session.words
        if words and tab not in self._dismissed and (found := obstacle_to(tab, words.tokens)):
            if found.cause != self.message.text() or self.isHidden():
                self.tell(found.cause, False, self._ways_out[found.needs_more_text])
        else:
            self.hide()
