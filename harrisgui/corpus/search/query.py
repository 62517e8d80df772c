"""Finds any string or pattern in the stored text, whatever its cuts. No match crosses a line."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import regex

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.corpus.text import Corpus, normalize
from harrisgui.corpus.user_patterns import compiled, find_matches
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.runtime.arrays import Flags, Ints
from harrisgui.runtime.progress import Progress, silent

_AT_ONCE = 1 << 20  # code points


@dataclass(frozen=True)
class Query:
    text: str
    is_pattern: bool = False
    is_exact: bool = True  # otherwise capitals, and ways of typing one letter, are alike


def search(
    corpus: Corpus, orthography: Orthography, query: Query, progress: Progress = silent
) -> Occurrences:
    """In corpus order. A string's occurrences may overlap; a pattern's do not. None is empty."""
    wanted = normalize(query.text)
    if not wanted:
        return NOWHERE
    if query.is_pattern:
        pattern = compiled(wanted, regex.IGNORECASE * (not query.is_exact))
        return Occurrences(*find_matches(corpus.text, pattern, progress))
    likeness = str if query.is_exact else lambda each: orthography.folded(each) or each
    return _find_string(corpus, wanted, likeness, progress)


def _find_string(
    corpus: Corpus, wanted: str, likeness: Callable[[str], str], progress: Progress
) -> Occurrences:
    alike: dict[str, list[int]] = {}
    for each in corpus.characters:
        if each != "\n":
            alike.setdefault(likeness(each), []).append(ord(each))

    def are_like(character: str, codes: Ints) -> Flags:
        flags, key = np.zeros(len(codes), dtype=bool), likeness(character)
        for each in alike.get(key, ()):  # they are few, and comparing is quicker than a table
            flags |= codes == each
        return flags

    codes, last = corpus.codes, len(corpus.codes) - len(wanted) + 1
    parts = [NOWHERE.starts]
    for origin in range(0, last, _AT_ONCE):
        progress(origin / last)
        part = codes[origin : min(origin + _AT_ONCE, last)]
        parts.append((origin + np.flatnonzero(are_like(wanted[0], part))).astype(np.int32))
    starts = np.concatenate(parts)
    for distance, character in enumerate(wanted[1:], 1):
        starts = starts[are_like(character, codes[starts + distance])]
    return Occurrences(starts, starts + np.int32(len(wanted)))
