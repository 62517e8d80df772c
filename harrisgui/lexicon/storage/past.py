"""The lexicon as it was after earlier steps of the log."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from harrisgui.lexicon.model.decisions import Subject
from harrisgui.lexicon.model.entries import Revision, Update
from harrisgui.lexicon.storage.project_file import ProjectFile, in_memory
from harrisgui.lexicon.storage.replay import replay
from harrisgui.lexicon.storage.schema import add_rows
from harrisgui.lexicon.storage.updates import update_since

if TYPE_CHECKING:
    from sqlite_utils import Database


class Past:
    """Goes back through a copy of the log. Steps that were undone never happened."""

    def __init__(self, copy: Database) -> None:
        self._db = copy
        in_force = "SELECT id FROM steps_in_force WHERE action = 'decide' ORDER BY clock, id"
        self._steps = [step for (step,) in copy.execute(in_force)]
        self._events: dict[str, list[tuple[Subject, str]]] = defaultdict(list)
        events = copy.execute("SELECT step, kind, subject, question FROM events")
        for step, kind, key, question in events:
            self._events[step].append((Subject(kind, key), question))
        self._kept = len(self._steps)

    def decided(self, questions: Collection[str]) -> dict[int, int]:
        """After how many steps how many subjects had been asked these questions, at each rise."""
        seen: set[Subject] = set()
        counts = {0: 0}
        for done, step in enumerate(self._steps, 1):
            asked = [
                subject
                for subject, question in self._events[step]
                if "".join(question.partition(":")[:2]) in questions
            ]
            if asked:
                seen.update(asked)
                counts[done] = len(seen)
        return counts

    def after(self, steps: int) -> Update:
        """The whole lexicon. Each call must go further back than the last."""
        later, self._kept = self._steps[steps : self._kept], steps
        (clock,) = self._db.execute("SELECT max(clock) + 1 FROM steps").fetchone()
        rows = ((f"undo {step}", "undo", step, "", "", "", clock, None) for step in later)
        add_rows(self._db, "steps", rows)
        if later:
            replay(self._db, {subject for step in later for subject, _ in self._events[step]})
        return update_since(self._db, Revision())


@contextmanager
def past_of(file: ProjectFile) -> Iterator[Past]:
    """The file is held only while it is copied."""
    with ExitStack() as copies:
        with file.reading() as db:
            copy = copies.enter_context(in_memory(db))
        yield Past(copy)
