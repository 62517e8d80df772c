"""An open project, as immutable snapshots: every write or refresh returns the next one."""

import getpass
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from sqlite_utils import Database

from harrisgui import limits
from harrisgui.corpus.readers.sources import PROJECT_SUFFIX
from harrisgui.corpus.text import Corpus, Document, fold
from harrisgui.errors import HarrisError
from harrisgui.lexicon import log
from harrisgui.lexicon.decisions import SETTINGS, Step, Subject
from harrisgui.lexicon.entries import Lexicon
from harrisgui.lexicon.log import HistoryItem, LoggedStep
from harrisgui.lexicon.merge import Agreement, merge
from harrisgui.lexicon.project_file import (
    PATIENCE,
    ProjectFile,
    add_documents,
    is_database,
    last_document,
    opened_copy,
    read_documents,
)
from harrisgui.project.store.settings import Settings, settings_of, settings_step


def is_project(path: Path) -> bool:
    """Whether a path is meant as a project, sound or not, rather than as a corpus."""
    return path.suffix.lower() == PROJECT_SUFFIX or is_database(path)


def default_reviewer() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # an account with no name
        return "reviewer"


@dataclass(frozen=True)
class Project:
    file: ProjectFile
    reviewer: str
    corpus: Corpus
    lexicon: Lexicon
    settings: Settings
    undoable: LoggedStep | None = None
    redoable: LoggedStep | None = None

    @classmethod
    def create(
        cls, path: Path, documents: Iterable[Document], settings: Settings, reviewer: str = ""
    ) -> "Project":
        reviewer = reviewer or default_reviewer()
        ProjectFile.create(path, documents, settings_step(settings), reviewer)
        return cls.open(path, reviewer)

    @classmethod
    def open(cls, path: Path, reviewer: str = "") -> "Project":
        with ProjectFile.opening(path) as file, file.reading() as db:
            corpus = Corpus(read_documents(db))
            blank = cls(file, reviewer or default_reviewer(), corpus, Lexicon(), Settings())
            return blank._caught_up(db)

    @property
    def name(self) -> str:
        return self.file.path.stem

    def decide(self, step: Step, patience: float = PATIENCE) -> "Project":
        """The step is on the disk when this returns."""
        if not step.decisions:
            return self
        with self.file.writing(patience) as db:
            log.append(db, step, self.reviewer)
            return self._caught_up(db)

    def reverse(self, action: str, patience: float = PATIENCE) -> "Project":
        """`undo` or `redo` the step that this snapshot names, unless another window just has."""
        named = self.undoable if action == "undo" else self.redoable
        with self.file.writing(patience) as db:
            if named and named == log.next_to_reverse(db, action, self.reviewer):
                log.reverse(db, action, named, self.reviewer)
            return self._caught_up(db)

    def refreshed(self, patience: float = PATIENCE) -> "Project":
        """With what other windows and commands have decided; `self` if that is nothing."""
        with self.file.reading(patience) as db:
            return self if log.revision(db) == self.lexicon.revision else self._caught_up(db)

    def reviewed_by(self, reviewer: str) -> "Project":
        with self.file.reading() as db:
            return replace(self, reviewer=reviewer)._caught_up(db)

    def with_documents(
        self, documents: Iterable[Document], patience: float = PATIENCE
    ) -> "Project":
        """Those that it has already, by name and text, are left out."""
        with self.file.writing(patience) as db:
            corpus = self._caught_up(db).corpus
            known = {(each.name, each.text) for each in corpus.documents}
            if new := [each for each in documents if (each.name, each.text) not in known]:
                if (
                    len(corpus.text) + sum(len(each.text) for each in new)
                    > limits.CORPUS_CHARACTERS
                ):
                    raise HarrisError(
                        "the corpus would be over the limit of "
                        f"{limits.CORPUS_CHARACTERS:,} characters"
                    )
                add_documents(db, new)
                log.append(
                    db, Step(f"add {len(new):,} documents", []), self.reviewer, action="setup"
                )
            return self._caught_up(db)

    def merge(self, other: Path, patience: float = PATIENCE) -> tuple["Project", Agreement]:
        """Take in the decisions of a colleague's copy, which is left as it is."""
        with opened_copy(other) as theirs, self.file.writing(patience) as db:
            agreement = merge(db, theirs, other)
            return self._caught_up(db), agreement

    def history(self, subject: Subject) -> list[HistoryItem]:
        with self.file.reading() as db:
            return log.history(db, subject)

    def _caught_up(self, db: Database) -> "Project":
        corpus = self.corpus
        if last_document(db) != corpus.documents[-1].id:  # they are only ever added to
            corpus = Corpus(read_documents(db))
        changes = log.changes_since(db, self.lexicon.revision)
        lexicon, settings = self.lexicon.with_changes(changes), self.settings
        if SETTINGS in changes.answers:
            settings = settings_of(lexicon)
            if settings.orthography.fold_case != self.settings.orthography.fold_case:
                lexicon = lexicon.keyed_by(fold if settings.orthography.fold_case else str)
        undoable, redoable = (
            log.next_to_reverse(db, action, self.reviewer) for action in ("undo", "redo")
        )
        return replace(
            self,
            corpus=corpus,
            lexicon=lexicon,
            settings=settings,
            undoable=undoable,
            redoable=redoable,
        )
