"""Is this a word?"""

from collections import Counter
from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, find_occurrences
from harrisgui.engine.segmentation.candidates import RANKINGS, rank
from harrisgui.engine.segmentation.word_questions import informative_questions
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.words.analysis import WORDS, WordAnalysis
from harrisgui.project.analyses.words.steps import judge_words
from harrisgui.project.review.draft import Shown
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import INFORMATIVE, Asking, Proposals, Queue
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.progress import Progress

JOIN = "join"  # the proposal of an item that the analysis takes for two words
_LARGE_LEXICON = 1000  # accepted words


class WordQueue(Queue[WordAnalysis, bool]):
    """The proposal is whether two words are to be joined."""

    analyser = WORDS
    orders: ClassVar = {"default": "", **INFORMATIVE} | {
        name: ranking.title for name, ranking in RANKINGS.items()
    }
    questions = (Question.WORD, Question.JOIN)
    entry_kinds: ClassVar = {
        "word": lambda draft, entry, status, _: draft.set_status(entry, status),
        JOIN: lambda draft, entry, status, _: draft.set_join(entry, status),
        "wanted": lambda draft, entry, status, _: draft.answer(
            entry, Question.WANTED, status == Status.ACCEPTED
        ),
    }

    def items(self, found: WordAnalysis, inputs: Inputs, order: str, progress: Progress) -> Items:
        """The candidates, and then the decided words that are not among them."""
        tokens, lexicon = found.tokens, inputs.lexicon
        decided = {e.form for e in lexicon.words() if e.word or e.joined or e.disputed}
        if order in INFORMATIVE:
            items = _informative(found, lexicon)
            disputed = (entry.form for entry in lexicon.words() if entry.disputed)
            decided -= {form for form in disputed if items.row_of(Item(form)) is not None}
        else:
            items = _candidates(found, inputs, order)
            types = ((form, tokens.type_of(form)) for form in decided)
            decided = {form for form, word in types if word is None or not tokens.is_word[word]}
        forms = sorted(decided)
        others = Items.of_forms(forms, lambda at: Item(forms[at], tokens.count(forms[at])))
        return items.followed_by(others)

    def status(self, lexicon: Lexicon, item: Item) -> str:
        return word_status(lexicon, item.form)

    def proposal(self, found: WordAnalysis, lexicon: Lexicon, item: Item) -> bool:
        return item.proposal == JOIN

    def occurrences(self, found: WordAnalysis, inputs: Inputs, item: Item) -> Occurrences:
        return find_occurrences(found.tokens, item.form)

    def step(
        self, project: Project, found: WordAnalysis, proposals: Proposals[bool], status: Status
    ) -> Step:
        method, words = project.settings.segmentation.method, []
        for item, is_join in proposals:
            # A proposal is kept if the answer leaves the text as it was cut.
            is_judged = status != Status.UNDECIDED and item.confidence is not None
            kept = (status == Status.ACCEPTED) != is_join if is_judged else None
            words.append((item.form, Shown(method, item.confidence, kept)))
        joins = {item.form for item, is_join in proposals if is_join}
        return judge_words(project, words, status, joins)

    def ask(self, found: WordAnalysis, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in _informative(found, inputs.lexicon):
            yield Asking(item.form, item.proposal or "word", item.frequency, item.form)

    def method(self, found: WordAnalysis, settings: Settings) -> object:
        orthography = found.tokens.units.orthography
        return orthography, found.segmenter.settings.method, settings.cut_off, settings.ranking


def word_status(lexicon: Lexicon, form: str) -> str:
    entry = lexicon.find(form)
    return entry.status if entry else Status.UNDECIDED


def _candidates(words: WordAnalysis, inputs: Inputs, ranking: str) -> Items:
    found, settings = words.candidates, inputs.settings
    order, _ = offered(words, inputs.lexicon, ranking)
    if settings.cut_off:
        order = order[np.isin(order, rank(found, settings.ranking)[0][: settings.cut_off])]
    of_type = np.full(len(words.tokens.forms), -1)
    of_type[found.types] = np.arange(len(found.types))

    def number_of(item: Item) -> int | None:
        word = words.tokens.type_of(item.form)
        return None if word is None or of_type[word] < 0 else int(of_type[word])

    def item_at(at: int) -> Item:
        return Item(found.forms[at], int(found.counts[at]), float(found.confidence[at]))

    return Items(order, item_at, number_of)


def _informative(words: WordAnalysis, lexicon: Lexicon) -> Items:
    """The undecided words and joins that would teach most."""
    found = informative_questions(words.segmentation)
    rows = [row for row, form in enumerate(found.forms) if _is_unanswered(lexicon.find(form))]
    if words.tokens.units.orthography.spacing == "unspaced" and _is_mostly_listed(lexicon):
        # A common pair that a dictionary lacks is seldom a word, so the new words come first.
        best = rank(words.candidates, "default")[0].tolist()
        places = {words.candidates.forms[at]: place for place, at in enumerate(best)}
        rows.sort(key=lambda row: places.get(found.forms[row], len(places)))

    def item_at(at: int) -> Item:
        figures = int(found.counts[at]), float(found.confidence[at])
        return Item(found.forms[at], *figures, JOIN * bool(found.is_join[at]))

    return Items.of_forms(found.forms, item_at).in_rows(rows)


def _is_unanswered(entry: Entry | None) -> bool:
    if not entry or entry.status == Status.DISPUTED:
        return True
    return not (entry.word or entry.joined or entry.status == Status.UNWANTED)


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
