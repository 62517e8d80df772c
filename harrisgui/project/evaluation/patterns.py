"""Patterns of error: a few causes, each with what mending it would gain and what it would spoil."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import UNKNOWN
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import cut_tokens
from harrisgui.corpus.units import Units
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.engine.evaluation.disagreements import KINDS
from harrisgui.engine.evaluation.patterns import find_patterns, word_f
from harrisgui.engine.segmentation.gap_rules import Rule, describe_gaps
from harrisgui.engine.segmentation.guidance import place
from harrisgui.engine.segmentation.segmenter import Segmentation, open_to_rules
from harrisgui.project.evaluation.sections import Mend, Section
from harrisgui.project.evaluation.sides import Cases, Pair, Parts, Sides
from harrisgui.project.review.gap_rules import worded
from harrisgui.runtime.arrays import Flags, Ints

PATTERNS = "Patterns"
_MOST = 40
_OVER_CUT, _UNDER_CUT, _ = KINDS
_SAMPLED = 200  # of a pattern's places, among which its commonest error is sought


class Pattern(NamedTuple):
    title: str
    kind: str
    wrong: int  # what mending it would set right
    right: int  # and what it would spoil
    example: Pair | str
    places: Callable[[bool], Occurrences]  # the wrong ones, or else the right ones
    gain: float | None = None  # in the headline score, after those above it
    rule: Rule | None = None


def patterns_section(
    group: str, note: str, patterns: Sequence[Pattern], sides: Sides, mend: Mend | None = None
) -> Section:
    has_gains = any(each.gain is not None for each in patterns)
    return Section(
        group,
        PATTERNS,
        note,
        ["Pattern", "Would mend", "Would spoil", *["Gain in F"] * has_gains, "Example"],
        [
            [title, wrong, right, *[100 * (gain or 0.0)] * has_gains, example]
            for title, _, wrong, right, example, _, gain, _ in patterns
        ],
        lambda row: Cases(patterns[row].places(True), sides, patterns[row].places(False)),
        mend=mend,
        lists_errors=True,
    )


def cuts_of(units: Units, words: Occurrences) -> Flags:
    cuts = np.zeros(len(units) + 1, dtype=bool)
    cuts[[0, -1]] = cuts[units.starts.searchsorted(words.starts)] = True
    cuts[units.starts.searchsorted(words.ends)] = True
    return cuts


def word_patterns(
    found: Segmentation | Occurrences, units: Units, reference: Reference, sides: Sides
) -> list[Pattern]:
    """Of our own words, where a rule must yield to decisions, or of another tool's."""
    if isinstance(found, Segmentation):
        now, before = found.cuts.copy(), found.cuts.copy()
        before[found.ruled] ^= True
        tokens = cut_tokens(units, before)
        is_open = open_to_rules(tokens, place(units, found.guidance))
        is_open[found.ruled] = False
    else:
        tokens = cut_tokens(units, now := cuts_of(units, found))
        is_open = np.ones(len(now), dtype=bool)
    lines = units.corpus.line_starts.searchsorted(units.starts, "right") - 1
    is_scored, gold = (
        np.append(reference.scored_lines[lines], False),
        cuts_of(units, reference.spans),
    )

    def places(mended: Ints, spoilt: Ints, are_wrong: bool) -> Occurrences:
        gaps = mended if are_wrong else spoilt
        first, last = (tokens.gaps.searchsorted(at, "right") - 1 for at in (gaps - 1, gaps))
        return Occurrences(tokens.starts[first], tokens.ends[last])

    patterns, score = [], word_f(now, gold, is_scored)
    for rule, mended, spoilt in find_patterns(
        describe_gaps(tokens), is_open & is_scored, now.copy(), gold, _MOST
    ):
        now[mended], now[spoilt] = rule.cuts, rule.cuts
        earlier, score = score, word_f(now, gold, is_scored)
        seen = Counter(filter(None, map(sides.pair_at, units.starts[mended[:_SAMPLED]].tolist())))
        example = next((pair for pair, _ in seen.most_common(1)), "")
        kind, where = _UNDER_CUT if rule.cuts else _OVER_CUT, partial(places, mended, spoilt)
        patterns.append(
            Pattern(
                worded(rule), kind, len(mended), len(spoilt), example, where, score - earlier, rule
            )
        )
    return patterns


Mark = tuple[str, str, bool]  # a pattern's title and kind, and whether the item is wrong by it


def item_patterns(
    marks: Iterable[Iterable[Mark]],
    example: Callable[[int], Pair | str],
    places: Callable[[Sequence[int]], Occurrences],
) -> list[Pattern]:
    """`marks` are those of each item. The patterns that would mend more than they spoil lead."""
    items: dict[tuple[str, str], tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for item, own in enumerate(marks):
        for title, kind, is_wrong in set(own):
            items[title, kind][is_wrong].append(item)
    recurring = sorted(key for key, (_, wrong) in items.items() if len(wrong) > 1)
    recurring.sort(key=lambda key: -(len(items[key][1]) ** 2) / sum(map(len, items[key])))

    def pattern(title: str, kind: str) -> Pattern:
        right, wrong = both = items[title, kind]
        return Pattern(
            title, kind, len(wrong), len(right), example(wrong[0]), lambda side: places(both[side])
        )

    return [pattern(*key) for key in recurring[:_MOST]]


def morph_marks(found: Parts, gold: Parts) -> Iterable[Mark]:
    """Each gap of a word goes by the piece on its outer side, which is taken for the affix."""
    word, ends = fold("".join(found)), [0, *accumulate(map(len, found))]
    wanted = set(accumulate(map(len, gold)))
    for at in range(1, len(word)):
        start, end = max(e for e in ends if e < at), min(e for e in [*ends, len(word)] if e > at)
        affix = (
            f"{word[start:at]}-"
            if at - start < end - at and 2 * at < len(word)
            else f"-{word[at:end]}"
        )
        if at in ends:
            yield f"“{affix}” is cut off", _OVER_CUT, at not in wanted
        else:
            yield f"“{affix}” is not cut off", _UNDER_CUT, at in wanted


def gloss_marks(found: Sequence[Parts], gold: Sequence[Parts]) -> Iterable[Iterable[Mark]]:
    """To change a label would spoil each word that has it rightly."""
    pairs = [_confused(*each) for each in zip(found, gold, strict=True)]
    mistaken: dict[str, set[str]] = defaultdict(set)
    for (own, other), count in Counter(each for some in pairs for each in some).items():
        mistaken[own] |= {other} if count > 1 else set()

    def mark(own: str, other: str, is_wrong: bool) -> Mark:
        if own and other:
            return f"“{own}” for “{other}”", "confused", is_wrong
        return (
            (f"“{own}” is added", "added", is_wrong)
            if own
            else (f"“{other}” is missed", "missed", is_wrong)
        )

    for ours, theirs, confused in zip(found, gold, pairs, strict=True):
        right = (each for each in ours if fold(each) in map(fold, theirs))
        yield [mark(*each, True) for each in confused] + [
            mark(own, other, False) for own in right for other in mistaken.get(own, ())
        ]


def _confused(found: Parts, gold: Parts) -> list[tuple[str, str]]:
    """A label that could not be guessed is mistaken for none."""
    ours = [each for each in found if fold(each) not in map(fold, gold)]
    theirs = [each for each in gold if fold(each) not in map(fold, found)]
    if len(ours) == len(theirs):
        return [pair for pair in zip(ours, theirs, strict=True) if UNKNOWN not in pair]
    if not found or UNKNOWN in ours or (ours and theirs):
        return []
    return [(each, "") for each in ours] + [("", each) for each in theirs]
