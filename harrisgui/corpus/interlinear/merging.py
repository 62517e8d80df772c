"""Joins two corrected versions of one glossed file, sentence by sentence and word by word."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from harrisgui.corpus.interlinear.glossed import GlossedFile, GlossedText, Sentence, Word
from harrisgui.corpus.versions.comparing import Comparison, common_items, compare, word_pattern


def merge_files(base: GlossedFile | None, ours: GlossedFile, theirs: GlossedFile) -> GlossedFile:
    """`base` is the version that both come from. Where the two have glossed a word differently,
    it is open again, and has both analyses."""
    bases, left, texts = list(base.texts if base else ()), list(ours.texts), []
    for text in theirs.texts:
        own, earlier = _take_version_of(text, left), _take_version_of(text, bases)
        texts.append(_merge_text(earlier, own, text) if own else text)
    added_here = [text for text in left if not _take_version_of(text, bases)]
    return theirs._replace(texts=(*texts, *added_here))


def compare_texts(old: GlossedText, new: GlossedText) -> Comparison:
    lines = [[sentence.text for sentence in text.sentences] for text in (old, new)]
    return compare(lines[0], lines[1], word_pattern())


def _take_version_of(text: GlossedText, others: list[GlossedText]) -> GlossedText | None:
    for other in sorted(others, key=lambda other: other.title != text.title):
        is_bound_alike = text.document and text.document == other.document
        if is_bound_alike or compare_texts(other, text).is_same_text:
            others.remove(other)
            return other
    return None


def _merge_text(base: GlossedText | None, ours: GlossedText, theirs: GlossedText) -> GlossedText:
    base = base or GlossedText("", ())
    our_base, their_base = (compare_texts(base, text).pairs for text in (ours, theirs))
    own_of = compare_texts(ours, theirs).pairs
    their_number = {own: number for number, own in own_of.items()}
    added_after: dict[int, list[Sentence]] = defaultdict(list)
    last = -1
    for own, sentence in enumerate(ours.sentences):
        last = their_number.get(own, last)
        if own not in their_number and own not in our_base:
            added_after[last].append(sentence)
    sentences = added_after[-1]
    for number, sentence in enumerate(theirs.sentences):
        earlier = base.sentences[their_base[number]] if number in their_base else Sentence("")
        if number in own_of:
            sentences.append(_merge_sentence(earlier, ours.sentences[own_of[number]], sentence))
        elif sentence != earlier:
            sentences.append(sentence)
        sentences += added_after[number]
    return theirs._replace(sentences=tuple(sentences), document=theirs.document or ours.document)


def _merge_sentence(base: Sentence, ours: Sentence, theirs: Sentence) -> Sentence:
    if ours in (base, theirs):
        return theirs
    merged = Sentence._make(map(_changed_one, base, ours, theirs))
    translations = {ours.translation, theirs.translation}
    if len(translations - {base.translation, ""}) > 1:
        merged = merged._replace(translation=" | ".join(sorted(translations)))
    # The words are those of the side whose text stands.
    main, other = (theirs, ours) if merged.text == theirs.text else (ours, theirs)
    earlier, others = (_counterparts(main.words, each.words) for each in (base, other))
    words = (
        _merge_word(earlier.get(at, Word(word.form)), others[at], word) if at in others else word
        for at, word in enumerate(main.words)
    )
    return merged._replace(words=tuple(words) or other.words)


def _changed_one(base: Any, ours: Any, theirs: Any) -> Any:
    return ours if theirs == base else theirs


def _counterparts(words: Sequence[Word], others: Sequence[Word]) -> dict[int, Word]:
    pairs = common_items([word.form for word in words], [word.form for word in others])
    return {at: others[other] for at, other in pairs}


def _merge_word(base: Word, ours: Word, theirs: Word) -> Word:
    if base in (ours, theirs):
        return ours if theirs == base else theirs
    if not ours.analysis or ours.is_guess:
        return theirs
    if not theirs.analysis or theirs.is_guess:
        return ours
    if ours.analysis.lines == theirs.analysis.lines:
        return theirs
    return Word(theirs.form, theirs.analysis, is_guess=True, rival=ours.analysis)
