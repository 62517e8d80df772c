"""How well forms are gathered, and how much a simulated reviewer teaches.

The reviewer takes 50 rows of the queue at a time. For each, they give all the forms of its gold
lemma, and refuse the others that were proposed with it.
"""

import csv
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from benchmarks.measure import print_table, run_python
from benchmarks.reviewer import asked_by
from fitting.headwords import fit
from fitting.lemmas import Lemmatised, b_cubed, lemmatised, lemmatised_lines
from harrisgui.corpus.dictionaries import lemmas_by_form
from harrisgui.engine.headwords.answers import Given
from harrisgui.engine.headwords.grouping import group_words
from harrisgui.engine.headwords.survey import Survey, look_up, survey_of, with_dictionary
from harrisgui.project.analyses.headwords.analysis import Headwords

LANGUAGES, OTHERS = ("eu", "fi", "tr", "de", "en", "fr"), ("id", "nyb", "zu")
BATCH, CHECKPOINTS = 50, (0, 50, 100)
Row = tuple[str, bool, str]  # a form, whether it belongs, and the headword


def score(gold: Lemmatised, names: Sequence[str], among: np.ndarray | bool = True) -> float:
    """`names` has each word's headword."""
    kept = gold.is_known & among
    return b_cubed(np.unique(names, return_inverse=True)[1][kept], gold.groups[kept])[2]


def names_in(gold: Lemmatised, by_form: Mapping[str, str]) -> list[str]:
    return [by_form[forms[0]].lower() for forms in gold.words.spellings]


def answers(gold: Lemmatised, by_form: Mapping[str, str], asked: Sequence[str]) -> Iterator[Row]:
    words, lemmas = gold.words, np.array(gold.lemmas)
    for form in asked:
        word = words.number(form)
        assert word is not None
        lemma = gold.lemmas[word] or form
        right = {word, *np.flatnonzero(lemmas == lemma).tolist()}
        yield from ((each, True, lemma) for word in right for each in words.spellings[word])
        beside = (each for each, name in by_form.items() if name == by_form[form])
        yield from ((each, False, lemma) for each in beside if words.number(each) not in right)


def learning_curve(gold: Lemmatised, survey: Survey) -> list[float]:
    """F at each checkpoint; then over the words that were never answered, before and after."""
    rows: list[Row] = []
    names = []
    for made in CHECKPOINTS:
        given = Given(
            {form: name for form, belongs, name in rows if belongs},
            frozenset((form, name) for form, belongs, name in rows if not belongs),
        )
        found = Headwords(group_words(survey, given), "")
        names.append(names_in(gold, found.by_form))
        if made < CHECKPOINTS[-1]:
            asked = islice(asked_by("headwords", found, BATCH), BATCH)
            rows += answers(gold, found.by_form, [row.form for row in asked])
    rest = found.grouping.answers.named < 0
    return [
        *(score(gold, each) for each in names),
        *(score(gold, names[at], rest) for at in (0, -1)),
    ]


def figures(language: str) -> list[float]:
    gold = lemmatised(language)
    words, keys = gold.words, gold.words.keys
    shipped = Headwords(group_words(survey_of(words)), "")
    held_out = survey_of(words, weights=None if language == "zu" else fit(language))
    return [
        score(gold, keys),
        score(gold, [key[:5] for key in keys]),
        score(gold, names_in(gold, shipped.by_form)),
        *learning_curve(gold, held_out),
    ]


def dictionary_rows() -> Iterator[list[object]]:
    for language in ("de", "en", "fr", "tr"):
        gold = lemmatised(language)
        lemmas = look_up(gold.words, lemmas_by_form(language))
        alone = [lemma.lower() or key for lemma, key in zip(lemmas, gold.words.keys, strict=True)]
        curve = learning_curve(gold, with_dictionary(survey_of(gold.words), lemmas))
        yield [language, score(gold, alone), curve[0], curve[2]]


def through_the_commands(language: str) -> Iterator[list[object]]:
    gold, lines = lemmatised(language), lemmatised_lines(language)
    with tempfile.TemporaryDirectory() as home:
        text, project, table = (Path(home, name) for name in ("a.txt", "a.harris", "a.tsv"))

        def run(*arguments: object) -> list[dict[str, str]]:
            output = run_python("-m", "harrisgui", *arguments, home=home).output.splitlines()
            return list(csv.DictReader(output, delimiter="\t", quoting=csv.QUOTE_NONE))

        spaced = (" ".join(form.replace(" ", "_") for form, _ in line) for line in lines)
        text.write_text("\n".join(spaced), encoding="utf-8")
        run("new", project, text, "--tokenized")
        for made in CHECKPOINTS:
            by_form = {row["form"]: row["headword"] for row in run("words", project)}
            yield [made, score(gold, names_in(gold, by_form))]
            asked = [row["form"] for row in run("queue", project, "--about", "headwords")]
            rows = dict.fromkeys(
                f"{form}\theadword\t{'accepted' if belongs else 'rejected'}\t{name}\n"
                for form, belongs, name in answers(gold, by_form, asked)
            )
            table.write_text("form\tkind\tstatus\tvalue\n" + "".join(rows), encoding="utf-8")
            run("decide", project, table)


def main() -> None:
    found = {language: figures(language) for language in LANGUAGES}
    found["Mean"] = np.mean(list(found.values()), axis=0).tolist()
    found |= {language: figures(language) for language in OTHERS}
    titles = ["No grouping", "First five letters", "Unaided, as shipped", "Unaided, left out"]
    titles += ["After 50", "After 100", "Unanswered words, unaided", "… after 100"]
    rows = zip(titles, *found.values(), strict=True)
    print_table("B-cubed F of headwords, with no dictionary", ["", *found], rows)
    header = ["Language", "simplemma alone", "Unaided", "After 100"]
    print_table("With a dictionary", header, dictionary_rows())
    print_table("Zulu, through the commands", ["Settled", "F"], through_the_commands("zu"))
