"""Words as the glosser knows them: by a key, and with the punctuation that follows."""

from collections.abc import Callable, Sequence

from harrisgui.corpus.interlinear.glossed import Analysis, Extent, Sentence, Word, located
from harrisgui.engine.glosses.context import WordContext

Key = Callable[[str], str]


def lesson_in(word: Word) -> Analysis | None:
    """Nothing is learnt from a guess, or from a word that is yet to be glossed."""
    is_known = word.analysis and word.analysis.is_glossed and not word.is_guess
    return word.analysis if is_known else None


def contexts_in(text: str, words: Sequence[tuple[Extent, Word]], key: Key) -> list[WordContext]:
    following = [*(start for (start, _), _ in words[1:]), len(text)]
    return [
        WordContext(
            key(word.form), text[end:then].strip()[:2] or "$" * (then == len(text)), lesson_in(word)
        )
        for ((_, end), word), then in zip(words, following, strict=False)
    ]


def contexts_of(sentence: Sentence, key: Key) -> list[WordContext]:
    return contexts_in(sentence.text, located(sentence.words, sentence.text), key)
