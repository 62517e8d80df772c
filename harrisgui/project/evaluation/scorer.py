"""What every analysis is put through: scored unaided, with the user's decisions, and on what
they have not decided, which alone shows what it has learnt."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.queues import queue_named
from harrisgui.project.analyses.words.analysis import WORDS, WordAnalysis
from harrisgui.project.evaluation.patterns import Pattern
from harrisgui.project.evaluation.sections import Findings, Section
from harrisgui.project.evaluation.sides import Sides
from harrisgui.project.evaluation.tools import Outcome, ToolOutput, comparison_section
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress, stage

_Result = TypeVar("_Result")
SCORES = "Scores"
UNAIDED, TAUGHT = "Unaided", "With your decisions"
UNDECIDED_UNAIDED, UNDECIDED_TAUGHT = "Undecided only, unaided", "Undecided only, with them"
FLATTERED = (
    "A decision or an import settles its own items, so only the undecided ones show what has "
    "been learnt."
)


@dataclass(frozen=True, eq=False)
class Trial:
    inputs: Inputs  # on the project's words, and with the decisions that the analyses are given
    against: object  # which no result for another reference may be taken for
    may_mend: bool = True
    tools: Sequence[ToolOutput] = ()
    judges_a_tool: bool = False  # the first of them, in the place of our own analyses
    known: frozenset[str] = frozenset()  # the keys of a dictionary's words

    @property
    def words(self) -> WordAnalysis:
        return self.inputs.result(WORDS)

    @property
    def tokens(self) -> Tokens:
        return self.words.tokens

    @property
    def settings(self) -> Settings:
        return self.inputs.settings

    @property
    def lexicon(self) -> Lexicon:
        return self.inputs.lexicon

    def under(self, lexicon: Lexicon) -> Inputs:
        """With other decisions. The results that the window shows are not pushed out."""
        is_taught = lexicon is self.lexicon and self.may_mend
        return replace(self.inputs, lexicon=lexicon, purpose="taught" if is_taught else "unaided")

    def remember(self, name: Hashable, inputs: object, work: Callable[[], _Result]) -> _Result:
        """So that a decision redoes only what it bears on."""
        return self.inputs.results.remember((Trial, name), (self.against, inputs), work)


def without_decisions(lexicon: Lexicon) -> Lexicon:
    """The user's own word lists and rules stay, as the settings do."""
    files = {subject: each for subject, each in lexicon.answers.items() if subject.kind == "file"}
    return Lexicon(lexicon.key, answers=files)


class Standing(NamedTuple):
    """The headline figure. All but the first are None unless decisions have changed it."""

    unaided: float
    taught: float | None = None
    undecided_unaided: float | None = None  # these two also if nothing is undecided
    undecided_taught: float | None = None


