"""Compounds in a project: which words the splitter knows, and the splits that the user chose."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, starmap
from typing import NamedTuple

import numpy as np
from rapidfuzz.fuzz import partial_ratio

from harrisgui.corpus.dictionaries import Dictionary, languages, load_dictionary, suggest_language
from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.writing.languages import language_code
from harrisgui.engine.compounds.clouet_daille import Ingredients, PaperSplitter
from harrisgui.engine.compounds.ranker import Splitter, is_hyphenated
from harrisgui.engine.compounds.rules import Rules, key_of, parse_rules, shipped_rules
from harrisgui.engine.compounds.splits import Split, laid_over
from harrisgui.engine.compounds.tables import HEAD, Tables, build_tables
from harrisgui.engine.compounds.teaching import instructive_words, taught
from harrisgui.lexicon.model.decisions import PLUS, Question, Status
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.editing import Part
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.review.queue import probabilities
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime import batches
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, silent, stage

_WORTH_CACHING = 20_000  # words
_LEAST_PROBABILITY = 0.15  # of being a compound, for a place in the queue
_LEAST_TO_ASK = 0.002  # and for a question: a prior that seldom splits must be told so
_MOST_WEIGHED = 4000  # of the most doubtful words, for the choice of questions
_SHORTEST_WORD = 2


@dataclass(frozen=True)
class CompoundLessons:
    """What the user's decisions tell the splitter."""

    words: frozenset[str] = frozenset()
    splits: frozenset[tuple[str, tuple[str, ...]]] = frozenset()  # one left whole is its own lemma


@dataclass(frozen=True, eq=False)
class TaughtSplitter:
    splitter: Splitter
    ingredients: Ingredients | None  # of the paper's method; None is the default one
    decided: frozenset[str] = frozenset()  # the words that it has learnt from

    @cached_property
    def _paper(self) -> PaperSplitter:
        assert self.ingredients
        return PaperSplitter(self.splitter.tables.vocabulary, self.splitter.rules, self.ingredients)

    def rank(
        self,
        words: Sequence[str],
        top: int,
        force: bool = False,
        explain: bool = False,
        progress: Progress = silent,
    ) -> list[list[Split]]:
        if self.ingredients is None:
            return self.splitter.with_trees(
                self.splitter.rank(words, top, force, explain, progress)
            )
        ranked = []
        for done, word in enumerate(words):
            progress(done / len(words))
            ranked.append(self._paper.rank(word, top, force))
        return ranked


@dataclass(frozen=True, eq=False)
class Compounds:
    """The corpus's longer words, each with its best split if it may well have one."""

    splitter: Splitter
    decided: frozenset[str]
    forms: list[str]
    numbers: dict[str, int]  # by form
    # For each word:
    counts: Ints
    probability: Floats  # of that split, or 0
    rather_whole: Flags
    firsts: Ints  # word i has the parts firsts[i]..firsts[i + 1]
    # For each part:
    lemmas: list[str]
    links: list[str]

    @cached_property
    def likely(self) -> Ints:
        return np.flatnonzero(self.probability >= _LEAST_PROBABILITY)

    def parts(self, word: int) -> list[Part]:
        own = slice(self.firsts[word], self.firsts[word + 1])
        return list(map(Part, self.lemmas[own], self.links[own]))

    def best(self, word: int) -> str:
        return PLUS.join(self.lemmas[self.firsts[word] : self.firsts[word + 1]])

    def verdict(self, word: int) -> str:
        """Its first analysis, which may be the word as it is."""
        return self.forms[word] if self.rather_whole[word] else self.best(word) or self.forms[word]

    @cached_property
    def questions(self) -> list[int]:
        """The undecided words, each in its commonest spelling, those first that teach most."""
        settled, forms = set(map(key_of, self.decided)), self.forms
        split = np.flatnonzero(self.probability)
        split = split[
            np.lexsort((self.probability[split] < _LEAST_PROBABILITY, self.counts[split]))
        ]
        spellings = {key_of(forms[at]): at for at in split.tolist() if not is_hyphenated(forms[at])}
        waiting = np.array([at for key, at in spellings.items() if key not in settled], dtype=int)
        doubtful = waiting[np.argsort(abs(self.probability[waiting] - 0.5), kind="stable")].tolist()
        weighed = [forms[at] for at in doubtful[:_MOST_WEIGHED]]
        order = instructive_words(self.splitter, weighed, sorted(self.decided)[:_MOST_WEIGHED])
        return [doubtful[at] for at in order.tolist()] + list(doubtful[_MOST_WEIGHED:])

    def family(self, lemma: str, role: int) -> list[tuple[str, int]]:
        """Those with this MODIFIER or HEAD and their counts, the most frequent first."""
        key, words = (
            key_of(lemma),
            self.likely[np.argsort(-self.counts[self.likely], kind="stable")],
        )
        parts = self.firsts[words + 1] - 1 if role == HEAD else self.firsts[words]
        return [
            (self.forms[word], int(self.counts[word]))
            for word, part in paced(zip(words.tolist(), parts.tolist(), strict=True))
            if key_of(self.lemmas[part]) == key
        ]


