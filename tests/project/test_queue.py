import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from harrisgui.project.review.filters import Filter, passing
from harrisgui.project.review.items import Item, Items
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
    assert [item.form for item in passing(Items.of(ITEMS), wanted, status_of)] == forms


@pytest.mark.parametrize("pattern", ["(", "(a{999}){999}", "(a|aa)+$"])
def test_a_bad_or_endless_pattern_is_refused(pattern, monkeypatch):
    monkeypatch.setattr("harrisgui.project.review.filters._PATTERN_SECONDS", 0.1)
    with pytest.raises(HarrisError, match="regular expression"):
        passing(Items.of([Item("a" * 60 + "!")]), Filter(pattern, is_pattern=True), status_of)


def test_pinned_rows_stay_and_get_new_figures():
    rows = list(Items.of(ITEMS).after([Item("gone", 4, 0.5), Item("own", 2), Item("a.b", 1)]))
    assert rows == [Item("gone", 0), Item("own", 2), Item("a.b", 5), ITEMS[0], ITEMS[1], ITEMS[3]]


def test_only_the_rows_that_are_read_become_objects():
    made = []

    def item_at(number):
        made.append(number)
        return Item(str(number))

    items = Items(np.arange(500_000)[::-1], item_at, lambda item: int(item.form))
    rows = items.followed_by(Items.of()).after([Item("7")]).without(1).with_item(0, Item("3"))
    assert [item.form for item in rows[:3]] == ["3", "7", "499998"]
    assert rows.row_of(Item("499997")) == 3
    assert len(made) < 5


@given(st.lists(st.tuples(st.booleans(), st.integers(0, 9), st.integers(0, 9)), max_size=8))
def test_rows_are_moved_and_found_as_in_a_list(moves):
    others = [Item("x", 1), Item("y", 2)]
    items, plain = Items.of(ITEMS).followed_by(Items.of(others)), [*ITEMS, *others]
    for count, (is_new, source, target) in enumerate(moves):
        if is_new:
            item = Item(f"guest {count}")
        else:
            items, item = items.without(source % len(plain)), plain.pop(source % len(plain))
        plain.insert(target := min(target, len(plain)), item)
        items = items.with_item(target, item)
    assert list(items) == plain
    assert [items.row_of(item) for item in plain] == list(range(len(plain)))
    assert items.row_of(Item("absent")) is None
