"""One analysis for a word, and a lexicon in which the user can change their mind."""

import random
import shutil
from contextlib import suppress

import pytest
from lxml import etree

from harrisgui.corpus.interlinear.glossed import Word
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.analyses.glosses.steps import gloss_words, import_glossed
from harrisgui.project.analyses.headwords.analysis import HEADWORDS
from harrisgui.project.analyses.morphs.analysis import FACTORIZED
from harrisgui.project.analyses.morphs.queue import MorphQueue
from harrisgui.project.analyses.senses import cuts, entries, glosses
from harrisgui.project.analyses.senses.parts_of_speech import give_part_of_speech
from harrisgui.project.analyses.terms.analysis import TERMS
from harrisgui.project.exchange.export import Request, export
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.review import senses
from harrisgui.project.review.draft import UNPROMPTED, Draft
from harrisgui.project.review.typed_glosses import KnownMorphs
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import silent
from helpers import edit, judge, make_project

LINES = [
    ("paa evlerde", "paa ev-lerde", "gazelle house-PL.LOC", "The gazelle is in the houses."),
    ("paa evler", "paa ev-ler", "roof house-PL", "The roofs of houses."),
    ("odalarda paa", "oda-larda paa", "room-PL.LOC gazelle", "In the rooms, a gazelle."),
    ("odalar geldiler", "oda-lar gel-diler", "room-PL come-3PL", "The rooms came."),
]
TEXT = "\n".join(each[0] for each in LINES)
GLOSSED = [each[2] for each in LINES]


def analysis(typed):
    return KnownMorphs([]).read(typed)


def place(project, line, word):
    start = project.corpus.start_of_line(0, line)
    start = project.corpus.text.index(word, start)
    return start, start + len(word)


def gloss(project, line, word, typed):
    span = project.corpus.span(*place(project, line, word))
    return project.decide(gloss_words(project, [(span, Word(word, analysis(typed)), UNPROMPTED)]))


def shown(project, tier=1):
    """A guess stands in brackets."""
    lines = Inputs.of(project).result(GLOSSES).glossing.lines()
    return [
        " ".join(f"[{w.lines[tier]}]" if w.is_guess else w.lines[tier] for w in line.words)
        for line in lines
    ]


def entry(project, typed):
    (found,) = entries.entries_written(project.lexicon, typed)
    return found


def meanings(project, typed):
    return {each.gloss: each.key for each in article_of(entry(project, typed)).senses}


def apply(project, build, *arguments, words):
    """It is one step, which touches so many words, and leaves none without its sense."""
    before, planned = shown(project), build(Draft(project), *arguments)
    assert planned.words == words
    project = project.decide(planned.step).reverse("undo")
    assert shown(project) == before
    check_senses(project := project.reverse("redo"))
    return project


def check_senses(project):
    approved = Inputs.of(project).result(APPROVED)
    for morph in (each for own in approved.places for each in own.morphs):
        assert approved.entries.find(morph)[1].gloss == morph.gloss


@pytest.fixture
def plain(tmp_path):
    return make_project(tmp_path, TEXT)


@pytest.fixture(params=["typed", "imported"])
def project(request, plain, write):
    if request.param == "imported":
        records = (f"\\t {t}\n\\m {m}\n\\g {g}\n\\l {free}\n" for t, m, g, free in LINES)
        file = read_glossed(write("glossed.txt", "\n".join(records)))
        return plain.decide(import_glossed(plain, [file]))
    for line, own in enumerate(LINES, 1):
        for word, morphs, said in zip(*map(str.split, own[:3]), strict=True):
            plain = gloss(plain, line, word, f"{morphs} {said}")
    return plain


