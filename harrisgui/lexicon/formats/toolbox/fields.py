"""The fields that we add to a Toolbox file."""

from collections.abc import Iterator, Mapping

from harrisgui.lexicon.formats.toolbox.reading import ENDINGS, Line
from harrisgui.lexicon.model.articles import Example, Sense

Field = tuple[str, str]


def line(marker: str, value: str) -> Line:
    return Line(marker, value, f"\\{marker} {value}".rstrip() + "\n")


def marker_for(role: str, language: str, renamed: Mapping[str, str]) -> str:
    """`role` is `g` or `d`. A language for which MDF has no letter is named by its tag."""
    language = next((tag for tag, ours in renamed.items() if ours == language), language)
    return role + ENDINGS.get(language, f"_{language}")


def meanings(sense: Sense, renamed: Mapping[str, str]) -> Iterator[Field]:
    for role, texts in (("g", sense.glosses), ("d", sense.definitions)):
        yield from ((marker_for(role, tag, renamed), text) for tag, text in texts.items())
    for each in sense.examples:
        yield from example(each)


def example(own: Example) -> list[Field]:
    cited = [("rf", own.source)] * bool(own.source)
    return [*cited, ("xv", own.text), *[("xe", own.translation)] * bool(own.translation)]
