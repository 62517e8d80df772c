"""How words are spelt at their edges. With no dictionary, most parts are unknown as they stand,
and this is what tells that a string could be one."""

from dataclasses import dataclass

import numpy as np

from harrisgui.engine.compounds.letters import Letters
from harrisgui.engine.strings import HashIndex, Strings, group
from harrisgui.engine.weights import Features
from harrisgui.runtime.arrays import Floats, Ints, ranges

_SIZES = (2, 3, 4, 5)
_LONGEST_ENDING, _SHORTEST_STEM = 3, 3


@dataclass(frozen=True)
class Tally:
    index: HashIndex
    counts: Floats  # with a last zero, for what is absent

    @classmethod
    def of(cls, hashes: list[Ints]) -> "Tally":
        keys, numbers = group(np.concatenate(hashes))
        return cls(HashIndex.of(keys), np.append(np.bincount(numbers), 0).astype(np.float32))

    def __getitem__(self, hashes: Ints) -> Floats:
        return self.counts[self.index.find(hashes)]


@dataclass(frozen=True)
class Spelling:
    """In how many words a string is found…"""

    anywhere: Tally
    first: Tally
    last: Tally
    stems: Tally  # …as all of the word but an ending

    def edge_odds(self, edge: Tally, hashes: Ints) -> Floats:
        """How much these letters belong at that edge of a word, as `first` or `last`."""
        odds: Floats = np.log((edge[hashes] + 0.3) / (self.anywhere[hashes] + 2))
        return odds


def survey_spelling(strings: Strings, words: Ints) -> Spelling:
    found: list[list[Ints]] = [[], [], [], []]
    anywhere, first, last, stems = found
    for size in _SIZES:
        long = words[strings.lengths[words] >= size]
        starts, ends = strings.starts[long], strings.ends[long]
        places = ranges(starts, ends - size + 1)
        anywhere.append(strings.between(places, places + size))
        first.append(strings.prefixes[starts + size])
        last.append(strings.between(ends - size, ends))
    for size in range(_LONGEST_ENDING + 1):
        long = words[strings.lengths[words] >= _SHORTEST_STEM + size]
        stems.append(strings.prefixes[strings.ends[long] - size])
    return Spelling(*map(Tally.of, found))


def spelling_features(spelling: Spelling, letters: Letters) -> Features:
    features = {}
    for size in _SIZES:
        features[f"head: begins like a word, by {size} letters"] = spelling.edge_odds(
            spelling.first, letters.around(0, size)
        )
        features[f"modifier: ends like a word, by {size} letters"] = spelling.edge_odds(
            spelling.last, letters.lemma_ending(size)
        )
    for size in range(_LONGEST_ENDING):
        stems = spelling.stems[letters.head(less=size)]
        features[f"head: is a stem, less {size} letters"] = np.log1p(stems)
    stems = spelling.stems[letters.strings.prefixes[letters.stem_ends]]
    features["modifier: is a stem"] = np.log1p(stems)
    for before, after in ((1, 1), (2, 2), (2, 0), (0, 2)):
        name = f"link: how common {before} letters before it and {after} after it are"
        features[name] = np.log1p(spelling.anywhere[letters.around(before, after)])
    return features
