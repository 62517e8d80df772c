import random
from collections import Counter

import pytest

from harrisgui.runtime import batches, giving_way


@pytest.mark.parametrize("size", [0, 1, 7, 8, 100])
def test_pieces_give_what_the_whole_gives(size, monkeypatch):
    monkeypatch.setattr(batches, "_BATCH", 7)
    draw = random.Random(size)
    words = ["".join(draw.choices("abc", k=draw.randint(1, 3))) for _ in range(size)]
    assert batches.sort(iter(words)) == sorted(words)
    assert batches.sort(iter(words), len) == sorted(words, key=len)
    assert list(batches.count(iter(words)).items()) == list(Counter(words).items())


def test_a_digest_depends_on_every_value(monkeypatch):
    monkeypatch.setattr(batches, "_BATCH", 3)
    words = list("abcdefgh")
    variants = [words, *([*words[:at], "x", *words[at + 1 :]] for at in range(8)), words[:-1]]
    assert len(set(map(batches.digest, variants))) == len(variants)
    assert batches.digest(iter(words)) == batches.digest(words)


def test_the_thread_that_draws_does_not_wait_for_itself(monkeypatch):
    monkeypatch.setattr(giving_way._window_is_free, "wait", pytest.fail)
    giving_way.begin_drawing()
    try:
        assert sum(map(len, batches.batched(range(3)))) == 3
    finally:
        giving_way.end_drawing()
