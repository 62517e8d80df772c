"""The box that solves x : y :: z : ?"""

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.text import normalize
from harrisgui.engine.analogy.proportion import solve_words
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.runtime.progress import Progress
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import column, field, growing, label, row
from harrisgui.views.widgets.virtual_table import TextTable

_SHOWN = 30
_ADVICE = "Solve an analogy, such as\nwalk : walked :: jump : ?"


class Solver(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.words: WordList | None = None
        self.terms = [field(f"{name} of the equation", name) for name in "xyz"]
        self.solutions = TextTable(
            "Solutions", session.look, {"Solution": 0, "Degree": 84, "Attested": 104}
        )
        self.solutions.horizontalHeader().hide()
        self.solutions.setMinimumHeight(50)
        self.solutions.set_hint(_ADVICE)
        x, y, z = self.terms
        self.setLayout(
            column(
                row(x, label(":"), y, label("::"), z, label(": ?"), gap=4),
                growing(self.solutions),
                gap=4,
            )
        )
        for term in self.terms:
            term.textChanged.connect(self._solve)
        x.returnPressed.connect(y.setFocus)
        y.returnPressed.connect(z.setFocus)

    def _solve(self) -> None:
        terms, words = [normalize(term.text()).strip() for term in self.terms], self.words

        def work(progress: Progress) -> list[tuple[str, str, str]]:
            solutions = solve_words(terms[0], terms[1], terms[2], progress) if all(terms) else []
            attested = {
                each.word for each in solutions if words and words.number(each.word) is not None
            }
            solutions.sort(key=lambda each: (each.degree, each.word not in attested))
            return [
                (each.word, f"degree {each.degree}", "✓ attested" * (each.word in attested))
                for each in solutions[:_SHOWN]
            ]

        hint = "There is no solution." if all(terms) else _ADVICE
        self._session.jobs.start(
            self,
            work,
            lambda rows: self.solutions.show_rows(rows, hint),
            failed=lambda why: self.solutions.show_rows([], why),
        )
