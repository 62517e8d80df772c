"""Builds analyses of a word from the morphs of other words. All counts are over distinct words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from heapq import nlargest
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import GAP, INFIX, MARKS, REDUPLICANT, Morph, host_of
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.order import EDGE, NEW, STEM, Chains, Order
from harrisgui.engine.glosses.search import BEAM, Paths, Search
from harrisgui.engine.glosses.shapes import plain, shapes_of
from harrisgui.engine.glosses.spellings import Matches, Pieces, Spellings, Written
from harrisgui.engine.glosses.tables import Counts, bounds_of, paired
from harrisgui.runtime.arrays import Floats, Ints

EVIDENCE = (
    *("order", "shapes", "longer order", "frame", "new pairs", "joins", "morphs", "stems"),
    *("unwritten", "respelt", "stem's words", "new stem", "new letters", "stem's times"),
)
_KEPT = 8
_MOST_INFIXED = 6  # places in a word at which an infix is tried
_LONGEST_WORD = 60
_LAST_RESORT = -1000.0  # in nats: to take a morph that is known for a new one

Morphs = tuple[Morph, ...]
_Spelt = tuple[Sequence[int], Sequence[str]]  # the morphs' numbers, and their shapes


class Composed(NamedTuple):
    """Analyses of several words."""

    words: list[int]  # which word each is of
    analyses: list[Morphs]
    evidence: Floats  # a row for each, in the order of EVIDENCE


class Composer:
    def __init__(
        self,
        words: Iterable[tuple[str, Morphs]],
        listed: Mapping[Morph, Sequence[str]],
        times: Mapping[tuple[str, str], int] | None = None,
    ) -> None:
        """`listed` has the lexicon's morphs, each with its shapes, and `times` how often each form
        has had each gloss in running text."""
        self.morphs = [Morph("-"), Morph("?")]
        self._numbers: dict[tuple[str, str], int] = {}
        self._steps: dict[tuple[int, int], float] = {}
        self._glossed: dict[Morphs, Morphs] = {}
        self._after_host: Counter[int] = Counter()  # an infix's gloss: +1 if after, -1 if before
        numbers, shapes, sizes = list[int](), list[str](), list[int]()
        for word, morphs in words:
            shapes += shapes_of(word, morphs)
            sizes.append(len(morphs))
            for at, morph in enumerate(morphs):
                numbers.append(self._add(morph))
                if morph.type == INFIX:
                    self._after_host[numbers[-1]] += 1 if at > (host_of(morphs, at) or 0) else -1
        chains = Chains(np.array(numbers, np.int64), bounds_of(sizes))
        known = set(zip(numbers, map(plain, shapes), strict=True))
        as_cited = [(each, [fold(each.bare)]) for each in self.morphs[NEW + 1 :] if each.bare]
        for morph, variants in [*as_cited, *listed.items()]:
            for shape in variants:
                if (use := (self._add(morph), plain(shape))) not in known:
                    known.add(use)
                    numbers.append(use[0])
                    shapes.append(shape)
        uses, pieces = np.array(numbers, np.int64), Written(shapes).whole()
        self._order = Order(self.morphs, chains, np.bincount(uses, minlength=len(self.morphs)))
        self._is_stem = self._order.kinds == STEM
        cited = Written([each.bare for each in self.morphs]).whole()
        self._spellings = Spellings(pieces, uses, cited, self._is_stem)
        self._search = Search(self.morphs, self._order, self._spellings)
        joins = _joins(pieces.at(np.arange(len(chains.morphs))))
        self._joins = Counts(joins[chains.after() != EDGE])
        self._times = np.log1p([times.get(each[:2], 0) if times else 0 for each in self.morphs])
        self._is_copy = np.array([each.type == REDUPLICANT for each in self.morphs])
        self._infixes = [at for at in self._commonest() if self.morphs[at].type == INFIX]

    def _add(self, morph: Morph) -> int:
        number = self._numbers.setdefault(morph[:2], len(self.morphs))
        if number == len(self.morphs):
            self.morphs.append(morph)
        return number

    def _commonest(self) -> list[int]:
        return [at for at in np.argsort(-self._order.counts, kind="stable").tolist() if at > NEW]

    def commonest_first(self) -> list[Morph]:
        known = (self.morphs[at] for at in self._commonest())
        return [each for each in known if each.bare and each.gloss]

    def glossed(self, morphs: Sequence[Morph]) -> tuple[Morph, ...]:
        """The likeliest glosses for morphs that are given. One that is not known has none."""
        if (given := tuple(morphs)) not in self._glossed:
            self._glossed[given] = self._gloss(given)
        return self._glossed[given]

    def _step(self, first: int, second: int) -> float:
        if (first, second) not in self._steps:
            self._steps[first, second] = self._order.steps(*np.array([[first], [second]])).item()
        return self._steps[first, second]

    def _gloss(self, morphs: tuple[Morph, ...]) -> tuple[Morph, ...]:
        paths: list[tuple[float, tuple[int, ...], bool]] = [(0.0, (EDGE,), False)]
        for morph in morphs:
            known = (each for each in self._by_form.get(morph.bare, ()) if self._fits(each, morph))
            costs = dict.fromkeys(known, 0.0) | {NEW: _LAST_RESORT}
            longer = (
                (score + cost + self._step(own[-1], n), (*own, n), has_stem or is_stem)
                for n, cost in costs.items()
                for is_stem in [self.morphs[n].is_stem]
                for score, own, has_stem in paths
                if self._search.may_follow(own[-1], n, has_stem)
            )
            paths = nlargest(BEAM, longer)
        ended = (
            (score + self._step(own[-1], EDGE), own[1:])
            for score, own, has_stem in paths
            if self._search.may_follow(own[-1], EDGE, has_stem)
        )
        _, best = max(ended, default=(0, (NEW,) * len(morphs)))
        found = [
            morph if number == NEW else self.morphs[number]._replace(within=morph.within)
            for morph, number in zip(morphs, best, strict=True)
        ]
        if not _is_in_order(found):  # what was taken for the stem has proved to be an affix
            found = [
                each._replace(form=each.bare) if number == NEW and not each.type else each
                for each, number in zip(found, best, strict=True)
            ]
        return tuple(found) if _is_in_order(found) else tuple(morphs)

    def _fits(self, number: int, given: Morph) -> bool:
        """A hyphen may be on the wrong side; but a clitic, an infix or a copy is known as one."""
        known = self.morphs[number]
        if {known.type, given.type} & {INFIX, REDUPLICANT}:
            return known.type == given.type and known.form == given.form
        return "=" in known.form or "=" not in given.form

    @cached_property
    def _by_form(self) -> dict[str, list[int]]:
        numbers = defaultdict(list)
        for number in self._numbers.values():
            numbers[self.morphs[number].bare].append(number)
        return numbers

    def compose(self, words: Sequence[str]) -> Composed:
        """The likeliest analyses of each. One has a new stem, whose gloss is empty."""
        words_or_not = [each if len(each) <= _LONGEST_WORD else "" for each in words]
        paths = self._paths(words_or_not)
        owners, analyses = paths.words.tolist(), self._morphs_of(paths)
        evidence = [self._evidence(paths.chains, paths.steps, paths.pieces, paths.matches)]
        if infixed := list(self._infixed(words_or_not)):
            owners += [word for word, _, _ in infixed]
            analyses += [morphs for _, morphs, _ in infixed]
            evidence.append(self._evidence_of([spelt for _, _, spelt in infixed]))
        whole = sorted(set(range(len(words))).difference(owners))
        analyses += [(Morph(words[each]),) for each in whole]
        evidence.append(np.zeros((len(whole), len(EVIDENCE))))
        return Composed(owners + whole, analyses, np.vstack(evidence))

    def _paths(self, words: Sequence[str]) -> Paths:
        paths = self._search.paths(words)
        copying = np.flatnonzero(paths.chains.sums(self._is_copy[paths.chains.morphs])).tolist()
        paths.scores[[each for each in copying if not self._copies_fit(paths, each)]] = -np.inf
        return paths.best(_KEPT)

    def _copies_fit(self, paths: Paths, path: int) -> bool:
        """A reduplicant repeats a part of its base."""
        shapes, (numbers, bounds) = ["", *map(plain, paths.shapes(path)), ""], paths.chains
        morphs = (self.morphs[each] for each in numbers[bounds[path] : bounds[path + 1]])
        return all(
            shapes[at] and shapes[at] in shapes[at + 1 if morph.is_prefix else at - 1]
            for at, morph in enumerate(morphs, 1)
            if morph.type == REDUPLICANT
        )

    def _morphs_of(self, paths: Paths) -> list[Morphs]:
        numbers, bounds = paths.chains
        morphs = list(map(self.morphs.__getitem__, numbers.tolist()))
        new = np.flatnonzero(numbers == NEW)
        written, starts, ends = paths.pieces.at(paths.steps[new])
        for at, start, end in zip(new.tolist(), starts.tolist(), ends.tolist(), strict=True):
            shape = written.text[start:end]
            morphs[at] = Morph(shape.strip(MARKS) or shape)
        every = tuple(morphs)
        return [every[start:end] for start, end in pairwise(bounds.tolist())]

    def _infixed(self, words: Sequence[str]) -> Iterator[tuple[int, Morphs, _Spelt]]:
        """The analyses of what is left of each word without an infix, with that put back."""
        infixes = [(each, fold(self.morphs[each].bare)) for each in self._infixes]
        tries, rests = [], []
        for owner, word in enumerate(words if infixes else ()):
            places = [
                (start, number, shape)
                for number, shape in infixes
                for start in range(1, len(word) - len(shape))
                if word.startswith(shape, start)
            ]
            for start, number, shape in places[:_MOST_INFIXED]:
                tries.append((owner, start, number, shape))
                rests.append(word[:start] + word[start + len(shape) :])
        if not tries:
            return
        paths = self._paths(rests)
        ranks = np.arange(len(paths.words)) - paths.words.searchsorted(paths.words)
        paths = paths.at(np.flatnonzero(ranks < _KEPT // 2))
        for path, morphs in enumerate(self._morphs_of(paths)):
            (owner, start, number, shape), shapes = tries[paths.words[path]], paths.shapes(path)
            ends = list(accumulate(map(len, shapes)))
            at = next(n for n, end in enumerate(ends) if end >= start)
            host, place = morphs[at].bare, start - ends[at] + len(shapes[at])
            if place < len(host):
                own = self.morphs[number]._replace(within=host[:place] + GAP + host[place:])
                at += self._after_host[number] > 0
                numbers = paths.chains.morphs[paths.chains.bounds[path] :][: len(morphs)].tolist()
                numbers.insert(at, number)
                shapes.insert(at, shape)
                yield owner, (*morphs[:at], own, *morphs[at:]), (numbers, shapes)

    def evidence(self, words: Iterable[tuple[str, Morphs]]) -> Floats:
        """For analyses that were learnt from."""
        return self._evidence_of(
            [([self._numbers[e[:2]] for e in own], shapes_of(word, own)) for word, own in words]
        )

    def _evidence_of(self, words: Sequence[_Spelt]) -> Floats:
        numbers = np.array([each for own, _ in words for each in own], np.int64)
        chains = Chains(numbers, bounds_of([len(own) for own, _ in words]))
        shapes: dict[str, int] = {}
        steps = [shapes.setdefault(each, len(shapes)) for _, own in words for each in own]
        pieces = Written(list(shapes)).whole()
        matches = self._spellings.match(pieces)
        return self._evidence(chains, np.array(steps, np.int64), pieces, matches)

    def _evidence(self, chains: Chains, steps: Ints, pieces: Pieces, matches: Matches) -> Floats:
        numbers, own = chains.morphs, pieces.at(steps)
        is_known, is_stem, lengths = numbers != NEW, self._is_stem[numbers], own.ends - own.starts
        chances, is_attested = matches.of(steps, numbers)
        of_morphs: dict[str, Floats] = {
            "shapes": chances * is_known,
            "joins": np.log1p(self._joins[_joins(own)]) * (chains.after() != EDGE),
            "morphs": np.ones(len(numbers)),
            "stems": is_stem,
            "unwritten": lengths == 0,
            "respelt": is_known & ~is_attested,
            "stem's words": np.log(self._order.counts[numbers]) * (is_known & is_stem),
            "new stem": ~is_known,
            "new letters": lengths * ~is_known,
        }
        found = {name: chains.sums(each) for name, each in of_morphs.items()}
        times = np.where(is_stem, self._times[numbers], np.inf)
        rarest = np.minimum.reduceat(times, chains.bounds[:-1])
        found |= self._order.evidence(chains) | {"stem's times": np.nan_to_num(rarest, posinf=0)}
        return np.column_stack([found[name] for name in EVIDENCE])


def _joins(shapes: Pieces) -> Ints:
    hashes = shapes.hashes()
    return paired(hashes, np.roll(hashes, -1))


def _is_in_order(morphs: Sequence[Morph]) -> bool:
    """Whether there is a stem, with its prefixes before it and its suffixes after."""
    order = "".join(
        "p" if each.is_prefix else "s" if each.is_suffix else "S" * each.is_stem for each in morphs
    )
    return "S" in order and order[0] != "s" and order[-1] != "p" and "ps" not in order
