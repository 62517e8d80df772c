"""Two spellings made one: what is counted, kept, undone and merged."""

import shutil

import pytest

from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.queues import queue_named
from harrisgui.project.analyses.spellings.analysis import NEAR_PAIRS, SPELLINGS, Pair
from harrisgui.project.analyses.spellings.steps import (
    correct_spellings,
    judge_spellings,
    respelling,
    spell_both,
)
from harrisgui.project.analyses.words.analysis import INDEX, TOKENS, WORDS
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import edit, judge, make_project, statuses

TEXT = """The colour of the harbour is grey.
Colour fades, and the color of the harbor is gray.
A colour chart lists each COLOR and each colur.
Color-blind neighbours ask a neighbor, and the neighbour knows the colour."""


@pytest.fixture
def project(tmp_path):
    return make_project(tmp_path, TEXT, fold_case=False)


def say(project, *pairs, status=Status.ACCEPTED):
    return project.decide(judge_spellings(project, [Pair(*e.split()) for e in pairs], status))


def counts(project, analyser=TOKENS):
    found = Inputs.of(project).result(analyser)
    every = getattr(found, "tokens", found).word_counts()
    return {
        form: n
        for form, n in every.items()
        if form.lower()[:3] in ("col", "kol") and "-" not in form
    }


def decide(run, project, *rows, **options):
    table = project.file.path.with_suffix(".tsv")
    table.write_text(
        "\n".join(["form\tkind\tvalue\tstatus", *(e.replace(",", "\t") for e in rows)])
    )
    return run("decide", project.file.path, table, **options)


def exported(run, project):
    run("export", project.file.path, out := project.file.path.with_name("out.tsv"), "--force")
    header, *rows = (e.split("\t") for e in out.read_text("utf-8-sig").splitlines())
    return {row[0]: (int(row[header.index("count")]), row[header.index("gloss")]) for row in rows}


@pytest.mark.parametrize("analyser", [TOKENS, WORDS])
def test_the_spellings_are_one_type_until_that_is_undone(project, analyser):
    joined = say(project, "colur color", "color colour")
    assert counts(joined, analyser) == {"colour": 5, "Colour": 1, "COLOUR": 1}
    assert not joined.lexicon.entries and joined.corpus.text == TEXT
    assert counts(joined.reverse("undo"), analyser) == counts(project)


def test_both_may_go_under_a_spelling_that_does_not_occur(project):
    joined = project.decide(spell_both(project, Pair("color", "colour"), "kolor"))
    assert counts(joined) == {"kolor": 4, "Kolor": 1, "KOLOR": 1, "colur": 1}


def test_an_answer_neither_cuts_the_text_again_nor_compares_its_words_again(project):
    inputs = Inputs.of(project)
    words, pairs = inputs.result(WORDS), inputs.result(NEAR_PAIRS)
    later = Inputs.of(say(project, "color colour"), inputs.results)
    assert later.result(WORDS).tokens.as_written is words.tokens
    assert later.result(NEAR_PAIRS) is pairs


def test_concordances_phrases_and_the_commands_follow(project, run):
    joined = say(project, "color colour", "harbor harbour")
    index = Inputs.of(joined).result(INDEX)
    assert [len(index.find(e)) for e in ("color", "colour", "color of the harbor")] == [4, 4, 2]
    words = {row["form"]: row["count"] for row in run("words", joined.file.path).rows}
    assert words["colour"] == "4" and "color" not in words
    for about in ("words", "labels", "headwords", "morphs"):
        assert "harbor" not in run("queue", joined.file.path, "--about", about).column("form")
    assert "harbor" in run("segment", joined.file.path).out
    run("export", joined.file.path, out := joined.file.path.with_suffix(".conllu"))
    assert out.read_text("utf-8").count("CorrectForm=harbour") == 1


def test_a_gloss_of_one_spelling_is_guessed_for_the_other(project, run):
    decide(run, project, "harbor,gloss,harbor port,accepted")
    joined = say(project.refreshed(), "harbor harbour")
    glossing = Inputs.of(joined).result(GLOSSES).glossing
    assert {e.form: e.lines[1] for e in glossing.line(0).words}["harbour"] == "port"


def test_what_was_said_of_a_variant_holds_for_the_word_unless_that_has_its_own(project, run):
    project = judge(project, "accepted", "harbor", "harbour", "color", "colour")
    for form, label, headword in (
        ("harbor", "v", "port"),
        ("color", "P", "tint"),
        ("colour", "v", "hue"),
    ):
        project = edit(edit(project, form, "label", label), form, "headword", headword)
    rows = run("words", say(project, "harbor harbour", "color colour").file.path).rows
    said = {row["form"].lower(): (row["label"], row["headword"]) for row in rows}
    assert (said["harbour"], said["colour"]) == (("v", "port"), ("v", "hue"))


