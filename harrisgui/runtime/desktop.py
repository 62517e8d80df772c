"""Puts the program into the user's own menu, so that a project opens by a double click."""

import os
import plistlib
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from harrisgui import __version__
from harrisgui.runtime.errors import HarrisError, file_error
from harrisgui.runtime.files import resource

BUNDLE_ID = "org.harrisgui.workbench"
MAC_PROPERTIES = {
    "CFBundleName": "harrisgui",
    "CFBundleIdentifier": BUNDLE_ID,
    "CFBundleShortVersionString": __version__,
    "NSHighResolutionCapable": True,
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": "harrisgui project",
            "CFBundleTypeExtensions": ["harris"],
            "CFBundleTypeRole": "Editor",
            "LSHandlerRank": "Owner",
        }
    ],
}
_MIME_TYPE = "application/x-harrisgui-project"
_MIME = f"""<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="{_MIME_TYPE}">
    <comment>harrisgui project</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <glob pattern="*.harris"/>
  </mime-type>
</mime-info>
"""
_SHORTCUT = (  # its values come through the environment, which needs no quoting
    "$link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LINK);"
    "$link.TargetPath = $env:PROGRAM; $link.Arguments = [string]$env:ARGUMENTS;"
    "$link.IconLocation = $env:ICON; $link.Save()"
)
_CLASSES, _PROJECT_CLASS = r"Software\Classes", "harrisgui.project"


def set_menu_entry(wanted: bool = True) -> str:
    """Add the entry or remove it, and say which. It needs no administrator."""
    set_entry = {"win32": _set_on_windows, "darwin": _set_on_macos}.get(sys.platform, _set_on_linux)
    try:
        set_entry(_launcher(), wanted)
    except OSError as error:
        raise file_error(Path(error.filename or "the menu"), error) from error
    if wanted:
        return "harrisgui is among your applications, and a .harris file opens by a double click."
    return "harrisgui has been taken out of your applications."


def _launcher() -> list[str]:
    program = Path(sys.executable)
    if getattr(sys, "frozen", False):  # perhaps as the twin that has a console
        return [str(program.with_stem("harrisgui"))]
    without_console = program.with_name("pythonw.exe")
    return [str(without_console if without_console.exists() else program), "-P", "-m", "harrisgui"]


def _set_on_linux(launcher: Sequence[str], wanted: bool) -> None:
    share = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    entry = [
        "[Desktop Entry]",
        "Type=Application",
        "Name=harrisgui",
        "Comment=Turn a corpus into a reviewed lexicon",
        f"Exec={' '.join(map(_desktop_argument, launcher))} %F",
        "Icon=harrisgui",
        "Categories=Education;Languages;",
        f"MimeType={_MIME_TYPE};",
    ]
    icon = resource("icons", "harrisgui.svg").read_bytes()
    files = {
        share / "applications" / "harrisgui.desktop": "\n".join([*entry, ""]).encode(),
        share / "mime" / "packages" / "harrisgui.xml": _MIME.encode(),
        share / "icons" / "hicolor" / "scalable" / "apps" / "harrisgui.svg": icon,
    }
    _set_files(files, wanted)
    for tool, folder in (("mime", "mime"), ("desktop", "applications")):
        if program := shutil.which(f"update-{tool}-database"):
            subprocess.run([program, share / folder], capture_output=True, check=False)


def _desktop_argument(argument: str) -> str:
    """It is escaped once as an argument, and again as a value of the file."""
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", argument)
    return '"' + quoted.replace("\\", "\\\\").replace("%", "%%") + '"'


def _set_on_macos(launcher: Sequence[str], wanted: bool) -> None:
    if getattr(sys, "frozen", False):
        raise HarrisError("on macOS, drag the application into the folder Applications instead")
    contents = Path.home() / "Applications" / "harrisgui.app" / "Contents"
    script = contents / "MacOS" / "start"
    if contents.exists() and not script.exists():
        raise HarrisError(f"{contents.parent}: the downloaded application is there already")
    properties = {"CFBundleExecutable": script.name, "CFBundleIconFile": "harrisgui.icns"}
    icon = resource("icons", "harrisgui.icns")
    files = {
        contents / "Info.plist": plistlib.dumps(
            MAC_PROPERTIES | properties | {"CFBundlePackageType": "APPL"}
        ),
        script: f'#!/bin/sh\nexec {shlex.join(launcher)} "$@"\n'.encode(),
        contents / "Resources" / icon.name: icon.read_bytes(),
    }
    _set_files(files, wanted)
    if wanted:
        script.chmod(0o755)
    else:
        shutil.rmtree(contents.parent, ignore_errors=True)


def registry_values(launcher: Sequence[str]) -> dict[str, str]:
    """Each key's default value, parents first."""
    return {
        ".harris": _PROJECT_CLASS,
        _PROJECT_CLASS: "harrisgui project",
        rf"{_PROJECT_CLASS}\DefaultIcon": str(resource("icons", "harrisgui.ico")),
        rf"{_PROJECT_CLASS}\shell": "open",
        rf"{_PROJECT_CLASS}\shell\open": "",
        rf"{_PROJECT_CLASS}\shell\open\command": f'{subprocess.list2cmdline(launcher)} "%1"',
    }


def _set_on_windows(launcher: Sequence[str], wanted: bool) -> None:
    if sys.platform == "win32":
        import ctypes
        import winreg

        values, user = registry_values(launcher), winreg.HKEY_CURRENT_USER
        for key in values if wanted else reversed(values):
            if wanted:
                winreg.SetValue(user, rf"{_CLASSES}\{key}", winreg.REG_SZ, values[key])
            else:
                with suppress(FileNotFoundError):
                    winreg.DeleteKey(user, rf"{_CLASSES}\{key}")
        ctypes.windll.shell32.SHChangeNotify(0x08000000, 0, None, None)  # SHCNE_ASSOCCHANGED
        link = Path(os.environ["APPDATA"], "Microsoft/Windows/Start Menu/Programs/harrisgui.lnk")
        link.unlink(missing_ok=True)
        given = {
            "LINK": str(link),
            "PROGRAM": launcher[0],
            "ARGUMENTS": subprocess.list2cmdline(launcher[1:]),
            "ICON": str(resource("icons", "harrisgui.ico")),
        }
        if wanted:
            subprocess.run(
                ["powershell", "-NoProfile", "-Command", _SHORTCUT],
                env=os.environ | given,
                capture_output=True,
                creationflags=subprocess.CREATE_NO_WINDOW,
                check=False,
            )
            if not link.exists():
                raise HarrisError(f"{link}: Windows did not let the shortcut be made")


def _set_files(files: dict[Path, bytes], wanted: bool) -> None:
    for path, content in files.items():
        if wanted:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        else:
            path.unlink(missing_ok=True)
