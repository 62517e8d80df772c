import threading

import pytest

from harrisgui.corpus.text import Document
from harrisgui.project.analyses.words.analysis import WordAnalyser
from harrisgui.project.store.results import Analyser
from helpers import judge, make_project, sample, with_documents


class Gated(Analyser):
    """Counts the entries, when it is let."""

    title, setting_names = "Counting", ("language",)

    def __init__(self):
        self.gate, self.begun = threading.Event(), []

    def lessons(self, inputs):
        return len(inputs.lexicon.entries)

    def run(self, inputs, lessons, earlier, progress):
        self.begun.append(lessons)
        while not self.gate.wait(0.005):
            progress(0.5)
        return [lessons, inputs.settings.language]


@pytest.fixture
def gated(tea, qtbot):
    """An analysis that is running for the page in view, and the results that it has shown."""
    watch, shown = tea.session.scheduler.watch(analyser := Gated(), tea.tab), []
    watch.arrived.connect(lambda: shown.append(watch.result))
    tea.session.scheduler.run_due()
    qtbot.waitUntil(lambda: bool(analyser.begun))
    return analyser, shown


def test_decisions_let_a_run_end_and_are_then_learnt_together(tea, gated):
    analyser, shown = gated
    tea.press("A", "A", "A", wait=False)
    analyser.gate.set()
    tea.settle()
    assert shown == [[0, ""], [3, ""]]


def test_another_setting_cancels_a_run_whose_result_then_never_arrives(tea, gated, qtbot):
    analyser, shown = gated
    tea.session.change_settings(language="zh")
    qtbot.waitUntil(lambda: not tea.session.writer.saving)
    analyser.gate.set()
    tea.settle()
    assert shown == [[0, "zh"]]


def test_an_analysis_out_of_view_waits_until_it_is_in_view(tea, gated):
    analyser, shown = gated
    analyser.gate.set()
    tea.show_tab("function_words")
    tea.press("A", "A")
    assert shown == [[0, ""]]
    tea.show_tab("words")
    assert shown == [[0, ""], [2, ""]]


def test_cached_words_are_shown_first_and_then_learn(user, tmp_path, monkeypatch):
    monkeypatch.setattr("harrisgui.project.analyses.words.analysis._WORTH_CACHING", 0)
    user.open(project := make_project(tmp_path, sample("zh")))
    shown, prepare = [], WordAnalyser.prepare
    monkeypatch.setattr(
        WordAnalyser,
        "prepare",
        lambda self, words: (
            shown.append(words.segmentation.guidance.accepted) or prepare(self, words)
        ),
    )
    monkeypatch.setattr("harrisgui.project.analyses.words.analysis._fit", None)
    user.open(judge(project, "accepted", "山上的"))
    assert shown == [set(), {"山上的"}]
    assert user.session.words.segmentation.guidance.accepted and not user.tab.feedback.changes.total


def test_added_texts_leave_no_result_of_the_old_ones_in_any_view(tea):
    tea.show_tab("function_words")
    labels = tea.tab
    tea.show_tab("words")
    tea.session.adopt(with_documents(tea.session.project, [Document("more", "今年的茶叶很好。")]))
    assert labels.found is tea.tab.found is tea.tab.panel.table.current is None
    tea.show_tab("function_words")
    assert labels.found.tokens.corpus is tea.session.project.corpus


def test_a_stopped_analysis_says_so_wherever_it_is_in_view_until_it_runs_again(tea, gated):
    analyser, shown = gated
    tea.press("Ctrl+Period")
    analyser.gate.set()
    tea.show_tab("function_words")
    assert tea.current and not tea.session.scheduler.halted
    tea.show_tab("words")
    assert tea.session.scheduler.halted and not shown
    tea.press("F5")
    assert shown == [[0, ""]] and not tea.session.scheduler.halted


def test_added_texts_are_analysed_though_an_analysis_was_stopped(tea, gated):
    tea.press("Ctrl+Period")
    gated[0].gate.set()
    tea.session.scheduler.words.is_halted = True
    tea.session.adopt(with_documents(tea.session.project, [Document("more", "今年的茶叶很好。")]))
    tea.settle()
    assert tea.session.words.tokens.corpus is tea.session.project.corpus
