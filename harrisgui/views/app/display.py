"""What to tell a user whose machine cannot show a window. Importable without Qt."""

import os
import sys

from harrisgui.runtime.files import resource

_WITHOUT_A_WINDOW = (
    "`harrisgui FILE --screenshot OUT.png` draws the window into a picture, and the commands "
    "(segment, candidates, new, decide, export and more: see --help) need no display"
)


def has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, names))


def no_display() -> str:
    return f"there is no display to open a window on. {_WITHOUT_A_WINDOW}"


def missing_libraries(cause: str) -> str:
    return f"Qt could not be loaded ({cause}). {_install_line()}"


def failed_to_connect() -> str:
    where = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY") or "this machine"
    return (
        f"no window could be opened on the display “{where}”. {_WITHOUT_A_WINDOW}. "
        f"If the display works, Qt lacks a library. {_install_line()}"
    )


def _install_line() -> str:
    packages = " ".join(resource("debian-packages.txt").read_text(encoding="utf-8").split())
    return f"On Debian or Ubuntu, run: sudo apt-get install {packages}"
