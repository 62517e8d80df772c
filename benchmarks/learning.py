"""How the segmentation gains from a simulated reviewer, and how quickly it follows a decision.

The reviewer takes 50 items at a time, and accepts each if at least half of its occurrences
are gold words.
"""

import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

from benchmarks.measure import print_table
from fitting.data import PEOPLES_DAILY, SEGMENTED, analyse, gold_words, raw
from harrisgui.engine.segmentation.candidates import find_candidates, rank
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.segmenter import Segmentation, segment
from harrisgui.engine.segmentation.teaching import changed_places, informative_questions

BATCH, CHECKPOINTS = 50, (0, 100, 250, 500, 1000)


def gold_spans(name: str) -> set[tuple[int, int]]:
    words = [word for line in gold_words(name) for word in [*line, "\n"]]
    spans = pairwise(accumulate(map(len, words), initial=0))
    return {span for span, word in zip(spans, words, strict=True) if word != "\n"}


def questions(segmentation: Segmentation, informative: bool) -> Iterator[tuple[str, bool]]:
    if informative:
        found = informative_questions(segmentation)
        return zip(found.forms, found.is_join.tolist(), strict=True)
    candidates = find_candidates(segmentation)
    return ((candidates.forms[each], False) for each in rank(candidates, "frequency")[0])


def learning_curve(
    name: str, informative: bool, checkpoints: tuple[int, ...] = CHECKPOINTS
) -> Iterator[float]:
    text, gold = raw(gold_words(name)), gold_spans(name)
    current, guidance = analyse(text).segmentation, Guidance()
    for made in range(0, checkpoints[-1] + 1, BATCH):
        starts, ends = current.tokens.starts.tolist(), current.tokens.ends.tolist()
        if made in checkpoints:
            yield (
                200
                * len(gold.intersection(zip(starts, ends, strict=True)))
                / (len(gold) + len(starts))
            )
        decided = guidance.accepted | guidance.rejected
        asked = [each for each in questions(current, informative) if each[0] not in decided][:BATCH]
        wanted, votes = set(asked), Counter[str]()
        for is_join in (False, True):
            for start, end in zip(starts, ends[is_join:], strict=False):
                if (text[start:end], is_join) in wanted:
                    votes[text[start:end]] += 1 if (start, end) in gold else -1
        yes = {form for form, _ in asked if votes[form] >= 0}
        guidance = replace(
            guidance,
            accepted=guidance.accepted | yes,
            joined=guidance.joined | {form for form, is_join in asked if is_join and form in yes},
            rejected=guidance.rejected | {form for form, _ in asked if form not in yes},
        )
        current = segment(current.segmenter, guidance)


def seconds_to_follow(size: int) -> float:
    """With 500 decisions in force, as the window does it."""
    old = analyse(raw(gold_words(PEOPLES_DAILY))[:size]).segmentation
    forms = informative_questions(old).forms
    guidance, times = Guidance(frozenset(forms[:500:2]), rejected=frozenset(forms[1:500:2])), []
    for _ in range(5):
        start, new = time.perf_counter(), segment(old.segmenter, guidance)
        find_candidates(new)
        changed_places(old, new)
        times.append(time.perf_counter() - start)
    return sorted(times)[2]


def main() -> None:
    orders = {"most informative": True, "most frequent": False}
    rows = (
        [name, title, *learning_curve(name, informative)]
        for name in SEGMENTED
        for title, informative in orders.items()
    )
    print_table("Word F after so many decisions", ["Corpus", "Order", *map(str, CHECKPOINTS)], rows)
    speeds = ([f"{size:,}", f"{seconds_to_follow(size):.2f} s"] for size in (200_000, 1_840_000))
    print_table("Segmenting again after a decision", ["Characters", "Median of 5"], speeds)
