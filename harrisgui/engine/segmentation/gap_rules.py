"""Rules that cut or join every gap of one kind, such as that between a number and 年.

A gap is described by the piece on either side of it: the two words if it is cut, and otherwise the
two parts of its word. All rules look at the text as it was before any of them, so their order does
not matter.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interning import intern
from harrisgui.corpus.search.matching import Matches
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.units import Kind
from harrisgui.corpus.writing.scripts import Class
from harrisgui.runtime.arrays import Flags, Ints, ranges
from harrisgui.runtime.batches import paced

# How a piece is described: by all of it, by its unit at the gap, by its kind, by its script, or
# only by whether it is made of letters.
WHOLE, EDGE, KIND, SCRIPT, LETTERS = WAYS = "whole", "edge", "kind", "script", "letters"
NUMBER, PUNCTUATION, FOREIGN, ONE, SEVERAL = "number", "punctuation", "foreign", "one", "several"
ANY = "any"
_FIXED = {Kind.NUMBER.value: NUMBER, Kind.PUNCTUATION.value: PUNCTUATION}
SCRIPTS = {
    Class.HAN.value: "han",
    Class.HIRAGANA.value: "hiragana",
    Class.KATAKANA.value: "katakana",
}
_LONGEST = 100  # units; a longer token is no word that a rule could be about

Side = tuple[str, str]  # one of WAYS, and what the piece is in that respect, if anything


class Rule(NamedTuple):
    cuts: bool  # otherwise it joins
    left: Side
    right: Side


@dataclass(frozen=True, eq=False)
class Gaps:
    """Those between two units that touch."""

    gaps: Ints
    is_cut: Flags
    pieces: tuple[Ints, Ints]  # before each gap, and after it
    described: tuple[Ints, Ints]  # [piece, way]: its side's number, as a left piece and as a right
    sides: dict[Side, int]

    def matching(self, rule: Rule) -> Flags:
        found: Flags = self.is_cut != rule.cuts
        for pieces, described, side in zip(self.pieces, self.described, rule[1:], strict=True):
            found &= (described == self.sides.get(side, -1)).any(axis=1)[pieces]
        return found


def describe_gaps(tokens: Tokens) -> Gaps:
    units, key, lengths = tokens.units, tokens.units.orthography.key, np.diff(tokens.gaps)
    lengths = np.where(lengths > _LONGEST, 0, lengths)
    shapes = tokens.types.astype(np.int64) * (_LONGEST + 1) + lengths
    _, examples, shape_of = np.unique(shapes, return_index=True, return_inverse=True)
    # A shape of n units has n pieces that begin with it, and n that end with it.
    sizes, firsts = lengths[examples], tokens.gaps[examples]
    stops, offsets = ranges(firsts + 1, firsts + sizes + 1), np.cumsum(sizes) - sizes
    sides: dict[Side, int] = {}

    def numbered(way: str, numbers: Ints, values: Iterable[str]) -> Ints:
        own = [sides.setdefault((way, value), len(sides)) for value in paced(values)]
        return np.array(own, dtype=np.int32)[numbers]

    def spelt(way: str, starts: Ints, ends: Ints) -> Ints:
        numbers, firsts = intern(tokens.corpus.codes, starts, ends)
        places = zip(starts[firsts].tolist(), ends[firsts].tolist(), strict=True)
        texts = (tokens.corpus.text[start:end] for start, end in places)
        return numbered(way, numbers, (key(text) or text for text in texts))

    def described(begins: Ints, ends: Ints, edges: Ints) -> Ints:
        is_one = ends - begins == 1
        kinds = np.where(is_one, units.kinds[begins], Kind.FREE)
        sizes, fixed = (SEVERAL, ONE), (_FIXED.get(kind, FOREIGN) for kind in Kind)
        scripts = (f"{size} {SCRIPTS[e]}" if e in SCRIPTS else "" for e in Class for size in sizes)
        columns = [
            spelt(WHOLE, units.starts[begins], units.ends[ends - 1]),
            spelt(EDGE, units.starts[edges], units.ends[edges]),
            numbered(KIND, np.where(kinds > 0, kinds + 2, is_one), [*sizes, *fixed]),
            numbered(SCRIPT, 2 * units.classes[edges] + is_one, scripts),
            numbered(LETTERS, np.minimum(kinds, 1), [ANY, ""]),
        ]
        return np.column_stack(columns)

    heads = described(np.repeat(firsts, sizes), stops, stops - 1)
    tails = described(stops - 1, np.repeat(firsts + sizes, sizes), stops - 1)
    token = np.repeat(np.arange(len(tokens), dtype=np.int32), np.diff(tokens.gaps))
    place = np.arange(len(token)) - tokens.gaps[token]
    piece, is_known = (offsets[shape_of][token] + place).astype(np.int32), lengths[token] > 0
    touch = (units.ends[:-1] == units.starts[1:]) & is_known[:-1] & is_known[1:]
    gaps = np.flatnonzero(touch) + 1
    return Gaps(gaps, place[gaps] == 0, (piece[gaps - 1], piece[gaps]), (heads, tails), sides)


def left_to_rules(tokens: Tokens, accepted: Matches, rejected: Matches, decided: Ints) -> Flags:
    """For each gap, whether a rule may change it: it is not `decided` itself, and to change it
    would neither cut an accepted word nor make a rejected one."""
    token = np.repeat(np.arange(len(tokens) + 1), np.diff(tokens.gaps, append=tokens.gaps[-1] + 1))
    is_free, is_cut = np.ones(len(token), dtype=bool), tokens.gaps[token] == np.arange(len(token))
    is_free[decided] = False
    whole = accepted[
        is_cut[accepted.firsts] & (token[accepted.stops] == token[accepted.firsts] + 1)
    ]
    whole = whole[is_cut[whole.stops]]
    is_free[ranges(whole.firsts + 1, whole.stops)] = False
    begins, ends = is_cut[rejected.firsts], is_cut[rejected.stops]
    inside = token[rejected.stops - 1] - token[rejected.firsts]  # the cuts that it has
    is_free[tokens.gaps[token[rejected.firsts[begins & ends & (inside == 1)]] + 1]] = False
    is_free[rejected.stops[begins & ~ends & (inside == 0)]] = False
    is_free[rejected.firsts[ends & ~begins & (inside == 0)]] = False
    return is_free


def ruled_gaps(tokens: Tokens, rules: Collection[Rule], is_free: Flags) -> Ints:
    described = describe_gaps(tokens)
    found = np.zeros(len(described.gaps), dtype=bool)
    for rule in paced(rules):
        found |= described.matching(rule)
    return described.gaps[found & is_free[described.gaps]]
