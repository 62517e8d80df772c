"""The table of export formats."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harrisgui.errors import HarrisError
from harrisgui.files import replacing
from harrisgui.lexicon.entries import Entry
from harrisgui.lexicon.formats import plain
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.project_file import is_database


@dataclass(frozen=True)
class Format:
    title: str
    suffix: str
    write: Callable[[Path, Export], None]
    columns: tuple[str, ...] | None = None  # what it has room for; None is the user's choice
    takes: Callable[[Entry], bool] = lambda entry: True


FORMATS = {
    "txt": Format("Word list", ".txt", plain.write_txt, ("form",)),
    "stoplist": Format(
        "Stop list: the function words",
        ".txt",
        plain.write_txt,
        ("form",),
        lambda entry: entry.label == "v",
    ),
    "csv": Format("CSV, for spreadsheets", ".csv", plain.write_csv),
    "tsv": Format("TSV, for programs", ".tsv", plain.write_tsv),
}


def format_for(path: Path) -> str:
    for name, known in FORMATS.items():
        if path.suffix.lower() == known.suffix:
            return name
    raise HarrisError(f"{path}: the ending names no format; the formats are {', '.join(FORMATS)}")


def write(path: Path, name: str, export: Export) -> None:
    if is_database(path):
        raise HarrisError(f"{path}: this is a project file, and an export would destroy it")
    with replacing(path) as temporary:
        FORMATS[name].write(temporary, export)
