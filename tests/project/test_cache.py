import numpy as np
import pytest

from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.project.analyses.cache import remembered
from harrisgui.project.analyses.words import recall_words, store_words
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
    monkeypatch.setattr("harrisgui.project.analyses.words._WORTH_CACHING", 0)
    project = make_project(tmp_path, method=method)
    decided = judge(project, "accepted", "新叶", "山上的")
    fresh, expected = words_of(project), segmented(words_of(decided))
    store_words(fresh)
    assert recall_words(project.corpus, project.settings).candidates.forms == fresh.candidates.forms
    assert recall_words(project.corpus, project.settings.changed(numbers="joined")) is None
    assert segmented(words_of(decided)) == expected
