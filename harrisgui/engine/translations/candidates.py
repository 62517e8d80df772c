"""A word's possible glosses: the best of its line, of its other lines, and of its kin."""

from typing import NamedTuple

import numpy as np

from harrisgui.engine.translations.links import Links, maxima, odds, rivals, sums
from harrisgui.engine.weights import Features
from harrisgui.runtime.arrays import Flags, Floats, Ints, ranges

_OF_THE_FORM, _OF_THE_LINE = 6, 3


class Candidates(NamedTuple):
    """In the order of their words."""

    words: Ints
    lemmas: Ints
    substrings: Ints  # what the word shares with others that go with the lemma, or -1
    pairs: Ints  # the row in `of_pairs`
    of_pairs: Features
    features: Features


def ranks_within(groups: Ints, values: Floats) -> Ints:
    """0 for the highest of each group. The values are between 0 and 4."""
    order = np.argsort(groups * 8.0 - values, kind="stable")
    ranks, grouped = np.empty(len(order), dtype=np.int64), groups[order]
    ranks[order] = np.arange(len(order)) - grouped.searchsorted(grouped)
    return ranks


def candidates_of(
    links: Links, weights: Floats, used: Floats, known: Ints, is_known: Flags
) -> Candidates:
    """`known` has the keys of the pairs that answers have given, and `is_known` their forms.
    `used` says of each link how much of its term those take."""
    words, kin, counts = links.words, links.kin, links.counts
    total = sums(links.pair, weights, len(links.pairs))
    support = kin.support(links.pair_forms, links.pair_lemmas, total, links.lemma_counts)
    in_line = np.flatnonzero(weights > 0.004)
    in_line = in_line[ranks_within(links.word[in_line], weights[in_line]) < _OF_THE_LINE]
    further = [known, links.key(*kin.favoured(support.favourites))]
    pairs = np.unique(np.concatenate([links.pairs[total > 0.002], *further]))
    (lemmas, forms), line_keys = np.divmod(pairs, links.size), links.pairs[links.pair[in_line]]
    at, is_linked = _found(links.pairs, pairs)
    highest = maxima(links.pair, weights, len(total))[at] * is_linked
    together = sums(links.pair, None, len(total))[at] * is_linked
    total = total[at] * is_linked
    given = np.isin(pairs, known)
    total[given] = np.maximum(counts[forms[given]], 1)
    support = kin.support(forms, lemmas, total, links.lemma_counts)
    mean = np.minimum(total / np.maximum(counts[forms], 1), 1)
    promise = mean + 0.5 * support.by_forms
    kept = np.flatnonzero(ranks_within(forms, promise) < _OF_THE_FORM)
    kept = kept[np.argsort(forms[kept], kind="stable")]
    starts, ends = (forms[kept].searchsorted(words.numbers, side) for side in ("left", "right"))
    word = np.append(np.repeat(np.arange(len(starts)), ends - starts), links.word[in_line])
    pair = np.append(kept[ranges(starts, ends)], pairs.searchsorted(line_keys))
    word, pair = np.divmod(np.unique(word * len(pairs) + pair), max(len(pairs), 1))
    own = links.word * len(links.terms.keys) + links.lemma
    order = np.argsort(own, kind="stable")
    at, is_here = _found(own[order], word * len(links.terms.keys) + lemmas[pair])
    here, size = weights[order[at]] * is_here, len(starts)
    of_known = sums(lemmas, total * is_known[forms], len(links.lemma_counts))
    of_pairs = {
        **links.of_pairs(forms, lemmas, support, links.likeness(forms, lemmas)),
        "mean weight": odds(mean),
        "highest weight": odds(highest),
        "lines together": together / (counts[forms] + 0.5),
        "share of the lemma": np.minimum(total / (links.lemma_counts[lemmas] + 0.5), 1.5),
        "form's best other": np.sqrt(rivals(forms, mean, links.size)),
        "form taken": np.minimum(sums(forms, mean, links.size)[forms], 2),
        "kin's best other": np.sqrt(rivals(forms, support.by_forms, links.size)),
        "lemma known": np.minimum(of_known / links.lemma_counts, 1)[lemmas],
    }
    features = {
        "weight": odds(here),
        "used up": used[order[at]] * is_here,
        "in the line": is_here,
        "translated": links.is_translated[word],
        "word's best other": np.sqrt(rivals(word, here, size)),
    }
    return Candidates(word, lemmas[pair], support.substrings[pair], pair, of_pairs, features)


def _found(keys: Ints, wanted: Ints) -> tuple[Ints, Flags]:
    at = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
    return at, keys[at] == wanted
