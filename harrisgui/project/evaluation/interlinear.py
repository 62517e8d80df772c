"""An interlinear text as a gold standard of words, morphs and glosses."""

from collections.abc import Iterator, Mapping

from harrisgui.corpus.interlinear.glossed import GlossedFile, Sentence, located
from harrisgui.corpus.readers.formats.treebank import GoldSentence, GoldToken
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.glosses.shapes import is_close, shapes_of
from harrisgui.project.evaluation.items import commonest_by_word
from harrisgui.project.evaluation.sides import Parts
from harrisgui.runtime.patterns import pattern_of

_BETWEEN_WORDS = pattern_of(r"\w+|([^\w\s])\1*")


def gold_sentences(file: GlossedFile) -> list[GoldSentence]:
    """A sentence whose words are not known, as when its tiers do not line up, is left out."""
    numbered = enumerate(file.sentences, 1)
    return [GoldSentence(number, list(_tokens(each))) for number, each in numbered if each.words]


def _tokens(sentence: Sentence) -> Iterator[GoldToken]:
    text, reached = sentence.text, 0
    for (start, end), word in located(sentence.words, text):
        yield from (
            GoldToken(each[0], ()) for each in _BETWEEN_WORDS.finditer(text, reached, start)
        )
        yield GoldToken(text[start:end], (), analysis=None if word.is_guess else word.analysis)
        reached = end
    yield from (GoldToken(each[0], ()) for each in _BETWEEN_WORDS.finditer(text, reached))


def morphs_by_word(tokens: Tokens, gold: Mapping[int, GoldToken]) -> tuple[dict[str, Parts], int]:
    """With the number of words whose morphs are spelt too differently."""
    analysed, unlike = list[tuple[int, Parts]](), set[str]()
    for at, each in gold.items():
        if each.analysis and (morphs := each.analysis.morphs):
            form = tokens.forms[tokens.types[at]]
            if len(morphs) == 1 or is_close(form, morphs):
                analysed.append((at, tuple(filter(None, shapes_of(form, morphs)))))
            else:
                unlike.add(form)
    words = commonest_by_word(tokens, analysed)
    return words, len(unlike - words.keys())
