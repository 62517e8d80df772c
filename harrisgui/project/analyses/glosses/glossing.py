"""The corpus with an analysis under each word: the user's, or else the glosser's."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.discontinuous import placed
from harrisgui.corpus.interlinear.glossed import (
    MARKS,
    Analysis,
    Extent,
    Morph,
    Sentence,
    Word,
    located,
    trimmed,
)
from harrisgui.corpus.interlinear.leipzig import is_lexical
from harrisgui.corpus.search.scope import ALL_LINES, ChosenLines
from harrisgui.corpus.text import Span
from harrisgui.engine.glosses.glosser import Glosser, Guess
from harrisgui.engine.glosses.word_contexts import contexts_in, lesson_in
from harrisgui.engine.translations.frames import Cut, Framer, in_one_frame
from harrisgui.lexicon.model.decisions import Question, Status, Subject
from harrisgui.lexicon.model.entries import Answer, Lexicon
from harrisgui.lexicon.model.glossed_files import read_word
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, own_words
from harrisgui.project.analyses.glosses.cuts import as_morphs, decided_cuts, keeps_cut
from harrisgui.project.analyses.glosses.word_bounds import find_passages, words_with_glosses
from harrisgui.project.analyses.translations.analysis import SUGGESTIONS
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.morph_entries import MorphEntries
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.arrays import locate
from harrisgui.runtime.progress import Progress, reported, silent, stage

METHOD = "default"
_FIRST_LINES, _LINES_AT_ONCE = 20, 500  # a preview wants only the first


class GlossedWord(NamedTuple):
    start: int
    end: int
    form: str
    status: Status  # undecided for a guess, and rejected if it is to stay unglossed
    analysis: Analysis | None
    is_suggested: bool = False  # a guess whose stem has its gloss from the translations

    @property
    def stem_gloss(self) -> str:
        morphs = self.analysis.morphs if self.analysis else ()
        return " ".join(e.gloss for e in morphs if e.is_stem and e.gloss and is_lexical(e.gloss))

    @property
    def is_guess(self) -> bool:
        return self.status in (Status.UNDECIDED, Status.DISPUTED)

    @property
    def lines(self) -> tuple[str, str]:
        """Its morphs and its gloss, with hyphens."""
        morphs, gloss = self.analysis.lines if self.analysis else ("", "")
        return morphs or self.form * bool(gloss), gloss


class GlossedLine(NamedTuple):
    start: int
    end: int
    text: str
    words: list[GlossedWord]
    sentence: Sentence  # as a file had it, with the translation in force


def status_of_answer(answer: Answer) -> Status:
    if answer.disputed or answer.value.get("is_guess"):
        return Status.DISPUTED if answer.disputed else Status.UNDECIDED
    return Status.ACCEPTED if "analysis" in answer.value else Status.REJECTED


class Glossing:
    """Guesses are made when a line is first asked for, so a large corpus costs no wait."""

    def __init__(self, inputs: Inputs, progress: Progress = silent) -> None:
        tokens, lexicon = inputs.result(TOKENS), inputs.lexicon
        self.tokens, self.corpus, self.lexicon = tokens, tokens.corpus, lexicon
        self.aligned, self.entries = inputs.result(ALIGNED_FILES), MorphEntries(lexicon)
        self.cut: Callable[[str], list[str]] = lambda form: [form]
        self.with_own_morphs: Callable[[str, list[Guess]], list[Guess]] = lambda _, ranked: ranked
        self.suggestions = inputs.result(SUGGESTIONS)
        self._folded = tokens.units.orthography.folded
        self._later = self.entries
        self._keys: dict[str, str] = {}
        self._guesses: dict[int, dict[int, list[Guess]]] = {}
        self._cuts = decided_cuts(lexicon, self.key)
        self.own = own_words(self.corpus, lexicon)
        progress(0.2)
        self._given = self.aligned.words | self.own
        self.starts, self.ends = words_with_glosses(tokens, self.aligned, self.own)
        self.bounds = find_passages(tokens)
        self._firsts = np.append(self.starts.searchsorted(self.bounds), len(self.starts))
        progress(0.4)
        given = np.array([start for start, _ in self._given], dtype=np.int64)
        known = np.unique(self.bounds.searchsorted(given, "right") - 1).tolist()
        lessons = [self._as_given(each) for each in reported(known, stage(progress, 0.4, 0.45))]
        elsewhere = reported(self.aligned.elsewhere, stage(progress, 0.45, 0.5))
        lessons += [(each.text, located(each.words, each.text)) for each in elsewhere]
        sentences = [
            contexts_in(text, self._followed(words), self.key)
            for text, words in reported(lessons, stage(progress, 0.5, 0.6))
        ]
        self.glosser = Glosser(sentences, self.entries.listed(), progress=stage(progress, 0.6, 1))

    def __len__(self) -> int:
        return len(self.bounds)

    def key(self, form: str) -> str:
        if (key := self._keys.get(form)) is None:
            key = self._keys[form] = self._folded(self.tokens.spelling_of(trimmed(form) or form))
        return key

    def number_at(self, offset: int) -> int:
        """Of the line that holds it, or else of the one before."""
        return max(locate(self.bounds, offset + 1) - 1, 0)

    def extent(self, number: int) -> Extent:
        start = int(self.bounds[number])
        end = self.corpus.line_around(start)[1]
        return start, min(end, int(self.bounds[number + 1])) if number + 1 < len(self) else end

    def line(self, number: int, lexicon: Lexicon | None = None) -> GlossedLine:
        """With a later `lexicon`, it shows the decisions that have not yet been learnt from."""
        lexicon, (start, end) = lexicon or self.lexicon, self.extent(number)
        words = [self.word(*each, lexicon) for each in self._extents(number)]
        sentence = self._sentence(number, lexicon)
        return GlossedLine(start, end, self.corpus.text[start:end], words, sentence)

    def lines(
        self, progress: Progress = silent, chosen: ChosenLines = ALL_LINES
    ) -> Iterator[GlossedLine]:
        numbers = np.flatnonzero(chosen.holds(self.bounds)).tolist()
        for at, number in enumerate(numbers):
            progress(number / len(self))
            if at in (0, _FIRST_LINES) or not at % _LINES_AT_ONCE:
                self.prepare(numbers[at : at + (_LINES_AT_ONCE if at else _FIRST_LINES)])
            was_guessed = number in self._guesses  # as a line in the window is
            yield self.line(number)
            if not was_guessed:
                self._guesses.pop(number, None)

    def prepare(self, numbers: Sequence[int]) -> None:
        """Composes the words of these lines together, which is far quicker than line by line."""
        extents = (each for number in numbers for each in self._extents(number))
        text, given = self.corpus.text, self._given
        self.glosser.prepare(self.key(text[at[0] : at[1]]) for at in extents if at not in given)

    def word(self, start: int, end: int, lexicon: Lexicon) -> GlossedWord:
        may_be_own = lexicon is not self.lexicon or (start, end) in self.own
        answers = may_be_own and lexicon.answers.get(Subject.of_span(self.corpus.span(start, end)))
        if answers and (answer := answers.get(Question.ANALYSIS)):
            word, status = read_word(answer.value), status_of_answer(answer)
        else:
            word = self.aligned.words.get((start, end), Word(""))
            status = Status.ACCEPTED if self.is_imported(start, end) else Status.UNDECIDED
            status = Status.DISPUTED if word.rival else status
        entries = self.entries_in(lexicon)
        analysis = word.analysis and entries.followed(word.analysis)
        form, is_suggested = self.corpus.text[start:end], False
        if status == Status.UNDECIDED and not self._may_stand(form, analysis):
            analysis, _, _, is_suggested = self.guesses(start)[0]
            if entries is not self.entries:
                analysis = entries.followed(analysis)
        return GlossedWord(
            start, end, form, status, analysis and placed(form, analysis), is_suggested
        )

    def _may_stand(self, form: str, guess: Analysis | None) -> bool:
        """One that came with a file, or that was approved once."""
        if not (guess and guess.is_glossed) or guess.has_gaps:
            return False
        cut = self._cuts.get(key := self.key(form))
        return not cut or keeps_cut(key, guess, cut)

    def entries_in(self, lexicon: Lexicon) -> MorphEntries:
        """So that a reworded gloss shows at once, and not only when it has been learnt."""
        if lexicon is self.lexicon:
            return self.entries
        if (later := self._later).lexicon is not lexicon:
            later = self._later = MorphEntries(lexicon)
        return later

    def is_imported(self, start: int, end: int) -> bool:
        """As approved. Morphs in a sentence with no gloss at all are still to be glossed."""
        word = self.aligned.words.get((start, end))
        if not word or not word.analysis or word.is_guess:
            return False
        sentence = (
            self.aligned.sentences.get(self.corpus.line_around(start)[0])
            if not lesson_in(word)
            else None
        )
        return not sentence or any(map(lesson_in, sentence.words))

    def is_unguessed(self, number: int) -> bool:
        """Whether that line has words that are yet to be guessed."""
        if not 0 <= number < len(self) or number in self._guesses:
            return False
        return any(each not in self._given for each in self._extents(number))

    def guesses(self, start: int) -> list[Guess]:
        """For the word that starts there, the likeliest first."""
        number = self.number_at(start)
        known = self._guesses.setdefault(number, {})
        if start not in known:
            (text, words), origin = self._as_given(number), int(self.bounds[number])
            places = contexts_in(text, self._followed(words), self.key)
            starts = [origin + first for (first, _), _ in words]
            wanted = [
                at for at, own in enumerate(places) if not own.analysis or starts[at] == start
            ]
            translation = self._sentence(number, self.lexicon).translation
            for at, ranked in zip(
                wanted, self.glosser.rank(places, wanted, translation), strict=True
            ):
                known[starts[at]] = self._adapted(ranked, words[at][1], starts[at], not at)
        return known[start]

    def _adapted(self, ranked: list[Guess], word: Word, start: int, is_first: bool) -> list[Guess]:
        """With what is known of this word beside its likeness to others."""
        given, best = word.analysis, ranked[0].analysis
        key = self.key(word.form)
        is_known = ranked[0].times and best.is_glossed and not (best.has_gaps or given)
        offered = (
            [] if is_known and key not in self._cuts else self.suggestions.at(start, word.form)
        )
        if given and given.morphs and not given.is_glossed:
            alike = [each for each in ranked if each.analysis.morph_line == given.morph_line]
            return in_one_frame(key, alike or [Guess(self._glossed(given.morphs), 0, 0)], offered)
        if given and word.is_guess and given.has_gaps:  # as when one of its senses was removed
            own = self._filled(self.entries.followed(given))
            ranked = [Guess(own, 0, 0), *(e for e in ranked if e.analysis.lines != own.lines)]
            best, offered = own, []
        if cut := self._cuts.get(key):
            ranked = [each for each in ranked if keeps_cut(key, each.analysis, cut)]
            total = sum(each.probability for each in ranked) or 1
            ranked = [each._replace(probability=each.probability / total) for each in ranked]
            if not ranked or ranked[0].analysis.has_gaps:
                own = self._glossed(as_morphs(cut, self.entries))
                others = (each for each in ranked if each.analysis.lines != own.lines)
                ranked = [Guess(own, 0, 0), *others]
            ranked = in_one_frame(key, ranked, offered)
        elif offered:
            ranked = self.framer.ranked(Cut(key, self.pieces(word.form)), ranked, offered)
        elif not best.is_glossed and len(pieces := self.pieces(word.form)) > 1:
            ranked = [Guess(self._glossed(as_morphs(pieces, self.entries)), 0, 0), *ranked]
        if not cut and (kept := self.with_own_morphs(word.form, ranked)) is not ranked:
            ranked = in_one_frame(key, kept, offered)
        ranked = _as_written(ranked, key, trimmed(word.form))
        if given and word.rival:
            both = [Guess(given, 0.5, 1), Guess(word.rival, 0.5, 1)]
            ranked = both + [
                e for e in ranked if e.analysis.lines not in (given.lines, word.rival.lines)
            ]
        if word.form[0].isupper() and not is_first and not word.form.isupper():
            ranked = [each._replace(analysis=_as_a_name(each.analysis, word)) for each in ranked]
        return ranked

    def _filled(self, analysis: Analysis) -> Analysis:
        pairs = zip(analysis.morphs, self._glossed(analysis.morphs).morphs, strict=True)
        return analysis._replace(morphs=tuple(own if own.gloss else new for own, new in pairs))

    @cached_property
    def framer(self) -> Framer:
        return Framer(self.glosser, self.suggestions.text.numbers)

    def suggested(self, key: str) -> float:
        """The chance that a suggestion makes a word's guess whole and right, wherever it is."""
        if not (offered := self.suggestions.of_word(key)):
            return 0
        guesses = self.glosser.ranked(self.glosser.candidates(key))
        best = self.framer.ranked(Cut(key, self.pieces(key)), guesses, offered)[0]
        return 0 if best.analysis.has_gaps else best.probability

    def pieces(self, form: str) -> list[str]:
        return list(filter(None, (self.key(each).strip(MARKS) for each in self.cut(form))))

    def _glossed(self, morphs: Sequence[Morph]) -> Analysis:
        return Analysis(self.glosser.composer.glossed(morphs))

    def _extents(self, number: int) -> Iterator[Extent]:
        own = slice(self._firsts[number], self._firsts[number + 1])
        return zip(self.starts[own].tolist(), self.ends[own].tolist(), strict=True)

    def _as_given(self, number: int) -> tuple[str, list[tuple[Extent, Word]]]:
        (origin, end), text, given = self.extent(number), self.corpus.text, self._given
        return text[origin:end], [
            ((start - origin, stop - origin), given.get((start, stop)) or Word(text[start:stop]))
            for start, stop in self._extents(number)
        ]

    def _followed(self, words: list[tuple[Extent, Word]]) -> list[tuple[Extent, Word]]:
        follow = self.entries.followed
        return [
            (at, Word(word.form, now, word.is_guess))
            if word.analysis and (now := follow(word.analysis)) is not word.analysis
            else (at, word)
            for at, word in words
        ]

    def line_span(self, number: int) -> Span:
        return self.corpus.span(*self.extent(number))

    def _sentence(self, number: int, lexicon: Lexicon) -> Sentence:
        sentence = self.aligned.sentences.get(int(self.bounds[number]), Sentence(""))
        own = lexicon.value(Subject.of_span(self.line_span(number)), Question.FREE_TRANSLATION)
        return sentence if own is None else sentence._replace(translation=own)


def _as_a_name(analysis: Analysis, word: Word) -> Analysis:
    """A new stem with a capital, inside a sentence, is glossed as itself."""
    if not analysis.morphs or (stem := analysis.morphs[0]).gloss or not stem.is_stem:
        return analysis
    name = word.form[: len(stem.form)]
    return Analysis((Morph(name, name), *analysis.morphs[1:]))


def _as_written(guesses: list[Guess], key: str, form: str) -> list[Guess]:
    """A new morph keeps the word's own letters, where its key has others that count the same."""
    lower = "".join(
        e if own.isupper() and e in "iı" else own.lower() for e, own in zip(key, form, strict=False)
    )
    if lower == key or not len(key) == len(form) == len(lower):
        return guesses
    letters = str.maketrans(key, lower)

    def respelt(guess: Guess) -> Guess:
        morphs = (
            each._replace(form=each.form.translate(letters))
            if not each.gloss or (guess.is_suggested and each.is_stem)
            else each
            for each in guess.analysis.morphs
        )
        return guess._replace(analysis=guess.analysis._replace(morphs=tuple(morphs)))

    return list(map(respelt, guesses))
