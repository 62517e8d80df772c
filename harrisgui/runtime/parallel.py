"""Works through a long array in parts, on all cores and in little memory."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import pairwise
from typing import TypeVar

from harrisgui.runtime.arrays import Flags
from harrisgui.runtime.progress import Progress, silent

_Result = TypeVar("_Result")
_Other = TypeVar("_Other")
# Parts depend on the text alone, so results are the same on any number of cores.
PART = 60_000
_THREADS = min(os.cpu_count() or 1, 8)


def parts_of(size: int, edges: Flags | None = None, length: int = PART) -> list[slice]:
    """Slices that cover `size` places, and end at `edges` if those are given."""
    bounds = [0]
    while bounds[-1] < size:
        bound = min(bounds[-1] + length, size)
        bounds.append(bound if edges is None else bound + int(edges[bound:].argmax()))
    return [slice(start, stop) for start, stop in pairwise(bounds)]


def in_parallel(
    work: Callable[[slice], _Result], parts: list[slice], progress: Progress = silent
) -> Iterator[tuple[slice, _Result]]:
    """Each part with its result, in order. Only a few results exist at a time."""
    if len(parts) == 1:
        progress(0)
        yield parts[0], work(parts[0])
        return
    pool = ThreadPoolExecutor(_THREADS)
    try:
        ahead: deque[Future[_Result]] = deque(pool.submit(work, each) for each in parts[:_THREADS])
        for done, part in enumerate(parts):
            progress(done / len(parts))
            if done + _THREADS < len(parts):
                ahead.append(pool.submit(work, parts[done + _THREADS]))
            yield part, ahead.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def side_by_side(
    first: Callable[[Progress], _Result],
    second: Callable[[Progress], _Other],
    progress: Progress = silent,
) -> tuple[_Result, _Other]:
    """Two pieces of work that need nothing of each other. The first is the longer, and the bar
    follows it."""
    reached = 0.0

    def report(share: float) -> None:
        nonlocal reached
        progress(reached := share)

    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(second, lambda _: progress(reached))
        return first(report), other.result()
