"""What is no language, such as [laughs] or a speaker's name, by the user's patterns."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.user_patterns import TOO_SLOW, compiled, find_matches
from harrisgui.runtime.arrays import Flags, Ints, after, before
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent, stage

# Projects store the patterns, so one that is changed here shows there as the user's own.
READY = {
    "[square brackets]": r"\[[^\[\]]*\]|［[^［］]*］|【[^【】]*】",
    "(round brackets)": r"\((?:[^()]|\([^()]*\))*\)|（[^（）]*）",
    "{braces}": r"\{[^{}]*\}",
    "<angle brackets>": r"<[^<>]*>",
    "Speakers’ labels": (
        r"^\s*(?:\d+[.):]?\s+)?\K\*?"
        r"(?:\p{L}[\w.'’-]{0,19}(?: [\p{Lu}\d][\w.'’-]{0,19}){0,2}:(?!\S)|\w{1,4}：)"
    ),
    "Numbers of lines": r"^\s*\K(?:\(\d+[a-z]?\)|\[\d+\]|\d+(?:[.:]\d+)*[.):]?(?!\S))",
}
_SECONDS, _SECONDS_A_CHARACTER = 10.0, 5e-6  # for one pattern, which may be slow on every line


@dataclass(frozen=True, eq=False)
class LeftOut:
    """Stretches of a text, in order, that neither overlap nor touch."""

    starts: Ints
    ends: Ints

    def holds(self, starts: Ints, ends: Ints) -> Flags:
        """For each of these spans, whether it lies within one."""
        if not len(self.starts):
            return np.zeros(len(starts), dtype=bool)
        reached: Ints = np.append(-1, self.ends)[self.starts.searchsorted(starts, "right")]
        return reached >= ends


NOTHING = LeftOut(np.zeros(0, dtype=np.int32), np.zeros(0, dtype=np.int32))


def find_left_out(text: str, patterns: Sequence[str], progress: Progress = silent) -> LeftOut:
    found = [
        _matches(text, each, stage(progress, at / len(patterns), (at + 1) / len(patterns)))
        for at, each in enumerate(patterns)
    ]
    starts, ends = map(np.concatenate, zip((NOTHING.starts, NOTHING.ends), *found, strict=True))
    order = starts.argsort(kind="stable")
    starts, ends = starts[order], np.maximum.accumulate(ends[order])
    opens = starts > before(ends, -1)
    return LeftOut(starts[opens], ends[after(opens, True)])


def _matches(text: str, pattern: str, progress: Progress) -> tuple[Ints, Ints]:
    deadline, calls = time.thread_time() + _SECONDS + _SECONDS_A_CHARACTER * len(text), 0

    def watched(share: float) -> None:
        nonlocal calls
        if (calls := calls + 1) % 8 == 1:  # the clock is slower than most lines
            progress(share)
            if time.thread_time() > deadline:
                raise HarrisError(TOO_SLOW)

    try:
        return find_matches(text, compiled(pattern), watched)
    except HarrisError as error:
        raise HarrisError(f"“{pattern}” cannot be left out. {error}") from error