def test_two_reviewers_glosses_become_two_senses(plain, tmp_path):
    shutil.copy(plain.file.path, other := tmp_path / "other.harris")
    theirs = gloss(Project.open(other, "second"), 2, "paa", "paa roof")
    gloss(theirs, 3, "paa", "paa gazelle")
    merged, agreement = gloss(plain, 1, "paa", "paa gazelle").merge(other)
    assert [line.split()[at] for line, at in zip(shown(merged), (0, 0, 1), strict=False)] == [
        "gazelle",
        "roof",
        "gazelle",
    ]
    assert (sorted(meanings(merged, "paa")), agreement.conflicts) == (["gazelle", "roof"], 0)


def test_a_sense_outlasts_the_undo_of_whoever_made_it(plain, tmp_path):
    plain = gloss(plain, 1, "paa", "paa gazelle")
    shutil.copy(plain.file.path, other := tmp_path / "other.harris")
    gloss(Project.open(other, "second"), 3, "paa", "paa gazelle")
    merged, _ = plain.reverse("undo").merge(other)
    assert entry(merged, "paa").status == Status.ACCEPTED
    merged = apply(merged, glosses.rename_label, "gazelle", "deer", words=1)
    assert list(meanings(merged, "paa")) == ["deer"]


def test_senses_that_two_reviewers_merge_into_each_other_both_stay(project, tmp_path):
    shutil.copy(project.file.path, other := tmp_path / "other.harris")
    paa, keys = entry(project, "paa"), list(meanings(project, "paa").values())
    apply(Project.open(other, "second"), entries.merge_senses, paa, *keys, words=2)
    merged, _ = apply(project, entries.merge_senses, paa, *keys[::-1], words=1).merge(other)
    assert (shown(merged), sorted(meanings(merged, "paa"))) == (GLOSSED, ["gazelle", "roof"])


def test_a_colleagues_new_words_follow_a_recut(plain, tmp_path):
    project = gloss(plain, 2, "evler", "evler houses")
    shutil.copy(project.file.path, other := tmp_path / "other.harris")
    gloss(Project.open(other, "second"), 1, "evlerde", "evler-de houses-LOC")
    key, whole = meanings(project, "evler")["houses"], entry(project, "evler")
    merged, agreement = apply(
        project, cuts.recut_morph, whole, key, "ev-ler house-PL", words=1
    ).merge(other)
    assert (shown(merged)[0].split()[1], agreement.conflicts) == ("house-PL-LOC", 0)
    assert not entries.entries_written(merged.lexicon, "evler")


def test_entries_merge(project):
    project = edit(project, entry(project, "-lar"), "note", "after back vowels")
    lar, ler = entry(project, "-lar"), entry(project, "-ler")
    project = apply(project, entries.merge_entries, lar, ler, words=1)
    ler = entry(project, "-ler")
    assert not entries.entries_written(project.lexicon, "-lar")
    assert (article_of(ler).variants, ler.note) == (("-lar",), "after back vowels")
    assert Usage.of(Inputs.of(project)).count(ler) == 2
    reworded = edit(project, ler, "gloss", "PLUR")
    assert shown(reworded)[3] == "room-PLUR come-3PL"


def test_forms_and_compounds_follow_a_merged_entry(plain):
    project = edit(judge(plain, "accepted", "evler", "odalar"), "evler", "headword", "evv")
    project = judge(edit(project, "odalar", "parts", "evv + lar"), "accepted", "ev")
    project = apply(
        project, entries.merge_entries, *map(project.lexicon.find, ["evv", "ev"]), words=0
    )
    records = {e.form: Usage(project.lexicon).record(e) for e in project.lexicon.entries.values()}
    assert "evv" not in records
    assert (records["evler"].headword, records["odalar"].parts) == ("ev", "ev + lar")


def test_senses_merge(project):
    keys = meanings(project, "paa")
    paa = entry(project, "paa")
    project = apply(project, entries.merge_senses, paa, keys["roof"], keys["gazelle"], words=1)
    assert (shown(project)[1], list(meanings(project, "paa"))) == ("gazelle house-PL", ["gazelle"])
    project = gloss(project, 3, "paa", "paa roof")  # and the old gloss can be used anew
    assert shown(project)[1:3] == ["gazelle house-PL", "room-PL.LOC roof"]


