from harrisgui.corpus.interlinear.glossed import (
    Analysis,
    GlossedFile,
    GlossedText,
    Morph,
    Sentence,
    Word,
)
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.glosses.steps import import_glossed
from harrisgui.project.store.results import Inputs
from helpers import make_project


def glossed(name, *words):
    """Each word is its form, its gloss, and whether that is only a guess."""
    own = (Word(form, Analysis((Morph(form, gloss),)), guess) for form, gloss, guess in words)
    return GlossedFile(name, (GlossedText(name, (Sentence("ev yol", tuple(own)),)),))


def test_a_later_file_replaces_an_approved_gloss_by_an_approved_one_but_not_by_a_guess(tmp_path):
    project = make_project(tmp_path, "ev yol")
    for file in (
        glossed("first", ("ev", "house", False), ("yol", "road", False)),
        glossed("second", ("ev", "home", True), ("yol", "way", False)),
    ):
        project = project.decide(import_glossed(project, [file]))
    words = Inputs.of(project).result(GLOSSES).glossing.line(0).words
    assert [(word.lines[1], word.status) for word in words] == [
        ("house", "accepted"),
        ("way", "accepted"),
    ]
