import subprocess
import sys
from pathlib import Path

import pytest

from harrisgui.errors import HarrisError
from harrisgui.project.store.backups import back_up, list_backups
from harrisgui.project.store.project import Project
from harrisgui.project.store.recovery import restore
from helpers import judge, make_project, statuses

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and resource limits")


def writer(*arguments):
    command = [sys.executable, Path(__file__).parent / "writer.py", *arguments]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def output_of(process):
    output, _ = process.communicate(timeout=300)
    assert process.returncode == 0
    return output


@posix
def test_a_hundred_kills_lose_no_acknowledged_decision(tmp_path):
    assert int(output_of(writer("killed", make_project(tmp_path).file.path))) > 0


@posix
def test_two_writers_at_once_lose_nothing(tmp_path):
    path = make_project(tmp_path).file.path
    for process in [writer("steadily", path, name) for name in "ab"]:
        output_of(process)
    assert len(Project.open(path).lexicon.entries) == 400


@posix
def test_a_full_disk_is_named_and_keeps_what_was_saved(tmp_path):
    path = make_project(tmp_path).file.path
    saved, message = output_of(writer("until_full", path)).split(maxsplit=1)
    assert "full" in message
    assert len(Project.open(path).lexicon.entries) == 2 * int(saved) > 0


@pytest.mark.parametrize(
    "damage",
    [lambda data: data[: len(data) // 2], lambda data: data[:8192] + b"\xff" * 9000 + data[17192:]],
)
def test_a_damaged_file_is_refused_untouched_and_has_a_backup(tmp_path, damage):
    project = make_project(tmp_path)
    for form in "abcdefgh":
        project = judge(project, "accepted", form)
        back_up(project.file)
        back_up(project.file)
    content = damage(project.file.path.read_bytes())
    project.file.path.write_bytes(content)
    with pytest.raises(HarrisError, match="damaged"):
        Project.open(project.file.path)
    assert project.file.path.read_bytes() == content
    assert 3 <= len(list_backups()) <= 5
    assert statuses(restore(list_backups()[0])) == statuses(project)


def test_a_file_that_has_gone_is_not_made_again(tmp_path):
    project = make_project(tmp_path)
    project.file.path.unlink()
    with pytest.raises(HarrisError, match="moved"):
        judge(project, "accepted", "a")
    assert not project.file.path.exists()
