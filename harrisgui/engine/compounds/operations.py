"""Learns from a word list, with no gold, what happens at the joint of a compound."""

import numpy as np

from harrisgui.engine.compounds.rules import Operation, without_diacritic
from harrisgui.engine.compounds.vocabulary import Vocabulary
from harrisgui.engine.strings import Strings, group, hash_of
from harrisgui.runtime.arrays import Floats, Ints, ranges

IDENTITY = Operation()
_SAMPLE, _LONG_WORD, _SHORTEST_PART = 30_000, 9, 4
_MOST_STRIPPED, _MOST_ADDED = 3, 2
_ROUNDS, _KEPT = 6, 40
_AFFIX_SHARE = 0.005  # a side that is in more of the sample than this is likely an affix


class Joints:
    """Applies operations to the left sides of many cuts at once."""

    def __init__(self, strings: Strings, words: Ints, places: Ints) -> None:
        self._strings, self._starts, self._places = strings, strings.starts[words], places
        self._endings: dict[int, Ints] = {}
        letters = np.flatnonzero(np.bincount(strings.codes, minlength=1))
        change = np.zeros(letters.max(initial=0) + 1, dtype=np.int32)
        change[letters] = [each - ord(without_diacritic(chr(each))) for each in letters.tolist()]
        self._marked = np.append(-1, np.flatnonzero(change[strings.codes]))
        self._change = change

    def apply(self, operation: Operation) -> tuple[Ints, Ints]:
        """The cuts that it fits, and the hash of the lemma that it leads to at each."""
        strings, size = self._strings, len(operation.strip)
        if size not in self._endings:
            self._endings[size] = strings.between(
                np.maximum(self._places - size, self._starts), self._places
            )
        fits = np.flatnonzero(self._endings[size] == hash_of(operation.strip))
        fits = fits[self._places[fits] - size - self._starts[fits] >= operation.shortest_stem]
        stems = self._places[fits] - size
        hashes = strings.prefixes[stems]
        if operation.umlaut:
            marks = self._marked[np.searchsorted(self._marked, stems) - 1]
            has = marks >= self._starts[fits]
            fits, stems, marks = fits[has], stems[has], marks[has]
            change = self._change[strings.codes[marks]].astype(np.uint64)
            hashes = hashes[has] - change * strings.powers[stems - marks - 1]
        return fits, hashes * strings.powers[len(operation.add)] + hash_of(operation.add)


def learn_operations(
    vocabulary: Vocabulary, strings: Strings, lemmas: Ints
) -> dict[Operation, float]:
    """Expectation-maximisation over the ways to read long words as two frequent ones."""
    long = lemmas[strings.lengths[lemmas] >= _LONG_WORD]
    sample = np.random.default_rng(0).permutation(long)[:_SAMPLE]
    words, places = strings.cuts(_SHORTEST_PART, _SHORTEST_PART, sample)
    heads = vocabulary.index.find(strings.between(places, strings.ends[words]))
    words, places, heads = (each[np.isin(heads, lemmas)] for each in (words, places, heads))
    cuts, modifiers, numbers, operations = _readings(vocabulary, strings, lemmas, words, places)
    if not len(cuts):
        return {IDENTITY: 1.0}
    lefts = group(strings.prefixes[places])[1]
    seen = np.maximum(np.bincount(lefts)[lefts], np.bincount(heads)[heads])
    damping = (np.where(seen > max(_AFFIX_SHARE * len(sample), 20), 0.1, 1) / np.sqrt(seen))[cuts]
    likelihood = 10 ** ((vocabulary.zipf[modifiers] + vocabulary.zipf[heads[cuts]]) / 2)
    owners = words[cuts]
    probability: Floats = np.ones(len(operations))
    for _ in range(_ROUNDS):
        weights = probability[numbers] * likelihood + 1e-30
        counts = np.bincount(numbers, damping * weights / np.bincount(owners, weights)[owners])
        probability = counts / counts.sum()
    best = np.argsort(-probability, kind="stable")[:_KEPT]
    learnt = {
        operations[each]: float(probability[each]) for each in best if probability[each] > 1e-4
    }
    return {IDENTITY: 1e-3} | learnt


def _readings(
    vocabulary: Vocabulary, strings: Strings, lemmas: Ints, words: Ints, places: Ints
) -> tuple[Ints, Ints, Ints, list[Operation]]:
    """Each cut with each lemma that its left side could come from, and the operation's number."""
    owners, stems = strings.cuts(_SHORTEST_PART - 1, 0, lemmas)
    near_end = strings.ends[owners] - stems <= _MOST_ADDED
    owners, stems = owners[near_end], stems[near_end]
    order = np.argsort(strings.prefixes[stems], kind="stable")
    stem_hashes = strings.prefixes[stems][order]
    cuts, matches, kept = [], [], []
    for size in range(_MOST_STRIPPED + 1):
        hashes = strings.prefixes[places - size]
        low, high = (np.searchsorted(stem_hashes, hashes, side) for side in ("left", "right"))
        cuts.append(np.repeat(np.arange(len(places)), high - low))
        matches.append(order[ranges(low, high)])
        kept.append(places[cuts[-1]] - size)
    cut, match, stop = (np.concatenate(each) for each in (cuts, matches, kept))
    # To strip a letter and put it back is the shorter operation over again.
    minimal = (stop == places[cut]) | (strings.codes[stop] != strings.codes[stems[match]])
    cut, match, stop = cut[minimal], match[minimal], stop[minimal]
    stripped, added = (
        strings.between(stop, places[cut]),
        strings.between(stems[match], strings.ends[owners[match]]),
    )
    numbers = group(stripped * np.uint64(0x2545F4914F6CDD1D) + added)[1]

    def text(first: int, last: int) -> str:
        return "".join(map(chr, strings.codes[first:last]))

    operations = [
        Operation(
            text(stop[each], places[cut[each]]),
            text(stems[match[each]], strings.ends[owners[match[each]]]),
        )
        for each in np.unique(numbers, return_index=True)[1]
    ]
    found = [(cut, owners[match], numbers)]
    joints, is_lemma = Joints(strings, words, places), np.zeros(len(vocabulary) + 1, dtype=bool)
    is_lemma[lemmas] = True
    common = np.argsort(-np.bincount(numbers), kind="stable")[:200]
    for ending in sorted({operations[each].strip for each in common}):
        fits, plain = joints.apply(Operation(ending, umlaut=True))
        reached = vocabulary.index.find(plain)
        if (known := is_lemma[reached]).any():
            found.append((fits[known], reached[known], np.full(known.sum(), len(operations))))
            operations.append(Operation(ending, umlaut=True))
    cut, modifiers, numbers = (np.concatenate(each) for each in zip(*found, strict=True))
    return cut, modifiers, numbers, operations
