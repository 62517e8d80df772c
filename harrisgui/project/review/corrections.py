"""The steps that correct lines of the text, and what becomes of the decisions about them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import regex

from harrisgui.corpus.text import Corpus, Span, normalize
from harrisgui.corpus.versions.comparing import word_pattern
from harrisgui.corpus.versions.revising import Revising, retype_lines
from harrisgui.corpus.versions.version import Version, Wording
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.lexicon.model.decisions import Decision, Question, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.texts import revising_decisions, version_of
from harrisgui.project.review.draft import named
from harrisgui.project.store.project import Project
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent

_OF_WHOLE_LINES = (Question.FREE_TRANSLATION, Question.NOTE, Question.LINE)


class LineCorrection(NamedTuple):
    document: str  # its UUID
    line: int  # from 0
    old: str
    new: str


class Carried(NamedTuple):
    """Of the decisions about places in the texts that change."""

    carried: int
    left: list[tuple[Subject, str]]  # each with its question


def words_compared(orthography: Orthography) -> regex.Pattern[str]:
    letters = orthography.extra_letters + orthography.distinct_letters
    return word_pattern(orthography.spacing != "unspaced", letters)


def correction_at(corpus: Corpus, offset: int, typed: str) -> LineCorrection:
    """Of the line that holds an offset. It stays one line."""
    document, line = corpus.line_of(offset)
    old = corpus.text[slice(*corpus.line_around(offset))]
    return LineCorrection(
        corpus.documents[document].id, line - 1, old, normalize(typed).replace("\n", " ")
    )


def replacements(
    corpus: Corpus,
    orthography: Orthography,
    spelling: str,
    replacement: str,
    whole_words: bool,
    progress: Progress = silent,
) -> list[tuple[int, LineCorrection]]:
    """Each line that would change, by its start. A word that begins with a capital keeps it."""
    spelling, replacement = normalize(spelling), normalize(replacement).replace("\n", " ")
    if not spelling.strip() or "\n" in spelling:
        return []
    forms = {spelling: replacement}
    if spelling == spelling.lower() and replacement == replacement.lower():
        forms.setdefault(orthography.capitalised(spelling), orthography.capitalised(replacement))
    letter = rf"[\w{regex.escape(orthography.extra_letters + orthography.distinct_letters)}]"
    # A letter is not found in one that has a mark on it, nor a word in a hyphenated one.
    edges = (rf"(?<!{letter}['’-]?)", rf"(?!['’-]?{letter})") if whole_words else ("", r"(?!\p{M})")
    pattern = regex.compile(f"(?:{'|'.join(map(regex.escape, forms))})".join(edges))
    found, at = [], 0
    while match := pattern.search(corpus.text, at):
        start, at = corpus.line_around(match.start())
        progress(at / len(corpus.text))
        new = pattern.sub(lambda each: forms[each[0]], corpus.text[start:at])
        if new != corpus.text[start:at]:
            found.append((start, correction_at(corpus, start, new)))
    return found


def correct_lines(
    project: Project, corrections: Sequence[LineCorrection], description: str = ""
) -> Step:
    decisions = [
        decision
        for document, revising in revisings_of(project, corrections).items()
        for decision in revision_decisions(document, revising, project.lexicon)
    ]
    lines = [each.new.strip() or each.old for each in corrections]
    return Step(description or f"correct {named(lines, 'lines')}", decisions)


def revisings_of(project: Project, corrections: Sequence[LineCorrection]) -> dict[str, Revising]:
    """By the texts' UUIDs."""
    by_document = defaultdict(list)
    for each in corrections:
        by_document[each.document].append(each)
    revisings, corpus = {}, project.corpus
    for document, own in by_document.items():
        index = corpus.index_of(document)
        if index is None or any(_line(corpus, index, each.line) != each.old for each in own):
            raise HarrisError("the text has changed there meanwhile")
        version = version_of(corpus.documents[index])
        texts = {
            each.line: each.new
            for each in own
            if each.new != each.old or _is_disputed(project.lexicon, document, version, each.line)
        }
        revisings[document] = retype_lines(
            version, texts, words_compared(project.settings.orthography)
        )
    return revisings


def revision_decisions(document: str, revising: Revising, lexicon: Lexicon) -> list[Decision]:
    return [
        *revising_decisions(document, revising),
        *_following_their_lines(document, revising, lexicon),
    ]


def count_carried(lexicon: Lexicon, revisings: Mapping[str, Revising]) -> Carried:
    after = {document: revising.after() for document, revising in revisings.items()}
    followed = {
        (each.subject, each.question)
        for document, revising in revisings.items()
        for each in _following_their_lines(document, revising, lexicon)
    }
    carried, left = 0, []
    for subject, answers in paced(lexicon.answers.items()):
        if subject.kind == "span" and subject.document in revisings:
            span = subject.span()
            address = span.start, span.end, span.wording
            if revisings[span.document].before.find(*address) is not None:
                stays = after[span.document].find(*address) is not None
                gone = [each for each in answers if not stays and (subject, each) not in followed]
                carried += len(answers) - len(gone)
                left += [(subject, question) for question in gone]
    return Carried(carried, left)


def settle_line(subject: Subject, wording: Mapping[str, object]) -> Step:
    """With one of the wordings in dispute, whose words keep their decisions."""
    return Step("settle the wording of a line", [Decision(subject, Question.WORDING, wording)])


def _following_their_lines(
    document: str, revising: Revising, lexicon: Lexicon
) -> Iterator[Decision]:
    """A translation or a note is about a line, whatever its spelling, and goes where that goes."""
    after, followers = revising.after(), defaultdict(list)
    for was, line in sorted(revising.heirs.items()):
        old, new = revising.before.line(was).wording, after.line(line).wording
        for question in _OF_WHOLE_LINES:
            if question == Question.LINE and (old.text or "").split() != (new.text or "").split():
                continue
            is_trimmed = question != Question.FREE_TRANSLATION
            source, target = (_whole(document, own, is_trimmed) for own in (old, new))
            if (value := lexicon.value(source, question)) is not None and (new.text or "").strip():
                followers[target, question].append((source, value))
    for (target, question), sources in followers.items():
        if [source for source, _ in sources] != [target]:
            yield from (Decision(source, question, None, settles=True) for source, _ in sources)
            values = [value for _, value in sources]
            joined = values[0] if question == Question.LINE else " ".join(values)
            yield Decision(target, question, joined)


def _whole(document: str, wording: Wording, is_trimmed: bool) -> Subject:
    text = wording.text or ""
    start = len(text) - len(text.lstrip()) if is_trimmed else 0
    end = len(text.rstrip() if is_trimmed else text)
    return Subject.of_span(Span(document, *wording.address(start, max(start, end))))


def _line(corpus: Corpus, document: int, number: int) -> str | None:
    if number >= corpus.count_lines(document):
        return None
    return corpus.text[slice(*corpus.line_around(corpus.start_of_line(document, number + 1)))]


def _is_disputed(lexicon: Lexicon, document: str, version: Version, number: int) -> bool:
    answers = lexicon.answers.get(Subject("line", f"{document}:{version.line(number).key}"), {})
    return Question.WORDING in answers and answers[Question.WORDING].disputed
