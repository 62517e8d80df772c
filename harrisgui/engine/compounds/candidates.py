"""Every way to read many words as modifier and head, with the evidence for each."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from harrisgui.engine.compounds.letters import Letters
from harrisgui.engine.compounds.operations import IDENTITY, Joints
from harrisgui.engine.compounds.rules import Operation, Rules, key_of
from harrisgui.engine.compounds.spelling import spelling_features
from harrisgui.engine.compounds.tables import (
    COMMON_OPERATION,
    HEAD,
    SHORTEST_SIDE,
    Tables,
    witnesses,
)
from harrisgui.engine.strings import Strings
from harrisgui.engine.weights import Features
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.giving_way import give_way

_SHORTEST_UNKNOWN = 3
_TAILS = range(4, 13)  # lengths of a known word that may end an unknown one


@dataclass(frozen=True)
class Candidates:
    """One row for each cut and modifier lemma. A part that is unknown is -1."""

    words: Ints
    offsets: Ints
    operations: Ints  # index into `applied`
    applied: list[Operation]
    modifiers: Ints
    heads: Ints
    lemmas: Ints  # the hash of the modifier's, known or not
    letters: Letters
    is_lemma: Flags  # for each word: the dictionary has it as it stands
    is_derivation: Flags  # one side is a listed affix
    features: Features  # named "group: detail"
    whole_features: Features  # one row for each word


def find_candidates(
    tables: Tables, rules: Rules, forms: Sequence[str], taught: Sequence[Operation] = ()
) -> Candidates:
    """`taught` are the operations that the user's splits have shown."""
    vocabulary, strings = tables.vocabulary, Strings([key_of(form) for form in forms])
    zipf, listed = vocabulary.zipf, vocabulary.in_dictionary
    wholes = vocabulary.index.find(strings.hashes)
    words, places = strings.cuts(SHORTEST_SIDE, SHORTEST_SIDE)
    left_sizes, right_sizes = places - strings.starts[words], strings.ends[words] - places
    left_hashes, right_hashes = (
        strings.prefixes[places],
        strings.between(places, strings.ends[words]),
    )
    heads, lefts = vocabulary.index.find(right_hashes), vocabulary.index.find(left_hashes)

    def among(hashes: Ints, listed_words: Sequence[str]) -> Flags:
        return np.isin(hashes, Strings(listed_words).hashes)

    operations = tables.operations(rules, taught)
    probabilities = np.array(list(operations.values()))
    cut, operation, modifier, lemmas, left_is_word = _readings(
        tables, operations, taught, Joints(strings, words, places), heads, left_sizes, right_sizes
    )
    # The word itself is no evidence for its own cuts.
    own = tables.counted[wholes][words]
    starting = tables.lefts.counts[tables.lefts.index.find(left_hashes)]
    ending = tables.rights.counts[tables.rights.index.find(right_hashes)]
    head_is_word = witnesses(tables.counted, heads, right_sizes)
    starts, starts_well = (
        np.maximum(starting[:, 0] - own, 0)[cut],
        np.maximum(starting[:, 1] - (own & head_is_word), 0)[cut],
    )
    ends, ends_well = (
        np.maximum(ending[:, 0] - own, 0)[cut],
        np.maximum(ending[:, 1] - (own & left_is_word), 0)[cut],
    )

    head, left_size, right_size = heads[cut], left_sizes[cut], right_sizes[cut]
    head_lemma, unknown = vocabulary.lemma[head], modifier < 0
    stripped, added = (
        np.array([len(getattr(each, side)) for each in operations])[operation]
        for side in ("strip", "add")
    )
    as_modifier, as_head = np.log1p(tables.uses[modifier]).T
    in_rules = np.array([each in rules.rules or each in rules.more_rules for each in operations])
    unchanged = np.array([each == IDENTITY for each in operations])[operation]

    def below_best(values: Floats) -> Floats:
        best = np.zeros(len(places), dtype=values.dtype)
        np.maximum.at(best, cut, values)
        return values - best[cut]

    tail = np.zeros(len(cut), dtype=np.float32)
    stems, firsts = (places[cut] - stripped)[unknown], strings.starts[words[cut]][unknown]
    for size in _TAILS:
        found = vocabulary.index.find(strings.between(np.maximum(stems - size, firsts), stems))
        tail[unknown] = np.maximum(tail[unknown], np.log1p(tables.uses[found, HEAD]))
    features = {
        "modifier: frequency": zipf[modifier],
        "modifier: rarer than a rival": below_best(zipf[modifier]),
        "modifier: in the dictionary": listed[modifier],
        "modifier: capitalised": vocabulary.capitalised[modifier] & listed[modifier],
        "modifier: also an inflected form": vocabulary.also_inflected[modifier],
        "modifier: unknown": unknown,
        "modifier: ends in a word": tail,
        "modifier: neoclassical": among(left_hashes, rules.neoclassical)[cut] & unchanged,
        "modifier: two letters": left_size == 2,
        "modifier: three letters": left_size == 3,
        "modifier: length": np.log(left_size),
        "modifier: short and very common": np.maximum(zipf[lefts[cut]] - 4, 0) * (left_size <= 5),
        "head: frequency": zipf[head],
        "head: in the dictionary": listed[head_lemma],
        "head: inflected": head_lemma != head,
        "head: unknown": head < 0,
        "head: unknown, and the modifier too": (head < 0) & unknown,
        "head: two letters": right_size == 2,
        "head: three letters": right_size == 3,
        "head: length": np.log(right_size),
        "link: probability": np.log(probabilities[operation]),
        "link: none": unchanged,
        "link: none, to an unlisted word": unchanged & ~listed[modifier],
        "link: in the rules": in_rules[operation],
        "link: though the left side is a lemma": listed[lefts[cut]] & ~unchanged,
        "link: letters added": added,
        "link: the left side is an inflected form of it": (vocabulary.lemma[lefts[cut]] == modifier)
        & ~unchanged
        & ~unknown,
        "family: modifier as modifier": as_modifier,
        "family: less so than a rival": below_best(as_modifier),
        "family: modifier as head": as_head,
        "family: head as head": np.log1p(tables.uses[head_lemma, HEAD]),
        "family: words that start so": np.log((starts_well + 0.5) / (starts + 2)),
        "family: how many start so": np.log1p(starts_well),
        "family: words that end so": np.log((ends_well + 0.5) / (ends + 2)),
        "family: of an unknown head": (head < 0) * np.log1p(ends_well),
        "family: the head is like a suffix": np.maximum(
            np.log1p(ends_well) - 1.5 * zipf[head] - 1, 0
        ),
        "family: the modifier is like a prefix": np.maximum(np.log1p(starts_well) - 5, 0),
    }
    additions = Strings([each.add for each in operations]).hashes[operation]
    letters = Letters(strings, words[cut], places[cut], places[cut] - stripped, additions, added)
    if tables.spelling:
        features |= spelling_features(tables.spelling, letters)
        features["modifier: unknown, and changed"] = unknown & ~unchanged
    whole_features = {
        "whole: bias": np.ones(len(forms)),
        "whole: frequency": zipf[wholes],
        "whole: in the dictionary": listed[vocabulary.lemma[wholes]],
        "whole: as a part of others": np.log1p(tables.uses[vocabulary.lemma[wholes]] @ np.ones(2)),
        "whole: length": np.log(np.maximum(strings.lengths, 1)),
    }
    is_derivation = (among(left_hashes, rules.prefixes) | among(right_hashes, rules.suffixes))[cut]
    return Candidates(
        words[cut],
        left_size,
        operation,
        list(operations),
        modifier,
        head,
        lemmas,
        letters,
        listed[wholes] & ~vocabulary.also_inflected[wholes],
        is_derivation,
        features,
        whole_features,
    )


