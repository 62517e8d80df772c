"""`--document` and `--speaker`, which choose lines."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import click

from harrisgui.cli.source import options, text
from harrisgui.project.analyses.glosses.steps import with_own_glosses
from harrisgui.project.analyses.texts.chosen import CHOSEN, scope_named
from harrisgui.project.store.results import Inputs

_Inputs = TypeVar("_Inputs", bound=Inputs)

scope_options = options(
    click.option(
        "--document",
        "documents",
        metavar="PATTERN",
        type=text,
        multiple=True,
        help="Only these texts: a name, a part of one, or one with *; may be repeated.",
    ),
    click.option(
        "--speaker",
        "speakers",
        metavar="NAME",
        type=text,
        multiple=True,
        help="Only this speaker's lines; may be repeated.",
    ),
)


def with_line_details(inputs: _Inputs) -> _Inputs:
    """Files that are in no project count with their speakers, translations and glosses."""
    documents = inputs.corpus.documents
    if not any(each.glossed for each in documents):
        return inputs
    return replace(inputs, lexicon=with_own_glosses(documents))


def within(inputs: _Inputs, documents: Sequence[str], speakers: Sequence[str]) -> _Inputs:
    if not (documents or speakers):
        return inputs
    detailed = with_line_details(inputs) if speakers else inputs
    scope = scope_named(detailed, documents, speakers)
    # The analyses stay what they are without a choice, which a file's glosses would change.
    return replace(
        inputs, scope=scope, given={CHOSEN: replace(detailed, scope=scope).result(CHOSEN)}
    )
