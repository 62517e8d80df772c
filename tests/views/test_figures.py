"""Figures for a paper, and the pages of a gold list."""

import re

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QFileDialog

from harrisgui.views.review.concordance_lines import Remarks
from harrisgui.views.review.plot_saving import SavePlotDialog
from harrisgui.views.widgets.virtual_table import blank_picture
from helpers import make_project

TEXT = "The wind turbine has a rotor blade, and a rotor turns in the wind. " * 6 + "A hub."


@pytest.fixture
def listed(user, tmp_path, write, monkeypatch):
    gold = write("terms.txt", "wind turbine\nrotor\nand a\ngear box")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(gold), ""))
    user.open(make_project(tmp_path, TEXT), "error_analysis")
    user.tab.ask_for_gold()
    user.settle()
    return user


def show(user, *page):
    user.tab.contents.open(page)
    user.tab.table.setFocus()
    user.settle()
    return user.tab.section


def test_following_a_list_accepts_what_is_missed_and_rejects_what_is_wrong(listed):
    for section in listed.tab.sections:
        for row in range(len(section.rows) if section.cases else 0):
            section.cases(row)
    assert show(listed, "Terms", "Missed").rows == [["and a", 6]]
    assert listed.tab.concordance.lines.rowCount() == len(listed.tab.concordance.found) == 6
    listed.press("A")
    assert show(listed, "Terms", "Missed").rows == []
    for group in ("Terms", "Word list"):
        wrong = show(listed, group, "Wrongly offered").rows[0][0]
        listed.press("A")
        assert wrong not in [row[0] for row in show(listed, group, "Wrongly offered").rows]
    assert all(row[4] > row[3] for row in show(listed, "", "Summary").rows)
    assert show(listed, "", "Learning").rows


def test_the_context_stays_out_of_the_column_of_remarks(listed):
    show(listed, "Terms", "Missed")
    table = listed.tab.concordance.table
    table.show_remarks(Remarks(150, lambda *_: None, str))
    width, height = table.viewport().width(), table.rowHeight(0)
    picture = blank_picture(table, width, height)
    with QPainter(picture) as painter:
        table.paint_row(painter, 2, QRectF(0, 0, width, height))
    image = picture.toImage()
    inked = [x for x in range(width) for y in range(height) if image.pixelColor(x, y).alpha()]
    assert width - 250 < max(inked) < width - 150


def test_a_sentence_is_saved_no_narrower_than_its_letters_need(user, tmp_path):
    user.open(make_project(tmp_path, "The wind turbine has a rotor blade and a hub and a tower."))
    user.press("Ctrl+P")
    plot = user.tab.detail.plot
    whole = SavePlotDialog(user.tab.session, plot).centimetres.minimum()
    plot.item.setXRange(0, 10)
    assert SavePlotDialog(user.tab.session, plot).centimetres.minimum() == 7 < whole


def test_an_added_tool_is_shown_and_each_case_has_the_losers_error(
    user, tmp_path, write, monkeypatch
):
    files = iter([write("gold.txt", "a b cd\nef"), write("tool.txt", "a b cd\ne f")])
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(next(files)), ""))
    user.open(make_project(tmp_path, "ab cd\nef"), "error_analysis")
    for ask in (user.tab.ask_for_gold, user.tab.ask_for_output):
        ask()
        user.settle()
    assert user.tab.section.rows[user.tab.table.current][0] == "tool.txt"
    show(user, "Words", "Comparison")
    lines = user.tab.concordance.lines
    remarks = [lines.index(at, 0).data().split("\n")[-1] for at in range(lines.rowCount())]
    assert remarks == ["ab → a|b", "ab → a|b", "e|f → ef"]


@pytest.mark.parametrize("centimetres", [8.5, 17])
def test_a_figure_has_the_chosen_width(listed, tmp_path, monkeypatch, centimetres):
    show(listed, "Word list", "Cut-off")
    chart, saved = listed.tab.page.chart, {}
    size, seen = chart.size(), chart.item.viewRange()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "f"), ""))
    for suffix in (".pdf", ".svg", ".png"):
        dialog = SavePlotDialog(listed.tab.session, chart)
        dialog.format.choose(suffix)
        dialog.centimetres.setValue(centimetres)
        dialog.confirm()
        listed.settle()
        saved[suffix] = (tmp_path / f"f{suffix}").read_bytes()
    image = QImage.fromData(saved[".png"])
    widths = [
        float(re.search(rb"/MediaBox \[0 0 ([\d.]+)", saved[".pdf"])[1]) * 2.54 / 72,
        float(re.search(rb'width="([\d.]+)mm"', saved[".svg"])[1]) / 10,
        100 * image.width() / image.dotsPerMeterX(),
    ]
    assert widths == pytest.approx([centimetres] * 3, abs=0.05)
    assert b"/FontFile" in saved[".pdf"]
    assert b"/Subtype /Image" not in saved[".pdf"]
    assert (chart.size(), chart.item.viewRange()) == (size, seen)
