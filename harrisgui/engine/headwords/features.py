"""What says, in any language, whether two words that share a stem are forms of one lexeme."""

import numpy as np

from harrisgui.engine.headwords.pairs import Alternations
from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.engine.learning.features import Columns, Keyed, key_of
from harrisgui.engine.strings import group
from harrisgui.runtime.arrays import Flags, Floats, Ints

_REGULAR = 3  # stems that an alternation needs


def _regularity(found: Alternations) -> Floats:
    """For each word, how well attested its best alternation on this side is."""
    cuts, best = found.cuts, np.zeros(len(found.cuts.strings.lengths))
    strength = np.log(found.stem_counts) * (cuts.stem_lengths[found.first] > 3)
    for each in (found.first, found.second):
        np.maximum.at(best, cuts.words[each], strength)
    return best


def pair_features(
    words: Vocabulary, found: Alternations, other_side: Alternations
) -> dict[str, Floats]:
    features: dict[str, Floats] = {}
    cuts, first, second, kinds = found.cuts, found.first, found.second, found.kinds
    one, other = cuts.words[first], cuts.words[second]
    kind_sizes = np.bincount(kinds)[kinds]

    def add(name: str, values: Floats | Ints | Flags | float) -> None:
        features[name] = np.broadcast_to(values, len(first)).astype(np.float32)

    def add_both(name: str, values: Floats | Ints, by: tuple[Ints, Ints] = (first, second)) -> None:
        add(f"{name}, lesser", np.minimum(values[by[0]], values[by[1]]))
        add(f"{name}, greater", np.maximum(values[by[0]], values[by[1]]))

    def add_with_peers(name: str, values: Floats) -> None:
        """Also its mean over the other stems with this alternation, which is far less noisy."""
        add(name, values)
        others = np.bincount(kinds, values)[kinds] - values
        add(f"{name}, of its peers", (others + values.sum() / max(len(values), 1)) / kind_sizes)

    # The language.
    opposite = _regularity(other_side)
    own, mean_length = _regularity(found), cuts.strings.lengths.mean()
    add("prefix", cuts.at_front)
    add("lead of this side", np.log((own.mean() + 0.05) / (opposite.mean() + 0.05)))
    add("words", np.log(np.clip(len(words), 1500, 40_000)))

    # The alternation.
    stems = np.log(found.stem_counts)
    add("stems", stems)
    add("one stem", found.stem_counts == 1)
    affix_words = np.bincount(cuts.affixes)
    add_both("words with the affix", np.log(affix_words[cuts.affixes] / len(words)))
    is_regular = _is_regular(found)
    regular_uses = np.bincount(cuts.affixes, is_regular)[cuts.affixes] - is_regular
    add_both("regular uses", np.log1p(regular_uses))
    add_both("regular share", (regular_uses + 0.2) / (affix_words[cuts.affixes] + 1))
    add_both("affix length", np.log1p(cuts.affix_lengths * 7 / mean_length))
    add("bare stem", (cuts.affix_lengths[first] == 0) | (cuts.affix_lengths[second] == 0))
    after_letter = group(key_of(kinds, cuts.strings.codes[cuts.places[first] - 1]))[1]
    add("stems ending alike", np.log(np.bincount(after_letter)[after_letter]))

    # The stem.
    length, crowd = cuts.stem_lengths[first], np.bincount(cuts.stems)
    add_with_peers("stem length", np.log(np.minimum(length, 12)))
    add("stem's share of a word", np.log(np.minimum(length, 12) / mean_length))
    add_with_peers("words with the stem", np.log(crowd[cuts.stems[first]]))
    add("stem's surprise", np.log(_surprise(found)[first]))
    regular_forms = np.bincount(cuts.stems, is_regular)[cuts.stems[first]]
    add("stem's regular share", regular_forms / crowd[cuts.stems[first]])
    is_word = np.bincount(cuts.stems, cuts.affix_lengths == 0)
    add("stem is a word", is_word[cuts.stems[first]])

    # Zulu nomthetho and nomsebenzi share a prefix, and what seem their suffixes are their stems.
    as_affix, as_stem = _read_the_other_way(found, other_side)
    add_both("stem as an affix", np.log1p(as_affix))
    add_both("affix as a stem", np.log1p(as_stem))
    add_both("better read the other way", np.log((as_affix + 1) / (regular_uses + 1)).clip(0))

    # The two words.
    add_both("best alternation", own, (one, other))
    add_both("best on the other side", opposite, (one, other))
    longest = np.zeros(len(words))
    for each in (one, other):
        np.maximum.at(longest, each, length * (found.stem_counts >= _REGULAR))
    add("longer stem elsewhere", np.clip(np.maximum(longest[one], longest[other]) - length, -1, 4))
    add_both("capitals", words.capitals, (one, other))
    add_with_peers("capitals differ", np.abs(words.capitals[one] - words.capitals[other]))
    add_both("acronym", words.is_acronym * 1.0, (one, other))
    counts = np.log(words.counts)
    add_both("count", np.minimum(counts, 6), (one, other))
    add_with_peers("counts differ", np.abs(counts[one] - counts[other]))
    add_with_peers("same passages", _overlap(words.passages, one, other, 1))
    for name, side in (
        ("at the affix", int(not cuts.at_front)),
        ("at the stem", int(cuts.at_front)),
    ):
        bits = words.neighbours[:, side, None]
        add_with_peers(f"same neighbours {name}", _overlap(bits, one, other, 6))
    return features


