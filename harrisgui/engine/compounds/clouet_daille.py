"""Loginova Clouet & Daille (2013): cut everywhere, and match the parts to lemmas by rules and
by edit distance. Where only the left part matches, the right one is cut in turn.

    S(part)  = similarity ^ parts × (in the dictionary + in the corpus + frequency)
    S(split) = (S(left) + S(right)) / 2 if every part matched exactly, and else / parts
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from harrisgui.engine.compounds.rules import Operation, Rules, key_of
from harrisgui.engine.compounds.splits import Piece, Split, bracketed
from harrisgui.engine.compounds.vocabulary import Vocabulary

RULE_SETS = {"large": "All rules", "small": "The small set of rules", "none": "No rules"}
WEIGHTINGS = {"frequency": "Corpus frequency", "specificity": "Specificity", "none": "No corpus"}
_SHORTEST_PART, _MOST_PARTS = 3, 4
_LONGEST_WORD = 100
_LEMMAS_PER_PART = 3
_UNSEEN = 1e-8  # the general frequency of a word that has none


@dataclass(frozen=True)
class Ingredients:
    rule_set: str = "large"
    similarity: float = 0.7  # 1 asks for exact matches
    weighting: str = "frequency"
    neoclassical: bool = True


class _Match(NamedTuple):
    piece: Piece
    similarity: float
    presence: float


class PaperSplitter:
    def __init__(self, vocabulary: Vocabulary, rules: Rules, ingredients: Ingredients) -> None:
        self._threshold = ingredients.similarity
        large = ingredients.rule_set == "large"
        self._rules = (
            () if ingredients.rule_set == "none" else rules.rules + rules.more_rules * large
        )
        self._head_rules = rules.head_rules * large
        vocabulary = (
            vocabulary.extended(rules.neoclassical) if ingredients.neoclassical else vocabulary
        )
        in_corpus = (vocabulary.corpus > 0) & (ingredients.weighting != "none")
        weight = vocabulary.corpus * in_corpus
        if ingredients.weighting == "specificity":  # scaled, like a frequency, to at most 1
            weight = weight / (vocabulary.general + _UNSEEN)
            weight /= max(weight.max(), _UNSEEN)
        self._presence = vocabulary.in_dictionary * 1.0 + in_corpus + weight
        is_lemma = vocabulary.lemma == np.arange(len(vocabulary.lemma))
        keys = vocabulary.keys()
        self._numbers = {
            keys[each]: each for each in np.flatnonzero(is_lemma & (self._presence > 0)).tolist()
        }
        self._by_length: dict[int, list[str]] = defaultdict(list)
        for key in self._numbers:
            self._by_length[len(key)].append(key)
        self._vocabulary = vocabulary

    def rank(self, word: str, top: int = 5, force: bool = False) -> list[Split]:
        """The paper does not ask whether a word is a compound, so whole comes last."""
        word = word.strip("-") or word
        splits: dict[tuple[str, ...], Split] = {}
        found = self._segmentations(word) if len(word) <= _LONGEST_WORD else []
        for split in sorted(map(_scored, found), key=lambda each: (-each.score, len(each.pieces))):
            splits.setdefault(tuple(split.lemmas), split)
        best = list(splits.values())
        return (best if force and best else [*best, Split((Piece(word, word),), 0.0, tree=word)])[
            :top
        ]

    def _segmentations(self, word: str) -> Iterator[list[_Match]]:
        """A level of recursion at a time, so that its fuzzy look-ups are made together."""
        beginnings: dict[int, list[list[_Match]]] = {0: [[]]}
        for _ in range(_MOST_PARTS - 1):
            cuts = [(start, cut) for start in beginnings for cut in self._cuts(word, start)]
            variants = [_variants(word[start:cut].strip("-"), self._rules) for start, cut in cuts]
            variants += [_variants(word[cut:], self._head_rules) for _, cut in cuts]
            nearest = self._nearest(variants)
            longer: dict[int, list[list[_Match]]] = defaultdict(list)
            for (start, cut), lefts, rights in zip(
                cuts, nearest, nearest[len(cuts) :], strict=False
            ):
                firsts = [self._match(word[start:cut].strip("-"), *each) for each in lefts]
                lasts = [self._match(word[cut:], *each) for each in rights]
                for earlier in beginnings[start]:
                    yield from ([*earlier, first, last] for first in firsts for last in lasts)
                    if firsts and not lasts:
                        longer[cut].append([*earlier, firsts[0]])
            beginnings = longer

    @staticmethod
    def _cuts(word: str, start: int) -> Sequence[int]:
        """A hyphen is a cut that no part reaches across."""
        if (hyphen := word.find("-", start + 1)) > 0:
            return [hyphen + 1]
        return range(start + _SHORTEST_PART, len(word) - _SHORTEST_PART + 1)

    def _match(self, surface: str, key: str, similarity: float) -> _Match:
        number = self._numbers[key]
        return _Match(
            Piece(self._vocabulary.spelling(number), surface),
            similarity,
            float(self._presence[number]),
        )

    def _nearest(self, variants: list[list[str]]) -> list[list[tuple[str, float]]]:
        """For each part, the closest lemmas to any of its variants. A rule's match is exact."""
        unmatched = {
            each
            for forms in variants
            if not any(map(self._numbers.__contains__, forms))
            for each in forms
        }
        similar = self._similar(sorted(unmatched)) if self._threshold < 1 else {}
        nearest = []
        for forms in variants:
            found = [(each, 1.0) for each in forms if each in self._numbers]
            found = found or [pair for each in forms for pair in similar.get(each, ())]
            found.sort(key=lambda pair: (-pair[1], -self._presence[self._numbers[pair[0]]]))
            nearest.append(
                [pair for pair in dict.fromkeys(found) if pair[1] == found[0][1]][:_LEMMAS_PER_PART]
            )
        return nearest

    def _similar(self, queries: list[str]) -> dict[str, list[tuple[str, float]]]:
        from rapidfuzz.distance import Levenshtein
        from rapidfuzz.process import cdist

        similar: dict[str, list[tuple[str, float]]] = defaultdict(list)
        for length, keys in self._by_length.items():
            edits = {
                each: int((1 - self._threshold + 1e-9) * max(length, len(each))) for each in queries
            }
            near = [each for each in queries if edits[each] >= max(abs(length - len(each)), 1)]
            if not near:
                continue
            allowed = np.array([edits[each] for each in near], dtype=np.uint8)
            distances = cdist(
                near,
                keys,
                scorer=Levenshtein.distance,
                score_cutoff=int(allowed.max()),
                dtype=np.uint8,
                workers=-1,
            )
            for query, row, limit in zip(near, distances, allowed, strict=True):
                if (least := row.min()) <= limit:
                    similarity = 1 - int(least) / max(length, len(query))
                    similar[query] += [
                        (keys[each], similarity) for each in np.flatnonzero(row == least)
                    ]
        return similar


def _variants(part: str, rules: Sequence[Operation]) -> list[str]:
    key = key_of(part)
    return [key, *filter(None, (rule.apply(key) for rule in rules))]


def _scored(matches: list[_Match]) -> Split:
    """From the right, each level averaging its left part with all that follows."""
    count = len(matches)
    divisor = 2 if all(match.similarity == 1 for match in matches) else count
    shares = [
        match.similarity**count * match.presence / divisor ** min(level, count - 1)
        for level, match in enumerate(matches, 1)
    ]
    tree = matches[-1].piece.lemma
    for match in reversed(matches[:-1]):
        tree = bracketed([match.piece.lemma, tree])
    reasons = {"modifier": sum(shares[:-1]), "head": shares[-1]}
    return Split(tuple(match.piece for match in matches), sum(shares), reasons, tree)
