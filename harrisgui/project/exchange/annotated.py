"""The corpus with its analyses, for other tools."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import compress

import numpy as np

from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import segmented_lines
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.lexicon.model.articles import LIST_SEPARATOR
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.lexicon.model.records import record_of
from harrisgui.project.analyses.classes.analysis import INDUCED_CLASSES
from harrisgui.project.analyses.function_words.analysis import LABELLING, final_labels
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.progress import Progress, stage

_MISC_ESCAPES = str.maketrans({"|": "\\p", " ": "\\s", "\\": "\\\\"})


def conllu_lines(inputs: Inputs, progress: Progress) -> Iterator[str]:
    """A sentence for each line. MISC has Label, Class (yours, or else the induced one's number),
    the Parts and Morphs that were decided, and a variant's CorrectForm."""
    corpus, lexicon, tokens = inputs.corpus, inputs.lexicon, inputs.result(TOKENS)
    labelling = inputs.result(LABELLING, stage(progress, 0, 0.2))
    labels = final_labels(labelling, lexicon).tolist()
    induced = inputs.result(INDUCED_CLASSES, stage(progress, 0.2, 0.7)).induced
    numbers = {
        fold(form): str(number)
        for number, each in reversed(list(enumerate(induced, 1)))
        for form in each.members
    }

    def features(form: str) -> list[str]:
        values = {"Class": numbers.get(fold(form), "")}
        if entry := lexicon.find(form) or lexicon.find(fold(form)):
            record = record_of(entry, lexicon)
            values["Class"] = record.classes.replace(LIST_SEPARATOR, ",") or values["Class"]
            values |= {
                "Morphs": record.morphs.replace(PLUS, "+"),
                "Parts": record.parts.replace(PLUS, "+"),
            }
        return [
            f"{name}={value.translate(_MISC_ESCAPES)}" for name, value in values.items() if value
        ]

    by_type, types = list(map(features, tokens.forms)), tokens.types.tolist()
    starts, ends = tokens.starts.tolist(), tokens.ends.tolist()
    bounds = np.unique(
        np.append(tokens.starts.searchsorted(corpus.line_starts), len(tokens))
    ).tolist()
    documents, lines, _ = corpus.places(tokens.starts[bounds[:-1]])
    document = None
    for at in np.flatnonzero(inputs.result(CHOSEN).holds(tokens.starts[bounds[:-1]])).tolist():
        progress(0.7 + 0.3 * at / len(bounds))
        first, stop = bounds[at : at + 2]
        if document != (document := documents[at]):
            yield f"# newdoc id = {' '.join(corpus.documents[documents[at]].name.split())}\n"
        yield f"# sent_id = {documents[at] + 1}-{lines[at]}\n"
        # What lies between two tokens, be it a tsheg, is a space to CoNLL-U.
        spaced = "".join(
            " " * (starts[each] > ends[each - 1]) + corpus.text[starts[each] : ends[each]]
            for each in range(first, stop)
        )
        yield f"# text = {' '.join(spaced.split())}\n"
        for token in range(first, stop):
            misc = [f"Label={SIGNS[labels[token]]}"] * bool(labels[token]) + by_type[types[token]]
            if (meant := tokens.spelling_of(written := tokens.text(token))) != written:
                misc.append(f"CorrectForm={meant.translate(_MISC_ESCAPES)}")
            misc += ["SpaceAfter=No"] * (token + 1 < stop and starts[token + 1] == ends[token])
            yield (
                f"{token - first + 1}\t{corpus.text[starts[token] : ends[token]]}"
                + "\t_" * 7
                + f"\t{'|'.join(misc) or '_'}\n"
            )
        yield "\n"


def segmented_text(inputs: Inputs) -> Iterator[str]:
    pieces, chosen = segmented_lines(inputs.result(TOKENS)), inputs.result(CHOSEN)
    if chosen.are_all:
        return pieces
    lines = "".join(pieces).split("\n")
    return (f"{line}\n" for line in compress(lines, chosen.holds(inputs.corpus.line_starts)))


@dataclass(frozen=True)
class CorpusFormat:
    title: str
    suffixes: tuple[str, ...]
    pieces: Callable[[Inputs, Progress], Iterator[str]]


CORPUS_FORMATS = {
    "segmented": CorpusFormat(
        "The corpus, with spaces between words",
        (".txt",),
        lambda inputs, progress: segmented_text(inputs),
    ),
    "conllu": CorpusFormat("The corpus, annotated, as CoNLL-U", (".conllu",), conllu_lines),
}
