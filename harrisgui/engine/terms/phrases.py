"""The candidates: words and runs of words in a clause that begin and end with a content word."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.corpus.sequence import letter_counts
from harrisgui.engine.function_words.labelling import Labelling
from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.engine.learning.features import key_of
from harrisgui.engine.strings import group
from harrisgui.engine.terms.keyness import keyness
from harrisgui.runtime.arrays import Flags, Floats, Ints, after, before, ranges

LONGEST = 5
_MOST_FUNCTION_WORDS = 2
_LEAST_COUNT = 2
_FITTED_SIZE = 50_000  # words
_TOO_KEY = 2.5  # to be a function word
_IDENTIFIER = re.compile(r"\w_\w|\d\.\d")  # such as P_max in a formula


@dataclass(frozen=True, eq=False)
class RunningWords:
    """The text without its punctuation and numbers, which end the clauses."""

    vocabulary: Vocabulary
    tokens: Ints
    words: Ints
    opens: Flags
    function: Floats  # for each word of the vocabulary, how likely it is to be a function word
    is_short: Flags  # for each word of the vocabulary

    @property
    def is_content(self) -> Flags:
        return self.function < 0.5

    @property
    def edge(self) -> int:
        """The word that stands for a clause's end."""
        return len(self.vocabulary)

    @property
    def scale(self) -> float:
        """Takes counts down towards those of the corpora that the weights were fitted on."""
        return float(np.sqrt(_FITTED_SIZE / max(len(self.words), _FITTED_SIZE)))

    @cached_property
    def neighbours(self) -> tuple[Ints, Ints]:
        left = np.where(self.opens, self.edge, before(self.words))
        return left, np.where(after(self.opens, True), self.edge, after(self.words))

    @cached_property
    def independence(self) -> Floats:
        """For each word, how often it has a content word on neither side, as nouns have."""
        is_content, (left, right) = np.append(self.is_content, False), self.neighbours
        return self.share(~is_content[left] & ~is_content[right])

    def share(self, flags: Flags) -> Floats:
        """For each word, of its occurrences; a rare one's is near a half."""
        return (np.bincount(self.words, flags, self.edge) + 1) / (self.vocabulary.counts + 2)


@dataclass(frozen=True, eq=False)
class Phrases:
    # For each occurrence:
    places: Ints  # of its first word, among the running words
    phrases: Ints
    # For each phrase:
    words: Ints  # a row, filled up with -1
    lengths: Ints
    counts: Ints

    def __len__(self) -> int:
        return len(self.counts)

    def mean(self, values: Floats | Flags) -> Floats:
        """For each phrase, over its occurrences."""
        return np.bincount(self.phrases, values, len(self)) / self.counts

    @property
    def last_words(self) -> Ints:
        return self.words[np.arange(len(self)), self.lengths - 1]

    def gathered(self, stems: Ints) -> Ints:
        """For each phrase, a number that it shares with its other forms."""
        return group(key_of(*np.append(stems, -1)[self.words].T))[1]


def running_words(words: Vocabulary, labelling: Labelling, general: Floats | None) -> RunningWords:
    segments, letters = labelling.segments, letter_counts(words.keys)
    running = words.word_of_type[words.tokens.types[segments.tokens]]
    function = np.bincount(running, labelling.probability, len(words)) / words.counts
    # Three letters, or fewer in a script whose words are short.
    is_short = letters < min(3, 0.7 * letters[running].sum() / max(len(running), 1))
    if general is not None:  # *wind* is as short and as common here as *with*
        is_key = keyness(words.counts / len(running), general) > _TOO_KEY
        function = np.where(is_key & ~is_short, np.minimum(function, 0.3), function)
    for form, is_v in labelling.given.forms.items():
        if (word := words.number(form)) is not None:
            function[word] = is_v
    return RunningWords(words, segments.tokens, running, segments.opens, function, is_short)


def phrases_of(text: RunningWords, stems: Ints) -> Phrases:
    """Those that occur twice or more, if words with the same number in `stems` count as one."""
    is_content, closes = text.is_content[text.words], after(text.opens, True)
    is_word = np.array([not _IDENTIFIER.search(key) for key in text.vocabulary.keys], bool)[
        text.words
    ]
    starts, closes = np.flatnonzero(is_content & is_word), closes | ~after(is_word)
    spelt: Ints = np.zeros(len(starts), dtype=np.uint64)
    stemmed = spelt
    function_words = np.zeros(len(starts), dtype=np.int8)
    places, keys, lengths = [], [], []
    for length in range(1, LONGEST + 1):
        last = starts + length - 1
        spelt, stemmed = key_of(spelt, text.words[last]), key_of(stemmed, stems[text.words[last]])
        numbers = group(stemmed)[1]
        function_words = function_words + ~is_content[last]
        recurs = np.bincount(numbers)[numbers] >= _LEAST_COUNT
        whole = recurs & is_content[last]
        places.append(starts[whole])
        keys.append(spelt[whole])
        lengths.append(np.full(whole.sum(), length))
        grows = recurs & ~closes[last] & (function_words <= _MOST_FUNCTION_WORDS)
        starts, spelt, stemmed = starts[grows], spelt[grows], stemmed[grows]
        function_words = function_words[grows]
    place, (distinct, phrases) = np.concatenate(places), group(np.concatenate(keys))
    example = np.zeros(len(distinct), dtype=np.int64)
    example[phrases] = np.arange(len(phrases))
    first, size = place[example], np.concatenate(lengths)[example]
    words = np.full((len(distinct), LONGEST), -1)
    words[np.arange(LONGEST) < size[:, None]] = text.words[ranges(first, first + size)]
    return Phrases(place, phrases, words, size, np.bincount(phrases, minlength=len(distinct)))
