"""Gathers the licences of all that goes into the application."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Collection, Iterator
from importlib import metadata, util
from pathlib import Path

_A_NOTICE = re.compile(r"licen[cs]e|copying|notice|authors|\.spdx$", re.IGNORECASE)
# Their wheels name these licences without holding their texts.
_TEXTS = ("LGPL-3.0", "GPL-3.0", "ODbL-1.0", "CC-BY-4.0", "CC-BY-SA-4.0")
_INTRODUCTION = """\
This application holds the work of others, under the licences in this folder.

Qt and Qt for Python (PySide6, Shiboken) are copyright The Qt Company Ltd. and other contributors,
and are used under the GNU Lesser General Public License, version 3: see LGPL-3.0.txt and
GPL-3.0.txt. They are unchanged. They are separate shared libraries, in the folders PySide6 and
shiboken6, and you may replace them by other versions and debug the result. Their source, in the
version listed below, is at https://download.qt.io/official_releases/ (qt and QtForPython).
The code of others that Qt holds is credited at https://doc.qt.io/qt-6/licenses-used-in-qt.html.

The word frequencies are those of wordfreq, by Robyn Speer, under CC BY-SA 4.0. The dictionaries are
those of simplemma, by Adrien Barbaresi, and come from sources under the ODbL, CC BY, CC BY-SA and
other licences. Both are unchanged. The file METADATA in each one's folder credits its sources,
among them the SUBTLEX lists, which are freely available data.

"""


def write_notices(folder: Path, sources: Collection[Path]) -> None:
    """`sources` are the files that are bundled."""
    folder.mkdir(parents=True)
    bundled = {os.path.normcase(each) for each in sources}
    listed = []
    for each in sorted(metadata.distributions(), key=lambda each: each.name.lower()):
        files = each.files or []
        if bundled.isdisjoint(os.path.normcase(str(file.locate())) for file in files):
            continue
        about = each.metadata
        licence = about.get("License-Expression") or about.get("License") or "see its folder"
        listed.append(f"{each.name} {each.version}: {licence.strip().splitlines()[0][:80]}")
        for file in files:
            is_notice = file.name == "METADATA" or _A_NOTICE.search(str(file))
            if is_notice and file.suffix not in (".py", ".pyc") and ".." not in file.parts:
                _copy(
                    Path(file.locate()), folder.joinpath(each.name, *file.parts[1:] or file.parts)
                )
    texts = Path(util.find_spec("spdx").origin).with_name("data")
    for name in _TEXTS:
        _copy(texts / f"{name}.txt", folder / f"{name}.txt")
    homes = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    python = next(path for home in homes if (path := home / "LICENSE.txt").exists())
    _copy(python, folder / "Python" / python.name)
    for package in _debian_packages(sources):
        _copy(Path("/usr/share/doc", package, "copyright"), folder / "system" / f"{package}.txt")
    (folder / "README.txt").write_text(_INTRODUCTION + "\n".join(listed) + "\n", encoding="utf-8")


def _debian_packages(sources: Collection[Path]) -> Iterator[str]:
    """Those whose libraries are taken along."""
    libraries = [f"*/{each.name}" for each in sources if str(each).startswith(("/lib", "/usr/lib"))]
    if libraries and shutil.which("dpkg-query"):
        command = ["dpkg-query", "--search", *libraries]
        owners = subprocess.run(command, capture_output=True, text=True, check=False).stdout
        yield from sorted(set(re.findall(r"^([a-z0-9.+-]+):", owners, re.MULTILINE)))


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
