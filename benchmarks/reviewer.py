"""A simulated reviewer of words, who follows the program's own queues and answers from the gold."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, pairwise

from fitting.data import (
    DATA,
    PEOPLES_DAILY,
    SEGMENTED,
    Lines,
    analyse,
    gold_words,
    lines_of,
    raw,
    treebank,
)
from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.segmentation.candidates import find_candidates
from harrisgui.engine.segmentation.line_questions import informative_lines
from harrisgui.engine.segmentation.segmenter import Segmentation, segment
from harrisgui.project.analyses.queues import queue_named
from harrisgui.project.analyses.words.analysis import WordAnalysis
from harrisgui.project.analyses.words.queue import JOIN
from harrisgui.project.review.queue import Asking
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings

WORD_BATCH = 50
Spans = set[tuple[int, int]]


def asked_by(queue: str, found: object, batch: int) -> Iterator[Asking]:
    """What the program's queue would ask of this result. It is told of no answers."""
    return iter(
        queue_named(queue).ask(found, Inputs(Corpus([Document("", "")]), Settings()), batch)
    )


def spans_of(tokens: Tokens) -> Spans:
    return set(zip(tokens.starts.tolist(), tokens.ends.tolist(), strict=True))


@dataclass(frozen=True)
class Reviewer:
    text: str
    gold: Spans
    unaided: Segmentation

    def word_f(self, found: Spans, approved: Sequence[int] = ()) -> float:
        """On the lines that were not approved."""
        lines = zip(approved[::2], approved[1::2], strict=True)
        seen = {offset for start, end in lines for offset in range(start, end)}
        gold, found = ({w for w in each if w[0] not in seen} for each in (self.gold, found))
        return 200 * len(gold & found) / (len(gold) + len(found))

    def score(self, current: Segmentation) -> float:
        return self.word_f(spans_of(current.tokens), current.guidance.approved)

    def judge_words(self, current: Segmentation) -> Segmentation:
        """Accepts each of a batch if at least half of its occurrences are gold words."""
        guidance, text = current.guidance, self.text
        starts, ends = current.tokens.starts.tolist(), current.tokens.ends.tolist()
        decided = guidance.accepted | guidance.rejected
        rows = asked_by("words", _words(current), WORD_BATCH)
        asked = [(row.form, row.kind == JOIN) for row in rows if row.form not in decided]
        wanted, votes = set(asked[:WORD_BATCH]), Counter[str]()
        for is_join in (False, True):
            for start, end in zip(starts, ends[is_join:], strict=False):
                if (text[start:end], is_join) in wanted:
                    votes[text[start:end]] += 1 if (start, end) in self.gold else -1
        yes = {form for form, _ in wanted if votes[form] >= 0}
        guidance = replace(
            guidance,
            accepted=guidance.accepted | yes,
            joined=guidance.joined | {form for form, is_join in wanted if is_join and form in yes},
            rejected=guidance.rejected | {form for form, _ in wanted if form not in yes},
        )
        return segment(current.segmenter, guidance)

    def approve_lines(self, current: Segmentation, words: int, batch: int) -> Segmentation:
        """Corrects lines, a batch at a time, until all the approved ones hold so many words."""
        units, gold_starts = current.tokens.units, {start for start, _ in self.gold}
        while len(current.guidance.word_starts) < words:
            offsets, starts = list(current.guidance.approved), set(current.guidance.word_starts)
            lines = informative_lines(current, batch).lines
            for first, stop in zip(lines.firsts[:batch], lines.stops, strict=False):
                if len(starts) < words:
                    offsets += [int(units.starts[first]), int(units.ends[stop - 1])]
                    starts |= gold_starts.intersection(range(*offsets[-2:]))
            approved, known = tuple(sorted(offsets)), frozenset(starts)
            guidance = replace(current.guidance, approved=approved, word_starts=known)
            current = segment(current.segmenter, guidance)
        return current


def _words(segmentation: Segmentation) -> WordAnalysis:
    return WordAnalysis(segmentation, find_candidates(segmentation))


def gold_lines(name: str) -> Lines:
    """Also the words of a treebank or of an interlinear text, to be found without their spaces."""
    if (DATA / "treebanks" / f"{name}.conllu").exists() and name not in SEGMENTED:
        return [
            [word for each in line.tokens for word in each.form.split()] for line in treebank(name)
        ]
    if (DATA / "segmentation" / f"{name}.txt").exists() or name == PEOPLES_DAILY:
        return gold_words(name)
    lines = lines_of("interlinear", f"{name}-train.txt")
    return [line.split()[1:] for line in lines if line.startswith("\\t ")]


@cache
def reviewer_of(name: str, first_line: int = 0) -> Reviewer:
    lines = gold_lines(name)[first_line:]
    words = [word for line in lines for word in [*line, "\n"]]
    spans = pairwise(accumulate(map(len, words), initial=0))
    gold = {span for span, word in zip(spans, words, strict=True) if word != "\n"}
    text = raw(lines)
    return Reviewer(text, gold, analyse(text, spacing="unspaced").segmentation)
