# PyInstaller's recipe. `python -m bundling` runs it.
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

ROOT = Path(SPECPATH).parent
sys.path.insert(0, str(ROOT))

from bundling.notices import write_notices
from harrisgui.runtime.desktop import BUNDLE_ID, MAC_PROPERTIES
from harrisgui.runtime.faults import LIBRARIES

WITH_DATA = (
    "chardet",
    "csvw",
    "docx",
    "langcodes",
    "language_tags",
    "pycldf",
    "simplemma",
    "wordfreq",
)
UNUSED = ("IPython", "PIL", "jieba", "matplotlib", "pandas", "pytest", "sklearn", "tkinter")

found = Analysis(
    [str(ROOT / "harrisgui" / "__main__.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "harrisgui/resources"),
        *(each for package in WITH_DATA for each in collect_data_files(package)),
        *(each for name in LIBRARIES for each in copy_metadata(name)),
    ],
    # miniaudio's compiled part imports cffi's, which PyInstaller cannot see.
    hiddenimports=[*collect_submodules("harrisgui"), *collect_submodules("chardet"), "_cffi_backend"],
    excludes=list(UNUSED),
    # The cache of analyses is keyed by our source, and numba keeps its own beside that.
    module_collection_mode={"harrisgui": "pyz+py"},
)
# A bundled GTK clashes with the system's modules. The desktop's portal gives its dialogs instead.
GTK = ("libqgtk3", "libgtk", "libgdk", "libcairo", "libpango", "libatk", "libatspi")
found.binaries = [each for each in found.binaries if not Path(each[0]).name.startswith(GTK)]
icon = ROOT / "resources" / "icons" / f"harrisgui.{'icns' if sys.platform == 'darwin' else 'ico'}"
code = PYZ(found.pure)
# On Windows a program has a console always or never, so the commands get one of their own.
consoles = {"harrisgui": False} | ({"harrisgui-commands": True} if sys.platform == "win32" else {})
programs = [
    EXE(code, found.scripts, exclude_binaries=True, name=name, console=console, icon=str(icon))
    for name, console in consoles.items()
]

notices = Path(workpath, "notices")
shutil.rmtree(notices, ignore_errors=True)
write_notices(notices, [Path(each[1]) for each in found.pure + found.binaries + found.datas])
if sys.platform == "darwin":  # a bundle is signed as it is made, so nothing can be added later
    found.datas += Tree(str(notices), prefix="notices")
folder = COLLECT(*programs, found.binaries, found.datas, name="harrisgui")
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="harrisgui.app",
        icon=str(icon),
        bundle_identifier=BUNDLE_ID,
        info_plist=MAC_PROPERTIES,
    )
else:
    shutil.copytree(notices, Path(DISTPATH, "harrisgui", "notices"))
