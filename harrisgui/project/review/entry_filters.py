"""Which entries the user wants, by where they come from and what they hold."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.records import is_as_imported
from harrisgui.lexicon.storage.originals import DICTIONARY, LIFT, TOOLBOX, is_imported
from harrisgui.project.store.origins import Origins
from harrisgui.runtime.errors import HarrisError

# An origin is one of these, or an imported file's name, which has no slash.
OWN, CHANGED = "/own", "/changed"
ORIGINS = {OWN: "Worked on here", CHANGED: "New or changed in the dictionary"}
PERIODS = {"today": "Changed today", "week": "Changed in 7 days", "month": "Changed in 30 days"}
_DAYS = {"today": 1, "week": 7, "month": 30}
# `Entry.more` is searched as text, since parsing 200,000 would take seconds.
_GLOSS, _DEFINITION = f'"{Question.SENSE_GLOSS}', f'"{Question.DEFINITION}'


@dataclass(frozen=True, kw_only=True)
class EntryFilter:
    """An empty field sets no limit."""

    origin: str = ""
    reviewer: str = ""  # who changed it last
    since: str = ""  # a day, or one of PERIODS
    tags: tuple[str, ...] = ()  # it has them all
    without_tags: tuple[str, ...] = ()
    morph_type: str = ""
    terms_only: bool = False
    without_gloss: bool = False  # or definition, in any sense or language

    def keep(
        self, entries: Iterable[Entry], lexicon: Lexicon, origins: Callable[[], Origins]
    ) -> list[Entry]:
        kept = self._from_the_origin(entries, lexicon, origins()) if self.origin else list(entries)
        if self.reviewer:
            kept = [each for each in kept if each.reviewer == self.reviewer]
        if self.since:
            earliest = first_moment(self.since)
            kept = [each for each in kept if each.time >= earliest]
        if self.morph_type:
            kept = [each for each in kept if each.morph_type == self.morph_type]
        for question in [Question.TAG + tag for tag in self.tags] + [
            Question.TERM
        ] * self.terms_only:
            kept = _affirming(kept, question, True)
        for tag in self.without_tags:
            kept = _affirming(kept, Question.TAG + tag, False)
        if self.without_gloss:
            kept = [e for e in kept if not (e.gloss or _GLOSS in e.more or _DEFINITION in e.more)]
        return kept

    def in_words(self) -> Iterator[str]:
        if self.origin:
            yield ORIGINS.get(self.origin, "").lower() or f"from {self.origin}"
        if self.reviewer:
            yield f"last changed by {self.reviewer}"
        if self.since:
            yield PERIODS.get(self.since, f"changed since {self.since}").lower()
        yield from (f"tagged “{tag}”" for tag in self.tags)
        yield from (f"not tagged “{tag}”" for tag in self.without_tags)
        yield from [f"of the kind {self.morph_type}"] * bool(self.morph_type)
        yield from ["terms"] * self.terms_only + ["with no gloss"] * self.without_gloss

    def _from_the_origin(
        self, entries: Iterable[Entry], lexicon: Lexicon, origins: Origins
    ) -> list[Entry]:
        if self.origin != CHANGED:
            ids = origins.own if self.origin == OWN else origins.files.get(self.origin, ())
            return [each for each in entries if each.id in ids]
        books = dictionaries_in(lexicon)
        # To compare each with its original is slow, and only these can differ.
        touched = set(origins.own).union(*(v for k, v in origins.files.items() if k not in books))

        def is_unchanged(entry: Entry) -> bool:
            if entry.id not in touched and not entry.classes:
                return True
            return any(is_as_imported(entry, lexicon, format) for format in (LIFT, TOOLBOX))

        return [
            each for each in entries if not (each.more and is_imported(each) and is_unchanged(each))
        ]


def dictionaries_in(lexicon: Lexicon) -> set[str]:
    """The names of the LIFT and Toolbox files that have been imported."""
    return {each.key for each, said in lexicon.answers.items() if said and each.kind == DICTIONARY}


def first_moment(since: str) -> str:
    """Of the user's day, written as the log writes times."""
    try:
        days = _DAYS.get(since)
        day = date.today() - timedelta(days - 1) if days else date.fromisoformat(since)
        return datetime.combine(day, time()).astimezone(UTC).isoformat(timespec="seconds")
    except (ValueError, OverflowError, OSError):
        raise HarrisError(
            f"“{since}” is neither a day, such as 2025-03-31, nor one of {', '.join(PERIODS)}"
        ) from None


def _affirming(entries: list[Entry], question: str, is_wanted: bool) -> list[Entry]:
    said = f"{json.dumps(question, ensure_ascii=False)}: true"
    first, later = "{" + said, ", " + said
    return [each for each in entries if (later in each.more or first in each.more) is is_wanted]
