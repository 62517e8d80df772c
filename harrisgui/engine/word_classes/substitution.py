"""Huang & Powers (2002): words that fill the same slot, two words on each side, form a class.

Classes that overlap merge. Then the words of the contexts give way to their classes, so that
more slots turn out to be the same, and it starts again. A word may be in many classes.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import chain

import numpy as np

from harrisgui.corpus.sequence import WordSequence
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.progress import Progress

_ROUNDS = 3
_OVERLAP, _OVERLAP_IF_ADJACENT_MATCH = 0.75, 0.5
_LARGE_CORPUS = 500_000  # tokens, from which a slot needs three fillers and not two
_KEPT_WORDS = 100  # replacing these too blurs the contexts, and the classes lose purity
_CLASSES_PER_WORD = 200  # looked at, which keeps merging near linear
_MIXERS = np.array(
    [0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9, 0xD6E8FEB86659FD93],
    dtype=np.uint64,
)


@dataclass
class _Class:
    members: Counter[int]  # with the number of its slots that each fills
    adjacent: set[tuple[int, int]]


def substitution_classes(sequence: WordSequence, progress: Progress) -> list[list[int]]:
    """Each class's words, the largest class first: a word's main class is its first."""
    edge = len(sequence.forms)
    around = [sequence.neighbours(distance, edge) for distance in (-2, -1, 1, 2)]
    is_word = np.append(sequence.is_word, False)
    slots = np.flatnonzero(is_word[sequence.words] & (is_word[around[1]] | is_word[around[2]]))
    fillers, around = sequence.words[slots], [each[slots] for each in around]
    least = 3 if len(sequence.words) >= _LARGE_CORPUS else 2
    kept = np.argsort(-sequence.counts, kind="stable")[:_KEPT_WORDS]
    stand_in = np.arange(edge + 1)
    classes: list[_Class] = []
    for done in range(_ROUNDS):
        classes = _slot_sets(fillers, [stand_in[each] for each in around], least)
        while len(merged := _merge(classes)) < len(classes):
            progress((done + 0.5) / _ROUNDS)
            classes = merged
        classes.sort(key=lambda each: -len(each.members))
        stand_in = np.arange(edge + 1)
        for number in reversed(range(len(classes))):
            stand_in[list(classes[number].members)] = edge + 1 + number
        stand_in[kept] = kept
    return [sorted(each.members) for each in classes]


def _slot_sets(fillers: Ints, around: list[Ints], least: int) -> list[_Class]:
    if not len(fillers):
        return []
    contexts = np.zeros(len(fillers), dtype=np.uint64)
    for words, mixer in zip(around, _MIXERS, strict=True):
        contexts = (contexts ^ (contexts >> np.uint64(29)) ^ words.astype(np.uint64)) * mixer
    order = np.argsort(contexts, kind="stable")
    bounds = np.flatnonzero(np.concatenate([[True], np.diff(contexts[order]) != 0, [True]]))
    ordered = fillers[order]
    varied = np.minimum.reduceat(ordered, bounds[:-1]) < np.maximum.reduceat(ordered, bounds[:-1])
    sets = []
    for first, stop in zip(bounds[:-1][varied].tolist(), bounds[1:][varied].tolist(), strict=True):
        if len(members := set(ordered[first:stop].tolist())) >= least:
            adjacent = (int(around[1][order[first]]), int(around[2][order[first]]))
            sets.append(_Class(Counter(sorted(members)), {adjacent}))
    return sets


def _merge(sets: list[_Class]) -> list[_Class]:
    """Largest first, each set joins the class that it overlaps best, or starts one."""
    classes: list[_Class] = []
    holding: dict[int, list[int]] = defaultdict(list)
    for each in sorted(sets, key=lambda each: -len(each.members)):
        # A class that holds half of the set must hold one of these.
        rarer = sorted(each.members, key=lambda word: len(holding[word]))[
            : len(each.members) // 2 + 1
        ]
        best, best_overlap = len(classes), 0.0
        for number in sorted(
            set(chain.from_iterable(holding[word][:_CLASSES_PER_WORD] for word in rarer))
        ):
            other = classes[number]
            shared = len(each.members.keys() & other.members.keys())
            overlap = shared / min(len(each.members), len(other.members))
            if shared < 2 or overlap <= best_overlap or overlap < _OVERLAP_IF_ADJACENT_MATCH:
                continue
            if overlap >= _OVERLAP or not each.adjacent.isdisjoint(other.adjacent):
                best, best_overlap = number, overlap
                if overlap == 1:
                    break
        if best == len(classes):
            classes.append(_Class(Counter(), set()))
        for word in each.members:
            if word not in classes[best].members:
                holding[word].append(best)
        classes[best].members.update(each.members)
        classes[best].adjacent |= each.adjacent
    return classes
