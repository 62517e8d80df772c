"""Finds every place where any of many forms stands in the text, in one pass."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.text import CODE_POINTS
from harrisgui.corpus.units import Units, unit_by_unit
from harrisgui.runtime.arrays import Flags, Ints
from harrisgui.runtime.kernel import kernel


@dataclass(frozen=True)
class Matches:
    """Units `firsts[i]..stops[i]` spell form number `forms[i]`."""

    firsts: Ints
    stops: Ints
    forms: Ints

    def __getitem__(self, which: Ints | Flags) -> "Matches":
        return Matches(self.firsts[which], self.stops[which], self.forms[which])

    def __add__(self, other: "Matches") -> "Matches":
        return Matches(
            np.append(self.firsts, other.firsts),
            np.append(self.stops, other.stops),
            np.append(self.forms, other.forms),
        )


def find_forms(units: Units, forms: Sequence[str]) -> Matches:
    """Matches begin and end with whole units, and may overlap."""
    if not forms:
        nothing = np.zeros(0, dtype=np.int32)
        return Matches(nothing, nothing, nothing)
    # A trie, as a sorted table of (node, code point) -> node.
    children: dict[int, int] = {}
    ending = [-1]
    for number, form in enumerate(forms):
        node = 0
        for character in unit_by_unit(units.orthography, form):
            node = children.setdefault(node * CODE_POINTS + ord(character), len(ending))
            if node == len(ending):
                ending.append(-1)
        ending[node] = number
    keys = np.array(sorted(children), dtype=np.int64)
    targets = np.array([children[key] for key in keys.tolist()], dtype=np.int32)
    branches = np.searchsorted(keys, np.arange(len(ending) + 1) * CODE_POINTS)
    initials = np.zeros(CODE_POINTS, dtype=np.int32)
    initials[keys[: branches[1]]] = targets[: branches[1]]

    trie = (initials, branches, keys % CODE_POINTS, targets, np.array(ending, dtype=np.int32))
    found = np.empty((len(units) // 2, 3), dtype=np.int32)
    while (count := _walk(*units.spelt, *trie, found)) > len(found):
        found = np.empty((count, 3), dtype=np.int32)
    return Matches(*(found[:count, column].copy() for column in range(3)))


@kernel
def _walk(
    spellings: Ints,
    codes: Ints,
    leads: Ints,
    starts: Ints,
    initials: Ints,
    branches: Ints,
    labels: Ints,
    targets: Ints,
    ending: Ints,
    found: Ints,
) -> int:
    """Count the matches, and write as many as `found` has room for."""
    count = 0
    for first in range(len(spellings)):
        at, last = starts[spellings[first]], first
        end = leads[spellings[first] + 1]
        node = initials[codes[at]] if at < end else 0
        at += 1
        while node:
            if at == end:
                if ending[node] >= 0:
                    if count < len(found):
                        found[count, 0] = first
                        found[count, 1] = last + 1
                        found[count, 2] = ending[node]
                    count += 1
                last += 1
                if last == len(spellings):
                    break
                at, end = leads[spellings[last]], leads[spellings[last] + 1]
                continue
            low, high = branches[node], branches[node + 1]
            while low < high:
                middle = (low + high) // 2
                if labels[middle] < codes[at]:
                    low = middle + 1
                else:
                    high = middle
            node = targets[low] if low < branches[node + 1] and labels[low] == codes[at] else 0
            at += 1
    return count
