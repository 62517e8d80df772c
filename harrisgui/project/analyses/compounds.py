"""Compounds in a project: which words the splitter knows, and the splits that the user chose."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from rapidfuzz.fuzz import partial_ratio

from harrisgui.corpus.dictionaries import Dictionary, language_code, languages, load_dictionary
from harrisgui.engine.compounds.clouet_daille import Ingredients, PaperSplitter
from harrisgui.engine.compounds.ranker import Splitter
from harrisgui.engine.compounds.rules import Rules, key_of, parse_rules, shipped_rules
from harrisgui.engine.compounds.splits import Piece, Split, bracketed
from harrisgui.engine.compounds.tables import HEAD, MODIFIER, Tables, build_tables
from harrisgui.lexicon.decisions import Question, Status, Step
from harrisgui.lexicon.entries import Lexicon
from harrisgui.lexicon.records import PLUS
from harrisgui.progress import Progress, silent, stage
from harrisgui.project.analyses.cache import remembered
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.editing import Part, set_split
from harrisgui.project.review.own_files import own_file
from harrisgui.project.review.queue import (
    INFORMATIVE,
    Item,
    analysis_status,
    probabilities,
    surest_or_most_doubtful,
)
from harrisgui.project.store.project import Project

ORDERS = {"default": "Best first", **INFORMATIVE, "count": "Count"}
_WORTH_CACHING = 20_000  # words
_LEAST_PROBABILITY = 0.15  # of being a compound, for a place in the queue
_SHORTEST_WORD = 2


@dataclass(frozen=True)
class Evidence:
    """What the user's decisions tell the splitter."""

    words: frozenset[str] = frozenset()
    parts: frozenset[tuple[str, int]] = frozenset()


@dataclass(frozen=True, eq=False)
class CompoundAnalyser:
    splitter: Splitter
    ingredients: Ingredients | None  # of the paper's method; None is the default one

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

    items: list[Item]
    best: dict[str, Split]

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
    digest = hashlib.sha256(f"{own_words}\0{list(counts.items())}".encode()).hexdigest()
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


def evidence_of(lexicon: Lexicon) -> Evidence:
    words, parts = set(), set()
    for entry in lexicon.words():
        if entry.word == Status.ACCEPTED:
            words.add(entry.form)
        split = entry.parsed("split") or ()
        parts |= {(part["lemma"], HEAD if part["head"] else MODIFIER) for part in split}
    return Evidence(frozenset(words), frozenset(parts))


def analyser_for(
    tables: Tables, rules: Rules, evidence: Evidence, ingredients: Ingredients | None
) -> CompoundAnalyser:
    bound_forms = rules.neoclassical if ingredients is None else ()  # the paper's are optional
    tables = tables.with_evidence([*sorted(evidence.words), *bound_forms], sorted(evidence.parts))
    return CompoundAnalyser(Splitter(tables, rules), ingredients)


def find_compounds(
    splitter: Splitter, counts: Mapping[str, int], progress: Progress = silent
) -> Compounds:
    words = [word for word in counts if len(word) > _SHORTEST_WORD and word[0].isalpha()]
    items, best = [], {}
    for word, splits in zip(words, splitter.rank(words, 2, progress=progress), strict=True):
        shares = probabilities(splits)
        for split, share in zip(splits, shares, strict=True):
            if not split.is_whole and share >= _LEAST_PROBABILITY and word not in best:
                best[word] = split
                items.append(Item(word, counts[word], share, PLUS.join(split.lemmas)))
    return Compounds(items, best)


def compound_items(compounds: Compounds, lexicon: Lexicon, order: str) -> list[Item]:
    # A hyphen needs nobody's judgement, so those come last.
    ranked = surest_or_most_doubtful(compounds.items, order)
    ranked.sort(key=lambda item: "-" in item.form and order != "count")
    decided = sorted(
        {entry.form for entry in lexicon.words() if entry.split} - compounds.best.keys()
    )
    return ranked + [Item(form) for form in decided]


def split_status(lexicon: Lexicon, form: str) -> str:
    return analysis_status(lexicon.find(form), Question.SPLIT)


def decided_split(lexicon: Lexicon, word: str) -> Split | None:
    """The user's, with the surfaces found as well as its lemmas allow."""
    if not (entry := lexicon.find(word)) or (parts := entry.parsed("split")) is None:
        return None
    lemmas = [part["lemma"] for part in parts] or [word]
    pieces, rest = [], word
    for lemma, following in pairwise(lemmas):
        stem = key_of(following)[:3]
        places = range(1, len(rest)) if len(rest) > 1 else [1]
        at = min(
            places, key=lambda at: (not key_of(rest).startswith(stem, at), abs(at - len(lemma)))
        )
        pieces.append(Piece(lemma, rest[:at]))
        rest = rest[at:]
    return Split((*pieces, Piece(lemmas[-1], rest)), 0.0, tree=bracketed(lemmas))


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
