"""The current lexicon: what the decisions in force add up to."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from harrisgui.corpus.text import Corpus
from harrisgui.lexicon.model.decisions import Question, Status, Subject, asked
from harrisgui.lexicon.model.morph_types import MORPH_TYPES as MORPH_TYPES
from harrisgui.lexicon.model.morph_types import WORD as WORD
from harrisgui.lexicon.model.morph_types import bare


class Entry(NamedTuple):
    """A row of the `entries` table. An empty string is a question not yet answered."""

    id: str
    form: str
    morph_type: str = WORD
    homograph: int = 0
    status: str = Status.UNDECIDED
    word: str = ""
    joined: str = ""
    label: str = ""
    split: str = ""  # JSON, as are morphs, classes, disputed, more and rivals
    morphs: str = ""
    classes: str = ""
    pos: str = ""
    gloss: str = ""
    note: str = ""
    disputed: str = ""
    reviewer: str = ""
    time: str = ""
    more: str = ""  # the answers that have no column, by question
    rivals: str = ""  # for each question in dispute, its answers and their reviewers

    def parsed(self, column: str) -> Any:
        """The value of a JSON column, or None."""
        text = getattr(self, column)
        return json.loads(text) if text else None

    def answer(self, question: str) -> Any:
        """The value in force, or None."""
        if question == Question.FORM:
            return {"form": self.form, "morph_type": self.morph_type, "homograph": self.homograph}
        about = asked(question)
        if about.column:
            return (
                getattr(self, about.column) or None
                if about.value is str
                else self.parsed(about.column)
            )
        if (
            question.startswith(Question.MEMBER)
            and question.removeprefix(Question.MEMBER) in self.classes
        ):
            return True
        return json.loads(self.more).get(question) if self.more else None

    def disputes(self, question: str) -> bool:
        return bool(self.disputed) and question in json.loads(self.disputed)


class Answer(NamedTuple):
    """The answer in force to a question about something other than an entry."""

    value: Any
    disputed: bool
    reviewer: str
    time: str
    rivals: Sequence[tuple[Any, str]] = ()  # if it is disputed: each answer, and its reviewer


class Revision(NamedTuple):
    """The last step that a reader has seen."""

    position: int = 0
    step: str = ""
    generation: int = 0  # rises when more has changed than the subjects of new steps


@dataclass(frozen=True)
class Update:
    """What is new in the file since some revision. None is an entry that has gone."""

    revision: Revision
    complete: bool  # everything is here, so whatever is not here has gone
    entries: Mapping[str, Entry | None]
    answers: Mapping[Subject, Mapping[str, Answer]]
    aliases: Mapping[str, str]


@dataclass(frozen=True)
class Lexicon:
    """A snapshot, safe to hand to a worker."""

    key: Callable[[str], str] = str  # what two spellings share if they are one form
    revision: Revision = field(default_factory=Revision)
    entries: Mapping[str, Entry] = field(default_factory=dict)
    answers: Mapping[Subject, Mapping[str, Answer]] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(
        default_factory=dict
    )  # other UUIDs of entries, classes, texts
    _ids_by_key: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def updated(self, changes: Update) -> "Lexicon":
        if changes.complete:
            return self._anew(changes)
        entries, ids_by_key = dict(self.entries), dict(self._ids_by_key)
        for identifier, entry in changes.entries.items():
            if earlier := entries.get(identifier):
                key = self.key_of(earlier.form, earlier.morph_type)
                ids_by_key[key] = tuple(each for each in ids_by_key[key] if each != identifier)
            if entry:
                entries[identifier] = entry
                key = self.key_of(entry.form, entry.morph_type)
                ids_by_key[key] = (*ids_by_key.get(key, ()), identifier)
            else:
                entries.pop(identifier, None)
        answers = {**self.answers, **changes.answers}
        return Lexicon(self.key, changes.revision, entries, answers, self.aliases, ids_by_key)

    def _anew(self, changes: Update) -> "Lexicon":
        entries = {identifier: each for identifier, each in changes.entries.items() if each}
        keys = [self.key_of(each.form, each.morph_type) for each in entries.values()]
        ids_by_key: dict[str, tuple[str, ...]] = dict(zip(keys, zip(entries), strict=True))
        if len(ids_by_key) < len(entries):  # of homographs, it has only the last so far
            earlier = [
                pair
                for pair in zip(keys, entries, strict=True)
                if ids_by_key[pair[0]][0] != pair[1]
            ]
            for own, identifier in reversed(earlier):
                ids_by_key[own] = (identifier, *ids_by_key[own])
        return Lexicon(
            self.key, changes.revision, entries, changes.answers, changes.aliases, ids_by_key
        )

    def keyed_by(self, key: Callable[[str], str]) -> "Lexicon":
        everything = Update(self.revision, True, self.entries, self.answers, self.aliases)
        return Lexicon(key).updated(everything)

    def entry(self, identifier: str) -> Entry | None:
        """By any UUID that a copy of the project has known it by."""
        return self.entries.get(self.aliases.get(identifier, identifier))

    def key_of(self, form: str, morph_type: str) -> str:
        """A suffix is the same one with its hyphen and without."""
        return self.key(form if morph_type == WORD else bare(form))

    def spelt(self, form: str) -> list[Entry]:
        """The entries with this form, of any morph type."""
        found = [self.entries[each] for each in self._ids_by_key.get(self.key(form), ())]
        if (inner := bare(form)) != form:
            found += [each for each in self.spelt(inner) if each.morph_type != WORD]
        return found

    def homographs(self, form: str, morph_type: str = WORD) -> list[Entry]:
        if not (ids := self._ids_by_key.get(self.key_of(form, morph_type))):
            return []
        found = [entry for each in ids if (entry := self.entries[each]).morph_type == morph_type]
        return sorted(found, key=_precedence) if len(found) > 1 else found

    def find(self, form: str, morph_type: str = WORD) -> Entry | None:
        """The entry that speaks for a form: its first homograph that is not rejected."""
        found = self.homographs(form, morph_type)
        return found[0] if found else None

    def words(self) -> Iterable[Entry]:
        return (entry for entry in self.entries.values() if entry.morph_type == WORD)

    def value(self, subject: Subject, question: str) -> Any:
        answer = self.answers.get(subject, {}).get(question)
        return answer.value if answer else None

    def answered(self, kind: str, question: str) -> Iterator[tuple[Subject, Answer]]:
        for subject, answers in self.answers.items():
            if subject.kind == kind and question in answers:
                yield subject, answers[question]

    def placed(self, corpus: Corpus, question: str) -> Iterator[tuple[tuple[int, int], Answer]]:
        """The answers about spans that the corpus still has, each with its offsets there."""
        for subject, answer in self.answered("span", question):
            if offsets := corpus.find(subject.span()):
                yield offsets, answer


def _precedence(entry: Entry) -> tuple[bool, int, str]:
    return entry.status == Status.REJECTED, entry.homograph, entry.id