def dictionary_notice(language: str, has_own_words: bool) -> str | None:
    if has_own_words or language_code(language) in languages():
        return None
    cause = f"there is no dictionary for “{language}”" if language else "no language is named"
    return f"{cause}, so only the corpus is used"


class DictionaryAdvice(NamedTuple):
    notice: str | None
    likely_language: str  # if none is named


class AdviceAnalyser(Analyser[DictionaryAdvice]):
    title = "Reading the dictionary"
    setting_names = ("language",)

    def lessons(self, inputs: Inputs) -> bool:
        return bool(own_file(inputs.lexicon, DICTIONARY))

    def run(
        self, inputs: Inputs, lessons: bool, earlier: object, progress: Progress
    ) -> DictionaryAdvice:
        language = inputs.settings.language
        likely = "" if language else suggest_language(inputs.corpus.text)
        return DictionaryAdvice(dictionary_notice(language, lessons), likely)


DICTIONARY_ADVICE = AdviceAnalyser()


class TableAnalyser(Analyser[Tables]):
    """The words that the splitter knows. Without `counts`, the corpus's are counted. A user's
    `own_words`, one a line, take the place of the list in the project."""

    title = "Reading the dictionary"
    setting_names = ("language",)

    def __init__(self, counts: Mapping[str, int] | None = None, own_words: str = "") -> None:
        self._counts, self._own_words = counts, own_words
        self.needs = (TOKENS,) if counts is None else ()

    def lessons(self, inputs: Inputs) -> tuple[str, object]:
        return self._own_words or own_file(inputs.lexicon, DICTIONARY), self._counts

    def disk_key(self, inputs: Inputs) -> object:
        own_words, counts = self.lessons(inputs)[0], self._counted(inputs)
        is_small = len(counts) + own_words.count("\n") < _WORTH_CACHING
        if is_small and language_code(inputs.settings.language) not in languages():
            return None
        return batches.digest(chain([own_words], counts.items()))

    def run(
        self,
        inputs: Inputs,
        lessons: tuple[str, object],
        earlier: Tables | None,
        progress: Progress,
    ) -> Tables:
        if earlier and self.disk_key(inputs):
            return earlier
        code, known = language_code(inputs.settings.language), Dictionary()
        if code in languages():
            known = load_dictionary(code, progress=stage(progress, 0, 0.4))
        known = replace(known, lemmas=known.lemmas + list(filter(None, lessons[0].split("\n"))))
        return build_tables(known, self._counted(inputs), stage(progress, 0.4, 1))

    def _counted(self, inputs: Inputs) -> Mapping[str, int]:
        return inputs.result(TOKENS).word_counts() if self._counts is None else self._counts


TABLES = TableAnalyser()


def tables_for(
    language: str, counts: Mapping[str, int], own_words: str = "", progress: Progress = silent
) -> Tables:
    """For a list of words, where there may be no corpus."""
    inputs = Inputs(Corpus([Document("", "")]), Settings(language=language))
    return inputs.result(TableAnalyser(counts, own_words), progress)


def rules_name(language: str, lexicon: Lexicon | None = None) -> str:
    """The lexicon may hold the rules under another name of the language, such as `german`."""
    code = language_code(language)
    for subject, answer in lexicon.answered("file", Question.TEXT) if lexicon else ():
        named = subject.key.removeprefix("rules for ")
        if answer.value and named != subject.key and language_code(named) == code:
            return subject.key
    return f"rules for {code or 'this language'}"


def rules_text(language: str, lexicon: Lexicon) -> str:
    return own_file(lexicon, rules_name(language, lexicon)) or shipped_rules(language)


def rules_of(language: str, lexicon: Lexicon) -> Rules:
    return parse_rules(rules_text(language, lexicon), rules_name(language))


def compound_lessons(lexicon: Lexicon) -> CompoundLessons:
    words, splits = set(), set()
    for entry in lexicon.words():
        if entry.word == Status.ACCEPTED:
            words.add(entry.form)
        if entry.split and not entry.disputes(Question.SPLIT):
            splits.add((entry.form, _lemmas(entry)))
    return CompoundLessons(frozenset(words), frozenset(splits))


