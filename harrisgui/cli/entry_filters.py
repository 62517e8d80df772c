"""The options of `export` that stand for the Lexicon tab's filters."""

from collections.abc import Callable, Collection
from typing import Any

import click

from harrisgui.cli.output import notify
from harrisgui.lexicon.model.articles import tidy
from harrisgui.lexicon.model.tags import tags_among
from harrisgui.project.review.entry_filters import OWN, first_moment
from harrisgui.project.store.origins import HERE, Origins
from harrisgui.project.store.project import Project

_OPTIONS = (
    click.option("--tag", "tags", multiple=True, help="Only entries with this tag."),
    click.option("--without-tag", "without_tags", multiple=True, help="Only those without it."),
    click.option("--origin", default="", help=f"“{HERE}”, or the name of an imported file."),
    click.option("--changed-by", "reviewer", default="", help="Who changed the entry last."),
    click.option("--since", default="", help="Changed since a day, or: today, week, month."),
    click.option("--without-gloss", is_flag=True, help="Only those with no gloss or definition."),
)


def filter_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def filter_fields(project: Project, origin: str, **fields: Any) -> dict[str, Any]:
    """Those of an `EntryFilter`. A name that no entry has is told of, since it may be a slip."""
    entries = project.lexicon.entries.values()
    for name in ("tags", "without_tags"):
        fields[name] = tuple(map(tidy, fields[name]))
        for tag in fields[name]:
            _mention("tag", tag, tags_among(entries))
    if reviewer := fields["reviewer"]:
        _mention("reviewer", reviewer, sorted({each.reviewer for each in entries}))
    if origin:
        _mention("origin", origin, [HERE, *Origins().updated(project).files])
    if fields["since"]:
        first_moment(fields["since"])  # refuses a bad one before the wait
    return fields | {"origin": OWN if origin == HERE else origin}


def _mention(what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        others = f"; there are {', '.join(known)}" if known else ""
        notify(f"no entry has the {what} “{name}”{others}")
