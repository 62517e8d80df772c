"""The segmentation against a reference's words."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, joined
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.engine.evaluation.disagreements import Comparison, compare
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.segmenter import Segmentation, segment
from harrisgui.lexicon.model.decisions import Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.analysis import AS_WRITTEN, WordAnalysis
from harrisgui.project.analyses.words.offering import dictionary_of
from harrisgui.project.evaluation.lexicon import word_list_sections
from harrisgui.project.evaluation.patterns import Pattern, patterns_section, word_patterns
from harrisgui.project.evaluation.scorer import Scorer, Trial
from harrisgui.project.evaluation.sections import Findings, Section, shares, texts_of
from harrisgui.project.evaluation.sides import Error, Parts, Sides, numbered
from harrisgui.project.evaluation.tools import Outcome, ToolOutput
from harrisgui.project.evaluation.word_errors import WORD_GROUP, WordErrors
from harrisgui.project.review.gap_rules import make_rules
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import Flags, ranges
from harrisgui.runtime.progress import Progress, silent, stage

_NEW_WORDS = "New-word R"
_BESIDE_A_DICTIONARY = (
    "Beside a dictionary, the undecided words are just those that it lacks. It makes the analysis "
    "wary of them, so their score can fall while that of the whole text rises."
)


def by_method(words: WordAnalysis, method: str, progress: Progress) -> Segmentation:
    """Without the user's decisions."""
    segmenter = words.segmenter.unopened or words.segmenter
    if method != segmenter.settings.method:
        settings = replace(segmenter.settings, method=method)
        model = METHODS[method].fit(segmenter.ngrams, settings, stage(progress, 0, 0.7))
        segmenter = replace(segmenter, settings=settings, model=model)
    elif words.segmentation.guidance == Guidance():
        return words.segmentation
    return segment(segmenter, Guidance(), stage(progress, 0.7, 1))


