"""The approved analyses, typed or imported, as the lexicon now has their morphs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import UNKNOWN, Analysis, Extent, Morph, Word
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.shapes import is_close, shapes_of
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, own_words
from harrisgui.project.review.morph_entries import MorphEntries
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress


class Analysed(NamedTuple):
    form: str
    analysis: Analysis


@dataclass
class SenseUse:
    """Where approved analyses have a sense."""

    places: list[Extent] = field(default_factory=list)  # in the corpus
    morphs: dict[Morph, None] = field(default_factory=dict)  # as the analyses have it


class Approved:
    """What was glossed here stands above what a file says of the same occurrence."""

    def __init__(self, inputs: Inputs) -> None:
        aligned, own = inputs.result(ALIGNED_FILES), own_words(inputs.corpus, inputs.lexicon)
        self.entries = MorphEntries(inputs.lexicon)
        self._own = list(own)
        self.words: dict[Extent, Analysed] = {}
        self._known: dict[tuple[str, int], Analysed] = {}  # a file's words share their analyses
        for extent, word in paced((aligned.words | own).items()):
            if analysed := self._followed(word):
                self.words[extent] = analysed
        outside = (word for sentence in aligned.elsewhere for word in sentence.words)
        self.elsewhere = list(filter(None, map(self._followed, paced(outside))))
        self._known.clear()

    def _followed(self, word: Word) -> Analysed | None:
        if not word.analysis or word.is_guess:
            return None
        if (key := (word.form, id(word.analysis))) not in self._known:
            self._known[key] = Analysed(word.form, self.entries.followed(word.analysis))
        return self._known[key]

    @cached_property
    def by_form(self) -> dict[str, Analysed]:
        """Each folded form's commonest analysis; of those that were approved here, if any was."""
        own = filter(None, map(self.words.get, self._own))
        return _commonest([*self.words.values(), *self.elsewhere]) | _commonest(own)

    @cached_property
    def places(self) -> dict[Analysis, list[Extent]]:
        """Of each analysis. One that only sentences outside the corpus have has none."""
        found: dict[Analysis, list[Extent]] = {each.analysis: [] for each in self.elsewhere}
        for extent, word in paced(self.words.items()):
            found.setdefault(word.analysis, []).append(extent)
        return found

    @cached_property
    def uses(self) -> dict[str, dict[str | None, SenseUse]]:
        """By an entry's UUID and its sense's key, which is None if no sense has the gloss."""
        uses: dict[str, dict[str | None, SenseUse]] = defaultdict(lambda: defaultdict(SenseUse))
        for analysis, places in paced(self.places.items()):
            counted = set()
            for morph in analysis.morphs if analysis.is_glossed else ():
                if found := self.entries.find(morph):
                    use = uses[found[0].id][found[1].key if found[1] else None]
                    use.morphs[morph] = None
                    if id(use) not in counted:
                        counted.add(id(use))
                        use.places += places
        return {identifier: dict(own) for identifier, own in uses.items()}

    def use(self, entry: str, sense: str) -> SenseUse:
        return self.uses.get(entry, {}).get(sense) or SenseUse()

    def places_of(self, entry: str) -> list[Extent]:
        return sorted({at for use in self.uses.get(entry, {}).values() for at in use.places})


class ApprovalAnalyser(Analyser[Approved]):
    title = "Reading glosses"
    needs = (ALIGNED_FILES,)
    needs_words = False

    def lessons(self, inputs: Inputs) -> Lexicon:
        return inputs.lexicon

    def run(self, inputs: Inputs, lessons: object, earlier: object, progress: Progress) -> Approved:
        return Approved(inputs)


APPROVED = ApprovalAnalyser()


def approved_analyses(inputs: Inputs) -> dict[str, Analysed]:
    return inputs.result(APPROVED).by_form


def _commonest(words: Iterable[Analysed]) -> dict[str, Analysed]:
    ranked = reversed(Counter(words).most_common())
    return {fold(word.form): word for word, _ in ranked if word.analysis.morphs}


def glossed_morphs(inputs: Inputs) -> dict[str, list[str]]:
    """Each word's morphs as they are written in it."""
    return {
        form: [each for each in shapes_of(form, analysis.morphs) if each]
        for form, analysis in approved_analyses(inputs).values()
        if len(analysis.morphs) == 1 or is_close(form, analysis.morphs)
    }


class KnownGlosses:
    """What the approved analyses make of a word that is cut in some way."""

    def __init__(self, inputs: Inputs) -> None:
        self._entries = inputs.result(APPROVED).entries
        self._words: dict[tuple[str, ...], str] = {}
        self._pieces: dict[tuple[str, bool], Counter[str]] = defaultdict(Counter)
        for form, (_, analysis) in approved_analyses(inputs).items():
            shapes = shapes_of(form, analysis.morphs)
            self._words[tuple(filter(None, shapes))] = analysis.gloss_line
            for at, (shape, morph) in enumerate(zip(shapes, analysis.morphs, strict=True)):
                self._pieces[shape, not at][morph.label] += 1

    def of(self, pieces: Sequence[str]) -> str:
        """The word's own gloss, or else each piece's commonest; empty if none has one."""
        folded = tuple(map(fold, pieces))
        glosses = [self._of_piece(each, not at) for at, each in enumerate(folded)]
        return self._words.get(folded) or "-".join(e or UNKNOWN for e in glosses) * any(glosses)

    def _of_piece(self, piece: str, is_first: bool) -> str:
        if seen := self._pieces.get((piece, is_first)):
            return seen.most_common(1)[0][0]
        forms = (piece, f"{piece}-" if is_first else f"-{piece}")
        entries = (found[0] for form in forms if (found := self._entries.find(Morph(form))))
        glosses = (sense.gloss for entry in entries for sense in article_of(entry).senses)
        return next((Morph(piece, each).label for each in glosses if each), "")


class KnownGlossAnalyser(Analyser[KnownGlosses]):
    title = "Reading glosses"

    def lessons(self, inputs: Inputs) -> Lexicon:
        return inputs.lexicon

    def run(
        self, inputs: Inputs, lessons: Lexicon, earlier: KnownGlosses | None, progress: Progress
    ) -> KnownGlosses:
        return KnownGlosses(inputs)


KNOWN_GLOSSES = KnownGlossAnalyser()
