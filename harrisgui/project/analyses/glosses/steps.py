"""The steps that take in a glossed file, and that gloss and translate the text."""

from collections.abc import Mapping, Sequence

from harrisgui.corpus.interlinear.glossed import GlossedFile, Word
from harrisgui.corpus.text import Document, Span
from harrisgui.lexicon.model.articles import tidy
from harrisgui.lexicon.model.decisions import SETTINGS, Question, Step, Subject
from harrisgui.lexicon.model.entries import Answer, Lexicon
from harrisgui.lexicon.model.glossed_files import (
    keeping_glossed,
    kept_files,
    word_value,
)
from harrisgui.project.analyses.glosses.aligned_files import sentence_finder
from harrisgui.project.analyses.glosses.keeping import FileKeeper
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.morph_entries import enter_morphs, entries_of
from harrisgui.project.store.project import Project


def waiting_files(lexicon: Lexicon) -> list[GlossedFile]:
    """The corpus's own files whose analyses have not been imported."""
    waiting = (kept for kept in kept_files(lexicon) if not kept.imported and kept.has_analyses)
    return [kept.file for kept in waiting if kept.file.analysed]


def with_own_glosses(documents: Sequence[Document]) -> Lexicon:
    """For files that are in no project: a lexicon into which they have been imported."""
    answers: dict[Subject, Mapping[str, Answer]] = {}
    for number, each in enumerate(keeping_glossed(documents), 1):
        values = {each.question: each.value, Question.IMPORTED: number}
        answers[each.subject] = {name: Answer(own, False, "", "") for name, own in values.items()}
    return Lexicon(answers=answers)


def import_glossed(project: Project, files: Sequence[GlossedFile]) -> Step:
    """A file takes the place of its own earlier version. Decisions made here stay above both."""
    draft, keeper = Draft(project, settles=False), FileKeeper(project)
    finder = sentence_finder(project.corpus, project.settings)
    for file in files:
        keeper.keep(draft, file, is_import=True, bind=finder.bound)
    enter_morphs(draft, keeper.imported_words)
    text, settings = files[0].texts[0], project.settings
    if text.language and not settings.writing_system:
        draft.answer_about(SETTINGS, "writing_system", text.language)
    if text.gloss_language and not settings.gloss_language:
        draft.answer_about(SETTINGS, "gloss_language", text.gloss_language)
    return draft.step(
        f"import {files[0].name if len(files) == 1 else 'the glosses'}", is_import=True
    )


def gloss_words(project: Project, words: Sequence[tuple[Span, Word, Shown]]) -> Step:
    add_glosses(draft := Draft(project), words)
    first = words[0][1] if words else Word("")
    verb = "reopen {}" if first.is_guess else "gloss {}" if first.analysis else "leave {} unglossed"
    return draft.step(verb.format(named([word.form for _, word, _ in words])))


def add_glosses(draft: Draft, words: Sequence[tuple[Span, Word, Shown]]) -> None:
    """A word with no analysis is to stay unglossed, and a guess is one that is open again."""
    entries, meant = entries_of(draft), []
    for span, word, shown in words:
        if word.analysis and not word.is_guess:
            morphs = tuple(map(entries.meant, word.analysis.morphs))
            word = word._replace(analysis=word.analysis._replace(morphs=morphs))
        meant.append(word)
        subject = Subject.of_span(span)
        if not word.is_guess:
            draft.answer_about(subject, Question.ANALYSIS, word_value(word), shown)
        elif word.analysis or draft.lexicon.value(subject, Question.ANALYSIS):
            draft.answer_about(subject, Question.ANALYSIS, word.analysis and word_value(word))
    enter_morphs(draft, meant)


def translate_line(project: Project, span: Span, translation: str) -> Step:
    draft = Draft(project)
    draft.answer_about(Subject.of_span(span), Question.FREE_TRANSLATION, tidy(translation))
    return draft.step("translate a line")
