"""The analysis into words, kept in step with a project's settings and decisions."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens, cut_tokens
from harrisgui.corpus.units import Units, find_units
from harrisgui.engine.segmentation.candidates import Candidates, find_candidates, rank
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.segmenter import (
    Segmentation,
    Segmenter,
    find_boundaries,
    fit_segmenter,
    segment,
)
from harrisgui.engine.segmentation.word_questions import informative_questions
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.review.draft import VERBS, Draft, Shown, named
from harrisgui.project.review.lines import decided_lines, word_starts
from harrisgui.project.review.queue import INFORMATIVE, Item
from harrisgui.project.store.disk_cache import recall, store
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress, silent, stage

JOIN = "join"
_LARGE_LEXICON = 1000  # accepted words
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

    def fits(self, corpus: Corpus, settings: Settings) -> bool:
        """Whether only decisions can have outdated this analysis."""
        units = self.segmenter.units
        same_units = units.corpus is corpus and units.orthography == settings.orthography
        return same_units and self.segmenter.settings == settings.segmentation


def analyse_words(
    corpus: Corpus,
    settings: Settings,
    lexicon: Lexicon,
    earlier: WordAnalysis | None = None,
    progress: Progress = silent,
) -> WordAnalysis:
    """Redo only what differs from `earlier`, and return that itself if nothing does."""
    guidance = guidance_of(corpus, settings, lexicon)
    if not (earlier and earlier.fits(corpus, settings)):
        earlier = recall_words(corpus, settings)
    if earlier:
        if guidance == earlier.segmentation.guidance:
            return earlier
        segmenter = earlier.segmenter
    else:
        segmenter = _fit(corpus, settings, stage(progress, 0, 0.8))
        progress = stage(progress, 0.8, 1)
    segmentation = segment(segmenter, guidance, progress)
    return WordAnalysis(segmentation, find_candidates(segmentation))


def find_tokens(
    corpus: Corpus, settings: Settings, lexicon: Lexicon, progress: Progress = silent
) -> Tokens:
    return cut_tokens(*find_cuts(corpus, settings, lexicon, progress))


def find_cuts(
    corpus: Corpus, settings: Settings, lexicon: Lexicon, progress: Progress = silent
) -> tuple[Units, Flags]:
    """Where the tokens begin. The statistics are not kept, which leaves their memory free."""
    guidance = guidance_of(corpus, settings, lexicon)
    if settings.orthography.words_are_given and guidance == Guidance():  # no entropy is needed
        units = find_units(corpus, settings.orthography, progress)
        return units, units.edges
    earlier = recall_words(corpus, settings)
    if earlier and guidance == earlier.segmentation.guidance:
        return earlier.tokens.units, earlier.segmentation.cuts
    segmenter = earlier.segmenter if earlier else _fit(corpus, settings, stage(progress, 0, 0.7))
    segmenter, boundaries = find_boundaries(segmenter, guidance, stage(progress, 0.7, 1))
    return segmenter.units, boundaries.cuts


def is_worth_caching(corpus: Corpus) -> bool:
    return len(corpus.text) >= _WORTH_CACHING


def recall_words(corpus: Corpus, settings: Settings) -> WordAnalysis | None:
    """The cached analysis. It fits the settings, but may not know the latest decisions."""
    if not is_worth_caching(corpus):
        return None
    words: WordAnalysis | None = recall(_cache_key(corpus, settings), [corpus])
    return words


def store_words(words: WordAnalysis) -> None:
    units = words.tokens.units
    if is_worth_caching(units.corpus):
        settings = Settings(units.orthography, words.segmenter.settings)
        store(_cache_key(units.corpus, settings), words, [units.corpus])


def _cache_key(corpus: Corpus, settings: Settings) -> object:
    return "words", corpus.digest, settings.orthography, settings.segmentation


def _fit(corpus: Corpus, settings: Settings, progress: Progress) -> Segmenter:
    units = find_units(corpus, settings.orthography, stage(progress, 0, 0.15))
    return fit_segmenter(units, settings.segmentation, stage(progress, 0.15, 1))


def guidance_of(corpus: Corpus, settings: Settings, lexicon: Lexicon) -> Guidance:
    """Only four questions bear on the segmentation: word, join, cut and line."""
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
    if settings.orthography.words_are_given:  # only a word that spans tokens can change them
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
    )


def decided_cuts(corpus: Corpus, lexicon: Lexicon) -> dict[int, bool]:
    return {
        corpus.offsets(subject.span())[0]: bool(answer.value)
        for subject, answer in lexicon.answered("span", Question.CUT)
        if not answer.disputed
    }


def informative_items(words: WordAnalysis, lexicon: Lexicon) -> Iterator[Item]:
    """The undecided words and joins that would teach most. A join's proposal is JOIN."""
    found = informative_questions(words.segmentation)
    figures = (found.is_join, found.counts, found.confidence)
    questions = list(zip(found.forms, *(each.tolist() for each in figures), strict=True))
    if words.tokens.units.orthography.spacing == "unspaced" and _is_mostly_listed(lexicon):
        # A common pair that a dictionary lacks is seldom a word, so the new words come first.
        best = rank(words.candidates, "default")[0].tolist()
        places = {words.candidates.forms[each]: place for place, each in enumerate(best)}
        questions.sort(key=lambda each: places.get(each[0], len(places)))
    for form, is_join, count, confidence in questions:
        entry = lexicon.find(form)
        if (
            not entry
            or entry.status == Status.DISPUTED
            or not (entry.word or entry.joined or entry.status == Status.UNWANTED)
        ):
            yield Item(form, count, confidence, JOIN * is_join)


