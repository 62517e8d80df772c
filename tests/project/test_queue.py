import pytest

from harrisgui.project.review.queue import Filter, Item, arrange
from harrisgui.runtime.errors import HarrisError

ITEMS = [Item("Haus", 9), Item("hausen", 2), Item("a.b", 5), Item("e\u0329t", 1)]


def status_of(item):
    return "accepted" if item.form == "Haus" else "undecided"


@pytest.mark.parametrize(
    ("wanted", "forms"),
    [
        (Filter("HAUS"), ["Haus", "hausen"]),
        (Filter("."), ["a.b"]),
        (Filter("^h.*n$", is_pattern=True), ["hausen"]),
        (Filter(status="accepted"), ["Haus"]),
        (Filter(longest=2), ["e\u0329t"]),
        (Filter(shortest=4, least_count=3), ["Haus"]),
    ],
)
def test_filters(wanted, forms):
    assert [item.form for item in arrange(ITEMS, wanted, status_of)] == forms


@pytest.mark.parametrize("pattern", ["(", "(a{999}){999}", "(a|aa)+$"])
def test_a_bad_or_endless_pattern_is_refused(pattern, monkeypatch):
    monkeypatch.setattr("harrisgui.project.review.queue._PATTERN_SECONDS", 0.1)
    with pytest.raises(HarrisError, match="regular expression"):
        arrange([Item("a" * 60 + "!")], Filter(pattern, is_pattern=True), status_of)


def test_pinned_rows_stay_and_get_new_figures():
    rows = arrange(
        ITEMS, Filter(), status_of, [Item("gone", 4, 0.5), Item("own", 2), Item("a.b", 1)]
    )
    assert rows == [Item("gone", 0), Item("own", 2), Item("a.b", 5), ITEMS[0], ITEMS[1], ITEMS[3]]
