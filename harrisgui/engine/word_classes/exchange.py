"""The default clustering, which gives every word one class.

From a first clustering, each word in turn is taken out and put into the class that best
predicts its neighbours' classes and its own ending and shape.
"""

import math

import numpy as np

from harrisgui.corpus.sequence import WordSequence
from harrisgui.engine.word_classes.embedding import first_clusters
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.progress import Progress

SEED = 0
_PASSES = 20
_CONTEXT_SMOOTHING, _SPELLING_SMOOTHING = 50.0, 5.0  # pseudo-counts
_MARKS = 8  # the commonest marks of punctuation, each a fixed class of context


def cluster_words(
    sequence: WordSequence, size: int, progress: Progress, seed: int = SEED
) -> list[list[int]]:
    """Each class's words, numbers included, the most frequent class first."""
    has_digit = np.array(
        [not form.isalpha() and any(map(str.isdigit, form)) for form in sequence.forms], dtype=bool
    )
    by_count = np.argsort(-sequence.counts, kind="stable")
    clustered = (sequence.is_word | has_digit)[by_count]
    words, marks = by_count[clustered], by_count[~clustered]
    if (size := min(size, len(words))) < 2:
        return [words.tolist()] * size
    random = np.random.default_rng(seed)
    edge, unplaced = len(sequence.forms), size + _MARKS + 1
    classes = np.full(edge + 1, unplaced)
    classes[marks] = size + np.minimum(np.arange(len(marks)), _MARKS - 1)
    classes[edge] = size + _MARKS
    first = first_clusters(sequence, words, size, random)
    classes[words[: len(first)]] = first

    pairs = _neighbour_table(sequence)
    traits = _traits(sequence, has_digit)
    trait_prior = _SPELLING_SMOOTHING * np.bincount(traits[words].ravel()) / len(words)
    bounds, neighbours, sides, counts = pairs
    owners = np.repeat(np.arange(edge + 1), np.diff(bounds))
    for done in range(_PASSES):
        progress(done / _PASSES)
        contexts = np.zeros((2, unplaced + 1, unplaced + 1))  # [side, neighbour's class, class]
        np.add.at(contexts, (sides, classes[neighbours], classes[owners]), counts)
        context_prior = (
            _CONTEXT_SMOOTHING * (contexts.sum(axis=2) + 1) / (counts.sum() / 2 + unplaced)
        )
        spellings = np.zeros((len(trait_prior), unplaced + 1))
        np.add.at(spellings, (traits[words], classes[words, None]), 1)
        contexts += context_prior[:, :, None]
        spellings += trait_prior[:, None] + 1e-9
        tokens = np.bincount(classes[:-1], sequence.counts, unplaced + 1).astype(float)
        members = np.bincount(classes[words], minlength=unplaced + 1).astype(float)
        order = random.permutation(words) if done else words[len(first) :]
        tables = (contexts, np.log(contexts), spellings, np.log(spellings), tokens, members)
        room = (np.zeros((2, unplaced + 1)), np.zeros(size), np.zeros(size), np.zeros(size))
        _exchange(order, sequence.counts, *pairs, traits, classes, *tables, *room)
    groups = [words[classes[words] == each] for each in range(size)]
    groups.sort(key=lambda group: -sequence.counts[group].sum())
    return [group.tolist() for group in groups if len(group)]


def _neighbour_table(sequence: WordSequence) -> tuple[Ints, Ints, Ints, Floats]:
    """For each word, a run of rows: a neighbour, its side, and how often. Itself is left out."""
    span = len(sequence.forms) + 1
    keys = []
    for side, distance in enumerate((-1, 1)):
        own, other = sequence.words.astype(np.int64), sequence.neighbours(distance, span - 1)
        keys.append(((own * span + other) * 2 + side)[own != other])
    found, counts = np.unique(np.concatenate(keys), return_counts=True)
    bounds = np.searchsorted(found // (2 * span), np.arange(span + 1))
    return bounds, found // 2 % span, found % 2, counts.astype(float)


def _traits(sequence: WordSequence, has_digit: Flags) -> Ints:
    """Each word's last letter, last two letters and shape, in one numbering."""
    inner = ~sequence.opens_line
    capitals = np.bincount(sequence.words, sequence.capitalised & inner, len(has_digit))
    shapes = 2 * has_digit + (2 * capitals > np.bincount(sequence.words, inner, len(has_digit)))
    numbers: dict[object, int] = {}
    return np.array(
        [
            [
                numbers.setdefault(trait, len(numbers))
                for trait in (form[-1], " " + form[-2:], shape)
            ]
            for form, shape in zip(sequence.forms, shapes.tolist(), strict=True)
        ]
    )


@kernel
def _exchange(
    order: Ints,
    word_counts: Ints,
    bounds: Ints,
    neighbours: Ints,
    sides: Ints,
    counts: Floats,
    traits: Ints,
    classes: Ints,
    contexts: Floats,
    log_contexts: Floats,
    spellings: Floats,
    log_spellings: Floats,
    tokens: Floats,
    members: Floats,
    seen: Floats,
    scores: Floats,
    log_tokens: Floats,
    log_members: Floats,
) -> None:
    """Logarithms are kept beside the counts, and renewed only where a move changes them."""
    size = len(scores)
    for word in order:
        home = classes[word]
        if home < size and 2 * word_counts[word] > tokens[home]:
            continue  # the class would not survive without it
        seen[:] = 0
        for row in range(bounds[word], bounds[word + 1]):
            seen[sides[row], classes[neighbours[row]]] += counts[row]
        for sign in (-1, 1):  # out of its class, and then into the best
            tokens[home] += sign * word_counts[word]
            members[home] += sign
            for trait in traits[word]:
                spellings[trait, home] += sign
                log_spellings[trait, home] = math.log(max(spellings[trait, home], 1e-9))
            for side in range(2):
                for other in range(seen.shape[1]):
                    if seen[side, other]:
                        contexts[side, other, home] += sign * seen[side, other]
                        log_contexts[side, other, home] = math.log(
                            max(contexts[side, other, home], 1e-9)
                        )
                        if other < size:  # the same pairs, as the neighbours see them
                            contexts[1 - side, home, other] += sign * seen[side, other]
                            log_contexts[1 - side, home, other] = math.log(
                                max(contexts[1 - side, home, other], 1e-9)
                            )
            for each in range(size):
                if each == home or not log_tokens[each]:
                    log_tokens[each] = math.log(tokens[each] + _CONTEXT_SMOOTHING)
                    log_members[each] = math.log(members[each] + 1) - 3 * math.log(
                        members[each] + _SPELLING_SMOOTHING
                    )
            if sign > 0:
                break
            for each in range(size):
                scores[each] = log_members[each]
            for trait in traits[word]:
                for each in range(size):
                    scores[each] += log_spellings[trait, each]
            for side in range(2):
                for other in range(seen.shape[1]):
                    if seen[side, other]:
                        for each in range(size):
                            scores[each] += seen[side, other] * (
                                log_contexts[side, other, each] - log_tokens[each]
                            )
            home = 0
            for each in range(size):
                if scores[each] > scores[home]:
                    home = each
        classes[word] = home
