"""Where the words of an interlinear text are. A short new text may not show the tokenizer that an
apostrophe or a colon is a letter, but the words that have been glossed do."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping

import numpy as np

from harrisgui.corpus.interlinear.glossed import APOSTROPHES, Extent, Word, is_punctuation, trimmed
from harrisgui.corpus.tokens import Tokens
from harrisgui.project.analyses.glosses.aligned_files import AlignedFiles
from harrisgui.runtime.arrays import Ints

_USUAL = 0.01  # the share of the words that have a sign inside them, if it is one of their letters
_PASSAGE = 300  # tokens; a longer line is glossed in pieces


def words_with_glosses(
    tokens: Tokens, aligned: AlignedFiles, own: Mapping[Extent, Word]
) -> tuple[Ints, Ints]:
    """With the words that were imported, and those that were glossed here."""
    glossed = {each.form for layer in (aligned.words, own) for each in layer.values()}
    glossed.update(word.form for each in aligned.elsewhere for word in each.words)
    return find_words(tokens, glossed, [aligned.words, own])


def find_words(
    tokens: Tokens, glossed: Collection[str], layers: Iterable[Mapping[Extent, Word]]
) -> tuple[Ints, Ints]:
    """Their starts and ends: the tokens that are no punctuation, but where a layer has its own."""
    is_word = ~np.array([is_punctuation(each) for each in tokens.forms], dtype=bool)
    starts, ends = (each[is_word[tokens.types]] for each in (tokens.starts, tokens.ends))
    spacing = tokens.units.orthography.spacing
    if spacing == "tokenized":
        starts, ends = _trimmed(tokens.corpus.text, starts, ends)
    elif spacing == "spaced" and len(starts):
        starts, ends = _with_signs(np.append(tokens.corpus.codes, 0), starts, ends, glossed)
    for layer in filter(None, layers):
        starts, ends = _overlaid(starts, ends, layer)
    is_kept = ~tokens.units.left_out.holds(starts, ends)
    return starts[is_kept], ends[is_kept]


def _trimmed(text: str, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    for at, (start, end) in enumerate(zip(starts.tolist(), ends.tolist(), strict=True)):
        if len(word := trimmed(text[start:end])) < end - start:
            starts[at] = text.index(word, start)
            ends[at] = starts[at] + len(word)
    return starts, ends


def _with_signs(
    codes: Ints, starts: Ints, ends: Ints, glossed: Collection[str]
) -> tuple[Ints, Ints]:
    signs = Counter(sign for each in glossed if not each.isalpha() for sign in set(each[1:-1]))
    inner = [ord(e) for e, count in signs.items() if count > _USUAL * len(glossed) and e != " "]
    is_apart = (starts[1:] - ends[:-1] != 1) | ~np.isin(codes[ends[:-1]], inner)
    starts, ends = starts[np.append(True, is_apart)], ends[np.append(is_apart, True)]
    apostrophes = list(map(ord, APOSTROPHES))
    if any(each[-1] in APOSTROPHES for each in glossed):
        is_free = ends < np.append(starts[1:], len(codes))
        ends = ends + (np.isin(codes[ends], apostrophes) & is_free)
    if any(each[0] in APOSTROPHES for each in glossed):
        is_free = starts > np.append(0, ends[:-1])
        starts = starts - (np.isin(codes[starts - 1], apostrophes) & is_free)
    return starts, ends


def _overlaid(starts: Ints, ends: Ints, given: Mapping[Extent, Word]) -> tuple[Ints, Ints]:
    if not given:
        return starts, ends
    firsts, lasts = np.array(sorted(given), dtype=np.int64).T
    stands = np.append(lasts[:-1] <= firsts[1:], True)
    firsts, lasts = firsts[stands], lasts[stands]
    stays = np.append(firsts, np.iinfo(np.int64).max)[lasts.searchsorted(starts, "right")] >= ends
    starts, ends = np.append(starts[stays], firsts), np.append(ends[stays], lasts)
    order = starts.argsort(kind="stable")
    return starts[order], ends[order]


def find_passages(tokens: Tokens) -> Ints:
    """Where each line with a token starts, and each further piece of a very long one."""
    lines = tokens.corpus.line_starts
    firsts = tokens.starts.searchsorted(lines)
    sizes = np.diff(np.append(firsts, len(tokens)))
    further = [
        tokens.starts[firsts[each] + _PASSAGE : firsts[each] + sizes[each] : _PASSAGE]
        for each in np.flatnonzero(sizes > _PASSAGE)
    ]
    return np.sort(np.concatenate([lines[sizes > 0], *further]))
