"""The order of the affixes in some words, as the places that they fill around the stem."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations

from harrisgui.engine.analogy.lessons import Morph

_MOST_AFFIXES = 20  # on each side; rarer ones are most often wrong cuts

Paradigm = dict[int, list[tuple[Morph, int]]]


def paradigm_of(words: Iterable[Sequence[Morph]]) -> Paradigm:
    """By place, in order: its morphs, each with its number of words and the commonest first. The
    stems are at 0, the suffixes from 1 on, and the prefixes from -1 back."""
    stems, prefixes, suffixes = Counter[Morph](), [], []
    for morphs in words:
        stems.update({each: 1 for each in morphs if each.type == "stem"})
        prefixes.append([each for each in reversed(morphs) if each.type == "prefix"])
        suffixes.append([each for each in morphs if each.type == "suffix"])
    places: Paradigm = defaultdict(list, {0: stems.most_common()})
    for sign, chains in ((-1, prefixes), (1, suffixes)):
        counts = Counter(each for own in chains for each in dict.fromkeys(own))
        commonest = dict(counts.most_common(_MOST_AFFIXES))
        inner = _nearer([each for each in own if each in commonest] for own in chains)
        distances: dict[Morph, int] = {}
        for affix in sorted(commonest, key=lambda each: len(inner[each])):
            distances[affix] = 1 + max((distances[each] for each in inner[affix]), default=0)
        for affix, count in commonest.items():
            places[sign * distances[affix]].append((affix, count))
    return dict(sorted(places.items()))


def _nearer(chains: Iterable[Sequence[Morph]]) -> dict[Morph, set[Morph]]:
    """For each affix, those that come nearer the stem. Where words disagree, most of them win."""
    inner: dict[Morph, set[Morph]] = defaultdict(set)
    pairs = Counter(pair for own in chains for pair in combinations(own, 2))
    for (first, second), _ in pairs.most_common():
        if first != second and second not in inner[first]:
            nearer = {first, *inner[first]}
            for each in [second, *(affix for affix, own in inner.items() if second in own)]:
                inner[each] |= nearer
    return inner
