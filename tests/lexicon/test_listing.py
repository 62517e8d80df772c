import json
import re
import shutil

import pytest

from harrisgui.lexicon.formats import registry
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.tags import tags_of
from harrisgui.project.analyses.senses.entries import merge_entries
from harrisgui.project.exchange import listing
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import ALL_FORMATS, Request, export
from harrisgui.project.exchange.listing import Lister, View
from harrisgui.project.exchange.preview import GROUPS, preview
from harrisgui.project.exchange.queue_rows import Ranking
from harrisgui.project.exchange.repeating import recalled, recorded
from harrisgui.project.exchange.selection import AS_GIVEN, Selection, Usage
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.entry_filters import CHANGED, OWN, EntryFilter
from harrisgui.project.review.filters import Filter
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import edit, judge, make_project


def with_file(project, path):
    return project.decide(import_step(project, registry.read(path)))


@pytest.fixture
def project(tmp_path, write):
    project = make_project(tmp_path, "tea cup cups cups pot teapot")
    book = "\\lx tea\n\\ge chai\n\n\\lx leaf\n\\de green part\n\n\\lx milk\n\\ge maziwa\n"
    project = with_file(with_file(project, write("a.sfm", book)), write("b.txt", "pot\nsugar\n"))
    project = judge(project, "accepted", "cups", "teapot", "milk")
    project = edit(edit(project, "cups", "headword", "cup"), "teapot", "parts", "tea + kettle")
    project = edit(project.reviewed_by("second"), "teapot", "tags", 'loan, "new"')
    draft = Draft(project)
    draft.answer(draft.entry("pot"), Question.TERM, True)
    draft.answer(draft.entry("cups"), Question.TERM, False)
    return project.decide(draft.step("terms"))


def forms(project, view, lister=None):
    usage = Usage.of(Inputs.of(project), view.by_headword)
    return " ".join(each.form for each in (lister or Lister()).rows(project, usage, view))


@pytest.mark.parametrize("sorted_anew", [0, 100])
def test_each_filter_and_order(project, monkeypatch, sorted_anew):
    monkeypatch.setattr(listing, "_SORTED_ANEW", sorted_anew)
    own, lister = EntryFilter(origin=OWN), Lister()
    for view, expected in {
        View(is_first=True): "cup cups kettle milk pot teapot",
        View(EntryFilter(origin="a.sfm")): "leaf milk tea",
        View(EntryFilter(origin="b.txt")): "pot sugar",
        View(EntryFilter(origin=CHANGED)): "cup cups kettle pot sugar teapot",
        View(EntryFilter(reviewer="second")): "cups pot teapot",
        View(EntryFilter(origin="b.txt", since="week")): "pot sugar",
        View(EntryFilter(since="2999-01-01")): "",
        View(EntryFilter(tags=("loan", '"new"'))): "teapot",
        View(EntryFilter(tags=("loa",))): "",
        View(EntryFilter(origin=OWN, without_tags=("loan",))): "cup cups kettle milk pot",
        View(EntryFilter(terms_only=True)): "pot",
        View(EntryFilter(without_gloss=True)): "cup cups kettle pot sugar teapot",
        View(rows=Filter("GREEN")): "leaf",
        View(rows=Filter("cups", least_count=3), by_headword=True): "cup",
        View(own, sorted_by="count"): "cups cup pot teapot kettle milk",
        View(own, by_headword=True, sorted_by="count"): "cup pot teapot kettle milk",
        View(own, sorted_by="tags"): "teapot cup cups kettle milk pot",
        View(own, sorted_by="origin", is_reversed=True): "pot milk cup cups kettle teapot",
    }.items():
        assert forms(project, view, lister) == expected, view


def test_what_is_kept_follows_edits_and_undoing(project, write, monkeypatch):
    monkeypatch.setattr(listing, "_SORTED_ANEW", 0)
    lister, view = Lister(), View(EntryFilter(origin="c.txt"), Filter("o"))
    project = with_file(project, write("c.txt", "spoon\nfork\n"))
    assert forms(project, view, lister) == "fork spoon"
    project = edit(project, "spoon", "form", "bowl")
    assert forms(project, view, lister) == "bowl fork"
    assert forms(project.reverse("undo").reverse("undo"), view, lister) == ""


def test_the_first_view_of_a_lexicon_that_was_only_imported_is_whole(tmp_path, write):
    project = with_file(make_project(tmp_path), write("b.txt", "pot\nsugar\n"))
    assert forms(project, View(is_first=True)) == "pot sugar"


def test_tags_merge_and_come_back_from_a_table(project, tmp_path):
    shutil.copy(project.file.path, theirs := tmp_path / "theirs.harris")
    edit(Project.open(theirs, "third"), "teapot", "tags", "loan; name")
    merged, _ = edit(project, "teapot", "tags", 'loan; "new"; old').merge(theirs)
    teapot = merged.lexicon.find("teapot")
    assert (tags_of(teapot), teapot.status) == (["loan", "name", "old"], "accepted")
    export(merged, None, Request("csv"), tmp_path / "all.csv")
    other = with_file(make_project(tmp_path, name="other"), tmp_path / "all.csv")
    assert tags_of(other.lexicon.find("teapot")) == ["loan", "name", "old"]


def test_an_entry_that_is_merged_leaves_its_tags(project):
    project = edit(project, "pot", "tags", "old")
    merge_entries(draft := Draft(project), *map(project.lexicon.find, ("teapot", "pot")))
    assert tags_of(project.decide(draft.step("merge")).lexicon.find("pot")) == [
        '"new"',
        "loan",
        "old",
    ]


def previewed(project, format, view, **ticks):
    selection = Selection(order=AS_GIVEN, chosen_only=True)
    return preview(project, Inputs.of(project), Request(format, selection, view=view, ticks=ticks))


def test_the_columns_are_those_that_hold_something(project):
    view = View(EntryFilter(origin="a.sfm"))
    assert " ".join(previewed(project, "csv", view).columns) == (
        "form status count gloss example reviewer id"
    )
    assert " ".join(previewed(project, "csv", view, id=False, note=True).columns) == (
        "form status count gloss note example reviewer"
    )


def test_the_preview_says_what_is_left_out(project):
    table, stops = (previewed(project, each, View(is_first=True)) for each in ("csv", "stoplist"))
    assert (table.size, table.shown, table.unaccepted, table.remark) == (5, 6, 1, "")
    assert (stops.size, "labelled v" in stops.remark) == (0, True)


def test_every_format_is_in_one_group():
    assert sorted(name for names in GROUPS.values() for name in names) == sorted(ALL_FORMATS)


def test_a_request_is_recalled_whole_or_not_at_all(tmp_path):
    view = View(EntryFilter(tags=("a",)), Filter("x"), True, "count")
    ranking = Ranking("words", "count", Filter(confidence=(0.5, float("inf"))))
    request = Request("csv", Selection(status=""), view=view, ticks={"id": False}, ranking=ranking)
    record = json.loads(json.dumps(recorded(request, tmp_path)))
    assert recalled(record) == (request, tmp_path)
    record["request"]["view"]["unheard of"] = 1
    assert recalled(record) is None and recalled({}) is None


@pytest.mark.parametrize("pattern", ["^b", "a$", r"\Ab", r"a\Z", "a(?![^x])", "a.b", "^$"])
def test_a_pattern_is_held_against_each_text_alone(pattern):
    texts = ["xa", "b", "", "c"]
    expected = [bool(re.search(pattern, each, re.MULTILINE)) for each in texts]
    assert Filter(pattern, True).matching(texts) == expected
