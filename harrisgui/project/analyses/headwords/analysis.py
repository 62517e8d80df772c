"""Headwords in a project: the forms that the analysis gathers, with the decisions laid over it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from harrisgui.corpus import dictionaries
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.headwords.answers import Given
from harrisgui.engine.headwords.grouping import Grouping, group_words, instructive_groups
from harrisgui.engine.headwords.survey import Survey, look_up, survey_of, with_dictionary
from harrisgui.engine.headwords.vocabulary import Vocabulary, vocabulary_of
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.headwords import headword_of, kept_apart_from
from harrisgui.project.review.draft import Draft, Shown, checked_form, named
from harrisgui.project.review.headwords import keep_apart, reopen_headword, set_headword
from harrisgui.project.review.queue import INFORMATIVE, Item
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.disk_cache import remembered
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime import batches
from harrisgui.runtime.parallel import side_by_side
from harrisgui.runtime.progress import Progress, silent, stage

KIND, METHOD = "headword", "alternations"
ORDERS = {**INFORMATIVE, "count": "Count", "forms": "Most forms first"}
BETWEEN_FORMS = ", "
_BATCH = 50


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
        types = ((tokens.type_of(form), name) for form, name in (own | {**given.headwords}).items())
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
        types = np.argsort(-tokens.counts, kind="stable")
        types = types[tokens.is_word[types]]
        pairs = zip(types.tolist(), groups[self.words.word_of_type[types]].tolist(), strict=True)
        found = {tokens.forms[each]: names[group] for each, group in pairs}
        for name, forms in self.dropped.items():  # the groups know nothing of capitals
            found |= {form: form for form in forms if found.get(form) == name}
        return found | {form: name for form, name in self.decided.items() if form in found}

    @cached_property
    def paradigms(self) -> dict[str, Paradigm]:
        """By headword."""
        counts, forms = self.words.tokens.word_counts(), defaultdict(list)
        for form, name in self.by_form.items():
            forms[name].append(form)
        return {
            name: Paradigm(name, some, sum(map(counts.__getitem__, some)))
            for name, some in forms.items()
        }

    def prepared(self) -> "Headwords":
        """With all computed that the window will ask for."""
        _ = self.paradigms, self.belonging
        return self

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

    @cached_property
    def belonging(self) -> dict[str, float]:
        """By form, how sure the analysis is of its headword."""
        by_word = zip(self.words.spellings, self.grouping.belonging.tolist(), strict=True)
        return {form: sure for forms, sure in by_word for form in forms}


def given_headwords(lexicon: Lexicon) -> Given:
    headwords, apart = {}, set[tuple[str, str]]()
    for entry in sorted((each for each in lexicon.words() if each.more), key=lambda e: e.id):
        if entry.status == Status.REJECTED:
            continue
        if entry.answer(Question.HEADWORD) and (headword := headword_of(entry, lexicon)):
            headwords[entry.form] = headword.form
        apart.update((entry.form, name) for name in kept_apart_from(entry))
    return Given(headwords, frozenset(apart))


def analyse_headwords(
    tokens: Tokens,
    settings: Settings,
    lexicon: Lexicon,
    earlier: Headwords | None = None,
    progress: Progress = silent,
) -> Headwords:
    """An `earlier` result only saves time."""
    given = given_headwords(lexicon)
    if earlier and earlier.words.tokens is tokens and earlier.language == settings.language:
        if earlier.grouping.given == given:
            return earlier
        survey = earlier.grouping.survey
    else:
        survey = _survey(tokens, settings.language, stage(progress, 0, 0.7))
        progress = stage(progress, 0.7, 1)
    return Headwords(group_words(survey, given, progress), settings.language)


def _survey(tokens: Tokens, language: str, progress: Progress) -> Survey:
    words = vocabulary_of(tokens)
    survey, lemmas = side_by_side(
        partial(survey_of, words, None), lambda _: _lemmas(words, language), progress
    )
    return with_dictionary(survey, lemmas)


def _lemmas(words: Vocabulary, language: str) -> list[str]:
    if not language or dictionaries.language_code(language) not in dictionaries.languages():
        return []
    # A dictionary takes seconds to open.
    digest = batches.digest(zip(words.keys, words.spellings, strict=True))
    return remembered(
        ("lemmas", language, digest), lambda: look_up(words, dictionaries.lemmas_by_form(language))
    )


def open_paradigms(found: Headwords, batch: int = _BATCH) -> list[Paradigm]:
    """Those with an undecided form, the ones that would teach most first."""
    grouping = found.grouping
    reviewed = np.bincount(grouping.groups, grouping.answers.named >= 0) > 0
    asked = instructive_groups(grouping, reviewed, batch).tolist() if len(reviewed) else []
    names = dict.fromkeys(grouping.names[group] for group in asked)
    first = filter(None, map(found.paradigms.get, names))
    rest = (each for name, each in found.paradigms.items() if name not in names)
    return list(filter(found.is_open, chain(first, rest)))


def headword_items(found: Headwords, order: str) -> list[Item]:
    paradigms = sorted(found.paradigms.values(), key=lambda each: -each.total)
    if order in INFORMATIVE:
        paradigms = open_paradigms(found) + [each for each in paradigms if not found.is_open(each)]
    elif order == "forms":
        paradigms.sort(key=lambda each: -len(each.forms))
    return [headword_item(found, each) for each in paradigms]


def headword_item(found: Headwords, paradigm: Paradigm) -> Item:
    name, forms, total = paradigm
    listed = forms
    if len(forms) == 1 and forms[0] not in found.decided:  # what is left of a rejected group
        listed = [*forms, *(each for each in found.dropped.get(name, ()) if each != forms[0])]
    sure = min(map(found.belonging.__getitem__, forms))
    return Item(name, total, sure, BETWEEN_FORMS.join(listed), KIND, paradigm.example)


def headword_status(lexicon: Lexicon, item: Item) -> str:
    entries = [lexicon.find(form) for form in item.proposal.split(BETWEEN_FORMS)]
    if any(each and each.disputes(Question.HEADWORD) for each in entries):
        return Status.DISPUTED
    is_apart = [bool(each and item.form in kept_apart_from(each)) for each in entries]
    rest = [each for each, apart in zip(entries, is_apart, strict=True) if not apart]
    if rest and all(e and (headword_of(e, lexicon) or e.status == Status.REJECTED) for e in rest):
        return Status.ACCEPTED
    return Status.REJECTED if any(is_apart) else Status.UNDECIDED


def changed_headwords(old: Headwords, new: Headwords) -> Changes:
    """The forms, other than the decided ones, that now have another headword."""
    if old.words is not new.words:
        return Changes(needs_form=True)
    decided = {*old.decided, *new.decided}
    decided.update(form for each in (old, new) for form, _ in each.grouping.given.apart)
    changed = [
        form
        for form, name in new.by_form.items()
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


class ChosenParadigm(NamedTuple):
    """A paradigm as the user wants it, and as it was proposed."""

    headword: str
    forms: Sequence[str]
    proposed: Paradigm
    confidence: float | None = None


def accept_paradigm(draft: Draft, paradigm: ChosenParadigm, counted: bool = True) -> None:
    """If `counted`, as an answer to what the analysis of headwords proposed."""
    name, forms, proposed, confidence = paradigm
    name, lexicon = checked_form(name), draft.lexicon
    is_kept = name == proposed.headword and {*forms} == {*proposed.forms}
    shown = Shown(METHOD, confidence, is_kept) if counted else Shown()
    for form in forms:
        entry = draft.entry(form)
        if entry.status != Status.REJECTED:  # a misprint is not made a word by its company
            set_headword(draft, entry, name, shown)
            shown = shown._replace(kept=None)  # a paradigm is one proposal
    kept = set(map(lexicon.key, forms))
    for form in proposed.forms:
        if lexicon.key(form) not in kept:
            entry = draft.entry(form)
            if name != proposed.headword and form != proposed.headword:
                reopen_headword(draft, proposed.headword, [form])
            keep_apart(draft, entry, name)


def judge_headwords(
    project: Project,
    paradigms: Sequence[ChosenParadigm],
    status: Status,
    dropped: Mapping[str, list[str]],
) -> Step:
    """To reject a group is to say that its forms do not belong together."""
    draft = Draft(project)
    for each in paradigms:
        name, forms = each.proposed.headword, each.proposed.forms
        if status == Status.ACCEPTED:
            accept_paradigm(draft, each)
        elif status == Status.UNDECIDED:
            reopen_headword(draft, name, dict.fromkeys([*forms, *dropped.get(name, ())]))
        elif len(forms) == 1:  # it is no form of the dictionary's word, or no headword itself
            keep_apart(draft, draft.entry(forms[0]), name, Shown(METHOD, each.confidence, False))
        else:
            shown, stays = Shown(METHOD, each.confidence, False), min(forms, key=len)
            stays = name if name in forms else stays
            reopen_headword(draft, name, [stays])
            for form in forms:
                if form != stays:
                    keep_apart(draft, draft.entry(form), name, shown)
                    shown = shown._replace(kept=None)
    verb = {Status.ACCEPTED: "gather the forms of", Status.REJECTED: "break up"}.get(
        status, "reopen"
    )
    return draft.step(f"{verb} {named([each.headword for each in paradigms], 'headwords')}")
