"""What says, in any language, whether a phrase is a term. No feature tells left from right."""

import numpy as np

from harrisgui.corpus.sequence import letter_counts
from harrisgui.engine.learning.features import key_of
from harrisgui.engine.strings import HashIndex, Strings, group
from harrisgui.engine.terms.keyness import keyness
from harrisgui.engine.terms.phrases import Phrases, RunningWords
from harrisgui.runtime.arrays import Flags, Floats, Ints, after
from harrisgui.runtime.patterns import pattern_of

_SHORTEST_PART = 4
_SYMBOL = pattern_of(r"[^\p{L}\p{M}'-]")
_PASSAGE = 1000  # words


def term_features(
    text: RunningWords, found: Phrases, stems: Ints, general: Floats | None
) -> dict[str, Floats]:
    """`general` has each word's share of general language, where that is known."""
    table = _Table(text, found)
    _frequency(table, stems)
    _make_up(table)
    _wholeness(table)
    _subject(table, stems, general)
    return table.features


class _Table:
    def __init__(self, text: RunningWords, found: Phrases) -> None:
        self.text, self.found, self.words = text, found, text.vocabulary
        self.features: dict[str, Floats] = {}
        self.is_content = (found.words >= 0) & text.is_content[found.words]
        # A row for each place in a phrase, where any other word is one past the vocabulary.
        self.content = np.where(self.is_content, found.words, len(self.words)).T.copy()
        self.letters, self.endings = letter_counts(self.words.keys), endings_of(text)
        lefts, rights = text.neighbours
        self.sides = lefts[found.places], rights[found.places + found.lengths[found.phrases] - 1]

    def least(self, by_word: Floats | Ints) -> Floats:
        """Over each phrase's content words."""
        return np.asarray(np.append(by_word, np.inf)[self.content].min(axis=0))

    def add(self, name: str, values: Floats | Ints | Flags) -> None:
        self.features[name] = values.astype(np.float32)

    def add_any(self, name: str, by_word: Flags) -> None:
        self.add(name, np.asarray(np.append(by_word, False)[self.content].any(axis=0)))

    def add_range(self, name: str, by_word: Floats) -> None:
        self.add(f"{name}, least", self.least(by_word))
        self.add(f"{name}, most", -self.least(-by_word))

    def add_sides(self, name: str, left: Floats, right: Floats) -> None:
        self.add(f"{name}, lesser side", np.minimum(left, right))
        self.add(f"{name}, greater side", np.maximum(left, right))


