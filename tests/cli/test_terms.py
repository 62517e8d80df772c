"""A model-written text on beekeeping, made of a few terms in many frames."""

import random
from itertools import product

import pytest
from lxml import etree

from harrisgui.corpus.search.index import TokenIndex
from harrisgui.project.store.project import Project
from helpers import analyse, edit, make_project, sample, words_of

TERMS = ["queen excluder", "queen excluders", "brood frame", "brood frames", "propolis", "smoker"]
THINGS = ["day", "house", "old man", "way", "first time", "year", "people"]
FRAMES = [
    "We looked at the {} with the {}.",
    "The {} is in a {}, as it was.",
    "Is the {} for the {}?",
]


def text_of(nouns):
    lines = [frame.format(*pair) for frame in FRAMES for pair in product(nouns, THINGS)]
    lines += [frame.format(*pair[::-1]) for frame in FRAMES for pair in product(nouns, THINGS)]
    random.Random(0).shuffle(lines)
    return "\n".join(lines)


BEES = text_of(TERMS)


@pytest.fixture
def bees(tmp_path):
    return make_project(tmp_path, BEES, language="en")


def answer(run, write, project, *rows):
    lines = "".join(f"{form}\tterm\t{status}\t{value}\n" for form, status, value in rows)
    run("decide", project.file.path, write("a.tsv", "form\tkind\tstatus\tvalue\n" + lines))
    return Project.open(project.file.path, "first")


def test_terms_come_before_words_that_are_as_common(run, write):
    rows = run("terms", write("bees.txt", BEES), "--language", "English", "--top", 9).rows
    found = {row["form"]: (row["count"], row["headword"]) for row in rows}
    assert {*TERMS} <= {*found} and not {"day", "house", "way", "year"} & {*found}
    assert found["brood frames"] == ("42", "brood frame")


def test_a_reference_corpus_says_what_is_ordinary(run, write):
    bees = write("bees.txt", BEES)

    def is_first(form, other, nouns):
        reference = write("reference.txt", text_of(nouns))
        output = run("terms", bees, "--language", "qaa", "--reference", reference)
        assert "the reference has only" in output.err
        return output.column("form").index(form) < output.column("form").index(other)

    assert is_first("propolis", "smoker", ["smoker"])
    assert is_first("smoker", "propolis", ["propolis"])
    assert "no words" in run("terms", bees, "--reference", write("r.txt", "1 2"), fails=True).err


def test_a_refusal_removes_a_term_and_lowers_its_like(run, write, bees):
    def scores():
        return {row["form"]: float(row["score"]) for row in run("terms", bees.file.path).rows}

    before = scores()
    answer(run, write, bees, ("queen excluder", "rejected", ""))
    after = scores()
    assert "queen excluder" not in after
    fall = {form: before[form] - after[form] for form in after}
    assert fall["queen excluders"] > fall["brood frames"] >= 0


def test_tbx_holds_the_terms_with_their_forms_and_equivalents(run, write, bees, tmp_path):
    out = tmp_path / "bees.tbx"
    assert "no terms" in run("export", bees.file.path, out, fails=True).err
    rows = [(form, "accepted", "brood frame") for form in ("brood frame", "brood frames")]
    project = answer(run, write, bees, *rows, ("day", "rejected", ""))
    assert words_of(project).tokens.count("brood") == 84  # a term does not join its words
    project = edit(
        edit(project, "brood frame", "gloss", "Brutwabe; R&B <1>"), "brood frame", "pos", "n"
    )
    run("decide", project.file.path, write("b.tsv", "form\tstatus\nhouse\taccepted\n"))
    run("export", project.file.path, out, "--gloss-language", "de")
    (entry,) = etree.parse(out).iter("termEntry")
    english, german = entry.iter("langSet")
    assert [each.text for each in german.iter("term")] == ["Brutwabe", "R&B <1>"]
    assert [list(each.attrib.values()) for each in (english, german)] == [["en"], ["de"]]
    term, pos, context, note = (each.text for each in english.find("tig"))
    assert (term, pos) == ("brood frame", "noun")
    assert context in BEES.split("\n") and term in context
    assert note == "In the corpus: brood frame (42), brood frames (42)"


def test_an_unspaced_phrase_is_printed_with_spaces(run, write):
    text = sample("zh")
    rows = run("terms", write("tea.txt", text), "--language", "zh").rows
    phrases = [row for row in rows if " " in row["form"]]
    assert phrases and all(row["form"].replace(" ", "") in text for row in rows)


def test_a_phrase_is_whole_words_of_one_line():
    text = "Wind farm, wind farms, a wind\nfarm, the windfarm, a wind  farm d'été."
    index = TokenIndex(analyse(text, spacing="spaced").tokens)
    assert index.find("wind farm").starts.tolist() == [0, text.index("wind  farm")]
    assert [len(index.find(form)) for form in ("farm d'été", "windfarms", "a")] == [
        1,
        0,
        2,
    ]


@pytest.mark.parametrize("text", ["1 2 3", "once", "the the", "bee bee"])
def test_next_to_no_text(run, write, text):
    forms = run("terms", write("a.txt", text), "--spaced", "--language", "en").column("form")
    assert set(forms) <= {*text.split()}