def test_a_sense_becomes_a_homograph(project):
    key = meanings(project, "paa")["roof"]
    project = apply(project, entries.split_off, entry(project, "paa"), key, words=1)
    usage = Usage.of(Inputs.of(project))
    assert [list(meanings(project, each)) for each in ("paa 1", "paa 2")] == [["gazelle"], ["roof"]]
    assert [usage.count(entry(project, each)) for each in ("paa 1", "paa 2")] == [2, 1]
    assert shown(project) == GLOSSED


def test_chosen_lines_move_to_another_sense(project):
    places, key = [place(project, 3, "paa")], meanings(project, "paa")["roof"]
    project = apply(project, glosses.move_words, entry(project, "paa"), places, key, words=1)
    assert shown(project)[:3] == [*GLOSSED[:2], "room-PL.LOC roof"]


def test_lines_that_were_never_glossed_can_be_given_a_sense(plain):
    project = edit(judge(plain, "accepted", "paa"), "paa", "gloss", "roof")
    places = [place(project, 2, "paa")]
    project = apply(project, glosses.move_words, entry(project, "paa"), places, "", words=1)
    assert shown(project)[1].startswith("roof ")


def test_a_label_is_renamed_inside_glosses_too(project):
    project = apply(project, glosses.rename_label, "PL", "P", words=5)
    assert shown(project) == [each.replace("PL", "P") for each in GLOSSED]
    with pytest.raises(HarrisError, match="no gloss has"):
        glosses.rename_label(Draft(project), "LO", "X")
    project = apply(project, glosses.rename_label, "roof", "gazelle", words=1)
    assert list(meanings(project, "paa")) == ["gazelle"]


def test_two_labels_change_places(project):
    for old, new, words in (("roof", "x", 1), ("gazelle", "roof", 2), ("x", "gazelle", 1)):
        project = apply(project, glosses.rename_label, old, new, words=words)
    project = gloss(project, 3, "paa", "paa gazelle")
    assert shown(project)[:3] == ["roof house-PL.LOC", "gazelle house-PL", "room-PL.LOC gazelle"]
    assert len(meanings(project, "paa")) == 2


def test_a_morph_is_recut_with_its_allomorphs(project):
    project = apply(
        project, entries.merge_entries, entry(project, "-larda"), entry(project, "-lerde"), words=1
    )
    key = meanings(project, "-lerde")["PL.LOC"]
    lerde = entry(project, "-lerde")
    with pytest.raises(HarrisError, match="do not add up"):
        cuts.recut_morph(Draft(project), lerde, key, "ler-di PL-LOC")
    project = apply(project, cuts.recut_morph, lerde, key, "ler-de PL-LOC", words=2)
    assert shown(project, 0)[::2] == ["paa ev-ler-de", "oda-lar-da paa"]
    assert shown(project)[2] == "room-PL-LOC gazelle"
    assert not entries.entries_written(project.lexicon, "-lerde")
    assert Inputs.of(project).result(FACTORIZED).pieces_of("evlerde") == ["ev", "ler", "de"]


def test_a_morph_is_recut_together_with_its_neighbour(project):
    key, gel = meanings(project, "gel")["come"], entry(project, "gel")
    project = apply(project, cuts.recut_morph, gel, key, "geldi-ler came-3PL", words=1)
    assert (shown(project, 0)[3], shown(project)[3]) == ("oda-lar geldi-ler", "room-PL came-3PL")
    assert not entries.entries_written(project.lexicon, "-diler")


def test_every_occurrence_gets_another_analysis(project):
    new = analysis("pa-a deer-NOM")
    some = apply(project, glosses.regloss_word, "paa", new, analysis("paa gazelle"), words=2)
    assert shown(some)[:2] == ["deer-NOM house-PL.LOC", "roof house-PL"]
    assert shown(apply(some, glosses.regloss_word, "paa", new, words=1))[1] == "deer-NOM house-PL"


