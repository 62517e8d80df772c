"""The table of ways to find word classes, and the contexts that a class's members share."""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.sequence import WordSequence
from harrisgui.engine.word_classes.exchange import cluster_words
from harrisgui.engine.word_classes.substitution import substitution_classes
from harrisgui.runtime.progress import Progress, silent

METHODS = {"default": "Default method", "huang-powers": "Huang & Powers"}
MOST_CLASSES = 300
_TOKENS_PER_CLASS = 100
_MOST_OCCURRENCES = 200_000  # looked at for shared contexts


@dataclass(frozen=True)
class WordClasses:
    classes: list[list[int]]  # words of the sequence, the most frequent first
    notice: str | None


@dataclass(frozen=True)
class SharedContext:
    left: str
    right: str
    fillers: list[str]


def find_classes(
    sequence: WordSequence, method: str, size: int, progress: Progress = silent
) -> WordClasses:
    words = len(sequence.words)
    if method == "default":
        classes = cluster_words(sequence, size, progress)
        scant = words < size * _TOKENS_PER_CLASS
        notice = f"too little text for {size} reliable classes: {words:,} tokens" if scant else None
    else:
        classes = substitution_classes(sequence, progress)
        notice = None if classes else "too little text: no two words share a context"
    counts = sequence.counts.tolist()
    return WordClasses([sorted(each, key=lambda word: -counts[word]) for each in classes], notice)


def shared_contexts(
    sequence: WordSequence, members: list[int], left: int, right: int, top: int = 60
) -> list[SharedContext]:
    """The slots, of so many words to the left and right, that most members fill."""
    is_member = np.zeros(len(sequence.forms), dtype=bool)
    is_member[members] = True
    places = np.flatnonzero(is_member[sequence.words])[:_MOST_OCCURRENCES]
    if not len(places):
        return []
    lines = np.cumsum(sequence.opens_line, dtype=np.int32)
    columns = []
    for distance in [*range(-left, 0), *range(1, right + 1), 0]:
        at = places + distance
        inside = (at >= 0) & (at < len(lines)) & (lines.take(at, mode="clip") == lines[places])
        columns.append(np.where(inside, sequence.words.take(at, mode="clip"), -1))
    rows = np.column_stack(columns)[np.lexsort(columns[::-1])]
    rows = rows[np.append(True, np.diff(rows, axis=0).any(axis=1))]
    bounds = np.flatnonzero(
        np.concatenate([[True], np.diff(rows[:, :-1], axis=0).any(axis=1), [True]])
    )
    contexts = []
    for slot in np.argsort(-np.diff(bounds), kind="stable")[:top]:
        fillers = rows[bounds[slot] : bounds[slot + 1], -1]
        if len(fillers) >= min(2, len(members)):
            words = [sequence.forms[each] if each >= 0 else "¶" for each in rows[bounds[slot], :-1]]
            fillers = fillers[np.argsort(-sequence.counts[fillers], kind="stable")]
            forms = [sequence.forms[each] for each in fillers]
            contexts.append(SharedContext(" ".join(words[:left]), " ".join(words[left:]), forms))
    return contexts
