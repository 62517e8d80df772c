"""Which words are like which, by their neighbours and by their letters."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from harrisgui.engine.function_words.segments import Segments
from harrisgui.engine.learning.features import ABSENT
from harrisgui.engine.strings import Strings
from harrisgui.runtime.arrays import Floats, Ints

if TYPE_CHECKING:
    from scipy.sparse import csr_array

LONGEST_AFFIX = 4
_COMPARED_WORDS, _CONTEXT_WORDS, _NEAREST = 1000, 150, 10
_PLACING_WORDS, _PLACING_CONTEXTS, _DIMENSIONS = 2000, 300, 40
_HALF_TRUSTED = 3  # occurrences, at which a word's neighbours count half


@dataclass(frozen=True, eq=False)
class SimilarWords:
    words: Ints  # the frequent types
    # For each of those, a row:
    nearest: Ints
    weights: Floats

    def mean(self, values: Floats, otherwise: float = 0.0) -> Floats:
        """For each type, of the `values` of the words that are most like it."""
        result = np.full(len(values), otherwise)
        total = (self.weights * values[self.nearest]).sum(axis=1) + 0.3 * otherwise
        result[self.words] = total / (self.weights.sum(axis=1) + 0.3)
        return result


def similar_words(segments: Segments) -> SimilarWords:
    counts = segments.counts
    compared = segments.by_count[: min(_COMPARED_WORDS, np.count_nonzero(counts >= 2))]
    models = np.flatnonzero(counts[compared] >= 5)
    if not len(models):
        return SimilarWords(models, np.empty((0, 0), dtype=int), np.empty((0, 0)))
    profiles = _profiles(segments, _CONTEXT_WORDS)[compared].toarray()
    profiles -= profiles.mean(axis=0)
    profiles /= np.linalg.norm(profiles, axis=1, keepdims=True) + 1e-9
    cosines = profiles @ profiles[models].T
    cosines[models, np.arange(len(models))] = 0
    nearest = np.argsort(-cosines, axis=1, kind="stable")[:, :_NEAREST]
    weights = np.maximum(np.take_along_axis(cosines, nearest, axis=1), 0) ** 2
    return SimilarWords(compared, compared[models][nearest], weights)


def context_vectors(segments: Segments) -> Floats:
    """A short row for each type. Words with like neighbours have like rows."""
    profiles = _profiles(segments, _PLACING_CONTEXTS)
    trust = segments.counts / (segments.counts + _HALF_TRUSTED)
    frequent = segments.by_count[:_PLACING_WORDS]
    sample = profiles[frequent].toarray()
    centre = sample.mean(axis=0)
    sample = (sample - centre) * trust[frequent, None]
    axes = np.linalg.eigh(sample.T @ sample)[1][:, -_DIMENSIONS:]
    vectors: Floats = profiles @ axes - centre @ axes
    vectors *= (trust / (np.linalg.norm(vectors, axis=1) + 1e-9))[:, None]
    return vectors.astype(np.float32)


def affixes(forms: list[str]) -> tuple[Ints, Ints]:
    """Keys for each form's first 1, 2, … letters, and for its last."""
    strings, sizes = Strings(forms), np.arange(1, LONGEST_AFFIX + 1)
    starts, ends = strings.starts[:, None], strings.ends[:, None]
    has, held = sizes <= ends - starts, np.minimum(sizes, ends - starts)
    absent = np.uint64(ABSENT)
    return (
        np.where(has, strings.prefixes[starts + held], absent),
        np.where(has, strings.between(ends - held, ends), absent),
    )


def _profiles(segments: Segments, contexts: int) -> "csr_array":
    """Square roots of the shares that the commonest words have of each type's neighbours."""
    from scipy import sparse

    size = segments.edge
    columns = np.append(np.full(size, contexts), contexts + 1)  # any other word, and the edge
    columns[segments.by_count[:contexts]] = np.arange(min(contexts, size))
    ones, shape = np.ones(len(segments.words), dtype=np.float32), (size, contexts + 2)
    halves = [
        sparse.csr_array((ones, (segments.words, columns[side])), shape) for side in segments.sides
    ]
    shares = sparse.diags_array(1 / np.maximum(segments.counts, 1)) @ sparse.hstack(halves)
    return shares.tocsr().sqrt()
