"""Decisions that are anchored to one place in the text, and lines whose wording is in dispute."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from harrisgui.corpus.search.concordance import context
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Question, Step, Subject, asked
from harrisgui.lexicon.model.entries import Answer
from harrisgui.lexicon.model.texts import version_of
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.gap_rules import kept_rules, worded
from harrisgui.project.store.project import Project
from harrisgui.runtime import limits
from harrisgui.runtime.batches import paced

_CONTEXT = 14
IN_FORCE, DISPUTED, LEFT = "in force", "disputed", "its words have changed"
_ALWAYS_LISTED = (Question.CUT, Question.LABEL)  # the others have queues of their own


class SpanDecision(NamedTuple):
    subject: Subject
    question: str
    text: str
    decision: str
    state: str
    where: str
    reviewer: str
    wording: Any = None  # one of those that a line's dispute is between


def token_at(tokens: Tokens, start: int, end: int) -> int | None:
    """The token that is exactly this span."""
    token = tokens.at(start)
    is_exact = token is not None and (tokens.starts[token], tokens.ends[token]) == (start, end)
    return token if is_exact else None


def span_decisions(project: Project, tokens: Tokens | None) -> list[SpanDecision]:
    """Those that need a look come first, and otherwise they are in corpus order."""
    corpus, places, old = project.corpus, [], OldPlaces(project)
    for subject, answers in paced(project.lexicon.answers.items()):
        if subject.kind != "span" or corpus.index_of(subject.document) is None:
            continue
        extent = corpus.find(subject.span())
        for question, answer in answers.items():
            if extent is None or (
                question == Question.FREE_TRANSLATION and _is_astray(project, *extent)
            ):
                places.append((0, 0, old.described(subject, question, answer)))
            elif question in _ALWAYS_LISTED or answer.disputed:
                place = _placed(project, tokens, extent, subject, question, answer)
                places.append((1 + (place.state == IN_FORCE), extent[0], place))
    rules = (
        SpanDecision(
            subject, Question.RULE, worded(rule), "a rule", IN_FORCE, "everywhere", answer.reviewer
        )
        for subject, rule, answer in kept_rules(project.lexicon)
    )
    return [*disputed_lines(project), *rules, *(place for *_, place in sorted(places))]


def disputed_lines(project: Project) -> Iterator[SpanDecision]:
    """A row for each wording."""
    for subject, answer in project.lexicon.answered("line", Question.WORDING):
        if answer.disputed and (index := project.corpus.index_of(subject.document)) is not None:
            document = project.corpus.documents[index]
            number = version_of(document).changed_lines.get(subject.key.partition(":")[2])
            where = document.name if number is None else f"{document.name}, line {number + 1:,}"
            for wording, reviewer in answer.rivals:
                told = "line taken out" if wording["text"] is None else "line worded so"
                text = wording["text"] or ""
                yield SpanDecision(
                    subject, Question.WORDING, text, told, DISPUTED, where, reviewer, wording
                )


class OldPlaces:
    """Tells of decisions whose words the text no longer has."""

    def __init__(self, project: Project) -> None:
        self._project = project

    @cached_property
    def _wordings(self) -> dict[str, str]:
        return self._project.wordings_ever()

    def described(self, subject: Subject, question: str, answer: Answer) -> SpanDecision:
        span, corpus = subject.span(), self._project.corpus
        document = corpus.documents[corpus.index_of(span.document) or 0]
        original = version_of(document).original.text
        text = self._wordings.get(span.wording, "") if span.wording else original
        earlier = text[max(span.start - _CONTEXT, 0) : span.start].rpartition("\n")[2]
        later = text[span.end : span.end + _CONTEXT].partition("\n")[0]
        shown = earlier + _marked(text[span.start : span.end]) + later
        told = _told(question, answer)
        return SpanDecision(subject, question, shown, told, LEFT, document.name, answer.reviewer)


def take_back_span_decisions(project: Project, places: Sequence[SpanDecision]) -> Step:
    draft = Draft(project)
    for place in places:
        draft.answer_about(place.subject, place.question, None)
    return draft.step(f"take back {named([place.text for place in places], 'decisions')}")


def _placed(
    project: Project,
    tokens: Tokens | None,
    extent: tuple[int, int],
    subject: Subject,
    question: str,
    answer: Answer,
) -> SpanDecision:
    corpus, (start, end) = project.corpus, extent
    if question == Question.CUT:
        gap = tokens.units.gap_at(start) if tokens else None
        applies = bool(tokens and gap and tokens.units.may_join(gap))
    else:
        applies = tokens is not None and token_at(tokens, start, end) is not None
    state = (
        DISPUTED if answer.disputed else "" if not tokens else IN_FORCE if applies else "dormant"
    )
    earlier, later = context(corpus, start, end, _CONTEXT)
    text, told = earlier + _marked(corpus.text[start:end]) + later, _told(question, answer)
    return SpanDecision(
        subject, question, text, told, state, corpus.describe(start), answer.reviewer
    )


def _is_astray(project: Project, start: int, end: int) -> bool:
    """A translation of what is now only a part of a line, and not of a very long one."""
    first, last = project.corpus.line_around(start)
    return (first, last) != (start, end) and last - first < limits.FORM_CHARACTERS


def _marked(text: str) -> str:
    return f"[{text}]" if text else "|"


def _told(question: str, answer: Answer) -> str:
    if question == Question.LABEL:
        return f"labelled {answer.value}"
    about = asked(question)
    return f"{about.title}{' ' if question == Question.CUT else ': '}{about.in_words(answer.value)}"
