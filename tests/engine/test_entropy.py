"""The fast statistics against a plain dictionary of counts."""

import math
from collections import Counter, defaultdict
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.units import find_units
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.engine.segmentation.curves import branching, curves
from harrisgui.engine.segmentation.lattice import best_cuts, span_posterior
from harrisgui.engine.segmentation.ngrams import count_ngrams

clause_lists = st.lists(st.text("山水火𠮷", min_size=1, max_size=12), min_size=1, max_size=8)


def entropy(counts):
    total = sum(counts.values())
    return -sum(count / total * math.log2(count / total) for count in counts.values())


def naive(clauses):
    counts, after, before = Counter(), defaultdict(Counter), defaultdict(Counter)
    for clause in clauses:
        for start in range(len(clause)):
            for end in range(start + 1, len(clause) + 1):
                gram = clause[start:end]
                counts[gram] += 1
                after[gram][clause[end] if end < len(clause) else object()] += 1
                before[gram][clause[start - 1] if start else object()] += 1
    return counts, after, before


def ngrams_of(clauses):
    return count_ngrams(find_units(Corpus([Document("t", "，".join(clauses))]), Orthography()))


@given(clause_lists)
def test_counts_and_entropies(clauses):
    counts, after, before = naive(clauses)
    ngrams, seen = ngrams_of(clauses), set()
    for place, length in product(range(len(ngrams.units)), range(1, ngrams.longest + 1)):
        if (found := ngrams.type_at(np.array([place]), length)[0]) >= 0:
            gram = ngrams.units.text(place, place + length)
            seen.add(gram)
            assert ngrams.counts[found] == counts[gram]
            assert ngrams.successor_entropy[found] == pytest.approx(entropy(after[gram]), abs=1e-5)
            assert ngrams.predecessor_entropy[found] == pytest.approx(
                entropy(before[gram]), abs=1e-5
            )
    places = np.arange(-1, len(ngrams.units) + 1)
    for length, types in enumerate(ngrams.spans(slice(None)), 1):
        assert ngrams.type_at(places, length).tolist() == [-1, *types, -1]
    assert seen == {gram for gram in counts if len(gram) <= ngrams.longest}


@given(clause_lists, st.integers(1, 3))
def test_curves(clauses, order):
    counts, after, before = naive(clauses)
    singles = Counter("".join(clauses))
    pairs = sum(len(clause) - 1 for clause in clauses)
    expected, contexts = [], []
    for clause in clauses:
        previous = entropy(singles)
        for gap in range(1, len(clause)):
            contexts.append(clause[max(gap - order, 0) : gap])
            ahead = entropy(after[contexts[-1]])
            chance = singles[clause[gap - 1]] * singles[clause[gap]] / singles.total() ** 2
            pmi = math.log2(counts[clause[gap - 1 : gap + 1]] / pairs / chance)
            expected += [ahead, entropy(before[clause[gap : gap + order]]), ahead - previous, pmi]
            previous = ahead
    ngrams = ngrams_of(clauses)
    gaps = np.flatnonzero(~ngrams.units.edges)
    at = curves(ngrams, gaps, order)
    found = np.column_stack([at.entropy_ahead, at.entropy_behind, at.variation, at.pmi])
    assert found.ravel().tolist() == pytest.approx(expected, abs=1e-4)
    for gap, context in zip(gaps.tolist(), contexts, strict=True):
        told = branching(ngrams, gap, order, backoff=False)
        assert (told.context, told.count) == (context, counts[context])
        assert dict(told.likeliest) == {
            u: n for u, n in after[context].items() if isinstance(u, str)
        }


@given(st.integers(1, 8), st.integers(0, 1000))
def test_the_lattice_equals_enumeration(size, seed):
    scores = np.random.default_rng(seed).normal(0, 3, (size, 3)).astype(np.float32)
    scores[np.add.outer(range(size), range(3)) >= size] = -np.inf
    paths = []
    for inner in product([False, True], repeat=size - 1):
        cuts = np.flatnonzero([True, *inner, True])
        if (np.diff(cuts) <= 3).all():
            spans = (cuts[:-1], np.diff(cuts) - 1)
            paths.append((math.exp(scores[spans].sum()), spans, [True, *inner, True]))
    expected = np.zeros_like(scores)
    for weight, spans, _ in paths:
        expected[spans] += weight / sum(path[0] for path in paths)
    assert span_posterior(scores)[0] == pytest.approx(expected, abs=1e-4)
    assert [*best_cuts(scores), True] == max(paths, key=lambda path: path[0])[2]
