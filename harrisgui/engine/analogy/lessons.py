"""What the user has said about morphs, and what that makes of each piece of a word."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from harrisgui.engine.analogy.lattice import SHAPES, Lattice, Position
from harrisgui.engine.analogy.prior import MorphPrior
from harrisgui.engine.analogy.word_list import LONGEST, cuts_of
from harrisgui.engine.strings import Strings
from harrisgui.runtime.arrays import Flags, Floats, Ints

POSITIONS = {
    "prefix": (Position.FIRST, Position.MIDDLE),
    "stem": tuple(Position),
    "suffix": (Position.MIDDLE, Position.LAST),
}
# In log odds. A short string is in a lexicon by chance, so the reward grows with length.
_PER_LETTER, _MOST_LETTERS = 0.5, 3
_UNLISTED = 2.0  # times the log of how rare it is for a morph to be missing from the lexicon
_NEVER_LISTED = 0.1  # the share of morphs that the fullest lexicon lacks
_REJECTED = 12.0
# The share of the bound morphs that a list holds by chance: more if its forms are as long as
# words are. With a margin above that, they are all taken for morphs.
_RELATIVE_LENGTHS, _BY_CHANCE, _MARGIN = (0.75, 0.9), (0.1, 0.3), 0.15
_SPELT_OUT = 800  # words; more teach no more
_SAMPLED_WORDS = 2000  # enough to tell how much of the list a lexicon covers


class Morph(NamedTuple):
    form: str
    type: str  # prefix, stem or suffix


@dataclass(frozen=True)
class Lessons:
    """All forms are case-folded."""

    analysed: Mapping[str, Sequence[str]] = field(default_factory=dict)  # a word's morphs
    accepted: frozenset[Morph] = frozenset()  # in their own right, or imported
    entered: frozenset[Morph] = frozenset()  # only as the parts of analysed words
    rejected: frozenset[Morph] = frozenset()
    words: frozenset[str] = frozenset()  # accepted and not analysed, so perhaps stems


NO_LESSONS = Lessons()


class Reviewed:
    """The analysed words of a list, in its order, with a lattice of their own."""

    def __init__(self, prior: MorphPrior, lessons: Lessons) -> None:
        found = {prior.words.number(form): each for form, each in lessons.analysed.items()}
        numbers = sorted(number for number in found if number is not None)
        self.cuts = {number: cuts_of(found[number]) for number in numbers}
        self.words = np.array(numbers, dtype=np.int64)
        self.lattice = prior.lattice.only(self.words)
        self.places = prior.lattice.places_of(self.words)
        self.is_cut, self.is_piece = self.lattice.analyses(list(self.cuts.values()))
        # A word is no evidence for itself: these tell the pieces that are spelt like its morphs.
        strings = len(prior.lattice.hashes)
        held = np.repeat(self.words, self.lattice.sizes) * strings + self.lattice.strings
        morphs = np.unique(held[self.is_piece])
        self.is_own_morph = np.isin(held, morphs)
        self.morphs = morphs % strings  # once for each word that has it


class KnownMorphs:
    """The strings that the lessons mention. A slot is one of them in one position.

    The first row of slots stands for every other string.
    """

    def __init__(self, prior: MorphPrior, lessons: Lessons, reviewed: Reviewed) -> None:
        said = lessons.accepted | lessons.entered | lessons.rejected
        forms = sorted({morph.form for morph in said} | lessons.words)
        keys = Strings([prior.words.alphabet.encode(form)[: LONGEST + 1] for form in forms])
        numbers = prior.lattice.numbers_of(keys.hashes)
        mentioned = np.union1d(numbers[numbers >= 0], reviewed.morphs)
        self.strings = np.append(-1, mentioned)
        self._rows = np.zeros(len(prior.lattice.hashes) + 1, dtype=np.int32)
        self._rows[mentioned] = np.arange(1, len(self.strings))
        rows = dict(zip(forms, self._rows[numbers].tolist(), strict=True))

        def marked(morphs: Iterable[Morph]) -> Flags:
            flags = np.zeros((len(self.strings), len(Position)), dtype=bool)
            for form, morph_type in morphs:
                for position in POSITIONS[morph_type] if rows[form] else ():
                    flags[rows[form], position] = True
            return flags

        self.counts = np.bincount(self._rows[reviewed.morphs], minlength=len(self.strings))
        self.is_listed = marked(lessons.accepted)
        self.is_word = marked(Morph(form, "stem") for form in lessons.words)
        allowed = self.is_listed | marked(lessons.entered - lessons.rejected)
        self._is_rejected = marked(lessons.rejected) & ~allowed
        # A lexicon that merely repeats the analysed words would seem to foresee all their morphs.
        listed = self.is_listed.any(axis=1)
        if 2 * np.count_nonzero(self.counts[listed]) > np.count_nonzero(listed):
            self.is_listed[self.counts > 0] = False
        self.lengths = np.zeros(len(self.strings), dtype=np.int64)
        self.lengths[self._rows[numbers]] = keys.lengths * (numbers >= 0)
        self.lengths[self._rows[reviewed.lattice.strings[reviewed.is_piece]]] = SHAPES.lengths[
            reviewed.lattice.shapes[reviewed.is_piece]
        ]
        count = len(prior.lattice.lengths)
        words = np.arange(0, count, 1 + count // _SAMPLED_WORDS)
        self._sample, self._places = prior.lattice.only(words), prior.lattice.places_of(words)
        self._shares = np.zeros(self.is_listed.shape)  # how far each slot counts as listed
        self.coverage = 0.0  # the share of the list's morphs that the lexicon has
        self.scores = self._scores(prior, _by_chance(prior, lessons))

    def slots_of(self, lattice: Lattice) -> Ints:
        slots: Ints = self._rows[lattice.strings]
        slots *= len(Position)
        slots += lattice.shapes % len(Position)
        return slots

    def spelt_out(self, prior: MorphPrior) -> tuple[Ints, Flags]:
        """The inner places of some words that consist of listed morphs, and which are cuts."""
        sample, slots = self._sample, self.slots_of(self._sample)
        found = sample.posteriors(prior.scores[self._places], self.scores[slots])
        unlisted = found.pieces * (1 - self._shares.ravel()[slots])
        words = np.flatnonzero(
            np.add.reduceat(unlisted, np.cumsum(sample.sizes) - sample.sizes) < 0.5
        )
        own = sample.places_of(words[:: 1 + len(words) // _SPELT_OUT])
        own = own[prior.inner[self._places[own]]]
        return self._places[own], found.cuts[own] > 0.5

    def _scores(self, prior: MorphPrior, by_chance: float) -> Floats:
        """For each slot. The more of the list a lexicon covers, the worse it is to be missing."""
        scores: Floats = -_REJECTED * self._is_rejected
        is_entry = self.is_listed | self.is_word
        if not is_entry.any():
            return scores.ravel()
        sample, places, slots = self._sample, self._places, self.slots_of(self._sample)
        reward = _PER_LETTER * np.minimum(self.lengths - 1, _MOST_LETTERS)[:, None]

        def coverage(listed: Floats | Flags, counted: Flags | bool = True) -> float:
            found = sample.posteriors(prior.scores[places], (listed * reward).ravel()[slots])
            likely = found.pieces * counted
            return float(likely @ listed.ravel()[slots] / (likely.sum() + 1))

        # Accepted words are taken for stems as far as the lexicon also holds what is no word.
        of_bound = coverage(is_entry, SHAPES.are_words[sample.shapes] == 0)
        trust = np.clip((of_bound - by_chance) / _MARGIN, 0, 1)
        share = self._shares = np.maximum(self.is_listed, trust * self.is_word)
        rewards = share * reward
        rewards[:, Position.WHOLE] *= self.is_listed[:, Position.WHOLE]  # a word may have parts
        self.coverage = coverage(share)
        charge = -_UNLISTED * np.log(1 - (1 - _NEVER_LISTED) * self.coverage)
        scores += rewards - (1 - share) * charge
        return scores.ravel()


def _by_chance(prior: MorphPrior, lessons: Lessons) -> float:
    lengths = [len(form) for form in lessons.words if prior.words.number(form) is None]
    if not lengths or not prior.words.keys:
        return _BY_CHANCE[0]
    relative = np.mean(lengths) / prior.strings.lengths.mean()
    return float(np.interp(relative, _RELATIVE_LENGTHS, _BY_CHANCE))