class WordScorer(Scorer[Comparison]):
    title, headline, measure = WORD_GROUP, "Word F", "F of the words"
    metric, items = "word_f", "occurrences"
    queue = "words"
    has_patterns = True
    note = (
        "Precision (P) is how much of what was found is right, and recall (R) how much of the "
        "gold was found. F balances them."
    )

    def __init__(self, trial: Trial, reference: Reference) -> None:
        super().__init__(trial)
        self.reference, self._corpus = reference, trial.tokens.corpus
        self._are_given = trial.settings.orthography.words_are_given
        if self._are_given:
            self.note += " The spaces give the words here, so no method is at work."
        elif dictionary_of(trial.inputs):
            self.caveat = _BESIDE_A_DICTIONARY

    def inputs(self) -> object:
        settings = self.trial.settings
        return self._corpus, settings.orthography, settings.segmentation

    def lessons(self, lexicon: Lexicon) -> Guidance:
        return AS_WRITTEN.lessons(self.trial.under(lexicon))

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Comparison:
        found, guidance = self.trial.words.segmentation, self.lessons(lexicon)
        if found.guidance != guidance:
            found = segment(found.segmenter, guidance, progress)
        return self._compared(found.tokens)

    def by_method(self, findings: Findings, progress: Progress) -> dict[str, Comparison]:
        if self._are_given:
            return {"The spaces": self.unaided}
        results = {}
        for done, (name, method) in enumerate(METHODS.items()):
            if name == self.trial.against:  # which would only agree with itself
                continue
            own = stage(progress, done / len(METHODS), (done + 1) / len(METHODS))
            work = partial(self._by_method, name, own)
            results[method.title] = self.trial.remember((WORD_GROUP, name), self.inputs(), work)
            findings.metrics[f"word_f_{name}"] = results[method.title].words.f
        return results

    def size(self, undecided: bool = False) -> int:
        spans = self.reference.spans
        return int(self._is_undecided(spans).sum()) if undecided else len(spans)

    def figures(self, result: Comparison, undecided: bool = False) -> dict[str, float]:
        result = self._undecided_part(result) if undecided else result
        figures = shares(result.words, "Word") | shares(result.boundaries, "Boundary")
        if self.trial.known:
            found = result.gold_is_found[
                self._is_new[self.reference.spans.starts.searchsorted(result.gold.starts)]
            ]
            figures[_NEW_WORDS] = float(found.mean()) if len(found) else 0.0
        return figures

    def result_of(self, tool: ToolOutput) -> Comparison | None:
        if not tool.reference:
            return None
        words, lines = tool.reference.spans, self._corpus.line_starts
        scored = self.reference.scored_lines[lines.searchsorted(words.starts, "right") - 1]
        return compare(words[scored], self.reference.spans, lines)

    def outcome(self, result: Comparison) -> Outcome:
        lines = self._corpus.line_starts
        counts = [
            np.bincount(lines.searchsorted(each.starts, "right") - 1, minlength=len(lines))
            for each in (result.gold[result.gold_is_found], result.found, result.gold)
        ]
        scored = np.column_stack(counts)[counts[2] > 0]
        return Outcome(scored, result.gold_is_found, result.gold)

    def patterns(self, result: Comparison, sides: Sides) -> list[Pattern]:
        found = result.found if self.trial.judges_a_tool else self.trial.words.segmentation
        return word_patterns(found, self.trial.tokens.units, self.reference, sides)

    def describe_tool(self, findings: Findings) -> None:
        self.describe(findings, silent)

    def sides_of(self, result: Comparison, undecided: bool = False) -> Sides:
        text, stretches = self._corpus.text, result.stretches()
        if undecided:
            stretches = stretches[self._is_undecided(stretches)]

        def words_in(words: Occurrences) -> Iterable[Parts]:
            forms = texts_of(text, words)
            bounds = words.starts.searchsorted([stretches.starts, stretches.ends]).T.tolist()
            return (tuple(forms[first:stop]) for first, stop in bounds)

        errors, numbers = numbered(
            map(Error, texts_of(text, stretches), words_in(result.wrong), words_in(result.missed))
        )
        return Sides(errors, stretches, numbers)

    def describe(self, findings: Findings, progress: Progress) -> None:
        findings.add_score("word", self.now.words)
        findings.add_score("boundary", self.now.boundaries)
        if self.trial.known:
            findings.metrics["oov_recall"] = self.figures(self.now)[_NEW_WORDS]
        findings.sections.append(self._patterns_section())
        findings.sections += WordErrors(self.trial, self.reference, self.now, self.sides).sections()
        progress(0.5)
        caveat = " Your decisions count here." * (self.now is not self.unaided)
        findings.sections += (
            replace(each, note=each.note + caveat)
            for each in word_list_sections(
                findings, self.trial, self.reference, self.now, self.sides
            )
        )

    def _patterns_section(self) -> Section:
        patterns = self.patterns(self.now, self.sides)
        score = f"Word F is {100 * self.now.words.f:.1f}"
        score += f", and unaided {100 * self.unaided.words.f:.1f}" * self.is_taught
        note = f"{score}. A row's figures suppose that the rows above it are rules already."

        def mend(project: Project, rows: Sequence[int]) -> Step:
            return make_rules(project, [rule for row in rows if (rule := patterns[row].rule)])

        may_mend = self.trial.may_mend and not self.trial.judges_a_tool
        return patterns_section(WORD_GROUP, note, patterns, self.sides, mend if may_mend else None)

    @cached_property
    def _is_new(self) -> Flags:
        """For each gold word, whether the dictionary lacks it."""
        forms, key = (
            texts_of(self._corpus.text, self.reference.spans),
            self.trial.settings.orthography.key,
        )
        new = {form for form in set(forms) if key(form) not in self.trial.known}
        return np.fromiter(map(new.__contains__, forms), bool, len(forms))

    def _by_method(self, name: str, progress: Progress) -> Comparison:
        if name == self.trial.settings.segmentation.method:
            return self.unaided
        return self._compared(by_method(self.trial.words, name, progress).tokens)

    def _compared(self, tokens: Tokens) -> Comparison:
        found = Occurrences(tokens.starts, tokens.ends)[self.reference.within(tokens)]
        return compare(found, self.reference.spans, self._corpus.line_starts)

    @cached_property
    def _decided_before(self) -> np.ndarray:
        """At each offset, how many characters before it some decision is about: those of decided
        lines, of the words beside a decided or ruled cut, and of decided words wherever the gold
        or the unaided analysis has them. It is the same text for every analysis compared."""
        guidance, key = self.lessons(self.trial.lexicon), self.trial.settings.orthography.key
        words = joined([self.reference.spans, self.unaided.wrong])
        forms = texts_of(self._corpus.text, words)
        decided = {form for form in set(forms) if key(form) in guidance.accepted}
        decided |= {form for form in set(forms) if key(form) in guidance.rejected}
        cuts = np.array(sorted(guidance.forced | guidance.forbidden), dtype=np.int64)
        is_at_cut = cuts.searchsorted(words.starts) < cuts.searchsorted(words.ends, "right")
        words = words[is_at_cut | np.array([form in decided for form in forms], dtype=bool)]
        ruled = self.trial.tokens.units.starts[self.trial.words.segmentation.ruled]
        lines = np.array(guidance.approved, dtype=np.int64).reshape(-1, 2)
        marked = np.zeros(len(self._corpus.text) + 1, dtype=bool)
        marked[ranges(words.starts, words.ends) + 1] = True
        marked[ranges(lines[:, 0], lines[:, 1]) + 1] = True
        marked[ruled] = marked[ruled + 1] = True
        return np.cumsum(marked, dtype=np.int32)

    def _is_undecided(self, spans: Occurrences) -> Flags:
        untouched: Flags = self._decided_before[spans.starts] == self._decided_before[spans.ends]
        return untouched

    def _undecided_part(self, result: Comparison) -> Comparison:
        found, gold = (each[self._is_undecided(each)] for each in (result.found, result.gold))
        return compare(found, gold, self._corpus.line_starts)
