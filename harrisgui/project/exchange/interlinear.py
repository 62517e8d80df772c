"""The corpus with its glosses, approved and guessed, for other programs and for papers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence, Word
from harrisgui.corpus.text import Corpus, Document
from harrisgui.lexicon.formats.interlinear import cldf, examples, flextext, toolbox
from harrisgui.lexicon.formats.lift.writing import UNLISTED
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.glosses.glossing import GlossedLine, GlossedWord
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.exchange.elan_files import SUFFIX, Outgoing, OwnFile, write_elan_files
from harrisgui.project.exchange.fieldworks import LinkedTexts
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.arrays import locate
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, stage

Texts = Sequence[GlossedText]
FLEXTEXT, ELAN = "flextext", "elan"


@dataclass(frozen=True)
class GlossedFormat:
    title: str
    suffixes: tuple[str, ...]
    lines: Callable[[Texts], Iterable[str]] | None  # ELAN has none: it may take several files
    write_beside: Callable[[Path, Texts], None] = lambda path, texts: None


GLOSSED_FORMATS = {
    FLEXTEXT: GlossedFormat(
        "Glossed text, for FieldWorks", (".flextext",), flextext.write_flextext
    ),
    ELAN: GlossedFormat("Glossed text, for ELAN", (SUFFIX,), None),
    "toolbox-text": GlossedFormat("Glossed text, for Toolbox", (".tbt",), toolbox.write_toolbox),
    "html": GlossedFormat("Glossed examples, as HTML", (".html", ".htm"), examples.write_html),
    "latex": GlossedFormat("Glossed examples, as LaTeX", (".tex",), examples.write_latex),
    "cldf-examples": GlossedFormat(
        "Glossed examples, as CLDF", (".csv",), cldf.write_examples, cldf.write_metadata
    ),
}


def sentence_of(line: GlossedLine) -> Sentence:
    text = "".join(" " if each.isspace() else each for each in line.text).strip()
    return line.sentence._replace(text=text, words=tuple(map(_word, line.words)))


def _word(word: GlossedWord) -> Word:
    """A guess that says nothing is left out."""
    analysis, form = word.analysis, " ".join(word.form.split())
    if analysis and word.is_guess and not analysis.is_glossed and len(analysis.morphs) < 2:
        analysis = None
    return Word(form, analysis, word.is_guess and analysis is not None)


def preview_glossed(inputs: Inputs, size: int) -> tuple[int, Sequence[str], list[list[str | int]]]:
    """How many lines would go out, the names of three tiers, and the first lines in those."""
    glossing = inputs.result(GLOSSES).glossing
    chosen, rows = inputs.result(CHOSEN), list[list[str | int]]()
    for line in islice(glossing.lines(chosen=chosen), size):
        tiers = (" ".join(word.lines[tier] for word in line.words) for tier in (0, 1))
        rows.append([line.text, *tiers])
    return int(chosen.holds(glossing.bounds).sum()), ["text", "morphs", "glosses"], rows


def export_glossed(
    inputs: Inputs,
    format: GlossedFormat,
    languages: tuple[str, str],
    path: Path,
    guard: Guard,
    progress: Progress,
    own_file: Callable[[Document], OwnFile | None] = lambda document: None,
) -> str:
    """Write the file, and say what it holds. For ELAN, `path` may be a folder, and a text that has
    an `own_file` goes back in that."""
    corpus, texts = inputs.corpus, []
    glossing = inputs.result(GLOSSES, stage(progress, 0, 0.2)).glossing
    lines = glossing.lines(stage(progress, 0.2, 0.9), chosen := inputs.result(CHOSEN))
    for number, some in groupby(lines, lambda each: locate(corpus.document_starts, each.start + 1)):
        document = corpus.documents[number - 1]
        # The user's own file would give away the lines that were not chosen.
        first = corpus.line_starts.searchsorted(corpus.document_starts[number - 1])
        is_whole = chosen.holds(corpus.line_starts[first:][: corpus.count_lines(number - 1)]).all()
        own = own_file(document) if is_whole and not format.lines else None
        said = list(some)
        text = glossing.aligned.texts.get(number - 1, GlossedText("", ()))
        text = text._replace(
            guid=text.guid or document.id,
            title=text.title or Path(document.name).stem,
            sentences=tuple(map(sentence_of, _whole_lines(said, corpus, own) if own else said)),
            language=languages[0] or text.language or UNLISTED,
            gloss_language=languages[1] or text.gloss_language or "en",
        )
        texts.append(Outgoing(document.name, text, own))
    if not texts:
        raise HarrisError("there are no lines to export")
    words = [word for each in texts for line in each.text.sentences for word in line.words]
    told = f"{len(words):,} words ({sum(each.is_guess for each in words):,} guessed)"
    if not format.lines:
        return told + write_elan_files(texts, path, guard, stage(progress, 0.9, 1))
    written = [each.text for each in texts]
    if format is GLOSSED_FORMATS[FLEXTEXT]:
        linked = LinkedTexts(written, inputs.lexicon)
        written, told = linked.texts, told + linked.notice
    with guard.writing(path) as aside, aside.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{line}\n" for line in format.lines(written))
        format.write_beside(aside, written)
    return told


def _whole_lines(
    lines: Iterable[GlossedLine], corpus: Corpus, file: OwnFile
) -> Iterator[GlossedLine]:
    """A very long line is glossed in pieces, and its first alone would pass for a correction."""
    for (start, end), own in groupby(lines, lambda each: corpus.line_around(each.start)):
        pieces = list(own)
        words = [word for each in pieces for word in each.words]
        said = dict.fromkeys(each.sentence.translation for each in pieces)
        place = file.places.get(corpus.line_of(start)[1] - 1, "")
        sentence = pieces[0].sentence._replace(
            translation=" ".join(filter(None, said)), place=place
        )
        yield GlossedLine(start, end, corpus.text[start:end], words, sentence)
