"""Who reviews on this computer. An identity is drawn once, and outlasts any change of name."""

import getpass
import json
import uuid
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from harrisgui.lexicon.model.decisions import Reviewer
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import creating, make_folder, replacing, user_folder


def reviewer_named(name: str = "") -> Reviewer:
    """With no name, the person at this computer. A stranger is known by the name alone."""
    people = _read() if name else _people()
    return next((each for each in people if name in ("", each.name)), Reviewer(name))


def rename(name: str, is_someone_else: bool = False) -> None:
    """Name the person at this computer, or hand it to another, who has a history of their own."""
    current, *others = people = _people()
    name = name.strip() or _login()
    if name == current.name:
        return
    if returning := next((each for each in others if each.name == name), None):
        people = [returning, *(each for each in people if each is not returning)]
    elif is_someone_else:
        people = [Reviewer(name, str(uuid.uuid4())), *people]
    else:
        former = tuple(dict.fromkeys([*current.former_names, current.name]))
        people = [replace(current, name=name, former_names=former), *others]
    make_folder(_path().parent)
    with replacing(_path()) as temporary:
        _write(temporary, people)


def _path() -> Path:
    return user_folder("data") / "reviewers.json"


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # an account with no name
        return "reviewer"


def _people() -> list[Reviewer]:
    """The current one first. Where nothing can be kept, the login has to serve."""
    if people := _read():
        return people
    with suppress(HarrisError):
        make_folder(_path().parent)
        is_damaged = _path().is_file() and _path().stat().st_size > 0
        # Two programs that start at once must end up with one identity.
        with (replacing if is_damaged else creating)(_path()) as temporary:
            _write(temporary, [Reviewer(_login(), str(uuid.uuid4()))])
    return _read() or [Reviewer(_login())]


def _read() -> list[Reviewer]:
    with suppress(OSError, ValueError, TypeError, KeyError, RecursionError):
        return [
            Reviewer(str(each["name"]), str(each["identity"]), tuple(each["former_names"]))
            for each in json.loads(_path().read_bytes())
        ]
    return []


def _write(path: Path, people: list[Reviewer]) -> None:
    people = [replace(each, identity=each.identity or str(uuid.uuid4())) for each in people]
    path.write_text(json.dumps(list(map(asdict, people)), indent=1), encoding="utf-8")