def _frequency(table: _Table, stems: Ints) -> None:
    found, counts, running = table.found, table.words.counts, table.text.words
    table.add("count", np.log1p(found.counts * table.text.scale))
    terms = found.gathered(stems)
    table.add("other forms", np.log(np.bincount(terms, found.counts)[terms] / found.counts))
    table.add("passages", np.log(_distinct(found.phrases, found.places // _PASSAGE) / found.counts))
    table.add("share of its rarest word", np.log(found.counts / table.least(counts)))
    table.add_range("word's count", np.log1p(np.bincount(stems, counts)[stems] * table.text.scale))
    recurs = (found.lengths > 1) & (found.counts > 1)
    built = np.bincount(found.words[table.is_content & recurs[:, None]], minlength=len(counts))
    table.add_range("phrases built", np.log((built + 1) / (counts + 3)))
    passages = _distinct(running, np.arange(len(running)) // _PASSAGE)
    table.add_range("word's passages", np.log(passages / counts))


def _make_up(table: _Table) -> None:
    """Much of this tells language from a formula's symbols and a table's cells."""
    text, found, words, letters = table.text, table.found, table.words, table.letters
    content_words = table.is_content.sum(axis=1)
    table.add("function words", found.lengths - content_words)
    table.add("three content words", content_words > 2)
    table.add_range("function word", text.function)
    table.add_range("length", np.log(letters / letters[text.words].mean()).clip(-1, 1))
    table.add_range("capitals", words.capitals - np.average(words.capitals, weights=words.counts))
    table.add_any("short word", text.is_short)
    table.add_any("symbol", np.array([bool(_SYMBOL.search(key)) for key in words.keys]))
    table.add_any("hyphen", np.array(["-" in key for key in words.keys]))
    table.add_range("odd spelling", _oddness(text))
    table.add("prose around it", np.minimum(_around(found, ~text.is_content[text.words], 5), 1))
    clauses = np.cumsum(text.opens)
    lengths = np.log(np.bincount(clauses).clip(1, 12))
    table.add("clause's length", found.mean(lengths[clauses[found.places]]))
    ordered = np.sort(np.where(table.is_content, found.words, -1), axis=1)
    repeats = (ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] >= 0)
    table.add("repeats a word", repeats.any(axis=1))


def _wholeness(table: _Table) -> None:
    """Whether it stands by itself, or is a piece of something longer."""
    text, found, sides, endings = table.text, table.found, table.sides, table.endings
    is_content = np.append(text.is_content, False)
    table.add_sides("beside content words", *(found.mean(is_content[side]) for side in sides))
    table.add_sides("bound", *(_commonest(found, side, is_content[side]) for side in sides))
    table.add_sides("formula", *(_commonest(found, side, side < text.edge) for side in sides))
    table.add("stands alone", found.mean(~is_content[sides[0]] & ~is_content[sides[1]]))
    table.add("beside a number", _beside_a_number(text, found))
    opening, closing = (text.share(~is_content[side]) for side in text.neighbours)
    table.add_sides("its words at edges", opening[found.words[:, 0]], closing[found.last_words])
    # An adjective leans on a neighbour, always on the same side, and so do others that end alike.
    table.add_range("leans", np.abs(opening - closing))
    leaning = np.bincount(endings, opening - closing) / (np.bincount(endings) + 2)
    table.add_range("ending leans", np.abs(leaning)[endings])
    table.add_range("word stands alone", np.log(text.independence))


def _subject(table: _Table, stems: Ints, general: Floats | None) -> None:
    text, found, counts, endings = table.text, table.found, table.words.counts, table.endings
    stem_counts, total = np.bincount(stems, counts)[stems], len(text.words)
    if general is None:
        weight = np.log1p(stem_counts * table.text.scale) * (1 - text.function)
        weight *= np.minimum(table.letters / 8, 1)
    else:
        key = keyness(counts / total, general)
        by_stem = keyness(stem_counts / total, np.bincount(stems, general)[stems] * 1.0)
        table.add_range("keyness", key.clip(-1, 6))
        table.add_range("stem's keyness", by_stem.clip(-1, 6))
        table.add_range("general use", np.log10(general + 1e-8))
        table.add_any("unknown and short", (general <= general.min()) & (table.letters < 8))
        weight = key.clip(0, 6) * text.is_content
    table.add_range("key part", _key_parts(text, weight))
    table.add("key surroundings", np.log(_around(found, weight[text.words], 15) + 0.3))
    # The likeliest terms are nouns, so a word that keeps their company is probably one too.
    seed, is_word = table.least(weight) ** 2, found.lengths == 1
    company = np.sum([_company(found, side, seed)[is_word] for side in table.sides], axis=0)
    single, size = found.words[is_word, 0], len(counts)
    table.add_range("word's company", np.bincount(single, company, size) * 1.0)
    alike = np.bincount(endings[single], minlength=size) + 3
    table.add_range(
        "ending's company", (np.bincount(endings[single], company, size) / alike)[endings]
    )


def _around(found: Phrases, values: Floats | Flags, reach: int) -> Floats:
    """The mean of the running words' values near a phrase, over their mean everywhere."""
    total = np.append(0, np.cumsum(values))
    stops = found.places + found.lengths[found.phrases]
    near = total[found.places] - total[np.maximum(found.places - reach, 0)]
    near += total[np.minimum(stops + reach, len(values))] - total[stops]
    return found.mean(near / (2 * reach)) / max(float(values.mean()), 1e-9)


def _oddness(text: RunningWords) -> Floats:
    """For each word, how much its letters surprise, each after the two before it."""
    strings = Strings(text.vocabulary.keys)
    context = key_of(
        np.roll(strings.codes, 1), np.roll(strings.codes, 2) * (np.roll(strings.codes, 1) != 10)
    )
    contexts, trigrams = group(context)[1], group(key_of(context, strings.codes))[1]
    bits = -np.log((np.bincount(trigrams)[trigrams] - 0.9) / (np.bincount(contexts)[contexts] + 2))
    by_word = np.add.reduceat(bits, strings.starts) / (strings.lengths + 1)
    return np.asarray(by_word / np.median(by_word))


def endings_of(text: RunningWords) -> Ints:
    strings = Strings(text.vocabulary.keys)
    return group(strings.between(np.maximum(strings.ends - 3, strings.starts), strings.ends))[1]


def _distinct(owners: Ints, values: Ints) -> Ints:
    """For each owner, how many different values it has."""
    distinct, numbers = group(key_of(owners, values))
    owner = np.zeros(len(distinct), dtype=np.int64)
    owner[numbers] = owners
    return np.bincount(owner)


def _commonest(found: Phrases, neighbours: Ints, counts: Flags) -> Floats:
    """The share of a phrase's occurrences beside its commonest neighbour of those that count."""
    numbers = group(key_of(found.phrases[counts], neighbours[counts]))[1]
    most = np.zeros(len(found), dtype=np.int64)
    np.maximum.at(most, found.phrases[counts], np.bincount(numbers)[numbers])
    return np.asarray(np.maximum(most - 0.5, 0) / found.counts)


def _beside_a_number(text: RunningWords, found: Phrases) -> Floats:
    """As *figure* and *page* are."""
    tokens = text.vocabulary.tokens
    is_number = np.array([form[:1].isdigit() for form in tokens.forms])[tokens.types]
    return found.mean(
        after(is_number)[text.tokens[found.places + found.lengths[found.phrases] - 1]]
    )


def _key_parts(text: RunningWords, weight: Floats) -> Floats:
    """For each word, the weight of the weightiest that it begins or ends with, itself included."""
    strings = Strings(text.vocabulary.keys)
    index, best = HashIndex.of(strings.hashes), weight.copy()
    for left, right in ((_SHORTEST_PART, 1), (1, _SHORTEST_PART)):
        words, places = strings.cuts(left, right)
        part = (
            strings.prefixes[places] if left > 1 else strings.between(places, strings.ends[words])
        )
        np.maximum.at(best, words, np.append(weight, 0)[index.find(part)])
    return best


def _company(found: Phrases, neighbours: Ints, seed: Floats) -> Floats:
    """How much more its neighbours stand beside the seeds than beside any candidate, as a log."""
    seeded = (seed / np.sqrt(found.counts))[found.phrases]
    plain = (1 / np.sqrt(found.counts))[found.phrases]
    own = group(key_of(found.phrases, neighbours))[1]
    usual = max(seeded.sum(), 1e-9) / plain.sum()
    of_others = [
        np.bincount(neighbours, each)[neighbours] - np.bincount(own, each)[own]
        for each in (seeded, plain)
    ]
    lift = np.log((of_others[0] / usual + 5) / (of_others[1] + 5))
    return found.mean(lift) * found.counts / (found.counts + 1)
