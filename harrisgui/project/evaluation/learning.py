"""How the scores rose with the user's decisions: the log is replayed at a few points."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.storage.past import past_of
from harrisgui.lexicon.storage.project_file import ProjectFile
from harrisgui.project.evaluation.scorer import Scorer
from harrisgui.project.evaluation.sections import Chart, Section, Series, Side
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.progress import Progress, stage

LEARNING = "Learning"
_POINTS = 8


def learning_sections(
    file: ProjectFile, scorers: Sequence[Scorer[Any]], progress: Progress
) -> list[Section]:
    """One for each analysis that some decision has taught."""
    taught = [each for each in scorers if each.is_taught]
    results: dict[Scorer[Any], dict[int, Any]] = {each: {0: each.unaided} for each in taught}
    wanted: dict[int, list[tuple[Scorer[Any], int]]] = defaultdict(list)  # by the steps done
    with past_of(file) as past:
        for scorer in taught:
            *earlier, (_, total) = _spread(past.decided(scorer.questions))
            # Decisions of other kinds have taught it, as an imported dictionary does the morphs.
            results[scorer][max(scorer.count_decided(scorer.trial.lexicon, total), 1)] = scorer.now
            for steps, count in earlier:
                wanted[steps].append((scorer, count))
        for done, steps in enumerate(sorted(wanted, reverse=True)):
            own = stage(progress, done / len(wanted), (done + 1) / len(wanted))
            own(0)
            lexicon = Lexicon(taught[0].trial.lexicon.key).updated(past.after(steps))
            for scorer, logged in wanted[steps]:
                if (count := scorer.count_decided(lexicon, logged)) not in results[scorer]:
                    results[scorer][count] = scorer.analyse(lexicon, own)
    return [_curve(scorer, dict(sorted(each.items()))) for scorer, each in results.items()]


def _spread(decided: Mapping[int, int]) -> list[tuple[int, int]]:
    """Steps and their counts, closer together at the start, where most is learnt."""
    latest = {count: steps for steps, count in decided.items() if count} or {0: 0}
    aims = (max(latest) * (at / _POINTS) ** 1.5 for at in range(1, _POINTS + 1))
    counts = {min(latest, key=lambda count: abs(count - aim)) for aim in aims}
    return [(latest[count], count) for count in sorted(counts)]


def _curve(scorer: Scorer[Any], results: Mapping[int, Any]) -> Section:
    found = list(results.values())
    series = [Series("The whole gold", [100.0 * scorer.score(each) for each in found], Side.FOUND)]
    if scorer.is_partly_decided:
        series.append(
            Series("Still undecided", [100.0 * scorer.score(each, True) for each in found])
        )
    return Section(
        "",
        LEARNING,
        f"Your earlier decisions, replayed on today's texts and settings. {scorer.flattery}",
        ["Items decided", *(each.name for each in series)],
        [list(row) for row in zip(results, *(each.values for each in series), strict=True)],
        lambda row: scorer.sides_of(found[row]).cases(),
        Chart("lines", "Items decided or imported", f"{scorer.measure}, %", series, list(results)),
        scorer.title,
    )


class LearningAnalyser(Analyser[list[Section]]):
    title = "Replaying your decisions"

    def __init__(self, file: ProjectFile, scorers: Sequence[Scorer[Any]]) -> None:
        self._file, self._scorers = file, scorers

    def lessons(self, inputs: Inputs) -> object:
        return self._scorers

    def run(
        self, inputs: Inputs, lessons: object, earlier: object, progress: Progress
    ) -> list[Section]:
        return learning_sections(self._file, self._scorers, progress)
