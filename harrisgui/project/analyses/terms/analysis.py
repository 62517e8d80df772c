"""Terms in a project: the ranked words and phrases, with their forms gathered."""

import threading
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.search.phrases import find_phrase, index_phrases
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.labelling import Labelling
from harrisgui.engine.terms.keyness import general_shares
from harrisgui.engine.terms.phrases import running_words
from harrisgui.engine.terms.ranking import Candidates, candidates_of, score
from harrisgui.engine.weights import logistic
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.headwords import kept_apart_from
from harrisgui.project.analyses.function_words.analysis import labels_given, learn_labels
from harrisgui.project.analyses.headwords.analysis import (
    BETWEEN_FORMS,
    ChosenParadigm,
    Headwords,
    Paradigm,
    accept_paradigm,
    analyse_headwords,
)
from harrisgui.project.analyses.headwords.paradigm_rows import headword_first
from harrisgui.project.analyses.terms.reference import Comparison, comparison_for
from harrisgui.project.analyses.words.analysis import WordAnalysis
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.headwords import reopen_headword
from harrisgui.project.review.queue import Item
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime import limits
from harrisgui.runtime.arrays import Floats, Ints, locate, ranges
from harrisgui.runtime.parallel import side_by_side
from harrisgui.runtime.progress import Progress, silent, stage

KIND, METHOD = "term", "keyness"
ORDERS = {"default": "Best terms first", "phrases": "Phrases first", "count": "Count"}
_AFTERWARDS = 100
_RARE_FORM = 0.1  # of a term's occurrences: too few for that form to be its headword


class Term(NamedTuple):
    paradigm: Paradigm
    score: float


