"""Why a term was proposed."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from harrisgui.project.analyses.headwords.analysis import Paradigm
from harrisgui.project.analyses.terms.analysis import Terms

_MOST_LONGER = 30


class TermEvidence(NamedTuple):
    shares: Sequence[tuple[str, int, float | str]] = ()  # a word, per million here and there
    longer: Sequence[tuple[str, int]] = ()


def evidence_for(found: Terms, paradigm: Paradigm) -> TermEvidence:
    text, phrases, stems = found.candidates.text, found.candidates.phrases, found.candidates.stems
    words, tokens, general = text.vocabulary, text.vocabulary.tokens, found.candidates.general
    places = found.index.find_any(paradigm.forms[:1])
    if not len(places):
        return TermEvidence()
    first, stop = np.searchsorted(tokens.starts, [places.starts[0], places.ends[0]])
    own = words.word_of_type[tokens.types[first:stop]]
    own = own[own >= 0]
    shares = []
    for word in dict.fromkeys(own[text.is_content[own]].tolist() or own.tolist()):
        forms = stems == stems[word]
        there = "" if general is None else 1e6 * float(general[forms].sum())
        shares.append(
            (
                found.headwords.by_form[words.form(word)],
                round(1e6 * int(words.counts[forms].sum()) / len(text.words)),
                round(there) if isinstance(there, float) and there >= 10 else there,
            )
        )
    holds, by_stem = np.zeros(len(phrases), dtype=bool), np.append(stems, -1)[phrases.words]
    for at in range(by_stem.shape[1] - len(own) + 1):
        holds |= (by_stem[:, at : at + len(own)] == stems[own]).all(axis=1)
    rows = np.flatnonzero(holds & (phrases.lengths > len(own)))
    names = dict.fromkeys(
        found.names[each] for each in rows[np.argsort(-found.scores[rows])].tolist()
    )
    return TermEvidence(
        shares, [(n, found.terms[n].paradigm.total) for n in islice(names, _MOST_LONGER)]
    )
