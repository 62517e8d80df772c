"""The user's own rules and word lists, which are kept inside the project."""

from harrisgui.lexicon.decisions import Question, Step, Subject
from harrisgui.lexicon.entries import Lexicon
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project

DICTIONARY = "dictionary"  # one word a line; serves both compounds and analogies
GOLD, GOLD_NAME = "gold standard", "gold standard's name"


def own_file(lexicon: Lexicon, name: str) -> str:
    return lexicon.value(Subject("file", name), Question.TEXT) or ""


def keep_file(project: Project, name: str, text: str) -> Step:
    """An empty text removes the file."""
    draft = Draft(project)
    if text != own_file(project.lexicon, name):
        draft.answer_about(Subject("file", name), Question.TEXT, text or None)
    return draft.step(f"{'change' if text else 'remove'} your {name}")
