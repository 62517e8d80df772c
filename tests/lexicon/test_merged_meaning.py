"""What a merge makes of two imports, and of what exists only because an answer points to it."""

import pytest
from random_steps import (
    FILES,
    LINES,
    decide,
    edit_sense,
    gloss,
    merge_senses,
    move_line,
    remove,
    remove_sense,
    split_off,
    take_in,
)

from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.records import record_of
from harrisgui.lexicon.storage.originals import TOOLBOX
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.history import disputes_of
from helpers import copies, edit, judge, make_project, met, statuses


def did(project, make, *arguments):
    return project.decide(make(project, *arguments))


def glosses(project, form):
    return sorted(article_of(each).gloss for each in project.lexicon.homographs(form))


def records(project, form):
    ids = [each.id for each in project.lexicon.homographs(form)]
    return sorted(each.text.split("\n")[3] for each in project.originals(TOOLBOX, ids).values())


@pytest.fixture
def start(tmp_path):
    return make_project(tmp_path, "\n".join(LINES), reviewer="a", gloss_language="en")


@pytest.fixture(params=["copies", "made apart"])
def pair(request, start, tmp_path):
    if request.param == "copies":
        return copies(start, "a", "b")
    return start, make_project(tmp_path, "\n".join(LINES), "b", "b", gloss_language="en")


def test_two_dictionaries_namesakes_stay_two_entries_with_all_their_fields(pair):
    for each in met(did(pair[0], take_in, "nouns.db"), did(pair[1], take_in, "verbs.db")):
        assert glosses(each, "paa") == ["gazelle", "rise"]
        assert records(each, "paa") == ["\\bw none", "\\sc Raphicerus"]


def test_two_records_for_an_entry_that_was_there_are_disputed_and_both_can_be_had(start):
    a, b = copies(judge(start, "accepted", "paa"), "a", "b")
    b = did(judge(b, "accepted", "later"), take_in, "verbs.db")
    a, agreement = did(a, take_in, "nouns.db").merge(b.file.path)
    assert agreement.conflicts == 1
    told = disputes_of(a.lexicon.find("paa"), a.lexicon)
    assert told == ["imported: nouns.db (a)  ≠  verbs.db (b)"]
    a = did(judge(a, "accepted", "paa"), take_in, "nouns.db")
    assert {each.status for each in a.lexicon.homographs("paa")} == {"accepted"}
    assert records(a, "paa") == ["\\bw none", "\\sc Raphicerus"]


@pytest.mark.parametrize("file", ["flex.lift", "plain.lift", "verbs.db"])
def test_one_dictionary_in_both_is_there_once_with_what_one_has_changed(pair, file):
    a, b = (did(each, take_in, file) for each in pair)
    form, first, second = ("soma", "read", "study") if "db" in file else ("paa", "roof", "ascend")
    a = edit(did(a, edit_sense, form, first, "gloss", "new"), form, "form", "mpya")
    for each in met(a, b):
        assert (glosses(each, "mpya"), glosses(each, form)) == ([f"new; {second}"], [])
        assert set(statuses(each).values()) == {"accepted"}


def test_an_imported_entry_that_one_has_removed_stays_removed(pair):
    a, b = (did(each, take_in, "nouns.db") for each in pair)
    assert statuses(met(did(a, remove, "paa"), b)[0]) == {"mtoto": "accepted"}


def test_a_colleagues_later_import_of_the_old_file_does_not_undo_an_update(pair, monkeypatch):
    b = did(judge(judge(pair[1], "accepted", "x"), "accepted", "y"), take_in, "nouns.db")
    a = did(pair[0], take_in, "nouns.db")
    monkeypatch.setitem(FILES, "nouns.db", FILES["nouns.db"].replace("Raphicerus", "Gazella"))
    for each in met(did(a, take_in, "nouns.db"), b):
        assert (records(each, "paa"), statuses(each)["paa"]) == (["\\sc Gazella"], "accepted")


def test_a_sense_from_a_dictionary_and_the_same_from_a_text_are_one(pair):
    a, b = did(pair[0], take_in, "verbs.db"), did(pair[1], gloss, 0, "soma", "soma read")
    b = did(did(b, gloss, 3, "soma", "soma study"), edit_sense, "soma", "study", "gloss", "learn")
    for each in met(a, b):
        assert glosses(each, "soma") == ["read; learn"]


def test_a_word_that_is_accepted_after_its_record_was_removed_is_not_disputed(start):
    project = judge(did(did(start, take_in, "nouns.db"), remove, "paa"), "accepted", "paa")
    assert (statuses(project)["paa"], glosses(project, "paa")) == ("accepted", [""])