class Scorer(ABC, Generic[_Result]):
    """Holds one analysis against the gold."""

    title: str
    headline: str  # which of its figures stands for it
    measure: str  # the same, in words
    metric: str
    items: str  # what it counts
    queue: str  # whose analysis it is, in the table of queues
    note: str  # of its page of scores, which it lacks if this is empty
    has_patterns = False
    caveat = ""  # for the summary

    def __init__(self, trial: Trial) -> None:
        self.trial = trial
        self.analyser = queue_named(self.queue).analyser
        self.questions = self.analyser.questions
        self.is_taught = False  # whether the decisions have changed any of its figures

    def lessons(self, lexicon: Lexicon) -> Any:
        """All that the analysis takes from the decisions."""
        return self.analyser.lessons(self.trial.under(lexicon))

    @abstractmethod
    def analyse(self, lexicon: Lexicon, progress: Progress) -> _Result: ...

    @abstractmethod
    def figures(self, result: _Result, undecided: bool = False) -> dict[str, float]:
        """Shares from 0 to 1, over the whole gold or over its undecided items."""

    @abstractmethod
    def size(self, undecided: bool = False) -> int: ...

    @abstractmethod
    def sides_of(self, result: _Result, undecided: bool = False) -> Sides: ...

    @abstractmethod
    def describe(self, findings: Findings, progress: Progress) -> None:
        """Add its own metrics, and its sections after Scores."""

    def by_method(self, findings: Findings, progress: Progress) -> dict[str, _Result]:
        """The unaided result of each method, by its title."""
        return {UNAIDED: self.unaided}

    def result_of(self, tool: ToolOutput) -> _Result | None:
        """None if its output says nothing of this."""
        return None

    def outcome(self, result: _Result) -> Outcome | None:
        """None if the headline score is no sum over lines or words."""
        return None

    def patterns(self, result: _Result, sides: Sides) -> list[Pattern]:
        return []

    def describe_tool(self, findings: Findings) -> None:
        """As `describe`, where `now` is another tool's."""
        findings.metrics[self.metric] = self.score(self.now)

    @cached_property
    def tools(self) -> dict[str, _Result]:
        results = ((tool.name, self.result_of(tool)) for tool in self.trial.tools)
        return {name: result for name, result in results if result is not None}

    def current(self, progress: Progress) -> _Result:
        """What is being judged: a tool's result, or ours with the decisions."""
        if self.trial.judges_a_tool:
            return self.tools[self.trial.tools[0].name]
        return self._result(TAUGHT, self.trial.lexicon, progress)

    def count_decided(self, lexicon: Lexicon, logged: int) -> int:
        """How many items, where the log has answers to its questions about `logged` subjects."""
        return logged

    def inputs(self) -> object:
        """What a result depends on, beside the decisions."""
        return self.trial.tokens, self.trial.settings.changed(cut_off=0, ranking="default")

    @property
    def is_partly_decided(self) -> bool:
        return self.is_taught and 0 < self.size(undecided=True) < self.size()

    @property
    def flattery(self) -> str:
        """How far the score with the decisions can be trusted."""
        left, total = self.size(undecided=True), self.size()
        if self.is_partly_decided:
            return f"{FLATTERED} Of the {total:,} {self.items}, {left:,} are undecided."
        if left:
            return f"None of these {self.items} is decided, so the gain has all been learnt."
        return (
            f"All these {self.items} are decided or imported, so the score with your decisions "
            "only shows how far they agree with the gold."
        )

    @cached_property
    def sides(self) -> Sides:
        return self.sides_of(self.now)

    def evaluate(self, findings: Findings, progress: Progress) -> None:
        lexicon = self.trial.lexicon
        self.unaided = self._result(UNAIDED, without_decisions(lexicon), stage(progress, 0, 0.4))
        self.now = self.unaided
        if self.lessons(lexicon) != self.lessons(without_decisions(lexicon)):
            self.now = self._result(TAUGHT, lexicon, stage(progress, 0.4, 0.5))
            self.is_taught = self.figures(self.now) != self.figures(self.unaided)
        rows = [(TAUGHT, self.now, False)] * self.is_taught
        by_method = self.by_method(findings, stage(progress, 0.5, 0.8))
        rows += [(title, each, False) for title, each in (by_method | self.tools).items()]
        if self.is_partly_decided:
            rows += [(UNDECIDED_TAUGHT, self.now, True), (UNDECIDED_UNAIDED, self.unaided, True)]
        if self.note:
            findings.sections.append(self._scores(rows))
        ours = {TAUGHT: self.now} if self.is_taught else {}
        self._compare(findings, self.tools, ours | by_method)
        if self.trial.judges_a_tool:
            self.unaided = self.now = self.current(progress)
            self.is_taught = False
            self.describe_tool(findings)
        else:
            self.describe(findings, stage(progress, 0.8, 1))
        self.standing = Standing(*self._headlines())
        if self.is_taught:
            named = self.standing._asdict().items()
            findings.metrics |= {
                f"{self.metric}_{n}": each for n, each in named if each is not None
            }

    def score(self, result: _Result, undecided: bool = False) -> float:
        return self.figures(result, undecided)[self.headline]

    def _compare(
        self, findings: Findings, tools: dict[str, _Result], ours: dict[str, _Result]
    ) -> None:
        outcomes = ((name, self.outcome(each)) for name, each in (tools | ours).items() if tools)
        if len(known := {name: each for name, each in outcomes if each}) > 1:
            section = comparison_section(
                self.title, self.measure, known, lambda name: self.sides_of((tools | ours)[name])
            )
            findings.sections.append(section)
            for at, name in enumerate(tools, 1):
                findings.metrics[f"{self.metric}_system_{at}"] = self.score(tools[name])
            names = (f"{self.metric}_difference{end}" for end in ("", "_low", "_high"))
            findings.metrics |= zip(names, (e / 100 for e in section.rows[0][1:4]), strict=True)

    def _headlines(self) -> Iterable[float]:
        yield self.score(self.unaided)
        if self.is_taught:
            yield self.score(self.now)
            if self.size(undecided=True):
                yield from (self.score(each, undecided=True) for each in (self.unaided, self.now))

    def _result(self, name: str, lexicon: Lexicon, progress: Progress) -> _Result:
        inputs = self.inputs(), self.lessons(lexicon)
        return self.trial.remember(
            (self.title, name), inputs, lambda: self.analyse(lexicon, progress)
        )

    def _scores(self, rows: list[tuple[str, _Result, bool]]) -> Section:
        figures = [self.figures(result, undecided) for _, result, undecided in rows]
        note = f"{self.note} {self.flattery}" if self.is_taught else self.note
        return Section(
            self.title,
            SCORES,
            note,
            ["Analysis", *figures[0]],
            [
                [title, *(100.0 * share for share in each.values())]
                for (title, *_), each in zip(rows, figures, strict=True)
            ],
            lambda row: self.sides_of(*rows[row][1:]).cases(),
        )
