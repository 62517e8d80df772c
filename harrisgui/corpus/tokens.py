"""The words of a corpus, given by its spaces or induced, and their types."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, count
from operator import ne

import numpy as np

from harrisgui.corpus.interning import intern, number_keys
from harrisgui.corpus.sequence import WordSequence
from harrisgui.corpus.text import CODE_POINTS, Corpus
from harrisgui.corpus.units import Kind, Units
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.spellings import WORD_SEPARATORS, tidy
from harrisgui.corpus.writing.variants import Preferred, preferred_spelling
from harrisgui.runtime.arrays import Flags, Ints, count_each, locate, ranges, true_indices
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import parts_of

_LINE_END, _SPACE, _UNDERSCORE = b"\n _"
LEFT_OUT = "[…]"  # the form of all that is left out, lest a speaker's name count as that word


@dataclass(frozen=True, eq=False)
class Tokens:
    """Every token, punctuation too, in order."""

    units: Units
    gaps: Ints  # token i is units gaps[i]..gaps[i + 1]
    starts: Ints
    ends: Ints
    types: Ints
    # For each type:
    forms: list[str]  # its commonest spelling, without soft hyphens and the like
    counts: Ints
    is_word: Flags  # neither a number nor punctuation
    # If the user has made several spellings one word: those, and the tokens without them.
    preferred: Preferred = field(default_factory=dict)
    _as_written: "Tokens | None" = None

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def corpus(self) -> Corpus:
        return self.units.corpus

    @property
    def as_written(self) -> "Tokens":
        return self if self._as_written is None else self._as_written

    def spelling_of(self, form: str) -> str:
        """The one that a form counts as."""
        return preferred_spelling(form, self.preferred, self.units.orthography)

    def is_preferred(self, form: str) -> bool:
        """What is said of such a form stands above what is said of its variants."""
        return self.spelling_of(form) == form

    def respelt(self, preferred: Preferred) -> "Tokens":
        """With one type for a spelling and its variants, though only they may occur."""
        written, orthography = self.as_written, self.units.orthography
        if not preferred or preferred == self.preferred:
            return self if preferred else written
        forms, heirs = list(written.forms), np.arange(len(written.forms))
        is_variant = np.array([key in preferred for key in written.sequence.keys], dtype=bool)
        absent: dict[str, int] = {}
        for each in np.flatnonzero(is_variant[written.sequence.word_of_type] & written.is_word):
            forms[each] = preferred_spelling(forms[each], preferred, orthography)
            if (heir := written.type_of(forms[each])) is None:
                heir = absent.setdefault(orthography.key(forms[each]), int(each))
            heirs[each] = heir
        kept, numbers = np.unique(heirs, return_inverse=True)
        return replace(
            written,
            types=numbers.astype(written.types.dtype)[written.types],
            forms=[forms[each] for each in kept.tolist()],
            counts=np.bincount(numbers, written.counts).astype(np.int64),
            is_word=written.is_word[kept],
            preferred=preferred,
            _as_written=written,
        )

    @cached_property
    def _type_by_key(self) -> dict[str, int]:
        key = self.units.orthography.key
        found = {key(form): index for index, form in enumerate(self.forms)}
        marks = np.flatnonzero(~self.is_word).tolist()
        return found | {self.forms[index]: index for index in marks}

    @cached_property
    def sequence(self) -> WordSequence:
        orthography = self.units.orthography
        keys = list(map(orthography.folded, self.forms))
        word_of_type = number_keys(keys)
        forms = {key: orthography.lower(form) for key, form in zip(keys, self.forms, strict=True)}
        is_word = np.zeros(len(forms), dtype=bool)
        is_word[word_of_type] = self.is_word
        opens_line = np.zeros(len(self) + 1, dtype=bool)
        opens_line[np.searchsorted(self.starts, self.corpus.line_starts)] = True
        return WordSequence(
            word_of_type[self.types],
            self.corpus.where(lambda letter: letter != letter.lower())[self.starts],
            opens_line[:-1],
            list(forms.values()),
            list(forms),
            np.bincount(word_of_type, self.counts).astype(np.int64),
            is_word,
            word_of_type,
        )

    def only(self, which: Flags) -> "Tokens":
        """Those of some whole lines, for counting. The types stay, though they may not occur."""
        types, gaps = self.types[which], self.gaps[np.append(which, True)]
        counts = count_each(types, len(self.forms)).astype(np.int64)
        starts, ends = self.starts[which], self.ends[which]
        return replace(self, gaps=gaps, starts=starts, ends=ends, types=types, counts=counts)

    def prepare(self) -> None:
        """Build the index of forms now, so that the window need not."""
        _ = self._type_by_key

    def type_of(self, form: str) -> int | None:
        known = self._type_by_key
        if form in known:
            return known[form]
        return known.get(self.units.orthography.key(self.spelling_of(form)))

    def count(self, form: str) -> int:
        index = self.type_of(form)
        return 0 if index is None else int(self.counts[index])

    def word_counts(self) -> dict[str, int]:
        words = np.flatnonzero(self.is_word)
        return dict(
            zip(
                (self.forms[each] for each in words.tolist()),
                self.counts[words].tolist(),
                strict=True,
            )
        )

    def at(self, offset: int) -> int | None:
        """The token that covers `offset`."""
        token = locate(self.starts, offset + 1) - 1
        return token if token >= 0 and offset < self.ends[token] else None

    def text(self, token: int) -> str:
        return self.corpus.text[self.starts[token] : self.ends[token]]


def cut_tokens(units: Units, cuts: Flags) -> Tokens:
    """The tokens that result from cutting at the marked gaps."""
    corpus = units.corpus
    gaps = true_indices(cuts)
    starts, ends = units.starts[gaps[:-1]], units.ends[gaps[1:] - 1]
    is_left_out = units.left_out.holds(starts, ends)
    spelt_to = np.where(is_left_out, starts, ends) if is_left_out.any() else ends
    spellings, examples = intern(corpus.codes, starts, spelt_to)
    forms = [
        corpus.text[start:end] or LEFT_OUT
        for start, end in zip(starts[examples].tolist(), spelt_to[examples].tolist(), strict=True)
    ]
    firsts, stops = gaps[examples], gaps[examples + 1]
    lengths = stops - firsts
    kinds = np.minimum.reduceat(units.kinds[ranges(firsts, stops)], np.cumsum(lengths) - lengths)
    counts = count_each(spellings, len(forms))
    type_of, forms = _merge_spellings(forms, counts, kinds, units.orthography)
    is_word = np.zeros(len(forms), dtype=bool)
    is_word[type_of[kinds <= Kind.FIXED_WORD]] = True
    types = type_of[spellings] if len(forms) < len(type_of) else spellings
    counts = np.bincount(type_of, counts, len(forms)).astype(np.int64)
    return Tokens(units, gaps, starts, ends, types, forms, counts, is_word)


def _merge_spellings(
    spellings: list[str], counts: Ints, kinds: Ints, orthography: Orthography
) -> tuple[Ints, list[str]]:
    """Each spelling's type, and each type's commonest spelling; of equals, the plainest."""
    keys = list(map(orthography.key, spellings))
    for mark in np.flatnonzero(kinds == Kind.PUNCTUATION).tolist():  # ‘ is not ’ outside words
        keys[mark] = spellings[mark]
    varying = list(compress(count(), map(ne, keys, spellings)))
    if not varying:
        return np.arange(len(keys), dtype=np.int32), spellings
    type_of = number_keys(keys)
    forms = [spellings[each] for each in np.unique(type_of, return_index=True)[1].tolist()]
    spellings_seen: dict[int, Counter[str]] = defaultdict(Counter)
    for each in np.flatnonzero(np.isin(type_of, type_of[varying])).tolist():
        spellings_seen[int(type_of[each])][tidy(spellings[each])] += int(counts[each])
    plain, lower = replace(orthography, fold_case=False).key, orthography.lower
    for word, seen in spellings_seen.items():
        ranks = {
            form: (times, form == plain(form), form == lower(form)) for form, times in seen.items()
        }
        forms[word] = max(ranks, key=ranks.__getitem__)
    return type_of, forms


def segmented_lines(tokens: Tokens) -> Iterator[str]:
    return spaced_lines(tokens.units, tokens.gaps)


def spaced_lines(units: Units, gaps: Ints) -> Iterator[str]:
    """The text in pieces, a line for each of its lines, with one space at each of the gaps.

    A space inside a token becomes `_`.
    """
    corpus = units.corpus
    spaces = [ord(character) for character in corpus.characters if character.isspace()]
    if units.orthography.unit == "token":
        spaces += [ord(each) for each in units.skipped if each in WORD_SEPARATORS]
    is_space = np.zeros(CODE_POINTS, dtype=bool)
    is_space[spaces] = True
    reached = 0
    for part in parts_of(len(gaps) - 1):
        starts, ends = units.starts.take(gaps[part]), units.ends.take(gaps[1:][part] - 1)
        written = np.empty(ends[-1] - reached + len(starts), dtype=np.int32)
        size = _write(corpus.codes, is_space, reached, starts, ends, written)
        yield written[:size].tobytes().decode("utf-32-le")
        reached = int(ends[-1])
    yield "\n" * (corpus.text.count("\n", reached) + 1)


@kernel
def _write(
    codes: Ints, is_space: Flags, reached: int, starts: Ints, ends: Ints, written: Ints
) -> int:
    size = 0
    for token in range(len(starts)):
        line_ends = 0
        for at in range(reached, starts[token]):
            line_ends += codes[at] == _LINE_END
        for _ in range(max(line_ends, int(reached > 0))):
            written[size] = _LINE_END if line_ends else _SPACE
            size += 1
        reached = ends[token]
        for at in range(starts[token], reached):
            written[size] = _UNDERSCORE if is_space[codes[at]] else codes[at]
            size += 1
    return size
