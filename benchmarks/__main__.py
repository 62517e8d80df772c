"""Runs benchmarks and prints their tables, as docs/figures.md shows them."""

import argparse
import importlib
import os
import tempfile
from pathlib import Path

NAMES = [
    "segmentation",
    "learning",
    "new_words",
    "patterns",
    "checks",
    "function_words",
    "label_learning",
    "classes",
    "compounds",
    "compound_corpus",
    "compound_learning",
    "morphs",
    "headwords",
    "terms",
    "term_speed",
    "spellings",
    "morph_learning",
    "morph_languages",
    "glosses",
    "gloss_questions",
    "guessing",
    "translations",
    "translated_review",
    "translation_speed",
    "langlais",
    "files",
    "filters",
    "deciding",
    "speed",
    "scale",
    "window",
    "queues",
    "interlinear",
    "senses",
    "curves",
    "texts",
]
_COMPARING = ("scale", "guessing")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(NAMES)}; by default all")
    parser.add_argument("--beside", type=Path, help="another checkout, for scale and guessing")
    given = parser.parse_args()
    if given.beside and not (given.beside / "harrisgui").is_dir():  # ours would run in its place
        parser.error(f"{given.beside} is no checkout of harrisgui")
    for name in given.names or NAMES:
        options = {"beside": given.beside.resolve()} if given.beside and name in _COMPARING else {}
        with tempfile.TemporaryDirectory() as home:
            os.environ["HARRISGUI_HOME"] = home
            importlib.import_module(f"benchmarks.{name}").main(**options)


main()
