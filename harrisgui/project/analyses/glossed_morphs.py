"""What the approved glosses teach the morph analysis."""

from collections import Counter
from collections.abc import Iterable

from harrisgui.corpus.glossed import Analysis, Word
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.shapes import is_close, shapes_of
from harrisgui.lexicon.decisions import Question
from harrisgui.lexicon.entries import Lexicon
from harrisgui.lexicon.interlinear import kept_files, read_word


def approved_analyses(lexicon: Lexicon) -> dict[str, tuple[str, Analysis]]:
    """By its folded form: each word as it is written, with its commonest analysis."""
    imported = (
        word for each in kept_files(lexicon) if each.imported for word in each.file.analysed
    )
    own = (read_word(each.value) for _, each in lexicon.answered("span", Question.ANALYSIS))
    return _commonest(imported) | _commonest(own)


def _commonest(words: Iterable[Word]) -> dict[str, tuple[str, Analysis]]:
    return {
        fold(form): (form, analysis)
        for (form, analysis, is_guess), _ in reversed(Counter(words).most_common())
        if analysis and analysis.morphs and not is_guess
    }


def glossed_morphs(lexicon: Lexicon) -> dict[str, list[str]]:
    """Each word's morphs as they are written in it."""
    return {
        form: [each for each in shapes_of(form, analysis.morphs) if each]
        for form, analysis in approved_analyses(lexicon).values()
        if len(analysis.morphs) == 1 or is_close(form, analysis.morphs)
    }
