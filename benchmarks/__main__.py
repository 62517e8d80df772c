"""Runs benchmarks and prints their tables, as docs/figures.md shows them."""

import argparse
import importlib
import os
import tempfile

NAMES = [
    "segmentation",
    "learning",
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
    "morph_learning",
    "glosses",
    "langlais",
    "files",
    "speed",
    "scale",
    "window",
    "curves",
]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(NAMES)}; by default all")
    for name in parser.parse_args().names or NAMES:
        with tempfile.TemporaryDirectory() as home:
            os.environ["HARRISGUI_HOME"] = home
            importlib.import_module(f"benchmarks.{name}").main()


main()
