"""Where the program's own files are, and how a file is replaced safely."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import platformdirs

from harrisgui.runtime.errors import file_error

_FOLDERS = {
    "data": platformdirs.user_data_path,
    "config": platformdirs.user_config_path,
    "cache": platformdirs.user_cache_path,
}
_SQLITE_HEADER = b"SQLite format 3\0"


def resource(*parts: str) -> Path:
    """A file of `resources/`, which a wheel puts inside the package and a clone beside it."""
    package = Path(__file__).parents[1]
    inside = package / "resources"
    return (inside if inside.is_dir() else package.parent / "resources").joinpath(*parts)


def user_folder(purpose: str) -> Path:
    """The user's `data`, `config` or `cache` folder. It may not exist yet."""
    if home := os.environ.get("HARRISGUI_HOME"):
        return Path(home) / purpose
    return _FOLDERS[purpose]("harrisgui", appauthor=False)


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise file_error(folder, error) from error


def unused_path(folder: Path, name: str, suffix: str = "") -> Path:
    names = (name if number == 1 else f"{name} {number}" for number in count(1))
    return next(path for each in names if not os.path.lexists(path := folder / f"{each}{suffix}"))


def is_database(path: Path) -> bool:
    if not os.path.isfile(path):  # reading from a pipe would use it up
        return False
    try:
        with path.open("rb") as file:
            return file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER
    except OSError:
        return False


def beside(path: Path) -> Path:
    """A hidden name that nothing has, in the same folder."""
    return path.parent / f".harrisgui-{uuid.uuid4().hex[:12]}{path.suffix}"


@contextmanager
def replacing(path: Path, durable: bool = True) -> Iterator[Path]:
    """Yield a temporary path that becomes `path` on success, so a failure leaves the old file.

    It is for the program's own files. One that the user names goes through `project.store.guard`.
    """
    temporary = beside(path)
    try:
        yield temporary
        if durable:
            flush(temporary)
        temporary.replace(path)
    except OSError as error:
        raise file_error(path, error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def creating(path: Path) -> Iterator[Path]:
    """Like `replacing`, but the file never takes another's place."""
    temporary, claimed = beside(path), False
    try:
        if os.path.lexists(path):
            raise FileExistsError
        temporary.touch()
        yield temporary
        flush(temporary)
        path.touch(exist_ok=False)  # claims the name against another process
        claimed = True
        temporary.replace(path)
        claimed = False
    except OSError as error:
        raise file_error(path, error) from error
    finally:
        for leftover in [temporary, Path(f"{temporary}-journal"), *[path] * claimed]:
            with suppress(OSError):
                leftover.unlink()


def flush(path: Path) -> None:
    with path.open("rb+") as written:
        os.fsync(written.fileno())
