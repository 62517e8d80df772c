"""What a check finds, and the user's word that it is meant."""

import json
from collections.abc import Callable, Sequence
from enum import StrEnum
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.lexicon.model.decisions import Question, Step, Subject
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

CHECK = "check"  # the kind of subject


class Kind(StrEnum):
    LABEL = "rare label"
    TWO_WAYS = "rare analysis"
    DUPLICATE = "duplicate entry"
    UNUSED = "unused sense"
    LINE = "cut word"
    UNLIKELY = "unlikely answer"


class Slip(NamedTuple):
    kind: Kind
    form: str
    now: str
    mended: str
    reason: str
    weight: float  # from 0 to 1. It ranks the kinds together, and is no probability.
    places: Sequence[Extent]
    about: tuple[str, ...]  # names it in every copy of the project, whatever the counts become
    mend: Callable[[Draft], Step]

    @property
    def subject(self) -> Subject:
        return Subject(CHECK, json.dumps([self.kind, *self.about], ensure_ascii=False))

    @property
    def detail(self) -> str:
        return f"{self.now} → {self.mended}: {self.reason}"

    def is_meant(self, lexicon: Lexicon) -> bool:
        return bool(lexicon.value(self.subject, Question.MEANT))


def times(count: int) -> str:
    return {0: "never", 1: "once", 2: "twice"}.get(count, f"{count:,} times")


def share(evidence: float, half: float) -> float:
    """Rises from 0 to 1, and is 0.5 at `half`."""
    return evidence / (evidence + half)


def as_it_is(draft: Draft, entry: Entry) -> Entry:
    """An earlier mend may have changed it since the checks ran."""
    if not (now := draft.lexicon.entries.get(entry.id)):
        raise HarrisError(f"the lexicon no longer has the entry {named([entry.form])}")
    return now


def mark_meant(project: Project, slips: Sequence[Slip], is_meant: bool = True) -> Step:
    draft, what = Draft(project), named([each.form for each in slips], "checks")
    for slip in slips:
        draft.answer_about(slip.subject, Question.MEANT, is_meant or None)
    return draft.step(f"mark {what} as meant" if is_meant else f"check {what} again")
