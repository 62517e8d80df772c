"""Finds every analogy x : y :: z : t of a word t, with no sampling.

x and t have the same letters between them as y and z. So with h a sum of random codes of the
letters, any three words give the hash of the fourth. And t is made of a subsequence of y and one
of z, so we take y to be the one that covers more of t, which is at least half. Then z must hold
the letters of t that y lacks, and x those of y that t lacks: bitsets list the rarer kind.
"""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.text import code_points
from harrisgui.engine.analogy.verify import Analogies, verify
from harrisgui.engine.analogy.word_list import WordList, check_length
from harrisgui.runtime.arrays import Floats, Ints, ranges
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import in_parallel, parts_of
from harrisgui.runtime.progress import Progress, silent

_SLOTS = 255  # "has at least k of letter c", for the commonest (c, k)
_FILTER_BITS = 22
_Y_AT_ONCE = 1000
_ONE, _SIX, _LOW_SIX = np.uint64(1), np.uint64(6), np.uint64(63)
_FILTER_SHIFT = np.uint64(64 - _FILTER_BITS)
# A de Bruijn sequence: its top six bits, shifted by a word's lowest set bit, name that bit.
_DE_BRUIJN = 0x03F79D71B4CB0A89
_LOWEST_BIT = np.argsort([(_DE_BRUIJN << bit) % 2**64 >> 58 for bit in range(64)])


@dataclass(frozen=True, eq=False)
class AnalogyIndex:
    """Words are numbered here in the order of their hashes."""

    words: WordList
    numbers: Ints  # each one's number in the word list
    symbols: Ints  # all their letters
    starts: Ints
    letters: Ints  # the code point of each symbol
    hashes: Ints
    buckets: Ints  # the first word with these top bits of the hash
    present: Ints  # a bit for each value of more top bits: a quick test before the buckets
    slots: Ints  # [symbol, k - 1]: the row in `having` for "at least k of it", or -1
    ordinals: Ints  # for each letter of each word, how many of it come before it there
    having: Ints  # a bitset of words for each slot
    shares: Floats


def build_index(words: WordList) -> AnalogyIndex:
    lengths = np.fromiter(map(len, words.keys), dtype=np.int64, count=len(words.keys))
    codes = code_points("".join(words.keys))
    letters = np.flatnonzero(np.bincount(codes, minlength=1))
    starts = np.cumsum(lengths) - lengths
    hashes = _word_hashes(codes, starts, lengths)
    numbers = np.argsort(hashes, kind="stable")
    hashes, lengths = hashes[numbers], lengths[numbers]
    symbols = np.searchsorted(letters, codes[ranges(starts[numbers], starts[numbers] + lengths)])
    owners = np.repeat(np.arange(len(lengths)), lengths)
    ordinals = _earlier_equals(owners * len(letters) + symbols)
    kinds = symbols * 64 + ordinals
    slot_of, counts = _slots_for_commonest(kinds, 64 * len(letters))
    slots = slot_of[kinds]
    return AnalogyIndex(
        words,
        numbers,
        symbols.astype(np.int32),
        np.append(0, np.cumsum(lengths)),
        letters,
        hashes,
        _buckets(hashes),
        _presence_filter(hashes),
        slot_of.reshape(-1, 64),
        ordinals.astype(np.int8),
        _bitsets(slots[slots >= 0], owners[slots >= 0], len(counts), len(lengths)),
        counts / max(len(lengths), 1),
    )


def _word_hashes(codes: Ints, starts: Ints, lengths: Ints) -> Ints:
    """The sum of each word's random codes, which no order of its letters changes."""
    totals = np.append(np.uint64(0), np.cumsum(_random_codes(codes)))
    return np.asarray(totals[starts + lengths] - totals[starts])


