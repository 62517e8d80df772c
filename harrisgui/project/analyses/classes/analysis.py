"""Word classes in a project. An induced class becomes the user's own when it is named or edited,
and from then on no analysis touches it."""

import uuid
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from harrisgui.corpus.sequence import WordSequence, sequence_of
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.word_classes.classes import find_classes
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.review.draft import Draft, checked_form, named
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent

_INDUCED = uuid.UUID("5f0c1d0e-7c55-4a3e-9d53-6861727269f3")
_IN_A_TITLE = 4
_ENTERING = ", with the words as entries"


@dataclass(frozen=True)
class WordClass:
    id: str
    members: tuple[str, ...]  # the most frequent first
    name: str = ""

    @property
    def subject(self) -> Subject:
        return Subject("class", self.id)

    @property
    def title(self) -> str:
        return self.name or " ".join(self.members[:_IN_A_TITLE]) + " …" * (
            len(self.members) > _IN_A_TITLE
        )


@dataclass(frozen=True, eq=False)
class ClassAnalysis:
    tokens: Tokens
    sequence: WordSequence
    word_of: dict[str, int]  # by lower-case form
    induced: list[WordClass]
    notice: str | None

    def count(self, form: str) -> int:
        word = self.word_of.get(fold(form))
        return 0 if word is None else int(self.sequence.counts[word])


def analyse_classes(
    tokens: Tokens, settings: Settings, progress: Progress = silent
) -> ClassAnalysis:
    sequence = sequence_of(tokens)
    found = find_classes(sequence, settings.class_method, settings.class_count, progress)
    spelling = dict.fromkeys(range(len(sequence.forms)), "")
    for each in tokens.counts.argsort(kind="stable").tolist():  # the commonest is written last
        spelling[int(sequence.word_of_type[each])] = tokens.forms[each]
    induced = []
    for words in found.classes:
        members = tuple(spelling[word] for word in words)
        induced.append(WordClass(str(uuid.uuid5(_INDUCED, "\n".join(sorted(members)))), members))
    word_of = dict(zip(map(fold, tokens.forms), sequence.word_of_type.tolist(), strict=True))
    return ClassAnalysis(tokens, sequence, word_of, induced, found.notice)


def all_classes(analysis: ClassAnalysis, lexicon: Lexicon) -> list[WordClass]:
    """The user's own first."""
    members = defaultdict(list)
    for entry in lexicon.entries.values():
        for identifier in entry.parsed("classes") or ():
            members[identifier].append(entry.form)
    own = [
        WordClass(
            subject.key,
            tuple(sorted(members[subject.key], key=lambda form: (-analysis.count(form), form))),
            name.value,
        )
        for subject, name in lexicon.answered("class", Question.NAME)
    ]
    taken = {each.id for each in own} | lexicon.aliases.keys()
    return sorted(own, key=lambda each: each.name) + [
        each for each in analysis.induced if each.id not in taken
    ]


def class_status(lexicon: Lexicon, identifier: str) -> str:
    subject = Subject("class", identifier)
    if lexicon.value(subject, Question.NAME):
        return Status.ACCEPTED
    return Status.REJECTED if lexicon.value(subject, Question.CLASS) else Status.UNDECIDED


def judge_classes(project: Project, classes: Sequence[WordClass], status: Status) -> Step:
    draft = Draft(project)
    for each in classes:
        if status == Status.ACCEPTED:
            _keep(draft, each, each.members)
        else:
            _dissolve(draft, each, rejected=status == Status.REJECTED)
    verb = {Status.ACCEPTED: "keep", Status.REJECTED: "reject"}.get(status, "reopen")
    told = f"{verb} {named([each.title for each in classes], 'classes')}"
    return draft.step(told + _ENTERING * (status == Status.ACCEPTED))


def name_class(project: Project, word_class: WordClass, name: str) -> Step:
    name, draft = checked_form(name), Draft(project)
    if ";" in name:
        raise HarrisError("a class's name cannot hold a semicolon")
    for subject, answer in project.lexicon.answered("class", Question.NAME):
        if answer.value == name and subject != word_class.subject:
            raise HarrisError(
                f"there is a class “{name}” already; select both and press M to merge"
            )
    _keep(draft, word_class, word_class.members, name)
    return draft.step(f"name the class {named([name])}{_ENTERING}")


def add_member(project: Project, word_class: WordClass, form: str) -> Step:
    draft, form = Draft(project), checked_form(form)
    _keep(draft, word_class, [*word_class.members, form])
    return draft.step(f"add {named([form])} to a class")


def remove_members(
    project: Project, word_class: WordClass, forms: Sequence[str], split: bool = False
) -> Step:
    """With `split`, they make a class of their own."""
    draft, leaving = Draft(project), set(forms)
    staying = [form for form in word_class.members if form not in leaving]
    _keep(draft, word_class, staying, word_class.name or WordClass("", tuple(staying)).title)
    if split:
        _keep(draft, WordClass(str(uuid.uuid4()), tuple(forms)), forms)
    done = f"split off {named(forms)}" if split else f"remove {named(forms)} from a class"
    is_new = staying and not word_class.name
    return draft.step(f"{done}, and keep {named(staying)} as a class" if is_new else done)


def merge_classes(project: Project, classes: Sequence[WordClass]) -> Step:
    """Into the first, or the first that has a name."""
    draft, (first, *others) = Draft(project), sorted(classes, key=lambda each: not each.name)
    for each in others:
        _dissolve(draft, each, rejected=True)
    _keep(draft, first, (form for each in classes for form in each.members))
    return draft.step(f"merge {len(classes)} classes")


def _keep(draft: Draft, word_class: WordClass, members: Iterable[str], name: str = "") -> None:
    name = name or word_class.title.replace(";", ",") or "empty class"
    if name != draft.lexicon.value(word_class.subject, Question.NAME):
        draft.answer_about(word_class.subject, Question.NAME, name)
    _set_members(draft, word_class, set(members))


def _dissolve(draft: Draft, word_class: WordClass, rejected: bool) -> None:
    draft.answer_about(word_class.subject, Question.CLASS, Status.REJECTED if rejected else None)
    if draft.lexicon.value(word_class.subject, Question.NAME):
        draft.answer_about(word_class.subject, Question.NAME, None)
        _set_members(draft, word_class, set())


def _set_members(draft: Draft, word_class: WordClass, forms: set[str]) -> None:
    question = Question.MEMBER + word_class.id
    current = [entry for entry in draft.lexicon.entries.values() if word_class.id in entry.classes]
    for entry in current:
        if entry.form not in forms:
            draft.answer(entry, question, None)
    for form in sorted(forms - {entry.form for entry in current}):
        if len(form) <= limits.FORM_CHARACTERS:
            draft.answer(draft.entry(form), question, True)
