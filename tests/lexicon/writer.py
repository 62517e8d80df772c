"""Run by test_durability.py, in a process of its own: writes decisions under hardship."""

import os
import random
import resource
import signal
import sys
import time
from itertools import count
from pathlib import Path

from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.storage import replay
from harrisgui.project.analyses.words.steps import judge_words
from harrisgui.project.review.draft import UNPROMPTED
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError


def accept(project, form):
    """In pairs, so that half a step would show."""
    return project.decide(
        judge_words(project, [(form, UNPROMPTED), (f"{form}'", UNPROMPTED)], Status.ACCEPTED)
    )


def killed(path):
    chance, acknowledged = random.Random(0), set()
    for turn in range(100):
        reading, writing = os.pipe()
        project = Project.open(path)
        if not (child := os.fork()):
            for number in count():
                project = accept(project, f"{turn}-{number}")
                os.write(writing, f"{turn}-{number}\n".encode())
        os.close(writing)
        time.sleep(chance.uniform(0, 0.04))
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        with os.fdopen(reading) as told:
            acknowledged |= set(told.read().split())
        project = Project.open(path)
        forms = {entry.form for entry in project.lexicon.entries.values()}
        assert acknowledged <= forms
        assert all(f"{form}'" in forms for form in forms if not form.endswith("'"))
        with project.file.reading() as db:
            assert db.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    with project.file.writing() as db:
        replay.rebuild(db)
    assert Project.open(path).lexicon.entries == project.lexicon.entries
    print(len(acknowledged))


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
