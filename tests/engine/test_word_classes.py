"""Every sentence of a model-written grammar with four classes."""

from itertools import product

import pytest

from harrisgui.engine.word_classes.classes import find_classes, shared_contexts
from helpers import analyse

ARTICLES, ADJECTIVES = ["the", "a"], ["old", "small", "grey"]
NOUNS, VERBS = ["cat", "dog", "hen", "fox"], ["slept", "ran", "sang"]
CLASSES = [ARTICLES, ADJECTIVES, NOUNS, VERBS]
TEXT = "\n".join(map(" ".join, product(*CLASSES)))


def classes_in(text, method, size=4):
    sequence = analyse(text).tokens.sequence
    found = find_classes(sequence, method, size)
    return [[sequence.forms[word] for word in words] for words in found.classes], found.notice


@pytest.mark.parametrize("method", ["default", "huang-powers"])
def test_the_classes_of_the_grammar_are_found(method):
    classes, _ = classes_in(TEXT, method)
    assert sorted(map(sorted, classes)) == sorted(map(sorted, CLASSES))


def test_a_word_that_is_seen_once_joins_the_class_of_its_place_and_comes_last():
    rare = [first + second + "b" for first, second in product("bcdfg", "aeiouy")]
    classes, _ = classes_in("\n".join([TEXT, *(f"the old {noun} ran" for noun in rare)]), "default")
    (nouns,) = (words for words in classes if "cat" in words)
    assert (set(nouns[:4]), set(nouns[4:])) == (set(NOUNS), set(rare))


@pytest.mark.parametrize("method", ["default", "huang-powers"])
def test_too_little_text_is_said_to_be_so(method):
    assert "too little text" in classes_in("the cat slept", method)[1]
    assert classes_in(f"{TEXT}\n{TEXT}", method)[1] is None


def test_a_shared_context_has_several_fillers_and_ends_with_its_line():
    sequence = analyse("the cat ran\nthe dog ran\nthe dog ran\na cat sang").tokens.sequence
    members = [sequence.forms.index(noun) for noun in ("cat", "dog")]
    (context,) = shared_contexts(sequence, members, left=2, right=1)
    assert (context.left, context.right, set(context.fillers)) == ("¶ the", "ran", {"cat", "dog"})
