"""Compounds in a project: which words the splitter knows, and the splits that the user chose."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, starmap

from rapidfuzz.fuzz import partial_ratio

from harrisgui.corpus.dictionaries import Dictionary, languages, load_dictionary
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.writing.languages import language_code
from harrisgui.engine.compounds.clouet_daille import Ingredients, PaperSplitter
from harrisgui.engine.compounds.ranker import Splitter, is_hyphenated
from harrisgui.engine.compounds.rules import Rules, key_of, parse_rules, shipped_rules
from harrisgui.engine.compounds.splits import Split, laid_over
from harrisgui.engine.compounds.tables import HEAD, Tables, build_tables
from harrisgui.engine.compounds.teaching import instructive_words, taught
from harrisgui.lexicon.model.decisions import PLUS, Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.editing import Part, set_split
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.review.queue import (
    INFORMATIVE,
    Item,
    analysis_status,
    probabilities,
    surest_or_most_doubtful,
)
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.disk_cache import remembered
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime import batches
from harrisgui.runtime.progress import Progress, silent, stage

AS_TERMS = "terms"
ORDERS = {"default": "Best first", **INFORMATIVE, AS_TERMS: "As terms", "count": "Count"}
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
class CompoundAnalyser:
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
    """The corpus's likely compounds, each with its best split."""

    splitter: Splitter
    counts: Mapping[str, int]
    decided: frozenset[str]
    items: list[Item]
    unlikely: list[Item]
    best: dict[str, Split]  # of both
    rather_whole: frozenset[str]  # of both

    def verdict(self, word: str) -> str:
        """Its first analysis, which may be the word as it is."""
        is_split = word in self.best and word not in self.rather_whole
        return PLUS.join(self.best[word].lemmas) if is_split else word

    @cached_property
    def questions(self) -> list[Item]:
        """The undecided words, each in its commonest spelling, those first that teach most."""
        settled = set(map(key_of, self.decided))
        spellings = {
            key_of(item.form): item
            for item in sorted((*self.items, *self.unlikely), key=lambda item: item.frequency)
            if not is_hyphenated(item.form)
        }
        waiting = [item for key, item in spellings.items() if key not in settled]
        waiting.sort(key=lambda item: abs((item.confidence or 0) - 0.5))
        forms = [item.form for item in waiting[:_MOST_WEIGHED]]
        order = instructive_words(self.splitter, forms, sorted(self.decided)[:_MOST_WEIGHED])
        return [waiting[at] for at in order.tolist()] + waiting[_MOST_WEIGHED:]

    def family(self, lemma: str, role: int) -> list[Item]:
        """Those with this MODIFIER or HEAD, the most frequent first."""
        key, at = key_of(lemma), -1 if role == HEAD else 0
        found = (
            each for each in self.items if key_of(self.best[each.form].pieces[at].lemma) == key
        )
        return sorted(found, key=lambda each: -each.frequency)


def dictionary_notice(language: str, has_own_words: bool) -> str | None:
    if has_own_words or language_code(language) in languages():
        return None
    cause = f"there is no dictionary for “{language}”" if language else "no language is named"
    return f"{cause}, so only the corpus is used"


def load_tables(
    language: str, own_words: str, counts: Mapping[str, int], progress: Progress = silent
) -> Tables:
    """`own_words` has one a line."""
    code = language_code(language) if language_code(language) in languages() else ""

    def build() -> Tables:
        dictionary = (
            load_dictionary(code, progress=stage(progress, 0, 0.4)) if code else Dictionary()
        )
        own = [word for word in own_words.split("\n") if word]
        return build_tables(
            replace(dictionary, lemmas=dictionary.lemmas + own), counts, stage(progress, 0.4, 1)
        )

    if not code and len(counts) + own_words.count("\n") < _WORTH_CACHING:
        return build()
    digest = batches.digest(chain([own_words], counts.items()))
    return remembered(("compounds", code, digest), build)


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


def analyser_for(
    tables: Tables, rules: Rules, evidence: CompoundLessons, ingredients: Ingredients | None
) -> CompoundAnalyser:
    bound_forms = rules.neoclassical if ingredients is None else ()  # the paper's are optional
    splitter = Splitter(tables.with_lemmas([*sorted(evidence.words), *bound_forms]), rules)
    return CompoundAnalyser(
        taught(splitter, starmap(laid_over, evidence.splits)),
        ingredients,
        frozenset(word for word, _ in evidence.splits),
    )


