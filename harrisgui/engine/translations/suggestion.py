"""A gloss that the translations suggest for a word's stem."""

from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Extent

LIKELY = 0.42  # from here on a suggestion stands in a guess


class Suggestion(NamedTuple):
    gloss: str
    probability: float
    # What the folded word shares with other words that go with this gloss: much like its stem.
    stem: Extent | None = None

    @property
    def is_likely(self) -> bool:
        return self.probability >= LIKELY
