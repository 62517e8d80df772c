"""Builds analyses of a word from the morphs of other words. All counts are over distinct words."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from heapq import nlargest
from itertools import accumulate, pairwise
from math import log
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from harrisgui.corpus.interlinear.glossed import GAP, INFIX, MARKS, REDUPLICANT, Morph, host_of
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.shapes import plain, shapes_of

_EDGE, _NEW = 0, 1  # the numbers of the word's edge, and of a stem that is not known
_STEM = -1  # stands for any stem
_BEAM, _KEPT = 12, 8
_MOST_INFIXED = 6  # places in a word at which an infix is tried
_LONGEST_WORD, _LONGEST_MORPH = 60, 24
_OTHER_ACCENTS = 0.15  # how much a shape counts for one that differs from it in accents
_UNLIKELY = 2e-5  # a shape that is not worth trying
_FAR_BEHIND = 12.0  # in nats: an analysis that is not worth going on with
_DOUBTFUL = -3.0  # the log probability of a shape that is not tried as a second stem
_UNSEEN_EDIT = 3e-5  # the probability of a change that no stem has shown
_NEVER_SO = -8.0  # the log probability of a shape that a morph has never had
_LAST_RESORT = -1000.0  # in nats: to take a morph that is known for a new one
_NEW_LETTER = 2.7  # the cost of each letter of a new stem, in nats


class Composed(NamedTuple):
    morphs: tuple[Morph, ...]
    evidence: dict[str, float]


class _Path(NamedTuple):
    score: float
    numbers: tuple[int, ...]
    shapes: tuple[str, ...]
    has_stem: bool


class _Followers(Counter[int]):
    size = 0

    def add(self, follower: int) -> None:
        self[follower] += 1
        self.size += 1

    def smoothed(self, follower: int, otherwise: float) -> float:
        """By Witten and Bell: the more kinds have followed, the likelier is yet another."""
        if not self:
            return otherwise
        return (self.get(follower, 0) + len(self) * otherwise) / (self.size + len(self))


class Composer:
    def __init__(
        self, words: Iterable[tuple[str, tuple[Morph, ...]]], listed: Mapping[Morph, Sequence[str]]
    ) -> None:
        """`listed` has the lexicon's morphs, each with its shapes."""
        self.morphs = [Morph("-"), Morph("?")]
        self._numbers: dict[tuple[str, str], int] = {}
        self._shapes: dict[str, dict[int, Counter[str]]] = defaultdict(dict)  # by plain shape
        self._counts: Counter[int] = Counter()
        self._after: dict[Hashable, _Followers] = defaultdict(_Followers)
        self._frames: Counter[tuple[int, ...]] = Counter()
        self._joins: Counter[tuple[str, str]] = Counter()
        self._steps: dict[tuple[int, int], float] = {}
        self._pieces: dict[str, dict[int, float]] = {}
        self._silent: dict[int, list[tuple[float, int]]] = {}
        self._after_host: Counter[int] = Counter()  # an infix's gloss: +1 if after, -1 if before
        chains = []
        for word, morphs in words:
            shapes = shapes_of(word, morphs)
            chains.append([_EDGE, *map(self._add, morphs, shapes), _EDGE])
            self._joins.update(pairwise(shapes))
            for at in (at for at, each in enumerate(morphs) if each.type == INFIX):
                host = host_of(morphs, at) or 0
                self._after_host[chains[-1][at + 1]] += 1 if at > host else -1
        as_cited = [(each, [fold(each.bare)]) for each in self.morphs[_NEW + 1 :] if each.bare]
        for morph, variants in [*as_cited, *listed.items()]:
            for shape in variants:
                if self._number(morph) not in self._shapes.get(plain(shape), ()):
                    self._add(morph, shape)
        self._kinds = [_STEM if each.is_stem else at for at, each in enumerate(self.morphs)]
        self._count_order(chains)
        self._infixes = {at for at, each in enumerate(self.morphs) if each.type == INFIX}
        self._suffixes = {at for at, each in enumerate(self.morphs) if each.is_suffix}
        self._prefixes = {at for at, each in enumerate(self.morphs) if each.is_prefix}

    def _number(self, morph: Morph) -> int | None:
        return self._numbers.get((morph.form, morph.gloss))

    def _add(self, morph: Morph, shape: str) -> int:
        number = self._numbers.setdefault((morph.form, morph.gloss), len(self.morphs))
        if number == len(self.morphs):
            self.morphs.append(morph)
        known = self._shapes[plain(shape)]
        if number not in known:
            known[number] = Counter()
        known[number][shape] += 1
        self._counts[number] += 1
        return number

    def _count_order(self, chains: Sequence[Sequence[int]]) -> None:
        kinds, after = self._kinds, self._after
        for chain in chains:
            self._frames[tuple(kinds[each] for each in chain)] += 1
            for first, second in pairwise(chain):
                after[first].add(second)
                after["kind", kinds[first]].add(kinds[second])
            for first, second, third in zip(chain, chain[1:], chain[2:], strict=False):
                after["two", kinds[first], kinds[second]].add(kinds[third])
        stems = [at for at, kind in enumerate(kinds) if kind == _STEM]
        # Stems that most often take the same affix are taken to be of one class.
        self._classes = {at: max(own, key=own.__getitem__) for at in stems if (own := after[at])}
        for stem, affix in self._classes.items():
            for follower in after[stem]:
                after["class", affix].add(kinds[follower])
        self._counts[_EDGE] = len(chains) + 1
        self._counts[_NEW] = 1 + sum(self._counts[each] == 1 for each in stems)
        self._stems = sum(self._counts[each] for each in stems)
        self._total = self._counts.total()

    def _step(self, first: int, second: int) -> float:
        if (found := self._steps.get((first, second))) is None:
            kind, after, count = self._kinds[second], self._after, self._counts[second]
            of_kind = self._stems if kind == _STEM else count
            chance = of_kind / self._total
            if self._is_out_of_order(first, second):
                chance /= 100
            chance = after["kind", self._kinds[first]].smoothed(kind, chance)
            if first in self._classes:
                chance = after["class", self._classes[first]].smoothed(kind, chance)
            chance = after[first].smoothed(second, chance * count / of_kind)
            found = self._steps[first, second] = log(chance)
        return found

    def _is_out_of_order(self, first: int, second: int) -> bool:
        """A prefix leads to a stem, and a suffix follows one."""
        before, form = (self.morphs[each].form or "-" for each in (first, second))
        wants_stem = first == _EDGE or (before[0] not in MARKS and before[-1] in MARKS)
        return wants_stem == (form[0] in MARKS)

    @cached_property
    def _near(self) -> tuple[dict[str, set[str]], Counter[tuple[str, ...]]]:
        """The stems' shapes by what is left without one letter, and the edits that stems show."""
        shapes, edits = defaultdict(set), Counter[tuple[str, ...]]()
        for shape, numbers in self._shapes.items():
            for number in (each for each in numbers if self._kinds[each] == _STEM):
                edits[_edit(plain(self.morphs[number].bare), shape)] += 1
                for each in _shortened(shape):
                    shapes[each].add(shape)
        return shapes, edits

    def _written_as(self, piece: str) -> dict[int, float]:
        """The morphs that may be written so, each with the log probability that it is."""
        if (found := self._pieces.get(piece)) is None:
            letters, (near, edits) = plain(piece), self._near
            chances: dict[int, float] = {}
            for shape in sorted({s for each in _shortened(letters) for s in near.get(each, ())}):
                if shape != letters and len(shape) + len(letters) > 4:
                    chance = edits[_edit(shape, letters)] / (edits.total() + 50) + _UNSEEN_EDIT
                    for number, seen in self._shapes[shape].items():
                        if self._kinds[number] == _STEM:
                            own = 3 * chance * seen.total() / self._counts[number] ** 1.5
                            chances[number] = chances.get(number, 0) + own
            for number, seen in self._shapes.get(letters, {}).items():
                count = seen[piece] + _OTHER_ACCENTS * (seen.total() - seen[piece])
                chances[number] = count / self._counts[number]
            found = self._pieces[piece] = {n: log(e) for n, e in chances.items() if e > _UNLIKELY}
        return found

    def commonest_first(self) -> list[Morph]:
        known = (self.morphs[at] for at, _ in self._counts.most_common() if at > _NEW)
        return [each for each in known if each.bare and each.gloss]

    def glossed(self, morphs: Sequence[Morph]) -> tuple[Morph, ...]:
        """The likeliest glosses for morphs that are given. One that is not known has none."""
        paths = [_Path(0, (_EDGE,), (), False)]
        for morph in morphs:
            known = (each for each in self._by_form.get(morph.bare, ()) if self._fits(each, morph))
            costs = dict.fromkeys(known, 0.0) | {_NEW: _LAST_RESORT}
            longer = (
                _Path(score + cost + self._step(own[-1], n), (*own, n), (), has_stem or is_stem)
                for n, cost in costs.items()
                for is_stem in [self._kinds[n] == _STEM]
                for score, own, _, has_stem in paths
                if self._may_follow(own[-1], n, has_stem)
            )
            paths = nlargest(_BEAM, longer)
        ended = (
            (score + self._step(own[-1], _EDGE), own[1:])
            for score, own, _, has_stem in paths
            if self._may_follow(own[-1], _EDGE, has_stem)
        )
        _, best = max(ended, default=(0, (_NEW,) * len(morphs)))
        found = [
            morph if number == _NEW else self.morphs[number]._replace(within=morph.within)
            for morph, number in zip(morphs, best, strict=True)
        ]
        if not _is_in_order(found):  # what was taken for the stem has proved to be an affix
            found = [
                each._replace(form=each.bare) if number == _NEW and not each.type else each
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

    def compose(self, word: str) -> list[Composed]:
        """The likeliest analyses. One of them has a new stem, whose gloss is empty."""
        if len(word) > _LONGEST_WORD:
            return [Composed((Morph(word),), {})]
        found = [*map(self._composed, self._paths(word)), *self._infixed(word)]
        return found or [Composed((Morph(word),), {})]

    def _infixed(self, word: str) -> Iterator[Composed]:
        """The analyses of what is left of the word without an infix, with that put back."""
        places = [
            (start, number)
            for number in sorted(self._infixes, key=lambda each: (-self._counts[each], each))
            for start in range(1, len(word) - len(self.morphs[number].bare))
            if word.startswith(fold(self.morphs[number].bare), start)
        ]
        for start, number in places[:_MOST_INFIXED]:
            infix = self.morphs[number]
            for path in self._paths(word[:start] + word[start + len(infix.bare) :])[: _KEPT // 2]:
                morphs, ends = self._composed(path).morphs, list(accumulate(map(len, path.shapes)))
                at = next(n for n, end in enumerate(ends) if end >= start)
                host, place = morphs[at].bare, start - ends[at] + len(path.shapes[at])
                if place < len(host):
                    own = infix._replace(within=host[:place] + GAP + host[place:])
                    at += self._after_host[number] > 0
                    numbers = (*path.numbers[1 : at + 1], number, *path.numbers[at + 1 :])
                    shapes = (*path.shapes[:at], fold(infix.bare), *path.shapes[at:])
                    evidence = self._evidence(numbers, shapes)
                    yield Composed((*morphs[:at], own, *morphs[at:]), evidence)

    def _copies_fit(self, path: _Path) -> bool:
        """A reduplicant repeats a part of its base."""
        shapes = ["", *map(plain, path.shapes), ""]
        return all(
            shapes[at] and shapes[at] in shapes[at + 1 if number in self._prefixes else at - 1]
            for at, number in enumerate(path.numbers)
            if self.morphs[number].type == REDUPLICANT
        )

    def _paths(self, word: str) -> list[_Path]:
        cuts = [at for at, letter in enumerate(word) if not at or plain(letter) or letter == "-"]
        cuts.append(len(word))
        paths: dict[int, list[_Path]] = {at: [] for at in cuts}
        paths[0].append(_Path(0, (_EDGE,), (), False))
        ended: list[_Path] = []
        for start in cuts:
            best = _best(paths[start], _BEAM)
            best += _best(self._unwritten(best), _BEAM // 2) if start else []
            if start == len(word):
                ended = [
                    each._replace(score=each.score + self._step(each.numbers[-1], _EDGE))
                    for each in best
                    if self._may_follow(each.numbers[-1], _EDGE, each.has_stem)
                    and self._copies_fit(each)
                ]
            for end in (at for at in cuts if start < at <= start + _LONGEST_MORPH):
                paths[end] += self._extended(best, word[start:end])
        distinct = {each.numbers: each for each in sorted(ended)}
        return _best(distinct.values(), _KEPT)

    def _extended(self, paths: Sequence[_Path], piece: str) -> Iterator[_Path]:
        written = (
            self._written_as(piece) | {_NEW: -_NEW_LETTER * len(piece)} if plain(piece) else {}
        )
        for number, chance in written.items():
            if number in self._infixes:
                continue
            is_stem = self._kinds[number] == _STEM
            is_doubtful = is_stem and (number == _NEW or chance < _DOUBTFUL)
            for score, numbers, shapes, has_stem in paths:
                if is_stem and has_stem and (is_doubtful or _NEW in numbers):
                    continue
                if not self._may_follow(numbers[-1], number, has_stem):
                    continue
                score += chance + self._step(numbers[-1], number)
                yield _Path(score, (*numbers, number), (*shapes, piece), has_stem or is_stem)

    def _unwritten(self, paths: Sequence[_Path]) -> Iterator[_Path]:
        """With an affix that has no letters of its own, as it has been seen after such a morph."""
        for score, numbers, shapes, has_stem in paths:
            if (last := numbers[-1]) not in self._silent:
                seen = self._after["kind", self._kinds[last]]
                chances = self._written_as("").items()
                steps = ((own + self._step(last, n), n) for n, own in chances if n in seen)
                self._silent[last] = nlargest(_BEAM // 3, steps)
            for step, number in self._silent[last]:
                if number not in self._infixes and self._may_follow(last, number, has_stem):
                    yield _Path(score + step, (*numbers, number), (*shapes, ""), has_stem)

    def _may_follow(self, first: int, second: int, has_stem: bool) -> bool:
        """A suffix needs a stem before it, and a prefix one after it."""
        if second == _EDGE or second in self._suffixes:
            return has_stem and first not in self._prefixes
        return True

    def _composed(self, path: _Path) -> Composed:
        numbers = path.numbers[1:]
        morphs = tuple(
            Morph(shape.strip(MARKS) or shape) if number == _NEW else self.morphs[number]
            for number, shape in zip(numbers, path.shapes, strict=True)
        )
        return Composed(morphs, self._evidence(numbers, path.shapes))

    def evidence(self, word: str, morphs: tuple[Morph, ...]) -> dict[str, float]:
        """For an analysis that was learnt from."""
        numbers = [self._numbers[each.form, each.gloss] for each in morphs]
        return self._evidence(numbers, shapes_of(word, morphs))

    def _evidence(self, numbers: Sequence[int], shapes: Sequence[str]) -> dict[str, float]:
        chain = [_EDGE, *numbers, _EDGE]
        kinds = tuple(self._kinds[each] for each in chain)
        pieces = list(zip(numbers, shapes, strict=True))
        known = [(number, shape) for number, shape in pieces if number != _NEW]
        after = self._after
        return {
            "order": sum(self._step(*each) for each in pairwise(chain)),
            "shapes": sum(self._written_as(shape).get(n, _NEVER_SO) for n, shape in known),
            "longer order": sum(
                log(after["two", a, b].smoothed(c, after["kind", b].smoothed(c, 0.01)))
                for a, b, c in zip(kinds, kinds[1:], kinds[2:], strict=False)
            ),
            "frame": log(1 + self._frames[kinds]),
            "new pairs": sum(b not in after[a] for a, b in pairwise(chain) if _NEW not in (a, b)),
            "joins": sum(log(1 + self._joins[each]) for each in pairwise(shapes)),
            "morphs": len(numbers),
            "stems": kinds.count(_STEM),
            "unwritten": sum(not each for each in shapes),
            "respelt": sum(n not in self._shapes.get(plain(shape), ()) for n, shape in known),
            "stem's words": sum(log(self._counts[n]) for n, _ in known if self._kinds[n] == _STEM),
            "new stem": len(pieces) - len(known),
            "new letters": sum(len(shape) for number, shape in pieces if number == _NEW),
        }


def _is_in_order(morphs: Sequence[Morph]) -> bool:
    """Whether there is a stem, with its prefixes before it and its suffixes after."""
    order = "".join(
        "p" if each.is_prefix else "s" if each.is_suffix else "S" * each.is_stem for each in morphs
    )
    return "S" in order and order[0] != "s" and order[-1] != "p" and "ps" not in order


def _best(paths: Iterable[_Path], most: int) -> list[_Path]:
    """Those with a new stem are kept apart, so that neither kind crowds out the other."""
    known, new = list[_Path](), list[_Path]()
    for each in paths:
        (new if _NEW in each.numbers else known).append(each)
    kinds = (nlargest(most, known), nlargest(most // 3, new))
    return [each for own in kinds for each in own if each.score > own[0].score - _FAR_BEHIND]


def _shortened(shape: str) -> list[str]:
    return [shape, *(shape[:at] + shape[at + 1 :] for at in range(len(shape)) if len(shape) > 2)]


def _edit(old: str, new: str) -> tuple[str, ...]:
    """Where two shapes differ, and how."""
    head = Prefix.similarity(old, new)
    tail = Postfix.similarity(old[head:], new[head:])
    place = "end" if not tail else "start" if not head else "inside"
    return place, old[head : len(old) - tail], new[head : len(new) - tail]
