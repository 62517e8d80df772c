"""The one kind of error that a user is meant to read."""

import errno
from pathlib import Path


class HarrisError(Exception):
    """Bad input or a failed write; the message is one line that names the cause."""


class Precious(HarrisError):
    """A file of the user's was not replaced. It can be, if they insist."""


def file_error(path: Path, error: OSError) -> HarrisError:
    """Put an operating-system error into plain words."""
    if isinstance(error, FileNotFoundError):
        cause = "no such file" if path.parent.is_dir() else "no such folder"
    elif isinstance(error, FileExistsError):
        cause = "a file of that name already exists; choose another name"
    elif isinstance(error, IsADirectoryError):
        cause = "this is a folder, not a file"
    elif error.errno in (errno.ENOSPC, errno.EDQUOT):
        cause = "the disk is full"
    elif isinstance(error, PermissionError):
        cause = "permission denied; it may be read-only, or open in another program"
    else:
        cause = (error.strerror or str(error)).lower()
    return HarrisError(f"{path}: {cause}")
