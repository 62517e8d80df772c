"""Corrects the prior by the user's lessons: a semi-Markov CRF over a word's cuts and pieces."""

from collections.abc import Callable, Sequence

import numpy as np

from harrisgui.engine.analogy.lattice import SHAPES, Position, Posteriors
from harrisgui.engine.analogy.lessons import KnownMorphs, Lessons, Reviewed
from harrisgui.engine.analogy.prior import SOUND_CLASSES, MorphPrior
from harrisgui.engine.learning.asking import doubt_of, most_instructive
from harrisgui.engine.learning.correction import Correction, fit, fit_jointly, logistic_loss
from harrisgui.engine.learning.features import Columns, Dense, Keyed, key_of
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.parallel import in_parallel, parts_of
from harrisgui.runtime.progress import Progress, silent, stage

# A window is so many letters to the left of a cut and to its right.
_LETTER_WINDOWS = [
    *((size, 0) for size in (1, 2, 3, 4)),
    *((0, size) for size in (1, 2, 3, 4)),
    *((left, right) for left in (1, 2) for right in (1, 2)),
]
_SOUND_WINDOWS = [(1, 1), (2, 1), (1, 2), (2, 2), (3, 3)]
# Single letters recur in any word, and would not tell the instructive ones apart.
_ASKED_WINDOWS = [(3, 0), (4, 0), (0, 3), (0, 4), (2, 1), (1, 2), (2, 2)]
_LETTER_SCALE, _PIECE_SCALE, _PRIOR_SCALE = 0.6, 0.7, 0.15
_LONG_MORPH = 5  # letters: from here on, finding a known morph is never chance
_STEPS = 30  # of the learner; more do not change F
_SETTLED = 0.005  # a cut in less doubt is left out of the choice of questions
_BATCH = 200  # questions that are chosen so as not to repeat one another
# What the other words say, in log odds: of a cut after the same beginning or before the same
# ending, and of a piece that none of them has.
_SAME_CUT, _LONE_PIECE = 0.3, 1.5
_RECURRING = 0.15  # for a word to stay whole, times the log of its count
_OWN_SHARE = 0.8  # of a word's own scores, which in part say the same as the other words
_UNLIKELY = 0.01  # a piece that is less probable is not counted
# The coverage from which a lexicon teaches cuts, that at which it does so fully, and how far.
_FULL_LEXICON, _LEXICON_SHARE = (0.4, 0.55), 0.8
_SUREST = 1e-12


def cut_odds(
    prior: MorphPrior, lessons: Lessons, reviewed: Reviewed, progress: Progress = silent
) -> Floats:
    """The log odds of a cut at each place, and -inf at the words' ends."""
    known = KnownMorphs(prior, lessons, reviewed)
    of_lexicon, trust = _fit_to_lexicon(prior, known)

    def listed(columns: Columns) -> Floats:
        return trust * of_lexicon.of(columns)

    of_cuts, of_pieces = _fit(prior, known, reviewed, listed)
    progress(0.2)

    def corrections(part: slice) -> Floats:
        columns = _cut_columns(prior, np.arange(part.start, part.stop))
        return listed(columns) + of_cuts.of(columns)

    cuts = prior.scores.copy()
    if of_cuts.weights or of_lexicon.weights:
        for part, added in in_parallel(corrections, parts_of(len(cuts)), stage(progress, 0.2, 0.5)):
            cuts[part] += added
    by_slot = known.scores + of_pieces.of(_slot_columns(known, np.arange(len(known.scores))))
    by_shape = of_pieces.of(_shape_columns(np.arange(len(SHAPES.lengths))))
    pieces = by_slot.astype(np.float32)[known.slots_of(prior.lattice)]
    pieces += by_shape.astype(np.float32)[prior.lattice.shapes]
    found = prior.lattice.posteriors(cuts, pieces)
    progress(0.7)
    found.cuts[reviewed.places] = reviewed.is_cut
    found.pieces[prior.lattice.pieces_of(reviewed.words)] = reviewed.is_piece
    probability = np.clip(_agreed(prior, cuts, pieces, found).cuts, _SUREST, 1 - _SUREST)
    return np.where(prior.inner, np.log(probability / (1 - probability)), -np.inf)


def questions(prior: MorphPrior, probability: Floats, reviewed: Reviewed, askable: Flags) -> Ints:
    """The askable words that are not reviewed, those that would teach the most first."""
    lengths, doubt = prior.strings.lengths, doubt_of(probability)
    is_reviewed = np.zeros(len(lengths), dtype=bool)
    is_reviewed[reviewed.words] = True
    words = np.repeat(np.arange(len(lengths)), lengths + 1)
    counted = is_reviewed[words] | (askable[words] & (doubt > _SETTLED))
    places = np.flatnonzero(prior.inner & counted)
    columns = _letter_columns(prior, places, _ASKED_WINDOWS)
    order, _ = most_instructive(
        columns, doubt[places], words[places], np.sqrt(lengths), is_reviewed, _BATCH
    )
    return order[askable[order]]


def _fit_to_lexicon(prior: MorphPrior, known: KnownMorphs) -> tuple[Correction, float]:
    """The words that a lexicon spells out show how to cut the others, if it spells out enough."""
    if not (trust := float(np.interp(known.coverage, _FULL_LEXICON, (0, _LEXICON_SHARE)))):
        return Correction(), 0
    places, is_cut = known.spelt_out(prior)
    loss = logistic_loss(prior.scores[places], is_cut)
    return fit(_cut_columns(prior, places), loss, _STEPS), trust


