import pytest

STEMS = ["walk", "jump", "kick", "play", "look", "turn", "lift", "burn", "mend", "push"]


@pytest.fixture
def lexicon(write):
    return write(
        "words.txt", "\n".join(stem + end for stem in STEMS for end in ("", "s", "ed", "ing"))
    )


@pytest.mark.parametrize("method", ["default", "langlais"])
def test_factorize_and_morphs(run, write, lexicon, method):
    output = run(
        "factorize",
        write("w.txt", "Walking\n" + "x" * 70),
        "--lexicon",
        lexicon,
        "--method",
        method,
    )
    assert [row["parts"] for row in output.rows if row["rank"] == "1"] == ["Walk + ing", "x" * 70]
    assert "64 letters" in output.err
    rows = run("morphs", lexicon, "--method", method, "--top", 3).rows
    assert {("ed", "suffix"), ("ing", "suffix")} <= {(row["morph"], row["type"]) for row in rows}


def test_all_factors_analogies_and_solve(run, lexicon):
    assert set(
        run("morphs", lexicon, "--method", "langlais-factors", "--top", 3).column("morph")
    ) == {"s", "ed", "ing"}
    rows = run("analogies", "walked", "--lexicon", lexicon, "--max-degree", 2).rows
    assert (len(rows), {row["t"] + row["degree"] for row in rows}) == (27, {"walked2"})
    best = run("solve", "walk", "walked", "jump", "--lexicon", lexicon).rows[0]
    assert best == {"solution": "jumped", "degree": "2", "attested": "yes"}


def test_words_typed_in_an_ascii_locale(run):
    typed = [
        each.encode().decode("ascii", "surrogateescape") for each in ("grün", "grüne", "schön")
    ]
    assert "schöne\t2" in run("solve", *typed).out
