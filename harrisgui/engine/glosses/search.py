"""The beam search for the morphs that make up each of some words."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import INFIX, Morph
from harrisgui.engine.glosses.order import EDGE, NEW, STEM, Chains, Order
from harrisgui.engine.glosses.spellings import Matches, Pieces, Spellings, Written
from harrisgui.engine.glosses.tables import BASE, bounds_of, spread
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.kernel import kernel

BEAM = 12
_LONGEST_MORPH = 24
_FAR_BEHIND = 12.0  # in nats: an analysis that is not worth going on with
_DOUBTFUL = -3.0  # the log probability of a shape that is not tried as a second stem
_NEW_LETTER = 2.7  # the cost of each letter of a new stem, in nats
_MOST_UNWRITTEN = 4  # affixes without letters that are tried after a morph
# Each place in a word has four beams: for paths with known stems and with a new one, so that
# neither kind crowds out the other, and for both again after an affix without letters.
_BEAMS = (0, BEAM, BEAM + 4, BEAM + 10, BEAM + 12)
_SLOTS = _BEAMS[-1]
# The rows of what is known of each morph, and the columns of a path's last step.
_KIND, _CLASS, _IS_PREFIX, _NEEDS_STEM, _IS_INFIX, _READING = range(6)
_MORPH, _PIECE, _PARENT, _HAS_STEM = range(4)


class Paths(NamedTuple):
    """Analyses of words, in the order of the words."""

    words: Ints
    scores: Floats
    chains: Chains
    steps: Ints  # for each morph of the chains, which of the pieces it is
    pieces: Pieces
    matches: Matches

    def at(self, which: Ints) -> "Paths":
        starts, ends = self.chains.bounds[which], self.chains.bounds[which + 1]
        rows = spread(starts, ends)[1]
        chains = Chains(self.chains.morphs[rows], bounds_of(ends - starts))
        return Paths(self.words[which], self.scores[which], chains, self.steps[rows], *self[4:])

    def shapes(self, path: int) -> list[str]:
        own = self.pieces.at(self.steps[self.chains.bounds[path] : self.chains.bounds[path + 1]])
        return [own.written.text[start:end] for start, end in zip(*own[1:], strict=True)]

    def best(self, most: int) -> "Paths":
        """Of each word so many with known stems, and then a third as many with a new one."""
        is_new = self.chains.sums(self.chains.morphs == NEW) > 0
        groups = 2 * self.words + is_new
        order = np.lexsort((-self.scores, groups))
        groups, scores = groups[order], self.scores[order]
        firsts = groups.searchsorted(groups)
        is_early = np.arange(len(order)) - firsts < np.where(is_new[order], most // 3, most)
        return self.at(order[is_early & (scores > scores[firsts] - _FAR_BEHIND)])


class Search:
    def __init__(self, morphs: Sequence[Morph], order: Order, spellings: Spellings) -> None:
        self._order, self._spellings = order, spellings
        readings: dict[tuple[str, str, bool], int] = {}  # morphs that look the same in a gloss
        traits = [
            (
                each.is_prefix,
                each.is_suffix or at == EDGE,
                each.type == INFIX,
                readings.setdefault((each.bare, each.label, "=" in each.form), len(readings) + 1),
            )
            for at, each in enumerate(morphs)
        ]
        self._traits = np.ascontiguousarray(
            np.vstack([order.kinds, order.classes, np.array(traits).T])
        )
        self._weights = np.array([order.left_over, order.shares])
        # After each morph, the likeliest affixes without letters that have followed its kind.
        silent = spellings.match(Written([""]).whole())
        firsts, seconds = np.arange(len(morphs))[:, None], silent.morphs[None, :]
        is_possible = order.has_followed_kind(firsts, seconds) & (order.kinds[seconds] != STEM)
        steps = np.where(is_possible, silent.chances + order.steps(firsts, seconds), -np.inf)
        best = np.argsort(-steps, axis=1)[:, :_MOST_UNWRITTEN]
        self._silent = np.ascontiguousarray(silent.morphs[best])
        self._silent_steps = np.ascontiguousarray(np.take_along_axis(steps, best, axis=1))

    def may_follow(self, first: int, second: int, has_stem: bool) -> bool:
        """A suffix needs a stem before it, and a prefix one after it."""
        traits = self._traits
        return not traits[_NEEDS_STEM, second] or (has_stem and not traits[_IS_PREFIX, first])

    def paths(self, words: Sequence[str]) -> Paths:
        """All that reach the end of their word, but for those that read the same as a better."""
        written, order = Written(words), self._order
        # A word may be cut anywhere but before an accent.
        owners, cuts = spread(written.bounds[:-1], written.bounds[1:] + 1)
        is_letter = (np.diff(written.in_plain) > 0) | (written.exact.codes == ord("-") + 1)
        is_cut = np.append(is_letter, True)[cuts]
        is_cut |= (cuts == written.bounds[owners]) | (cuts == written.bounds[owners + 1])
        owners, cuts = owners[is_cut], cuts[is_cut]
        apart = cuts + owners * (_LONGEST_MORPH + 1)
        following = np.arange(len(cuts)) + 1
        reach = apart.searchsorted(apart + _LONGEST_MORPH, "right")
        firsts, lasts = spread(following, reach)
        every = Pieces(written, np.append(0, cuts[firsts]), np.append(0, cuts[lasts]))
        _, distinct, which = np.unique(every.hashes(), True, True)
        pieces = every.at(distinct)
        matches, (starts, ends) = self._spellings.match(pieces), pieces.plain_extents()
        found, scores, steps = _search(
            owners.searchsorted(np.arange(len(words) + 1)),
            bounds_of(reach - following) + 1,
            which,
            np.where(ends > starts, pieces.ends - pieces.starts, 0),
            matches.pieces.searchsorted(np.arange(len(distinct) + 1)),
            matches.morphs,
            matches.chances,
            self._traits,
            self._weights,
            order.by_kind,
            order.pair_rows,
            order.pair_seconds,
            order.pair_steps,
            self._silent,
            self._silent_steps,
        )
        chains = Chains(steps[:, 0].copy(), bounds_of(found[:, 1]))
        return Paths(found[:, 0], scores, chains, steps[:, 1], pieces, matches)


@kernel
def _search(
    word_cuts: Ints,
    cut_pieces: Ints,
    pieces: Ints,  # first the empty one, and then from each cut to each later one
    lengths: Ints,  # 0 for a piece with no letter
    match_rows: Ints,
    match_morphs: Ints,
    match_chances: Floats,
    traits: Ints,
    weights: Floats,
    by_kind: Floats,
    pair_rows: Ints,
    pair_seconds: Ints,
    pair_steps: Floats,
    silent: Ints,
    silent_steps: Floats,
) -> tuple[Ints, Floats, Ints]:
    """Each path's word and length, its score, and the morph and piece of each of its steps."""
    longest = 1
    for word in range(len(word_cuts) - 1):
        longest = max(longest, word_cuts[word + 1] - word_cuts[word])
    scores = np.empty(longest * _SLOTS)
    nodes = np.empty((longest * _SLOTS, 4), np.int64)
    found = np.empty((len(word_cuts) * _SLOTS, 2), np.int64)
    found_scores = np.empty(len(found))
    steps = np.empty((word_cuts[-1] * _SLOTS * 2, 2), np.int64)
    readings = np.empty(len(found), np.int64)
    live = np.empty(_SLOTS, np.int64)
    count = taken = 0

    def step(first: int, second: int) -> float:
        low, high = pair_rows[first], pair_rows[first + 1]
        while low < high:
            middle = (low + high) >> 1
            if pair_seconds[middle] < second:
                low = middle + 1
            else:
                high = middle
        if low < pair_rows[first + 1] and pair_seconds[low] == second:
            return float(pair_steps[low])
        own = weights[0, first] + weights[1, second]
        return float(own + by_kind[traits[_CLASS, first], traits[_KIND, second]])

    def is_barred(node: int, morph: int) -> Flags:
        lacks_stem = (nodes[node, _HAS_STEM] == 0) | (traits[_IS_PREFIX, nodes[node, _MORPH]] == 1)
        barred: Flags = (traits[_IS_INFIX, morph] == 1) | (
            (traits[_NEEDS_STEM, morph] == 1) & lacks_stem
        )
        return barred

    def offer(first: int, at: int, score: float, morph: int, piece: int, parent: int) -> None:
        """To the beam that runs from `first` to `at`, the best first."""
        if score > scores[at]:
            while at > first and score > scores[at - 1]:
                scores[at] = scores[at - 1]
                for column in range(4):
                    nodes[at, column] = nodes[at - 1, column]
                at -= 1
            scores[at], nodes[at, _MORPH], nodes[at, _PIECE] = score, morph, piece
            nodes[at, _PARENT] = parent
            # 1 with known stems, and 2 with a new one.
            own = 2 if morph == NEW else 1 if traits[_KIND, morph] == STEM else 0
            nodes[at, _HAS_STEM] = max(nodes[parent, _HAS_STEM], own)

    for word in range(len(word_cuts) - 1):
        size, alive, earliest = word_cuts[word + 1] - word_cuts[word], 0, count
        for node in range(size * _SLOTS):
            scores[node] = -np.inf
        scores[0], nodes[0, _MORPH], nodes[0, _HAS_STEM] = 0, EDGE, 0
        for place in range(size):
            here, alive = place * _SLOTS, 0
            for beam in range(4):
                for node in range(here + _BEAMS[beam], here + _BEAMS[beam + 1]):
                    if not scores[node] > scores[here + _BEAMS[beam]] - _FAR_BEHIND:
                        break
                    live[alive], alive, last = node, alive + 1, nodes[node, _MORPH]
                    for at in range(silent.shape[1] if place and beam < 2 else 0):
                        if not is_barred(node, silent[last, at]):
                            first, end = here + _BEAMS[beam + 2], here + _BEAMS[beam + 3]
                            score = scores[node] + silent_steps[last, at]
                            offer(first, end - 1, score, silent[last, at], pieces[0], node)
            cut = word_cuts[word] + place
            for at in range(cut_pieces[cut], cut_pieces[cut + 1]):
                piece, there = pieces[at], here + (at - cut_pieces[cut] + 1) * _SLOTS
                for row in range(match_rows[piece], match_rows[piece + 1] + 1):
                    if not lengths[piece]:
                        break
                    morph, chance = NEW, -_NEW_LETTER * lengths[piece]
                    if row < match_rows[piece + 1]:
                        morph, chance = match_morphs[row], match_chances[row]
                    is_stem = traits[_KIND, morph] == STEM
                    is_doubtful = morph == NEW or chance < _DOUBTFUL
                    for each in range(alive):
                        node = live[each]
                        has_stem, score = nodes[node, _HAS_STEM], scores[node] + chance
                        if is_stem and has_stem and (is_doubtful or has_stem == 2):
                            continue
                        beam = 1 if morph == NEW or has_stem == 2 else 0
                        first, end = there + _BEAMS[beam], there + _BEAMS[beam + 1]
                        # A step only lowers the score, so most need not be looked up.
                        is_hopeless = score <= max(scores[end - 1], scores[first] - _FAR_BEHIND)
                        if not is_hopeless and not is_barred(node, morph):
                            score += step(nodes[node, _MORPH], morph)
                            offer(first, end - 1, score, morph, piece, node)
        for each in range(alive):
            node = live[each]
            if is_barred(node, EDGE):
                continue
            score, reading, length = scores[node] + step(nodes[node, _MORPH], EDGE), 0, 0
            while node:
                reading = reading * BASE + traits[_READING, nodes[node, _MORPH]]
                node, length = nodes[node, _PARENT], length + 1
            for other in range(earliest, count):
                if readings[other] == reading:
                    if found_scores[other] < score:
                        found_scores[other] = -np.inf
                    else:
                        score = -np.inf
            node = live[each]
            for at in range(taken + length - 1, taken - 1, -1):
                steps[at, 0], steps[at, 1] = nodes[node, _MORPH], nodes[node, _PIECE]
                node = nodes[node, _PARENT]
            found[count, 0], found[count, 1] = word, length
            found_scores[count], readings[count] = score, reading
            count, taken = count + 1, taken + length
    return found[:count], found_scores[:count], steps[:taken]