@pytest.mark.parametrize("how", ["undo", "take back"])
@pytest.mark.parametrize(
    ("column", "text"), [("headword", "toto"), ("parts", "toto + mama"), ("classes", "nouns")]
)
def test_nobody_removes_what_a_colleagues_answer_points_to(start, column, text, how):
    def without(project, form):
        return project.reverse("undo") if how == "undo" else edit(project, form, column, "")

    first = edit(judge(start, "accepted", "mtoto", "watoto"), "mtoto", column, text)
    a, b = copies(first, "a", "b")
    a = without(a, "mtoto")
    assert statuses(a).keys() == {"mtoto", "watoto"}
    a, b = met(a, edit(b, "watoto", column, text))
    assert statuses(a) == statuses(b) == statuses(first)
    assert getattr(record_of(a.lexicon.find("watoto"), a.lexicon), column) == text
    assert statuses(without(b, "watoto")).keys() == {"mtoto", "watoto"}


def test_a_removal_ends_only_the_pointers_that_it_knows(start):
    a, b = copies(did(start, decide, "mtoto", "headword", "accepted", "toto"), "a", "b")
    a = did(judge(a, "accepted", "mtoto"), remove, "toto")
    assert "toto" not in statuses(a)
    assert "toto" in statuses(met(a, did(b, decide, "watoto", "headword", "accepted", "toto"))[0])


def test_a_headword_that_an_older_format_stated_goes_with_its_last_form(start):
    project = did(start, decide, "mtoto", "headword", "accepted", "toto")
    (draft := Draft(project)).answer(project.lexicon.find("toto"), Question.HEADS, True)
    assert statuses(edit(project.decide(draft.step("state")), "mtoto", "headword", "")) == {}


def test_a_merge_says_that_it_has_kept_two_wordings(run, start):
    a, b = copies(judge(start, "accepted", "paa"), "a", "b")
    edit(a, "paa", "note", "rare"), edit(b, "paa", "note", "old")
    assert "side by side" in run("merge", a.file.path, b.file.path).err


def test_a_sense_that_a_colleague_has_used_outlasts_the_undo_that_entered_it(start):
    a, b = copies(did(start, gloss, 0, "paa", "paa gazelle"), "a", "b")
    a, b = met(a.reverse("undo"), did(b, gloss, 1, "paa", "paa gazelle"))
    assert (statuses(a), glosses(a, "paa")) == ({"paa": "accepted"}, ["gazelle"])
    assert statuses(b.reverse("undo")) == {}


def test_a_morph_that_a_colleagues_cut_has_outlasts_the_undo_that_entered_it(start):
    a, b = copies(did(start, decide, "watoto", "morphs", "accepted", "wa + toto"), "a", "b")
    b = did(b, decide, "wasoma", "morphs", "accepted", "wa + soma")
    assert statuses(met(a.reverse("undo"), b)[0]).keys() == {"wasoma", "wa", "soma"}


@pytest.mark.parametrize("removal", [merge_senses, remove_sense, split_off])
@pytest.mark.parametrize(
    "change", [(edit_sense, "paa", "roof", "definition", "top"), (move_line, 0, "paa", "roof")]
)
def test_a_sense_that_one_removes_and_the_other_changes_is_disputed(start, removal, change):
    start = did(did(start, gloss, 0, "paa", "paa gazelle"), gloss, 1, "paa", "paa roof")
    a, b = copies(start, "a", "b")
    a = did(a, removal, "paa", "roof")
    assert set(statuses(a).values()) == {"accepted"}
    a, agreement = a.merge(did(b, *change).file.path)
    assert agreement.conflicts
    assert disputes_of(a.lexicon.find("paa"), a.lexicon) == ["a sense removed: yes (a)  ≠  no (b)"]
    assert judge(a, "accepted", "paa").lexicon.find("paa").status == "accepted"


def test_a_sense_that_both_split_off_is_one_homograph(start):
    start = did(did(start, gloss, 0, "paa", "paa gazelle"), gloss, 1, "paa", "paa roof")
    a, b = (did(each, split_off, "paa", "roof") for each in copies(start, "a", "b"))
    assert glosses(met(a, b)[0], "paa") == ["gazelle", "roof"]


def test_to_clear_the_gloss_that_a_colleague_has_merged_into_is_disputed(start):
    start = did(did(start, gloss, 0, "paa", "paa gazelle"), gloss, 1, "paa", "paa roof")
    a, b = copies(start, "a", "b")
    b = edit(b, "paa", "gloss", "gazelle")
    assert statuses(b) == {"paa": "accepted"}
    assert statuses(met(did(a, merge_senses, "paa", "gazelle"), b)[0]) == {"paa": "disputed"}
