"""The analysis into words, kept in step with a project's settings and decisions."""

from dataclasses import dataclass, replace

from harrisgui.corpus.search.index import TokenIndex
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens, cut_tokens
from harrisgui.corpus.units import Units, find_units
from harrisgui.corpus.writing.variants import Preferred
from harrisgui.engine.segmentation.candidates import Candidates, find_candidates
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.segmenter import (
    Segmentation,
    Segmenter,
    find_boundaries,
    fit_segmenter,
    segment,
)
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.lines import word_changes
from harrisgui.project.review.gap_rules import kept_rules
from harrisgui.project.review.lines import decided_lines, word_starts
from harrisgui.project.review.spellings import decided_pairs, preferred_spellings, variant_groups
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Flags
from harrisgui.runtime.progress import Progress, silent, stage

_WORTH_CACHING = 200_000  # characters; a smaller text is analysed as quickly as it is read back


@dataclass(frozen=True)
class WordAnalysis:
    segmentation: Segmentation
    candidates: Candidates

    @property
    def tokens(self) -> Tokens:
        return self.segmentation.tokens

    @property
    def segmenter(self) -> Segmenter:
        return self.segmentation.segmenter


class WordAnalyser(Analyser[WordAnalysis]):
    title = "Finding words"
    setting_names = ("orthography", "segmentation")
    questions = (Question.WORD, Question.JOIN, Question.CUT, Question.LINE, Question.RULE)
    is_large = True

    def lessons(self, inputs: Inputs) -> tuple[Guidance, Preferred]:
        return AS_WRITTEN.lessons(inputs), TOKENS.lessons(inputs)

    def run(
        self,
        inputs: Inputs,
        lessons: tuple[Guidance, Preferred],
        earlier: WordAnalysis | None,
        progress: Progress,
    ) -> WordAnalysis:
        guidance, preferred = lessons
        if earlier:
            return _respelt(relearnt(earlier, guidance, progress), preferred)
        segmenter = _fit(inputs.corpus, inputs.settings, stage(progress, 0, 0.8))
        return _respelt(_words(segmenter, guidance, stage(progress, 0.8, 1)), preferred)

    def disk_key(self, inputs: Inputs) -> object:
        return inputs.corpus.digest if len(inputs.corpus.text) >= _WORTH_CACHING else None

    def prepare(self, result: WordAnalysis) -> None:
        result.tokens.prepare()

    def changes(self, old: WordAnalysis, new: WordAnalysis, near: int) -> Changes:
        return word_changes(old.segmentation, new.segmentation)


class WrittenAnalyser(Analyser[Tokens]):
    """The words alone, for a command that shows no curves. Each spelling is a type."""

    title, setting_names = WordAnalyser.title, WordAnalyser.setting_names

    def lessons(self, inputs: Inputs) -> Guidance:
        return guidance_of(inputs.corpus, inputs.settings, inputs.lexicon)

    def run(
        self, inputs: Inputs, lessons: Guidance, earlier: Tokens | None, progress: Progress
    ) -> Tokens:
        return cut_tokens(*find_cuts(inputs, progress))


AS_WRITTEN = WrittenAnalyser()


class TokenAnalyser(Analyser[Tokens]):
    """The words that the analyses count: the spellings of one word are one type."""

    title, setting_names = WordAnalyser.title, WordAnalyser.setting_names
    needs = (AS_WRITTEN,)

    def lessons(self, inputs: Inputs) -> Preferred:
        return preferred_spellings(inputs.lexicon, inputs.settings.orthography)

    def run(
        self, inputs: Inputs, lessons: Preferred, earlier: Tokens | None, progress: Progress
    ) -> Tokens:
        return inputs.result(AS_WRITTEN).respelt(lessons)


class IndexAnalyser(Analyser[TokenIndex]):
    title = "Indexing the words"

    def __init__(self) -> None:
        self.needs = (TOKENS,)

    def run(
        self, inputs: Inputs, lessons: None, earlier: TokenIndex | None, progress: Progress
    ) -> TokenIndex:
        return TokenIndex(inputs.result(TOKENS))


WORDS, TOKENS = WordAnalyser(), TokenAnalyser()
INDEX = IndexAnalyser()


def is_in_corpus(inputs: Inputs, form: str) -> bool:
    """As a word of its own."""
    return inputs.result(TOKENS).type_of(form) is not None


