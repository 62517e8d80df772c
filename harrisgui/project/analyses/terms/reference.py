"""What terms are found against: a reference corpus of the user's, or general language."""

import json
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from harrisgui.corpus import dictionaries
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.writing.languages import language_name
from harrisgui.engine.terms.keyness import Reference
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.own_files import keep_file, own_file
from harrisgui.project.store.project import Project, is_project
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent, stage

FILE = "reference corpus"  # a line of JSON for each, so that two merged copies keep both
_MOST_WORDS = 100_000  # that a project keeps of it
_ENOUGH_WORDS = 20_000


@dataclass(frozen=True, eq=False)
class TermReference:
    reference: Reference | None
    title: str  # completes "compared with ..."
    notice: str = ""


def count_reference(
    name: str, corpus: Corpus, settings: Settings, progress: Progress = silent
) -> str:
    """Its words, cut as the project's are, in the shape that `ReferenceAnalyser` takes."""
    counts, folded = Counter[str](), settings.orthography.folded
    by_words = replace(settings, orthography=replace(settings.orthography, unit="letter"))
    for form, count in Inputs(corpus, by_words).result(TOKENS, progress).word_counts().items():
        counts[folded(form)] += count
    if not counts:
        raise HarrisError(f"{name}: there are no words in it to compare with")
    kept = {"name": name, "words": counts.total(), "counts": dict(counts.most_common(_MOST_WORDS))}
    return json.dumps(kept, ensure_ascii=False)


def read_reference(
    paths: Sequence[Path], settings: Settings, progress: Progress = silent
) -> tuple[str, Sequence[str]]:
    """`count_reference` of some files or of another project, and what reading them noticed."""
    name = paths[0].name if len(paths) == 1 else f"{len(paths):,} files"
    if len(paths) == 1 and is_project(paths[0]):
        return count_reference(name, Project.open(paths[0]).corpus, settings, progress), ()
    reading = read_sources(paths, None, stage(progress, 0, 0.4))
    counted = count_reference(name, Corpus(reading.documents), settings, stage(progress, 0.4, 1))
    return counted, reading.notices


def keep_reference(project: Project, counted: str) -> Step:
    """An empty text goes back to general language."""
    return keep_file(project, FILE, counted)


class ReferenceAnalyser(Analyser[TermReference]):
    """With the `counted` corpus, or else with the project's own, or else with general language."""

    title = "Reading the reference"
    setting_names = ("language",)
    needs = (TOKENS,)

    def __init__(self, counted: str = "") -> None:
        self._counted = counted

    def lessons(self, inputs: Inputs) -> str:
        return self._counted or own_file(inputs.lexicon, FILE)

    def run(
        self, inputs: Inputs, lessons: str, earlier: object, progress: Progress
    ) -> TermReference:
        tokens = inputs.result(TOKENS)
        return _with_corpus(lessons, tokens) or _with_language(inputs.settings.language, tokens)


def _with_corpus(counted: str, tokens: Tokens) -> TermReference | None:
    names, size, counts = [], 0, Counter[str]()
    for line in counted.split("\n"):
        with suppress(ValueError):
            kept = json.loads(line)
            names.append(kept["name"])
            counts.update(kept["counts"])
            size += kept["words"]
    if not size:
        return None
    notice, folded = "", tokens.units.orthography.folded
    commonest = [folded(form) for form, _ in Counter(tokens.word_counts()).most_common(20)]
    if size < _ENOUGH_WORDS:
        notice = f"the reference has only {size:,} words, where {_ENOUGH_WORDS:,} are wanted"
    elif 3 * sum(word in counts for word in commonest) < len(commonest):
        notice = "the reference lacks most of this corpus's commonest words: is it in its language?"
    reference = Reference({word: count / size for word, count in counts.items()}, size)
    return TermReference(reference, f"{' and '.join(names)} ({size:,} words)", notice)


def _with_language(language: str, tokens: Tokens) -> TermReference:
    guess = "" if language else dictionaries.suggest_language(tokens.corpus.text)
    if (language or guess) and (shares := dictionaries.general_frequencies(language or guess)):
        name = language_name(language or guess)
        notice = f"no language is set, and the text looks like {name}" if guess else ""
        return TermReference(Reference(shares), f"general {name}", notice)
    why = (
        f"no frequencies are known for {language_name(language)}"
        if language
        else "no language is set"
    )
    return TermReference(None, "nothing", f"{why}, so a reference corpus would give better terms")