@dataclass(frozen=True, eq=False)
class Terms:
    headwords: Headwords
    labelling: Labelling
    comparison: Comparison
    candidates: Candidates
    forms: list[str]  # for each candidate, as written
    judged: Mapping[int, bool]  # by the user
    scores: Floats

    @property
    def tokens(self) -> Tokens:
        return self.headwords.words.tokens

    @property
    def order(self) -> Ints:
        return np.argsort(-self.scores, kind="stable")

    @cached_property
    def names(self) -> list[str]:
        """For each candidate, its headword."""
        found, words, given = self.candidates, self.headwords.words, self.headwords.grouping.given
        names = _cited_forms(found, self.forms, self.headwords)
        terms = found.phrases.gathered(found.stems).tolist()
        decided = {words.key(form): name for form, name in given.headwords.items()}
        apart = {(words.key(form), name) for form, name in given.apart}
        if not (decided or apart):
            return names
        keys = list(map(words.key, self.forms))
        chosen = {terms[at]: decided[key] for at, key in enumerate(keys) if key in decided}
        for at in np.flatnonzero(found.phrases.lengths > 1).tolist():
            name = decided.get(keys[at]) or chosen.get(terms[at], names[at])
            names[at] = self.forms[at] if (keys[at], name) in apart else name
        return names

    @cached_property
    def terms(self) -> dict[str, Term]:
        """By headword, the best first."""
        members = defaultdict(list)
        for each in self.order.tolist():
            members[self.names[each]].append(each)
        phrases, scores = self.candidates.phrases, self.scores.tolist()
        counts, is_phrase = phrases.counts.tolist(), (phrases.lengths > 1).tolist()
        added = defaultdict(list)  # by the user, though they are no candidates
        for form, name in self.headwords.grouping.given.headwords.items():
            if self.number(form) is None and form not in self.headwords.by_form:
                added[name].append(form)
        found = {}
        for name in list(members):
            some = members.pop(name)  # or all would be freed at once, and hold up the window
            paradigm = self.headwords.paradigms.get(name) or Paradigm(name, (), 0)
            longer = {self.forms[each]: counts[each] for each in some if is_phrase[each]}
            if longer or name in added:
                longer |= {form: n for form in added.get(name, ()) if (n := self.count(form))}
                forms = [*paradigm.forms, *sorted(longer, key=lambda form: -longer[form])]
                paradigm = Paradigm(name, forms, paradigm.total + sum(longer.values()))
            found[name] = Term(paradigm, scores[some[0]])
        return found

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The candidates, by the keys of their forms."""
        return _numbers(self.tokens, self.forms)

    def number(self, form: str) -> int | None:
        return self.numbers.get(_key(self.tokens, form))

    def prepared(self) -> "Terms":
        """With all computed that the window will ask for."""
        _ = self.terms, self.numbers, self.headwords.prepared()
        index_phrases(self.tokens)
        return self

    def paradigm_of(self, form: str) -> Paradigm | None:
        """Also of a word or phrase that is no candidate, if it occurs."""
        number, of_a_word = self.number(form), self.headwords.paradigm_of(form)
        name = self.headwords.grouping.given.headwords.get(form, form)
        if of_a_word or number is not None:
            name = of_a_word.headword if of_a_word else self.names[number or 0]
        if term := self.terms.get(name):
            return term.paradigm
        count = 0 if of_a_word else self.count(form)
        return Paradigm(name, [form], count) if count else of_a_word

    def is_untouched(self, paradigm: Paradigm) -> bool:
        return self.headwords.is_untouched(paradigm)

    def item_of(self, paradigm: Paradigm) -> Item:
        term = self.terms.get(paradigm.headword)
        return term_item(paradigm, float(logistic(np.array(term.score))) if term else None)

    def count(self, form: str) -> int:
        return self.tokens.count(form) or len(find_phrase(self.tokens, form))

    def form_between(self, start: int, end: int) -> str:
        """The whole words that a stretch of one line touches."""
        tokens = self.tokens
        touched = range(locate(tokens.ends, start + 1), locate(tokens.starts, end))
        words = [token for token in touched if tokens.is_word[tokens.types[token]]]
        text = tokens.corpus.text[tokens.starts[words[0]] : tokens.ends[words[-1]]] if words else ""
        return "" if "\n" in text or len(text) > limits.FORM_CHARACTERS else " ".join(text.split())

    def spaced(self, number: int) -> str:
        """A candidate with spaces between its words, though the script has none."""
        found = self.candidates
        if found.text.vocabulary.tokens.units.orthography.spacing != "unspaced":
            return self.forms[number]
        words = found.phrases.words[number, : found.phrases.lengths[number]].tolist()
        return " ".join(map(found.text.vocabulary.form, words))

    def spaced_name(self, number: int) -> str:
        name = self.names[number]
        is_word = self.candidates.phrases.lengths[number] == 1
        cited = None if is_word or " " in name else self.number(name)
        return name if cited is None else self.spaced(cited)


def analyse_terms(
    tokens: Tokens,
    settings: Settings,
    lexicon: Lexicon,
    reference: str = "",
    earlier: Terms | None = None,
    progress: Progress = silent,
) -> Terms:
    """`reference` is from `count_reference`. An `earlier` result only saves time."""
    if earlier and earlier.headwords.words.tokens is not tokens:
        earlier = None

    def background(progress: Progress) -> tuple[Labelling, Comparison]:
        method, labelling = settings.label_method, earlier.labelling if earlier else None
        given = labels_given(tokens, lexicon)
        if not labelling or (labelling.method, labelling.given) != (method, given):
            labelling = learn_labels(tokens, method, lexicon, progress, labelling)
        compared = earlier.comparison if earlier else None
        return labelling, comparison_for(tokens, settings, lexicon, reference, compared)

    gathered = earlier.headwords if earlier else None
    gather = partial(analyse_headwords, tokens, settings, lexicon, gathered)
    headwords, against = side_by_side(gather, background, stage(progress, 0, 0.8))
    labelling, comparison = against
    progress(0.8)
    words, stems = headwords.words, headwords.grouping.groups
    if (
        earlier
        and (earlier.labelling, earlier.comparison) == (labelling, comparison)
        and np.array_equal(earlier.candidates.stems, stems)
    ):
        found, forms = earlier.candidates, earlier.forms
    else:
        general = general_shares(words, comparison.reference) if comparison.reference else None
        found = candidates_of(running_words(words, labelling, general), stems, general)
        forms = written_forms(found)
    judged = _judged(tokens, forms, lexicon)
    return Terms(headwords, labelling, comparison, found, forms, judged, score(found, judged))


def listed_forms(found: Terms) -> list[int]:
    """The candidates, best first, but for those that the user has said are no terms."""
    return [each for each in found.order.tolist() if found.judged.get(each, True)]


def written_forms(found: Candidates) -> list[str]:
    words, lengths = found.text.vocabulary, found.phrases.lengths
    tokens, firsts = words.tokens, found.text.tokens[found.examples]
    every = ranges(firsts, firsts + lengths)
    is_apart = tokens.starts[every] > tokens.ends[every - 1]
    pieces = [
        " " * apart + tokens.forms[each]
        for each, apart in zip(tokens.types[every].tolist(), is_apart.tolist(), strict=True)
    ]
    rows = zip(
        found.phrases.words[:, 0].tolist(),
        lengths.tolist(),
        np.cumsum(lengths).tolist(),
        strict=True,
    )
    return [
        words.form(word) if length == 1 else "".join(pieces[stop - length : stop]).lstrip()
        for word, length, stop in rows
    ]


def _cited_forms(found: Candidates, forms: list[str], headwords: Headwords) -> list[str]:
    """A phrase is cited by the form whose words, above all its nouns, are headwords themselves."""
    words, phrases, names = headwords.words, found.phrases, headwords.grouping.names
    keys = [words.key(name) for name in names]
    pairs = zip(words.keys, found.stems.tolist(), strict=True)
    is_cited = np.array([key == keys[stem] for key, stem in pairs], dtype=bool)
    by_stem = np.bincount(found.stems, found.text.independence * words.counts)
    weight = is_cited * (by_stem / np.bincount(found.stems, words.counts))[found.stems]
    fitness, terms = np.append(weight, 0)[phrases.words].sum(axis=1), phrases.gathered(found.stems)
    is_rare = phrases.counts < _RARE_FORM * np.bincount(terms, phrases.counts)[terms]
    lengths = np.fromiter(map(len, forms), int, len(forms))
    order = np.lexsort((-phrases.counts, lengths, -fitness.round(6), is_rare, terms))
    best = order[np.searchsorted(terms[order], terms)].tolist()
    return [
        headwords.by_form[form] if length == 1 else forms[cited]
        for form, length, cited in zip(forms, phrases.lengths.tolist(), best, strict=True)
    ]


def _key(tokens: Tokens, form: str) -> str:
    orthography = tokens.units.orthography
    key = orthography.folded(form)
    return key.replace(" ", "") if orthography.spacing == "unspaced" else key


def _numbers(tokens: Tokens, forms: list[str]) -> dict[str, int]:
    return {_key(tokens, form): number for number, form in enumerate(forms)}


def _judged(tokens: Tokens, forms: list[str], lexicon: Lexicon) -> Mapping[int, bool]:
    answers = sorted(
        (_key(tokens, entry.form), is_term)
        for entry in lexicon.words()
        if (is_term := entry.answer(Question.TERM)) is not None
    )
    numbers = _numbers(tokens, forms) if answers else {}
    return {numbers[key]: is_term for key, is_term in answers if key in numbers}


def term_items(found: Terms, lexicon: Lexicon, order: str) -> list[Item]:
    """The candidates, and then the decided terms that are none."""
    terms = list(found.terms.values())
    if order == "count":
        terms.sort(key=lambda term: -term.paradigm.total)
    elif order == "phrases":
        terms.sort(key=lambda term: term.paradigm.headword in found.headwords.paradigms)
    sure = logistic(np.fromiter((term.score for term in terms), float, len(terms))).tolist()
    items = list(map(term_item, (term.paradigm for term in terms), sure))
    decided = sorted(
        each.form for each in lexicon.words() if each.answer(Question.TERM) is not None
    )
    others = {each.headword: each for each in filter(None, map(found.paradigm_of, decided))}
    return items + [term_item(each) for name, each in others.items() if name not in found.terms]


def term_item(paradigm: Paradigm, confidence: float | None = None) -> Item:
    name, forms, total = paradigm
    return Item(name, total, confidence, BETWEEN_FORMS.join(forms), KIND, paradigm.example)


class TermScores:
    """For another queue to be ordered by. Each answer saves time for the next."""

    def __init__(self) -> None:
        self._last: Terms | None = None
        self._turn = threading.Lock()  # a second worker waits for the first one's result

    def of(
        self, words: WordAnalysis | None, settings: Settings, lexicon: Lexicon
    ) -> dict[str, float]:
        """By form. A term's other forms come after the terms, so that it is asked about once."""
        if words is None:
            return {}
        with self._turn:
            self._last = found = analyse_terms(words.tokens, settings, lexicon, "", self._last)
        return {
            form: term.score - _AFTERWARDS * (place > 0)
            for term in found.terms.values()
            for place, form in enumerate(headword_first(term.paradigm))
        }


