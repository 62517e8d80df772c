"""The command line: picks the command, and turns every failure into one line."""

import difflib
import importlib
import io
import keyword
import os
import sys
from collections.abc import Callable, Sequence

import click

from harrisgui import __version__
from harrisgui.runtime.errors import HarrisError, Precious

# Each command and its module, which is loaded only when the command runs.
COMMANDS = {
    "segment": "words",
    "gaps": "words",
    "candidates": "words",
    "words": "word_table",
    "search": "search",
    "interlinear": "interlinear",
    "label": "grammar",
    "classes": "grammar",
    "terms": "terms",
    "split": "compounds",
    "factorize": "analogy",
    "morphs": "analogy",
    "analogies": "analogy",
    "solve": "analogy",
    "new": "projects",
    "add": "texts",
    "texts": "texts",
    "update": "texts",
    "remove": "texts",
    "import": "projects",
    "queue": "queue",
    "decide": "projects",
    "merge": "review",
    "evaluate": "evaluating",
    "errors": "evaluating",
    "check": "check",
    "export": "projects",
    "recover": "projects",
    "menu": "menu",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f"harrisgui.cli.{COMMANDS[cmd_name]}")
        command: click.Command = getattr(module, cmd_name + "_" * keyword.iskeyword(cmd_name))
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="harrisgui")
def commands() -> None:
    """Turn a raw corpus into a reviewed lexicon.

    \b
    With no command, the window opens:
      harrisgui [PATH...] [--sample zh|de|en|tr] [--theme light|dark]
                [--screenshot FILE] [--tab NAME] [--size 1440x900]
    """


def run(arguments: Sequence[str], window: click.Command, draw_charts: Callable[..., object]) -> int:
    """Run a command, or `window` if the arguments name none. Returns the exit status.

    `draw_charts` needs Qt, as the window does. Commands have it as their context's object.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    first = arguments[0] if arguments else ""
    is_command = first in COMMANDS or first in ("-h", "--help", "--version")
    try:
        if not is_command:
            _refuse_mistyped_command(first)
        command = commands if is_command else window
        status = command.main(list(arguments), "harrisgui", standalone_mode=False, obj=draw_charts)
        sys.stdout.flush()
        return int(status or 0)
    except click.ClickException as error:
        return _fail(f"{error.format_message()} (see --help)", error.exit_code)
    except (click.Abort, KeyboardInterrupt):
        return _fail("interrupted", 130)
    except Precious as error:
        return _fail(f"{error}; choose another name, or give --force")
    except HarrisError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail("there is not enough memory for a corpus of this size")
    except OSError as error:  # of standard output: its reader has gone, or its disk is full
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1 if isinstance(error, BrokenPipeError) else _fail(error.strerror or str(error))


def _refuse_mistyped_command(first: str) -> None:
    """A bare word that names no file was meant as a command."""
    word = first.lstrip("-").lower()
    if os.path.lexists(first) or not word.replace("-", "").isalpha():
        return
    if first.startswith("-") and word not in COMMANDS:  # an option of the window
        return
    meant = [name for name in COMMANDS if name.startswith(word) or word.startswith(name)]
    meant = meant or difflib.get_close_matches(word, [*COMMANDS, "--help", "--version"], 1, 0.5)
    advice = f"did you mean “{meant[0]}”?" if meant else "--help lists the commands"
    raise HarrisError(f"{first}: no such file or command; {advice}")


def _fail(message: str, status: int = 1) -> int:
    click.echo(f"harrisgui: {' '.join(message.splitlines())}", err=True)
    return status