def _is_mostly_listed(lexicon: Lexicon) -> bool:
    """Whether it holds a large word list. Review alone would have rejected many more."""
    verdicts = Counter(entry.word or entry.joined for entry in lexicon.words())
    return verdicts[Status.ACCEPTED] >= max(_LARGE_LEXICON, 3 * verdicts[Status.REJECTED])


def offered(words: WordAnalysis, lexicon: Lexicon, ranking: str) -> tuple[Ints, Floats]:
    """As `rank`; but beside a large lexicon, the default order has the new words first."""
    order, scores = rank(words.candidates, ranking)
    if ranking == "default" and _is_mostly_listed(lexicon):
        entries = map(lexicon.find, words.candidates.forms)
        known = np.array([bool(e and (e.word or e.joined)) for e in entries], dtype=bool)
        order = order[np.argsort(known[order], kind="stable")]
    return order, scores


def word_items(
    words: WordAnalysis, lexicon: Lexicon, settings: Settings, ranking: str
) -> list[Item]:
    """The candidates, best first, and then the decided words that are no longer among them."""
    tokens = words.tokens
    decided = sorted(
        {entry.form for entry in lexicon.words() if entry.word or entry.joined or entry.disputed}
    )
    if ranking in INFORMATIVE:
        items = list(informative_items(words, lexicon))
        asked = {item.form for item in items}
        return items + [Item(form, tokens.count(form)) for form in decided if form not in asked]
    found = words.candidates
    order, _ = offered(words, lexicon, ranking)
    if settings.cut_off:
        order = order[np.isin(order, rank(found, settings.ranking)[0][: settings.cut_off])]
    counts, confidence = found.counts[order].tolist(), found.confidence[order].tolist()
    items = list(map(Item, (found.forms[i] for i in order.tolist()), counts, confidence))
    for form in decided:
        word = tokens.type_of(form)
        if word is None or not tokens.is_word[word]:
            items.append(Item(form, tokens.count(form)))
    return items


def word_status(lexicon: Lexicon, form: str) -> str:
    entry = lexicon.find(form)
    return entry.status if entry else Status.UNDECIDED


def judge_words(
    project: Project, words: Sequence[tuple[str, Shown]], status: Status, joins: Container[str] = ()
) -> Step:
    draft = Draft(project)
    for form, shown in words:
        is_join = form in joins and status != Status.UNDECIDED
        (draft.set_join if is_join else draft.set_status)(draft.entry(form), status, shown)
    return draft.step(VERBS[status].format(named([form for form, _ in words])))


def toggle_cut(project: Project, segmentation: Segmentation, gap: int) -> Step:
    """Overrule the analysis at a gap, or hand the gap back to it."""
    units = segmentation.tokens.units
    offset = int(units.starts[gap])
    subject = Subject.of_span(project.corpus.span(offset, offset))
    where = named([f"{units.text(gap - 1, gap)}|{units.text(gap, gap + 1)}"])
    draft = Draft(project)
    if project.lexicon.value(subject, Question.CUT) is not None:
        draft.answer_about(subject, Question.CUT, None)
        return draft.step(f"leave {where} to the analysis")
    cut = not segmentation.cuts[gap]
    shown = Shown(segmentation.segmenter.settings.method, float(segmentation.probability[gap]))
    draft.answer_about(subject, Question.CUT, cut, shown)
    return draft.step(f"{'force' if cut else 'forbid'} the cut {where}")
