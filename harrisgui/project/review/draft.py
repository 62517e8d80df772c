"""Builds one undoable step from what the user says about forms and places."""

import re
import uuid
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, NamedTuple

from harrisgui.corpus.text import normalize
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.articles import Article
from harrisgui.lexicon.model.decisions import (
    VERDICTS,
    Decision,
    Question,
    Status,
    Step,
    Subject,
    questions_about,
)
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError


class Shown(NamedTuple):
    """What proposed the item that was decided on."""

    method: str | None = None
    score: float | None = None
    kept: bool | None = None  # whether it is accepted unchanged


UNPROMPTED = Shown()
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
VERBS = {
    Status.ACCEPTED: "accept {}",
    Status.REJECTED: "reject {}",
    Status.UNWANTED: "mark {} as unwanted",
    Status.UNDECIDED: "reopen {}",
}


def checked_form(form: str) -> str:
    form = " ".join(normalize(form).split())
    if not form:
        raise HarrisError("a form cannot be empty")
    if len(form) > limits.FORM_CHARACTERS:
        raise HarrisError(f"a form cannot have more than {limits.FORM_CHARACTERS:,} characters")
    return form


def named(forms: Sequence[str], plural: str = "words") -> str:
    """How a step's description names what it is about."""
    if len(forms) != 1:
        return f"{len(forms):,} {plural}"
    return f"“{forms[0]}”" if len(forms[0]) <= 30 else f"“{forms[0][:29]}…”"


