"""Which questions would teach the segmenter most, and what an answer has changed."""

from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Flags, Floats, Ints, count_each, places_of
from harrisgui.corpus.concordance import Occurrences
from harrisgui.engine.segmentation.candidates import mean_confidence
from harrisgui.engine.segmentation.segmenter import Segmentation

_SINGLE_UNIT = 0.1  # an answer about one unit changes little
_ATTRACTION = 0.5
_MOST_JOINS = 5000


@dataclass(frozen=True)
class Questions:
    forms: list[str]
    is_join: Flags  # of two adjacent words; otherwise it is a current word
    counts: Ints
    confidence: Floats


def informative_questions(segmentation: Segmentation) -> Questions:
    """Frequent words that are unsure or made of free units, and pairs that keep company."""
    tokens, units = segmentation.tokens, segmentation.tokens.units
    confidence, counts = mean_confidence(segmentation), tokens.counts
    words = np.flatnonzero(tokens.is_word)
    if units.orthography.words_are_given:
        order = words[np.argsort(-counts[words], kind="stable")]
        return Questions(
            [tokens.forms[each] for each in order],
            np.zeros(len(order), dtype=bool),
            counts[order],
            np.ones(len(order)),
        )
    example = np.zeros(len(counts), dtype=np.int64)
    example[tokens.types] = np.arange(len(tokens))
    firsts, stops = tokens.gaps[example], tokens.gaps[example + 1]
    single, symbols = stops - firsts == 1, units.symbols
    alone = np.zeros(symbols.max(initial=0) + 2)  # the last is for fixed tokens, and stays 0
    free = single & (symbols[firsts] >= 0)
    alone[symbols[firsts[free]]] = (
        counts[free] / count_each(symbols, len(alone))[symbols[firsts[free]]]
    )
    looseness = np.sqrt(alone[symbols[firsts]] * alone[symbols[stops - 1]])
    priority = counts * np.where(
        single, _SINGLE_UNIT * (1 - confidence), 1 - confidence + looseness
    )

    join_forms, join_counts, join_confidence, join_priority = _joins(segmentation)
    order = np.argsort(-np.append(priority[words], join_priority), kind="stable")
    forms = [*(tokens.forms[each] for each in words.tolist()), *join_forms]
    return Questions(
        [forms[each] for each in order.tolist()],
        order >= len(words),
        np.append(counts[words], join_counts)[order],
        np.append(confidence[words], join_confidence)[order],
    )


def _joins(segmentation: Segmentation) -> tuple[list[str], Ints, Floats, Floats]:
    tokens, probability = segmentation.tokens, segmentation.probability
    gaps, size = tokens.gaps, len(tokens.forms)
    lefts = places_of(~tokens.units.edges[gaps[1:]])
    keys = tokens.types[lefts].astype(np.int64) * size + tokens.types[lefts + 1]
    pairs, inverse, counts = np.unique(keys, return_inverse=True, return_counts=True)
    ends = np.minimum(probability[gaps[lefts]], probability[gaps[lefts + 2]])
    joined = np.bincount(inverse, ends * (1 - probability[gaps[lefts + 1]]), len(pairs))
    rarer = np.minimum(tokens.counts[pairs // size], tokens.counts[pairs % size])
    priority = joined + counts * _ATTRACTION * np.minimum(counts / rarer, 1)
    example = np.zeros(len(pairs), dtype=np.int64)
    example[inverse] = lefts
    forms: dict[str, int] = {}
    for pair in np.argsort(-priority, kind="stable")[:_MOST_JOINS].tolist():
        form = tokens.corpus.text[tokens.starts[example[pair]] : tokens.ends[example[pair] + 1]]
        if tokens.type_of(form) is None:  # or else it is asked about as a word
            forms.setdefault(form, pair)
    best = np.array(list(forms.values()), dtype=np.int64)
    return list(forms), counts[best], joined[best] / counts[best], priority[best]


def changed_places(old: Segmentation, new: Segmentation) -> Occurrences:
    """Each stretch, between two cuts that both make, inside which they differ."""
    units, changed = new.tokens.units, np.flatnonzero(old.cuts != new.cuts)
    common = places_of(old.cuts & new.cuts)
    stretches = np.unique(common.searchsorted(changed.astype(np.int32)))
    return Occurrences(units.starts[common[stretches - 1]], units.ends[common[stretches] - 1])
