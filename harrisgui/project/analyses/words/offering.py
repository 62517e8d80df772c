"""The order in which words are offered. Beside a dictionary, those that it lacks come first."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.search.matching import Matches
from harrisgui.engine.segmentation.candidates import RANKINGS, rank
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.new_words import (
    NewWords,
    chances,
    counts_outside,
    find_new_words,
)
from harrisgui.engine.segmentation.segmenter import segment
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.analysis import AS_WRITTEN, WordAnalysis
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress, silent, stage

_LARGE_LEXICON = 1000  # accepted words
_NOT_REVIEWED = 300  # nobody judges so many words in one step


@dataclass(frozen=True)
class Offered:
    """The candidates, best first."""

    forms: list[str]
    counts: Ints
    confidence: Floats
    scores: Floats
    types: Ints  # -1 for a string that the text is nowhere cut into


def offered(
    words: WordAnalysis, inputs: Inputs, ranking: str, progress: Progress = silent
) -> Offered:
    found, lexicon = words.candidates, inputs.lexicon
    order, scores = rank(found, ranking)
    new = Offered([], found.counts[:0], scores[:0], scores[:0], found.types[:0])
    if ranking == "default" and is_mostly_listed(lexicon):
        entries = map(lexicon.find, found.forms)
        known = np.array([bool(e and (e.word or e.joined)) for e in entries], dtype=bool)
        order = order[np.argsort(known[order], kind="stable")]
        new = _new_words(words, inputs, progress) or new
        order = order[~np.isin(found.types[order], new.types)]
    return Offered(
        new.forms + [found.forms[at] for at in order.tolist()],
        np.append(new.counts, found.counts[order]),
        np.append(new.confidence, found.confidence[order]),
        np.append(new.scores, scores[order]),
        np.append(new.types, found.types[order]),
    )


def is_mostly_listed(lexicon: Lexicon) -> bool:
    """Whether it holds a large word list. Review alone would have rejected many more."""
    verdicts = Counter(entry.word or entry.joined for entry in lexicon.words())
    return verdicts[Status.ACCEPTED] >= max(_LARGE_LEXICON, 3 * verdicts[Status.REJECTED])


def _new_words(words: WordAnalysis, inputs: Inputs, progress: Progress) -> Offered | None:
    tokens, guidance = words.tokens, words.segmentation.guidance
    if tokens.units.orthography.spacing != "unspaced" or words.candidates.in_bits:
        return None
    if len(dictionary := dictionary_of(inputs)) < _LARGE_LEXICON:
        return None

    def find() -> NewWords:
        listed, cut = Guidance(dictionary), words.segmentation
        if listed != guidance:
            cut = segment(words.segmenter, listed, stage(progress, 0, 0.5))
        return find_new_words(cut, stage(progress, 0.5, 1))

    # An answer changes the cuts around its word, so it is set beside the word as it first stood.
    basis = inputs.corpus, words.segmenter.settings, words.segmenter.openings, dictionary
    found = inputs.results.remember(NewWords, (*basis, tokens.units.orthography), find, progress)
    latest = AS_WRITTEN.lessons(inputs)
    added = latest.accepted - dictionary
    judged = dict.fromkeys(latest.rejected, False) | dict.fromkeys(added, True)
    chance = chances(found, judged)
    is_added = np.zeros(len(tokens.forms) + 1, dtype=bool)
    is_added[[-1 if (word := tokens.type_of(key)) is None else word for key in added]] = True
    taken = np.flatnonzero(is_added[tokens.types])
    # What stands only inside words that the user has added was a fragment of them.
    spans = Matches(tokens.gaps[taken], tokens.gaps[taken + 1], taken)
    counts = counts_outside(found, spans, len(tokens.units))
    is_open: Flags = np.array([key not in judged for key in found.keys], dtype=bool) & (counts > 0)
    scores = RANKINGS["default"].score(counts, chance)
    order = np.flatnonzero(is_open)[np.argsort(-scores[is_open], kind="stable")]
    forms = [found.forms[at] for at in order.tolist()]
    types = [-1 if (word := tokens.type_of(form)) is None else word for form in forms]
    return Offered(forms, counts[order], chance[order], scores[order], np.array(types, np.int64))


def dictionary_of(inputs: Inputs) -> frozenset[str]:
    """The keys of the accepted words that came many at a time."""
    accepted = [entry for entry in inputs.lexicon.words() if entry.word == Status.ACCEPTED]
    at_once, key = Counter(entry.time for entry in accepted), inputs.settings.orthography.key
    return frozenset(key(entry.form) for entry in accepted if at_once[entry.time] >= _NOT_REVIEWED)
