"""How far the glossing has come: the words that are approved, and those that lack no gloss."""

from typing import NamedTuple

import numpy as np

from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, AlignedFiles, own_words
from harrisgui.project.analyses.glosses.analysis import GLOSSES, GlossedCorpus
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.progress import percent, touched
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Flags
from harrisgui.runtime.progress import Progress, reported, stage

_MOST_GUESSED = 1200  # words, in lines spread over the text, which stand for all the guesses


class GlossProgress(NamedTuple):
    """Shares of the running words."""

    approved: float
    guessed: float | None = None  # not approved, and with a guess that lacks no gloss
    is_estimate: bool = False

    def __str__(self) -> str:
        told = f"{percent(self.approved)} of the words approved"
        if self.guessed is None or self.approved == 1:
            return told
        about = "about " * (self.is_estimate and self.guessed >= 0.01)
        return f"{told}, {about}{percent(self.guessed)} with a whole guess"


def approved_tokens(inputs: Inputs) -> Flags:
    """The words that have an approved gloss, or that are to stay without one."""
    tokens = inputs.result(TOKENS)
    own = own_words(inputs.corpus, inputs.lexicon)
    extents = [at for at, word in own.items() if not word.is_guess]
    imported = inputs.result(ALIGNED_FILES).words.items()
    extents += [at for at, word in imported if at not in own and lesson_in(word)]
    return tokens.is_word[tokens.types] & touched(tokens, extents)


def is_documented(aligned: AlignedFiles) -> bool:
    """Whether glosses have been imported, or lines have translations: then the work is to gloss."""
    return bool(aligned.elsewhere) or any(each.translation for each in aligned.sentences.values())


def approved_share(inputs: Inputs) -> float | None:
    """None for a text with neither glosses nor translations."""
    tokens, approved = inputs.result(TOKENS), int(approved_tokens(inputs).sum())
    if approved or is_documented(inputs.result(ALIGNED_FILES)):
        return approved / max(int(tokens.counts[tokens.is_word].sum()), 1)
    return None


class GlossProgressAnalyser(Analyser[GlossProgress | None]):
    title = "Counting"
    needs = (TOKENS, ALIGNED_FILES)

    def lessons(self, inputs: Inputs) -> tuple[Lexicon, Settings]:
        """Those of `GLOSSES`, which is run only for a text that is being glossed."""
        return inputs.lexicon, inputs.settings

    def run(
        self, inputs: Inputs, lessons: object, earlier: object, progress: Progress
    ) -> GlossProgress | None:
        if (approved := approved_share(inputs)) is None or approved == 1:
            return None if approved is None else GlossProgress(approved)
        found = inputs.result(GLOSSES, stage(progress, 0, 0.7))
        whole, is_estimate = _whole_guesses(found, stage(progress, 0.7, 1))
        return GlossProgress(approved, (1 - approved) * whole, is_estimate)


GLOSS_PROGRESS = GlossProgressAnalyser()


def _whole_guesses(found: GlossedCorpus, progress: Progress) -> tuple[float, bool]:
    """Their share of the guesses, and whether that is of some lines only."""
    glossing = found.glossing
    starts = glossing.starts[found.is_open]
    lines = np.unique(glossing.bounds.searchsorted(starts, "right") - 1)
    some = lines[:: 1 + len(starts) // _MOST_GUESSED].tolist()
    glossing.prepare(some)
    words = (word for each in reported(some, progress) for word in glossing.line(each).words)
    are_whole = [bool(e.analysis and not e.analysis.has_gaps) for e in words if e.is_guess]
    return sum(are_whole) / max(len(are_whole), 1), len(some) < len(lines)