def _fit(
    prior: MorphPrior, known: KnownMorphs, reviewed: Reviewed, listed: Callable[[Columns], Floats]
) -> Sequence[Correction]:
    if not len(reviewed.words):
        return Correction(), Correction()
    lattice, inner = reviewed.lattice, prior.inner[reviewed.places]
    slots, is_cut = known.slots_of(lattice), reviewed.is_cut[inner]
    cut_prior, piece_prior = prior.scores[reviewed.places], known.scores[slots]
    of_cuts = _cut_columns(prior, reviewed.places[inner])
    cut_prior[inner] += listed(of_cuts)

    def loss(corrections: Sequence[Floats]) -> tuple[float, Sequence[Floats]]:
        cuts, pieces = cut_prior.copy(), piece_prior + corrections[1]
        cuts[inner] += corrections[0]
        found = lattice.posteriors(cuts, pieces)
        given = cuts[inner][is_cut].sum() + pieces[reviewed.is_piece].sum()
        slopes = found.cuts[inner] - is_cut, found.pieces - reviewed.is_piece
        return found.log_total - float(given), slopes

    of_pieces = {
        **_slot_columns(known, slots, reviewed.is_own_morph),
        **_shape_columns(lattice.shapes),
    }
    return fit_jointly([of_cuts, of_pieces], loss, _STEPS)


def _cut_columns(prior: MorphPrior, places: Ints) -> Columns:
    return {
        "intercept": Dense(np.ones(len(places))),
        "prior": Dense(prior.scores[places], _PRIOR_SCALE),
        "evidence": Dense(prior.features[places].astype(np.float32), _PRIOR_SCALE),
        **_letter_columns(prior, places, _LETTER_WINDOWS),
        **_sound_columns(prior, places),
    }


def _letter_columns(prior: MorphPrior, places: Ints, windows: Sequence[tuple[int, int]]) -> Columns:
    """A window that a word's edge cuts short differs from every full one."""
    strings = prior.strings
    words = strings.ends.searchsorted(places)
    starts, ends = strings.starts[words], strings.ends[words]
    lefts = {
        size: strings.between(np.maximum(places - size, starts), places)
        for size in {left for left, _ in windows}
    }
    rights = {
        size: strings.between(places, np.minimum(places + size, ends))
        for size in {right for _, right in windows}
    }
    return {
        f"letters {left} {right}": Keyed(key_of(lefts[left], rights[right]), _LETTER_SCALE)
        for left, right in windows
    }


def _sound_columns(prior: MorphPrior, places: Ints) -> Columns:
    """The pattern of vowels and consonants, as a number whose digits are their classes."""

    def patterns(nearest: int, step: int) -> list[Ints]:
        found: list[Ints] = [np.zeros(len(places), dtype=np.int32)]
        is_inside = np.ones(len(places), dtype=bool)
        for distance in range(max(map(max, _SOUND_WINDOWS))):
            sounds = prior.sounds.take(places + nearest + step * distance, mode="wrap")
            is_inside &= sounds > 0
            found.append(found[-1] * SOUND_CLASSES + sounds * is_inside)
        return found

    lefts, rights = patterns(-1, -1), patterns(0, 1)
    return {
        f"sounds {left} {right}": Keyed(
            1 + lefts[left] * SOUND_CLASSES**right + rights[right], _LETTER_SCALE
        )
        for left, right in _SOUND_WINDOWS
    }


def _slot_columns(known: KnownMorphs, slots: Ints, is_own_morph: Flags | bool = False) -> Columns:
    rows, positions = np.divmod(slots, len(Position))
    others = known.counts[rows] - is_own_morph
    lengths = np.minimum(known.lengths[rows], _LONG_MORPH)
    is_known = (others > 0) | known.is_listed[rows, positions]
    is_stem = known.is_word[rows, positions] & (positions != Position.WHOLE)
    return {
        "morph": Keyed(rows),
        "known morph": Dense(is_known * (lengths - 1) / 2, _PIECE_SCALE),
        "known morph, by length": Keyed(lengths * is_known),
        "reviewed words with it": Dense(np.log1p(others), _PIECE_SCALE),
        "accepted word, by length": Keyed(np.where(is_stem, lengths, 0)),
    }


def _shape_columns(shapes: Ints) -> Columns:
    lengths, are_words, positions = (each[shapes] for each in SHAPES)
    return {
        "length, by position": Keyed(key_of(lengths, positions), _PIECE_SCALE),
        "word, by position": Keyed(are_words * positions, _PIECE_SCALE),
    }


def _agreed(prior: MorphPrior, cuts: Floats, pieces: Floats, found: Posteriors) -> Posteriors:
    """Analyse each word again, in the light of what was found in the others."""
    cuts = _OWN_SHARE * cuts
    own = found.cuts * prior.inner
    for shared in (prior.prefixes, prior.suffixes):
        others = np.bincount(shared, prior.inner)[shared] - prior.inner
        cut = np.clip(np.bincount(shared, own)[shared] - own, 0, others)
        cuts += _SAME_CUT * np.log((cut + 0.5) / (others - cut + 0.5))
    lattice, shares = prior.lattice, found.pieces
    shares[shares < _UNLIKELY] = 0
    likely = np.flatnonzero(shares)
    totals = np.bincount(lattice.strings[likely], shares[likely], len(lattice.hashes))
    # In place, for a large list has ten million pieces.
    shares -= totals.astype(np.float32)[lattice.strings]
    shares[lattice.wholes] -= prior.recurrence  # a word that recurs is no lone piece
    shares *= 2
    np.exp(np.maximum(shares, -20, out=shares), out=shares)
    shares *= -_LONE_PIECE
    pieces *= _OWN_SHARE
    pieces += shares
    pieces[lattice.wholes] += _RECURRING * prior.recurrence
    return lattice.posteriors(cuts, pieces)