def test_the_words_of_a_removed_sense_move_or_are_open_again(project):
    keys, paa = meanings(project, "paa"), entry(project, "paa")
    moved = apply(project, entries.remove_sense, paa, keys["roof"], keys["gazelle"], words=1)
    assert shown(moved)[1] == "gazelle house-PL"
    opened = apply(moved.reverse("undo"), entries.remove_sense, paa, keys["roof"], words=1)
    assert shown(opened)[1] == "[gazelle] house-PL"


def test_the_words_of_a_removed_entry_keep_their_cuts(project):
    project = apply(project, entries.remove_entries, [entry(project, "ev")], words=2)
    assert (shown(project, 0)[1], shown(project)[1]) == ("paa [ev-ler]", "roof [?-PL]")
    again = shown(gloss(project, 2, "evler", "ev-ler home-PL"))
    assert again[:2] == ["gazelle [home-PL.LOC]", "roof home-PL"]


def test_a_sense_stays_while_the_texts_point_to_it(project):
    key = meanings(project, "ev")["house"]
    step = senses.edit_article(
        project, entry(project, "ev"), "clear", senses.with_gloss(key, "", "")
    )
    assert list(meanings(project.decide(step), "ev")) == ["house"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("project", ["imported"], indirect=True)
def test_after_any_history_every_approved_morph_has_its_sense(project, seed):
    chance, labels = random.Random(seed), ["PL", "LOC", "roof", "gazelle", "house"]
    for _ in range(25):
        every = sorted(project.lexicon.entries.values(), key=lambda each: each[1:4])
        one, other = chance.choices(every, k=2)
        keys = chance.choices([each.key for each in article_of(one).senses] or [""], k=2)
        word, (old, new) = chance.choice(TEXT.split()), chance.sample(labels, 2)
        places = Inputs.of(project).result(APPROVED).places_of(one.id)[:1]
        line = next(n for n, each in enumerate(LINES, 1) if word in each[0].split())
        build, *details = chance.choice(
            [
                (entries.merge_entries, one, other),
                (entries.merge_senses, one, *keys),
                (entries.split_off, one, keys[0]),
                (entries.remove_sense, one, keys[0]),
                (entries.remove_sense, one, *keys),
                (entries.remove_entries, [one]),
                (glosses.move_words, one, places, keys[0]),
                (glosses.rename_label, old, new),
                (glosses.regloss_word, word, analysis(f"{word} {new}")),
                (cuts.recut_morph, one, keys[0], f"{one.form[0]}-{one.form[1:]} {old}-{new}"),
            ]
        )
        with suppress(HarrisError):
            project = project.decide(build(Draft(project), *details).step)
        if chance.random() < 0.2 and not project.undoable.description.startswith("import"):
            project = project.reverse("undo")
        if chance.random() < 0.4 or len(project.lexicon.entries) < 3:
            project = gloss(project, line, word, f"{word[:2]}-{word[2:]} {old}-{new}")
            typed = Inputs.of(project).result(APPROVED).words[place(project, line, word)]
            assert typed.analysis.gloss_line == f"{old}-{new}"
        check_senses(project)


def test_decide_merges_entries(project, run, write):
    rows = "form\tstatus\tkind\tvalue\n-lar\taccepted\tsame\t-ler\n"
    run("decide", project.file.path, write("same.tsv", rows))
    assert article_of(entry(project.refreshed(), "-ler")).variants == ("-lar",)
    refused = run("decide", project.file.path, write("same.tsv", rows), fails=True)
    assert "line 2" in refused.err
    assert "no entry “-lar”" in refused.err


def test_a_cut_is_the_cut_of_every_guess_and_enters_its_stem(plain, run, write):
    project = gloss(gloss(plain, 2, "evler", "ev-ler house-PL"), 1, "paa", "pa-a deer-NOM")
    rows = ["form\tstatus\tkind\tvalue", "evlerde\taccepted\tmorphs\tevl-erde"]
    run(
        "decide",
        project.file.path,
        write("cuts.tsv", "\n".join([*rows, "paa\trejected\tmorphs\t"])),
    )
    project = project.refreshed()
    glossing = Inputs.of(project).result(GLOSSES).glossing
    guesses = glossing.guesses(place(project, 1, "evlerde")[0])
    assert {each.analysis.morph_line for each in guesses} == {"evl-erde"}
    assert shown(project, 0)[:2] == ["pa-a [evl-erde]", "[paa] ev-ler"]
    assert {"evl", "erde"} <= {each.form for each in project.lexicon.entries.values()}


def test_a_glossed_word_is_not_open_in_analogies(plain):
    inputs, queue = Inputs.of(gloss(plain, 2, "evler", "evl-er house-PL")), MorphQueue()
    items = queue.items(inputs.result(FACTORIZED), inputs, "count", silent)
    settled = [each for each in items if queue.status(inputs.lexicon, each) == Status.ACCEPTED]
    assert [each.proposal for each in settled] == ["evl + er"]


def test_words_with_one_stem_are_proposed_under_it(plain):
    project = gloss(plain, 3, "odalarda", "ev-lar-da house-PL-LOC")
    project = gloss(project, 2, "evler", "ev-ler house-PL")
    found = Inputs.of(project).result(HEADWORDS).by_form
    assert found["odalarda"] == found["evler"] == "ev"


def test_a_rejected_word_is_no_term(tmp_path):
    project = make_project(tmp_path, "The turbine drives a rotor. A rotor needs the turbine.\n" * 9)
    assert "turbine" in Inputs.of(project).result(TERMS).terms
    assert "turbine" not in Inputs.of(judge(project, "rejected", "turbine")).result(TERMS).terms


@pytest.mark.parametrize("project", ["imported"], indirect=True)
def test_each_sense_is_exported_with_a_line_of_its_own(project, tmp_path):
    export(project, None, Request("lift"), path := tmp_path / "out.lift")
    (roof,) = etree.parse(path).xpath("//sense[gloss/text='roof']/example")
    assert (roof.findtext("form/text"), roof.get("source")) == ("paa evler", "text, line 2")
    assert roof.findtext("translation/form/text") == "The roofs of houses."
    export(project, None, Request("sfm"), path := tmp_path / "out.db")
    assert "\\ge roof\n\\rf text, line 2\n\\xv paa evler\n\\xe The roofs" in path.read_text()


@pytest.mark.parametrize("mark", ["'", "’", "ʼ"])
@pytest.mark.parametrize("joint", ["", "-"])
def test_an_affix_with_an_apostrophe_counts_in_all_its_words(tmp_path, mark, joint):
    stems = ["noohow", "cebisee", "nihii", "tees", "koheii", "woteekoo"]
    words = [f"he{mark}ih{joint}{stem}" for stem in stems]
    project = make_project(
        tmp_path, "\n".join(f"{w} {s}" for w, s in zip(words, stems, strict=True))
    )
    project = gloss(project, 1, words[0], f"he{mark}ih-noohow NARR-see")
    usage, prefix = Usage.of(Inputs.of(project)), entry(project, f"he{mark}ih-")
    assert usage.count(prefix) == len(usage.occurrences(prefix)) == len(words)


def test_a_class_gives_its_part_of_speech_to_stems_that_have_none(project):
    project = edit(project, entry(project, "gel"), "pos", "v")
    forms = ["evler", "evlerde", "odalar", "geldiler"]
    project = apply(project, give_part_of_speech, forms, "n", words=2)
    stems = [article_of(entry(project, each)).pos for each in ("ev", "oda", "gel")]
    assert (stems, project.lexicon.find("evler")) == (["n", "n", "v"], None)
