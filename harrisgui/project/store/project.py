"""An open project, as immutable snapshots: every write or refresh returns the next one."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from harrisgui.corpus.text import Corpus, Document
from harrisgui.lexicon.model.decisions import SETTINGS, Question, Reviewer, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon, Update
from harrisgui.lexicon.model.glossed_files import keeping_glossed
from harrisgui.lexicon.model.texts import NO_TEXT, StoredText, current_documents, keeping_copy
from harrisgui.lexicon.storage import log
from harrisgui.lexicon.storage.documents import (
    add_documents,
    last_document,
    read_texts,
    wordings_ever,
)
from harrisgui.lexicon.storage.identity import earlier_versions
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
from harrisgui.project.store.source_paths import remember_sources
from harrisgui.project.store.treebanks import keeping_treebanks
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import PROJECT_SUFFIX, is_database, unused_path, user_folder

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
    texts: Sequence[StoredText] = ()  # the originals, those of removed texts too
    readings: int = 0  # rises whenever a text has come or gone, or its file has been read again
    undoable: LoggedStep | None = None
    redoable: LoggedStep | None = None
    lost: int = 0  # steps that the file once had, and that only the journal has now

    @classmethod
    def create(
        cls, path: Path, documents: Iterable[Document], settings: Settings, reviewer: str = ""
    ) -> Project:
        """A failure leaves no file."""
        documents, setup = list(documents), settings_step(settings)
        kept = [*keeping_treebanks(documents), *keeping_glossed(documents)]
        kept += chain.from_iterable(map(keeping_copy, documents))
        setup = replace(setup, decisions=[*setup.decisions, *kept])
        remember_sources(
            ProjectFile.create(path, documents, setup, reviewer_named(reviewer)), documents
        )
        try:
            return cls.open(path, reviewer)
        except BaseException:
            path.unlink(missing_ok=True)
            raise

    @classmethod
    def open(cls, path: Path, reviewer: str = "") -> Project:
        """With no name, the reviewer is the person at this computer."""
        with ProjectFile.opening(path) as file, file.reading() as db:
            journal, corpus = Journal(journal_path(file)), Corpus([NO_TEXT])
            blank = cls(file, journal, reviewer_named(reviewer), corpus, Lexicon(), Settings())
            project, news = blank._updated(db), journal.news_of(db)
        journal.keep(news)  # once the file has proved sound; it may be new at this path
        return project

    @property
    def name(self) -> str:
        return self.file.path.stem

    def decide(self, step: Step, patience: float = PATIENCE) -> Project:
        """The step is on the disk when this returns."""
        if not step.decisions:
            return self
        with self._writing(patience) as db:
            if step.texts:
                add_documents(db, step.texts, self.file.path, is_added=True)
            log.append(db, step, self.reviewer)
            project = self._updated(db)
            if len(project.corpus.text) > max(limits.CORPUS_CHARACTERS, len(self.corpus.text)):
                limit = f"{limits.CORPUS_CHARACTERS:,} characters"
                raise HarrisError(f"the corpus would be over the limit of {limit}")
        remember_sources(self.file, step.texts)
        return project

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

    def earlier_versions(self, subject: Subject, question: str) -> list[Any]:
        """The values that this reviewer's file may be the next version of; None is for none."""
        with self.file.reading() as db:
            return earlier_versions(db, subject, question, self.reviewer)

    def wordings_ever(self) -> dict[str, str]:
        with self.file.reading() as db:
            return wordings_ever(db)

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

    def _texts_after(
        self, db: Database, changes: Update, lexicon: Lexicon
    ) -> tuple[Sequence[StoredText], Corpus]:
        """The very same corpus if no text has changed, since results hold only for that."""
        texts, old = self.texts, self.corpus.documents
        touched = {each.document for each in changes.answers if each.kind in ("text", "line")}
        if changes.complete or last_document(db) != texts[-1].id:
            texts = read_texts(db)
        elif not touched:
            return texts, self.corpus
        documents = current_documents(texts, lexicon, old, None if changes.complete else touched)
        return texts, self.corpus if tuple(documents) == old else Corpus(documents)

    def _updated(self, db: Database) -> Project:
        changes = update_since(db, self.lexicon.revision)
        lexicon, settings = self.lexicon, self.settings
        if SETTINGS in changes.answers:
            settings = settings_of(Lexicon(answers=changes.answers))
            if settings.orthography != self.settings.orthography or changes.complete:
                key = settings.orthography.key
                lexicon = Lexicon(key) if changes.complete else lexicon.keyed_by(key)
        lexicon = lexicon.updated(changes)
        texts, corpus = self._texts_after(db, changes, lexicon)
        undoable, redoable = (
            log.next_to_reverse(db, action, self.reviewer) for action in ("undo", "redo")
        )
        return replace(
            self,
            corpus=corpus,
            lexicon=lexicon,
            settings=settings,
            texts=texts,
            readings=self.readings
            + (changes.complete or any(e.kind == "text" for e in changes.answers)),
            undoable=undoable,
            redoable=redoable,
            lost=self.journal.missing_from(db) if changes.complete or self.lost else 0,
        )
