"""Word classes in a project. An induced class becomes the user's own when it is named or edited,
and from then on no analysis touches it."""

import uuid
from collections import defaultdict
from dataclasses import dataclass

from harrisgui.corpus.sequence import WordSequence
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.word_classes.classes import find_classes
from harrisgui.lexicon.model.decisions import Question, Status, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress

_INDUCED = uuid.UUID("5f0c1d0e-7c55-4a3e-9d53-6861727269f3")
_IN_A_TITLE = 4


@dataclass(frozen=True)
class WordClass:
    id: str
    members: tuple[str, ...]  # the most frequent first
    name: str = ""

    @property
    def subject(self) -> Subject:
        return Subject("class", self.id)

    @property
    def title(self) -> str:
        return self.name or " ".join(self.members[:_IN_A_TITLE]) + " …" * (
            len(self.members) > _IN_A_TITLE
        )


@dataclass(frozen=True, eq=False)
class ClassAnalysis:
    tokens: Tokens
    sequence: WordSequence
    word_of: dict[str, int]  # by lower-case form
    induced: list[WordClass]
    notice: str | None

    def count(self, form: str) -> int:
        word = self.word_of.get(fold(self.tokens.spelling_of(form)))
        return 0 if word is None else int(self.sequence.counts[word])


def _induce(tokens: Tokens, settings: Settings, progress: Progress) -> ClassAnalysis:
    sequence = tokens.sequence
    found = find_classes(sequence, settings.class_method, settings.class_count, progress)
    spelling = dict.fromkeys(range(len(sequence.forms)), "")
    for each in tokens.counts.argsort(kind="stable").tolist():  # the commonest is written last
        spelling[int(sequence.word_of_type[each])] = tokens.forms[each]
    induced = []
    for words in found.classes:
        members = tuple(spelling[word] for word in words)
        induced.append(WordClass(str(uuid.uuid5(_INDUCED, "\n".join(sorted(members)))), members))
    word_of = dict(zip(map(fold, tokens.forms), sequence.word_of_type.tolist(), strict=True))
    return ClassAnalysis(tokens, sequence, word_of, induced, found.notice)


def all_classes(analysis: ClassAnalysis, lexicon: Lexicon) -> list[WordClass]:
    """The user's own first."""
    members = defaultdict(list)
    for entry in lexicon.entries.values():
        for identifier in entry.parsed("classes") or ():
            members[identifier].append(entry.form)
    own = [
        WordClass(
            subject.key,
            tuple(sorted(members[subject.key], key=lambda form: (-analysis.count(form), form))),
            name.value,
        )
        for subject, name in lexicon.answered("class", Question.NAME)
    ]
    taken = {each.id for each in own} | lexicon.aliases.keys()
    return sorted(own, key=lambda each: each.name) + [
        each for each in analysis.induced if each.id not in taken
    ]


def class_status(lexicon: Lexicon, identifier: str) -> str:
    subject = Subject("class", identifier)
    if lexicon.value(subject, Question.NAME):
        return Status.ACCEPTED
    return Status.REJECTED if lexicon.value(subject, Question.CLASS) else Status.UNDECIDED


class InductionAnalyser(Analyser[ClassAnalysis]):
    title = "Finding classes"
    setting_names = ("class_method", "class_count")
    needs = (TOKENS,)

    def run(
        self, inputs: Inputs, lessons: None, earlier: object, progress: Progress
    ) -> ClassAnalysis:
        return _induce(inputs.result(TOKENS), inputs.settings, progress)


INDUCED_CLASSES = InductionAnalyser()


@dataclass(frozen=True, eq=False)
class Classes:
    analysis: ClassAnalysis
    by_id: dict[str, WordClass]  # the user's own first


class ClassAnalyser(Analyser[Classes]):
    title = InductionAnalyser.title
    needs = (INDUCED_CLASSES,)

    def lessons(self, inputs: Inputs) -> list[WordClass]:
        return all_classes(inputs.result(INDUCED_CLASSES), inputs.lexicon)

    def run(
        self, inputs: Inputs, lessons: list[WordClass], earlier: object, progress: Progress
    ) -> Classes:
        return Classes(inputs.result(INDUCED_CLASSES), {found.id: found for found in lessons})


CLASSES = ClassAnalyser()
