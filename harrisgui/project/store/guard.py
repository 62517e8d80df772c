"""The one way to write a file that the user names, so that none of their work is replaced."""

import os
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.readers.source_files import PROJECT_SUFFIX, read_sources
from harrisgui.corpus.text import Document, source_mark
from harrisgui.runtime.errors import HarrisError, Precious, file_error
from harrisgui.runtime.files import beside, flush, is_database, unused_path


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
        is_ours: Callable[[Path], bool] = lambda companion: False,
    ) -> Iterator[Path]:
        """Yield where to write `path`. All that is written there or beside it then moves into
        place, or nothing does. `is_ours` knows a companion file of an earlier export."""
        if is_folder and os.path.isfile(path):
            raise HarrisError(f"{path}: this is a file, and the format needs a folder")
        if not is_folder:
            self.check(path)
        # Not a TemporaryDirectory, whose files stay their owner's alone on Windows.
        aside, folder = beside(path), path if is_folder else path.parent
        try:
            aside.mkdir()
            yield aside if is_folder else aside / path.name
            moves = {file: folder / file.name for file in sorted(aside.iterdir())}
            for file, target in moves.items():
                if os.path.isdir(target):
                    raise file_error(target, IsADirectoryError())
                if target != path:
                    self._check_companion(target, is_ours)
                flush(file)
            folder.mkdir(exist_ok=True)
            for file, target in moves.items():
                if _is_project(target):  # even at the user's word, weeks of work are not deleted
                    target.replace(unused_path(folder, f"{target.stem} (replaced)", PROJECT_SUFFIX))
                file.replace(target)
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

    def _check_companion(self, path: Path, is_ours: Callable[[Path], bool]) -> None:
        self.check(path)
        if os.path.isfile(path) and not self.force and not is_ours(path):
            raise Precious(f"{path}: harrisgui did not write this file, and it would be replaced")

    def _is_source(self, path: Path) -> bool:
        """By where it was read from; or by its name and text, since folders move."""
        if source_mark(path) in {each.source for each in self.documents}:
            return True
        namesakes = [each for each in self.documents if path.name in each.name]
        if namesakes:
            with suppress(HarrisError):
                texts = [
                    each.text for each in read_sources([path], namesakes[0].encoding).documents
                ]
                return any(each.text in text for each in namesakes for text in texts)
        return False


def _is_project(path: Path) -> bool:
    """A damaged one too, which may yet be mended."""
    return is_database(path) or (path.suffix.lower() == PROJECT_SUFFIX and os.path.isfile(path))
