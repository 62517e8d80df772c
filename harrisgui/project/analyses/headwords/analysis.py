"""Headwords in a project: the forms that the analysis gathers, with the decisions laid over it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from harrisgui.corpus import dictionaries
from harrisgui.engine.headwords.answers import Given
from harrisgui.engine.headwords.grouping import Grouping, group_words
from harrisgui.engine.headwords.meanings import with_meanings
from harrisgui.engine.headwords.survey import Survey, look_up, survey_of, with_dictionary
from harrisgui.engine.headwords.vocabulary import Vocabulary, vocabulary_of
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.headwords import headword_of, kept_apart_from
from harrisgui.project.analyses.headwords.stems import decided_stems
from harrisgui.project.analyses.translations.analysis import UNAIDED_SUGGESTIONS
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime import batches
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.batches import paced
from harrisgui.runtime.groups import ByName, Groups
from harrisgui.runtime.parallel import side_by_side
from harrisgui.runtime.progress import Progress


class Paradigm(NamedTuple):
    headword: str
    forms: Sequence[str]  # as the corpus spells them, the commonest first
    total: int  # of their occurrences

    @property
    def example(self) -> str:
        """A form by which it can be found again."""
        return self.headword if self.headword in self.forms else self.forms[0]


@dataclass(frozen=True, eq=False)
class Headwords:
    grouping: Grouping
    language: str

    @property
    def words(self) -> Vocabulary:
        return self.grouping.survey.words

    @cached_property
    def decided(self) -> dict[str, str]:
        """By form of the corpus. A headword that occurs is its own, unless the user says not."""
        tokens, given = self.words.tokens, self.grouping.given
        own = {name: name for name in given.headwords.values() if (name, name) not in given.apart}
        named = sorted((own | {**given.headwords}).items(), key=lambda e: tokens.is_preferred(e[0]))
        types = ((tokens.type_of(form), name) for form, name in named)
        return {tokens.forms[each]: name for each, name in types if each is not None}

    @cached_property
    def dropped(self) -> dict[str, list[str]]:
        """By headword, the forms of the corpus that are said not to be its own."""
        tokens, found = self.words.tokens, defaultdict(list)
        for form, name in sorted(self.grouping.given.apart):
            if (each := tokens.type_of(form)) is not None:
                found[name].append(tokens.forms[each])
        return dict(found)

    @cached_property
    def by_form(self) -> dict[str, str]:
        """The headword of each word of the corpus, the commonest word first."""
        tokens, names, groups = self.words.tokens, self.grouping.names, self.grouping.groups
        types = self._types
        pairs = zip(types.tolist(), groups[self.words.word_of_type[types]].tolist(), strict=True)
        found = {tokens.forms[word]: names[group] for word, group in paced(pairs)}
        for name, forms in self.dropped.items():  # the groups know nothing of capitals
            found |= {form: form for form in forms if found.get(form) == name}
        return found | {form: name for form, name in self.decided.items() if form in found}

    @cached_property
    def groups(self) -> Groups:
        """The paradigms. Their rows are the words of `by_form`."""
        return Groups(list(self.by_form.values()))

    @cached_property
    def totals(self) -> Ints:
        """For each paradigm, its occurrences."""
        counts = self.words.tokens.counts[self._types]
        return np.bincount(self.groups.of_row, counts, len(self.groups)).astype(np.int64)

    @property
    def paradigms(self) -> Mapping[str, Paradigm]:
        """By headword."""
        return ByName(self.groups, self.paradigm)

    def paradigm(self, number: int) -> Paradigm:
        types, spelt = self._types[self.groups.rows(number)].tolist(), self.words.tokens.forms
        forms = [spelt[word] for word in types]
        return Paradigm(self.groups.names[number], forms, int(self.totals[number]))

    @cached_property
    def _types(self) -> Ints:
        """The words of the corpus, the commonest first."""
        tokens = self.words.tokens
        types = np.argsort(-tokens.counts, kind="stable")
        return types[tokens.is_word[types]]

    def paradigm_of(self, form: str) -> Paradigm | None:
        tokens = self.words.tokens
        each = tokens.type_of(form)
        name = None if each is None else self.by_form.get(tokens.forms[each])
        return self.paradigms.get(name or form)

    def form_to_ask(self, paradigm: Paradigm) -> str:
        """Of its undecided forms, the headword itself, or else the commonest."""
        forms = [form for form in paradigm.forms if form not in self.decided]
        return paradigm.headword if paradigm.headword in forms else forms[0]

    def is_untouched(self, paradigm: Paradigm) -> bool:
        answered = self.grouping.given.headwords
        return paradigm.headword not in self.dropped and not any(
            form in answered for form in paradigm.forms
        )

    def is_open(self, paradigm: Paradigm) -> bool:
        refused = self.dropped.get(paradigm.headword, ())
        return any(form not in self.decided and form not in refused for form in paradigm.forms)

    def belonging(self, form: str) -> float:
        """How sure the analysis is of the headword of a word of the corpus."""
        return float(self.grouping.belonging[self.words.number(form)])


def given_headwords(lexicon: Lexicon) -> Given:
    headwords, apart = {}, set[tuple[str, str]]()
    for entry in sorted((each for each in lexicon.words() if each.more), key=lambda e: e.id):
        if entry.status == Status.REJECTED:
            continue
        if entry.answer(Question.HEADWORD) and (headword := headword_of(entry, lexicon)):
            headwords[entry.form] = headword.form
        apart.update((entry.form, name) for name in kept_apart_from(entry))
    return Given(headwords, frozenset(apart))


class _LemmaAnalyser(Analyser[list[str]]):
    """What the language's dictionary says of each word. It takes seconds to open."""

    title = "Reading the dictionary"
    setting_names = ("language",)

    def __init__(self, words: Vocabulary) -> None:
        self._words = words

    def lessons(self, inputs: Inputs) -> Vocabulary:
        return self._words

    def disk_key(self, inputs: Inputs) -> object:
        return batches.digest(zip(self._words.keys, self._words.spellings, strict=True))

    def run(
        self, inputs: Inputs, lessons: Vocabulary, earlier: list[str] | None, progress: Progress
    ) -> list[str]:
        return earlier or look_up(lessons, dictionaries.lemmas_by_form(inputs.settings.language))


