"""The time and memory of headwords and of terms, in new processes with an empty cache."""

import random
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from benchmarks.measure import print_table, run_python
from fitting.data import DATA, SCRATCH, lines_of

_FORMS = 115_000


def written(name: str, lines: list[str]) -> Path:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    (path := SCRATCH / f"{name}.txt").write_text("\n".join(lines), encoding="utf-8")
    return path


def word_lists() -> Iterator[tuple[str, Path]]:
    dutch = lines_of("morphology", "nl-words.txt")
    yield "Dutch words", DATA / "morphology" / "nl-words.txt"
    short = [word for word in dutch if len(word) <= 10][:20_000]
    crowded = [*("water" + word for word in short), *dutch[: _FORMS - len(short)]]
    yield "… 20,000 of them beginning alike", written("one-prefix", crowded)
    syllables = ["", *map("".join, product("klmnst", "aiu"))]
    endings = sorted(set(map("".join, product(syllables, repeat=3))))[:5000]
    paradigms = [stem + ending for stem in dutch[::5000][:23] for ending in endings]
    yield "23 stems with 5,000 endings each", written("large-paradigms", paradigms)


def german_words(size: int) -> Path:
    """The German text, and more drawn from its word bigrams. So that there are new words too,
    one long word in ten is joined to the next."""
    lines, draw = lines_of("compounds", "de-wind-energy.txt"), random.Random(0)
    words = [word for line in lines for word in [*line.split(), "\n"]]
    following: dict[str, list[str]] = {}
    for word, successor in zip(words, words[1:] + words[:1], strict=True):
        following.setdefault(word, []).append(successor)
    pieces, word, count = [], "\n", sum(word != "\n" for word in words)
    while count < size:
        word = draw.choice(following[word])
        joins = len(word) > 6 and word.isalpha() and draw.random() < 0.1
        pieces.append(word if joins else f"{word} ")
        count += word != "\n" and not joins
    return written(f"german-{size}", [*lines, "".join(pieces)])


def rows() -> Iterator[list[object]]:
    for title, path in word_lists():
        command = ("-m", "harrisgui", "queue", path, "--about", "headwords")
        yield [f"Headwords, {_FORMS:,} forms: {title}", run_python(*command)]
    million = german_words(1_000_000)
    command = ("-m", "harrisgui", "terms", million, "--language", "de", "--top", 200)
    yield ["Terms, a million German words", run_python(*command)]


def main() -> None:
    print_table("Headwords and terms: speed", ["", "Measured"], rows())
