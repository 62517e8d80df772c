"""Sentences as the numbered examples of a paper, by the Leipzig Glossing Rules."""

from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.writing.scripts import runs_right_to_left
from harrisgui.runtime.patterns import pattern_of

# A grammatical label is in capitals. A single letter is one only beside another gloss.
_BESIDE = r"[-=.:<>~\d]"
_LABEL = pattern_of(
    rf"(?<!\p{{L}})(\p{{Lu}}{{2,}}|(?<={_BESIDE})\p{{Lu}}|\p{{Lu}}(?={_BESIDE}))(?!\p{{L}})"
)
_LINE = 72  # characters, after which a table wraps
_LATEX = str.maketrans(
    {each: f"\\{each}" for each in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "[": "{[}", "*": "{*}"}
)


Writer = Callable[[Sequence[Sentence]], Iterator[str]]


class _Pair(NamedTuple):
    morphs: str
    gloss: str


def _pairs(sentence: Sentence) -> list[_Pair]:
    lines = (
        (each.form, *(each.analysis.lines if each.analysis else ("", "")))
        for each in sentence.words
    )
    return [_Pair(morphs or form, gloss) for form, morphs, gloss in lines]


def _with_small_capitals(gloss: str, literal: Callable[[str], str], pattern: str) -> str:
    pieces = _LABEL.split(gloss)
    return "".join(
        pattern.format(each.lower()) if at % 2 else literal(each) for at, each in enumerate(pieces)
    )


def _rows(pairs: Sequence[_Pair]) -> Iterator[list[_Pair]]:
    row: list[_Pair] = []
    for pair in pairs:
        if row and sum(max(map(len, each)) + 2 for each in [*row, pair]) > _LINE:
            yield row
            row = []
        row.append(pair)
    yield from [row] * bool(row)


def html_examples(sentences: Sequence[Sentence]) -> Iterator[str]:
    """As tables, which a word processor keeps aligned."""
    small, cell = (
        '<span style="font-variant:small-caps">{}</span>',
        '<td style="padding:0 9pt 0 0">',
    )
    for number, sentence in enumerate(sentences, 1):
        side = ' dir="rtl"' * runs_right_to_left(sentence.text, False)
        yield f'<p{side} style="margin:12pt 0 2pt">({number}) <i>{escape(sentence.text)}</i></p>'
        for row in _rows(_pairs(sentence)):
            morphs = "".join(f"{cell}<i>{escape(each.morphs)}</i></td>" for each in row)
            glosses = (_with_small_capitals(each.gloss, escape, small) for each in row)
            yield f'<table{side} style="margin:0 18pt 3pt;border-collapse:collapse">'
            yield f"<tr>{morphs}</tr>"
            yield f"<tr>{''.join(f'{cell}{each}</td>' for each in glosses)}</tr></table>"
        if sentence.translation:
            yield f'<p style="margin:0 18pt">‘{escape(sentence.translation)}’</p>'


def plain_examples(sentences: Sequence[Sentence]) -> Iterator[str]:
    """With tabs, for a program that takes no HTML."""
    for number, sentence in enumerate(sentences, 1):
        yield f"({number})\t{sentence.text}"
        for line in zip(*_pairs(sentence), strict=True):
            yield "\t" + "\t".join(line)
        yield from [f"\t‘{sentence.translation}’"] * bool(sentence.translation)


def latex_examples(sentences: Sequence[Sentence]) -> Iterator[str]:
    """For the package gb4e, which aligns at the spaces."""

    def literal(text: str) -> str:
        return text.translate(_LATEX)

    def line(cells: Sequence[str]) -> str:
        return " ".join(each if each and " " not in each else f"{{{each}}}" for each in cells)

    yield r"\begin{exe}"
    for sentence in sentences:
        pairs = _pairs(sentence)
        glosses = [_with_small_capitals(each.gloss, literal, r"\textsc{{{}}}") for each in pairs]
        yield rf"  \ex \textit{{{literal(sentence.text)}}}"
        if pairs:
            yield rf"  \gll {line([literal(each.morphs) for each in pairs])} \\"
            yield rf"       {line(glosses)} \\"
        if sentence.translation:
            yield rf"  \glt `{literal(sentence.translation)}'"
    yield r"\end{exe}"


def write_html(texts: Sequence[GlossedText]) -> Iterator[str]:
    yield f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>{escape(texts[0].title)}</title>'
    for text in texts:
        yield from (f"<h2>{escape(text.title)}</h2>", *html_examples(text.sentences))


def write_latex(texts: Sequence[GlossedText]) -> Iterator[str]:
    yield r"% To be read with \input by a document that has \usepackage{gb4e}."
    for text in texts:
        yield from (f"% {text.title}", *latex_examples(text.sentences))
