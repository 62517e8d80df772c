import pytest

LONG = "Donaudampfschifffahrtsgesellschaftskapitänsmütze"


@pytest.mark.slow
def test_german_words_of_any_shape(run, write):
    expected = {
        "Staatsfeind": "Staat + Feind",
        "haustür": "Haus + Tür",
        "HAUSTÜR": "Haus + Tür",
        "Bücherregale": "Buch + Regal",
        "Windkraft-Anlage": "Windkraft + Anlage",
        "U-Bahn": "U + Bahn",
        "-Haus": "Haus",
        "-": "-",
        "Ei": "Ei",
        "Überraschung": "Überraschung",
    }
    rows = run("split", write("w.txt", "\n".join([*expected, LONG])), "--language", "de").rows
    best = {row["word"]: row for row in rows if row["rank"] == "1"}
    assert {word: best[word]["parts"] for word in expected} == expected
    assert best["Staatsfeind"]["surface"] == "Staats + feind"
    assert best["Windkraft-Anlage"]["tree"] == "(Wind + Kraft) + Anlage"
    leaves = best[LONG]["tree"].replace("(", "").replace(")", "").split(" + ")
    assert {"Donau", "Gesellschaft", "Kapitän", "Mütze"} <= set(leaves)
    assert all(part for row in rows for part in row["surface"].split(" + "))


def test_a_language_with_no_dictionary_uses_the_corpus(run, write):
    corpus = write("c.txt", "haus sik i gat planti haus na sik na haussik. " * 5)
    output = run(
        "split", write("w.txt", "haussik"), "--language", "tpi", "--corpus", corpus, "--force"
    )
    assert "no dictionary for “tpi”" in output.err
    assert output.rows[0]["parts"] == "haus + sik"


def test_a_bad_rule_file(run, write):
    message = run(
        "split", write("w.txt", "ab"), "--rules", write("r.txt", "\nnonsense"), fails=True
    )
    assert "r.txt: line 2" in message.err
