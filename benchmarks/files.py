"""Many small files, and a large lexicon."""

import gc
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import print_table, run_python
from fitting.data import lines_of
from harrisgui.corpus.text import Document
from harrisgui.lexicon.formats.registry import FORMATS
from harrisgui.project.exchange.export import ROUND_TRIP, Request, export
from harrisgui.project.exchange.listing import Lister, View
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import detect_settings


def seconds(work: Callable[[], object]) -> str:
    start = time.perf_counter()
    work()
    return f"{time.perf_counter() - start:.1f} s"


def rows(folder: Path) -> Iterator[list[object]]:
    lines = [line.replace(" ", "") for line in lines_of("segmentation", "zh-gsdsimp.txt")]
    for encoding in ("utf-8", "gb18030"):
        (folder / encoding).mkdir()
        for number in range(25_000):
            (folder / encoding / f"{number}.txt").write_text(
                lines[number % len(lines)], encoding=encoding
            )
        yield [
            f"`new` on 25,000 files in {encoding}",
            run_python("-m", "harrisgui", "new", folder / f"{encoding}.harris", folder / encoding),
        ]
    words = lines_of("morphology", "nl-words.txt")
    path, text = folder / "large.harris", " ".join(words[:20_000])
    Project.create(path, [Document("text", text)], detect_settings(text))
    (folder / "list.txt").write_text(
        "\n".join([*words, *(f"{word}qq" for word in words)][:200_000]), encoding="utf-8"
    )
    yield [
        "`import` of 200,000 entries",
        run_python("-m", "harrisgui", "import", path, folder / "list.txt"),
    ]
    yield ["Open", seconds(lambda: Project.open(path))]
    project = Project.open(path)
    yield ["Sort", seconds(partial(Lister().rows, project, Usage(project.lexicon), View()))]
    for name in FORMATS:
        yield [
            f"Export as {name}",
            seconds(partial(export, project, None, Request(name), folder / name)),
        ]
    for name in ROUND_TRIP:
        other = folder / f"{name}.harris"
        Project.create(other, [Document("text", text)], detect_settings(text))
        source = (folder / name).rename(folder / f"large.{name}")
        yield [
            f"`import` of them as {name}",
            run_python("-m", "harrisgui", "import", other, source),
        ]
        back = partial(export, Project.open(other), None, Request(name), folder / name)
        yield [f"Export as {name} again", seconds(back)]


def main() -> None:
    gc.disable()  # as in the program
    with tempfile.TemporaryDirectory() as folder:
        print_table("Files", ["", "Measured"], rows(Path(folder)))
    gc.enable()
