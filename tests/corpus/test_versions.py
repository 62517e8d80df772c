"""Words keep their addresses through any edits, and two sets of corrections are joined."""

import random

import pytest

from harrisgui.corpus.versions.comparing import word_pattern
from harrisgui.corpus.versions.merging import merge_texts
from harrisgui.corpus.versions.revising import retype_lines, revise
from harrisgui.corpus.versions.version import Original, Version
from random_edits import RandomText

WORDS = word_pattern()


def version(*lines):
    return Version(Original("\n".join(lines)))


def revised(old, *lines, words=WORDS):
    new = revise(old, lines, words).after()
    assert new.text == "\n".join(lines)
    return new


def follow(old, new, word):
    """Where the first such word of the old version is in the new."""
    start = old.text.index(word)
    return new.find(*old.address(start, start + len(word)))


def follow_random_edits(seed):
    """How many words were untouched, how many of them were carried, and those that went astray."""
    text = RandomText(random.Random(seed))
    now, untouched, carried, astray = version(*text.lines), 0, 0, []
    for _ in range(4):
        addresses = {word: now.address(*extent) for word, extent in text.extents().items()}
        doubled = text.doubled()
        text.edit(8)
        now, extents = revised(now, *text.lines), text.extents()
        for word, address in addresses.items():
            found = now.find(*address)
            untouched += word in extents
            carried += found is not None
            if found is not None:
                assert now.address(found, found + len(word.form)) == address
                astray += [word] * (found != extents.get(word, [None])[0] and word not in doubled)
    return untouched, carried, astray


def test_under_random_edits_no_address_leads_to_another_word():
    results = list(map(follow_random_edits, range(25)))
    assert [word for *_, astray in results for word in astray] == []
    assert sum(each[1] for each in results) >= 0.99 * sum(each[0] for each in results)


@pytest.mark.parametrize(
    "new",
    [
        ["one twoo three", "four five six"],
        ["one", "two three", "four five six"],
        ["one two three four five six"],
        ["four five six", "one two three"],
        ["four five six", "seven", "one tuo three"],
        ["“one two, three!”", "", "four five six"],
    ],
)
def test_a_word_is_followed(new):
    old = version("one two three", "four five six")
    now = revised(old, *new)
    assert [follow(old, now, word) for word in ("one", "three", "six")] == [
        now.text.index(word) for word in ("one", "three", "six")
    ]


@pytest.mark.parametrize("retyped", ["evler", "ev-ler", "ev'", "Ev", "e v"])
def test_a_word_that_has_changed_is_not(retyped):
    old = version("bir ev gördüm")
    assert follow(old, revised(old, f"bir {retyped} gördüm"), "ev") is None


def test_a_word_does_not_pass_to_an_unrelated_line_that_happens_to_have_it():
    old = version("first line", "the cat sat on a mat", "last line")
    assert (
        follow(old, revised(old, "first line", "the wind blew from afar", "last line"), "the")
        is None
    )


def test_of_a_doubled_word_neither_is_taken_for_the_one_that_stays():
    old = version("we saw saw it")
    now = revised(old, "we saw it")
    assert [now.find(start, start + 3, "") for start in (3, 7)] == [None, None]


def test_without_spaces_the_letters_around_a_correction_stay():
    old = version("春天到了山上的茶数长出了新叶")
    now = revised(old, "啊春天到了山上的茶树长出了新叶", words=word_pattern(False))
    assert [follow(old, now, word) for word in ("春天", "茶数", "新叶")] == [1, None, 13]
    gaps = [now.find(*old.address(at, at)) for at in (2, 8, 9)]
    assert gaps == [3, None, None]


def test_a_line_that_is_typed_back_or_joined_again_has_its_addresses_back():
    old = version("one two three four")
    typo = retype_lines(old, {0: "one tow three four"}, WORDS).after()
    assert follow(old, retype_lines(typo, {0: old.text}, WORDS).after(), "two") == 4
    joined = revised(revised(old, "one two", "three four"), "one two three four")
    assert follow(old, joined, "one two three four") == 0


def test_positions_stay_short_when_a_text_only_grows():
    now = version("line 0")
    for number in range(1, 30):
        now = revised(now, *now.text.split("\n"), f"line {number}")
    assert max(map(len, now.positions.values())) == 3


BASE = "one two three\nfour five six\nseven eight nine"


@pytest.mark.parametrize(
    ("theirs", "merged"),
    [
        (BASE.replace("two", "TWO"), "one TWO three\nfour FIVE six\nseven eight nine"),
        (BASE.replace("four", "for"), "one two three\nfor FIVE six\nseven eight nine"),
        (BASE.replace("four ", "four\n"), "one two three\nfour\nFIVE six\nseven eight nine"),
        (BASE.replace("\n", " "), "one two three four FIVE six seven eight nine"),
        (BASE.replace("five", "FIVE"), "one two three\nfour FIVE six\nseven eight nine"),
        (
            "one two three\nseven eight nine\nfour five six",
            "one two three\nseven eight nine\nfour FIVE six",
        ),
        (
            "four five six\none two three\nseven eight nine",
            "four FIVE six\none two three\nseven eight nine",
        ),
    ],
)
def test_a_correction_stays_whatever_else_the_file_has_changed(theirs, merged):
    merging = merge_texts(BASE, BASE.replace("five", "FIVE"), theirs, WORDS)
    assert not merging.conflicts
    assert "\n".join(merging.lines()) == merged


@pytest.mark.parametrize(
    ("theirs", "shown"),
    [(BASE.replace("five", "fife"), "four fife six"), (BASE.replace("four five six\n", ""), "")],
)
def test_where_both_have_changed_a_word_either_can_be_had(theirs, shown):
    ours = BASE.replace("five", "FIVE")
    merging = merge_texts(BASE, ours, theirs, WORDS)
    assert [each[1:] for each in merging.conflicts] == [(1, "four FIVE six", shown)]
    assert "\n".join(merging.lines()) == theirs
    assert "\n".join(merging.lines(merging.conflicts)) == ours


@pytest.mark.parametrize("seed", range(30))
def test_a_merge_loses_no_correction_unasked(seed):
    chance = random.Random(seed)
    text = RandomText(chance)
    base = "\n".join(text.lines)
    ours = [line.split(" ") for line in text.lines]
    for number in range(4):
        line = chance.choice(ours)
        line[chance.randrange(len(line))] = f"mine{number}"
    corrected = "\n".join(map(" ".join, ours))
    text.edit(6)
    merging = merge_texts(base, corrected, "\n".join(text.lines), WORDS)
    mine = sorted(word for word in corrected.split() if word.startswith("mine"))
    kept = " ".join(merging.lines(merging.conflicts)).split()
    assert sorted(word for word in kept if word.startswith("mine")) == mine
    for got, wanted in zip(merging.lines(), text.lines, strict=True):
        assert all(
            a == b or a.startswith("mine") for a, b in zip(got.split(), wanted.split(), strict=True)
        )
