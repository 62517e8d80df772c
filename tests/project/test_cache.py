import os

import numpy as np
import pytest

from harrisgui.corpus.text import Corpus, Document
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.project.analyses.words.analysis import WORDS
from harrisgui.project.store.disk_cache import recall, store
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from helpers import judge, make_project, segmented, words_of


class Numbers(Analyser):
    title, setting_names, runs = "Counting", ("class_count",), 0

    def disk_key(self, inputs):
        return "key"

    def run(self, inputs, lessons, earlier, progress):
        self.runs += earlier is None
        return np.arange(10 * inputs.settings.class_count) if earlier is None else earlier

    def afresh(self, **settings):
        """As in a new process."""
        return Inputs(Corpus([Document("text", "a")]), Settings(**settings)).result(self)


def test_a_cached_result_serves_only_the_settings_that_it_depends_on():
    numbers = Numbers()
    assert len(numbers.afresh(class_count=2)) == 20
    assert len(numbers.afresh(class_count=3)) == 30
    assert (len(numbers.afresh(class_count=2, language="de")), numbers.runs) == (20, 2)


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-30], lambda data: data[:900] + b"!" + data[901:]],
)
def test_a_damaged_cache_costs_only_time(home, damage):
    numbers = Numbers()
    numbers.afresh()
    assert (numbers.afresh().sum(), numbers.runs) == (124_750, 1)
    (file,) = (home / "cache").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert (numbers.afresh().sum(), numbers.runs) == (124_750, 2)


@pytest.mark.parametrize("method", METHODS)
def test_a_cached_analysis_gives_the_same_words_after_new_decisions(tmp_path, monkeypatch, method):
    monkeypatch.setattr("harrisgui.project.analyses.words.analysis._WORTH_CACHING", 0)
    project = make_project(tmp_path, method=method)
    decided = judge(project, "accepted", "新叶", "山上的")
    fresh, expected = (inputs := Inputs.of(project)).result(WORDS), segmented(words_of(decided))
    assert Inputs.of(project).earlier(WORDS) is None
    inputs.results.save()
    assert Inputs.of(decided).earlier(WORDS).candidates.forms == fresh.candidates.forms
    for other in ({"numbers": "joined"}, {"order": 2}):
        assert Inputs(project.corpus, project.settings.changed(**other)).earlier(WORDS) is None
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
