"""The steps that take texts out of the corpus, and put them back."""

from collections.abc import Collection

from harrisgui.corpus.versions.quoting import Quotations
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question, Step, Subject
from harrisgui.lexicon.model.glossed_files import INTERLINEAR, file_value, kept_files, read_file
from harrisgui.lexicon.model.texts import StoredText, is_removed, text_subject
from harrisgui.project.analyses.glosses.aligned_files import sentence_finder
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError


def removed_texts(project: Project) -> list[StoredText]:
    """Those that the project still holds."""
    return [
        text for text in project.texts if not text.erased and is_removed(text.id, project.lexicon)
    ]


def remove_texts(project: Project, ids: Collection[str]) -> Step:
    """The examples that were taken from them go too."""
    draft, documents = Draft(project), project.corpus.documents
    going = [each for each in documents if each.id in ids]
    for each in going:
        draft.answer_about(text_subject(each.id), Question.IN_CORPUS, False)
    lines = (line for each in going for line in each.text.split("\n"))
    quotations = Quotations(lines, "\n".join(each.text for each in documents if each.id not in ids))
    for entry in project.lexicon.entries.values():
        for sense in article_of(entry).senses if Question.EXAMPLE in entry.more else ():
            for example in sense.examples:
                if quotations.are_in(example.text):
                    for question in (Question.EXAMPLE, Question.TRANSLATION):
                        draft.answer(entry, f"{question}{sense.key}:{example.key}", None)
    _bind_glossed_files(draft, ids)
    return draft.step(f"remove {named([each.name for each in going], 'texts')}")


def restore_texts(project: Project, ids: Collection[str]) -> Step:
    draft = Draft(project)
    coming = [text for text in removed_texts(project) if text.id in ids]
    for text in coming:
        if project.lexicon.value(text.subject, Question.ERASED):
            raise HarrisError(
                f"{text.name} has been erased in another copy, and cannot be put back"
            )
        draft.answer_about(text.subject, Question.IN_CORPUS, True)
    return draft.step(f"put back {named([text.name for text in coming], 'texts')}")


def _bind_glossed_files(draft: Draft, ids: Collection[str]) -> None:
    """One that does not name its text would go on teaching after that has gone."""
    finder = sentence_finder(draft.project.corpus, draft.project.settings)
    for kept in kept_files(draft.lexicon):
        if "" in kept.documents:
            file = finder.bound(read_file(kept.value))
            if any(text.document in ids for text in file.texts):
                value = kept.value | file_value(file)
                draft.answer_about(Subject(INTERLINEAR, kept.key), Question.GLOSSED_FILE, value)
