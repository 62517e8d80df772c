"""Checks the tier that looks most like a transcription against the morphs and words beside it."""

from collections.abc import Mapping, Sequence

from harrisgui.corpus.readers.glossed.judging import Held
from harrisgui.corpus.readers.glossed.spelling import ALIKE, likeness
from harrisgui.corpus.readers.roles import GLOSS, MORPHS, TEXT, TRANSLATION, WORDS, Role
from harrisgui.corpus.readers.transcription import name_says, translation_language

_SPELT = 0.65  # a little more than glosses have in common with their translation


def is_left_open(wanted: Sequence[str], told: Mapping[str, Role]) -> bool:
    """Whether the user has not said which tier is the text."""
    return not wanted and all(each.kind != TEXT for each in told.values())


def baseline(text: Held, others: Sequence[Held], told: Mapping[str, Role]) -> tuple[Held, bool]:
    """The tier that the morphs or words spell. If the file has none, the morphs, and True."""
    filled = [each for each in (text, *others) if each.values]
    kinds = {each: told.get(each.name, each.named).kind for each in filled}
    parts = [
        each
        for each in filled
        if kinds[each] in (MORPHS, WORDS) or (not kinds[each] and not each.has_labels)
        if not each.is_prose or each.levels or each.is_cut
    ]
    is_spelt = any(e is not text and e.compared(text, likeness) >= ALIKE for e in parts)
    is_named, is_usual = name_says(text.plain_name) == 1, _is_in_a_usual_language(text)
    # A text that is named so may have its morphs in another script.
    if (is_named and (is_spelt or not is_usual)) or (is_spelt and not text.is_cut):
        return text, False
    spelt = {
        whole: max(alike)
        for whole in filled
        if whole is not text and whole.name not in told and _may_replace(whole, text)
        if (alike := [e.compared(whole, likeness) for e in parts if _divides(e, whole)])
    }
    if found := [each for each in spelt if spelt[each] >= _SPELT]:
        return min(found, key=lambda each: (len(each.levels), -spelt[each])), False
    glosses = [each for each in filled if each.has_labels or kinds[each] == GLOSS]
    is_other = (is_usual or kinds.get(text) == TRANSLATION or text in glosses) and not is_spelt
    for each in parts:
        is_glossed = any(own is not each and own.pairs(each) >= 0.5 for own in glosses)
        is_meant = kinds[each] == MORPHS or (each.is_cut and each is not text)
        if is_meant and is_glossed and not is_named and (is_other or text is each):
            return each, True
    return text, False


def _is_in_a_usual_language(tier: Held) -> bool:
    return bool(translation_language(list(tier.sample.values())))


def _may_replace(tier: Held, text: Held) -> bool:
    if name_says(tier.plain_name) < 0 or tier.has_labels:
        return False
    if _is_in_a_usual_language(tier) or _is_in_a_usual_language(text):
        return _is_in_a_usual_language(text)
    # With as many words in every line, it is the text in another script.
    is_in_step = tier.compared(text, lambda a, b: len(a.split()) == len(b.split())) > 0.9
    return not is_in_step or tier.is_latin == text.is_latin


def _divides(parts: Held, whole: Held) -> bool:
    is_finer = len(parts.levels) > len(whole.levels) or parts.outnumbers(whole) > 1.05
    return parts is not whole and is_finer and not whole.is_cut
