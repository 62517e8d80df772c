"""A gloss that the translations suggest for a word's stem."""

from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Extent

# What a suggestion needs to stand in a guess: at first, and after `_TAUGHT` answers.
_LIKELY, _LIKELY_IF_TAUGHT, _TAUGHT = 0.5, 0.4, 100
# What is translated by one of the very commonest words, such as *not*, is often glossed by a label.
_COMMONEST, _LIKELY_IF_COMMON = 5.4, 0.8


class Suggestion(NamedTuple):
    gloss: str
    probability: float
    # What the folded word shares with other words that go with this gloss: much like its stem.
    stem: Extent | None = None
    least: float = _LIKELY  # the probability that it needs to stand in a guess

    @property
    def is_likely(self) -> bool:
        return self.probability >= self.least


def least_likely(generality: float, answers: int) -> float:
    """For a lemma that is so common in its language, when so many forms are glossed."""
    if generality > _COMMONEST:
        return _LIKELY_IF_COMMON
    return _LIKELY + (_LIKELY_IF_TAUGHT - _LIKELY) * min(answers / _TAUGHT, 1)