class Draft:
    """With `settles`, an answer to a question that is in dispute ends the dispute."""

    def __init__(
        self, project: Project, settles: bool = True, inputs: Inputs | None = None
    ) -> None:
        self._inputs = inputs
        self.project = project
        self.lexicon = project.lexicon
        self.articles: dict[str, Article] = {}  # as this step has changed them so far
        self.stated: set[Morph] = set()  # morphs whose types the user gives with this step
        self._settles = settles
        self._decisions: list[Decision] = []
        self._values: dict[tuple[str, str], Any] = {}
        self.answered: dict[str, Entry] = {}  # as they were before this step
        self._presumed: dict[str, dict[str, Any]] = {}
        self._new: dict[tuple[str, str], tuple[Entry, ...]] = {}  # by form and morph type
        self._is_named: dict[str, bool] = {}  # of each new one, whether the step has its form yet
        self._by_form: set[str] = set()  # entries that were asked for as a form, not as themselves

    @cached_property
    def inputs(self) -> Inputs:
        """For the answers that need an analysis. It knows nothing of this step."""
        if self._inputs and self._inputs.lexicon is self.lexicon:
            return self._inputs
        return Inputs.of(self.project, self._inputs.results if self._inputs else None)

    @contextmanager
    def settling(self) -> Iterator[None]:
        """For answers that make sense only if they have the last word."""
        earlier, self._settles = self._settles, True
        yield
        self._settles = earlier

    def step(self, description: str, is_import: bool = False) -> Step:
        presumed = [
            Decision(Subject.entry(key), Question.PRESUMES, kept)
            for key, answers in self._presumed.items()
            if self._decisions
            and (kept := {q: own for q, own in answers.items() if (key, q) not in self._values})
        ]
        return Step(description, self._decisions + presumed, is_import)

    @cached_property
    def classes(self) -> dict[str, str]:
        """Their UUIDs by their names, with those that this step has made."""
        found = self.lexicon.answered("class", Question.NAME)
        return {answer.value: subject.key for subject, answer in found}

    @cached_property
    def members(self) -> dict[str, list[Entry]]:
        """Of each class, before this step."""
        found = defaultdict(list)
        for entry in self.lexicon.entries.values():
            for identifier in entry.parsed("classes") or ():
                found[identifier].append(entry)
        return found

    def entry(self, form: str, morph_type: str = WORD) -> Entry:
        """The entry for a form; a new one comes to exist with the first answer about it."""
        form = checked_form(form)
        if not (entry := self.lexicon.find(form, morph_type)):
            made = self._new.get((self.lexicon.key_of(form, morph_type), morph_type))
            entry = made[0] if made else self.new_entry(form, morph_type, 0)
        self._by_form.add(entry.id)
        return entry

    def new_entry(self, form: str, morph_type: str, homograph: int, wanted_id: str = "") -> Entry:
        key = self.lexicon.key_of(form, morph_type)
        namesakes = self._new.get((key, morph_type), ())
        for each in namesakes:
            if each.homograph == homograph:
                return each
        identifier = wanted_id.lower()
        if not (identifier and _UUID.fullmatch(identifier)) or identifier in self._is_named:
            identifier = self.derived_id(f"{morph_type}:{homograph}:{key}")
        entry = Entry(identifier, form, morph_type, homograph)
        self._new[key, morph_type] = (*namesakes, entry)
        self._is_named[identifier] = False
        return entry

    def is_taken(self, identifier: str) -> bool:
        return identifier in self._is_named or self.lexicon.entry(identifier) is not None

    def derived_id(self, name: str) -> str:
        """Derived, not drawn: two copies that each add a thing must agree on its UUID."""
        namespace, lexicon = uuid.UUID(self.project.file.id), self.lexicon
        identifier = str(uuid.uuid5(namespace, name))
        # What first had this name may have been renamed since.
        while (
            identifier in lexicon.entries
            or identifier in lexicon.aliases
            or lexicon.answers.get(Subject("class", identifier))
        ):
            identifier = str(uuid.uuid5(namespace, identifier))
        return identifier

    def next_homograph(self, form: str, morph_type: str) -> int:
        taken = [entry.homograph for entry in self.lexicon.homographs(form, morph_type)]
        return max(*taken, 1) + 1 if taken else 0

    def answer(self, entry: Entry, question: str, value: Any, shown: Shown = UNPROMPTED) -> None:
        self.point_to(entry)
        self._values[entry.id, question] = value
        self.answered[entry.id] = entry
        if self._settles and question == Question.WORD and entry.disputed:
            self._settle_as_shown(entry, bool(value))
        # To take an answer back is to take back everyone's, or nothing would seem to happen.
        settles = self._settles and (value is None or entry.disputes(question))
        subject = Subject("entry", entry.id)
        self._decisions.append(Decision(subject, question, value, *shown, None, settles))

    def point_to(self, entry: Entry) -> str:
        """Its UUID, for another entry's answer, which is all that it takes for it to exist."""
        if not self._is_named.get(entry.id, True):
            self._is_named[entry.id] = True
            self._name(entry)
        return entry.id

    def presume(self, entry: Entry, questions: Iterable[str]) -> None:
        """This step would give these answers if they were not there, so it keeps them there when
        the step that gave them is undone."""
        for question in questions:
            if entry.answer(question) is not None:
                self._presumed.setdefault(entry.id, {})[question] = entry.answer(question)

    def _settle_as_shown(self, entry: Entry, stays: bool) -> None:
        """A verdict is on the spelling and the dictionary's record that are shown."""
        for question in entry.parsed("disputed"):
            if question == Question.FORM:
                self._name(entry)
            elif stays and question == Question.REMOVED:
                self.answer(entry, question, False)
            elif stays and question.startswith(Question.SENSE_REMOVED):
                self.answer(entry, question, None)
            elif stays and question.startswith(Question.SOURCE):
                originals = self.project.originals(question.partition(":")[2], [entry.id])
                self.answer(entry, question, originals[entry.id].value())

    def value(self, entry: Entry, question: str) -> Any:
        """The answer that will be in force once this step is saved."""
        if (entry.id, question) in self._values:
            return self._values[entry.id, question]
        return entry.answer(question)

    def answer_about(
        self, subject: Subject, question: str, value: Any, shown: Shown = UNPROMPTED
    ) -> None:
        """Answer a question about a span, a class or a file."""
        current = self.lexicon.answers.get(subject, {}).get(question)
        settles = self._settles and (value is None or bool(current and current.disputed))
        self._decisions.append(Decision(subject, question, value, *shown, settles=settles))

    def set_status(self, entry: Entry, status: Status, shown: Shown = UNPROMPTED) -> None:
        if entry.id in self._is_named and status in VERDICTS:  # there is nothing to take back
            self.answer(entry, Question.WORD, status, shown)
            return
        for each in self._meant_by(entry, status):
            self._set_status(each, status, shown)

    def _meant_by(self, entry: Entry, status: Status) -> list[Entry]:
        """A form may have several entries, such as *Apple* and *apple* once case is folded. To
        accept it is to accept those spellings, and any other verdict is on its homographs too."""
        if entry.id not in self._by_form or entry.id not in self.lexicon.entries:
            return [entry]
        return [
            each
            for each in self.lexicon.homographs(entry.form, entry.morph_type)
            if each.homograph == entry.homograph or status != Status.ACCEPTED
        ]

    def _set_status(self, entry: Entry, status: Status, shown: Shown) -> None:
        if status == Status.UNWANTED:  # which must leave the segmentation as it is
            self.answer(entry, Question.WANTED, False, shown)
            if Status.REJECTED in (entry.word, entry.joined) or entry.disputes(Question.WORD):
                self.answer(entry, Question.WORD, Status.ACCEPTED, shown)
            return
        self.answer(entry, Question.WORD, None if status == Status.UNDECIDED else status, shown)
        if entry.status not in (Status.UNDECIDED, Status.ACCEPTED):
            self.answer(entry, Question.WANTED, None)
        if (entry.joined and entry.joined != status) or entry.disputes(Question.JOIN):
            self.answer(entry, Question.JOIN, None)

    def set_join(self, entry: Entry, status: Status, shown: Shown = UNPROMPTED) -> None:
        """An accepted join is an accepted word."""
        if status == Status.ACCEPTED or entry.word == Status.ACCEPTED:
            self.set_status(entry, status, shown)
        for each in self._meant_by(entry, status):
            self.answer(each, Question.JOIN, status, shown)

    def set_text(self, entry: Entry, question: str, text: str) -> None:
        """Set a label, part of speech, gloss or note; an empty text clears it."""
        text = " ".join(normalize(text).split())
        if text != (entry.answer(question) or "") or entry.disputes(question):
            self.answer(entry, question, text or None)

    def respell(self, entry: Entry, form: str, morph_type: str) -> None:
        form = checked_form(form)
        if (form, morph_type) == (entry.form, entry.morph_type) and not (
            self._settles and entry.disputes(Question.FORM)
        ):
            return
        stays = entry in self.lexicon.homographs(form, morph_type)
        homograph = entry.homograph if stays else self.next_homograph(form, morph_type)
        self._name(entry._replace(form=form, morph_type=morph_type, homograph=homograph))

    def remove(self, entry: Entry) -> None:
        """Take back every answer about an entry. Its history stays in the log."""
        memberships = [Question.MEMBER + each for each in entry.parsed("classes") or ()]
        others = [*(entry.parsed("more") or ()), *(entry.parsed("disputed") or ())]
        single = [each for each in questions_about("entry") if not each.endswith(":")]
        for question in sorted(
            {*single, *memberships, *others} - {Question.FORM, Question.REMOVED, Question.PRESUMES}
        ):
            self.answer(entry, question, None)
        self.answer(entry, Question.REMOVED, True)

    def _name(self, entry: Entry) -> None:
        name = entry.answer(Question.FORM)
        self._decisions.append(Decision(Subject("entry", entry.id), Question.FORM, name))
