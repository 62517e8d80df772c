"""The project's answers about how its text is written."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from harrisgui.corpus.text import fold
from harrisgui.corpus.writing.spellings import speller

SPACINGS = {
    "unspaced": "No spaces between words",
    "spaced": "Spaces between words",
    "tokenized": "Tokenized: only spaces divide",
}
UNITS = {"letter": "Letters, or the script’s syllables", "token": "Words, to find multi-word units"}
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
    # With `extra_letters`, the characters whose role the user has chosen:
    distinct_letters: str = ""
    joiners: str = ""
    punctuation: str = ""
    boundaries: str = ""
    syllable_marks: str = ""
    ignored: str = ""
    dotless_i: bool = False  # I is the capital of ı; follows from the language
    left_out: tuple[str, ...] = ()  # regular expressions, whose matches are no words

    @property
    def words_are_given(self) -> bool:
        """Whether the spaces, and not the analysis, say where the words are."""
        return self.spacing != "unspaced" and self.unit == "letter"

    @cached_property
    def key(self) -> Callable[[str], str]:
        """Gives what two spellings share if they are one form in this project.

        Orthographies that agree about that have the very same function.
        """
        return self._speller(self.fold_case)

    @cached_property
    def folded(self) -> Callable[[str], str]:
        """As `key`, for the analyses that never tell capitals from small letters."""
        return self._speller(True)

    def lower(self, form: str) -> str:
        """In small letters, by the rules of the language, and otherwise as it was spelt."""
        return fold(form.replace("I", "ı") if self.dotless_i else form)

    def capitalised(self, form: str) -> str:
        first = form[:1].replace("i", "İ") if self.dotless_i else form[:1]
        return first.title() + form[1:]

    def small(self, form: str) -> str:
        """Without the capital that opens a sentence, or those of a heading."""
        count = len(form) if form.isupper() else 1
        opening = form[:count].replace("I", "ı") if self.dotless_i else form[:count]
        return opening.replace("İ", "i").lower() + form[count:]

    def _speller(self, fold_case: bool) -> Callable[[str], str]:
        dotless_i = fold_case and self.dotless_i
        return speller(fold_case, dotless_i, self.ignored, self.boundaries, self.distinct_letters)
