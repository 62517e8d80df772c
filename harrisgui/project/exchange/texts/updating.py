"""Takes in new and changed files as one step, keeping the corrections that were made here."""

import os
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.text import Document
from harrisgui.corpus.versions.merging import Conflict, Merging, merge_texts
from harrisgui.corpus.versions.revising import Revising, revise
from harrisgui.lexicon.model.decisions import Decision, Question, Step
from harrisgui.lexicon.model.glossed_files import glossed_files_of
from harrisgui.lexicon.model.texts import (
    FileReading,
    StoredText,
    keeping_copy,
    lines_value,
    reading_of,
    removed_document,
    text_subject,
    version_of,
)
from harrisgui.lexicon.storage.documents import file_reading
from harrisgui.project.analyses.glosses.keeping import FileKeeper
from harrisgui.project.exchange.texts.matching import Matcher, Matches
from harrisgui.project.exchange.texts.sources import base_name
from harrisgui.project.review.corrections import revision_decisions, words_compared
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.morph_entries import enter_morphs
from harrisgui.project.store.project import Project
from harrisgui.project.store.treebanks import keeping_treebanks, replacing_treebank
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent, stage

SAME, CHANGED, MISSING = "same", "changed", "missing"


@dataclass(frozen=True, eq=False)
class TextUpdate:
    text: StoredText
    document: Document  # as it is now
    read: Document
    merging: Merging | None  # none if the file's lines are as they were
    has_other_news: bool  # in its translations, glosses, speakers or times

    @property
    def is_change(self) -> bool:
        return bool(self.merging) or self.has_other_news


@dataclass(frozen=True)
class Intake:
    """What some files would bring."""

    matches: Matches
    updates: list[TextUpdate] = field(default_factory=list)
    files: list[GlossedFile] = field(default_factory=list)
    paths: dict[str, str] = field(default_factory=dict)  # of the texts' files, as known before

    @property
    def changed(self) -> list[TextUpdate]:
        return [each for each in self.updates if each.is_change]

    @property
    def conflicts(self) -> list[tuple[TextUpdate, Conflict]]:
        merged = ((each, each.merging) for each in self.updates)
        return [(each, own) for each, merging in merged if merging for own in merging.conflicts]

    def states(self, project: Project) -> dict[str, str]:
        """Of each text's file, by the text's UUID."""
        found = self.matches
        changed = {each.text.id for each in self.changed}.union(found.gone, found.problems)
        grown = {each.source for each in found.new}
        changed.update(each.id for each in found.again if each.source in grown)
        there = self.paths.keys() - found.replaced
        return {
            each.id: CHANGED if each.id in changed else SAME if each.id in there else MISSING
            for each in project.corpus.documents
            if each.id
        }


def changes_in_files(
    project: Project, sources: Sequence[Path] = (), progress: Progress = silent
) -> Intake:
    """In these files and folders, or else in all that the texts came from."""
    matcher = Matcher(project)
    if sources:
        matcher.point_to(sources, stage(progress, 0, 0.7))
    else:
        matcher.check_known_files(stage(progress, 0, 0.7))
    return _intake(project, matcher, stage(progress, 0.7, 1))


def adding(
    project: Project,
    documents: Iterable[Document],
    named_files: Collection[Path] = (),
    progress: Progress = silent,
) -> Intake:
    """A file that the project knows is not added again, but updated."""
    matcher = Matcher(project)
    matcher.add(documents, named_files)
    return _intake(project, matcher, progress)


def revisings(
    project: Project, intake: Intake, ours_kept: Collection[Conflict] = ()
) -> dict[str, Revising]:
    """By the texts' UUIDs. In a conflict that is not among `ours_kept`, the file has its way."""
    words = words_compared(project.settings.orthography)
    return {
        each.text.id: revise(version_of(each.document), each.merging.lines(ours_kept), words)
        for each in intake.updates
        if each.merging
    }


def tier_changes(project: Project, intake: Intake) -> list[tuple[str, int, str, str, str]]:
    """In the glosses, translations, speakers and times; as `FileKeeper.changes` gives them."""
    keeper = FileKeeper(project)
    names = {each.text.id: base_name(each.text.name) for each in intake.changed}
    known = (file for file in intake.files if file.texts[0].document in names)
    return [each for file in known for each in keeper.changes(file, names[file.texts[0].document])]


