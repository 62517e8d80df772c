import pytest

from harrisgui.engine.analogy.inventory import MorphInventory
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.project.analyses.morphs.analysis import MorphAnalyser, changed_morphs
from harrisgui.project.analyses.usage.counts import HOLDERS, NO_HOLDERS, is_counted
from harrisgui.project.analyses.words.analysis import INDEX
from harrisgui.project.review.draft import UNPROMPTED, Draft
from harrisgui.project.review.morphs import choose_morphs, judge_morphs
from harrisgui.project.review.own_files import DICTIONARY, keep_file
from harrisgui.project.review.senses import change_article
from harrisgui.project.review.typed_morphs import parse_morphs, typed_morphs
from harrisgui.project.store.results import Inputs, Results
from harrisgui.project.store.settings import settings_step
from harrisgui.runtime.errors import HarrisError
from helpers import judge, make_project, sample


def factorized(project, results=None, also=()):
    return Inputs.of(project, results).result(MorphAnalyser(also))


def never_alone(form):
    return False


def analyse(project, *typed):
    chosen = [(each.replace("-", ""), each.split("-"), UNPROMPTED) for each in typed]
    return project.decide(
        choose_morphs(project, factorized(project).inventory, chosen, Status.ACCEPTED)
    )


@pytest.mark.parametrize(
    ("form", "typed", "morphs"),
    [
        ("tykase", "ty-ka-se", "ty|ka|se"),
        ("tykase", " ty- + ka =se ", "ty|ka|se"),
        ("tykase", "Ty ka+se", "Ty|ka|se"),
        ("e-mails", "e-mail-s", "e-mail|s"),
        ("e-mails", "e + - + mails", "e|-|mails"),
        ("c++s", "c++ + s", "c++|s"),
        ("ice creams", "ice cream-s", "ice cream|s"),
        ("ice creams", "ice + creams", "ice|creams"),
    ],
)
def test_typed_morphs(form, typed, morphs):
    assert (
        parse_morphs(form, typed)
        == morphs.split("|")
        == parse_morphs(form, typed_morphs(morphs.split("|")))
    )


@pytest.mark.parametrize("typed", ["ty-ka", "ty-ka-sex", "", "-", "ty-ko-se"])
def test_typed_morphs_must_add_up(typed):
    with pytest.raises(HarrisError, match="do not add up"):
        parse_morphs("tykase", typed)


def test_the_lexicons_morphs_are_reused_with_their_types(tmp_path):
    project = judge(make_project(tmp_path, "tykase typikase wose ka"), "accepted", "ty-", "ka")
    project = project.decide(
        judge_morphs(project, [Morph("se", "suffix")], Status.ACCEPTED, never_alone)
    )
    project = analyse(project, "ty-ka-se", "ty-pika-se")
    entries = [(each.form, each.morph_type) for each in project.lexicon.entries.values()]
    assert sorted(entries) == [
        ("ka", "word"),
        ("pika", "stem"),
        ("se", "suffix"),
        ("ty-", "word"),
        ("tykase", "word"),
        ("typikase", "word"),
    ]


@pytest.mark.parametrize(
    ("text", "listed", "typed", "types"),
    [
        ("evlerde ev evim evi", Morph("ler", "suffix"), "ev-ler-de", "stem suffix suffix"),
        ("nitaja ja wuja oja", Morph("ta", "prefix"), "ni-ta-ja", "prefix prefix stem"),
    ],
)
def test_a_listed_affix_stays_on_its_side_of_a_short_stem(tmp_path, text, listed, typed, types):
    project = make_project(tmp_path, text)
    project = project.decide(judge_morphs(project, [listed], Status.ACCEPTED, never_alone))
    pieces = typed.split("-")
    stem = pieces[types.split().index("stem")]
    analysed = {word: [e for e in word.partition(stem) if e] for word in text.split()}
    inventory = MorphInventory(analysed, set(), factorized(project).lessons)
    assert [each.type for each in inventory.typed(pieces)] == types.split()


