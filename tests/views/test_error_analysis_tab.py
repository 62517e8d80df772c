import shutil

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QFileDialog

from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.agreement import AgreementDialog
from helpers import analyse, judge, make_project, sample, segmented


def choose(monkeypatch, path):
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))


def show(user, title):
    user.tab.contents.setCurrentRow([each.title for each in user.tab.sections].index(title))
    user.settle()
    return user.tab.section


@pytest.fixture
def compared(user, tmp_path, write, monkeypatch):
    """The gold is made of trees over another method's words."""
    lines = segmented(analyse(sample("zh"), method="nvbe")).split("\n")
    trees = [
        "(S (NP "
        + " ".join(
            f"(N{len(word)} {word})" + ") (NP" * (at % 3 == 0)
            for at, word in enumerate(line.split())
        )
        + "))"
        for line in lines
    ]
    choose(monkeypatch, write("gold.txt", "\n".join([*trees[1:], "(S (N 别的))"])))
    user.open(make_project(tmp_path, sample("zh")), "error_analysis")
    user.tab.ask_for_gold()
    user.settle()
    return user


def test_every_section_leads_to_its_cases_and_goes_into_the_report(compared, tmp_path, monkeypatch):
    assert len(show(compared, "Lines that differ").rows) == 2
    assert {row[0]: row[3] for row in show(compared, "Scores").rows}["nVBE"] == 100
    for section in list(compared.tab.sections):
        show(compared, section.title)
        assert len(section.cases) == len(section.rows)
        compared.window.grab()
    assert show(compared, "Entropy and syntax").rows
    errors = show(compared, "False positives")
    assert compared.tab.concordance.lines.rowCount() == errors.rows[0][1]
    assert compared.current == errors.rows[0][0]
    compared.press("N")
    compared.type("<i>names")
    compared.press("Enter")
    assert show(compared, "Your categories").rows == [["<i>names", 1, 0]]
    choose(monkeypatch, tmp_path / "report.html")
    compared.click(compared.tab.report_button)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.count("data:image/png") == sum(bool(each.chart) for each in compared.tab.sections)
    assert "<i>" not in page


def test_a_click_sets_the_cut_off(compared):
    sizes = [row[0] for row in show(compared, "Cut-off: count").rows]
    chart = compared.tab.chart
    point = chart.view.mapFromScene(chart.item.getViewBox().mapViewToScene(QPointF(sizes[9], 500)))
    compared.click(chart.view.viewport(), point)
    assert {row[1] for row in show(compared, "Lexicons").rows} == {sizes[9]}
    compared.show_tab("words")
    assert len(compared.queue) == sizes[9]


def test_a_join_changes_places_that_can_be_visited_and_compared(user, tmp_path):
    user.open(make_project(tmp_path, sample("zh")))
    before = user.session.words.segmentation.cuts
    user.tab.queue.order.choose("informative")
    user.settle()
    at, join = next(
        (at, item) for at, item in enumerate(user.tab.queue.model.items) if item.proposal
    )
    user.tab.queue.table.go_to(at)
    user.press("A", "C")
    assert user.session.lexicon.find(join.form).joined == "accepted"
    assert user.tab.concordance.lines.rowCount() == len(user.session.changes) >= join.frequency
    assert "changed" in user.tab.changes.text()
    user.show_tab("error_analysis")
    user.tab.against.choose("decisions")
    user.settle()
    assert show(user, "False negatives").rows[0][0] == join.form
    user.press("Ctrl+Z")
    assert (user.session.words.segmentation.cuts == before).all()


def test_merging_in_the_window_queues_the_conflicts(user, tmp_path, monkeypatch):
    ours = make_project(tmp_path)
    judge(
        Project.open(shutil.copy(ours.file.path, tmp_path / "b.harris"), "second"), "rejected", "a"
    )
    user.open(judge(ours, "accepted", "a", "b"))
    choose(monkeypatch, tmp_path / "b.harris")
    user.window.menus.named("ask_to_merge").trigger()
    user.settle()
    user.click(user.dialog(AgreementDialog).ok)
    user.activate()
    assert [entry.form for entry in user.tab.shown()] == ["a"]
    user.press("A")
    assert user.session.lexicon.find("a").status == "accepted"
