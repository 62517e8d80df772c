"""What differs between systems, as far as it can be checked on any of them."""

import configparser
import plistlib
import shutil
import subprocess
import sys

import pytest

from harrisgui.project.store.guard import Guard
from harrisgui.runtime import desktop, faults
from harrisgui.runtime.errors import HarrisError

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX system")


@pytest.fixture
def system(tmp_path, monkeypatch):
    def pretend(platform, python):
        monkeypatch.setenv("HOME", str(tmp_path))
        monkeypatch.delenv("XDG_DATA_HOME", raising=False)
        monkeypatch.setattr(sys, "platform", platform)
        monkeypatch.setattr(sys, "executable", python)

    return pretend


@posix
def test_a_menu_entry_on_linux_is_added_and_removed(run, system, tmp_path):
    system("linux", "/my $tools/100%/python")
    run("menu")
    path = tmp_path / ".local/share/applications/harrisgui.desktop"
    entry = configparser.ConfigParser(interpolation=None)
    entry.read(path)
    command, mime_type = (entry["Desktop Entry"][key] for key in ("Exec", "MimeType"))
    assert command == r'"/my \\$tools/100%%/python" "-P" "-m" "harrisgui" %F'
    assert mime_type[:-1] in (tmp_path / ".local/share/mime/packages/harrisgui.xml").read_text()
    run("menu", "--remove")
    assert not list(tmp_path.rglob("harrisgui.*"))


@posix
def test_a_bundle_on_macos_starts_the_program_and_claims_projects(system, tmp_path):
    system("darwin", shutil.which("echo"))
    desktop.set_menu_entry()
    contents = tmp_path / "Applications/harrisgui.app/Contents"
    about = plistlib.loads((contents / "Info.plist").read_bytes())
    assert about["CFBundleDocumentTypes"][0]["CFBundleTypeExtensions"] == ["harris"]
    script = contents / "MacOS" / about["CFBundleExecutable"]
    assert subprocess.check_output([script, "a b"], text=True) == "-P -m harrisgui a b\n"
    script.rename(script.with_name("harrisgui"))
    with pytest.raises(HarrisError, match="there already"):
        desktop.set_menu_entry(False)


def test_windows_is_told_to_open_a_project_whose_path_has_spaces():
    values = desktop.registry_values([r"C:\My Programs\harrisgui.exe"])
    command = values[values[".harris"] + r"\shell\open\command"]
    assert command == r'"C:\My Programs\harrisgui.exe" "%1"'


@posix
def test_a_file_is_written_in_a_folder_that_is_not_its_owners_alone(tmp_path):
    """Windows turns such a mode into an ACL, which a file keeps when it is moved out."""
    (tmp_path / "usual").mkdir()
    with Guard().writing(tmp_path / "list.txt") as aside:
        assert aside.parent.stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_report_has_versions_and_code_but_no_text_and_no_path():
    text = "茶树"
    try:
        try:
            {}[text]
        except KeyError as error:
            raise ValueError(text) from error
    except ValueError as error:
        faults.note(error)
    report = faults.report()
    assert all(each in report for each in ("numpy", "caused by KeyError", "in test_a_report"))
    assert not any(each in report for each in (text, "/", "\\"))
