"""A model-written paragraph on wind power."""

import numpy as np
import pytest

from harrisgui.engine.function_words.labelling import label_words
from harrisgui.engine.function_words.teaching import GivenLabels
from harrisgui.engine.headwords.vocabulary import vocabulary_of
from harrisgui.engine.terms.keyness import Reference, general_shares, keyness
from harrisgui.engine.terms.phrases import running_words
from harrisgui.engine.terms.ranking import candidates_of, score
from helpers import analyse

TEXT = """The wind turbine is on the hill, and the people like the rotor blade.
The angle of attack is in the report. The people like the wind turbine.
A rotor blade is on a wind turbine, and the angle of attack is good.
The gearbox is in the tower, people like the gearbox.
The gearboxes are in the tower, people are on the hill. The cable is good."""
FUNCTION_WORDS = {"the", "a", "is", "are", "on", "in", "of", "and"}
GENERAL = Reference(
    dict.fromkeys(FUNCTION_WORDS, 0.03)
    | dict.fromkeys(["people", "like", "good", "report", "hill"], 0.005)
)


def candidates(text=TEXT, same_stem=()):
    """And each phrase's number. Labels are given, so that no guess about them bears on this."""
    tokens = analyse(text).tokens
    words = vocabulary_of(tokens)
    labels = GivenLabels({key: key in FUNCTION_WORDS for key in words.keys})
    general, stems = general_shares(words, GENERAL), np.arange(len(words))
    for form, headword in same_stem:
        stems[words.number(form)] = words.number(headword)
    running = running_words(words, label_words(tokens, given=labels), general)
    found = candidates_of(running, stems, general)
    rows = found.phrases.words.tolist()
    forms = [" ".join(words.keys[word] for word in row if word >= 0) for row in rows]
    return found, {form: number for number, form in enumerate(forms)}


def test_a_candidate_recurs_within_a_clause_between_content_words():
    found, numbers = candidates()
    phrases = {form: found.phrases.counts[at] for form, at in numbers.items() if " " in form}
    # Not "tower people", which spans a comma, nor "the gearbox".
    assert phrases == {"wind turbine": 3, "rotor blade": 2, "angle of attack": 2, "people like": 3}
    assert "gearbox" in numbers
    assert not {"cable", "gearboxes", "the"} & set(numbers)


def test_the_forms_of_one_word_count_together():
    found, numbers = candidates(same_stem=[("gearboxes", "gearbox")])
    terms = found.phrases.gathered(found.stems)
    assert terms[numbers["gearboxes"]] == terms[numbers["gearbox"]] != terms[numbers["tower"]]


def test_the_subjects_words_rank_above_everyday_ones():
    found, numbers = candidates()
    scores = dict(zip(numbers, score(found, {}), strict=True))
    terms = [scores[form] for form in ("wind turbine", "rotor blade", "gearbox")]
    assert min(terms) > max(scores[form] for form in ("people", "good", "people like"))


@pytest.mark.parametrize("is_term", [True, False])
def test_a_judgement_moves_the_phrases_that_share_its_words_most(is_term):
    found, numbers = candidates()
    judged = {numbers["rotor blade"]: is_term}
    moved = (score(found, judged) - score(found, {})) * (1 if is_term else -1)
    assert moved[numbers["rotor"]] > max(moved[numbers["turbine"]], 0)


def test_keyness_compares_shares_and_distrusts_rare_words():
    own, general = np.array([0.01, 0.01, 1e-6]), np.array([0.01, 0.001, 0])
    assert keyness(own, general) == pytest.approx([0, np.log(10), 0], abs=0.1)


def test_a_reference_is_read_in_its_own_spelling_and_a_small_one_lacks_no_word():
    words = vocabulary_of(analyse("Straße Rotor").tokens)
    shares = general_shares(words, Reference({"strasse": 0.25}))
    assert dict(zip(words.keys, shares, strict=True)) == {"straße": 0.25, "rotor": 0}
    assert general_shares(words, Reference({}, size=100)).min() > 0


def test_a_text_in_which_nothing_recurs_has_no_terms():
    found, numbers = candidates("The cable is good.")
    assert (numbers, score(found, {}).tolist()) == ({}, [])
