"""A frame is an analysis whose stem wants a gloss. This chooses among a new word's frames, and
between those and its analyses with a known stem."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from math import exp, log
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import MARKS, Analysis, Extent, Morph
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.glosser import Glosser, Guess
from harrisgui.engine.glosses.shapes import shapes_of
from harrisgui.engine.translations.suggestion import Suggestion
from harrisgui.engine.weights import Weights, shipped
from harrisgui.runtime.arrays import Floats

_OF_A_FRAME = (
    *("prefixes' share", "suffixes' share", "affix letters", "morphs", "unglossed affixes"),
    *("whole word", "whole word's length", "short stem", "stem's length", "stem is a word"),
    *("cuts at the stem", "no cuts at the stem", "cuts in the stem", "little known, whole word"),
)
_OF_THE_LINK = ("frame", "suggested", "beyond the shared", "short of the shared", "just the shared")
_OF_THE_GLOSSER = ("glosser", "glosser, with much known", "not composed")
_OF_A_KNOWN_STEM = ("agreement", "agrees", "much known", "known morphs", "known, respelt")
FEATURES = [*_OF_A_FRAME, *_OF_THE_LINK, *_OF_THE_GLOSSER, *_OF_A_KNOWN_STEM]
_UNLIKELY = 1e-4
_MOST_CHAINS = 2  # for one string of letters
_MOST_FRAMES = 3  # that are offered

Chain = tuple[Morph, ...]


class Cut(NamedTuple):
    """A folded word, as the morph analysis cuts it."""

    key: str
    pieces: Sequence[str]

    @property
    def places(self) -> list[int]:
        pieces = self.pieces
        return list(accumulate(map(len, pieces[:-1]))) if "".join(pieces) == self.key else []


class Frame(NamedTuple):
    morphs: tuple[Morph, ...]
    stem: int  # which of them
    extent: Extent  # of the stem, in the word

    def filled(self, gloss: str) -> Analysis:
        morphs, at = self.morphs, self.stem
        return Analysis((*morphs[:at], morphs[at]._replace(gloss=gloss), *morphs[at + 1 :]))


class Framer:
    def __init__(
        self,
        glosser: Glosser,
        words: Container[str],
        weights: Weights | None = None,
    ) -> None:
        """`words` are the text's, folded."""
        self._glosser, self._words = glosser, words
        weights = shipped("frames")["default"] if weights is None else weights
        self.weights = np.array([weights.get(name, 0.0) for name in FEATURES])
        self._known = log(1 + len(glosser.seen)) / 5
        self._frames: dict[str, dict[Frame, list[float]]] = {}

    def ranked(
        self, word: Cut, guesses: Sequence[Guess], offered: Sequence[Suggestion]
    ) -> list[Guess]:
        """A likely suggestion stands in the best frame. An unlikely one comes after its `?`."""
        key = word.key
        if not offered or any(each.times for each in guesses) or not any(map(str.isalpha, key)):
            return list(guesses)
        options, features = self.options(word, guesses, offered)
        scores = (features @ self.weights).tolist()
        highest = max(scores)
        odds = [exp(each - highest) for each in scores]
        order, total = sorted(range(len(odds)), key=lambda at: -odds[at]), sum(odds)
        found, later, frames, best = list[Guess](), list[Guess](), 0, offered[0]
        for at in order:
            option, chance = options[at], odds[at] / total
            if isinstance(option, Analysis):
                found.append(Guess(option, chance, 0))
            elif (frames := frames + 1) <= _MOST_FRAMES:
                option = self._narrowed(option, best.gloss)
                filled = [
                    Guess(option.filled(each.gloss), chance * each.probability, 0, True)
                    for each in (offered if frames == 1 else [best])
                ]
                if frames == 1:
                    blank = Guess(option.filled(""), 0, 0)
                    found += filled if best.is_likely else [blank, *filled]
                else:
                    later += filled
        rest = sorted(found[1:] + later, key=lambda each: -each.probability)
        distinct: dict[tuple[str, str], Guess] = {}
        for each in (found[0], *rest):
            distinct.setdefault(each.analysis.lines, each)
        return list(distinct.values())

    def options(
        self, word: Cut, guesses: Sequence[Guess], offered: Sequence[Suggestion]
    ) -> tuple[list[Frame | Analysis], Floats]:
        """With a row of features for each."""
        key = word.key
        best, composed = offered[0], dict[Frame, float]()
        options, rows = list[Frame | Analysis](), []
        blank = [0.0] * (len(_OF_A_FRAME) + len(_OF_THE_LINK))
        for analysis, probability, *_ in guesses:
            if frame := frame_of(key, analysis):
                composed.setdefault(frame, probability)
            elif not analysis.has_gaps and probability > _UNLIKELY:
                morphs = analysis.morphs
                named = {fold(part) for each in morphs for part in each.label.split(".")}
                agreement = max(
                    (e.probability for e in offered if fold(e.gloss) in named), default=0
                )
                is_respelt = "".join(fold(each.bare) for each in morphs) != key
                own = [agreement, agreement > 0, self._known, len(morphs), is_respelt]
                options.append(analysis)
                rows.append([*blank, *self._of_glosser(probability), *own])
        if (frames := self._frames.get(key)) is None:
            frames = self._frames[key] = {e: self._of_frame(word, e) for e in self._frames_of(word)}
        further = [*composed, *([self._around(word, best.stem)] if best.stem else [])]
        for frame in dict.fromkeys([*frames, *further]):
            start, end = frame.extent
            first, last = best.stem or frame.extent
            beyond, short = (
                max(first - start, 0) + max(end - last, 0),
                max(start - first, 0) + max(last - end, 0),
            )
            link = [1, best.probability, min(beyond, 4), min(short, 4), best.stem == frame.extent]
            row = frames.get(frame) or self._of_frame(word, frame)
            options.append(frame)
            rows.append(
                [*row, *link, *self._of_glosser(composed.get(frame)), *[0] * len(_OF_A_KNOWN_STEM)]
            )
        return options, np.array(rows, dtype=float)

    def _narrowed(self, frame: Frame, gloss: str) -> Frame:
        """To a known stem with this gloss, if it has one inside it. The rest is then new."""
        morphs, at, (start, _) = frame
        for stem in self._stems.get(gloss, ()):
            head, found, tail = morphs[at].form.partition(stem)
            if found and len(head + tail) > 1:
                before, after = [Morph(f"{head}-")] * bool(head), [Morph(f"-{tail}")] * bool(tail)
                own = (*morphs[:at], *before, Morph(stem), *after, *morphs[at + 1 :])
                first = start + len(head)
                return Frame(own, at + len(before), (first, first + len(stem)))
        return frame

    @cached_property
    def _stems(self) -> dict[str, list[str]]:
        """By their glosses."""
        stems = defaultdict(list)
        for each in self._glosser.composer.commonest_first():
            if each.is_stem and len(each.form) > 2:
                stems[each.gloss].append(each.form)
        return dict(stems)

    def _of_glosser(self, probability: float | None) -> list[float]:
        own = log((probability or 0) + _UNLIKELY)
        return [own, own * self._known, probability is None]

    @cached_property
    def _chains(self) -> tuple[dict[str, Counter[Chain]], dict[str, Counter[Chain]]]:
        """What has stood before and after the stems of the glossed words, by its letters."""
        heads, tails = (
            defaultdict[str, Counter[Chain]](Counter),
            defaultdict[str, Counter[Chain]](Counter),
        )
        for key, analyses in self._glosser.seen.items():
            for morphs in (each.morphs for each in analyses):
                stems = [at for at, each in enumerate(morphs) if each.is_stem]
                if len(stems) == 1 and not any(each.within for each in morphs):
                    shapes, at = shapes_of(key, morphs), stems[0]
                    heads["".join(shapes[:at])][morphs[:at]] += 1
                    tails["".join(shapes[at + 1 :])][morphs[at + 1 :]] += 1
        return dict(heads), dict(tails)

    def _frames_of(self, word: Cut) -> Iterator[Frame]:
        key = word.key
        yield Frame((Morph(key),), 0, (0, len(key)))
        heads, tails = self._chains
        before = [(0, ())] + [
            (at, e) for at in range(1, len(key)) for e in _usual(heads.get(key[:at]))
        ]
        after = [(len(key), ())] + [
            (at, e) for at in range(1, len(key) + 1) for e in _usual(tails.get(key[at:]))
        ]
        for start, head in before:
            for end, tail in after:
                if end - start > 1 and key[start] not in MARKS and key[end - 1] not in MARKS:
                    yield Frame((*head, Morph(key[start:end]), *tail), len(head), (start, end))
        cuts = [0, *word.places, len(key)]
        for at in range(len(cuts) - 1):
            for end in cuts[at + 1 : at + 3]:
                if end - cuts[at] > 1:
                    yield self._around(word, (cuts[at], end))

    def _around(self, word: Cut, stem: Extent) -> Frame:
        """The rest of the word is cut as the morph analysis has it."""
        key = word.key
        (start, end), cuts, (heads, tails) = stem, word.places, self._chains
        if not key.isalpha() and any(each in key for each in MARKS):
            return Frame((Morph(key),), 0, (0, len(key)))

        def affixes(first: int, last: int, known: dict[str, Counter[Chain]], mark: str) -> Chain:
            if first == last:
                return ()
            if chains := _usual(known.get(key[first:last])):
                return chains[0]
            places = [first, *(at for at in cuts if first < at < last), last]
            pieces = (key[a:b] for a, b in pairwise(places))
            return tuple(self._affixes.get(form := mark.format(e)) or Morph(form) for e in pieces)

        head, tail = affixes(0, start, heads, "{}-"), affixes(end, len(key), tails, "-{}")
        return Frame((*head, Morph(key[start:end]), *tail), len(head), stem)

    @cached_property
    def _affixes(self) -> dict[str, Morph]:
        known = reversed(self._glosser.composer.commonest_first())
        return {each.form.replace("=", "-"): each for each in known if not each.is_stem}

    def _of_frame(self, word: Cut, frame: Frame) -> list[float]:
        key = word.key
        (morphs, at, (start, end)), (heads, tails) = frame, self._chains
        cuts, size, words = word.places, end - start, len(self._glosser.seen)

        def share(known: dict[str, Counter[Chain]], letters: str, chain: Chain) -> float:
            count = known[letters][chain] if letters in known else 0
            return log((count + (0.1 if chain else 1)) / (words + 1))

        edges, is_whole = {start, end} - {0, len(key)}, len(morphs) == 1
        return [
            share(heads, key[:start], morphs[:at]),
            share(tails, key[end:], morphs[at + 1 :]),
            len(key) - size,
            len(morphs),
            sum(not each.gloss for each in morphs) - 1,
            is_whole,
            is_whole * log(len(key)),
            size < 3,
            log(max(size, 1)),
            not is_whole and key[start:end] in self._words,
            len(edges.intersection(cuts)),
            len(edges.difference(cuts)) if cuts else 0,
            sum(start < each < end for each in cuts),
            is_whole * self._known,
        ]


