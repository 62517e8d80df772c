"""The default splitter: a softmax over every reading of a word, leaving it whole among them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from rapidfuzz.distance import Prefix

from harrisgui.engine.compounds.candidates import Candidates, find_candidates
from harrisgui.engine.compounds.lessons import Lessons
from harrisgui.engine.compounds.rules import Rules, key_of
from harrisgui.engine.compounds.splits import Piece, Split, bracketed, cased_like
from harrisgui.engine.compounds.tables import Tables
from harrisgui.engine.weights import Weights, shipped, weighted_sum
from harrisgui.runtime.arrays import Floats
from harrisgui.runtime.giving_way import give_way
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress, silent

_BATCH = 4000
DERIVATION = -7.0  # added where one side is a listed affix
_OTHER_HEAD = -2.5  # for the less likely way to give an inflected head
_LONGEST_ENDING = 2
_HYPHEN = 30.0  # the score of a cut at a hyphen, above any other
_SHORTEST_COMPOUND_PART = 7
_DEEPEST = 12
_LAST_HYPHEN = pattern_of(r"(.*[^-‐‑\s])[-‐‑\s]+(?=[^-‐‑\s])")
LEARNT = "your splits"  # the reason that the lessons are given as
_HYPHENS = "-‐‑ "


@dataclass(frozen=True, eq=False)
class Splitter:
    tables: Tables
    rules: Rules
    weights: Weights | None = None
    lessons: Lessons = field(default_factory=Lessons)

    def candidates(self, words: Sequence[str]) -> Candidates:
        return find_candidates(self.tables, self.rules, words, self.lessons.operations)

    def prior_scores(self, found: Candidates) -> tuple[Floats, Floats]:
        """Of each reading, and of each word left whole."""
        splits = weighted_sum(found.features, self._weights) + DERIVATION * found.is_derivation
        return splits, weighted_sum(found.whole_features, self._weights)

    @property
    def _weights(self) -> Weights:
        return self.weights or shipped("compounds")[self.tables.vocabulary.kind]

    def rank(
        self,
        words: Sequence[str],
        top: int = 5,
        force: bool = False,
        explain: bool = False,
        progress: Progress = silent,
    ) -> list[list[Split]]:
        """Each word's splits, best first. With `force` it stays whole only if it has none."""
        return list(self.ranking(words, top, force, explain, progress))

    def ranking(
        self,
        words: Sequence[str],
        top: int,
        force: bool = False,
        explain: bool = False,
        progress: Progress = silent,
    ) -> Iterator[list[Split]]:
        """The same, for a caller that need not keep them all."""
        for first in range(0, len(words), _BATCH):
            progress(first / len(words))
            batch = [word.strip(_HYPHENS) or word for word in words[first : first + _BATCH]]
            # A hyphenated word is cut at its last hyphen, so only its two sides are looked up.
            plain = ["" if is_hyphenated(word) else word for word in batch]
            for word, is_plain, splits in zip(
                batch, plain, self._rank(plain, top, force, explain), strict=True
            ):
                yield splits if is_plain else self._at_hyphen(word, force)[:top]

    def with_trees(self, ranked: list[list[Split]]) -> list[list[Split]]:
        """Split the parts in turn, for as long as that beats leaving them whole."""
        inner: dict[str, list[str]] = {}
        waiting = {
            lemma
            for splits in ranked
            for each in splits
            if not each.is_whole
            for lemma in each.lemmas
        }
        for _ in range(_DEEPEST):
            words = [
                each for each in waiting if len(each) >= _SHORTEST_COMPOUND_PART or "-" in each
            ]
            best = (splits[0] for splits in self.rank(words, top=1))
            found = {
                word: split.lemmas
                for word, split in zip(words, best, strict=True)
                if not split.is_whole
            }
            inner |= found
            if not (
                waiting := {lemma for lemmas in found.values() for lemma in lemmas} - inner.keys()
            ):
                break

        @cache
        def branch(lemma: str, depth: int = 1) -> str:
            if lemma not in inner or depth > _DEEPEST:
                return lemma
            return bracketed([branch(each, depth + 1) for each in inner[lemma]])

        def grown(split: Split) -> Split:
            tree = (
                bracketed([branch(each.lemma) for each in split.pieces])
                if not split.is_whole
                else split.pieces[0].lemma
            )
            return Split(split.pieces, split.score, split.reasons, tree)

        return [list(map(grown, splits)) for splits in ranked]

    def _rank(
        self, words: list[str], top: int, force: bool, explain: bool
    ) -> Iterator[list[Split]]:
        found, weights = self.candidates(words), self._weights
        prior, learnt = self.prior_scores(found), self.lessons.scores(found)
        extra = {"affix": DERIVATION * found.is_derivation, LEARNT: learnt[0]}
        scores = prior[0] + learnt[0]
        order = np.lexsort((-scores, found.words))
        bounds = np.searchsorted(found.words, np.arange(len(words) + 1)).tolist()
        for number, word in enumerate(words):
            give_way()
            splits: dict[tuple[Piece, ...], Split] = {}
            for row in order[bounds[number] : bounds[number + 1]][: 2 * top].tolist():
                if len(splits) < top:
                    for pieces, cost in zip(
                        self.readings(word, found, row), (0, _OTHER_HEAD), strict=False
                    ):
                        reasons = _reasons(found, row, weights, extra, cost) if explain else {}
                        splits.setdefault(pieces, Split(pieces, float(scores[row]) + cost, reasons))
            best = list(splits.values())
            if not force or not best:
                own, learnt_part = float(prior[1][number]), float(learnt[1][number])
                reasons = {"whole word": own} | ({LEARNT: learnt_part} if learnt_part else {})
                best.append(Split((Piece(word, word),), own + learnt_part, reasons))
            yield sorted(best, key=lambda split: -split.score)[:top]

    def readings(self, word: str, found: Candidates, row: int) -> list[tuple[Piece, ...]]:
        """An inflected head gives two, the likelier first: as its lemma, and as it stands."""
        vocabulary, offset = self.tables.vocabulary, found.offsets[row]
        left, right = word[:offset], word[offset:]
        operation = found.applied[found.operations[row]]
        stem = left[: offset - len(operation.strip)] + operation.add
        if operation.umlaut:
            stem = operation.apply(key_of(left)) or stem
        modifier = Piece(self._spelt(int(found.modifiers[row]), word, stem), left)
        head = int(found.heads[row])
        lemma = self._spelt(int(vocabulary.lemma[head]), word, right)
        if (given := self.lessons.heads.get(key_of(right))) and key_of(given) != key_of(lemma):
            return [(modifier, Piece(each, right)) for each in (given, lemma)]
        if vocabulary.lemma[head] == head:
            return [(modifier, Piece(lemma, right))]
        heads = [lemma, cased_like(lemma, right.lower())]
        # A participle is not taken back to its verb, nor the end of a lemma to another word.
        changed = len(right) - Prefix.similarity(key_of(lemma), key_of(right))
        if found.is_lemma[found.words[row]] or _LONGEST_ENDING < changed < len(right) - 3:
            heads.reverse()
        return [(modifier, Piece(each, right)) for each in heads]

    def _spelt(self, known: int, word: str, otherwise: str) -> str:
        vocabulary = self.tables.vocabulary
        if vocabulary.in_dictionary[known]:
            return vocabulary.spelling(known)
        return cased_like(word, vocabulary.spelling(known).lower() if known >= 0 else otherwise)

    def _at_hyphen(self, word: str, force: bool) -> list[Split]:
        match = _LAST_HYPHEN.match(word)
        assert match
        vocabulary, left, right = self.tables.vocabulary, match[1], word[match.end() :]
        head = int(vocabulary.lemma[vocabulary.find([right])[0]])
        is_inflected = head >= 0 and key_of(vocabulary.spelling(head)) != key_of(right)
        pieces = (
            Piece(left, left),
            Piece(vocabulary.spelling(head) if is_inflected else right, right),
        )
        return [
            Split(pieces, _HYPHEN, {"hyphen": _HYPHEN}),
            *([] if force else [Split((Piece(word, word),), 0.0)]),
        ]


def is_hyphenated(word: str) -> bool:
    return not word.isalpha() and bool(_LAST_HYPHEN.match(word))


def _reasons(
    found: Candidates, row: int, weights: Weights, extra: dict[str, Floats], cost: float
) -> dict[str, float]:
    reasons = {"modifier": 0.0, "head": cost}
    for name, values in found.features.items():
        group = name.partition(":")[0]
        reasons[group] = reasons.get(group, 0) + weights[name] * float(values[row])
    return reasons | {name: float(values[row]) for name, values in extra.items() if values[row]}
