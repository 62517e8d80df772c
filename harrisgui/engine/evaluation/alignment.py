"""Finds a gold standard's sentences in a corpus. What does not match is named, and not scored."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate, pairwise

import numpy as np

from harrisgui.corpus.readers.formats.treebank import GoldSentence, GoldToken
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.runtime.arrays import Flags, Ints

_SHOWN = 40


@dataclass(frozen=True)
class Reference:
    """The words that an analysis is held against."""

    spans: Occurrences
    scored_lines: Flags
    tokens: list[GoldToken] = field(default_factory=list)  # empty if another analysis stands in
    distances: list[int] = field(default_factory=list)  # in the tree, to the word before; or 0
    unmatched_gold: list[tuple[int, str]] = field(default_factory=list)  # lines, and their text
    unmatched_corpus: list[tuple[int, int]] = field(default_factory=list)  # spans of lines

    def tags(self) -> list[str]:
        """Each word's part of speech; nothing if the gold has none."""
        tags = [each.words[0][1] if each.words else "" for each in self.tokens]
        return tags if set(tags) - {"", "_"} else []

    def by_token(self, tokens: Tokens) -> dict[int, GoldToken]:
        """The gold's account of each token that it has too."""
        at = np.minimum(tokens.starts.searchsorted(self.spans.starts), len(tokens) - 1)
        same = (tokens.starts[at] == self.spans.starts) & (tokens.ends[at] == self.spans.ends)
        return {int(at[each]): self.tokens[each] for each in np.flatnonzero(same).tolist()}

    def within(self, tokens: Tokens) -> Ints:
        """The tokens that lie in scored lines."""
        return np.flatnonzero(
            self.scored_lines[tokens.corpus.line_starts.searchsorted(tokens.starts, "right") - 1]
        )


def reference_of(tokens: Tokens) -> Reference:
    return Reference(
        Occurrences(tokens.starts, tokens.ends), np.ones(len(tokens.corpus.line_starts), dtype=bool)
    )


def align(corpus: Corpus, sentences: list[GoldSentence], skipped: str = "") -> Reference:
    """A line may hold several sentences, and is scored whole or not.

    Spaces do not count, nor do the `skipped` characters, which lie between units.
    """
    unseen = dict.fromkeys(map(ord, skipped))

    def squeeze(text: str) -> str:
        return "".join((text.translate(unseen) if skipped else text).split())

    size = cache(lambda form: len(squeeze(form)))
    offsets = np.flatnonzero(~corpus.where(lambda each: each.isspace() or each in skipped))
    squeezed = squeeze(corpus.text)
    bounds = np.append(offsets.searchsorted(corpus.line_starts), len(offsets))
    texts = [squeeze("".join(token.form for token in each.tokens)) for each in sentences]
    starts = _place(texts, squeezed, line_bounds := bounds.tolist())
    covered = np.zeros(len(offsets) + 1, dtype=np.int32)
    for start, text in zip(starts, texts, strict=True):
        if start is not None:
            covered[start + 1 : start + len(text) + 1] = 1
    scored = np.diff(np.cumsum(covered)[bounds]) == np.diff(bounds)
    tokens, firsts, stops, distances, unmatched = [], list[int](), list[int](), [], []
    for sentence, start, text in zip(sentences, starts, texts, strict=True):
        if start is None or not scored[bisect_right(line_bounds, start) - 1]:
            unmatched.append((sentence.line, text[:_SHOWN]))
            continue
        ends = list(accumulate([size(each.form) for each in sentence.tokens], initial=start))
        tokens += sentence.tokens
        firsts += ends[:-1]
        stops += ends[1:]
        distances += [0, *(sentence.depths or [0] * (len(sentence.tokens) - 1))]
    order = [
        each for each in np.argsort(firsts, kind="stable").tolist() if stops[each] > firsts[each]
    ]
    spans = Occurrences(
        offsets[np.array(firsts, dtype=int)[order]],
        offsets[np.array(stops, dtype=int)[order] - 1] + 1,
    )
    left_out = [corpus.line_around(int(start)) for start in corpus.line_starts[~scored]]
    return Reference(
        spans,
        scored,
        [tokens[each] for each in order],
        [distances[each] for each in order],
        unmatched,
        left_out,
    )


def _place(texts: list[str], squeezed: str, bounds: list[int]) -> list[int | None]:
    """Each sentence follows the one before, or else is sought among the lines still free."""
    by_start: dict[str, list[int]] = defaultdict(list)
    for first, end in pairwise(bounds):
        if end > first:
            by_start[squeezed[first:end]].append(first)
    starts: list[int | None] = []
    taken, reached = set[int](), 0
    for text in texts:
        lines = by_start.get(text, [])
        line_end = bounds[min(bisect_left(bounds, reached + 1), len(bounds) - 1)]
        is_whole_line = reached + len(text) == line_end
        follows = squeezed.startswith(text, reached) and reached not in taken
        start: int | None = reached
        if (
            not text
            or not follows
            or (lines and not is_whole_line and bounds[bisect_left(bounds, reached)] == reached)
        ):
            later = bisect_left(lines, reached)
            start = next(
                (
                    each
                    for each in (*lines[later : later + 50], *lines[:later])
                    if each not in taken
                ),
                None,
            )
            if (
                start is None
                and text
                and squeezed.startswith(text, line_end)
                and line_end not in taken
            ):
                start = line_end
        if start is not None:
            taken.add(start)
            reached = start + len(text)
        starts.append(start)
    return starts
