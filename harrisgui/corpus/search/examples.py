"""Finds for each word the sentence that illustrates it best: a whole, short and clean one."""

import unicodedata

import numpy as np

from harrisgui.corpus.search.concordance import SENTENCE_END, Occurrences, sentence_around
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.runtime.arrays import Flags, Floats, Ints, after, before

_BEST_LENGTH, _FEWEST_WORDS = 9, 4  # in words
# What each flaw costs, in words too many.
_FRAGMENT, _TOO_SHORT, _ODD_SIGN, _NUMBER, _COMMA, _RARE_WORD = 25, 20, 6, 4, 1, 1.5
_NEARLY_ALWAYS, _OFTEN = 0.8, 0.2
_PLAIN_SIGNS = ".,!?'’-。，、！？।॥؟،۔።፣፧։།။၊។᠃¿¡"
_COMMAS = ",，、،፣၊"


class Examples:
    def __init__(self, tokens: Tokens) -> None:
        corpus = tokens.corpus
        ends = np.fromiter((each.end() for each in SENTENCE_END.finditer(corpus.text)), np.int64)
        bounds = np.union1d(ends, corpus.line_starts)
        # Sentences by their first tokens.
        firsts = np.unique(tokens.starts.searchsorted(bounds))
        firsts = firsts[firsts < len(tokens)]
        sizes = np.diff(firsts, append=len(tokens))
        costs = _costs(tokens, firsts, np.isin(tokens.ends[firsts + sizes - 1], ends))
        places = np.empty(len(firsts), dtype=np.int64)
        places[np.argsort(costs, kind="stable")] = np.arange(len(firsts))
        best = np.full(len(tokens.forms), np.iinfo(np.int64).max)
        is_half = after(_are(tokens, "-")) & (after(tokens.starts) == tokens.ends)  # Energie- und
        ranked = (np.repeat(places, sizes) + len(firsts) * is_half) * len(tokens)
        ranked += np.arange(len(tokens))
        np.minimum.at(best, tokens.types, ranked)
        chosen = best % max(len(tokens), 1)
        self._sentences, self._places = tokens.starts[firsts], places
        self._spans = np.append(tokens.starts, 0)[chosen], np.append(tokens.ends, 0)[chosen]

    def place_of(self, word: int) -> tuple[int, int]:
        starts, ends = self._spans
        return int(starts[word]), int(ends[word])

    def best(self, found: Occurrences) -> tuple[int, int]:
        """There must be one."""
        best = self._places[self._sentences.searchsorted(found.starts, "right") - 1].argmin()
        return int(found.starts[best]), int(found.ends[best])


def sentence_at(corpus: Corpus, start: int, end: int) -> str:
    start, end = sentence_around(corpus, start, end)
    return " ".join(corpus.text[start:end].split())


def _costs(tokens: Tokens, firsts: Ints, is_ended: Flags) -> Floats:
    if not len(firsts):
        return np.zeros(0)
    flaws = np.where(tokens.counts == 1, _RARE_WORD, 0)
    for each in np.flatnonzero(~tokens.is_word).tolist():
        flaws[each] = _flaw(tokens.forms[each])
    words = np.add.reduceat(tokens.is_word[tokens.types].astype(np.int32), firsts)
    starts_badly = ~_may_begin_at(tokens, firsts)
    breaks_off = _abbreviations(tokens)[tokens.types[np.maximum(after(firsts, len(tokens)) - 2, 0)]]
    # After a long line with no stop, this is probably the rest of a wrapped sentence.
    starts_badly |= before(breaks_off | (~is_ended & (words >= _BEST_LENGTH)))
    costs: Floats = (
        np.add.reduceat(flaws[tokens.types], firsts)
        + np.abs(words - _BEST_LENGTH)
        + _TOO_SHORT * (words < _FEWEST_WORDS)
        + _FRAGMENT * (starts_badly.astype(int) + (breaks_off | ~is_ended))
    )
    return costs


def _abbreviations(tokens: Tokens) -> Flags:
    """For each type: it nearly always has a dot, after which the sentence often plainly goes on."""
    dotted = np.flatnonzero(_are(tokens, ".")[1:-1])
    goes_on = dotted[~_may_begin_at(tokens, dotted + 2)]
    dots, going_on = (
        np.bincount(tokens.types[each], minlength=len(tokens.forms)) for each in (dotted, goes_on)
    )
    found: Flags = (dots > _NEARLY_ALWAYS * tokens.counts) & (going_on > _OFTEN * dots)
    return found & (going_on > 1)


def _are(tokens: Tokens, sign: str) -> Flags:
    own = tokens.type_of(sign)
    found: Flags = tokens.types == (-1 if own is None else own)
    return found


def _may_begin_at(tokens: Tokens, places: Ints) -> Flags:
    initials, which = np.unique(tokens.corpus.codes[tokens.starts[places]], return_inverse=True)
    return np.array([_may_begin(chr(code)) for code in initials.tolist()], dtype=bool)[which]


def _flaw(token: str) -> int:
    if token in _COMMAS:
        return _COMMA
    if token in _PLAIN_SIGNS:
        return 0
    return _NUMBER if token[0].isdigit() else _ODD_SIGN


def _may_begin(character: str) -> bool:
    return unicodedata.category(character) in ("Lu", "Lt", "Lo", "Lm") or character in "¿¡"
