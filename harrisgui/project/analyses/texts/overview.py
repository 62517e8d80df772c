"""Each text's size, speakers and progress, and what to do next in the project."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, own_words
from harrisgui.project.analyses.suitability import first_queue
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.lines import decided_lines
from harrisgui.project.review.progress import reviewed
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.arrays import Flags, locate
from harrisgui.runtime.progress import Progress

EXPORT = "export"  # in the place of a queue's name
MOST_STEPS = 3


class TextFigures(NamedTuple):
    lines: int
    words: int
    speakers: tuple[str, ...]
    approved: int  # words that have an approved gloss, or stand in an approved line


class NextStep(NamedTuple):
    queue: str
    title: str
    progress: str
    share: float | None = None


@dataclass(frozen=True)
class TextsOverview:
    figures: dict[str, TextFigures]  # by the text's UUID
    next_steps: list[NextStep]


class OverviewAnalyser(Analyser[TextsOverview]):
    title = "Counting"
    needs = (TOKENS, ALIGNED_FILES)

    def lessons(self, inputs: Inputs) -> Lexicon:
        return inputs.lexicon

    def run(
        self, inputs: Inputs, lessons: Lexicon, earlier: object, progress: Progress
    ) -> TextsOverview:
        corpus, tokens, aligned = inputs.corpus, inputs.result(TOKENS), inputs.result(ALIGNED_FILES)
        given = aligned.words | own_words(corpus, lessons)
        is_word = tokens.is_word[tokens.types]
        glossed = is_word & _touched(tokens, [at for at, word in given.items() if lesson_in(word)])
        lines = [line for line, words in decided_lines(corpus, lessons).items() if words]
        cut = is_word & _touched(tokens, lines)
        bounds = np.append(tokens.starts.searchsorted(corpus.document_starts), len(tokens))
        words, approved = (
            np.diff(np.append(0, np.cumsum(own))[bounds]).tolist()
            for own in (is_word, glossed | cut)
        )
        speakers: list[dict[str, None]] = [{} for _ in corpus.documents]
        for start, sentence in sorted(aligned.sentences.items()):
            if sentence.speaker:
                speakers[locate(corpus.document_starts, start + 1) - 1][sentence.speaker] = None
        figures = {
            each.id: TextFigures(
                each.text.count("\n") + 1, words[at], tuple(speakers[at]), approved[at]
            )
            for at, each in enumerate(corpus.documents)
            if each.id
        }
        total = max(sum(words), 1)
        return TextsOverview(
            figures, _next_steps(inputs, int(glossed.sum()) / total, int(cut.sum()) / total)
        )


TEXTS_OVERVIEW = OverviewAnalyser()


def percent(share: float) -> str:
    """Never 0 or 100 unless it is so."""
    return "under 1%" if 0 < share < 0.01 else f"{int(share * 100)}%"


def _touched(tokens: Tokens, extents: Sequence[tuple[int, int]]) -> Flags:
    starts, ends = np.array(extents, dtype=np.int64).reshape(-1, 2).T
    size = len(tokens) + 1
    opened = np.bincount(tokens.ends.searchsorted(starts, "right"), minlength=size)
    closed = np.bincount(tokens.starts.searchsorted(ends), minlength=size)
    return np.cumsum(opened - closed)[:-1] > 0


def _next_steps(inputs: Inputs, glossed: float, cut: float) -> list[NextStep]:
    lexicon, tokens = inputs.lexicon, inputs.result(TOKENS)
    accepted, covered = reviewed(lexicon, tokens)
    entries = [each for each in lexicon.entries.values() if each.status == Status.ACCEPTED]
    analysed = sum(bool(each.morphs) for each in entries)
    gathered = sum(f'"{Question.HEADWORD}"' in each.more for each in entries)
    is_spaced = inputs.settings.orthography.words_are_given
    is_documented = glossed or any(
        line.translation for line in inputs.result(ALIGNED_FILES).sentences.values()
    )
    steps = [
        is_documented
        and glossed < 1
        and NextStep(
            "glosses", "Gloss the text", f"{percent(glossed)} of the words approved", glossed
        ),
        first_queue(inputs.corpus, inputs.settings) == "lines"
        and cut < 1
        and NextStep(
            "lines", "Correct the cuts of lines", f"{percent(cut)} of the text approved", cut
        ),
        covered < 1
        and not is_documented
        and NextStep(
            "words", "Review the words", f"{percent(covered)} of the text covered", covered
        ),
        is_spaced
        and not is_documented
        and NextStep("headwords", "Gather forms under headwords", f"Forms gathered: {gathered:,}"),
        is_spaced and NextStep("morphs", "Cut words into morphs", f"Words cut: {analysed:,}"),
        not is_spaced and NextStep("terms", "Pick the terms", "Words and phrases of this subject"),
    ]
    last = [NextStep(EXPORT, "Export the lexicon", f"Entries accepted: {accepted:,}")] * bool(
        accepted
    )
    return [step for step in steps if isinstance(step, NextStep)][: MOST_STEPS - len(last)] + last
