"""An open project, as immutable snapshots: every write or refresh returns the next one."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from harrisgui.corpus.readers.source_files import PROJECT_SUFFIX
from harrisgui.corpus.text import Corpus, Document
from harrisgui.lexicon.model.decisions import SETTINGS, Question, Reviewer, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.glossed_files import keeping_glossed
from harrisgui.lexicon.storage import log
from harrisgui.lexicon.storage.documents import add_documents, last_document, read_documents
from harrisgui.lexicon.storage.journal import Journal
from harrisgui.lexicon.storage.log import HistoryItem, LoggedStep
from harrisgui.lexicon.storage.merge import Agreement, merge
from harrisgui.lexicon.storage.originals import (
    DICTIONARY,
    Frame,
    Original,
    read_frames,
    read_originals,
)
from harrisgui.lexicon.storage.project_file import PATIENCE, ProjectFile, opened_copy
from harrisgui.lexicon.storage.updates import update_since
from harrisgui.project.store.backups import back_up, journal_path
from harrisgui.project.store.reviewers import reviewer_named
from harrisgui.project.store.settings import Settings, settings_of, settings_step
from harrisgui.project.store.treebanks import keeping_treebanks
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import is_database, unused_path, user_folder

if TYPE_CHECKING:
    from sqlite_utils import Database


def is_project(path: Path) -> bool:
    """Whether a path is meant as a project, sound or not, rather than as a corpus."""
    return path.suffix.lower() == PROJECT_SUFFIX or is_database(path)


def unused_project_path(name: str) -> Path:
    return unused_path(user_folder("data"), name, PROJECT_SUFFIX)


@dataclass(frozen=True)
class Project:
    file: ProjectFile
    journal: Journal
    reviewer: Reviewer
    corpus: Corpus
    lexicon: Lexicon
    settings: Settings
    undoable: LoggedStep | None = None
    redoable: LoggedStep | None = None
    lost: int = 0  # steps that the file once had, and that only the journal has now

    @classmethod
    def create(
        cls, path: Path, documents: Iterable[Document], settings: Settings, reviewer: str = ""
    ) -> Project:
        """A failure leaves no file."""
        documents, setup = list(documents), settings_step(settings)
        kept = [*keeping_treebanks(documents), *keeping_glossed(documents, Lexicon())]
        setup = replace(setup, decisions=[*setup.decisions, *kept])
        ProjectFile.create(path, documents, setup, reviewer_named(reviewer))
        try:
            return cls.open(path, reviewer)
        except BaseException:
            path.unlink(missing_ok=True)
            raise

    @classmethod
    def open(cls, path: Path, reviewer: str = "") -> Project:
        """With no name, the reviewer is the person at this computer."""
        with ProjectFile.opening(path) as file, file.reading() as db:
            journal, corpus = Journal(journal_path(file)), Corpus(read_documents(db))
            blank = cls(file, journal, reviewer_named(reviewer), corpus, Lexicon(), Settings())
            return blank._updated(db)

    @property
    def name(self) -> str:
        return self.file.path.stem

    def decide(self, step: Step, patience: float = PATIENCE) -> Project:
        """The step is on the disk when this returns."""
        if not step.decisions:
            return self
        with self._writing(patience) as db:
            log.append(db, step, self.reviewer)
            return self._updated(db)

    def reverse(self, action: str, patience: float = PATIENCE) -> Project:
        """`undo` or `redo` the step that this snapshot names, unless another window just has."""
        named = self.undoable if action == "undo" else self.redoable
        with self._writing(patience) as db:
            if named and named == log.next_to_reverse(db, action, self.reviewer):
                log.reverse(db, action, named, self.reviewer)
            return self._updated(db)

    def refreshed(self, patience: float = PATIENCE) -> Project:
        """With what other windows and commands have decided; `self` if that is nothing."""
        with self.file.reading(patience) as db:
            self.journal.keep(self.journal.news_of(db))
            lost = self.journal.missing_from(db) if self.lost else 0
            if (log.revision(db), lost) == (self.lexicon.revision, self.lost):
                return self
            return self._updated(db)

    def reviewed_by(self, name: str = "") -> Project:
        with self.file.reading() as db:
            return replace(self, reviewer=reviewer_named(name))._updated(db)

    def with_documents(self, documents: Iterable[Document], patience: float = PATIENCE) -> Project:
        """Those that it has already, by name and text, are left out."""
        with self._writing(patience) as db:
            corpus = (now := self._updated(db)).corpus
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
                kept = [*keeping_treebanks(new), *keeping_glossed(new, now.lexicon)]
                step = Step(f"add {len(new):,} documents", kept)
                log.append(db, step, self.reviewer, action="setup")
            return self._updated(db)

    def merge(self, other: Path, patience: float = PATIENCE) -> tuple[Project, Agreement]:
        """Take in the decisions of a colleague's copy, which is left as it is."""
        with opened_copy(other) as theirs:
            try:
                back_up(self.file)
            except HarrisError as error:
                cause = f"a merge cannot be undone, and no backup could be made first: {error}"
                raise type(error)(cause) from error
            with self._writing(patience) as db:
                agreement = merge(db, theirs, other)
                return self._updated(db), agreement

    def history(self, subject: Subject) -> list[HistoryItem]:
        with self.file.reading() as db:
            return log.history(db, subject)

    def originals(self, format: str, ids: Collection[str]) -> dict[str, Original]:
        """What these entries were in the files of this format that they came from."""
        if not ids:
            return {}
        with self.file.reading() as db:
            return read_originals(db, format, ids)

    def frames(self, format: str) -> list[Frame]:
        names = [each.key for each, _ in self.lexicon.answered(DICTIONARY, Question.FRAME + format)]
        if not names:
            return []
        with self.file.reading() as db:
            return read_frames(db, format, names)

    def worked_on(self) -> set[str]:
        """The UUIDs of the entries that are new, or have changed since they were imported."""
        with self.file.reading() as db:
            return {self.lexicon.aliases.get(each, each) for each in log.worked_on(db)}

    def latest_kept(self, questions: Sequence[str], most: int) -> list[bool]:
        """Whether each of the latest proposals was accepted unchanged, the latest first."""
        with self.file.reading() as db:
            return log.latest_kept(db, questions, most)

    @contextmanager
    def _writing(self, patience: float) -> Iterator[Database]:
        with self.file.writing(patience) as db:
            yield db
            news = self.journal.news_of(db)
        self.journal.keep(news)

    def _updated(self, db: Database) -> Project:
        corpus = self.corpus
        if last_document(db) != corpus.documents[-1].id:
            corpus = Corpus(read_documents(db))
        changes = update_since(db, self.lexicon.revision)
        lexicon, settings = self.lexicon, self.settings
        if SETTINGS in changes.answers:
            settings = settings_of(Lexicon(answers=changes.answers))
            if settings.orthography != self.settings.orthography or changes.complete:
                key = settings.orthography.key
                lexicon = Lexicon(key) if changes.complete else lexicon.keyed_by(key)
        lexicon = lexicon.updated(changes)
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
            lost=self.journal.missing_from(db) if changes.complete or self.lost else 0,
        )
