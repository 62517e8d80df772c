"""The induced classes against parts of speech."""

from collections.abc import Iterable, Mapping

from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.classes.analysis import INDUCED_CLASSES
from harrisgui.project.evaluation.items import Answers, ItemScorer, items_by_token
from harrisgui.project.evaluation.scorer import Trial
from harrisgui.project.evaluation.sections import COMMONEST, Findings, Section, grouped
from harrisgui.project.evaluation.sides import Cases
from harrisgui.runtime.progress import Progress


def class_scorer(trial: Trial, tags: Mapping[int, str], progress: Progress) -> "ClassScorer | None":
    """`tags` are by token. A word in several classes counts in its main one."""
    analysis = trial.inputs.result(INDUCED_CLASSES, progress)
    main = {
        analysis.word_of[fold(form)]: each.title
        for each in reversed(analysis.induced)
        for form in each.members
    }
    words = analysis.sequence.words.tolist()
    classes = {token: main[words[token]] for token in tags if words[token] in main}
    return ClassScorer(trial, classes, tags) if classes else None


class ClassScorer(ItemScorer):
    """A class is taken to say that its words have its commonest tag."""

    title, headline, measure = "Classes", "Purity", "Purity"
    metric, items, queue = "class_purity", "occurrences", "classes"
    note = ""

    def __init__(self, trial: Trial, classes: Mapping[int, str], tags: Mapping[int, str]) -> None:
        self._tokens, self._classes = list(classes), grouped(classes.values())
        forms, items = items_by_token(trial.tokens, self._tokens)
        super().__init__(trial, forms, [(tags[token],) for token in classes], items)

    def lessons(self, lexicon: Lexicon) -> object:
        return None

    def decided(self) -> Iterable[bool]:
        return [False] * len(self.forms)

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Answers:
        found = list(self.gold)
        for _, members in self._classes:
            main, _ = grouped(self.gold[each] for each in members)[0]
            for each in members:
                found[each] = main
        return found

    def measured(self, found: Answers, gold: Answers) -> dict[str, float]:
        return {"Purity": sum(map(self.is_right, found, gold)) / len(gold)}

    def describe(self, findings: Findings, progress: Progress) -> None:
        findings.metrics["class_purity"] = purity = self.score(self.now)
        sides, rows, errors = self.sides, [], []
        starts = self.trial.tokens.starts[self._tokens]
        for title, members in self._classes:
            wrong = [each for each in members if self.now[each] != self.gold[each]]
            errors.append(sides.error_of[sides.spans.starts.searchsorted(starts[wrong])].tolist())
            share = 100 * (1 - len(wrong) / len(members))
            (tag,) = self.now[members[0]]
            rows.append([title, len(members), tag, share, sides.commonest(errors[-1])])
        note = (
            f"Of the occurrences, {purity:.1%} have the part of speech that is commonest in their "
            "class; the cases are the rest. The classes are the induced ones, without your changes."
        )

        def cases(row: int) -> Cases:
            return sides.cases(errors[row])

        columns = ["Class", "Occurrences", "Main tag", "Purity, %", COMMONEST]
        findings.sections.append(Section(self.title, "Purity", note, columns, rows, cases))
