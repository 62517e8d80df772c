"""Why a piece of a word is taken for a morph, in the user's terms."""

from collections.abc import Sequence

from harrisgui.corpus.text import fold
from harrisgui.corpus.writing.scripts import runs_right_to_left
from harrisgui.engine.analogy.inventory import is_morph
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.project.analyses.morphs.analysis import Factorized
from harrisgui.project.review.morphs import written


def reasons_for(factorized: Factorized, word: str, pieces: Sequence[str]) -> list[str]:
    """A sentence for each morph. The word is no evidence for itself."""
    own, lessons = fold(word), factorized.lessons
    yours = [each for form, each in lessons.analysed.items() if form != own]
    proposed = [fold(each) for each in factorized.pieces_of(word)]
    sentences = []
    for at, morph in enumerate(factorized.inventory.typed(pieces)):
        if not is_morph(morph.form):
            continue
        clauses = [_among_yours(morph, at, len(pieces), yours), _in_lexicon(factorized, morph)]
        is_free = morph.type == "stem" and morph.form in factorized.analysis.free
        if is_free and len(pieces) > 1 and not any(clauses):
            clauses.append("is a word by itself")
        others = factorized.inventory.counts[morph.form] - proposed.count(morph.form)
        if not any(clauses) or (others > 0 and not clauses[0]):
            clauses.append(f"is found in {_other_words(others)}")
        *first, last = filter(None, clauses)
        sentences.append(f"{_isolated(morph)} {', '.join(first)}{' and ' * bool(first)}{last}")
    return sentences


def _isolated(morph: Morph) -> str:
    """In an English sentence, the hyphen of an Arabic affix would jump to its other end."""
    return f"\u2067{written(morph)}\u2069" if runs_right_to_left(morph.form) else written(morph)


def _among_yours(morph: Morph, at: int, size: int, yours: Sequence[Sequence[str]]) -> str:
    holders = [each for each in yours if morph.form in each]
    for verb, place, applies in (("begins", 0, at == 0), ("ends", -1, at == size - 1)):
        count = sum(len(each) > 1 and each[place] == morph.form for each in holders)
        if applies and count and morph.type != "stem":
            return f"{verb} {count:,} of your words"
    return f"is in {len(holders):,} of your words" if holders else ""


def _in_lexicon(factorized: Factorized, morph: Morph) -> str:
    lessons = factorized.lessons
    if morph in lessons.accepted:
        return f"is a {morph.type} in your lexicon"
    if morph in lessons.rejected:
        return "was rejected by you"
    return (
        "is a word in your lexicon" if morph.type == "stem" and morph.form in lessons.words else ""
    )


def _other_words(count: int) -> str:
    return "no other word" if count < 1 else f"{count:,} other word{'s' * (count > 1)}"
