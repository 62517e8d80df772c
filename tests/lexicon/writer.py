"""Run by test_durability.py, in a process of its own: writes decisions under hardship."""

import os
import resource
import signal
import sqlite3
import sys
from itertools import count
from pathlib import Path

from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.storage import replay
from harrisgui.project.analyses.words.steps import judge_words
from harrisgui.project.review.draft import UNPROMPTED
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

_PAGE = 4096
_PATIENCE = 3600  # one writer may have to wait for all of another's steps, on any disk


def accept(project, form):
    """In pairs, so that half a step would show."""
    pair = [(form, UNPROMPTED), (f"{form}'", UNPROMPTED)]
    return project.decide(judge_words(project, pair, Status.ACCEPTED), _PATIENCE)


def die_at_statement(number):
    connect, statements = sqlite3.connect, count()

    def trace(statement):
        if next(statements) == number:
            os.kill(os.getpid(), signal.SIGKILL)

    def traced(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_trace_callback(trace)
        return connection

    sqlite3.connect = traced


def die_at_page(number):
    """On writing that far into any file, which is how to die in the middle of a commit."""
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (number * _PAGE,) * 2)


def killed(path, where):
    """After each saved step a child dies in the next, each time later, until one lives.
    Prints how many died, and how many of those left the file half written."""
    doom = {"statement": die_at_statement, "page": die_at_page}[where]
    saved, torn = set(), 0
    for turn in count():
        project = accept(Project.open(path), f"saved {turn}")
        saved.add(f"saved {turn}")
        before = path.read_bytes()
        if not (child := os.fork()):
            doom(turn)
            accept(project, f"last {turn}")
            os._exit(0)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, -signal.SIGKILL, -signal.SIGXFSZ)
        is_changed = path.read_bytes() != before
        project = Project.open(path)
        forms = {entry.form for entry in project.lexicon.entries.values()}
        assert saved <= forms
        assert all(f"{form}'" in forms for form in forms if not form.endswith("'"))
        with project.file.reading() as db:
            assert db.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        if not status:
            break
        torn += is_changed and f"last {turn}" not in forms
    assert f"last {turn}" in forms
    with project.file.writing() as db:
        replay.rebuild(db)
    assert Project.open(path).lexicon.entries == project.lexicon.entries
    print(turn, torn)


def steadily(path, name):
    project = Project.open(path, name)
    for number in range(100):
        project = accept(project, f"{name}-{number}")


def until_full(path):
    project = Project.open(path)
    resource.setrlimit(resource.RLIMIT_FSIZE, (path.stat().st_size + 20_000,) * 2)
    for number in count():
        try:
            project = accept(project, str(number))
        except HarrisError as error:
            print(number, error)
            return


if __name__ == "__main__":
    globals()[sys.argv[1]](Path(sys.argv[2]), *sys.argv[3:])