def intake_step(project: Project, intake: Intake, revised: dict[str, Revising]) -> Step:
    matches, lexicon, corpus = intake.matches, project.lexicon, project.corpus
    decisions: list[Decision] = [*keeping_treebanks(matches.new)]
    for each in intake.updates:
        index = corpus.index_of(each.text.id)
        if index is not None and corpus.documents[index] != each.document:
            raise HarrisError(f"{each.document.name} has changed here meanwhile; update it again")
        if each.text.id in revised:
            decisions += revision_decisions(each.text.id, revised[each.text.id], lexicon)
        decisions += _reading_decisions(project, each, intake.paths.get(each.text.id))
    for document in matches.new:
        decisions += [
            Decision(text_subject(document.id), Question.IN_CORPUS, True),
            *keeping_copy(document),
        ]
    for ids, is_in in ((matches.restored, True), (matches.gone, False)):
        decisions += [Decision(text_subject(each), Question.IN_CORPUS, is_in) for each in ids]
    draft, keeper = Draft(project, settles=False), FileKeeper(project)
    names = {each.text.id: base_name(each.text.name) for each in intake.updates}
    for file in intake.files:
        keeper.keep(draft, file, former_name=names.get(file.texts[0].document, ""))
    enter_morphs(draft, keeper.imported_words)
    decisions += draft.step("").decisions
    texts = [*matches.new, *(each.read for each in intake.updates)]
    return Step(_described(intake), decisions, bool(keeper.imported_words), texts)


def _intake(project: Project, matcher: Matcher, progress: Progress) -> Intake:
    matches, corpus = matcher.matches, project.corpus
    texts, keeper = {text.id: text for text in project.texts}, FileKeeper(project)
    read = [
        each
        for each in matches.again
        if not _is_read_alike(each, reading_of(texts[each.id], project.lexicon))
    ]
    files = list(glossed_files_of([*read, *matches.new]))
    news = {
        text.document
        for file in files
        if (own := texts.get(file.texts[0].document)) and keeper.is_news(file, base_name(own.name))
        for text in file.texts
    }
    updates, changed = [], {each.id for each in read}
    for done, each in enumerate(matches.again):
        progress(done / len(matches.again))
        text, index = texts[each.id], corpus.index_of(each.id)
        if index is None and each.id not in matches.restored:
            continue
        now = removed_document(text, project.lexicon) if index is None else corpus.documents[index]
        base = matcher.base_of(text, each.text) if each.id in changed else each.text
        words = words_compared(project.settings.orthography)
        merging = None if base == each.text else merge_texts(base, now.text, each.text, words)
        updates.append(TextUpdate(text, now, each, merging, each.id in news))
    return Intake(matches, updates, files, matcher.paths)


def _is_read_alike(document: Document, earlier: FileReading) -> bool:
    """From the same bytes, in the same way."""
    file = document.file
    return file is not None and (file.digest, file.options) == (earlier.digest, earlier.options)


def _reading_decisions(project: Project, update: TextUpdate, path: str | None) -> list[Decision]:
    """None if the same bytes have been read from the same place."""
    text, read = update.text, update.read
    if not read.file:
        return []
    earlier, reading = reading_of(text, project.lexicon), file_reading(read, project.file.path)
    is_same = _is_read_alike(read, earlier)
    if is_same and not update.merging and path and os.path.samefile(path, read.file.path):
        return []
    lines = () if read.text == text.text else lines_value(text.text, read.text)
    decisions = [Decision(text.subject, Question.READING, reading._replace(lines=lines)._asdict())]
    if not is_same:
        decisions += [*keeping_copy(read), *replacing_treebank(read, text.name, project.lexicon)]
    return decisions


def _described(intake: Intake) -> str:
    matches = intake.matches
    back = [each.text.name for each in intake.updates if each.text.id in matches.restored]
    acts = {
        "add {}": [*(each.name for each in matches.new), *back],
        "update {}": [each.document.name for each in intake.changed],
    }
    told = [act.format(named(names, "texts")) for act, names in acts.items() if names]
    return " and ".join(told) or ("remove a text" if matches.gone else "find the texts' files")
