"""Model-written English: eight regular verbs in four forms each, and a few other words."""

import numpy as np
import pytest

from harrisgui.engine.headwords.answers import Given
from harrisgui.engine.headwords.clustering import cluster
from harrisgui.engine.headwords.grouping import group_words
from harrisgui.engine.headwords.paradigms import parallels
from harrisgui.engine.headwords.survey import look_up, survey_of, with_dictionary
from harrisgui.engine.headwords.vocabulary import vocabulary_of
from helpers import analyse

VERBS = ["walk", "jump", "paint", "cook", "climb", "listen", "help", "open"]
TEXT = "\n".join(
    [
        *(f"They {verb} and she {verb}s. We {verb}ed and are {verb}ing." for verb in VERBS),
        "We go to the wall in Paris, and she went in 1984.",
    ]
)


def paradigm(verb):
    return {verb + ending for ending in ("", "s", "ed", "ing")}


@pytest.fixture(scope="module")
def survey():
    return survey_of(vocabulary_of(analyse(TEXT).tokens))


def groups_of(survey, given=None):
    grouping = group_words(survey, given)
    forms = ({survey.words.form(word) for word in words} for words in grouping.members)
    return dict(zip(grouping.names, forms, strict=True))


def test_a_word_is_counted_whatever_its_case_and_a_number_is_none(survey):
    words = survey.words
    assert words.counts[words.number("AND")] == 2 * len(VERBS) + 1
    assert words.form(words.number("paris")) == "Paris"
    assert words.number("1984") is None


def test_forms_gather_under_the_plainest_and_a_look_alike_stays_out(survey):
    groups = groups_of(survey)
    assert {verb: groups[verb] for verb in VERBS} == {verb: paradigm(verb) for verb in VERBS}
    assert (groups["wall"], groups["went"]) == ({"wall"}, {"went"})


def test_a_dictionary_joins_irregular_forms(survey):
    lemmas = look_up(survey.words, {"went": "go", "go": "go"})
    assert groups_of(with_dictionary(survey, lemmas))["go"] == {"go", "went"}


def test_the_users_headword_names_its_group(survey):
    groups = groups_of(survey, Given({"went": "go", "walks": "to walk"}))
    assert (groups["go"], groups["to walk"]) == ({"go", "went"}, paradigm("walk"))


def test_a_form_that_is_kept_apart_leaves_its_group(survey):
    groups = groups_of(survey, Given(apart=frozenset({("painting", "paint")})))
    assert "painting" not in groups["paint"]
    assert groups["walk"] == paradigm("walk")


def test_parallels_inflect_in_the_same_way(survey):
    words = survey.words
    walk, walked = words.number("walk"), words.number("walked")
    rows = parallels(group_words(survey), walk, [walked], most=20)
    found = {(words.form(row[walk]), words.form(row[walked])) for row in rows}
    assert found == {(verb, f"{verb}ed") for verb in VERBS if verb != "walk"}


@pytest.mark.parametrize(
    ("named", "probabilities", "groups"),
    [
        (0, [0.9, 0.8, 0.7], [0, 0, 0]),
        (0, [0.9, 0.5, 0.1], [0, 0, 2]),  # the mean of the third's links counts, not the best
        (0, [0.9, 0.8, -np.inf], [0, 0, 2]),
        (2, [0.9, 0.7, 0.8], [0, 1, 1]),  # two of the user's headwords never join
    ],
)
def test_clustering_three_words(named, probabilities, groups):
    one, other = np.array([(0, 1), (0, 2), (1, 2)]).T
    assert cluster(np.arange(3), named, one, other, np.array(probabilities)).tolist() == groups


def test_a_text_with_no_words_has_no_groups():
    assert groups_of(survey_of(vocabulary_of(analyse("1 2 3.").tokens))) == {}
