"""Which fields the entry pane has for an entry, and the edit that typing in each one makes."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from harrisgui.corpus.readers.roles import NATIONAL, REGIONAL
from harrisgui.lexicon.model.articles import MAIN, Article, Sense, joined
from harrisgui.lexicon.model.entries import Entry
from harrisgui.project.review import senses
from harrisgui.project.review.editing import edit_entry
from harrisgui.views.tabs.lexicon.fields import Content, Edit

Place = tuple[str, str | int]  # a kind of field, and its language or number


def of_column(column: str) -> Callable[[str], Edit]:
    return lambda text: partial(edit_entry, column=column, text=text)


def of_article(what: str, change: senses.Change) -> Edit:
    return partial(senses.edit_article, what=what, change=change)


def _typed(name: str, change: Callable[[str], senses.Change]) -> Callable[[str], Edit]:
    return lambda text: of_article(
        f"{'change' if text.strip() else 'clear'} {name} of {{}}", change(text)
    )


def entry_contents(entry: Entry, article: Article) -> dict[str, Content]:
    fields = {
        "form": ("Form", entry.form, ""),
        "citation": ("Citation form", article.citation, "if another"),
        "pronunciation": ("Pronunciation", article.pronunciation, "—"),
        "variants": ("Variants", joined(article.variants), "with ; between them"),
        "note": ("Note", entry.note, "—"),
    }
    return {
        column: Content(title, text, of_column(column), hint, column != "note")
        for column, (title, text, hint) in fields.items()
    }


def sense_contents(
    sense: Sense, main: str, languages: Sequence[str], usual_example: str
) -> Iterator[tuple[Place, Content]]:
    """`languages` are those that every sense has a gloss field for, beside the `main` one."""
    key = sense.key

    def titled(title: str, language: str) -> str:
        tag = (language or main).replace(NATIONAL, "nat.").replace(REGIONAL, "reg.")
        return f"{title}  {tag}" if tag else title

    edit = _typed("the part of speech", partial(senses.with_pos, key))
    yield ("pos", ""), Content("Part of speech", sense.pos, edit, "—")
    for tag in dict.fromkeys([MAIN, *(each for each in languages if each != main), *sense.glosses]):
        edit = _typed("a gloss", partial(senses.with_gloss, key, tag))
        yield ("gloss", tag), Content(titled("Gloss", tag), sense.glosses.get(tag, ""), edit, "—")
    for tag in dict.fromkeys([MAIN, *sense.definitions]):
        edit = _typed("a definition", partial(senses.with_definition, key, tag))
        text = sense.definitions.get(tag, "")
        yield ("definition", tag), Content(titled("Definition", tag), text, edit, "—")
    for place, each in enumerate(sense.examples):
        edit = _typed("an example", partial(senses.with_example, key, each.key))
        yield ("example", place), Content("Example", each.text, edit, "", True)
        edit = _typed("a translation", partial(senses.with_translation, key, each.key))
        yield ("translation", place), Content("Translation", each.translation, edit, "—")
    edit = _typed("the examples", partial(senses.with_example, key, None))
    hint = usual_example or ("another" if sense.examples else "—")
    yield ("example", len(sense.examples)), Content("Example", "", edit, hint, bool(usual_example))
