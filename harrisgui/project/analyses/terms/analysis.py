"""Terms in a project: the ranked words and phrases, with their forms gathered."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.search.index import TokenIndex
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.labelling import Labelling
from harrisgui.engine.terms.keyness import general_shares
from harrisgui.engine.terms.phrases import running_words
from harrisgui.engine.terms.ranking import Candidates, candidates_of, score
from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.analyses.function_words.analysis import LABELLING
from harrisgui.project.analyses.headwords.analysis import HEADWORDS, Headwords, Paradigm
from harrisgui.project.analyses.headwords.paradigm_rows import headword_first
from harrisgui.project.analyses.morphs.lessons import non_words
from harrisgui.project.analyses.terms.reference import ReferenceAnalyser, TermReference
from harrisgui.project.analyses.words.analysis import INDEX, TOKENS
from harrisgui.project.store.changes import Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime import limits
from harrisgui.runtime.arrays import Floats, Ints, locate, ranges
from harrisgui.runtime.groups import ByName, Groups
from harrisgui.runtime.progress import Progress

_AFTERWARDS = 100
_WATCHED = 200
_RARE_FORM = 0.1  # of a term's occurrences: too few for that form to be its headword


class Term(NamedTuple):
    paradigm: Paradigm
    score: float


@dataclass(frozen=True, eq=False)
class Terms:
    index: TokenIndex
    headwords: Headwords
    labelling: Labelling
    comparison: TermReference
    candidates: Candidates
    forms: list[str]  # for each candidate, as written
    judged: Mapping[int, bool]  # by the user
    scores: Floats
    non_words: Sequence[int] = ()  # the candidates that the user has rejected as words

    @property
    def tokens(self) -> Tokens:
        return self.headwords.words.tokens

    @cached_property
    def order(self) -> Ints:
        order = np.argsort(-self.scores, kind="stable")
        return order[~np.isin(order, self.non_words)]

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
    def groups(self) -> Groups:
        """The terms, the best first. Their rows are the candidates in `order`."""
        return Groups([self.names[number] for number in self.order.tolist()])

    @property
    def terms(self) -> Mapping[str, Term]:
        """By headword."""
        return ByName(self.groups, self.term)

    def term(self, number: int) -> Term:
        name, phrases = self.groups.names[number], self.candidates.phrases
        members = self.order[self.groups.rows(number)].tolist()
        paradigm = self.headwords.paradigms.get(name) or Paradigm(name, (), 0)
        longer = {
            self.forms[at]: int(phrases.counts[at]) for at in members if phrases.lengths[at] > 1
        }
        if longer := longer | self._added.get(name, {}):
            forms = [*paradigm.forms, *sorted(longer, key=lambda form: -longer[form])]
            paradigm = Paradigm(name, forms, paradigm.total + sum(longer.values()))
        return Term(paradigm, float(self.scores[members[0]]))

    @cached_property
    def _added(self) -> dict[str, dict[str, int]]:
        """By headword, the forms that the user has added though they are no candidates."""
        added: dict[str, dict[str, int]] = defaultdict(dict)
        for form, name in self.headwords.grouping.given.headwords.items():
            is_new = self.number(form) is None and form not in self.headwords.by_form
            if is_new and (count := self.count(form)):
                added[name][form] = count
        return dict(added)

    def scores_by_form(self) -> dict[str, float]:
        """A term's other forms come after all the terms, so that it is asked about once."""
        return {
            form: term.score - _AFTERWARDS * (place > 0)
            for term in self.terms.values()
            for place, form in enumerate(headword_first(term.paradigm))
        }

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The candidates, by the keys of their forms."""
        return _numbers(self.tokens, self.forms)

    def number(self, form: str) -> int | None:
        return self.numbers.get(term_key(self.tokens, form))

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

    def count(self, form: str) -> int:
        return self.tokens.count(form) or len(self.index.find(form))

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


class _Lessons(NamedTuple):
    judged: list[tuple[str, bool]]
    non_words: set[str]


class TermAnalyser(Analyser[Terms]):
    title = "Finding terms"
    questions = (Question.TERM,)

    def __init__(self, reference: str = "") -> None:
        """`reference` is from `count_reference`, and takes the place of the project's."""
        self._comparing = ReferenceAnalyser(reference)
        self.needs = (HEADWORDS, LABELLING, self._comparing)

    def lessons(self, inputs: Inputs) -> _Lessons:
        tokens = inputs.result(TOKENS)
        judged = sorted(
            (term_key(tokens, entry.form), is_term)
            for entry in inputs.lexicon.words()
            if (is_term := entry.answer(Question.TERM)) is not None
        )
        return _Lessons(judged, {term_key(tokens, form) for form in non_words(inputs.lexicon)})

    def run(
        self,
        inputs: Inputs,
        lessons: _Lessons,
        earlier: Terms | None,
        progress: Progress,
    ) -> Terms:
        headwords, labelling = inputs.result(HEADWORDS), inputs.result(LABELLING)
        comparison, stems = inputs.result(self._comparing), headwords.grouping.groups
        if (
            earlier
            and (earlier.labelling, earlier.comparison) == (labelling, comparison)
            and np.array_equal(earlier.candidates.stems, stems)
        ):
            found, forms = earlier.candidates, earlier.forms
        else:
            words, reference = headwords.words, comparison.reference
            general = general_shares(words, reference) if reference else None
            found = candidates_of(running_words(words, labelling, general), stems, general)
            progress(0.5)
            forms = written_forms(found)
        numbers = _numbers(labelling.tokens, forms) if any(lessons) else {}
        judged = {numbers[key]: is_term for key, is_term in lessons.judged if key in numbers}
        index, scores = inputs.result(INDEX), score(found, judged)
        gone = [numbers[key] for key in lessons.non_words if key in numbers]
        return Terms(index, headwords, labelling, comparison, found, forms, judged, scores, gone)

    def prepare(self, result: Terms) -> None:
        HEADWORDS.prepare(result.headwords)
        _ = result.index.phrases(), result.numbers, next(iter(result.terms.values()), None)

    def changes(self, old: Terms, new: Terms, near: int) -> Changes:
        return _changed_terms(old, new)


TERMS = TermAnalyser()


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


def term_key(tokens: Tokens, form: str) -> str:
    orthography = tokens.units.orthography
    key = orthography.folded(form)
    return key.replace(" ", "") if orthography.spacing == "unspaced" else key


def _numbers(tokens: Tokens, forms: list[str]) -> dict[str, int]:
    return {term_key(tokens, form): number for number, form in enumerate(forms)}


def _changed_terms(old: Terms, new: Terms) -> Changes:
    """The undecided terms that have come among the first 200, or have left them."""
    decided = {found.names[number] for found in (old, new) for number in found.judged}
    before, after = (
        {name: place for place, name in enumerate((n for n in found.terms if n not in decided), 1)}
        for found in (old, new)
    )
    moved = [
        name
        for name in {
            **dict.fromkeys(islice(after, _WATCHED)),
            **dict.fromkeys(islice(before, _WATCHED)),
        }
        if name in before
        and name in after
        and (before[name] > _WATCHED) != (after[name] > _WATCHED)
    ]
    listed = [Change(name, f"no. {before[name]:,}", f"no. {after[name]:,}") for name in moved]
    return Changes(len(listed), listed, "term", needs_form=True)
