"""The corpus with its glosses, approved and guessed, for other programs and for papers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence, Word
from harrisgui.lexicon.formats.interlinear import elan, examples, flextext, toolbox
from harrisgui.lexicon.formats.lift.writing import UNLISTED
from harrisgui.lexicon.storage.log import now
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.glosses.glossing import GlossedLine, GlossedWord
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.arrays import locate
from harrisgui.runtime.progress import Progress, stage

Texts = Sequence[GlossedText]
FLEXTEXT = "flextext"


@dataclass(frozen=True)
class GlossedFormat:
    title: str
    suffixes: tuple[str, ...]
    lines: Callable[[Texts], Iterable[str]]
    files: Callable[[Texts], Sequence[Texts]] = lambda texts: [texts]


GLOSSED_FORMATS = {
    FLEXTEXT: GlossedFormat(
        "Glossed text, for FieldWorks", (".flextext",), flextext.write_flextext
    ),
    "elan": GlossedFormat(
        "Glossed text, for ELAN",
        (".eaf",),
        lambda texts: elan.write_elan(texts, now()),
        elan.recordings,
    ),
    "toolbox-text": GlossedFormat("Glossed text, for Toolbox", (".tbt",), toolbox.write_toolbox),
    "html": GlossedFormat("Glossed examples, as HTML", (".html", ".htm"), examples.write_html),
    "latex": GlossedFormat("Glossed examples, as LaTeX", (".tex",), examples.write_latex),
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
    rows: list[list[str | int]] = []
    for line in islice(glossing.lines(), size):
        tiers = (" ".join(word.lines[tier] for word in line.words) for tier in (0, 1))
        rows.append([line.text, *tiers])
    return len(glossing), ["text", "morphs", "glosses"], rows


def export_glossed(
    inputs: Inputs,
    format: GlossedFormat,
    languages: tuple[str, str],
    path: Path,
    guard: Guard,
    progress: Progress,
) -> str:
    """Write the file, and say what it holds."""
    corpus, texts = inputs.corpus, []
    glossing = inputs.result(GLOSSES, stage(progress, 0, 0.2)).glossing
    lines = glossing.lines(stage(progress, 0.2, 1))
    for number, own in groupby(lines, lambda each: locate(corpus.document_starts, each.start + 1)):
        text = glossing.aligned.texts.get(number - 1, GlossedText("", ()))
        texts.append(
            text._replace(
                title=text.title or Path(corpus.documents[number - 1].name).stem,
                sentences=tuple(map(sentence_of, own)),
                language=languages[0] or text.language or UNLISTED,
                gloss_language=languages[1] or text.gloss_language or "en",
            )
        )
    files = format.files(texts)
    with guard.writing(path, is_ours=_is_ours) as aside:
        for number, some in enumerate(files, 1):
            target = aside if number == 1 else aside.with_stem(f"{aside.stem}-{number}")
            with target.open("w", encoding="utf-8", newline="\n") as file:
                file.writelines(f"{line}\n" for line in format.lines(some))
    words = [word for text in texts for each in text.sentences for word in each.words]
    told = f"{len(words):,} words ({sum(each.is_guess for each in words):,} guessed)"
    return told + f" in {len(files)} numbered files" * (len(files) > 1)


def _is_ours(companion: Path) -> bool:
    with companion.open("rb") as file:
        return elan.AUTHOR.encode() in file.read(400)
