import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QComboBox, QLabel, QLineEdit

from harrisgui.project.analyses.queues import QUEUES
from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.settings import SettingsDialog
from harrisgui.views.dialogs.span_decisions import SpanDecisionsDialog
from harrisgui.views.review.plot_saving import save_plot
from harrisgui.views.tabs.registry import TABS
from harrisgui.views.tabs.vocabulary.spelling_side import SpellingSide
from helpers import TEXTS, make_project, sample, statuses


def test_keys_typed_into_a_field_stay_there(tea):
    word = tea.current
    tea.press("N")
    tea.type("a rare sense x 1 /")
    tea.press("Backspace", "Enter")
    entry = tea.session.lexicon.find(word)
    assert (entry.note, entry.status, tea.current) == ("a rare sense x 1", "undecided", word)
    tea.press("/")
    tea.type("茶")
    tea.press("Enter")
    assert tea.queue
    assert all("茶" in form for form in tea.queue)
    assert len(tea.session.lexicon.entries) == 1


def test_a_note_being_typed_is_saved_on_closing(tea, tmp_path):
    word = tea.current
    tea.press("N")
    tea.type("unfinished")
    assert tea.window.close()
    assert Project.open(tmp_path / "test.harris").lexicon.find(word).note == "unfinished"


def test_bulk_decisions_are_one_step(tea):
    forms = tea.queue
    tea.press("Shift+Down", "Shift+Down", "R")
    assert (statuses(tea.session.project), tea.current) == (
        dict.fromkeys(forms[:3], "rejected"),
        forms[3],
    )
    shown = len(tea.queue)
    tea.press("Ctrl+Shift+A")
    assert tea.answer(yes=False) == f"Accept {shown - 3:,} undecided rows?"
    assert len(tea.session.lexicon.entries) == 3
    tea.press("Ctrl+Shift+A")
    tea.answer()
    assert list(statuses(tea.session.project).values()).count("accepted") == shown - 3
    tea.press("Ctrl+Z")
    assert len(tea.session.lexicon.entries) == 3


def test_editing_a_proposal(tea):
    word = tea.current
    tea.press("E")
    tea.type("青石坪")
    tea.press("Enter")
    assert statuses(tea.session.project) == {word: "rejected", "青石坪": "accepted"}


def test_the_current_row_stays_put_when_results_refresh(tea):
    table = tea.tab.panel.table
    table.go_to(300)
    tea.settle()
    decided, word = tea.queue[300:302]
    words = tea.session.words
    tea.press("R")
    assert tea.session.words is not words
    assert (tea.current, table.currentIndex().row()) == (word, 301)
    scroll = table.verticalScrollBar().value()
    tea.press("Ctrl+Z")
    assert (tea.queue[300:302], table.verticalScrollBar().value()) == ([decided, word], scroll)


def test_clicking_a_gap_forces_a_cut_and_takes_it_back(tea):
    view, offset = tea.tab.curves, sample("zh").index("公里") + 1
    assert offset not in tea.session.words.tokens.starts
    tip = view.tip_at(view.hit(QPointF(tea.point_in_text(offset))))
    assert "After “公”" in tip
    assert "entropy behind" in tip
    tea.click(view.viewport(), tea.point_in_text(offset))  # among the letters of a word
    assert (tea.current, tea.session.project.undoable) == ("公里", None)
    tea.click(view.viewport(), tea.point_in_text(offset, among_curves=True))
    assert offset in tea.session.words.tokens.starts
    tea.window.menus.named("show_places").trigger()
    tea.settle()
    places = tea.dialog(SpanDecisionsDialog)
    assert places.list.topLevelItem(0).text(2) == "in force"
    places.reject()
    tea.click(view.viewport(), tea.point_in_text(offset, among_curves=True))
    assert offset not in tea.session.words.tokens.starts


def test_dragging_proposes_a_word_and_clicking_picks_one(tea):
    area, left = tea.tab.curves.viewport(), Qt.MouseButton.LeftButton
    QTest.mousePress(area, left, pos=tea.point_in_text(1))
    QTest.mouseMove(area, tea.point_in_text(5))
    QTest.mouseRelease(area, left, pos=tea.point_in_text(5))
    tea.settle()
    word, first = sample("zh")[1:5], tea.queue[1]
    assert (tea.current, statuses(tea.session.project)) == (word, {})
    tea.press("A")
    assert tea.current == first
    assert statuses(tea.session.project) == {word: "accepted"}
    tea.click(area, tea.point_in_text(2, inside=True))
    assert tea.current == word
    tea.show_tab("lexicon")
    assert tea.current == word