class SurveyAnalyser(Analyser[Survey]):
    title = "Gathering forms"
    setting_names = ("language",)
    needs = (TOKENS, UNAIDED_SUGGESTIONS)

    def run(self, inputs: Inputs, lessons: None, earlier: object, progress: Progress) -> Survey:
        words, language = vocabulary_of(inputs.result(TOKENS)), inputs.settings.language
        is_known = language and dictionaries.language_code(language) in dictionaries.languages()
        survey, lemmas = side_by_side(
            partial(survey_of, words, None),
            lambda beside: inputs.result(_LemmaAnalyser(words), beside) if is_known else [],
            progress,
        )
        if suggestions := inputs.result(UNAIDED_SUGGESTIONS):
            survey = with_meanings(survey, [suggestions.of_word(e) for e in paced(words.keys)])
        return with_dictionary(survey, lemmas)


SURVEY = SurveyAnalyser()


class HeadwordAnalyser(Analyser[Headwords]):
    title = SurveyAnalyser.title
    questions = (Question.HEADWORD, Question.APART)
    needs = (SURVEY,)

    def lessons(self, inputs: Inputs) -> Given:
        return replace(given_headwords(inputs.lexicon), stems=decided_stems(inputs))

    def run(self, inputs: Inputs, lessons: Given, earlier: object, progress: Progress) -> Headwords:
        grouping = group_words(inputs.result(SURVEY), lessons, progress)
        return Headwords(grouping, inputs.settings.language)

    def prepare(self, result: Headwords) -> None:
        _ = result.totals, result.words.number("")

    def changes(self, old: Headwords, new: Headwords, near: int) -> Changes:
        return changed_headwords(old, new)


HEADWORDS = HeadwordAnalyser()


def changed_headwords(old: Headwords, new: Headwords) -> Changes:
    """The forms, other than the decided ones, that now have another headword."""
    if old.words is not new.words:
        return Changes(needs_form=True)
    decided = {*old.decided, *new.decided}
    decided.update(form for each in (old, new) for form, _ in each.grouping.given.apart)
    changed = [
        form
        for form, name in paced(new.by_form.items())
        if name != old.by_form[form] and form not in decided
    ]
    tokens = new.words.tokens
    offsets = np.zeros(len(tokens.forms), dtype=np.int64)
    offsets[tokens.types] = tokens.starts
    listed = [
        Change(form, old.by_form[form], new.by_form[form], int(offsets[tokens.type_of(form)]))
        for form in changed[:MOST_LISTED]
    ]
    return Changes(len(changed), listed, needs_form=True)
