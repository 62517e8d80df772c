"""Why a term was proposed."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from harrisgui.engine.terms.ranking import Candidates
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.records import Record
from harrisgui.project.analyses.headwords.analysis import Paradigm
from harrisgui.project.analyses.terms.analysis import TERMS, Terms
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress

_MOST_LONGER = 30


class TermEvidence(NamedTuple):
    shares: Sequence[tuple[str, int, float | str]] = ()  # a word, per million here and there
    longer: Sequence[tuple[str, int]] = ()
    keyness: float | str = ""
    texts: int = 0


def evidence_for(found: Terms, paradigm: Paradigm) -> TermEvidence:
    text, phrases, stems = found.candidates.text, found.candidates.phrases, found.candidates.stems
    words, general = text.vocabulary, found.candidates.general
    if not len(own := _words_of(found, paradigm)):
        return TermEvidence()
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
    rows = rows[~np.isin(rows, found.non_words)]
    names = dict.fromkeys(
        found.names[each] for each in rows[np.argsort(-found.scores[rows])].tolist()
    )
    return TermEvidence(
        shares,
        [(n, found.terms[n].paradigm.total) for n in islice(names, _MOST_LONGER)],
        *figures_of_term(found, paradigm),
    )


def figures_of_term(found: Terms, paradigm: Paradigm | None) -> tuple[float | str, int]:
    """Its keyness, if there is something to compare with, and how many texts have it."""
    if not paradigm:
        return "", 0
    own, starts = _words_of(found, paradigm), found.index.find_any(paradigm.forms).starts
    keyness = found.candidates.keyness_of(own[None]) if len(own) else None
    texts = np.unique(found.tokens.corpus.document_starts.searchsorted(starts, "right"))
    return "" if keyness is None else round(float(keyness[0]), 2), len(texts)


def texts_with_each(found: Candidates) -> Ints:
    """For each candidate form, how many texts have it."""
    tokens, phrases = found.text.vocabulary.tokens, found.phrases
    firsts = tokens.corpus.document_starts
    texts = firsts.searchsorted(tokens.starts[found.text.tokens[phrases.places]], "right") - 1
    pairs = np.unique(phrases.phrases.astype(np.int64) * len(firsts) + texts)
    return np.bincount(pairs // len(firsts), minlength=len(phrases))


def _words_of(found: Terms, paradigm: Paradigm) -> Ints:
    tokens, places = found.tokens, found.index.find_any(paradigm.forms[:1])
    first, stop = (
        np.searchsorted(tokens.starts, [places.starts[0], places.ends[0]])
        if len(places)
        else (0, 0)
    )
    own = found.candidates.text.vocabulary.word_of_type[tokens.types[first:stop]]
    return np.asarray(own[own >= 0])


def with_term_figures(
    records: Sequence[Record], inputs: Inputs, progress: Progress
) -> list[Record]:
    """The terms are looked for only if some of the records are terms."""

    def filled(record: Record) -> Record:
        if not inputs.lexicon.entries[record.id].answer(Question.TERM):
            return record
        found = inputs.result(TERMS, progress)
        keyness, texts = figures_of_term(found, found.paradigm_of(record.form))
        return record._replace(keyness=keyness, texts=texts)

    return list(map(filled, paced(records)))
