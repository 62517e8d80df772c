"""The entry point, and the one place that knows both the commands and the window."""

import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from harrisgui.cli.main import run
from harrisgui.runtime import process
from harrisgui.runtime.errors import HarrisError

if TYPE_CHECKING:  # a command loads only what it needs
    from harrisgui.project.evaluation.sections import Section

_PATH = click.Path(path_type=Path, readable=False)


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("paths", metavar="[PATH]...", type=_PATH, nargs=-1)
@click.option("--sample", type=click.Choice(["zh", "de", "en", "tr"]), help="Open a sample.")
@click.option("--screenshot", type=_PATH, help="Wait for the analysis, save a PNG and exit.")
@click.option("--force", is_flag=True, help="Let the picture replace a project or the corpus.")
@click.option("--tab", help="The tab to show.")
@click.option("--theme", type=click.Choice(["light", "dark"]), help="By default, the system's.")
@click.option("--size", help="The window's size, such as 1280x720.")
@click.option("--encoding", help="The files' encoding, if the guess is wrong.")
@click.option("--unspaced", "spacing", flag_value="unspaced", default=None, help="No word spaces.")
@click.option("--tokenized", "spacing", flag_value="tokenized", help="Only spaces divide tokens.")
def window(**options: object) -> int:
    """Open the window on a project, or on the files and folders of a corpus."""
    from harrisgui.views.app.display import missing_libraries

    try:
        from harrisgui.views.app.launch import Launch, launch
    except ImportError as error:
        raise HarrisError(missing_libraries(str(error))) from error
    return launch(Launch(**options))  # type: ignore[arg-type]


def draw_charts(sections: Sequence["Section"]) -> dict[int, bytes]:
    from harrisgui.views.app.display import missing_libraries

    try:
        from harrisgui.views.app import report_charts
    except ImportError as error:
        raise HarrisError(missing_libraries(str(error))) from error
    return report_charts.draw_charts(sections)


def _adapt_to_launcher() -> None:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # there is no console
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
    if getattr(sys, "frozen", False) and sys.platform == "linux":
        # Programs that we start, such as the file manager, must not load our libraries.
        os.environ["LD_LIBRARY_PATH"] = os.environ.get("LD_LIBRARY_PATH_ORIG", "")


def main() -> None:
    _adapt_to_launcher()
    process.tune()
    status = run(sys.argv[1:], window, draw_charts)
    gc.freeze()  # spares the exit a last walk over all objects
    sys.exit(status)


if __name__ == "__main__":
    main()
