"""The project's answers about how its text is written."""

from dataclasses import dataclass

from harrisgui.corpus.text import fold

SPACINGS = {
    "unspaced": "No spaces between words",
    "spaced": "Spaces between words",
    "tokenized": "Tokenized: only spaces divide",
}
UNITS = {"letter": "Letters or characters", "token": "Words, to find multi-word units"}
NUMBERS = {
    "apart": "A number is a word of its own",
    "joined": "A number joins its classifier",
    "letters": "Digits are letters",
}


@dataclass(frozen=True)
class Orthography:
    spacing: str = "unspaced"
    unit: str = "letter"
    extra_letters: str = ""
    multigraphs: tuple[str, ...] = ()
    fold_case: bool = False
    numbers: str = "apart"

    @property
    def words_are_given(self) -> bool:
        """Whether the spaces, and not the analysis, say where the words are."""
        return self.spacing != "unspaced" and self.unit == "letter"

    def key(self, form: str) -> str:
        """What two spellings share if they are one form in this project."""
        return fold(form) if self.fold_case else form
