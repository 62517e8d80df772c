"""CoNLL-U, which is a corpus and a gold standard at once."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import regex

from harrisgui.corpus.interlinear.glossed import Analysis
from harrisgui.runtime.errors import HarrisError


@dataclass(frozen=True)
class GoldToken:
    """A token as it is written. *du* and *don't* hold two syntactic words each."""

    form: str
    words: tuple[tuple[str, str], ...]  # each with its part of speech
    space_after: bool = True
    lemma: str = ""
    analysis: Analysis | None = None  # in an interlinear text


@dataclass(frozen=True)
class GoldSentence:
    line: int  # of the gold file
    tokens: list[GoldToken]
    depths: list[int] = field(default_factory=list)  # in a tree, the distance across each gap

    @property
    def text(self) -> str:
        return "".join(each.form + " " * each.space_after for each in self.tokens).rstrip()


def is_conllu(text: str) -> bool:
    first = regex.search(r"(?m)^[^#\s].*", text[:20_000])
    return bool(first and regex.match(r"1(-\d+)?(\t[^\t]*){9}", first[0]))


def read_conllu(text: str, name: object) -> list[GoldSentence]:
    from conllu.exceptions import ParseException
    from conllu.parser import parse_id_value

    sentences = []
    for first_line, rows in _blocks(text):
        tokens: list[GoldToken] = []
        covered = 0  # the last word of the current multiword token
        for line, cells in rows:
            try:
                if len(cells) < 4:
                    raise ParseException("there are too few columns")
                number = parse_id_value(cells[0].strip())
            except (ParseException, ValueError) as error:
                raise HarrisError(f"{name}: line {line} is not CoNLL-U: {error}") from error
            word, spaced = (cells[1], cells[3]), "SpaceAfter=No" not in cells[-1]
            if isinstance(number, tuple):
                if number[1] == "-":  # a decimal id is an empty node, which is not in the text
                    tokens.append(GoldToken(cells[1], (), spaced))
                    covered = number[2]
            elif tokens and number is not None and number <= covered:
                last = tokens[-1]
                tokens[-1] = GoldToken(last.form, (*last.words, word), last.space_after)
            else:
                lemma = "" if cells[2] == "_" else cells[2]
                tokens.append(GoldToken(cells[1], (word,), spaced, lemma))
        sentences.append(GoldSentence(first_line, tokens))
    return sentences


def _blocks(text: str) -> Iterator[tuple[int, list[tuple[int, list[str]]]]]:
    """conllu.parse would do this too, but ten times as slowly and without line numbers."""
    rows: list[tuple[int, list[str]]] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        if line.strip() and not line.startswith("#"):
            rows.append((number, line.rstrip().split("\t") if "\t" in line else line.split()))
        elif not line.strip() and rows:
            yield rows[0][0], rows
            rows = []
