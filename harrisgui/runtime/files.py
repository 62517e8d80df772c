"""Where the program's own files are, and how a file is replaced safely."""

import errno
import os
import sqlite3
import stat
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from itertools import count
from pathlib import Path

import platformdirs

from harrisgui.runtime.errors import file_error

_FOLDERS = {
    "data": platformdirs.user_data_path,
    "config": platformdirs.user_config_path,
    "cache": platformdirs.user_cache_path,
}


PROJECT_SUFFIX = ".harris"
_SQLITE_HEADER_BYTES = 100
_data_folders: list[Path] = []


def resource(*parts: str) -> Path:
    """A file of `resources/`, which a wheel puts inside the package and a clone beside it."""
    package = Path(__file__).parents[1]
    inside = package / "resources"
    return (inside if inside.is_dir() else package.parent / "resources").joinpath(*parts)


def user_folder(purpose: str) -> Path:
    """The user's `data`, `config` or `cache` folder. It may not exist yet."""
    if purpose == "data" and _data_folders:
        return _data_folders[-1]
    if home := os.environ.get("HARRISGUI_HOME"):
        return Path(home) / purpose
    return _FOLDERS[purpose]("harrisgui", appauthor=False)


@contextmanager
def data_kept_in(folder: Path) -> Iterator[None]:
    """In the place of the user's data folder, for work that is to leave nothing behind."""
    _data_folders.append(folder)
    try:
        yield
    finally:
        _data_folders.pop()


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise file_error(folder, error) from error


def unused_path(folder: Path, name: str, suffix: str = "") -> Path:
    names = (name if number == 1 else f"{name} {number}" for number in count(1))
    return next(path for each in names if not os.path.lexists(path := folder / f"{each}{suffix}"))


def is_database(path: Path) -> bool:
    """A damaged one too. SQLite is asked, because closing a file that we had opened ourselves
    would drop the locks that other threads hold on it."""
    # Reading from a pipe would use it up, and to SQLite an empty file is a database.
    if not os.path.isfile(path) or os.path.getsize(path) < _SQLITE_HEADER_BYTES:
        return False
    try:
        with closing(sqlite3.connect(f"{database_uri(path)}?immutable=1", uri=True)) as database:
            database.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        return error.sqlite_errorcode == sqlite3.SQLITE_CORRUPT
    return True


def database_uri(path: Path) -> str:
    """With an empty authority, so that a Windows share (//server/...) is a path too."""
    address = path.absolute().as_uri().removeprefix("file://")
    return f"file://{address if address.startswith('/') else '//' + address}"


def check_readable(path: Path) -> None:
    """Raises what opening it would, but does not open it: see `is_database`."""
    code = errno.EISDIR if stat.S_ISDIR(path.stat().st_mode) else 0
    if code := code or errno.EACCES * (not os.access(path, os.R_OK)):
        raise OSError(code, os.strerror(code))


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
