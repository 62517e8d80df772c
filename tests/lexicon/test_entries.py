import shutil
from dataclasses import replace

import pytest

from harrisgui.corpus.search.examples import Examples, sentence_at
from harrisgui.corpus.writing.alphabets import Alphabet, checked_letters
from harrisgui.lexicon.formats import registry
from harrisgui.lexicon.model.articles import article_of, shared_out
from harrisgui.lexicon.model.records import record_of
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import Request, export
from harrisgui.project.exchange.preview import preview
from harrisgui.project.exchange.selection import Selection
from harrisgui.project.review import senses
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import analyse, edit, judge, make_project


def change(project, form, *changes):
    for each in changes:
        step = senses.edit_article(project, project.lexicon.find(form), "change {}", each)
        project = project.decide(step)
    return project


def rows(project, *columns, **selection):
    return preview(project, Inputs.of(project), Request("tsv", Selection(**selection), columns))[2]


def test_reviewers_senses_merge_without_loss(tmp_path):
    ours = edit(judge(make_project(tmp_path), "accepted", "bank"), "bank", "gloss", "shore")
    theirs = Project.open(shutil.copy(ours.file.path, tmp_path / "copy.harris"), "second")
    ours = change(ours, "bank", senses.with_gloss("a", "", "lender"), senses.without_sense(""))
    ours = edit(edit(ours, "bank", "variants", "banc"), "bank", "form", "banque")
    theirs = change(
        edit(theirs, "bank", "variants", "bnk"),
        "bank",
        senses.with_gloss("b", "", "row"),
        senses.with_gloss("", "fr", "rive"),
    )
    one, other = ours.merge(theirs.file.path)[0], theirs.merge(ours.file.path)[0]
    (article,) = {repr(article_of(e)) for p in (one, other) for e in p.lexicon.entries.values()}
    assert all(each in article for each in ("lender", "row", "rive", "banc", "bnk"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a; x; c", ["a", "x; c"]),
        ("x; y; b; c", ["x; y", "b; c"]),
        ("b; c", ["", "b; c"]),
        ("a; b; c; d", ["a", "b; c; d"]),
    ],
)
def test_a_cell_of_several_senses_changes_only_the_one_edited(text, expected):
    assert shared_out(text, ["a", "b; c"]) == expected


def test_parts_and_class_members_are_marked_and_can_be_left_out(tmp_path):
    project = judge(make_project(tmp_path, "Haustür"), "accepted", "Haustür", "Tor")
    project = edit(edit(project, "Haustür", "parts", "Haus + Tür"), "Tor", "classes", "nouns")
    project = judge(judge(project, "accepted", "Tür"), "undecided", "Tor")
    marks = [["Haus", "part"], ["Haustür", ""], ["Tor", "class member"], ["Tür", ""]]
    assert rows(project, "form", "only_as") == marks
    assert rows(project, "form", chosen_only=True) == [["Haustür"], ["Tür"]]
    export(project, None, Request("csv"), tmp_path / "a.csv")
    again = project.decide(import_step(project, registry.read(tmp_path / "a.csv")))
    assert rows(again, "form", "only_as") == marks


def test_an_export_by_headword_sums_its_forms(tmp_path):
    project = judge(
        make_project(tmp_path, "Häuser Häuser Hauses Tor"), "accepted", "Häuser", "Hauses"
    )
    project = edit(edit(project, "Häuser", "headword", "Haus"), "Hauses", "headword", "Haus")
    columns = ("form", "count", "headword", "forms")
    assert rows(project, *columns, by_headword=True) == [["Haus", 3, "Haus", "Häuser; Hauses"]]
    assert rows(project, *columns)[1] == ["Häuser", 2, "Haus", ""]
    export(project, None, Request("csv"), tmp_path / "a.csv")
    other = make_project(tmp_path, name="other")
    other = other.decide(import_step(other, registry.read(tmp_path / "a.csv")))
    assert record_of(other.lexicon.find("Hauses"), other.lexicon).headword == "Haus"


@pytest.mark.parametrize(
    ("letters", "language", "ordered"),
    [
        ("", "de", "Apfel Äpfel apfelig Masse Maße Mast ung Ung -ung Zug"),
        ("", "sv", "apa zon åka äta öga"),
        ("", "cs", "cena čaj hora chata ihned"),
        ("", "tr", "ılık Işık iğne İzmir"),
        ("", "ru", "еда ёж ель иго йод кот"),
        ("", "vi", "anh ăn ân ấy ba"),
        ("", "th", "กา เกม ขา"),
        ("", "ja", "あめ カサ かば きり"),
        ("a, ng, n, ', k/c", "", "ana nga na 'a ca ke"),
        ("zyx", "en", "zoo yak xi ant"),
    ],
)
def test_forms_sort_by_their_alphabet(letters, language, ordered):
    forms = ordered.split()[::-1]
    order = Alphabet(checked_letters(letters), language).order(forms)
    assert [forms[at] for at in order] == ordered.split()


def test_the_example_is_a_whole_short_clean_sentence():
    good = "We drink tea in the garden every day."
    text = (
        "Tea and tea\nand so we drink tea in the garden every day.\n"
        "We drink (see [3], p. 17) tea in the garden.\n"
        f"We drink tea {'and then more tea ' * 8}every day. {good} We drink."
    )
    tokens = analyse(text).tokens
    assert sentence_at(tokens.corpus, *Examples(tokens).place_of(tokens.type_of("tea"))) == good


@pytest.mark.parametrize(
    ("form", "morph_type", "released"),
    [
        ("Haus", "word", "f21c0b29-d666-59fd-a87e-a4d2d1ae31f8"),
        ("茶树", "word", "e0958872-b65e-524d-a22e-79fa279a7ed7"),
        ("𠮷", "word", "3c8a0447-e197-59bc-9eb7-c0500933202b"),
        ("ung", "suffix", "8dde7c50-5828-599e-a3a1-e5d7b95febbc"),
    ],
)
def test_a_new_entry_gets_the_id_that_earlier_releases_gave(tmp_path, form, morph_type, released):
    project = make_project(tmp_path)
    file = replace(project.file, id="0b6f2c1e-8d3a-4f57-9a41-5c7e2d90b3f8")
    assert Draft(replace(project, file=file)).entry(form, morph_type).id == released


@pytest.mark.parametrize(
    "flawed",
    [
        "We sell more tea in the spring, see fig. Tea is what they drink in the garden there. "
        "See fig. 2 and fig. 3.",
        "The people of these hills have long been known to say that\n"
        "Ceylon tea is the best of all the kinds.",
        "We have the tea- and coffee houses in town.",
    ],
)
def test_a_piece_of_a_sentence_or_of_a_word_is_no_example(flawed):
    good = (
        "All through the long winter we drink our tea by the stove in the small room at the back."
    )
    tokens = analyse(f"{flawed}\n{good}\n" * 2).tokens
    assert sentence_at(tokens.corpus, *Examples(tokens).place_of(tokens.type_of("tea"))) == good
