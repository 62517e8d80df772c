"""The annotations that we put under an utterance, in a new ELAN file or in the user's own. Their
tiers are named as ELAN names those of a FieldWorks text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence, Word
from harrisgui.corpus.readers.roles import APPROVED, GUESS
from harrisgui.lexicon.formats.interlinear.columns import words_and_marks

WORD, MORPH, ITEM = "harrisgui-word", "harrisgui-morph", "harrisgui-item"
_SUBDIVISION, _ASSOCIATION = "Symbolic_Subdivision", "Symbolic_Association"
TYPES = {WORD: _SUBDIVISION, MORPH: _SUBDIVISION, ITEM: _ASSOCIATION}
CONSTRAINTS = {_SUBDIVISION: "Parts, in order", _ASSOCIATION: "One to one"}
STATUS_TIER = "word-status"


class Dependent(NamedTuple):
    """An annotation with no time of its own."""

    tier: str  # the end of its name, such as morph-gls-en
    type: str
    value: str
    below: Sequence["Dependent"] = ()


def items_of(level: str, values: Mapping[str, str]) -> list[Dependent]:
    return [Dependent(f"{level}-{name}", ITEM, value) for name, value in values.items() if value]


def words_of(sentence: Sentence, text: GlossedText) -> Iterator[Dependent]:
    """With the punctuation, so that they spell the whole sentence."""
    tier = f"word-txt-{text.language}"
    for each in words_and_marks(sentence):
        if isinstance(each, Word):
            yield Dependent(tier, WORD, each.form, list(_analysis_of(each, text)))
        else:
            yield Dependent(tier, WORD, each)


def _analysis_of(word: Word, text: GlossedText) -> Iterator[Dependent]:
    if not (analysis := word.analysis):
        return
    language = text.gloss_language
    yield from items_of(
        "word", {f"gls-{language}": analysis.gloss, f"pos-{language}": analysis.pos}
    )
    yield Dependent(STATUS_TIER, ITEM, GUESS if word.is_guess else APPROVED)
    for morph in analysis.written:
        items = {f"gls-{language}": morph.gloss, f"cf-{text.language}": morph.lexeme}
        items |= {f"msa-{language}": morph.pos, "type": morph.type}
        yield Dependent(f"morph-txt-{text.language}", MORPH, morph.form, items_of("morph", items))
