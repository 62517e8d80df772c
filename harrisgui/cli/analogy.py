"""`factorize`, `morphs`, `analogies` and `solve`."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from harrisgui.cli.output import notify, progress_bar, write_table
from harrisgui.cli.source import PATH, encoding_option, load_words, text
from harrisgui.corpus.text import fold, normalize
from harrisgui.engine.analogy import langlais, proportion
from harrisgui.engine.analogy.inventory import MorphInventory, langlais_morphs
from harrisgui.engine.analogy.langlais import Factorization
from harrisgui.engine.analogy.morphs import THRESHOLD, analyse_morphs
from harrisgui.engine.analogy.search import build_index, find_analogies
from harrisgui.engine.analogy.word_list import LONGEST, WordList, check_length, pieces_of
from harrisgui.lexicon.model.decisions import PLUS

lexicon_option = click.option(
    "--lexicon", type=PATH, required=True, help="The words to search among."
)
degree_option = click.option(
    "--max-degree", type=click.IntRange(2, 128), help="Leave out higher ones."
)
threshold_option = click.option(
    "--threshold", type=float, default=THRESHOLD, show_default=True, help="Lower gives more cuts."
)
language_option = click.option(
    "--language",
    type=text,
    default="",
    help="English, Czech and Mongolian have weights of their own.",
)


def word_list(forms: Iterable[str]) -> WordList:
    words = WordList.of(forms)
    if words.too_long:
        notify(f"words of more than {LONGEST} letters are not analysed: {words.too_long:,}")
    return words


@click.command()
@click.argument("words", type=PATH)
@lexicon_option
@click.option("--method", type=click.Choice(["default", "langlais"]), default="default")
@click.option("--top", type=click.IntRange(1), default=5)
@threshold_option
@language_option
@degree_option
@encoding_option
def factorize(
    words: Path,
    lexicon: Path,
    method: str,
    top: int,
    threshold: float,
    language: str,
    max_degree: int | None,
    encoding: str | None,
) -> None:
    """Print the ranked factorizations of each word of a list."""
    forms, others = load_words(words, encoding), load_words(lexicon, encoding)
    every = word_list([*others, *forms])
    with progress_bar("Factorizing") as progress:
        analysis = analyse_morphs(every, progress, language) if method == "default" else None
        index = None if analysis else build_index(WordList.of(others))

        def rows() -> Iterator[tuple[object, ...]]:
            for done, form in enumerate(forms):
                ranked: list[Factorization] = []
                if (number := every.number(form)) is not None and analysis:
                    ranked = analysis.rank(number, threshold, top)
                elif number is not None and index:
                    progress(done / len(forms))
                    ranked = langlais.rank_factorizations(find_analogies(index, form, max_degree))
                for rank, each in enumerate(ranked[:top] or [Factorization(0, 0.0)], 1):
                    yield form, rank, PLUS.join(pieces_of(form, each.cuts)), each.score

        write_table(["word", "rank", "parts", "score"], rows())


@click.command()
@click.argument("words", type=PATH)
@click.option(
    "--method", type=click.Choice(["default", "langlais", "langlais-factors"]), default="default"
)
@click.option("--top", type=click.IntRange(0), help="Print only so many.")
@click.option(
    "--sample", type=click.IntRange(0), default=langlais.SAMPLE, help="For langlais; 0 is all."
)
@threshold_option
@language_option
@degree_option
@encoding_option
def morphs(
    words: Path,
    method: str,
    top: int | None,
    sample: int,
    threshold: float,
    language: str,
    max_degree: int | None,
    encoding: str | None,
) -> None:
    """Print the morphs of a word list, best first."""
    every = word_list(load_words(words, encoding))
    with progress_bar("Finding morphs") as progress:
        if method == "default":
            cuts = analyse_morphs(every, progress, language).best_cuts(threshold)[0]
            analysed = {
                form: pieces_of(form, each) for form, each in zip(every.forms, cuts, strict=True)
            }
            ranked = MorphInventory(analysed, set(map(fold, every.forms))).ranked()
        else:
            ranked = langlais_morphs(
                every, method == "langlais-factors", sample, max_degree, progress
            ).ranked()
    write_table(["morph", "type", "count"], ((*morph, count) for morph, count in ranked[:top]))


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("word", type=text)
@lexicon_option
@degree_option
@encoding_option
def analogies(word: str, lexicon: Path, max_degree: int | None, encoding: str | None) -> None:
    """Print every analogy x : y :: z : t whose t is WORD, lowest degree first."""
    check_length(word := normalize(word).strip())
    words = word_list(load_words(lexicon, encoding))
    found = find_analogies(build_index(words), word, max_degree)
    rows = zip(found.triples.tolist(), found.degrees.tolist(), strict=True)
    write_table(
        ["x", "y", "z", "t", "degree"],
        ((*map(words.forms.__getitem__, triple), word, degree) for triple, degree in rows),
    )


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", metavar="X Y Z", nargs=3, type=text)
@click.option("--lexicon", type=PATH, help="Adds the column attested.")
@click.option("--top", type=click.IntRange(1), default=20, show_default=True)
@encoding_option
def solve(
    words: tuple[str, str, str], lexicon: Path | None, top: int, encoding: str | None
) -> None:
    """Print the solutions of X : Y :: Z : ?, best first."""
    known = word_list(load_words(lexicon, encoding)) if lexicon else None
    x, y, z = map(normalize, words)
    solutions = proportion.solve_words(x, y, z)[:top]
    if not solutions:
        notify("the equation has no solution")
    write_table(
        ["solution", "degree", *(["attested"] if known else [])],
        (
            (
                each.word,
                each.degree,
                *(["no" if known.number(each.word) is None else "yes"] if known else []),
            )
            for each in solutions
        ),
    )