def _readings(
    tables: Tables,
    operations: dict[Operation, float],
    taught: Sequence[Operation],
    joints: Joints,
    heads: Ints,
    left_sizes: Ints,
    right_sizes: Ints,
) -> tuple[Ints, Ints, Ints, Ints, Flags]:
    """Cuts, operations, modifiers and their hashes; with a dictionary, at most one part is
    unknown. And for every cut, whether a common operation leads from its left side to a word."""
    vocabulary, found = tables.vocabulary, []
    left_is_word = np.zeros(len(heads), dtype=bool)
    for number, (operation, probability) in enumerate(operations.items()):
        give_way()
        fits, hashes = joints.apply(operation)
        modifiers = vocabulary.index.find(hashes)
        if is_common := probability > COMMON_OPERATION:
            left_is_word[fits[witnesses(tables.counted, modifiers, left_sizes[fits])]] = True
        is_solid = tables.counted[modifiers] | vocabulary.in_dictionary[modifiers]
        if operation == IDENTITY:  # which may leave an inflected or a rare word as it is
            is_solid = modifiers >= 0
        known_head = heads[fits] >= 0
        long_enough = np.minimum(left_sizes[fits], right_sizes[fits]) >= _SHORTEST_UNKNOWN
        kept = is_solid & (known_head | long_enough)
        only_strips = not operation.add and not operation.umlaut
        is_vouched_for = operation in taught and vocabulary.kind == "corpus"
        if operation == IDENTITY or (is_common and only_strips) or is_vouched_for:
            kept |= (modifiers < 0) & (known_head | (vocabulary.kind == "corpus")) & long_enough
        found.append((fits[kept], np.full(kept.sum(), number), modifiers[kept], hashes[kept]))
    cuts, numbers, modifiers, hashes = (np.concatenate(each) for each in zip(*found, strict=True))
    order = np.argsort(cuts, kind="stable")
    return cuts[order], numbers[order], modifiers[order], hashes[order], left_is_word
