"""Finds which lines and words of a text's new version are those of the old one.

Lines that are the same are paired first. What is left is compared word by word, since lines are
also retyped, split, joined and moved. A word is paired only where its surroundings leave no doubt.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate, count, pairwise, takewhile
from typing import NamedTuple

import regex

from harrisgui.runtime.batches import paced

Pairs = list[tuple[int, int]]

_TELLING_RUN = 3  # words in a row that two lines hardly share by chance
_ALIKE = 0.6  # the share of their letters that a line and its retyped self have in common
_NEARLY_ALL = 0.75
_NEAR = 12  # lines on either side in which a changed line's counterpart is looked for
_RARE = 3  # lines that a phrase may be in and still lead to a moved one
_MOST_CELLS = 400_000_000  # beyond this the table of the exact method takes too much memory


class Run(NamedTuple):
    """Words that stand together in both versions, from an offset of a line."""

    old_line: int
    old_start: int
    new_line: int
    new_start: int
    length: int


@dataclass(frozen=True)
class Comparison:
    old: Sequence[str]
    new: Sequence[str]
    same: dict[int, int] = field(default_factory=dict)  # a new line's old number
    retyped: dict[int, int] = field(default_factory=dict)  # likewise
    runs: list[Run] = field(default_factory=list)  # outside the lines that are the same

    @property
    def pairs(self) -> dict[int, int]:
        return self.same | self.retyped

    @property
    def is_same_text(self) -> bool:
        """Whether these are two versions of one text: half of the shorter is in the other."""
        kept = sum(len(self.new[line]) for line in self.same)
        reworded = Counter[int]()
        for run in self.runs:
            reworded[run.new_line] += run.length
        for line, old in self.retyped.items():
            if _are_alike(self.old[old], self.new[line]):
                reworded[line] = len(self.new[line])
        sizes = (sum(map(len, lines)) for lines in (self.old, self.new))
        return 2 * (kept + reworded.total()) >= max(min(sizes), 1)


@lru_cache
def word_pattern(is_spaced: bool = True, letters: str = "") -> regex.Pattern[str]:
    """What counts as a word in a comparison. Without spaces, that is each letter."""
    if not is_spaced:
        return regex.compile(r"(?=\S)\X")
    # The punctuation around a word is no part of it. An apostrophe or a hyphen may well be.
    edge = rf"[\w'’\-{regex.escape(letters)}]"
    return regex.compile(rf"{edge}(?:\S*{edge})?|\S")


def compare(old: Sequence[str], new: Sequence[str], words: regex.Pattern[str]) -> Comparison:
    """Both are lists of lines."""
    in_order = common_items(old, new)
    found = Comparison(old, new, {line: was for was, line in in_order})
    bounds = pairwise([(-1, -1), *in_order, (len(old), len(new))])
    gaps: _Gaps = [
        (range(a + 1, next_a), range(b + 1, next_b))
        for (a, b), (next_a, next_b) in bounds
        if next_a + next_b > a + b + 2
    ]
    _pair_moved_lines(found, gaps, words)
    taken = set(found.same.values())
    gaps = [
        ([a for a in olds if a not in taken], [b for b in news if b not in found.same])
        for olds, news in gaps
    ]
    matcher = _WordMatcher(found, gaps, words)
    matcher.match_lines()
    matcher.finish()
    return found


def compare_line(old: str, new: str, words: regex.Pattern[str]) -> Comparison:
    """Of a line that is known to have been retyped, however little is left of it."""
    found = Comparison([old], [new], retyped={0: 0})
    matcher = _WordMatcher(found, [([0], [0])], words)
    matcher.take(matcher.common(0, 0))
    matcher.finish()
    return found


def common_items(old: Sequence[Hashable], new: Sequence[Hashable]) -> Pairs:
    """The places of a longest common subsequence."""
    from rapidfuzz.distance import Indel, Levenshtein  # every command loads this module

    numbers: dict[Hashable, int] = {}
    a, b = ([numbers.setdefault(item, len(numbers)) for item in own] for own in (old, new))
    is_small = len(a) * len(b) < _MOST_CELLS
    edits = Indel.editops(a, b) if is_small else Levenshtein.editops(a, b, score_hint=64)
    return [
        (block.a + step, block.b + step)
        for block in edits.as_matching_blocks()
        for step in range(block.size)
    ]


def in_rising_order(values: Sequence[int]) -> list[int]:
    """The places of a longest rising subsequence: what has not been moved."""
    ends: list[int] = []
    places: list[int] = []
    before = []
    for at, value in enumerate(values):
        length = bisect_left(ends, value)
        before.append(places[length - 1] if length else -1)
        ends[length : length + 1], places[length : length + 1] = [value], [at]
    found, at = [], places[-1] if places else -1
    while at >= 0:
        found.append(at)
        at = before[at]
    return found[::-1]


_Gaps = Sequence[tuple[Sequence[int], Sequence[int]]]  # old and new lines between the same ones


def _pair_moved_lines(found: Comparison, gaps: _Gaps, words: regex.Pattern[str]) -> None:
    """Those that are gone from one place and new in one other."""
    gone, come = defaultdict(list), defaultdict(list)
    for olds, news in gaps:
        for line in olds:
            gone[found.old[line]].append(line)
        for line in news:
            come[found.new[line]].append(line)
    for text in gone.keys() & come.keys():
        is_single = len(gone[text]) == len(come[text]) == 1
        if is_single and len(words.findall(text)) >= _TELLING_RUN:
            found.same[come[text][0]] = gone[text][0]


def _are_alike(old: str, new: str, least: float = _ALIKE) -> bool:
    from rapidfuzz.distance import Indel

    return bool(Indel.normalized_similarity(old, new, score_cutoff=least))


class _Side:
    """The words of one version's changed lines, numbered through."""

    def __init__(self, lines: Sequence[str], changed: list[int], words: regex.Pattern[str]) -> None:
        self.forms: list[str] = []
        self.places: list[tuple[int, int]] = []  # each word's line, and its offset there
        self.of_line: dict[int, range] = {}
        self.partner: dict[int, int] = {}
        for line in paced(changed):
            first = len(self.forms)
            for word in words.finditer(lines[line]):
                self.forms.append(word[0])
                self.places.append((line, word.start()))
            self.of_line[line] = range(first, len(self.forms))

    def free(self, line: int) -> list[int]:
        return [word for word in self.of_line[line] if word not in self.partner]

    def is_free(self, word: int) -> bool:
        return 0 <= word < len(self.forms) and word not in self.partner

    def free_forms(self) -> Counter[str]:
        return Counter(form for at, form in enumerate(self.forms) if at not in self.partner)

    def repeats(self, word: int, direction: int) -> int:
        """How many free words just like it follow in a row."""
        others = takewhile(self.is_free, count(word + direction, direction))
        return len(list(takewhile(lambda other: self.forms[other] == self.forms[word], others)))

    def lines_apart(self, word: int, other: int) -> int:
        return abs(self.places[word][0] - self.places[other][0])

    def lines_by_phrase(self) -> dict[tuple[str, ...], set[int]]:
        """Of one word or two."""
        found: dict[tuple[str, ...], set[int]] = defaultdict(set)
        for line, own in paced(self.of_line.items()):
            forms = self.forms[own.start : own.stop]
            for phrase in (*zip(forms), *pairwise(forms)):
                found[phrase].add(line)
        return found


