"""What the user's splits have taught, and the features of a reading that they are taught on."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from harrisgui.engine.compounds.candidates import Candidates
from harrisgui.engine.compounds.rules import Operation
from harrisgui.engine.learning.correction import Correction
from harrisgui.engine.learning.features import Columns, Dense, Keyed, key_of
from harrisgui.engine.strings import Strings
from harrisgui.runtime.arrays import Floats

# The scales of the correction; docs/methods/compounds.md says what they were chosen on.
_INTERCEPT, _PART, _OPERATION, _LETTERS, _MEASURES = 2.0, 1.0, 0.7, 0.4, 0.15


@dataclass(frozen=True, eq=False)
class Lessons:
    operations: tuple[Operation, ...] = ()
    heads: Mapping[str, str] = field(default_factory=dict)  # the lemma of each, as it stood
    of_splits: Correction = field(default_factory=Correction)
    of_wholes: Correction = field(default_factory=Correction)

    def scores(self, found: Candidates) -> tuple[Floats, Floats]:
        """What they add to each reading, and to each word left whole."""
        if not self.of_wholes.weights:
            return np.zeros(len(found.words)), np.zeros(len(found.is_lemma))
        return self.of_splits.of(split_columns(found)), self.of_wholes.of(whole_columns(found))


def split_columns(found: Candidates) -> Columns:
    letters, stack = found.letters, np.column_stack
    operation = Strings([str(each) for each in found.applied]).hashes[found.operations]
    before = [letters.around(size, 0) for size in (1, 2, 3, 4)]
    return {
        "measures": Dense(stack(list(found.features.values())).astype(np.float32), _MEASURES),
        "operation": Keyed(operation, _OPERATION),
        "operation, to a word or not": Keyed(key_of(operation, found.modifiers < 0), _PART),
        "operation after": Keyed(stack([key_of(operation, each) for each in before]), _OPERATION),
        "lemma's ending": Keyed(stack([letters.lemma_ending(n) for n in (1, 2, 3)]), _LETTERS),
        "lemma": Keyed(found.lemmas, _PART),
        "modifier": Keyed(letters.modifier(), _PART),
        "head": Keyed(letters.head(), _PART),
        "before": Keyed(stack(before[:3]), _LETTERS),
        "after": Keyed(stack([letters.around(0, size) for size in (1, 2, 3)]), _LETTERS),
        "across": Keyed(letters.around(1, 1), _LETTERS),
    }


def whole_columns(found: Candidates) -> Columns:
    strings, stack = found.letters.strings, np.column_stack
    starts, ends, sizes = strings.starts, strings.ends, (2, 3, 4)
    endings = [strings.between(np.maximum(ends - size, starts), ends) for size in sizes]
    beginnings = [strings.prefixes[np.minimum(starts + size, ends)] for size in sizes]
    return {
        "intercept": Dense(np.ones(len(starts)), _INTERCEPT),
        "measures": Dense(stack(list(found.whole_features.values())), _MEASURES),
        "ending": Keyed(stack(endings), _LETTERS),
        "beginning": Keyed(stack(beginnings), _LETTERS),
    }
