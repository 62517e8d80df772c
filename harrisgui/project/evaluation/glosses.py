"""The proposed glosses against those of an interlinear text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from harrisgui.corpus.interlinear.glossed import UNKNOWN, Analysis, GlossedFile, Sentence, Word
from harrisgui.corpus.interlinear.leipzig import pieces_of
from harrisgui.corpus.readers.formats.treebank import GoldToken
from harrisgui.corpus.text import fold
from harrisgui.engine.evaluation.words import Score
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.lexicon.model.decisions import Question, Step, Subject
from harrisgui.lexicon.model.entries import Answer, Lexicon
from harrisgui.lexicon.model.glossed_files import INTERLINEAR, file_value, kept_files
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, GLOSSED_FILES
from harrisgui.project.analyses.glosses.approved import approved_analyses
from harrisgui.project.analyses.glosses.steps import gloss_words
from harrisgui.project.evaluation.items import Answers, ItemScorer, items_by_token
from harrisgui.project.evaluation.patterns import Pattern, gloss_marks, patterns_section
from harrisgui.project.evaluation.scorer import Trial
from harrisgui.project.evaluation.sections import Findings, shares
from harrisgui.project.evaluation.sides import Parts, Sides
from harrisgui.project.evaluation.tools import ToolOutput
from harrisgui.project.review.draft import UNPROMPTED
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress, silent, stage

_HELD_OUT = 10  # one part in so many


def gloss_scorers(
    trial: Trial, file: GlossedFile, gold: Mapping[int, GoldToken]
) -> Iterator["GlossScorer"]:
    """With nothing approved there is nothing to guess from, and with everything approved nothing
    to guess. So the glosser is also put on trial, apart from the project's decisions."""
    glossed = {
        at: each.analysis for at, each in gold.items() if each.analysis and each.analysis.is_glossed
    }
    if not glossed:
        return
    if approved_analyses(trial.inputs) or any(tool.output.glossed for tool in trial.tools):
        yield GlossScorer(trial, glossed)
    corpus, starts = trial.tokens.corpus, trial.tokens.starts
    lines = (corpus.line_starts.searchsorted(starts[list(glossed)], "right")).tolist()
    first = lines[len(lines) - len(lines) // _HELD_OUT - 1] + 1
    if tested := {
        at: glossed[at] for at, line in zip(glossed, lines, strict=True) if line >= first
    }:
        yield GlossTrial(replace(trial, may_mend=False), tested, file)


def _without(file: GlossedFile, trial: Trial, tested: Iterable[int]) -> GlossedFile:
    """The sentences with the letters of a tested line lose their analyses, wherever they stand."""
    corpus, starts = trial.tokens.corpus, trial.tokens.starts
    lines = {corpus.line_around(int(starts[at])) for at in tested}
    hidden = {_letters(corpus.text[start:end]) for start, end in lines}

    known, whole = set(map(_letters, corpus.text.split("\n"))), "\n".join(hidden)

    def shown(sentence: Sentence) -> Sentence:
        own = _letters(sentence.text)
        is_hidden = own in hidden or (own not in known and own in whole)  # or a part of a line
        return sentence._replace(words=()) if is_hidden else sentence

    texts = (each._replace(sentences=tuple(map(shown, each.sentences))) for each in file.texts)
    return file._replace(texts=tuple(texts))


def _importing(file: GlossedFile) -> Lexicon:
    values = {Question.GLOSSED_FILE: file_value(file), Question.IMPORTED: 1}
    answers = {str(question): Answer(value, False, "", "") for question, value in values.items()}
    return Lexicon(answers={Subject(INTERLINEAR, file.name): answers})


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def _glosses(analysis: Analysis | None) -> Parts:
    return tuple(pieces_of(analysis.gloss_line)) if analysis and analysis.is_glossed else ()


class GlossScorer(ItemScorer):
    title, headline, measure = "Glosses", "Words wholly right", "Words wholly right"
    metric, items = "gloss_accuracy", "occurrences"
    queue = "glosses"
    has_patterns = True
    note = "P, R and F count single glosses, wherever in their word they stand. Case is ignored."
    prefix = "gloss"

    def __init__(self, trial: Trial, gold: Mapping[int, Analysis]) -> None:
        self._analyses = gold
        forms, items = items_by_token(trial.tokens, list(gold))
        super().__init__(trial, forms, list(map(_glosses, gold.values())), items)
        starts, ends = (
            each[list(gold)].tolist() for each in (trial.tokens.starts, trial.tokens.ends)
        )
        self._spans: list[tuple[int, int]] = list(zip(starts, ends, strict=True))

    def lessons(self, lexicon: Lexicon) -> object:
        imported = [(each.digest, each.imported) for each in kept_files(lexicon) if each.imported]
        spans = {key: each for key, each in lexicon.answers.items() if key.kind == "span" and each}
        return imported, spans, lexicon.entries

    def count_decided(self, lexicon: Lexicon, logged: int) -> int:
        files = self.trial.under(lexicon).result(GLOSSED_FILES)
        imported = sum(len(kept.file.analysed) for kept in files if kept.imported)
        return imported + sum(1 for _ in lexicon.answered("span", Question.ANALYSIS))

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Answers:
        glossing = self.trial.under(lexicon).result(self.analyser, stage(progress, 0, 0.3)).glossing
        numbers = sorted({glossing.number_at(start) for start, _ in self._spans})
        found: dict[int, Parts] = {}
        for done, number in enumerate(numbers):
            progress(0.3 + 0.7 * done / len(numbers))
            found |= {word.start: _glosses(word.analysis) for word in glossing.line(number).words}
        return [found.get(start, ()) for start, _ in self._spans]

    def is_right(self, found: Parts, gold: Parts) -> bool:
        return found == gold or list(map(fold, found)) == list(map(fold, gold))

    def measured(self, found: Answers, gold: Answers) -> dict[str, float]:
        right = proposed = wanted = 0
        for (ours, theirs), times in Counter(zip(found, gold, strict=True)).items():
            own, other = (Counter(fold(e) for e in each if e != UNKNOWN) for each in (ours, theirs))
            right += times * (own & other).total()
            proposed, wanted = proposed + times * own.total(), wanted + times * other.total()
        whole = sum(map(self.is_right, found, gold)) / len(gold)
        return {self.headline: whole, **shares(Score(right, proposed, wanted), "Gloss")}

    def decided(self) -> Iterable[bool]:
        lexicon, corpus = self.trial.lexicon, self.trial.tokens.corpus
        own = {offsets for offsets, _ in lexicon.placed(corpus, Question.ANALYSIS)}
        imported = self.trial.inputs.result(ALIGNED_FILES).words
        return (
            span in own or bool(span in imported and lesson_in(imported[span]))
            for span in self._spans
        )

    def result_of(self, tool: ToolOutput) -> Answers | None:
        theirs = map(tool.by_token.get, self._analyses)
        return (
            [_glosses(each.analysis if each else None) for each in theirs]
            if tool.output.glossed
            else None
        )

    def patterns(self, result: Answers, sides: Sides) -> list[Pattern]:
        return self.patterns_of(result, gloss_marks(result, self.gold))

    def describe_tool(self, findings: Findings) -> None:
        self.describe(findings, silent)

    def describe(self, findings: Findings, progress: Progress) -> None:
        names = (f"{self.prefix}_{each}" for each in ("accuracy", "precision", "recall", "f"))
        findings.metrics |= zip(names, self.figures(self.now).values(), strict=True)
        note = "Words whose gloss is not the gold's. A ? stands where none could be guessed."
        about = (
            "Labels that are confused. To change one would spoil the words that have it rightly."
        )
        findings.sections += [
            patterns_section(self.title, about, self.patterns(self.now, self.sides), self.sides),
            self.errors_section(note, self._mend),
            self.parts_section("gloss", "How often a gloss was wrongly given, or missed.", True),
        ]

    def _mend(self, project: Project, errors: Sequence[int]) -> Step:
        tokens = self.trial.tokens
        words = [
            (
                project.corpus.span(int(tokens.starts[at]), int(tokens.ends[at])),
                Word(tokens.text(at), self._analyses[at]),
                UNPROMPTED,
            )
            for error in errors
            for at in self.tokens_of(error)
        ]
        return gloss_words(project, words)


class GlossTrial(GlossScorer):
    title = "Glossing trial"
    caveat = "In the glossing trial, nine tenths of the gold teach and the last tenth tests."
    metric, prefix = "gloss_trial_accuracy", "gloss_trial"
    note = (
        "For this trial alone, the first nine tenths of the gold teach the glosser, and the last "
        f"tenth tests it. Your decisions take no part. {GlossScorer.note}"
    )

    def __init__(self, trial: Trial, gold: Mapping[int, Analysis], file: GlossedFile) -> None:
        super().__init__(trial, gold)
        self._file, self.questions = file, ()

    def lessons(self, lexicon: Lexicon) -> object:
        return None

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Answers:
        teacher = _without(self._file, self.trial, self._analyses)
        return super().analyse(_importing(teacher), progress)

    def by_method(self, findings: Findings, progress: Progress) -> dict[str, Answers]:
        return {"Taught by nine tenths": self.unaided}
