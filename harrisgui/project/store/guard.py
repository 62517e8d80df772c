"""The one way to write a file that the user names, so that none of their work is replaced."""

import os
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.corpus.text import Document, source_mark
from harrisgui.corpus.versions.comparing import compare, word_pattern
from harrisgui.project.store.written import as_written, checksum, remember_written
from harrisgui.runtime.errors import HarrisError, Precious, file_error
from harrisgui.runtime.files import PROJECT_SUFFIX, beside, flush, is_database, unused_path

_UNKNOWN = "is not known as an export from this computer"


@dataclass(frozen=True)
class Guard:
    documents: Sequence[Document] = ()  # whose files must stay
    inputs: Sequence[Path] = ()  # other files that are being read
    force: bool = False

    @contextmanager
    def writing(
        self,
        path: Path,
        is_folder: bool = False,
        is_edited_elsewhere: bool = False,
    ) -> Iterator[Path]:
        """Yield where to write `path`. All that is written there or beside it then moves into
        place, or nothing does. A file that the user has not named is replaced only if it is as
        we wrote it, and so is `path` if its kind `is_edited_elsewhere`."""
        if is_folder and os.path.isfile(path):
            raise HarrisError(f"{path}: this is a file, and the format needs a folder")
        if not is_folder and not is_edited_elsewhere:
            self.check(path)
        # Not a TemporaryDirectory, whose files stay their owner's alone on Windows.
        folder = path if is_folder else path.parent
        aside = beside(folder / "export" if os.path.isdir(folder) else path)
        try:
            aside.mkdir()
            yield aside if is_folder else aside / path.name
            files = filter(Path.is_file, sorted(aside.rglob("*")))
            moves = {file: folder / file.relative_to(aside) for file in files}
            for file, target in moves.items():
                if os.path.isdir(target):
                    raise file_error(target, IsADirectoryError())
                flush(file)
            watched = {
                target: checksum(file)
                for file, target in moves.items()
                if target != path or is_edited_elsewhere
            }
            self._check_unedited(watched)
            for each in {folder, *(target.parent for target in moves.values())}:
                each.mkdir(parents=True, exist_ok=True)
            for file, target in moves.items():
                if _is_project(target):  # even at the user's word, weeks of work are not deleted
                    target.replace(unused_path(folder, f"{target.stem} (replaced)", PROJECT_SUFFIX))
                file.replace(target)
                if target in watched:
                    remember_written(target, watched[target])
        except OSError as error:
            raise file_error(path, error) from error
        finally:
            shutil.rmtree(aside, ignore_errors=True)

    def check(self, path: Path) -> None:
        if self.force or not os.path.isfile(path):
            return
        if _is_project(path):
            raise Precious(f"{path}: this is a project file, and writing there would destroy it")
        if self._is_source(path):
            raise Precious(f"{path}: the corpus comes from this file, and it would be replaced")
        if any(os.path.exists(each) and path.samefile(each) for each in self.inputs):
            raise Precious(f"{path}: this file is being read, and it would be replaced")

    def check_as_written(self, path: Path) -> None:
        self._check_unedited({path: ""})

    def _check_unedited(self, checksums: Mapping[Path, str]) -> None:
        """Tells of all at once, since the user's consent holds for all."""
        refusals = []
        for path, new in checksums.items():
            if self.force or not os.path.isfile(path):
                continue
            earlier = as_written(path)
            try:
                self.check(path)
                if checksum(path) not in (earlier, new):
                    cause = "has been changed since harrisgui wrote it" if earlier else _UNKNOWN
                    raise Precious(f"{path}: this file {cause}, and it would be replaced")
            except Precious as refusal:
                refusals.append(str(refusal))
        if others := refusals[1:]:
            raise Precious(f"{refusals[0]}, as would {len(others):,} more of your files")
        if refusals:
            raise Precious(refusals[0])

    def _is_source(self, path: Path) -> bool:
        """By where it was read from; or by its name and text, since folders move."""
        if source_mark(path) in {each.source for each in self.documents}:
            return True
        if as_written(path) and path.suffix.lower() == ".eaf":  # has its text's name and words
            return False
        namesakes = [each for each in self.documents if path.name in each.name]
        if namesakes:
            with suppress(HarrisError):
                texts = read_sources([path], namesakes[0].encoding).documents
                return any(
                    compare(
                        own.text.split("\n"), text.text.split("\n"), word_pattern()
                    ).is_same_text
                    for own in namesakes
                    for text in texts
                )
        return False


def _is_project(path: Path) -> bool:
    """A damaged one too, which may yet be mended."""
    return is_database(path) or (path.suffix.lower() == PROJECT_SUFFIX and os.path.isfile(path))