def find_compounds(
    analyser: CompoundAnalyser, counts: Mapping[str, int], progress: Progress = silent
) -> Compounds:
    splitter = analyser.splitter
    words = [word for word in counts if len(word) > _SHORTEST_WORD and word[0].isalpha()]
    likely: list[Item] = []
    unlikely: list[Item] = []
    best, rather_whole = {}, set()
    for word, splits in zip(words, splitter.ranking(words, 2, progress=progress), strict=True):
        for split, share in zip(splits, probabilities(splits), strict=True):
            if not split.is_whole and share >= _LEAST_TO_ASK and word not in best:
                best[word] = split
                item = Item(word, counts[word], share, PLUS.join(split.lemmas))
                (likely if share >= _LEAST_PROBABILITY else unlikely).append(item)
                if splits[0].is_whole:
                    rather_whole.add(word)
    return Compounds(
        splitter, counts, analyser.decided, likely, unlikely, best, frozenset(rather_whole)
    )


def compound_items(
    compounds: Compounds,
    lexicon: Lexicon,
    order: str,
    in_view: Iterable[str] = (),
    term_scores: Callable[[], Mapping[str, float]] = dict,
) -> list[Item]:
    """The decided words and those `in_view` are listed too, however unlikely they now are."""
    if order in INFORMATIVE:
        asked = {item.form for item in compounds.questions}
        ranked = compounds.questions + [item for item in compounds.items if item.form not in asked]
    else:
        ranked = surest_or_most_doubtful(compounds.items, order)
        # A hyphen needs nobody's judgement, so those come last.
        ranked.sort(key=lambda item: "-" in item.form and order != "count")
    if order == AS_TERMS:
        scores = term_scores()
        ranked.sort(key=lambda item: ("-" in item.form, -scores.get(item.form, -math.inf)))
    decided = {entry.form for entry in lexicon.words() if entry.split}
    others = sorted(decided.union(in_view) - {item.form for item in ranked})
    return ranked + [Item(form, compounds.counts.get(form, 0)) for form in others]


def compound_questions(
    tokens: Tokens, settings: Settings, lexicon: Lexicon, progress: Progress = silent
) -> list[Item]:
    """The words with no decided split, those that would teach most first."""
    language, counts = settings.language, tokens.word_counts()
    tables = load_tables(language, own_file(lexicon, DICTIONARY), counts, stage(progress, 0, 0.7))
    analyser = analyser_for(tables, rules_of(language, lexicon), compound_lessons(lexicon), None)
    found = find_compounds(analyser, counts, stage(progress, 0.7, 1))
    return [
        item for item in found.questions if split_status(lexicon, item.form) == Status.UNDECIDED
    ]


def changed_splits(old: Compounds, new: Compounds) -> Changes:
    """The words, other than the decided ones, whose first analysis is now another."""
    items = {item.form: item for each in (old, new) for item in (*each.items, *each.unlikely)}
    changed = [
        Change(form, before, after)
        for form in items.keys() - old.decided - new.decided
        if (before := old.verdict(form)) != (after := new.verdict(form))
        and key_of(before) != key_of(after)
    ]
    changed.sort(key=lambda change: (-items[change.form].frequency, change.form))
    return Changes(len(changed), changed[:MOST_LISTED])


def split_status(lexicon: Lexicon, form: str) -> str:
    return analysis_status(lexicon.find(form), Question.SPLIT)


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


def choose_splits(
    project: Project, chosen: Sequence[tuple[str, Split | None, Shown]], status: Status
) -> Step:
    draft = Draft(project)
    for form, split, shown in chosen:
        if status == Status.UNDECIDED:
            set_split(draft, draft.entry(form), None)
        elif status == Status.REJECTED or (split and split.is_whole):
            set_split(draft, draft.entry(form), [], shown)
        elif split:
            *modifiers, head = split.pieces
            parts = [*(Part(each.lemma, each.link) for each in modifiers), Part(head.lemma)]
            set_split(draft, draft.entry(form), parts, shown)
    is_whole = status == Status.REJECTED or all(split and split.is_whole for _, split, _ in chosen)
    verb = (
        "reopen {}" if status == Status.UNDECIDED else "leave {} whole" if is_whole else "split {}"
    )
    return draft.step(verb.format(named([form for form, _, _ in chosen])))
