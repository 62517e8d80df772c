"""Links a project's words to the translations of their lines, whether read or typed.

inputs.result(SUGGESTIONS).of_word("evlerde")
inputs.result(SUGGESTIONS).of_stem("ev", ["evlerde", "eve"])
"""

from collections import defaultdict
from typing import ClassVar, NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent, Word
from harrisgui.corpus.interlinear.leipzig import is_lexical
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.engine.translations.linker import Known, Linker
from harrisgui.engine.translations.links import Links, Words
from harrisgui.engine.translations.terms import Terms
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, own_words
from harrisgui.project.analyses.glosses.word_bounds import words_with_glosses
from harrisgui.project.analyses.translations.language import language_code, load_language
from harrisgui.project.analyses.translations.suggestions import LinkedText, Suggestions
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.morph_entries import MorphEntries
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, stage

_MOST_WORDS = 200_000  # that are linked; a later word has the suggestions for its form
_MOST_OTHERS = 50_000  # forms that no translated line has


class _Material(NamedTuple):
    translations: dict[int, str]  # by where they begin to hold
    bounds: bytes  # the words' starts, and then their ends


class LinkAnalyser(Analyser[LinkedText]):
    """What no gloss changes."""

    title = "Reading the translations"
    setting_names = ("gloss_language", "orthography")
    questions = (Question.FREE_TRANSLATION,)
    needs = (TOKENS, ALIGNED_FILES)

    def lessons(self, inputs: Inputs) -> _Material:
        aligned, lexicon = inputs.result(ALIGNED_FILES), inputs.lexicon
        given = {start: each.translation for start, each in aligned.sentences.items()}
        for (start, _), answer in lexicon.placed(inputs.corpus, Question.FREE_TRANSLATION):
            if answer.value is not None:
                given[start] = answer.value
        if not (given := {start: each for start, each in sorted(given.items()) if each}):
            return _Material({}, b"")
        bounds = words_with_glosses(
            inputs.result(TOKENS), aligned, own_words(inputs.corpus, lexicon)
        )
        return _Material(given, np.array(bounds, dtype=np.int64).tobytes())

    def run(
        self, inputs: Inputs, lessons: _Material, earlier: LinkedText | None, progress: Progress
    ) -> LinkedText:
        corpus, blank = inputs.corpus, LinkedText(inputs.settings.orthography)
        if not lessons.bounds:
            return blank
        starts, ends = np.frombuffer(lessons.bounds, dtype=np.int64).reshape(2, -1)
        origins = np.array(list(lessons.translations))
        limits = np.array([corpus.line_around(each)[1] for each in lessons.translations])
        lines = origins.searchsorted(starts, "right") - 1
        linked = np.flatnonzero((lines >= 0) & (starts < limits[lines]))[:_MOST_WORDS]
        if not len(linked):
            return blank
        translations = list(lessons.translations.values())[: lines[linked[-1]] + 1]
        places = zip(starts[linked].tolist(), ends[linked].tolist(), strict=True)
        forms = [corpus.text[start:end] for start, end in places]
        numbers, tokens = dict[str, int](), inputs.result(TOKENS)
        own = {
            e: numbers.setdefault(blank.key(e), len(numbers)) for e in paced(dict.fromkeys(forms))
        }
        first_other, commonest = len(numbers), np.argsort(-tokens.counts, kind="stable")
        for each in paced(commonest[tokens.is_word[commonest]][:_MOST_OTHERS].tolist()):
            numbers.setdefault(blank.key(tokens.forms[each]), len(numbers))
        others = np.arange(first_other, len(numbers))
        words = Words(
            list(numbers),
            np.append([own[each] for each in forms], others),
            np.append(lines[linked], len(translations) + (others - first_other) // 8),
            np.array([each[0].isupper() for each in forms] + [False] * len(others)),
        )
        language = load_language(language_code(translations, inputs.settings.gloss_language))
        progress(0.2)
        untranslated = [""] * (int(words.lines[-1]) + 1 - len(translations))
        links = Links(words, Terms(translations + untranslated, language))
        linker = Linker(links, progress=stage(progress, 0.5, 1))
        return LinkedText(blank.orthography, starts[linked], numbers, linker)


LINKS = LinkAnalyser()


class SuggestionAnalyser(Analyser[Suggestions]):
    title = LinkAnalyser.title
    questions: ClassVar[tuple[str, ...]] = (
        Question.ANALYSIS,
        Question.IMPORTED,
        *LinkAnalyser.questions,
    )
    needs = (LINKS,)

    def lessons(self, inputs: Inputs) -> Known:
        text = inputs.result(LINKS)
        if not text.linker:
            return {}
        terms = text.linker.links.terms
        given = inputs.result(ALIGNED_FILES).words | own_words(inputs.corpus, inputs.lexicon)
        return {
            text.numbers[key]: terms.numbers_in(" ".join(filter(is_lexical, glosses)))
            for key, glosses in _glosses(text, given, inputs.lexicon).items()
            if key in text.numbers
        }

    def run(
        self, inputs: Inputs, lessons: Known, earlier: Suggestions | None, progress: Progress
    ) -> Suggestions:
        text = inputs.result(LINKS)
        ranked = text.linker.ranked(lessons, progress) if text.linker else None
        return Suggestions(text, ranked, len(lessons))


SUGGESTIONS = SuggestionAnalyser()


class UnaidedAnalyser(SuggestionAnalyser):
    """For a prior, which must not be made anew after each gloss."""

    questions = LinkAnalyser.questions

    def lessons(self, inputs: Inputs) -> Known:
        return {}


UNAIDED_SUGGESTIONS = UnaidedAnalyser()


def _glosses(text: LinkedText, words: dict[Extent, Word], lexicon: Lexicon) -> dict[str, set[str]]:
    """By folded form: the glosses of its approved morphs, or else of the stem that it is."""
    entries, approved, listed = MorphEntries(lexicon), defaultdict(set), defaultdict(set)
    for word in paced(set(words.values())):
        if analysis := lesson_in(word):
            own = [each.gloss for each in entries.followed(analysis).morphs if each.gloss]
            approved[text.key(word.form)].update(own or [analysis.gloss])
    for morph in entries.listed():
        if morph.is_stem and morph.gloss:
            listed[text.key(morph.form)].add(morph.gloss)
    return listed | approved
