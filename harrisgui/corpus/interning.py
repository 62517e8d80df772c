"""Numbers the distinct strings among many spans of a text, without making the strings."""

from collections.abc import Iterable

import numpy as np

from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.kernel import kernel


def intern(codes: Ints, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """Each span's type, numbered by first appearance, and each type's first span."""
    types = np.empty(len(starts), dtype=np.int32)
    slots = 1 << 14
    while True:
        table = np.full(slots, -1, dtype=np.int32)
        firsts = np.empty(slots // 2, dtype=np.int32)
        count = _intern(codes, starts, ends, table, types, firsts)
        if count >= 0:
            return types, firsts[:count].copy()
        slots *= 8


def number_keys(keys: Iterable[object]) -> Ints:
    """The same number for equal keys, counting by first appearance."""
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.int32)


@kernel
def _intern(codes: Ints, starts: Ints, ends: Ints, table: Ints, types: Ints, firsts: Ints) -> int:
    """Fill `types` and `firsts` by open addressing; -1 if the table proves too small."""
    mask = len(table) - 1
    count = 0
    for span in range(len(starts)):
        start, length = starts[span], ends[span] - starts[span]
        digest = 0
        for i in range(length):
            digest = ((digest ^ (digest >> 15) ^ codes[start + i]) * 16777619) & 0xFFFFFFFF
        slot = (digest ^ (digest >> 16)) & mask
        while table[slot] >= 0:
            other = firsts[table[slot]]
            if ends[other] - starts[other] == length:
                i = 0
                while i < length and codes[start + i] == codes[starts[other] + i]:
                    i += 1
                if i == length:
                    break
            slot = (slot + 1) & mask
        if table[slot] < 0:
            if count == len(firsts):
                return -1
            table[slot] = count
            firsts[count] = span
            count += 1
        types[span] = table[slot]
    return count