def taught_splitter(
    tables: Tables, rules: Rules, evidence: CompoundLessons, ingredients: Ingredients | None
) -> TaughtSplitter:
    bound_forms = rules.neoclassical if ingredients is None else ()  # the paper's are optional
    splitter = Splitter(tables.with_lemmas([*sorted(evidence.words), *bound_forms]), rules)
    return TaughtSplitter(
        taught(splitter, starmap(laid_over, evidence.splits)),
        ingredients,
        frozenset(word for word, _ in evidence.splits),
    )


class SplitterAnalyser(Analyser[TaughtSplitter]):
    title = "Learning from your splits"
    setting_names = ("language", "compound_method", "ingredients")
    needs = (TABLES,)

    def lessons(self, inputs: Inputs) -> tuple[str, CompoundLessons]:
        lexicon = inputs.lexicon
        return rules_text(inputs.settings.language, lexicon), compound_lessons(lexicon)

    def run(
        self,
        inputs: Inputs,
        lessons: tuple[str, CompoundLessons],
        earlier: TaughtSplitter | None,
        progress: Progress,
    ) -> TaughtSplitter:
        settings = inputs.settings
        paper = settings.ingredients if settings.compound_method != "default" else None
        rules = rules_of(settings.language, inputs.lexicon)
        return taught_splitter(inputs.result(TABLES), rules, lessons[1], paper)


SPLITTER = SplitterAnalyser()


class CompoundAnalyser(Analyser[Compounds]):
    title = "Finding compounds"
    questions = (Question.SPLIT,)
    needs = (SPLITTER,)

    def run(
        self, inputs: Inputs, lessons: None, earlier: Compounds | None, progress: Progress
    ) -> Compounds:
        counts = inputs.result(TOKENS).word_counts()
        return find_compounds(inputs.result(SPLITTER), counts, progress)

    def changes(self, old: Compounds, new: Compounds, near: int) -> Changes:
        return changed_splits(old, new)


COMPOUNDS = CompoundAnalyser()


def find_compounds(
    learnt: TaughtSplitter, counts: Mapping[str, int], progress: Progress = silent
) -> Compounds:
    forms = [form for form in counts if len(form) > _SHORTEST_WORD and form[0].isalpha()]
    probability, rather_whole = np.zeros(len(forms)), np.zeros(len(forms), dtype=bool)
    sizes, lemmas, links = np.zeros(len(forms) + 1, dtype=np.int64), list[str](), list[str]()
    for word, splits in enumerate(learnt.splitter.ranking(forms, 2, progress=progress)):
        for split, share in zip(splits, probabilities(splits), strict=True):
            if not split.is_whole and share >= _LEAST_TO_ASK and not probability[word]:
                probability[word], rather_whole[word] = share, splits[0].is_whole
                sizes[word + 1] = len(split.pieces)
                lemmas += split.lemmas
                links += [part.link for part in parts_in(split)]
    return Compounds(
        learnt.splitter,
        learnt.decided,
        forms,
        {form: number for number, form in enumerate(forms)},
        np.fromiter(map(counts.__getitem__, forms), np.int64, len(forms)),
        probability,
        rather_whole,
        np.cumsum(sizes),
        lemmas,
        links,
    )


def parts_in(split: Split) -> list[Part]:
    """None for a word that is left whole."""
    *modifiers, head = split.pieces
    parts = [Part(piece.lemma, piece.link) for piece in modifiers]
    return [*parts, Part(head.lemma)] if parts else []


def changed_splits(old: Compounds, new: Compounds) -> Changes:
    """The words, other than the decided ones, whose first analysis is now another."""
    if old.forms != new.forms:
        return Changes()
    decided, words = old.decided | new.decided, np.flatnonzero(old.probability + new.probability)
    changed = [
        (-int(new.counts[word]), Change(new.forms[word], before, after))
        for word in paced(words.tolist())
        if (before := old.verdict(word)) != (after := new.verdict(word))
        and key_of(before) != key_of(after)
        and new.forms[word] not in decided
    ]
    return Changes(len(changed), [change for _, change in sorted(changed)[:MOST_LISTED]])


def decided_split(lexicon: Lexicon, word: str) -> Split | None:
    """The user's, with the surfaces found as well as its lemmas allow."""
    entry = lexicon.find(word)
    return laid_over(word, _lemmas(entry)) if entry and entry.split else None


def _lemmas(entry: Entry) -> tuple[str, ...]:
    return tuple(part["lemma"] for part in entry.parsed("split")) or (entry.form,)


def resembles(lemma: str, word: str) -> bool:
    """Whether a typed part can be meant, allowing for inflection."""
    return partial_ratio(key_of(lemma), key_of(word)) > 60


def with_decided_first(splits: list[Split], decided: Split | None) -> list[Split]:
    if decided is None:
        return splits
    same = [each for each in splits if each.lemmas == decided.lemmas]
    return [
        same[0] if same else decided._replace(score=splits[0].score),
        *(each for each in splits if each not in same),
    ]
