"""What the formats of glossed examples share: a line of morphs over a line of glosses."""

from collections.abc import Mapping, Sequence

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.interlinear.leipzig import Misaligned
from harrisgui.corpus.readers.content import Content, text_of
from harrisgui.corpus.readers.glossed.tiers import told_problems, words_of
from harrisgui.corpus.readers.lines import gathered
from harrisgui.corpus.readers.roles import NOTHING, TEXT

Example = tuple[Sentence, str, Mapping[str, Sequence[str]]]  # its place, and its words by role


def content_of_examples(
    texts: Sequence[tuple[GlossedText, Sequence[Example]]],
    tiers: dict[str, bool] | None = None,
    warnings: Sequence[str] = (),
) -> Content:
    """Each text comes without its sentences, and with the examples that become them."""
    said = [
        (text, lines)
        for text, own in texts
        if (lines := [(line, each) for each in own if (line := text_of([each[0].text]))])
    ]

    def glossed() -> list[GlossedText]:
        return [
            gathered(text._replace(sentences=tuple(_sentence(*each) for each in own)))
            for text, own in said
        ]

    documents = [(text.title, "\n".join(line for line, _ in own)) for text, own in said]
    return Content(documents, tiers or {}, warnings, glossed)


def _sentence(text: str, example: Example) -> Sentence:
    sentence, where, tiers = example
    lines = {
        role: " ".join(".".join(each.split()) or NOTHING for each in own)
        for role, own in tiers.items()
        if any(own)
    }
    problems: list[str] = []
    try:
        words = words_of({TEXT: text, **lines}, problems)
    except Misaligned as error:
        words, problems = [], [str(error)]
    return sentence._replace(text=text, words=tuple(words), problem=told_problems(where, problems))
