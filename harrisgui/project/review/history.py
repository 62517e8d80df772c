"""An entry's history, in words."""

from datetime import datetime

from harrisgui.lexicon.decisions import Question, Subject
from harrisgui.lexicon.entries import Entry, Lexicon
from harrisgui.lexicon.log import HistoryItem
from harrisgui.lexicon.records import PLUS, split_text
from harrisgui.project.store.project import Project

_TITLES: dict[str, str] = {
    Question.WORD: "as a word",
    Question.JOIN: "as a join",
    Question.LABEL: "v/P",
    Question.SPLIT: "parts",
    Question.POS: "part of speech",
}


def history_of(project: Project, entry: Entry) -> list[tuple[str, str]]:
    """What was decided, and by whom, when and on whose proposal; the latest first."""
    lines = []
    for item in project.history(Subject.entry(entry.id)):
        when = datetime.fromisoformat(item.time).astimezone().strftime("%Y-%m-%d %H:%M")
        shown = f"  ·  {item.method}" if item.method else ""
        shown += "" if item.score is None else f" {item.score:.2f}"
        what = describe_answer(item, project.lexicon) + ("" if item.in_force else "  (undone)")
        lines.append((what, f"{item.reviewer}  ·  {when}{shown}"))
    return lines


def describe_answer(item: HistoryItem, lexicon: Lexicon) -> str:
    question, value = item.question, item.value
    if question.startswith(Question.MEMBER):
        subject = Subject("class", question.removeprefix(Question.MEMBER))
        return (
            f"{'in' if value else 'out of'} the class {lexicon.value(subject, Question.NAME) or ''}"
        )
    if question == Question.FORM:
        return f"entered as “{value['form']}”"
    if question == Question.WANTED:
        return "not wanted in the list" if value is False else "wanted in the list"
    if question == Question.PART and value:
        return "part of another word"
    if question == Question.SPLIT and value is not None:
        value = split_text(value) or "not a compound"
    elif question == Question.MORPHS and value is not None:
        value = PLUS.join(value) or "none"
    return f"{_TITLES.get(question, question)}: {'taken back' if value is None else value}"
