"""A corpus that changes: how decisions follow, and how long correcting and checking take."""

import json
import random
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.measure import print_table
from benchmarks.watching import Watched, in_a_process
from fitting.data import DATA
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.corpus.text import Document
from harrisgui.corpus.versions.comparing import word_pattern
from harrisgui.corpus.versions.revising import revise
from harrisgui.corpus.versions.version import Original, Version
from harrisgui.project.exchange.texts.updating import SAME, changes_in_files
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import detect_settings

_WORDS, _FILES, _CORRECTIONS = 1_000_000, 25_000, 12
_TEXTS = ("ddo-train", "lez-train", "ntu-train")

Word = tuple[str, int]  # its form, and a serial number


def real_lines(name: str) -> list[str]:
    return read_sources([DATA / "interlinear" / f"{name}.txt"]).documents[0].text.split("\n")


def edited(lines: list[list[Word]], chance: random.Random, times: int) -> list[list[Word]]:
    lines, forms = [list(each) for each in lines], [form for line in lines for form, _ in line]
    for kind in chance.choices(["retype", "insert", "delete", "split", "join", "move"], k=times):
        line = lines[number := chance.randrange(len(lines) - 1)]
        at = chance.randrange(len(line))
        if kind == "retype":
            line[at] = (line[at][0] + "x", -1)
        elif kind == "insert":
            line.insert(at, (chance.choice(forms), -1))
        elif kind == "delete" and len(line) > 1:
            del line[at]
        elif kind == "split" and at:
            lines[number : number + 1] = line[:at], line[at:]
        elif kind == "join":
            line += lines.pop(number + 1)
        elif kind == "move":
            lines.insert(chance.randrange(len(lines)), lines.pop(number))
    return lines


def starts_of(lines: list[list[Word]]) -> dict[Word, int]:
    found, start = {}, 0
    for word in (word for line in lines for word in line):
        found[word] = start
        start += len(word[0]) + 1
    return found


def following(name: str) -> list[object]:
    """In stretches of 100 lines, with an edit for every fourth line."""
    every, chance, serials = real_lines(name), random.Random(1), iter(range(10**9))
    untouched = carried = astray = 0
    for first in list(range(0, len(every) - 100, 100)) * 10:
        old = [
            [(form, next(serials)) for form in line.split()] for line in every[first : first + 100]
        ]
        new = edited(old, chance, 25)
        before, after = ([" ".join(form for form, _ in line) for line in own] for own in (old, new))
        now, wanted = (
            revise(Version(Original("\n".join(before))), after, word_pattern()).after(),
            starts_of(new),
        )
        for word, start in starts_of(old).items():
            if any(map(str.isalpha, word[0])):
                found = now.find(start, start + len(word[0]), "")
                untouched += word in wanted
                carried += word in wanted and found == wanted[word]
                astray += found is not None and found != wanted.get(word)
    return [name, f"{untouched:,}", f"{100 * carried / untouched:.2f}", astray]


def correcting(path: Path) -> dict[str, float]:
    """From Enter until the line is drawn."""
    watched, figures = Watched(), {}
    watched.timed(lambda: watched.window.open_project(path), lambda: watched.window.session)
    watched.settle()
    for tab in ("texts", "words"):
        watched.window.workbench.show_tab(tab)
        watched.settle()
        times = []
        for number in range(_CORRECTIONS):
            watched.window.workbench.offers()["correct_line"]()
            editor, corpus = watched.window.focusWidget(), watched.window.session.project.corpus
            editor.insertPlainText("x ")
            session = watched.window.session
            times.append(watched.drawn(editor.finish, lambda: session.project.corpus is not corpus))  # noqa: B023
            watched.settle() if number % 3 == 0 else watched.pause(0.3)
        figures |= {f"{tab}, median": median(times), f"{tab}, worst": max(times)}
    return figures


def checking(folder: Path) -> float:
    lines = real_lines(_TEXTS[0])
    for number in range(_FILES):
        path = folder / "corpus" / f"{number // 500}" / f"{number}.txt"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{number}\n{lines[number % len(lines)]}", encoding="utf-8")
    documents = read_sources([folder / "corpus"]).documents
    project = Project.create(folder / "many.harris", documents, detect_settings(lines[0]))
    begun = time.perf_counter()
    assert set(changes_in_files(project).states(project).values()) == {SAME}
    return time.perf_counter() - begun


def main() -> None:
    print_table(
        "Decisions under random edits",
        ["Text", "Untouched words", "Carried, %", "On another word"],
        list(map(following, _TEXTS)),
    )
    with tempfile.TemporaryDirectory() as folder:
        print(f"Checking {_FILES:,} unchanged files: {checking(Path(folder)):.2f} s\n")
        lines = [line for name in _TEXTS for line in real_lines(name)]
        text = "\n".join(lines * (_WORDS // len(" ".join(lines).split()) + 1))
        Project.create(
            path := Path(folder, "large.harris"), [Document("text", text)], detect_settings(text)
        )
        figures = in_a_process("benchmarks.texts", path)
    print_table(
        f"A corrected line, in {len(text.split()):,} words",
        ["Tab", "ms"],
        [[name, f"{ms:.0f}"] for name, ms in figures.items()],
    )


if __name__ == "__main__":
    print(json.dumps(correcting(Path(sys.argv[1]))))
