"""How the words gain from a simulated reviewer or a word list, and how quickly they follow."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace

from benchmarks.measure import print_table
from benchmarks.points import record_curves
from benchmarks.reviewer import WORD_BATCH, Reviewer, Spans, gold_lines, reviewer_of, spans_of
from fitting.data import HELD_OUT, PEOPLES_DAILY, SEGMENTED, gold_words
from harrisgui.engine.segmentation.candidates import find_candidates
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.line_questions import informative_lines
from harrisgui.engine.segmentation.segmenter import Segmenter, segment
from harrisgui.engine.segmentation.word_questions import informative_questions
from harrisgui.project.analyses.words.lines import word_changes

CORPORA = [*SEGMENTED, "ntu", "ddo"]
UNSEEN = ["lez", "nyb", "wo-wtb"]  # no constant was chosen on these
WORDS_IN_LINES, DECISIONS = (0, 100, 300, 1000, 3000), (0, 100, 250, 500, 1000)


def line_curve(name: str) -> dict[int, float]:
    reviewer, curve = reviewer_of(name), {}
    current = reviewer.unaided
    for words in WORDS_IN_LINES:
        current = reviewer.approve_lines(current, words, batch=5 if words <= 1000 else 20)
        curve[words] = reviewer.score(current)
    return curve


def word_curve(name: str) -> Iterator[float]:
    reviewer = reviewer_of(name)
    current = reviewer.unaided
    for made in range(0, DECISIONS[-1] + 1, WORD_BATCH):
        current = reviewer.judge_words(current) if made else current
        if made in DECISIONS:
            yield reviewer.score(current)


def with_single_cuts(name: str, count: int = 200) -> float:
    """The wrong gaps of the most informative lines are set right, and no line is approved."""
    reviewer = reviewer_of(name)
    units, lines = reviewer.unaided.tokens.units, informative_lines(reviewer.unaided, 100).lines
    right, found = ({at for at, _ in s} for s in (reviewer.gold, spans_of(reviewer.unaided.tokens)))
    wrong: set[int] = set()
    seen: list[int] = []
    for first, stop in zip(lines.firsts, lines.stops, strict=True):
        if len(wrong) < count:
            wrong |= (right ^ found).intersection(units.starts[first:stop].tolist())
            seen += [units.starts[first], units.ends[stop - 1]]
    guidance = Guidance(forced=frozenset(wrong & right), forbidden=frozenset(wrong - right))
    return reviewer.word_f(spans_of(segment(reviewer.unaided.segmenter, guidance).tokens), seen)


def longest_match(reviewer: Reviewer, words: frozenset[str]) -> Spans:
    """From the left, over our own units, so that numbers and foreign words stay whole."""
    units, longest = reviewer.unaided.tokens.units, max(map(len, words))
    starts, ends, found, first = units.starts.tolist(), units.ends.tolist(), set(), 0
    while first < len(starts):
        lasts = range(min(first + longest, len(ends)) - 1, first, -1)
        last = next((at for at in lasts if reviewer.text[starts[first] : ends[at]] in words), first)
        found.add((starts[first], ends[last]))
        first = last + 1
    return found


def with_a_word_list(name: str) -> list[object]:
    """The words of the first half are imported, and the second half is analysed on its own."""
    gold = gold_lines(name)
    half = len(gold) - len(gold_words(HELD_OUT)) if name == PEOPLES_DAILY else len(gold) // 2
    words, reviewer = frozenset(w for line in gold[:half] for w in line), reviewer_of(name, half)
    listed = segment(reviewer.unaided.segmenter, Guidance(words))
    return [
        name,
        f"{len(words):,}",
        reviewer.score(reviewer.unaided),
        reviewer.word_f(longest_match(reviewer, words)),
        reviewer.score(listed),
    ]


def seconds(work: Callable[[], object]) -> str:
    times = []
    for _ in range(5):
        start, processor = time.perf_counter(), time.process_time()
        work()
        times.append((time.perf_counter() - start, time.process_time() - processor))
    return "{:.2f} s ({:.2f} s of processor time)".format(*sorted(times)[2])


def relearning() -> Iterator[list[str]]:
    """On the whole of People's Daily, as the window does it."""
    reviewer = reviewer_of(PEOPLES_DAILY)
    old = reviewer.unaided
    forms = informative_questions(old).forms
    words = Guidance(frozenset(forms[:500:2]), rejected=frozenset(forms[1:500:2]))
    lines = reviewer.approve_lines(old, 3000, batch=100).guidance
    listed = frozenset(word for line in gold_words(PEOPLES_DAILY)[:9700] for word in line)
    for title, guidance in {
        "500 words": words,
        "Lines of 3,000 words": lines,
        "Both": replace(lines, accepted=words.accepted, rejected=words.rejected),
        f"A list of {len(listed):,} words": Guidance(listed),
    }.items():
        segmenter = segment(old.segmenter, guidance).segmenter

        def follow(guidance: Guidance = guidance, segmenter: Segmenter = segmenter) -> None:
            new = segment(segmenter, guidance)
            find_candidates(new)
            word_changes(old, new)

        yield [title, seconds(follow)]


def main() -> None:
    curves = {name: line_curve(name) for name in CORPORA + UNSEEN}
    record_curves("words", curves)
    print_table(
        "Word F after approved lines that hold so many words",
        ["Corpus", *(f"{each:,}" for each in WORDS_IN_LINES), "200 single cuts instead"],
        ([name, *curve.values(), with_single_cuts(name)] for name, curve in curves.items()),
    )
    rows = ([name, *word_curve(name)] for name in CORPORA + UNSEEN)
    header = ["Corpus", *map(str, DECISIONS)]
    print_table("Word F after so many decisions about words", header, rows)
    header = ["Corpus", "Listed", "Unaided", "Longest match", "With the list"]
    lists = map(with_a_word_list, [PEOPLES_DAILY, *CORPORA, *UNSEEN])
    print_table("Word F with a word list", header, lists)
    print_table("Relearning 1.84M characters", ["Decided", "Median of 5"], relearning())
