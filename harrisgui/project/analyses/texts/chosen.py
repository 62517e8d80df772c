"""The lines of the chosen texts and speakers, and their words."""

from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

import numpy as np

from harrisgui.corpus.search.index import TokenIndex
from harrisgui.corpus.search.scope import ALL_LINES, WHOLE_CORPUS, ChosenLines, Scope
from harrisgui.corpus.text import Corpus, Document, normalize
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, AlignedFiles
from harrisgui.project.analyses.words.analysis import INDEX
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress

_LISTED = 12


class ChoiceAnalyser(Analyser[ChosenLines]):
    title = "Choosing lines"
    needs_words = False

    def lessons(self, inputs: Inputs) -> tuple[Scope, AlignedFiles | None]:
        by_speaker = inputs.scope.speakers is not None
        return inputs.scope, inputs.result(ALIGNED_FILES) if by_speaker else None

    def run(
        self,
        inputs: Inputs,
        lessons: tuple[Scope, AlignedFiles | None],
        earlier: object,
        progress: Progress,
    ) -> ChosenLines:
        (scope, aligned), corpus = lessons, inputs.corpus
        if scope == WHOLE_CORPUS:
            return ALL_LINES
        wanted = [
            scope.documents is None or each.id in scope.documents for each in corpus.documents
        ]
        is_chosen = np.array(wanted)[corpus.places(corpus.line_starts)[0]]
        if aligned and scope.speakers is not None:
            said = [at for at, line in aligned.sentences.items() if line.speaker in scope.speakers]
            is_chosen &= np.isin(corpus.line_starts, said)
        return ChosenLines(corpus.line_starts, is_chosen)


CHOSEN = ChoiceAnalyser()


class ChosenIndexAnalyser(Analyser[TokenIndex]):
    title = "Counting words"
    needs = (INDEX, CHOSEN)

    def run(self, inputs: Inputs, lessons: None, earlier: object, progress: Progress) -> TokenIndex:
        index, chosen = inputs.result(INDEX), inputs.result(CHOSEN)
        if chosen.are_all:
            return index
        return TokenIndex(index.tokens.only(chosen.holds(index.tokens.starts)))

    def prepare(self, result: TokenIndex) -> None:
        result.tokens.prepare()


CHOSEN_INDEX = ChosenIndexAnalyser()


def speakers_of(aligned: AlignedFiles) -> dict[str, int]:
    """With their numbers of lines, those who say the most first."""
    said = Counter(line.speaker for line in aligned.sentences.values() if line.speaker)
    return dict(said.most_common())


def documents_named(corpus: Corpus, pattern: str) -> list[Document]:
    """By a whole name; or else with * and ?; or else by a part of the name."""
    wanted, names = normalize(pattern), [each.name for each in corpus.documents if each.id]
    found = (
        {wanted}.intersection(names)
        or {name for name in names if fnmatchcase(name.casefold(), wanted.casefold())}
        or {name for name in names if wanted and wanted.casefold() in name.casefold()}
    )
    if not found:
        raise no_such_text(wanted, names)
    return [each for each in corpus.documents if each.name in found]


def no_such_text(name: str, names: Sequence[str]) -> HarrisError:
    near = get_close_matches(name, names, 1)
    advice = f"did you mean “{near[0]}”?" if near else "`harrisgui texts` lists them"
    return HarrisError(f"there is no text “{name}”; {advice}")


def scope_named(inputs: Inputs, documents: Sequence[str], speakers: Sequence[str]) -> Scope:
    ids = frozenset(each.id for name in documents for each in documents_named(inputs.corpus, name))
    known = speakers_of(inputs.result(ALIGNED_FILES)) if speakers else {}
    found = set()
    for name in map(normalize, speakers):
        alike = [name] if name in known else [e for e in known if e.casefold() == name.casefold()]
        if not alike:
            told = (
                f"they are {', '.join(list(known)[:_LISTED])}" if known else "the texts name none"
            )
            raise HarrisError(f"there is no speaker “{name}”; {told}")
        found.update(alike)
    return Scope(ids or None, frozenset(found) or None)
