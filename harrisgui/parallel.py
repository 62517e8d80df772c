"""Runs kernels over the parts of a long array on all cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

from harrisgui.arrays import Flags

# Parts depend on the text alone, so results are the same on any number of cores.
_PART = 100_000


def in_parts(work: Callable[[slice], None], size: int, edges: Flags | None = None) -> None:
    """Call `work` on slices that cover `size` places, and end at `edges` if those are given."""
    bounds = [0]
    while bounds[-1] < size:
        bound = min(bounds[-1] + _PART, size)
        bounds.append(bound if edges is None else bound + int(edges[bound:].argmax()))
    parts = [slice(start, stop) for start, stop in pairwise(bounds)]
    if len(parts) == 1:
        work(parts[0])
    elif parts:
        with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
            list(pool.map(work, parts))
