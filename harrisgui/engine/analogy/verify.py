"""Which triples really are analogies with t, of what degree, and how they cut t."""

from dataclasses import dataclass

import numpy as np

from harrisgui.engine.analogy.word_list import LONGEST
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.kernel import kernel

_MOST_STEPS = 200_000  # spent on listing one analogy's factorizations; only junk has so many
_STATES = 2 * (LONGEST + 1) ** 3


@dataclass(frozen=True)
class Analogies:
    triples: Ints  # x, y and z, as numbers in the word list
    degrees: Ints
    x_cuts: Ints  # in its first minimal factorization
    # A row for each analogy and each different way in which a minimal factorization cuts t:
    owners: Ints
    t_cuts: Ints

    def __len__(self) -> int:
        return len(self.degrees)

    @property
    def shares(self) -> Floats:
        """An analogy that cuts t in k ways gives 1/k to each."""
        shares: Floats = 1 / np.bincount(self.owners)[self.owners]
        return shares

    @classmethod
    def joined(cls, parts: "list[Analogies]") -> "Analogies":
        """Lowest degree first, and then in the order of the word list."""
        numbers, masks = np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.uint64)
        parts = [cls(numbers.reshape(0, 3), numbers, masks, numbers, masks), *parts]
        triples, degrees, x_cuts, t_cuts = (
            np.concatenate([getattr(each, name) for each in parts])
            for name in ("triples", "degrees", "x_cuts", "t_cuts")
        )
        firsts = np.cumsum([0, *map(len, parts)])
        owners = np.concatenate(
            [each.owners + first for each, first in zip(parts, firsts, strict=False)]
        )
        order = np.lexsort((triples[:, 2], triples[:, 1], triples[:, 0], degrees))
        return cls(triples[order], degrees[order], x_cuts[order], np.argsort(order)[owners], t_cuts)


