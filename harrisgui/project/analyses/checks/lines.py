"""An approved line that cuts an accepted word."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.project.analyses.checks.slips import Kind, Slip, share, times
from harrisgui.project.analyses.words.lines import words_between
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.lines import LineDraft, decided_lines, word_starts
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.batches import paced


def cut_words(inputs: Inputs) -> Iterator[Slip]:
    """Where the word's letters only reach into two other words, that is mostly chance."""
    lines = {line: own for line, own in decided_lines(inputs.corpus, inputs.lexicon).items() if own}
    if not lines:
        return
    text = inputs.corpus.text
    accepted = {fold(e.form) for e in inputs.lexicon.words() if e.word == Status.ACCEPTED}
    beginnings = {form[:end] for form in paced(accepted) for end in range(1, len(form) + 1)}
    whole = Counter(fold(word) for words in lines.values() for word in words)
    found: dict[tuple[str, str, bool], list[Extent]] = defaultdict(list)
    for line, words in paced(lines.items()):
        starts = list(word_starts(text, line, words))
        ends = [start + len(word) for start, word in zip(starts, words, strict=False)]
        for start in range(line.start, starts[-1] if starts else 0):
            first, end = bisect_right(starts, start) - 1, start + 1
            while end <= line.end and (form := fold(text[start:end])) in beginnings:
                last = bisect_right(starts, end - 1) - 1
                if last > first >= 0 and form in accepted:
                    is_flush = (start, end) == (starts[first], ends[last])
                    if is_flush or accepted.isdisjoint(map(fold, words[first : last + 1])):
                        bounds = pairwise([*starts[first : last + 1], ends[last]])
                        cut = "|".join(text[a:b].strip() for a, b in bounds)
                        found[text[start:end], cut, is_flush].append((start, end))
                end += 1
    for (form, cut, is_flush), places in found.items():
        kept = whole[fold(form)]
        yield Slip(
            Kind.LINE,
            form,
            cut,
            form,
            f"an accepted word; approved lines cut it so {times(len(places))}, "
            f"and have it whole {times(kept)}",
            (1 if is_flush else 0.3) * share(kept + 2, 0.5 * len(places)),
            places,
            (form, cut),
            partial(_make_whole, form, places),
        )


def _make_whole(form: str, places: Sequence[Extent], draft: Draft) -> Step:
    corpus, drafted = draft.project.corpus, LineDraft(draft)
    places = [each for each in places if corpus.text[slice(*each)] == form]
    for line, words in decided_lines(corpus, draft.lexicon).items():
        if words and (own := [(a, b) for a, b in places if line.start <= a and b <= line.end]):
            cuts = set(word_starts(corpus.text, line, words))
            for start, end in own:
                cuts = (cuts - set(range(start, end))) | {start, end}
            pieces = words_between(corpus, line, frozenset(cuts - set(line)))
            drafted.approve([line], list(filter(None, pieces)))
    return draft.step(f"make {named([form])} whole in approved lines")
