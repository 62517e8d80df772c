"""`menu`."""

import click

from harrisgui.cli.output import notify
from harrisgui.runtime.desktop import set_menu_entry


@click.command()
@click.option("--remove", is_flag=True, help="Take it out again.")
def menu(remove: bool) -> None:
    """Add harrisgui to your applications, so that a project opens by a double click."""
    notify(set_menu_entry(not remove))
