"""The approved analyses, counted by word and by morph."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from harrisgui.corpus.interlinear.glossed import Analysis, Extent, Morph, trimmed
from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.glosses.approved import Approved
from harrisgui.project.analyses.senses.glosses import regloss_word
from harrisgui.project.review.draft import Draft
from harrisgui.runtime.batches import paced


@dataclass(eq=False)
class Reading:
    """A word in one of its analyses."""

    key: str
    form: str
    analysis: Analysis
    count: int = 0
    places: list[Extent] = field(default_factory=list)  # some may be outside the corpus

    @property
    def about(self) -> tuple[str, ...]:
        return self.key, *lines_of(self.analysis)

    def regloss(self, analysis: Analysis, draft: Draft) -> Step:
        return regloss_word(draft, self.form, analysis, self.analysis).step


def lines_of(analysis: Analysis) -> tuple[str, str]:
    return fold(analysis.morph_line), analysis.gloss_line


def shown(analysis: Analysis) -> str:
    return " ".join(analysis.lines).strip()


class Tally:
    def __init__(self, approved: Approved, folded: Callable[[str], str]) -> None:
        self.approved = approved
        self.words: dict[str, list[Reading]] = defaultdict(list)  # the commonest first
        self.morphs = Counter[Morph]()
        self.glosses: dict[str, Counter[str]] = defaultdict(Counter)  # by a morph's folded form
        self._holders: dict[Morph, list[Reading]] = defaultdict(list)
        key_of = cache(lambda form: folded(trimmed(form) or form))
        readings: dict[tuple[str, ...], Reading] = {}
        every = [*approved.words.items(), *((None, each) for each in approved.elsewhere)]
        for place, (form, analysis) in paced(every):
            if analysis.is_glossed:
                name = (key := key_of(form), *lines_of(analysis))
                if not (reading := readings.get(name)):
                    reading = readings[name] = Reading(key, form, analysis)
                reading.count += 1
                reading.places += [place] if place else []
        for reading in paced(sorted(readings.values(), key=lambda each: -each.count)):
            self.words[reading.key].append(reading)
            for morph in reading.analysis.morphs:
                if morph.gloss:
                    self.morphs[morph] += reading.count
                    self.glosses[fold(morph.form)][morph.label] += reading.count
                    self._holders[morph].append(reading)

    def places_of(self, morph: Morph) -> list[Extent]:
        return sorted({place for each in self._holders[morph] for place in each.places})
