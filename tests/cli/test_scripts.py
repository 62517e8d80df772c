import shutil
from pathlib import Path

import pytest

from harrisgui.project.analyses.compounds.splitter import rules_text
from harrisgui.project.analyses.function_words.analysis import labels_given
from harrisgui.project.review.span_decisions import span_decisions
from harrisgui.project.store.project import Project
from helpers import FIXTURES, edit, judge, make_project, statuses, words_of

WRAPPED = (
    "The pickers go up the hill when the har-\nvest begins, and the harvest lasts for\n"
    "six weeks. Then they come down again.\n"
)


def counts(output):
    return {row["form"]: int(row["count"]) for row in output.rows}


def test_wrapped_lines_are_noticed_and_joined(run, write, tmp_path):
    text, project = write("tea.txt", WRAPPED), tmp_path / "tea.harris"
    assert "--join-lines" in run("segment", text).err
    joined = run("candidates", text, "--join-lines")
    assert (counts(joined)["harvest"], joined.err) == (2, "")
    run("new", project, text, "--join-lines")
    assert run("segment", project).out.count("\n") == 1
    assert "stay as they are" in run("segment", project, "--join-lines", fails=True).err


def test_letters_without_spaces_are_announced(run, write):
    text = write("t.txt", "wewentupthehillandpickedteaallday\nthenwecamedownthehillagain\n")
    assert "--spaced" in run("segment", text).err
    assert run("segment", text, "--unspaced").err == ""


def test_added_texts_can_be_joined(run, write, tmp_path):
    path = make_project(tmp_path, "The tea is good.").file.path
    run("add", path, write("tea.txt", WRAPPED), "--join-lines")
    assert counts(run("candidates", path))["harvest"] == 2


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (
            "The villagers go up to pick tea each morning.\n村民每天早上上山采茶",
            "unspaced",
        ),
        ("ေရ ေသာက္ တယ္ ျမန္မာ", "Zawgyi"),
    ],
)
def test_a_doubtful_reading_is_announced(run, write, text, told):
    assert told in run("segment", write("t.txt", text)).err


def test_a_text_that_does_not_fit_its_project_is_announced(run, write, tmp_path):
    path = make_project(tmp_path, "The tea is good.").file.path
    text = write("t.txt", "wewentupthehillandpickedteaallday\nthenwecamedownthehillagain\n")
    assert "is read as spaced" in run("add", path, text).err


def test_every_command_takes_a_language_by_name(run, write):
    text = write("t.txt", "KIR kır kir")
    folded = run("candidates", text, "--fold-case", "--language", "Turkish")
    assert (counts(folded), folded.err) == ({"kır": 2, "kir": 1}, "")
    assert "Turkish (tr)?" in run("segment", text, "--language", "Turkisch").err


def test_an_option_overrules_a_projects_role(run, tmp_path):
    path = make_project(tmp_path, "ka-mi kami", ignored="-").file.path
    assert counts(run("candidates", path)) == {"kami": 2}
    assert counts(run("candidates", path, "--extra-letters", "-")) == {"ka-mi": 1, "kami": 1}


def test_a_decision_holds_for_every_spelling(tmp_path):
    project = judge(make_project(tmp_path, "So geht's, so geht’s"), "rejected", "geht's")
    assert statuses(judge(project, "accepted", "geht’s")) == {"geht's": "accepted"}


def test_a_label_teaches_about_every_spelling(tmp_path):
    project = judge(make_project(tmp_path, "So geht’s, so geht’s"), "accepted", "geht's")
    project = edit(project, "geht's", "label", "v")
    assert labels_given(words_of(project).tokens, project.lexicon).forms == {"geht’s": True}


def test_tibetan_is_scored_and_exported_without_its_last_tsheg(run, write, tmp_path):
    gold = write("gold.txt", "ང་ ཁ་ལག་ ཟ་ གི་ ཡིན །\n")
    scores = {row["metric"]: row["value"] for row in run("evaluate", gold, "--gold", gold).rows}
    assert float(scores["word_f"]) == 1
    run("new", tmp_path / "bo.harris", gold)
    run("export", tmp_path / "bo.harris", tmp_path / "bo.conllu")
    assert "# text = ང ཁ་ལག ཟ གི ཡིན །\n" in (tmp_path / "bo.conllu").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("typed", "advice"),
    [("seg", "“segment”"), ("Export", "“export”"), ("--split", "“split”"), ("xyz", "--help")],
)
def test_a_mistyped_command_opens_no_window(run, typed, advice):
    assert advice in run(typed, "a.txt", fails=True).err


def older(name, folder):
    """A project that the first release wrote."""
    return Project.open(Path(shutil.copy(FIXTURES / f"format-1-{name}.harris", folder)))


def test_decisions_about_spellings_survive(tmp_path):
    project = older("spellings", tmp_path)
    tokens = words_of(project).tokens
    assert len(project.lexicon.entries) == 7
    for form in ("Wasser", "fließt", "geht’s", "alte Mühle"):
        assert project.lexicon.find(form).status == "accepted"
        assert tokens.count(form)
    states = {place.decision: place.state for place in span_decisions(project, tokens)}
    assert states == {"cut forced": "in force", "labelled v": "dormant"}
    assert project.settings.language == "German"
    assert rules_text("German", project.lexicon) == rules_text("de", project.lexicon)
    assert rules_text("de", project.lexicon) == "[rules]\n-s > -\n"


def test_tibetan_words_of_an_older_project_still_join(tmp_path):
    tokens = words_of(older("tibetan", tmp_path)).tokens
    assert (tokens.count("ཁ་ལག"), tokens.count("ཞིམ་པོ་")) == (4, 2)
