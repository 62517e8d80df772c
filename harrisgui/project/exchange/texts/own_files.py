"""The ELAN files that texts came from, for an export that gives them back."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from harrisgui.corpus.text import Document
from harrisgui.corpus.versions.comparing import compare
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.texts import reading_of, unpacked_copy
from harrisgui.project.exchange.elan_files import SUFFIX, OwnFile
from harrisgui.project.exchange.texts.sources import read_again
from harrisgui.project.exchange.texts.updating import CHANGED, Intake, changes_in_files
from harrisgui.project.review.corrections import words_compared
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError


class OwnFiles:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._texts = {text.id: text for text in project.texts}

    @cached_property
    def _intake(self) -> tuple[Intake, Mapping[str, str]]:
        intake = changes_in_files(self._project)
        return intake, intake.states(self._project)

    def of(self, document: Document) -> OwnFile | None:
        """The file as it is on the disk, or else the copy that the project has kept."""
        text, lexicon = self._texts[document.id], self._project.lexicon
        has_copy = lexicon.value(text.subject, Question.FILE_COPY)
        if not has_copy and not text.name.lower().endswith(SUFFIX):
            return None
        intake, states = self._intake
        if states[document.id] == CHANGED:
            raise HarrisError(
                f"{intake.paths[document.id]} has changed, and the export would lose those "
                "changes; "
                "update the text first"
            )
        reading = reading_of(text, lexicon)
        if found := intake.paths.get(document.id):
            path = Path(found)
            read = read_again(path, reading.options, [document.text], bool(reading.digest))[0]
        elif has_copy:
            copies = self._project.history(text.subject)
            packed = next(
                e.value for e in copies if e.question == Question.FILE_COPY and e.in_force
            )
            with TemporaryDirectory() as folder:
                path = Path(folder, f"copy{SUFFIX}")
                path.write_text(unpacked_copy(packed), encoding="utf-8-sig")
                read = read_again(path, reading.options, [document.text], True)[0]
        else:
            return None
        file = read.glossed and read.glossed()
        if not (file and read.file and read.file.copy):
            return None
        words = words_compared(self._project.settings.orthography)
        compared = compare([each.text for each in file.sentences], document.text.split("\n"), words)
        origins = {line: {was} for line, was in compared.pairs.items()}
        for run in compared.runs:  # of lines that a colleague's update has split or joined
            origins.setdefault(run.new_line, set()).add(run.old_line)
        places = {
            line: " ".join(file.sentences[was].place for was in sorted(own))
            for line, own in origins.items()
        }
        return OwnFile(
            text.name, read.file.copy, file.sentences, path.parent if found else None, places
        )