def term_status(lexicon: Lexicon, item: Item) -> str:
    """A form that joins a term later does not reopen it."""
    found = filter(None, map(lexicon.find, item.proposal.split(BETWEEN_FORMS)))
    entries = [entry for entry in found if item.form not in kept_apart_from(entry)]
    if any(entry.disputes(Question.TERM) for entry in entries):
        return Status.DISPUTED
    answers = [entry.answer(Question.TERM) for entry in entries]
    if True in answers:
        return Status.ACCEPTED
    return Status.REJECTED if False in answers else Status.UNDECIDED


def judge_terms(project: Project, terms: Sequence[ChosenParadigm], status: Status) -> Step:
    """To accept a term is to accept its forms too. To reject it says nothing of them."""
    draft = Draft(project)
    for each in terms:
        name, proposed = each.headword, each.proposed
        if status == Status.ACCEPTED:
            accept_paradigm(draft, each, counted=False)
        elif term_status(draft.lexicon, term_item(proposed)) == Status.ACCEPTED:
            reopen_headword(draft, proposed.headword, proposed.forms)
        is_term = None if status == Status.UNDECIDED else status == Status.ACCEPTED
        shown = Shown(METHOD, each.confidence, is_term)
        for form in dict.fromkeys([name, *proposed.forms, *each.forms, proposed.headword]):
            entry, is_its = draft.entry(form), form == name or form in each.forms
            value = is_term if is_its else None
            if value != draft.value(entry, Question.TERM) or entry.disputes(Question.TERM):
                draft.answer(entry, Question.TERM, value, shown)
                shown = shown._replace(kept=None)
    what = named([each.headword for each in terms], "terms")
    verb = {Status.ACCEPTED: "take {} as a term", Status.REJECTED: "leave {} out of the terms"}
    return draft.step(verb.get(status, "reopen {}").format(what))