def frame_of(key: str, analysis: Analysis) -> Frame | None:
    """If just one stem has no gloss."""
    morphs = analysis.morphs
    gaps = [at for at, each in enumerate(morphs) if each.is_stem and not each.gloss]
    if len(gaps) != 1 or analysis.gloss:
        return None
    shapes = shapes_of(key, morphs)
    start = len("".join(shapes[: gaps[0]]))
    return Frame(morphs, gaps[0], (start, start + len(shapes[gaps[0]])))


def in_one_frame(key: str, guesses: Sequence[Guess], offered: Sequence[Suggestion]) -> list[Guess]:
    """For a word whose cut is settled, as the first guess has it."""
    said = {fold(each.gloss) for each in guesses[0].analysis.morphs}
    offered = [each for each in offered if fold(each.gloss) not in said]  # of a known stem
    if not offered or not (frame := frame_of(key, guesses[0].analysis)):
        return list(guesses)
    filled = [Guess(frame.filled(each.gloss), each.probability, 0, True) for each in offered]
    lines = {each.analysis.lines for each in filled}
    others = (each for each in guesses[1:] if each.analysis.lines not in lines)
    return [*guesses[: not offered[0].is_likely], *filled, *others]


def _usual(chains: Counter[Chain] | None) -> list[Chain]:
    return [each for each, _ in chains.most_common(_MOST_CHAINS)] if chains else []
