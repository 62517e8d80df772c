from harrisgui.engine.analogy.paradigm import paradigm_of
from harrisgui.project.review.morphs import read_morph, written


def places(*words):
    paradigm = paradigm_of([list(map(read_morph, each.split())) for each in words])
    return {place: [written(morph) for morph, _ in own] for place, own in paradigm.items()}


def test_an_affix_keeps_its_place_where_those_before_it_are_lacking():
    found = places("ev -de", "ev -ler -im", "ev -im -de", "ev -im -e", "ni- na- ev", "a- ev")
    assert found == {
        -2: ["ni-"],
        -1: ["na-", "a-"],
        0: ["ev"],
        1: ["-ler"],
        2: ["-im"],
        3: ["-de", "-e"],
    }


def test_where_words_disagree_about_the_order_most_of_them_win():
    found = places("x -b -a", "y -a -b", "z -a -b -b")
    assert (found[1], found[2]) == (["-a"], ["-b"])