def _is_regular(found: Alternations) -> Flags:
    """For each cut, whether it takes part in a regular alternation."""
    is_regular = np.zeros(len(found.cuts.words), dtype=bool)
    for each in (found.first, found.second):
        is_regular[each[found.stem_counts >= _REGULAR]] = True
    return is_regular


def _read_the_other_way(found: Alternations, other_side: Alternations) -> Floats:
    """For each cut, the regular uses of its stem as an affix, and of its affix as a stem."""
    cuts, mirrored, is_regular = found.cuts, other_side.cuts, _is_regular(other_side)
    uses = np.zeros((2, len(cuts.strings.codes)), dtype=np.float32)
    places = mirrored.strings.starts[mirrored.words] + mirrored.affix_lengths
    for row, numbers in enumerate((mirrored.affixes, mirrored.stems)):
        uses[row, places] = np.bincount(numbers, is_regular)[numbers] * is_regular
    return uses[:, cuts.places]


def affix_keys(found: Alternations) -> Columns:
    """What the learner may tie a decision to. These hold for one language only."""
    cuts, strings = found.cuts, found.cuts.strings
    both = np.column_stack([found.first, found.second])
    places, ends = cuts.places[both], strings.ends[cuts.words[both]]
    side, letter = np.array(cuts.at_front), strings.codes[places - 1]
    affixes = key_of(side, strings.between(places, ends))
    inner = key_of(side, strings.between(places, np.minimum(places + 2, ends)))
    # The words' own last letters, which a short affix does not fill.
    outer = key_of(side, strings.between(ends - 2, ends))
    return {
        "alternation": Keyed(key_of(*affixes.T), 1.5),
        "affix": Keyed(affixes, 1.0),
        "affix after a letter": Keyed(key_of(affixes, letter), 0.8),
        "affix's start": Keyed(inner, 0.8),
        "words' ends": Keyed(key_of(*np.sort(outer).T), 0.8),
    }


def _surprise(found: Alternations) -> Floats:
    """For each cut, the information in its stem's letters, each given the one before it."""
    strings = found.cuts.strings
    letters = group(strings.codes.astype(np.uint64))[1]
    previous = np.roll(letters, 1)
    bigrams = group(key_of(previous, letters))[1]
    bits = -np.log2(np.bincount(bigrams)[bigrams] / (np.bincount(previous)[previous] + 1))
    total = np.append(0, np.cumsum(bits))
    in_stem: Floats = total[found.cuts.places] - total[strings.starts[found.cuts.words]]
    return np.clip(in_stem, 2, 40)


def _overlap(bits: Ints, one: Ints, other: Ints, clumping: float) -> Floats:
    """The log ratio of the bits that two words share to those that chance would give."""
    sizes = np.bitwise_count(bits).sum(axis=1).astype(float)
    shared = np.bitwise_count(bits[one] & bits[other]).sum(axis=1)
    expected = clumping * sizes[one] * sizes[other] / (64 * bits.shape[1])
    expected = np.minimum(expected, np.minimum(sizes[one], sizes[other]))
    return np.asarray(np.log((shared + 0.3) / (expected + 0.3)))
