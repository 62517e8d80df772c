"""An entry's history, in words."""

from datetime import datetime
from typing import Any

from harrisgui.lexicon.model.decisions import Question, Subject, asked
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.store.project import Project


def history_of(project: Project, entry: Entry) -> list[tuple[str, str]]:
    """What was decided, and by whom, when and on whose proposal; the latest first."""
    lines = []
    for item in project.history(Subject.entry(entry.id)):
        when = local_time(item.time)
        shown = f"  ·  {item.method}" if item.method else ""
        shown += "" if item.score is None else f" {item.score:.2f}"
        what = describe_answer(item.question, item.value, project.lexicon)
        what += "" if item.in_force else "  (undone)"
        lines.append((what, f"{item.reviewer}  ·  {when}{shown}"))
    return lines


def local_time(logged: str) -> str:
    return datetime.fromisoformat(logged).astimezone().strftime("%Y-%m-%d %H:%M")


def describe_answer(question: str, value: Any, lexicon: Lexicon) -> str:
    if question == Question.FORM:
        return f"entered as “{value['form']}”"
    told = "taken back" if value is None else asked(question).in_words(value)
    return f"{title_of(question, lexicon)}: {told}"


def title_of(question: str, lexicon: Lexicon) -> str:
    title = asked(question).title or question
    if question.startswith((Question.APART, Question.TAG, Question.VARIANT)):
        return f"{title} “{question.partition(':')[2]}”"
    if question.startswith((Question.SENSE_GLOSS, Question.DEFINITION)) and question[-1] != ":":
        return f"{title} ({question.rpartition(':')[2]})"
    if not question.startswith(Question.MEMBER):
        return title
    key = question.removeprefix(Question.MEMBER)
    name = lexicon.value(Subject("class", lexicon.aliases.get(key, key)), Question.NAME)
    return f"{title} {name or ''}".strip()


def disputes_of(entry: Entry, lexicon: Lexicon) -> list[str]:
    """A line for each question in dispute, with who says what."""
    return [
        f"{title_of(question, lexicon)}: "
        + "  ≠  ".join(f"{asked(question).in_words(value)} ({who})" for value, who in voices)
        for question, voices in (entry.parsed("rivals") or {}).items()
    ]