def test_a_concordance_line_jumps_to_its_place(tea):
    concordance = tea.tab.concordance
    concordance.order.choose("right")
    tea.settle()
    concordance.table.go_to(200)
    start, _ = tea.tab.curves.current
    assert start == concordance.current()
    assert any(row.start <= start < row.end for row, _ in tea.tab.curves.rows())


def test_settings_belong_to_the_project_and_can_be_undone(tea, tmp_path):
    tea.press("Ctrl+Comma")
    dialog = tea.dialog(SettingsDialog)
    dialog.method.choose("magistry")
    dialog.order.setValue(2)
    tea.click(dialog.ok)
    tea.activate()
    assert (tea.session.words.segmenter.order, tea.tab.method.value) == (2, "magistry")
    assert Project.open(tmp_path / "test.harris").settings == tea.session.settings
    tea.press("Ctrl+Z")
    assert tea.session.words.segmenter.settings.method == tea.tab.method.value == "default"


def test_cancel_and_run_again(user, tmp_path, qtbot, monkeypatch):
    def endless(*arguments):
        while True:
            arguments[-1](0.5)

    with monkeypatch.context() as patch:
        patch.setattr("harrisgui.project.analyses.words.analysis._fit", endless)
        user.window.show_project(make_project(tmp_path, sample("zh")))
        qtbot.waitUntil(lambda: bool(user.session and user.session.jobs.shown()))
        qtbot.waitUntil(lambda: user.session.jobs.shown().share > 0)
    user.window.status.refresh()
    user.click(user.window.status.cancel)
    assert user.session.words is None
    user.press("F5")
    assert user.current


@pytest.mark.parametrize("suffix", [".svg", ".png"])
def test_the_detail_plot_exports(tea, tmp_path, suffix):
    tea.press("Ctrl+P")
    save_plot(tea.tab.session, tea.tab.detail.plot, tmp_path / f"plot{suffix}")
    tea.settle()
    content = (tmp_path / f"plot{suffix}").read_bytes()
    assert (">的<".encode() if suffix == ".svg" else b"PNG") in content


@pytest.mark.slow
@pytest.mark.parametrize("text", ["<b>x</b> &amp; <b>x</b>", "123 ... 456", "山", TEXTS["ar"]])
def test_every_tab_takes_any_corpus_as_plain_text(user, tmp_path, text):
    user.open(make_project(tmp_path, text, spacing="tokenized"))
    for name in {**TABS, **QUEUES}:
        (user.show_queue if name in QUEUES else user.show_tab)(name)
        user.press("A")
        user.window.grab()
        assert user.window.banner.isHidden(), user.window.banner.message.text()
        assert user.window.size().toTuple() == (1280, 720)
        for each in user.tab.findChildren(QLabel):
            is_escaped = isinstance(each.parent(), SpellingSide) and "<b>" not in each.text()
            assert each.textFormat() == Qt.TextFormat.PlainText or is_escaped
        for kind in (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit):
            for control in user.tab.findChildren(kind):
                is_inner = not type(control).__module__.startswith("harrisgui") and any(
                    control.parent().inherits(each)
                    for each in ("QLineEdit", "QAbstractSpinBox", "QAbstractItemView")
                )
                assert control.accessibleName() or is_inner or not control.isVisible(), control


def test_after_a_redo_the_next_key_is_for_the_next_row(tea):
    tea.press("R", "A")
    waiting = tea.current
    tea.press("A", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z", "Ctrl+Shift+Z")
    assert tea.current == waiting


def test_one_detail_plot_follows_whichever_queue_is_in_view(tea):
    tea.press("Ctrl+P")
    detail = tea.tab.detail
    tea.show_queue("lines")
    tea.tab.panel.table.go_to(1)
    tea.settle()
    assert (tea.tab.name, tea.tab.detail) == ("lines", detail)
    assert detail.plot.span == tea.tab.curves.current
