"""Offers to import the glosses that the corpus's own files hold."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.glossed_files import INTERLINEAR
from harrisgui.project.analyses.glosses.arrival import told_of
from harrisgui.project.analyses.glosses.steps import import_glossed, waiting_files
from harrisgui.views.session.session import Session
from harrisgui.views.session.writer import MANY
from harrisgui.views.widgets.banner import Banner
from harrisgui.views.widgets.controls import counted


def import_glosses(
    session: Session, files: Sequence[GlossedFile], then: Callable[[], object]
) -> None:
    def say(told: str) -> None:
        session.said.emit(f"{told[0].upper()}{told[1:]}.")

    def done() -> None:
        then()
        project = session.project
        session.jobs.start(told_of, lambda _: told_of(files, project), say)

    session.decide(lambda now: import_glossed(now, files), MANY, done)


class GlossOffer(Banner):
    taken = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._waiting = session, set[str]()
        session.lexicon_changed.connect(self._look)
        self._look()

    def _look(self) -> None:
        lexicon = self._session.lexicon
        kept = lexicon.answered(INTERLINEAR, Question.GLOSSED_FILE)
        waiting = {each.key for each, _ in kept if not lexicon.value(each, Question.IMPORTED)}
        if waiting != self._waiting:
            self._waiting = waiting
            self._session.jobs.start(self, lambda _: waiting_files(lexicon), self._offer)

    def _offer(self, files: list[GlossedFile]) -> None:
        def agree() -> None:
            self.hide()
            import_glosses(self._session, files, self.taken.emit)

        if not files:
            self.hide()
            return
        whose = f"{files[0].name} has" if len(files) == 1 else f"{len(files):,} of these files have"
        words = counted(sum(len(each.analysed) for each in files), "word")
        self.tell(
            f"{whose} morphs and glosses for {words}. Import them, and the other words are "
            "glossed from them.",
            problem=False,
            offers={"Import the glosses": agree},
        )
