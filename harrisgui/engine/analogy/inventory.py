"""Which morphs of analysed words are stems, prefixes and suffixes, and which words hold them."""

from collections import Counter, defaultdict
from collections.abc import Container, Mapping, Sequence
from functools import cache, cached_property, partial
from itertools import chain
from operator import itemgetter

from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.langlais import SAMPLE, factorize_sample
from harrisgui.engine.analogy.lessons import NO_LESSONS, Lessons, Morph
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.runtime import batches
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, silent

# Letters. Only a word's one stem can be shorter than the first; few affixes reach the last.
_SHORT_STEM, _STEM, _LONG_STEM = 3, 4, 5
# Of a morph's words. An affix keeps to one end, but for wrong cuts, which short strings get more.
_AT_EITHER_END, _SHORT_AT_EITHER_END = 0.02, 0.1
_OFTEN_MAIN = 0.15  # of a morph's words
_NOUNS = 0.3  # of the words: where more have a capital, it marks nouns, as in German
_SMALL_LIST = 3000  # words: in fewer, most affixes are as rare as stems
_NO_MORPH = " -‐"


class MorphInventory:
    """The lexicon's types come first. Other stems are told from affixes by how they behave."""

    def __init__(
        self,
        analysed: Mapping[str, Sequence[str]],
        free: Container[str],
        lessons: Lessons = NO_LESSONS,
        factors: Counter[str] | None = None,
    ) -> None:
        """With `factors`, those counts rank the morphs, and not their numbers of words."""
        self._free, self._factors, self._accepted_words = free, factors, lessons.words
        self._types: dict[str, set[str]] = {}
        for form, morph_type in lessons.accepted | lessons.entered:
            self._types.setdefault(form, set()).add(morph_type)
        self._folded = {
            word: pieces if word == fold(word) else list(map(fold, pieces))
            for word, pieces in paced(analysed.items())
        }
        every = self._folded.values()
        self.counts = batches.count(chain.from_iterable(every))
        with_parts = [pieces for pieces in every if len(pieces) > 1]
        self._firsts = batches.count(map(itemgetter(0), with_parts))
        self._lasts = batches.count(map(itemgetter(-1), with_parts))
        # A word's main stem is the morph that is in fewest words for its length.
        counts = self.counts  # a function that held `self` would put off its freeing
        self._commonness = cache(lambda form: (counts[form] + 1) / len(form) ** 2)
        self._mains = batches.count(map(partial(min, key=self._commonness), every))
        self._few = 10 + len(analysed) / 400  # words: an affix is in more
        capitalised = {fold(word) for word in analysed if word[:1].isupper()}
        self._nouns = capitalised if len(capitalised) > _NOUNS * len(analysed) else set()
        self._stems_known: dict[str, bool] = {}

    @cached_property
    def words(self) -> Mapping[Morph, list[str]]:
        """Slow for a long list."""
        words = defaultdict(list)
        for word, pieces in paced(self._folded.items()):
            for morph in dict.fromkeys(self._typed(pieces)):
                words[morph].append(word)
        return {morph: each for morph, each in words.items() if is_morph(morph.form)}

    @cached_property
    def _alone(self) -> frozenset[str]:
        return frozenset(map(fold, self._folded))

    def stands_alone(self, form: str) -> bool:
        """Whether it is one of the analysed words. The form is folded."""
        return form in self._folded or form in self._alone

    def typed(self, pieces: Sequence[str]) -> list[Morph]:
        return self._typed([fold(each) for each in pieces])

    def typed_for_entry(self, pieces: Sequence[str], stated: Container[Morph] = ()) -> list[Morph]:
        """For new entries: the types that the user has stated, and no stem on thin evidence."""
        pieces, places = [fold(each) for each in pieces], range(len(pieces))
        given = {at: own for at in places if (own := _stated_type(pieces, at, stated))}
        stems = self._stems(pieces)
        if len(self._folded) < _SMALL_LIST:
            stems = self._attested_stems(pieces, stems)
        open_places = [at for at in places if given.get(at, "stem") == "stem"] or list(places)
        between = [
            at
            for at in open_places
            if all(own != ("suffix" if e < at else "prefix") for e, own in given.items())
        ] or open_places
        said = [at for at in open_places if at in given]
        stems = [at for at in stems if at in between and at not in said]
        if said:
            stems = [at for at in stems if self._is_attested(pieces[at])]
        stems = sorted(said + stems) or [max(between, key=lambda at: self._weight(pieces[at]))]
        return [
            Morph(
                piece, given.get(at) or ("stem" if at in stems else self._affix(piece, at, stems))
            )
            for at, piece in enumerate(pieces)
        ]

    def _attested_stems(self, pieces: Sequence[str], stems: list[int]) -> list[int]:
        """A short piece that never stands alone is no stem beside one that does, nor a second."""
        sure = [e for e in stems if len(pieces[e]) >= _LONG_STEM or self._is_attested(pieces[e])]
        earlier = [
            at
            for at, piece in enumerate(pieces[: stems[0]])
            if self._is_attested(piece)
            and not self._is_listed_affix(pieces, at)
            and self.counts[piece] < self._few
        ]
        return sure or [max(earlier or stems, key=lambda at: len(pieces[at]))]

    def _is_attested(self, form: str) -> bool:
        return form in self._free or self._is_listed_stem(form)

    def _weight(self, form: str) -> tuple[bool, int]:
        return self._is_attested(form), len(form)

    def ranked(self) -> list[tuple[Morph, int]]:
        found = batches.sort(
            ((morph, len(words)) for morph, words in self.words.items()),
            key=lambda each: (-each[1], each[0]),
        )
        if not self._factors:
            return found
        usual = {morph.form: morph for morph, _ in reversed(found)}
        return [
            (usual.get(form, Morph(form, "stem")), count)
            for form, count in self._factors.most_common()
        ]

    def _typed(self, pieces: Sequence[str]) -> list[Morph]:
        stems = self._stems(pieces)
        return [
            Morph(piece, "stem" if at in stems else self._affix(piece, at, stems))
            for at, piece in enumerate(pieces)
        ]

    def _stems(self, pieces: Sequence[str]) -> list[int]:
        """Their places, in order. There is at least one."""
        free = [at for at in range(len(pieces)) if not self._is_listed_affix(pieces, at)]
        stems = [at for at in free if self._is_stem(pieces[at])]
        places = range(len(pieces))
        if not stems and self._types:
            free = self._on_the_listed_sides(pieces, free)
        main = min(
            free or [at for at in places if self._is_listed_stem(pieces[at])] or places,
            key=lambda at: self._commonness(pieces[at]),
        )
        if not stems or (main not in stems and len(pieces[main]) >= _SHORT_STEM):
            return sorted([*stems, main])
        return stems

    def _on_the_listed_sides(self, pieces: Sequence[str], places: list[int]) -> list[int]:
        """Those at which the one stem would follow no suffix and precede no prefix, if any."""
        types = [self._types.get(each) for each in pieces]
        return [
            at
            for at in places
            if {"suffix"} not in types[1:at] and {"prefix"} not in types[at + 1 : -1]
        ] or places

    def _is_listed_affix(self, pieces: Sequence[str], at: int) -> bool:
        types = self._types.get(pieces[at], ())
        return (at > 0 and "suffix" in types) or (at < len(pieces) - 1 and "prefix" in types)

    def _is_listed_stem(self, form: str) -> bool:
        return "stem" in self._types.get(form, ()) or form in self._accepted_words

    def _is_stem(self, form: str) -> bool:
        if form not in self._stems_known:
            self._stems_known[form] = self._behaves_as_stem(form)
        return self._stems_known[form]

    def _behaves_as_stem(self, form: str) -> bool:
        if len(form) < _SHORT_STEM:
            return False
        count, first, last = self.counts[form], self._firsts[form], self._lasts[form]
        is_free = form in self._free
        stray = count * (_AT_EITHER_END if len(form) >= _STEM else _SHORT_AT_EITHER_END)
        return (
            "stem" in self._types.get(form, ())
            or self._mains[form] > _OFTEN_MAIN * count
            or (is_free and min(first, last) > stray)
            or (len(form) >= (_STEM if is_free or not last else _LONG_STEM) and count < self._few)
            or (form in self._nouns and (len(form) >= _STEM or count < 2 * self._few))
            or (len(form) > _LONG_STEM and is_free and first > stray)
        )

    def _affix(self, form: str, at: int, stems: Sequence[int]) -> str:
        if not stems[0] < at < stems[-1]:
            return "prefix" if at < stems[0] else "suffix"
        listed = self._types.get(form, set()) - {"stem"}
        if len(listed) == 1:
            return next(iter(listed))
        return "prefix" if self._firsts[form] > self._lasts[form] else "suffix"


def _stated_type(pieces: Sequence[str], at: int, stated: Container[Morph]) -> str:
    """The one that is stated for the piece and fits its place, if there is just one."""
    fitting = ["stem", *["prefix"] * (at < len(pieces) - 1), *["suffix"] * (at > 0)]
    found = [each for each in fitting if Morph(pieces[at], each) in stated]
    if len(found) > 1 and "stem" in found:  # as with the lexicon's, the affix comes first
        found.remove("stem")
    return found[0] if len(found) == 1 else ""


def is_morph(piece: str) -> bool:
    """The hyphen or space inside a word is none."""
    return bool(piece.strip(_NO_MORPH))


def langlais_morphs(
    words: WordList,
    all_factors: bool,
    size: int = SAMPLE,
    max_degree: int | None = None,
    progress: Progress = silent,
) -> MorphInventory:
    firsts, factors = factorize_sample(words, size, max_degree, all_factors, progress)
    return MorphInventory(firsts, set(map(fold, words.forms)), factors=factors)
