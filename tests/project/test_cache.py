import os

import numpy as np
import pytest

from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.project.analyses.words.analysis import recall_words, store_words
from harrisgui.project.store.disk_cache import recall, remembered, store
from helpers import judge, make_project, segmented, words_of


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-30], lambda data: data[:900] + b"!" + data[901:]],
)
def test_a_damaged_cache_costs_only_time(home, damage):
    calls = []

    def compute():
        calls.append(1)
        return np.arange(500)

    remembered("key", compute)
    assert (remembered("key", compute).sum(), len(calls)) == (124_750, 1)
    (file,) = (home / "cache").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert (remembered("key", compute).sum(), len(calls)) == (124_750, 2)


@pytest.mark.parametrize("method", METHODS)
def test_a_cached_analysis_gives_the_same_words_after_new_decisions(tmp_path, monkeypatch, method):
    monkeypatch.setattr("harrisgui.project.analyses.words.analysis._WORTH_CACHING", 0)
    project = make_project(tmp_path, method=method)
    decided = judge(project, "accepted", "新叶", "山上的")
    fresh, expected = words_of(project), segmented(words_of(decided))
    store_words(fresh)
    assert recall_words(project.corpus, project.settings).candidates.forms == fresh.candidates.forms
    assert recall_words(project.corpus, project.settings.changed(numbers="joined")) is None
    assert segmented(words_of(decided)) == expected


def test_the_results_that_have_gone_longest_unused_make_room(home, monkeypatch):
    monkeypatch.setattr("harrisgui.project.store.disk_cache._MOST_BYTES", 28_000)
    for key in "abc":
        store(key, np.zeros(1000))
        for file in (home / "cache").iterdir():  # a file system's clock may be coarse
            os.utime(file, (file.stat().st_mtime - 60,) * 2)
    recall("a")
    store("d", np.zeros(1000))
    assert [key for key in "abcd" if recall(key) is not None] == ["a", "c", "d"]


def test_what_another_version_of_the_program_stored_is_not_used(monkeypatch):
    store("key", np.zeros(3))
    assert recall("key") is not None
    monkeypatch.setattr("harrisgui.project.store.disk_cache._program_digest", lambda: "another")
    assert recall("key") is None
