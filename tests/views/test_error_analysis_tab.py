import re
import shutil

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QFileDialog

from harrisgui.project.evaluation.golds import keep_gold
from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.agreement import AgreementDialog
from helpers import analyse, judge, make_project, sample, segmented


def choose(monkeypatch, path):
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))


def show(user, title, view=None, group=None):
    pages = [each.page for each in user.tab.sections] + [("", "Learning")]
    user.tab.contents.open(next(p for p in pages if p[1] == title and group in (None, p[0])))
    user.settle()
    user.tab.page.view.choose(view)
    user.tab.table.setFocus()
    user.settle()
    return user.tab.section


def hint(user):
    return user.tab.table._hint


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
    assert compared.tab.section.title == "Summary"
    assert len(show(compared, "Lines left out").rows) == 2
    assert {row[0]: row[3] for row in show(compared, "Scores").rows}["nVBE"] == 100
    for section in list(compared.tab.sections):
        assert show(compared, section.title, section.view, section.group) == section
        section.cases(len(section.rows) - 1)
        compared.window.grab()
    assert show(compared, "Entropy and syntax").rows
    errors = show(compared, "False negatives")
    assert errors.rows[0][0] in compared.current
    compared.press("N")
    compared.type("<i>names")
    compared.press("Enter")
    assert show(compared, "Your categories").rows == [["<i>names", 0, 1]]
    choose(monkeypatch, tmp_path / "report.html")
    compared.click(compared.tab.report_button)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.count("data:image/png") == sum(bool(each.chart) for each in compared.tab.sections)
    assert "<i>" not in page
    assert "click" not in re.sub(r'base64,[^"]*', "", page).lower()
    found, gold = show(compared, "Errors").rows[0][0]
    assert f'{found}</bdi> → <bdi class="gold">{gold}<' in page


def test_the_text_and_the_lines_show_the_errors_of_the_chosen_method(compared):
    rows = show(compared, "Scores").rows
    for at, (title, *_) in enumerate(rows):
        compared.tab.table.go_to(at)
        compared.settle()
        sides, lines = compared.tab.text.sides, compared.tab.concordance.lines
        assert bool(sides.errors) == (title != "nVBE")
        assert lines.rowCount() == len(sides.spans)
        if sides.errors:
            assert lines.index(0, 0).data().endswith(str(sides.pair(sides.error_of[0])))


def test_one_key_mends_an_error_and_the_log_gives_the_curve(compared):
    assert show(compared, "Learning") is None
    assert "Once your decisions" in hint(compared)
    first, second, third = (row[0] for row in show(compared, "Errors").rows[:3])
    compared.tab.contents.setFocus()
    compared.press("Enter")
    assert not compared.session.lexicon.entries
    compared.press("A", "A", wait=False)
    compared.settle()
    rows = compared.tab.section.rows
    assert not {first, second} & {row[0] for row in rows}
    assert rows[compared.tab.table.current][0] == third
    before, _, after = show(compared, "Learning").rows
    assert before[0] == 0
    assert before[1] < after[1] == show(compared, "Scores").rows[0][3]
    compared.press("Ctrl+Z")
    assert compared.tab.section.rows[compared.tab.table.current][0] == second


def test_a_table_fills_its_pane_and_is_filtered(compared):
    table, pair = compared.tab.table, show(compared, "Errors").rows[5][0]
    assert table.horizontalHeader().length() == table.viewport().width()
    compared.filter(pair.gold.replace("|", ""))
    assert 5 in table.rows.shown
    assert len(table.rows.shown) < len(compared.tab.section.rows)
    compared.filter("no such thing")
    compared.press("A")
    assert not compared.session.lexicon.entries
    assert not compared.tab.concordance.lines.rowCount()


def test_a_failed_or_cancelled_comparison_says_so(compared, write, monkeypatch):
    choose(monkeypatch, write("other.txt", "another text"))
    compared.tab.ask_for_gold()
    compared.settle()
    assert compared.tab.section is None
    assert "no line of this gold standard" in hint(compared)
    compared.tab.against.choose("nvbe")
    compared.session.jobs.stop()
    assert "cancelled" in hint(compared)
    compared.press("F5")
    assert compared.tab.section.title == "Summary"


def test_a_click_sets_the_cut_off(compared):
    sizes = [row[0] for row in show(compared, "Cut-off", "Count").rows]
    chart = compared.tab.page.chart
    point = chart.view.mapFromScene(chart.item.getViewBox().mapViewToScene(QPointF(sizes[9], 500)))
    compared.click(chart.view.viewport(), point)
    assert {row[1] for row in show(compared, "Rankings").rows} == {sizes[9]}
    compared.show_tab("words")
    assert len(compared.queue) == sizes[9]


def test_a_join_changes_places_that_can_be_visited_and_compared(user, tmp_path):
    user.open(make_project(tmp_path, sample("zh")))
    before = user.session.words.segmentation.cuts
    user.tab.panel.order.choose("informative")
    user.settle()
    at, join = next(
        (at, item) for at, item in enumerate(user.tab.panel.model.items) if item.proposal
    )
    user.tab.panel.table.go_to(at)
    user.press("A", "C")
    assert user.session.lexicon.find(join.form).joined == "accepted"
    assert (
        user.tab.concordance.lines.rowCount()
        == len(user.tab.watch.changes.places)
        >= join.frequency
    )
    assert "changed" in user.tab.feedback.summary.text()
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


def test_a_pattern_becomes_a_rule_and_a_tool_is_compared(user, write, tmp_path, monkeypatch):
    lines = [f"上山 ， {1900 + at}年 。" for at in range(30)] + ["5 年 。"]
    project = make_project(tmp_path, "\n".join(lines).replace(" ", ""))
    user.open(project.decide(keep_gold(project, "gold.txt", "\n".join(lines))), "error_analysis")
    tab, tool = user.tab, write("tool.txt", "\n".join(lines).replace("上山", "上 山"))
    tab.contents.open(("Words", "Patterns"))
    user.settle()
    row = [each[0] for each in tab.section.rows].index("join a number + “年”")
    tab.table.pick(row), tab.table.setFocus(), user.settle()
    assert tab.concordance.otherwise.text() == "1 that it would spoil"
    note = tab.section.note
    user.press("A")
    assert user.session.words.tokens.count("1901年") == 1
    assert tab.section.note != note
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tool), ""))
    tab.ask_for_output(), user.settle()
    tab.contents.open(("Words", "Scores"))
    assert "tool.txt" in [each[0] for each in tab.section.rows]
    tab.contents.open(("Words", "Comparison"))
    assert tab.section.rows[0][0] == "tool.txt against With your decisions"
