"""The curves' points against the glyphs that Qt really draws."""

from itertools import pairwise

import pytest

from harrisgui.views.widgets.virtual_table import TextTable
from helpers import TEXTS, make_project


def utf16(text):
    return len(text.encode("utf-16-le")) // 2


def glyph_box(row, text, start, end):
    """The left of the glyphs of a span, and their right without the room added after them."""
    origin = row.block.start
    runs = row.line.glyphRuns(utf16(text[origin:start]), utf16(text[start:end]))
    edges = []
    for run in runs:
        advances = run.rawFont().advancesForGlyphIndexes(run.glyphIndexes())
        for position, advance in zip(run.positions(), advances, strict=True):
            edges += [position.x(), position.x() + advance.x()] if advance.x() else []
    return min(edges), max(edges)


@pytest.mark.parametrize(
    "text",
    [
        "𠮷田先生说𠮷𠮷野家的㐀村水很甜" * 12,
        "ne\u0329\u0301ba\u0331mo tq\u0303ri wo\u0329\u0304la " * 14,
        " ".join([TEXTS["ar"].replace("\n", " ")] * 5),
    ],
    ids=["beyond the BMP", "combining marks", "Arabic"],
)
def test_points_lie_between_the_glyphs_of_their_gap(user, tmp_path, text):
    user.open(make_project(tmp_path, text))
    view, words = user.tab.curves, user.session.words
    units, checked = words.tokens.units, 0
    assert len(list(view.rows())) > 1
    for row, _ in view.rows():
        found = view.gaps_of(row, words)
        points = [point for run in view.points(found, "entropy_ahead") for point in run]
        inside = [gap for gap in found.gaps.tolist() if not units.edges[gap]]
        for gap, point in zip(inside, points, strict=True):
            if not row.start < units.starts[gap] < row.end:
                continue
            one, other = (
                glyph_box(row, text, units.starts[u], units.ends[u]) for u in (gap - 1, gap)
            )
            if one == other:  # a ligature: the gap is inside it
                assert one[0] < point.x() < one[1]
                continue
            left, right = (other, one) if row.block.right_to_left else (one, other)
            assert point.x() == pytest.approx((left[1] + right[0]) / 2, abs=2)
            checked += 1
        xs = [point.x() for point in points]
        assert xs == sorted(xs, reverse=view.look.right_to_left)
    assert checked > 40


def test_an_endless_line_is_covered_once_and_laid_out_only_where_seen(user, tmp_path):
    text = "山𠮷水e\u0329，" * 30_000
    view = user.open(make_project(tmp_path, text)).tab.curves
    view.verticalScrollBar().setValue(100_000)
    rows = [view.flow.row_at(100_000)]
    for _ in range(100):
        rows.append(view.flow.after(rows[-1]))
    for row, later in pairwise(rows):
        assert row.end == later.start
        assert text[later.start] != "\u0329"
        assert view.flow.before(later).start == row.start
    assert len(view.flow._blocks) < 12


def test_a_table_that_scrolls_by_pixels_keeps_its_offset_when_the_look_changes(user):
    table = TextTable("Rows", user.window.look, {"Form": 0})
    table.setVerticalScrollMode(table.ScrollMode.ScrollPerPixel)
    table.show_rows([[str(each)] for each in range(200)])
    table.show()
    table.verticalScrollBar().setValue(50)
    user.window.look.changed.emit()
    assert table.verticalHeader().offset() == 50
    table.close()
