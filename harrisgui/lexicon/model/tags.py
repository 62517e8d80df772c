"""The user's own tags on entries. Each is a question of its own, so that all survive a merge."""

from collections.abc import Iterable

from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry

_MARK = f'"{Question.TAG}'


def tags_of(entry: Entry) -> list[str]:
    if _MARK not in entry.more:
        return []
    return [
        question.removeprefix(Question.TAG)
        for question, is_on in entry.parsed("more").items()
        if is_on and question.startswith(Question.TAG)
    ]


def tags_among(entries: Iterable[Entry]) -> list[str]:
    distinct = {each.more: each for each in entries if _MARK in each.more}
    return sorted({tag for each in distinct.values() for tag in tags_of(each)})