def test_an_allomorph_teaches_is_counted_and_is_not_entered_again(tmp_path):
    project = make_project(tmp_path, "tykase tuose tuose")
    project = project.decide(
        judge_morphs(project, [Morph("ty", "prefix")], Status.ACCEPTED, never_alone)
    )
    draft, entry = Draft(project), project.lexicon.find("ty", "prefix")
    change_article(draft, entry, lambda article: article._replace(variants=("t",)))
    project = analyse(project.decide(draft.step("vary")), "t-uo-se", "ty-ka-se")
    assert project.lexicon.spelt("t") == []
    assert Morph("t", "prefix") in factorized(project).lessons.accepted
    held = Inputs.of(project).result(HOLDERS)[entry.id]
    assert (held.forms, held.occurrences) == (["tuose", "tykase"], 3)


def test_the_parts_of_german_compounds_are_stems(tmp_path):
    inventory = factorized(make_project(tmp_path, sample("de"))).inventory
    for typed, types in {
        "Wind-energie": "stem stem",
        "Strom-netz-e": "stem stem suffix",
        "ge-bau-t": "prefix stem suffix",
    }.items():
        assert [each.type for each in inventory.typed(typed.split("-"))] == types.split()


def test_changes_are_listed_and_unknown_words_are_cut(tmp_path):
    project = make_project(tmp_path, "kumanazi lotepazi sirovazi bedukazi wenifazi mulo")
    old = factorized(project, results := Results())
    project = analyse(project, "kumanaz-i", "lotepaz-i", "sirovaz-i", "bedukaz-i")
    changes = changed_morphs(old, factorized(project, results))
    assert ("wenifazi", "wenifaz-i") in [(each.form, each.after) for each in changes.listed]
    assert "kumanazi" not in [each.form for each in changes.listed]
    assert factorized(project, also=["gorupazi"]).pieces_of("gorupazi") == ["gorupaz", "i"]


def test_counting_morphs_also_makes_phrases_ready_to_count(tmp_path):
    project = make_project(tmp_path, "the old mill")
    draft = Draft(project)
    draft.answer(entry := draft.entry("old mill"), Question.TERM, False)
    project = project.decide(draft.step("a phrase"))
    index = (inputs := Inputs.of(project)).result(INDEX)
    assert not is_counted(entry, index, NO_HOLDERS)
    assert is_counted(entry, index, inputs.result(HOLDERS))


def test_the_word_list_follows_its_sources_though_an_earlier_one_is_kept(tmp_path):
    project, results = make_project(tmp_path, "kumanazi lotepazi sirovazi"), Results()

    def searched():
        return factorized(project, results).analysis.words.forms

    assert searched() == ["kumanazi", "lotepazi", "sirovazi"]
    project = judge(project, "rejected", "lotepazi")
    assert searched() == list(factorized(project, results).pieces) == ["kumanazi", "sirovazi"]
    project = project.decide(keep_file(project, DICTIONARY, "bedukazi"))
    assert "bedukazi" not in searched()
    own_words = project.settings.changed(search_own_words=True)
    project = project.decide(settings_step(own_words, project.settings))
    assert "bedukazi" in searched()
    assert factorized(project, results).morphs.prior.words.forms == searched()


def test_the_counts_of_a_text_bear_on_its_cuts(tmp_path):
    stems = ["walk", "jump", "kick", "play", "look", "turn", "lift", "burn", "mend", "push", "r"]
    verbs = [stem + end for stem in stems for end in ("", "s", "ed", "ing")]
    whole = []
    for between in (" ", " red red red red "):
        (folder := tmp_path / str(len(between))).mkdir()
        found = factorized(make_project(folder, between.join(verbs * 2)))
        assert found.pieces_of("walked") == ["walk", "ed"]
        whole.append(found.confidence(found.analysis.words.number("red"), 0))
    assert whole[1] > 3 * whole[0]