def on_words(inputs: Inputs, words: WordAnalysis) -> Inputs:
    """The other analyses then run on these words, whatever has been decided since."""
    tokens = words.tokens
    return replace(inputs, given={WORDS: words, TOKENS: tokens, AS_WRITTEN: tokens.as_written})


def relearnt(words: WordAnalysis, guidance: Guidance, progress: Progress = silent) -> WordAnalysis:
    is_known = guidance == words.segmentation.guidance
    return words if is_known else _words(words.segmenter, guidance, progress)


def _respelt(words: WordAnalysis, preferred: Preferred) -> WordAnalysis:
    if (tokens := words.tokens.respelt(preferred)) is words.tokens:
        return words
    segmentation = replace(words.segmentation, tokens=tokens)
    return WordAnalysis(segmentation, find_candidates(segmentation))


def _words(segmenter: Segmenter, guidance: Guidance, progress: Progress) -> WordAnalysis:
    segmentation = segment(segmenter, guidance, progress)
    return WordAnalysis(segmentation, find_candidates(segmentation))


def find_cuts(inputs: Inputs, progress: Progress = silent) -> tuple[Units, Flags]:
    """Where the tokens begin. The statistics are not kept, which leaves their memory free."""
    corpus, settings, guidance = inputs.corpus, inputs.settings, AS_WRITTEN.lessons(inputs)
    if settings.orthography.words_are_given and guidance == Guidance():  # no entropy is needed
        units = find_units(corpus, settings.orthography, progress)
        return units, units.edges
    earlier = inputs.earlier(WORDS)
    if earlier and guidance == earlier.segmentation.guidance:
        return earlier.tokens.units, earlier.segmentation.cuts
    segmenter = earlier.segmenter if earlier else _fit(corpus, settings, stage(progress, 0, 0.7))
    segmenter, boundaries = find_boundaries(segmenter, guidance, stage(progress, 0.7, 1))
    return segmenter.units, boundaries.cuts


def _fit(corpus: Corpus, settings: Settings, progress: Progress) -> Segmenter:
    units = find_units(corpus, settings.orthography, stage(progress, 0, 0.15))
    return fit_segmenter(units, settings.segmentation, stage(progress, 0.15, 1))


def guidance_of(corpus: Corpus, settings: Settings, lexicon: Lexicon) -> Guidance:
    """Five questions bear on the segmentation: word, join, cut, line and rule. An accepted word
    is one in its other spellings too, unless they are rejected."""
    key = settings.orthography.key
    accepted, joined, rejected = set(), set(), set()
    for entry in lexicon.words():
        if entry.word == Status.ACCEPTED:
            accepted.add(key(entry.form))
            if entry.joined == Status.ACCEPTED:
                joined.add(key(entry.form))
        elif Status.REJECTED in (entry.word, entry.joined):
            rejected.add(key(entry.form))
    rejected -= accepted  # one accepted homograph makes the form a word
    groups = variant_groups(decided := decided_pairs(lexicon), settings.orthography)
    for pair in decided:
        variant = key(pair.variant)
        if variant not in rejected and (word := key(groups.name(pair.variant))) in accepted:
            accepted.add(variant)
            joined.update([variant] * (word in joined))
    rules = frozenset(rule for _, rule, _ in kept_rules(lexicon))
    # Only a word that spans tokens can change given words, or one that a rule must yield to.
    if settings.orthography.words_are_given and not rules:
        accepted, joined, rejected = {each for each in accepted if not each.isalpha()}, set(), set()
    cuts = decided_cuts(corpus, lexicon)
    approved: list[int] = []
    starts: list[int] = []
    for line, words in decided_lines(corpus, lexicon).items():
        if words and not (approved and line.start < approved[-1]):  # parts of one may overlap
            approved += line
            starts += word_starts(corpus.text, line, words)
    return Guidance(
        frozenset(accepted),
        frozenset(joined),
        frozenset(rejected),
        forced=frozenset(offset for offset, cut in cuts.items() if cut),
        forbidden=frozenset(offset for offset, cut in cuts.items() if not cut),
        approved=tuple(approved),
        word_starts=frozenset(starts),
        rules=rules,
    )


def decided_cuts(corpus: Corpus, lexicon: Lexicon) -> dict[int, bool]:
    return {
        offsets[0]: bool(answer.value)
        for offsets, answer in lexicon.placed(corpus, Question.CUT)
        if not answer.disputed
    }
