from itertools import groupby

import numpy as np
import pytest

from harrisgui.corpus.readers.formats.treebank import read_conllu
from harrisgui.engine.evaluation.labels import gold_label, label_score, purity
from harrisgui.engine.function_words.labelling import METHODS, label_words
from harrisgui.engine.function_words.teaching import GivenLabels
from harrisgui.engine.function_words.tiling import SIGNS, tile, trace
from harrisgui.engine.word_classes import classes
from helpers import analyse, sample, shared


def tiled(figures, strict=False):
    lengths, counts = np.array(figures).T
    return tile(lengths, counts, np.arange(len(counts)) == 0, strict), counts


def test_the_papers_printed_trace():
    tiling, counts = tiled([(2, 189), (6, 41), (3, 384), (7, 10), (9, 5), (2, 75), (12, 21)])
    matches = trace(tiling, counts, 0, 7)
    assert [(each.pattern, each.start) for each in matches] == [
        ("vPv", 0),
        ("PvP", 1),
        ("vPPv", 2),
        ("PvP", 4),
    ]
    assert matches[0].threshold == pytest.approx(125.46, abs=0.02)
    assert "".join(SIGNS[each] for each in tiling.labels) == "vPvPPvP"


def test_all_the_papers_labels():
    lines = shared("treebanks", "vergne-examples.tsv").read_text(encoding="utf-8").splitlines()
    right = {False: 0, True: 0}
    for _, group in groupby((line.split("\t") for line in lines[1:]), lambda row: row[0]):
        rows = list(group)
        for strict in right:
            labels = tiled([(int(row[2]), int(row[3])) for row in rows], strict)[0].labels
            right[strict] += sum(
                SIGNS[each] == row[4] for each, row in zip(labels, rows, strict=True)
            )
    assert right[False] == len(lines) - 1 == 66 > right[True]


@pytest.mark.parametrize(
    ("name", "labels", "accuracy"),
    [("en-ewt", 90.5, 68), ("fr-gsd", 94.5, 78), ("de-gsd", 87.5, 73)],
)
def test_quality_on_the_treebanks(name, labels, accuracy):
    sentences = read_conllu(shared("treebanks", f"{name}.conllu").read_text(encoding="utf-8"), name)

    def tokens_of(lines):
        text = "\n".join(" ".join(form.replace(" ", "_") for form in line) for line in lines)
        return analyse(text, spacing="tokenized", method="magistry").tokens

    tokens = tokens_of([token.form for token in each.tokens] for each in sentences)
    gold = np.array([gold_label(token) for each in sentences for token in each.tokens])
    assert 100 * label_score(label_words(tokens).by_token(), gold).v.f >= labels
    lines = [[word for token in each.tokens for word in token.words] for each in sentences]
    sequence = tokens_of([form for form, _ in line] for line in lines).sequence
    found = classes.find_classes(sequence, "default", 50).classes
    class_of = {word: number for number, members in enumerate(found) for word in members}
    pairs = zip(sequence.words.tolist(), (tag for line in lines for _, tag in line), strict=True)
    assert (
        100 * purity((class_of.get(word), tag) for word, tag in pairs if tag != "PUNCT") >= accuracy
    )


def test_mixed_languages():
    tokens = analyse(sample("en") + "\n" + sample("de")).tokens
    labels = label_words(tokens).by_token()
    for form, label in {
        "the": "v",
        "of": "v",
        "der": "v",
        "und": "v",
        "bees": "P",
        "Strecke": "P",
    }.items():
        assert np.mean(labels[tokens.types == tokens.type_of(form)] == SIGNS.index(label)) > 0.9


def test_substitution_classes_may_overlap():
    slots = {"i saw a _ run by": "cat dog fish", "we will now _ all day": "fish swim sing"}
    text = "\n".join(
        slot.replace("_", word) for slot, words in slots.items() for word in words.split()
    )
    sequence = analyse(text).tokens.sequence
    found = classes.find_classes(sequence, "huang-powers", 50).classes
    assert sorted(sorted(sequence.forms[word] for word in each) for each in found) == [
        ["cat", "dog", "fish"],
        ["fish", "sing", "swim"],
    ]
    (context,) = classes.shared_contexts(sequence, found[0], 2, 2)
    assert len(context.fillers) == 3


@pytest.mark.parametrize("text", ["a", "...", "1 2", "a b", "a a a a a a", "one two three, four"])
def test_too_little_text_gets_a_notice(text):
    tokens = analyse(text).tokens
    for method in METHODS:
        assert "too little text" in label_words(tokens, method).notice
    for method in classes.METHODS:
        assert "too little text" in classes.find_classes(tokens.sequence, method, 50).notice


def test_scores_by_eye():
    score = label_score(np.array([1, 1, 2, 0, 1]), np.array([1, 2, 1, 1, 0]))
    assert (score.v.precision, score.v.recall, score.determination) == (1 / 2, 1 / 3, 3 / 4)
    assert purity([(1, "N"), (1, "N"), (1, "V"), (2, "V")]) == 3 / 4


def test_labelling_only_errors_does_not_turn_the_rest_around():
    tokens = analyse(sample("en")).tokens
    before = label_words(tokens, "default", GivenLabels()).by_token()
    is_v = {
        tokens.forms[word].lower(): SIGNS[label] == "v"
        for word, label in zip(tokens.types, before, strict=True)
    }
    ranked = [form for form in sorted(is_v, key=tokens.count, reverse=True) if form.isalpha()]
    given = {form: not is_v[form] for form in ranked[5:45:2]}
    after = label_words(tokens, "default", GivenLabels(given)).by_token()
    others = np.array([form.lower() not in given for form in tokens.forms])[tokens.types]
    assert np.mean(before[others] == after[others]) > 0.9
