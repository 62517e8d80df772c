"""What the whole word list says about the strings on either side of a cut."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from harrisgui.corpus.dictionaries import Dictionary
from harrisgui.engine.compounds.operations import Joints, learn_operations
from harrisgui.engine.compounds.rules import Operation, Rules
from harrisgui.engine.compounds.spelling import Spelling, survey_spelling
from harrisgui.engine.compounds.vocabulary import Vocabulary, build_vocabulary
from harrisgui.engine.strings import HashIndex, Strings, group
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress, silent, stage

COMMON_OPERATION = 0.02
SHORTEST_SIDE, SHORTEST_WITNESS = 2, 3
MODIFIER, HEAD = 0, 1
_RULE_PROBABILITY = 0.004  # at least, of an operation that a rule or a decision names
_COMMON_WORD = 1.3  # on the Zipf scale; with a dictionary, rarer unlisted words are noise


@dataclass(frozen=True)
class Sides:
    """For a string: the words that start (or end) with it, and those whose rest is a word."""

    index: HashIndex
    counts: Ints  # with a last row of zeros

    @classmethod
    def of(cls, hashes: Ints, rest_is_word: Flags) -> "Sides":
        keys, numbers = group(hashes)
        counts = np.column_stack([np.bincount(numbers), np.bincount(numbers, rest_is_word)])
        shared = counts[:, 0] > 1
        return cls(HashIndex.of(keys[shared]), np.vstack([counts[shared], [0, 0]]).astype(np.int32))


@dataclass(frozen=True, eq=False)
class Tables:
    vocabulary: Vocabulary
    counted: Flags  # the words that the counts are over
    learnt: tuple[tuple[str, str, bool, float], ...]  # operations, with their probabilities
    lefts: Sides
    rights: Sides
    uses: Floats  # [word, MODIFIER or HEAD]: in how many words it is expected to be that
    spelling: Spelling | None  # only where there is no dictionary

    def operations(self, rules: Rules, taught: Sequence[Operation] = ()) -> dict[Operation, float]:
        found = {Operation(*each[:3]): each[3] for each in self.learnt}
        for each in (*rules.rules, *rules.more_rules, *taught):
            found[each] = max(found.get(each, 0), _RULE_PROBABILITY)
        return found

    def with_lemmas(self, lemmas: Sequence[str]) -> "Tables":
        """With more dictionary words."""
        vocabulary = self.vocabulary.extended(lemmas)
        added = len(vocabulary) - len(self.vocabulary)
        counted, uses = np.pad(self.counted, (0, added)), np.pad(self.uses, ((0, added), (0, 0)))
        return replace(self, vocabulary=vocabulary, counted=counted, uses=uses)


def build_tables(
    dictionary: Dictionary, corpus: Mapping[str, int], progress: Progress = silent
) -> Tables:
    vocabulary = build_vocabulary(dictionary, corpus, stage(progress, 0, 0.45))
    strings = Strings(vocabulary.keys())
    counted = vocabulary.lemma == np.arange(len(vocabulary) + 1)
    counted &= vocabulary.in_dictionary | (vocabulary.zipf >= _COMMON_WORD)
    lemmas = np.flatnonzero(counted)
    reliable = lemmas if vocabulary.kind == "corpus" else np.flatnonzero(vocabulary.in_dictionary)
    operations = learn_operations(vocabulary, strings, reliable)
    progress(0.6)

    words, places = strings.cuts(SHORTEST_SIDE, SHORTEST_SIDE, lemmas)
    right_hashes = strings.between(places, strings.ends[words])
    heads = vocabulary.index.find(right_hashes)
    joints = Joints(strings, words, places)
    head_is_word = witnesses(counted, heads, strings.ends[words] - places)
    left_is_word = np.zeros(len(words), dtype=bool)
    readings = []
    for operation, probability in operations.items():
        progress(0.7)
        if probability > COMMON_OPERATION / 4:
            fits, hashes = joints.apply(operation)
            modifiers = vocabulary.index.find(hashes)
            known = witnesses(counted, modifiers, places[fits] - strings.starts[words[fits]])
            if probability > COMMON_OPERATION:
                left_is_word[fits[known]] = True
            known &= head_is_word[fits]
            readings.append((fits[known], modifiers[known], np.full(known.sum(), probability)))
    uses = np.zeros((len(counted), 2), dtype=np.float32)
    if readings:
        cuts, modifiers, priors = (np.concatenate(each) for each in zip(*readings, strict=True))
        zipf, owners = vocabulary.zipf, words[cuts]
        weights = priors * 10 ** ((zipf[modifiers] + zipf[heads[cuts]]) / 2)
        shares = weights / (np.bincount(owners, weights)[owners] + 10 ** zipf[owners])
        for role, parts in ((MODIFIER, modifiers), (HEAD, heads[cuts])):
            uses[:, role] = np.bincount(parts, shares, len(counted))
    progress(0.85)
    return Tables(
        vocabulary,
        counted,
        tuple((each.strip, each.add, each.umlaut, share) for each, share in operations.items()),
        Sides.of(strings.prefixes[places], head_is_word),
        Sides.of(right_hashes, left_is_word),
        uses,
        survey_spelling(strings, lemmas) if vocabulary.kind == "corpus" else None,
    )


def witnesses(counted: Flags, words: Ints, lengths: Ints) -> Flags:
    """Any two letters are some word, so only longer ones are evidence."""
    return counted[words] & (lengths >= SHORTEST_WITNESS)
