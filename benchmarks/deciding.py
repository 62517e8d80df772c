"""Large tables of decisions, each applied to a lexicon in which it changes every answer."""

import gc
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from benchmarks.measure import print_table
from fitting.data import lines_of
from harrisgui.corpus.readers.files.tables import read_table
from harrisgui.corpus.text import Document
from harrisgui.project.exchange.decision_table import REQUIRED_COLUMNS, table_step
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import detect_settings

ROWS = 20_000
Row = tuple[str, str, str]  # form, status and value


def decided(project: Project, kind: str, rows: Iterable[Row]) -> Project:
    path = project.file.path.with_suffix(".tsv")
    lines = ("\t".join((kind, *row)) for row in rows)
    path.write_text("\n".join(["kind\tform\tstatus\tvalue", *lines]), encoding="utf-8")
    return project.decide(table_step(project, read_table(path, REQUIRED_COLUMNS, None))[0])


def rows(folder: Path) -> Iterator[list[object]]:
    listed = lines_of("morphology", "nl-words.txt")
    words = [word for word in listed if word.isalpha() and word.islower() and len(word) > 3][:ROWS]
    text = "\n".join(" ".join(words[at : at + 10]) for at in range(0, len(words), 10))
    verdicts = ("accepted", "rejected")
    kinds: dict[str, Callable[[int, str, int], Row]] = {
        "headword": lambda at, word, turn: (word, "accepted", f"{words[at // 4 * 4]}{'qx'[turn]}"),
        "word": lambda at, word, turn: (word, verdicts[turn], ""),
        "label": lambda at, word, turn: (word, "accepted", "vP"[turn]),
        "term": lambda at, word, turn: (word, verdicts[turn], ""),
        "split": lambda at, word, turn: (
            word,
            "accepted",
            f"{word[: 2 + turn]} + {word[2 + turn :]}",
        ),
        "morphs": lambda at, word, turn: (word, "accepted", f"{word[:~turn]} + {word[~turn:]}"),
        "morph": lambda at, word, turn: (word, verdicts[turn], "stem"),
        "class": lambda at, word, turn: (word, "accepted", f"class {(at + turn) % 500}"),
        "members": lambda at, word, turn: (
            f"class {at}",
            "accepted",
            " ".join(words[at + 5 * turn : at + 5 * turn + 10]) or word,
        ),
    }
    for kind, row in kinds.items():
        path, chosen = (
            folder / f"{kind}.harris",
            [*enumerate(words)][:: 1 + 9 * (kind == "members")],
        )
        project = Project.create(path, [Document("text", text)], detect_settings(text))
        project = decided(project, kind, (row(*each, 0) for each in chosen))
        start, worked = time.perf_counter(), time.process_time()
        decided(project, kind, (row(*each, 1) for each in chosen))
        seconds = time.perf_counter() - start, time.process_time() - worked
        yield [f"`{kind}`", f"{len(chosen):,}", *(f"{each:.1f} s" for each in seconds)]


def main() -> None:
    gc.disable()  # as in the program
    with tempfile.TemporaryDirectory() as folder:
        print_table("Deciding by table", ["Kind", "Rows", "Time", "CPU"], rows(Path(folder)))
    gc.enable()
