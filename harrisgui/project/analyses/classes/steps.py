"""The steps that keep, name, edit and dissolve word classes."""

import uuid
from collections.abc import Iterable, Sequence

from harrisgui.lexicon.model.decisions import WITH_THE_CLASS, Question, Status, Step
from harrisgui.project.analyses.classes.analysis import WordClass
from harrisgui.project.review.draft import Draft, checked_form, named
from harrisgui.project.store.project import Project
from harrisgui.runtime import limits
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError


def judge_classes(project: Project, classes: Sequence[WordClass], status: Status) -> Step:
    draft = Draft(project)
    for word_class in classes:
        if status == Status.ACCEPTED:
            keep_class(draft, word_class, word_class.members)
        else:
            dissolve_class(draft, word_class, rejected=status == Status.REJECTED)
    verb = {Status.ACCEPTED: "keep", Status.REJECTED: "reject"}.get(status, "reopen")
    told = f"{verb} {named([word_class.title for word_class in classes], 'classes')}"
    return draft.step(told)


def name_class(project: Project, word_class: WordClass, name: str) -> Step:
    draft = Draft(project)
    keep_class(draft, word_class, word_class.members, name := free_name(draft, word_class, name))
    return draft.step(f"name the class {named([name])}")


def free_name(draft: Draft, word_class: WordClass, typed: str) -> str:
    if ";" in (name := checked_form(typed)):
        raise HarrisError("a class's name cannot hold a semicolon")
    if draft.classes.get(name, word_class.id) != word_class.id:
        raise HarrisError(f"there is a class “{name}” already; select both and press M to merge")
    return name


def add_member(project: Project, word_class: WordClass, form: str) -> Step:
    draft, form = Draft(project), checked_form(form)
    keep_class(draft, word_class, word_class.members)
    draft.answer(draft.entry(form), Question.MEMBER + word_class.id, True)
    return draft.step(f"add {named([form])} to a class")


def remove_members(
    project: Project, word_class: WordClass, forms: Sequence[str], split: bool = False
) -> Step:
    """With `split`, they make a class of their own."""
    draft, leaving = Draft(project), set(forms)
    staying = [form for form in word_class.members if form not in leaving]
    keep_class(draft, word_class, staying, word_class.name or WordClass("", tuple(staying)).title)
    if split:
        keep_class(draft, WordClass(str(uuid.uuid4()), tuple(forms)), forms)
    done = f"split off {named(forms)}" if split else f"remove {named(forms)} from a class"
    is_new = staying and not word_class.name
    return draft.step(f"{done}, and keep {named(staying)} as a class" if is_new else done)


def merge_classes(project: Project, classes: Sequence[WordClass]) -> Step:
    """Into the first, or the first that has a name."""
    draft, (first, *others) = (
        Draft(project),
        sorted(classes, key=lambda word_class: not word_class.name),
    )
    for word_class in others:
        dissolve_class(draft, word_class, rejected=True)
    keep_class(draft, first, (form for word_class in classes for form in word_class.members))
    return draft.step(f"merge {len(classes)} classes")


def keep_class(draft: Draft, word_class: WordClass, members: Iterable[str], name: str = "") -> None:
    name = name or word_class.title.replace(";", ",") or "empty class"
    if name != draft.lexicon.value(word_class.subject, Question.NAME):
        draft.answer_about(word_class.subject, Question.NAME, name)
    _set_members(draft, word_class, set(members))


def dissolve_class(draft: Draft, word_class: WordClass, rejected: bool) -> None:
    draft.answer_about(word_class.subject, Question.CLASS, Status.REJECTED if rejected else None)
    if draft.lexicon.value(word_class.subject, Question.NAME):
        draft.answer_about(word_class.subject, Question.NAME, None)
        _set_members(draft, word_class, set())


def _set_members(draft: Draft, word_class: WordClass, forms: set[str]) -> None:
    question = Question.MEMBER + word_class.id
    current = draft.members.get(word_class.id, [])
    for entry in current:
        if entry.form not in forms:
            draft.answer(entry, question, None)
    for form in paced(sorted(forms - {entry.form for entry in current})):
        if len(form) <= limits.FORM_CHARACTERS:
            draft.answer(draft.entry(form), question, WITH_THE_CLASS)
