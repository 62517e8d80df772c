"""How a text would be cut under some settings, before they are chosen."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from harrisgui.corpus.text import CODE_POINTS, Corpus, Document, normalize
from harrisgui.corpus.writing.doubts import doubts_about, misfit
from harrisgui.corpus.writing.left_out import find_left_out
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.roles import Role, chosen_roles, usual_roles
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import count_each, locate
from harrisgui.runtime.progress import Progress

_LEARNT_FROM = 300_000  # characters; more would keep the user waiting after each change
_EXAMPLES, _EXAMPLES_FROM, _LONGEST_EXAMPLE = 6, 2000, 30


class CharacterUse(NamedTuple):
    character: str
    frequency: int
    role: Role
    usual: Role


class PreviewToken(NamedTuple):
    """A token, or a line end."""

    text: str
    is_word: bool = False


class Opening(NamedTuple):
    pieces: list[PreviewToken]
    is_draft: bool  # the words were induced from only a part of the corpus
    doubts: str


class LeftOutSummary(NamedTuple):
    places: int
    share: float  # of the text's characters
    examples: list[str]


def summarize_left_out(
    corpus: Corpus, patterns: Sequence[str], progress: Progress
) -> LeftOutSummary:
    """The examples come from all over the text, the commonest first."""
    found = find_left_out(corpus.text, list(map(normalize, patterns)), progress)
    starts, ends = found.starts, found.ends
    some = slice(None, None, len(starts) // _EXAMPLES_FROM + 1)
    seen = Counter(
        corpus.text[start : min(end, start + _LONGEST_EXAMPLE)].strip()
        + "…" * (end - start > _LONGEST_EXAMPLE)
        for start, end in zip(starts[some].tolist(), ends[some].tolist(), strict=True)
    )
    share = int((ends - starts).sum()) / max(corpus.size, 1)
    return LeftOutSummary(len(starts), share, [each for each, _ in seen.most_common(_EXAMPLES)])


def character_uses(corpus: Corpus, orthography: Orthography) -> list[CharacterUse]:
    """The commonest first. White space always divides, so it is left out."""
    usual, chosen = usual_roles(corpus, orthography), chosen_roles(orthography)
    counts = count_each(corpus.codes, ord(corpus.characters[-1]) + 1 if usual else CODE_POINTS)
    uses = [
        CharacterUse(each, int(counts[ord(each)]), chosen.get(each, role), role)
        for each, role in usual.items()
        if not each.isspace()
    ]
    # A choice about a character that this corpus lacks can still be seen, and taken back.
    uses += [
        CharacterUse(each, 0, role, Role.PUNCTUATION)
        for each, role in chosen.items()
        if each not in usual and each not in "'’"
    ]
    return sorted(uses, key=lambda use: -use.frequency)


def doubts_of(corpus: Corpus, orthography: Orthography) -> str:
    """As sentences; empty if there are none."""
    doubts = [*misfit(corpus.text, orthography), *doubts_about(corpus.text, orthography)]
    return " ".join(f"{each[0].upper()}{each[1:]}." for each in doubts)


def cut_opening(
    corpus: Corpus, settings: Settings, start: int, size: int, progress: Progress
) -> Opening:
    """The tokens of `size` characters from `start` on."""
    doubts = doubts_of(corpus, settings.orthography)
    is_part = len(corpus.text) > _LEARNT_FROM
    if is_part:
        corpus, start = Corpus([Document("", corpus.text[start : start + _LEARNT_FROM])]), 0
    tokens = Inputs(corpus, settings).result(TOKENS, progress)
    pieces, reached = [], start
    for token in range(locate(tokens.starts, start), locate(tokens.starts, start + size)):
        pieces += [PreviewToken("\n")] * min(
            corpus.text.count("\n", reached, tokens.starts[token]), 2
        )
        pieces.append(
            PreviewToken(tokens.text(token)[:size], bool(tokens.is_word[tokens.types[token]]))
        )
        reached = int(tokens.ends[token])
    return Opening(pieces, is_part and not settings.orthography.words_are_given, doubts)