def test_a_words_only_entry_is_respelt_and_gets_its_spelling_back(project, run):
    project = edit(judge(project, "accepted", "harbor"), "harbor", "gloss", "port")
    joined = say(project, "harbor harbour")
    assert exported(run, joined) == {"harbour": (2, "port")}
    assert joined.lexicon.find("harbour").id == project.lexicon.find("harbor").id
    turned = say(joined, "harbour harbor")
    assert exported(run, turned) == {"harbor": (2, "port")}
    reopened = say(say(turned, "harbor harbour"), "harbor harbour", status=Status.UNDECIDED)
    assert exported(run, reopened) == {"harbor": (1, "port")}


def test_a_rejected_slip_does_not_take_the_word_with_it(project):
    joined = say(judge(project, "rejected", "colur"), "colur colour")
    assert statuses(joined) == {"colur": "rejected"}


def test_of_two_entries_the_variant_is_exported_only_for_what_it_adds(project, run):
    project = judge(project, "accepted", "harbor", "harbour", "gray", "grey")
    joined = say(edit(project, "gray", "gloss", "dull"), "harbor harbour", "gray grey")
    assert len(joined.lexicon.entries) == 4
    assert exported(run, joined) == {"gray": (2, "dull"), "grey": (2, ""), "harbour": (2, "")}


def test_an_accepted_word_stays_whole_in_its_other_spelling_without_spaces(tmp_path):
    project = make_project(tmp_path, "我们去图书馆看书。\n他们在图书舘写字。")
    joined = say(judge(project, "accepted", "图书馆"), "图书舘 图书馆")
    assert "图书舘" in Inputs.of(joined).result(WORDS).segmentation.guidance.accepted


def test_what_follows_from_the_answers_is_not_asked(project, run):
    def asked():
        rows = run("queue", project.file.path, "--about", "spellings", "--top", 999).rows
        return {frozenset([row["form"].lower(), row["proposal"].lower()]) for row in rows}

    assert {"colur", "color"} in asked()
    decide(run, project, "color,spelling,colour,accepted", "colur,spelling,colour,rejected")
    assert {"colur", "color"} not in asked()


def test_a_form_may_be_in_several_rows_and_a_bad_row_is_named(project, run):
    decide(run, project, "colur,spelling,colour,accepted", "colur,spelling,chart,rejected")
    assert "colur" not in counts(project.refreshed())
    for row, cause in (
        ("gray,spelling,,accepted", "value"),
        ("gray,spelling,Gray,accepted", "same"),
    ):
        assert cause in decide(run, project, row, fails=True).err


def test_correcting_the_texts_is_one_step_and_keeps_capitals(project):
    inputs, pairs = Inputs.of(project), [Pair("color", "colour"), Pair("colur", "color")]
    planned = respelling(project, inputs, inputs.result(SPELLINGS), pairs)
    corrected = project.decide(correct_spellings(project, pairs, planned.corrections))
    wanted = TEXT.replace(" color", " colour").replace("COLOR", "COLOUR").replace("colur", "colour")
    assert (corrected.corpus.text, planned.left) == (wanted, 0)
    assert {e.accepted for e in Inputs.of(corrected).result(SPELLINGS).learnt} == {1}
    undone = corrected.reverse("undo")
    assert (undone.corpus.text, counts(undone)) == (TEXT, counts(project))


def test_glosses_that_a_correction_would_leave_behind_are_counted(project, run):
    decide(run, project, "harbor,gloss,harbor port,accepted")
    inputs = Inputs.of(project := project.refreshed())
    assert respelling(project, inputs, inputs.result(SPELLINGS), [Pair("harbor", "harbour")]).left


def test_all_pairs_of_a_change_go_the_way_of_the_one_that_is_shown(project):
    found = Inputs.of(project).result(SPELLINGS)
    pairs = {each[:2] for each in found.with_change_of(Pair("harbour", "harbor"))}
    assert {("harbour", "harbor"), ("colour", "color"), ("neighbour", "neighbor")} == pairs


def merged(project, ours, theirs, status=Status.ACCEPTED):
    copy = shutil.copy(project.file.path, project.file.path.with_name("copy.harris"))
    other = say(Project.open(copy).reviewed_by("second"), *theirs, status=status)
    project = say(project, *ours)
    one, two = project.merge(other.file.path)[0], other.merge(project.file.path)[0]
    assert counts(one) == counts(two)
    return one


def test_two_reviewers_answers_join_even_in_a_circle(project):
    both = merged(project, ["color colour"], ["colour colur", "colur color"])
    assert len({form.lower() for form in counts(both)}) == 1


@pytest.mark.parametrize(
    ("theirs", "status"), [("colour color", Status.ACCEPTED), ("color colour", Status.REJECTED)]
)
def test_reviewers_who_differ_are_in_dispute_until_one_settles_it(project, theirs, status):
    both, queue = merged(project, ["color colour"], [theirs], status), queue_named("spellings")
    inputs = Inputs.of(both)
    item = next(iter(queue.open_items(inputs.result(SPELLINGS), inputs, "default")))
    assert queue.status(both.lexicon, item) == Status.DISPUTED
    assert counts(both) == counts(project)
    assert "color" not in counts(say(both, "color colour"))
