"""Which earlier answers a step would change, so that an import can say so first."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from harrisgui.lexicon.model.decisions import Decision, Question, Status, Step, asked
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.review.history import title_of

# The method of a decision that follows a file's change to what the user had left as it came.
UPDATED = "updated in the file"
_VERDICTS = (Question.WORD, Question.JOIN, Question.WANTED)  # which together make a status


class Overruled(NamedTuple):
    form: str
    what: str
    before: str
    after: str
    decisions: tuple[Decision, ...]


def overruled_by(step: Step, lexicon: Lexicon) -> list[Overruled]:
    found: list[Overruled] = []
    verdicts: dict[str, list[Decision]] = {}
    line = ""  # the one that was approved last, to which the single cuts after it belong
    last_words = {
        (each.subject, each.question): each
        for each in step.decisions
        if each.subject.kind != "entry" or each.subject.key in lexicon.entries
    }
    for each in last_words.values():
        if each.question in (Question.LINE, Question.CUT):
            line = "".join(each.value) if each.question == Question.LINE and each.value else line
            found += _overruled_cuts(each, line, lexicon)
        if not (entry := lexicon.entries.get(each.subject.key)):
            continue
        about, old = asked(each.question), entry.answer(each.question)
        if each.method == UPDATED or about.brief:
            continue
        if each.question in _VERDICTS:
            verdicts.setdefault(entry.id, []).append(each)
        elif old is not None and (each.value is None or about.gist(old) != about.gist(each.value)):
            before, after = (
                "" if value is None else about.in_words(value) for value in (old, each.value)
            )
            if each.question == Question.FORM and before == after:
                before, after = old["morph_type"], each.value["morph_type"]
            title = title_of(each.question, lexicon)
            found.append(Overruled(entry.form, title, before, after, (each,)))
    for identifier, decisions in verdicts.items():
        entry = lexicon.entries[identifier]
        if entry.status not in (Status.UNDECIDED, after := _status_after(entry, decisions)):
            found.append(Overruled(entry.form, "status", entry.status, after, tuple(decisions)))
    return sorted(found, key=lambda each: each[:2])


def sparing(step: Step, overruled: Collection[Overruled]) -> Step:
    """The step, less what would change those answers."""
    spared = {(each.subject, each.question) for row in overruled for each in row.decisions}
    rest = [each for each in step.decisions if (each.subject, each.question) not in spared]
    return replace(step, decisions=rest)


def _overruled_cuts(decision: Decision, line: str, lexicon: Lexicon) -> list[Overruled]:
    old = lexicon.value(decision.subject, decision.question)
    if old in (None, decision.value):
        return []
    if decision.question == Question.CUT:
        return [Overruled(line, "single cut", asked(Question.CUT).in_words(old), "", (decision,))]
    before, after = (" ".join(words) if words else "left out" for words in (old, decision.value))
    return [Overruled(line, "cutting", before, after, (decision,))]


def _status_after(entry: Entry, decisions: list[Decision]) -> str:
    values = {each: entry.answer(each) for each in _VERDICTS}
    values |= {Question(each.question): each.value for each in decisions}
    if (values[Question.WORD] or values[Question.JOIN]) == Status.REJECTED:
        return Status.REJECTED
    return Status.UNWANTED if values[Question.WANTED] is False else Status.ACCEPTED
