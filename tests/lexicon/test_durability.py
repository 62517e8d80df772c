import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.lexicon.storage.project_file import ProjectFile
from harrisgui.project.store.backups import back_up, list_backups
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.project import Project
from harrisgui.project.store.recovery import restore
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import is_database
from helpers import FIXTURES, judge, make_project, statuses

_SYNC_PRAGMAS = ("synchronous", "fullfsync", "journal_mode")
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and resource limits")


def writer(*arguments):
    command = [sys.executable, Path(__file__).parent / "writer.py", *arguments]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def output_of(process):
    output, _ = process.communicate()
    assert process.returncode == 0
    return output


@pytest.mark.slow
@posix
def test_a_kill_at_any_statement_loses_no_saved_step_and_leaves_no_half(tmp_path):
    deaths, _ = output_of(writer("killed", make_project(tmp_path).file.path, "statement")).split()
    assert int(deaths) > 20


@pytest.mark.slow
@posix
def test_a_kill_in_the_middle_of_a_commit_is_rolled_back(tmp_path):
    _, torn = output_of(writer("killed", make_project(tmp_path).file.path, "page")).split()
    assert int(torn) > 0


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


def test_a_commit_waits_for_the_disk(tmp_path):
    with make_project(tmp_path).file.writing() as db:
        settings = [db.execute(f"PRAGMA {each}").fetchone()[0] for each in _SYNC_PRAGMAS]
    assert settings == [3, 1, "delete"]  # 3 is EXTRA


def test_a_new_file_is_on_the_disk_before_it_takes_its_name(tmp_path, monkeypatch):
    synced = {}
    project, export = tmp_path / "test.harris", tmp_path / "list.txt"
    monkeypatch.setattr(
        os, "fsync", lambda file: synced.update({os.fstat(file).st_ino: set(tmp_path.iterdir())})
    )
    make_project(tmp_path)
    with Guard().writing(export) as aside:
        aside.write_text("tea")
    for path in (project, export):
        assert path not in synced[path.stat().st_ino]


def test_nothing_is_written_into_another_project_that_takes_the_name(tmp_path):
    project, other = make_project(tmp_path), make_project(tmp_path, name="other")
    content = other.file.path.read_bytes()
    other.file.path.replace(project.file.path)
    with pytest.raises(HarrisError, match="another project has taken its place"):
        judge(project, "accepted", "a")
    assert project.file.path.read_bytes() == content


def test_backups_of_a_colleagues_copy_do_not_push_mine_out(tmp_path):
    mine = make_project(tmp_path, name="mine")
    theirs = Project.open(shutil.copy(mine.file.path, tmp_path / "theirs.harris"), "second")
    back_up(judge(mine, "accepted", "mine").file)
    for form in "abcdefgh":
        theirs = judge(theirs, "accepted", form)
        back_up(theirs.file)
    (kept,) = [each for each in list_backups() if each.name == "mine"]
    assert statuses(restore(kept)) == {"mine": "accepted"}


@pytest.mark.parametrize(
    "failing", ["lexicon.storage.log.append", "project.store.project.update_since"]
)
def test_a_project_that_cannot_be_finished_leaves_no_file(tmp_path, monkeypatch, failing):
    def fail(*arguments, **options):
        raise HarrisError("the disk is full")

    monkeypatch.setattr(f"harrisgui.{failing}", fail)
    (folder := tmp_path / "projects").mkdir()
    with pytest.raises(HarrisError, match="full"):
        make_project(folder)
    assert not list(folder.iterdir())


def test_an_older_format_that_cannot_be_written_is_still_read(tmp_path, monkeypatch):
    def refuse(file, patience):
        raise HarrisError("the file or its folder is read-only")

    old = FIXTURES / "format-1.harris"
    expected = statuses(Project.open(shutil.copy(old, tmp_path / "writable.harris")))
    monkeypatch.setattr(ProjectFile, "_bring_up_to_date", refuse)
    path = shutil.copy(old, tmp_path / "read-only.harris")
    assert statuses(Project.open(path)) == expected != {}
    assert path.read_bytes() == old.read_bytes()


def test_opening_a_project_leaves_the_locks_of_other_threads_alone(tmp_path):
    path = make_project(tmp_path).file.path
    attempt = (
        "import sqlite3, sys; sqlite3.connect(sys.argv[1], timeout=0).execute('BEGIN IMMEDIATE')"
    )
    with closing(sqlite3.connect(path, isolation_level=None)) as writer:
        writer.execute("BEGIN IMMEDIATE")
        assert is_database(path)
        Project.open(path)
        with pytest.raises(HarrisError, match="project"):
            read_sources([path])
        other = subprocess.run(
            [sys.executable, "-c", attempt, path], capture_output=True, check=False
        )
    assert b"database is locked" in other.stderr
