"""Which analyses have little to offer on a corpus, and why."""

from typing import NamedTuple

from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.writing.scripts import Class, main_class
from harrisgui.project.store.settings import Settings

_SAMPLE = 5000
_SHORT = 2.2  # characters: Chinese and Japanese words are shorter on average, and Korean longer
_LITTLE_TEXT = 1000  # running words


class Obstacle(NamedTuple):
    cause: str
    needs_more_text: bool = False  # otherwise the Words tab is the place to go


def obstacle_to(analysis: str, tokens: Tokens) -> Obstacle | None:
    sample = slice(None, None, len(tokens) // _SAMPLE + 1)
    lengths = (tokens.ends[sample] - tokens.starts[sample])[tokens.is_word[tokens.types[sample]]]
    if analysis in ("compounds", "analogies") and len(lengths) and lengths.mean() < _SHORT:
        return Obstacle(
            f"Words here have {lengths.mean():.1f} characters on average, too few to find their "
            "parts from spelling. In such a script, review longer words and their cuts in Words."
        )
    words = int(tokens.counts[tokens.is_word].sum())
    if analysis in ("function_words", "classes") and words < _LITTLE_TEXT:
        return Obstacle(
            f"This analysis compares how often words occur and where, and the corpus has only "
            f"{words:,} running words. It needs some thousands.",
            needs_more_text=True,
        )
    return None


def first_queue(corpus: Corpus, settings: Settings) -> str:
    """Where a word has many letters and no spaces, a line teaches far more than a word does."""
    is_unspaced = settings.orthography.spacing == "unspaced"
    return "lines" if is_unspaced and main_class(corpus.text) != Class.HAN else "words"