class _WordMatcher:
    def __init__(self, found: Comparison, gaps: _Gaps, words: regex.Pattern[str]) -> None:
        self._found, self._gaps = found, gaps
        self._old = _Side(found.old, [line for olds, _ in gaps for line in olds], words)
        self._new = _Side(found.new, [line for _, news in gaps for line in news], words)

    def match_lines(self) -> None:
        """The pairs of lines that share the most go first, and short lines that have moved last."""
        near = set(self._neighbouring_lines())
        shared = {pair: self._in_common(*pair) for pair in paced(near | self._echoing_lines())}
        ranked = sorted(
            filter(shared.get, shared), key=lambda at: (-shared[at], at not in near, at)
        )
        for is_telling in (True, False):
            for pair in paced(ranked):
                if (shared[pair] >= _TELLING_RUN) == is_telling and (is_telling or pair in near):
                    self._match(*pair, is_near=pair in near)
            self._continue_runs()
        rivals = self._old.free_forms() | self._new.free_forms()
        for old, new in paced(ranked):
            is_free = self._untouched(self._old, [old]) and self._untouched(self._new, [new])
            if is_free and _are_alike(self._found.old[old], self._found.new[new], _NEARLY_ALL):
                pairs = self.common(old, new)
                is_whole = len(pairs) > 1 and self._found.old[old] == self._found.new[new]
                if is_whole or any(rivals[self._old.forms[word]] == 1 for word, _ in pairs):
                    self.take(pairs)
        self._complete_lines()

    def common(self, old_line: int, new_line: int) -> Pairs:
        """Of their free words, those that can be paired in only one way."""
        olds, news = self._old.free(old_line), self._new.free(new_line)
        a, b = [self._old.forms[at] for at in olds], [self._new.forms[at] for at in news]
        pairs = common_items(a, b)
        shared = [a[i] for i, _ in pairs]
        sure = zip(pairs, _have_one_place(shared, a), _have_one_place(shared, b), strict=True)
        return [(olds[i], news[j]) for (i, j), in_old, in_new in sure if in_old and in_new]

    def take(self, pairs: Pairs) -> None:
        for old, new in pairs:
            self._old.partner[old], self._new.partner[new] = new, old

    def finish(self) -> None:
        found, shared = self._found, Counter[tuple[int, int]]()
        for new, old in sorted(self._new.partner.items()):
            run = Run(*self._old.places[old], *self._new.places[new], len(self._new.forms[new]))
            shared[run.new_line, run.old_line] += run.length
            if found.runs and self._goes_on(last := found.runs[-1], run):
                found.runs[-1] = last._replace(length=run.new_start + run.length - last.new_start)
            else:
                found.runs.append(run)
        taken = set(found.pairs.values())
        for (line, was), _ in shared.most_common():
            if line not in found.retyped and was not in taken:
                found.retyped[line] = was
                taken.add(was)
        for olds, news in self._gaps:
            olds = [line for line in self._untouched(self._old, olds) if line not in taken]
            news = self._untouched(self._new, news)
            if len(olds) == len(news):  # retyped from end to end
                found.retyped.update(zip(news, olds, strict=True))

    def _neighbouring_lines(self) -> Iterator[tuple[int, int]]:
        for olds, news in self._gaps:
            reach = _NEAR if len(olds) != len(news) or len(olds) <= _NEAR else 1
            for at, line in enumerate(news):
                middle = at * len(olds) // len(news)
                yield from (
                    (old, line) for old in olds[max(middle - reach, 0) : middle + reach + 1]
                )

    def _echoing_lines(self) -> set[tuple[int, int]]:
        olds, news = self._old.lines_by_phrase(), self._new.lines_by_phrase()
        return {
            (old, new)
            for phrase in olds.keys() & news.keys()
            if max(len(olds[phrase]), len(news[phrase])) <= _RARE
            for old in olds[phrase]
            for new in news[phrase]
        }

    def _in_common(self, old_line: int, new_line: int) -> int:
        from rapidfuzz.distance import LCSseq

        a, b = self._old.of_line[old_line], self._new.of_line[new_line]
        return LCSseq.similarity(
            self._old.forms[a.start : a.stop], self._new.forms[b.start : b.stop]
        )

    def _match(self, old_line: int, new_line: int, is_near: bool) -> None:
        old, new = self._old, self._new
        sizes = len(old.of_line[old_line]), len(new.of_line[new_line])
        free = len(old.free(old_line)), len(new.free(new_line))
        if not all(free) or not (pairs := self.common(old_line, new_line)):
            return
        runs, texts = _runs_of(pairs), (self._found.old[old_line], self._found.new[new_line])
        is_telling = any(len({old.forms[at] for at, _ in run}) >= _TELLING_RUN for run in runs)
        is_most = 2 * len(pairs) >= max(sizes) and (is_near or is_telling)
        least = _ALIKE if is_near and (is_most or max(sizes) <= _TELLING_RUN) else _NEARLY_ALL
        if (is_most or free == sizes) and _are_alike(*texts, least):
            self.take(pairs)
        elif is_telling and len(pairs) >= (0.5 if is_near else _NEARLY_ALL) * min(free):
            self.take([pair for run in runs if len(run) > 1 for pair in run])
        elif (
            is_near
            and len(runs) < _TELLING_RUN
            and len(pairs) == min(sizes)
            and _are_at_an_end(pairs, old, new)
        ):
            self.take(pairs)  # a short line has been split off, or joined on

    def _complete_lines(self) -> None:
        """The words that are left of two lines that are one, if they stand in the same order."""
        old, new = self._old, self._new
        partners = sorted(old.partner.items())
        shared: dict[tuple[int, int], Pairs] = defaultdict(list)
        for a, b in partners:
            shared[old.places[a][0], new.places[b][0]].append((a, b))
        for lines, known in paced(shared.items()):
            if old.free(lines[0]) and new.free(lines[1]):
                for a, b in self.common(*lines):
                    at = bisect_left(known, (a, b))
                    if all((i < a) == (j < b) for i, j in known[max(at - 1, 0) : at + 1]):
                        self.take([(a, b)])

    def _continue_runs(self) -> None:
        """Across a line end that only one version has, and past a single retyped word."""
        old, new = self._old, self._new
        waiting = sorted(old.partner.items())
        while waiting:
            a, b = waiting.pop()
            for direction in (1, -1):
                for step in (direction, 2 * direction):
                    i, j = a + step, b + step
                    if not (old.is_free(i) and new.is_free(j)):
                        break
                    if old.lines_apart(a, i) + new.lines_apart(b, j) > 1:
                        break
                    if old.forms[i] == new.forms[j]:
                        if old.repeats(i, direction) != new.repeats(j, direction):
                            break
                        self.take([(i, j)])
                        waiting.append((i, j))
                        break

    def _untouched(self, side: _Side, lines: Sequence[int]) -> list[int]:
        return [line for line in lines if len(side.free(line)) == len(side.of_line[line])]

    def _goes_on(self, last: Run, run: Run) -> bool:
        if (last.old_line, last.new_line) != (run.old_line, run.new_line):
            return False
        old = self._found.old[run.old_line][last.old_start + last.length : run.old_start]
        new = self._found.new[run.new_line][last.new_start + last.length : run.new_start]
        return run.old_start > last.old_start and old == new and not old.strip()


def _runs_of(pairs: Pairs) -> list[Pairs]:
    runs: list[Pairs] = []
    for old, new in pairs:
        if runs and runs[-1][-1] == (old - 1, new - 1):
            runs[-1].append((old, new))
        else:
            runs.append([(old, new)])
    return runs


def _have_one_place(some: list[str], words: list[str]) -> list[bool]:
    """For each of a subsequence: whether it is the same word, taken from either end."""

    def places(wanted: list[str], among: list[str]) -> list[int]:
        return list(accumulate(wanted, lambda at, form: among.index(form, at + 1), initial=-1))[1:]

    pairs = zip(places(some, words), places(some[::-1], words[::-1])[::-1], strict=True)
    return [first + last == len(words) - 1 for first, last in pairs]


def _are_at_an_end(pairs: Pairs, old: _Side, new: _Side) -> bool:
    def are_edges(end: int) -> bool:
        words = zip((old, new), pairs[end], strict=True)
        return all(side.of_line[side.places[word][0]][end] == word for side, word in words)

    return are_edges(0) or are_edges(-1)
