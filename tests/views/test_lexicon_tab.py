import pytest

from harrisgui.views.tabs.lexicon.model import column_of
from helpers import judge, make_project, statuses


@pytest.fixture
def lexicon(user, tmp_path):
    project = judge(judge(make_project(tmp_path), "accepted", "b", "a", "c"), "rejected", "d")
    return user.open(project, "lexicon")


def forms(user):
    return [entry.form for entry in user.tab.shown()]


def glosses(user):
    return [entry.gloss for entry in user.tab.shown()]


def edit(user, field, text):
    user.tab.table.go_to(0, column_of(field))
    user.press("F2")
    user.type(text)
    user.press("Enter")


def test_an_edited_row_stays_where_it_is(lexicon):
    edit(lexicon, "form", "zebra")
    edit(lexicon, "gloss", "a striped horse")
    lexicon.press("Up")
    assert (forms(lexicon), lexicon.current) == (["zebra", "b", "c", "d"], "zebra")
    assert lexicon.session.lexicon.find("zebra").gloss == "a striped horse"
    assert "a striped horse" in lexicon.tab.history.item(0).text()
    lexicon.press("Ctrl+Z", "Ctrl+Z")
    assert forms(lexicon) == ["a", "b", "c", "d"]


def test_a_bad_edit_changes_nothing(lexicon):
    edit(lexicon, "morphs", "x + y")
    assert "do not add up" in lexicon.window.banner.message.text()
    assert lexicon.session.lexicon.find("a").morphs == ""


def test_keys_filter_and_removal(lexicon):
    lexicon.press("R", "Shift+Delete")
    assert statuses(lexicon.session.project) == {"a": "rejected", "c": "accepted", "d": "rejected"}
    lexicon.tab.filter.status.choose("rejected")
    lexicon.settle()
    assert forms(lexicon) == ["a", "d"]


def test_typing_in_a_clicked_gloss_judges_nothing(lexicon):
    table, before = lexicon.tab.table, statuses(lexicon.session.project)
    cell = table.currentIndex().siblingAtColumn(column_of("gloss"))
    table.scrollTo(cell)
    lexicon.click(table.viewport(), table.visualRect(cell).center())
    lexicon.press("R", "A", "R", "E", "Enter")
    assert lexicon.session.lexicon.find("a").gloss == "rare"
    assert statuses(lexicon.session.project) == before


def test_glosses_are_typed_down_a_column_and_delete_clears_one(lexicon):
    before = statuses(lexicon.session.project)
    lexicon.tab.table.go_to(0, column_of("gloss"))
    lexicon.press("X", "Enter", "Y", "Enter", "Z", "Esc")
    assert (glosses(lexicon), lexicon.current) == (["x", "y", "", ""], "c")
    lexicon.press("Up", "Delete")
    assert glosses(lexicon) == ["x", "", "", ""]
    assert statuses(lexicon.session.project) == before
    lexicon.press("Down", "Down", "Ctrl+Z")
    assert (glosses(lexicon), lexicon.current) == (["x", "y", "", ""], "b")


def test_a_copied_cell_fills_the_selection_in_one_step(lexicon):
    edit(lexicon, "gloss", "tea")
    lexicon.press("Up", "Ctrl+C", "Down", "Shift+Down", "Ctrl+V")
    assert glosses(lexicon) == ["tea", "tea", "tea", ""]
    lexicon.press("Ctrl+Z")
    assert glosses(lexicon) == ["tea", "", "", ""]


def test_undo_returns_to_the_item(user, tmp_path):
    first = user.open(make_project(tmp_path)).current
    user.press("R")
    assert user.current != first
    user.press("Ctrl+Z")
    assert user.current == first
