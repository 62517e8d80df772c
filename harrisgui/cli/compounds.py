"""`split`."""

from collections import Counter
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import notify, progress_bar, write_table
from harrisgui.cli.source import PATH, load_source, load_words, text_options
from harrisgui.corpus.readers.files.decoding import read_text
from harrisgui.engine.compounds.clouet_daille import RULE_SETS, WEIGHTINGS, Ingredients
from harrisgui.engine.compounds.rules import parse_rules
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.compounds.splitter import (
    compound_lessons,
    decided_split,
    rules_of,
    taught_splitter,
    with_decided_first,
)
from harrisgui.project.analyses.compounds.tables import dictionary_notice, tables_for
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.store.settings import COMPOUND_METHODS


@click.command()
@click.argument("words", type=PATH)
@click.option("--dictionary", type=PATH, help="Your own word list or Hunspell .dic.")
@click.option("--corpus", type=PATH, help="A corpus or a project.")
@click.option("--rules", type=PATH, help="A rule file, instead of the language's.")
@click.option("--method", type=click.Choice(list(COMPOUND_METHODS)), default="default")
@click.option("--top", type=click.IntRange(1), default=5)
@click.option("--force", is_flag=True, help="Do not offer to leave a word whole.")
@click.option(
    "--rule-set", type=click.Choice(list(RULE_SETS)), default="large", help="For clouet-daille."
)
@click.option(
    "--similarity", type=click.FloatRange(0.5, 1), default=0.7, help="Likewise; 1 is exact."
)
@click.option(
    "--weighting", type=click.Choice(list(WEIGHTINGS)), default="frequency", help="Likewise."
)
@click.option("--neoclassical/--no-neoclassical", default=True, help="Likewise.")
@text_options
def split(
    words: Path,
    language: str | None,
    dictionary: Path | None,
    corpus: Path | None,
    rules: Path | None,
    method: str,
    top: int,
    force: bool,
    **options: Any,
) -> None:
    """Print the ranked splits of each word of a list."""
    ingredients = Ingredients(
        *map(options.pop, ("rule_set", "similarity", "weighting", "neoclassical"))
    )
    forms = load_words(words, options["encoding"])
    counts, lexicon = Counter[str](), Lexicon()
    if corpus:
        source = load_source([corpus], language=language, **options)
        counts.update(source.found(TOKENS).word_counts())
        lexicon, language = source.lexicon, language or source.settings.language
    language = language or ""
    own = (
        "\n".join(load_words(dictionary, options["encoding"]))
        if dictionary
        else own_file(lexicon, DICTIONARY)
    )
    grammar = parse_rules(read_text(rules).text, rules) if rules else rules_of(language, lexicon)
    if notice := dictionary_notice(language, bool(own)):
        notify(notice)
        counts.update(dict.fromkeys(forms, 1))  # with nothing else to go by, the list is evidence
    with progress_bar("Splitting") as progress:
        tables = tables_for(language, counts, own, progress)
        paper = ingredients if method != "default" else None
        analyser = taught_splitter(tables, grammar, compound_lessons(lexicon), paper)
        ranked = analyser.rank(forms, top, force, progress=progress)
    write_table(
        ["word", "rank", "parts", "surface", "tree", "score"],
        (
            (
                form,
                rank,
                PLUS.join(each.lemmas),
                PLUS.join(piece.surface for piece in each.pieces),
                each.tree,
                each.score,
            )
            for form, splits in zip(forms, ranked, strict=True)
            for rank, each in enumerate(
                with_decided_first(splits, decided_split(lexicon, form))[:top],
                1,
            )
        ),
    )
