"""What a new edition of a glossed file has changed, and what its author meant by that.

A fix in ELAN or Toolbox often touches one tier, and leaves the others as they were.
"""

from collections import defaultdict
from collections.abc import Iterator

from harrisgui.corpus.interlinear.glossed import GlossedFile, GlossedText, Sentence, Word
from harrisgui.corpus.interlinear.merging import compare_texts
from harrisgui.corpus.text import fold


def as_meant(old: GlossedFile, new: GlossedFile) -> GlossedFile:
    """A word that was retyped over unchanged morphs loses them, unless it now spells them better.
    And of two layers of tiers, the one that was edited has its way."""
    from rapidfuzz.distance import Indel  # slow to load

    earlier, now = {each.text: each for each in old.sentences}, {e.text for e in new.sentences}
    forms: dict[tuple[str, str], set[str]] = defaultdict(set)  # in the sentences that are gone
    for word in (word for each in old.sentences if each.text not in now for word in each.words):
        if word.analysis:
            forms[word.analysis.lines].add(fold(word.form))

    def unless_stale(word: Word) -> Word:
        if not word.analysis or not (were := forms.get(word.analysis.lines)):
            return word
        morphs, form = _letters(fold(word.analysis.morph_line)), fold(word.form)
        fits = Indel.normalized_similarity
        is_mended = fits(form, morphs) >= max(0.5, *(fits(each, morphs) for each in were))
        is_same = _letters(form) in map(_letters, were)
        return word if is_same or is_mended else Word(word.form)

    def meant(sentence: Sentence) -> Sentence:
        if (was := earlier.get(sentence.text)) is None:
            return sentence._replace(words=tuple(map(unless_stale, sentence.words)))
        if len(was.words) != len(sentence.words):
            return sentence
        return sentence._replace(words=tuple(map(_edited_layer, was.words, sentence.words)))

    texts = (text._replace(sentences=tuple(map(meant, text.sentences))) for text in new.texts)
    return new._replace(texts=tuple(texts))


def _letters(form: str) -> str:
    return "".join(filter(str.isalnum, form))


def _edited_layer(old: Word, new: Word) -> Word:
    if not (new.beneath and new.analysis and old.analysis):
        return new
    is_theirs_edited = new.beneath.lines != (old.beneath or old.analysis).lines
    is_ours_edited = new.analysis.lines != old.analysis.lines
    return Word(new.form, new.beneath) if is_theirs_edited and not is_ours_edited else new


def changed_tiers(old: GlossedText, new: GlossedText) -> Iterator[tuple[int, str, str, str]]:
    """The number of a sentence, what has changed under it, and that as it was and is."""
    for number, was in sorted(compare_texts(old, new).pairs.items()):
        before, after = _tiers(old.sentences[was]), _tiers(new.sentences[number])
        for name in before:
            if before[name] != after[name]:
                yield number, name, before[name], after[name]


def _tiers(sentence: Sentence) -> dict[str, str]:
    analyses = (each.analysis for each in sentence.words if not each.is_guess)
    others = (each.text for each in sentence.fields if each.kind == "gls")
    return {
        "glosses": "  ".join(" ".join(each.lines) for each in analyses if each),
        "translation": " / ".join(dict.fromkeys(filter(None, [sentence.translation, *others]))),
        "speaker": sentence.speaker,
        "times": "–".join(f"{time / 1000:g} s" for time in sentence.times or ()),
    }