def _earlier_equals(keys: Ints) -> Ints:
    """For each key, how many of those before it are the same."""
    order = np.argsort(keys, kind="stable")
    earlier = np.empty(len(keys), dtype=np.int64)
    earlier[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    return earlier


def _slots_for_commonest(kinds: Ints, size: int) -> tuple[Ints, Ints]:
    """Each kind's slot, or -1; and each slot's count."""
    counts = np.bincount(kinds, minlength=size)
    commonest = np.argsort(-counts, kind="stable")[:_SLOTS]
    slot_of = np.full(len(counts), -1, dtype=np.int16)
    slot_of[commonest] = np.arange(len(commonest))
    return slot_of, counts[commonest]


def _buckets(sorted_hashes: Ints) -> Ints:
    top_bits = np.arange(2**16, dtype=np.uint64) << np.uint64(48)
    return np.searchsorted(sorted_hashes, top_bits).astype(np.int32)


def _presence_filter(hashes: Ints) -> Ints:
    top_bits = (hashes >> _FILTER_SHIFT).astype(np.int64)
    return np.asarray(_bitsets(np.zeros_like(top_bits), top_bits, 1, 2**_FILTER_BITS)[0])


def find_analogies(
    index: AnalogyIndex, word: str, max_degree: int | None = None, progress: Progress = silent
) -> Analogies:
    """Each once, lowest degree first: t is none of the others, and x is neither y nor z."""
    check_length(word)
    key, size = index.words.alphabet.encode(word), len(index.hashes)
    codes = code_points(key)
    t = np.minimum(np.searchsorted(index.letters, codes), len(index.letters) - 1).astype(np.int32)
    if not size or not key or (index.letters[t] != codes).any():
        return Analogies.joined([])
    positions = np.zeros(len(index.letters), dtype=np.uint64)
    np.bitwise_or.at(positions, t, _ONE << np.arange(len(t), dtype=np.uint64))
    cover, holds = np.empty(size, dtype=np.int8), np.empty(size, dtype=np.uint64)
    # In an analogy of degree 2, y and z give t a prefix and a suffix.
    _measure(index.symbols, index.starts, t, positions, max_degree == 2, cover, holds)
    if (own := index.words.numbers.get(key)) is not None:
        cover[index.numbers == own] = -1
    order = np.argsort(-cover, kind="stable")
    # Words order[ends[c + 1]:ends[c]] cover c letters.
    ends = np.searchsorted(-cover[order].astype(np.int64), -np.arange(len(t) + 2), side="right")
    bits = np.unpackbits(
        holds[order].astype("<u8").view(np.uint8).reshape(-1, 8)[:, : (len(t) + 7) // 8],
        axis=1,
        bitorder="little",
    )
    holding = _packed(bits[:, : len(t)].T)
    ranked = (order, ends, index.hashes[order], holding, bits[:, : len(t)].mean(axis=0))
    letters_of_t = np.bincount(t, minlength=len(index.letters))
    query = (_random_codes(codes).sum(), letters_of_t, positions[t], cover, holds)
    lexicon = (index.symbols, index.starts, index.slots, index.ordinals, index.having, index.shares)
    table = (index.hashes, index.buckets, index.present)

    def search(part: slice) -> Analogies:
        found, room = (
            np.empty((50_000, 3), dtype=np.int32),
            np.empty(index.having.shape[1], dtype=np.uint64),
        )
        arguments = (part.start, part.stop, *query, *ranked, *lexicon, *table, room)
        while (count := _search(*arguments, found)) > len(found):
            found = np.empty((count, 3), dtype=np.int32)
        return verify(index.symbols, index.starts, t, found[:count], index.numbers, max_degree)

    parts = parts_of(int(ends[(len(t) + 1) // 2]), length=_Y_AT_ONCE)
    return Analogies.joined([each for _, each in in_parallel(search, parts, progress)])


def _random_codes(codes: Ints) -> Ints:
    mixed = codes.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    for multiplier in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(multiplier)
    return mixed


def _bitsets(rows: Ints, columns: Ints, height: int, width: int) -> Ints:
    bits = np.zeros((height, width), dtype=np.uint8)
    bits[rows, columns] = 1
    return _packed(bits)


def _packed(bits: Ints) -> Ints:
    padded = np.zeros((len(bits), bits.shape[1] // 64 * 64 + 64), dtype=np.uint8)
    padded[:, : bits.shape[1]] = bits
    return np.packbits(padded, axis=1, bitorder="little").view("<u8")


@kernel
def _measure(
    symbols: Ints, starts: Ints, t: Ints, positions: Ints, ends_only: bool, cover: Ints, holds: Ints
) -> None:
    """How much of t each word covers, by the bit-parallel longest common subsequence; and which
    of t's letters it holds, a second a standing for t's second a."""
    for word in range(len(cover)):
        first, stop = starts[word], starts[word + 1]
        unmatched, held = ~np.uint64(0), np.uint64(0)
        for at in range(first, stop):
            places = positions[symbols[at]]
            matched = unmatched & places
            unmatched = (unmatched + matched) | (unmatched - matched)
            free = places & ~held
            held |= free & (~free + _ONE)
        holds[word], length, shorter = held, 0, min(len(t), stop - first)
        if ends_only:
            suffix = 0
            while length < shorter and symbols[first + length] == t[length]:
                length += 1
            while suffix < shorter and symbols[stop - 1 - suffix] == t[len(t) - 1 - suffix]:
                suffix += 1
            length = max(length, suffix)
        else:
            for bit in range(len(t)):
                length += not (unmatched >> np.uint64(bit)) & _ONE
        cover[word] = length


@kernel
def _search(
    first: int,
    stop: int,
    hash_of_t: np.uint64,
    letters_of_t: Ints,
    like_letters: Ints,
    cover: Ints,
    holds: Ints,
    order: Ints,
    ends: Ints,
    ranked_hashes: Ints,
    holding: Ints,
    holding_shares: Floats,
    symbols: Ints,
    starts: Ints,
    slots: Ints,
    ordinals: Ints,
    having: Ints,
    shares: Floats,
    hashes: Ints,
    buckets: Ints,
    present: Ints,
    candidates: Ints,
    found: Ints,
) -> int:
    """Count the triples whose letters add up, and write as many as `found` has room for."""
    count, size = 0, len(holding)
    for rank in range(first, stop):
        y = order[rank]
        least = size - cover[y]
        low, high = rank, ends[least]  # z is ranked no higher than y, and covers the rest
        z_share, x_share = (high - low) / len(order), 1.0
        needs = np.uint64(0)  # if y lacks t's third a, z must hold a first one
        for bit in range(size):
            if not (holds[y] >> np.uint64(bit)) & _ONE:
                free = like_letters[bit] & ~needs
                needs |= free & (~free + _ONE)
        for bit in range(size):
            if (needs >> np.uint64(bit)) & _ONE:
                z_share *= holding_shares[bit]
        for at in range(starts[y], starts[y + 1]):
            surplus = ordinals[at] - letters_of_t[symbols[at]]
            if surplus >= 0 and slots[symbols[at], surplus] >= 0:
                x_share *= shares[slots[symbols[at], surplus]]
        by_z = z_share + 0.01 * (high - low) / len(order) < x_share + 0.01
        if not by_z:
            low, high = 0, len(order)
        blocks = candidates[low >> 6 : (high >> 6) + 1]
        blocks[:] = ~np.uint64(0)
        for each in range(size if by_z else starts[y + 1] - starts[y]):
            if by_z:
                if not (needs >> np.uint64(each)) & _ONE:
                    continue
                row = holding[each, low >> 6 :]
            else:
                symbol = symbols[starts[y] + each]
                surplus = ordinals[starts[y] + each] - letters_of_t[symbol]
                if surplus < 0 or slots[symbol, surplus] < 0:
                    continue
                row = having[slots[symbol, surplus]]
            for block in range(len(blocks)):
                blocks[block] &= row[block]
        shift = hashes[y] - hash_of_t  # h(x) = h(z) + shift
        for block in range(len(blocks)):
            bits = blocks[block]
            while bits:
                lowest = bits & (~bits + _ONE)
                bits ^= lowest
                third = ((low >> 6) + block) * 64 + _LOWEST_BIT[
                    (lowest * np.uint64(_DE_BRUIJN)) >> np.uint64(58)
                ]
                if third < low or third >= high:
                    continue
                wanted = ranked_hashes[third] + shift if by_z else hashes[third] - shift
                top = wanted >> _FILTER_SHIFT
                if not (present[top >> _SIX] >> (top & _LOW_SIX)) & _ONE:
                    continue
                fourth = buckets[wanted >> np.uint64(48)]
                while fourth < len(hashes) and hashes[fourth] <= wanted:
                    x, z = (fourth, order[third]) if by_z else (third, fourth)
                    is_lower = cover[z] < cover[y] or (cover[z] == cover[y] and z >= y)
                    if (
                        hashes[fourth] == wanted
                        and is_lower
                        and cover[z] >= least
                        and cover[x] >= 0
                        and x != y
                        and x != z
                    ):
                        if count < len(found):
                            found[count, 0], found[count, 1], found[count, 2] = x, y, z
                        count += 1
                    fourth += 1
    return count
