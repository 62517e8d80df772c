"""A dictionary's entries are lexemes and affixes, and not the word forms that are made of them."""

from collections.abc import Collection, Mapping, Sequence

from harrisgui.corpus.interlinear.glossed import Analysis
from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.headwords import headword_of
from harrisgui.lexicon.model.morph_types import WORD, bare
from harrisgui.lexicon.storage.originals import is_imported

Analyses = Mapping[str, tuple[str, Analysis]]  # by folded form
_CHOSEN_AS = (Question.TERM, Question.HEADS, Question.PART, Question.STEM)


def lexemes_among(entries: Sequence[Entry], analyses: Analyses) -> tuple[list[Entry], set[str]]:
    """Without the words that are only cut into morphs, as long as their stems are there; and the
    morphs of all the cut words."""
    cut = {each.id: pieces for each in entries if len(pieces := _morphs_of(each, analyses)) > 1}
    if not cut:
        return list(entries), set()
    stems = set[str]()
    for each in (each for each in entries if each.morph_type in (WORD, "stem")):
        variants = article_of(each).variants if Question.VARIANT in each.more else ()
        stems.update(map(fold, (each.form, *variants)))
    kept = [e for e in entries if stems.isdisjoint(cut.get(e.id, ())) or _is_lexeme(e)]
    return kept, {piece for pieces in cut.values() for piece in pieces}


def without_inflected(entries: Sequence[Entry], lexicon: Lexicon) -> tuple[list[Entry], set[str]]:
    """Without the words that are only forms of a headword that is there; and those headwords."""
    present, kept, headwords = {each.id for each in entries}, [], set[str]()
    for entry in entries:
        headword = headword_of(entry, lexicon) if Question.HEADWORD in entry.more else None
        if (
            headword
            and headword.id != entry.id
            and headword.id in present
            and not _is_lexeme(entry)
        ):
            headwords.add(fold(bare(headword.form)))
        else:
            kept.append(entry)
    return kept, headwords


def _morphs_of(entry: Entry, analyses: Analyses) -> list[str]:
    """As the word was cut, or else as it was glossed, if that gave it an affix."""
    if entry.morph_type != WORD:
        return []
    if entry.morphs or not analyses:
        return list(map(fold, entry.parsed("morphs") or ()))
    _, analysis = analyses.get(fold(entry.form), ("", Analysis()))
    if not analysis.is_glossed or all(each.is_stem for each in analysis.morphs):
        return []
    return [fold(each.bare) for each in analysis.morphs]


def is_among(entry: Entry, morphs: Collection[str]) -> bool:
    return fold(bare(entry.form)) in morphs


def _is_lexeme(entry: Entry) -> bool:
    """The user has described it, or has made it a compound, a term, a headword or a part."""
    if entry.note or is_imported(entry) or entry.parsed("split") or " " in entry.form:
        return True
    article = article_of(entry)
    has_meaning = any(each.gloss or each.examples for each in article.senses)
    is_described = has_meaning or article.citation or article.pronunciation or article.variants
    return bool(is_described) or any(map(entry.answer, _CHOSEN_AS))
