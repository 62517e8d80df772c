"""The occurrences of a form, their order, and what stands beside them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.search.matching import find_forms
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.runtime.arrays import Flags, Ints
from harrisgui.runtime.patterns import pattern_of

ORDERS = {"corpus": "Corpus order", "left": "By left context", "right": "By right context"}
SAMPLE = 100  # lines
_SORTED_CHARACTERS = 9  # three to a key
_SENTENCE_END = r"[。！？।॥؟۔።፧։།။។᠃]+[”’」』]?|(?<!\b\w)[.!?]+[”’“»\"]?(?=\s)"
SENTENCE_END = pattern_of(_SENTENCE_END)
_LAST_END = pattern_of(f"(?r){_SENTENCE_END}")
_SENTENCE_REACH = 150


@dataclass(frozen=True)
class Occurrences:
    starts: Ints
    ends: Ints
    are_tokens: bool = True  # otherwise just the string, wherever it stands

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: Ints | Flags | slice) -> "Occurrences":
        return Occurrences(self.starts[which], self.ends[which], self.are_tokens)


NOWHERE = Occurrences(np.zeros(0, dtype=np.int32), np.zeros(0, dtype=np.int32))


def joined(parts: Sequence[Occurrences]) -> Occurrences:
    return Occurrences(
        np.concatenate([each.starts for each in parts]),
        np.concatenate([each.ends for each in parts]),
    )


def find_occurrences(tokens: Tokens, form: str) -> Occurrences:
    if (word := tokens.type_of(form)) is not None:
        found = np.flatnonzero(tokens.types == word)
        return Occurrences(tokens.starts[found], tokens.ends[found])
    return _find_string(tokens, form)


def cut_otherwise(tokens: Tokens, form: str) -> Occurrences:
    """The evidence against a word: where its units stand together, but not as one token."""
    found = _find_string(tokens, form)
    return found[~are_tokens(tokens, found)]


def are_tokens(tokens: Tokens, found: Occurrences) -> Flags:
    """Whether each is exactly one token."""
    if not len(tokens):
        return np.zeros(len(found), dtype=bool)
    # Arrays of two types would both be copied.
    at = tokens.starts.searchsorted(found.starts.astype(tokens.starts.dtype))
    starts, ends = tokens.starts.take(at, mode="clip"), tokens.ends.take(at, mode="clip")
    whole: Flags = (starts == found.starts) & (ends == found.ends)
    return whole


def _find_string(tokens: Tokens, form: str) -> Occurrences:
    units = tokens.units
    matches = find_forms(units, [form])
    return Occurrences(units.starts[matches.firsts], units.ends[matches.stops - 1], False)


def find_in_words(tokens: Tokens, forms: Iterable[str]) -> Occurrences:
    """The occurrences of any of these words, with or without capitals."""
    wanted = np.zeros(len(tokens.forms), dtype=bool)
    orthography = tokens.units.orthography
    spellings = []
    for form in forms:
        small = orthography.lower(form)
        dotted = small.replace("i", "İ") if orthography.dotless_i else small
        spellings += [form, form.lower(), form.title(), small, dotted.upper()]
        spellings.append(dotted[:1].upper() + small[1:])
    wanted[[word for each in spellings if (word := tokens.type_of(each)) is not None]] = True
    found = np.flatnonzero(wanted[tokens.types])
    return Occurrences(tokens.starts[found], tokens.ends[found])


def sort_occurrences(corpus: Corpus, occurrences: Occurrences, order: str) -> Occurrences:
    """The left context is read outwards from the word, as concordances do."""
    if order == "corpus":
        return occurrences
    codes = corpus.folded_codes
    origins, step = (occurrences.starts - 1, -1) if order == "left" else (occurrences.ends, 1)
    keys = np.zeros((_SORTED_CHARACTERS // 3, len(occurrences)), dtype=np.int64)
    in_line = np.ones(len(occurrences), dtype=bool)
    for distance in range(_SORTED_CHARACTERS):
        at = origins + step * distance
        found = codes.take(at, mode="clip")
        in_line &= (at >= 0) & (at < len(codes)) & (found != ord("\n"))
        keys[distance // 3] = keys[distance // 3] << 21 | found * in_line
    return occurrences[np.lexsort(keys[::-1])]


def sampled(found: Occurrences, size: int = SAMPLE, keep: int | None = None) -> Occurrences:
    """The same lines each time, in their order. The one at the offset `keep` is among them."""
    lots = np.random.default_rng(0).random(len(found))
    lots[found.starts == keep] = -1
    return found[np.sort(np.argsort(lots)[:size])]


def context(corpus: Corpus, start: int, end: int, width: int) -> tuple[str, str]:
    """Up to `width` characters on either side, within the line."""
    line_start, line_end = corpus.line_around(start)
    text = corpus.text
    return text[max(start - width, line_start) : start], text[end : min(end + width, line_end)]


def sentence_around(corpus: Corpus, start: int, end: int) -> tuple[int, int]:
    """The sentence that holds a span; of an endless one, the words nearest to the span."""
    earlier, later = context(corpus, start, end, _SENTENCE_REACH)
    if found := _LAST_END.search(earlier):
        earlier = earlier[found.end() :]
    elif len(earlier) == _SENTENCE_REACH:
        earlier = earlier[earlier.find(" ") + 1 :]
    if found := SENTENCE_END.search(later):
        later = later[: found.end()]
    elif len(later) == _SENTENCE_REACH:
        later = later.rpartition(" ")[0] or later
    return start - len(earlier), end + len(later)
