"""What the approved glosses teach the morph analysis."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from harrisgui.corpus.interlinear.glossed import UNKNOWN, Analysis, Morph, Word
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.shapes import is_close, shapes_of
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.glossed_files import read_word
from harrisgui.project.analyses.glosses.aligned_files import GLOSSED_FILES
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.progress import Progress


def approved_analyses(inputs: Inputs) -> dict[str, tuple[str, Analysis]]:
    """By its folded form: each word as it is written, with its commonest analysis."""
    files = inputs.result(GLOSSED_FILES)
    imported = (word for kept in files if kept.imported for word in kept.file.analysed)
    answers = inputs.lexicon.placed(inputs.corpus, Question.ANALYSIS)
    return _commonest(imported) | _commonest(read_word(answer.value) for _, answer in answers)


def _commonest(words: Iterable[Word]) -> dict[str, tuple[str, Analysis]]:
    return {
        fold(form): (form, analysis)
        for (form, analysis, is_guess, _), _ in reversed(Counter(words).most_common())
        if analysis and analysis.morphs and not is_guess
    }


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
        self._lexicon = inputs.lexicon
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
        wrong = "suffix" if is_first else "prefix"
        entries = (each for each in self._lexicon.spelt(piece) if each.morph_type != wrong)
        return next((Morph(piece, each.gloss).label for each in entries if each.gloss), "")


class KnownGlossAnalyser(Analyser[KnownGlosses]):
    title = "Reading glosses"

    def lessons(self, inputs: Inputs) -> Lexicon:
        return inputs.lexicon

    def run(
        self, inputs: Inputs, lessons: Lexicon, earlier: KnownGlosses | None, progress: Progress
    ) -> KnownGlosses:
        return KnownGlosses(inputs)


KNOWN_GLOSSES = KnownGlossAnalyser()