def verify(
    symbols: Ints, starts: Ints, t: Ints, triples: Ints, numbers: Ints, max_degree: int | None
) -> Analogies:
    degrees, x_cuts = (
        np.zeros(len(triples), dtype=np.int64),
        np.zeros(len(triples), dtype=np.int64),
    )
    # Untouched pages of these cost nothing.
    room = (
        np.zeros(_STATES, dtype=np.int32),
        np.empty((_STATES, 4), dtype=np.int8),
        np.empty((_STATES // 8, 7), dtype=np.int64),
    )
    cuts = np.empty((2 * len(triples) + 1000, 2), dtype=np.int64)
    while (
        count := _verify(
            symbols, starts, t, triples, max_degree or 255, *room, degrees, x_cuts, cuts
        )
    ) >= len(cuts):
        cuts = np.empty((4 * len(cuts), 2), dtype=np.int64)
        room[0][:] = 0
    real = degrees > 0
    owners = (np.cumsum(real) - 1)[cuts[:count, 0]]
    return Analogies(
        numbers[triples[real]],
        degrees[real],
        x_cuts[real].astype(np.uint64),
        owners,
        cuts[:count, 1].astype(np.uint64),
    )


@kernel
def _verify(
    symbols: Ints,
    starts: Ints,
    t: Ints,
    triples: Ints,
    max_degree: int,
    needed: Ints,
    queue: Ints,
    stack: Ints,
    degrees: Ints,
    x_cuts: Ints,
    cuts: Ints,
) -> int:
    """A state is a place in x, t and y, and whether its column is crossed. Going backwards, a
    layer at a time, gives the columns that each state needs to reach the end; going forwards
    along those gives the minimal factorizations. Stops when `cuts` is full."""
    count = 0
    for triple in range(len(triples)):
        x = symbols[starts[triples[triple, 0]] : starts[triples[triple, 0] + 1]]
        y = symbols[starts[triples[triple, 1]] : starts[triples[triple, 1] + 1]]
        z = symbols[starts[triples[triple, 2]] : starts[triples[triple, 2] + 1]]
        if len(x) + len(t) != len(y) + len(z) or not (
            x[0] == y[0] or x[0] == z[0] or t[0] == y[0] or t[0] == z[0]
        ):
            continue
        per_j = 2 * (len(y) + 1)
        per_i = per_j * (len(t) + 1)
        layer_start = filled = degree = 0
        for crossed in range(2):
            queue[filled, 0], queue[filled, 1], queue[filled, 2], queue[filled, 3] = (
                len(x),
                len(t),
                len(y),
                crossed,
            )
            needed[len(x) * per_i + len(t) * per_j + 2 * len(y) + crossed] = 1
            filled += 1
        for columns in range(1, max_degree + 1):
            at = layer_start
            while at < filled:  # lengthen the column by a letter of x or of t
                i, j, k, crossed = queue[at, 0], queue[at, 1], queue[at, 2], queue[at, 3]
                at += 1
                for of_t in range(2):
                    in_y = of_t == crossed
                    if (j if of_t else i) == 0 or (k if in_y else i + j - k) == 0:
                        continue
                    if (t[j - 1] if of_t else x[i - 1]) != (y[k - 1] if in_y else z[i + j - k - 1]):
                        continue
                    state = (i - 1 + of_t) * per_i + (j - of_t) * per_j + 2 * (k - in_y) + crossed
                    if not needed[state]:
                        needed[state] = columns
                        queue[filled, 0], queue[filled, 1], queue[filled, 2], queue[filled, 3] = (
                            i - 1 + of_t,
                            j - of_t,
                            k - in_y,
                            crossed,
                        )
                        filled += 1
            if needed[0] or needed[1]:
                degree = columns
                break
            layer, layer_start = layer_start, filled
            for at in range(layer, layer_start):  # begin another column
                i, j, k, crossed = queue[at, 0], queue[at, 1], queue[at, 2], 1 - queue[at, 3]
                if not needed[i * per_i + j * per_j + 2 * k + crossed]:
                    needed[i * per_i + j * per_j + 2 * k + crossed] = columns + 1
                    queue[filled, 0], queue[filled, 1], queue[filled, 2], queue[filled, 3] = (
                        i,
                        j,
                        k,
                        crossed,
                    )
                    filled += 1
            if filled == layer_start:
                break

        degrees[triple], first, depth, steps = degree, count, 0, 0
        for crossed in range(2):
            if degree and needed[crossed] == degree:
                stack[depth, :] = 0
                stack[depth, 3], stack[depth, 4] = crossed, degree
                depth += 1
        while depth and steps < _MOST_STEPS:
            depth, steps = depth - 1, steps + 1
            i, j, k = (
                stack[depth, 0],
                stack[depth, 1],
                stack[depth, 2],
            )
            crossed, left = stack[depth, 3], stack[depth, 4]
            t_cut, x_cut = stack[depth, 5], stack[depth, 6]
            if left == 1:
                is_new = True
                for earlier in range(first, count):
                    is_new &= cuts[earlier, 1] != t_cut
                if is_new:
                    if count == first:
                        x_cuts[triple] = x_cut
                    cuts[count, 0], cuts[count, 1] = triple, t_cut
                    count += 1
                    if count == len(cuts):
                        return count
                continue
            with_x, with_t = (z[i + j - k :], y[k:]) if crossed else (y[k:], z[i + j - k :])
            for a in range(min(len(x[i:]), len(with_x)) + 1):
                if a and x[i + a - 1] != with_x[a - 1]:
                    break
                for b in range(min(len(t[j:]), len(with_t)) + 1):
                    if b and t[j + b - 1] != with_t[b - 1]:
                        break
                    further = k + (b if crossed else a)
                    if needed[
                        (i + a) * per_i + (j + b) * per_j + 2 * further + 1 - crossed
                    ] == left - 1 and depth < len(stack):
                        stack[depth, 0], stack[depth, 1], stack[depth, 2] = i + a, j + b, further
                        stack[depth, 3], stack[depth, 4] = 1 - crossed, left - 1
                        stack[depth, 5] = t_cut | (0 < j + b < len(t)) << ((j + b) & 63)
                        stack[depth, 6] = x_cut | (0 < i + a < len(x)) << ((i + a) & 63)
                        depth += 1
        for at in range(filled):
            needed[
                queue[at, 0] * per_i + queue[at, 1] * per_j + 2 * queue[at, 2] + queue[at, 3]
            ] = 0
    return count
