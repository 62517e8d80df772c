"""Where the program's own files are, and how a file is replaced safely."""

import os
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import platformdirs

from harrisgui.errors import file_error

_FOLDERS = {
    "data": platformdirs.user_data_path,
    "config": platformdirs.user_config_path,
    "cache": platformdirs.user_cache_path,
}


def resource(*parts: str) -> Path:
    """A file of `resources/`, which a wheel puts inside the package and a clone beside it."""
    package = Path(__file__).parent
    inside = package / "resources"
    return (inside if inside.is_dir() else package.parent / "resources").joinpath(*parts)


def user_folder(purpose: str) -> Path:
    """The user's `data`, `config` or `cache` folder. It may not exist yet."""
    if home := os.environ.get("HARRISGUI_HOME"):
        return Path(home) / purpose
    return _FOLDERS[purpose]("harrisgui", appauthor=False)


@contextmanager
def replacing(path: Path, durable: bool = True) -> Iterator[Path]:
    """Yield a temporary path that becomes `path` on success, so a failure leaves the old file."""
    temporary = path.parent / f".harrisgui-{uuid.uuid4().hex[:12]}{path.suffix}"
    try:
        yield temporary
        if durable:
            _flush(temporary)
        temporary.replace(path)
    except OSError as error:
        raise file_error(path, error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def staging(folder: Path, name: Path) -> Iterator[Path]:
    """Yield an empty folder whose files move into `folder` on success. Errors are about `name`."""
    try:
        with tempfile.TemporaryDirectory(prefix=".harrisgui-", dir=name.parent) as aside:
            yield Path(aside)
            folder.mkdir(exist_ok=True)
            for file in sorted(Path(aside).iterdir(), key=lambda each: each.name != name.name):
                _flush(file)
                file.replace(folder / file.name)
    except OSError as error:
        raise file_error(name, error) from error


def _flush(path: Path) -> None:
    with path.open("rb+") as written:
        os.fsync(written.fileno())
