"""The splitter, with the project's rules and the splits that the user has chosen."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import starmap

from rapidfuzz.fuzz import partial_ratio

from harrisgui.corpus.writing.languages import language_code
from harrisgui.engine.compounds.clouet_daille import Ingredients, PaperSplitter
from harrisgui.engine.compounds.ranker import Splitter
from harrisgui.engine.compounds.rules import Rules, key_of, parse_rules, shipped_rules
from harrisgui.engine.compounds.splits import Split, laid_over
from harrisgui.engine.compounds.tables import Tables
from harrisgui.engine.compounds.teaching import taught
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.compounds.tables import TABLES
from harrisgui.project.review.own_files import own_file
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.progress import Progress, silent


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
