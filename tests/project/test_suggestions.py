"""What a project makes of its translations."""

import pytest

from harrisgui.corpus.interlinear.glossed import Analysis, Morph, Word
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.engine.glosses.context import WordContext
from harrisgui.engine.glosses.glosser import Glosser, Guess
from harrisgui.engine.translations.frames import Cut, Framer, in_one_frame
from harrisgui.engine.translations.suggestion import Suggestion
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.glosses.steps import gloss_words, translate_line
from harrisgui.project.analyses.headwords.analysis import SURVEY
from harrisgui.project.analyses.translations.analysis import LINKS, SUGGESTIONS
from harrisgui.project.review.typed_glosses import KnownMorphs
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs, Results
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.files import resource
from helpers import make_project


@pytest.fixture
def tales(tmp_path):
    """With the glosses of the first tale not imported."""
    documents = read_sources([resource("samples", "tr.txt")]).documents
    settings = detect_settings(documents[0].text).changed(language="tr")
    return Project.create(tmp_path / "p.harris", documents, settings)


def test_a_files_translations_count_without_an_import_and_its_glosses_do_not(tales):
    inputs = Inputs.of(tales)
    suggestions, glossing = inputs.result(SUGGESTIONS), inputs.result(GLOSSES).glossing
    assert suggestions.of_word("Çobanın")[0].gloss == "shepherd"
    assert suggestions.of_stem("kuzu")[0].gloss == "lamb"
    assert suggestions.of_stem("ağ", ["ağda", "ağını"])[0].gloss == "net"
    assert suggestions.of_word("ormandan")[0].stem == (0, 5)
    words = [word for line in glossing.lines() for word in line.words]
    assert all(word.is_guess and "PST" not in word.lines[1] for word in words)
    assert {e.lines[0] for e in words if e.form == "kuş"} == {"kuş"}  # and not its key's ș
    assert {e.stem_gloss for e in words if e.form == "kedi" and e.is_suggested} == {"cat"}


def test_an_answer_is_learnt_without_linking_anew(tales):
    results = Results()
    before = Inputs.of(tales, results)
    word = Word("ve", Analysis((Morph("ve", "and"),)))
    step = gloss_words(tales, before.result(GLOSSES).everywhere(tales.lexicon, word))
    after = Inputs.of(tales.decide(step), results)
    assert after.result(LINKS) is before.result(LINKS)
    assert after.result(SUGGESTIONS).of_word("kuzu") != before.result(SUGGESTIONS).of_word("kuzu")


def test_typed_translations_count_and_reach_lines_that_have_none(tmp_path):
    lines = {"bakul tiron": "The dog swims.", "mesha bakul": "A dog barks.", "bakul wanu": "My dog"}
    project = make_project(tmp_path, "\n".join([*lines, "bakulak serek"]), spacing="spaced")
    assert not Inputs.of(project).result(SUGGESTIONS)
    corpus = project.corpus
    for start, translation in zip(corpus.line_starts.tolist(), lines.values(), strict=False):
        span = corpus.span(*corpus.line_around(start))
        project = project.decide(translate_line(project, span, translation))
    suggestions = Inputs.of(project).result(SUGGESTIONS)
    assert suggestions.at(0, "bakul")[0].gloss == "dog"
    assert suggestions.at(corpus.text.index("bakulak"), "bakulak")[0].gloss == "dog"
    assert not suggestions.of_word("serek")


def test_translations_part_the_forms_that_only_look_alike(tales, tmp_path):
    def odds(project, *pair):
        survey = Inputs.of(project).result(SURVEY)
        own = set(map(survey.words.number, pair))
        rows = zip(survey.one.tolist(), survey.other.tolist(), survey.prior, strict=True)
        return next(prior for *words, prior in rows if set(words) == own)

    bare = make_project(tmp_path, tales.corpus.text, language="tr")
    assert odds(tales, "kuzu", "kuzuyu") > odds(bare, "kuzu", "kuzuyu")
    assert odds(tales, "balık", "balıkçı") < odds(bare, "balık", "balıkçı")


@pytest.mark.parametrize(("probability", "first"), [(0.8, "cat-PL"), (0.2, "?-PL")])
def test_only_a_likely_suggestion_stands_in_the_guess(probability, first):
    known = [
        (stem, Analysis((Morph(stem, stem), Morph("-ler", "PL")))) for stem in ("ev", "el", "ip")
    ]
    glosser = Glosser([[WordContext(f"{stem}ler", "", own)] for stem, own in known], {})
    offered = [Suggestion("cat", probability, (0, 4)), Suggestion("milk", 0.1)]
    guesses = glosser.ranked(glosser.candidates("kediler"))
    ranked = Framer(glosser, {"kedi"}).ranked(Cut("kediler", ["kedi", "ler"]), guesses, offered)
    glosses = [each.analysis.gloss_line for each in ranked]
    assert glosses[0] == first
    assert {"cat-PL", "milk-PL"} <= set(glosses[:4])


def test_the_gloss_of_a_known_stem_is_not_suggested_for_the_piece_beside_it():
    cut = Guess(Analysis((Morph("kuş", "bird"), Morph("yuva"))), 1, 0)
    offered = [Suggestion("bird", 0.9), Suggestion("nest", 0.1)]
    ranked = in_one_frame("kuşyuva", [cut], offered)
    assert [each.analysis.gloss_line for each in ranked] == ["bird-?", "bird-nest"]


def test_suggestions_complete_the_gloss_of_a_new_stem_only():
    known = KnownMorphs([Morph("-ye", "DAT"), Morph("araba", "car")])

    def completed(typed, cursor):
        return [each.text for each in known.completions(typed, cursor, ["cat", "milk"])]

    assert completed("kedi-ye ca-DAT", 10) == ["kedi-ye cat-DAT", "kedi-ye car-DAT"]
    assert completed("kedi-ye ?-DAT", 9) == ["kedi-ye cat-DAT", "kedi-ye milk-DAT"]
    assert completed("kedi-ye cat-?", 13) == ["kedi-ye cat-DAT"]
