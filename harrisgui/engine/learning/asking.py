"""What to ask next: the items whose doubtful features recur most, and were reviewed least."""

import heapq
from itertools import islice

import numpy as np

from harrisgui.engine.learning.features import ABSENT, Columns, Keyed
from harrisgui.engine.strings import group
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.giving_way import give_way


def doubt_of(probability: Floats) -> Floats:
    return probability * (1 - probability)


def most_instructive(
    columns: Columns, doubt: Floats, items: Ints, costs: Floats, reviewed: Flags, count: int
) -> tuple[Ints, Floats]:
    """Every item that is not reviewed, best first, and what each is worth.

    `doubt` and `items` have a value for each row, and `items` ascends. `costs` and `reviewed`
    have one for each item. A feature's mass is the doubt of the rows that share it, and an item
    is worth Σ doubt · √mass / (1 + times reviewed) over its rows' keyed features, by its cost.

    The first `count` are chosen one by one, each then counting as reviewed, so that a batch does
    not repeat itself. The rest follow by what they are worth after those.
    """
    doubt = np.where(reviewed[items], 0, doubt)
    features, size = _numbered(columns, len(items))
    rows, mass, seen = np.zeros(size), np.zeros(size), np.zeros(size)
    for numbers in features:
        rows += np.bincount(numbers, minlength=size)
        mass += np.bincount(numbers, doubt, minlength=size)
        seen += np.bincount(numbers[reviewed[items]], minlength=size)
    reach = np.sqrt(mass) * (rows > 1)
    reach[ABSENT] = 0

    def worth_of_all() -> Floats:
        gain, of_rows = reach / (1 + seen), np.zeros(len(items))
        for numbers in features:
            of_rows += gain[numbers]
        return np.bincount(items, doubt * of_rows, minlength=len(costs)) / costs

    # Reviewing never raises a worth. So an item that stays on top when rescored is the best.
    first_rows = np.searchsorted(items, np.arange(len(costs) + 1))
    worth, waiting = worth_of_all(), ~reviewed
    ranked = np.flatnonzero(waiting)[np.argsort(-worth[waiting], kind="stable")]
    # The heap has those that were rescored, and always the best of the rest.
    unscored = ((-float(worth[item]), item) for item in ranked.tolist())
    heap = list(islice(unscored, 1))
    chosen: list[int] = []
    while heap and len(chosen) < count:
        give_way()
        for entry in islice(unscored, 1):
            heapq.heappush(heap, entry)
        _, item = heapq.heappop(heap)
        own = slice(first_rows[item], first_rows[item + 1])
        numbers = features[:, own]
        worth[item] = (reach[numbers] / (1 + seen[numbers]) * doubt[own]).sum() / costs[item]
        if heap and (-worth[item], item) > heap[0]:
            heapq.heappush(heap, (-worth[item], item))
        else:
            chosen.append(item)
            np.add.at(seen, numbers, 1)
    waiting[chosen] = False
    worth = np.where(waiting, worth_of_all(), worth)
    rest = np.flatnonzero(waiting)
    order = np.append(np.array(chosen, dtype=int), rest[np.argsort(-worth[rest], kind="stable")])
    return order, worth[order]


def _numbered(columns: Columns, rows: int) -> tuple[Ints, int]:
    """A number for each distinct key of each column, as (keys of a row, rows); and their limit."""
    features, size = [np.empty((0, rows), dtype=np.int32)], ABSENT + 1
    for column in columns.values():
        if isinstance(column, Keyed):
            keys = column.keys
            distinct, numbers = group(keys.ravel())
            features.append(np.where(keys == ABSENT, ABSENT, numbers.reshape(keys.shape) + size).T)
            size += len(distinct)
    return np.concatenate(features), size
