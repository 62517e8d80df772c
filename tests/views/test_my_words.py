import csv

import pytest

from harrisgui.lexicon.formats import registry
from harrisgui.lexicon.model.tags import tags_among, tags_of
from harrisgui.project.analyses.queues import QUEUES
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import ALL_FORMATS
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.dialogs.export import ExportDialog
from helpers import edit, judge, make_project, sample


@pytest.fixture
def imported(tmp_path, write):
    project = make_project(tmp_path, "tea cup cups cups pot milk sugar")
    return project.decide(import_step(project, registry.read(write("list.txt", "milk\nleaf\n"))))


@pytest.fixture
def mine(user, imported):
    project = judge(judge(imported, "accepted", "tea", "cups"), "rejected", "pot")
    return user.open(project, "lexicon")


def forms(user):
    return [entry.form for entry in user.tab.shown()]


def tags(user, form):
    return tags_of(entry) if (entry := user.session.lexicon.find(form)) else []


def exported(user, path, format="txt"):
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    dialog.format.choose(format)
    dialog.export_to(path)
    user.settle()
    user.activate()
    return path.read_text("utf-8-sig").splitlines()


def test_it_opens_on_the_users_work_and_a_wanted_entry_lifts_the_filter(mine):
    assert (forms(mine), mine.tab.total.text()) == (["cups", "pot", "tea"], "3 of 5 entries")
    mine.tab.filter.origin.choose("list.txt")
    mine.settle()
    assert forms(mine) == ["leaf", "milk"]
    mine.tab.reveal("tea")
    mine.settle()
    assert (len(forms(mine)), mine.current) == (5, "tea")


def test_a_lexicon_that_was_only_imported_is_shown_whole_until_the_next_visit(user, imported):
    user.open(imported, "lexicon").press("R")
    user.tab.rearrange()
    user.settle()
    assert (forms(user), user.tab.filter.origin.currentText()) == (["leaf", "milk"], "All entries")
    user.show_tab("words")
    user.show_tab("lexicon")
    assert forms(user) == ["leaf"]


def test_forms_are_gathered_under_their_headword(user, imported, tmp_path):
    user.open(edit(judge(imported, "accepted", "cups"), "cups", "headword", "cup"), "lexicon")
    user.tab.filter.by_headword.setChecked(True)
    user.settle()
    assert [user.tab.model.index(0, at).data() for at in (0, 2)] == ["cup  (cups)", "3"]
    (row,) = csv.DictReader(exported(user, tmp_path / "out.csv", "csv"))
    assert (row["form"], row["count"], row["forms"]) == ("cup", "3", "cups")


def test_no_format_changes_the_entries_without_a_word(mine):
    mine.press("Ctrl+E")
    dialog = mine.dialog(ExportDialog)
    for name in ALL_FORMATS.keys() & registry.FORMATS:
        dialog.format.choose(name)
        mine.settle()
        assert dialog.count.text() == "2 entries" or dialog.remark.isVisible(), name
    dialog.format.choose("txt")
    assert dialog.accepted_only.text().endswith(": 1")
    dialog.accepted_only.setChecked(False)
    mine.settle()
    assert dialog.count.text() == "3 entries"
    dialog.reject()


def test_a_repeated_export_follows_the_lexicon_and_spares_an_edited_file(mine, tmp_path):
    path = tmp_path / "out.txt"
    assert exported(mine, path) == ["cups", "tea"]
    mine.press("Down", "A")
    mine.filter("tea")
    mine.press("Ctrl+Shift+E")
    assert path.read_text("utf-8").split() == ["cups", "pot", "tea"]
    path.write_text("my own work")
    mine.press("Ctrl+Shift+E")
    assert mine.answer(yes=False) == "Replace this file?"
    assert path.read_text() == "my own work"


def test_a_queue_is_exported_as_it_is_ranked(tea, tmp_path):
    tea.press("A")
    decided = {each.form for each in tea.session.lexicon.entries.values()}
    tea.filter("茶")
    rows = exported(tea, tmp_path / "queue.tsv", "queue tsv")
    assert rows[0] == "form\tkind\tcount\tproposal"
    assert (
        [each.split("\t")[0] for each in rows[1:]]
        == [e for e in tea.queue if e not in decided]
        != []
    )


def test_tags_from_a_queue_are_repeated_undone_and_filtered_by(tea):
    first, second = tea.queue[:2]
    tea.press("NumberSign")
    tea.type("name; loan")
    tea.press("Enter")
    assert tea.current == first and "loan; name" in tea.tab.card.status.text()
    tea.press("A", "NumberSign", "Enter")
    assert tags(tea, first) == tags(tea, second) == ["loan", "name"]
    assert tea.session.lexicon.find(second).status == "undecided"
    tea.press("Ctrl+Z", "A")
    assert tags(tea, second) == []
    tea.show_tab("lexicon")
    tea.tab.filter.tag.choose(("name", False))
    tea.settle()
    assert forms(tea) == [second]


@pytest.mark.slow
def test_every_queue_tags_a_word(user, tmp_path):
    user.open(make_project(tmp_path, "\n".join(sample("de").split("\n")[:8])))
    for name in QUEUES:
        user.show_queue(name)
        user.press("NumberSign")
        user.type(name)
        user.press("Enter")
        assert name in tags_among(user.session.lexicon.entries.values())


def test_tags_in_the_lexicon(mine):
    mine.press("NumberSign")
    mine.type("loan")
    mine.press("Enter", "Up", "Shift+Down", "Ctrl+Shift+G")
    dialog = mine.dialog(Dialog)
    dialog.focusWidget().setText("name")
    mine.click(dialog.ok)
    assert [tags(mine, each) for each in forms(mine)] == [["loan", "name"], ["name"], []]
