"""The user's own rules and word lists, which are kept inside the project."""

from harrisgui.lexicon.model.decisions import GOLD, GOLD_NAME, Question, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project

DICTIONARY = "dictionary"  # one word a line; serves both compounds and analogies


def own_file(lexicon: Lexicon, name: str) -> str:
    return lexicon.value(Subject("file", name), Question.TEXT) or ""


def keep_file(project: Project, name: str, text: str) -> Step:
    """An empty text removes the file."""
    draft = Draft(project)
    if _versions(project.lexicon, name) != [text]:
        draft.answer_about(Subject("file", name), Question.TEXT, text or None)
    return draft.step(f"{'change' if text else 'remove'} your {name}")


def gold_standards(lexicon: Lexicon) -> list[tuple[str, str]]:
    """The name and text of each. There are several if merged copies had different ones."""
    names, texts = _versions(lexicon, GOLD_NAME), _versions(lexicon, GOLD)
    return [(names[min(at, len(names) - 1)], text) for at, text in enumerate(texts) if text]


def _versions(lexicon: Lexicon, name: str) -> list[str]:
    answer = lexicon.answers.get(Subject("file", name), {}).get(Question.TEXT)
    return ([text for text, _ in answer.rivals] or [answer.value]) if answer else [""]
