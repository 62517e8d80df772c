"""Decisions that are anchored to one place in the text."""

from collections.abc import Sequence
from typing import NamedTuple

from harrisgui.corpus.search.concordance import context
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Question, Step, Subject
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project

_CONTEXT = 14


class SpanDecision(NamedTuple):
    subject: Subject
    question: str
    text: str
    decision: str
    state: str
    where: str
    reviewer: str


def token_at(tokens: Tokens, start: int, end: int) -> int | None:
    """The token that is exactly this span."""
    token = tokens.at(start)
    is_exact = token is not None and (tokens.starts[token], tokens.ends[token]) == (start, end)
    return token if is_exact else None


def span_decisions(project: Project, tokens: Tokens | None) -> list[SpanDecision]:
    """Those that need a look come first, and otherwise they are in corpus order."""
    corpus, places = project.corpus, []
    for question in (Question.CUT, Question.LABEL):
        for subject, answer in project.lexicon.answered("span", question):
            start, end = corpus.offsets(subject.span())
            earlier, later = context(corpus, start, end, _CONTEXT)
            if question == Question.CUT:
                marked, decision = "|", "cut forced" if answer.value else "cut forbidden"
                gap = tokens.units.gap_at(start) if tokens else None
                applies = bool(tokens and gap and tokens.units.may_join(gap))
            else:
                marked, decision = f"[{corpus.text[start:end]}]", f"labelled {answer.value}"
                applies = tokens is not None and token_at(tokens, start, end) is not None
            state = "disputed" if answer.disputed else "in force" if applies else "dormant"
            text, where = earlier + marked + later, corpus.describe(start)
            place = SpanDecision(
                subject, question, text, decision, state if tokens else "", where, answer.reviewer
            )
            places.append((state == "in force", start, place))
    return [place for *_, place in sorted(places)]


def take_back_span_decisions(project: Project, places: Sequence[SpanDecision]) -> Step:
    draft = Draft(project)
    for place in places:
        draft.answer_about(place.subject, place.question, None)
    return draft.step(f"take back {named([place.text for place in places], 'decisions')}")
