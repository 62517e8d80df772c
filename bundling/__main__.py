"""Builds the application for this system into dist/, tries it, and packs it for download."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import PyInstaller.__main__

from harrisgui import __version__

ROOT = Path(__file__).parents[1]
DIST = ROOT / "dist"
APPLICATION = DIST / ("harrisgui.app" if sys.platform == "darwin" else "harrisgui")


def try_out() -> None:
    """Each tab loads libraries of its own, so each is drawn once."""
    from harrisgui.views.tabs.registry import TABS

    names = {"darwin": "Contents/MacOS/harrisgui", "win32": "harrisgui-commands.exe"}
    program = APPLICATION / names.get(sys.platform, "harrisgui")
    with tempfile.TemporaryDirectory() as folder:
        kept = {name: os.environ[name] for name in ("SYSTEMROOT", "WINDIR") if name in os.environ}
        homes = ("HOME", "USERPROFILE", "LOCALAPPDATA", "TEMP", "HARRISGUI_HOME", "NUMBA_CACHE_DIR")
        environment = kept | dict.fromkeys(homes, folder)
        for tab in TABS:
            arguments = ["--sample", "de", "--tab", tab, "--screenshot", f"{tab}.png"]
            subprocess.run([program, *arguments], cwd=folder, env=environment, check=True)


def pack() -> str:
    system = {"darwin": "macos", "win32": "windows"}.get(sys.platform, sys.platform)
    name = str(DIST / f"harrisgui-{__version__}-{system}-{platform.machine().lower()}")
    if sys.platform == "darwin":  # a bundle holds links, which Python's zip would not keep
        subprocess.run(["ditto", "-ck", "--keepParent", APPLICATION, f"{name}.zip"], check=True)
        return f"{name}.zip"
    kind = "zip" if sys.platform == "win32" else "gztar"
    return shutil.make_archive(name, kind, DIST, APPLICATION.name)


def main() -> None:
    folders = ["--distpath", str(DIST), "--workpath", str(ROOT / "build" / "bundling")]
    recipe = str(ROOT / "bundling" / "harrisgui.spec")
    PyInstaller.__main__.run([recipe, "--noconfirm", "--log-level", "WARN", *folders])
    try_out()
    print(pack())


main()
