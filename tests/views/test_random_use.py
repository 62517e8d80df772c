"""Random keys, clicks, filters, sorts and tab switches, sent while the analyses are arriving."""

import os
import random
from itertools import cycle

import pytest
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from harrisgui.project.analyses.queues import QUEUES
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.review.switch import Switch
from helpers import make_project, sample

SEEDS = range(int(os.environ.get("HARRISGUI_TEST_SEEDS", "1")))
TURNS = 150
MOVES = "Up Down Down PageUp PageDown Home End Ctrl+Home Ctrl+End Ctrl+Down Ctrl+Up Shift+Down S"
STRAY = "Left Right Esc Q F5 Ctrl+Space"
VERDICTS = {"A": "accepted", "Enter": "accepted", "R": "rejected", "Delete": "rejected"}
REFUSALS = ("nothing to save", "once you have seen its end")
HELD = Qt.KeyboardModifier
# The word that each queue's own evidence is about.
EVIDENCE = {
    "compounds": lambda tab: tab.splits[0],
    "morphs": lambda tab: tab.evidence.word,
}


class Monkey:
    def __init__(self, user, seed):
        self.user, self.random, self.decided = user, random.Random(seed), 0
        self.queues = cycle(self.random.sample(list(QUEUES), len(QUEUES)))

    @property
    def table(self):
        return self.user.tab.panel.table

    def turn(self):
        acts = {
            self.move: 5,
            self.decide: 6,
            self.click_a_row: 4,
            self.click_the_text: 2,
            self.filter: 2,
            self.sort: 2,
            self.change_queue: 1,
            self.switch_tab: 3,
            self.reverse: 2,
        }
        self.random.choices(list(acts), list(acts.values()))[0]()
        self.check_at_once()
        loop = QEventLoop()
        QTimer.singleShot(self.random.choice([0, 0, 2, 10]), loop.quit)
        loop.exec()
        self.check_at_once()
        if self.random.random() < 0.12:
            self.user.settle()
            self.check_at_rest()

    def press(self, key):
        self.table.setFocus()
        self.user.press(key, wait=False)

    def move(self):
        self.press(self.random.choice(f"{MOVES} {STRAY}".split()))

    def reverse(self):
        self.press(self.random.choice(["Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z"]))

    def decide(self):
        user, key = self.user, self.random.choice(list(VERDICTS))
        self.wait_for_the_disk()
        tab, before = user.tab, user.session.project
        shown, selected = tab.card.item, tab.panel.selection()
        was_open = shown and tab.panel.is_open(shown)
        self.press(key)
        if any(each.isVisible() for each in user.window.findChildren(QDialog)):
            user.answer(yes=False)
            return
        self.wait_for_the_disk()
        project = user.session.project
        if project.undoable == before.undoable:
            told = user.window.status.message.text()
            assert not was_open or any(each in told for each in REFUSALS)
            return
        self.decided += 1
        # To accept a proposal of no parts is to leave the word whole.
        verdict = "rejected" if "whole" in project.undoable.description else VERDICTS[key]
        assert tab.queue.status(project.lexicon, shown) == verdict or len(selected) > 1
        # Of several words, those that lack a gloss stay open.
        is_glossing = user.window.workbench.tab_name == "interlinear" and len(selected) > 1
        assert is_glossing or not any(map(tab.panel.is_open, selected))
        if len(selected) == 1 and not shown.identity:
            assert shown.form.casefold() in project.undoable.description.casefold()

    def wait_for_the_disk(self):
        while self.user.session.writer.saving:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def click(self, area, held=HELD.NoModifier):
        point = QPoint(self.random.randrange(area.width()), self.random.randrange(area.height()))
        QTest.mouseClick(area, Qt.MouseButton.LeftButton, held, point)

    def click_a_row(self):
        held = [HELD.NoModifier, HELD.NoModifier, HELD.ControlModifier, HELD.ShiftModifier]
        self.click(self.table.viewport(), self.random.choice(held))

    def click_the_text(self):
        tab = self.user.tab
        self.click((tab.text or tab.concordance.table).viewport())

    def filter(self):
        bar, form = self.user.tab.panel.filter, self.user.current or "?"
        if self.random.random() < 0.3:
            bar.status.choose(self.random.choice(["", "", "undecided", "accepted"]))
        else:
            bar.text.setText(self.random.choice(["", "", form[0], form, "no such word"]))

    def sort(self):
        if self.random.random() < 0.5:
            self.click(self.table.horizontalHeader().viewport())
        else:
            self.choose_any(self.user.tab.panel.order)

    def change_queue(self):
        if switch := self.user.tab.findChild(Switch):
            self.choose_any(switch)

    def choose_any(self, choice):
        choice.setCurrentIndex(self.random.randrange(choice.count()))

    def switch_tab(self):
        """To each queue in turn, directly or with the current word."""
        workbench, queue = self.user.window.workbench, next(self.queues)
        if self.random.random() < 0.5:
            workbench.show_word_in(QUEUES[queue].tab)
        workbench.show_queue(queue)

    def check_at_once(self):
        tab, table = self.user.tab, self.table
        assert isinstance(tab, QueueView)
        assert self.user.window.banner.isHidden(), self.user.window.banner.message.text()
        item = table.current
        assert (tab.card.item and tab.card.item.key) == (item and item.key)
        assert (item in tab.panel.selection()) if item else not tab.panel.model.items

    def check_at_rest(self):
        self.check_at_once()
        tab, table, item = self.user.tab, self.table, self.table.current
        assert (tab.lookup.item and tab.lookup.item.key) == (item and item.key)
        lines = tab.concordance.lines
        shown = sorted(lines.offsets(at)[0] for at in range(lines.rowCount()))
        if item is None:
            assert not shown
            return
        assert table.rowAt(0) <= table.currentIndex().row() <= table.last_row_seen()
        found = tab.finder(tab.found, item)()
        others = tab.concordance.others.starts.tolist() if found.are_tokens else []
        assert shown == sorted([*found.starts.tolist(), *others])
        text = self.user.session.project.corpus.text
        assert all(text.startswith(item.form, each) for each in others)
        if tab.text and shown:
            assert tab.text.current[0] == tab.concordance.current()
        if about := EVIDENCE.get(tab.name):
            assert about(tab) == item.form


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("language", ["zh", "de"])
def test_all_panels_show_one_item_and_a_decision_goes_to_it(user, tmp_path, language, seed):
    text = "\n".join(sample(language).split("\n")[:25])
    monkey = Monkey(user.open(make_project(tmp_path, text)), f"{language} {seed}")
    for _ in range(TURNS):
        monkey.turn()
    assert monkey.decided >= 5
