"""Each text's size, speakers and progress, and what to do next in the project."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.glosses.progress import (
    GlossProgress,
    approved_tokens,
    is_documented,
)
from harrisgui.project.analyses.suitability import first_queue
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.lines import decided_lines
from harrisgui.project.review.progress import percent, reviewed, touched
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.arrays import locate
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

    def steps_with(self, glossed: GlossProgress | None) -> list[NextStep]:
        """The guesses take longer to count than the rest, and are added when they are known."""
        return [
            step._replace(progress=str(glossed))
            if glossed and (step.queue, step.share) == ("glosses", glossed.approved)
            else step
            for step in self.next_steps
        ]


class OverviewAnalyser(Analyser[TextsOverview]):
    title = "Counting"
    needs = (TOKENS, ALIGNED_FILES)

    def lessons(self, inputs: Inputs) -> Lexicon:
        return inputs.lexicon

    def run(
        self, inputs: Inputs, lessons: Lexicon, earlier: object, progress: Progress
    ) -> TextsOverview:
        corpus, tokens, aligned = inputs.corpus, inputs.result(TOKENS), inputs.result(ALIGNED_FILES)
        is_word = tokens.is_word[tokens.types]
        glossed = approved_tokens(inputs)
        lines = [line for line, words in decided_lines(corpus, lessons).items() if words]
        cut = is_word & touched(tokens, lines)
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


def _next_steps(inputs: Inputs, glossed: float, cut: float) -> list[NextStep]:
    lexicon, tokens = inputs.lexicon, inputs.result(TOKENS)
    accepted, covered = reviewed(lexicon, tokens)
    entries = [each for each in lexicon.entries.values() if each.status == Status.ACCEPTED]
    analysed = sum(bool(each.morphs) for each in entries)
    gathered = sum(f'"{Question.HEADWORD}"' in each.more for each in entries)
    is_spaced = inputs.settings.orthography.words_are_given
    is_glossing = glossed or is_documented(inputs.result(ALIGNED_FILES))
    steps = [
        is_glossing
        and glossed < 1
        and NextStep("glosses", "Gloss the text", str(GlossProgress(glossed)), glossed),
        first_queue(inputs.corpus, inputs.settings) == "lines"
        and cut < 1
        and NextStep(
            "lines", "Correct the cuts of lines", f"{percent(cut)} of the text approved", cut
        ),
        covered < 1
        and not is_glossing
        and NextStep(
            "words", "Review the words", f"{percent(covered)} of the text covered", covered
        ),
        is_spaced
        and not is_glossing
        and NextStep("headwords", "Gather forms under headwords", f"Forms gathered: {gathered:,}"),
        is_spaced and NextStep("morphs", "Cut words into morphs", f"Words cut: {analysed:,}"),
        not is_spaced and NextStep("terms", "Pick the terms", "Words and phrases of this subject"),
    ]
    last = [NextStep(EXPORT, "Export the lexicon", f"Entries accepted: {accepted:,}")] * bool(
        accepted
    )
    return [step for step in steps if isinstance(step, NextStep)][: MOST_STEPS - len(last)] + last
