"""Finds the words that were retyped while the morphs under them were left as they were."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from harrisgui.corpus.interlinear.glossed import Field, GlossedFile, Sentence, Word
from harrisgui.corpus.readers.glossed.spelling import ALIKE, is_zero, letters, likeness
from harrisgui.runtime.patterns import pattern_of

_SPELT, _UNLIKE = 0.6, 0.35  # between the two, a word may share only an affix with the morphs
_CLOSELY = 0.8
_OTHERWISE = 0.75  # of the words in a file's other sentences, which their morphs must spell
_ABSTRACT = pattern_of(r"[-=.]\p{Lu}{2}|\p{Lu}{2}[-=.]")  # as in go-PST
_Pair = tuple[str, str]  # the letters of a word and of its morphs


def without_stale(file: GlossedFile) -> GlossedFile:
    """Such words lose their analyses, unless the file's morphs are seldom like their words."""
    sentences = file.sentences
    pairs = [list(map(_pair, each.words)) for each in sentences]
    lines: dict[_Pair, set[str]] = defaultdict(set)
    for sentence, own in zip(sentences, pairs, strict=True):
        for pair in filter(None, own):
            lines[pair].add(sentence.text)
    alike = {pair: likeness(*pair) for pair in lines}
    # What recurs in other sentences is meant, as a suppletive form is.
    doubtful = {pair for pair in lines if alike[pair] < _SPELT and len(lines[pair]) == 1}
    surface = {morphs for (_, morphs), own in alike.items() if own >= _CLOSELY}
    stale = [set(_stale(own, doubtful, surface)) for own in pairs]
    others = [e for own, at in zip(pairs, stale, strict=True) if not at for e in own if e]
    spelt = sum(alike[each] >= ALIKE for each in others)
    if not any(stale) or spelt < _OTHERWISE * len(others) or 3 * spelt < sum(map(len, stale)):
        return file
    places = iter(enumerate(stale, 1))
    texts = (
        text._replace(sentences=tuple(_reported(e, *next(places)) for e in text.sentences))
        for text in file.texts
    )
    return file._replace(texts=tuple(texts))


def _pair(word: Word) -> _Pair | None:
    morphs = word.analysis.morphs if word.analysis else ()
    return _comparable(word.form, tuple(each.form for each in morphs))


@lru_cache(maxsize=50_000)
def _comparable(form: str, morphs: tuple[str, ...]) -> _Pair | None:
    """None if the morphs are not meant to spell it: they are labels, or in another script."""
    spoken = "".join(each for each in morphs if not is_zero(each))
    pair = letters(form), letters(spoken)
    one, other = ({unicodedata.name(e, "").partition(" ")[0] for e in own} for own in pair)
    is_abstract = _ABSTRACT.search(spoken) and not spoken.isupper()
    return pair if one & other and not is_abstract else None


def _stale(pairs: Sequence[_Pair | None], doubtful: set[_Pair], surface: set[str]) -> Iterator[int]:
    odd = {at: pair for at, pair in enumerate(pairs) if pair and pair in doubtful}
    for is_odd, own in groupby(range(len(pairs)), odd.__contains__) if odd else ():
        if is_odd:
            run = list(own)
            said, morphs = ("".join(odd[at][side] for at in run) for side in (0, 1))
            # A sentence of one word may be suppletive, unless its morphs spell another elsewhere.
            is_enough = len(run) > 1 or (len(pairs) == 1 and morphs in surface)
            if is_enough and likeness(said, morphs) < _UNLIKE:
                yield from run
    # Two words that have changed places.
    moved = {pair: at for at, pair in enumerate(pairs) if pair and pair[0] != pair[1]}
    for at, (word, morphs) in odd.items():
        for (other, theirs), place in moved.items():
            if min(likeness(word, theirs), likeness(other, morphs)) >= _CLOSELY:
                yield from (at, place)


def _reported(sentence: Sentence, number: int, stale: set[int]) -> Sentence:
    if not stale:
        return sentence
    words = [sentence.words[at] for at in sorted(stale)]
    lines = [each.analysis.lines for each in words if each.analysis]
    morphs, glosses = (" ".join(own) for own in zip(*lines, strict=True))
    where = f"at {sentence.times[0] / 1000:.1f} s" if sentence.times else f"sentence {number:,}"
    problem = f"“{morphs}” does not spell “{' '.join(each.form for each in words)}”"
    return sentence._replace(
        words=tuple(Word(e.form) if at in stale else e for at, e in enumerate(sentence.words)),
        fields=(*sentence.fields, Field("note", "", f"{morphs} {glosses}".strip())),
        problem=f"{sentence.problem}; {problem}" if sentence.problem else f"{where}: {problem}",
    )
